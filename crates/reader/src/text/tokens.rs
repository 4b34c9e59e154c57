//! The tokens of a plain line.
//!
//! ```text
//! line      = { token | string | separator } [ comment ]
//! token     = value | blank | word | "[" | "{" | "]" | "}" | "=" | ":" | ";" | row end
//! value     = number { "*" decimal } [ flattened power ] [ unit ]
//! string    = quote { token | separator } quote
//! separator = white space | "," | "|" | "&" | "(" | ")"
//! blank     = "-" | "." | "·" | "*" | "…" | "sym"
//! comment   = ( "#" | "%" | "!" | "//" | "**" ) anything
//! ```
//! No comment starts inside a string. Numbers need no separator before a minus sign, nor in columns
//! of fixed decimals that have run together.

use super::factor::Factor;
use super::measure::{self, Measure};
use super::plain::ROW_END;
use super::words::last_word;
use super::{head, is_one_of, number, split_while};

/// The longest word that is looked at whole: this keeps the work on any line linear.
const LONGEST_WORD: usize = 2000;

/// The longest remark in square brackets, such as a unit.
const LONGEST_REMARK: usize = 32;

const CELL_ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!"];
const FAILED_NUMBERS: [&str; 9] = [
    "nan", "np.nan", "inf", "infinity", "null", "none", "n/a", "na", "?",
];

/// Each of these ends a cell of a table, even an empty one.
pub const DELIMITERS: [char; 5] = ['\t', ';', '|', '&', ','];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Number,
    /// Stands for an entry that is left out.
    Blank,
    Word,
    Open,
    Close,
    Equals,
    Semicolon,
    RowEnd,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub lexeme: Lexeme,
    pub text: &'a str,
    /// The unit that follows a number, as written.
    pub unit: &'a str,
    /// Where it starts in the line.
    pub start: usize,
    /// How many delimiters come before it in the line.
    pub field: usize,
}

impl Token<'_> {
    /// Whether it is a number, or a word that seems meant for one.
    pub fn is_numeric(self) -> bool {
        self.lexeme == Lexeme::Number || self.lexeme == Lexeme::Word && is_failed_number(self.text)
    }

    pub fn end(self) -> usize {
        self.start + self.text.len() + self.unit.len()
    }
}

/// Whether a word stands where a number was meant: `13O`, `NaN`, Fortran's `*****`, a spreadsheet's
/// `#N/A`.
pub fn is_failed_number(word: &str) -> bool {
    let bare = word.trim_start_matches(['-', '+', '(']);
    // “1-xx”, “3-point” and “1/GPa” are words.
    let is_compound =
        matches!(bare.as_bytes(), [_, b'-' | b'/', letter, ..] if letter.is_ascii_alphabetic());
    bare.starts_with(|c: char| c.is_ascii_digit()) && !is_compound && date(bare).is_none()
        || bare.starts_with("***")
        || is_one_of(bare, &FAILED_NUMBERS)
        || CELL_ERRORS.contains(&bare)
}

/// The length of a date such as `2024-03-01`, which is a word and not three numbers.
fn date(text: &str) -> Option<usize> {
    const SHAPE: &str = "0000-00-00";
    let fits = |(byte, shape): (u8, u8)| {
        if shape == b'0' {
            byte.is_ascii_digit()
        } else {
            byte == shape
        }
    };
    let is_date = text
        .get(..SHAPE.len())?
        .bytes()
        .zip(SHAPE.bytes())
        .all(fits);
    let goes_on = text[SHAPE.len()..].starts_with(|c: char| c.is_ascii_digit() || c == '-');
    (is_date && !goes_on && text.starts_with(['1', '2'])).then_some(SHAPE.len())
}

/// The line before its comment, and the comment with its mark.
pub fn split_comment(line: &str) -> (&str, &str) {
    let bytes = line.as_bytes();
    let indent = line.len() - line.trim_start().len();
    let mut in_string = false;
    for at in indent..bytes.len() {
        let before = if at == indent { b' ' } else { bytes[at - 1] };
        let starts_comment = match bytes[at..] {
            [b'"', ..] => {
                in_string = !in_string;
                false
            }
            _ if in_string => false,
            // “Sample #4” goes on, as “5%”, “at.%” and “http://” do.
            [b'#', b'0'..=b'9', ..] => at == indent,
            [b'#', ..] => !CELL_ERRORS
                .iter()
                .any(|error| line[at..].starts_with(error)),
            [b'%', ..] => !ends_in_quantity(&line[..at]),
            [b'!', ..] => !CELL_ERRORS.iter().any(|error| line[..=at].ends_with(error)),
            [b'/', b'/', ..] => before != b':',
            [b'*', b'*', b'*', ..] => false,
            [b'*', b'*', ..] => before.is_ascii_whitespace(),
            _ => false,
        };
        if starts_comment {
            return line.split_at(at);
        }
    }
    (line, "")
}

/// Whether a percent sign after this text is one: `5%`, `(%)`, `wt%`, `at.%`.
fn ends_in_quantity(text: &str) -> bool {
    let word = last_word(text.strip_suffix('.').unwrap_or(text));
    text.ends_with(|c: char| c.is_ascii_digit() || c == '(')
        || ["at", "wt", "mol", "vol"]
            .iter()
            .any(|share| word.ends_with(share))
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() && c != ROW_END
        || matches!(
            c,
            ',' | '|' | '&' | '"' | '\'' | '`' | '(' | ')' | '\0' | '\x1a'
        )
}

fn ends_word(c: char) -> bool {
    is_separator(c) || matches!(c, '[' | ']' | '{' | '}' | '=' | ':' | ';' | ROW_END)
}

fn word(text: &str) -> &str {
    split_while(head(text, LONGEST_WORD), |c| !ends_word(c)).0
}

/// The `× 102` that was `× 10²` before a copy from a PDF, and what follows it.
pub fn flattened_power(text: &str) -> Option<(Factor, &str)> {
    let digits = text
        .trim_start_matches(' ')
        .strip_prefix(['×', 'x', '·'])?
        .trim_start_matches(' ');
    let (power, rest) = split_while(digits, |c| c.is_ascii_digit() || c == '-');
    Factor::of_flattened(power)
        .zip(Some(rest).filter(|rest| number::decimal_length(rest).is_none()))
}

/// The number at the start of `text`, its unit as written, and what follows them.
pub fn value(text: &str) -> Option<(&str, &str, &str)> {
    let window = head(text, LONGEST_WORD);
    let mut length = number::length(window)?;
    while let Some(factor) = window[length..]
        .strip_prefix('*')
        .and_then(number::decimal_length)
    {
        length += 1 + factor;
    }
    length += flattened_power(&window[length..])
        .map_or(0, |(_, rest)| window.len() - length - rest.len());
    let after = &window[length..];
    // The “1e3” of “243 1e3 MPa” is the next number of a row.
    let unit = measure::suffix(after, Measure::reciprocal)
        .filter(|_| !after.trim_start().starts_with("1e"));
    let unit_length = unit.map_or(0, |(_, rest)| after.len() - rest.len());
    Some((
        &text[..length],
        &after[..unit_length],
        &text[length + unit_length..],
    ))
}

/// The length of the first of several numbers with equal decimals and nothing between them:
/// `1248.781108.06`.
fn run_together(word: &str) -> Option<usize> {
    let word = word
        .match_indices('-')
        .find(|minus| minus.0 > 0)
        .map_or(word, |minus| &word[..minus.0]);
    let decimals = word.len() - word.rfind('.')? - 1;
    let (first, rest) = word.split_once('.')?;
    let plain = word
        .trim_start_matches('-')
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.');
    (plain && decimals >= 2 && rest.find('.')? > decimals).then_some(first.len() + 1 + decimals)
}

/// The lexeme, the text and the unit of the number or word at the start of `text`.
fn field(text: &str) -> (Lexeme, &str, &str) {
    if let Some(length) = date(text) {
        return (Lexeme::Word, &text[..length], "");
    }
    if let Some((number, unit, rest)) = value(text) {
        // “1/GPa” is a unit, and no value.
        if number == "1" && unit.starts_with('/') {
            return (Lexeme::Word, &text[..number.len() + unit.len()], "");
        }
        let next_is_negative =
            rest.starts_with('-') && number::decimal_length(head(rest, 4)).is_some();
        if rest.chars().next().is_none_or(ends_word) || next_is_negative || !unit.is_empty() {
            return (Lexeme::Number, number, unit);
        }
        let whole = &text[..number.len() + word(rest).len()];
        let first = (whole.len() < LONGEST_WORD)
            .then(|| run_together(whole))
            .flatten();
        return first.map_or((Lexeme::Word, whole, ""), |length| {
            (Lexeme::Number, &text[..length], "")
        });
    }
    let word = word(text);
    let is_blank = matches!(word, "-" | "--" | "." | "·" | "*" | "…")
        || is_one_of(word.trim_end_matches('.'), &["sym", "symm", "symmetric"]);
    (
        if is_blank {
            Lexeme::Blank
        } else {
            Lexeme::Word
        },
        word,
        "",
    )
}

/// The length of what stands in square brackets at the start of `text` and is no list: `[GPa]`, or
/// R's `[1,]`.
fn remark(text: &str) -> Option<usize> {
    let (inside, _) = head(text.strip_prefix('[')?, LONGEST_REMARK).split_once(']')?;
    let is_index = matches!(inside.as_bytes(), [b'1'..=b'6', b','] | [b',', b'1'..=b'6']);
    let is_words = !inside.contains([',', '"', '[', ';'])
        && inside.split_whitespace().count() <= 4
        && (measure::scaled(inside).is_some()
            || inside
                .split_whitespace()
                .any(|word| !is_failed_number(word) && !number::is_number(word)));
    (is_index || is_words).then_some(inside.len() + 2)
}

/// The length of a number alone in round brackets, which may be an accountant's negative.
fn bracketed_number(text: &str) -> Option<usize> {
    let inside = head(text.strip_prefix('(')?, LONGEST_REMARK);
    number::decimal_length(inside)
        .filter(|&length| inside[length..].starts_with(')'))
        .map(|length| length + 2)
}

/// The token at the start of `text`; `None` for a separator.
fn token(text: &str, first: char) -> Option<(Lexeme, &str, &str)> {
    let sign = |lexeme: Lexeme| Some((lexeme, &text[..1], ""));
    if let Some(length) = remark(text).or_else(|| bracketed_number(text)) {
        return Some((Lexeme::Word, &text[..length], ""));
    }
    match first {
        '(' if value(text).is_some() => Some(field(text)),
        // Python's tuples.
        ')' if text.starts_with("),(") || text.starts_with("), (") => sign(Lexeme::RowEnd),
        _ if is_separator(first) => None,
        '[' | '{' => sign(Lexeme::Open),
        ']' | '}' => sign(Lexeme::Close),
        '=' | ':' => sign(Lexeme::Equals),
        ';' => sign(Lexeme::Semicolon),
        ROW_END => sign(Lexeme::RowEnd),
        _ => Some(field(text)),
    }
}

/// The tokens of a line that has no comment.
pub fn tokens(line: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut start, mut field) = (0, 0);
    std::iter::from_fn(move || {
        loop {
            let first = line[start..].chars().next()?;
            let found = token(&line[start..], first).map(|(lexeme, text, unit)| Token {
                lexeme,
                text,
                unit,
                start,
                field,
            });
            field += usize::from(DELIMITERS.contains(&first));
            start = found.map_or(start + first.len_utf8(), Token::end);
            if found.is_some() {
                return found;
            }
        }
    })
}
