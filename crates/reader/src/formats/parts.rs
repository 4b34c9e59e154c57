//! What the modules of several programs share.

use crate::candidate::{Candidate, Content, Conventions, MAX_CANDIDATES, Sourced, Standing};
use crate::choices::{Kind, Notation, Order};
use crate::grammar::Grammar;
use crate::names::Modulus;
use crate::text::lines::{Line, Lines, Span};
use crate::text::measure::Measure;
use crate::text::{head, tidied};
use crate::{Role, Unit};

pub struct Format {
    /// The module is tried on a text that has one of these, in any case; with none, on every text.
    pub marks: &'static [&'static str],
    /// The tensor that it finds.
    pub role: Role,
    /// Finds nothing in a text that is not the program's after all.
    pub find: fn(Lines<'_>) -> Vec<Candidate>,
}

/// No program writes a longer line of a table or a card.
pub const LONGEST_LINE: usize = 2000;

/// E1 E2 E3 ν12 ν13 ν23 G12 G13 G23.
pub const ORTHOTROPIC: [Modulus; 9] = [
    Modulus::Young(0),
    Modulus::Young(1),
    Modulus::Young(2),
    Modulus::Poisson(0, 1),
    Modulus::Poisson(0, 2),
    Modulus::Poisson(1, 2),
    Modulus::Shear(0, 1),
    Modulus::Shear(0, 2),
    Modulus::Shear(1, 2),
];

/// Each line that passes the test, with the lines after it.
pub fn headings(
    mut lines: Lines<'_>,
    test: impl Fn(&str) -> bool,
) -> impl Iterator<Item = (Line<'_>, Lines<'_>)> {
    std::iter::from_fn(move || Some((lines.find(|line| test(line.text))?, lines.clone())))
        .take(MAX_CANDIDATES + 1)
}

/// The first table after a heading, as the general grammar reads the two.
pub fn table_below(program: &'static str, heading: Line<'_>, below: Lines<'_>) -> Candidate {
    const REACH: usize = 24;
    let lines = [heading].into_iter().chain(below.take(REACH));
    let lines: Vec<Line<'_>> = lines
        .map(|line| Line {
            text: head(line.text, LONGEST_LINE),
            ..line
        })
        .collect();
    let mut found = Grammar::PLAIN.candidates(&lines).unwrap_or_default();
    found.sort_by_key(|candidate| candidate.standing == Standing::Scrap);

    let missing = Content::unreadable(format!(
        "Under “{}” on line {}, there are no numbers.",
        tidied(heading.text),
        heading.number
    ));
    let table = found
        .into_iter()
        .next()
        .unwrap_or_else(|| Candidate::new(missing, Span::at(heading.number)));
    Candidate {
        program: Some(program),
        title: tidied(heading.text),
        title_line: Some(heading.number),
        standing: Standing::Announced,
        ..table
    }
}

/// The conventions of a program's stiffness.
pub fn fixed(program: &str, order: Order, unit: Option<Unit>) -> Conventions {
    Conventions {
        kind: Some(Sourced::fixed_by(program, Kind::Stiffness)),
        notation: Some(Sourced::fixed_by(program, Notation::Voigt)),
        order: Some(Sourced::fixed_by(program, order)),
        measure: unit.map(|unit| Sourced::fixed_by(program, Measure::of(unit))),
        ..Conventions::default()
    }
}

/// A block that a later line replaces is still offered, but any other comes first.
pub fn supersede(candidate: &mut Candidate, line: usize) {
    candidate.standing = Standing::CommentedOut;
    candidate
        .notices
        .push(format!("Line {line} replaces or deletes these constants."));
}
