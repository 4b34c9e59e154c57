//! A turn that a user asks for, and what it does to a tensor.
//!
//! Every form gives a rotation Q, and the turned tensor is Q ⋆ E. The rows of Q are the new axes in
//! the old frame. Equally, the solid turns by v ↦ Qv while the axes stay.

use std::array::from_fn;

use algebra::{Decimal, Enclosure, Ring, dot, power_of_ten};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::rotation::{cross, of_quaternion, product, times_transpose};
use super::{Matrix3, Voigt, map, matrix, voigt};

const BITS: u64 = 256;

/// An entry of Q is looked for among the fractions whose denominators have at most so many bits.
const SHORT_BITS: u64 = 24;

/// Under an irrational Q, each entry is rounded to the last of so many digits of the largest.
pub const TURNED_DIGITS: usize = 16;

/// Of any length but 0.
pub type Direction = [BigRational; 3];

#[derive(Clone, Debug)]
pub struct Turn(Matrix3<Enclosure>);

fn unit(direction: &Direction) -> Option<[Enclosure; 3]> {
    Enclosure::unit_vector(&direction.each_ref().map(|x| Enclosure::rational(x, BITS)))
}

/// The part of a vector that is normal to another, times a positive number.
fn normal_part(vector: &Direction, other: &Direction) -> Direction {
    cross(&cross(other, vector), other)
}

impl Turn {
    /// By Bunge's (φ₁, Φ, φ₂) in degrees, with Q as the orientation matrix.
    pub fn of_euler_angles([first, tilt, second]: &[BigRational; 3]) -> Option<Self> {
        // The axes turn by each angle, so the solid turns the other way.
        let step = |axis: usize, degrees: &BigRational| {
            let axis = from_fn(|k| BigRational::int(i64::from(k == axis)));
            Self::about(&axis, &-degrees).map(|turn| turn.0)
        };
        let tilted = product(&step(0, tilt)?, &step(2, first)?);
        Some(Self(product(&step(2, second)?, &tilted)))
    }

    /// The solid turns about the axis, right-handed.
    pub fn about(axis: &Direction, degrees: &BigRational) -> Option<Self> {
        let [cosine, sine] = Enclosure::at_degrees(&(degrees / BigRational::int(2)), BITS)?;
        let [x, y, z] = unit(axis)?.map(|component| component * &sine);
        Some(Self(of_quaternion(&[cosine, x, y, z])))
    }

    /// The least turn of the solid that takes one direction to another. `None` if they are
    /// opposite, since every half turn across them does that.
    pub fn between(from: &Direction, to: &Direction) -> Option<Self> {
        let is_parallel = cross(from, to).iter().all(Zero::is_zero);
        if is_parallel && !dot(from, to).is_positive() {
            return None;
        }
        let (from, to) = (unit(from)?, unit(to)?);
        let [x, y, z] = cross(&from, &to);
        let quaternion = [dot(&from, &to) + &Enclosure::int(1), x, y, z];
        Some(Self(of_quaternion(&Enclosure::unit_vector(&quaternion)?)))
    }

    /// By two different new axes, counted from 0, and their directions in the old frame. Only the
    /// part of the second that is normal to the first counts. `None` if there is none.
    pub fn to_axes([(i, first), (j, second)]: &[(usize, Direction); 2]) -> Option<Self> {
        let mut rows: Matrix3<Enclosure> = matrix(|_, _| Enclosure::int(0));
        (rows[*i], rows[*j]) = (unit(first)?, unit(&normal_part(second, first))?);
        let k = (0..3).find(|k| k != i && k != j)?;
        rows[k] = cross(&rows[(k + 1) % 3], &rows[(k + 2) % 3]);
        Some(Self(rows))
    }

    pub fn in_floats(&self) -> Matrix3<f64> {
        match self.in_fractions() {
            Some(exact) => map(&exact, |entry| Decimal::of(entry, 18).to_f64()),
            None => map(&self.0, Enclosure::to_f64),
        }
    }

    /// The rotation in short fractions that Q is, to the precision of its enclosure.
    fn in_fractions(&self) -> Option<Matrix3<BigRational>> {
        let short = map(&self.0, |entry| entry.convergent(SHORT_BITS));
        let agrees = |(entry, fraction): (&Enclosure, &BigRational)| {
            (Enclosure::rational(fraction, BITS) - entry).size() < -(BITS as i64) / 2
        };
        let mut entries = self.0.as_flattened().iter().zip(short.as_flattened());
        let identity = matrix(|i, j| BigRational::int(i64::from(i == j)));
        (entries.all(agrees) && times_transpose(&short, &short) == identity).then_some(short)
    }

    /// Whether [`Self::applied`] rounds nothing, as for a quarter turn about an axis.
    pub fn is_exact(&self) -> bool {
        self.in_fractions().is_some()
    }

    /// Q ⋆ E: exactly if Q is rational, and else to [`TURNED_DIGITS`].
    pub fn applied(&self, tensor: &Voigt<BigRational>) -> Voigt<BigRational> {
        if let Some(exact) = self.in_fractions() {
            return voigt::turned(&exact, tensor);
        }
        let turned = voigt::turned(&self.0, &map(tensor, |x| Enclosure::rational(x, BITS)));
        let largest = tensor.as_flattened().iter().map(Signed::abs).max();
        let first_place = Decimal::of(&largest.unwrap_or_default(), 3).exponent();
        let step = power_of_ten(first_place + 1 - TURNED_DIGITS as i64);
        map(&turned, |entry| entry.nearest_multiple(&step))
    }
}
