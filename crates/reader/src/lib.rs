//! From pasted text, a form or a link to a problem. Nothing here knows a front end.
//!
//! ```text
//! bytes → text → candidates → the one chosen → tensor, with an account of how
//! ```
//! Start at [`read::read`]. Each module imports only from those above it in this list.
//!
//! | Module | Job |
//! |---|---|
//! | `text` | Lines, tokens, numbers and units |
//! | `choices`, `names` | What a user may decide, and what constants are called |
//! | `candidate` | The numbers of one tensor as written, with all that the text says of them |
//! | `heading` | What the words around a block say |
//! | `grammar` | The candidates of a text that people wrote |
//! | `formats` | Those of a program's file, by its own conventions |
//! | [`given`], `covariance`, [`errors`], [`framing`], [`form`], `second` | The input as the page holds it, with its errors and its frames |
//! | [`read`], [`link`] | A text, or a link, as such an input |

mod candidate;
mod choices;
mod completion;
mod covariance;
mod error_words;
pub mod errors;
pub mod form;
mod formats;
pub mod framing;
pub mod given;
mod grammar;
mod heading;
pub mod link;
mod names;
pub mod read;
mod second;
mod text;

pub use choices::Role;
pub use form::Form;
pub use second::Second;
pub use text::unit::Unit;
pub use text::{density, number};
