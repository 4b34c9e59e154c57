//! The few things asked of the browser. Each fails quietly where a browser refuses it.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, Element, HtmlAnchorElement, HtmlElement, HtmlInputElement,
    ScrollIntoViewOptions, ScrollLogicalPosition, Url, window,
};

pub fn element(id: &str) -> Option<Element> {
    window()?.document()?.get_element_by_id(id)
}

#[wasm_bindgen]
extern "C" {
    /// Another instance of this very module, made by `www/start.js` from what the page holds in
    /// memory.
    #[wasm_bindgen(catch, js_name = startWorker)]
    pub fn start_worker() -> Result<web_sys::Worker, JsValue>;
}

fn address() -> String {
    window()
        .and_then(|window| window.location().href().ok())
        .unwrap_or_default()
}

/// The address without its fragment.
pub fn page_address() -> String {
    address().split('#').next().unwrap_or_default().into()
}

pub fn fragment() -> String {
    address()
        .split_once('#')
        .map(|(_, fragment)| fragment.to_owned())
        .unwrap_or_default()
}

/// The note that [`set_fragment`] left with the present entry of the history.
pub fn history_note() -> Option<String> {
    window()?.history().ok()?.state().ok()?.as_string()
}

/// Writes the address and a note, as a new entry of the history or over the present one.
pub fn set_fragment(fragment: &str, note: Option<&str>, new_entry: bool) {
    let Some(history) = window().and_then(|window| window.history().ok()) else {
        return;
    };
    let url = format!("#{fragment}");
    let write = if new_entry {
        web_sys::History::push_state_with_url
    } else {
        web_sys::History::replace_state_with_url
    };
    write(&history, &note.into(), "", Some(&url)).ok();
}

pub fn set_title(title: &str) {
    if let Some(document) = window()
        .and_then(|window| window.document())
        .filter(|document| document.title() != title)
    {
        document.set_title(title);
    }
}

/// Sets or clears an attribute of the page's root, for `www/start.js` to see.
pub fn mark_root(attribute: &str, is_set: bool) {
    if let Some(root) = element("app") {
        root.toggle_attribute_with_force(attribute, is_set).ok();
    }
}

/// How many threads the machine runs at once, as far as the browser tells.
pub fn cores() -> usize {
    window().map_or(1, |window| {
        window.navigator().hardware_concurrency() as usize
    })
}

/// Whether the tab is out of sight.
pub fn is_hidden() -> bool {
    let document = window().and_then(|window| window.document());
    document.is_some_and(|document| document.hidden())
}

pub fn focused() -> Option<Element> {
    let element = window()?.document()?.active_element()?;
    (element.tag_name() != "BODY").then_some(element)
}

/// If nothing has the focus, gives it to the first match of `selector` in `scope`, or to `scope`.
pub fn recover_focus(scope: &Element, selector: &str) {
    let first = scope.query_selector(selector).ok().flatten();
    if focused().is_none()
        && let Some(target) = first.as_ref().unwrap_or(scope).dyn_ref::<HtmlElement>()
    {
        target.focus().ok();
    }
}

pub fn focus_input(id: &str) {
    if let Some(input) = element(id).and_then(|element| element.dyn_into::<HtmlInputElement>().ok())
    {
        input.focus().ok();
        input.select();
    }
}

pub fn download(name: &str, media_type: &str, text: &str) -> Option<()> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options)
        .ok()?;
    let url = Url::create_object_url_with_blob(&blob).ok()?;
    let anchor: HtmlAnchorElement = window()?
        .document()?
        .create_element("a")
        .ok()?
        .unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    gloo_timers::callback::Timeout::new(60_000, move || drop(Url::revoke_object_url(&url)))
        .forget();
    Some(())
}

/// The value of the input, select or text area that an event came from.
pub fn value_of(event: &web_sys::Event) -> String {
    let value = event
        .target()
        .and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value
        .and_then(|value| value.as_string())
        .unwrap_or_default()
}

/// Whether the text reached the clipboard. A page that is not served securely has none.
pub async fn copy(text: &str) -> bool {
    let clipboard = window()
        .map(|window| window.navigator().clipboard())
        .filter(|clipboard| !clipboard.is_undefined());
    match clipboard {
        Some(clipboard) => JsFuture::from(clipboard.write_text(text)).await.is_ok(),
        None => false,
    }
}

/// Scrolls no further than is needed to see the element.
pub fn keep_in_view(id: &str) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    if let Some(element) = element(id) {
        element.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

pub fn reveal(id: &str) {
    if let Some(element) = element(id) {
        element.scroll_into_view();
    }
}
