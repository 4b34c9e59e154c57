//! What a tensor does, as floats.

use elasticity::properties as found;

use crate::report::properties::along;

/// The properties of a stiffness, in its unit, with directions in the frame of the input. The
/// moduli are `None` for a solid that is not stable. [`Answer::to_json`](crate::Answer::to_json)
/// has further figures.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Properties {
    /// Whether every strain raises the energy. It is decided exactly.
    pub stable: bool,
    /// The eigenvalues of the Kelvin matrix, from the least.
    pub kelvin_moduli: [f64; 6],
    /// The least and the greatest Young's modulus.
    pub young: Option<[Extreme; 2]>,
    /// The least and the greatest linear compressibility.
    pub compressibility: Option<[Extreme; 2]>,
    /// The least and the greatest shear modulus.
    pub shear: Option<[Extreme; 2]>,
    /// The least and the greatest Poisson's ratio.
    pub poisson: Option<[Extreme; 2]>,
    /// The slowest and the fastest wave, in km/s. They need a density and a unit.
    pub speed: Option<[Extreme; 2]>,
    /// Thomsen's ε, γ and δ, of a stable hexagonal normal form. δ is NaN where C33 = C44.
    pub thomsen: Option<[f64; 3]>,
    /// Along the direction that was given.
    pub along: Option<Along>,
}

/// The least or the greatest value over all directions.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extreme {
    /// The value along `direction`.
    pub value: f64,
    /// Certified.
    pub at_least: f64,
    /// Certified.
    pub at_most: f64,
    /// That of the load, or of the wave's travel.
    pub direction: [f64; 3],
    /// That of the shear, the lateral strain or the polarisation.
    pub second_direction: Option<[f64; 3]>,
}

/// The properties along one direction, worked out in floating point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Along {
    /// Young's modulus.
    pub young: Option<f64>,
    /// The linear compressibility.
    pub compressibility: Option<f64>,
    /// The least and the greatest shear modulus, over the directions normal to this one.
    pub shear: Option<[f64; 2]>,
    /// Likewise for Poisson's ratio.
    pub poisson: Option<[f64; 2]>,
    /// Of the three waves, from the slowest, in km/s.
    pub speeds: Option<[f64; 3]>,
    /// A unit vector for each wave.
    pub polarisations: [[f64; 3]; 3],
}

impl Properties {
    pub(super) fn of(properties: &found::Properties) -> Self {
        let ends = |extremes: &Result<found::Extremes, found::Absent>| {
            let found::Extremes { min, max } = extremes.as_ref().ok()?;
            Some([min, max].map(Extreme::of))
        };
        let thomsen = |of: found::Thomsen| [of.epsilon, of.gamma, of.delta.unwrap_or(f64::NAN)];
        Self {
            stable: properties.is_stable(),
            kelvin_moduli: properties.kelvin_moduli,
            young: ends(&properties.young),
            compressibility: ends(&properties.compressibility),
            shear: ends(&properties.shear),
            poisson: ends(&properties.poisson),
            speed: ends(&properties.speed),
            thomsen: properties.thomsen.map(thomsen),
            along: along(properties).map(Along::of),
        }
    }
}

impl Extreme {
    fn of(extreme: &found::Extreme) -> Self {
        Self {
            value: extreme.value,
            at_least: extreme.at_least,
            at_most: extreme.at_most,
            direction: extreme.direction,
            second_direction: extreme.second_direction,
        }
    }
}

impl Along {
    fn of(along: &found::Along) -> Self {
        let moduli = along.moduli.ok();
        Self {
            young: moduli.map(|moduli| moduli.young),
            compressibility: moduli.map(|moduli| moduli.compressibility),
            shear: moduli.map(|moduli| moduli.shear),
            poisson: moduli.map(|moduli| moduli.poisson),
            speeds: along.speeds.ok(),
            polarisations: along.polarisations,
        }
    }
}
