//! Proofs, over the integers, that polynomials vanish at every root of another.
//!
//! Substituting the numerators gᵢ(t) and their denominator into a homogenised equation gives a
//! polynomial F(t) of degree at most n. Suppose that at n + 1 consecutive integers F/m takes values
//! which lie on a polynomial q of degree at most n − deg m. Then F − m·q has n + 1 roots, so it is
//! zero, and m divides F.
//!
//! [`quotients`] proves the same faster, but for rare cases. Neither trusts a Gröbner basis or a
//! choice of primes. Both share the equations, and their evaluation, with the rest of the solver.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::parametrisation::Parametrisation;
use super::quotients;
use crate::modular::tape::Tape;
use crate::numbers::field::Primes;
use crate::numbers::ring::content;
use crate::polynomials::forms::Quantity;
use crate::polynomials::univariate::Univariate;
use crate::{Observer, Progress};

/// Whether `m` is proved to have no repeated root: it has none modulo a prime that keeps its
/// degree.
pub fn is_squarefree(m: &Univariate, primes: &mut Primes) -> bool {
    let mut tape = Tape::new(primes.draw());
    let reduced = tape.polynomial(m);
    let (monic, _) = tape.monic(&reduced);
    let slope = tape.derivative(&monic);
    monic.len() == m.degree() + 1 && tape.gcd(&slope, &monic).0.len() == 1
}

/// Whether every value of the quantity is 0 at each of the solutions that are roots of `m`.
pub fn vanishes(
    quantity: &Quantity,
    solutions: &Parametrisation,
    m: &Univariate,
    observer: Observer<'_>,
) -> bool {
    let polynomials: Vec<&Univariate> = solutions
        .numerators
        .iter()
        .chain([&solutions.denominator])
        .collect();
    quotients::divides(m, quantity, &polynomials, observer).unwrap_or_else(|| {
        let longest = polynomials
            .iter()
            .map(|polynomial| polynomial.degree())
            .max()
            .unwrap_or(0);
        divides(
            m,
            quantity.degree() * longest,
            &|x| solutions.sample(quantity, x).0,
            observer,
        )
    })
}

/// Whether `m` divides each of some integer polynomials of at most this degree, given their
/// `values` at any integer.
pub fn divides(
    m: &Univariate,
    degree: usize,
    values: &dyn Fn(i32) -> Vec<BigInt>,
    observer: Observer<'_>,
) -> bool {
    let total = degree.max(m.degree()) + 1;
    let (first, divisors) = samples(m, total);

    // By Gauss's lemma the quotients by the primitive part of m are integers.
    let content = content(m.coefficients());
    let mut quotients: Vec<Vec<BigInt>> = Vec::new();
    for (done, divisor) in divisors.into_iter().enumerate() {
        observer(Progress::Verify { done, total });
        let (values, divisor) = (values(first + done as i32), divisor / &content);
        quotients.resize(values.len(), Vec::new());
        for (value, quotients) in values.iter().zip(&mut quotients) {
            let (quotient, remainder) = value.div_rem(&divisor);
            if !remainder.is_zero() {
                return false;
            }
            quotients.push(quotient);
        }
    }
    quotients
        .into_iter()
        .all(|values| differences_vanish(values, total - m.degree()))
}

/// The first of `count` consecutive integers, none a root of `m`, and the values of `m` at them.
fn samples(m: &Univariate, count: usize) -> (i32, Vec<BigInt>) {
    let (mut first, mut values) = (-(count as i32) / 2, Vec::with_capacity(count));
    while values.len() < count {
        let x = first + values.len() as i32;
        values.push(m.at_integer(x));
        if values.last().is_some_and(Zero::is_zero) {
            (first, values) = (x + 1, Vec::with_capacity(count));
        }
    }
    (first, values)
}

/// Whether `values` lie on a polynomial of degree less than `order`.
fn differences_vanish(mut values: Vec<BigInt>, order: usize) -> bool {
    for _ in 0..order {
        for i in 1..values.len() {
            let (before, after) = values.split_at_mut(i);
            before[i - 1] -= &after[0];
        }
        values.pop();
    }
    values.iter().all(Zero::is_zero)
}
