//! The Kelvin moduli, and why a solid is not stable.

use std::array::from_fn;

use algebra::{Definiteness, Ring, dot};
use num_rational::BigRational;
use num_traits::Signed;
use serde::{Deserialize, Serialize};

use super::options::{Frame, with_positive_lead};
use super::solid::Solid;
use crate::symmetry::Class;
use crate::tensor::kelvin::{KELVIN, spectrum};
use crate::tensor::rotation::{determinant, normalised};
use crate::tensor::voigt::{PAIRS, definiteness, index};
use crate::tensor::{Matrix3, Voigt, matrix};

/// Why a solid is not stable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Instability {
    /// No strain lowers the energy, but some strain costs none. That is decided exactly.
    pub is_marginal: bool,
    /// The strain tensor of the least Kelvin modulus, with the norm 1.
    pub strain: Matrix3<f64>,
    /// The simple strain that is most like it.
    pub kind: StrainKind,
    /// The squared cosine between the two: 1 if it is just that strain.
    pub share: f64,
    /// Those of the class that fail, decided exactly. There are none where no class was given.
    pub failed_conditions: Vec<BornCondition>,
}

/// A simple strain. Axes count from 0, in the input's frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StrainKind {
    /// The same stretch along every axis.
    Volume,
    /// A stretch along one axis.
    Stretch(usize),
    /// A stretch along one axis, with an equal shortening along another.
    StretchAndShorten(usize, usize),
    /// A stretch along one axis, with the other two shortened so as to keep the volume.
    StretchAtConstantVolume(usize),
    /// A shear in the plane of two axes.
    Shear(usize, usize),
}

/// A condition for stability, on a normal form (Mouhat and Coudert, 2014).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BornCondition {
    /// The diagonal entry with this Voigt index, from 0, is positive.
    Diagonal(usize),
    /// C11 − C12 > 0.
    Difference,
    /// C11 + C12 > 0.
    Sum,
    /// C11 + 2·C12 > 0.
    Bulk,
    /// (C11 + C12)·C33 > 2·C13².
    AxialCoupling,
    /// (C11 − C12)·C44 > 2·C14².
    ShearCoupling,
    /// C11·C22 > C12².
    PlaneMinor,
    /// The determinant of C11 to C33 is positive.
    NormalMinor,
    /// The whole matrix is positive definite. It is named only where no simpler condition fails.
    Definite,
}

impl BornCondition {
    /// They are necessary, and down to the orthotropic class also sufficient.
    fn of(class: Class) -> Vec<Self> {
        let axial = [
            Self::Difference,
            Self::Sum,
            Self::AxialCoupling,
            Self::Diagonal(3),
        ];
        match class {
            Class::Isotropic | Class::Cubic => {
                vec![Self::Difference, Self::Bulk, Self::Diagonal(3)]
            }
            Class::Hexagonal => axial.to_vec(),
            Class::Tetragonal => [&axial[..], &[Self::Diagonal(5)]].concat(),
            Class::Trigonal => [&axial[..], &[Self::ShearCoupling]].concat(),
            Class::Orthotropic | Class::Monoclinic | Class::Triclinic => {
                let minors = [Self::PlaneMinor, Self::NormalMinor];
                (0..6).map(Self::Diagonal).chain(minors).collect()
            }
        }
    }

    fn holds(self, c: &Voigt<BigRational>) -> bool {
        let (difference, sum) = (&c[0][0] - &c[0][1], &c[0][0] + &c[0][1]);
        let margin = match self {
            Self::Diagonal(i) => c[i][i].clone(),
            Self::Difference => difference,
            Self::Sum => sum,
            Self::Bulk => sum + &c[0][1],
            Self::AxialCoupling => sum * &c[2][2] - c[0][2].square().times(2),
            Self::ShearCoupling => difference * &c[3][3] - c[0][3].square().times(2),
            Self::PlaneMinor => &c[0][0] * &c[1][1] - c[0][1].square(),
            Self::NormalMinor => determinant(&matrix(|i, j| c[i][j].clone())),
            Self::Definite => return definiteness(c) == Definiteness::Positive,
        };
        margin.is_positive()
    }

    /// Of a normal form that is not stable.
    fn failed(class: Class, stiffness: &Voigt<BigRational>) -> Vec<Self> {
        let mut failed = Self::of(class);
        failed.retain(|condition| !condition.holds(stiffness));
        if failed.is_empty() && !Self::Definite.holds(stiffness) {
            failed.push(Self::Definite);
        }
        failed
    }
}

impl StrainKind {
    fn all() -> impl Iterator<Item = Self> {
        let in_planes = PAIRS[3..]
            .iter()
            .flat_map(|&[i, j]| [Self::StretchAndShorten(i, j), Self::Shear(i, j)]);
        let along_axes = (0..3).flat_map(|i| [Self::Stretch(i), Self::StretchAtConstantVolume(i)]);
        in_planes.chain(along_axes).chain([Self::Volume])
    }

    /// A unit vector in Kelvin's components.
    fn strain(self) -> [f64; 6] {
        let only = |place: usize, k: usize| f64::from(k == place);
        normalised(from_fn(|k| match self {
            Self::Volume => f64::from(k < 3),
            Self::Stretch(i) => only(i, k),
            Self::StretchAndShorten(i, j) => only(i, k) - only(j, k),
            Self::StretchAtConstantVolume(i) => 3.0 * only(i, k) - f64::from(k < 3),
            Self::Shear(i, j) => only(index(i, j), k),
        }))
    }
}

impl Instability {
    /// `None` for a stable solid.
    pub(super) fn of(solid: &Solid, class: Option<Class>, frame: &Frame) -> Option<Self> {
        if solid.is_stable() {
            return None;
        }
        let (_, softest) = spectrum(&solid.directional.stiffness)[0];
        let turned = frame.strain_to_input(&plain(&softest));
        let kelvin = with_positive_lead(from_fn(|k| turned[PAIRS[k][0]][PAIRS[k][1]] * KELVIN[k]));
        let (kind, share) = StrainKind::all()
            .map(|kind| (kind, dot(&kind.strain(), &kelvin).square()))
            .max_by(|a, b| a.1.total_cmp(&b.1))?;
        let failed = class.map(|class| BornCondition::failed(class, solid.stiffness));
        Some(Self {
            is_marginal: solid.definiteness == Definiteness::Semidefinite,
            strain: plain(&kelvin),
            kind,
            share: share.min(1.0),
            failed_conditions: failed.unwrap_or_default(),
        })
    }
}

fn plain(kelvin: &[f64; 6]) -> Matrix3<f64> {
    matrix(|i, j| kelvin[index(i, j)] / KELVIN[index(i, j)])
}

/// From the least.
pub fn kelvin_moduli(solid: &Solid) -> [f64; 6] {
    let mut moduli = spectrum(&solid.directional.stiffness).map(|(modulus, _)| modulus);
    if let Some(compliance) = &solid.directional.compliance {
        // A modulus that is lost beside the greatest is found from the exact inverse.
        let (reciprocals, negligible) = (spectrum(compliance), moduli[5] * 1e-8);
        for k in 0..6 {
            if moduli[k] < negligible {
                moduli[k] = reciprocals[5 - k].0.recip();
            }
        }
    } else if solid.definiteness == Definiteness::Semidefinite {
        moduli = moduli.map(|modulus| modulus.max(0.0));
        moduli[0] = 0.0;
    }
    moduli
}
