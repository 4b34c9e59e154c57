//! Standard deviations of the normal form and of the axes, by implicit differentiation of the
//! Euler–Lagrange equations.

use std::array::from_fn;

use algebra::Ring;
use nalgebra::{Matrix3 as Dense, Vector3};
use serde::{Deserialize, Serialize};

use super::observed::{self, Observed};
use crate::fit::ascent::Terrain;
use crate::fit::estimate::EstimatedPart;
use crate::fit::landscape::projected;
use crate::fit::least_squares::Response;
use crate::fit::problem::Problem;
use crate::symmetry::{Class, Hold};
use crate::tensor::rotation::{IDENTITY, cross, scaled_quaternion, trace, transposed};
use crate::tensor::{Matrix3, Voigt, matrix, voigt};

/// Past so many degrees, a turn is no longer small.
const MOST_DEGREES: f64 = 10.0;

/// Beside the gain, a stiffness below this is that of a flat direction.
const FLAT: f64 = 1e-9;

/// A deviation below this share of the largest is rounding.
const RESOLUTION: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ErrorBars {
    /// For each tensor, the standard deviations of the class's constants.
    pub constants: Vec<Vec<f64>>,
    /// The covariance, in radians², of the small turn of the fit about its own axes. A turn that
    /// changes nothing is left out.
    pub turn: Matrix3<f64>,
}

impl ErrorBars {
    /// Of the fit that is nearest in the problem's metric, which has these `parts` and this `frame`.
    pub(super) fn of_nearest(
        problem: &Problem,
        tensors: &[Observed],
        frame: &Matrix3<f64>,
        parts: &[EstimatedPart],
    ) -> Option<Self> {
        let (class, tensors) = (problem.class(), observed::turned(frame, tensors));
        let follower = Follower::new(class, problem.hold(), &tensors)?;
        let derivative = problem.metric().derivative_at(&parts[0].normal_form);
        let response = |moved: usize, source: &Voigt<f64>| {
            let turn = follower.turn(moved, source);
            let change = |(part, tensor): (usize, &Observed)| {
                let by_turn = voigt::spin_about(&turn, &tensor.anisotropic);
                let own = f64::from(part == moved);
                let kept = projected(class, &matrix(|i, j| by_turn[i][j] + own * source[i][j]));
                derivative.as_ref().map_or(kept, |at| at.backwards(&kept))
            };
            Response {
                turn,
                changes: tensors.iter().enumerate().map(change).collect(),
            }
        };
        let mut responses = Vec::new();
        for (moved, tensor) in tensors.iter().enumerate() {
            responses.extend(tensor.sources.iter().map(|source| response(moved, source)));
        }
        let normal_forms: Vec<Voigt<f64>> = parts.iter().map(|part| part.normal_form).collect();
        Self::new(class, frame, &normal_forms, &responses)
    }

    /// From the fit's response to each independent source of error.
    pub(super) fn new(
        class: Class,
        frame: &Matrix3<f64>,
        normal_forms: &[Voigt<f64>],
        responses: &[Response],
    ) -> Option<Self> {
        responses.first()?;
        let mut variances = vec![vec![0.0; class.constants().len()]; normal_forms.len()];
        let mut covariance = Matrix3::<f64>::default();
        for Response { turn, changes } in responses {
            covariance = matrix(|i, j| covariance[i][j] + turn[i] * turn[j]);
            let idle_turn = to_least_angle(class, frame, turn);
            for ((variances, change), form) in variances.iter_mut().zip(changes).zip(normal_forms) {
                let by_turn = voigt::spin_about(&idle_turn, form);
                let changes = class.constants_of(&matrix(|i, j| change[i][j] + by_turn[i][j]));
                variances
                    .iter_mut()
                    .zip(changes)
                    .for_each(|(variance, change)| *variance += change.square());
            }
        }
        let deviations = |(variances, form): (Vec<f64>, &Voigt<f64>)| {
            let floor = RESOLUTION
                * variances
                    .iter()
                    .fold(RESOLUTION * voigt::inner(form, form).sqrt(), |top, x| {
                        x.sqrt().max(top)
                    });
            variances
                .into_iter()
                .map(|x| if x.sqrt() < floor { 0.0 } else { x.sqrt() })
                .collect()
        };
        let turn = if trace(&covariance) < RESOLUTION.powi(3) {
            Matrix3::default()
        } else {
            covariance
        };
        let bars = Self {
            constants: variances
                .into_iter()
                .zip(normal_forms)
                .map(deviations)
                .collect(),
            turn,
        };
        (bars.degrees() <= MOST_DEGREES).then_some(bars)
    }

    /// The root mean square of the angle by which the fit turns.
    pub fn degrees(&self) -> f64 {
        trace(&self.turn).sqrt().to_degrees()
    }

    /// The same of the angle by which one of its axes tilts.
    pub fn tilt_degrees(&self, axis: usize) -> f64 {
        (trace(&self.turn) - self.turn[axis][axis])
            .max(0.0)
            .sqrt()
            .to_degrees()
    }
}

/// How the best frame follows the data: the stiffness of the gain times the turn is the change of
/// its slopes.
struct Follower {
    class: Class,
    /// Each tensor as it enters the gain, and the factor by which it does.
    tensors: Vec<(Voigt<f64>, f64)>,
    compliance: Dense<f64>,
}

impl Follower {
    fn new(class: Class, hold: &Hold, tensors: &[Observed]) -> Option<Self> {
        let (landscape, factors) = observed::landscape(class, tensors);
        let mut compliance = Dense::zeros();
        if class.has_axes() {
            let free = Dense::from_diagonal(&Vector3::from_fn(|axis, _| {
                f64::from(hold.lets_turn(class, axis))
            }));
            let stiffness =
                free * landscape.near(&IDENTITY).stiffness * free + Dense::identity() - free;
            (stiffness - Dense::identity() * FLAT * landscape.gain(&IDENTITY)).cholesky()?;
            compliance = free * stiffness.cholesky()?.inverse() * free;
        }
        Some(Self {
            class,
            tensors: landscape.tensors.into_iter().zip(factors).collect(),
            compliance,
        })
    }

    fn turn(&self, part: usize, change: &Voigt<f64>) -> [f64; 3] {
        let (tensor, factor) = &self.tensors[part];
        let [fit, kept] = [tensor, change].map(|whole| projected(self.class, whole));
        let slope = |axis: usize| {
            voigt::inner(&kept, &voigt::spin(axis, tensor))
                + voigt::inner(&fit, &voigt::spin(axis, change))
        };
        (self.compliance * Vector3::from_fn(|axis, _| 2.0 * factor * slope(axis))).into()
    }
}

/// Where any turn about the chief axis gives a normal form, Q is the least rotation, whose
/// quaternion (w, v) has no component along that axis. It stays so if w·ω + ω × v has none.
/// This is the further turn, about that axis, which sees to it.
fn to_least_angle(class: Class, frame: &Matrix3<f64>, turn: &[f64; 3]) -> [f64; 3] {
    let [w, v @ ..] = scaled_quaternion(frame);
    from_fn(|axis| {
        if class.idle_axis() == Some(axis) {
            -cross(turn, &v)[axis] / w - turn[axis]
        } else {
            0.0
        }
    })
}

/// By how much the gain in the first frame exceeds that in the second, and the standard deviation
/// of that.
pub fn lead(class: Class, tensors: &[Observed], frames: [&Matrix3<f64>; 2]) -> (f64, f64) {
    let (mut lead, mut deviation) = (0.0, 0.0);
    for tensor in tensors {
        let fit = |frame: &Matrix3<f64>| {
            voigt::turned(
                &transposed(frame),
                &projected(class, &voigt::turned(frame, &tensor.anisotropic)),
            )
        };
        let [first, second] = frames.map(fit);
        let difference =
            matrix(|i, j| tensor.weight * (first[i][j] - second[i][j]) / tensors[0].norm);
        lead += voigt::inner(&difference, &tensor.anisotropic);
        deviation = (2.0 * tensor.deviation_along(&difference)).hypot(deviation);
    }
    (lead, deviation)
}
