//! What a survey finds for one input.

use algebra::Decimal;
use elasticity::fit::{self, Noise, Problem};
use elasticity::symmetry::Class;

use super::fit::SurveyFit;

/// A fit for each class that the input can be fitted to.
#[derive(Clone, Debug, PartialEq)]
pub struct SurveyReport {
    pub problem: Problem,
    /// The highest class, above the triclinic, that the input has exactly.
    pub own_class: Option<Class>,
    /// No class comes before one of higher symmetry.
    pub fits: Vec<SurveyFit>,
    /// In kg/m³, where it is known.
    pub density: Option<Decimal>,
}

impl SurveyReport {
    pub fn new(problem: Problem, noise: Option<&Noise>) -> Self {
        let (own_class, surveyed) = fit::survey(&problem, noise);
        let fits = surveyed
            .map(|class| SurveyFit::of_surveyed(&problem, class))
            .collect();
        Self {
            problem,
            own_class,
            fits,
            density: None,
        }
    }

    /// A single tensor that has no other class is triclinic. Of such a pair, nothing is known.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn input_class(&self) -> Option<Class> {
        let is_single = self.problem.hill().is_none();
        self.own_class.or(is_single.then_some(Class::Triclinic))
    }
}
