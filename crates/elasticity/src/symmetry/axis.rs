//! The classes with one axis n.
//!
//! Let L be the derivative of a tensor as it turns about n. It splits the tensor into parts of
//! order m = 0 … 4, on which −L² is m²·(n·n). A class keeps the parts of some orders, so its
//! projection is a polynomial in −L².

use algebra::{Polynomial, Ring, dot, sum};
use num_bigint::BigInt;

use crate::tensor::{Voigt, map, matrix, voigt};

/// Of the projection and of the gain, beside (n·n)⁴.
pub const DENOMINATOR: i64 = 20160;

/// (n·n) to a power.
pub fn radius_squared(power: u8) -> Polynomial {
    let once = sum((0..3).map(|k| Polynomial::variable(k).square()));
    (0..power).fold(Polynomial::int(1), |product, _| product * &once)
}

/// [`DENOMINATOR`] times the polynomial that is 1 at m² for each of the `orders`, and 0 for the
/// others (Lagrange).
fn selector(orders: &[i64]) -> [i64; 5] {
    let mut total = [0; 5];
    for &m in orders {
        let (mut product, mut at_m) = ([1, 0, 0, 0, 0], 1);
        for k in (0..5).filter(|&k| k != m) {
            product = std::array::from_fn(
                |j| if j > 0 { product[j - 1] } else { 0 } - k * k * product[j],
            );
            at_m *= m * m - k * k;
        }
        (0..5).for_each(|j| total[j] += product[j] * (DENOMINATOR / at_m));
    }
    total
}

/// The tensor, then L of it, then L² of it, and so on.
fn derivatives(tensor: &Voigt<BigInt>) -> impl Iterator<Item = Voigt<Polynomial>> {
    let n: [Polynomial; 3] = std::array::from_fn(Polynomial::variable);
    let first = map(tensor, |entry| Polynomial::from(entry.clone()));
    let mut last: Option<Voigt<Polynomial>> = None;
    std::iter::repeat_with(move || {
        let next = last
            .as_ref()
            .map_or_else(|| first.clone(), |last| voigt::spin_about(&n, last));
        last.insert(next).clone()
    })
}

/// The squared norms of a tensor and of its first four derivatives, as forms of degree 8. Every
/// gain is made of them.
#[derive(Clone, Debug)]
pub struct Norms(Vec<Polynomial>);

impl Norms {
    pub fn of(tensor: &Voigt<BigInt>) -> Self {
        let norm = |(j, derivative): (u8, Voigt<Polynomial>)| {
            voigt::inner(&derivative, &derivative) * &radius_squared(4 - j)
        };
        Self((0..5).zip(derivatives(tensor)).map(norm).collect())
    }

    /// The squared norm of the parts of these orders.
    pub fn gain(&self, orders: &[i64]) -> Polynomial {
        dot(&selector(orders).map(Polynomial::int), &self.0)
    }
}

/// Whether a tensor has no part of these orders about one given axis.
pub fn lacks(orders: &[i64], tensor: &Voigt<BigInt>, n: &[BigInt; 3]) -> bool {
    let derivatives = std::iter::successors(Some(tensor.clone()), |last| {
        Some(voigt::spin_about(n, last))
    });
    let term = |((j, factor), derivative): ((u32, i64), Voigt<BigInt>)| {
        voigt::inner(&derivative, &derivative) * dot(n, n).pow(4 - j) * factor
    };
    sum((0..5).zip(selector(orders)).zip(derivatives).map(term)) == BigInt::ZERO
}

/// The sum of the parts of these orders: forms of degree 8.
pub fn projection(orders: &[i64], tensor: &Voigt<BigInt>) -> Voigt<Polynomial> {
    let mut total = Voigt::<Polynomial>::default();
    for ((j, factor), derivative) in (0..5)
        .zip(selector(orders))
        .zip(derivatives(tensor).step_by(2))
    {
        let factor = radius_squared(4 - j).times(if j % 2 == 0 { factor } else { -factor });
        total = matrix(|k, l| factor.clone() * &derivative[k][l] + &total[k][l]);
    }
    total
}
