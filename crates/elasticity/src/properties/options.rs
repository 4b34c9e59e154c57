//! What is known besides the stiffness: its frame and its density.

use algebra::dot;
use serde::{Deserialize, Serialize};

use crate::symmetry::Class;
use crate::tensor::Matrix3;
use crate::tensor::rotation::{IDENTITY, transposed};

/// What is known besides the stiffness.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Options {
    /// In kg/m³.
    pub density: Option<f64>,
    /// The unit of the stiffness, in GPa: 1e-9 for Pa.
    pub unit_in_gpa: Option<f64>,
    /// A direction of any length, in the input's frame.
    pub along: Option<[f64; 3]>,
    /// For a stiffness that is given in the normal form of a class.
    pub normal_form: Option<NormalForm>,
}

/// The class of a normal form, and how it lies in the input's frame.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NormalForm {
    pub class: Class,
    /// The rotation Q of a fit, whose rows are the normal form's axes in the input's frame.
    pub rotation: Matrix3<f64>,
}

/// Why a figure is missing. The others stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Absent {
    /// The solid is not stable. Of a speed: some ρv² is negative, or may be.
    Unstable,
    NoDensity,
    /// The density is not a finite, positive number.
    BadDensity,
    /// The unit of the stiffness is not known.
    NoUnit,
    /// The direction is zero, or not finite.
    ZeroDirection,
}

/// The rotation between the input's frame and that in which the stiffness is given.
pub struct Frame(Matrix3<f64>);

impl Frame {
    pub fn new(options: &Options) -> Self {
        let form = options.normal_form.as_ref();
        Self(form.map_or(IDENTITY, |form| form.rotation))
    }

    pub fn to_own(&self, vector: [f64; 3]) -> [f64; 3] {
        self.0.map(|axis| dot(&axis, &vector))
    }

    pub fn to_input(&self, vector: [f64; 3]) -> [f64; 3] {
        transposed(&self.0).map(|column| dot(&column, &vector))
    }

    /// The same for a direction whose sense has no meaning: its largest component is positive.
    pub fn axis_to_input(&self, axis: [f64; 3]) -> [f64; 3] {
        with_positive_lead(self.to_input(axis))
    }

    pub fn strain_to_input(&self, strain: &Matrix3<f64>) -> Matrix3<f64> {
        transposed(&strain.map(|row| self.to_input(row))).map(|row| self.to_input(row))
    }
}

/// The vector or its negative, whichever has its largest component positive.
pub fn with_positive_lead<const N: usize>(vector: [f64; N]) -> [f64; N] {
    let larger = |lead: f64, x: f64| if x.abs() > lead.abs() + 1e-6 { x } else { lead };
    let sign = vector.into_iter().fold(0.0, larger).signum();
    // Adding 0 turns −0 into 0.
    vector.map(|x| x * sign + 0.0)
}

/// Turns ρv² into v.
#[derive(Clone, Copy)]
pub struct Speedometer {
    /// In km/s, for a modulus of 1.
    unit_speed: f64,
}

impl Speedometer {
    pub fn new(options: &Options) -> Result<Self, Absent> {
        let is_positive = |x: &f64| x.is_normal() && *x > 0.0;
        let density = options.density.ok_or(Absent::NoDensity)?;
        if !is_positive(&density) {
            return Err(Absent::BadDensity);
        }
        let unit = options.unit_in_gpa.filter(is_positive);
        // 1 GPa over 1 kg/m³ is 1000 (km/s)².
        let unit_speed = (1000.0 * unit.ok_or(Absent::NoUnit)?).sqrt() / density.sqrt();
        Ok(Self { unit_speed })
    }

    /// In km/s. A modulus below 0 counts as 0.
    pub fn speed(self, modulus: f64) -> f64 {
        modulus.max(0.0).sqrt() * self.unit_speed
    }
}
