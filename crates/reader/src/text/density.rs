//! A density, as it is written beside constants.

use algebra::power_of_ten;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::number::{self, quoted};
use super::plain::plain;
use super::words::{Word, words};
use super::{head, strip_any_case};

/// Without spaces, carets or signs between their symbols, each with its power of ten in kg/m³.
const UNITS: [(&str, i64); 14] = [
    ("kg/m3", 0),
    ("kgm-3", 0),
    ("g/cm3", 3),
    ("gcm-3", 3),
    ("g/cc", 3),
    ("gm/cc", 3),
    ("g/ml", 3),
    ("kg/dm3", 3),
    ("t/m3", 3),
    ("kg/mm3", 9),
    ("g/mm3", 6),
    ("t/mm3", 12),
    ("tonne/mm3", 12),
    ("kg/l", 3),
];

/// The listed unit that opens a text, past any brackets.
fn unit(text: &str) -> Option<(&'static str, i64)> {
    let symbols: String = head(text, 40)
        .chars()
        .filter(|c| !" ^.·*([_,\"".contains(*c))
        .collect();
    let symbols = symbols
        .strip_prefix("in")
        .unwrap_or(&symbols)
        .trim_start_matches('/');
    // A capital M is mega.
    let symbols = symbols.replace("Mg", "t").replace("tm-3", "t/m3");
    UNITS
        .into_iter()
        .find(|(name, _)| strip_any_case(&symbols, name).is_some())
}

/// Whether the word just before the name may make it a density of something other than mass.
fn is_qualified(name: Word<'_>) -> bool {
    const HARMLESS: [&str; 9] = [
        "mass", "bulk", "material", "the", "a", "and", "with", "gpa", "mpa",
    ];
    let follows_a_word = name
        .before
        .trim_end_matches([' ', '_', '-'])
        .ends_with(char::is_alphabetic);
    follows_a_word && !HARMLESS.contains(&name.previous().to_lowercase().as_str())
}

/// The density that a plain phrase gives, as a number and, if it has one, a listed unit.
pub fn find(text: &str) -> Option<String> {
    let text = head(text, 2000);
    let name = words(text).find(|word| word.is(&["density", "dens", "rho", "ρ"]))?;
    let is_other = |word: &str| {
        [
            "relative",
            "energy",
            "charge",
            "crack",
            "point",
            "dislocation",
        ]
        .contains(&word)
    };
    if is_other(&name.previous().to_lowercase()) {
        return None;
    }
    // The digits of `cm3` and `m^-3` are no value.
    let value =
        words(name.after()).find(|word| word.is_number() && !word.before.ends_with(['^', '-']))?;
    let own_unit = unit(value.before);
    let is_joined = words(value.before).all(|word| word.is(&["of", "is"]))
        || own_unit.is_some() && value.before.len() < 24;
    let has_word = value
        .after()
        .strip_prefix(' ')
        .is_some_and(|after| after.starts_with(char::is_alphabetic));
    let onward = &value.onward[number::length(value.onward)?..];
    match (
        own_unit.or_else(|| unit(onward.trim_start_matches([' ', ';', '#', '%', '!']))),
        is_joined,
    ) {
        (Some((unit, _)), true) => Some(format!("{} {unit}", value.text)),
        (None, _) if is_qualified(name) => None,
        (None, true) if !has_word && !onward.starts_with(['*', '/', '%']) => {
            Some(value.text.into())
        }
        _ => None,
    }
}

/// In kg/m³, from a number with or without its unit. With none, it is in kg/m³.
pub fn parse(text: &str) -> Result<BigRational, String> {
    let written = plain(text.trim());
    let (digits, rest) = written.split_at(number::decimal_length(&written).unwrap_or(0));
    let refused = |cause: &str| format!("The density {} {cause}.", quoted(text));
    let value = number::parse(digits).map_err(|_| refused("is not a number"))?;
    let exponent = match unit(rest) {
        Some((_, exponent)) => exponent,
        None if rest.trim().is_empty() => 0,
        None => {
            return Err(refused(
                "has a unit that is not known: give it in kg/m3 or g/cm3",
            ));
        }
    };
    if !value.is_positive() {
        return Err(refused("must be greater than 0"));
    }
    Ok(value * power_of_ten(exponent))
}

/// For a number with no unit: the only usual one in which it is the density of a solid.
pub fn likely_unit(digits: &str) -> Option<&'static str> {
    match number::parse(digits).ok()?.to_f64()? {
        100.0..=25_000.0 => Some("kg/m3"),
        0.1..=25.0 => Some("g/cm3"),
        _ => None,
    }
}
