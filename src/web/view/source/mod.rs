//! The text behind a grid: the paste box, how the text was read, and the controls that change that.

mod account;
mod choices;
mod field;
mod focus;
mod paste_box;
mod properties;

pub use focus::use_focus_after_answer;
pub use paste_box::{id as paste_box_id, open_files};
use properties::Properties;
use reader::Role;
use reader::read::{Account, Choices, Question};
use yew::prelude::*;

use super::parts;
use crate::web::paste::{Change, Paste, Verdict};

/// The next question, or else the line that says how the text was read.
const AFTER_AN_ANSWER: &str = ".verdict :is(button, select, input), summary";

/// The answers to a question about a series that was read with these `choices`.
pub fn series_answers(question: &Question, choices: Choices, choose: &Callback<Choices>) -> Html {
    let mut paste = Paste::default();
    paste.choices = choices;
    let change = parts::handler(choose, |change| match change {
        Change::Choose(choices) => Some(choices),
        _ => None,
    });
    let source = Properties {
        role: Role::Hooke,
        paste,
        change,
        series: None,
    };
    choices::answers(&source, question, &Account::default())
}

/// Why the text gave no tensor, and the answers to its question if it has one.
fn refusal(source: &Properties, verdict: &Verdict) -> Html {
    let answers = match verdict {
        Verdict::Read(_) => Html::default(),
        Verdict::Refused(refusal, account) => refusal
            .question
            .as_ref()
            .map(|question| choices::answers(source, question, account))
            .unwrap_or_default(),
        Verdict::ReaderDied => {
            parts::actions(vec![source.read_button("Read again", source.paste.choices)])
        }
    };
    let fault = parts::optional_paragraph("fault", verdict.fault().map(String::from));
    html! { <div class="verdict">{ fault }{ answers }</div> }
}

fn damaged_link(source: &Properties) -> Option<Html> {
    let fault = source
        .paste
        .link_fault()
        .filter(|_| !source.paste.is_standing())?;
    let warning = format!(
        "{fault} Numbers or settings may be missing or wrong. Paste the whole link, or check each."
    );
    let accept = parts::button(
        "Use these numbers",
        source.change.reform(|_| Change::Accept),
    );
    Some(html! {
        <div class="damaged">
            { parts::paragraph("warning", warning) }
            { parts::actions(vec![accept]) }
        </div>
    })
}

/// One line, under which the whole account and the ways to change it are folded.
fn fold(source: &Properties, verdict: &Verdict) -> Option<Html> {
    let account = verdict
        .account()
        .filter(|account| !account.blocks.is_empty())?;
    let line = match verdict {
        Verdict::Read(_) => html! {
            <span class="reading">{ format!("Read as: {}", account.summary()) }</span>
        },
        _ => html! { "What was read" },
    };
    Some(html! {
        <details>
            <summary><span aria-live="polite">{ line }</span>{ " · change" }</summary>
            { choices::menus(source, account) }
            if !paste_box::lines_matter(source) {
                { parts::actions(vec![paste_box::lines(source)]) }
            }
            { account::excerpt(account, source.role) }
            { account::facts(account) }
        </details>
    })
}

#[function_component]
pub fn Source(given: &Properties) -> Html {
    let is_busy = given.paste.is_being_read();
    let (node, answered) = use_focus_after_answer(is_busy, AFTER_AN_ANSWER);
    let change = given.change.reform(move |change| {
        if matches!(change, Change::Choose(_) | Change::Accept | Change::Undo) {
            answered.emit(());
        }
        change
    });
    let source = &Properties {
        change,
        ..given.clone()
    };

    let verdict = source.paste.verdict();
    let cautions = match verdict {
        Some(Verdict::Read(account)) => account::cautions(account),
        _ => Html::default(),
    };
    html! {
        <div class="source">
            { damaged_link(source).unwrap_or_default() }
            { paste_box::area(source) }
            { paste_box::controls(source) }
            <div ref={node} class="account" tabindex="-1" aria-busy={is_busy.to_string()}>
                <div aria-live="polite">
                    { verdict.map(|verdict| refusal(source, verdict)).unwrap_or_default() }
                </div>
                { verdict.and_then(|verdict| fold(source, verdict)).unwrap_or_default() }
                <div aria-live="polite">{ cautions }</div>
            </div>
        </div>
    }
}
