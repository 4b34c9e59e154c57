//! The page and its worker. Only this module knows of a browser.

mod address;
mod app;
mod browser;
mod clipboard;
mod examples;
mod job;
mod mathml;
mod paste;
mod plots;
mod properties;
mod protocol;
mod remote;
mod series;
mod state;
mod survey;
mod system;
mod text;
mod view;
mod worker;

/// Starts the page or, on a thread that has no window, a worker.
pub fn run() {
    if web_sys::window().is_none() {
        worker::run();
    } else if let Some(root) = browser::element("app") {
        root.set_text_content(None);
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
