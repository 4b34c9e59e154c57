//! Exact arithmetic, as input decks and lists of constants write it.
//!
//! ```text
//! sum     = product { ( "+" | "-" ) product }
//! product = power { ( "*" | "×" | "·" | "/" ) power }
//! power   = { "+" | "-" } atom [ ( "^" | "**" ) power ]
//! atom    = decimal | name | "(" sum ")"
//! ```

use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive, Zero};

use super::{number, split_while};

/// With these limits, no text can make the work or the numbers large.
const MAX_LENGTH: usize = 500;
const MAX_DEPTH: usize = 20;
const MAX_BITS: u64 = 3000;
const MAX_POWER: i32 = 100;

/// Gives the value of a name.
pub type Names<'a> = &'a dyn Fn(&str) -> Option<BigRational>;

/// `None` unless the whole text is an expression whose names are all known.
pub fn evaluate(text: &str, names: Names<'_>) -> Option<BigRational> {
    if text.len() > MAX_LENGTH {
        return None;
    }
    let mut parser = Parser {
        rest: text,
        names,
        depth: 0,
    };
    parser.sum().filter(|_| parser.rest.trim().is_empty())
}

/// An expression with no names.
pub fn constant(text: &str) -> Option<BigRational> {
    evaluate(text, &|_| None)
}

struct Parser<'a> {
    rest: &'a str,
    names: Names<'a>,
    depth: usize,
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits() + value.denom().bits()
}

fn small(value: BigRational) -> Option<BigRational> {
    (bits(&value) <= MAX_BITS).then_some(value)
}

impl Parser<'_> {
    fn takes(&mut self, signs: &[&str]) -> bool {
        let rest = signs
            .iter()
            .find_map(|sign| self.rest.trim_start().strip_prefix(sign));
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn sum(&mut self) -> Option<BigRational> {
        let mut sum = self.product()?;
        loop {
            if self.takes(&["+"]) {
                sum = small(sum + self.product()?)?;
            } else if self.takes(&["-"]) {
                sum = small(sum - self.product()?)?;
            } else {
                return Some(sum);
            }
        }
    }

    fn product(&mut self) -> Option<BigRational> {
        let mut product = self.power()?;
        loop {
            if self.takes(&["*", "×", "·"]) {
                product = small(product * self.power()?)?;
            } else if self.takes(&["/"]) {
                product = small(product / self.power().filter(|divisor| !divisor.is_zero())?)?;
            } else {
                return Some(product);
            }
        }
    }

    fn power(&mut self) -> Option<BigRational> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return None;
        }
        let value = if self.takes(&["-"]) {
            -self.power()?
        } else if self.takes(&["+"]) {
            self.power()?
        } else {
            let base = self.atom()?;
            if self.takes(&["^", "**"]) {
                raised(&base, &self.power()?)?
            } else {
                base
            }
        };
        self.depth -= 1;
        Some(value)
    }

    fn atom(&mut self) -> Option<BigRational> {
        if self.takes(&["("]) {
            return self.sum().filter(|_| self.takes(&[")"]));
        }
        let text = self.rest.trim_start();
        if let Some(length) = number::decimal_length(text) {
            self.rest = &text[length..];
            return number::parse(&text[..length]).ok();
        }
        let (name, rest) = split_while(text, |c| c.is_alphanumeric() || c == '_');
        self.rest = rest;
        (self.names)(name)
    }
}

fn raised(base: &BigRational, exponent: &BigRational) -> Option<BigRational> {
    let exponent = exponent.is_integer().then(|| exponent.to_i32())??;
    let is_small = (-MAX_POWER..=MAX_POWER).contains(&exponent)
        && bits(base) * u64::from(exponent.unsigned_abs()) <= MAX_BITS;
    (is_small && !base.is_zero()).then(|| Pow::pow(base, exponent))
}
