//! The lattice of classes, each with its relative distance. It is a group of radio buttons, which
//! choose the answer.

use algebra::Decimal;
use elasticity::fit::Metric;
use elasticity::symmetry::Class;
use yew::prelude::*;

use super::{help, parts};
use crate::report::{SurveyFit, uncertainty};
use crate::web::state::{Gesture, Message, Model};

const DISTANCES: &str =
    "The relative distance to each class, between certified bounds. Choose one for its fit.";

const WEIGHTED: &str =
    "The relative distance of each class’s weighted fit, as an estimate. Choose one to see it.";

const MARKS: &str = "Each mark is a test at the 5% level, by the least χ² that a numerical search finds. \
                     A class that is compatible is not thereby shown to hold.";

/// Where each class stands: in quarters of the width, and in rows from the top. `www/style.css` has
/// the same grid.
fn place(class: Class) -> [u8; 2] {
    match class {
        Class::Isotropic => [2, 0],
        Class::Cubic => [1, 1],
        Class::Hexagonal => [3, 1],
        Class::Tetragonal => [1, 2],
        Class::Trigonal => [3, 2],
        Class::Orthotropic => [1, 3],
        Class::Monoclinic => [2, 4],
        Class::Triclinic => [2, 5],
    }
}

/// From the middle of each class to that of each one above it.
fn edges() -> Html {
    let edge = |class: Class, parent: Class| {
        let [[x1, y1], [x2, y2]] = [class, parent].map(place);
        format!("M{x1} {y1}.5L{x2} {y2}.5")
    };
    let all = Class::ALL.into_iter().flat_map(|class| {
        class
            .parents()
            .iter()
            .map(move |&parent| edge(class, parent))
    });
    html! {
        <svg viewBox="0 0 4 5" preserveAspectRatio="none" aria-hidden="true">
            <path d={all.collect::<String>()} />
        </svg>
    }
}

/// In at most five characters. What is rounding beside the whole is written as nothing.
fn short(share: &Decimal) -> String {
    let percent = share.shifted(2);
    match percent.exponent() {
        _ if share.is_zero() => "0%".into(),
        ..-10 => "≈ 0%".into(),
        -10..-2 => "<.01%".into(),
        exponent => format!("{}%", percent.rounded((3 + exponent.min(0)) as usize)),
    }
}

fn node(model: &Model, class: Class) -> Html {
    let obstacle = if model.form.pair && !class.fits_pairs() {
        Some("A pair is not fitted to this class.")
    } else if !model.form.framing.hold().unwrap_or_default().suits(class) {
        Some("One axis is held, and this class has three.")
    } else {
        None
    };
    let is_offered = obstacle.is_none();
    let fit = model.surveyor.findings.fit(class);
    let figure = match fit {
        Some(fit) => short(&fit.relative_distance),
        None if is_offered => "…".into(),
        None => "n/a".into(),
    };
    let test = fit.and_then(SurveyFit::test);
    let verdict = test.map(|test| uncertainty::key(test.verdict()));
    let title = test.map(|test| uncertainty::sentence(class, test));
    let title = title.or(obstacle.map(String::from));
    let mark = test.map(|test| {
        html! { <span class="mark">{ " " }{ uncertainty::mark(test) }</span> }
    });
    let style = classes!(class.name(), (!is_offered).then_some("unoffered"));
    let checked = model.form.class == class;
    let choose = model
        .send
        .reform(move |_| Message::edit(Gesture::Step, move |form| form.class = class));
    html! {
        <label class={style} data-verdict={verdict} {title}>
            <input type="radio" name="class" value={class.name()} {checked} onchange={choose} />
            <span class="name">{ class.name() }</span>{ " " }<span class="percent">{ figure }</span>
            { mark.unwrap_or_default() }
        </label>
    }
}

pub fn section(model: &Model) -> Html {
    let findings = &model.surveyor.findings;

    let is_weighted = model.form.metric == Metric::Errors;
    let has_marks = findings.fits.iter().any(|fit| fit.uncertainty.is_some());
    html! {
        <section id="survey" aria-labelledby="survey-heading">
            <h2 id="survey-heading">{ "Every class" }</h2>
            <div class="lattice" role="radiogroup" aria-labelledby="survey-heading">
                { edges() }
                { for Class::ALL.map(|class| node(model, class)) }
            </div>
            { help::paragraph("note", if is_weighted { WEIGHTED } else { DISTANCES }) }
            if has_marks { { parts::paragraph("note", MARKS) } }
        </section>
    }
}
