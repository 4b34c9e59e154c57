//! The nearest tensor of any class: estimate, certificate, exact solution and verdict.
//!
//! [`solve`] reads like the method. What tells one class from another is in [`crate::symmetry`].

mod ascent;
mod bounds;
mod certificate;
mod comparison;
mod conditioning;
mod continuum;
mod critical;
mod describe;
mod estimate;
mod fault;
mod figures;
mod grid;
mod held;
mod isolation;
mod landscape;
mod least_squares;
mod metric;
mod minimisers;
mod moduli;
mod noise;
mod paper;
mod problem;
mod questions;
mod ranking;
mod revolution;
mod rounding;
mod solution;
mod solve;
mod survey;
mod system;
mod tradeoff;
mod uncertainty;
mod verdict;
mod weighted;

pub use bounds::Bounds;
pub use certificate::Certificate;
pub use comparison::{Comparison, ComparisonProof};
pub use estimate::{Estimate, EstimatedPart, Estimator};
pub use fault::SolveError;
pub use metric::Metric;
pub use noise::{Noise, Sources, decorrelated};
pub use problem::Problem;
pub use solution::*;
pub use solve::{Event, MAX_DIGITS, solve};
pub use survey::{Surveyed, survey};
pub use system::{WrittenSystem, lambda3_polynomial, written_system};
pub use tradeoff::{Compromise, tradeoff};
pub use uncertainty::{Assessor, ChiSquared, ErrorBars, Found, TestOutcome, Uncertainty};
pub use verdict::{Grounds, Nature, Verdict};

#[cfg(test)]
mod tests;
