//! Upper bounds on a polynomial over a bounded variety, by sums of squares.
//!
//! If t − g + Σ λⱼ·qⱼ = Σ sᵢ² + r, then g ≤ t + |r| wherever the constraints qⱼ vanish. Floats find
//! the λⱼ and the sᵢ. They are rounded, the remainder r is worked out in integers, and the sum of
//! its coefficients bounds it.

mod echelon;
mod face;
mod localisation;
mod relaxation;
mod semidefinite;
mod vectors;

pub use localisation::{least_eigenvalue, localise};
pub use relaxation::{Relaxation, SumOfSquares};
