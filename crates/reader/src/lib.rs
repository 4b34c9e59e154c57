//! From pasted text, a form or a link to a problem.
//!
//! ```text
//! bytes → text → candidates → the one chosen → tensor, with an account of how
//! ```
//! [`text`] makes lines, tokens, numbers and units of bytes. The module of a program in
//! [`formats`], or else the general [`grammar`], finds the candidates, and [`heading`] parses the
//! words around them. [`read`] does the rest.

mod candidate;
mod choices;
mod completion;
pub mod errors;
pub mod form;
mod formats;
pub mod given;
mod grammar;
mod heading;
pub mod link;
mod names;
pub mod read;
mod text;

pub use choices::Role;
pub use form::Form;
pub use text::number;
pub use text::unit::Unit;
