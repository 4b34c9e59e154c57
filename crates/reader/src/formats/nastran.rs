//! Nastran's `MAT9`, `MAT11` and `MAT1` entries.
//!
//! Source: the Nastran Quick Reference Guide. After its number, `MAT9` has the upper triangle by
//! rows, in the order x y z xy yz zx. `MAT1` has E, G and ν, of which one may be blank. A line has
//! eight fields of 8 columns, four of 16 after a star, or fields between commas. A blank field is
//! 0. `MAT11` has E1 E2 E3 ν12 ν13 ν23 G12 G13 G23, with the major ratios.

use rustc_hash::FxHashMap;

use super::deck::{
    fixed_fields, fortran_real, material, take_units, unapplied, unread_material, with_unread,
};
use super::parts::{Format, LONGEST_LINE, ORTHOTROPIC, headings};
use crate::Role;
use crate::candidate::{Candidate, Content, Entry, Standing};
use crate::choices::{Order, Triangle};
use crate::names::Modulus;
use crate::text::lines::{Line, Lines};
use crate::text::{expression, head, number, split_while, strip_any_case};

const NAME: &str = "Nastran";

pub const FORMAT: Format = Format {
    marks: &[
        "MAT9",
        "MAT11",
        "MAT12",
        "MATORT",
        "BEGIN BULK",
        "ENDDATA",
        "PSOLID",
    ],
    role: Role::Hooke,
    find,
};

enum Card {
    Isotropic,
    Orthotropic,
    Anisotropic,
    /// Of a shell: it has no 3D stiffness.
    Plane,
    /// Tables that scale so many of the first fields of the material with the same number.
    Tables(usize),
    /// Heat, fluids, plasticity, failure, fatigue, and isotropic rubber.
    Unrelated,
}

/// `None` for a material entry that is not known.
fn card(name: &str) -> Option<Card> {
    Some(match name {
        "MAT1" => Card::Isotropic,
        "MAT11" => Card::Orthotropic,
        "MAT9" => Card::Anisotropic,
        "MAT2" | "MAT3" | "MAT8" => Card::Plane,
        "MATT1" => Card::Tables(3),
        "MATT11" => Card::Tables(9),
        "MATT9" => Card::Tables(21),
        "MAT4" | "MAT5" | "MAT10" | "MATT2" | "MATT3" | "MATT4" | "MATT5" | "MATT8" | "MATS1"
        | "MATEP" | "MATTEP" | "MATF" | "MATFT" | "MATFAT" | "MATFTG" | "MATHE" | "MATHP"
        | "MATCID" => Card::Unrelated,
        _ => return None,
    })
}

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let (mut ids, mut read, mut unread) = (Vec::new(), Vec::new(), Vec::new());
    let mut tables = FxHashMap::default();
    for (first, below) in headings(lines.clone(), |text| strip_any_case(text, "MAT").is_some()) {
        let (name, rest) = split_while(first.text, |c| c.is_ascii_alphanumeric());
        let is_entry = name.len() <= 8 && rest.starts_with([' ', '\t', ',', '*']);
        let Some((id, values)) = entry(first, below).filter(|_| is_entry) else {
            continue;
        };
        let (title, line) = (format!("{name} {id}"), first.number);
        match card(&name.to_ascii_uppercase()) {
            None => unread.push(unread_material(NAME, &title, line)),
            Some(Card::Plane) => unread.push(Candidate {
                standing: Standing::Announced,
                ..unread_material(NAME, &title, line)
            }),
            Some(Card::Unrelated) => {}
            Some(Card::Tables(count)) => {
                if values
                    .iter()
                    .take(count)
                    .any(|table| !["", "0"].contains(&table.text.as_str()))
                {
                    tables.insert(id, unapplied(&title, line));
                }
            }
            Some(card) => {
                ids.push(id);
                read.push(material(
                    NAME,
                    &title,
                    line,
                    content(&card, &values, line),
                    Order::VASP,
                ));
            }
        }
    }
    for (id, candidate) in ids.iter().zip(&mut read) {
        candidate.conventions.doubts.extend(tables.get(id).cloned());
    }
    take_units(&mut read, lines, |text| text.split_once('$'));
    with_unread(read, unread)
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

/// The material's number, and the fields after it.
fn entry(first: Line<'_>, below: Lines<'_>) -> Option<(u32, Vec<Entry>)> {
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
    let (id, values) = fields.split_first()?;
    Some((id.text.parse().ok()?, values.to_vec()))
}

fn content(card: &Card, values: &[Entry], line: usize) -> Content {
    let real = |entry: &Entry| Entry {
        text: fortran_real(&entry.text),
        ..entry.clone()
    };
    let reaches = |count: usize| {
        values
            .get(count - 1)
            .is_some_and(|last| !last.text.is_empty())
    };
    let cut_short = |name: &str, last: &str| {
        Content::unreadable(format!(
            "The {name} entry on line {line} ends before {last}, or its fields are out of their \
             columns."
        ))
    };
    match card {
        Card::Anisotropic if reaches(21) => {
            Content::triangle(Triangle::Upper, values.iter().map(real))
        }
        Card::Anisotropic => cut_short("MAT9", "G66"),
        Card::Orthotropic if reaches(9) => {
            Content::engineering(&ORTHOTROPIC, values.iter().map(real))
        }
        Card::Orthotropic => cut_short("MAT11", "G23"),
        _ => {
            let given = |index: usize| values.get(index).filter(|entry| !entry.text.is_empty());
            isotropic([0, 1, 2].map(|index| given(index).map(real)), line)
        }
    }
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
