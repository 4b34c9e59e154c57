//! What every layout is made of: characters, lines, tokens, numbers and units. Nothing here knows a
//! tensor.

pub mod coverage;
pub mod decode;
pub mod density;
pub mod expression;
pub mod factor;
pub mod lines;
pub mod marks;
pub mod measure;
pub mod number;
pub mod plain;
pub mod tokens;
pub mod unit;
pub mod words;

/// The start of `text`, of at most so many bytes.
pub fn head(text: &str, bytes: usize) -> &str {
    &text[..text.floor_char_boundary(bytes)]
}

/// The end of `text`, of at most so many bytes.
pub fn tail(text: &str, bytes: usize) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(bytes))..]
}

/// The longest start of `text` whose characters all pass the test, and the rest.
pub fn split_while(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !test(c)).unwrap_or(text.len()))
}

/// `text` without `prefix`, in whatever case that is written.
pub fn strip_any_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

pub fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|other| word.eq_ignore_ascii_case(other))
}

/// A user's words for a label or a message: on one line, cut short, and with no control character.
pub fn tidied(text: &str) -> String {
    const LONGEST: usize = 70;
    let words = head(text.trim(), 1000)
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    let mut characters = words.chars().filter(|c| !c.is_control());
    let shown: String = characters.by_ref().take(LONGEST).collect();
    if characters.next().is_some() {
        shown + "…"
    } else {
        shown
    }
}
