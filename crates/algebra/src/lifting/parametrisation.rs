//! The solutions of a system, as rational functions at the roots of one polynomial.

use num_bigint::BigInt;

use crate::polynomials::forms::{Integers, Quantity};
use crate::polynomials::univariate::Univariate;

/// Distinct solutions of a system, proved so: variable i is `numerators[i]/denominator` at each
/// root of `eliminant`.
#[derive(Clone, Debug)]
pub struct Parametrisation {
    pub eliminant: Univariate,
    pub numerators: Vec<Univariate>,
    /// The derivative of the eliminant, times an integer that is not 0.
    pub denominator: Univariate,
    /// How many polynomials the Gröbner basis has.
    pub basis_size: usize,
}

impl Parametrisation {
    /// [`Quantity::at`] the numerators and the denominator, as polynomials, at the integer `x`.
    pub fn sample(&self, quantity: &Quantity, x: i32) -> (Vec<BigInt>, BigInt) {
        let numerators: Vec<BigInt> = self
            .numerators
            .iter()
            .map(|numerator| numerator.at_integer(x))
            .collect();
        quantity.at(&mut Integers, &numerators, &self.denominator.at_integer(x))
    }
}
