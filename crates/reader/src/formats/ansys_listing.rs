//! What ANSYS's `TBLIST` prints of an `ANEL` table.
//!
//! Source: the sample listing in Ansys's materials manager. D11 to D66 have a column for each
//! temperature, and the matrices follow. Both are in the order x y z xy yz xz.

use super::deck::material;
use super::parts::{Format, LONGEST_LINE, fixed, headings, table_below};
use crate::Role;
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES, Sourced};
use crate::choices::{Kind, Order, Triangle};
use crate::text::head;
use crate::text::lines::{Line, Lines};

const NAME: &str = "ANSYS";
const MARKS: [&str; 2] = ["(ANEL) Table For Material", "USING TB,ANEL COMMANDS"];

pub const FORMAT: Format = Format {
    marks: &MARKS,
    role: Role::Hooke,
    find,
};

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let is_matrix = |text: &str| text.contains("matrix at temperature");
    let matrices: Vec<Candidate> = headings(lines.clone(), is_matrix)
        .map(|(heading, below)| {
            let mut matrix = table_below(NAME, heading, below);
            matrix.conventions = fixed(NAME, Order::VASP, None);
            if !heading.text.contains("Stiffness") {
                matrix.conventions.kind = Some(Sourced::stated(Kind::Compliance, heading.number));
            }
            matrix
        })
        .collect();
    if !matrices.is_empty() {
        return matrices;
    }
    headings(lines, |text| text.contains(MARKS[0]))
        .flat_map(|(heading, below)| columns(heading, below))
        .take(MAX_CANDIDATES + 1)
        .collect()
}

/// Without its matrices, a listing does not say whether it is a stiffness.
fn columns(heading: Line<'_>, below: Lines<'_>) -> Vec<Candidate> {
    let rows: Vec<(usize, Vec<&str>)> = below
        .take(30)
        .map(|line| {
            (
                line.number,
                head(line.text, LONGEST_LINE)
                    .split_whitespace()
                    .collect::<Vec<_>>(),
            )
        })
        .skip_while(|(_, fields)| fields.first() != Some(&"D11"))
        .take(21)
        .collect();
    let is_whole = rows.len() == 21 && rows[20].1.first() == Some(&"D66");
    let column = |index: usize| {
        let entry = |(line, fields): &(usize, Vec<&str>)| {
            Some(Entry::new(fields.get(index)?, *line, fields[0]))
        };
        let entries: Vec<Entry> = rows.iter().map(entry).collect::<Option<_>>()?;
        let mut table = material(
            NAME,
            heading.text,
            heading.number,
            Content::triangle(Triangle::Upper, entries),
            Order::VASP,
        );
        table.conventions.kind = None;
        Some(table)
    };
    (1..).take_while(|_| is_whole).map_while(column).collect()
}
