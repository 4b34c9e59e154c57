//! Upper bounds of about 30 bits, for the radius of an enclosure. Every operation rounds up.

use num_bigint::BigInt;

/// The number `mantissa`·2^`exponent`, with `mantissa` ≤ 2³⁰.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub mantissa: u64,
    pub exponent: i64,
}

impl Bound {
    pub const ZERO: Self = Self {
        mantissa: 0,
        exponent: 0,
    };

    fn new(mantissa: u64, exponent: i64) -> Self {
        let excess = (u64::BITS - mantissa.leading_zeros()).saturating_sub(30);
        Self {
            mantissa: mantissa.div_ceil(1 << excess),
            exponent: exponent + i64::from(excess),
        }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self {
            mantissa: 1 << 29,
            exponent: exponent - 29,
        }
    }

    /// At least |n|·2^`exponent`.
    pub fn of(n: &BigInt, exponent: i64) -> Self {
        let mut digits = n.iter_u32_digits().rev();
        let high = u64::from(digits.next().unwrap_or(0));
        let Some(low) = digits.next() else {
            return Self::new(high, exponent);
        };
        // The digits dropped, and the last bit of `low`, add less than one unit.
        Self::new(
            (high << 31 | u64::from(low >> 1)) + 1,
            exponent + 32 * digits.len() as i64 + 1,
        )
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// An n with self < 2ⁿ; very negative for zero.
    pub fn top(self) -> i64 {
        if self.is_zero() {
            i64::MIN / 4
        } else {
            self.exponent + i64::from(self.mantissa.ilog2()) + 1
        }
    }

    pub fn shifted(self, by: i64) -> Self {
        Self {
            exponent: self.exponent + by,
            ..self
        }
    }

    pub fn plus(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let exponent = self.top().max(other.top()) - 40;
        let aligned = |b: Self| match b.exponent - exponent {
            up @ 0.. => b.mantissa << up,
            down => b.mantissa.div_ceil(1 << (-down).min(40)),
        };
        Self::new(aligned(self) + aligned(other), exponent)
    }

    pub fn times(self, other: Self) -> Self {
        Self::new(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }
}
