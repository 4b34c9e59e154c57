//! The `elastic_tensor.dat` of janus-core.
//!
//! Source: `janus_core/calculations/elasticity.py`. Under a line of heads, one row holds nine
//! averages and then the constants in GPa, row by row: 36 in Voigt's order, or all 81 components.

use super::parts::{Format, fixed, headings};
use crate::candidate::{Candidate, Content, Entry};
use crate::choices::Order;
use crate::text::lines::{Line, Lines, Span};
use crate::{Role, Unit};

const NAME: &str = "janus-core";
const LAST_HEAD: &str = "Elastic constants (row-major) [GPa]";

pub const FORMAT: Format = Format {
    marks: &[LAST_HEAD],
    role: Role::Hooke,
    find,
};

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let is_header = |text: &str| text.trim_end().ends_with(LAST_HEAD) && text.contains('|');
    let block = |(header, below): (Line<'_>, Lines<'_>)| {
        Some(tensor(
            header,
            below.take(3).find(|line| !line.text.trim().is_empty())?,
        ))
    };
    headings(lines, is_header).filter_map(block).collect()
}

fn tensor(header: Line<'_>, row: Line<'_>) -> Candidate {
    let averages = header.text.matches('|').count();
    let fields = row.text.split_whitespace().zip(1..200).skip(averages);
    let entries: Vec<Entry> = fields
        .map(|(field, n)| Entry::new(field, row.number, format!("number {n}")))
        .collect();
    let content = match entries.len() {
        36 => Content::square(entries),
        81 => Content::components(entries),
        count => Content::unreadable(format!(
            "On line {}, {count} constants follow the averages, where 36 or 81 are needed.",
            row.number
        )),
    };
    Candidate {
        conventions: fixed(NAME, Order::VOIGT, Some(Unit::GPA)),
        ..Candidate::of_program(NAME, LAST_HEAD, content, Span::at(row.number))
    }
}
