//! Polynomials in one variable with integer coefficients.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::numbers::enclosure::Enclosure;
use crate::numbers::ring::Ring;

/// Coefficients from the constant upwards; the last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Univariate(Vec<BigInt>);

impl Univariate {
    pub fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.last().is_some_and(Zero::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The length in bits of the longest coefficient.
    pub fn height(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    pub fn derivative(&self) -> Self {
        Self(
            self.0
                .iter()
                .enumerate()
                .skip(1)
                .map(|(i, c)| c * i)
                .collect(),
        )
    }

    pub(crate) fn at_integer(&self, x: i32) -> BigInt {
        let mut value = BigInt::zero();
        for coefficient in self.0.iter().rev() {
            value *= x;
            value += coefficient;
        }
        value
    }

    /// The value at `x`, at the precision of `x`. It is exact if `x` is, and nothing needs
    /// rounding.
    pub fn at(&self, x: &Enclosure) -> Enclosure {
        if x.is_exact() {
            self.in_intervals(x)
        } else {
            self.approximately_at(x)
        }
    }

    /// The same, faster, but not exact.
    pub(crate) fn approximately_at(&self, x: &Enclosure) -> Enclosure {
        x.in_polynomial(&self.0)
            .unwrap_or_else(|| self.in_intervals(x))
    }

    fn in_intervals(&self, x: &Enclosure) -> Enclosure {
        self.0.iter().rev().fold(Enclosure::int(0), |value, c| {
            value * x + &Enclosure::rounded(c, x.bits())
        })
    }

    /// The quotient by `divisor`, if that is a factor over the integers.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let (lead, tail) = divisor.0.split_last()?;
        let (mut rest, mut quotient) = (self.0.clone(), Vec::new());
        while rest.len() > tail.len() {
            let (term, remainder) = rest.pop()?.div_rem(lead);
            remainder.is_zero().then_some(())?;
            rest.iter_mut()
                .rev()
                .zip(tail.iter().rev())
                .for_each(|(r, c)| *r -= c * &term);
            quotient.push(term);
        }
        quotient.reverse();
        rest.iter().all(Zero::is_zero).then_some(Self(quotient))
    }
}

impl From<BigInt> for Univariate {
    fn from(constant: BigInt) -> Self {
        Self::new(vec![constant])
    }
}

impl Ring for Univariate {
    fn int(n: i64) -> Self {
        BigInt::from(n).into()
    }
}

impl Neg for Univariate {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.into_iter().map(Neg::neg).collect())
    }
}

impl Add<&Self> for Univariate {
    type Output = Self;
    fn add(mut self, other: &Self) -> Self {
        self.0
            .resize(self.0.len().max(other.0.len()), BigInt::zero());
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a += b);
        Self::new(self.0)
    }
}

impl Sub<&Self> for Univariate {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        -(-self + other)
    }
}

impl Mul<&Self> for Univariate {
    type Output = Self;
    #[expect(
        clippy::suspicious_arithmetic_impl,
        reason = "a convolution sums products"
    )]
    fn mul(self, other: &Self) -> Self {
        let mut product = vec![BigInt::zero(); self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            product[i..]
                .iter_mut()
                .zip(&other.0)
                .for_each(|(c, b)| *c += a * b);
        }
        Self::new(product)
    }
}
