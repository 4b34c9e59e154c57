//! Why there is no answer.

use elasticity::fit::SolveError;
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
    /// Any other setting, such as the class, the weight, a σ or a turn.
    Option,
    /// A fault in nearcube. No input is known to cause one.
    Solver,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message }
    }

    #[expect(clippy::needless_pass_by_value, reason = "it is given to `map_err`")]
    pub(super) fn of_solver(error: SolveError) -> Self {
        Self::new(ErrorKind::Solver, error.to_string())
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
