//! The method, step by step, with the user's own numbers.

use std::rc::Rc;

use algebra::Decimal;
use elasticity::fit::{Completeness, CriticalPoint};
use elasticity::symmetry::{Class, Space};
use web_sys::HtmlDetailsElement;
use yew::prelude::*;

use super::{lesson, parts};
use crate::report::{Report, words};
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

fn decomposition(report: &Report) -> Vec<Html> {
    let tensors = report
        .problem
        .parts()
        .iter()
        .zip([
            ("H_0", "Hooke decomposition"),
            ("K_0", "Hill decomposition"),
        ])
        .map(|(part, (name, label))| {
            let parts = &part.decomposition;
            let formulas = [
                mathml::formula(&format!("λ={}", parts.lambda)),
                mathml::formula(&format!("μ={}", parts.mu)),
                mathml::matrix("d′", &parts.dilatation, ToString::to_string),
                mathml::matrix("v′", &parts.voigt, ToString::to_string),
                mathml::matrix(name, &parts.harmonic(), ToString::to_string),
            ];
            display(label, &formulas)
        });
    [prose(lesson::decomposition(report.class()))]
        .into_iter()
        .chain(tensors)
        .collect()
}

fn equations(report: &Report, system: Option<&Rc<System>>) -> Vec<Html> {
    let mut step = Vec::new();
    for (sentence, label, notations) in
        lesson::equations(report.class(), report.problem.hill().is_some())
    {
        let formulas: Vec<String> = notations.into_iter().map(mathml::formula).collect();
        step.extend([prose(sentence), display(label, &formulas)]);
    }
    if let Some(system) = system {
        let space = report.class().space();
        let own = &system.equations[..system
            .equations
            .len()
            .saturating_sub(space.constraint_count())];
        let unknowns = match space {
            Space::Axes => "the components of n, scaled to have n₁ = 1",
            Space::Cubes if own.len() > 3 => "the nine parameters of U and a multiple s of k",
            Space::Cubes => "the nine parameters of U",
        };
        let (singular, msolve) = (system.clone(), system.clone());
        step.extend([
            prose(format!("With your numbers, in {unknowns}:")),
            sums(
                "The equations with your numbers",
                own.iter().map(|equation| mathml::equation(equation)),
            ),
            parts::actions(vec![
                parts::download(
                    "System for Singular",
                    "nearcube.sing".into(),
                    "text/plain",
                    move || singular.singular(),
                ),
                parts::download(
                    "System for msolve",
                    "nearcube.ms".into(),
                    "text/plain",
                    move || msolve.msolve(),
                ),
            ]),
        ]);
    }
    step
}

fn polynomial(system: &Extra<System>) -> Vec<Html> {
    let Extra::Ready(system) = system else {
        return vec![prose(if *system == Extra::Failed {
            "The solver stopped before it had the polynomial."
        } else {
            "Computing…"
        })];
    };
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
            "Its roots are the values of Λ₃ = −H₁₁₂₂ at those solutions, each value once. It has \
             degree {}, and integer coefficients of up to {longest} digits, which are rounded \
             here to six.",
            system.coefficients.len() - 1
        )),
        sums("The polynomial, rounded", [mathml::sum(terms)].into_iter()),
        parts::actions(vec![parts::copy("Copy the exact polynomial", move || {
            whole.polynomial()
        })]),
    ]
}

fn critical_points(
    Properties {
        report,
        point,
        send,
        ..
    }: &Properties,
) -> Vec<Html> {
    let row = |(index, critical): (usize, &CriticalPoint)| {
        let show = send.reform(move |_| {
            browser::reveal("pictures");
            Message::Show(index)
        });
        let mut cells = vec![(index + 1).to_string()];
        cells.extend(report.critical_point_cells(critical));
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
        .chain(["Pictures"])
        .map(|head| html! { <th scope="col">{ head }</th> });
    let table = html! {
        <table class="points">
            <thead><tr>{ for heads }</tr></thead>
            <tbody>{ for report.critical_points.iter().enumerate().map(row) }</tbody>
        </table>
    };
    vec![
        prose(
            "The real solutions, nearest first. A numerical optimiser can stop at any minimum; \
             having them all is what shows which is the nearest.",
        ),
        parts::scroller("The real critical points", table),
    ]
}

fn steps(properties: &Properties) -> Vec<(&'static str, Vec<Html>)> {
    let Properties {
        report,
        fit,
        system,
        ..
    } = properties;
    let evidence = &report.evidence;
    let mut steps = vec![("The harmonic decomposition", decomposition(report))];
    if evidence.completeness == Completeness::Trivial {
        steps.push((
            "Nothing is left to fit",
            vec![prose(words::evidence(report))],
        ));
        return steps;
    }
    let size = format!(
        "Modulo a prime, in the graded reverse lexicographic order, the basis has {} polynomials. \
         The solutions that it gives are lifted to the rationals, with integers of up to {} bits.",
        evidence.basis_size, evidence.bits
    );
    let (sentence, formula) = lesson::rotation(report.class());
    let q = mathml::matrix("Q", &report.fits[*fit].rotation, |x| {
        x.rounded(report.digits).to_string()
    });
    let rotation: Vec<String> = formula
        .map(mathml::formula)
        .into_iter()
        .chain([q])
        .collect();

    steps.push((
        "The equations",
        equations(
            report,
            if let Extra::Ready(system) = system {
                Some(system)
            } else {
                None
            },
        ),
    ));
    steps.push((
        "The Gröbner basis",
        vec![prose(size), prose(words::evidence(report))],
    ));
    steps.extend(
        (report.class() == Class::Cubic).then(|| ("The polynomial in Λ₃", polynomial(system))),
    );
    steps.push(("The real critical points", critical_points(properties)));
    steps.push((
        "The rotation",
        vec![prose(sentence), display("The rotation", &rotation)],
    ));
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
        <details id="method" {ontoggle}>
            <summary><h2>{ "The method, step by step" }</h2></summary>
            if properties.open { <ol>{ for steps(properties).into_iter().map(step) }</ol> }
        </details>
    }
}
