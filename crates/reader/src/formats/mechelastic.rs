//! The log of MechElastic.
//!
//! Source: the parsers in `mechelastic/parsers`. They echo the table of the first-principles code,
//! in that code's own order and unit, and then print it again in Voigt's order and in GPa. Only the
//! second is read.

use super::parts::{Format, fixed, headings, table_below};
use crate::candidate::Candidate;
use crate::choices::Order;
use crate::text::lines::Lines;
use crate::{Role, Unit};

const NAME: &str = "MechElastic";
const MARK: &str = "order (in GPa units)";

pub const FORMAT: Format = Format {
    marks: &[MARK],
    role: Role::Hooke,
    find,
};

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let block = |(heading, below)| Candidate {
        conventions: fixed(NAME, Order::VOIGT, Some(Unit::GPA)),
        ..table_below(NAME, heading, below)
    };
    headings(lines, |text| text.contains(MARK))
        .map(block)
        .collect()
}
