//! A Gröbner basis, or a part of one, as rewriting rules.

use crate::modular::tape::Value;
use crate::polynomials::monomial::{Monomial, Order};

/// A polynomial modulo the tape's prime, without zero terms.
pub type Terms = Vec<(Monomial, Value)>;

/// A monic polynomial as a rewriting rule: `lead` equals `tail` modulo the ideal.
#[derive(Clone, Debug)]
pub struct Rule {
    pub lead: Monomial,
    pub tail: Terms,
}

pub struct Basis {
    pub(super) order: Order,
    pub(super) rules: Vec<Rule>,
    /// The rules whose leads no other rule's lead divides.
    pub(super) minimal: Vec<usize>,
}

impl Basis {
    /// The minimal basis.
    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.minimal.iter().map(|&index| &self.rules[index])
    }
}
