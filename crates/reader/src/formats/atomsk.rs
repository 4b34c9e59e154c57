//! Atomsk's property files.
//!
//! Source: its manual, “Option: properties”. `elastic` heads a matrix, and `elastic Voigt` the rows
//! C11 C22 C33, C23 C31 C12 and C44 C55 C66, in GPa. The last definition overwrites the others.

use super::parts::{Format, fixed, headings, supersede};
use crate::candidate::{Candidate, Content, Entry};
use crate::choices::Order;
use crate::text::lines::{Line, Lines, Span};
use crate::text::number::is_number;
use crate::{Role, Unit};

const NAME: &str = "Atomsk";
const MATRIX: &str = "elastic";
const ORTHOTROPIC: &str = "elastic Voigt";
const PLACES: [(usize, usize); 9] = [
    (0, 0),
    (1, 1),
    (2, 2),
    (1, 2),
    (0, 2),
    (0, 1),
    (3, 3),
    (4, 4),
    (5, 5),
];

pub const FORMAT: Format = Format {
    marks: &["elastic\n", "elastic\r", "elastic Voigt"],
    role: Role::Hooke,
    find,
};

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let definitions = headings(lines, |text| [MATRIX, ORTHOTROPIC].contains(&text.trim()));
    let found: Option<Vec<Candidate>> = definitions
        .map(|(line, below)| tensor(line, below))
        .collect();
    let mut found = found.unwrap_or_default();
    match &mut found[..] {
        // One word above one matrix is no mark of the program.
        [only] if only.title == MATRIX => return Vec::new(),
        [earlier @ .., last] => {
            for candidate in earlier {
                supersede(candidate, last.lines.first);
            }
        }
        [] => {}
    }
    found
}

fn tensor(keyword: Line<'_>, below: Lines<'_>) -> Option<Candidate> {
    let size = if keyword.text.trim() == MATRIX { 6 } else { 3 };
    let mut entries = Vec::new();
    for (row, i) in below.take(size).zip(1..) {
        let fields: Vec<&str> = row.text.split_whitespace().take(size + 1).collect();
        (fields.len() == size && fields.iter().all(|field| is_number(field))).then_some(())?;
        let entry = |(field, j): (&str, usize)| {
            Entry::new(field, row.number, format!("row {i}, column {j}"))
        };
        entries.extend(fields.into_iter().zip(1..).map(entry));
    }
    let content = match (size, entries.len()) {
        (6, 36) => Content::square(entries),
        (3, 9) => Content::at_places(PLACES, entries),
        _ => return None,
    };
    let lines = Span {
        first: keyword.number,
        last: keyword.number + size,
    };
    Some(Candidate {
        conventions: fixed(NAME, Order::VOIGT, Some(Unit::GPA)),
        ..Candidate::of_program(NAME, keyword.text, content, lines)
    })
}
