//! What mail and chat programs do to a link, undone.

use super::escapes::{ESCAPED, unescape};
use super::keys;

/// What a sentence, a bracket or emphasis puts after a link.
const CLOSERS: &str = ".,;:!?)]}>'\"*_`’”»。）";

/// The fragment as it was written, apart from any punctuation after it.
pub fn restored(text: &str) -> String {
    let is_bare = text.starts_with("v=");
    let fragment = text
        .split_once('#')
        .filter(|_| !is_bare)
        .map_or(text, |(_, fragment)| fragment);
    let mut fragment = unwrapped(fragment);

    // Quoted-printable mail, and a whole fragment that was escaped once more.
    if fragment.starts_with("v=3D") {
        fragment = fragment.replace("=3D", "=");
    }
    let start = fragment.to_ascii_uppercase();
    if ["V%3D", "V=1%26", "V=2%26", "V=3%26", "V=4%26"]
        .iter()
        .any(|escaped| start.starts_with(escaped))
    {
        fragment = unescape(&fragment);
    }
    while fragment.contains("&amp;") {
        fragment = fragment.replace("&amp;amp;", "&amp;").replace("&amp;", "&");
    }
    keys::mended(&fragment.replace("&#38;", "&").replace("\\&", "&"))
}

/// With the line breaks, and the places for them, that a browser has escaped. A cell might hold one
/// too.
pub fn with_plain_breaks(link: &str) -> String {
    let link = link.replace("%E2%80%8B", "").replace("%C2%AD", "");
    ["%0D", "%0d", "%0A", "%0a"]
        .iter()
        .fold(link, |link, escape| link.replace(escape, "\n"))
}

/// Without the breaks and the quotation marks of wrapped lines.
fn unwrapped(text: &str) -> String {
    let is_quoted_printable = text.starts_with("v=3D");
    let joined = text.lines().map(|line| {
        let mut line = line.trim();
        while let Some(rest) = [">", "%3E", "%20", " "]
            .iter()
            .find_map(|mark| line.strip_prefix(mark))
        {
            line = rest;
        }
        line.strip_suffix('=')
            .filter(|_| is_quoted_printable)
            .unwrap_or(line)
    });
    let is_invisible = |c: char| matches!(c, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}');
    joined.collect::<String>().replace(is_invisible, "")
}

/// Whether a program has shortened it for display.
pub fn ends_in_ellipsis(fragment: &str) -> bool {
    let plain = unescape(fragment);
    let end = plain.trim_end_matches(|c: char| c != '.' && CLOSERS.contains(c));
    end.ends_with("...") || end.trim_end_matches('.').ends_with('…')
}

/// The fragment less its last mark of punctuation, which a browser may have escaped.
pub fn without_closer(fragment: &str) -> Option<&str> {
    CLOSERS.chars().find_map(|closer| {
        let escaped =
            percent_encoding::percent_encode(closer.to_string().as_bytes(), ESCAPED).to_string();
        fragment
            .strip_suffix(closer)
            .or_else(|| fragment.strip_suffix(&escaped))
    })
}

/// A title that ends a link of version 1, less a bracket that it never opened and what follows
/// that.
pub fn without_stray_bracket(title: &str) -> &str {
    let words = title.trim_end_matches(|c: char| CLOSERS.contains(c));
    let is_stray = |&(_, c): &(usize, char)| {
        [('(', ')'), ('[', ']'), ('<', '>')]
            .iter()
            .any(|&(open, close)| c == close && !title.contains(open))
    };
    title[words.len()..]
        .char_indices()
        .find(is_stray)
        .map_or(title, |(at, _)| &title[..words.len() + at])
}
