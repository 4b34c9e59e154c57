//! What the modules of several programs share.

use std::collections::VecDeque;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::candidate::{Candidate, Content, Conventions, Entry, MAX_CANDIDATES, Sourced, Standing};
use crate::choices::{Kind, Notation, Order};
use crate::grammar::Grammar;
use crate::heading::Heading;
use crate::names::Modulus;
use crate::text::lines::{Line, Lines, Span};
use crate::text::measure::Measure;
use crate::text::plain::plain;
use crate::text::words::Phrase;
use crate::text::{expression, head, number, tidied};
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

/// A material of an input deck, which starts on `line`. An isotropic one gives way to any other.
pub fn material(
    program: &'static str,
    title: &str,
    line: usize,
    content: Content,
    order: Order,
) -> Candidate {
    let numbers: Vec<usize> = content.entries().iter().map(|entry| entry.line).collect();
    let lines = Span {
        first: line,
        last: numbers.into_iter().max().unwrap_or(line).max(line),
    };
    let is_isotropic = matches!(&content, Content::Engineering(moduli) if moduli.len() == 2);
    Candidate {
        title_line: Some(line),
        standing: if is_isotropic {
            Standing::Secondary
        } else {
            Standing::Announced
        },
        conventions: fixed(program, order, None),
        ..Candidate::of_program(program, title, content, lines)
    }
}

/// The last few comments of a deck. A solver has no units, but a comment above a card may name one.
#[derive(Default)]
pub struct Comments<'a>(VecDeque<Line<'a>>);

impl<'a> Comments<'a> {
    const KEPT: usize = 6;
    const REACH: usize = 12;

    pub fn push(&mut self, number: usize, text: &'a str) {
        if self.0.len() == Self::KEPT {
            self.0.pop_front();
        }
        self.0.push_back(Line {
            number,
            text: head(text, LONGEST_LINE),
        });
    }

    /// The unit that ends a comment on this very line, unless a number in the comment could own it.
    pub fn unit_beside(&self, line: usize) -> Option<Sourced<Measure>> {
        let comment = self.0.back().filter(|comment| comment.number == line)?.text;
        let last_word = comment
            .split([' ', '\t', ',', '(', ')', '[', ']'])
            .rfind(|word| !word.is_empty())?;
        let unit = Unit::named(last_word).filter(|unit| unit.name == last_word)?;
        (!comment.contains(|c: char| c.is_ascii_digit()))
            .then(|| Sourced::stated(Measure::of(unit), line))
    }

    /// The unit that they give to a card on this line.
    pub fn measure(&self, line: usize) -> Option<Sourced<Measure>> {
        let near = self
            .0
            .iter()
            .filter(|comment| comment.number + Self::REACH >= line);
        let texts: Vec<_> = near
            .map(|comment| (comment.number, plain(comment.text)))
            .collect();
        let phrases: Vec<Phrase<'_>> = texts
            .iter()
            .map(|(line, text)| Phrase { line: *line, text })
            .collect();
        Heading::above_names(&phrases, Some(Kind::Stiffness))
            .conventions
            .measure
    }
}

/// The parameters that a deck has set so far. Their names have no case.
#[derive(Default)]
pub struct Parameters(FxHashMap<String, BigRational>);

impl Parameters {
    const MOST: usize = 100_000;

    /// A parameter whose new value cannot be worked out loses its old one.
    pub fn set(&mut self, name: &str, formula: &str) {
        let name = name.trim().to_lowercase();
        match self.evaluate(formula).filter(|_| self.0.len() < Self::MOST) {
            Some(value) => self.0.insert(name, value),
            None => self.0.remove(&name),
        };
    }

    /// Takes `name = formula`, and tells whether the text is that.
    pub fn assign(&mut self, text: &str) -> bool {
        let is_name =
            |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let assignment = text
            .split_once('=')
            .filter(|(name, _)| is_name(name.trim()));
        assignment
            .inspect(|(name, formula)| self.set(name, formula))
            .is_some()
    }

    pub fn evaluate(&self, formula: &str) -> Option<BigRational> {
        expression::evaluate(formula, &|name| self.0.get(&name.to_lowercase()).cloned())
    }

    /// A field as an entry. One that cannot be worked out is kept as written, to be quoted back.
    pub fn entry(&self, field: &str, line: usize, place: String) -> Entry {
        let value = (!number::is_number(field))
            .then(|| self.evaluate(field))
            .flatten();
        Entry::new(
            &value.map_or_else(|| field.into(), |value| number::write(&value)),
            line,
            place,
        )
    }
}

/// The fields of a card in columns of fixed width, without their spaces.
pub fn fixed_fields(text: &str, width: usize) -> Vec<&str> {
    let mut fields = Vec::new();
    let mut rest = head(text, LONGEST_LINE);
    while !rest.is_empty() {
        let end = rest
            .char_indices()
            .nth(width)
            .map_or(rest.len(), |(at, _)| at);
        // A tab moves on to the next field.
        let (field, after) = rest[..end]
            .find('\t')
            .map_or(rest.split_at(end), |tab| (&rest[..tab], &rest[tab + 1..]));
        fields.push(field.trim());
        rest = after;
    }
    fields
}

/// A real number as Fortran reads it from a card: a blank is 0, and `1.5+7` has an exponent.
pub fn fortran_real(field: &str) -> String {
    let is_exponent =
        |&(at, _): &(usize, &str)| field[..at].ends_with(|c: char| c.is_ascii_digit() || c == '.');
    match field.match_indices(['+', '-']).find(is_exponent) {
        _ if field.is_empty() => "0".into(),
        Some((at, _)) => format!("{}e{}", &field[..at], &field[at..]),
        None => field.into(),
    }
}
