//! Every class at once, each with a certificate and no Gröbner stage.

use algebra::Decimal;
use num_traits::Zero;

use super::certificate::Certificate;
use super::estimate::Estimator;
use super::problem::Problem;
use super::uncertainty::{Noise, Uncertainty};
use crate::symmetry::{Class, Model, own_class};
use crate::tensor::map;

pub struct Surveyed {
    pub class: Class,
    pub certificate: Certificate,
    /// Whether the input is known to have the class exactly.
    pub is_exact: bool,
    pub uncertainty: Option<Uncertainty>,
}

/// The class that the input has exactly, if any, and the classes that can be fitted to it, each as
/// it is asked for.
pub fn survey(
    problem: &Problem,
    noise: Option<&Noise>,
) -> (Option<Class>, impl Iterator<Item = Surveyed>) {
    let own = own_class(problem.parts());
    let mut terms = Vec::new();
    let surveyed = Class::ALL.into_iter().filter_map(move |class| {
        let problem = problem.clone().with_class(class).ok()?;
        let model = Model::new(class, problem.parts(), &terms);
        let certificate = Certificate::new(&problem, &model);
        terms = model.terms;
        let frame = || map(&certificate.witness.frame, Decimal::to_f64);
        let uncertainty =
            noise.map(|noise| Uncertainty::new(&Estimator::new(&problem), noise, &frame()));
        let is_exact = if problem.is_held() {
            certificate.witness.distance_squared_at_most.is_zero()
        } else {
            own.is_some_and(|own| class.includes(own))
        };
        Some(Surveyed {
            class,
            certificate,
            is_exact,
            uncertainty,
        })
    });
    (own, surveyed)
}
