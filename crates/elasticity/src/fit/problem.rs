//! What is to be fitted.

use algebra::{Definiteness, definiteness, over_common_denominator, sum};
use num_rational::BigRational;
use num_traits::One;

use crate::symmetry::{Class, Hold, Labels, Model};
use crate::tensor::{Decomposition, Part, Voigt, matrix};

/// A Hooke tensor, alone or with a Hill tensor, and a class that can be fitted to them.
/// Matrices are symmetric, the Hooke tensor is not 0, and W > 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    parts: Vec<Part>,
    class: Class,
    hold: Hold,
    labels: Labels,
}

impl Problem {
    /// For the cubic class.
    pub fn new(hooke: Voigt<BigRational>, hill: Option<(Voigt<BigRational>, BigRational)>) -> Self {
        let part = |(matrix, weight)| Part {
            decomposition: Decomposition::new(&matrix),
            matrix,
            weight,
        };
        Self {
            parts: [(hooke, BigRational::one())]
                .into_iter()
                .chain(hill)
                .map(part)
                .collect(),
            class: Class::Cubic,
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

    /// The Hooke tensor, then the Hill tensor if there is one.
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

    pub fn norm_squared(&self) -> BigRational {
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

    /// Of the Hooke tensor.
    pub fn is_positive_definite(&self) -> bool {
        let (entries, _) = over_common_denominator(self.hooke().matrix.iter().flatten());
        definiteness(matrix::<_, 6>(|i, j| entries[6 * i + j].clone())) == Definiteness::Positive
    }
}
