//! Two constants settle only an isotropic solid. Beside a third that is not read, such as C′ or B,
//! they are more likely those of a cubic one.

use elasticity::symmetry::Class;

use super::pieces::PlainLine;
use crate::Role;
use crate::candidate::{Candidate, Content, Doubt};
use crate::choices::Question;
use crate::names::name;
use crate::text::{head, is_one_of, measure, tokens};

/// The words before a number that is no modulus.
const CONDITIONS: [&str; 10] = [
    "T",
    "P",
    "temp",
    "temperature",
    "pressure",
    "density",
    "rho",
    "ρ",
    "at",
    "sample",
];

/// With no equals sign, a longer word in a neighbouring line is part of a title.
const LONGEST_SYMBOL: usize = 3;

const LONGEST_LINE: usize = 2000;

/// Asks for the symmetry of each list or row of two constants that has another quantity beside it.
pub fn doubt(candidates: &mut [Candidate], lines: &[PlainLine<'_>], role: Role) {
    for candidate in candidates {
        if matches!(&candidate.content, Content::Named { entries, .. } if entries.len() == 2)
            && let Some((line, symbol)) = other_quantity(candidate, lines, role)
        {
            let cause = "is not read, and the two constants beside it settle only an isotropic \
                         solid. For a cubic one, give C11, C12 and C44";
            let doubt = Doubt::about(
                &symbol,
                line,
                Question::Symmetry(vec![Class::Isotropic]),
                cause,
            );
            candidate.conventions.doubts.push(doubt);
        }
    }
}

fn could_be_modulus(word: &str, role: Role) -> bool {
    let symbol = word.split(['(', '[', '/']).next().unwrap_or(word).trim();
    let is_number = tokens::value(symbol).is_some_and(|(_, _, after)| after.is_empty());
    symbol.contains(char::is_alphabetic)
        && !is_number
        && !is_one_of(symbol, &CONDITIONS)
        && measure::unit(symbol).is_none()
        && name(symbol, role).is_none()
}

fn is_value(text: &str) -> bool {
    tokens::value(text).is_some()
}

/// Its line, and its symbol.
fn other_quantity(
    candidate: &Candidate,
    lines: &[PlainLine<'_>],
    role: Role,
) -> Option<(usize, String)> {
    let own = candidate.lines;
    if candidate.columns.iter().any(|(head, _)| !head.is_empty()) {
        let (head, _) = candidate
            .columns
            .iter()
            .find(|(head, cell)| could_be_modulus(head, role) && is_value(cell))?;
        return Some((own.first, head.clone()));
    }
    let start = lines.partition_point(|line| line.number + 1 < own.first);
    lines[start..]
        .iter()
        .take_while(|line| line.number <= own.last + 1)
        .find_map(|line| {
            let code = head(line.code, LONGEST_LINE);
            let is_title = |word: &str| {
                !own.contains(line.number) && !code.contains('=') && word.len() > LONGEST_SYMBOL
            };
            let symbol = words_before_values(code)
                .find(|word| could_be_modulus(word, role) && !is_title(word))?;
            Some((line.number, symbol.into()))
        })
}

/// A unit in brackets may stand between the two.
fn words_before_values(code: &str) -> impl Iterator<Item = &str> {
    let words = code.split(|c: char| c.is_whitespace() || ",;:=|&\"".contains(c));
    let words = words.filter(|word| !word.is_empty() && !word.starts_with(['(', '[']));
    words
        .clone()
        .zip(words.skip(1))
        .filter(|(_, next)| is_value(next))
        .map(|(word, _)| word)
}
