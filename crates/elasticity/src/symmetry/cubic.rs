//! The cubic class, as in Azzi, Desmorat, Kolev and Priziac (2022).
//!
//! A cubic harmonic tensor is δ·U, with U a turned copy of one normal form. With the amplitudes a =
//! H₀::U and b = K₀::U, the best δ is a/480, and the gain is (a² + W·b²)/480.

use algebra::{Polynomial, Ring, dot};
use num_bigint::BigInt;

use super::orbit::NORM_SQUARED;
use super::space::Space;
use crate::tensor::{Voigt, harmonic, map, voigt};

pub const DENOMINATOR: i64 = NORM_SQUARED;

fn unknown_cube() -> Voigt<Polynomial> {
    harmonic::expand(&std::array::from_fn(Polynomial::variable))
}

/// H::U, a linear form in U.
pub fn amplitude(tensor: &Voigt<BigInt>) -> Polynomial {
    voigt::inner(&map(tensor, |entry| entry.clone().into()), &unknown_cube())
}

pub fn gain(tensor: &Voigt<BigInt>) -> Polynomial {
    amplitude(tensor).square()
}

pub fn projection(tensor: &Voigt<BigInt>) -> Voigt<Polynomial> {
    let amplitude = amplitude(tensor);
    map(&unknown_cube(), |entry| entry.clone() * &amplitude)
}

/// One tensor: ∇a = 0, which is the paper's U⋮H₀ − H₀⋮U = 0.
pub fn equations(a: &Polynomial) -> Vec<Polynomial> {
    (0..3)
        .map(|axis| Space::Cubes.derivative(a, axis))
        .collect()
}

/// A pair whose gain is v·a² + w·b²: v·α·∇a + w·β·∇b = 0 and β·a = α·b, for a point (α : β) of the
/// projective line, which carries the paper's k.
pub fn pair_equations(
    [a, b]: &[Polynomial; 2],
    [v, w]: [&BigInt; 2],
    [alpha, beta]: [Polynomial; 2],
) -> Vec<Polynomial> {
    let weighted = [alpha.scaled(v), beta.scaled(w)];
    let balances = equations(a)
        .into_iter()
        .zip(equations(b))
        .map(|slopes| dot(&weighted, &<[_; 2]>::from(slopes)));
    balances.chain([beta * a - &(alpha * b)]).collect()
}
