//! A second tensor, and how far the input is from it.

use std::rc::Rc;

use elasticity::tensor::voigt::upper_triangle;
use reader::read::{Choices, Refusal, read};
use reader::{Form, Role, Second, link};
use yew::prelude::*;

use super::grid::Grid;
use super::parts;
use super::source::series_answers;
use crate::report::comparison;
use crate::web::browser;
use crate::web::job::Extra;
use crate::web::state::{Gesture, Message, Model};

/// This text is read on the page's own thread, so it may have no more bytes than this.
const LONGEST: usize = 100_000;

/// The tensor, and how it was read. A blank text gives none.
fn reading(text: &str, choices: Choices) -> Result<(Option<Second>, Vec<String>), Refusal> {
    if text.trim().is_empty() {
        return Ok((None, Vec::new()));
    }
    if text.len() > LONGEST {
        let advice =
            "This text is too long for this box. Open it as an input, and paste its link here.";
        return Err(advice.to_owned().into());
    }
    if link::is_link(text) {
        return match link::read(text.trim()) {
            (_, Some(fault)) => Err(fault.into()),
            (form, None) => Ok((Some(Second::of(&form)?), Vec::new())),
        };
    }
    let (mut form, reading) = (Form::default(), read(text, Role::Hooke, choices));
    let summary = format!("Read as: {}", reading.account.summary());
    let remarks = reading.fill(&mut form, Role::Hooke)?;
    Ok((Some(Second::of(&form)?), [vec![summary], remarks].concat()))
}

#[derive(PartialEq, Properties)]
struct BoxProperties {
    second: Option<Second>,
    send: Callback<Message>,
}

/// While its text is refused, there is no second tensor.
#[function_component]
fn PasteBox(BoxProperties { second, send }: &BoxProperties) -> Html {
    let typed = use_state(|| (Rc::<str>::from(""), Choices::default()));
    let outcome = use_memo((*typed).clone(), |(text, choices)| reading(text, *choices));
    let setter = typed.setter();
    let change = send.reform(move |(text, choices): (Rc<str>, Choices)| {
        let second = reading(&text, choices).ok().and_then(|(second, _)| second);
        setter.set((text, choices));
        Message::edit(Gesture::Typing, move |form| form.second = second)
    });
    let oninput =
        change.reform(|event: InputEvent| (browser::value_of(&event).into(), Choices::default()));
    let (text, choices) = (*typed).clone();
    let value = text.to_string();
    let choose = change.reform(move |choices| (text.clone(), choices));

    let account = match &*outcome {
        Ok((read, remarks)) if read == second => remarks
            .iter()
            .map(|remark| parts::paragraph("note", remark.clone()))
            .collect(),
        Ok(_) => Html::default(),
        Err(Refusal { message, question }) => html! {
            <>
                { parts::paragraph("fault", message.clone()) }
                { for question.iter().map(|asked| series_answers(asked, choices, &choose)) }
            </>
        },
    };
    html! {
        <>
            <textarea id="second-text" aria-label="The second tensor, as text or as a link" rows="3"
                placeholder="Paste a second stiffness, or a link to one" spellcheck="false"
                {value} {oninput} />
            <div aria-live="polite">{ account }</div>
        </>
    }
}

fn grid(model: &Model, second: &Second) -> Html {
    let edit = model.send.reform(|(index, text): (usize, String)| {
        Message::edit(Gesture::Typing, move |form| {
            form.second.get_or_insert_default().cells[index] = text;
        })
    });
    let is_wrong = |&index: &usize| reader::number::parse(&second.cells[index]).is_err();
    let wrong = (0..upper_triangle().count()).filter(is_wrong);
    let faults: Vec<_> = wrong.map(|index| (index, String::new())).collect();
    let remove = model
        .send
        .reform(|_| Message::edit(Gesture::Step, |form| form.second = None));
    html! {
        <>
            <div class="heading">
                <h3>
                    { "The second tensor " }
                    <span class="unit">{ second.unit.map_or("", |unit| unit.name) }</span>
                </h3>
                { parts::button("Remove", remove) }
            </div>
            <Grid title={"Second tensor in Voigt notation".to_owned()} prefix={"B".to_owned()}
                cells={second.cells.clone()} {faults} {edit} />
            { parts::optional_paragraph("warning", second.assumption(model.form.unit)) }
        </>
    }
}

fn outcome(model: &Model, second: &Second) -> Html {
    if let Err(fault) = second.tensor(model.form.unit) {
        return parts::paragraph("fault", fault);
    }
    let (Ok(job), Some(report)) = (&model.job, model.report()) else {
        return parts::paragraph("note", "The comparison follows the exact answer.");
    };
    match &job.comparison {
        Extra::Unasked | Extra::Asked => parts::paragraph("note", "Comparing…"),
        Extra::Failed => {
            let retry = parts::button("Try again", model.send.reform(|_| Message::Retry));
            html! { <p class="fault">{ "The worker stopped unexpectedly. " }{ retry }</p> }
        }
        Extra::Ready(found) => {
            let saved = found.clone();
            let download = parts::download(
                "Download the certificate of the fit and the comparison",
                "certificate.json".into(),
                "application/json",
                move || saved.1.clone(),
            );
            html! {
                <div id="comparison">
                    <p><b>{ comparison::sentence(&found.0) }</b></p>
                    { parts::table("list", &comparison::table(&found.0, report.unit_name(), report.digits)) }
                    { parts::paragraph("", comparison::certified(&found.0)) }
                    { parts::actions(vec![download]) }
                </div>
            }
        }
    }
}

pub fn section(model: &Model) -> Html {
    let second = model.form.second.as_ref();
    let class = second.is_none().then_some("unused");
    html! {
        <section id="compare" {class} aria-labelledby="compare-heading">
            <h2 id="compare-heading">{ "Compare" }</h2>
            <div>
                <p>{ "Are two results one material in two frames?" }</p>
                <PasteBox second={second.cloned()} send={&model.send} />
                { second.map(|second| grid(model, second)).unwrap_or_default() }
            </div>
            <div>{ second.map(|second| outcome(model, second)).unwrap_or_default() }</div>
        </section>
    }
}
