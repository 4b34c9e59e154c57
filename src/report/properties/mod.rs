//! What the input and the fit do, side by side, and the tables and sentences that say it.

#[cfg(any(feature = "web", not(target_arch = "wasm32")))]
mod scalars;
mod sentences;
mod tables;
mod value;

#[cfg(any(feature = "web", not(target_arch = "wasm32")))]
pub use scalars::SCALARS;
#[cfg(feature = "web")]
pub use scalars::Scalar;
pub use sentences::{NO_DENSITY, NO_UNIT};
pub use sentences::{born_condition, stability};
pub use tables::{ComparedRow, ComparisonTable};
#[cfg(feature = "web")]
pub use value::of_input;
pub use value::{PropertyReport, along};
