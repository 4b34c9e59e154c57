//! Fourth-order tensors in Voigt notation, their harmonic decomposition, and rotations.

pub mod harmonic;
pub mod hill;
pub mod kelvin;
pub(crate) mod logarithm;
pub mod rotation;
pub mod turn;
pub mod voigt;

use std::array::from_fn;

pub use harmonic::{Decomposition, Harmonic};
use num_rational::BigRational;
pub use rotation::Matrix3;
pub use voigt::{Scaled, Voigt};

/// A tensor, and its weight in the norm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub matrix: Voigt<BigRational>,
    pub weight: BigRational,
    pub decomposition: Decomposition,
}

impl Part {
    pub fn new(matrix: Voigt<BigRational>, weight: BigRational) -> Self {
        Self {
            decomposition: Decomposition::new(&matrix),
            matrix,
            weight,
        }
    }
}

/// The square matrix with entries `entry(row, column)`.
pub fn matrix<T, const N: usize>(mut entry: impl FnMut(usize, usize) -> T) -> [[T; N]; N] {
    from_fn(|i| from_fn(|j| entry(i, j)))
}

pub fn map<T, U, const N: usize>(entries: &[[T; N]; N], mut f: impl FnMut(&T) -> U) -> [[U; N]; N] {
    matrix(|i, j| f(&entries[i][j]))
}

/// The array of `item(i)`, if none is `None`.
pub(crate) fn try_array<T, const N: usize>(item: impl FnMut(usize) -> Option<T>) -> Option<[T; N]> {
    (0..N)
        .map(item)
        .collect::<Option<Vec<T>>>()?
        .try_into()
        .ok()
}
