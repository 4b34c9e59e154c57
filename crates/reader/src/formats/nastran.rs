//! Nastran's `MAT9` and `MAT1` entries.
//!
//! Source: the Nastran Quick Reference Guide. After its number, `MAT9` has the upper triangle by
//! rows, in the order x y z xy yz zx. `MAT1` has E, G and ν, of which one may be blank. A line has
//! eight fields of 8 columns, four of 16 after a star, or fields between commas. A blank field is
//! 0.

use super::parts::{Format, LONGEST_LINE, fixed_fields, fortran_real, headings, material};
use crate::Role;
use crate::candidate::{Candidate, Content, Entry};
use crate::choices::{Order, Triangle};
use crate::names::Modulus;
use crate::text::lines::{Line, Lines};
use crate::text::{expression, head, number, strip_any_case};

const NAME: &str = "Nastran";

pub const FORMAT: Format = Format {
    marks: &["MAT9", "BEGIN BULK", "ENDDATA", "PSOLID"],
    role: Role::Hooke,
    find,
};

fn is_entry(text: &str, name: &str) -> bool {
    strip_any_case(text, name).is_some_and(|rest| rest.starts_with([' ', '\t', ',', '*']))
}

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    headings(lines, |text| {
        is_entry(text, "MAT9") || is_entry(text, "MAT1")
    })
    .filter_map(|(first, below)| entry(first, below))
    .collect()
}

/// The data fields of a line: not its name, nor its continuation mark.
fn fields(line: Line<'_>) -> Vec<Entry> {
    let text = head(line.text, LONGEST_LINE)
        .split('$')
        .next()
        .unwrap_or_default();
    let is_large = head(text, 8).contains('*');
    let count = if is_large { 4 } else { 8 };
    let mut fields: Vec<&str> = if text.contains(',') {
        text.split(',').skip(1).map(str::trim).collect()
    } else {
        let name_end = head(text, 8)
            .find('\t')
            .map_or(head(text, 8).len(), |tab| tab + 1);
        fixed_fields(&text[name_end..], 64 / count)
    };
    // In free field, a long line may hold the whole entry.
    if fields.len() <= count + 1 || !text.contains(',') {
        fields.resize(count, "");
    }
    fields
        .into_iter()
        .zip(2..)
        .map(|(field, n)| Entry::new(field, line.number, format!("field {n}")))
        .collect()
}

fn entry(first: Line<'_>, below: Lines<'_>) -> Option<Candidate> {
    let is_data =
        |line: &Line<'_>| !line.text.trim_start().starts_with('$') && !line.text.trim().is_empty();
    let continuations = below
        .take(30)
        .filter(is_data)
        .take_while(|line| line.text.starts_with([' ', '\t', '+', '*', ',']));
    let fields: Vec<Entry> = [first]
        .into_iter()
        .chain(continuations)
        .flat_map(fields)
        .collect();
    let (id, values) = fields
        .split_first()
        .filter(|(id, _)| id.text.parse::<u32>().is_ok())?;

    let real = |entry: &Entry| Entry {
        text: fortran_real(&entry.text),
        ..entry.clone()
    };
    let content = match values {
        [young, shear, poisson, ..] if is_entry(first.text, "MAT1") => isotropic(
            [young, shear, poisson].map(|entry| (!entry.text.is_empty()).then(|| real(entry))),
            first.number,
        ),
        _ if values.get(20).is_some_and(|last| !last.text.is_empty()) => {
            Content::triangle(Triangle::Upper, values.iter().map(real))
        }
        _ => Content::unreadable(format!(
            "The MAT9 entry on line {} ends before G66, or its fields are out of their columns.",
            first.number
        )),
    };
    Some(material(
        NAME,
        &format!("{} {}", &first.text[..4], id.text),
        first.number,
        content,
        Order::VASP,
    ))
}

/// Solid elements take E and ν. One that is blank follows from E = 2(1 + ν)G.
fn isotropic(given: [Option<Entry>; 3], line: usize) -> Content {
    let worked_out = |formula: String, from: &Entry| Entry {
        text: expression::constant(&formula).map_or(formula, |value| number::write(&value)),
        ..from.clone()
    };
    let entries = match given {
        [Some(young), _, Some(poisson)] => [young, poisson],
        [Some(young), Some(shear), None] => [
            young.clone(),
            worked_out(format!("({})/2/({})-1", young.text, shear.text), &shear),
        ],
        [None, Some(shear), Some(poisson)] => [
            worked_out(format!("2*(1+{})*({})", poisson.text, shear.text), &shear),
            poisson,
        ],
        _ => {
            return Content::unreadable(format!(
                "The MAT1 entry on line {line} needs two of E, G and ν."
            ));
        }
    };
    Content::engineering(&Modulus::ISOTROPIC, entries)
}
