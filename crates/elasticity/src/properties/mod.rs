//! What a stiffness does: its stability, and its moduli and waves along every direction.
//!
//! [`Properties::new`] gives everything as one value, with no words in it. [`Directional`] is the
//! cheap evaluator for pictures. `docs/properties.md` has the method.
//!
//! Moduli are in the unit of the stiffness, compressibility in its reciprocal, and speeds in km/s.
//! Only the verdict on stability, the Born conditions and the bounds of an [`Extreme`] are proved.
//! Every other figure is worked out in floating point, or rounded to it.

mod directional;
mod extremes;
mod options;
mod polycrystal;
mod proof;
mod ratio;
mod search;
mod seismology;
mod solid;
mod stability;
#[cfg(test)]
mod tests;

pub use directional::{Along, Directional, Moduli};
pub use extremes::{Extreme, Extremes};
use num_rational::BigRational;
pub use options::{Absent, NormalForm, Options};
use options::{Frame, Speedometer};
pub use polycrystal::{MeanSpeeds, Polycrystal};
pub use proof::{ExtremeProof, Proof};
pub use ratio::{Property, Side};
pub use seismology::{Bearing, Thomsen, Tsvankin};
use serde::{Deserialize, Serialize};
use solid::Solid;
pub use stability::{BornCondition, Instability, StrainKind};

use crate::symmetry::Class;
use crate::tensor::Voigt;

/// Every direction and strain is in the input's frame, except in the proof.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Properties {
    /// The eigenvalues of the Kelvin matrix, from the least.
    pub kelvin_moduli: [f64; 6],
    /// `None` for a stable solid. That is decided exactly.
    pub instability: Option<Instability>,
    pub young: Result<Extremes, Absent>,
    pub compressibility: Result<Extremes, Absent>,
    pub shear: Result<Extremes, Absent>,
    pub poisson: Result<Extremes, Absent>,
    /// ρv² of the slowest and of the fastest wave. An unstable solid has them too.
    pub wave_modulus: Extremes,
    pub speed: Result<Extremes, Absent>,
    /// `None` if no direction was given.
    pub along: Option<Result<Along, Absent>>,
    pub polycrystal: Result<Polycrystal, Absent>,
    /// Of a stable, hexagonal normal form.
    pub thomsen: Option<Thomsen>,
    /// Of a stable, orthotropic normal form.
    pub tsvankin: Option<Tsvankin>,
    /// One entry for the list `properties` of a certificate file.
    pub proof: Proof,
}

impl Properties {
    /// Of a symmetric stiffness.
    pub fn new(stiffness: &Voigt<BigRational>, options: &Options) -> Self {
        let solid = Solid::new(stiffness);
        let frame = Frame::new(options);
        let speedometer = Speedometer::new(options);
        let class = options.normal_form.as_ref().map(|form| form.class);
        let is_stable_and = |wanted: Class| solid.is_stable() && class == Some(wanted);

        let mut proof = Proof::new(&solid);
        let mut extremes = |property: Property| Extremes::new(&solid, property, &frame, &mut proof);
        let moduli = [
            Property::Young,
            Property::Compressibility,
            Property::Shear,
            Property::Poisson,
        ];
        let [young, compressibility, shear, poisson] = moduli.map(|property| {
            let found = solid.is_stable().then(|| extremes(property));
            found.ok_or(Absent::Unstable)
        });
        let wave_modulus = extremes(Property::WaveModulus);

        let along = |direction: [f64; 3]| {
            let own = solid.directional.along(frame.to_own(direction))?;
            Ok(own.in_input_frame(&frame).with_speeds(speedometer))
        };
        Self {
            kelvin_moduli: stability::kelvin_moduli(&solid),
            instability: Instability::of(&solid, class, &frame),
            young,
            compressibility,
            shear,
            poisson,
            speed: speedometer.and_then(|meter| wave_modulus.as_speeds(&solid, meter)),
            wave_modulus,
            along: options.along.map(along),
            polycrystal: Polycrystal::new(&solid, speedometer),
            thomsen: is_stable_and(Class::Hexagonal)
                .then(|| Thomsen::new(stiffness, speedometer.ok())),
            tsvankin: is_stable_and(Class::Orthotropic)
                .then(|| Tsvankin::new(stiffness, speedometer.ok())),
            proof,
        }
    }

    /// Whether every strain raises the energy.
    pub fn is_stable(&self) -> bool {
        self.instability.is_none()
    }
}
