//! A canvas that writes SVG. Ink is `currentColor`, so a picture follows the page's theme.

use std::fmt::Write;

use algebra::Decimal;

pub type Point = [f64; 2];
pub type Colour = [f64; 3];

/// A picture of this width is shown two abreast, with type of the page's size.
pub const WIDTH: f64 = 600.0;

/// Coordinates are written as whole numbers of this fraction of a unit.
pub const GRAIN: f64 = 5.0;

/// Stands out on light paper and on dark.
pub const ACCENT: &str = "#d9541e";

/// Keeps a label legible where it lies over a drawing.
pub const HALO: &str = r#"stroke="Canvas" stroke-width="16" paint-order="stroke""#;

pub const BOLD: &str = r#"font-weight="bold""#;

pub const AXIS_NAMES: [&str; 3] = ["x₁", "x₂", "x₃"];

/// From dark blue to yellow, with a lightness that only rises, so that it survives grey print.
const SEQUENTIAL: [Colour; 5] = [
    [38.0, 44.0, 104.0],
    [40.0, 100.0, 150.0],
    [56.0, 154.0, 150.0],
    [146.0, 200.0, 126.0],
    [250.0, 232.0, 140.0],
];

pub fn blend(stops: &[Colour], share: f64) -> Colour {
    let position = share.clamp(0.0, 1.0) * (stops.len() - 1) as f64;
    let index = (position as usize).min(stops.len() - 2);
    std::array::from_fn(|i| {
        stops[index][i] + (stops[index + 1][i] - stops[index][i]) * (position - index as f64)
    })
}

pub fn sequential(share: f64) -> Colour {
    blend(&SEQUENTIAL, share)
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

/// How many digits tell the ends of a range, and its middle, apart.
pub fn digits_to_tell([low, high]: [f64; 2]) -> usize {
    let closeness = low.abs().max(high.abs()) / (high - low);
    if closeness < 1e6 {
        3.max(closeness.log10() as usize + 2)
    } else {
        3
    }
}

/// A range that was found by sampling, in words.
pub fn about(range: [f64; 2]) -> String {
    let [low, high] = range.map(|end| figure(end, digits_to_tell(range)));
    if low == high {
        format!("about {low}")
    } else {
        format!("about {low} to {high}")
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

    /// A triangle that points up at a greatest value, and down at a least.
    pub fn extreme(&mut self, [x, y]: Point, is_greatest: bool) {
        let (class, rise) = if is_greatest {
            ("greatest", 10.0)
        } else {
            ("least", -10.0)
        };
        let base = y + rise / 2.0;
        let data = polyline(&[[x, y - rise], [x + 9.0, base], [x - 9.0, base]]);
        _ = write!(
            self.0,
            r##"<path class="{class}" d="{data}z" fill="#fff" stroke="#000" stroke-width="9"/>"##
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
        let digits = digits_to_tell([low, high]);
        for share in [0.0, 0.5, 1.0] {
            self.text(
                [left + share * length, y + 28.0],
                &figure(low + share * (high - low), digits),
                "",
            );
        }
    }

    #[cfg(feature = "web")]
    pub fn finish(self, height: f64, label: &str) -> String {
        self.finish_sized([WIDTH, height], label)
    }

    pub fn finish_sized(self, [width, height]: Point, label: &str) -> String {
        const ROOT: &str = r#"svg xmlns="http://www.w3.org/2000/svg""#;
        const FONT: &str = r#"font-family="sans-serif" font-size="95" text-anchor="middle""#;
        const PAINT: &str = r#"fill="currentColor" stroke-width="3" stroke-linejoin="round""#;
        let frame = format!(r#"viewBox="0 0 {} {}""#, grains(width), grains(height));
        let meaning = format!(r#"role="img" aria-label="{label}""#);
        format!("<{ROOT} {frame} {meaning} {FONT} {PAINT}>{}</svg>", self.0)
    }
}

pub const START: &str = r#"text-anchor="start""#;

/// A title with its unit, if there is one.
pub fn with_unit(title: &str, unit: &str) -> String {
    if unit.is_empty() {
        title.into()
    } else {
        format!("{title} ({unit})")
    }
}
