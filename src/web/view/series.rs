//! A series: its two plots, and its table. Choosing a row opens that sample.

use std::rc::Rc;

use algebra::Decimal;
use elasticity::symmetry::Class;
use reader::{Form, link};
use yew::prelude::*;

use super::parts;
use super::pictures::still;
use crate::report::tally::{Counted, tally};
use crate::report::{Compatibility, SymmetryTest, uncertainty};
use crate::web::browser;
use crate::web::plots::series as plots;
use crate::web::samples::{self, FitSummary, SampleSummary};
use crate::web::series::{SeriesOrder, SeriesTable, Stage};
use crate::web::state::{Gesture, Message, Model};

/// The table shows so many rows at a time, which keeps a long one fluid.
const ROWS: usize = 25;

const DISTANCES: [&str; 2] = [
    "The relative distance to each class.",
    "The survey's estimates, each between certified bounds. The chosen class is drawn bold.",
];

const DRIFT: [&str; 2] = [
    "The drift of the axes.",
    "The angle from the axes of the first sample, for the chosen class: an estimate. It means \
     little where a fit is near a higher symmetry.",
];

const LEGEND: &str = "Choose a sample to open it. Where it has errors, ✓ is compatible and ✗ \
                      rejected, by a first-order test at the 5% level.";

/// Equal only to itself, so that a long table is never compared.
#[derive(Clone)]
struct Shared(Rc<SeriesTable>);

impl PartialEq for Shared {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(PartialEq, Properties)]
struct Properties {
    table: Shared,
    class: Class,
    send: Callback<Message>,
}

/// The sample takes the place of the Hooke tensor. The class and any Hill tensor stay.
fn open(sample: &SampleSummary) -> Message {
    let Form {
        cells: [cells, _],
        errors: [errors, _],
        unit,
        density,
        ..
    } = link::read(&sample.link).0;
    browser::keep_in_view("answer-heading");
    Message::edit(Gesture::Step, move |form| {
        (form.cells[0], form.errors[0], form.unit) = (cells, errors, unit);
        form.density = density;
    })
}

fn row(sample: &Rc<SampleSummary>, class: Class, send: &Callback<Message>) -> Html {
    let figure =
        |value: f64, unit: &str| parts::typeset(&format!("{}{unit}", Decimal::of_float(value, 3)));
    let cell = |fit: &FitSummary| {
        let test = fit.test.as_ref();
        let verdict = test.map(SymmetryTest::verdict);
        let mark = match verdict {
            Some(Compatibility::Compatible) => " ✓",
            Some(Compatibility::Rejected) => " ✗",
            _ => "",
        };
        let (key, title) = (verdict.map(uncertainty::key), test.map(uncertainty::mark));
        let text = figure(100.0 * fit.relative_distance, "%") + mark;
        html! { <td data-verdict={key} {title}>{ text }</td> }
    };
    let chosen = sample.clone();
    let Some(own) = sample.fits.get(class as usize) else {
        return html! {
            <tr>
                <th scope="row">{ &sample.label }</th>
                <td class="fault" colspan="8">{ sample.remarks.join(" ") }</td>
            </tr>
        };
    };
    let opener = parts::button(sample.label.clone(), send.reform(move |_| open(&chosen)));
    html! {
        <tr>
            <th scope="row">{ opener }</th>
            { for sample.fits.iter().map(cell) }
            <td>{ own.drift.map(|degrees| figure(degrees, "°")).unwrap_or_default() }</td>
        </tr>
    }
}

fn status(table: &SeriesTable, send: &Callback<Message>) -> Html {
    let (count, refused) = (
        table.samples.len(),
        table
            .samples
            .iter()
            .filter(|sample| sample.fits.is_empty())
            .count(),
    );
    let counted = match &table.stage {
        Stage::Running => format!("{count} of {} samples so far.", table.expected),
        Stage::Finished => format!("{count} samples."),
        Stage::Stopped(reason) => format!("{count} of {} samples. {reason}", table.expected),
    };
    let refusals = if refused > 0 {
        format!(" {refused} could not be read.")
    } else {
        String::new()
    };
    let is_running = table.stage == Stage::Running;
    let control = if is_running {
        parts::button(
            "Cancel the series",
            send.reform(|_| Message::Series(SeriesOrder::Cancel)),
        )
    } else {
        parts::button(
            "Close the series",
            send.reform(|_| Message::Series(SeriesOrder::Close)),
        )
    };
    html! {
        <>
            <span class="count">{ counted }{ refusals }</span>
            { control }
        </>
    }
}

/// How the samples were read, with each different remark once.
fn remarks(table: &SeriesTable) -> Html {
    const MOST: usize = 8;
    let answered = table
        .samples
        .iter()
        .filter(|sample| !sample.fits.is_empty());
    let counted = tally(
        answered.flat_map(|sample| sample.remarks.iter().map(|remark| (&sample.label, remark))),
    );
    let worded = |Counted {
                      notice,
                      first,
                      count,
                  }: &Counted<&String>| match count {
        1 => format!("“{first}”: {notice}"),
        _ => format!("“{first}” and others, {count} in all: {notice}"),
    };
    let mut notes: Vec<String> = counted.iter().take(MOST).map(worded).collect();
    if counted.len() > MOST {
        notes.push(format!("The CSV file has {} more.", counted.len() - MOST));
    }
    notes
        .into_iter()
        .map(|note| parts::paragraph("note", note))
        .collect()
}

#[function_component]
fn Series(
    Properties {
        table: Shared(table),
        class,
        send,
    }: &Properties,
) -> Html {
    use_effect_with((), |()| browser::keep_in_view("series-heading"));
    let chosen_page = use_state(|| 0);
    let pages = table.samples.len().div_ceil(ROWS).max(1);
    let page = (*chosen_page).min(pages - 1);
    let turn = |label, to: usize| {
        let set = chosen_page.setter();
        parts::button(label, Callback::from(move |_| set.set(to % pages)))
    };
    let saved = table.clone();
    let csv = move || samples::csv(saved.samples.iter().map(Rc::as_ref));
    let rows = table
        .samples
        .iter()
        .skip(page * ROWS)
        .take(ROWS)
        .map(|sample| row(sample, *class, send));
    let heads = ["sample"]
        .into_iter()
        .chain(Class::ALL.map(Class::name))
        .chain(["drift"])
        .map(|head| html! { <th scope="col">{ head }</th> });
    let [distances, drift] = plots::pictures(&table.samples, *class);
    let distances = distances.map(|picture| still("series-distances", picture, DISTANCES));
    let drift = drift.map(|picture| still("series-drift", picture, DRIFT));
    let is_busy = table.stage == Stage::Running;
    html! {
        <section id="series" aria-labelledby="series-heading" aria-busy={is_busy.to_string()}>
            <h2 id="series-heading">{ "Series" }</h2>
            <div class="actions">
                { status(table, send) }
                { parts::download("Save as CSV", "series.csv".into(), "text/csv", csv) }
            </div>
            <div class="figures">
                { distances.unwrap_or_default() }
                { drift.unwrap_or_default() }
            </div>
            { parts::scroller("The samples", html! {
                <table class="samples">
                    <thead><tr>{ for heads }</tr></thead>
                    <tbody>{ for rows }</tbody>
                </table>
            }) }
            if pages > 1 {
                <div class="actions">
                    { turn("Previous rows", page + pages - 1) }
                    { format!("Page {} of {pages}", page + 1) }
                    { turn("Next rows", page + 1) }
                </div>
            }
            { parts::paragraph("note", LEGEND) }
            { remarks(table) }
        </section>
    }
}

pub fn section(model: &Model) -> Option<Html> {
    let table = Shared(model.series.table.clone()?);
    Some(html! { <Series {table} class={model.form.class} send={&model.send} /> })
}
