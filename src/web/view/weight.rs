//! The weight W of a pair: a logarithmic slider, a field, and a button that balances the two.

use algebra::Decimal;
use num_rational::BigRational;
use reader::form::{BALANCED, Place, is_balanced, parse_weight};
use yew::prelude::*;

use super::{help, parts, pictures};
use crate::web::browser;
use crate::web::state::{Gesture, Message, Model};

/// The slider reaches this many powers of ten to either side of the balance.
pub const DECADES: f64 = 4.0;

/// The slider gives W to three digits, which keeps links short and the solver quick.
fn set(gesture: Gesture, weight: f64) -> Message {
    Message::edit(gesture, move |form| {
        form.weight = Decimal::of_float(weight, 3).trimmed().to_string();
    })
}

fn controls(model: &Model) -> Html {
    let job = model.job.as_ref().ok();
    let logarithm = |weight: &BigRational| Decimal::of(weight, 6).to_f64().log10();
    let balance = job.and_then(|job| job.problem.balanced_weight());
    let weight = job.and_then(|job| Some(job.problem.hill()?.weight.clone()));
    let position = weight
        .or(parse_weight(&model.form.weight).ok())
        .as_ref()
        .map_or(0.0, logarithm);
    let centre = balance.as_ref().map_or(position, logarithm).round();
    let text = |value: f64| Decimal::of_float(value, 4).trimmed().to_string();
    let fault = model.fault(Place::Weight);
    let slide = parts::handler(&model.send, |event: InputEvent| {
        Some(set(
            Gesture::Dragging,
            10f64.powf(
                event
                    .target_dyn_into::<web_sys::HtmlInputElement>()?
                    .value_as_number(),
            ),
        ))
    });
    let typed = model
        .send
        .reform(|event: InputEvent| Message::Weight(browser::value_of(&event)));
    let release = model.send.reform(|()| Message::Release);
    let to_balance = model
        .send
        .reform(|_| Message::edit(Gesture::Step, |form| form.weight = BALANCED.into()));
    let worked_out = balance.as_ref().filter(|_| is_balanced(&model.form.weight));
    let worked_out = worked_out.map(|weight| {
        format!(
            "At W ≈ {}, the two anisotropic parts count alike.",
            Decimal::of(weight, 3)
        )
    });
    let message = fault.map(|fault| fault.message.clone());
    html! {
        <>
            <div class="weight">
                <label class="field">
                    <span>{ "W" }</span>
                    <input id="weight" aria-label="Weight W"
                        value={model.form.weight.clone()} oninput={typed}
                        autocomplete="off"
                        aria-invalid={fault.map(|_| "true")} aria-describedby="weight-fault" />
                </label>
                // A drag that ends where it began fires no `change`.
                <input type="range" aria-label="Logarithmic slider for W"
                    aria-valuetext={model.form.weight.clone()}
                    min={text(centre - DECADES)} max={text(centre + DECADES)} step="0.02"
                    value={text(position)}
                    oninput={slide}
                    onchange={release.reform(drop)}
                    onpointerup={release.reform(drop)}
                    onblur={release.reform(drop)} />
                <button type="button" disabled={balance.is_none()} onclick={to_balance}>
                    { "Balance the two" }
                </button>
            </div>
            { parts::optional_paragraph("note", worked_out) }
            <div id="weight-fault">{ parts::optional_paragraph("fault", message) }</div>
        </>
    }
}

/// The controls, with the trade-off curve that follows them.
pub fn section(model: &Model) -> Html {
    html! {
        <section id="balance" aria-labelledby="balance-heading">
            <h2 id="balance-heading">{ help::explained("The weight W of the Hill tensor") }</h2>
            { controls(model) }
            <div class="curve">{ pictures::compromise(model).unwrap_or_default() }</div>
        </section>
    }
}
