//! A field for a choice that is typed: a range of lines or of columns, or a factor.

use std::fmt::Display;
use std::str::FromStr;

use reader::read::{Factor, Span};
use yew::prelude::*;

use crate::web::browser;

pub trait Typed: Copy + PartialEq + Display + FromStr<Err = String> + 'static {
    const PLACEHOLDER: &str;
    /// With the field's label, it names the button.
    const ACTION: &str;
}

impl Typed for Span {
    const PLACEHOLDER: &str = "as 3-8";
    const ACTION: &str = "Read these";
}

impl Typed for Factor {
    const PLACEHOLDER: &str = "as 1e11";
    const ACTION: &str = "Read with this";
}

#[derive(PartialEq, Properties)]
pub struct Properties<T: Typed> {
    pub label: &'static str,
    pub value: Option<T>,
    /// An empty field chooses `None`.
    pub choose: Callback<Option<T>>,
}

fn parse<T: Typed>(text: &str) -> Result<Option<T>, String> {
    let text = text.trim();
    if text.is_empty() {
        Ok(None)
    } else {
        text.parse().map(Some)
    }
}

#[function_component]
pub fn TypedField<T: Typed>(
    Properties {
        label,
        value,
        choose,
    }: &Properties<T>,
) -> Html {
    let typed = use_state(String::new);
    let fault = use_state(|| None::<String>);

    let (set_typed, set_fault) = (typed.setter(), fault.setter());
    use_effect_with(*value, move |value| {
        set_typed.set(value.map(|value| value.to_string()).unwrap_or_default());
        set_fault.set(None);
    });

    let set_typed = typed.setter();
    let oninput = move |event: InputEvent| set_typed.set(browser::value_of(&event));

    // The field itself is asked, since its last keystroke may not have been drawn yet.
    let field = use_node_ref();
    let (submitted, set_fault, choose) = (field.clone(), fault.setter(), choose.clone());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let Some(input) = submitted.cast::<web_sys::HtmlInputElement>() else {
            return;
        };
        let parsed = parse(&input.value());
        set_fault.set(parsed.clone().err());
        if let Ok(value) = parsed {
            choose.emit(value);
        }
    };

    let message = fault
        .as_ref()
        .map(|message| html! { <span class="fault" role="alert">{ message }</span> });
    let action = format!("{} {}", T::ACTION, label.to_lowercase());
    html! {
        <form class="span" {onsubmit}>
            <label class="field">
                <span>{ *label }</span>
                <input ref={field} value={(*typed).clone()} placeholder={T::PLACEHOLDER}
                    autocomplete="off" aria-invalid={fault.as_ref().map(|_| "true")} {oninput} />
            </label>
            <button aria-label={action}>{ "Read" }</button>
            { message.unwrap_or_default() }
        </form>
    }
}
