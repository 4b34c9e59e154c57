//! Whether two tensors are one material in two frames: the least of ‖Q ⋆ A − B‖ over rotations.
//!
//! A turn changes only the overlap ⟨Q ⋆ A, B⟩ of the anisotropic parts. That is a form of degree 8
//! in the quaternion, so a sum of squares bounds it. A rational rotation gives the other bound.

use std::f64::consts::{SQRT_2, TAU};
use std::sync::LazyLock;

use algebra::{Decimal, Monomial, Polynomial, Relaxation, Ring, dot, sum};
use nalgebra::{Matrix3 as Dense, Vector3};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, Zero};
use serde::{Deserialize, Serialize};

use super::ascent::{Local, Terrain};
use super::bounds::Bounds;
use super::estimate::shape;
use super::fault::SolveError;
use super::figures::rotation;
use super::landscape::float;
use super::rounding::Rounding;
use super::solution::Rotation;
use crate::symmetry::frame::precedes;
use crate::tensor::rotation::{
    IDENTITY, leading_component, normalised, of_quaternion, quaternion_times,
};
use crate::tensor::{Decomposition, Matrix3, Scaled, Voigt, map, matrix, voigt};

/// So many rotations are tried, and the best of them climbed from.
const STARTS: usize = 1500;
const CLIMBS: usize = 150;

/// Overlaps this close are one overlap to floats.
const LEVEL: f64 = 1e-13;

/// A gap above this is worth the next level.
const WIDE: f64 = 1e-8;

/// The squares are of forms in the quaternion, of degree 4 at the first level and 5 at the second.
static RELAXATIONS: [LazyLock<Relaxation>; 2] = [
    LazyLock::new(|| on_the_sphere(4)),
    LazyLock::new(|| on_the_sphere(5)),
];

fn radius_squared(power: u8) -> Polynomial {
    let once = sum((0..4).map(|k| Polynomial::variable(k).square()));
    (0..power).fold(Polynomial::int(1), |product, _| product * &once)
}

fn on_the_sphere(degree: u8) -> Relaxation {
    Relaxation::new(
        &[],
        &[],
        &Monomial::all_of_degree(degree, 4),
        radius_squared(degree),
        0,
    )
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// As the two stand, and that over the norm of the second.
    pub distance: Decimal,
    pub relative_distance: Decimal,
    /// The same with the first turned by `rotation`.
    pub aligned_distance: Decimal,
    pub relative_aligned_distance: Decimal,
    /// On the least distance over all rotations. The gap is over the sum of the two squared
    /// distances to isotropy.
    pub bounds: Bounds,
    /// The best that floats found. Of equally good ones, it turns the least.
    pub rotation: Rotation,
    pub proof: ComparisonProof,
}

/// As `www/check_certificate.py` reads it: `constant` − the overlap is `scale` times a sum of
/// squares, but for a small remainder. Every number is exact.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ComparisonProof {
    pub second: Voigt<String>,
    pub distance_squared_at_least: String,
    pub distance_squared_at_most: String,
    pub quaternion: [String; 4],
    pub level: u8,
    pub constant: String,
    pub scale: String,
    pub monomials: Vec<Vec<usize>>,
    pub squares: Vec<Vec<String>>,
}

/// ⟨Q ⋆ A, B⟩, for two tensors of norm 1.
struct Overlap([Voigt<f64>; 2]);

impl Terrain for Overlap {
    fn near(&self, frame: &Matrix3<f64>) -> Local {
        let (turned, fixed) = (voigt::turned(frame, &self.0[0]), &self.0[1]);
        let [first, second] =
            [&turned, fixed].map(|tensor| [0, 1, 2].map(|axis| voigt::spin(axis, tensor)));
        let half = Dense::from_fn(|i, j| voigt::inner(&first[i], &second[j]) / 2.0);
        Local {
            height: voigt::inner(&turned, fixed),
            slopes: Vector3::from_fn(|axis, _| voigt::inner(&first[axis], fixed)),
            stiffness: half + half.transpose(),
        }
    }
}

impl Overlap {
    fn height(&self, frame: &Matrix3<f64>) -> f64 {
        voigt::inner(&voigt::turned(frame, &self.0[0]), &self.0[1])
    }

    fn summit(&self) -> Matrix3<f64> {
        let mut starts: Vec<_> = (0..STARTS)
            .map(spread)
            .map(|q| (self.height(&q), q))
            .collect();
        starts.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let mut best = (self.height(&IDENTITY), IDENTITY);
        for start in starts[..CLIMBS]
            .iter()
            .map(|start| start.1)
            .chain(simple_turns())
        {
            let (height, top) = self.climb(start, best.0);
            if height > best.0 + LEVEL || height > best.0 - LEVEL && precedes(&top, &best.1) {
                best = (height, top);
            }
        }
        best.1
    }
}

/// Those whose quaternions have only 0 and ±1. They include the turns of a cube, by which results in
/// different conventions differ.
fn simple_turns() -> impl Iterator<Item = Matrix3<f64>> {
    let quaternion = |n: i32| [27, 9, 3, 1].map(|place| f64::from(n / place % 3 - 1));
    (41..81).map(move |n| of_quaternion(&normalised(quaternion(n))))
}

/// One of [`STARTS`] rotations that are spread evenly, on two spirals with unrelated periods.
fn spread(index: usize) -> Matrix3<f64> {
    const PERIODS: [f64; 2] = [SQRT_2, 1.533_751_168_755_204];
    let step = index as f64 + 0.5;
    let share = step / STARTS as f64;
    let [(a, b), (c, d)] = PERIODS.map(|period| libm::sincos(TAU * step / period));
    let (inner, outer) = (share.sqrt(), (1.0 - share).sqrt());
    of_quaternion(&[inner * a, inner * b, outer * c, outer * d])
}

/// The two tensors, with their anisotropic parts.
struct Pair {
    parts: [Scaled; 2],
    /// The squared distance as they stand.
    unturned: BigRational,
}

impl Pair {
    /// The overlap of the parts' integers, times |q|⁸.
    fn overlap<R: Ring + From<BigInt>>(&self, quaternion: &[R; 4]) -> R {
        let [first, second] = self
            .parts
            .each_ref()
            .map(|part| map(&part.integers, |n| R::from(n.clone())));
        voigt::inner(&voigt::turned(&of_quaternion(quaternion), &first), &second)
    }

    fn unit(&self) -> BigRational {
        &self.parts[0].unit * &self.parts[1].unit
    }

    fn distance_squared(&self, overlap: &BigRational) -> BigRational {
        let as_given = self.unit() * voigt::inner(&self.parts[0].integers, &self.parts[1].integers);
        &self.unturned + (as_given - overlap).times(2)
    }

    /// A quaternion in integers, and the squared distance that it leaves. Fewer digits come first,
    /// since they often give a simple rotation exactly.
    fn witness(&self) -> ([BigInt; 4], BigRational) {
        let frame = Overlap(self.parts.each_ref().map(|part| shape(&part.integers))).summit();
        let lead = leading_component(&frame);
        let floats = quaternion_times(&frame, lead);
        let [short, long] = [720_720.0, 1e16].map(|size: f64| {
            let q = floats
                .map(|x| BigInt::from_f64((x / floats[lead] * size).round()).unwrap_or_default());
            let overlap = self.unit() * self.overlap(&q) / dot(&q, &q).pow(4);
            (q, self.distance_squared(&overlap))
        });
        if short.1 <= long.1 { short } else { long }
    }

    /// The lower bound on the squared distance from one level, and its part of the proof.
    fn lower_bound(&self, level: u8) -> (BigRational, ComparisonProof) {
        let (relaxation, unit) = (&RELAXATIONS[usize::from(level) - 1], self.unit());
        let form =
            self.overlap(&std::array::from_fn(Polynomial::variable)) * &radius_squared(level - 1);
        let greatest = Rounding::new(2)
            .enclose(&(self.parts[0].norm_squared() * self.parts[1].norm_squared()));
        let (above, below) = greatest.sqrt().midpoint();
        let scale = Decimal::of_fraction(&above, &below, 2).to_rational();
        let squares = relaxation.bound(&form.scaled(unit.numer()), unit.denom(), &scale);
        let proof = ComparisonProof {
            level,
            constant: squares.constant().to_string(),
            scale: squares.scale.to_string(),
            monomials: relaxation.written_basis(),
            squares: relaxation.written_roots(&squares),
            ..ComparisonProof::default()
        };
        (
            self.distance_squared(&squares.bound)
                .max(BigRational::zero()),
            proof,
        )
    }
}

impl Comparison {
    /// Of two symmetric matrices in one unit, of which the second is not 0.
    pub fn new(
        first: &Voigt<BigRational>,
        second: &Voigt<BigRational>,
        digits: usize,
    ) -> Result<Self, SolveError> {
        let difference = matrix(|i, j| &first[i][j] - &second[i][j]);
        let pair = Pair {
            parts: [first, second].map(|tensor| Decomposition::new(tensor).anisotropic),
            unturned: voigt::inner(&difference, &difference),
        };
        let (quaternion, at_most) = pair.witness();
        let anisotropy = sum(pair.parts.iter().map(Scaled::norm_squared));
        let gap = |at_least: &BigRational| match &at_most - at_least {
            width if width.is_zero() => 0.0,
            width => float(&(width / &anisotropy)),
        };

        // No turn changes the distance to an isotropic tensor, and no distance is below 0.
        let mut at_least = if pair.unit().is_zero() {
            at_most.clone()
        } else {
            BigRational::zero()
        };
        let mut proof = ComparisonProof {
            level: 1,
            constant: "0".into(),
            scale: "1".into(),
            ..ComparisonProof::default()
        };
        for level in [1, 2] {
            if gap(&at_least) > if level == 1 { 1e-24 } else { WIDE } {
                let (bound, its_proof) = pair.lower_bound(level);
                if bound > at_least {
                    (at_least, proof) = (bound, its_proof);
                }
            }
        }

        let (rounding, norm_squared) = (Rounding::new(digits), voigt::inner(second, second));
        let frame = map(&of_quaternion(&quaternion), |entry| {
            BigRational::new(entry.clone(), dot(&quaternion, &quaternion))
        });
        Ok(Self {
            distance: rounding.root(&pair.unturned)?,
            relative_distance: rounding.root(&(&pair.unturned / &norm_squared))?,
            aligned_distance: rounding.root(&at_most)?,
            relative_aligned_distance: rounding.root(&(&at_most / &norm_squared))?,
            bounds: Bounds::of_squares([&at_least, &at_most], gap(&at_least), proof.level),
            rotation: rounding.refine("the rotation", |rounding| {
                rotation(
                    &map(&frame, |entry| rounding.enclose(entry)),
                    None,
                    rounding,
                )
            })?,
            proof: ComparisonProof {
                second: map(second, ToString::to_string),
                distance_squared_at_least: at_least.to_string(),
                distance_squared_at_most: at_most.to_string(),
                quaternion: quaternion.each_ref().map(ToString::to_string),
                ..proof
            },
        })
    }
}
