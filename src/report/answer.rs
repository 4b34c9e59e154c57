//! What the exact route finds for one input.

use algebra::Decimal;
use elasticity::fit::{
    self, Assessor, Averages, Circle, Comparison, CriticalPoint, Evidence, Found, Nature, Noise,
    Problem, Solution, Verdict, Warning,
};
use elasticity::symmetry::Class;
use elasticity::tensor::{Voigt, map};
use reader::{Form, Unit};

use super::assessment::Assessment;
use super::fit::{ExactFit, FLOAT_DIGITS};
use super::pictures::Scene;
use super::properties::PropertyReport;
use super::symmetry::NamedSymmetry;

pub fn density_of(form: &Form) -> Option<Decimal> {
    Some(Decimal::of(&form.density()?, FLOAT_DIGITS).trimmed())
}

/// The nearest tensors of one input in one class, and what holds for all of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub problem: Problem,
    /// Of the Hooke tensor, where it is known.
    pub unit: Option<Unit>,
    pub title: String,
    /// In kg/m³, where it is known.
    pub density: Option<Decimal>,
    /// The significant digits asked for. Figures carry a few more.
    pub digits: usize,
    pub verdict: Verdict,
    /// One for each nearest tensor, least rotation first unless another was put first; of a
    /// continuum, one member. Never empty.
    pub fits: Vec<ExactFit>,
    /// Of a continuum that is shown to be one.
    pub circle: Option<Circle>,
    /// Nearest first. The first ones are those of `fits`, in their order.
    pub critical_points: Vec<CriticalPoint>,
    pub isotropic_distance: Decimal,
    pub relative_isotropic_distance: Decimal,
    /// Of a Hooke tensor that is positive definite.
    pub input_averages: Option<Averages>,
    /// Each fit has its own as well.
    pub warnings: Vec<Warning>,
    pub evidence: Evidence,
    /// Where the class was chosen by it.
    pub symmetry: Option<NamedSymmetry>,
    /// Of the input and the first fit, where they were asked for.
    pub properties: Option<Box<PropertyReport>>,
    /// With a second tensor, where one was given.
    pub comparison: Option<Box<Comparison>>,
}

/// How many tensors are nearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Minimisers {
    Count(usize),
    Continuum,
    Undecided,
}

impl Report {
    /// With no unit, title, density or errors.
    pub fn new(problem: Problem, solution: Solution) -> Self {
        let (class, labels) = (problem.class(), problem.labels());
        let constants = |tensor: &fit::FittedTensor| {
            let places = labels.places(class).into_iter();
            places
                .map(|(i, j)| tensor.normal_form[i][j].clone())
                .collect()
        };
        let class_fit = |detail: fit::Fit| ExactFit {
            class,
            distance: solution.distance.clone(),
            relative_distance: solution.relative_distance.clone(),
            metric: problem.metric(),
            bounds: solution.bounds.clone(),
            energy_ratios: None,
            rotation: detail.rotation.matrix.clone(),
            labels,
            constants: detail.tensors.iter().map(constants).collect(),
            uncertainty: None,
            detail,
        };
        let fits = solution.fits.into_iter().map(class_fit);
        let fits = fits.map(|fit| fit.with_energy_ratios(&problem)).collect();
        Self {
            problem,
            unit: None,
            title: String::new(),
            density: None,
            digits: solution.digits,
            verdict: solution.verdict,
            fits,
            circle: solution.circle,
            critical_points: solution.critical_points,
            isotropic_distance: solution.isotropic_distance,
            relative_isotropic_distance: solution.relative_isotropic_distance,
            input_averages: solution.input_averages,
            warnings: solution.warnings,
            evidence: solution.evidence,
            symmetry: None,
            properties: None,
            comparison: None,
        }
    }

    /// Takes from the form what changes no figure.
    pub fn label(&mut self, form: &Form) {
        (self.unit, self.title) = (form.unit, form.title.clone());
        self.density = density_of(form);
    }

    /// The errors can change with no need to solve again.
    pub fn set_noise(&mut self, noise: Option<&Noise>) {
        let mut assessor = noise.map(|noise| Assessor::new(&self.problem, noise));
        let (nearest, others) = self.critical_points.split_at(self.fits.len());
        for (fit, point) in self.fits.iter_mut().zip(nearest) {
            fit.uncertainty = assessor.as_mut().map(|assessor| {
                let found = Found {
                    frame: point.axes,
                    distance_at_least: fit.bounds.low.to_f64(),
                    is_exact: fit.distance.is_zero(),
                    farther: others
                        .iter()
                        .filter(|other| other.distance != fit.distance)
                        .collect(),
                };
                Assessment::new(
                    fit.class,
                    fit.labels,
                    assessor.assess(&self.problem, &found),
                )
            });
        }
    }

    /// Makes fit `n` of a tie the first, and keeps the order of the others. It is `false`, and
    /// nothing changes, if there is no such fit.
    pub fn put_first(&mut self, n: usize) -> bool {
        let exists = n < self.fits.len();
        if exists {
            self.fits[..=n].rotate_right(1);
            self.critical_points[..=n].rotate_right(1);
            // They are those of the fit that was first.
            self.properties.take_if(|_| n > 0);
        }
        exists
    }

    /// What the pictures of the properties are drawn from, if there are properties.
    pub fn scene(&self) -> Option<Scene> {
        let nearest = &self.best().detail.tensors[0].nearest;
        Some(Scene::new(
            self.properties.as_ref()?,
            &self.input(0),
            nearest,
        ))
    }

    pub fn class(&self) -> Class {
        self.problem.class()
    }

    /// The first of the nearest tensors. They all have one distance, and the same bounds.
    pub fn best(&self) -> &ExactFit {
        &self.fits[0]
    }

    pub fn minimisers(&self) -> Minimisers {
        match self.verdict.nature {
            Nature::Continuum => Minimisers::Continuum,
            Nature::Undecided => Minimisers::Undecided,
            _ => Minimisers::Count(self.fits.len()),
        }
    }

    /// The measured Hooke (0) or Hill (1) tensor, to as many digits as the figures have.
    pub fn input(&self, part: usize) -> Voigt<Decimal> {
        let digits = self.digits.max(FLOAT_DIGITS) + 3;
        map(self.problem.measured(part), |entry| {
            Decimal::of(entry, digits)
        })
    }
}
