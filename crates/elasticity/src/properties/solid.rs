//! What every property starts from: the stiffness and the compliance, exactly and in floats.

use algebra::Definiteness;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::directional::Directional;

use crate::tensor::{Voigt, map, voigt};

pub fn float(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or(0.0)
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
        let definiteness = voigt::definiteness(stiffness);
        let compliance = (definiteness == Definiteness::Positive)
            .then(|| voigt::inverse(stiffness))
            .flatten();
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
