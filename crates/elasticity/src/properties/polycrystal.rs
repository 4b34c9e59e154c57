//! An aggregate of grains in all orientations.

use algebra::sum;
use num_bigint::BigInt;
use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::options::{Absent, Speedometer};
use super::solid::{Solid, float};
use crate::tensor::Voigt;
use crate::tensor::voigt::kelvin_trace;

/// Each modulus by Voigt's, Reuss's and Hill's average, in that order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Polycrystal {
    pub bulk: [f64; 3],
    pub shear: [f64; 3],
    pub young: [f64; 3],
    pub poisson: [f64; 3],
    pub speeds: Result<MeanSpeeds, Absent>,
}

/// From Hill's averages, in km/s.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MeanSpeeds {
    pub vp: f64,
    pub vs: f64,
    /// Debye's: 3/v³ = 1/vp³ + 2/vs³.
    pub mean: f64,
}

/// The two eigenvalues of a tensor's isotropic part: for a stiffness, 3K and 2G.
fn isotropic_part(tensor: &Voigt<BigRational>) -> [BigRational; 2] {
    let spherical = sum((0..9).map(|k| tensor[k / 3][k % 3].clone())) / BigInt::from(3);

    let deviatoric = (kelvin_trace(tensor) - &spherical) / BigInt::from(5);
    [spherical, deviatoric]
}

impl Polycrystal {
    pub(super) fn new(
        solid: &Solid,
        speedometer: Result<Speedometer, Absent>,
    ) -> Result<Self, Absent> {
        let compliance = solid.compliance.as_ref().ok_or(Absent::Unstable)?;
        let (stiff, compliant) = (isotropic_part(solid.stiffness), isotropic_part(compliance));
        let averages = |part: usize, factor: f64| {
            let voigt = float(&stiff[part]) / factor;
            let reuss = float(&compliant[part].recip()) / factor;
            [voigt, reuss, voigt.midpoint(reuss)]
        };
        let (bulk, shear) = (averages(0, 3.0), averages(1, 2.0));
        let ratios = [0, 1, 2].map(|k| shear[k] / bulk[k]);

        let speeds = speedometer.map(|meter| {
            let vp = meter.speed(bulk[2] + 4.0 * shear[2] / 3.0);
            let vs = meter.speed(shear[2]);
            let mean = vs * libm::cbrt(3.0 / (2.0 + (vs / vp).powi(3)));
            MeanSpeeds { vp, vs, mean }
        });
        Ok(Self {
            bulk,
            shear,
            young: [0, 1, 2].map(|k| 9.0 * shear[k] / (3.0 + ratios[k])),
            poisson: ratios.map(|ratio| (3.0 - 2.0 * ratio) / (6.0 + 2.0 * ratio)),
            speeds,
        })
    }
}
