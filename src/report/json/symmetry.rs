//! The keys of the symmetry that is named.

use serde::Serialize;

use super::value::{Number, Precision};
use crate::report::symmetry::NamedSymmetry;

#[derive(Serialize)]
pub struct SymmetryJson {
    class: &'static str,
    tolerance: Option<Number>,
    relative_distance: Number,
    undecided: Vec<&'static str>,
    sentence: String,
}

impl SymmetryJson {
    /// `digits` are those that its distance has.
    pub fn new(named: &NamedSymmetry, digits: Precision) -> Self {
        Self {
            class: named.class.name(),
            tolerance: named.tolerance().cloned().map(Number),
            relative_distance: digits.number(&named.relative_distance),
            undecided: named.undecided.iter().map(|class| class.name()).collect(),
            sentence: named.in_full(),
        }
    }
}
