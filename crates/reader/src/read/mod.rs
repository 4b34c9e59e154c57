//! The one reader of pasted text and of files.
//!
//! It finds the candidates, chooses one, and converts that to a stiffness. What the text leaves
//! open is asked, never guessed in silence.

mod account;
mod choose;
mod convert;
mod error_notes;
mod find;
mod formulas;
mod halves;
mod passages;
mod physics;
mod reading;
mod scale;
mod series;
mod sigmas;
#[cfg(not(target_arch = "wasm32"))]
pub mod stream;

pub use account::{Account, Fact};
pub use reading::{Reading, fill_errors, read, read_with, sigma_block};
pub use series::{Reach, Sample, samples};
pub use sigmas::Sigma;

pub use super::candidate::{MAX_CANDIDATES as MAX_SAMPLES, Origin};
pub use super::choices::{
    Choice, Choices, Comma, HillForm, Kind, Notation, Order, Question, Refusal, Triangle,
};
pub use super::text::decode::{MAX_BYTES, check_size, decode};
pub use super::text::factor::Factor;
pub use super::text::lines::Span;

#[cfg(test)]
mod tests;
