//! The orthotropic class, from the monoclinic one.
//!
//! The projection for three axes aᵢ is half of: the sum of their three monoclinic projections, less
//! the tensor itself. The sum over the axes of any form of degree 8 is a polynomial of degree 2 in
//! their cube U.

use std::sync::LazyLock;

use algebra::{Monomial, Polynomial, Ring, dot, sum};
use num_bigint::BigInt;

use super::axis::{self, Norms};
use crate::tensor::voigt::{self, MULTIPLICITY, PAIRS};
use crate::tensor::{Voigt, harmonic};

pub const MONOCLINIC_ORDERS: [i64; 3] = [0, 2, 4];

/// That of [`SUMS`]: 4800·8!.
const SUM_DENOMINATOR: i64 = 4800 * 40320;

pub const DENOMINATOR: i64 = 2 * axis::DENOMINATOR * SUM_DENOMINATOR;

/// For each monomial of degree 8 in an axis, its sum over the three axes, as a polynomial in U.
///
/// With pₖ = Σ (aᵢ·x)²ᵏ, it is α!/8! times the coefficient of x^α in p₄. Newton's identities give
/// p₄ from p₁ = x·x, p₂ = U(x)/20 + 3p₁²/5 and p₃ = |∇p₂|²/16.
static SUMS: LazyLock<Vec<(Monomial, Polynomial)>> = LazyLock::new(|| {
    const X: usize = 9;
    let x: [Polynomial; 3] = std::array::from_fn(|k| Polynomial::variable(X + k));
    let u = harmonic::expand(&std::array::from_fn(Polynomial::variable));
    let pairs: [Polynomial; 6] =
        std::array::from_fn(|n| x[PAIRS[n][0]].times(MULTIPLICITY[n]) * &x[PAIRS[n][1]]);

    // These are p₁, 20·p₂, 6400·p₃ and 4800·p₄.
    let p1 = dot(&x, &x);
    let p2 = dot(&u.each_ref().map(|row| dot(row, &pairs)), &pairs) + &p1.square().times(12);
    let p3 = sum((0..3).map(|k| p2.derivative(X + k).square()));
    let p4 = p1.square().square().times(800) - &(p1.square().times(240) * &p2)
        + &p2.square().times(6)
        + &(p1 * &p3);

    let mut sums: Vec<_> = Monomial::all_of_degree(8, 3)
        .into_iter()
        .map(|m| (m, Polynomial::default()))
        .collect();
    for (monomial, coefficient) in p4.terms() {
        let in_x = Monomial::product(
            monomial
                .factors()
                .filter_map(|variable| variable.checked_sub(X)),
        );
        let factorial: i64 = (0..3)
            .flat_map(|k| 1..=i64::from(in_x.exponent(k)))
            .product();
        for (_, total) in sums.iter_mut().filter(|entry| entry.0 == in_x) {
            total.add_product(
                coefficient * factorial,
                monomial.factors().filter(|&variable| variable < X),
            );
        }
    }
    sums
});

/// Half of: the sum of a monoclinic `form` over the three axes, less `whole`.
fn from_monoclinic(form: &Polynomial, whole: &BigInt) -> Polynomial {
    let summed = sum(SUMS
        .iter()
        .map(|(monomial, total)| total.scaled(&form.coefficient(*monomial))));
    summed - &(whole * (DENOMINATOR / 2)).into()
}

pub fn gain(tensor: &Voigt<BigInt>, norms: &Norms) -> Polynomial {
    from_monoclinic(
        &norms.gain(&MONOCLINIC_ORDERS),
        &voigt::inner(tensor, tensor),
    )
}

pub fn projection(tensor: &Voigt<BigInt>) -> Voigt<Polynomial> {
    let monoclinic = axis::projection(&MONOCLINIC_ORDERS, tensor);
    voigt::symmetric(|i, j| from_monoclinic(&monoclinic[i][j], &tensor[i][j]))
}
