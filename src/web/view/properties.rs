//! What the input and the fit do: stability, moduli and waves, in figures and in pictures.

use std::rc::Rc;

use yew::prelude::*;

use super::errors::{Density, field};
use super::parts;
use crate::report::pictures::{Kind, Picture, Property};
use crate::report::properties::{ComparedRow, ComparisonTable};
use crate::web::job::Extra;
use crate::web::properties::{Gallery, Pictured, PropertySheet};
use crate::web::state::{Gesture, Message, Model};

fn row(row: &ComparedRow) -> Html {
    // A row that says more of the one above is indented.
    let class = row.label.starts_with(' ').then_some("note");
    let cell = |text: &String| html! { <td>{ parts::typeset(text) }</td> };
    html! {
        <tr {class}>
            <th scope="row">{ row.label.trim() }{ " " }<span class="unit">{ &row.unit }</span></th>
            { for row.cells.iter().map(cell) }
        </tr>
    }
}

pub fn table(table: &ComparisonTable) -> Html {
    html! {
        <div class="block">
            <h3>{ parts::typeset(&table.title) }</h3>
            <table class="compared">
                <thead><tr>
                    <td /><th scope="col">{ "Input" }</th><th scope="col">{ "Fit" }</th>
                </tr></thead>
                <tbody>{ for table.rows.iter().map(row) }</tbody>
            </table>
            { parts::paragraph("note", parts::typeset(&table.note)) }
        </div>
    }
}

fn caption(kind: Kind) -> [&'static str; 2] {
    match kind {
        Kind::Sections(property) => [
            "In the planes of the input’s axes.",
            match property {
                Property::Young | Property::Compressibility => {
                    "The rings give the value. △ and ▽ mark the extremes within each plane."
                }
                Property::Shear | Property::Poisson => {
                    "The curves are the least and the greatest over m. The rings give the value. \
                     △ and ▽ mark the extremes within each plane."
                }
                Property::Speed => {
                    "Each of the three waves has a curve. The rings give the value. △ and ▽ mark \
                     the extremes within each plane."
                }
            },
        ],
        Kind::Surface(_) => [
            "In all directions.",
            "The colour and the distance from the centre both give the value, and the centre is \
             the low end of the scale. △ and ▽ mark the extremes of the table. The lines over the \
             fit are the input’s plane sections.",
        ],
        Kind::Vp => [
            "The fastest wave.",
            "Its speed by direction of travel, in stereographic projection along x₃. △ marks the \
             greatest.",
        ],
        Kind::Splitting => [
            "Shear splitting.",
            "The difference of the two slower waves’ speeds, over their mean. The bars are the \
             polarisation of the faster one.",
        ],
    }
}

#[derive(PartialEq, Properties)]
struct FiguresProperties {
    gallery: Rc<Gallery>,
}

/// A component, so that the pictures are copied into the page only when they change.
#[function_component]
fn Figures(FiguresProperties { gallery }: &FiguresProperties) -> Html {
    let figure = |kind: Kind, picture: &Picture| {
        let class = classes!(
            "panels",
            matches!(kind, Kind::Sections(_)).then_some("planes")
        );
        let panels = parts::markup(picture.panels.concat());
        let saved = picture.clone();
        let file = Callback::from(move |()| saved.file());
        let content = html! { <div {class}>{ panels }</div> };
        parts::figure(&kind.name(), content, caption(kind), Some(file))
    };
    let mut shown: Vec<_> = gallery.iter().collect();
    shown.dedup_by(|a, b| a.1 == b.1);
    let show = |(kind, drawn): &(Kind, Result<Picture, String>)| match drawn {
        Ok(picture) => figure(*kind, picture),
        Err(why) => parts::paragraph("warning", why.clone()),
    };
    shown.into_iter().map(show).collect()
}

/// Until its content comes, it keeps the room that it last had.
fn awaited(content: Option<Html>, has_failed: bool) -> Html {
    let is_out = content.is_none() && !has_failed;
    let class = classes!("later", is_out.then_some("outdated"));
    html! { <div {class}>{ content.unwrap_or_default() }</div> }
}

fn certificate(sheet: &Rc<PropertySheet>) -> Html {
    let saved = sheet.clone();
    parts::download(
        "Download the certificate of the fit and the extremes",
        "certificate.json".into(),
        "application/json",
        move || saved.certificate.clone(),
    )
}

fn direction(model: &Model) -> Html {
    let edit = model
        .send
        .reform(|text: String| Message::edit(Gesture::Typing, move |form| form.along = text));
    let fault = model.form.along().err();
    let (label, text) = ("Along a direction, as 1,1,0", &model.form.along);
    html! {
        <div class="block">
            { field(label, "along".into(), text, fault.is_some(), &edit) }
            <div aria-live="polite">{ parts::optional_paragraph("fault", fault) }</div>
        </div>
    }
}

fn menu(model: &Model, pictured: Pictured) -> Html {
    let all = Pictured::all();
    let labels = all.iter().map(|choice| choice.label().into()).collect();
    let chosen = all
        .iter()
        .position(|&choice| choice == pictured)
        .unwrap_or(0);
    let choose = parts::handler(&model.send, move |index: usize| {
        all.get(index).copied().map(Message::Picture)
    });
    parts::menu("Property pictured", labels, chosen, choose)
}

pub fn section(model: &Model) -> Html {
    let Some(pictured) = model.pictured else {
        return Html::default();
    };
    let job = model.job.as_ref().ok();
    let has_failed =
        job.is_some_and(|job| job.properties == Extra::Failed || job.gallery == Extra::Failed);
    let sheet = job.and_then(|job| job.properties.ready());
    let gallery = job.and_then(|job| job.gallery.ready());

    let status = if has_failed {
        let retry = parts::button("Try again", model.send.reform(|_| Message::Retry));
        html! { <p class="fault">{ "The worker stopped unexpectedly. " }{ retry }</p> }
    } else if model.report().is_none() {
        parts::paragraph("note", "The properties follow the exact answer.")
    } else if sheet.is_none() || gallery.is_none() {
        parts::paragraph("note", "Working out the properties…")
    } else {
        Html::default()
    };
    let extremes = sheet.map(|sheet| {
        let sentence = |text: &String| parts::paragraph("", parts::typeset(text));
        html! {
            <>
                <div id="stability">{ for sheet.sentences.iter().map(sentence) }</div>
                <div id="extremes">{ for sheet.tables.iter().take(1).map(table) }</div>
            </>
        }
    });
    let pictures = gallery.map(|gallery| html! { <Figures gallery={gallery.clone()} /> });
    let rest = sheet.map(|sheet| {
        html! {
            <>
                <div class="columns">{ for sheet.tables.iter().skip(1).map(table) }</div>
                { parts::paragraph("note", sheet.caveat.clone()) }
                { parts::actions(vec![certificate(sheet)]) }
            </>
        }
    });
    html! {
        <section id="properties" aria-labelledby="properties-heading">
            <h2 id="properties-heading">{ "Properties" }</h2>
            <div class="heading">
                <div>
                    <Density id="wave-density" value={model.form.density.clone()}
                        send={&model.send} />
                </div>
                <div role="status">{ status }</div>
            </div>
            { awaited(extremes, has_failed) }
            <div class="block">{ menu(model, pictured) }</div>
            { awaited(pictures, has_failed) }
            { direction(model) }
            { awaited(rest, has_failed) }
        </section>
    }
}
