//! A function of direction as filled contours, in stereographic projection along x₃.

use std::array::from_fn;

use elasticity::tensor::rotation::normalised;

use super::space::Vector;
use super::svg::{self, Canvas, Point, WIDTH};

const CENTRE: Point = [WIDTH / 2.0, 250.0];
const RADIUS: f64 = 215.0;
pub const LEVELS: usize = 12;

/// Samples along each side of a square whose outermost ring lies outside the disc.
const SIDE: usize = 71;

/// A sample's place, in radii of the disc.
fn coordinates(sample: usize) -> Point {
    [sample % SIDE, sample / SIDE]
        .map(|step| (2.0 * step as f64 - (SIDE - 1) as f64) / (SIDE - 3) as f64)
}

/// From radii of the disc.
pub fn on_canvas([x, y]: Point) -> Point {
    [CENTRE[0] + RADIUS * x, CENTRE[1] - RADIUS * y]
}

/// The direction at a place that is given in radii of the disc.
pub fn direction([x, y]: Point) -> Vector {
    normalised([2.0 * x, 2.0 * y, 1.0 - x * x - y * y])
}

/// The values of a function that is not negative, and −1 on the outermost ring.
pub fn sampled(function: &dyn Fn(&Vector) -> f64) -> Vec<f64> {
    let value = |sample: usize| {
        let [x, y] = coordinates(sample);
        if x.abs().max(y.abs()) > 1.001 {
            -1.0
        } else {
            function(&direction([x, y]))
        }
    };
    (0..SIDE * SIDE).map(value).collect()
}

/// The outlines of the region above `level`, by marching squares. The outermost samples must be
/// below it.
fn region(values: &[f64], level: f64) -> String {
    // An edge is numbered by twice its first sample, plus 1 if it is upright.
    let mut next = vec![None; 2 * values.len()];
    for first in (0..SIDE * (SIDE - 1)).filter(|sample| sample % SIDE < SIDE - 1) {
        let above =
            [first, first + 1, first + 1 + SIDE, first + SIDE].map(|sample| values[sample] > level);
        let edges = [2 * first, 2 * first + 3, 2 * (first + SIDE), 2 * first + 1];
        for side in (0..4).filter(|&side| above[side] && !above[(side + 1) % 4]) {
            next[edges[side]] = (1..4)
                .map(|turn| (side + turn) % 4)
                .find(|&other| above[(other + 1) % 4])
                .map(|other| edges[other]);
        }
    }
    let crossing = |edge: usize| {
        let (a, b) = (
            edge / 2,
            edge / 2 + if edge.is_multiple_of(2) { 1 } else { SIDE },
        );
        let share = (level - values[a]) / (values[b] - values[a]);
        on_canvas(from_fn(|i| {
            coordinates(a)[i] + share * (coordinates(b)[i] - coordinates(a)[i])
        }))
    };
    let mut data = String::new();
    for start in 0..next.len() {
        let (mut edge, mut outline) = (start, Vec::new());
        while let Some(following) = next[edge].take() {
            outline.push(crossing(edge));
            edge = following;
        }
        if !outline.is_empty() {
            data = data + &svg::polyline(&outline) + "z";
        }
    }
    data
}

/// The outlines of the regions above each level but the lowest.
pub fn regions(values: &[f64], [low, high]: [f64; 2]) -> Vec<String> {
    (1..LEVELS)
        .map(|level| region(values, low + (high - low) * level as f64 / LEVELS as f64))
        .collect()
}

/// No two discs of a page or a file may have the same `id`.
pub fn paint(canvas: &mut Canvas, id: &str, regions: &[String]) {
    let colour = |level: usize| svg::hex(svg::sequential((level as f64 + 0.5) / LEVELS as f64));
    canvas.raw(&format!(r#"<clipPath id="{id}">"#));
    canvas.circle(CENTRE, RADIUS, "");
    canvas.raw(&format!(r#"</clipPath><g clip-path="url(#{id})">"#));
    canvas.circle(CENTRE, RADIUS, &format!(r#"fill="{}""#, colour(0)));
    regions
        .iter()
        .zip(1..)
        .filter(|region| !region.0.is_empty())
        .for_each(|(data, level)| canvas.fill(data, &colour(level)));
    canvas.raw("</g>");
    canvas.circle(
        CENTRE,
        RADIUS,
        r#"fill="none" stroke="currentColor" stroke-width="6""#,
    );
    for (place, name) in [([1.12, 0.0], "x₁"), ([0.0, 1.1], "x₂")] {
        canvas.text(on_canvas(place), name, "");
    }
}
