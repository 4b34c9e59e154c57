//! The closed vocabulary of conventions, and what becomes of each such word in a phrase.
//!
//! A word of [`VOCABULARY`] is *claimed* if the phrase names a convention by it, and *harmless* in
//! a citation, a temperature or a denial. Otherwise it is *unclaimed*, and is quoted back.

use crate::choices::{Notation, Order};
use crate::names::is_subject;
use crate::text::is_one_of;
use crate::text::words::{Word, words};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Term {
    Notation(Notation),
    /// One who gave a name to a notation, and is cited for data too.
    Author,
    /// A scaling of the shears that has no name here.
    Scaling,
    /// A program whose order is not Voigt's.
    Solver(Order),
    /// A noun that needs a name beside it.
    OrderNoun,
    NotationNoun,
}

#[rustfmt::skip]
const VOCABULARY: [(Term, &[&str]); 9] = [
    (Term::Notation(Notation::Voigt), &["voigt"]),
    (Term::Notation(Notation::Kelvin), &["kelvin", "mandel"]),
    (Term::Author, &["cowin", "mehrabadi", "walpole", "bechterew", "bekhterev"]),
    (Term::Scaling, &["sqrt", "sqrt2", "tensorial", "tensor", "doubled"]),
    (Term::Scaling, &["normalized", "normalised", "modified", "orthonormal"]),
    (Term::Solver(Order::VASP), &["vasp", "ansys", "nastran", "dyna", "lsdyna", "comsol", "vumat"]),
    (Term::Solver(Order::ABAQUS), &["abaqus", "calculix", "umat", "ddsdde"]),
    (Term::OrderNoun, &["order", "reordered", "permuted"]),
    (Term::NotationNoun, &["notation"]),
];

/// Nouns that make the name before them that of a convention.
const NOUNS: [&str; 15] = [
    "notation",
    "convention",
    "order",
    "ordering",
    "form",
    "format",
    "basis",
    "representation",
    "matrix",
    "scaling",
    "style",
    "mapping",
    "components",
    "tensor",
    "constants",
];
/// The first so many of those speak of nothing else.
const PLAIN_NOUNS: usize = 4;

/// Words that name the usual order or notation, or no convention at all.
const USUAL: [&str; 17] = [
    "voigt",
    "nye",
    "standard",
    "usual",
    "conventional",
    "contracted",
    "matrix",
    "engineering",
    "reduced",
    "abbreviated",
    "condensed",
    "index",
    "ieee",
    "ire",
    "scientific",
    "same",
    "major",
];
/// Before “order”, these count: “second-order constants”, “a tensor of order four”.
const ORDINALS: [&str; 15] = [
    "first", "second", "third", "fourth", "st", "nd", "rd", "th", "high", "higher", "low", "lower",
    "range", "magnetic", "of",
];

/// What one phrase says of conventions.
#[derive(Debug, Default)]
pub struct Said {
    pub notations: Vec<Notation>,
    pub order: Option<Order>,
    pub unclaimed_notation: bool,
    pub unclaimed_order: bool,
    /// Whether it has a noun such as “notation” or “order”, and so holds from further away.
    pub is_explicit: bool,
}

impl Said {
    pub fn parse(text: &str, words: &[Word<'_>]) -> Self {
        let is_explicit = words
            .iter()
            .any(|word| word.is(&NOUNS[..PLAIN_NOUNS]) || word.is(&["ordered"]));
        let mut said = Self {
            order: listed_order(words, is_explicit),
            is_explicit,
            ..Self::default()
        };
        // `xy, xz, yz`, with no word to say that it is an order.
        let shears: Vec<Word<'_>> = words
            .iter()
            .copied()
            .filter(|word| !word.is_number())
            .collect();
        said.unclaimed_order =
            listed_order(&shears, true).is_some_and(|order| order != Order::VOIGT);
        let mut lacks_a_name = false;

        for &word in words.iter().filter(|word| !word.is_denied()) {
            match term(word.text) {
                Some(Term::Notation(notation)) => said.take_notation(notation, word),
                Some(Term::Author) => lacks_a_name |= noun_after(word).is_some(),
                Some(Term::Scaling) => lacks_a_name |= scales_shears(word),
                Some(Term::Solver(order)) => match noun_after(word) {
                    Some(noun) if noun < PLAIN_NOUNS => said.order = said.order.or(Some(order)),
                    _ => said.unclaimed_order |= !is_cited(word),
                },
                Some(Term::OrderNoun) => said.unclaimed_order |= !is_harmless_order(word),
                Some(Term::NotationNoun) => {
                    let is_named = is_one_of(word.previous(), &USUAL) || said.order.is_some();
                    lacks_a_name |= !is_named && !words.iter().any(|word| word.is(&["voigt"]));
                }
                None => said.unclaimed_notation |= is_in_identifier(word.text),
            }
        }
        // The name of Kelvin or of Mandel explains a √2.
        said.unclaimed_notation |=
            (lacks_a_name || text.contains('√')) && !said.notations.contains(&Notation::Kelvin);
        said
    }

    fn take_notation(&mut self, notation: Notation, word: Word<'_>) {
        let (previous, next) = (word.previous(), word.next());
        let has_noun = is_one_of(next, &NOUNS) || following(word).next().is_some_and(is_subject);
        if is_cited(word) || !has_noun && is_another_kelvin(word) {
            return;
        }
        let is_named = has_noun
            || next.is_empty()
            || match notation {
                Notation::Voigt => is_one_of(next, &["or", "and", "to", "vs"]),
                _ => is_one_of(next, &["in", "GPa", "MPa", "s", "kelvin", "mandel"]),
            };
        match notation {
            // “Kelvin-Voigt” and “Voigt average” are no notations.
            Notation::Voigt if !is_named || is_one_of(previous, &["kelvin", "mandel"]) => {}
            _ if !is_named => self.unclaimed_notation = true,
            _ if self.notations.contains(&notation) => {}
            _ => self.notations.push(notation),
        }
    }
}

fn term(word: &str) -> Option<Term> {
    VOCABULARY
        .iter()
        .find(|(_, spellings)| is_one_of(word, spellings))
        .map(|entry| entry.0)
}

fn following(word: Word<'_>) -> impl Iterator<Item = Word<'_>> {
    let after = word.after();
    words(
        after
            .split([',', ';', ':', '(', ')', '.'])
            .next()
            .unwrap_or(after),
    )
}

/// The place in [`NOUNS`] of the noun that a name qualifies: “Abaqus Voigt order”.
fn noun_after(word: Word<'_>) -> Option<usize> {
    let is_qualifier = |next: &Word<'_>| {
        term(next.text).is_some() && !next.is(&NOUNS)
            || next.is(&["s", "standard", "shear", "index"])
    };
    let noun = following(word).find(|next| !is_qualifier(next))?;
    NOUNS.iter().position(|listed| noun.is(&[listed]))
}

/// Whether a year or “et al.” follows a name, with only other names between.
fn is_cited(word: Word<'_>) -> bool {
    let is_name = |next: &Word<'_>| {
        next.text.starts_with(char::is_uppercase) && !next.is(&NOUNS) || next.is(&["and"])
    };
    let is_year = |text: &str| {
        text.parse()
            .is_ok_and(|year: u16| (1850..2100).contains(&year))
    };
    words(word.after())
        .find(|next| !is_name(next))
        .is_some_and(|next| next.is(&["et"]) || is_year(next.text))
}

/// Whether this Kelvin is a temperature, a foam, or a model of creep.
fn is_another_kelvin(word: Word<'_>) -> bool {
    const THINGS: [&str; 10] = [
        "voigt",
        "cell",
        "cells",
        "foam",
        "foams",
        "lattice",
        "structure",
        "model",
        "modes",
        "christoffel",
    ];
    let is_temperature = |other: Word<'_>| {
        other.text == "T" || other.is(&["temp", "temperature", "temperatures", "degrees"])
    };
    let follows_number = word
        .before
        .trim_end_matches([' ', '°', '.'])
        .ends_with(|c: char| c.is_ascii_digit());
    word.is(&["kelvin"])
        && (follows_number
            || words(word.before).any(is_temperature)
            || is_one_of(word.next(), &THINGS)
            || word.previous() == "Lord")
}

/// “Tensor shear strains”, “normalised Voigt”, “sqrt(2)”.
fn scales_shears(word: Word<'_>) -> bool {
    match word.text.to_lowercase().as_str() {
        "sqrt2" => true,
        "doubled" => words(word.before).any(|other| other.is(&["shear", "shears"])),
        "sqrt" => words(word.after())
            .next()
            .is_some_and(|root| root.is(&["2", "2.", "2.0"])),
        "tensor" | "tensorial" => is_one_of(word.next(), &["shear", "shears", "strain", "strains"]),
        _ => is_one_of(word.next(), &["voigt", "notation", "basis"]),
    }
}

fn is_harmless_order(word: Word<'_>) -> bool {
    let next: Vec<Word<'_>> = words(word.after()).take(2).collect();
    let goes_on = match next[..] {
        [first, ..] if first.is(&["to", "parameter", "disorder", "voigt"]) => true,
        [first, ..] if first.is_number() => first.text.len() == 1,
        [_, second] => second.is(&["magnitude"]),
        _ => false,
    };
    goes_on
        || is_one_of(word.previous(), &USUAL)
        || is_one_of(word.previous(), &ORDINALS)
        || matches!(term(word.previous()), Some(Term::Notation(_)))
}

/// `mandel6`, `toMandel`, `Ckelvin`; but not Mandelbrot.
fn is_in_identifier(word: &str) -> bool {
    let lower = word.to_ascii_lowercase();
    ["mandel", "kelvin"].iter().any(|name| {
        lower
            .find(name)
            .is_some_and(|at| at > 0 || !word[name.len()..].starts_with(char::is_lowercase))
    })
}

/// Six pairs of axes in a row, `xx yy zz xy yz zx`, or the three shears alone. Voigt indices may
/// stand between them.
fn listed_order(words: &[Word<'_>], speaks_of_order: bool) -> Option<Order> {
    let labels: Vec<&str> = words
        .iter()
        .map(|word| word.text)
        .filter(|text| text.len() > 1)
        .collect();
    let of_shears = |shears: &[&str]| {
        let are_pairs = speaks_of_order && shears.iter().all(|label| label.len() == 2);
        Order::of_pairs(&[&["11", "22", "33"], shears].concat()).filter(|_| are_pairs)
    };
    labels
        .windows(6)
        .find_map(Order::of_pairs)
        .or_else(|| labels.windows(3).find_map(of_shears))
}
