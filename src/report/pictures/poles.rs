//! Pole figures of the waves: the speed of the fastest, and the splitting of the other two.

use std::array::from_fn;
use std::f64::consts::TAU;

use elasticity::tensor::rotation::normalised;

use super::disc::{self, LEVELS};
use super::field::Field;
use super::radial::range;
use super::space::Vector;
use super::svg::{self, BOLD, Canvas, Point, WIDTH};

pub const SIZE: Point = [WIDTH, 590.0];

/// Below this many percent the two shear waves are one, and have no polarisation of their own.
const LEAST_SPLITTING: f64 = 1e-4;

const TICK_RINGS: u8 = 5;
const HALF_TICK: f64 = 12.0;

/// The difference of the two slower waves' speeds, in percent of their mean.
pub fn splitting(field: &Field, n: &Vector) -> f64 {
    let speeds = field.at(n);
    (200.0 * (speeds[1] - speeds[0]) / (speeds[1] + speeds[0])).max(0.0)
}

pub fn fastest(field: &Field, n: &Vector) -> f64 {
    field.at(n)[2]
}

/// Of a direction with x₃ ≥ 0, or nearly so.
fn projected([x, y, z]: Vector) -> Point {
    disc::on_canvas([x / (1.0 + z), y / (1.0 + z)])
}

/// On rings about the centre, the polarisation of the faster shear wave, as the projection shows
/// a small step along it.
fn polarisations(canvas: &mut Canvas, field: &Field) {
    for ring in 0..=TICK_RINGS {
        let (radius, count) = (
            0.93 * f64::from(ring) / f64::from(TICK_RINGS),
            (6 * ring).max(1),
        );
        for step in 0..count {
            let (sine, cosine) = (TAU * f64::from(step) / f64::from(count)).sin_cos();
            let n = disc::direction([radius * cosine, radius * sine]);
            if splitting(field, &n) < LEAST_SPLITTING {
                continue;
            }
            let polarisation = field.polarisations(&n)[1];
            let moved = projected(normalised(from_fn(|i| n[i] + 1e-4 * polarisation[i])));
            let middle = projected(n);
            let along = normalised([moved[0] - middle[0] + 1e-12, moved[1] - middle[1]]);
            let ends = [-HALF_TICK, HALF_TICK].map(|t| from_fn(|i| middle[i] + t * along[i]));
            canvas.line(&ends, "#fff", 4.5, false);
            canvas.line(&ends, "#000", 2.0, false);
        }
    }
}

/// A panel for each tensor, on one scale. `id` tells its discs from others on a page.
pub fn panels(
    fields: &[Field],
    [id, title]: [&str; 2],
    value: fn(&Field, &Vector) -> f64,
    has_polarisations: bool,
) -> Vec<String> {
    let samples: Vec<Vec<f64>> = fields
        .iter()
        .map(|field| disc::sampled(&|n| value(field, n)))
        .collect();
    let own_range = |values: &Vec<f64>| range(&mut values.iter().copied().filter(|&x| x >= 0.0));
    let [low, high] = range(&mut samples.iter().flat_map(own_range));
    // Rounding is not to be drawn as a pattern.
    let scale = if has_polarisations {
        [0.0, high.max(100.0 * LEAST_SPLITTING)]
    } else {
        [low, high.max(1.001 * low)]
    };

    let panel = |(field, values): (&Field, &Vec<f64>)| {
        let mut canvas = Canvas::default();
        let id = format!("{id}-{}", if field.is_fit { "fit" } else { "input" });
        canvas.raw(&format!(
            r#"<g transform="translate(0 {})">"#,
            34.0 * svg::GRAIN
        ));
        disc::paint(&mut canvas, &id, &disc::regions(values, scale));
        let mut ends = own_range(values);
        if has_polarisations {
            polarisations(&mut canvas, field);
            ends = ends.map(|percent| (10.0 * percent).round() / 10.0);
        } else if let Some([_, n]) = field.extremes {
            canvas.extreme(projected(n.map(|x| x * n[2].signum())), true);
        }
        canvas.scale(512.0, title, scale, LEVELS, svg::sequential);
        canvas.raw("</g>");
        let heading = format!("{}: {}", field.name, svg::about(ends));
        canvas.text([WIDTH / 2.0, 12.0], &heading, BOLD);
        canvas.finish_sized(SIZE, &format!("Pole figure. {title}. {heading}."))
    };
    fields.iter().zip(&samples).map(panel).collect()
}
