//! The kinds of number that the solver computes with.

pub mod decimal;
pub mod enclosure;
pub mod field;
pub mod matrix;
pub mod ring;
