//! The records of JARVIS-DFT and of the Materials Project, known by their ids.
//!
//! Sources: `Outcar.elastic_props` in JARVIS, which turns VASP's table into GPa and keeps its
//! order, xx yy zz xy yz zx; and `ComplianceTensorDoc` in emmet, whose compliance is in 1/TPa.

use super::parts::{Format, fixed, headings};
use crate::candidate::{Candidate, Content, Conventions, Entry, MAX_CANDIDATES, Sourced};
use crate::choices::{Kind, Order};
use crate::text::lines::{Line, Lines, Span};
use crate::text::measure::Measure;
use crate::text::{head, split_while};
use crate::{Role, Unit};

pub const JARVIS: Format = Format {
    marks: &["JVASP-"],
    role: Role::Hooke,
    find: jarvis,
};
pub const MATERIALS_PROJECT: Format = Format {
    marks: &["compliance_tensor"],
    role: Role::Hooke,
    find: materials_project,
};

fn jarvis(lines: Lines<'_>) -> Vec<Candidate> {
    const NAME: &str = "JARVIS-DFT";
    matrices(
        NAME,
        lines,
        &["elastic_tensor", "<cij>"],
        &fixed(NAME, Order::VASP, Some(Unit::GPA)),
    )
}

/// A record that has its stiffness too is left to the general grammar.
fn materials_project(lines: Lines<'_>) -> Vec<Candidate> {
    const NAME: &str = "Materials Project";
    let has = |word: &str| lines.as_str().contains(word);
    if has("elastic_tensor") || !(has("\"mp-") || has("'mp-") || has("ieee_format")) {
        return Vec::new();
    }
    let per_terapascal = Unit::of_pascals(12).map(|unit| Measure::of(unit).reciprocal());
    let conventions = Conventions {
        kind: Some(Sourced::fixed_by(NAME, Kind::Compliance)),
        measure: per_terapascal.map(|measure| Sourced::fixed_by(NAME, measure)),
        ..fixed(NAME, Order::VOIGT, None)
    };
    matrices(
        NAME,
        lines,
        &["compliance_tensor", "raw", "ieee_format"],
        &conventions,
    )
}

/// Each list of 36 numbers that follows one of the keys.
fn matrices(
    program: &'static str,
    lines: Lines<'_>,
    keys: &[&str],
    conventions: &Conventions,
) -> Vec<Candidate> {
    let mut found = Vec::new();
    for (line, below) in headings(lines, |text| keys.iter().any(|key| text.contains(key))) {
        let starts = keys.iter().flat_map(|key| line.text.match_indices(key));
        for (at, key) in starts.take(MAX_CANDIDATES + 1 - found.len()) {
            let entries = numbers(
                Line {
                    text: &line.text[at + key.len()..],
                    ..line
                },
                below.clone(),
            );
            if entries.len() == 36 {
                let lines = Span {
                    first: line.number,
                    last: entries[35].line,
                };
                found.push(Candidate {
                    conventions: conventions.clone(),
                    ..Candidate::of_program(program, key, Content::square(entries), lines)
                });
            }
        }
    }
    found
}

/// The numbers up to the next word.
fn numbers(start: Line<'_>, below: Lines<'_>) -> Vec<Entry> {
    let is_mark = |c: char| c.is_whitespace() || "\"':=,;[]()".contains(c);
    let mut entries = Vec::new();
    for line in [start].into_iter().chain(below.take(60)) {
        let (list, rest) = split_while(head(line.text, 4000), |c| {
            is_mark(c) || c.is_ascii_digit() || "+-.eE".contains(c)
        });
        // An `e` may start the next key.
        let items = list
            .split(is_mark)
            .filter(|item| !item.is_empty() && !item.starts_with(['e', 'E']));
        for item in items.take(37) {
            entries.push(Entry::new(
                item,
                line.number,
                format!("number {}", entries.len() + 1),
            ));
        }
        if !rest.is_empty() || entries.len() > 36 {
            break;
        }
    }
    entries
}
