//! The orbit of the cubic normal form U with δ = 1: its equations and its infinitesimal rotations.
//! All are derived here from the tensor formulas, and are the same for every input.

use std::array::from_fn;
use std::sync::LazyLock;

use algebra::{Polynomial, Ring, sum};

use crate::tensor::harmonic::{self, COMPONENTS, SCALE};
use crate::tensor::rotation::trace;
use crate::tensor::voigt::{self, MULTIPLICITY, component};
use crate::tensor::{Harmonic, Matrix3, Voigt, matrix};

/// U::U.
pub const NORM_SQUARED: i64 = 480;

/// U for the cube whose axes are those of the frame.
pub const UNTURNED: Harmonic<i64> = [0, 0, 0, 0, 0, 0, 4, 4, 4];

/// A matrix A of [`QUADRICS`] gives zᵀAz = this factor times its quadric, for z = (U, 1).
pub const QUADRIC_SCALE: i64 = 2 * SCALE;

static BASIS: LazyLock<Harmonic<Voigt<i64>>> =
    LazyLock::new(|| from_fn(|p| harmonic::expand(&from_fn(|q| i64::from(p == q)))));

/// H::K as a bilinear form in the parameters.
static GRAM: LazyLock<[[i64; 9]; 9]> =
    LazyLock::new(|| matrix(|p, q| voigt::inner(&BASIS[p], &BASIS[q])));

/// For each coordinate axis, the derivative of R ⋆ U as R turns about it: row q is the image of
/// parameter q.
pub static GENERATORS: LazyLock<[[[i64; 9]; 9]; 3]> = LazyLock::new(|| {
    from_fn(|axis| {
        let (from, to) = ((axis + 1) % 3, (axis + 2) % 3);
        matrix(|q, p| {
            let slot = |n: usize| {
                let mut indices = COMPONENTS[p];
                let (source, sign) = if indices[n] == to {
                    (from, 1)
                } else {
                    (to, -i64::from(indices[n] == from))
                };
                indices[n] = source;
                sign * component(&BASIS[q], indices)
            };
            -(0..4).map(slot).sum::<i64>()
        })
    })
});

/// (H⋮K)ᵢⱼ = `H_ipqr K_pqrj`.
pub fn triple_contraction<R: Ring>(h: &Voigt<R>, k: &Voigt<R>) -> Matrix3<R> {
    let term = |i, j, p, n: usize| {
        h[voigt::index(i, p)][n].times(MULTIPLICITY[n]) * &k[voigt::index(j, p)][n]
    };
    matrix(|i, j| sum((0..18).map(|m| term(i, j, m / 6, m % 6))))
}

/// The 15 quadrics that cut out the orbit: components 11, 22, 12, 13 and 23 of (U⋮U)′;
/// the nine parameters of harmonic(U:U) − 4U; and U::U − 480.
static QUADRICS: LazyLock<[[[i64; 10]; 10]; 15]> = LazyLock::new(|| {
    let mut quadrics = [[[0; 10]; 10]; 15];
    for (p, q) in (0..9).flat_map(|p| (0..=p).map(move |q| (p, q))) {
        let (h, k) = (&BASIS[p], &BASIS[q]);
        let d = triple_contraction(h, k);
        let deviator = |[i, j]: [usize; 2]| {
            SCALE * (d[i][j] + d[j][i]) - SCALE / 3 * 2 * trace(&d) * i64::from(i == j)
        };
        let square = matrix(|i, j| {
            (0..6)
                .map(|n| MULTIPLICITY[n] * (h[i][n] * k[n][j] + k[i][n] * h[n][j]))
                .sum()
        });
        let entries = [[0, 0], [1, 1], [0, 1], [0, 2], [1, 2]]
            .map(deviator)
            .into_iter();
        let entries = entries
            .chain(harmonic::scaled_part(&square))
            .chain([QUADRIC_SCALE * GRAM[p][q]]);
        for (quadric, entry) in quadrics.iter_mut().zip(entries) {
            (quadric[p][q], quadric[q][p]) = (entry, entry);
        }
    }
    for p in 0..9 {
        (quadrics[5 + p][p][9], quadrics[5 + p][9][p]) = (-4 * SCALE, -4 * SCALE);
    }
    quadrics[14][9][9] = -QUADRIC_SCALE * NORM_SQUARED;
    quadrics
});

/// The quadrics as polynomials, each times [`QUADRIC_SCALE`].
pub fn constraints() -> Vec<Polynomial> {
    let polynomial = |quadric: &[[i64; 10]; 10]| {
        let mut polynomial = Polynomial::default();
        for (p, q) in (0..100)
            .map(|n| (n / 10, n % 10))
            .filter(|&(p, q)| quadric[p][q] != 0)
        {
            polynomial.add_product(
                quadric[p][q].into(),
                [p, q].into_iter().filter(|&index| index < 9),
            );
        }
        polynomial
    };
    QUADRICS.iter().map(polynomial).collect()
}

/// U = 20·Σ n⊗n⊗n⊗n − 12·1⊙1 for the cube whose axes n are the rows of `axes`.
pub fn point<R: Ring>(axes: &Matrix3<R>) -> Harmonic<R> {
    COMPONENTS.map(|[i, j, k, l]| {
        let products = axes.iter().map(|n| n[i].clone() * &n[j] * &n[k] * &n[l]);
        R::int(if k == l { 4 } else { 0 }) - &sum(products).times(20)
    })
}

#[cfg(test)]
mod tests {
    use algebra::{Definiteness, definiteness};
    use num_bigint::BigInt;

    use super::*;

    /// `docs/proof.md` uses these two bounds to turn a distance between parameters into an angle.
    #[test]
    fn the_norm_of_a_harmonic_tensor_is_between_6_and_18_times_that_of_its_parameters() {
        for (shift, sign) in [(6, 1), (18, -1)] {
            let shifted = matrix::<_, 9>(|p, q| {
                BigInt::from(sign * (GRAM[p][q] - shift * i64::from(p == q)))
            });
            assert_eq!(definiteness(shifted), Definiteness::Positive);
        }
    }
}
