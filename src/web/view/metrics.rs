//! The choice of the metric, and the buttons that offer another where the answer calls for it.

use elasticity::fit::Metric;
use reader::errors::OF_LARGEST;
use reader::read::Choice;
use yew::prelude::*;

use super::parts;
use crate::report::{Assessment, ExactFit, metric};
use crate::web::state::{Gesture, Message, Model};

fn choose(metric: Metric) -> Message {
    Message::edit(Gesture::Step, move |form| form.metric = metric)
}

fn offer(model: &Model, label: &'static str, metric: Metric) -> Html {
    parts::button(label, model.send.reform(move |_| choose(metric)))
}

/// A pair has only one, so it has a menu only to come back to that.
pub fn menu(model: &Model) -> Html {
    if model.form.pair && model.form.metric == Metric::Stiffness {
        return Html::default();
    }
    let names = Metric::all().into_iter().map(Choice::name).collect();
    let chosen = parts::handler(&model.send, |index: usize| {
        Metric::all().get(index).copied().map(choose)
    });
    parts::menu("Metric", names, model.form.metric as usize, chosen)
}

pub fn energy(model: &Model, fit: &ExactFit) -> Html {
    let misleads = metric::misleads(fit);
    let sentences = [
        metric::meaning(fit.metric).map(String::from),
        metric::energy(fit),
    ];
    let text = sentences
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ");
    html! {
        <p id="energy" class={if misleads { "warning" } else { "note" }}>
            { text }{ " " }
            if misleads { { offer(model, "Use the log metric", Metric::Log) } }
        </p>
    }
}

/// For what the sentences on the errors advise.
pub fn remedies(model: &Model, known: &Assessment) -> Html {
    let of_largest = model.send.reform(|_| {
        Message::edit(Gesture::Step, |form| {
            let cells = form.errors.iter_mut().flat_map(|errors| &mut errors.cells);
            for cell in cells.filter(|cell| cell.trim_end().ends_with('%')) {
                *cell = cell.trim_end().to_owned() + OF_LARGEST;
            }
        })
    });
    let buttons = [
        known
            .blames_percentage
            .then(|| parts::button("Take percentages of the largest constant", of_largest)),
        known
            .unweighted_chi_squared
            .map(|_| offer(model, "Weight by the errors", Metric::Errors)),
    ];
    match buttons.into_iter().flatten().collect::<Vec<_>>() {
        none if none.is_empty() => Html::default(),
        buttons => parts::actions(buttons),
    }
}
