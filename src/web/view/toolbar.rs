//! The controls of the whole page: examples, help and the link.

use yew::prelude::*;

use super::share::Share;
use super::{help, parts};
use crate::web::examples::EXAMPLES;
use crate::web::state::{Gesture, Message, Model};

/// The example that the form holds, if it is untouched.
pub fn example(model: &Model) -> Option<usize> {
    EXAMPLES
        .iter()
        .position(|example| example.is_in(&model.form))
}

fn example_menu(model: &Model, present: Option<usize>) -> Html {
    let names = ["Choose…"]
        .into_iter()
        .chain(EXAMPLES.iter().map(|example| example.name))
        .map(Into::into)
        .collect();
    let choose = parts::handler(&model.send, |index: usize| {
        let example = EXAMPLES.get(index.checked_sub(1)?)?;
        Some(Message::edit(Gesture::Step, |form| *form = example.form()))
    });
    parts::menu(
        "Example",
        names,
        present.map_or(0, |index| index + 1),
        choose,
    )
}

pub fn bar(model: &Model) -> Html {
    html! {
        <div class="toolbar share">
            { example_menu(model, example(model)) }
            { help::button() }
            <Share form={model.form.clone()} />
        </div>
    }
}
