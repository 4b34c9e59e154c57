//! The proofs of the extremes, as `www/check_certificate.py` reads them. Every number is exact.

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::ratio::{Property, Side};
use super::solid::Solid;
use crate::tensor::{Voigt, map};

/// All that is proved of one stiffness, in the frame in which that is given.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proof {
    pub stiffness: Voigt<String>,
    pub stable: bool,
    pub extremes: Vec<ExtremeProof>,
}

/// With the property as f/g, and − for a minimum, `constant` ∓ (f − `trial`·g) + a multiple of n·m
/// is `scale` times a sum of squares, but for a small remainder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ExtremeProof {
    pub property: Property,
    pub side: Side,
    pub at_least: String,
    pub at_most: String,
    /// n, of any length.
    pub direction: [String; 3],
    /// m, of any length.
    pub second_direction: Option<[String; 3]>,
    pub level: u8,
    pub trial: String,
    pub constant: String,
    pub multipliers: Vec<String>,
    pub scale: String,
    /// Each as its variables: 0 to 2 for n, and 3 to 5 for m.
    pub monomials: Vec<Vec<usize>>,
    /// For each square, its root's coefficient of each monomial.
    pub squares: Vec<Vec<String>>,
}

impl Proof {
    /// With no extreme yet.
    pub(super) fn new(solid: &Solid) -> Self {
        Self {
            stiffness: map(solid.stiffness, BigRational::to_string),
            stable: solid.is_stable(),
            extremes: Vec::new(),
        }
    }
}
