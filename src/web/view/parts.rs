//! Small pieces that several sections use.

use std::rc::Rc;

use algebra::Decimal;
use yew::prelude::*;

use crate::report::tables::{Figure, FigureTable};
use crate::web::browser;

/// A handler that passes on what `message` makes of an event, if it makes anything of it.
pub fn handler<E, M: 'static>(
    send: &Callback<M>,
    message: impl Fn(E) -> Option<M> + 'static,
) -> Callback<E> {
    let send = send.clone();
    Callback::from(move |event| {
        message(event)
            .into_iter()
            .for_each(|message| send.emit(message));
    })
}

pub fn button(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {onclick}>{ label.into() }</button> }
}

/// A button that saves a file, whose text is made on the click.
pub fn download(
    label: &'static str,
    name: String,
    media_type: &'static str,
    text: impl Fn() -> String + 'static,
) -> Html {
    button(
        label,
        Callback::from(move |_| _ = browser::download(&name, media_type, &text())),
    )
}

/// The program's own text, with a real minus sign for each negative number or exponent.
pub fn typeset(text: &str) -> String {
    let sign = |(at, c): (usize, char)| {
        let is_minus = c == '-' && text[at + 1..].starts_with(|next: char| next.is_ascii_digit());
        if is_minus { '−' } else { c }
    };
    text.char_indices().map(sign).collect()
}

/// `file` is the SVG to download, if there is any picture.
pub fn figure(
    id: &str,
    content: Html,
    [title, caption]: [&'static str; 2],
    file: Option<Callback<(), String>>,
) -> Html {
    let download = file.map(|file| {
        download(
            "Download SVG",
            format!("{id}.svg"),
            "image/svg+xml",
            move || file.emit(()),
        )
    });
    html! {
        <figure id={id.to_owned()}>
            { content }
            <figcaption>
                <b>{ title }</b>{ " " }{ caption }{ " " }{ download.unwrap_or_default() }
            </figcaption>
        </figure>
    }
}

pub fn paragraph(class: &'static str, text: impl Into<AttrValue>) -> Html {
    html! { <p {class}>{ text.into() }</p> }
}

/// With no text it is empty, and still keeps its place among its siblings.
pub fn optional_paragraph(class: &'static str, text: Option<impl Into<AttrValue>>) -> Html {
    text.map(|text| paragraph(class, text)).unwrap_or_default()
}

/// A button that copies a text, which is made on the click, and says whether it did.
pub fn copy(label: &'static str, text: impl Fn() -> String + 'static) -> Html {
    html! { <CopyButton {label} text={Callback::from(move |()| text())} /> }
}

#[derive(PartialEq, Properties)]
struct CopyProperties {
    label: &'static str,
    text: Callback<(), String>,
}

#[function_component]
fn CopyButton(CopyProperties { label, text }: &CopyProperties) -> Html {
    let outcome = use_state(|| "");
    let (setter, text) = (outcome.setter(), text.clone());
    let onclick = Callback::from(move |_| {
        let (setter, text) = (setter.clone(), text.emit(()));
        wasm_bindgen_futures::spawn_local(async move {
            setter.set(if browser::copy(&text).await {
                "Copied"
            } else {
                "The browser did not allow copying"
            });
            gloo_timers::callback::Timeout::new(2500, move || setter.set("")).forget();
        });
    });
    html! {
        <span class="copy">
            { button(*label, onclick) }
            <span aria-live="polite">{ *outcome }</span>
        </span>
    }
}

pub fn actions(controls: Vec<Html>) -> Html {
    html! { <div class="actions">{ for controls }</div> }
}

/// SVG or MathML that this program wrote, in which any text of the user's is escaped.
pub fn markup(text: String) -> Html {
    Html::from_html_unchecked(text.into())
}

/// A box that scrolls by itself where its content is too wide, so that the page never does.
pub fn scroller(label: impl Into<AttrValue>, content: Html) -> Html {
    let label = label.into();
    html! { <div class="scroller" role="group" tabindex="0" aria-label={label}>{ content }</div> }
}

pub fn figures(class: &'static str, rows: &[Figure]) -> Html {
    let row = |row: &Figure| {
        let value = html! { <span class="value">{ typeset(&row.value) }</span> };
        let unit = html! { <span class="unit">{ &row.unit }</span> };
        html! { <div><dt>{ &row.label }</dt><dd>{ value }{ " " }{ unit }</dd></div> }
    };
    html! { <dl {class}>{ for rows.iter().map(row) }</dl> }
}

pub fn table(class: &'static str, table: &FigureTable) -> Html {
    html! {
        <div class="block">
            <h3>{ table.title }</h3>
            { figures(class, &table.rows) }
            { optional_paragraph("note", table.note) }
        </div>
    }
}

/// A bracketed matrix of texts.
pub fn matrix(label: &str, rows: impl Iterator<Item = Vec<String>>) -> Html {
    let cell = |text: String| html! { <td>{ typeset(&text) }</td> };
    let row = |cells: Vec<String>| html! { <tr>{ for cells.into_iter().map(cell) }</tr> };
    scroller(
        label.to_owned(),
        html! { <table class="matrix"><tbody>{ for rows.map(row) }</tbody></table> },
    )
}

pub fn decimal_matrix(label: &str, rows: &[Vec<Decimal>], digits: usize) -> Html {
    matrix(
        label,
        rows.iter()
            .map(|row| row.iter().map(|x| x.rounded(digits).to_string()).collect()),
    )
}

/// A labelled menu, which reports the index of the choice.
pub fn menu(
    label: &'static str,
    options: Vec<String>,
    chosen: usize,
    choose: Callback<usize>,
) -> Html {
    let options = Rc::new(options);
    html! { <Menu {label} {options} {chosen} {choose} /> }
}

#[derive(PartialEq, Properties)]
struct MenuProperties {
    label: &'static str,
    options: Rc<Vec<String>>,
    chosen: usize,
    choose: Callback<usize>,
}

#[function_component]
fn Menu(
    MenuProperties {
        label,
        options,
        chosen,
        choose,
    }: &MenuProperties,
) -> Html {
    // Once a user has touched a menu, browsers ignore its `selected` attributes.
    let node = use_node_ref();
    let (shown, index) = (node.clone(), *chosen as i32);
    use_effect(move || {
        if let Some(select) = shown.cast::<web_sys::HtmlSelectElement>()
            && select.selected_index() != index
        {
            select.set_selected_index(index);
        }
    });
    let onchange = handler(choose, |event: Event| {
        browser::value_of(&event).parse().ok()
    });
    html! {
        <label class="field">
            <span>{ *label }</span>
            <select ref={node} aria-label={*label} {onchange}>
                <Options texts={options.clone()} />
            </select>
        </label>
    }
}

#[derive(PartialEq, Properties)]
struct OptionsProperties {
    texts: Rc<Vec<String>>,
}

/// A component of its own, so that a long list is not drawn again with each new callback.
#[function_component]
fn Options(OptionsProperties { texts }: &OptionsProperties) -> Html {
    let option = |(index, text): (usize, &String)| {
        html! { <option value={index.to_string()}>{ text }</option> }
    };
    texts.iter().enumerate().map(option).collect()
}
