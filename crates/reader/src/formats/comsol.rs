//! The material properties in a COMSOL model that is saved as Java or as MATLAB.
//!
//! Source: the COMSOL Reference Manual, “Material Properties Reference”. `cE` and `DVo` are a
//! stiffness in Voigt's order, and `sE` a compliance. `D` is in the order 11 22 33 12 23 13. Each
//! is 36 strings, or 21 for the upper triangle by columns. A value has its unit in square brackets,
//! and is in SI units without one.

use super::parts::{Format, fixed, headings};
use crate::candidate::{Candidate, Content, Entry, Sourced};
use crate::choices::{Kind, Order, Triangle};
use crate::text::lines::{Line, Lines, Span};
use crate::text::measure::{Meaning, Measure};
use crate::text::plain::plain;
use crate::text::{head, tokens};
use crate::{Role, Unit};

const NAME: &str = "COMSOL";
const QUOTES: [char; 2] = ['"', '\''];

pub const FORMAT: Format = Format {
    marks: &[".set(\"", ".set('"],
    role: Role::Hooke,
    find,
};

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    headings(lines, |text| property(text).is_some())
        .filter_map(|(line, below)| matrix(line, below))
        .collect()
}

/// The name of the property that a line sets, its kind and order, and the text after it.
fn property(text: &str) -> Option<(&str, Kind, Order, &str)> {
    let (name, rest) = text
        .split_once(".set(")?
        .1
        .strip_prefix(QUOTES)?
        .split_once(QUOTES)?;
    match name {
        "cE" | "DVo" => Some((name, Kind::Stiffness, Order::VOIGT, rest)),
        "sE" => Some((name, Kind::Compliance, Order::VOIGT, rest)),
        "D" => Some((name, Kind::Stiffness, Order::VASP, rest)),
        _ => None,
    }
}

fn matrix(line: Line<'_>, below: Lines<'_>) -> Option<Candidate> {
    let (name, kind, order, rest) = property(line.text)?;
    let si = if kind == Kind::Stiffness {
        Measure::of(Unit::PA)
    } else {
        Measure::of(Unit::PA).reciprocal()
    };
    let mut entries: Vec<Entry> = Vec::new();
    for line in [Line { text: rest, ..line }]
        .into_iter()
        .chain(below.take(40))
    {
        let (text, is_last) = head(line.text, 4000)
            .split_once(");")
            .map_or((head(line.text, 4000), false), |(text, _)| (text, true));
        for string in text.split(QUOTES).skip(1).step_by(2) {
            entries.push(entry(string, line.number, entries.len() + 1, &si));
        }
        if is_last {
            break;
        }
    }
    let lines = Span {
        first: line.number,
        last: entries.last()?.line,
    };
    let content = match entries.len() {
        36 => Content::square(entries),
        21 => Content::triangle(Triangle::Lower, entries),
        // `D` is a diffusion coefficient too.
        _ if name == "D" => return None,
        count => Content::unreadable(format!(
            "On line {}, {name} has {count} values, where it needs 36 or 21.",
            line.number
        )),
    };
    let mut candidate = Candidate {
        conventions: fixed(NAME, order, None),
        ..Candidate::of_program(NAME, name, content, lines)
    };
    candidate.conventions.kind = Some(Sourced::stated(kind, line.number));
    Some(candidate)
}

fn entry(string: &str, line: usize, count: usize, si: &Measure) -> Entry {
    let (text, place) = (plain(string.trim()), format!("value {count}"));
    match tokens::value(&text) {
        Some((number, "", "")) if number != "0" => Entry {
            unit: Some(Meaning::Known(si.clone()).into()),
            ..Entry::new(number, line, place)
        },
        Some((number, unit, "")) => Entry::new(number, line, place).in_unit(unit),
        _ => Entry::new(string, line, place),
    }
}
