//! What one phrase says: its subject, its conventions and its scale.

use super::scale::Scale;
use crate::choices::{Kind, Notation, Order};
use crate::error_words::ErrorWords;
use crate::names::{is_subject, is_symbol};
use crate::text::is_one_of;
use crate::text::words::{Phrase, Word, words};

/// Nouns that make the name before them that of a convention.
const CONVENTIONS: [&str; 12] = [
    "notation",
    "convention",
    "form",
    "format",
    "order",
    "ordering",
    "basis",
    "representation",
    "matrix",
    "scaling",
    "style",
    "mapping",
];

/// Which of several blocks a phrase heads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Qualifier {
    Contribution,
    Clamped,
    Preliminary,
    Final,
}

#[derive(Debug)]
#[expect(
    clippy::struct_excessive_bools,
    reason = "a phrase may say any of these"
)]
pub struct Clause<'a> {
    pub phrase: Phrase<'a>,
    /// Whether it speaks of elastic constants.
    pub announces: bool,
    /// Whether it names a 6×6 matrix of mechanics that is no elasticity tensor.
    pub is_of_a_structure: bool,
    pub qualifier: Option<Qualifier>,
    pub error_words: Option<ErrorWords>,
    pub speaks_of_ions: bool,
    pub kinds: Vec<Kind>,
    pub speaks_of_inverse: bool,
    pub notations: Vec<Notation>,
    /// Whether it speaks of a scaling of the shears that has no name here.
    pub unclear_notation: bool,
    pub order: Option<Order>,
    /// Whether it has a noun such as “notation” or “order”.
    pub names_a_convention: bool,
    pub scale: Scale,
}

impl<'a> Clause<'a> {
    pub fn parse(phrase: Phrase<'a>) -> Self {
        let words: Vec<Word<'_>> = words(phrase.text).collect();
        let any = |list: &[&str]| words.iter().any(|word| word.is(list));
        let affirmed = || words.iter().copied().filter(|word| !word.is_denied());
        let speaks_of_inverse = any(&["inv", "inverse", "inverted"]);
        let mut kinds = distinct(affirmed().filter_map(kind));
        if speaks_of_inverse && kinds.is_empty() {
            kinds.push(Kind::Stiffness);
        }
        Self {
            phrase,
            announces: words.iter().any(|&word| is_subject(word)),
            is_of_a_structure: affirmed().any(is_of_a_structure),
            qualifier: qualifier(&words),
            error_words: ErrorWords::parse(
                words
                    .iter()
                    .find(|word| joins(word))
                    .map_or(phrase.text, |word| word.before),
            ),
            speaks_of_ions: any(&["ion", "ions", "ionic", "relaxation"]),
            kinds,
            speaks_of_inverse,
            notations: distinct(affirmed().filter_map(notation)),
            unclear_notation: phrase.text.contains('√') && !any(&["kelvin", "mandel"])
                || affirmed().any(is_unclear_notation),
            order: listed_order(&words).or_else(|| affirmed().find_map(named_order)),
            names_a_convention: any(&["notation", "convention", "order", "ordering", "ordered"]),
            scale: Scale::parse(&words, is_subject),
        }
    }
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut distinct = Vec::new();
    for item in items {
        if !distinct.contains(&item) {
            distinct.push(item);
        }
    }
    distinct
}

/// The first word of “Timoshenko stiffness”, “ABD matrix” or “mass matrix”.
fn is_of_a_structure(word: Word<'_>) -> bool {
    word.is(&[
        "timoshenko",
        "vlasov",
        "mindlin",
        "beam",
        "sectional",
        "plate",
        "shell",
        "abd",
        "mass",
        "damping",
    ]) && is_one_of(
        word.next(),
        &["matrix", "stiffness", "compliance", "flexibility"],
    )
}

fn kind(word: Word<'_>) -> Option<Kind> {
    let lower = word.text.to_lowercase();
    let is_assigned = word
        .after()
        .trim_start_matches([' ', ']'])
        .starts_with(['=', '(', '[', '/']);
    let opens_phrase = !word.before.contains(char::is_alphanumeric);
    let is_capital_s = word.text == "S"
        && (word.after().trim_start().starts_with('=') || opens_phrase && is_assigned);
    if lower.contains("compliance")
        || word.is(&["flexibility"])
        || is_symbol(word, "s")
        || is_capital_s
    {
        Some(Kind::Compliance)
    } else {
        lower.contains("stiffness").then_some(Kind::Stiffness)
    }
}

fn notation(word: Word<'_>) -> Option<Notation> {
    let next = word.next();
    let is_convention = is_one_of(next, &CONVENTIONS)
        || is_one_of(next, &["mandel", "kelvin", "stiffness", "compliance"]);
    let stands_alone = next.is_empty() && !cites_a_year(word.after());
    if word.is(&["voigt"]) {
        // “Voigt average” and “Kelvin-Voigt” are no notations.
        let is_contrasted = is_one_of(next, &["or", "and", "to", "vs"]);
        let is_named = (is_convention || stands_alone || is_contrasted)
            && !is_one_of(word.previous(), &["kelvin", "mandel"]);
        return is_named.then_some(Notation::Voigt);
    }
    let is_temperature = word.is(&["kelvin"]) && !is_convention && follows_temperature(word);
    let is_notation = is_convention
        || stands_alone
        || is_one_of(next, &["in", "GPa", "MPa"])
        || word.is(&["mandel"]) && next == "s";
    (word.is(&["kelvin", "mandel"]) && is_notation && !is_temperature).then_some(Notation::Kelvin)
}

fn cites_a_year(text: &str) -> bool {
    let start = text.trim_start_matches([' ', '(', ',']);
    start.len() >= 4 && start.bytes().take(4).all(|byte| byte.is_ascii_digit())
}

fn follows_temperature(kelvin: Word<'_>) -> bool {
    let is_temperature = |word: Word<'_>| {
        word.text == "T" || word.is(&["temp", "temperature", "temperatures", "degrees"])
    };
    kelvin
        .before
        .trim_end_matches([' ', '°', '.'])
        .ends_with(|c: char| c.is_ascii_digit())
        || words(kelvin.before).any(is_temperature)
}

fn is_unclear_notation(word: Word<'_>) -> bool {
    let names_none = !word.before.to_lowercase().contains("mandel")
        && !word.onward.to_lowercase().contains("mandel");
    word.is(&["tensorial", "tensor"])
        && is_one_of(word.next(), &["shear", "shears", "strain", "strains"])
        || word.is(&["normalized", "normalised", "modified", "orthonormal"])
            && is_one_of(word.next(), &["voigt", "notation"])
        || word.is(&["sqrt2", "sqrt"]) && names_none
}

/// In “stiffness with its errors” and “including the ionic contribution”, the block is the
/// stiffness itself.
fn joins(word: &Word<'_>) -> bool {
    word.is(&[
        "with",
        "and",
        "including",
        "includes",
        "incl",
        "plus",
        "without",
        "no",
    ])
}

fn qualifier(words: &[Word<'_>]) -> Option<Qualifier> {
    let own = &words[..words.iter().position(joins).unwrap_or(words.len())];
    let any = |words: &[Word<'_>], list: &[&str]| words.iter().any(|word| word.is(list));
    if any(own, &["contr", "contribution", "contributions"]) && !any(own, &["total"]) {
        Some(Qualifier::Contribution)
    } else if words
        .iter()
        .any(|word| word.is(&["frozen", "clamped", "unrelaxed"]) && !word.is_denied())
    {
        Some(Qualifier::Clamped)
    } else if any(
        own,
        &[
            "initial",
            "guess",
            "starting",
            "unsymmetrized",
            "unsymmetrised",
        ],
    ) {
        Some(Qualifier::Preliminary)
    } else {
        any(words, &["total", "relaxed", "final"]).then_some(Qualifier::Final)
    }
}

/// Six pairs of axes in a row, `xx yy zz xy yz zx`, or the three shears alone. Voigt indices may
/// stand between them.
fn listed_order(words: &[Word<'_>]) -> Option<Order> {
    let labels: Vec<&str> = words
        .iter()
        .map(|word| word.text)
        .filter(|text| text.len() > 1)
        .collect();
    let six = labels.windows(6).find_map(Order::of_pairs);
    let speaks_of_order = words
        .iter()
        .any(|word| word.is(&["order", "ordering", "ordered", "convention", "notation"]));
    let three = |shears: &[&str]| {
        shears
            .iter()
            .all(|label| label.len() == 2)
            .then(|| Order::of_pairs(&[&["11", "22", "33"], shears].concat()))?
    };
    six.or_else(|| {
        labels
            .windows(3)
            .find_map(three)
            .filter(|_| speaks_of_order)
    })
}

/// “In Abaqus order”.
fn named_order(word: Word<'_>) -> Option<Order> {
    let is_convention = is_one_of(
        word.next(),
        &["order", "ordering", "convention", "notation"],
    );
    match word.text.to_lowercase().as_str() {
        "vasp" | "ansys" | "nastran" if is_convention => Some(Order::VASP),
        "abaqus" | "calculix" if is_convention => Some(Order::ABAQUS),
        _ => None,
    }
}
