//! One number, read and written exactly.
//!
//! ```text
//! number   = decimal [ "/" decimal ] [ error ] | "(" decimal error ")" [ exponent ]
//! decimal  = [ sign ] ( digits [ "." [ digits ] ] | "." digits ) [ "(" digits ")" ] [ exponent ]
//! exponent = ( "e" | "E" | "d" | "D" ) [ sign ] digits
//! error    = "±" decimal [ "%" ] | " (" [ "±" ] decimal ")"
//! ```
//! A minus sign may be any of [`MINUS_SIGNS`], and `±` may be typed as `+/-`. Whole digits in
//! brackets count in the last decimal place.

use algebra::{Decimal, power_of_ten};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// The most digits in a number, and in an entry of a matrix brought over its common denominator.
pub const MAX_DIGITS: usize = 400;

/// A number other than 0 lies between 10^−this and 10^this in magnitude.
pub const MAX_EXPONENT: i64 = 100;

/// The hyphen-minus, the true minus, and the dashes that typesetting puts for them.
pub const MINUS_SIGNS: [char; 9] = ['-', '−', '‐', '‑', '‒', '–', '—', '﹣', '－'];

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NumberError {
    #[error("is empty")]
    Empty,
    #[error("is not a number")]
    Malformed,
    #[error("divides by zero")]
    ZeroDenominator,
    #[error("has more than {MAX_DIGITS} digits, which is the limit")]
    TooLong,
    #[error(
        "is past the limit: a number other than 0 must lie between 1e-{MAX_EXPONENT} and \
         1e{MAX_EXPONENT} in size"
    )]
    OutOfRange,
}

/// The parts of a decimal, found without any arithmetic.
#[derive(Clone, Copy)]
struct Digits<'a> {
    negative: bool,
    whole: &'a str,
    fraction: &'a str,
    exponent: i64,
}

#[derive(Clone, Copy)]
enum Error<'a> {
    Absolute(Digits<'a>),
    Percent(Digits<'a>),
}

struct Number<'a> {
    numerator: Digits<'a>,
    denominator: Option<Digits<'a>>,
    error: Option<Error<'a>>,
}

fn signed(text: &str) -> (bool, &str) {
    text.strip_prefix(MINUS_SIGNS)
        .map_or((false, text.strip_prefix('+').unwrap_or(text)), |rest| {
            (true, rest)
        })
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

// Each parser returns what it found at the start of the text, and what follows that.

fn after_plus_minus(text: &str) -> Option<&str> {
    let spelt_out = || text.strip_prefix("+/")?.strip_prefix(MINUS_SIGNS);
    let rest = text.strip_prefix('±').or_else(spelt_out)?;
    Some(rest.trim_start_matches(' '))
}

fn mantissa(text: &str) -> Option<(Digits<'_>, &str)> {
    let (negative, text) = signed(text);
    let (whole, text) = digits(text);
    let (fraction, text) = text.strip_prefix('.').map_or(("", text), digits);
    (!whole.is_empty() || !fraction.is_empty()).then_some((
        Digits {
            negative,
            whole,
            fraction,
            exponent: 0,
        },
        text,
    ))
}

fn exponent(text: &str) -> (i64, &str) {
    let Some((down, rest)) = text.strip_prefix(['e', 'E', 'd', 'D']).map(signed) else {
        return (0, text);
    };
    let (power, rest) = digits(rest);
    if power.is_empty() {
        return (0, text);
    }
    let power = i64::from(power.parse().unwrap_or(u32::MAX));
    (if down { -power } else { power }, rest)
}

/// The `(2)` of `243.5(2)`, in the place that `value` gives it.
fn bracketed_error<'a>(text: &'a str, value: Digits<'_>) -> Option<(Digits<'a>, &'a str)> {
    let inside = text.strip_prefix('(')?;
    let absolute = after_plus_minus(inside);
    let (error, rest) =
        mantissa(absolute.unwrap_or(inside)).filter(|(error, _)| !error.negative)?;
    let in_last_place = absolute.is_none() && error.fraction.is_empty();
    let shift = if in_last_place {
        value.fraction.len() as i64
    } else {
        0
    };
    Some((
        error.shifted(value.exponent - shift),
        rest.strip_prefix(')')?,
    ))
}

fn decimal(text: &str) -> Option<(Digits<'_>, Option<Digits<'_>>, &str)> {
    let (value, rest) = mantissa(text)?;
    let (error, rest) =
        bracketed_error(rest, value).map_or((None, rest), |(error, rest)| (Some(error), rest));
    let (power, rest) = exponent(rest);
    Some((
        value.shifted(power),
        error.map(|error| error.shifted(power)),
        rest,
    ))
}

fn error<'a>(text: &'a str, value: Digits<'_>) -> Option<(Error<'a>, &'a str)> {
    if let Some((error, rest)) = bracketed_error(text.strip_prefix(' ').unwrap_or(text), value) {
        return Some((Error::Absolute(error), rest));
    }
    let (error, _, rest) = decimal(after_plus_minus(text.trim_start_matches(' '))?)?;
    Some(
        rest.strip_prefix('%')
            .map_or((Error::Absolute(error), rest), |rest| {
                (Error::Percent(error), rest)
            }),
    )
}

fn bare_number(text: &str) -> Option<(Number<'_>, &str)> {
    let (numerator, attached, rest) = decimal(text)?;
    let (denominator, rest) = rest
        .strip_prefix('/')
        .and_then(decimal)
        .map_or((None, rest), |(below, _, rest)| (Some(below), rest));
    let (error, rest) = error(rest, numerator)
        .map_or((attached.map(Error::Absolute), rest), |(error, rest)| {
            (Some(error), rest)
        });
    Some((
        Number {
            numerator,
            denominator,
            error,
        },
        rest,
    ))
}

fn number(text: &str) -> Option<(Number<'_>, &str)> {
    let Some(inside) = text.strip_prefix('(') else {
        return bare_number(text);
    };
    let (number, rest) = bare_number(inside.trim_start_matches(' '))?;
    let Some(Error::Absolute(error)) = number.error else {
        return None;
    };
    let (power, rest) = exponent(rest.trim_start_matches(' ').strip_prefix(')')?);
    let (numerator, error) = (
        number.numerator.shifted(power),
        Some(Error::Absolute(error.shifted(power))),
    );
    Some((
        Number {
            numerator,
            error,
            ..number
        },
        rest,
    ))
}

/// The length in bytes of the number at the start of `text`.
pub fn length(text: &str) -> Option<usize> {
    number(text).map(|(_, rest)| text.len() - rest.len())
}

/// The length in bytes of the decimal at the start of `text`: no fraction bar, and no `±`.
pub fn decimal_length(text: &str) -> Option<usize> {
    decimal(text).map(|(_, _, rest)| text.len() - rest.len())
}

pub fn is_number(text: &str) -> bool {
    length(text) == Some(text.len())
}

/// The uncertainty that is written with a number.
pub fn uncertainty(text: &str) -> Option<BigRational> {
    match number(text.trim())?.0.error? {
        Error::Absolute(error) => error.value().ok(),
        Error::Percent(error) => Some(error.shifted(-2).value().ok()? * parse(text).ok()?.abs()),
    }
}

/// The standard deviation of a value, written as a number or as a percentage.
pub fn deviation(text: &str, value: &BigRational) -> Result<BigRational, NumberError> {
    match text.trim().strip_suffix('%') {
        Some(share) if !share.is_empty() => Ok(parse(share)? * value.abs() * power_of_ten(-2)),
        _ => parse(text),
    }
}

/// A quick estimate, good for telling a symmetric table from another. No result is computed from
/// it.
pub fn estimate(text: &str) -> Option<f64> {
    let Some((number, "")) = number(text.trim()) else {
        return None;
    };
    Some(number.numerator.estimate()? / number.denominator.map_or(Some(1.0), Digits::estimate)?)
}

impl Digits<'_> {
    fn shifted(self, by: i64) -> Self {
        Self {
            exponent: self.exponent + by,
            ..self
        }
    }

    fn estimate(self) -> Option<f64> {
        let sign = if self.negative { "-" } else { "" };
        format!("{sign}0{}.{}e{}", self.whole, self.fraction, self.exponent)
            .parse()
            .ok()
    }

    fn value(self) -> Result<BigRational, NumberError> {
        // Leading zeros are not counted, so that every number within the limits can be written
        // back.
        let all = [self.whole, self.fraction].concat();
        let significant = all.trim_start_matches('0');
        if significant.len() > MAX_DIGITS {
            return Err(NumberError::TooLong);
        }
        let Ok(mantissa) = significant.parse::<BigInt>() else {
            return Ok(BigRational::zero());
        };
        let exponent = self.exponent - self.fraction.len() as i64;
        if exponent.abs() > MAX_EXPONENT + MAX_DIGITS as i64 {
            return Err(NumberError::OutOfRange);
        }
        Ok(power_of_ten(exponent) * if self.negative { -mantissa } else { mantissa })
    }
}

pub fn parse(text: &str) -> Result<BigRational, NumberError> {
    let text = text.trim();
    let Some((
        Number {
            numerator,
            denominator,
            ..
        },
        "",
    )) = number(text)
    else {
        return Err(if text.is_empty() {
            NumberError::Empty
        } else {
            NumberError::Malformed
        });
    };
    let mut value = numerator.value()?;
    if let Some(denominator) = denominator {
        value /= Some(denominator.value()?)
            .filter(|d| !d.is_zero())
            .ok_or(NumberError::ZeroDenominator)?;
    }
    in_range(&value)
        .then_some(value)
        .ok_or(NumberError::OutOfRange)
}

pub fn in_range(value: &BigRational) -> bool {
    let plainly = value.numer().bits().abs_diff(value.denom().bits()) < 3 * MAX_EXPONENT as u64;
    plainly
        || value.is_zero()
        || (power_of_ten(-MAX_EXPONENT)..=power_of_ten(MAX_EXPONENT)).contains(&value.abs())
}

/// A decimal where one is exact, else a fraction. [`parse`] reads either back.
pub fn write(value: &BigRational) -> String {
    let enough = (value.numer().bits() / 3 + value.denom().bits()) as usize + 1;
    let decimal = Decimal::of(value, enough.min(MAX_DIGITS)).trimmed();
    if decimal.to_rational() == *value {
        decimal.to_string()
    } else {
        value.to_string()
    }
}

/// A user's text inside a message: quoted, cut short, and with no control character.
pub fn quoted(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(24)
        .map(|c| {
            if c.is_control() {
                char::REPLACEMENT_CHARACTER
            } else {
                c
            }
        })
        .collect();
    format!(
        "“{shown}{}”",
        if text.chars().nth(24).is_some() {
            "…"
        } else {
            ""
        }
    )
}
