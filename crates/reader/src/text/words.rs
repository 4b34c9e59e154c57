//! The words of a phrase, each with what stands before and after it.

use super::{is_one_of, number, split_while};

/// Of a longer phrase, only the end is read.
pub const LONGEST_PHRASE: usize = 400;

/// Words from one line, in plain characters.
#[derive(Clone, Copy, Debug)]
pub struct Phrase<'a> {
    pub line: usize,
    pub text: &'a str,
}

#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    /// Letters and digits, or a decimal.
    pub text: &'a str,
    pub before: &'a str,
    /// The word and all that follows it.
    pub onward: &'a str,
}

impl<'a> Word<'a> {
    pub fn after(self) -> &'a str {
        &self.onward[self.text.len()..]
    }

    pub fn is(self, words: &[&str]) -> bool {
        is_one_of(self.text, words)
    }

    pub fn is_number(self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    /// The word before, whatever signs stand between.
    pub fn previous(self) -> &'a str {
        last_word(self.before.trim_end_matches(|c: char| !c.is_alphanumeric()))
    }

    /// The word that follows after nothing but a space, a hyphen or an underscore.
    pub fn next(self) -> &'a str {
        split_while(
            self.after().trim_start_matches([' ', '-', '_']),
            char::is_alphanumeric,
        )
        .0
    }

    /// Whether it is named only to be ruled out: “not Mandel”, “rather than the compliance”.
    pub fn is_denied(self) -> bool {
        const FILLERS: [&str; 10] = [
            "in", "the", "a", "of", "using", "kelvin", "mandel", "elastic", "or", "use",
        ];
        const DENIALS: [&str; 9] = [
            "not", "no", "non", "nor", "neither", "without", "than", "instead", "unlike",
        ];
        let clause = self
            .before
            .rsplit([',', ';', '(', '.'])
            .next()
            .unwrap_or_default();
        let mut earlier = clause
            .rsplit(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        earlier
            .find(|word| !is_one_of(word, &FILLERS))
            .is_some_and(|word| is_one_of(word, &DENIALS))
    }
}

/// The letters and digits that end a text.
pub fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(char::is_alphanumeric).len()..]
}

pub fn words(phrase: &str) -> impl Iterator<Item = Word<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + phrase[at..].find(char::is_alphanumeric)?;
        let onward = &phrase[start..];
        let length = match onward.as_bytes() {
            [b'0'..=b'9', ..] => number::decimal_length(onward)?,
            // The sign of “x100”.
            [b'x' | b'X', b'0'..=b'9', ..] => 1,
            _ => split_while(onward, char::is_alphanumeric).0.len(),
        };
        at = start + length;
        Some(Word {
            text: &onward[..length],
            before: &phrase[..start],
            onward,
        })
    })
}
