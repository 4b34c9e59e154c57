//! Why a stage gave no result.

/// One of these can come of an unlucky prime, so a caller may try again with others. One that
/// persists is a fault in this package.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("a degree in the Gröbner basis passed 127")]
    DegreeOverflow,
    #[error("the equations had no solution modulo a prime")]
    NoSolution,
    #[error("a prime divided a number that had to be inverted")]
    NoInverse,
    #[error("the vector arithmetic did not reproduce the scalar")]
    ReplayDiffers,
    #[error("the eliminations modulo two primes took different courses")]
    RecordsDiffer,
    #[error("a polynomial that was lifted from primes had the wrong degree")]
    WrongDegree,
    #[error("a polynomial that was lifted from primes could not be shown to be squarefree")]
    RepeatedRoot,
    #[error("the solutions that were lifted from primes did not satisfy the equations")]
    WrongSolutions,
    #[error("a factor that was lifted from primes did not divide the eliminant as it should")]
    WrongFactor,
    #[error("the values that were lifted from primes were not those at the solutions")]
    WrongValues,
    #[error("a ratio had a value at no solution")]
    NowhereDefined,
    #[error("the greatest precision did not decide the sign of a value")]
    SignUndecided,
    #[error("the greatest precision did not decide the order of two values")]
    OrderUndecided,
}
