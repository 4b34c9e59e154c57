//! What errors in the given constants do to a fit. These are estimates, and no part of what is
//! proved.
//!
//! `docs/uncertainty.md` has the method and its limits.

mod bars;
mod compatibility;
mod observed;

use algebra::{Decimal, Ring};
pub use bars::ErrorBars;
pub use compatibility::{ChiSquared, TestOutcome};
use observed::Observed;
use serde::{Deserialize, Serialize};

use super::estimate::Estimator;
use super::least_squares::{LeastSquares, WeightedFit};
use super::metric::Metric;
use super::noise::Noise;
use super::problem::Problem;
use super::solution::{CriticalPoint, Kind};
use crate::symmetry::Class;
use crate::tensor::Matrix3;

/// A runner-up could win if its lag is within so many standard deviations.
const REACH: f64 = 2.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Uncertainty {
    pub outcome: TestOutcome,
    /// Whether the verdict holds even if the search for the least χ² has missed it.
    pub is_certain: bool,
    /// `None` where the minimum is too flat, or the fit too near a higher symmetry.
    pub bars: Option<ErrorBars>,
    /// The highest class that is within the noise of the weighted fit.
    pub near_higher: Option<Class>,
    /// The distance of another local minimum that could be the nearest within the errors.
    pub runner_up: Option<Decimal>,
    /// χ² of this very fit, if it lies outside the weighted fit's region of 95% confidence.
    pub unweighted_chi_squared: Option<f64>,
    /// Whether one tensor of a pair has no errors, and so takes no part in the test.
    pub is_partial: bool,
    /// See [`Noise::has_vanishing_percentage`].
    pub has_vanishing_percentage: bool,
}

/// A fit, as far as its errors depend on it.
pub struct Found<'a> {
    /// Its rows are the axes of the normal form.
    pub frame: Matrix3<f64>,
    /// A lower bound on the distance, in the problem's metric.
    pub distance_at_least: f64,
    /// Whether the input has the class exactly.
    pub is_exact: bool,
    /// The critical points that are farther, where those are known, nearest first.
    pub farther: Vec<&'a CriticalPoint>,
}

/// Assesses the fits of one input. It keeps each class's least χ², which the lower classes need.
pub struct Assessor<'a> {
    noise: &'a Noise,
    search: LeastSquares,
}

impl<'a> Assessor<'a> {
    pub fn new(problem: &Problem, noise: &'a Noise) -> Self {
        Self {
            noise,
            search: LeastSquares::new(problem, noise),
        }
    }

    /// `start` is the frame of the unweighted fit.
    pub(super) fn weighted_fit(&mut self, class: Class, start: Matrix3<f64>) -> WeightedFit {
        self.search.fit(class, &[start])
    }

    pub(super) fn search(&self) -> &LeastSquares {
        &self.search
    }

    /// `problem` is that of [`Self::new`], with the class of the fit.
    pub fn assess(&mut self, problem: &Problem, found: &Found<'_>) -> Uncertainty {
        let (class, estimator) = (problem.class(), Estimator::new(problem));
        let others = found.farther.iter().map(|point| point.axes);
        let weighted = self
            .search
            .fit(class, &others.chain([found.frame]).collect::<Vec<_>>());
        let is_partial = self.noise.tensors.iter().any(Option::is_none);
        let outcome = match compatibility::test(&mut self.search, class) {
            // Floats would not see a flaw in the last digits.
            TestOutcome::BuiltIn if self.noise.is_zero() && !found.is_exact && !is_partial => {
                TestOutcome::RuledOut
            }
            TestOutcome::Tested(test) if found.is_exact => {
                TestOutcome::Tested(ChiSquared { value: 0.0, ..test })
            }
            outcome => outcome,
        };

        let tensors = Observed::all(&estimator, self.noise);
        let parts = estimator.with_axes(&found.frame, estimator.weight).parts;
        let near_higher = compatibility::higher_class_nearby(&mut self.search, class);
        let bars = match problem.metric() {
            _ if near_higher.is_some() => None,
            Metric::Errors => ErrorBars::new(
                class,
                &weighted.frame,
                &weighted.normal_forms,
                &self.search.responses(class, &weighted),
            ),
            _ => ErrorBars::of_nearest(problem, &tensors, &found.frame, &parts),
        };
        let could_win = |rival: &&&CriticalPoint| {
            let (lead, deviation) = bars::lead(class, &tensors, [&found.frame, &rival.axes]);
            matches!(rival.kind, Kind::Minimum | Kind::Degenerate) && lead < REACH * deviation
        };

        // Only one tensor can be fitted by its errors.
        let is_offered =
            problem.hill().is_none() && problem.metric() != Metric::Errors && weighted.is_feasible;
        let own = self
            .search
            .chi_squared_of(parts.iter().map(|part| part.fitted));
        let excess = ChiSquared {
            value: own - weighted.chi_squared,
            degrees_of_freedom: class.free_parameters(),
        };
        Uncertainty {
            outcome,
            is_certain: self.is_certain(problem, outcome, found.distance_at_least),
            bars,
            near_higher,
            runner_up: found
                .farther
                .iter()
                .find(could_win)
                .map(|rival| rival.distance.clone()),
            unweighted_chi_squared: (is_offered && !found.is_exact && excess.rejects())
                .then_some(own),
            is_partial,
            has_vanishing_percentage: self.noise.has_vanishing_percentage,
        }
    }

    /// Any fit bounds χ² from above, so what is not rejected needs no global search. From below,
    /// χ² ≥ distance²/λ, with λ the largest eigenvalue of Σ.
    fn is_certain(&self, problem: &Problem, outcome: TestOutcome, distance_at_least: f64) -> bool {
        let has_no_search = problem.is_held() || !problem.class().has_axes();
        let weights = problem
            .parts()
            .iter()
            .map(|part| super::landscape::float(&part.weight));
        let variances = self
            .search
            .widest_deviations()
            .zip(weights)
            .map(|(sigma, weight)| weight * sigma.square());
        let at_least = match problem.metric() {
            _ if self.noise.tensors.iter().any(Option::is_none) => 0.0,
            Metric::Stiffness => {
                distance_at_least.square() / variances.fold(f64::MIN_POSITIVE, f64::max)
            }
            Metric::Errors => distance_at_least.square(),
            Metric::Compliance | Metric::Log => 0.0,
        };
        match outcome {
            _ if has_no_search => true,
            TestOutcome::Tested(test) => {
                !test.rejects()
                    || ChiSquared {
                        value: at_least.min(test.value),
                        ..test
                    }
                    .rejects()
            }
            TestOutcome::Inherited(..) | TestOutcome::BuiltIn => true,
            TestOutcome::RuledOut => self.noise.is_zero(),
            TestOutcome::NearHigher(..) => false,
        }
    }
}
