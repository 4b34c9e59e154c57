//! What some words say that an error is: one standard deviation, several, or something else.

use super::is_one_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    Deviations(u8),
    /// A confidence interval, a variance, or a share of no stated size.
    Other,
}

/// The 2 of `2σ`, `2-sigma` or `two standard deviations`.
fn multiple(text: &str) -> Option<u8> {
    const NAMES: [&str; 7] = ["σ", "sigma", "sd", "s.d", "std", "esd", "standard dev"];
    let stands_at = |word: &str, at: usize| {
        let name = text[at + word.len()..].trim_start_matches([' ', '-', '*', '×', '·']);
        !text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '.')
            && NAMES.iter().any(|start| name.starts_with(start))
    };
    let counts = [("2", 2), ("two", 2), ("3", 3), ("three", 3)];
    counts
        .into_iter()
        .find(|(word, _)| text.match_indices(word).any(|(at, _)| stands_at(word, at)))
        .map(|count| count.1)
}

/// `None` if a sentence says nothing but what is assumed, one standard deviation.
pub fn in_prose(text: &str) -> Option<Coverage> {
    let text = text.to_lowercase();
    multiple(&text)
        .map(Coverage::Deviations)
        .or(text.contains("confidence").then_some(Coverage::Other))
}

/// Of a column or a block of errors.
pub fn in_head(head: &str) -> Coverage {
    let has = |list: &[&str]| {
        head.split(|c: char| !c.is_alphabetic())
            .any(|word| is_one_of(word, list))
    };
    let is_level = head
        .split_once('%')
        .is_some_and(|(before, _)| before.trim_end().ends_with(['0', '5', '9']));
    if is_level
        || has(&["ci", "var", "variance"])
        || has(&["rel", "relative", "fractional"]) && !is_in_percent(head)
    {
        return Coverage::Other;
    }
    in_prose(head).unwrap_or(Coverage::Deviations(1))
}

pub fn is_in_percent(head: &str) -> bool {
    head.contains('%')
        || head
            .split(|c: char| !c.is_alphabetic())
            .any(|word| is_one_of(word, &["percent", "pct"]))
}
