//! “Which symmetry is it?”, answered first: in a sentence, with its tolerance and its title.

use elasticity::symmetry::Class;
use reader::link::MAX_TITLE;
use yew::prelude::*;

use super::{parts, status, toolbar};
use crate::report::{NamedSymmetry, words};
use crate::web::browser;
use crate::web::examples::EXAMPLES;
use crate::web::state::{Gesture, Message, Model};

/// `None` until the survey has got far enough.
fn named(model: &Model) -> Option<NamedSymmetry> {
    let fits = Some(&model.surveyor.findings.fits).filter(|fits| !fits.is_empty())?;
    let tolerance = model.form.tolerance().ok()?;
    NamedSymmetry::of(model.surveyor.problem()?, fits, tolerance.as_ref())
}

fn sentence(model: &Model, named: Option<&NamedSymmetry>) -> String {
    match named {
        Some(named) => parts::typeset(&named.sentence()),
        None if model.surveyor.findings.has_failed => "The survey stopped unexpectedly.".into(),
        None => "Which symmetry is it?".into(),
    }
}

/// The title, which an example has by default.
fn caption(model: &Model) -> Html {
    let example = toolbar::example(model).map(|index| EXAMPLES[index].name);
    let chip = example.map(|_| html! { <span class="chip">{ "Example" }</span> });
    let retitle = model.send.reform(|event: InputEvent| {
        let title = browser::value_of(&event);
        Message::edit(Gesture::Typing, move |form| form.title = title)
    });
    html! {
        <div class="caption">
            { chip.unwrap_or_default() }
            <input id="title" aria-label="Title" placeholder={example.unwrap_or("Add a title")}
                maxlength={MAX_TITLE.to_string()} value={model.form.title.clone()}
                oninput={retitle} />
        </div>
    }
}

fn tolerance(model: &Model, named: Option<&NamedSymmetry>) -> Html {
    let is_by_errors = named.is_some_and(|named| named.tolerance().is_none());
    let oninput = model
        .send
        .reform(|event: InputEvent| Message::Tolerance(browser::value_of(&event)));
    html! {
        <label class="field">
            <span>{ "Tolerance" }</span>
            <input id="tolerance" inputmode="decimal" autocomplete="off" {oninput}
                placeholder={if is_by_errors { "σ" } else { "1" }}
                value={model.form.tolerance.clone()} aria-describedby="remark"
                aria-invalid={model.form.tolerance().is_err().then_some("true")} />
            <span>{ "%" }</span>
        </label>
    }
}

/// It stays once its class is shown, and so keeps the focus.
fn offer(model: &Model, class: Class) -> Html {
    let is_shown = model.form.class == class;
    let onclick = model
        .send
        .reform(move |_| Message::edit(Gesture::Step, move |form| form.class = class));
    let label = format!(
        "{} the {} fit",
        if is_shown { "Showing" } else { "Show" },
        class.name()
    );
    html! {
        <button type="button" class={(!is_shown).then_some("main")} {onclick}>{ label }</button>
    }
}

pub fn section(model: &Model) -> Html {
    let named = named(model);
    let fault = model.form.tolerance().err();
    let class = classes!("own-class", fault.is_some().then_some("fault"));
    let remark = fault.or_else(|| named.as_ref()?.remark());
    let offer = named.as_ref().map(|named| offer(model, named.offer));
    html! {
        <section id="symmetry" aria-label="Which symmetry is it?">
            { caption(model) }
            { tolerance(model, named.as_ref()) }
            <h2 id="sentence" aria-live="polite">{ sentence(model, named.as_ref()) }</h2>
            <p id="remark" {class}>{ remark.unwrap_or_default() }</p>
            <div class="offer">{ offer.unwrap_or_default() }</div>
        </section>
    }
}

/// On a narrow screen, where the answer lies below the input, this stays in view and leads to it.
pub fn result_line(model: &Model) -> Html {
    let fit = match (model.report(), status::key(model)) {
        (Some(report), _) => format!(
            "Nearest {}: {}. See the answer",
            report.class().name(),
            words::percent(&report.best().relative_distance)
        ),
        (None, "running" | "held" | "reading") => "Working…".into(),
        (None, _) => "No answer. See why".into(),
    };
    html! {
        <button type="button" class="result-line" onclick={|_| browser::reveal("symmetry")}>
            <b>{ sentence(model, named(model).as_ref()) }</b>
            <span>{ parts::typeset(&fit) }</span>
        </button>
    }
}
