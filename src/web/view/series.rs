//! A series: its two plots, and its table. Choosing a row opens that sample.

use std::rc::Rc;

use algebra::Decimal;
use elasticity::symmetry::Class;
use reader::{Form, Role, link};
use yew::prelude::*;

use super::pictures::still;
use super::source::{series_answers, use_focus_after_answer};
use super::{errors, parts};
use crate::report::properties::SCALARS;
use crate::report::tally::Counted;
use crate::report::{Compatibility, SymmetryTest, uncertainty};
use crate::web::browser;
use crate::web::plots::series as plots;
use crate::web::series::{
    FitSummary, Rows, SampleSummary, SeriesOrder, SeriesTable, Stage, fingerprint,
};
use crate::web::state::{Gesture, Message, Model};

/// The table shows so many rows at a time, which keeps a long one fluid.
const ROWS: usize = 25;

/// While a series runs, its plots are of at most so many samples, so that they take no longer to
/// draw as it grows.
const MOST_SKETCHED: usize = 250;

const DISTANCES: [&str; 2] = [
    "The relative distance to each class.",
    "The survey's estimates, each between certified bounds. The chosen class is drawn bold.",
];

const DRIFT: [&str; 2] = [
    "The drift of the axes.",
    "The angle from the axes of the first sample, for the chosen class: an estimate. It means \
     little where a fit is near a higher symmetry.",
];

const SCALAR: [&str; 2] = [
    "A property of each sample as it was given.",
    "Moduli are in GPa and compressibility in 1/GPa where the unit is known, and speeds in km/s. A \
     sample that lacks the property is left out.",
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
    /// That of the tensor in the grid.
    fingerprint: u64,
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

fn row(sample: &SampleSummary, class: Class, is_open: bool, open: Callback<MouseEvent>) -> Html {
    let figure =
        |value: f64, unit: &str| parts::typeset(&format!("{}{unit}", Decimal::of_float(value, 3)));
    let cell = |fit: &Option<FitSummary>| {
        let Some(fit) = fit else {
            return html! { <td>{ "n/a" }</td> };
        };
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
    if sample.is_refused() {
        return html! {
            <tr>
                <th scope="row">{ &sample.label }</th>
                <td class="fault" colspan="8">{ sample.remarks.join(" ") }</td>
            </tr>
        };
    }
    let drift = sample.fit(class).and_then(|own| own.drift);
    let opener = parts::button(sample.label.clone(), open);
    html! {
        <tr aria-current={is_open.then_some("true")}>
            <th scope="row">{ opener }</th>
            { for sample.fits.iter().map(cell) }
            <td>{ drift.map(|degrees| figure(degrees, "°")).unwrap_or_default() }</td>
        </tr>
    }
}

fn status(table: &SeriesTable, send: &Callback<Message>) -> Html {
    let rows = table.rows.borrow();
    let count = rows.samples.len();
    let refused = count - rows.answered.len();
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
fn remarks(rows: &Rows) -> Html {
    const MOST: usize = 8;
    let counted = &rows.remarks;
    let worded = |remark: &Counted<usize>| {
        let (first, notice) = (&rows.samples[remark.first].label, &remark.notice);
        match remark.count {
            1 => format!("“{first}”: {notice}"),
            count => format!("“{first}” and others, {count} in all: {notice}"),
        }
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

/// The first question that a sample raises and that can be answered for all.
fn question(table: &SeriesTable, answered: Callback<()>, send: &Callback<Message>) -> Option<Html> {
    let rows = table.rows.borrow();
    let sample = &rows.samples[rows.asking?];
    let question = sample.question.as_ref()?;
    let choose = send.reform(move |choices| {
        answered.emit(());
        Message::Series(SeriesOrder::Choose(choices))
    });
    let (label, cause) = (&sample.label, sample.remarks.join(" "));
    let asked = format!("“{label}”: {cause} Your answer applies to every row.");
    Some(html! {
        <div class="question">
            { parts::paragraph("fault", asked) }
            { series_answers(question, table.request.choices, &choose) }
        </div>
    })
}

/// The button that asks for the properties, or the menu of those that some sample has; and the
/// index of the one that is chosen.
#[hook]
fn use_scalar(table: &SeriesTable, send: &Callback<Message>) -> (Html, Option<usize>) {
    let wanted = use_state(|| SCALARS.iter().position(|scalar| scalar.0 == "young_max"));
    if table.request.along.is_none() {
        let ask = send.reform(|_| Message::Series(SeriesOrder::Properties));
        return (parts::button("Plot a property", ask), None);
    }
    let known = table.rows.borrow().scalars.clone();
    let place = known
        .iter()
        .position(|&index| Some(index) == *wanted)
        .unwrap_or(0);
    let chosen = known.get(place).copied();
    let names = known.iter().map(|&index| SCALARS[index].0.into()).collect();
    let choose = Callback::from(move |place: usize| wanted.set(known.get(place).copied()));
    (
        parts::menu("Property plotted", names, place, choose),
        chosen,
    )
}

/// Against the abscissa of this index, or else the order of the rows.
fn figures(table: &SeriesTable, abscissa: usize, class: Class, scalar: Option<usize>) -> Html {
    let rows = table.rows.borrow();
    let most = match table.stage {
        Stage::Running => MOST_SKETCHED,
        _ => usize::MAX,
    };
    let layout = plots::Layout::new(&rows, rows.abscissae().get(abscissa).copied(), most);
    let property = scalar.map(|scalar| {
        let picture = plots::scalar(&layout, (scalar, SCALARS[scalar].0));
        still("series-property", picture, SCALAR)
    });
    let [distances, drift] = plots::pictures(&layout, class);
    let distances = distances.map(|picture| still("series-distances", picture, DISTANCES));
    let drift = drift.map(|picture| still("series-drift", picture, DRIFT));
    html! {
        <div class="figures">
            { distances.unwrap_or_default() }
            { drift.unwrap_or_default() }
            { property.unwrap_or_default() }
        </div>
    }
}

/// The menu of what to plot against, and the plots.
#[hook]
fn use_plots(table: &Shared, class: Class, scalar: Option<usize>) -> [Html; 2] {
    const IN_ORDER: &str = "the order of the rows";
    let wanted = use_state(|| None::<String>);

    let rows = table.0.rows.borrow();
    let names = rows
        .abscissae()
        .into_iter()
        .map(|abscissa| abscissa.name.clone());
    let names: Vec<String> = names.chain([IN_ORDER.into()]).collect();
    let index = names
        .iter()
        .position(|name| Some(name) == wanted.as_ref())
        .unwrap_or(0);
    let offered = names.clone();
    let choose = Callback::from(move |index: usize| wanted.set(offered.get(index).cloned()));

    let figures = use_memo((table.clone(), index, class, scalar), |_| {
        figures(&table.0, index, class, scalar)
    });
    [
        parts::menu("Plot against", names, index, choose),
        Html::clone(&figures),
    ]
}

/// The sentence that names the open row, and the table of the rows, a page at a time.
#[hook]
fn use_rows(properties: &Properties) -> [Html; 2] {
    let Properties {
        table: Shared(table),
        class,
        fingerprint,
        send,
    } = properties;
    let (chosen_page, chosen_row) = (use_state(|| 0), use_state(|| 0));

    // Of rows with the same numbers, the one that was chosen is the open one.
    let samples = &table.rows.borrow().samples;
    let count = samples.len();
    let is_in_grid = |&index: &usize| {
        let sample = samples.get(index);
        sample.is_some_and(|sample| !sample.is_refused() && sample.fingerprint == *fingerprint)
    };
    let open_row = [*chosen_row].into_iter().chain(0..count).find(is_in_grid);
    let sentence = match open_row {
        Some(index) => {
            format!("Row {}, “{}”, is open.", index + 1, samples[index].label)
        }
        None => "No row is open: the grid and the answer are of another tensor.".into(),
    };

    let pages = count.div_ceil(ROWS).max(1);
    let page = (*chosen_page).min(pages - 1);
    let turn = |label, to: usize| {
        let set = chosen_page.setter();
        parts::button(label, Callback::from(move |_| set.set(to % pages)))
    };
    let line = |(index, sample): (usize, &Rc<SampleSummary>)| {
        let (chosen, set) = (sample.clone(), chosen_row.setter());
        let choose = send.reform(move |_| {
            set.set(index);
            open(&chosen)
        });
        row(sample, *class, open_row == Some(index), choose)
    };
    let rows = samples
        .iter()
        .enumerate()
        .skip(page * ROWS)
        .take(ROWS)
        .map(line);
    let heads = ["sample"]
        .into_iter()
        .chain(Class::ALL.map(Class::name))
        .chain(["drift"])
        .map(|head| html! { <th scope="col">{ head }</th> });
    let rows = html! {
        <>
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
        </>
    };
    [parts::paragraph("open-row", sentence), rows]
}

#[function_component]
fn Series(properties: &Properties) -> Html {
    let Properties {
        table: Shared(table),
        class,
        send,
        ..
    } = properties;
    use_effect_with((), |()| browser::keep_in_view("series-heading"));
    let is_busy = table.stage == Stage::Running;
    let (node, answered) = use_focus_after_answer(is_busy, ".question :is(button, input)");
    let (scalar_menu, scalar) = use_scalar(table, send);
    let [abscissa_menu, figures] = use_plots(&properties.table, *class, scalar);
    let [open_row, rows] = use_rows(properties);

    let saved = table.clone();
    let csv = move || saved.csv();
    let fill = send.reform(|text| Message::Sigma(Role::Hooke, text));
    let sigma = &table.request.sigma;
    let is_wrong = !sigma.trim().is_empty() && reader::errors::check(sigma, "σ").is_err();
    html! {
        <section ref={node} id="series" tabindex="-1" aria-labelledby="series-heading"
            aria-busy={is_busy.to_string()}>
            <h2 id="series-heading">{ format!("Series from {}", table.source) }</h2>
            <div class="actions">
                { status(table, send) }
                { parts::download("Save as CSV", "series.csv".into(), "text/csv", csv) }
            </div>
            <div class="actions">
                { abscissa_menu }
                { scalar_menu }
                { errors::field("σ for every row", "series-sigma".into(), sigma, is_wrong, &fill) }
            </div>
            { question(table, answered, send).unwrap_or_default() }
            { open_row }
            { figures }
            { rows }
            { parts::paragraph("note", LEGEND) }
            { remarks(&table.rows.borrow()) }
        </section>
    }
}

pub fn section(model: &Model) -> Option<Html> {
    let table = Shared(model.series.table.clone()?);
    let fingerprint = fingerprint(&model.form.cells[0]);
    Some(html! { <Series {table} class={model.form.class} {fingerprint} send={&model.send} /> })
}
