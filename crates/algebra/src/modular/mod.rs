//! Gröbner bases and univariate representations modulo a prime, with the arithmetic recorded for
//! replay.

pub mod circuit;
pub mod fourier;
pub mod groebner;
pub mod lanes;
pub mod program;
pub mod quotient;
pub mod series;
pub mod tape;
