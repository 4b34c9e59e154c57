//! The method, step by step, with the user's own numbers.

use std::rc::Rc;

use algebra::Decimal;
use elasticity::fit::Metric;
use elasticity::fit::{Completeness, CriticalPoint};
use elasticity::symmetry::{Class, Space};
use elasticity::tensor::Part;
use web_sys::HtmlDetailsElement;
use yew::prelude::*;

use super::lesson::{self, Passage};
use super::parts;
use crate::report::{ExactFit, Report, words};
use crate::web::job::Extra;
use crate::web::state::Message;
use crate::web::system::System;
use crate::web::{browser, mathml};

#[derive(PartialEq, Properties)]
pub struct Properties {
    pub report: Rc<Report>,
    pub fit: usize,
    pub point: usize,
    pub open: bool,
    pub system: Extra<System>,
    pub send: Callback<Message>,
}

fn prose(text: impl Into<AttrValue>) -> Html {
    parts::paragraph("", text)
}

fn display(label: &'static str, formulas: &[String]) -> Html {
    parts::scroller(
        label,
        parts::markup(format!(
            r#"<div class="formulas">{}</div>"#,
            formulas.concat()
        )),
    )
}

fn sums(label: &'static str, sums: impl Iterator<Item = String>) -> Html {
    parts::scroller(
        label,
        parts::markup(
            sums.flat_map(|sum| [r#"<p class="sum">"#.into(), sum, "</p>".into()])
                .collect(),
        ),
    )
}

fn passages(passages: impl IntoIterator<Item = Passage>) -> Vec<Html> {
    let mut content = Vec::new();
    for Passage {
        words,
        label,
        formulas,
    } in passages
    {
        content.push(prose(words));
        if !formulas.is_empty() {
            let formulas: Vec<String> = formulas.into_iter().map(mathml::formula).collect();
            content.push(display(label, &formulas));
        }
    }
    content
}

/// `name` = a figure of the answer.
fn figure(report: &Report, name: &str, value: &Decimal) -> String {
    let written = value.rounded(report.digits).to_string();
    mathml::formula(&format!("{name}={}", mathml::number(&written)))
}

fn decomposition(report: &Report) -> Vec<Html> {
    let numbers = |part: &Part, name, label| {
        let parts = &part.decomposition;
        let formulas = [
            mathml::formula(&format!("λ={}", parts.lambda)),
            mathml::formula(&format!("μ={}", parts.mu)),
            mathml::matrix("d′", &parts.dilatation, ToString::to_string),
            mathml::matrix("v′", &parts.voigt, ToString::to_string),
            mathml::matrix(name, &parts.harmonic(), ToString::to_string),
        ];
        display(label, &formulas)
    };
    let mut step = passages(lesson::decomposition());
    step.push(numbers(
        report.problem.hooke(),
        "H_0",
        "Hooke decomposition",
    ));
    if let Some(hill) = report.problem.hill() {
        step.extend([
            prose(lesson::HILL_DECOMPOSITION),
            numbers(hill, "K_0", "Hill decomposition"),
        ]);
    }
    let distance = figure(report, "D_0", &report.isotropic_distance);
    step.extend([
        prose(format!(
            "{} {}",
            lesson::kept(report.class()),
            lesson::ISOTROPIC_DISTANCE
        )),
        display("The distance to isotropy", &[distance]),
    ]);
    step
}

/// A step that needs the system, or why it is not there.
fn with_system(system: &Extra<System>, step: impl Fn(&Rc<System>) -> Vec<Html>) -> Vec<Html> {
    match system {
        Extra::Ready(system) => step(system),
        Extra::Failed => vec![prose("The solver stopped before it had this.")],
        _ => vec![prose("Computing…")],
    }
}

fn solved_system(report: &Report, system: &Rc<System>) -> Vec<Html> {
    let (space, written) = (report.class().space(), &system.written);
    // The orbit's quadrics are the same for every input.
    let scale = written.constraints.iter().filter(|_| space == Space::Axes);
    let shown = written
        .stationary
        .iter()
        .chain(scale)
        .chain(&written.separator);
    let download = |label, name: &str, text: fn(&System) -> String| {
        let system = system.clone();
        parts::download(label, name.into(), "text/plain", move || text(&system))
    };

    let mut step = passages(lesson::unknowns(space, written));
    step.extend([
        prose("With your numbers, and cleared of fractions:"),
        sums(
            "The equations with your numbers",
            shown.map(|equation| mathml::equation(equation)),
        ),
        prose(lesson::download(written, report.evidence.solutions)),
        parts::actions(vec![
            download("System for Singular", "nearcube.sing", System::singular),
            download("System for msolve", "nearcube.ms", System::msolve),
        ]),
    ]);
    step
}

fn basis(report: &Report) -> Vec<Html> {
    let size = format!(
        "Here the basis has {} polynomials, in the graded reverse lexicographic order, and the \
         one polynomial has integer coefficients of up to {} bits.",
        report.evidence.basis_size, report.evidence.bits
    );
    vec![
        prose(lesson::BASIS),
        prose(size),
        prose(words::evidence(report)),
    ]
}

fn polynomial(system: &Rc<System>) -> Vec<Html> {
    let terms = system
        .terms()
        .enumerate()
        .map(|(n, (coefficient, exponent))| {
            let rounded =
                Decimal::of_fraction(&coefficient.parse().unwrap_or_default(), &1.into(), 6)
                    .trimmed()
                    .to_string();
            let power = ["", "Λ_3"]
                .get(exponent)
                .map_or_else(|| format!("Λ_3^{exponent}"), |&power| power.into());
            [
                if n > 0 && !rounded.starts_with('-') {
                    "+"
                } else {
                    ""
                },
                &mathml::number(&rounded),
                &power,
            ]
            .concat()
        });
    let longest = system
        .terms()
        .map(|term| term.0.trim_start_matches('-').len())
        .max()
        .unwrap_or(0);
    let whole = system.clone();
    vec![
        prose(format!(
            "Each solution gives a cubic harmonic tensor H, the best multiple of its U. From here \
             on, Λ₃ is −H₁₁₂₂: a component of H, and no longer of U. The roots of this polynomial \
             are its values at the solutions, each value once. It has degree {}, and integer \
             coefficients of up to {longest} digits, which are rounded here to six.",
            system.coefficients.len() - 1
        )),
        sums("The polynomial, rounded", [mathml::sum(terms)].into_iter()),
        parts::actions(vec![parts::copy("Copy the exact polynomial", move || {
            whole.polynomial()
        })]),
    ]
}

/// A unit vector, to four decimals and on one line.
fn direction(axis: [f64; 3]) -> String {
    let rounded = axis.map(|component| {
        let units = (component * 1e4).round() as i64;
        Decimal::of_fraction(&units.into(), &10_000.into(), 5)
    });
    words::vector(&rounded, 5).replace(' ', "\u{a0}")
}

fn critical_points(
    Properties {
        report,
        point,
        send,
        ..
    }: &Properties,
) -> Vec<Html> {
    let class = report.class();
    let has_one_axis = class.space() == Space::Axes;
    let row = |(index, critical): (usize, &CriticalPoint)| {
        let show = send.reform(move |_| {
            browser::reveal("pictures");
            Message::Show(index)
        });
        let mut cells = vec![(index + 1).to_string()];
        cells.extend(report.critical_point_cells(critical));
        cells.extend(has_one_axis.then(|| direction(critical.axes[class.chief_axis()])));
        html! {
            <tr aria-current={(index == *point).then_some("true")}>
                { for cells.iter().map(|cell| html! { <td>{ parts::typeset(cell) }</td> }) }
                <td>{ parts::button("Show", show) }</td>
            </tr>
        }
    };
    let lambda3 = report.critical_points[0].harmonic.is_some().then_some("Λ₃");
    let heads = ["No.", "Kind", "Distance"]
        .into_iter()
        .chain(lambda3)
        .chain(has_one_axis.then_some("Axis n"))
        .chain(["Pictures"])
        .map(|head| html! { <th scope="col">{ head }</th> });
    let table = html! {
        <table class="points">
            <thead><tr>{ for heads }</tr></thead>
            <tbody>{ for report.critical_points.iter().enumerate().map(row) }</tbody>
        </table>
    };
    vec![
        prose(lesson::critical_points(
            class.space(),
            report.evidence.completeness == Completeness::Limits,
        )),
        parts::scroller("The real critical points", table),
    ]
}

fn rotation(report: &Report, fit: &ExactFit) -> Vec<Html> {
    let q = mathml::matrix("Q", &fit.rotation, |x| x.rounded(report.digits).to_string());
    vec![
        prose(lesson::ROTATION),
        prose(lesson::rotation(report.class())),
        display("The rotation", &[q]),
    ]
}

fn constants(report: &Report, fit: &ExactFit, has_axes: bool) -> Vec<Html> {
    let tensors = &fit.detail.tensors;
    let mut step = Vec::new();
    if has_axes {
        let turned = tensors.iter().zip(["Q⋆E", "Q⋆F"]).map(|(tensor, name)| {
            mathml::matrix(name, &tensor.input_in_axes, |x| {
                x.rounded(report.digits).to_string()
            })
        });
        let turned: Vec<String> = turned.collect();
        step.extend([
            prose(lesson::TURNED),
            display("The input, turned by Q", &turned),
        ]);
    }
    step.extend(passages([lesson::constants(report.class(), has_axes)]));
    if !fit.labels.are_usual() {
        step.push(prose(format!(
            "The formulas are for the usual axes. In the figures, the axes 1, 2, 3 are the usual {}.",
            fit.labels
        )));
    }

    let distance = fit.distance.rounded(report.digits);
    let distance = format!("{distance} {}", report.distance_unit());
    let result = format!(
        "The fit, at the distance {}, has these constants:",
        distance.trim_end()
    );
    let results = [
        (parts::typeset(&result), 'C', "The fitted constants"),
        (
            "In the same way, for the Hill tensor:".into(),
            'F',
            "The fitted Hill constants",
        ),
    ];
    for (tensor, (sentence, letter, label)) in tensors.iter().zip(results) {
        let constant = |(i, j): (usize, usize)| {
            let name = format!("{letter}_{}{}", i + 1, j + 1);
            figure(report, &name, &tensor.normal_form[i][j])
        };
        let formulas: Vec<String> = fit.places().into_iter().map(constant).collect();
        step.extend([prose(sentence), display(label, &formulas)]);
    }
    step
}

fn steps(properties: &Properties) -> Vec<(&'static str, Vec<Html>)> {
    let Properties { report, system, .. } = properties;
    let (class, fit) = (report.class(), &report.fits[properties.fit]);
    let is_pair = report.problem.hill().is_some();
    let is_held = report.problem.is_held();
    let has_axes = report.evidence.completeness != Completeness::Trivial;

    let mut steps = vec![("The question", passages(lesson::question(class, is_pair)))];
    if let Some(words) = lesson::metric(report.problem.metric()) {
        steps.push(("The metric", vec![prose(words)]));
    }
    if report.problem.metric() == Metric::Errors {
        return steps;
    }
    if class != Class::Triclinic {
        steps.push(("The harmonic decomposition", decomposition(report)));
    }
    if has_axes {
        let solved = with_system(system, |system| solved_system(report, system));
        steps.extend([
            ("The equations", passages(lesson::equations(class, is_pair))),
            ("The system that was solved", solved),
            ("The Gröbner basis", basis(report)),
        ]);
        if class == Class::Cubic {
            steps.push(("The polynomial in Λ₃", with_system(system, polynomial)));
        }
        steps.extend([
            ("The real critical points", critical_points(properties)),
            ("The rotation", rotation(report, fit)),
        ]);
    } else if is_held {
        steps.push(("The axes are held", vec![prose(lesson::HELD)]));
    } else if class.has_axes() {
        steps.push(("Nothing is left to fit", vec![prose(lesson::NOTHING_LEFT)]));
    }
    steps.push(("The constants", constants(report, fit, has_axes || is_held)));
    steps
}

#[function_component]
pub fn Method(properties: &Properties) -> Html {
    let ontoggle = parts::handler(&properties.send, |event: Event| {
        Some(Message::Method(
            event.target_dyn_into::<HtmlDetailsElement>()?.open(),
        ))
    });
    let step = |(title, content): (&'static str, Vec<Html>)| {
        html! { <li><h3>{ title }</h3>{ for content }</li> }
    };
    html! {
        <details id="method" open={properties.open} {ontoggle}>
            <summary><h2>{ "The method, step by step" }</h2></summary>
            if properties.open { <ol>{ for steps(properties).into_iter().map(step) }</ol> }
        </details>
    }
}
