//! A proof that solutions are isolated: the Jacobian matrix has full rank at each of them.
//!
//! A minor that has no common root with the eliminant modulo a prime has none over the rationals.
//! So one prime can prove this, and an unlucky one can only fail to.

use num_bigint::BigInt;

use super::parametrisation::Parametrisation;
use super::plan::System;
use crate::modular::tape::Tape;
use crate::numbers::field::{Field, MAX_TERMS, Numbers, PRIME_BITS, Primes};
use crate::polynomials::forms::{Arithmetic, Quantity};
use crate::polynomials::multivariate::Polynomial;
use crate::polynomials::univariate::Univariate;

/// Polynomials in one variable, modulo a prime and the eliminant. Each has as many coefficients as
/// that has roots.
struct Residues {
    field: Field,
    /// What t to the power of the eliminant's degree equals.
    tail: Vec<u32>,
}

impl Residues {
    /// `None` if the prime divides the leading coefficient, or sums would overflow.
    fn new(field: Field, eliminant: &Univariate) -> Option<Self> {
        let (lead, rest) = eliminant.coefficients().split_last()?;
        let scale = field.neg(field.inverse(field.residue(lead)));
        let tail = rest
            .iter()
            .map(|coefficient| field.mul(field.residue(coefficient), scale))
            .collect();
        (scale != 0 && 2 * rest.len() <= MAX_TERMS).then_some(Self { field, tail })
    }

    /// For a polynomial of lower degree than the eliminant.
    fn of(&self, polynomial: &Univariate) -> Vec<u32> {
        let mut residues: Vec<u32> = polynomial
            .coefficients()
            .iter()
            .map(|c| self.field.residue(c))
            .collect();
        residues.resize(self.tail.len(), 0);
        residues
    }

    /// Of a quantity at the solutions, times a power of their denominator.
    fn values(&mut self, quantity: &Quantity, solutions: &Parametrisation) -> Vec<Vec<u32>> {
        let point: Vec<Vec<u32>> = solutions
            .numerators
            .iter()
            .map(|numerator| self.of(numerator))
            .collect();
        let unit = self.of(&solutions.denominator);
        quantity.at(self, &point, &unit).0
    }

    fn reduced(&self, mut sums: Vec<u64>) -> Vec<u32> {
        let degree = self.tail.len();
        for top in (degree..sums.len()).rev() {
            let factor = self.field.reduce(sums[top]);
            add_multiple(&mut sums[top - degree..], factor, &self.tail);
        }
        sums[..degree]
            .iter()
            .map(|&sum| self.field.reduce(sum))
            .collect()
    }

    /// a·b − c·d.
    fn determinant(&mut self, [a, b]: [&Vec<u32>; 2], [c, d]: [&Vec<u32>; 2]) -> Vec<u32> {
        let mut sums = vec![0; 2 * self.tail.len()];
        for power in 0..self.tail.len() {
            add_multiple(&mut sums[power..], a[power], b);
            add_multiple(&mut sums[power..], self.field.neg(c[power]), d);
        }
        self.reduced(
            sums.into_iter()
                .map(|sum| self.field.reduce(sum).into())
                .collect(),
        )
    }
}

fn add_multiple(sums: &mut [u64], factor: u32, values: &[u32]) {
    sums.iter_mut()
        .zip(values)
        .for_each(|(sum, &value)| *sum += u64::from(factor) * u64::from(value));
}

impl Arithmetic for Residues {
    type Value = Vec<u32>;

    fn product(&mut self, a: &Vec<u32>, b: &Vec<u32>) -> Vec<u32> {
        let zero = vec![0; self.tail.len()];
        self.determinant([a, b], [&zero, &zero])
    }

    fn combination(&mut self, terms: &[(BigInt, usize)], values: &[Vec<u32>]) -> Vec<u32> {
        let mut sums = vec![0; self.tail.len()];
        for batch in terms.chunks(MAX_TERMS - 1) {
            for (c, index) in batch {
                add_multiple(&mut sums, self.field.residue(c), &values[*index]);
            }
            for sum in &mut sums {
                *sum = self.field.reduce(*sum).into();
            }
        }
        self.reduced(sums)
    }
}

/// So many solutions that are not simple, at the zeros of a polynomial.
pub struct Doubles {
    pub count: usize,
    pub locus: Polynomial,
}

/// Whether all the solutions but the `doubles` are proved to be isolated and simple. Modulo the
/// same prime, just so many different solutions must lie on their locus.
pub fn are_isolated(
    system: &System,
    solutions: &Parametrisation,
    doubles: Option<&Doubles>,
    primes: &mut Primes,
) -> bool {
    const ATTEMPTS: usize = 2;
    let mut partials = Vec::new();
    for equation in &system.equations {
        partials.extend((0..system.variables).map(|variable| equation.derivative(variable)));
    }
    let jacobian = Quantity::new(partials);
    (0..ATTEMPTS).any(|_| {
        let field = primes.draw();
        singular_count(&jacobian, system.variables, solutions, field)
            == Some(doubles.map_or(0, |doubles| doubles.count))
            && doubles.is_none_or(|doubles| {
                count_on(&doubles.locus, solutions, field) == Some(doubles.count)
            })
    })
}

/// How many roots a polynomial shares with the eliminant, modulo a prime.
fn common_roots(polynomial: &Univariate, eliminant: &Univariate, field: Field) -> usize {
    let mut tape = Tape::new(field);
    let (polynomial, eliminant) = (tape.polynomial(polynomial), tape.polynomial(eliminant));
    let monic = tape.monic(&eliminant).0;
    tape.gcd(&polynomial, &monic).0.len().saturating_sub(1)
}

fn polynomial_of(residues: &[u32]) -> Univariate {
    Univariate::new(residues.iter().map(|&residue| residue.into()).collect())
}

/// How many solutions are zeros of the `locus`, if modulo the prime all are finite and different.
fn count_on(locus: &Polynomial, solutions: &Parametrisation, field: Field) -> Option<usize> {
    let shared = |polynomial: &Univariate| common_roots(polynomial, &solutions.eliminant, field);
    let values = Residues::new(field, &solutions.eliminant)?
        .values(&Quantity::new(vec![locus.clone()]), solutions);
    (shared(&solutions.eliminant.derivative()) == 0 && shared(&solutions.denominator) == 0)
        .then(|| shared(&polynomial_of(&values[0])))
}

/// At most so many solutions have a Jacobian matrix that lacks full rank.
fn singular_count(
    jacobian: &Quantity,
    size: usize,
    solutions: &Parametrisation,
    field: Field,
) -> Option<usize> {
    let mut residues = Residues::new(field, &solutions.eliminant)?;
    let entries = residues.values(jacobian, solutions);

    // Random combinations of the rows make a square matrix whose leading minors vanish only where
    // they must.
    let mut numbers = Numbers(field.0.into());
    let mut square: Vec<Vec<Vec<u32>>> = Vec::new();
    for _ in 0..size {
        let weights: Vec<BigInt> = (0..entries.len() / size)
            .map(|_| numbers.draw(1 << PRIME_BITS).into())
            .collect();
        let column = |j: usize| {
            weights
                .iter()
                .cloned()
                .zip((j..).step_by(size))
                .collect::<Vec<_>>()
        };
        square.push(
            (0..size)
                .map(|j| residues.combination(&column(j), &entries))
                .collect(),
        );
    }

    // With no division, the last pivot is the determinant times powers of the earlier ones.
    for k in 0..size {
        for (i, j) in (k + 1..size).flat_map(|i| (k + 1..size).map(move |j| (i, j))) {
            square[i][j] = residues.determinant(
                [&square[i][j], &square[k][k]],
                [&square[i][k], &square[k][j]],
            );
        }
    }
    let last_pivot = polynomial_of(square.last()?.last()?);
    Some(common_roots(&last_pivot, &solutions.eliminant, field))
}
