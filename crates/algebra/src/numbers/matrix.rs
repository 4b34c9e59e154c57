//! Exact linear algebra on small dense matrices, by fraction-free (Bareiss) elimination.

use std::array::from_fn;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::ring::{over_common_denominator, primitive};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definiteness {
    Positive,
    /// Positive semidefinite and singular.
    Semidefinite,
    /// Some direction is negative.
    Indefinite,
}

/// Classifies a symmetric matrix by the signs of the pivots of its LDLᵀ factorisation.
pub fn definiteness<const N: usize>(mut a: [[BigInt; N]; N]) -> Definiteness {
    let (mut verdict, mut previous) = (Definiteness::Positive, BigInt::one());
    for k in 0..N {
        if a[k][k..].iter().all(Zero::is_zero) {
            verdict = Definiteness::Semidefinite;
            continue;
        }
        if !a[k][k].is_positive() {
            return Definiteness::Indefinite;
        }
        for i in k + 1..N {
            for j in i..N {
                a[i][j] = (&a[i][j] * &a[k][k] - &a[k][i] * &a[k][j]) / &previous;
            }
        }
        previous.clone_from(&a[k][k]);
    }
    verdict
}

/// The inverse; `None` for a singular matrix.
pub fn inverse<const N: usize>(matrix: &[[BigRational; N]; N]) -> Option<[[BigRational; N]; N]> {
    let (entries, denominator) = over_common_denominator(matrix.iter().flatten());
    let unit = |i: usize| (0..N).map(move |j| BigInt::from(u8::from(i == j)));
    let mut rows: [Vec<BigInt>; N] = from_fn(|i| {
        entries[i * N..][..N]
            .iter()
            .cloned()
            .chain(unit(i))
            .collect()
    });
    let mut previous = BigInt::one();
    for k in 0..N {
        let found = (k..N).find(|&i| !rows[i][k].is_zero())?;
        rows.swap(k, found);
        let pivot = rows[k].clone();
        for i in (0..N).filter(|&i| i != k) {
            rows[i] = rows[i]
                .iter()
                .zip(&pivot)
                .map(|(x, p)| (x * &pivot[k] - p * &rows[i][k]) / &previous)
                .collect();
        }
        previous.clone_from(&pivot[k]);
    }
    Some(from_fn(|i| {
        from_fn(|j| BigRational::new(&rows[i][N + j] * &denominator, previous.clone()))
    }))
}

/// The span of some integer vectors, as a basis in echelon form.
#[derive(Clone, Debug, Default)]
pub struct Span(Vec<Vec<BigInt>>);

impl Span {
    pub fn basis(&self) -> &[Vec<BigInt>] {
        &self.0
    }

    /// Whether the vector was new.
    pub fn insert(&mut self, vector: &[BigInt]) -> bool {
        let mut rest = primitive(vector);
        for row in &self.0 {
            let pivot = row.iter().position(|entry| !entry.is_zero()).unwrap_or(0);
            let reduced: Vec<BigInt> = rest
                .iter()
                .zip(row)
                .map(|(x, y)| x * &row[pivot] - y * &rest[pivot])
                .collect();
            rest = primitive(&reduced);
        }
        let is_new = rest.iter().any(|entry| !entry.is_zero());
        self.0.extend(is_new.then_some(rest));
        is_new
    }
}
