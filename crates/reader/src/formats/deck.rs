//! What the input decks of all solvers share.
//!
//! A deck's module lists the cards and options that it understands, and passes over no other that
//! bears on an elastic material. One that defines a material becomes an [`unread_material`], and
//! one that changes a material becomes an [`unapplied`] doubt about it.

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::parts::{LONGEST_LINE, fixed};
use crate::Unit;
use crate::candidate::{Candidate, Content, Doubt, Entry, Sourced, Standing};
use crate::choices::{Kind, Order, Question};
use crate::heading::Heading;
use crate::text::lines::{Lines, Span};
use crate::text::measure::Measure;
use crate::text::plain::plain;
use crate::text::words::Phrase;
use crate::text::{expression, head, is_one_of, number, tidied};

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

/// A material that may be anisotropic, and whose card is not understood. It stands above those that
/// are, so the user must choose one of them.
pub fn unread_material(program: &'static str, card: &str, line: usize) -> Candidate {
    let message = format!(
        "On line {line}, “{}” defines a material that may be anisotropic, and is not read here.",
        tidied(card)
    );
    Candidate {
        standing: Standing::Result,
        ..Candidate::of_program(program, card, Content::unreadable(message), Span::at(line))
    }
}

/// The materials that were read, and then the others.
pub fn with_unread(mut read: Vec<Candidate>, mut unread: Vec<Candidate>) -> Vec<Candidate> {
    for candidate in unread.iter_mut().filter(|_| !read.is_empty()) {
        if let Content::Unreadable(refusal) = &mut candidate.content {
            refusal.question = Some(Question::Block);
            refusal.message += " Another material is read if you choose it.";
        }
    }
    read.append(&mut unread);
    read
}

/// For a card or an option that changes a material, and is not understood.
pub fn unapplied(card: &str, line: usize) -> Doubt {
    let cause = "may change the elastic constants, and is not applied here";
    Doubt::about(card, line, Question::SkipUnread, cause)
}

/// A solver has no units, but a comment above a card or within it may name one. `split` gives the
/// code and the comment of a line that has a comment.
pub fn take_units(
    candidates: &mut [Candidate],
    lines: Lines<'_>,
    split: fn(&str) -> Option<(&str, &str)>,
) {
    if candidates.is_empty() {
        return;
    }
    let comments: Vec<Comment<'_>> = lines
        .filter_map(|line| {
            let (code, text) = split(head(line.text, LONGEST_LINE))?;
            Some(Comment {
                line: line.number,
                code: code.trim(),
                text,
            })
        })
        .collect();
    for candidate in candidates {
        candidate.conventions.measure = commented_unit(candidate, &comments);
    }
}

struct Comment<'a> {
    line: usize,
    /// What stands before it.
    code: &'a str,
    text: &'a str,
}

impl Comment<'_> {
    /// Beside other code, such as a load, it is about that code.
    fn may_describe(&self, entries: &[&Entry], first_line: usize) -> bool {
        let assigned = self
            .code
            .rsplit(['=', ','])
            .next()
            .and_then(|value| number::estimate(value.trim()));
        let is_beside = |entry: &&Entry| {
            entry.line == self.line
                || assigned.is_some_and(|value| value != 0.0) && entry.estimate() == assigned
        };
        (self.code.is_empty() || self.line == first_line || entries.iter().any(is_beside))
            && !self.quotes_a_quantity()
    }

    /// The unit of “E = 200 GPa” is that number's, unlike the unit of “in 100 GPa”.
    fn quotes_a_quantity(&self) -> bool {
        let words = self
            .text
            .split([' ', '\t', ',', '(', ')', '[', ']', '=', '~']);
        let words: Vec<&str> = [""]
            .into_iter()
            .chain(words.filter(|word| !word.is_empty()))
            .collect();
        words.windows(3).any(|words| {
            number::is_number(words[1])
                && Unit::named(words[2]).is_some()
                && !is_one_of(words[0], &["in", "of", "unit:", "units:", "x", "×"])
        })
    }
}

fn commented_unit(candidate: &Candidate, comments: &[Comment<'_>]) -> Option<Sourced<Measure>> {
    const LINES_ABOVE: usize = 12;
    const MOST_ABOVE: usize = 6;
    const MOST: usize = 40;

    let (Span { first, last }, entries) = (candidate.lines, candidate.content.entries());
    let start = comments.partition_point(|comment| comment.line + LINES_ABOVE < first);
    let texts: Vec<_> = comments[start..]
        .iter()
        .take(MOST)
        .take_while(|comment| comment.line <= last)
        .filter(|comment| comment.may_describe(&entries, first))
        .map(|comment| (comment.line, plain(comment.text)))
        .collect();
    let phrases: Vec<Phrase<'_>> = texts
        .iter()
        .map(|(line, text)| Phrase { line: *line, text })
        .collect();
    let (above, within) = phrases.split_at(phrases.partition_point(|phrase| phrase.line < first));

    let unit = |phrases| {
        Heading::above_names(phrases, Some(Kind::Stiffness))
            .conventions
            .measure
    };
    let beside_first = within.iter().find(|phrase| {
        entries
            .first()
            .is_some_and(|entry| entry.line == phrase.line)
    });
    within
        .chunks(1)
        .find_map(unit)
        .or_else(|| closing_unit(beside_first?))
        .or_else(|| unit(&above[above.len().saturating_sub(MOST_ABOVE)..]))
}

/// The unit that ends a comment, unless a number in the comment could own it.
fn closing_unit(&Phrase { line, text }: &Phrase<'_>) -> Option<Sourced<Measure>> {
    let last_word = text
        .split([' ', '\t', ',', '(', ')', '[', ']'])
        .rfind(|word| !word.is_empty())?;
    let unit = Unit::named(last_word).filter(|unit| unit.name == last_word)?;
    (!text.contains(|c: char| c.is_ascii_digit())).then(|| Sourced::stated(Measure::of(unit), line))
}

/// The parameters that a deck has set so far.
#[derive(Default)]
pub struct Parameters {
    values: FxHashMap<String, BigRational>,
    ignores_case: bool,
}

impl Parameters {
    const MOST: usize = 100_000;

    pub fn of_any_case() -> Self {
        Self {
            ignores_case: true,
            ..Self::default()
        }
    }

    fn key(&self, name: &str) -> String {
        if self.ignores_case {
            name.to_lowercase()
        } else {
            name.into()
        }
    }

    /// A parameter whose new value cannot be worked out loses its old one.
    pub fn set(&mut self, name: &str, formula: &str) {
        let name = self.key(name.trim());
        match self
            .evaluate(formula)
            .filter(|_| self.values.len() < Self::MOST)
        {
            Some(value) => self.values.insert(name, value),
            None => self.values.remove(&name),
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
        expression::evaluate(formula, &|name| self.values.get(&self.key(name)).cloned())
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
