//! The unknowns that stand for a frame, their constraints, and how they change as the frame turns.

use std::sync::LazyLock;

use algebra::{Enclosure, Monomial, Polynomial, Relaxation, Ring, sum};
use num_bigint::BigInt;

use super::axis::radius_squared;
use super::orbit::{self, GENERATORS, QUADRIC_SCALE};
use crate::tensor::harmonic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    /// Three axes at right angles, up to their signs and order: a point U of the
    /// [orbit](super::orbit).
    Cubes,
    /// One axis: a point n of the projective plane.
    Axes,
}

static RELAXATIONS: [[LazyLock<Relaxation>; 2]; 2] = [
    [
        LazyLock::new(|| on_the_orbit(1)),
        LazyLock::new(|| on_the_orbit(2)),
    ],
    [
        LazyLock::new(|| on_the_sphere(1)),
        LazyLock::new(|| on_the_sphere(2)),
    ],
];

/// The squares are of polynomials in U whose degree is the level. No parameter of U exceeds 10.
fn on_the_orbit(level: u8) -> Relaxation {
    let up_to = |degree: u8| {
        (0..=degree)
            .flat_map(|degree| Monomial::all_of_degree(degree, 9))
            .collect::<Vec<_>>()
    };
    Relaxation::new(
        &orbit::constraints(),
        &up_to(2 * level - 2),
        &up_to(level),
        Polynomial::int(1),
        1,
    )
}

/// The squares are of forms in n, of degree 4 at the first level and 5 at the second.
fn on_the_sphere(level: u8) -> Relaxation {
    Relaxation::new(
        &[],
        &[],
        &Monomial::all_of_degree(3 + level, 3),
        radius_squared(3 + level),
        0,
    )
}

impl Space {
    /// The levels of certificate.
    pub const LEVELS: [u8; 2] = [1, 2];

    /// At a real point, the squared length of a relaxation's scaled basis is at least the
    /// reciprocal of this. For an axis it is the greatest multinomial coefficient; a cube's
    /// basis has the monomial 1.
    pub(crate) fn shortness(self, level: u8) -> i64 {
        match self {
            Self::Cubes => 1,
            Self::Axes if level == 1 => 12,
            Self::Axes => 30,
        }
    }

    /// Where that basis, at length 1, is within ρ of its line at another point, a turn by at most
    /// this many times ρ radians joins the two frames. `docs/proof.md` derives it.
    pub(crate) const ANGLE_PER_CHORD: i64 = 9;

    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Cubes => &harmonic::NAMES,
            Self::Axes => &["n1", "n2", "n3"],
        }
    }

    /// How many equations end each system: the orbit's quadrics, or the one that scales an axis.
    pub fn constraint_count(self) -> usize {
        match self {
            Self::Cubes => 15,
            Self::Axes => 1,
        }
    }

    /// In how many independent ways a frame can turn.
    pub fn dimension(self) -> usize {
        match self {
            Self::Cubes => 3,
            Self::Axes => 2,
        }
    }

    /// What a polynomial of the gain's degree is divided by, to have a value at a point.
    pub fn norm(self) -> Polynomial {
        match self {
            Self::Cubes => Polynomial::int(1),
            Self::Axes => radius_squared(4),
        }
    }

    /// The unknowns among a solution's coordinates, scaled so that the norm is 1.
    pub fn normalised(self, coordinates: &[Enclosure]) -> Option<Vec<Enclosure>> {
        match self {
            Self::Cubes => Some(coordinates[..9].to_vec()),
            Self::Axes => Some(Enclosure::unit_vector(coordinates.first_chunk::<3>()?)?.into()),
        }
    }

    /// The axis about which a frame turns without moving its point, if there is one.
    pub fn idle_axis(self, point: &[Enclosure]) -> Option<&[Enclosure; 3]> {
        point.first_chunk().filter(|_| self == Self::Axes)
    }

    /// The derivative of a polynomial as the frame turns about a coordinate axis.
    pub fn derivative(self, polynomial: &Polynomial, axis: usize) -> Polynomial {
        let velocity = |unknown: usize| match self {
            Self::Cubes => {
                sum((0..9).map(|p| Polynomial::variable(p).times(GENERATORS[axis][p][unknown])))
            }
            Self::Axes if unknown == axis => Polynomial::default(),
            Self::Axes => Polynomial::variable(3 - axis - unknown)
                .times(if unknown == (axis + 1) % 3 { -1 } else { 1 }),
        };
        sum((0..self.names().len())
            .map(|unknown| velocity(unknown) * &polynomial.derivative(unknown)))
    }

    /// The same about any axis, times the length of that.
    pub(crate) fn derivative_about(
        self,
        polynomial: &Polynomial,
        axis: &[BigInt; 3],
    ) -> Polynomial {
        sum((0..3).map(|k| self.derivative(polynomial, k).scaled(&axis[k])))
    }

    pub fn relaxation(self, level: u8) -> &'static Relaxation {
        &RELAXATIONS[self as usize][usize::from(level) - 1]
    }

    /// The gain, with the degree that a level's relaxation takes.
    pub(crate) fn at_level(self, gain: &Polynomial, level: u8) -> Polynomial {
        match self {
            Self::Cubes => gain.clone(),
            Self::Axes => radius_squared(level - 1) * gain,
        }
    }

    /// A relaxation's relations are this many times the constraints that a certificate's file
    /// speaks of.
    pub const CONSTRAINT_SCALE: i64 = QUADRIC_SCALE;
}
