//! The answer: distance, normal forms and rotation, as an estimate until they are exact.

use std::iter::repeat;

use algebra::Decimal;
use elasticity::fit::{Estimate, MAX_DIGITS};
use elasticity::symmetry::Class;
use elasticity::tensor::{Voigt, map};
use yew::prelude::*;

use super::{parts, status};
use crate::report::tables::{Figure, FigureTable, NORMAL_FORMS, distance_label};
use crate::report::{Report, uncertainty, words};
use crate::web::browser;
use crate::web::job::{Job, State};
use crate::web::state::{Message, Model};

/// An estimate shows no more digits than this.
const ESTIMATE_DIGITS: usize = 4;

/// What the answer shows, estimated or exact.
struct ShownFit {
    class: Class,
    distances: Vec<Figure>,
    /// For each tensor, the independent constants and the whole matrix.
    normal_forms: Vec<(FigureTable, Voigt<Decimal>)>,
    rotation: [[Decimal; 3]; 3],
    digits: usize,
}

fn layout(shown: ShownFit) -> Html {
    let (class, digits) = (shown.class, shown.digits);
    // Up to three constants need no matrix to be understood.
    let normal_form = |(table, matrix): (FigureTable, Voigt<Decimal>)| {
        if Class::Cubic.includes(class) {
            return parts::table("constants", &table);
        }
        html! {
            <div class="block">
                <h3>{ table.title }{ " " }<span class="unit">{ &table.rows[0].unit }</span></h3>
                { parts::decimal_matrix(table.title, &matrix.map(Vec::from), digits) }
            </div>
        }
    };
    let rotation = shown.rotation.map(Vec::from);
    html! {
        <div id="figures">
            { parts::figures("headline", &shown.distances) }
            { for shown.normal_forms.into_iter().map(normal_form) }
            <div class="block">
                <h3>{ "Rotation Q" }</h3>
                <div class="beside">
                    { parts::decimal_matrix("Rotation Q of the answer", &rotation, digits) }
                    { parts::paragraph("note", words::rotation(class)) }
                </div>
            </div>
        </div>
    }
}

fn estimated(class: Class, estimate: &Estimate, unit: &str) -> Html {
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
            unit,
        ),
        row(
            "Relative distance".into(),
            &figure(estimate.relative_distance, 1.0),
            "",
        ),
    ];
    let mut normal_forms = Vec::new();
    for (((title, role), part), unit) in NORMAL_FORMS
        .into_iter()
        .zip(&estimate.parts)
        .zip([unit, ""])
    {
        let matrix = map(&part.normal_form, |&entry| {
            figure(entry, part.normal_form[0][0].abs())
        });
        let rows = class
            .constants()
            .into_iter()
            .map(|(i, j)| row(role.entry(i, j), &matrix[i][j], unit));
        normal_forms.push((
            FigureTable {
                title,
                rows: rows.collect(),
                note: None,
            },
            matrix,
        ));
    }
    let rotation = map(&estimate.rotation, |&entry| figure(entry, 1.0));
    layout(ShownFit {
        class,
        distances,
        normal_forms,
        rotation,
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
    let matrices = fit
        .detail
        .tensors
        .iter()
        .map(|tensor| tensor.normal_form.clone());
    let figures = ShownFit {
        class: report.class(),
        distances: report.distances().rows[..2].to_vec(),
        normal_forms: report.normal_forms(fit).into_iter().zip(matrices).collect(),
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
            <div>{ for warnings }</div>
        </>
    }
}

/// The page holds the checker itself, since a host may refuse to serve a script, and a single file
/// has no host.
fn save_checker(event: &MouseEvent) {
    event.prevent_default();
    browser::download(
        "check_certificate.py",
        "text/x-python",
        include_str!("../../../www/check_certificate.py"),
    );
}

fn certificate(job: &Job) -> Option<Html> {
    let held = job.certificate.clone()?;
    let bounds = words::certified(&job.problem, &held.0);
    let download = parts::download(
        "Download the certificate",
        "certificate.json".into(),
        "application/json",
        move || held.1.clone(),
    );
    let onclick = |event| save_checker(&event);
    Some(html! {
        <div id="certificate">
            { parts::paragraph("note", bounds) }
            <div class="actions">
                { download }
                <a href="check_certificate.py" download="" {onclick}>{ "check_certificate.py" }</a>
            </div>
        </div>
    })
}

/// It stands apart from what is proved.
fn within_the_errors(job: &Job, fit: usize) -> Option<Html> {
    if let Err((_, flaw)) = &job.noise {
        return Some(parts::paragraph(
            "warning",
            format!("There are no error bars. {}", flaw.message),
        ));
    }
    let report = job.report()?;
    let fit = report.fits.get(fit)?;
    let known = fit.uncertainty.as_ref()?;
    let sentences = uncertainty::sentences(report.class(), known)
        .into_iter()
        .zip(["test"].into_iter().chain(repeat("warning")));
    Some(html! {
        <div id="uncertainty" data-verdict={uncertainty::key(known.test.verdict())}>
            <h3>{ uncertainty::TITLE }</h3>
            { for sentences.map(|(sentence, class)| parts::paragraph(class, sentence)) }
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
        _ => estimated(
            job.problem.class(),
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
                <Digits digits={model.digits} send={&model.send} />
            </div>
            { status::line(model) }
            { figures.unwrap_or_default() }
            { job.and_then(certificate).unwrap_or_default() }
            { job.and_then(|job| within_the_errors(job, model.fit)).unwrap_or_default() }
        </section>
    }
}
