//! Standard deviations of the normal form and of the axes, by implicit differentiation of the
//! Euler–Lagrange equations.

use std::array::from_fn;

use algebra::Ring;
use nalgebra::{Matrix3 as Dense, Vector3};
use serde::{Deserialize, Serialize};

use super::observed::{self, Observed};
use crate::fit::landscape::projected;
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
    /// `tensors` have been turned into the `frame` of the fit.
    pub fn new(
        class: Class,
        hold: &Hold,
        tensors: &[Observed],
        frame: &Matrix3<f64>,
    ) -> Option<Self> {
        let response = Response::new(class, hold, tensors)?;
        let mut variances = vec![vec![0.0; class.constants().len()]; tensors.len()];
        let mut covariance = Matrix3::<f64>::default();
        for (moved, tensor) in tensors.iter().enumerate() {
            for source in &tensor.sources {
                let turn = response.turn(moved, source);
                covariance = matrix(|i, j| covariance[i][j] + turn[i] * turn[j]);

                let turn = with_least_angle(class, frame, turn);
                for (part, variances) in variances.iter_mut().enumerate() {
                    let by_turn = voigt::spin_about(&turn, &tensors[part].anisotropic);
                    let change = matrix(|i, j| {
                        by_turn[i][j] + if part == moved { source[i][j] } else { 0.0 }
                    });
                    let changes = class.constants_of(&projected(class, &change));
                    variances
                        .iter_mut()
                        .zip(changes)
                        .for_each(|(variance, change)| *variance += change.square());
                }
            }
        }

        let deviations = |(variances, tensor): (Vec<f64>, &Observed)| {
            let floor = RESOLUTION
                * variances
                    .iter()
                    .fold(RESOLUTION * tensor.norm, |top, x| x.sqrt().max(top));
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
            constants: variances.into_iter().zip(tensors).map(deviations).collect(),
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
struct Response {
    class: Class,
    /// Each tensor as it enters the gain, and the factor by which it does.
    tensors: Vec<(Voigt<f64>, f64)>,
    compliance: Dense<f64>,
}

impl Response {
    fn new(class: Class, hold: &Hold, tensors: &[Observed]) -> Option<Self> {
        let (landscape, factors) = observed::landscape(class, tensors);
        let mut compliance = Dense::zeros();
        if class.has_axes() {
            let free = Dense::from_diagonal(&Vector3::from_fn(|axis, _| {
                f64::from(hold.lets_turn(class, axis))
            }));
            let stiffness =
                free * landscape.derivatives(&IDENTITY).1 * free + Dense::identity() - free;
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
fn with_least_angle(class: Class, frame: &Matrix3<f64>, turn: [f64; 3]) -> [f64; 3] {
    let [w, v @ ..] = scaled_quaternion(frame);
    from_fn(|axis| {
        if class.idle_axis() == Some(axis) {
            -cross(&turn, &v)[axis] / w
        } else {
            turn[axis]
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
