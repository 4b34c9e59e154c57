//! Polynomials with integer coefficients.

pub mod forms;
pub mod monomial;
pub mod multivariate;
pub mod univariate;
