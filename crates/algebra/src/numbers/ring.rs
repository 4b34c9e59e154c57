//! The arithmetic that lets one formula serve floats, integers, rationals, enclosures and
//! polynomials.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// A commutative ring.
pub trait Ring:
    Clone
    + Neg<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    fn int(n: i64) -> Self;

    fn times(&self, n: i64) -> Self {
        Self::int(n) * self
    }

    fn square(&self) -> Self {
        self.clone() * self
    }

    fn plus_product(self, a: &Self, b: &Self) -> Self {
        self + &(a.clone() * b)
    }
}

impl Ring for i64 {
    #[inline]
    fn int(n: i64) -> Self {
        n
    }
}

impl Ring for f64 {
    #[inline]
    fn int(n: i64) -> Self {
        n as f64
    }
}

impl Ring for BigInt {
    fn times(&self, n: i64) -> Self {
        self * n
    }

    fn plus_product(self, a: &Self, b: &Self) -> Self {
        self + a * b
    }

    fn int(n: i64) -> Self {
        n.into()
    }
}

impl Ring for BigRational {
    fn int(n: i64) -> Self {
        Self::from_integer(n.into())
    }
}

pub fn sum<R: Ring>(terms: impl IntoIterator<Item = R>) -> R {
    terms
        .into_iter()
        .reduce(|total, term| total + &term)
        .unwrap_or_else(|| R::int(0))
}

pub fn dot<R: Ring>(a: &[R], b: &[R]) -> R {
    let mut total = R::int(0);
    for i in 0..a.len().min(b.len()) {
        total = total.plus_product(&a[i], &b[i]);
    }
    total
}

/// The numerators of `values` over their least common denominator, and that denominator.
pub fn over_common_denominator<'a>(
    values: impl Iterator<Item = &'a BigRational> + Clone,
) -> (Vec<BigInt>, BigInt) {
    let mut denominator = BigInt::one();
    for value in values.clone() {
        if !(&denominator % value.denom()).is_zero() {
            denominator = denominator.lcm(value.denom());
        }
    }
    (
        values
            .map(|value| value.numer() * (&denominator / value.denom()))
            .collect(),
        denominator,
    )
}

/// The greatest common divisor of `values`; 0 if they all are.
pub fn content<'a>(values: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    values.into_iter().fold(BigInt::zero(), |g, value| {
        if g.is_zero() {
            g.gcd(value)
        } else {
            g.gcd(&(value % &g))
        }
    })
}

/// The values divided by their greatest common divisor.
pub fn primitive(values: &[BigInt]) -> Vec<BigInt> {
    let divisor = content(values).max(BigInt::one());
    values.iter().map(|value| value / &divisor).collect()
}
