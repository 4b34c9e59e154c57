//! The text behind a grid: the paste box, how the text was read, and the controls that change that.

mod account;
mod choices;
mod field;
mod paste_box;
mod properties;

pub use paste_box::{id as paste_box_id, open_files};
use properties::Properties;
use yew::prelude::*;

use super::parts;
use crate::web::paste::Verdict;

/// What became of the text, and the answers to its question if it has one.
fn outcome(source: &Properties, verdict: &Verdict) -> Html {
    let fault = verdict
        .fault()
        .map(|message| parts::paragraph("fault", message.to_owned()));
    let rest = match verdict {
        Verdict::Read(account) => account::summary(account),
        Verdict::Refused(refusal, account) => refusal
            .question
            .as_ref()
            .map(|question| choices::answers(source, question, account))
            .unwrap_or_default(),
        Verdict::ReaderDied => {
            parts::actions(vec![source.read_button("Read again", source.paste.choices)])
        }
    };
    html! { <div class="verdict">{ fault.unwrap_or_default() }{ rest }</div> }
}

#[function_component]
pub fn Source(source: &Properties) -> Html {
    let verdict = source.paste.verdict();
    let account = verdict.and_then(Verdict::account);
    let outcome = verdict.map(|verdict| outcome(source, verdict));
    let excerpt = account.map(|account| account::excerpt(account, source.role));
    html! {
        <div class="source">
            { paste_box::area(source) }
            { paste_box::controls(source) }
            <div class="account" aria-busy={source.paste.is_being_read().to_string()}>
                <div aria-live="polite">{ outcome.unwrap_or_default() }</div>
                { excerpt.unwrap_or_default() }
                { account.map(account::facts).unwrap_or_default() }
                { account.map(|account| choices::menus(source, account)).unwrap_or_default() }
            </div>
        </div>
    }
}
