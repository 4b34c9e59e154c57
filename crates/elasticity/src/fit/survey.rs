//! Every class at once, each with a certificate and no Gröbner stage.

use algebra::{Decimal, Enclosure};
use num_rational::BigRational;

use super::bounds::Bounds;
use super::certificate::Certificate;
use super::landscape::float;
use super::noise::Noise;
use super::problem::Problem;
use super::uncertainty::{Assessor, Found, Uncertainty};
use super::weighted::Rounded;
use crate::symmetry::{Class, Model, own_class};
use crate::tensor::{Matrix3, map};

/// Of the distance, which is the witness's.
const DIGITS: usize = 15;

/// A tensor of one class, whose distance lies within the bounds.
pub struct Surveyed {
    pub class: Class,
    pub certificate: Certificate,
    /// Whether the input is known to have the class exactly.
    pub is_exact: bool,
    pub distance: Decimal,
    pub relative_distance: Decimal,
    pub bounds: Bounds,
    pub frame: Matrix3<f64>,
    /// Those of the stiffness, whatever the metric, and then those of the Hill tensor.
    pub constants: Vec<Vec<BigRational>>,
    pub uncertainty: Option<Uncertainty>,
}

/// What the lower classes need of one that has been surveyed.
struct Distances {
    class: Class,
    distance: Decimal,
    relative: Decimal,
    bounds: Bounds,
}

fn root(square: &BigRational) -> Decimal {
    let (numerator, denominator) = Enclosure::rational(square, 64).sqrt().midpoint();
    Decimal::of_fraction(&numerator, &denominator, DIGITS)
}

/// From the constants of a fit in the problem's metric.
fn as_stiffness(problem: &Problem, constants: &[BigRational]) -> Vec<BigRational> {
    let (class, metric) = (problem.class(), problem.metric());
    if !metric.transforms() {
        return constants.to_vec();
    }
    let doubled = class.doubled(constants);
    let exactly = [128, 2048].into_iter().find_map(|bits| {
        let fit = map(&doubled, |entry| {
            Enclosure::rational(entry, bits).shifted(-1)
        });
        let midpoint = |entry: &Enclosure| BigRational::from(entry.midpoint());
        Some(map(&metric.back(&fit)?, midpoint))
    });
    class.constants_of(&exactly.unwrap_or_default())
}

impl Surveyed {
    fn new(problem: &Problem, certificate: Certificate, is_exact: bool) -> Self {
        let (witness, mut bounds) = (&certificate.witness, Bounds::of(&certificate));
        let [distance, relative_distance] = if is_exact {
            (bounds.high, bounds.gap) = (Decimal::default(), 0.0);
            Default::default()
        } else {
            let square = &witness.distance_squared_at_most;
            let norm = problem.norm_squared();
            let relative =
                BigRational::new_raw(square.numer() * norm.denom(), square.denom() * norm.numer());
            [root(square), root(&relative)]
        };
        Self {
            class: problem.class(),
            is_exact,
            distance,
            relative_distance,
            bounds,
            frame: witness.frame,
            constants: witness
                .constants
                .iter()
                .map(|constants| as_stiffness(problem, constants))
                .collect(),
            uncertainty: None,
            certificate,
        }
    }

    /// A tensor of a higher class is one of this class too. Where rounding in the axes has left this
    /// one's own the farther, the two agree to that rounding, and it takes the other's distance.
    fn keep_below(&mut self, higher: &Distances) {
        if self.distance.exceeds(&higher.distance) {
            (self.distance, self.relative_distance) =
                (higher.distance.clone(), higher.relative.clone());
        }
        for (own, other) in [
            (&mut self.bounds.low, &higher.bounds.low),
            (&mut self.bounds.high, &higher.bounds.high),
        ] {
            if own.exceeds(other) {
                own.clone_from(other);
            }
        }
    }

    fn weighted(self, fit: Rounded) -> Self {
        Self {
            distance: fit.distance,
            relative_distance: fit.relative_distance,
            bounds: fit.bounds,
            frame: map(&fit.frame, float),
            constants: vec![fit.constants],
            ..self
        }
    }
}

/// The class that the input has exactly, if any, and the classes that can be fitted to it, each as
/// it is asked for.
pub fn survey<'a>(
    problem: &'a Problem,
    noise: Option<&'a Noise>,
) -> (Option<Class>, impl Iterator<Item = Surveyed>) {
    let own = own_class(problem.parts());
    let mut assessor = problem
        .weights()
        .or(noise)
        .map(|noise| Assessor::new(problem, noise));
    let (mut terms, mut earlier) = (Vec::new(), Vec::<Distances>::new());
    let surveyed = Class::ALL.into_iter().filter_map(move |class| {
        let problem = problem.clone().with_class(class).ok()?;
        let model = Model::new(class, problem.parts(), &terms);
        let certificate = Certificate::given(&problem, &model, &|| own);
        terms = model.terms;
        let is_exact = certificate.is_exact(&problem, own);
        let mut surveyed = Surveyed::new(&problem, certificate, is_exact);

        for higher in earlier
            .iter()
            .filter(|higher| class.includes(higher.class) && !problem.is_held())
        {
            surveyed.keep_below(higher);
        }
        earlier.push(Distances {
            class,
            distance: surveyed.distance.clone(),
            relative: surveyed.relative_distance.clone(),
            bounds: surveyed.bounds.clone(),
        });

        if let Some(assessor) = &mut assessor {
            if problem.weights().is_some() {
                let fit = Rounded::new(&problem, assessor, &surveyed.certificate, is_exact);
                surveyed = surveyed.weighted(fit);
            }
            let found = Found {
                frame: surveyed.frame,
                distance_at_least: surveyed.bounds.low.to_f64(),
                is_exact,
                farther: Vec::new(),
            };
            surveyed.uncertainty = Some(assessor.assess(&problem, &found));
        }
        Some(surveyed)
    });
    (own, surveyed)
}
