//! The link, copied or shown as a QR code that fills the screen.

use std::rc::Rc;

use qrcodegen::{QrCode, QrCodeEcc};
use reader::{Form, link};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::parts;
use crate::web::browser;
use crate::web::state::Unshareable;

/// The white border that scanners need, in modules.
const QUIET: i32 = 4;

fn code(link: &str) -> Html {
    // The least redundancy gives the largest modules, and a screen does not smudge.
    let Ok(code) = QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low) else {
        return parts::paragraph(
            "fault",
            "This link is too long for a QR code. Give the constants fewer digits.",
        );
    };
    let (size, whole) = (code.size(), code.size() + 2 * QUIET);
    let dark = (0..size * size)
        .map(|n| (n % size, n / size))
        .filter(|&(x, y)| code.get_module(x, y));
    let path = dark
        .map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET, y + QUIET))
        .collect::<Vec<_>>()
        .concat();
    html! {
        <svg viewBox={format!("0 0 {whole} {whole}")} role="img" aria-label="QR code of the link"
            shape-rendering="crispEdges">
            <rect width="100%" height="100%" fill="#fff" />
            <path d={path} fill="#000" />
        </svg>
    }
}

/// A file's address works on one computer only.
const FROM_A_FILE: &str = "This page was opened from a file, so its link works only on this \
                           computer. Anyone else who has the file can open it, and add the part \
                           of the link from # on to its address.";

fn excuse(cause: Unshareable) -> &'static str {
    match cause {
        Unshareable::DamagedLink => "There is no link until the numbers are replaced or accepted.",
        Unshareable::UnreadText => "There is no link until the text is read, or the paste undone.",
    }
}

#[derive(PartialEq, Properties)]
pub struct Properties {
    pub form: Rc<Form>,
}

#[function_component]
pub fn Share(Properties { form }: &Properties) -> Html {
    // The browser's address may lag behind the form.
    let form = form.clone();
    let present_link = move || format!("{}#{}", browser::page_address(), link::write(&form));
    let link_to_copy = present_link.clone();
    let is_file = browser::page_address().starts_with("file:");

    let (dialog, link) = (use_node_ref(), use_state(|| None));
    let (node, setter) = (dialog.clone(), link.setter());
    let show = Callback::from(move |_| {
        setter.set(Some(present_link()));
        node.cast::<HtmlDialogElement>()
            .map(|dialog| dialog.show_modal());
    });
    let node = dialog.clone();
    let close = Callback::from(move |_| {
        node.cast::<HtmlDialogElement>()
            .iter()
            .for_each(HtmlDialogElement::close);
    });
    let obstacle = use_context::<Option<Unshareable>>().flatten().map(excuse);
    let disabled = |label: &'static str| {
        html! { <button type="button" disabled=true title={obstacle}>{ label }</button> }
    };
    html! {
        <>
            if obstacle.is_some() {
                { disabled("Copy link") }
                { disabled("QR code") }
            } else {
                { parts::copy("Copy link", link_to_copy) }
                { parts::button("QR code", show) }
            }
            if is_file { { parts::paragraph("note", FROM_A_FILE) } }
            <dialog ref={dialog} aria-label="The link as a QR code">
                { link.as_deref().map(code).unwrap_or_default() }
                <div class="actions">
                    <input readonly=true aria-label="The link" value={(*link).clone()} />
                    { parts::button("Close", close) }
                </div>
            </dialog>
        </>
    }
}
