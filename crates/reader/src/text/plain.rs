//! Rewrites one line in plain characters: no typography, no LaTeX, and one way to write a power of
//! ten.

use std::borrow::Cow;

use super::number::{self, MINUS_SIGNS};
use super::{head, split_while, tail};

/// Stands in a plain line where a row ends.
pub const ROW_END: char = '\n';

/// Stands for the `${` of a script's variable, which has no value yet.
pub const PLACEHOLDER: &str = "¤";

const SPELLINGS: [(&str, &str); 7] = [
    ("+/-", "±"),
    ("+-", "±"),
    ("*^", "e"),
    ("np.float64(", " "),
    ("np.float32(", " "),
    ("np.int64(", " "),
    ("&plusmn;", "±"),
];

const TIMES: [char; 5] = ['×', 'x', 'X', '*', '·'];

pub fn plain(line: &str) -> Cow<'_, str> {
    if line
        .bytes()
        .all(|byte| byte.is_ascii() && !b"\x0b\x0c\x1b\\$&^/+(*<{".contains(&byte))
    {
        return line.into();
    }
    let mut text = plain_characters(line);
    if text.contains("</") || text.contains("<br") {
        text = without_html(&text);
    }
    let is_json = text.contains("\":");
    if !is_json && (text.contains(['\\', '$']) || text.contains("_{") || text.contains("^{")) {
        text = without_latex(&text);
    }
    for (written, plain) in SPELLINGS {
        if text.contains(written) {
            text = text.replace(written, plain);
        }
    }
    with_exponent_letters(&with_carets(&text)).into()
}

fn plain_characters(line: &str) -> String {
    let (mut text, mut raised) = (String::with_capacity(line.len()), false);
    let mut characters = line.chars();
    let is_digit = |c: char| c.is_ascii_digit();
    while let Some(c) = characters.next() {
        let superscript = lowered(c);
        if superscript.is_some() && !raised {
            text.push('^');
        }
        raised = superscript.is_some();
        text.extend(match c {
            // A terminal's colour code.
            '\x1b' => characters.find(char::is_ascii_alphabetic).and(None),
            '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some(ROW_END),
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => None,
            '“' | '”' | '‘' | '’' => Some('"'),
            '│' | '┃' | '║' | '⎡'..='⎦' | '⎛'..='⎠' => Some('|'),
            // Only between digits may the kind of a space matter: there it groups thousands.
            '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}'
                if !(text.ends_with(is_digit) && characters.as_str().starts_with(is_digit)) =>
            {
                Some(' ')
            }
            '⋅' | '∙' => Some('·'),
            '∗' | '✕' => Some('×'),
            '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
            // The full-width forms of ASCII.
            '！'..='～' => char::from_u32(c as u32 - 0xFEE0),
            _ if MINUS_SIGNS.contains(&c) => Some('-'),
            _ => superscript.or(Some(c)),
        });
    }
    text
}

fn lowered(superscript: char) -> Option<char> {
    if superscript.is_ascii() {
        return None;
    }
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
        .chars()
        .zip("0123456789-+".chars())
        .find(|pair| pair.0 == superscript)
        .map(|pair| pair.1)
}

/// The tags of a table part its cells and rows, and `<br>` ends a row. Any other tag leaves its
/// name, which in XML is a heading.
fn without_html(line: &str) -> String {
    let mut pieces = line.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (tag, rest) = piece.split_once('>').unwrap_or((piece, ""));
        match tag.split(' ').next().unwrap_or_default() {
            "sub" | "/sub" | "/sup" | "i" | "/i" | "b" | "/b" | "td" | "th" | "tr" => {}
            "sup" => text.push('^'),
            "/td" | "/th" => text.push('\t'),
            name if name.starts_with('/') || name.trim_end_matches('/') == "br" => {
                text.push(ROW_END);
            }
            name => text.extend([" ", name, " "]),
        }
        text += rest;
    }
    text
}

fn without_latex(line: &str) -> String {
    let line = line
        .replace("\\\\", "\n")
        .replace("\\phantom{-}", "")
        .replace("\\phantom{0}", "")
        .replace("{,}", ",")
        .replace("\\(", "")
        .replace("\\)", "");
    let mut pieces = line.split('\\');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (command, rest) = split_while(piece, |c| c.is_ascii_alphabetic());
        text += match command {
            "pm" => "±",
            "times" | "cdot" => "×",
            "sigma" | "epsilon" | "varepsilon" => " e",
            "nu" => " nu",
            "AA" => "A",
            "frac" => " frac ",
            // The thin space that groups digits.
            "" if rest.starts_with(',') => "\u{2009}",
            _ => " ",
        };
        text += if command.is_empty() {
            rest.trim_start_matches([',', ';', '!'])
        } else {
            rest
        };
    }
    let text = text
        .replace("${", PLACEHOLDER)
        .replace("_{", "_")
        .replace("^{", "^")
        .replace("--", "-");
    text.replace(['$', '}'], "").replace(['{', '~'], " ")
}

/// `10**11` and `cm**2` get a caret, and `^(-3)` loses its brackets.
fn with_carets(line: &str) -> String {
    let mut text = String::with_capacity(line.len());
    let mut rest = line;
    while let Some(at) = rest.find(['*', '^']) {
        text += &rest[..at];
        let (sign, after) = split_while(&rest[at..], |c| c == '*' || c == '^');
        let is_power = sign == "^"
            || sign == "**" && text.ends_with(|c: char| c.is_alphanumeric() || c == ')');
        if let Some((exponent, after)) = whole_exponent(after).filter(|_| is_power) {
            text.extend(["^", exponent]);
            rest = after;
        } else {
            text += sign;
            rest = after;
        }
    }
    text + rest
}

fn whole_exponent(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('(');
    let start = inside.unwrap_or(text).trim_start_matches(' ');
    let (exponent, rest) = start.split_at(number::decimal_length(head(start, 8))?);
    let exponent = exponent.strip_suffix(".0").unwrap_or(exponent);
    Some((
        exponent,
        if inside.is_some() {
            rest.strip_prefix(')')?
        } else {
            rest
        },
    ))
}

/// `2.43×10^2` becomes `2.43e2`, and `10^11` alone `1e11`.
fn with_exponent_letters(line: &str) -> String {
    let line = line.replace("10.^", "10^").replace("10.0^", "10^");
    let mut pieces = line.split("10^");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match text.trim_end().strip_suffix(TIMES).map(str::trim_end) {
            Some(before) if ends_in_mantissa(before) => {
                text.truncate(before.len());
                bracket_value_and_error(&mut text);
                text.push('e');
            }
            _ if text.ends_with(|c: char| c.is_ascii_digit() || c == '.') => text += "10^",
            _ => text += "1e",
        }
        text += piece;
    }
    text
}

fn is_of_a_decimal(c: char) -> bool {
    c.is_ascii_digit() || c == '.' || c == ','
}

/// Whether a number ends the text, as a name such as `C11` or a number with an exponent does not.
fn ends_in_mantissa(text: &str) -> bool {
    let text = tail(text, 500);
    if let Some(inside) = text.strip_suffix(')') {
        let Some((before, error)) = inside.rsplit_once('(') else {
            return false;
        };
        return error.contains('±')
            || before.ends_with(is_of_a_decimal) && error.chars().all(is_of_a_decimal);
    }
    let before = text.trim_end_matches(is_of_a_decimal);
    let has_exponent =
        before.ends_with(['-', '+']) && before[..before.len() - 1].ends_with(['e', 'E']);
    text.ends_with(|c: char| c.is_ascii_digit() || c == '.')
        && !before.ends_with(|c: char| c.is_alphabetic() || c == '_' || c == '^')
        && !has_exponent
}

/// In `2.43 ± 0.05 × 10^2`, the power is that of both numbers.
fn bracket_value_and_error(text: &mut String) {
    let Some(before) = text
        .trim_end_matches(is_of_a_decimal)
        .trim_end()
        .strip_suffix('±')
    else {
        return;
    };
    if ends_in_mantissa(before.trim_end()) {
        let unsigned = before.trim_end().trim_end_matches(is_of_a_decimal);
        let start = unsigned.strip_suffix('-').unwrap_or(unsigned).len();
        text.insert(start, '(');
        text.push(')');
    }
}
