//! The keys of a link. An unknown key is ignored, so a damaged one must not pass for unknown.

use super::escapes::unescape;
use super::settings;

const KEYS: [&str; 15] = [
    "v", "E", "F", "W", "unit", "title", "class", "dE", "ofE", "dF", "ofF", "rho", "tol", "tie",
    "along",
];

/// To a link of an earlier version, the settings are unknown keys.
pub fn of_version(version: Option<&str>) -> impl Iterator<Item = &'static str> {
    let has_settings = version == Some("4");
    KEYS.into_iter()
        .chain(settings::KEYS.into_iter().filter(move |_| has_settings))
}

/// The key that a text is, but for spaces, escapes and other marks, and for the case of a word.
fn meant(text: &str) -> Option<&'static str> {
    // Each round of escaping turns a space's `%20` into `%2520`.
    let mut letters = unescape(&unescape(text));
    letters.retain(char::is_alphanumeric);
    let letters = letters.strip_prefix("amp").unwrap_or(&letters);
    of_version(Some("4"))
        .find(|key| *key == letters || (key.len() > 1 && key.eq_ignore_ascii_case(letters)))
}

/// A field with its key, and the `=` after that, as they were written.
fn mended_field(field: &str) -> Option<String> {
    let (key, value) = ["=", "%3D", "%3d"]
        .into_iter()
        .filter_map(|sign| field.split_once(sign))
        .min_by_key(|(key, _)| key.len())?;
    Some(format!("{}={value}", meant(key)?))
}

pub fn mended(fragment: &str) -> String {
    let fields = fragment.split('&');
    let fields = fields.map(|field| mended_field(field).unwrap_or_else(|| field.into()));
    fields.collect::<Vec<_>>().join("&")
}

/// A key of a mended fragment that has lost the `=` after it or the `&` before it.
pub fn stranded(fragment: &str, version: Option<&str>) -> Option<&'static str> {
    let is_stranded = |key: &str, field: &str| match field.split_once('=') {
        None => field.trim().starts_with(key),
        Some((_, value)) => value.contains(&format!("{key}=")),
    };
    // A single letter may be anything, and the loss of E, F or W shows by itself. That of G does not.
    let mut words = of_version(version).filter(|key| key.len() > 1 || *key == "G");
    words.find(|key| fragment.split('&').any(|field| is_stranded(key, field)))
}
