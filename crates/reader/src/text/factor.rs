//! A factor that a user gives, and the powers of ten that a copy from a PDF has flattened.

use std::fmt;
use std::str::FromStr;

use algebra::power_of_ten;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use serde::{Deserialize, Serialize};

use super::number::{self, quoted};
use super::{expression, plain};

/// Factors that are spelled out.
pub const IN_WORDS: [&str; 10] = [
    "tens",
    "tenths",
    "hundred",
    "hundreds",
    "thousand",
    "thousands",
    "million",
    "millions",
    "billion",
    "billions",
];

/// `numerator` / `denominator` × 10^`exponent`, and never 0. It is small enough to be copied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Factor {
    numerator: i32,
    denominator: i32,
    exponent: i8,
}

impl Factor {
    pub const ONE: Self = Self::power(0);

    pub const fn power(exponent: i8) -> Self {
        Self {
            numerator: 1,
            denominator: 1,
            exponent,
        }
    }

    /// The power of ten that has lost its superscript: 10¹¹ for the `1011` of “1011 dyn/cm2”.
    pub fn of_flattened(text: &str) -> Option<Self> {
        let exponent = text
            .strip_prefix("10")
            .filter(|digits| !digits.starts_with(['0', '+']))?;
        let exponent = exponent.parse::<i8>().ok()?;
        (2..=15)
            .contains(&exponent.unsigned_abs())
            .then_some(Self::power(exponent))
    }

    /// For a power of ten, as in `10^11`.
    pub fn as_power(self) -> String {
        format!("10^{}", self.exponent)
    }

    pub fn value(self) -> BigRational {
        power_of_ten(self.exponent.into())
            * BigRational::new(self.numerator.into(), self.denominator.into())
    }

    pub(crate) fn of(value: &BigRational) -> Option<Self> {
        let limit = number::MAX_EXPONENT as i8;
        let written = (-limit..=limit).filter_map(|exponent| {
            let rest = value / power_of_ten(exponent.into());
            Some(Self {
                numerator: rest.numer().to_i32()?,
                denominator: rest.denom().to_i32()?,
                exponent,
            })
        });
        written
            .min_by_key(|factor| i64::from(factor.numerator).abs() * i64::from(factor.denominator))
    }
}

impl FromStr for Factor {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let value = expression::constant(&plain::plain(text)).filter(|value| !value.is_zero());
        value.as_ref().and_then(Self::of).ok_or_else(|| {
            format!(
                "{} is no factor. Write a number other than 0, of up to 9 digits, such as 1e11 or \
                 1/3.",
                quoted(text)
            )
        })
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::power(self.exponent) && self.exponent.abs() > 2 {
            write!(f, "1e{}", self.exponent)
        } else {
            f.write_str(&number::write(&self.value()))
        }
    }
}
