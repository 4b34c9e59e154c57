//! The marks inside a number that depend on the writer's country: decimal commas, and what parts
//! the thousands.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::split_while;

/// What a comma between two digits does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Comma {
    Separator,
    Decimal,
    Thousands,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marks {
    pub comma: Comma,
    /// Whether `243 000` is one number.
    pub spaced_thousands: bool,
}

/// The no-break, figure, thin and narrow spaces, and the Swiss apostrophe.
const FINE_SPACES: [char; 5] = ['\u{a0}', '\u{2007}', '\u{2009}', '\u{202f}', '\''];

impl Marks {
    pub const PLAIN: Self = Self {
        comma: Comma::Separator,
        spaced_thousands: false,
    };

    /// The line with decimal points, and with nothing between thousands.
    pub fn rewrite(self, line: Cow<'_, str>) -> Cow<'_, str> {
        let line = if self.spaced_thousands {
            without_spaces(&line).into()
        } else {
            line
        };
        if self.comma == Comma::Separator {
            line
        } else {
            without_commas(&line, self.comma).into()
        }
    }
}

/// Whether a comma stands where a decimal mark could.
pub fn has_tight_comma(line: &str) -> bool {
    let opens = |byte: u8| byte.is_ascii_digit() || b";\t-".contains(&byte);
    line.as_bytes()
        .windows(3)
        .any(|bytes| opens(bytes[0]) && bytes[1] == b',' && bytes[2].is_ascii_digit())
}

pub fn has_spaced_group(line: &str) -> bool {
    without_spaces(line).len() < line.len()
}

/// Whether a group of digits shows by its space or by its leading 0 that it is no number of its
/// own.
pub fn has_certain_group(line: &str) -> bool {
    let has_padded_group = line
        .split(' ')
        .any(|word| word.starts_with('0') && is_group(word));
    has_spaced_group(line) && (line.contains(FINE_SPACES) || has_padded_group)
}

fn is_group(digits: &str) -> bool {
    digits.len() == 3 && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether digits that follow this text are part of a name, an exponent or a fraction.
fn continues_a_word(before: &str) -> bool {
    before.ends_with(|c: char| c.is_alphabetic() || c == '_' || c == '^' || c == '.')
}

fn without_spaces(line: &str) -> String {
    // Where fine spaces group the digits, plain ones part the numbers.
    let spaces: &[char] = if line.contains(FINE_SPACES) {
        &FINE_SPACES
    } else {
        &[' ']
    };
    let mut text = String::with_capacity(line.len());
    let mut rest = line;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        text += &rest[..start];
        let (first, after) = split_while(&rest[start..], |c| c.is_ascii_digit());
        let after_decimal_comma = text
            .strip_suffix(',')
            .is_some_and(|text| text.ends_with(|c: char| c.is_ascii_digit()));
        let may_lead = first.len() <= 3
            && !first.starts_with('0')
            && !continues_a_word(&text)
            && !after_decimal_comma;
        text += first;
        rest = after;
        while let Some(next) = rest.strip_prefix(spaces).filter(|_| may_lead)
            && let (group, after) = split_while(next, |c| c.is_ascii_digit())
            && is_group(group)
        {
            text += group;
            rest = after;
        }
    }
    text + rest
}

/// Whether `digits` is a whole number with `mark` between its thousands.
fn is_grouped(digits: &str, mark: char) -> bool {
    let Some((first, rest)) = digits.split_once(mark) else {
        return false;
    };
    (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.split(mark).all(is_group)
}

fn without_commas(line: &str, comma: Comma) -> String {
    let mut text = String::with_capacity(line.len());
    let mut rest = line;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        text += &rest[..start];
        // A fraction with no digit before its comma.
        let bare = text
            .strip_suffix(',')
            .filter(|before| before.is_empty() || before.ends_with([';', '\t', ' ', '-']));
        if let (Comma::Decimal, Some(length)) = (comma, bare.map(str::len)) {
            text.replace_range(length.., ".");
        }
        let run = split_while(&rest[start..], |c| {
            c.is_ascii_digit() || c == ',' || c == '.'
        })
        .0
        .trim_end_matches(',');
        rest = &rest[start + run.len()..];
        // The commas of `C11,243` and of `Cu,168,121` separate.
        let number = if continues_a_word(&text) || text.ends_with(',') {
            run.into()
        } else {
            with_point(run, comma)
        };
        text += &number;
    }
    text + rest
}

fn with_point(run: &str, comma: Comma) -> String {
    match (comma, run.split_once(',')) {
        (Comma::Thousands, _) if is_grouped(run.split('.').next().unwrap_or(run), ',') => {
            run.replace(',', "")
        }
        (Comma::Decimal, Some((whole, fraction)))
            if !fraction.contains([',', '.'])
                && (!whole.contains('.') || is_grouped(whole, '.')) =>
        {
            format!("{}.{fraction}", whole.replace('.', ""))
        }
        // Beside decimal commas, 1.360 may be either number, so it is made none.
        (Comma::Decimal, None) if is_grouped(run, '.') => format!("{run}?"),
        _ => run.to_owned(),
    }
}
