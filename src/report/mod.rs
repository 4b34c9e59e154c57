//! One result, as a value, and the views of it.
//!
//! The value is a [`ClassFit`]: the nearest tensor of one class, by the exact route (`ExactFit`)
//! or from a survey ([`SurveyFit`]). A [`Report`] holds the exact fits of one input, and a
//! [`SurveyReport`] a fit for each class. They know no view.
//!
//! The public modules are the views. They choose and word figures, as do the command's CSV, the
//! page, and the floats of the Rust and Python interfaces. So a new figure is a field of
//! [`ClassFit`], and a line in each view that shows it.

mod answer;
mod assessment;
mod drift;
mod fit;
mod share;
mod sheet_metal;
mod survey;
mod symmetry;

pub mod certificate;
#[cfg(any(feature = "web", not(target_arch = "wasm32")))]
pub mod columns;
pub mod comparison;
pub mod export;
pub mod json;
pub mod metric;
pub mod pictures;
pub mod properties;
pub mod tables;
#[cfg(any(feature = "web", not(target_arch = "wasm32")))]
pub mod tally;
pub mod text;
pub mod uncertainty;
pub mod words;

#[cfg(not(target_arch = "wasm32"))]
pub use answer::Minimisers;
pub use answer::{Report, density_of};
#[cfg(feature = "web")]
pub use assessment::SymmetryTest;
pub use assessment::{Assessment, Compatibility};
pub use drift::FirstAxes;
pub use fit::{ClassFit, Route};
#[cfg(feature = "web")]
pub use fit::{ExactFit, SurveyFit};
pub use sheet_metal::HillFigures;
pub use survey::SurveyReport;
pub use symmetry::{NamedSymmetry, Standing};
