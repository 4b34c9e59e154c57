//! Arithmetic on a whole array: `0.1*np.array([…])`, MATLAB's `1.0e+03 *`, `[…] / 10`.

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::candidate::{Conventions, Doubt, Sourced};
use crate::text::factor::Factor;
use crate::text::measure::{self, Meaning};
use crate::text::words::{Phrase, last_word};
use crate::text::{expression, head, number};

const TIMES: [char; 3] = ['*', '×', '·'];

fn unclear(text: &str, line: usize) -> Doubt {
    Doubt::of_factor(text, line, Vec::new())
}

/// Whether a word makes an array of what follows, in a program or in LaTeX.
fn is_constructor(word: &str) -> bool {
    let word = word.to_lowercase();
    ["array", "matrix", "tensor", "voigt"]
        .iter()
        .any(|end| word.ends_with(end))
}

/// The text without the `np.array(` or `pmatrix` that ends it, if it has one.
fn before_constructor(text: &str) -> Option<&str> {
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || c == '(');
    is_constructor(last_word(text)).then_some(())?;
    let name = text
        .rsplit(|c: char| !c.is_alphanumeric() && c != '.' && c != '_')
        .next()?;
    Some(text[..text.len() - name.len()].trim_end_matches([' ', '(']))
}

/// Whether it is the size of an array, as in `6×6 Matrix{Float64}`. A product with a power of ten
/// in it is none.
fn is_size(text: &str) -> bool {
    let is_extent = |part: &str| {
        part.trim()
            .parse::<u8>()
            .is_ok_and(|extent| !matches!(extent, 10 | 100))
    };
    text.contains(TIMES) && text.split(TIMES).all(is_extent)
}

/// Takes the factor that ends a phrase and multiplies what follows, and returns the words before
/// it.
pub fn before_array<'a>(text: &'a str, line: usize, conventions: &mut Conventions) -> &'a str {
    let constructed = before_constructor(text);
    let start = constructed.unwrap_or(text).trim_end_matches([' ', '(']);
    let product = start.strip_suffix(TIMES).map(|operand| {
        operand
            .strip_suffix('.')
            .filter(|o| o.ends_with(' '))
            .unwrap_or(operand)
    });
    if start
        .strip_suffix('-')
        .is_some_and(|name| name.trim_end().ends_with('='))
    {
        conventions.doubts.push(unclear(text, line));
    }
    let Some(before) = product.or(constructed) else {
        return text;
    };

    let (words, operand) = before
        .rsplit_once('=')
        .map_or(("", before), |(name, operand)| {
            (&text[..=name.len()], operand)
        });
    if product.is_none() && is_size(operand) {
        return text;
    }
    if let Some(power) = Factor::of_flattened(operand.trim()) {
        conventions
            .doubts
            .push(Doubt::of_factor(text, line, vec![power]));
        return words;
    }
    if let Some(factor) = expression::constant(operand).filter(|factor| !factor.is_zero()) {
        conventions.factors.push(Sourced::stated(factor, line));
        return words;
    }
    let is_unit = [measure::unit, measure::scaled]
        .iter()
        .any(|unit| unit(operand.trim()).is_some());
    let is_operand = product.is_some()
        && (!words.is_empty() || constructed.is_some())
        && !operand.contains("**")
        || operand.contains(" frac ");
    if is_operand && !is_unit && operand.contains(char::is_alphanumeric) {
        conventions.doubts.push(unclear(text, line));
    }
    text
}

/// Takes the factors and the unit that open a phrase and apply to what came before, and returns the
/// words after them.
pub fn after_array<'a>(
    Phrase { line, text }: Phrase<'a>,
    is_on_last_line: bool,
    conventions: &mut Conventions,
) -> &'a str {
    let text = head(text, 200);
    let mut rest = text.trim_start();
    let after_name = rest.trim_start_matches(char::is_alphabetic);
    // The `pmatrix` that ends an array, and not the first word of “Voigt notation”.
    if rest
        .split_whitespace()
        .next()
        .is_some_and(|word| word.ends_with("matrix") || word.ends_with("array"))
    {
        rest = after_name;
    }
    let mut factor = BigRational::one();
    loop {
        rest = rest
            .trim_start_matches([' ', ')'])
            .trim_start_matches(".T")
            .trim_start();
        let sign = rest.strip_prefix('.').unwrap_or(rest);
        let Some(operand) = sign
            .strip_prefix(TIMES)
            .or_else(|| sign.strip_prefix('/'))
            .map(str::trim_start)
        else {
            break;
        };
        if sign.starts_with("/*") {
            break;
        }
        let divides = sign.starts_with('/');

        let (digits, after) = operand.split_at(number::decimal_length(operand).unwrap_or(0));
        let value = number::parse(digits)
            .ok()
            .filter(|value| !value.is_zero() && !after.starts_with('^'));
        let is_whole = is_on_last_line
            || after.trim().is_empty()
            || measure::unit(after.trim_start()).is_some();
        if let Some(power) = Factor::of_flattened(digits).filter(|_| is_whole && !divides) {
            conventions
                .doubts
                .push(Doubt::of_factor(text, line, vec![power]));
            rest = after;
        } else if let Some(value) = value.filter(|_| is_whole) {
            factor = if divides {
                factor / value
            } else {
                factor * value
            };
            rest = after;
        } else if let Some((Meaning::Known(measure), after)) =
            measure::suffix(sign, |measure| measure).filter(|_| !divides)
        {
            conventions.measure = Some(Sourced::stated(measure, line));
            rest = after;
        } else {
            conventions.doubts.extend(
                (is_on_last_line && operand.contains(char::is_alphanumeric))
                    .then(|| unclear(text, line)),
            );
            break;
        }
    }
    let term = rest
        .trim_start_matches('.')
        .strip_prefix(['+', '-', '^'])
        .map(str::trim_start);
    if is_on_last_line && term.is_some_and(number::is_number) || is_reassignment(rest) {
        conventions.doubts.push(unclear(text, line));
    }
    conventions
        .factors
        .extend((!factor.is_one()).then(|| Sourced::stated(factor, line)));
    rest
}

/// Whether a statement scales an array that was just given: `C *= 1e9`, `C = C / 10`.
fn is_reassignment(text: &str) -> bool {
    let Some((left, right)) = text.split_once('=') else {
        return false;
    };
    let is_operator = |c: char| "*/".contains(c);
    let name = left.trim_end_matches(is_operator).trim();
    let operands: Vec<&str> = right
        .split(is_operator)
        .map(|operand| operand.trim_matches([' ', '.', ';']))
        .collect();
    let is_array = name.starts_with(['C', 'c', 'S', 's'])
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    is_array && (left.ends_with(is_operator) || operands.len() > 1 && operands.contains(&name))
}
