//! What one phrase says: its subject, its conventions and its scale.

use super::scale::Scale;
use super::vocabulary::Said;
use crate::choices::Kind;
use crate::error_words::ErrorWords;
use crate::names::{is_subject, is_symbol};
use crate::text::is_one_of;
use crate::text::words::{Phrase, Word, words};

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
    pub conventions: Said,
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
            conventions: Said::parse(phrase.text, &words),
            scale: Scale::parse(&words),
        }
    }

    /// Whether it is so short that it can only be a remark on the block: “(Mandel)”, “Abaqus
    /// order”.
    pub fn is_of_conventions_alone(&self) -> bool {
        const MOST_WORDS: usize = 3;
        words(self.phrase.text).count() <= MOST_WORDS && !self.phrase.text.contains(['=', ':'])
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
