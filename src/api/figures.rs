//! What comes out, as floats.

use algebra::Decimal;
use elasticity::fit::{self, Bounds, Metric};
use elasticity::symmetry::Class;
use elasticity::tensor::map;

use super::options::Matrix;
use crate::report::{Assessment, ClassFit, Compatibility, HillFigures, Route};

/// One tensor, or pair, of a class. From [`survey`](super::survey()), all but the two bounds are
/// estimates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The class that was fitted.
    pub class: Class,
    /// That of the distances. The tensors are stiffnesses in any.
    pub metric: Metric,
    /// In the norm of the full tensor, or for [`Metric::Errors`] √χ².
    pub distance: f64,
    /// The distance over the norm of the input.
    pub relative_distance: f64,
    /// Certified: no tensor of the class is nearer.
    pub distance_at_least: f64,
    /// Certified: one is within this distance.
    pub distance_at_most: f64,
    /// Its rows are the axes of the normal form, in the frame of the input.
    pub rotation: [[f64; 3]; 3],
    /// The Hooke tensor.
    pub hooke: Fitted,
    /// The Hill tensor of a pair.
    pub hill: Option<Fitted>,
    /// The least and the greatest factor by which the fit changes the energy of a strain, if the
    /// input is positive definite.
    pub energy_ratios: Option<[f64; 2]>,
    /// Where errors were given.
    pub uncertainty: Option<Uncertainty>,
}

/// One tensor of a [`Fit`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fitted {
    /// In the frame of the input.
    pub nearest: Matrix,
    /// In its own axes.
    pub normal_form: Matrix,
    /// The first-order standard deviations of the normal form's independent constants, where there
    /// are error bars. The other entries are NaN.
    pub sigma: Option<Matrix>,
}

/// Estimates, which take the errors as normal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Uncertainty {
    /// The outcome of the test. The figures are `None` where it has none.
    pub compatibility: Compatibility,
    /// Whether the verdict holds even if the numerical search has missed the least χ².
    pub is_certain: bool,
    /// The least that was found for the class, whatever the metric.
    pub chi_squared: Option<f64>,
    /// Of χ².
    pub degrees_of_freedom: Option<usize>,
    /// The chance of a greater χ², if the class holds.
    pub p_value: Option<f64>,
    /// The standard deviation of the axes.
    pub axes_degrees: Option<f64>,
}

/// The input beside a second tensor, in the norm of the full tensor.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// As the two stand.
    pub distance: f64,
    /// With the input turned by `rotation`.
    pub aligned_distance: f64,
    /// Certified: no rotation brings them nearer.
    pub distance_at_least: f64,
    /// The Q for which Q ⋆ input is nearest to the second tensor.
    pub rotation: [[f64; 3]; 3],
}

/// The deviatoric part of a Hill tensor. The sheet is rolled along the input's x₁, and its normal is x₃.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sheet {
    /// Hill's F, G, H, L, M and N of the fit, in its own axes.
    pub coefficients: [f64; 6],
    /// Lankford's r₀, r₄₅ and r₉₀ of the fit. One is NaN where the sheet would not thin.
    pub lankford: [f64; 3],
    /// Those of the input.
    pub input_coefficients: [f64; 6],
    /// Likewise.
    pub input_lankford: [f64; 3],
}

impl Sheet {
    pub(super) fn of(both: &[HillFigures; 2]) -> Self {
        let float = |r: &Option<Decimal>| r.as_ref().map_or(f64::NAN, Decimal::to_f64);
        let [input_coefficients, coefficients] = both
            .each_ref()
            .map(|own| own.coefficients.each_ref().map(Decimal::to_f64));
        let [input_lankford, lankford] = both
            .each_ref()
            .map(|own| own.lankford.each_ref().map(float));
        Self {
            coefficients,
            lankford,
            input_coefficients,
            input_lankford,
        }
    }
}

/// A float that stands for a bound is rounded outwards.
fn outwards(Bounds { low, high, .. }: &Bounds) -> [f64; 2] {
    let at_most = if high.is_zero() {
        0.0
    } else {
        high.to_f64().next_up()
    };
    [low.to_f64().next_down().max(0.0), at_most]
}

impl Comparison {
    pub(super) fn of(comparison: &fit::Comparison) -> Self {
        Self {
            distance: comparison.distance.to_f64(),
            aligned_distance: comparison.aligned_distance.to_f64(),
            distance_at_least: outwards(&comparison.bounds)[0],
            rotation: map(&comparison.rotation.matrix, Decimal::to_f64),
        }
    }
}

impl Fit {
    pub(super) fn of<R: Route>(fit: &ClassFit<R>) -> Self {
        let [distance_at_least, distance_at_most] = outwards(&fit.bounds);
        Self {
            class: fit.class,
            metric: fit.metric,
            energy_ratios: fit.energy_ratios,
            distance: fit.distance.to_f64(),
            relative_distance: fit.relative_distance.to_f64(),
            distance_at_least,
            distance_at_most,
            rotation: fit.axes(),
            hooke: Fitted::of(fit, 0),
            hill: (fit.constants.len() > 1).then(|| Fitted::of(fit, 1)),
            uncertainty: fit.uncertainty.as_ref().map(Uncertainty::of),
        }
    }
}

impl Fitted {
    fn of<R: Route>(fit: &ClassFit<R>, part: usize) -> Self {
        let [nearest, normal_form] = R::matrices(fit, part);
        let known = fit.uncertainty.as_ref();
        let deviations = known.and_then(|known| known.deviations(part));
        Self {
            nearest,
            normal_form,
            sigma: deviations.map(|deviations| in_their_places(fit.places(), deviations)),
        }
    }
}

/// A figure for each independent constant of the class, with NaN in the other entries.
fn in_their_places(places: Vec<(usize, usize)>, figures: &[f64]) -> Matrix {
    let mut matrix = [[f64::NAN; 6]; 6];
    for ((i, j), &figure) in places.into_iter().zip(figures) {
        (matrix[i][j], matrix[j][i]) = (figure, figure);
    }
    matrix
}

impl Uncertainty {
    fn of(known: &Assessment) -> Self {
        let test = &known.test;
        Self {
            compatibility: test.verdict(),
            is_certain: test.is_certain,
            chi_squared: test.chi_squared.as_ref().map(Decimal::to_f64),
            degrees_of_freedom: test.degrees_of_freedom,
            p_value: test.p_value.as_ref().map(Decimal::to_f64),
            axes_degrees: known.axes_degrees,
        }
    }
}
