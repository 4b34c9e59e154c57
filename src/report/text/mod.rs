//! The results as plain text.

mod answer;
mod layout;
#[cfg(not(target_arch = "wasm32"))]
mod survey;

pub use answer::answer;
pub use layout::columns;
#[cfg(not(target_arch = "wasm32"))]
pub use survey::survey;
