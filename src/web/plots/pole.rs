//! François's pole figure: for each normal n, the distance to the tensors with that mirror plane.

use std::array::from_fn;
use std::f64::consts::TAU;

use algebra::dot;
use elasticity::symmetry::Class;
use elasticity::tensor::rotation::normalised;
use elasticity::tensor::voigt::{self, MULTIPLICITY, PAIRS, index};
use elasticity::tensor::{Matrix3, Voigt};

use super::svg::{self, ACCENT, Canvas, Point, WIDTH};
use crate::report::pictures::disc::{self, LEVELS, on_canvas};

/// The norm of the part of E that a mirror reverses: the components with one index along n, or
/// three.
fn mirror_distance(e: &Voigt<f64>, n: &[f64; 3]) -> f64 {
    let (mut squares, mut acoustic, mut v) = (0.0, [[0.0; 3]; 3], [0.0; 3]);
    for (row, [i, j]) in PAIRS.into_iter().enumerate() {
        // t holds E_ijkl·n_l for each k.
        let (entries, count) = (&e[row], MULTIPLICITY[row] as f64);
        let t = [0, 1, 2].map(|k| {
            entries[index(k, 0)] * n[0] + entries[index(k, 1)] * n[1] + entries[index(k, 2)] * n[2]
        });
        let along = t[0] * n[0] + t[1] * n[1] + t[2] * n[2];
        squares += count * (t[0] * t[0] + t[1] * t[1] + t[2] * t[2] - along * along);
        for k in 0..3 {
            acoustic[j][k] += t[k] * n[i];
            acoustic[i][k] += (count - 1.0) * t[k] * n[j];
            v[k] += count * t[k] * n[i] * n[j];
        }
    }
    let acoustic = acoustic.as_flattened();
    2.0 * (squares - 2.0 * dot(acoustic, acoustic) + 4.0 * dot(&v, &v) - 2.0 * dot(&v, n).powi(2))
        .max(0.0)
        .sqrt()
}

/// The filled contours, which do not depend on the fit, and the greatest relative distance.
#[derive(Clone, Debug, PartialEq)]
pub struct Contours(Vec<String>, f64);

impl Contours {
    pub fn new(e: &Voigt<f64>) -> Self {
        let norm = voigt::inner(e, e).sqrt();
        let values = disc::sampled(&|n| mirror_distance(e, n) / norm);
        // Below this, there is only rounding.
        let top = values.iter().fold(1e-5, |top, &value| value.max(top));
        Self(disc::regions(&values, [0.0, top]), top)
    }
}

/// A plane normal distribution has 95% of its weight within so many standard deviations.
const RING_DEVIATIONS: f64 = 2.448;

/// A ring is enlarged by a round factor until its longer half-axis reaches so many radians, which
/// clears the mark inside it.
const LEAST_RING: f64 = 0.12;

/// The place of a direction that is given in the frame of the fit, on the side of the sphere that
/// `centre` is on.
fn projected(direction: &[f64; 3], centre: &[f64; 3], axes: &Matrix3<f64>) -> Point {
    let in_input =
        |v: &[f64; 3]| -> [f64; 3] { from_fn(|k| (0..3).map(|i| v[i] * axes[i][k]).sum()) };
    let [x, y, z] = normalised(in_input(direction));
    on_canvas([x, y].map(|t| t / (z + in_input(centre)[2].signum())))
}

/// Around each of the class's axes, the region that holds it with a chance of 95%, given the
/// covariance of the fit's turn.
fn rings(canvas: &mut Canvas, class: Class, axes: &Matrix3<f64>, turn: &Matrix3<f64>) {
    const STEPS: u8 = 48;
    let extent = RING_DEVIATIONS * (0..3).map(|i| turn[i][i]).fold(0.0, f64::max).sqrt();
    if extent == 0.0 {
        return;
    }
    let tens = 10f64.powf((LEAST_RING / extent).log10().floor().max(0.0));
    let magnification = [1.0, 2.0, 5.0, 10.0]
        .map(|step| step * tens)
        .into_iter()
        .find(|m| m * extent >= LEAST_RING)
        .unwrap_or(tens);
    for (axis, _) in class
        .marked_directions()
        .into_iter()
        .filter(|(_, is_axis)| *is_axis)
    {
        let row = axis.iter().position(|&x| x > 0.5).unwrap_or(0);
        let (a, b) = ((row + 1) % 3, (row + 2) % 3);
        // The Cholesky factor of the covariance of the turns about the other two axes.
        let first = turn[a][a].sqrt();
        let mixed = if first > 0.0 { turn[a][b] / first } else { 0.0 };
        let second = (turn[b][b] - mixed * mixed).max(0.0).sqrt();
        let point = |step: u8| {
            let (sine, cosine) = (TAU * f64::from(step) / f64::from(STEPS)).sin_cos();
            let [about_a, about_b] = [first * cosine, mixed * cosine + second * sine]
                .map(|x| x * RING_DEVIATIONS * magnification);
            let mut tilted = axis;
            (tilted[a], tilted[b]) = (about_b, -about_a);
            projected(&tilted, &axis, axes)
        };
        let outline = svg::polyline(&(0..STEPS).map(point).collect::<Vec<_>>());
        canvas.raw(&format!(
            r#"<path class="ring" d="{outline}z" fill="none" stroke="{ACCENT}" stroke-width="14"/>"#
        ));
    }
    let ink = format!(r#"{} fill="{ACCENT}""#, svg::END);
    canvas.text([WIDTH - 10.0, 20.0], "ring: 95%", &ink);
    if magnification > 1.0 {
        canvas.text(
            [WIDTH - 10.0, 48.0],
            &format!("enlarged ×{}", svg::figure(magnification, 1)),
            &ink,
        );
    }
}

/// `turn` is the covariance of the axes, where it is known.
pub fn picture(
    Contours(regions, top): &Contours,
    class: Class,
    axes: Option<&Matrix3<f64>>,
    turn: Option<&Matrix3<f64>>,
) -> String {
    let mut canvas = Canvas::default();
    disc::paint(&mut canvas, "disc", regions);
    let mark = |canvas: &mut Canvas, [x, y]: Point, is_axis: bool| {
        let ink = r##"fill="#fff" stroke="#000" stroke-width="8""##;
        if is_axis {
            let square = svg::polyline(&[
                [x - 8.0, y - 8.0],
                [x + 8.0, y - 8.0],
                [x + 8.0, y + 8.0],
                [x - 8.0, y + 8.0],
            ]);
            canvas.raw(&format!(r#"<path class="normal" d="{square}z" {ink}/>"#));
        } else {
            canvas.circle([x, y], 7.0, &format!(r#"class="normal" {ink}"#));
        }
    };
    if let Some(axes) = axes {
        let directions = class.marked_directions();
        for (direction, is_axis) in &directions {
            mark(&mut canvas, projected(direction, direction, axes), *is_axis);
        }
        if let Some(turn) = turn {
            rings(&mut canvas, class, axes, turn);
        }
        let [chief, other] = if class == Class::Cubic {
            ["□ ⟨100⟩", "○ ⟨110⟩"]
        } else {
            ["□ axis", "○ mirror"]
        };
        canvas.text([10.0, 20.0], chief, svg::START);
        if directions.iter().any(|(_, is_axis)| !is_axis) {
            canvas.text([10.0, 48.0], other, svg::START);
        }
    }
    canvas.scale(
        515.0,
        "Relative distance to a mirror plane",
        [0.0, *top],
        LEVELS,
        svg::sequential,
    );
    canvas.finish(560.0, "Pole figure of the distance to a mirror plane")
}

#[cfg(test)]
mod tests {
    use elasticity::tensor::{map, matrix};

    use super::*;
    use crate::testing::case;

    #[test]
    fn the_distance_is_half_that_to_the_mirror_image() {
        let e = map(&case("paper-single").hooke().matrix, |x| {
            algebra::Decimal::of(x, 9).to_f64()
        });
        for n in [[1.0, 0.0, 0.0], [0.3, -0.5, 0.8], [-2.0, 1.0, 0.1]].map(normalised) {
            let image = voigt::turned(
                &matrix(|i, j| f64::from(u8::from(i == j)) - 2.0 * n[i] * n[j]),
                &e,
            );
            let half = matrix(|i, j| (e[i][j] - image[i][j]) / 2.0);
            assert!((mirror_distance(&e, &n) - voigt::inner(&half, &half).sqrt()).abs() < 1e-9);
        }
    }
}
