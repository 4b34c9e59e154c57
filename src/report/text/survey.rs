//! The report of a survey.

use algebra::Decimal;
use reader::Unit;

use super::layout::{columns, paragraph};
use crate::report::fit::{SURVEY_DIGITS, SurveyFit};
use crate::report::survey::SurveyReport;
use crate::report::symmetry::NamedSymmetry;
use crate::report::{uncertainty, words};

pub fn survey(
    survey: &SurveyReport,
    named: &NamedSymmetry,
    unit: Option<Unit>,
    digits: usize,
) -> String {
    let mut blocks = vec![
        paragraph(&named.in_full()),
        words::own_class(survey.own_class, survey.problem.hill().is_some()),
        distances(&survey.fits, unit, digits),
        "The bounds are certified, and each distance is an estimate between them.".into(),
    ];
    blocks.extend(survey.density.as_ref().map(words::density));
    let sentence = |fit: &SurveyFit| Some(uncertainty::sentence(fit.class, fit.test()?));
    let tests: Option<Vec<String>> = survey.fits.iter().map(sentence).collect();
    if let Some(tests) = tests {
        blocks.push(format!("{}\n  {}", uncertainty::TITLE, tests.join("\n  ")));
        blocks.push(paragraph(uncertainty::CAVEAT));
    }
    blocks.join("\n\n") + "\n"
}

fn distances(fits: &[SurveyFit], unit: Option<Unit>, digits: usize) -> String {
    let distance = match unit {
        Some(unit) => format!("distance ({})", unit.name),
        None => "distance".into(),
    };
    let head = ["class", &distance, "relative", "at least", "at most"];
    let figure = |value: &Decimal| value.rounded(digits.min(SURVEY_DIGITS)).to_string();
    let mut rows = vec![head.map(String::from).to_vec()];
    rows.extend(fits.iter().map(|fit| {
        vec![
            fit.class.name().into(),
            figure(&fit.distance),
            figure(&fit.relative_distance),
            fit.bounds.low.to_string(),
            fit.bounds.high.to_string(),
        ]
    }));
    columns(&rows, 1).join("\n")
}
