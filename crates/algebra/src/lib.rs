//! Exact solution of polynomial systems with integer coefficients, and bounds on polynomials.
//! Nothing here knows of elasticity.
//!
//! Each folder is a stage, and imports only from those above it in this list.
//!
//! | Folder | Job |
//! |---|---|
//! | `numbers` | Rings, prime fields, decimals, intervals and small matrices |
//! | `polynomials` | In one variable and in several, and their evaluation |
//! | `modular` | A Gröbner basis and a parametrisation modulo one prime, recorded for replay |
//! | `lifting` | From many primes to the integers, and the proof that the result is right |
//! | `real` | The real solutions: enclosures, exact signs and exact comparisons |
//! | `squares` | Upper bounds by sums of squares |
//!
//! To follow one solution from the top: [`Plan::learn`] solves a [`System`] modulo one prime,
//! [`Plan::solve`] lifts that to a verified [`Parametrisation`], and [`RealPoints`] answers exact
//! questions about its real solutions. Each reports its [`Progress`], and fails with a [`Fault`].
//! [`Relaxation::bound`] is the other entry, and uses none of those.

mod fault;
mod lifting;
mod modular;
mod numbers;
mod polynomials;
mod progress;
mod real;
mod squares;

pub use fault::Fault;
pub use lifting::jacobian::{Doubles, are_isolated};
pub use lifting::parametrisation::Parametrisation;
pub use lifting::plan::{Plan, System, Unsolved};
pub use numbers::decimal::{Decimal, power_of_ten};
pub use numbers::enclosure::Enclosure;
pub use numbers::field::{Numbers, Primes};
pub use numbers::matrix::{Definiteness, Span, definiteness, inverse};
pub use numbers::ring::{Ring, content, dot, over_common_denominator, primitive, sum};
pub use polynomials::forms::Quantity;
pub use polynomials::monomial::{EPSILON, Monomial};
pub use polynomials::multivariate::Polynomial;
pub use polynomials::univariate::Univariate;
pub use progress::{Observer, Progress};
pub use real::distinct::real_roots;
pub use real::points::RealPoints;
pub use squares::{Relaxation, SumOfSquares, least_eigenvalue, localise};

#[cfg(test)]
mod tests;
