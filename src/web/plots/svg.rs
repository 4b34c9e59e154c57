//! The canvas of every picture, and what only the page's own pictures need.

pub use crate::report::pictures::svg::*;

const DIVERGING: [Colour; 3] = [
    [96.0, 154.0, 208.0],
    [248.0, 247.0, 243.0],
    [230.0, 124.0, 84.0],
];

pub fn diverging(share: f64) -> Colour {
    blend(&DIVERGING, share)
}

/// The start of a user's text, as markup.
pub fn escaped(text: &str, most: usize) -> String {
    let start: String = text
        .chars()
        .filter(|&c| !c.is_control() && !('\u{fffe}'..='\u{ffff}').contains(&c))
        .take(most)
        .collect();
    start
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        + if text.chars().count() > most {
            "…"
        } else {
            ""
        }
}

pub const END: &str = r#"text-anchor="end""#;

/// One file of several pictures in a row.
pub fn side_by_side(pictures: &[String]) -> String {
    let placed = pictures
        .iter()
        .enumerate()
        .map(|(n, picture)| format!(r#"<svg x="{n}" width="1" height="1">{picture}</svg>"#));
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} 1">{}</svg>"#,
        pictures.len(),
        placed.collect::<Vec<_>>().concat()
    )
}
