//! What the solver reports on its way.

use serde::{Deserialize, Serialize};

/// What the solver is doing, with its own counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Progress {
    /// One Macaulay matrix of the Gröbner basis computation.
    Basis {
        degree: u32,
        rows: usize,
        columns: usize,
        polynomials: usize,
    },
    /// The recorded elimination has been replayed modulo this many primes.
    Replay { primes: usize },
    /// Coefficients recovered over the rationals.
    Reconstruct { done: usize, total: usize },
    /// How much of the check of the equations is done.
    Verify { done: usize, total: usize },
    /// Real roots found so far, of a polynomial of this degree.
    Isolate { roots: usize, degree: usize },
}

/// Receives [`Progress`].
pub type Observer<'a> = &'a mut dyn FnMut(Progress);
