//! From enclosures to decimals whose every digit is correct.

use algebra::{Decimal, Enclosure};
use num_rational::BigRational;

use super::fault::SolveError;
use crate::tensor::try_array;

/// A figure enclosed within ±2^this is written 0. No `f64` tells it from 0.
const NEGLIGIBLE: i64 = -1100;

#[derive(Clone, Copy, Debug)]
pub struct Rounding {
    digits: usize,
    /// The working precision.
    pub bits: u64,
}

impl Rounding {
    /// Keeps guard digits, and never fewer than an `f64` needs.
    pub fn new(digits: usize) -> Self {
        let digits = digits.max(18) + 3;
        Self {
            digits,
            bits: digits as u64 * 10 / 3 + 42,
        }
    }

    /// Runs `attempt` at ever higher precision until it has enclosed `what`.
    pub fn refine<T>(
        mut self,
        what: &'static str,
        mut attempt: impl FnMut(Self) -> Option<T>,
    ) -> Result<T, SolveError> {
        // The third precision is enough to show that a figure of ordinary scale is negligible.
        let steps = [self.bits, self.bits + 160]
            .into_iter()
            .chain((0..8).map(|doublings| 1200 << doublings));
        for bits in steps {
            self.bits = bits;
            if let Some(result) = attempt(self) {
                return Ok(result);
            }
        }
        Err(SolveError::Imprecise(what))
    }

    pub fn enclose(self, value: &BigRational) -> Enclosure {
        Enclosure::rational(value, self.bits + 16)
    }

    /// A figure that is known not to be 0, unless its enclosure is exactly that.
    pub fn sharp(self, value: &Enclosure) -> Option<Decimal> {
        let (numerator, denominator) =
            (value.accuracy() > self.digits as i64 * 10 / 3 + 2).then(|| value.midpoint())?;
        Some(Decimal::of_fraction(&numerator, &denominator, self.digits))
    }

    /// The square root of a number that is not negative.
    pub fn root(self, square: &BigRational) -> Result<Decimal, SolveError> {
        self.refine("a distance", |rounding| {
            rounding.sharp(&rounding.enclose(square).sqrt())
        })
    }

    /// A figure that may be 0.
    pub fn figure(self, value: &Enclosure) -> Option<Decimal> {
        self.sharp(value)
            .or_else(|| (value.size() < NEGLIGIBLE).then(Decimal::default))
    }

    pub fn row<const N: usize>(self, values: &[Enclosure; N]) -> Option<[Decimal; N]> {
        try_array(|i| self.figure(&values[i]))
    }

    pub fn matrix<const N: usize>(self, rows: &[[Enclosure; N]; N]) -> Option<[[Decimal; N]; N]> {
        try_array(|i| self.row(&rows[i]))
    }
}
