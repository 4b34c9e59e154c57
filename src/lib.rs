//! The nearest tensor of any symmetry class to a measured elasticity tensor, or to a Hooke and Hill
//! pair, found exactly.
//!
//! [`fit()`] takes an array or text, and returns an [`Answer`], with a certificate that no tensor
//! of the class is nearer. [`survey()`] bounds the distance to every class at once. [`nearest`] and
//! [`nearest_pair`] are the cubic fit of a text. The problem is that of Azzi, Desmorat, Kolev and
//! Priziac (2022), *The distance to cubic symmetry class as a polynomial optimization problem*.

#![warn(missing_docs, clippy::missing_errors_doc, clippy::missing_panics_doc)]

mod api;
#[cfg(not(target_arch = "wasm32"))]
mod command;
#[cfg(not(target_arch = "wasm32"))]
mod parallel;
#[cfg(feature = "python")]
mod python;
mod report;
#[cfg(test)]
mod testing;
#[cfg(feature = "web")]
mod web;

pub use api::{
    Along, Answer, Comparison, Error, ErrorKind, Export, Extreme, Fit, Fitted, Kind, Matrix,
    Options, Properties, Sheet, Sigma, Survey, Symmetry, Tensor, Uncertainty, export, fit, nearest,
    nearest_pair, survey,
};
pub use elasticity::fit::Metric;
pub use elasticity::symmetry::Class;
pub use report::Compatibility;

/// Entry points of this package's own programs. They are not part of the interface.
#[doc(hidden)]
pub mod programs {
    #[cfg(not(target_arch = "wasm32"))]
    pub use crate::command::run as command;
    #[cfg(feature = "web")]
    pub use crate::web::run as page;
}
