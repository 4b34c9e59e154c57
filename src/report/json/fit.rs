//! The keys that a fit has by either route.

use algebra::Decimal;
use elasticity::fit::Bounds;

use serde::Serialize;

use super::value::{Keyed, Number, Precision};
use crate::report::assessment::{Assessment, ESTIMATE_DIGITS};
use crate::report::fit::ClassFit;
use crate::report::uncertainty;

/// The last keys of every fit. A figure that both routes give goes here.
#[derive(Serialize)]
pub struct SharedJson {
    #[serde(skip_serializing_if = "Option::is_none")]
    uncertainty: Option<UncertaintyJson>,
    energy_ratios: Option<[Number; 2]>,
}

impl SharedJson {
    pub fn new<R>(fit: &ClassFit<R>) -> Self {
        let known = fit.uncertainty.as_ref();
        Self {
            uncertainty: known.map(|known| UncertaintyJson::new(fit, known)),
            energy_ratios: fit
                .energy_ratios
                .map(|ratios| ratios.map(|ratio| Precision(ESTIMATE_DIGITS).float(ratio))),
        }
    }
}

#[derive(Serialize)]
pub struct DistanceJson {
    distance: Number,
    relative_distance: Number,
}

impl DistanceJson {
    pub fn new<R>(fit: &ClassFit<R>, digits: Precision) -> Self {
        Self {
            distance: digits.number(&fit.distance),
            relative_distance: digits.number(&fit.relative_distance),
        }
    }
}

#[derive(Serialize)]
pub struct BoundsJson {
    distance_at_least: Number,
    distance_at_most: Number,
    gap: Number,
}

impl BoundsJson {
    pub fn new(bounds: &Bounds, digits: Precision) -> Self {
        Self {
            distance_at_least: digits.number(&bounds.low),
            distance_at_most: digits.number(&bounds.high),
            gap: Number(Decimal::of_float(bounds.gap, 2)),
        }
    }
}

#[derive(Serialize)]
struct UncertaintyJson {
    verdict: &'static str,
    chi_squared: Option<Number>,
    degrees_of_freedom: Option<usize>,
    p_value: Option<Number>,
    normal_form: Option<Keyed<Number>>,
    axes_degrees: Option<Number>,
    tilt_degrees: Option<[Option<Number>; 3]>,
    runner_up: Option<Number>,
    sentences: Vec<String>,
    certain: bool,
    unweighted_chi_squared: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hill_normal_form: Option<Keyed<Number>>,
}

impl UncertaintyJson {
    fn new<R>(fit: &ClassFit<R>, known: &Assessment) -> Self {
        let (test, digits) = (&known.test, Precision(ESTIMATE_DIGITS));
        let angle = |degrees: Option<f64>| degrees.map(|degrees| digits.float(degrees));
        let deviations = |part: usize| {
            let figure = |&deviation: &f64| Decimal::of_float(deviation, ESTIMATE_DIGITS);
            let figures: Vec<Decimal> = known.deviations(part)?.iter().map(figure).collect();
            Some(digits.constants(&fit.places(), &figures))
        };
        Self {
            verdict: uncertainty::key(test.verdict()),
            chi_squared: digits.optional(test.chi_squared.as_ref()),
            degrees_of_freedom: test.degrees_of_freedom,
            p_value: digits.optional(test.p_value.as_ref()),
            normal_form: deviations(0),
            axes_degrees: angle(known.axes_degrees),
            tilt_degrees: known.tilt_degrees.map(|tilts| tilts.map(angle)),
            runner_up: digits.optional(known.runner_up.as_ref()),
            sentences: uncertainty::sentences(fit.class, known),
            certain: test.is_certain,
            unweighted_chi_squared: known
                .unweighted_chi_squared
                .map(|value| digits.float(value)),
            hill_normal_form: deviations(1),
        }
    }
}
