//! Panels of which one is shown. The others stay in the page, so that it prints whole.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::parts;
use crate::web::browser;

#[derive(Clone, PartialEq)]
pub struct Panel {
    pub name: &'static str,
    pub content: Html,
}

#[derive(PartialEq, Properties)]
pub struct Properties {
    pub panels: Vec<Panel>,
    /// A panel that comes to the front when it appears.
    pub newcomer: Option<&'static str>,
    /// Told the name of each panel that is chosen.
    pub shown: Callback<&'static str>,
}

fn id(part: &str, name: &str) -> String {
    format!("{part}-{}", name.to_lowercase())
}

#[function_component]
pub fn Tabs(
    Properties {
        panels,
        newcomer,
        shown,
    }: &Properties,
) -> Html {
    let chosen = use_state_eq(|| "");
    let (setter, shown) = (chosen.setter(), shown.clone());
    let choose = Callback::from(move |name: &'static str| {
        setter.set(name);
        shown.emit(name);
    });
    let welcome = choose.clone();
    use_effect_with(*newcomer, move |newcomer| {
        if let Some(name) = *newcomer {
            welcome.emit(name);
        }
    });

    let names: Vec<&'static str> = panels.iter().map(|panel| panel.name).collect();
    let present = names.iter().position(|name| *name == *chosen).unwrap_or(0);
    let onkeydown = parts::handler(&choose, move |event: KeyboardEvent| {
        let index = match event.key().as_str() {
            "ArrowRight" => present + 1,
            "ArrowLeft" => present + names.len() - 1,
            "Home" => 0,
            "End" => names.len() - 1,
            _ => return None,
        };
        event.prevent_default();
        let name = names[index % names.len()];
        let tab = browser::element(&id("tab", name))?;
        tab.dyn_ref::<HtmlElement>()?.focus().ok();
        Some(name)
    });
    let tab = |(index, &Panel { name, .. }): (usize, &Panel)| {
        html! {
            <button type="button" role="tab" key={name} id={id("tab", name)}
                aria-selected={(index == present).to_string()} aria-controls={id("panel", name)}
                tabindex={if index == present { "0" } else { "-1" }}
                onclick={choose.reform(move |_| name)}>{ name }</button>
        }
    };
    let panel = |(index, Panel { name, content }): (usize, &Panel)| {
        html! {
            <div role="tabpanel" key={*name} id={id("panel", name)}
                aria-labelledby={id("tab", name)}
                class={(index != present).then_some("behind")}>{ content.clone() }</div>
        }
    };
    html! {
        <div id="topics">
            <div role="tablist" aria-label="More about the answer" {onkeydown}>
                { for panels.iter().enumerate().map(tab) }
            </div>
            <div>{ for panels.iter().enumerate().map(panel) }</div>
        </div>
    }
}
