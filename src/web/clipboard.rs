//! A paste anywhere on the page goes to a paste box, unless it is meant for the field that has the
//! focus. A copy gets plain minus signs.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::JsString;
use reader::read::{Choices, Question, read};
use reader::{Role, number};
use wasm_bindgen::prelude::*;
use web_sys::{ClipboardEvent, DataTransfer, Element, HtmlTextAreaElement};
use yew::Callback;

use super::text::Text;

/// Fields that take whatever is pasted into them, except a link.
const TEXT_FIELDS: &str = "#title, #weight, .span input, .frames input, #along, #covariance";

/// A box takes a paste at its cursor, except a file, a further tensor, or a text so long that
/// showing it would stall the page.
const PASTE_BOXES: &str = ".source textarea";

/// Fields that take one value.
const VALUE_FIELDS: &str = "input";

pub enum Pasted {
    Constants(Text),
    /// Into the uncertainties.
    Errors(Rc<str>),
}

#[wasm_bindgen]
extern "C" {
    /// A `DataTransfer` whose text, which may be long, is not copied into the page's memory.
    type Transfer;

    #[wasm_bindgen(method, js_name = getData)]
    fn data(this: &Transfer, format: &str) -> JsString;
}

pub fn listen(deliver: Callback<(Role, Pasted)>) -> Option<EventListener> {
    let document = web_sys::window()?.document()?;
    let options = EventListenerOptions::enable_prevent_default();
    Some(EventListener::new_with_options(
        &document,
        "paste",
        options,
        move |event| {
            if let Some(pasted) = event.dyn_ref().and_then(for_a_paste_box) {
                event.prevent_default();
                deliver.emit(pasted);
            }
        },
    ))
}

/// Figures are shown with a real minus sign, which other programs do not read.
pub fn copy_plain_signs() -> Option<EventListener> {
    let document = web_sys::window()?.document()?;
    let options = EventListenerOptions::enable_prevent_default();
    Some(EventListener::new_with_options(
        &document,
        "copy",
        options,
        |event| {
            event.dyn_ref().and_then(replace_signs);
        },
    ))
}

fn replace_signs(event: &ClipboardEvent) -> Option<()> {
    // What the user typed is copied as it is.
    let is_field = event
        .target()?
        .dyn_ref::<Element>()
        .is_some_and(|target| target.matches("input, textarea") == Ok(true));
    let selected = String::from(web_sys::window()?.get_selection().ok()??.to_string());
    if !is_field && selected.contains('−') {
        event
            .clipboard_data()?
            .set_data("text/plain", &selected.replace('−', "-"))
            .ok()?;
        event.prevent_default();
    }
    Some(())
}

fn for_a_paste_box(event: &ClipboardEvent) -> Option<(Role, Pasted)> {
    let target = event
        .target()
        .and_then(|target| target.dyn_into::<Element>().ok());
    let is_within = |selector| {
        target
            .as_ref()
            .is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
    };
    let role = if is_within("#hill") {
        Role::Hill
    } else {
        Role::Hooke
    };
    // The second tensor has a box of its own, which takes a link too.
    if is_within("#compare :is(textarea, input)") {
        return None;
    }
    let text = content(&event.clipboard_data()?);
    if text.link().is_some() {
        return Some((role, Pasted::Constants(text)));
    }
    if is_within(TEXT_FIELDS) {
        return None;
    }

    let suits_its_field = |text: &str| match target.as_ref().and_then(JsCast::dyn_ref) {
        Some(area) if is_within(PASTE_BOXES) => {
            !is_at_a_cursor(area) || !is_a_further_tensor(&area.value(), text, role)
        }
        _ => is_within(VALUE_FIELDS) && is_one_value(text.trim()),
    };
    if text.is_blank() || text.shown().is_some_and(|text| suits_its_field(text)) {
        return None;
    }
    let pasted = match text.shown() {
        Some(shown) if is_within(".errors") => Pasted::Errors(shown.clone()),
        _ => Pasted::Constants(text),
    };
    Some((role, pasted))
}

/// Whether nothing is selected.
fn is_at_a_cursor(area: &HtmlTextAreaElement) -> bool {
    area.selection_start() == area.selection_end()
}

/// Whether `pasted` is a tensor by itself, where `present` already has one. Anything else, such as
/// a row, a heading or a block of errors, belongs to the present text.
fn is_a_further_tensor(present: &str, pasted: &str, role: Role) -> bool {
    let reading = |text: &str| read(text, role, Choices::default());
    let is_a_tensor = match reading(pasted).tensor {
        Ok(_) => true,
        Err(refusal) => refusal
            .question
            .is_some_and(|asked| asked != Question::Lines),
    };
    if !is_a_tensor || is_one_value(pasted.trim()) {
        return false;
    }
    let [before, after] = [present, &format!("{present}\n\n{pasted}")].map(reading);
    // What is added to a sound text, and changes nothing in how it is read, would be ignored.
    let is_ignored =
        before.tensor.is_ok() && (&before.tensor, &before.errors) == (&after.tensor, &after.errors);
    is_ignored || (1..after.account.sample_count).contains(&before.account.sample_count)
}

/// A copied file comes with its name as text, and a spreadsheet's cells come with a picture of
/// themselves.
fn content(data: &DataTransfer) -> Text {
    let file = data.files().and_then(|files| files.get(0));
    match file.filter(|file| !file.type_().starts_with("image/")) {
        Some(file) => file.into(),
        None => data.unchecked_ref::<Transfer>().data("text/plain").into(),
    }
}

/// A mistyped number counts, as does one with a unit or an error, so that its cell can say what is
/// wrong with it.
fn is_one_value(text: &str) -> bool {
    let is_number = number::length(text) == Some(text.len());
    let has_rows_or_names = text.contains(['\n', '\t', '=', ':']);
    let numerals = text
        .split([' ', ',', ';'])
        .filter(|word| word.contains(|c: char| c.is_ascii_digit()))
        .count();
    is_number || (!has_rows_or_names && numerals <= 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_stays_in_its_cell_however_it_is_written() {
        for text in [
            "168", "-1.5e3", "1/3", "1,5", "1 234.5", "168 GPa", "168 ± 2", "l68",
        ] {
            assert!(is_one_value(text), "{text}");
        }
    }

    #[test]
    fn only_a_further_tensor_replaces_the_text_in_the_box() {
        let matrix = include_str!("../../tests/data/read/plain.txt");
        let output = include_str!("../../tests/data/read/vasp.outcar");
        let other = &*matrix.replace("243", "250");
        let (copper, silver) = ("C11 = 168, C12 = 121, C44 = 75", "C11 124, C12 93, C44 46");
        let errors = &*format!("Standard deviations\n{}", "2 2 2 2 2 2\n".repeat(6));
        let (five_rows, last_row) = matrix.trim().rsplit_once('\n').unwrap();
        for (present, pasted, replaces) in [
            (matrix, other, true),
            (matrix, matrix, true),
            (output, other, true),
            (matrix, output, true),
            (matrix, copper, true),
            (copper, matrix, true),
            (copper, silver, true),
            ("Stiffness (MPa)\n", matrix, false),
            (matrix, errors, false),
            (five_rows, last_row, false),
            ("C11 = 168, C12 = 121,", "C44 = 75", false),
            ("T C11 C12 C44\n300 168 121 75\n", "400 165 120 73", false),
        ] {
            let found = is_a_further_tensor(present, pasted, Role::Hooke);
            assert_eq!(found, replaces, "{present}\nand then\n{pasted}");
        }
    }

    #[test]
    fn rows_lists_and_named_constants_go_to_the_box() {
        for text in [
            "168\t121",
            "168\n121",
            "168 121 75",
            "168,121,75",
            "C11 = 168",
            "E: 200, nu: 0.3",
        ] {
            assert!(!is_one_value(text), "{text}");
        }
    }
}
