//! What "near" means.
//!
//! A function of the Kelvin matrix commutes with rotations, and so keeps every class. So the
//! compliance and the logarithm are fitted by the same solver as the stiffness, and the fit is then
//! taken back (Moakher and Norris, 2006).

use algebra::{Enclosure, over_common_denominator, power_of_ten, primitive};
use num_rational::BigRational;
use num_traits::Zero;
use serde::{Deserialize, Serialize};

use super::moduli;
use crate::symmetry::own_class;
use crate::tensor::kelvin::{self, Spectrum};
use crate::tensor::logarithm::{self, Logarithm};
use crate::tensor::voigt::MULTIPLICITY;
use crate::tensor::{Part, Voigt, matrix, voigt};

/// The solver takes a transformed tensor with up to so many digits.
const MOST_DIGITS: u64 = 200;

/// The measure of the distance from the input to a fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Metric {
    /// The norm of the difference of the stiffnesses, as in the paper.
    #[default]
    Stiffness,
    /// That of the compliances, in which soft directions count the most.
    Compliance,
    /// That of the logarithms, which has no unit, and in which all directions count alike.
    Log,
    /// √χ²: each constant counts by its error. The axes are searched for numerically.
    Errors,
}

impl Metric {
    /// As `--metric` takes it.
    #[must_use]
    pub fn name(self) -> &'static str {
        ["stiffness", "compliance", "log", "errors"][self as usize]
    }

    /// The most digits of a figure that mean anything.
    #[doc(hidden)]
    pub fn most_digits(self) -> usize {
        match self {
            Self::Stiffness | Self::Compliance => usize::MAX,
            Self::Log => 18,
            Self::Errors => 10,
        }
    }

    /// How far the tensor that is fitted may be from the true transform of the stiffness.
    #[doc(hidden)]
    pub fn error(self) -> BigRational {
        if self == Self::Log {
            power_of_ten(logarithm::ERROR_EXPONENT)
        } else {
            BigRational::zero()
        }
    }

    pub(crate) fn transforms(self) -> bool {
        matches!(self, Self::Compliance | Self::Log)
    }

    /// The tensor to fit in place of a positive definite stiffness. `None` if it is too long.
    pub(crate) fn transformed(self, stiffness: &Part) -> Option<Part> {
        let class = |part: &Part| own_class(std::slice::from_ref(part));
        let part = |matrix| Part::new(matrix, stiffness.weight.clone());
        let transformed = match self {
            Self::Stiffness | Self::Errors => stiffness.clone(),
            Self::Compliance => part(voigt::inverse(&stiffness.matrix)?),
            Self::Log => {
                let logarithm = Logarithm::of(&stiffness.matrix)?;
                match part(logarithm.rounded()?) {
                    rounded if class(&rounded) == class(stiffness) => rounded,
                    _ => part(logarithm.as_polynomial()?),
                }
            }
        };
        let integers = primitive(&over_common_denominator(transformed.matrix.iter().flatten()).0);
        integers
            .iter()
            .all(|n| n.bits() * 3 / 10 <= MOST_DIGITS)
            .then_some(transformed)
    }

    /// From a fit back to a stiffness. `None` if the precision is not enough.
    pub(crate) fn back(self, fit: &Voigt<Enclosure>) -> Option<Voigt<Enclosure>> {
        match self {
            Self::Stiffness | Self::Errors => Some(fit.clone()),
            Self::Compliance => {
                let inverse = moduli::inverse(fit)?;
                Some(matrix(|i, j| {
                    inverse[i][j]
                        .clone()
                        .shifted(2 - MULTIPLICITY[i] - MULTIPLICITY[j])
                }))
            }
            Self::Log => logarithm::exponential(fit),
        }
    }

    pub(crate) fn back_in_floats(self, fit: &Voigt<f64>) -> Voigt<f64> {
        match self {
            Self::Stiffness | Self::Errors => *fit,
            Self::Compliance => kelvin::function(fit, f64::recip),
            Self::Log => kelvin::function(fit, libm::exp),
        }
    }

    /// `None` where the transform is the identity.
    pub(crate) fn derivative_at(self, stiffness: &Voigt<f64>) -> Option<Derivative> {
        let basis = self.transforms().then(|| kelvin::spectrum(stiffness))?;
        let quotient = |x: f64, y: f64| match (x - y) / y {
            _ if self == Self::Compliance => -1.0 / (x * y),
            change if change.abs() < f64::EPSILON => 1.0 / y,
            change => libm::log1p(change) / (x - y),
        };
        Some(Derivative {
            quotients: matrix(|a, b| quotient(basis[a].0, basis[b].0)),
            basis,
        })
    }
}

/// Of the transform, at one stiffness. Among the eigenstrains it multiplies each entry by a divided
/// difference (Daleckii and Krein).
pub struct Derivative {
    basis: Spectrum,
    quotients: Voigt<f64>,
}

impl Derivative {
    /// The change of the transformed tensor, for a small one of the stiffness.
    pub fn forwards(&self, change: &Voigt<f64>) -> Voigt<f64> {
        let entries = kelvin::in_basis(&self.basis, change);
        kelvin::from_basis(
            &self.basis,
            &matrix(|a, b| entries[a][b] * self.quotients[a][b]),
        )
    }

    pub fn backwards(&self, change: &Voigt<f64>) -> Voigt<f64> {
        let entries = kelvin::in_basis(&self.basis, change);
        kelvin::from_basis(
            &self.basis,
            &matrix(|a, b| entries[a][b] / self.quotients[a][b]),
        )
    }
}
