//! Numbers rounded to a count of significant decimal digits.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, Zero};
use serde::{Deserialize, Serialize};

/// The number ±d₀.d₁d₂…·10^`exponent`. Zero has no digits.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Decimal {
    negative: bool,
    digits: String,
    exponent: i64,
}

pub fn power_of_ten(exponent: i64) -> BigRational {
    let size = exponent.unsigned_abs();
    let short = u32::try_from(size)
        .ok()
        .and_then(|size| 10u128.checked_pow(size));
    let power = BigRational::from_integer(
        short.map_or_else(|| Pow::pow(BigInt::from(10), size), BigInt::from),
    );
    if exponent < 0 { power.recip() } else { power }
}

impl Decimal {
    /// The nearest number of `digits` digits to a fraction with a positive denominator; a half
    /// rounds away from 0.
    pub fn of_fraction(numerator: &BigInt, denominator: &BigInt, digits: usize) -> Self {
        if numerator.is_zero() {
            return Self::default();
        }
        // The scale gives the quotient at least one digit more than is wanted. log₁₀2 is near
        // 0.30103.
        let scale = digits as i64 + 3
            - (numerator.bits() as i64 - denominator.bits() as i64) * 30_103 / 100_000;
        let (up, down) = power_of_ten(scale).into_raw();
        let long = (numerator.abs() * up / (denominator * down)).to_string();
        Self {
            negative: numerator.is_negative(),
            exponent: long.len() as i64 - 1 - scale,
            digits: long,
        }
        .rounded(digits)
    }

    /// Exactly `units`·10^`place`, with no zeros at the end of its digits.
    pub fn of_units(units: &BigInt, place: i64) -> Self {
        if units.is_zero() {
            return Self::default();
        }
        let digits = units.magnitude().to_string();
        Self {
            negative: units.is_negative(),
            exponent: digits.len() as i64 - 1 + place,
            digits,
        }
        .trimmed()
    }

    pub fn of(value: &BigRational, digits: usize) -> Self {
        Self::of_fraction(value.numer(), value.denom(), digits)
    }

    /// Zero for a float that is not finite.
    pub fn of_float(value: f64, digits: usize) -> Self {
        BigRational::from_float(value).map_or_else(Self::default, |value| Self::of(&value, digits))
    }

    pub fn rounded(&self, digits: usize) -> Self {
        let Some((kept, dropped)) = self.digits.split_at_checked(digits.max(1)) else {
            return self.clone();
        };
        let (mut digits, mut exponent) = (kept.to_owned(), self.exponent);
        if dropped >= "5" {
            digits.truncate(kept.trim_end_matches('9').len());
            let last = digits.pop().unwrap_or_else(|| {
                exponent += 1;
                '0'
            });
            digits.push(char::from(last as u8 + 1));
            digits.extend(std::iter::repeat_n('0', kept.len() - digits.len()));
        }
        Self {
            negative: self.negative,
            digits,
            exponent,
        }
    }

    /// The same number without the zeros that end its digits.
    pub fn trimmed(mut self) -> Self {
        self.digits
            .truncate(self.digits.trim_end_matches('0').len());
        self
    }

    /// Times 10^`by`.
    pub fn shifted(&self, by: i64) -> Self {
        Self {
            exponent: if self.is_zero() {
                0
            } else {
                self.exponent + by
            },
            ..self.clone()
        }
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    /// Whether it is the greater in size.
    pub fn exceeds(&self, other: &Self) -> bool {
        fn size(number: &Decimal) -> (bool, i64, &str) {
            (
                !number.is_zero(),
                number.exponent,
                number.digits.trim_end_matches('0'),
            )
        }
        size(self) > size(other)
    }

    /// The power of ten of the first digit.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The power of ten of the last digit.
    pub fn last_place(&self) -> i64 {
        self.exponent + 1 - self.digits.len() as i64
    }

    pub fn to_rational(&self) -> BigRational {
        let (numerator, denominator) = self.fraction();
        if denominator.is_one() {
            numerator.into()
        } else {
            BigRational::new(numerator, denominator)
        }
    }

    /// A numerator and a positive denominator, not in lowest terms.
    pub fn fraction(&self) -> (BigInt, BigInt) {
        let (up, down) = power_of_ten(self.last_place()).into_raw();
        let magnitude = up * self.digits.parse::<BigInt>().unwrap_or_default();
        (if self.negative { -magnitude } else { magnitude }, down)
    }

    pub fn to_f64(&self) -> f64 {
        let sign = if self.negative { "-" } else { "" };
        format!("{sign}0{}e{}", self.digits, self.last_place())
            .parse()
            .unwrap_or(0.0)
    }
}

/// Positional where that is short, else as `1.23e-14`: a valid JSON number either way.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, length) = (&self.digits, self.digits.len() as i64);
        let zeros = |count: i64| "0".repeat(count as usize);
        let pointed = |at: i64| match digits.split_at(at as usize) {
            (whole, "") => whole.to_owned(),
            (whole, fraction) => format!("{whole}.{fraction}"),
        };
        let magnitude = match self.exponent {
            _ if self.is_zero() => "0".to_owned(),
            e @ -5..0 => format!("0.{}{digits}", zeros(-e - 1)),
            e if (0..length).contains(&e) => pointed(e + 1),
            e @ 0..6 => format!("{digits}{}", zeros(e + 1 - length)),
            e => format!("{}e{e}", pointed(1)),
        };
        f.pad(&format!(
            "{}{magnitude}",
            if self.negative { "-" } else { "" }
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_round_to_the_nearest_decimal() {
        let cases = [
            (2, 3, 4, "0.6667"),
            (-1583, 15, 6, "-105.533"),
            (9_999_996, 100_000, 6, "100.000"),
            (1, 8, 2, "0.13"),
            (1, 3_000_000, 3, "3.33e-7"),
            (243_000_000_000_i64, 1, 6, "2.43000e11"),
            (2430, 1, 2, "2400"),
            (0, 7, 6, "0"),
        ];
        for (numerator, denominator, digits, written) in cases {
            assert_eq!(
                Decimal::of_fraction(&numerator.into(), &denominator.into(), digits).to_string(),
                written
            );
        }
    }
}
