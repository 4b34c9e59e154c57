//! A field for a range of lines or of columns, such as 3-8.

use reader::read::Span;
use yew::prelude::*;

use crate::web::browser;

#[derive(PartialEq, Properties)]
pub struct Properties {
    pub label: &'static str,
    pub span: Option<Span>,
    /// An empty field chooses `None`.
    pub choose: Callback<Option<Span>>,
}

fn parse(text: &str) -> Result<Option<Span>, String> {
    let text = text.trim();
    if text.is_empty() {
        Ok(None)
    } else {
        text.parse().map(Some)
    }
}

#[function_component]
pub fn SpanField(
    Properties {
        label,
        span,
        choose,
    }: &Properties,
) -> Html {
    let typed = use_state(String::new);
    let fault = use_state(|| None::<String>);

    let (set_typed, set_fault) = (typed.setter(), fault.setter());
    use_effect_with(*span, move |span| {
        set_typed.set(span.map(|span| span.to_string()).unwrap_or_default());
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
        if let Ok(span) = parsed {
            choose.emit(span);
        }
    };

    let message = fault
        .as_ref()
        .map(|message| html! { <span class="fault" role="alert">{ message }</span> });
    html! {
        <form class="span" {onsubmit}>
            <label class="field">
                <span>{ *label }</span>
                <input ref={field} value={(*typed).clone()} placeholder="as 3-8" autocomplete="off"
                    aria-invalid={fault.as_ref().map(|_| "true")} {oninput} />
            </label>
            <button aria-label={format!("Read these {}", label.to_lowercase())}>{ "Read" }</button>
            { message.unwrap_or_default() }
        </form>
    }
}
