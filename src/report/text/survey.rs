//! The report of a survey.

use algebra::Decimal;
use elasticity::fit::Metric;
use reader::Unit;

use super::layout::{columns, paragraph};
use crate::report::fit::{SURVEY_DIGITS, SurveyFit};
use crate::report::survey::SurveyReport;
use crate::report::symmetry::NamedSymmetry;
use crate::report::{metric, uncertainty, words};

pub fn survey(
    survey: &SurveyReport,
    named: &NamedSymmetry,
    unit: Option<Unit>,
    digits: usize,
) -> String {
    let metric = survey.problem.metric();
    let mut blocks = vec![
        paragraph(&named.in_full()),
        words::own_class(survey.own_class, survey.problem.hill().is_some()),
        distances(survey, unit, digits),
        paragraph(if metric == Metric::Errors {
            "Each lower bound follows from the certified distance that is not weighted."
        } else {
            "The bounds are certified, and each distance is an estimate between them."
        }),
    ];
    blocks.extend(metric::meaning(metric).map(paragraph));
    blocks.extend(energy(&survey.fits).as_deref().map(paragraph));
    blocks.extend(survey.density.as_ref().map(words::density));
    let sentence = |fit: &SurveyFit| Some(uncertainty::sentence(fit.class, fit.test()?));
    let tests: Option<Vec<String>> = survey.fits.iter().map(sentence).collect();
    if let Some(tests) = tests {
        blocks.push(format!("{}\n  {}", uncertainty::TITLE, tests.join("\n  ")));
        let mut assessments = survey
            .fits
            .iter()
            .filter_map(|fit| fit.uncertainty.as_ref());
        if assessments.any(|known| known.blames_percentage) {
            blocks.push(paragraph(uncertainty::VANISHING_PERCENTAGE));
        }
        blocks.push(paragraph(uncertainty::CAVEAT));
    }
    blocks.join("\n\n") + "\n"
}

/// What the last column is, and for which classes the distance misleads.
fn energy(fits: &[SurveyFit]) -> Option<String> {
    fits.first()?.energy_ratios?;
    let meaning = "A fit multiplies the energy of a strain by a factor within its energy ratios.";
    let misleading = fits.iter().filter(|fit| metric::misleads(fit));
    let names: Vec<&str> = misleading.map(|fit| fit.class.name()).collect();
    Some(match names.join(", ") {
        none if none.is_empty() => meaning.into(),
        some => format!(
            "{meaning} Some are far from 1 for their distance: {some}. The metric “log” weighs soft and stiff strains alike."
        ),
    })
}

fn distances(survey: &SurveyReport, unit: Option<Unit>, digits: usize) -> String {
    let fits = &survey.fits;
    let distance = match metric::unit(survey.problem.metric(), unit.map_or("", |unit| unit.name)) {
        none if none.is_empty() => "distance".into(),
        unit => format!("distance ({unit})"),
    };
    let ratios = |[least, greatest]: [f64; 2]| {
        format!("{} to {}", metric::ratio(least), metric::ratio(greatest))
    };
    let head = [
        "class",
        &distance,
        "relative",
        "at least",
        "at most",
        "energy ratios",
    ];
    let figure = |value: &Decimal| value.rounded(digits.min(SURVEY_DIGITS)).to_string();
    let mut rows = vec![head.map(String::from).to_vec()];
    rows.extend(fits.iter().map(|fit| {
        vec![
            fit.class.name().into(),
            figure(&fit.distance),
            figure(&fit.relative_distance),
            fit.bounds.low.to_string(),
            fit.bounds.high.to_string(),
            fit.energy_ratios.map_or_else(|| "—".into(), ratios),
        ]
    }));
    columns(&rows, 1).join("\n")
}
