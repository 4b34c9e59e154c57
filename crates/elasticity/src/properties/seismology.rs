//! The seismologists' parameters of a stable normal form, and their way to give an axis.

use algebra::Ring;
use num_rational::BigRational;
use num_traits::Zero;
use serde::{Deserialize, Serialize};

use super::options::Speedometer;
use super::solid::float;
use crate::tensor::Voigt;
use crate::tensor::voigt::index;

/// Thomsen's parameters (1986), about the third axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Thomsen {
    /// In km/s; `None` with no density or no unit.
    pub vp0: Option<f64>,
    pub vs0: Option<f64>,
    pub epsilon: f64,
    pub gamma: f64,
    /// `None` where C33 = C44.
    pub delta: Option<f64>,
}

/// Tsvankin's parameters (1997), with the third axis vertical. Each list starts at the
/// superscript 1, which is the plane normal to the first axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tsvankin {
    /// In km/s; `None` with no density or no unit.
    pub vp0: Option<f64>,
    /// Of the vertical wave that is polarised along the first axis.
    pub vs0: Option<f64>,
    pub epsilon: [f64; 2],
    pub gamma: [f64; 2],
    /// `None` where the P and the S wave that define one are equally fast.
    pub delta: [Option<f64>; 3],
}

/// (Cᵢᵢ − Cⱼⱼ)/2Cⱼⱼ, for the Voigt indices i and j.
fn contrast(c: &Voigt<BigRational>, i: usize, j: usize) -> f64 {
    float(&((&c[i][i] - &c[j][j]) / c[j][j].times(2)))
}

/// δ about one axis, in the plane that it spans with another.
fn delta(c: &Voigt<BigRational>, axis: usize, other: usize) -> Option<f64> {
    let shear = &c[index(axis, other)][index(axis, other)];
    let difference = &c[axis][axis] - shear;
    let numerator = (&c[axis][other] + shear).square() - difference.square();
    let denominator = c[axis][axis].times(2) * difference;
    (!denominator.is_zero()).then(|| float(&(numerator / denominator)))
}

impl Thomsen {
    /// They are Tsvankin's in either vertical plane.
    pub(super) fn new(c: &Voigt<BigRational>, speedometer: Option<Speedometer>) -> Self {
        let general = Tsvankin::new(c, speedometer);
        Self {
            vp0: general.vp0,
            vs0: general.vs0,
            epsilon: general.epsilon[1],
            gamma: general.gamma[1],
            delta: general.delta[1],
        }
    }
}

impl Tsvankin {
    pub(super) fn new(c: &Voigt<BigRational>, speedometer: Option<Speedometer>) -> Self {
        let speed = |i: usize| speedometer.map(|meter| meter.speed(float(&c[i][i])));
        Self {
            vp0: speed(2),
            vs0: speed(4),
            epsilon: [contrast(c, 1, 2), contrast(c, 0, 2)],
            gamma: [contrast(c, 5, 4), contrast(c, 5, 3)],
            delta: [delta(c, 2, 1), delta(c, 2, 0), delta(c, 0, 1)],
        }
    }
}

/// An axis in degrees, with x₁ north, x₂ east and x₃ down.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bearing {
    /// Of the lower end, clockwise from north: below 360, and below 180 for a level axis. It is 0
    /// for a vertical one.
    pub trend: f64,
    /// Below the horizontal, from 0 to 90.
    pub plunge: f64,
}

impl Bearing {
    /// Of a vector of any length but 0.
    pub fn of(axis: [f64; 3]) -> Self {
        let length = axis.into_iter().fold(0.0, libm::hypot);
        let without_noise = axis.map(|x| if x.abs() > 1e-12 * length { x } else { 0.0 });
        let deciding = without_noise.into_iter().rfind(|&x| x != 0.0);
        let sense = deciding.map_or(1.0, f64::signum);
        // Adding 0 turns −0 into 0.
        let [north, east, down] = without_noise.map(|x| x * sense + 0.0);
        Self {
            trend: libm::atan2(east, north).to_degrees().rem_euclid(360.0),
            plunge: libm::atan2(down, libm::hypot(north, east)).to_degrees(),
        }
    }
}
