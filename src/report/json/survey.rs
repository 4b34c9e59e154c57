//! The keys of a survey.

use algebra::Decimal;
use elasticity::symmetry::Class;
use elasticity::tensor::map;
use reader::Unit;
use serde::Serialize;

use super::fit::{BoundsJson, DistanceJson, SharedJson};
use super::frames::HeldJson;
use super::symmetry::SymmetryJson;
use super::value::{Keyed, Number, Numbers, Precision};
use crate::report::fit::FLOAT_DIGITS;
use crate::report::fit::SurveyFit;
use crate::report::survey::SurveyReport;
use crate::report::symmetry::NamedSymmetry;

const DIGITS: Precision = Precision(FLOAT_DIGITS);

#[derive(Serialize)]
pub struct SurveyJson {
    input: Numbers<6>,
    unit: Option<&'static str>,
    input_class: Option<&'static str>,
    classes: Keyed<Option<SurveyFitJson>>,
    density: Option<Number>,
    symmetry: SymmetryJson,
    held: Option<HeldJson>,
    metric: &'static str,
}

impl SurveyJson {
    pub fn new(survey: &SurveyReport, named: &NamedSymmetry, unit: Option<Unit>) -> Self {
        let input = survey.problem.measured(0);
        let entry = |class: Class| {
            let fit = survey.fits.iter().find(|fit| fit.class == class);
            (class.name(), fit.map(SurveyFitJson::new))
        };
        Self {
            input: DIGITS.matrix(&map(input, |entry| Decimal::of(entry, FLOAT_DIGITS))),
            unit: unit.map(|unit| unit.name),
            input_class: survey.input_class().map(Class::name),
            classes: Class::ALL.into_iter().map(entry).collect(),
            density: DIGITS.optional(survey.density.as_ref()),
            symmetry: SymmetryJson::new(named, DIGITS),
            held: HeldJson::new(survey.problem.hold()),
            metric: survey.problem.metric().name(),
        }
    }
}

#[derive(Serialize)]
struct SurveyFitJson {
    #[serde(flatten)]
    distance: DistanceJson,
    #[serde(flatten)]
    bounds: BoundsJson,
    normal_form: Keyed<Number>,
    rotation: Numbers<3>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hill_normal_form: Option<Keyed<Number>>,
    #[serde(flatten)]
    shared: SharedJson,
}

impl SurveyFitJson {
    fn new(fit: &SurveyFit) -> Self {
        let hill = fit.constants.get(1);
        Self {
            distance: DistanceJson::new(fit, DIGITS),
            bounds: BoundsJson::new(&fit.bounds, DIGITS),
            normal_form: DIGITS.constants(&fit.places(), &fit.constants[0]),
            rotation: DIGITS.matrix(&fit.rotation),
            hill_normal_form: hill.map(|hill| DIGITS.constants(&fit.places(), hill)),
            shared: SharedJson::new(fit),
        }
    }
}
