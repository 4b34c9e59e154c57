//! The errors of the measured tensors.

use nalgebra::DMatrix;

use crate::tensor::{Voigt, matrix};

/// Independent changes of a tensor, each by one standard deviation. Their outer products add up to
/// its covariance Σ.
pub type Sources = Vec<Voigt<f64>>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Noise {
    /// For each tensor of a problem, if its errors are known.
    pub tensors: Vec<Option<Sources>>,
    /// Whether some σ is all but 0 only because it is a percentage of a constant that is.
    pub has_vanishing_percentage: bool,
}

impl Noise {
    pub fn new(tensors: Vec<Option<Sources>>) -> Self {
        Self {
            tensors,
            has_vanishing_percentage: false,
        }
    }

    /// Whether every constant is exact.
    pub fn is_zero(&self) -> bool {
        let sources = self.tensors.iter().flatten().flatten();
        sources.flatten().flatten().all(|&entry| entry == 0.0)
    }
}

/// From the `changes` of a tensor by each constant's σ, and those constants' correlations. `None`
/// unless that matrix is positive semidefinite.
pub fn decorrelated(
    changes: &[Voigt<f64>],
    correlation: impl Fn(usize, usize) -> f64,
) -> Option<Sources> {
    /// An eigenvalue this small is 0 but for rounding.
    const NEGLIGIBLE: f64 = 1e-10;
    let count = changes.len();
    let found =
        DMatrix::from_fn(count, count, correlation).try_symmetric_eigen(f64::EPSILON, 10_000)?;
    found
        .eigenvalues
        .iter()
        .all(|&variance| variance > -NEGLIGIBLE)
        .then_some(())?;
    let source = |k: usize| {
        let share = |n: usize| found.eigenvectors[(n, k)] * found.eigenvalues[k].sqrt();
        matrix(|i, j| (0..count).map(|n| share(n) * changes[n][i][j]).sum())
    };
    Some(
        (0..count)
            .filter(|&k| found.eigenvalues[k] > NEGLIGIBLE)
            .map(source)
            .collect(),
    )
}
