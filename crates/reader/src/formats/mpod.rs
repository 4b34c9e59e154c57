//! A file of the Material Properties Open Database.
//!
//! Source: the MPOD dictionary, `cif_material_properties`. A CIF loop has a label, a pair of Voigt
//! indices and a value on each line, and perhaps conditions such as a temperature. A stiffness is
//! in GPa, and a compliance in 10⁻¹² Pa⁻¹.

use super::parts::{Format, LONGEST_LINE, fixed};
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES, Placed, Sourced};
use crate::choices::{Kind, Order};
use crate::text::head;
use crate::text::lines::{Line, Lines, Span};
use crate::text::measure::Measure;
use crate::{Role, Unit};

const NAME: &str = "MPOD";
const COLUMNS: [&str; 3] = [
    "_prop_data_label",
    "_prop_data_tensorial_index",
    "_prop_data_value",
];

pub const FORMAT: Format = Format {
    marks: &[COLUMNS[1]],
    role: Role::Hooke,
    find,
};

/// The lines of a loop that share a label and their conditions.
struct Measurement<'a> {
    label: &'a str,
    conditions: Vec<(String, String)>,
    entries: Vec<Placed>,
}

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    const RECENT: usize = 100;
    let (mut heads, mut samples): (Vec<&str>, Vec<Measurement<'_>>) = (Vec::new(), Vec::new());
    for line in lines {
        match head(line.text, LONGEST_LINE).trim() {
            "loop_" => heads.clear(),
            text if text.starts_with('_')
                && !text.contains(char::is_whitespace)
                && heads.len() < RECENT =>
            {
                heads.push(text);
            }
            text if samples.len() <= MAX_CANDIDATES
                && let Some(mut next) = sample(&heads, Line { text, ..line }) =>
            {
                let is_same = |sample: &&mut Measurement<'_>| {
                    sample.label == next.label && sample.conditions == next.conditions
                };
                match samples.iter_mut().rev().take(RECENT).find(is_same) {
                    Some(sample) if sample.entries.len() < RECENT => {
                        sample.entries.append(&mut next.entries);
                    }
                    _ => samples.push(next),
                }
            }
            _ => {}
        }
    }
    samples.into_iter().map(candidate).collect()
}

/// A sample of the one constant on this line. A value of `?` is not known.
fn sample<'a>(heads: &[&str], line: Line<'a>) -> Option<Measurement<'a>> {
    let fields: Vec<&str> = line
        .text
        .split_whitespace()
        .map(|field| field.trim_matches('\''))
        .collect();
    let field = |name: &str| {
        fields
            .get(heads.iter().position(|head| *head == name)?)
            .copied()
    };
    let (label, index, value) = (
        field(COLUMNS[0])?,
        field(COLUMNS[1])?,
        field(COLUMNS[2]).filter(|value| *value != "?")?,
    );
    let is_second_order = matches!(
        label.strip_prefix(['c', 's'])?.strip_prefix("ij")?,
        "" | "E" | "D" | "S" | "T"
    );
    let (&[i @ b'1'..=b'6', j @ b'1'..=b'6'], true) = (index.as_bytes(), is_second_order) else {
        return None;
    };

    let conditions = heads
        .iter()
        .zip(&fields)
        .filter(|(head, _)| !COLUMNS.contains(head));
    let short = |head: &str| {
        head.trim_start_matches("_prop_")
            .trim_start_matches("conditions_")
            .to_owned()
    };
    Some(Measurement {
        label,
        conditions: conditions
            .map(|(head, value)| (short(head), (*value).to_owned()))
            .collect(),
        entries: vec![(
            usize::from(i - b'1'),
            usize::from(j - b'1'),
            Entry::new(value, line.number, format!("{label} {index}")),
        )],
    })
}

fn candidate(
    Measurement {
        label,
        conditions,
        entries,
    }: Measurement<'_>,
) -> Candidate {
    let lines = Span {
        first: entries[0].2.line,
        last: entries[entries.len() - 1].2.line,
    };
    let mut conventions = fixed(NAME, Order::VOIGT, Some(Unit::GPA));
    if label.starts_with('s') {
        conventions.kind = Some(Sourced::stated(Kind::Compliance, lines.first));
        conventions.measure =
            Unit::named("TPa").map(|unit| Sourced::fixed_by(NAME, Measure::of(unit).reciprocal()));
    }
    // Two constants are a part of a tensor here, never an isotropic one.
    let content = if crate::candidate::is_enough(entries.iter().map(|entry| (entry.0, entry.1)))
        || entries.len() > 4
    {
        Content::Named {
            entries,
            four_indices: false,
        }
    } else {
        Content::unreadable(format!(
            "From line {}, {label} has too few constants for a whole tensor.",
            lines.first
        ))
    };
    Candidate {
        conventions,
        columns: conditions,
        ..Candidate::of_program(NAME, label, content, lines)
    }
}
