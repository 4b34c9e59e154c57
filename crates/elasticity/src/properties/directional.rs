//! The moduli and the waves along one direction, in floating point.

use std::array::from_fn;

use algebra::dot;
use nalgebra::Matrix6;
use serde::{Deserialize, Serialize};

use super::options::{Absent, Frame, Speedometer};
use crate::tensor::kelvin::{eigenpairs, largest};
use crate::tensor::rotation::{cross, normalised, trace};
use crate::tensor::voigt::{self, MULTIPLICITY, component};
use crate::tensor::{Matrix3, Voigt, matrix};

type Vector = [f64; 3];

/// A value, and the direction m that has it.
pub type Attained = (f64, Vector);

/// Evaluates one stiffness along many directions.
#[derive(Clone, Debug)]
pub struct Directional {
    pub(super) stiffness: Voigt<f64>,
    /// In plain components.
    pub(super) compliance: Option<Voigt<f64>>,
}

/// The properties along one direction n.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Along {
    /// The unit vector n.
    pub direction: [f64; 3],
    pub moduli: Result<Moduli, Absent>,
    /// ρv² of the slow, the middle and the fast wave.
    pub wave_moduli: [f64; 3],
    /// The same waves in km/s. [`Directional::along`] knows no density.
    pub speeds: Result<[f64; 3], Absent>,
    /// A unit vector for each wave.
    pub polarisations: [[f64; 3]; 3],
}

/// The static properties along n.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moduli {
    pub young: f64,
    pub compressibility: f64,
    /// The least and the greatest, over the directions normal to n.
    pub shear: [f64; 2],
    /// Likewise.
    pub poisson: [f64; 2],
}

impl Directional {
    /// It has moduli if the stiffness is positive definite in floating point.
    pub fn new(stiffness: &Voigt<f64>) -> Self {
        let factors = Matrix6::from_fn(|i, j| stiffness[i][j]).cholesky();
        let compliance = factors.map(|factors| {
            let inverse = factors.inverse();
            matrix(|i, j| inverse[(i, j)] / (MULTIPLICITY[i] * MULTIPLICITY[j]) as f64)
        });
        Self {
            stiffness: *stiffness,
            compliance,
        }
    }

    /// Along a vector of any length but 0.
    pub fn along(&self, direction: [f64; 3]) -> Result<Along, Absent> {
        let size = largest(&direction);
        if size == 0.0 || !direction.iter().all(|x| x.is_finite()) {
            return Err(Absent::ZeroDirection);
        }
        let n = normalised(direction.map(|x| x / size));
        let moduli = self.compliance.as_ref().map(|compliance| Moduli {
            young: young(compliance, &n),
            compressibility: compressibility(compliance, &n),
            shear: shear(compliance, &n).map(|(value, _)| value),
            poisson: poisson(compliance, &n).map(|(value, _)| value),
        });
        let waves = waves(&self.stiffness, &n);
        Ok(Along {
            direction: n,
            moduli: moduli.ok_or(Absent::Unstable),
            wave_moduli: waves.map(|(value, _)| value),
            speeds: Err(Absent::NoDensity),
            polarisations: waves.map(|(_, polarisation)| polarisation),
        })
    }
}

impl Along {
    pub(super) fn in_input_frame(self, frame: &Frame) -> Self {
        Self {
            direction: frame.to_input(self.direction),
            polarisations: self.polarisations.map(|axis| frame.axis_to_input(axis)),
            ..self
        }
    }

    pub(super) fn with_speeds(self, speedometer: Result<Speedometer, Absent>) -> Self {
        let speeds = speedometer.and_then(|meter| {
            if self.wave_moduli[0] < 0.0 {
                return Err(Absent::Unstable);
            }
            Ok(self.wave_moduli.map(|modulus| meter.speed(modulus)))
        });
        Self { speeds, ..self }
    }
}

pub fn young(compliance: &Voigt<f64>, n: &Vector) -> f64 {
    between(n, &strain_under_tension(compliance, n), n).recip()
}

pub fn compressibility(compliance: &Voigt<f64>, n: &Vector) -> f64 {
    trace(&strain_under_tension(compliance, n))
}

/// The least and the greatest.
pub fn shear(compliance: &Voigt<f64>, n: &Vector) -> [Attained; 2] {
    let [least, greatest] = across(&christoffel(compliance, n), n);
    [greatest, least].map(|(value, m)| (0.25 / value, m))
}

/// The least and the greatest.
pub fn poisson(compliance: &Voigt<f64>, n: &Vector) -> [Attained; 2] {
    let strain = strain_under_tension(compliance, n);
    let stretch = between(n, &strain, n);
    let [least, greatest] = across(&strain, n);
    [greatest, least].map(|(value, m)| (-value / stretch, m))
}

/// ρv² and the polarisation, from the slowest wave.
pub fn waves(stiffness: &Voigt<f64>, n: &Vector) -> [Attained; 3] {
    eigenpairs(&christoffel(stiffness, n))
}

fn strain_under_tension(compliance: &Voigt<f64>, n: &Vector) -> Matrix3<f64> {
    voigt::apply(compliance, &matrix(|i, j| n[i] * n[j]))
}

/// Γᵢₖ = Eᵢⱼₖₗ·nⱼ·nₗ.
fn christoffel(tensor: &Voigt<f64>, n: &Vector) -> Matrix3<f64> {
    matrix(|i, k| between(n, &matrix(|j, l| *component(tensor, [i, j, k, l])), n))
}

/// u·A·v.
fn between(u: &Vector, a: &Matrix3<f64>, v: &Vector) -> f64 {
    dot(u, &a.map(|row| dot(&row, v)))
}

/// Two unit vectors normal to a unit vector and to each other.
pub fn normal_plane(n: &Vector) -> [Vector; 2] {
    let aside = if n[0].abs() < 0.6 {
        [1.0, 0.0, 0.0]
    } else {
        [0.0, 1.0, 0.0]
    };
    let u = normalised(cross(n, &aside));
    [u, cross(n, &u)]
}

/// The least and the greatest of m·A·m, over the unit vectors normal to n.
fn across(a: &Matrix3<f64>, n: &Vector) -> [Attained; 2] {
    let [u, v] = normal_plane(n);
    let (uu, uv, vv) = (between(&u, a, &u), between(&u, a, &v), between(&v, a, &v));
    let (centre, radius) = (uu.midpoint(vv), libm::hypot((uu - vv) / 2.0, uv));
    let (sin, cos) = libm::sincos(libm::atan2(2.0 * uv, uu - vv) / 2.0);
    [
        (centre - radius, from_fn(|i| cos * v[i] - sin * u[i])),
        (centre + radius, from_fn(|i| cos * u[i] + sin * v[i])),
    ]
}
