//! Why there is no answer.

use reader::form::{Fault, Place, joined};

/// Refused input, or a fault in the solver. Its text names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The Hooke or the Hill tensor.
    Tensor,
    /// The class, the weight, the tolerance, a σ or the digits.
    Option,
    /// A fault in nearcube. No input is known to cause one.
    Solver,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message }
    }

    pub(super) fn of_faults(faults: Vec<Fault>) -> Self {
        let is_of_tensor = faults
            .iter()
            .any(|fault| matches!(fault.place, Place::Cell(..) | Place::Matrix(_)));
        Self::new(
            if is_of_tensor {
                ErrorKind::Tensor
            } else {
                ErrorKind::Option
            },
            joined(faults),
        )
    }

    /// What it is about.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}
