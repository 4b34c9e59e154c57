//! The output of CRYSTAL's `ELASTCON` and `ELAPIEZO`.
//!
//! Source: the outputs of its tutorial on elastic constants. The final results are two upper
//! triangles in Voigt's order, each with its unit in its heading: the stiffness, and then the
//! compliance. The constants that are named earlier in the log are those of single strains.

use super::parts::{Format, headings, table_below};
use crate::Role;
use crate::candidate::{Candidate, Sourced};
use crate::choices::{Notation, Order};
use crate::text::lines::Lines;

const NAME: &str = "CRYSTAL";
const STIFFNESS: &str = "SYMMETRIZED ELASTIC CONSTANTS FOR";
const COMPLIANCE: &str = "ELASTIC MODULI (COMPLIANCE TENSOR)";

pub const FORMAT: Format = Format {
    marks: &[STIFFNESS],
    role: Role::Hooke,
    find,
};

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let is_heading = |text: &str| {
        [STIFFNESS, COMPLIANCE]
            .iter()
            .any(|words| text.trim_start().starts_with(words))
    };
    let block = |(heading, below)| {
        let mut block = table_below(NAME, heading, below);
        block.conventions.order = Some(Sourced::fixed_by(NAME, Order::VOIGT));
        block.conventions.notation = Some(Sourced::fixed_by(NAME, Notation::Voigt));
        block
    };
    headings(lines, is_heading).map(block).collect()
}
