//! The box that holds the text, and the row of controls under it.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use js_sys::{Array, JsString, Reflect};
use reader::Role;
use reader::read::{Choices, Span};
use wasm_bindgen::JsCast;
use web_sys::{FileList, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::field::TypedField;
use super::properties::Properties;
use crate::web::paste::{Change, Verdict};
use crate::web::protocol::SeriesRequest;
use crate::web::text::{Selection, Text};
use crate::web::view::parts;

pub fn id(role: Role) -> &'static str {
    match role {
        Role::Hooke => "hooke-text",
        Role::Hill => "hill-text",
    }
}

fn placeholder(text: &Text, role: Role) -> String {
    if text.is_too_long_to_show() {
        let name = text.file_name().unwrap_or_else(|| "The text".into());
        return format!(
            "{name} is too long to show here. To read a part of it, type the line numbers below."
        );
    }
    let invitation = match role {
        Role::Hooke => {
            "Paste a matrix, a program's whole output, or C11 = 168, C12 = 121, C44 = 75"
        }
        Role::Hill => {
            "Paste a matrix, or F = 0.5, G = 0.5, H = 0.5, L = 1.5, M = 1.5, N = 1.5, or ratios \
             R11 = 1, …"
        }
    };
    text.file_name().unwrap_or_else(|| invitation.into())
}

/// A paste that replaces everything is a new text, to which the earlier choices do not apply.
fn edit(event: &InputEvent, replaced: Selection) -> Option<Change> {
    let value: JsString = Reflect::get(&event.target()?.into(), &"value".into())
        .ok()?
        .dyn_into()
        .ok()?;
    Some(match replaced {
        Selection::Everything if event.input_type() == "insertFromPaste" => {
            Change::Open(value.into())
        }
        Selection::Everything | Selection::Lines(_) => Change::Overwrite(value.into()),
        Selection::Fragment => Change::Correct(value.into()),
    })
}

fn selection(area: &HtmlTextAreaElement) -> Option<Selection> {
    let (start, end) = (area.selection_start().ok()??, area.selection_end().ok()??);
    Some(Selection::of(&area.value(), start as usize, end as usize))
}

/// What the latest edit replaced. By the time of its `input` event, that selection is gone.
#[hook]
fn use_replaced(node: &NodeRef) -> Rc<Cell<Selection>> {
    let replaced = use_memo((), |()| Cell::new(Selection::Fragment));
    let noted = replaced.clone();
    use_effect_with(node.clone(), move |node| {
        let note = move |event: &Event| {
            let selected = event.target_dyn_into().and_then(|area| selection(&area));
            noted.set(selected.unwrap_or(Selection::Fragment));
        };
        let listener = node
            .get()
            .map(|area| EventListener::new(&area, "beforeinput", note));
        move || drop(listener)
    });
    replaced
}

#[function_component]
fn Area(source: &Properties) -> Html {
    let Properties {
        role,
        paste,
        change,
        ..
    } = source;

    let node = use_node_ref();
    let replaced = use_replaced(&node);
    let oninput = parts::handler(change, move |event: InputEvent| {
        edit(&event, replaced.replace(Selection::Fragment))
    });

    let (chosen_lines, lasting) = (paste.choices.lines, source.lasting_choices());
    let is_standing = paste.is_standing();
    let onselect = parts::handler(change, move |event: Event| {
        // Once the grid has been edited, only a button reads the text over it.
        is_standing.then_some(())?;
        // Chromium reports the old selection again after a click elsewhere, which would undo “Whole
        // text”.
        let area = event
            .target_dyn_into::<HtmlTextAreaElement>()
            .filter(|area| area.matches(":focus") == Ok(true))?;
        let lines = match selection(&area)? {
            Selection::Fragment => return None,
            Selection::Lines(span) => Some(span),
            Selection::Everything => None,
        };
        (lines != chosen_lines).then_some(Change::Choose(Choices { lines, ..lasting }))
    });

    let text = paste.text.shown().cloned().unwrap_or_default();
    let rows = text.lines().count().clamp(2, 4);
    html! {
        <textarea ref={node} id={id(*role)} spellcheck="false" autocapitalize="off"
            aria-label={format!("Text of the {} tensor", role.name())}
            rows={rows.to_string()}
            placeholder={placeholder(&paste.text, *role)}
            value={AttrValue::from(text)}
            {oninput} {onselect} />
    }
}

pub fn area(
    Properties {
        role,
        paste,
        change,
        ..
    }: &Properties,
) -> Html {
    let series: Option<Callback<SeriesRequest>> = None;
    html! { <Area role={*role} paste={paste.clone()} {change} {series} /> }
}

/// One file goes to the box. Several are a series, if the tensor can have one.
pub fn open_files(
    files: &FileList,
    change: &Callback<Change>,
    series: Option<&Callback<SeriesRequest>>,
) {
    match (series, files.get(0)) {
        (Some(series), _) if files.length() > 1 => {
            series.emit(SeriesRequest::new(Array::from(files), Choices::default()));
        }
        (_, Some(file)) => change.emit(Change::Open(file.into())),
        (_, None) => {}
    }
}

fn series_button(source: &Properties) -> Option<Html> {
    let count = Some(source.paste.verdict()?.account()?.sample_count).filter(|&count| count > 1)?;
    let (text, choices) = (source.paste.text.clone(), source.paste.choices);
    let open = source
        .series
        .as_ref()?
        .reform(move |_| SeriesRequest::new(Array::of1(&text.blob()), choices));
    Some(parts::button(format!("Open all {count} as a series"), open))
}

fn file_button(source: &Properties) -> Html {
    let (change, series) = (source.change.clone(), source.series.clone());
    let onchange = move |event: Event| {
        let Some(input) = event.target_dyn_into::<HtmlInputElement>() else {
            return;
        };
        input
            .files()
            .iter()
            .for_each(|files| open_files(files, &change, series.as_ref()));
        // So that the same file can be opened again.
        input.set_value("");
    };
    let label = format!("Open a file of the {} tensor", source.role.name());
    html! {
        <label class="file">
            { "Open a file" }
            <input type="file" multiple={source.series.is_some()} aria-label={label} {onchange} />
        </label>
    }
}

/// Whether the field for lines stands in the open. For a text that was read whole it is folded.
pub fn lines_matter(Properties { paste, .. }: &Properties) -> bool {
    let is_refused = matches!(paste.verdict(), Some(Verdict::Refused(..)));
    is_refused || paste.choices.lines.is_some() || paste.text.is_too_long_to_show()
}

pub fn lines(source: &Properties) -> Html {
    let (span, lasting) = (source.paste.choices.lines, source.lasting_choices());
    let choose = source
        .change
        .reform(move |lines| Change::Choose(Choices { lines, ..lasting }));
    let whole_text = span.map(|_| source.read_button("Whole text", lasting));
    html! {
        <>
            <TypedField<Span> label="Lines" value={span} {choose} />
            { whole_text.unwrap_or_default() }
        </>
    }
}

pub fn controls(source: &Properties) -> Html {
    let paste = &source.paste;
    let has_text = !paste.text.is_blank();
    let undo_or_read = if paste.is_standing() {
        parts::button("Undo the paste", source.change.reform(|_| Change::Undo))
    } else {
        source.read_button("Read the text", paste.choices)
    };
    html! {
        <div class="actions">
            { file_button(source) }
            if has_text {
                { undo_or_read }
                if lines_matter(source) { { lines(source) } }
                { series_button(source).unwrap_or_default() }
            }
        </div>
    }
}
