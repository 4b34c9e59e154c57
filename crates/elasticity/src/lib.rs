//! Elasticity tensors, their symmetry classes, and the nearest tensor of each class. Nothing here
//! reads text or writes output.
//!
//! Each module imports only from those above it in this list, which is also the order to read them
//! in.
//!
//! | Module | Job |
//! |---|---|
//! | [`tensor`] | Voigt matrices, the harmonic decomposition and rotations |
//! | [`symmetry`] | What a class is. It alone knows one class from another |
//! | [`fit`] | For any class: estimate, certificate, exact solution, survey and error bars |
//! | [`properties`] | What one tensor does: stability, moduli and waves, with proved extremes |
//!
//! To follow one fit from the top, start at [`fit::solve`]: it takes a [`fit::Problem`], and gives
//! a [`fit::Solution`] with its [`fit::Certificate`], or a [`fit::SolveError`] with the cause.

pub mod fit;
pub mod properties;
pub mod symmetry;
pub mod tensor;
#[cfg(test)]
mod testing;
