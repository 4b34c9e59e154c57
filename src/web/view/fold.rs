//! Controls that most users never need, under one line.

use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Properties {
    pub class: &'static str,
    pub summary: String,
    pub is_in_use: bool,
    pub children: Html,
}

/// It unfolds when it comes into use, and then stays as the user leaves it. Folded, it holds nothing.
#[function_component]
pub fn Fold(
    Properties {
        class,
        summary,
        is_in_use,
        children,
    }: &Properties,
) -> Html {
    let is_open = use_state_eq(|| *is_in_use);
    let open = is_open.setter();
    use_effect_with(*is_in_use, move |&is_in_use| {
        if is_in_use {
            open.set(true);
        }
    });
    let set = is_open.setter();
    let ontoggle = move |event: Event| {
        set.set(
            event
                .target_unchecked_into::<web_sys::HtmlDetailsElement>()
                .open(),
        );
    };
    html! {
        <details class={*class} open={*is_open} {ontoggle}>
            <summary>{ summary }</summary>
            if *is_open { { children.clone() } }
        </details>
    }
}
