//! The nearest tensor of one class: the value from which every output is drawn.

use algebra::{Decimal, power_of_ten};
use elasticity::fit::{self, Bounds, Metric, Problem, Surveyed};
use elasticity::symmetry::{Class, Labels};
use elasticity::tensor::rotation::transposed;
use elasticity::tensor::{Matrix3, Voigt, kelvin, map, matrix, voigt};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

use super::assessment::{Assessment, SymmetryTest};

/// Enough digits to name an `f64` to within a unit in its last place.
pub const FLOAT_DIGITS: usize = 18;

/// A tensor, or pair, of one class. `R` is the route by which it was found, and so says how far
/// its figures can be trusted: an estimate cannot be passed where an [`ExactFit`] is wanted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClassFit<R> {
    /// The class that was asked for.
    pub class: Class,
    /// That of the distances and their bounds. The constants are always those of a stiffness.
    pub metric: Metric,
    pub distance: Decimal,
    pub relative_distance: Decimal,
    /// On the least distance. They are certified by either route.
    pub bounds: Bounds,
    /// Its rows are the axes of the normal form.
    pub rotation: Matrix3<Decimal>,
    /// Those of its axes.
    pub labels: Labels,
    /// The independent constants of the Hooke tensor, then those of the Hill tensor. They stand at
    /// [`Self::places`].
    pub constants: Vec<Vec<Decimal>>,
    /// The least and the greatest factor by which the fit changes the energy of a strain, if the
    /// input is positive definite. Floats give them.
    pub energy_ratios: Option<[f64; 2]>,
    /// Where errors were given. It is an estimate by either route.
    pub uncertainty: Option<Assessment>,
    /// What only this route gives.
    pub detail: R,
}

/// By the exact route: each decimal is correct to the digits asked for.
pub type ExactFit = ClassFit<fit::Fit>;

/// From a survey: a tensor of the class whose distance lies within the bounds.
pub type SurveyFit = ClassFit<Estimated>;

/// The route on which floats find the axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Estimated;

/// What a view that serves both routes needs of either.
pub trait Route: Sized {
    /// The fitted Hooke (0) or Hill (1) tensor: in the frame of the input, and in its own axes.
    fn matrices(fit: &ClassFit<Self>, part: usize) -> [Voigt<f64>; 2];
}

impl Route for fit::Fit {
    fn matrices(fit: &ExactFit, part: usize) -> [Voigt<f64>; 2] {
        let tensor = &fit.detail.tensors[part];
        [&tensor.nearest, &tensor.normal_form].map(|entries| map(entries, Decimal::to_f64))
    }
}

impl Route for Estimated {
    fn matrices(fit: &SurveyFit, part: usize) -> [Voigt<f64>; 2] {
        let constants: Vec<f64> = fit.constants[part].iter().map(Decimal::to_f64).collect();
        let normal_form = map(&fit.class.doubled(&constants), |entry| entry / 2.0);
        let nearest = voigt::turned(&transposed(&fit.axes()), &normal_form);
        let symmetric = matrix(|i, j| nearest[i.min(j)][i.max(j)]);
        [symmetric, normal_form]
    }
}

impl<R: Route> ClassFit<R> {
    pub(super) fn with_energy_ratios(self, problem: &Problem) -> Self {
        let input = map(problem.measured(0), |entry| {
            entry.to_f64().unwrap_or_default()
        });
        let found = kelvin::energy_ratios(&input, &R::matrices(&self, 0)[0]);
        let energy_ratios = found.map(|ratios| {
            if self.distance.is_zero() {
                [1.0; 2]
            } else {
                ratios
            }
        });
        Self {
            energy_ratios,
            ..self
        }
    }
}

impl<R> ClassFit<R> {
    /// The rotation, in floats.
    pub fn axes(&self) -> Matrix3<f64> {
        map(&self.rotation, Decimal::to_f64)
    }

    /// The same with the usual labels, under which the chief axis has its known row.
    pub fn usual_axes(&self) -> Matrix3<f64> {
        self.labels.inverse().of_frame(&self.axes())
    }

    /// The row and the column of each of the constants.
    pub fn places(&self) -> Vec<(usize, usize)> {
        self.labels.places(self.class)
    }

    /// Where errors were given.
    pub fn test(&self) -> Option<&SymmetryTest> {
        self.uncertainty.as_ref().map(|known| &known.test)
    }
}

/// Floats found the axes, so no figure of a survey has more digits than this.
pub const SURVEY_DIGITS: usize = 12;

impl SurveyFit {
    pub fn of_surveyed(problem: &Problem, surveyed: Surveyed) -> Self {
        let class = surveyed.class;
        let fit = Self {
            class,
            metric: problem.metric(),
            distance: surveyed.distance,
            relative_distance: surveyed.relative_distance,
            bounds: surveyed.bounds,
            rotation: map(&surveyed.frame, |&entry| beside_one(entry)),
            labels: Labels::default(),
            constants: surveyed.constants.iter().map(|all| rounded(all)).collect(),
            energy_ratios: None,
            uncertainty: surveyed
                .uncertainty
                .map(|raw| Assessment::new(class, Labels::default(), raw)),
            detail: Estimated,
        };
        fit.with_energy_ratios(problem)
    }
}

/// To the last place of the [`SURVEY_DIGITS`] of 1.
fn beside_one(value: f64) -> Decimal {
    let places = SURVEY_DIGITS as i64 - 1;
    Decimal::of_units(
        &((value * 10f64.powi(places as i32)).round() as i64).into(),
        -places,
    )
}

/// Each to the last place of the largest.
fn rounded(constants: &[BigRational]) -> Vec<Decimal> {
    let size = |constant: &&BigRational| constant.to_f64().unwrap_or_default().abs();
    let largest = constants.iter().max_by(|a, b| size(a).total_cmp(&size(b)));
    let largest = largest
        .map(|largest| Decimal::of(largest, 1))
        .unwrap_or_default();
    constants
        .iter()
        .map(|constant| beside(&largest, constant))
        .collect()
}

/// Rounded to the place of the last of the [`SURVEY_DIGITS`] of a number of this size.
fn beside(size: &Decimal, value: &BigRational) -> Decimal {
    let place = size.exponent() + 1 - SURVEY_DIGITS as i64;
    let (unit_above, unit_below) = power_of_ten(place).into_raw();
    let (numerator, denominator) = (value.numer() * unit_below, value.denom() * unit_above);
    let units = (numerator * 2u8 + &denominator).div_floor(&(denominator * 2u8));
    Decimal::of_units(&units, place)
}
