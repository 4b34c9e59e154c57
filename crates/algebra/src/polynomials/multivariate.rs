//! Multivariate polynomials with integer coefficients.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::monomial::{Monomial, graded};
use crate::numbers::ring::{Ring, content, sum};

/// The terms, in the order of their packed monomials, which a product keeps. No coefficient is
/// zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(Vec<(Monomial, BigInt)>);

impl Polynomial {
    pub fn variable(index: usize) -> Self {
        Self([(Monomial::power(index, 1), BigInt::one())].into())
    }

    pub fn terms(&self) -> impl Iterator<Item = (Monomial, &BigInt)> {
        self.0
            .iter()
            .map(|(monomial, coefficient)| (*monomial, coefficient))
    }

    /// Adds `coefficient` times the product of `variables`.
    pub fn add_product(&mut self, coefficient: BigInt, variables: impl IntoIterator<Item = usize>) {
        self.add_term(Monomial::product(variables), coefficient);
    }

    pub(crate) fn add_term(&mut self, monomial: Monomial, coefficient: BigInt) {
        let start = self.0.partition_point(|term| term.0 < monomial);
        self.add_from(start, monomial, coefficient);
    }

    /// Adds a term that comes no earlier than `place`, and returns the place from which to look for
    /// a later one.
    fn add_from(&mut self, mut place: usize, monomial: Monomial, coefficient: BigInt) -> usize {
        while place < self.0.len() && self.0[place].0 < monomial {
            place += 1;
        }
        match self.0.get_mut(place) {
            Some(term) if term.0 == monomial => {
                term.1 += coefficient;
                if term.1.is_zero() {
                    self.0.remove(place);
                }
            }
            _ if coefficient.is_zero() => {}
            _ => self.0.insert(place, (monomial, coefficient)),
        }
        place
    }

    /// Adds another polynomial, times a monomial, with each coefficient changed.
    fn add_all(
        &mut self,
        other: &Self,
        multiplier: Monomial,
        coefficient: impl Fn(&BigInt) -> BigInt,
    ) {
        self.0.reserve(other.0.len().saturating_sub(self.0.len()));
        let mut place = 0;
        for (monomial, value) in &other.0 {
            place = self.add_from(place, monomial.times(multiplier), coefficient(value));
        }
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn coefficient(&self, monomial: Monomial) -> BigInt {
        self.0
            .binary_search_by_key(&monomial, |term| term.0)
            .map(|place| self.0[place].1.clone())
            .unwrap_or_default()
    }

    pub fn scaled(&self, factor: &BigInt) -> Self {
        Self(
            self.terms()
                .filter(|_| !factor.is_zero())
                .map(|(monomial, c)| (monomial, c * factor))
                .collect(),
        )
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let terms = self.terms().filter(|term| term.0.exponent(variable) > 0);
        Self(
            terms
                .map(|(m, c)| {
                    (
                        m.over(Monomial::power(variable, 1)),
                        c * m.exponent(variable),
                    )
                })
                .collect(),
        )
    }

    /// The value at a point, in any ring that holds the integers.
    pub fn at<R: Ring + From<BigInt>>(&self, point: &[R]) -> R {
        let term = |(m, c): (Monomial, &BigInt)| {
            m.factors()
                .fold(R::from(c.clone()), |product, v| product * &point[v])
        };
        sum(self.terms().map(term))
    }

    pub fn degree(&self) -> u32 {
        self.terms().map(|term| term.0.degree()).max().unwrap_or(0)
    }

    /// The polynomial divided by the greatest common divisor of its coefficients.
    pub fn primitive(self) -> Self {
        self.divided(&content(self.terms().map(|term| term.1)))
    }

    /// The quotient by a common divisor of the coefficients.
    pub fn divided(&self, divisor: &BigInt) -> Self {
        Self(
            self.terms()
                .map(|(monomial, c)| (monomial, c / divisor))
                .collect(),
        )
    }

    /// The polynomial as computer algebra systems read it: `3*x^2-y+1`.
    pub fn written(&self, names: &[&str]) -> String {
        let mut terms: Vec<_> = self.terms().collect();
        terms.sort_unstable_by_key(|term| graded(term.0));
        let mut text = String::new();
        for (monomial, coefficient) in terms.into_iter().rev() {
            let mut factors = Vec::new();
            if !coefficient.magnitude().is_one() || monomial == Monomial::ONE {
                factors.push(coefficient.abs().to_string());
            }
            for (variable, &name) in names.iter().enumerate() {
                match monomial.exponent(variable) {
                    0 => {}
                    1 => factors.push(name.to_owned()),
                    exponent => factors.push(format!("{name}^{exponent}")),
                }
            }
            if coefficient.is_negative() {
                text.push('-');
            } else if !text.is_empty() {
                text.push('+');
            }
            text += &factors.join("*");
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

impl From<BigInt> for Polynomial {
    fn from(constant: BigInt) -> Self {
        let mut polynomial = Self::default();
        polynomial.add_term(Monomial::ONE, constant);
        polynomial
    }
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Self {
        Self([(monomial, BigInt::one())].into())
    }
}

impl Ring for Polynomial {
    fn times(&self, n: i64) -> Self {
        self.scaled(&n.into())
    }

    fn plus_product(mut self, a: &Self, b: &Self) -> Self {
        let (short, long) = if a.0.len() < b.0.len() {
            (a, b)
        } else {
            (b, a)
        };
        short
            .terms()
            .for_each(|(monomial, factor)| self.add_all(long, monomial, |value| value * factor));
        self
    }

    fn int(n: i64) -> Self {
        BigInt::from(n).into()
    }
}

impl Neg for Polynomial {
    type Output = Self;
    fn neg(self) -> Self {
        Self(
            self.0
                .into_iter()
                .map(|(monomial, c)| (monomial, -c))
                .collect(),
        )
    }
}

impl Add<&Self> for Polynomial {
    type Output = Self;
    fn add(mut self, other: &Self) -> Self {
        self.add_all(other, Monomial::ONE, BigInt::clone);
        self
    }
}

impl Sub<&Self> for Polynomial {
    type Output = Self;
    fn sub(mut self, other: &Self) -> Self {
        self.add_all(other, Monomial::ONE, |value| -value);
        self
    }
}

impl Mul<&Self> for Polynomial {
    type Output = Self;
    fn mul(self, other: &Self) -> Self {
        Self::default().plus_product(&self, other)
    }
}
