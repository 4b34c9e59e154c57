//! What the input and the fit do, side by side, and the tables and sentences that say it.

#[cfg(not(target_arch = "wasm32"))]
mod scalars;
mod sentences;
mod tables;
mod value;

#[cfg(not(target_arch = "wasm32"))]
pub use scalars::SCALARS;
#[cfg(feature = "web")]
pub use sentences::{NO_DENSITY, NO_UNIT};
pub use sentences::{born_condition, stability};
pub use tables::{ComparedRow, ComparisonTable};
pub use value::{PropertyReport, along};
