//! Polynomials in one variable and linear recurrences, modulo a prime, on a tape.
//!
//! A polynomial is its coefficients from the constant upwards, with no zero at the end.

use num_bigint::BigInt;

use super::tape::{Row, Tape, Value};
use crate::polynomials::forms::Arithmetic;
use crate::polynomials::univariate::Univariate;

pub fn trimmed(mut p: Vec<Value>) -> Vec<Value> {
    while p.last().is_some_and(|c| c.is_zero()) {
        p.pop();
    }
    p
}

/// Exactly `length` coefficients.
pub fn padded(mut p: Vec<Value>, length: usize) -> Vec<Value> {
    p.resize(length, Value::ZERO);
    p
}

/// The products aᵢ·bⱼ with i + j = k.
fn convolution<'a>(
    a: &'a [Value],
    b: &'a [Value],
    k: usize,
) -> impl Iterator<Item = (Value, Value)> + 'a {
    ((k + 1).saturating_sub(b.len())..a.len().min(k + 1)).map(move |i| (a[i], b[k - i]))
}

impl Tape {
    pub fn polynomial(&mut self, p: &Univariate) -> Vec<Value> {
        trimmed(p.coefficients().iter().map(|c| self.integer(c)).collect())
    }

    pub fn scale(&mut self, p: &[Value], factor: Value) -> Vec<Value> {
        trimmed(p.iter().map(|&c| self.mul(c, factor)).collect())
    }

    /// a·b + c.
    pub fn multiply_add(&mut self, a: &[Value], b: &[Value], c: &[Value]) -> Vec<Value> {
        let coefficient =
            |k: usize| self.dot(convolution(a, b, k).chain(c.get(k).map(|&c| (c, Value::ONE))));
        trimmed(
            (0..(a.len() + b.len()).max(c.len()))
                .map(coefficient)
                .collect(),
        )
    }

    pub fn derivative(&mut self, p: &[Value]) -> Vec<Value> {
        let term = |i: usize| {
            let exponent = self.integer(&i.into());
            self.mul(exponent, p[i])
        };
        (1..p.len()).map(term).collect()
    }

    /// `p` scaled to be monic, and the factor that did it.
    pub fn monic(&mut self, p: &[Value]) -> (Vec<Value>, Value) {
        let Some((&lead, rest)) = p.split_last() else {
            return (Vec::new(), Value::ONE);
        };
        let factor = self.inverse(lead);
        (
            rest.iter()
                .map(|&c| self.mul(c, factor))
                .chain([Value::ONE])
                .collect(),
            factor,
        )
    }

    /// The *negated* quotient q and the remainder r of `a` by a monic `m`: r = a + q·m.
    pub fn divide(&mut self, a: &[Value], m: &[Value]) -> (Vec<Value>, Vec<Value>) {
        let degree = m.len() - 1;
        let mut q = vec![Value::ZERO; a.len().saturating_sub(degree)];
        for i in (0..q.len()).rev() {
            let top = self.dot(convolution(&q, m, i + degree).chain([(a[i + degree], Value::ONE)]));
            q[i] = self.neg(top);
        }
        let remainder = (0..degree.min(a.len()))
            .map(|k| self.dot(convolution(&q, m, k).chain([(a[k], Value::ONE)])));
        let remainder = trimmed(remainder.collect());
        (q, remainder)
    }

    /// a·b modulo a monic `m`.
    pub fn multiply_modulo(&mut self, a: &[Value], b: &[Value], m: &[Value]) -> Vec<Value> {
        let product = self.multiply_add(a, b, &[]);
        self.divide(&product, m).1
    }

    /// The monic greatest common divisor g of `a` and a monic `m`, and u with u·a ≡ g modulo m.
    pub fn gcd(&mut self, a: &[Value], m: &[Value]) -> (Vec<Value>, Vec<Value>) {
        let (mut g, mut u) = (m.to_vec(), Vec::new());
        let (mut r, mut v) = (self.divide(a, m).1, vec![Value::ONE]);
        while !r.is_empty() {
            let (divisor, factor) = self.monic(&r);
            let cofactor = self.scale(&v, factor);
            let (quotient, remainder) = self.divide(&g, &divisor);
            (r, v) = (remainder, self.multiply_add(&quotient, &cofactor, &u));
            (g, u) = (divisor, cofactor);
        }
        (g, u)
    }

    /// 1/a modulo a monic `m`, if there is such a thing.
    pub fn inverse_modulo(&mut self, a: &[Value], m: &[Value]) -> Option<Vec<Value>> {
        let (divisor, inverse) = self.gcd(a, m);
        (divisor.len() == 1).then_some(inverse)
    }

    /// The matrix of multiplication by `f` modulo a monic `m`.
    pub fn multiplication_matrix(&mut self, f: &[Value], m: &[Value]) -> Vec<Row> {
        let (mut rows, mut column) = (vec![Row::new(); m.len() - 1], f.to_vec());
        for power in 0..rows.len() {
            rows.iter_mut()
                .zip(&column)
                .for_each(|(row, &entry)| row.push((power, entry)));
            column = self.multiply_modulo(&column, &[Value::ZERO, Value::ONE], m);
        }
        rows
    }

    /// The monic polynomial of the shortest linear recurrence of `sequence` (Berlekamp–Massey).
    pub fn recurrence(&mut self, sequence: &[Value]) -> Vec<Value> {
        // `correction` is an earlier connection polynomial, shifted and divided by minus its
        // discrepancy.
        let (mut connection, mut length) = (vec![Value::ONE], 0);
        let mut correction = vec![self.neg(Value::ONE)];
        for n in 0..sequence.len() {
            correction.insert(0, Value::ZERO);
            let discrepancy = self.dot(convolution(&connection, sequence, n));
            if discrepancy.is_zero() {
                continue;
            }
            let next = self.multiply_add(&[discrepancy], &correction, &connection);
            if 2 * length <= n {
                let factor = self.negative_inverse(discrepancy);
                (correction, length) = (self.scale(&connection, factor), n + 1 - length);
            }
            connection = next;
        }
        padded(connection, length + 1).into_iter().rev().collect()
    }

    /// N such that Σ sᵢ/tⁱ⁺¹ = N/m, for a sequence s with recurrence `m`.
    pub fn numerator(&mut self, sequence: &[Value], m: &[Value]) -> Vec<Value> {
        trimmed(
            (1..m.len())
                .map(|k| self.dot(m[k..].iter().copied().zip(sequence.iter().copied())))
                .collect(),
        )
    }
}

/// Polynomials modulo a monic one.
pub struct Modulo<'a> {
    pub tape: &'a mut Tape,
    pub modulus: &'a [Value],
}

impl Arithmetic for Modulo<'_> {
    type Value = Vec<Value>;

    fn product(&mut self, a: &Vec<Value>, b: &Vec<Value>) -> Vec<Value> {
        self.tape.multiply_modulo(a, b, self.modulus)
    }

    fn combination(&mut self, terms: &[(BigInt, usize)], values: &[Vec<Value>]) -> Vec<Value> {
        let terms: Vec<(Value, &Vec<Value>)> = terms
            .iter()
            .map(|(c, i)| (self.tape.integer(c), &values[*i]))
            .collect();
        let coefficient = |k: usize| {
            self.tape.dot(
                terms
                    .iter()
                    .filter_map(|(c, value)| Some((*c, *value.get(k)?))),
            )
        };
        trimmed((0..self.modulus.len()).map(coefficient).collect())
    }
}
