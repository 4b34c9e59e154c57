//! What every property starts from: the stiffness and the compliance, exactly and in floats.

use algebra::{Definiteness, definiteness, inverse, over_common_denominator};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::directional::Directional;
use crate::tensor::voigt::MULTIPLICITY;
use crate::tensor::{Voigt, map, matrix};

pub fn float(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or(0.0)
}

pub fn definiteness_of(stiffness: &Voigt<BigRational>) -> Definiteness {
    let (integers, _) = over_common_denominator(stiffness.iter().flatten());
    definiteness::<6>(matrix(|i, j| integers[6 * i + j].clone()))
}

pub struct Solid<'a> {
    pub stiffness: &'a Voigt<BigRational>,
    pub definiteness: Definiteness,
    /// Of a stable solid. Its entries are plain components, with no factors of 2 and 4.
    pub compliance: Option<Voigt<BigRational>>,
    pub directional: Directional,
}

impl<'a> Solid<'a> {
    pub fn new(stiffness: &'a Voigt<BigRational>) -> Self {
        let definiteness = definiteness_of(stiffness);
        let compliance = (definiteness == Definiteness::Positive)
            .then(|| inverse(stiffness))
            .flatten()
            .map(|inverse| {
                matrix(|i, j| &inverse[i][j] / BigInt::from(MULTIPLICITY[i] * MULTIPLICITY[j]))
            });
        let directional = Directional {
            stiffness: map(stiffness, float),
            compliance: compliance.as_ref().map(|exact| map(exact, float)),
        };
        Self {
            stiffness,
            definiteness,
            compliance,
            directional,
        }
    }

    pub fn is_stable(&self) -> bool {
        self.compliance.is_some()
    }
}
