//! What stands among named constants and is no part of them.
//!
//! A title, a citation, a condition or another quantity is harmless. These are unclaimed, and are
//! quoted back:
//!
//! - a sign, an operator or a factor beside a constant: `168 - 0.03 T`, `168 thousand`, `2 C44`;
//! - a value under a name like that of a constant which the list lacks: `Cl4 = -17`, `C14 is -17`;
//! - any third modulus beside two constants, which alone settle only an isotropic solid: `C' = 23`.

use elasticity::symmetry::Class;

use crate::Role;
use crate::candidate::{Candidate, Content, Doubt, Sourced};
use crate::choices::Question;
use crate::names::{Member, Name, name, whole_name};
use crate::text::tokens::{Lexeme, Token, tokens};
use crate::text::words::words;
use crate::text::{density, factor, head, is_one_of, measure};

/// The symbols of what is no modulus.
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
/// These may stand between a name and its value.
pub const VERBS: [&str; 9] = [
    "is",
    "are",
    "was",
    "were",
    "of",
    "about",
    "approx.",
    "equals",
    "respectively",
];
/// With no equals sign, a longer word in a neighbouring line is part of a title.
const LONGEST_SYMBOL: usize = 3;
const LONGEST: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    AfterValue,
    /// Elsewhere on a line of constants, or in a row of a table.
    Among,
    NextLine,
}

/// Text that the grammar did not claim.
#[derive(Clone, Copy, Debug)]
pub struct Leftover<'a> {
    pub line: usize,
    pub text: &'a str,
    pub position: Position,
}

/// Takes what the leftovers say into a candidate that has these names.
pub fn audit(candidate: &mut Candidate, given: &[Name], leftovers: &[Leftover<'_>], role: Role) {
    let is_pair =
        matches!(&candidate.content, Content::Named { entries, .. } if entries.len() == 2);
    // A list may number its lines.
    let is_numbered = leftovers
        .iter()
        .any(|other| matches!(other.text.trim(), "1" | "3"));
    for &Leftover {
        line,
        text,
        position,
    } in leftovers
    {
        let text = head(text, LONGEST);
        let mut ask = |words: &str, question: Question, cause: &str| {
            candidate
                .conventions
                .doubts
                .push(Doubt::about(words, line, question, cause));
        };
        if position == Position::AfterValue && changes_a_value(text) {
            ask(
                text,
                Question::SkipUnread,
                "follows a constant, and seems to change its value",
            );
        }
        if position == Position::Among
            && !is_numbered
            && matches!(text.trim(), "2" | "4" | "0.5" | "1/2")
        {
            ask(
                text,
                Question::SkipUnread,
                "stands before a name, and seems to multiply it",
            );
        }
        let is_aside = |token: &Token<'_>| {
            token.lexeme == Lexeme::Word
                && text[..token.start].ends_with('(')
                && text[token.end()..].starts_with(')')
        };
        let tokens: Vec<Token<'_>> = tokens(text).filter(|token| !is_aside(token)).collect();
        for (index, symbol) in tokens
            .iter()
            .enumerate()
            .filter(|(_, token)| token.lexeme == Lexeme::Word)
        {
            let value = value_after(&tokens[index + 1..]);
            let is_title = position == Position::NextLine
                && !text.contains('=')
                && symbol.text.len() > LONGEST_SYMBOL;
            match (missing_name(&text[symbol.start..], given, role), value) {
                (_, Some(_)) if is_pair && !is_title && could_be_modulus(symbol.text, role) => {
                    let cause = "is not read, and the two constants beside it settle only an \
                                 isotropic solid. For a cubic one, give C11, C12 and C44";
                    ask(
                        symbol.text,
                        Question::Symmetry(vec![Class::Isotropic]),
                        cause,
                    );
                }
                (Some(_), Some(value)) => {
                    let cause = "looks like a constant, but could not be read as one";
                    ask(
                        &text[symbol.start..value.end()],
                        Question::SkipUnread,
                        cause,
                    );
                }
                (Some(Likeness::Exact), None) => {
                    let notice = format!(
                        "On line {line}, {} has no value that could be read.",
                        symbol.text
                    );
                    candidate.notices.push(notice);
                }
                _ => {}
            }
        }
        if position != Position::NextLine || candidate.density.is_none() {
            let found = density::find(text).map(|written| Sourced::stated(written, line));
            candidate.density = found.or(candidate.density.take());
        }
    }
}

fn changes_a_value(after: &str) -> bool {
    let after = after.trim_start_matches([' ', ')']);
    let is_number =
        |operand: &str| operand.starts_with(|c: char| c.is_ascii_digit() || c == '(' || c == '.');
    let is_symbol = |operand: &str| {
        words(operand)
            .next()
            .is_some_and(|word| word.before.is_empty() && word.text.chars().count() == 1)
    };
    let mut characters = after.chars();
    let (sign, operand) = (characters.next(), characters.as_str().trim_start());
    match sign {
        Some('+' | '-' | '*' | '/' | '×' | '·' | '^') => is_number(operand) || is_symbol(operand),
        Some('x') => is_number(operand),
        _ => words(after)
            .next()
            .is_some_and(|word| word.is(&factor::IN_WORDS)),
    }
}

/// The number that a symbol is given, past signs of equality, verbs and a unit.
fn value_after<'a>(tokens: &[Token<'a>]) -> Option<Token<'a>> {
    let joins = |token: &&Token<'_>| match token.lexeme {
        Lexeme::Equals => true,
        Lexeme::Word => {
            let is_sign = !token.text.contains(|c: char| c.is_alphanumeric())
                && !matches!(token.text, "<" | ">");
            is_sign
                || is_one_of(token.text, &VERBS)
                || measure::unit(token.text.trim_matches(['[', ']'])).is_some()
        }
        _ => false,
    };
    tokens
        .iter()
        .find(|token| !joins(token))
        .copied()
        .filter(|token| token.lexeme == Lexeme::Number)
}

enum Likeness {
    Exact,
    Near,
}

/// Whether a text opens with something like the name of a constant that the list lacks.
fn missing_name(text: &str, given: &[Name], role: Role) -> Option<Likeness> {
    const LONGEST_MARK: usize = 2;
    let is_same = |a: Member, b: Member| match (a, b) {
        (Member::Component(i, j), Member::Component(k, l)) => (i, j) == (k, l) || (i, j) == (l, k),
        _ => a == b,
    };
    let is_missing = |found: &Name| {
        given
            .first()
            .is_some_and(|first| first.family == found.family)
            && !given
                .iter()
                .any(|other| is_same(other.member, found.member))
    };
    let word = tokens(text).next()?.text;
    if let Some(found) = whole_name(word, role) {
        return is_missing(&found).then_some(Likeness::Exact);
    }
    // `Cl4` and `C 14`, and `C14'` or `C14a`; but `C144` is of the third order.
    let (letter, indices) = text.split_at_checked(1)?;
    let indices = head(
        indices
            .strip_prefix(' ')
            .filter(|_| text.contains('='))
            .unwrap_or(indices),
        8,
    );
    let (digits, mark) = indices.split_at_checked(2)?;
    let mark = words(mark)
        .next()
        .filter(|word| word.before.is_empty())
        .map_or("", |word| word.text);
    let found = whole_name(
        &format!("{letter}{}", digits.replace(['l', 'I', 'i', '|'], "1")),
        role,
    )?;
    let is_near = digits.contains(|c: char| c.is_ascii_digit())
        && mark.len() <= LONGEST_MARK
        && !mark.starts_with(|c: char| c.is_ascii_digit());
    (is_near && is_missing(&found) && word.len() <= 3 + LONGEST_MARK).then_some(Likeness::Near)
}

fn could_be_modulus(word: &str, role: Role) -> bool {
    let symbol = word.split(['(', '[', '/']).next().unwrap_or(word);
    symbol.contains(char::is_alphabetic)
        && !is_one_of(symbol, &CONDITIONS)
        && !is_one_of(symbol, &VERBS)
        && measure::unit(symbol).is_none()
        && name(symbol, role).is_none()
}
