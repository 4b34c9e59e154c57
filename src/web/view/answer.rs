//! The answer: distance, normal forms and rotation, as an estimate until they are exact.

use std::iter::repeat;

use algebra::Decimal;
use elasticity::fit::{Estimate, MAX_DIGITS, Metric, Problem};
use elasticity::symmetry::Class;
use elasticity::tensor::map;
use yew::prelude::*;

use super::{help, metrics, parts, status};
use crate::report::tables::{Figure, FigureTable, NORMAL_FORMS, distance_label};
use crate::report::{Report, metric, uncertainty, words};
use crate::web::browser;
use crate::web::job::{Job, State};
use crate::web::state::{Message, Model};

/// An estimate shows no more digits than this.
const ESTIMATE_DIGITS: usize = 4;

/// What the answer shows, estimated or exact.
struct ShownFit<'a> {
    problem: &'a Problem,
    /// The distance, and the relative distance.
    distances: Vec<Figure>,
    /// The independent constants of each tensor.
    normal_forms: Vec<FigureTable>,
    rotation: [[Decimal; 3]; 3],
    /// That of the rotation, in degrees.
    angle: String,
    digits: usize,
}

const CONSTANTS: [&str; 2] = [
    "Its constants in its own axes: the normal form",
    "The Hill tensor’s, in the same axes",
];

/// Which rows of Q are which axes.
fn axes_in_words(problem: &Problem) -> String {
    let rows = match problem.class() {
        Class::Cubic => "rows are the cube’s axes".into(),
        Class::Orthotropic => "rows are the three twofold axes".into(),
        Class::Monoclinic => format!("{} row is the twofold axis", words::chief_row(problem)),
        _ => format!("{} row is the chief axis", words::chief_row(problem)),
    };
    format!("Its {rows}, in the frame of your input.")
}

fn layout(shown: ShownFit<'_>) -> Html {
    let ShownFit {
        problem,
        distances,
        normal_forms,
        rotation,
        angle,
        digits,
    } = shown;
    let constants = |(table, title): (FigureTable, &str)| {
        let unit = table.rows[0].unit.clone();
        let bare = table.rows.into_iter().map(|row| Figure {
            unit: String::new(),
            ..row
        });
        html! {
            <div class="block">
                <h3>{ help::explained(title) }{ " " }<span class="unit">{ unit }</span></h3>
                { parts::figures("constants", &bare.collect::<Vec<_>>()) }
            </div>
        }
    };
    let rotation =
        parts::decimal_matrix("Rotation Q of the answer", &rotation.map(Vec::from), digits);
    let axes = format!("{} The normal form is Q ⋆ nearest.", axes_in_words(problem));
    html! {
        <div id="figures">
            { parts::figures("headline", &distances) }
            { for normal_forms.into_iter().zip(CONSTANTS).map(constants) }
            if problem.class().has_axes() {
                <div class="block">
                    <h3>{ format!("Its axes: the rotation Q, a turn of {angle}°") }</h3>
                    <div class="beside">
                        { rotation }
                        { help::paragraph("note", &axes) }
                    </div>
                </div>
            }
        </div>
    }
}

fn relative(value: String) -> Figure {
    Figure {
        label: "Relative distance".into(),
        value,
        unit: String::new(),
    }
}

fn estimated(problem: &Problem, estimate: &Estimate, unit: &str) -> Html {
    let (class, labels) = (problem.class(), problem.labels());
    // What is rounding noise beside `scale` is shown as 0.
    let figure = |value: f64, scale: f64| {
        Decimal::of_float(
            if value.abs() < 1e-9 * scale {
                0.0
            } else {
                value
            },
            ESTIMATE_DIGITS,
        )
    };
    let row = |label: String, value: &Decimal, unit: &str| Figure {
        label,
        value: format!("≈ {value}"),
        unit: unit.into(),
    };
    let norm = estimate.distance / estimate.relative_distance;
    let distances = vec![
        row(
            distance_label(class),
            &figure(estimate.distance, norm),
            &metric::unit(problem.metric(), unit),
        ),
        relative(format!(
            "≈ {}",
            words::percent(&figure(estimate.relative_distance, 1.0))
        )),
    ];
    let mut normal_forms = Vec::new();
    for (((title, role), part), unit) in NORMAL_FORMS
        .into_iter()
        .zip(&estimate.parts)
        .zip([unit, ""])
    {
        let matrix = map(&labels.of_tensor(&part.normal_form), |&entry| {
            figure(entry, part.normal_form[0][0].abs())
        });
        let rows = labels
            .places(class)
            .into_iter()
            .map(|(i, j)| row(role.entry(i, j), &matrix[i][j], unit));
        normal_forms.push(FigureTable {
            title,
            rows: rows.collect(),
            note: None,
        });
    }
    let axes = labels.of_frame(&estimate.rotation);
    let rotation = map(&axes, |&entry| figure(entry, 1.0));
    let trace: f64 = (0..3).map(|i| axes[i][i]).sum();
    let degrees = ((trace - 1.0) / 2.0).clamp(-1.0, 1.0).acos().to_degrees();
    let angle = format!("about {degrees:.0}");
    layout(ShownFit {
        problem,
        distances,
        normal_forms,
        rotation,
        angle,
        digits: ESTIMATE_DIGITS,
    })
}

fn exact(model: &Model, report: &Report) -> Html {
    let count = report.fits.len();
    let index = model.fit.min(count - 1);
    let fit = &report.fits[index];
    let step = |label, by: usize| {
        parts::button(
            label,
            model
                .send
                .reform(move |_| Message::Show((index + by) % count)),
        )
    };

    let figures = ShownFit {
        problem: &report.problem,
        distances: vec![
            report.distances().rows.swap_remove(0),
            relative(words::percent(&fit.relative_distance)),
        ],
        normal_forms: report.normal_forms(fit),
        angle: fit.detail.rotation.angle.rounded(3).trimmed().to_string(),
        rotation: fit.rotation.clone(),
        digits: report.digits,
    };
    let warnings = words::warnings(report, fit)
        .into_iter()
        .map(|warning| parts::paragraph("warning", warning));
    html! {
        <>
            if count > 1 {
                <div class="actions">
                    { step("Previous", count - 1) }
                    <span aria-live="polite">{ format!("Answer {} of {count}", index + 1) }</span>
                    { step("Next", 1) }
                </div>
            }
            { layout(figures) }
            { metrics::energy(model, fit) }
            <div>{ for warnings }</div>
        </>
    }
}

/// It stands apart from what is proved.
fn within_the_errors(model: &Model, job: &Job) -> Option<Html> {
    if let Err((_, flaw)) = &job.noise {
        return Some(parts::paragraph(
            "warning",
            format!("There are no error bars. {}", flaw.message),
        ));
    }
    let report = job.report()?;
    let fit = report.fits.get(model.fit)?;
    let known = fit.uncertainty.as_ref()?;
    let sentences = uncertainty::sentences(report.class(), known)
        .into_iter()
        .zip(["test"].into_iter().chain(repeat("warning")));
    Some(html! {
        <div id="uncertainty" data-verdict={uncertainty::key(known.test.verdict())}>
            <h3>{ uncertainty::TITLE }</h3>
            { for sentences.map(|(sentence, class)| parts::paragraph(class, sentence)) }
            { metrics::remedies(model, known) }
            { for report.error_bars(fit).iter().map(|table| parts::table("bars", table)) }
            { parts::paragraph("note", uncertainty::CAVEAT) }
        </div>
    })
}

#[derive(PartialEq, Properties)]
struct DigitsProperties {
    digits: usize,
    send: Callback<Message>,
}

#[function_component]
fn Digits(DigitsProperties { digits, send }: &DigitsProperties) -> Html {
    let typed = use_state(|| digits.to_string());
    let valid = |text: &str| {
        text.trim()
            .parse()
            .ok()
            .filter(|digits| (1..=MAX_DIGITS).contains(digits))
    };
    let (wrong, keep) = (valid(&typed).is_none(), typed.setter());
    let oninput = parts::handler(send, move |event: InputEvent| {
        keep.set(browser::value_of(&event));
        valid(&browser::value_of(&event)).map(Message::Digits)
    });
    html! {
        <label class="field digits">
            if wrong { <span class="fault">{ format!("1 to {MAX_DIGITS}") }</span> }
            <span>{ "Digits" }</span>
            <input id="digits" type="number" min="1" max={MAX_DIGITS.to_string()}
                value={(*typed).clone()} aria-invalid={wrong.then_some("true")} {oninput} />
        </label>
    }
}

pub fn section(model: &Model) -> Html {
    let job = model.job.as_ref().ok();
    let figures = job.map(|job| match &job.state {
        State::Solved(report) => exact(model, report),
        State::Failed(_) => Html::default(),
        // The estimate is of the fit that is not weighted.
        _ if job.problem.metric() == Metric::Errors => Html::default(),
        _ => estimated(
            &job.problem,
            &job.estimate,
            model.form.unit.map_or("", |unit| unit.name),
        ),
    });
    let thing = if model.form.pair { "pair" } else { "tensor" };
    let heading = format!("Nearest {} {thing}", model.form.class.name());
    html! {
        <section id="answer" aria-labelledby="answer-heading" data-state={status::key(model)}>
            <div class="heading">
                <h2 id="answer-heading">{ heading }</h2>
                <div class="settings">
                    { metrics::menu(model) }
                    <Digits digits={model.digits} send={&model.send} />
                </div>
            </div>
            { status::line(model) }
            { figures.unwrap_or_default() }
            { job.and_then(|job| within_the_errors(model, job)).unwrap_or_default() }
        </section>
    }
}
