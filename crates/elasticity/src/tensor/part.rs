//! One measured tensor of a problem.

use num_rational::BigRational;

use super::{Decomposition, Voigt};

/// A tensor, and its weight in the norm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub matrix: Voigt<BigRational>,
    pub weight: BigRational,
    pub decomposition: Decomposition,
}
