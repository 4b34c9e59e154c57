//! A canvas that writes SVG. Ink is `currentColor`, so a picture follows the page's theme.

use std::fmt::Write;

use algebra::Decimal;

pub type Point = [f64; 2];
pub type Colour = [f64; 3];

/// Every picture is this wide, so that their type is of one size.
pub const WIDTH: f64 = 600.0;

/// Coordinates are written as whole numbers of this fraction of a unit.
pub const GRAIN: f64 = 5.0;

/// Stands out on light paper and on dark.
pub const ACCENT: &str = "#d9541e";

/// From dark blue to yellow, with a lightness that only rises, so that it survives grey print.
const SEQUENTIAL: [Colour; 5] = [
    [38.0, 44.0, 104.0],
    [40.0, 100.0, 150.0],
    [56.0, 154.0, 150.0],
    [146.0, 200.0, 126.0],
    [250.0, 232.0, 140.0],
];
const DIVERGING: [Colour; 3] = [
    [96.0, 154.0, 208.0],
    [248.0, 247.0, 243.0],
    [230.0, 124.0, 84.0],
];

fn blend(stops: &[Colour], share: f64) -> Colour {
    let position = share.clamp(0.0, 1.0) * (stops.len() - 1) as f64;
    let index = (position as usize).min(stops.len() - 2);
    std::array::from_fn(|i| {
        stops[index][i] + (stops[index + 1][i] - stops[index][i]) * (position - index as f64)
    })
}

pub fn sequential(share: f64) -> Colour {
    blend(&SEQUENTIAL, share)
}

pub fn diverging(share: f64) -> Colour {
    blend(&DIVERGING, share)
}

pub fn hex(colour: Colour) -> String {
    format!(
        "#{:06x}",
        colour
            .iter()
            .fold(0, |code, &channel| code << 8 | u32::from(channel as u8))
    )
}

pub fn figure(value: f64, digits: usize) -> String {
    Decimal::of_float(value, digits)
        .trimmed()
        .to_string()
        .replace('-', "−")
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

fn grains(length: f64) -> i32 {
    (length * GRAIN).round() as i32
}

/// The data of a path through the points.
pub fn polyline(points: &[Point]) -> String {
    points.iter().fold("M".to_owned(), |mut data, &[x, y]| {
        _ = write!(data, "{} {} ", grains(x), grains(y));
        data
    })
}

#[derive(Default)]
pub struct Canvas(String);

impl Canvas {
    pub fn raw(&mut self, markup: &str) {
        self.0 += markup;
    }

    /// The stroke of the same colour closes the seams between neighbours.
    pub fn fill(&mut self, data: &str, colour: &str) {
        _ = write!(
            self.0,
            r#"<path d="{data}z" fill="{colour}" stroke="{colour}"/>"#
        );
    }

    pub fn rectangle(&mut self, [x, y]: Point, [width, height]: Point, colour: Colour) {
        self.fill(
            &polyline(&[
                [x, y],
                [x + width, y],
                [x + width, y + height],
                [x, y + height],
            ]),
            &hex(colour),
        );
    }

    pub fn line(&mut self, points: &[Point], colour: &str, width: f64, dashed: bool) {
        let (data, dashes) = (
            polyline(points),
            if dashed {
                r#" stroke-dasharray="30 25""#
            } else {
                ""
            },
        );
        _ = write!(
            self.0,
            r#"<path d="{data}" fill="none" stroke="{colour}" stroke-width="{}"{dashes}/>"#,
            grains(width)
        );
    }

    pub fn circle(&mut self, [x, y]: Point, radius: f64, attributes: &str) {
        _ = write!(
            self.0,
            r#"<circle cx="{}" cy="{}" r="{}" {attributes}/>"#,
            grains(x),
            grains(y),
            grains(radius)
        );
    }

    /// Text that is centred on the point, unless `attributes` give another anchor.
    pub fn text(&mut self, [x, y]: Point, text: &str, attributes: &str) {
        _ = write!(
            self.0,
            r#"<text x="{}" y="{}" {attributes}>{text}</text>"#,
            grains(x),
            grains(y + 6.5)
        );
    }

    /// A colour scale in so many steps, with its title above `y` and its figures below.
    pub fn scale(
        &mut self,
        y: f64,
        title: &str,
        [low, high]: [f64; 2],
        steps: usize,
        colour: fn(f64) -> Colour,
    ) {
        let (left, length) = (110.0, WIDTH - 220.0);
        for step in 0..steps {
            let width = length / steps as f64;
            self.rectangle(
                [left + step as f64 * width, y],
                [width, 12.0],
                colour((step as f64 + 0.5) / steps as f64),
            );
        }
        self.text([WIDTH / 2.0, y - 16.0], title, "");
        for share in [0.0, 0.5, 1.0] {
            self.text(
                [left + share * length, y + 28.0],
                &figure(low + share * (high - low), 3),
                "",
            );
        }
    }

    pub fn finish(self, height: f64, label: &str) -> String {
        const ROOT: &str = r#"svg xmlns="http://www.w3.org/2000/svg""#;
        const FONT: &str = r#"font-family="sans-serif" font-size="95" text-anchor="middle""#;
        const PAINT: &str = r#"fill="currentColor" stroke-width="3" stroke-linejoin="round""#;
        let frame = format!(r#"viewBox="0 0 {} {}""#, grains(WIDTH), grains(height));
        let meaning = format!(r#"role="img" aria-label="{label}""#);
        format!("<{ROOT} {frame} {meaning} {FONT} {PAINT}>{}</svg>", self.0)
    }
}

pub const START: &str = r#"text-anchor="start""#;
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

/// A title with its unit, if there is one.
pub fn with_unit(title: &str, unit: &str) -> String {
    if unit.is_empty() {
        title.into()
    } else {
        format!("{title} ({unit})")
    }
}
