//! The material properties in a COMSOL model that is saved as Java or as MATLAB.
//!
//! Source: the COMSOL Reference Manual, “Material Properties Reference”. `cE` and `DVo` are a
//! stiffness in Voigt's order, and `sE` a compliance. `D` is in the order 11 22 33 12 23 13. Each
//! is 36 values, or 21 for the upper triangle by columns. A value has its unit in square brackets,
//! and is in SI units without one. A model is a program, so a later `set` replaces an earlier one.
//! `setIndex` is not applied.

use rustc_hash::FxHashMap;

use super::deck::unapplied;
use super::parts::{Format, LONGEST_LINE, fixed, supersede};
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES, Sourced, Standing};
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

fn find(mut lines: Lines<'_>) -> Vec<Candidate> {
    let mut candidates: Vec<Candidate> = Vec::new();
    // The index of the last value of each property of each object.
    let mut latest = FxHashMap::default();
    let (mut previous, mut tries) = ("", 0);
    while let Some(line) = lines.next().filter(|_| tries <= MAX_CANDIDATES) {
        // In Java, the object may stand on the line before its method.
        let object = match line
            .text
            .split_once(".set")
            .map(|(object, _)| object.trim())
        {
            Some("") | None => previous,
            Some(object) => object,
        };
        let object = head(object, LONGEST_LINE);
        previous = line.text.trim();

        if let Some((name, ..)) = property(line.text, ".set(") {
            tries += 1;
            let Some(mut candidate) = matrix(line, lines.clone()) else {
                continue;
            };
            if object.starts_with(['%', '/']) {
                candidate.standing = Standing::CommentedOut;
            }
            if object.contains('(')
                && let Some(earlier) = latest.insert((object, name), candidates.len())
            {
                supersede(&mut candidates[earlier], line.number);
            }
            candidates.push(candidate);
        } else if let Some((name, ..)) = property(line.text, ".setIndex(")
            && let Some(&index) = latest.get(&(object, name))
        {
            let doubts = &mut candidates[index].conventions.doubts;
            if doubts.is_empty() {
                doubts.push(unapplied("setIndex", line.number));
            }
        }
    }
    candidates
}

/// The name of the property that a line sets, its kind and order, and the text after it.
fn property<'a>(text: &'a str, method: &str) -> Option<(&'a str, Kind, Order, &'a str)> {
    let (name, rest) = text
        .split_once(method)?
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
    let (name, kind, order, rest) = property(line.text, ".set(")?;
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
        for string in items(text) {
            entries.push(entry(string, line.number, entries.len() + 1, &si));
        }
        if is_last || text.trim_end().ends_with(')') {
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
        // The value is a variable of the program.
        ..21 if !head(rest, 4000).contains(QUOTES) => return None,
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

/// The strings of a line, or else its bare values.
fn items(text: &str) -> Vec<&str> {
    if text.contains(QUOTES) {
        return text.split(QUOTES).skip(1).step_by(2).collect();
    }
    text.split(|c: char| c.is_whitespace() || ",;[]{}()".contains(c))
        .filter(|item| !["", "...", "new", "double", "int", "String"].contains(item))
        .collect()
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
