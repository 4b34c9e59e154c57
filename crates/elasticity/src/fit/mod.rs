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
mod held;
mod isolation;
mod landscape;
mod minimisers;
mod moduli;
mod paper;
mod problem;
mod questions;
mod ranking;
mod rounding;
mod solution;
mod solve;
mod survey;
mod system;
mod tradeoff;
mod uncertainty;
mod verdict;

pub use bounds::Bounds;
pub use certificate::Certificate;
pub use comparison::{Comparison, ComparisonProof};
pub use estimate::{Estimate, EstimatedPart, Estimator};
pub use fault::SolveError;
pub use problem::Problem;
pub use solution::*;
pub use solve::{Event, MAX_DIGITS, solve};
pub use survey::{Surveyed, survey};
pub use system::{WrittenSystem, lambda3_polynomial, written_system};
pub use tradeoff::{Compromise, tradeoff};
pub use uncertainty::{ChiSquared, ErrorBars, Noise, Sources, TestOutcome, Uncertainty};
pub use verdict::{Grounds, Nature, Verdict};

#[cfg(test)]
mod tests;
