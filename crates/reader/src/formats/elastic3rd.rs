//! The log of Elastic3rd.
//!
//! Source: `elastic3rd/elastic.py` and `post/post.py`. After the mark of its post-processing, one
//! array has the Voigt indices of the independent constants, and the next has their values in GPa.
//! Those of higher orders follow.

use super::parts::{Format, LONGEST_LINE, fixed, headings};
use crate::candidate::{Candidate, Content, Entry};
use crate::choices::Order;
use crate::text::head;
use crate::text::lines::{Line, Lines, Span};
use crate::{Role, Unit};

const NAME: &str = "Elastic3rd";
const MARK: &str = "=Post Processing=";

/// The coefficients of the fits come first, a line for each strain.
const REACH: usize = 300;

pub const FORMAT: Format = Format {
    marks: &[MARK],
    role: Role::Hooke,
    find,
};

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    headings(lines, |text| text.contains(MARK))
        .filter_map(|(_, below)| constants(below))
        .collect()
}

/// `[11 12 44]`, counted from 0.
fn places(line: Line<'_>) -> Option<Vec<(usize, usize)>> {
    let place = |indices: &str| match indices.as_bytes() {
        [i @ b'1'..=b'6', j @ b'1'..=b'6'] => Some((usize::from(i - b'1'), usize::from(j - b'1'))),
        _ => None,
    };
    let array = head(line.text, LONGEST_LINE)
        .trim()
        .strip_prefix('[')?
        .strip_suffix(']')?;
    array
        .starts_with("11 ")
        .then(|| array.split(' ').map(place).collect())?
}

fn constants(below: Lines<'_>) -> Option<Candidate> {
    let mut below = below.take(REACH);
    let (first, places) = below.find_map(|line| Some((line.number, places(line)?)))?;
    let mut values = Vec::new();
    for line in below {
        let fields = head(line.text, LONGEST_LINE)
            .split([' ', '[', ']'])
            .filter(|field| !field.is_empty());
        values.extend(fields.map(|field| (field, line.number)));
        if line.text.contains(']') {
            break;
        }
    }
    let lines = Span {
        first,
        last: values.last().filter(|_| values.len() == places.len())?.1,
    };
    let entry = |((i, j), (text, line))| (i, j, Entry::new(text, line, Role::Hooke.entry(i, j)));
    let content = Content::Named {
        entries: places.into_iter().zip(values).map(entry).collect(),
        four_indices: false,
    };
    Some(Candidate {
        conventions: fixed(NAME, Order::VOIGT, Some(Unit::GPA)),
        ..Candidate::of_program(NAME, "Post Processing", content, lines)
    })
}
