//! What errors in the given constants do to a fit, to first order. These are estimates, and no part
//! of what is proved.
//!
//! `docs/uncertainty.md` has the method and its limits.

mod bars;
mod compatibility;
mod observed;
mod subspace;

use algebra::Decimal;
pub use bars::ErrorBars;
pub use compatibility::{ChiSquared, TestOutcome};
use observed::Observed;
pub use observed::{Noise, Sources};
use serde::{Deserialize, Serialize};

use super::estimate::Estimator;
use super::solution::{CriticalPoint, Kind};
use crate::symmetry::Hold;
use crate::tensor::Matrix3;

/// A runner-up could win if its lag is within so many standard deviations.
const REACH: f64 = 2.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Uncertainty {
    pub outcome: TestOutcome,
    /// `None` where the minimum is too flat, or the fit too near a higher symmetry.
    pub bars: Option<ErrorBars>,
    /// The distance of another local minimum that could be the nearest within the errors.
    pub runner_up: Option<Decimal>,
    /// Whether one tensor of a pair has no errors, and so takes no part in the test.
    pub is_partial: bool,
}

impl Uncertainty {
    /// Of the nearest tensor, whose axes are the rows of `frame`.
    pub fn new(estimator: &Estimator, noise: &Noise, frame: &Matrix3<f64>) -> Self {
        let (class, tensors) = (estimator.class(), Observed::all(estimator, noise));
        let tested: Vec<Observed> = tensors
            .iter()
            .zip(&noise.0)
            .filter(|pair| pair.1.is_some())
            .map(|pair| pair.0.clone())
            .collect();
        let is_partial = tested.len() < tensors.len();
        let hold = estimator.hold();
        let own_frame = if is_partial && *hold == Hold::Nothing {
            observed::nearest_frame(class, &tested)
        } else {
            *frame
        };

        let outcome = compatibility::test(class, hold, &observed::turned(&own_frame, &tested));
        let bars = match outcome {
            TestOutcome::NearHigher(_) => None,
            _ => ErrorBars::new(class, hold, &observed::turned(frame, &tensors), frame),
        };
        Self {
            outcome,
            bars,
            runner_up: None,
            is_partial,
        }
    }

    /// The same, where the `farther` critical points are known, nearest first.
    pub fn among<'a>(
        estimator: &Estimator,
        noise: &Noise,
        frame: &Matrix3<f64>,
        farther: impl Iterator<Item = &'a CriticalPoint>,
    ) -> Self {
        let (class, tensors) = (estimator.class(), Observed::all(estimator, noise));
        let could_win = |rival: &&CriticalPoint| {
            let (lead, deviation) = bars::lead(class, &tensors, [frame, &rival.axes]);
            lead < REACH * deviation
        };
        let runner_up = farther
            .filter(|point| matches!(point.kind, Kind::Minimum | Kind::Degenerate))
            .find(could_win);
        Self {
            runner_up: runner_up.map(|rival| rival.distance.clone()),
            ..Self::new(estimator, noise, frame)
        }
    }
}
