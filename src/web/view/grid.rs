//! The 6×6 grid. Both halves show the same 21 cells, so typing in one fills its mirror.

use algebra::Decimal;
use elasticity::tensor::voigt::{LABELS, place};
use reader::form::Cells;
use reader::number;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::web::browser;

#[derive(PartialEq, Properties)]
pub struct Properties {
    pub title: String,
    /// Each cell is named by this and its two indices.
    pub prefix: String,
    pub cells: Cells,
    /// The wrong cells, and why.
    pub faults: Vec<(usize, String)>,
    pub edit: Callback<(usize, String)>,
}

impl Properties {
    fn name(&self, i: usize, j: usize) -> String {
        format!("{}{}{}", self.prefix, i + 1, j + 1)
    }
}

/// The cell that a key moves to. Left and right leave a cell only from the end of its text, or with
/// all selected.
fn neighbour(event: &KeyboardEvent, i: usize, j: usize) -> Option<(usize, usize)> {
    let input: HtmlInputElement = event.target_dyn_into()?;
    let (start, end) = (input.selection_start().ok()??, input.selection_end().ok()??);
    let length = input.value().encode_utf16().count() as u32;
    let whole = (start, end) == (0, length);
    let (i, j) = match event.key().as_str() {
        _ if event.shift_key() || event.alt_key() || event.ctrl_key() || event.meta_key() => {
            return None;
        }
        "ArrowUp" => (i.checked_sub(1)?, j),
        "ArrowDown" | "Enter" => (i + 1, j),
        "ArrowLeft" if whole || end == 0 => (i, j.checked_sub(1)?),
        "ArrowRight" if whole || start == length => (i, j + 1),
        _ => return None,
    };
    (i < 6 && j < 6).then_some((i, j))
}

/// What covers a long number until its cell has the focus. Cut off, it would hide its exponent or
/// its denominator.
fn abridged(text: &str) -> Option<String> {
    let value = (text.len() > 6).then(|| number::parse(text).ok())??;
    let short = Decimal::of(&value, 4);
    let short = if short.to_string().len() > 6 {
        short.rounded(2)
    } else {
        short
    };
    Some(format!(
        "{}{}",
        if short.to_rational() == value {
            ""
        } else {
            "≈"
        },
        short.trimmed()
    ))
}

fn cell(properties: &Properties, i: usize, j: usize) -> Html {
    let (prefix, index) = (properties.prefix.clone(), place(i, j));
    let oninput = properties
        .edit
        .reform(move |event: InputEvent| (index, browser::value_of(&event)));
    let onkeydown = move |event: KeyboardEvent| {
        if let Some((i, j)) = neighbour(&event, i, j) {
            event.prevent_default();
            browser::focus_input(&format!("{prefix}{}{}", i + 1, j + 1));
        }
    };
    let fault = properties.faults.iter().find(|fault| fault.0 == index);
    let message = fault
        .map(|fault| &fault.1)
        .filter(|message| !message.is_empty());
    let cover = abridged(&properties.cells[index]).map(|text| {
        html! { <span aria-hidden="true">{ super::parts::typeset(&text) }</span> }
    });
    html! {
        <td class={classes!((i > j).then_some("mirror"))}>
            <input
                id={properties.name(i, j)}
                aria-label={properties.name(i, j)}
                aria-invalid={fault.map(|_| "true")}
                aria-describedby={message.map(|_| format!("fault-{}-{index}", properties.prefix))}
                title={message.cloned()}
                value={properties.cells[index].clone()}
                autocomplete="off" autocapitalize="off" spellcheck="false"
                {oninput} {onkeydown}
            />
            { cover.unwrap_or_default() }
        </td>
    }
}

#[function_component]
pub fn Grid(properties: &Properties) -> Html {
    let name = &properties.prefix;
    let heads = LABELS.map(|label| html! { <th scope="col">{ label }</th> });
    let row = |i: usize| {
        let cells = (0..6).map(|j| cell(properties, i, j));
        html! { <tr><th scope="row">{ LABELS[i] }</th>{ for cells }</tr> }
    };
    let fault = |(index, message): &(usize, String)| {
        html! { <p class="fault" id={format!("fault-{name}-{index}")}>{ message }</p> }
    };
    let worded = properties.faults.iter().filter(|fault| !fault.1.is_empty());
    html! {
        <>
            <table class="grid" aria-label={properties.title.clone()}>
                <thead><tr><td />{ for heads }</tr></thead>
                <tbody>{ for (0..6).map(row) }</tbody>
            </table>
            <div class="faults">{ for worded.map(fault) }</div>
        </>
    }
}
