//! What is to be fitted.

use algebra::{Definiteness, sum};
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::metric::Metric;
use super::noise::Noise;
use crate::symmetry::{Class, Hold, Labels, Model};
use crate::tensor::{Decomposition, Part, Voigt, voigt};

/// A Hooke tensor, alone or with a Hill tensor, and a class that can be fitted to them.
/// Matrices are symmetric, the Hooke tensor is not 0, and W > 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    /// As the solver takes them, and so transformed by the metric.
    parts: Vec<Part>,
    /// The Hooke tensor as it was measured, where the first of the `parts` stands in for it.
    stiffness: Option<Box<Voigt<BigRational>>>,
    metric: Metric,
    /// Just for [`Metric::Errors`].
    noise: Option<Noise>,
    class: Class,
    hold: Hold,
    labels: Labels,
}

impl Problem {
    /// For the cubic class.
    pub fn new(hooke: Voigt<BigRational>, hill: Option<(Voigt<BigRational>, BigRational)>) -> Self {
        let part = |(matrix, weight)| Part::new(matrix, weight);
        Self {
            parts: [(hooke, BigRational::one())]
                .into_iter()
                .chain(hill)
                .map(part)
                .collect(),
            class: Class::Cubic,
            stiffness: None,
            metric: Metric::Stiffness,
            noise: None,
            hold: Hold::Nothing,
            labels: Labels::default(),
        }
    }

    /// The same tensors, or why the class cannot be fitted to them.
    pub fn with_class(self, class: Class) -> Result<Self, String> {
        if self.hill().is_some() && !class.fits_pairs() {
            return Err(format!(
                "A pair cannot be fitted to {0} symmetry: two {0} tensors on one axis need not \
                 share their other axes. Choose another class, or fit each tensor alone.",
                class.name()
            ));
        }
        if !self.hold.suits(class) {
            return Err(format!(
                "An axis is held, but {} symmetry has three. Choose hexagonal, tetragonal, \
                 trigonal or monoclinic symmetry, or keep all the axes of the input.",
                class.name()
            ));
        }
        Ok(Self { class, ..self })
    }

    /// A problem in the paper's metric, in another, or why it cannot be. The `noise` counts only for
    /// [`Metric::Errors`].
    pub fn with_metric(self, metric: Metric, noise: Option<Noise>) -> Result<Self, String> {
        debug_assert_eq!(self.metric, Metric::Stiffness);
        let refusal = |cause: &str| format!("The {} metric {cause}", metric.name());
        match metric {
            Metric::Stiffness => Ok(self),
            _ if self.hill().is_some() => Err(refusal(
                "is for one tensor. A pair is fitted in the stiffness metric.",
            )),
            Metric::Errors if noise.as_ref().is_none_or(Noise::is_zero) => Err(refusal(
                "needs the errors of the constants, and not all of them 0. Give σ.",
            )),
            Metric::Errors => Ok(Self {
                metric,
                noise,
                ..self
            }),
            _ if !self.is_positive_definite() => Err(refusal(
                "needs a positive definite tensor, and this one is not. The stiffness metric takes any.",
            )),
            _ => {
                let too_long = || {
                    refusal(
                        "would make numbers of more than 200 digits of these constants. Round them.",
                    )
                };
                let transformed = metric.transformed(self.hooke()).ok_or_else(too_long)?;
                Ok(Self {
                    metric,
                    ..self.with_stand_in(transformed)
                })
            }
        }
    }

    /// The problem of projecting another tensor, while the Hooke tensor stays the measured one.
    pub(super) fn with_stand_in(mut self, part: Part) -> Self {
        let measured = std::mem::replace(&mut self.parts[0], part);
        self.stiffness.get_or_insert_with(|| measured.matrix.into());
        self
    }

    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// The errors by which the fit is weighted, if it is.
    pub(super) fn weights(&self) -> Option<&Noise> {
        self.noise.as_ref()
    }

    /// The Hooke (0) or the Hill (1) tensor, whatever the metric.
    pub fn measured(&self, part: usize) -> &Voigt<BigRational> {
        self.stiffness
            .as_deref()
            .filter(|_| part == 0)
            .unwrap_or(&self.parts[part].matrix)
    }

    /// The W at which the two anisotropic parts of a pair have one norm, if neither is 0.
    pub fn balanced_weight(&self) -> Option<BigRational> {
        let [hooke, hill] =
            [self.hooke(), self.hill()?].map(|part| part.decomposition.anisotropic.norm_squared());
        (!hooke.is_zero() && !hill.is_zero()).then(|| hooke / hill)
    }

    /// With that weight, if there is one.
    pub fn balanced(mut self) -> Self {
        if let Some(weight) = self.balanced_weight() {
            self.parts[1].weight = weight;
        }
        self
    }

    /// Whether [`Self::with_class`] takes the class.
    pub fn admits(&self, class: Class) -> bool {
        (self.hill().is_none() || class.fits_pairs()) && self.hold.suits(class)
    }

    /// [`Self::with_class`] is to follow, and says whether the class suits it.
    pub fn holding(self, hold: Hold) -> Self {
        Self { hold, ..self }
    }

    pub fn hold(&self) -> &Hold {
        &self.hold
    }

    /// Whether what is held takes the place of a search over frames.
    pub fn is_held(&self) -> bool {
        self.hold != Hold::Nothing && self.class.has_axes()
    }

    /// For the axes of the exact answer. A survey keeps the usual ones.
    pub fn with_labels(self, labels: Labels) -> Self {
        Self { labels, ..self }
    }

    pub fn labels(&self) -> Labels {
        self.labels
    }

    pub fn class(&self) -> Class {
        self.class
    }

    pub(crate) fn model(&self) -> Model {
        Model::new(self.class, &self.parts, &[])
    }

    /// The Hooke tensor as the metric has it, then the Hill tensor if there is one.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub fn hooke(&self) -> &Part {
        &self.parts[0]
    }

    pub fn hill(&self) -> Option<&Part> {
        self.parts.get(1)
    }

    /// The weighted sum of one squared norm over the tensors.
    fn total(&self, squared: impl Fn(&Decomposition) -> BigRational) -> BigRational {
        sum(self
            .parts
            .iter()
            .map(|part| squared(&part.decomposition) * &part.weight))
    }

    /// The square of what a relative distance is over. A unit would move the norm of a logarithm, so
    /// there it is 6, which gives the root mean square of the relative changes.
    pub fn norm_squared(&self) -> BigRational {
        if self.metric == Metric::Log {
            return BigRational::from_integer(6.into());
        }
        self.total(|tensor| tensor.norm_squared.clone())
    }

    /// The squared distance to isotropy.
    pub(crate) fn anisotropy_squared(&self) -> BigRational {
        self.total(|tensor| tensor.anisotropic.norm_squared())
    }

    /// The squared norm of the parts on which the gain depends.
    pub(crate) fn fitted_squared(&self) -> BigRational {
        self.total(|tensor| self.class.fitted_part(tensor).norm_squared())
    }

    /// Of the measured Hooke tensor.
    pub fn is_positive_definite(&self) -> bool {
        voigt::definiteness(self.measured(0)) == Definiteness::Positive
    }
}
