//! Interval arithmetic of arbitrary precision, in midpoint–radius form, with integers only.

mod angle;
mod bound;
mod horner;
mod logarithm;

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use bound::Bound;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::ring::{Ring, dot};

/// A closed interval known to contain the true value: `middle`·2^`exponent` ± `radius`.
#[derive(Clone, Debug)]
pub struct Enclosure {
    middle: BigInt,
    exponent: i64,
    radius: Bound,
    /// Results keep as many bits as the more precise operand. With 0, ring operations do not
    /// round.
    bits: u64,
}

/// ⌊n·2^`by`⌋.
fn shift(n: BigInt, by: i64) -> BigInt {
    match by {
        0 => n,
        1.. => n << by,
        _ => n >> -by,
    }
}

impl Enclosure {
    /// Exactly `middle`·2^`exponent`.
    pub(crate) fn dyadic(middle: BigInt, exponent: i64) -> Self {
        Self {
            middle,
            exponent,
            radius: Bound::ZERO,
            bits: 0,
        }
    }

    /// Exactly a number that is within 2⁻⁵⁰ of a float of ordinary size.
    pub fn of_float(x: f64) -> Self {
        Self::dyadic(((x * 2f64.powi(50)) as i64).into(), -50)
    }

    pub fn rounded(n: &BigInt, bits: u64) -> Self {
        let excess = if bits == 0 {
            0
        } else {
            n.bits().saturating_sub(bits) as i64
        };
        let radius = if excess == 0 {
            Bound::ZERO
        } else {
            Bound::power_of_two(excess)
        };
        Self {
            middle: n >> excess,
            exponent: excess,
            radius,
            bits,
        }
    }

    pub fn rational(value: &BigRational, bits: u64) -> Self {
        let up = (bits + value.denom().bits()).saturating_sub(value.numer().bits());
        let middle = (value.numer() << up) / value.denom();
        let exact = value.denom().is_one();
        let radius = if exact {
            Bound::ZERO
        } else {
            Bound::power_of_two(-(up as i64))
        };
        Self {
            middle,
            exponent: -(up as i64),
            radius,
            bits,
        }
        .trimmed()
    }

    pub fn bits(&self) -> u64 {
        self.bits
    }

    pub fn with_bits(self, bits: u64) -> Self {
        Self { bits, ..self }.trimmed()
    }

    /// The interval widened to hold every sum of one of its members and a number as large as
    /// `error`.
    pub fn widened(mut self, error: &Self) -> Self {
        self.radius = self.radius.plus(error.magnitude());
        self
    }

    /// The midpoint, as an exact value of the same precision.
    pub fn centre(&self) -> Self {
        Self {
            radius: Bound::ZERO,
            ..self.clone()
        }
    }

    /// Times 2^`by`.
    pub fn shifted(self, by: i64) -> Self {
        Self {
            exponent: self.exponent + by,
            radius: self.radius.shifted(by),
            ..self
        }
    }

    fn magnitude(&self) -> Bound {
        Bound::of(&self.middle, self.exponent).plus(self.radius)
    }

    /// The n with 2ⁿ⁻¹ ≤ |midpoint| < 2ⁿ; very negative for zero.
    fn top(&self) -> i64 {
        if self.middle.is_zero() {
            Bound::ZERO.top()
        } else {
            self.exponent + self.middle.bits() as i64
        }
    }

    /// An n such that every member is below 2ⁿ in magnitude.
    pub fn size(&self) -> i64 {
        self.magnitude().top()
    }

    /// An n such that every member is within 2⁻ⁿ·|midpoint| of the midpoint; huge for an exact
    /// value.
    pub fn accuracy(&self) -> i64 {
        if self.radius.is_zero() {
            i64::MAX
        } else {
            self.top() - 1 - self.radius.top()
        }
    }

    /// Whether every member is within 2^`exponent` of the midpoint.
    pub fn is_within(&self, exponent: i64) -> bool {
        self.radius.top() < exponent
    }

    pub fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    /// The sign that every member has, if that is evident.
    pub fn sign(&self) -> Option<Ordering> {
        (self.accuracy() >= 0).then(|| self.middle.cmp(&BigInt::ZERO))
    }

    /// The exact order of the midpoints, which says nothing of the true values.
    pub fn compare_midpoints(&self, other: &Self) -> Ordering {
        (self.centre().with_bits(0) - &other.centre().with_bits(0))
            .middle
            .cmp(&BigInt::ZERO)
    }

    /// The midpoint as a numerator and a positive denominator.
    pub fn midpoint(&self) -> (BigInt, BigInt) {
        (
            &self.middle << self.exponent.max(0),
            BigInt::one() << (-self.exponent).max(0),
        )
    }

    /// The last convergent of the midpoint's continued fraction whose denominator has at most so
    /// many bits.
    pub fn convergent(&self, bits: u64) -> BigRational {
        let (mut numerator, mut denominator) = self.midpoint();
        let (mut before, mut last) = (
            [BigInt::zero(), BigInt::one()],
            [BigInt::one(), BigInt::zero()],
        );
        while !denominator.is_zero() {
            let (quotient, remainder) = numerator.div_mod_floor(&denominator);
            let next = [0, 1].map(|k| &quotient * &last[k] + &before[k]);
            if next[1].bits() > bits {
                break;
            }
            (numerator, denominator, before, last) = (denominator, remainder, last, next);
        }
        let [numerator, denominator] = last;
        BigRational::new(numerator, denominator)
    }

    /// The multiple of a positive step that is nearest to the midpoint.
    pub fn nearest_multiple(&self, step: &BigRational) -> BigRational {
        let (numerator, denominator) = self.midpoint();
        let (above, below) = (numerator * step.denom(), denominator * step.numer());
        step * (above * 2u8 + &below).div_floor(&(below * 2u8))
    }

    /// The floor of the midpoint.
    pub fn floor(&self) -> BigInt {
        shift(self.middle.clone(), self.exponent)
    }

    /// The midpoint, approximately.
    pub fn to_f64(&self) -> f64 {
        let short = self.clone().with_bits(60);
        short.middle.to_f64().unwrap_or(0.0) * (short.exponent.clamp(-2000, 2000) as f64).exp2()
    }

    /// Drops the bits below 2^`exponent`.
    fn cut(mut self, exponent: i64) -> Self {
        if exponent > self.exponent && !self.middle.is_zero() {
            self.middle >>= exponent - self.exponent;
            self.exponent = exponent;
            self.radius = self.radius.plus(Bound::power_of_two(exponent));
        }
        self
    }

    /// It cuts between whole words, so that most sums need no shift and most products with an
    /// integer no cut.
    fn trimmed(self) -> Self {
        let floor = (self.top() - self.bits as i64).div_euclid(64) * 64;
        if self.bits == 0 {
            self
        } else {
            self.cut(floor)
        }
    }

    pub fn product(&self, other: &Self) -> Self {
        let mut radius = Bound::ZERO;
        if !self.is_exact() {
            radius = self.radius.times(other.magnitude());
        }
        if !other.is_exact() {
            radius = radius.plus(other.radius.times(Bound::of(&self.middle, self.exponent)));
        }
        let (middle, exponent) = (&self.middle * &other.middle, self.exponent + other.exponent);
        Self {
            middle,
            exponent,
            radius,
            bits: self.bits.max(other.bits),
        }
        .trimmed()
    }

    /// Σ c·`values[i]` over the terms (c, i), rounded once.
    pub fn combination(terms: &[(BigInt, usize)], values: &[Self]) -> Self {
        let terms = || {
            terms
                .iter()
                .map(|(coefficient, index)| (coefficient, &values[*index]))
        };
        let has_middle = |term: &(&BigInt, &Self)| !term.1.middle.is_zero();
        let exponent = terms()
            .filter(has_middle)
            .map(|(_, value)| value.exponent)
            .min()
            .unwrap_or(0);

        let mut total = Self::dyadic(BigInt::zero(), exponent);
        for (coefficient, value) in terms().filter(has_middle) {
            total.middle += shift(coefficient * &value.middle, value.exponent - exponent);
        }
        for (coefficient, value) in terms() {
            total.radius = total
                .radius
                .plus(value.radius.times(Bound::of(coefficient, 0)));
            total.bits = total.bits.max(value.bits);
        }
        total.trimmed()
    }

    /// The quotient; `None` unless `divisor` is well away from zero.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        if divisor.middle.is_zero() || divisor.accuracy() < 1 {
            return None;
        }
        let bits = self.bits.max(divisor.bits).max(64);
        let up = (bits + divisor.middle.bits()) as i64;
        let exponent = -up - divisor.exponent;
        // |1/x − 1/m| ≤ r/(|m|·(|m| − r)) ≤ 2r/m², as r ≤ |m|/2.
        let radius = divisor
            .radius
            .shifted(3 - 2 * divisor.top())
            .plus(Bound::power_of_two(exponent));
        Some(
            Self {
                middle: (BigInt::one() << up) / &divisor.middle,
                exponent,
                radius,
                bits,
            } * self,
        )
    }

    /// The vector of length 1 in this direction; `None` unless the vector is well away from zero.
    pub fn unit_vector<const N: usize>(v: &[Self; N]) -> Option<[Self; N]> {
        let scale = Self::int(1).over(&dot(v, v).sqrt())?;
        Some(v.each_ref().map(|x| x.clone() * &scale))
    }

    /// The square root of a value known not to be negative.
    pub fn sqrt(&self) -> Self {
        let bits = self.bits.max(64);
        if !self.middle.is_positive() || self.accuracy() < 1 {
            let zero = self.magnitude().is_zero();
            let radius = if zero {
                Bound::ZERO
            } else {
                Bound::power_of_two(self.size().div_euclid(2) + 1)
            };
            return Self {
                middle: BigInt::zero(),
                exponent: 0,
                radius,
                bits,
            };
        }
        let exponent = self.top().div_euclid(2) - bits as i64;
        let middle = shift(self.middle.clone(), self.exponent - 2 * exponent).sqrt();
        // |√x − √m| ≤ r/√m.
        let radius = self
            .radius
            .shifted(-(self.top() - 1).div_euclid(2))
            .plus(Bound::power_of_two(exponent + 1));
        Self {
            middle,
            exponent,
            radius,
            bits,
        }
    }
}

impl From<BigInt> for Enclosure {
    fn from(n: BigInt) -> Self {
        Self::dyadic(n, 0)
    }
}

impl Ring for Enclosure {
    fn int(n: i64) -> Self {
        BigInt::from(n).into()
    }

    fn plus_product(self, a: &Self, b: &Self) -> Self {
        a.product(b) + &self
    }
}

impl Neg for Enclosure {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            middle: -self.middle,
            ..self
        }
    }
}

impl Add<&Self> for Enclosure {
    type Output = Self;
    fn add(self, other: &Self) -> Self {
        let (bits, radius) = (self.bits.max(other.bits), self.radius.plus(other.radius));
        let (middle, exponent) = match self.exponent - other.exponent {
            _ if other.middle.is_zero() => (self.middle, self.exponent),
            _ if self.middle.is_zero() => (other.middle.clone(), other.exponent),
            0 => (self.middle + &other.middle, self.exponent),
            up @ 1.. => ((self.middle << up) + &other.middle, other.exponent),
            down => (self.middle + (&other.middle << -down), self.exponent),
        };
        Self {
            middle,
            exponent,
            radius,
            bits,
        }
        .trimmed()
    }
}

impl Sub<&Self> for Enclosure {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        -(-self + other)
    }
}

impl Mul<&Self> for Enclosure {
    type Output = Self;
    fn mul(self, other: &Self) -> Self {
        self.product(other)
    }
}

#[cfg(test)]
mod tests;
