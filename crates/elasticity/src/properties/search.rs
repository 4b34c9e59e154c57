//! Looks for the direction of an extreme, in floating point. It proves nothing: if it misses, the
//! gap between the bounds shows it.

use std::array::from_fn;

use algebra::dot;

use super::directional::{self, Attained, Directional, normal_plane};
use super::ratio::{Property, Side};
use crate::tensor::rotation::normalised;

type Vector = [f64; 3];

/// How hard to look.
#[derive(Clone, Copy)]
pub struct Effort {
    /// Directions tried on the hemisphere.
    samples: usize,
    /// How many of the peaks among them are climbed.
    peaks: usize,
    /// The most steps of one climb.
    steps: usize,
}

pub const QUICK: Effort = Effort {
    samples: 150,
    peaks: 5,
    steps: 150,
};

pub const THOROUGH: Effort = Effort {
    samples: 2500,
    peaks: 40,
    steps: 1500,
};

/// Values that differ by this share are equal but for rounding.
const ROUNDING: f64 = 1e-14;

/// The unit vectors n and m of the best value found.
pub fn best(solid: &Directional, property: Property, side: Side, effort: Effort) -> [Vector; 2] {
    let height = |n: &Vector| extreme_along(solid, property, side, n).0 * side.sign() as f64;
    let spacing = (std::f64::consts::TAU / effort.samples as f64).sqrt();
    let summits = peaks(&height, effort, spacing)
        .into_iter()
        .map(|start| climb(&height, &start, spacing / 2.0, effort.steps));

    // Of directions that are equally good, the first is kept.
    let mut n = [1.0, 0.0, 0.0];
    let mut record = height(&n);
    for candidate in simple_directions().chain(summits) {
        let value = height(&candidate);
        if value > record + ROUNDING * record.abs() {
            (n, record) = (candidate, value);
        }
    }
    [n, extreme_along(solid, property, side, &n).1]
}

/// The extreme over m, for one n. A property with no m gives n again.
fn extreme_along(solid: &Directional, property: Property, side: Side, n: &Vector) -> Attained {
    let end = usize::from(side == Side::Max);
    match (property, &solid.compliance) {
        (Property::Young, Some(s)) => (directional::young(s, n), *n),
        (Property::Compressibility, Some(s)) => (directional::compressibility(s, n), *n),
        (Property::Shear, Some(s)) => directional::shear(s, n)[end],
        (Property::Poisson, Some(s)) => directional::poisson(s, n)[end],
        (Property::WaveModulus, _) | (_, None) => directional::waves(&solid.stiffness, n)[2 * end],
    }
}

/// The axes and the diagonals of a cube, where a normal form often has its extremes.
fn simple_directions() -> impl Iterator<Item = Vector> {
    let indices: [[i8; 3]; 6] = [
        [0, 1, 0],
        [0, 0, 1],
        [1, 1, 0],
        [1, 0, 1],
        [0, 1, 1],
        [1, 1, 1],
    ];
    indices.into_iter().map(|n| normalised(n.map(f64::from)))
}

/// The highest points of a Fibonacci spiral that have no higher neighbour.
fn peaks(height: &impl Fn(&Vector) -> f64, effort: Effort, spacing: f64) -> Vec<Vector> {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let sample = |k: usize| {
        let z = (k as f64 + 0.5) / effort.samples as f64;
        let (sin, cos) = libm::sincos(GOLDEN_ANGLE * k as f64);
        let radius = (1.0 - z * z).sqrt();
        let n = [radius * cos, radius * sin, z];
        (height(&n), n)
    };
    let mut samples: Vec<(f64, Vector)> = (0..effort.samples).map(sample).collect();
    samples.sort_by(|a, b| b.0.total_cmp(&a.0));

    let nearness = libm::cos(1.3 * spacing);
    let is_peak = |&k: &usize| {
        let is_far = |higher: &(f64, Vector)| dot(&higher.1, &samples[k].1).abs() < nearness;
        samples[..k].iter().all(is_far)
    };
    let places = (0..samples.len()).filter(is_peak).take(effort.peaks);
    places.map(|k| samples[k].1).collect()
}

/// Nelder and Mead's method on the sphere. It needs no derivative, and there is none where two
/// waves or two moduli meet.
fn climb(height: &impl Fn(&Vector) -> f64, start: &Vector, size: f64, steps: usize) -> Vector {
    let vertex = |vector: Vector| {
        let n = normalised(vector);
        (height(&n), n)
    };
    let towards = |from: &Vector, to: &Vector, share: f64| {
        vertex(from_fn(|i| from[i] + share * (to[i] - from[i])))
    };
    let [u, v] = normal_plane(start);
    let mut triangle = [[0.0; 3], u, v].map(|side| vertex(from_fn(|i| start[i] + size * side[i])));
    for _ in 0..steps {
        triangle.sort_by(|a, b| b.0.total_cmp(&a.0));
        let [best, middle, worst] = triangle;
        if best.0 - worst.0 <= ROUNDING * best.0.abs() {
            break;
        }
        let centre = from_fn(|i| best.1[i].midpoint(middle.1[i]));
        let reflected = towards(&centre, &worst.1, -1.0);
        triangle[2] = if reflected.0 > best.0 {
            let expanded = towards(&centre, &worst.1, -2.0);
            std::cmp::max_by(reflected, expanded, |a, b| a.0.total_cmp(&b.0))
        } else if reflected.0 > middle.0 {
            reflected
        } else {
            let contracted = towards(&centre, &worst.1, 0.5);
            if contracted.0 > worst.0 {
                contracted
            } else {
                triangle[1] = towards(&best.1, &middle.1, 0.5);
                towards(&best.1, &worst.1, 0.5)
            }
        };
    }
    triangle.sort_by(|a, b| b.0.total_cmp(&a.0));
    triangle[0].1
}
