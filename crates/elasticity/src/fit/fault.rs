//! Why the solver gave no answer.

use algebra::{Decimal, Fault, Unsolved};

const PLEASE_REPORT: &str = "This is a fault in nearcube: please report the input.";

/// A fault in the solver. No input is known to cause one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SolveError {
    #[error("The solver could not find the critical points, because {0}. {PLEASE_REPORT}")]
    NoCriticalSet(Setback),
    #[error("The solver found no real critical point that could be the nearest. {PLEASE_REPORT}")]
    NoCandidate,
    #[error("The solver could not compare the critical points, because {0}. {PLEASE_REPORT}")]
    Unanswered(#[from] Fault),
    /// With what was to be enclosed.
    #[error("The solver's greatest precision was not enough for {0}. {PLEASE_REPORT}")]
    Imprecise(&'static str),
    #[error(
        "The exact route gives a squared distance of {exact}, but the certificate puts it between \
         {low} and {high}. Neither is to be trusted. {PLEASE_REPORT}"
    )]
    Disagreement {
        exact: Decimal,
        low: Decimal,
        high: Decimal,
    },
}

/// Why one attempt at a finite set of critical points failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Setback {
    #[error("they stayed infinitely many")]
    Infinite,
    #[error("different primes and coordinates gave different numbers of them")]
    CountsDiffer,
    #[error(transparent)]
    Failed(#[from] Fault),
}

impl From<Unsolved> for Setback {
    fn from(unsolved: Unsolved) -> Self {
        match unsolved {
            Unsolved::Infinite => Self::Infinite,
            Unsolved::Failed(fault) => Self::Failed(fault),
        }
    }
}
