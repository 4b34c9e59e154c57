//! Formulas as MathML, from a short notation.
//!
//! ```text
//! row  = { term }
//! term = atom [ "_" atom ] [ "^" atom ] [ "/" atom ]
//! atom = number | letter | operator | "{" row "}" | "\"" text "\""
//! ```

use std::iter::Peekable;
use std::str::Chars;

type Source<'a> = Peekable<Chars<'a>>;

fn atom(source: &mut Source<'_>) -> String {
    let Some(first) = source.next() else {
        return String::new();
    };
    let mut run =
        |takes: fn(&char) -> bool| std::iter::from_fn(|| source.next_if(takes)).collect::<String>();
    match first {
        '{' => format!("<mrow>{}</mrow>", row(source)),
        '"' => format!(
            "<mtext>{}</mtext>",
            source.take_while(|&c| c != '"').collect::<String>()
        ),
        '0'..='9' => format!(
            "<mn>{first}{}</mn>",
            run(|&c| c.is_ascii_digit() || c == '.')
        ),
        '-' => "<mo>−</mo>".into(),
        ':' => format!("<mo>:{}</mo>", run(|&c| c == ':')),
        '(' | ')' => format!(r#"<mo stretchy="false">{first}</mo>"#),
        // The style sheet slants it. A browser would take a letter that only a mathematical font
        // has.
        _ if first.is_alphabetic() => format!(r#"<mi mathvariant="normal">{first}</mi>"#),
        _ => format!("<mo>{first}</mo>"),
    }
}

fn row(source: &mut Source<'_>) -> String {
    let mut terms = String::new();
    while source.peek().is_some() && source.next_if_eq(&'}').is_none() {
        let mut term = atom(source);
        let [below, above, under] =
            ['_', '^', '/'].map(|mark| source.next_if_eq(&mark).map(|_| atom(source)));
        term = match (below, above) {
            (Some(below), Some(above)) => format!("<msubsup>{term}{below}{above}</msubsup>"),
            (Some(below), None) => format!("<msub>{term}{below}</msub>"),
            (None, Some(above)) => format!("<msup>{term}{above}</msup>"),
            (None, None) => term,
        };
        if let Some(under) = under {
            term = format!("<mfrac>{term}{under}</mfrac>");
        }
        terms += &term;
    }
    terms
}

fn parsed(notation: &str) -> String {
    row(&mut notation.chars().peekable())
}

/// The notation is the program's own: no user's text may enter it.
pub fn formula(notation: &str) -> String {
    format!(r#"<math displaystyle="true">{}</math>"#, parsed(notation))
}

/// `name` = a matrix of numbers.
pub fn matrix<T, const N: usize>(
    name: &str,
    rows: &[[T; N]; N],
    write: impl Fn(&T) -> String,
) -> String {
    let rows = rows.iter().map(|row| {
        row.iter()
            .flat_map(|entry| {
                [
                    "<mtd>".into(),
                    parsed(&number(&write(entry))),
                    "</mtd>".into(),
                ]
            })
            .collect::<String>()
    });
    format!(
        "<math>{}<mo>=</mo><mtable displaystyle=true><mtr>{}</mtr></mtable></math>",
        parsed(name),
        rows.collect::<Vec<_>>().join("</mtr><mtr>")
    )
}

/// The notation of an integer, a fraction or a decimal.
pub fn number(written: &str) -> String {
    written
        .split_once('e')
        .map_or(written.into(), |(mantissa, exponent)| {
            format!("{mantissa}×10^{{{exponent}}}")
        })
}

/// An equation as computer algebra writes it, term by term, so that it can break across lines.
pub fn equation(polynomial: &str) -> String {
    let mut notation = polynomial
        .replace('*', "")
        .replace('+', "\n+")
        .replace('-', "\n-");
    for (written, set) in [
        ("X", "X_"),
        ("Y", "Y_"),
        ("Z", "Z_"),
        ("L", "Λ_"),
        ("n", "n_"),
        ("eps", "ε"),
    ] {
        notation = notation.replace(written, set);
    }
    sum(notation
        .lines()
        .filter(|term| !term.is_empty())
        .map(Into::into))
}

/// Terms that each start with their sign, but for a positive first one, and then “= 0”.
pub fn sum(terms: impl Iterator<Item = String>) -> String {
    let spaced = terms
        .chain(["=0".into()])
        .enumerate()
        .map(|(n, term)| formula(&[if n == 0 { "" } else { "{}" }, &term].concat()));
    spaced.collect::<Vec<_>>().join("<wbr>")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scripts_bind_more_tightly_than_fractions() {
        assert_eq!(
            parsed("-a_1^2/{2.5b}").replace(r#" mathvariant="normal""#, ""),
            "<mo>−</mo><mfrac><msubsup><mi>a</mi><mn>1</mn><mn>2</mn></msubsup><mrow><mn>2.5</\
             mn><mi>b</mi></mrow></mfrac>"
        );
    }
}
