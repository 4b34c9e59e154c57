//! Whether a heading, the head of a column or the label of a row names errors.
//!
//! ```text
//! errors    = { companion } ( word | symbol ) { word | symbol | companion }
//! word      = error | uncertainty | deviation | ± | …
//! symbol    = σ | sigma | sd | std | …     also a phase, a stress, a standard sample
//! companion = constant | multiple | level | unit | filler
//! ```
//! Words settle it only if they hold nothing else, and more than a bare symbol. Otherwise the
//! numbers have a say.

use crate::Role;
use crate::names::{is_subject, whole_name};
use crate::text::words::{LONGEST_PHRASE, Word, words};
use crate::text::{coverage, head, is_one_of, measure, number, tidied};

const WORDS: &str =
    "err errs error errors uncertainty uncertainties deviation deviations stdev stddev stderr esd";
const SYMBOLS: &str = "σ sigma sigmas sig sd std dev unc";
const FILLERS: &str = "of the in on for their its c s ij constant constants matrix tensor value \
                       values unit units standard st mean estimated statistical abs absolute rel \
                       relative percent pct bar bars one two three ci confidence voigt kelvin \
                       mandel notation";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wording {
    /// “Errors (GPa)”, “2σ”, “C11_std”.
    Certain,
    /// “σ”, “std (MPa)”.
    BareSymbol,
    /// “Errors from the bootstrap”, “trial and error”.
    WordAmongOthers,
    /// “Sigma phase”, “sigma_y”, “std bootstrap”.
    SymbolAmongOthers,
}

/// Words that speak of errors, or may.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ErrorWords {
    pub text: String,
    wording: Wording,
}

/// What the numbers under such words are taken for.
#[derive(Clone, Debug, Default)]
pub struct ErrorReading {
    pub are_errors: bool,
    /// Where they could be the other thing.
    pub notice: Option<String>,
}

impl ErrorWords {
    pub fn parse(text: &str) -> Option<Self> {
        let text = head(text, LONGEST_PHRASE);
        let named: Vec<Word<'_>> = words(text)
            .filter(|&word| error_name(word).is_some())
            .collect();
        let has_sign = text.starts_with('±');
        if named.is_empty() && !has_sign {
            return None;
        }
        let is_word = |word: &Word<'_>| error_name(*word).is_some_and(|name| is_in(name, WORDS));
        let wording = if has_nothing_else(text) {
            let is_certain = has_sign
                || named.iter().any(is_word)
                || coverage::in_prose(text).is_some()
                || coverage::is_in_percent(text)
                || words(text)
                    .any(|word| word.text.len() > 2 && is_constant(without_error_name(word)));
            if is_certain {
                Wording::Certain
            } else {
                Wording::BareSymbol
            }
        } else {
            let heading: Vec<Word<'_>> = named
                .into_iter()
                .filter(|&word| could_head_numbers(word))
                .collect();
            if has_sign || heading.iter().any(is_word) {
                Wording::WordAmongOthers
            } else {
                heading.first().map(|_| Wording::SymbolAmongOthers)?
            }
        };
        Some(Self {
            text: tidied(text),
            wording,
        })
    }

    /// `look_like_errors` is what the numbers say by their size or their place, or `None` with
    /// nothing to compare.
    pub fn verdict(&self, look_like_errors: Option<bool>) -> ErrorReading {
        let (are_errors, is_in_doubt) = match (self.wording, look_like_errors) {
            (Wording::Certain, _)
            | (Wording::BareSymbol, Some(true) | None)
            | (Wording::WordAmongOthers, None) => (true, false),
            (Wording::WordAmongOthers, Some(true)) => (true, true),
            (Wording::BareSymbol | Wording::WordAmongOthers, Some(false))
            | (Wording::SymbolAmongOthers, Some(true)) => (false, true),
            (Wording::SymbolAmongOthers, _) => (false, false),
        };
        let text = &self.text;
        let notice = if are_errors {
            format!(
                "The numbers of “{text}” were taken as standard deviations. If they are not, \
                 reword that."
            )
        } else {
            format!(
                "The numbers of “{text}” were not taken as errors. If they are, write “errors” \
                 there."
            )
        };
        ErrorReading {
            are_errors,
            notice: is_in_doubt.then_some(notice),
        }
    }
}

fn is_in(word: &str, list: &str) -> bool {
    list.split(' ')
        .any(|listed| word.eq_ignore_ascii_case(listed))
}

/// The word or symbol for an error in a word such as `err` or `C11err`.
fn error_name(word: Word<'_>) -> Option<&str> {
    word.text
        .split(|c: char| !c.is_alphabetic())
        .find(|part| is_in(part, WORDS) || is_in(part, SYMBOLS))
}

fn without_error_name(word: Word<'_>) -> &str {
    error_name(word)
        .and_then(|name| word.text.strip_suffix(name))
        .unwrap_or(word.text)
}

fn is_constant(word: &str) -> bool {
    [Role::Hooke, Role::Hill]
        .into_iter()
        .any(|role| whole_name(word, role).is_some())
}

fn has_nothing_else(text: &str) -> bool {
    // The length of what follows the last unit, which may have several words.
    let mut after_unit = text.len();
    words(text).all(|word| {
        if let Some(unit) = measure::scaled(word.onward).or_else(|| measure::unit(word.onward)) {
            after_unit = after_unit.min(unit.rest.len());
        }
        let rest = without_error_name(word);
        word.onward.len() > after_unit
            || rest.is_empty()
            || is_constant(rest)
            || is_in(rest, FILLERS)
            || is_subject(word)
            || is_companion_number(word)
    })
}

/// The number of `2σ`, `95%` or `C_11`, or of `sd.1`, as R and pandas tell equal heads apart.
fn is_companion_number(word: Word<'_>) -> bool {
    let is_multiple =
        word.is(&["1", "2", "3"]) && (is_in(word.next(), SYMBOLS) || word.next() == "standard");
    let is_level =
        word.after().trim_start().starts_with('%') && number::estimate(word.text) >= Some(68.0);
    let is_index = is_one_of(word.previous(), &["c", "s"]) && word.before.ends_with('_');
    word.is_number() && (is_multiple || is_level || is_index || word.before.ends_with('.'))
}

/// Not in “error-free” or “no errors”, nor with a value of its own, as in “error = 0.1” or “Sigma
/// 5”.
fn could_head_numbers(word: Word<'_>) -> bool {
    let has_value = word
        .after()
        .trim_start_matches([' ', ':', '=', '<', '~'])
        .starts_with(|c: char| c.is_ascii_digit());
    !has_value && !word.is_denied() && !is_one_of(word.next(), &["free"])
}
