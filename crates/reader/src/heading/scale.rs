//! The unit and the factor that a phrase gives.
//!
//! ```text
//! scale  = [ lead ] [ factor ] unit | ( "×" | "/" | "in units of" ) factor
//! lead   = "in" | "in units of" | "unit:" | "/" | "(" | "["
//! ```
//! `C / GPa` says “in GPa”, and only `1/GPa` or `GPa^-1` is a reciprocal. A unit that belongs to a
//! number, as in “at 5 GPa” or “stress (kbar): 3”, or to another quantity, says nothing of the
//! block.

use algebra::power_of_ten;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::Role;
use crate::names::{is_subject, name};
use crate::text::factor::{self, Factor};
use crate::text::measure::{self, Meaning, Measure, WrittenUnit};
use crate::text::words::{Word, last_word, words};
use crate::text::{is_one_of, number};

/// Quantities that have units of their own.
const OTHER_QUANTITIES: [&str; 24] = [
    "pressure",
    "pressures",
    "press",
    "p",
    "stress",
    "stresses",
    "bulk",
    "shear",
    "young",
    "youngs",
    "modulus",
    "density",
    "energy",
    "force",
    "forces",
    "yield",
    "strength",
    "load",
    "hardness",
    "tolerance",
    "convergence",
    "threshold",
    "memory",
    "size",
];

/// Nouns that may make another quantity's name part of the block's: “stress-strain matrix”.
const ARRAYS: [&str; 4] = ["matrix", "tensor", "coefficients", "constants"];

#[derive(Debug, Default)]
pub struct Scale {
    /// Every different unit that is given for the block, each with its factor.
    pub units: Vec<Meaning>,
    /// Powers of ten that stand apart from any unit.
    pub factors: Vec<BigRational>,
    /// Why something that looks like a scale is not understood.
    pub unclear: Option<&'static str>,
    /// A factor that is not understood, with the power of ten that it seems to have been.
    pub unclear_factor: Option<Vec<Factor>>,
    /// Whether it is put as a statement, “in GPa”, and not merely mentioned.
    pub is_explicit: bool,
}

/// What stands just before a unit or a factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Lead {
    /// “in”, “units of”, “unit:”.
    In,
    Solidus,
    Times,
    Bracket,
    /// Nothing, or punctuation.
    Pause,
    /// “at”, or an equals sign.
    Condition,
    Word,
}

fn lead(before: &str) -> Lead {
    let text = before.trim_end_matches(|c: char| c.is_whitespace() || c == '"' || c == '\'');
    let is_unit = |text: &str| {
        is_one_of(
            last_word(text.trim_end_matches([' ', '"', '\''])),
            &["unit", "units", "multiples"],
        )
    };
    let word = last_word(text);
    match text.chars().next_back() {
        Some('(' | '[') if lead(text.trim_end_matches(['(', '[', ' '])) == Lead::In => Lead::In,
        Some('(' | '[') => Lead::Bracket,
        Some('/') if !text.ends_with("//") => Lead::Solidus,
        Some('×' | '·') => Lead::Times,
        Some('*') if !text.ends_with("**") => Lead::Times,
        Some('=' | ':') if is_unit(&text[..text.len() - 1]) => Lead::In,
        Some('=' | '@' | '<' | '>' | '~' | '≈') => Lead::Condition,
        _ if word.is_empty() => Lead::Pause,
        _ if is_one_of(word, &["x", "times"]) => Lead::Times,
        _ if is_one_of(word, &["in", "unit", "units"]) => Lead::In,
        _ if is_one_of(word, &["of", "are", "is"]) && is_unit(&text[..text.len() - word.len()]) => {
            Lead::In
        }
        _ if is_one_of(word, &["at", "of", "to", "under", "and"]) => Lead::Condition,
        _ => Lead::Word,
    }
}

/// The value of a power of ten other than 1.
fn power(text: &str) -> Option<BigRational> {
    let value = number::parse(text)
        .ok()
        .filter(|value| value.is_positive() && !value.is_one())?;
    let large = if value.numer() > value.denom() {
        value.clone()
    } else {
        value.recip()
    };
    let digits = large.to_integer().to_string().len() as i64;
    (large == power_of_ten(digits - 1)).then_some(value)
}

/// Whether a value of its own follows a unit: “(kbar): 3.2”, “PA 6”. Column labels and a definition
/// do not count.
fn has_value(rest: &str) -> bool {
    let rest = rest.trim_start_matches([')', ']', ':', '=', ' ', '\t', '"']);
    let numbers = rest
        .split_whitespace()
        .take_while(|word| number::decimal_length(word).is_some())
        .count();
    (1..6).contains(&numbers) && measure::scaled(rest).is_none()
}

/// Whether a number with a word of its own follows, as the temperature does in “in Mbar 300 K”.
fn has_condition(rest: &str) -> bool {
    let mut words = rest.split_whitespace();
    words.next().is_some_and(number::is_number)
        && words.next().is_some_and(|word| !number::is_number(word))
}

impl Scale {
    pub fn parse(words: &[Word<'_>]) -> Self {
        let mut scale = Self::default();
        let (mut has_subject, mut is_of_another, mut may_be_the_block) = (false, false, false);
        // The length of what follows the last unit, whose own words are passed over.
        let mut unread = usize::MAX;
        let mut may_be_a_condition = false;
        // The units of other quantities that may be the block's after all.
        let mut foreign = Self::default();

        for &word in words {
            if word.onward.len() > unread {
                continue;
            }
            if is_subject(word) {
                (has_subject, is_of_another) = (true, false);
            } else if word.is(&OTHER_QUANTITIES) && (!has_subject || !scale.units.is_empty()) {
                (is_of_another, may_be_the_block) = (true, false);
            }
            may_be_the_block |= word.is(&ARRAYS);
            let rest = match (is_of_another, word.is_number()) {
                (true, false) if may_be_the_block => foreign.take_word(word, false),
                (true, _) => None,
                (false, true) => scale.take_number(word, &mut may_be_a_condition),
                (false, false) => scale.take_word(word, has_subject),
            };
            unread = rest.map_or(unread, str::len);
        }

        let states_units = !is_of_another && words.iter().any(|&word| introduces_a_unit(word));
        let has_factor = !scale.factors.is_empty() || scale.unclear_factor.is_some();
        if words.iter().any(|&word| divides_by_density(word)) {
            scale.unclear = Some("may say that the constants are divided by the density");
        } else if !scale.units.is_empty() {
            // Whatever else the phrase names, the block has its unit.
        } else if states_units && !has_factor {
            (scale.unclear, scale.is_explicit) = (Some("has a unit that is not known"), true);
        } else if may_be_a_condition {
            scale.unclear = Some(
                "has a number and a unit that may be a pressure, or the unit of the constants",
            );
        } else if !foreign.units.is_empty() {
            scale.unclear =
                Some("has a unit that may be that of the constants, or of something else");
        }
        if words
            .iter()
            .any(|word| is_scale_in_words(*word) || is_scaled_subject(*word))
        {
            scale.unclear_factor = Some(Vec::new());
        }
        scale
    }

    fn add(&mut self, meaning: Meaning, is_explicit: bool) {
        let is_same = |other: &Meaning| match (other, &meaning) {
            (Meaning::Known(a), Meaning::Known(b)) => a.is_same_as(b),
            (a, b) => a == b,
        };
        if !self.units.iter().any(is_same) {
            self.units.push(meaning);
        }
        self.is_explicit |= is_explicit;
    }

    /// Takes a unit with no factor, and returns what follows it.
    fn take_word<'a>(&mut self, word: Word<'a>, has_subject: bool) -> Option<&'a str> {
        let WrittenUnit {
            meaning,
            is_ambiguous,
            rest,
        } = unit_at(word)?;
        let lead = lead(word.before);
        let is_alone =
            !word.before.contains(char::is_alphanumeric) && !rest.contains(char::is_alphanumeric);
        let is_closed = rest.trim_start().starts_with([')', ']', ',']);
        let opens_list = !word.before.contains(char::is_alphanumeric)
            && rest.starts_with([',', ';'])
            && !is_ambiguous;
        let is_explicit = is_alone
            || opens_list
            || matches!(lead, Lead::In | Lead::Solidus | Lead::Times)
            || lead == Lead::Bracket && is_closed
            || lead == Lead::Pause && rest.trim_start().starts_with([')', ']']);
        let is_polyamide =
            word.text == "PA" && [word.before, rest].concat().contains(char::is_lowercase);
        let has_value = has_value(rest) && !(lead == Lead::In && has_condition(rest));
        if is_ambiguous && (!is_explicit || is_polyamide)
            || has_value && (is_ambiguous || !has_subject)
        {
            return Some(rest);
        }
        // With nothing to divide, the solidus of “(/GPa)” makes a reciprocal.
        let numerator = word
            .before
            .trim_end()
            .strip_suffix('/')
            .filter(|_| lead == Lead::Solidus);
        let is_reciprocal =
            numerator.is_some_and(|before| matches!(self::lead(before), Lead::Bracket | Lead::In));
        self.add(
            if is_reciprocal {
                meaning.map(Measure::reciprocal)
            } else {
                meaning
            },
            is_explicit,
        );
        Some(rest)
    }

    /// Takes a factor, with its unit if it has one, and returns what follows them.
    fn take_number<'a>(
        &mut self,
        word: Word<'a>,
        may_be_a_condition: &mut bool,
    ) -> Option<&'a str> {
        let lead = lead(word.before);
        if let Some(written) = measure::unit(word.onward) {
            self.add(written.meaning, true);
            return Some(written.rest);
        }
        if let Some((meaning, rest)) = lowered_power(word).filter(|_| lead != Lead::Condition) {
            self.add(meaning, true);
            return Some(rest);
        }
        let Some(WrittenUnit { meaning, rest, .. }) = measure::scaled(word.onward) else {
            self.take_loose_factor(word, lead);
            return None;
        };
        let is_power = power(word.text).is_some();
        let has_exponent = word.text.contains(['e', 'E']);
        let follows_temperature = is_one_of(word.previous(), &["K", "C"])
            && word.before.contains(|c: char| c.is_ascii_digit());
        let after_subject = words(word.before).last().is_some_and(is_subject);
        match (lead, Factor::of_flattened(word.text)) {
            (Lead::Condition, _) => {}
            (_, Some(power)) if lead != Lead::Word || after_subject => {
                let literal = number::parse(word.text).ok()?.recip();
                self.add(meaning.map(|measure| measure.times(&literal)), true);
                self.unclear_factor = Some(vec![power]);
            }
            (Lead::In | Lead::Times, _) => self.add(meaning, true),
            _ if is_power && has_exponent => self.add(meaning, lead != Lead::Word),
            (Lead::Solidus, _) if is_power && !follows_temperature => self.add(meaning, true),
            (Lead::Bracket, _) if is_power && rest.trim_start().starts_with([')', ']']) => {
                *may_be_a_condition = true;
            }
            _ => *may_be_a_condition |= is_power && after_subject,
        }
        Some(rest)
    }

    /// A number with no unit is claimed as a power of ten, or is harmless, as in “Table 2”. Beside
    /// a sign or a word that multiplies, any other is unclaimed.
    fn take_loose_factor(&mut self, word: Word<'_>, lead: Lead) {
        const MULTIPLIERS: [&str; 6] = [
            "factor",
            "scale",
            "scaled",
            "scaling",
            "multiplier",
            "prefactor",
        ];
        let earlier = word.before.trim_end_matches([' ', 'x', 'X', '×', '*', '/']);
        // “10 x 10 x 10”, “step 3/100”.
        if last_word(earlier).starts_with(|c: char| c.is_ascii_digit())
            && matches!(lead, Lead::Times | Lead::Solidus | Lead::Word)
        {
            return;
        }
        let (power, flattened) = (power(word.text), Factor::of_flattened(word.text));
        let ends_phrase = word.next().is_empty() && !word.after().starts_with(['×', '*', '/']);
        let has_exponent = word.text.starts_with("1e");
        let is_claimed = match lead {
            Lead::Times | Lead::Solidus | Lead::In => word.next().is_empty(),
            Lead::Bracket => has_exponent && word.after().trim_start().starts_with([')', ']']),
            // “1e3 (MPa)”.
            Lead::Word | Lead::Pause => has_exponent && has_bracketed_unit(word.after()),
            Lead::Condition => false,
        };
        if let Some(factor) = power.clone().filter(|_| is_claimed) {
            self.factors.push(factor);
            self.is_explicit |= lead == Lead::In
                || lead != Lead::Bracket && !earlier.contains(char::is_alphanumeric);
            return;
        }

        let is_named = is_one_of(word.previous(), &MULTIPLIERS) && power.is_some()
            || word.previous() == "by" && (power.is_some() || word.before.ends_with("ed by "));
        let is_of_the_block = words(earlier)
            .last()
            .is_none_or(|last| is_subject(last) || last.is(&["C", "S"]))
            || earlier.ends_with(['(', '[', ','])
            || earlier
                .strip_suffix([')', ']'])
                .is_some_and(|unit| unit.ends_with(char::is_alphabetic));
        let is_unclaimed = match lead {
            Lead::Times if power.is_some() || flattened.is_some() => true,
            // The `x1` of a label is no product.
            Lead::Times | Lead::Solidus => {
                ends_phrase
                    && is_of_the_block
                    && word.text != "1"
                    && !word.before.ends_with(['x', 'X'])
            }
            Lead::Word | Lead::Pause | Lead::Bracket => {
                power.is_some() && has_exponent && !word.text.starts_with("1e-")
            }
            Lead::In | Lead::Condition => false,
        };
        if is_named || is_unclaimed {
            self.unclear_factor = Some(flattened.into_iter().collect());
            self.is_explicit |= is_named;
        }
    }
}

/// “In thousands”, “million psi”.
fn is_scale_in_words(word: Word<'_>) -> bool {
    let after = word.after().trim_start();
    let has_unit = || measure::unit(after.strip_prefix("of ").unwrap_or(after)).is_some();
    word.is(&factor::IN_WORDS) && (lead(word.before) == Lead::In || has_unit())
}

/// `-Cij`, `2C =`, `Cij/C44`, “minus the stiffness”.
fn is_scaled_subject(word: Word<'_>) -> bool {
    let is_symbol = word.is(&["Cij", "Sij"])
        || word.is(&["C", "S"]) && word.after().trim_start().starts_with('=');
    if !is_symbol && !is_subject(word) {
        return false;
    }
    let has_coefficient = matches!(word.before.trim_start(), "-" | "2" | "4" | "2*" | "4*");
    let divisor = word
        .after()
        .trim_start()
        .strip_prefix('/')
        .and_then(|after| name(after.trim_start(), Role::Hooke));
    let qualifier = words(word.before)
        .filter(|other| !other.is(&["the", "of"]))
        .last();
    is_symbol && (has_coefficient || divisor.is_some())
        || qualifier.is_some_and(|other| other.is(&["minus", "twice"]))
}

/// Seismologists give Aij = Cij/ρ: “density-normalised”, or “normalised by the density”.
fn divides_by_density(word: Word<'_>) -> bool {
    let is_by_density = [" by density", " by the density"]
        .iter()
        .any(|words| word.after().starts_with(words));
    word.is(&["normalised", "normalized", "divided"])
        && (is_by_density || is_one_of(word.previous(), &["density"]))
}

/// The unit that starts at this word, or at the bracket before it: `(GPa)^-1`.
fn unit_at(word: Word<'_>) -> Option<WrittenUnit<'_>> {
    let mut written = measure::unit(word.onward)?;
    let closed = written
        .rest
        .strip_prefix([')', ']'])
        .filter(|_| word.before.ends_with(['(', '[']));
    if let Some(rest) =
        closed.and_then(|rest| rest.strip_prefix("^-1").or_else(|| rest.strip_prefix("-1")))
    {
        written = WrittenUnit {
            meaning: written.meaning.map(Measure::reciprocal),
            is_ambiguous: false,
            rest,
        };
    }
    Some(written)
}

/// `10-12 m2/N`, as a negative exponent is copied from a PDF.
fn lowered_power(word: Word<'_>) -> Option<(Meaning, &str)> {
    let exponent = word.onward.strip_prefix("10-")?;
    let digits = exponent.bytes().take_while(u8::is_ascii_digit).count();
    let factor = power_of_ten(-i64::from(exponent[..digits].parse::<u8>().ok()?));
    let written = measure::unit(exponent[digits..].trim_start())?;
    // “10-12 GPa” is a range of pressures.
    matches!(&written.meaning, Meaning::Known(measure) if measure.is_reciprocal).then(|| {
        (
            written.meaning.map(|measure| measure.times(&factor)),
            written.rest,
        )
    })
}

fn has_bracketed_unit(text: &str) -> bool {
    text.trim_start()
        .strip_prefix(['(', '['])
        .and_then(measure::unit)
        .is_some()
}

/// Whether this is the “unit” of “in units of …” or “Unit: …”, with something after it.
fn introduces_a_unit(word: Word<'_>) -> bool {
    let after = word.after().trim_start_matches([' ', '"']);
    let named = after
        .strip_prefix([':', '='])
        .or_else(|| after.strip_prefix("of "));
    let is_said =
        |text: &str| text.contains(char::is_alphanumeric) && !text.to_lowercase().contains("none");
    word.is(&["unit", "units"]) && named.is_some_and(is_said)
}
