//! A solution as words, tables, JSON and files. The core says what to show; each front end says
//! how.

pub mod certificate;
pub mod export;
pub mod json;
pub mod series;
pub mod survey;
pub mod system;
pub mod tables;
pub mod text;
pub mod uncertainty;
pub mod words;

use algebra::Decimal;
pub use elasticity::fit::Bounds;
use elasticity::fit::{Estimator, Noise, Problem, Solution, Uncertainty};
use elasticity::symmetry::Class;
use elasticity::tensor::{Voigt, map};
use reader::Unit;

/// Everything that is reported about one input.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub problem: Problem,
    pub solution: Solution,
    pub bounds: Bounds,
    /// Of the Hooke tensor, where it is known.
    pub unit: Option<Unit>,
    pub title: String,
    /// For each nearest tensor, where the errors are known.
    pub uncertainties: Vec<Uncertainty>,
}

impl Report {
    /// With no unit, title or errors.
    pub fn new(problem: Problem, solution: Solution, bounds: Bounds) -> Self {
        Self {
            problem,
            solution,
            bounds,
            unit: None,
            title: String::new(),
            uncertainties: Vec::new(),
        }
    }

    pub fn set_noise(&mut self, noise: Option<&Noise>) {
        let of_noise =
            |noise| Uncertainty::of_solution(&Estimator::new(&self.problem), noise, &self.solution);
        self.uncertainties = noise.map(of_noise).unwrap_or_default();
    }

    pub fn class(&self) -> Class {
        self.problem.class()
    }

    /// The measured Hooke (0) or Hill (1) tensor, to as many digits as the figures have.
    pub fn input(&self, part: usize) -> Voigt<Decimal> {
        let digits = self.solution.digits.max(json::FLOAT_DIGITS) + 3;
        map(&self.problem.parts()[part].matrix, |entry| {
            Decimal::of(entry, digits)
        })
    }
}
