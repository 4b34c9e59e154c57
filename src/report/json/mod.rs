//! The results as JSON. Each key is a field of a struct here, in the order in which it is written.
//! Keys are a promise to other programs: add, but never rename or remove.

mod answer;
mod fit;
mod frames;
mod properties;
#[cfg(not(target_arch = "wasm32"))]
mod survey;
mod symmetry;
mod value;

#[cfg(not(target_arch = "wasm32"))]
pub use answer::AnswerJson;
pub use answer::document;
pub use frames::HeldJson;
#[cfg(feature = "python")]
pub use properties::BothJson;
#[cfg(not(target_arch = "wasm32"))]
pub use survey::SurveyJson;
pub use value::pretty;
#[cfg(not(target_arch = "wasm32"))]
pub use value::{Keyed, Number, Precision};
