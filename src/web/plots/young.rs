//! Young's modulus by direction, as a surface.

use std::array::from_fn;

use algebra::dot;
use elasticity::tensor::rotation::{IDENTITY, normalised};
use elasticity::tensor::voigt::{self, PAIRS};
use elasticity::tensor::{Matrix3, Voigt};
use nalgebra::Matrix6;

use super::raster::{Raster, Vertex};
use super::svg::{self, ACCENT, AXIS_NAMES, BOLD, Canvas, GRAIN, HALO, Point, WIDTH};
use crate::report::pictures::space::{self, LIGHT, Vector, View, seen};

/// The sphere of directions is a blown-up cube, with this many cells along each edge.
const CELLS: usize = 48;

const CENTRE: Point = [WIDTH / 2.0, 250.0];
const RADIUS: f64 = 190.0;

/// The surface is painted in a square about the centre, with this half-width. `www/style.css`
/// places it.
const HALF_SIDE: f64 = 200.0;

/// Twice the size at which it is usually shown, which smooths its outline.
const PIXELS_PER_UNIT: f64 = 1.8;

/// Of the painted square, in pixels.
pub const SIDE: usize = (2.0 * HALF_SIDE * PIXELS_PER_UNIT) as usize;

/// The surface in one direction.
#[derive(Clone, Copy, Debug)]
struct Node {
    direction: Vector,
    modulus: f64,
    normal: Vector,
}

#[derive(Clone, Debug)]
pub struct Surface {
    stiffness: Voigt<f64>,
    nodes: Vec<Node>,
    /// The least and the greatest modulus at a node.
    pub range: [f64; 2],
}

/// The stiffness decides the thousands of nodes.
impl PartialEq for Surface {
    fn eq(&self, other: &Self) -> bool {
        self.stiffness == other.stiffness
    }
}

impl Surface {
    /// `None` unless the stiffness is positive definite in floating point.
    pub fn new(stiffness: &Voigt<f64>) -> Option<Self> {
        let compliance = Matrix6::from(*stiffness).cholesky()?.inverse().into();
        let nodes: Vec<Node> = space::mesh(CELLS)
            .into_iter()
            .map(|direction| node(&compliance, direction))
            .collect();
        let range = nodes.iter().fold([f64::MAX, 0.0], |[low, high], node| {
            [low.min(node.modulus), node.modulus.max(high)]
        });
        (range[0] > 0.0 && range[1].is_finite()).then_some(Self {
            stiffness: *stiffness,
            nodes,
            range,
        })
    }

    fn painted(&self, frame: &Matrix3<f64>, high: f64) -> Raster {
        let vertex = |node: &Node| {
            let light = 0.72 + 0.28 * dot(&seen(frame, &node.normal, 1.0), &LIGHT);
            Vertex {
                position: in_pixels(&seen(frame, &node.direction, RADIUS * node.modulus / high)),
                colour: svg::sequential(node.modulus / high).map(|channel| channel * light),
            }
        };
        let vertices: Vec<Vertex> = self.nodes.iter().map(vertex).collect();
        let mut raster = Raster::new(SIDE);
        for corners in space::cells(CELLS) {
            let [a, b, c, d] = corners.map(|corner| &vertices[corner]);
            raster.triangle([a, b, c]);
            raster.triangle([a, c, d]);
        }
        raster
    }
}

/// The modulus E is the reciprocal of the strain along n under a unit tension along n.
/// With ε that whole strain, the normal of the surface is along 4E·ε·n − 3n.
fn node(compliance: &Voigt<f64>, n: Vector) -> Node {
    let stress = PAIRS.map(|[i, j]| n[i] * n[j]);
    let engineering_strain = compliance.map(|row| dot(&row, &stress));
    let modulus = 1.0 / dot(&stress, &engineering_strain);
    let strain = |i: usize, j: usize| {
        engineering_strain[voigt::index(i, j)] * if i == j { 1.0 } else { 0.5 }
    };
    let normal =
        from_fn(|i| 4.0 * modulus * (0..3).map(|j| strain(i, j) * n[j]).sum::<f64>() - 3.0 * n[i]);
    Node {
        direction: n,
        modulus,
        normal: normalised(normal),
    }
}

fn in_pixels([right, up, near]: &Vector) -> Vector {
    [HALF_SIDE + right, HALF_SIDE - up, *near].map(|length| length * PIXELS_PER_UNIT)
}

/// What the surfaces of one figure share.
#[derive(Clone, Copy, PartialEq)]
pub struct Scene {
    pub view: View,
    /// The greatest modulus of any of them.
    pub high: f64,
    /// Those of the fit.
    pub axes: Option<Matrix3<f64>>,
    pub unit: &'static str,
}

/// The surface as pixels, under an SVG with its axes and its scale.
pub struct Picture {
    pub body: Raster,
    pub overlay: String,
}

impl Picture {
    /// One SVG, given the body as a data URL.
    pub fn with_image(&self, url: &str) -> String {
        let [x, y, side] = [
            CENTRE[0] - HALF_SIDE,
            CENTRE[1] - HALF_SIDE,
            2.0 * HALF_SIDE,
        ]
        .map(|length| length * GRAIN);
        let image =
            format!(r#"><image x="{x}" y="{y}" width="{side}" height="{side}" href="{url}"/>"#);
        self.overlay.replacen('>', &image, 1)
    }
}

/// An axis from the centre to its name: bold where it can be seen, and fine where the body hides
/// it. Those of the fit are named to one side, since they may lie along those of the measurement.
fn draw_axis(canvas: &mut Canvas, body: &Raster, axis: &Vector, name: &str, is_fitted: bool) {
    const STEPS: u8 = 60;
    let (colour, width, reach) = if is_fitted {
        (ACCENT, 3.0, 1.06 * RADIUS)
    } else {
        ("currentColor", 1.5, 1.1 * RADIUS)
    };
    let on_canvas = |length: f64| [CENTRE[0] + axis[0] * length, CENTRE[1] - axis[1] * length];
    let inwards = (0..=STEPS).map(|step| reach * f64::from(STEPS - step) / f64::from(STEPS));
    let is_visible = |length: &f64| !body.hides(in_pixels(&axis.map(|x| x * length)));
    let nearest = inwards.take_while(is_visible).last().unwrap_or(reach);
    let end = on_canvas(reach);
    canvas.line(&[CENTRE, on_canvas(nearest)], colour, 0.8, true);
    canvas.line(&[on_canvas(nearest), end], colour, width, !is_fitted);

    let [right, down] = normalised([axis[0], -axis[1] - 1e-6]);
    let offset = if is_fitted {
        [-20.0 * down, 20.0 * right]
    } else {
        [14.0 * right, 14.0 * down]
    };
    let style = format!(r#"fill="{colour}" {BOLD} {HALO}"#);
    canvas.text(from_fn(|i| end[i] + offset[i]), name, &style);
}

pub fn picture(
    surface: &Surface,
    title: &str,
    Scene {
        view,
        high,
        axes,
        unit,
    }: &Scene,
) -> Picture {
    let (frame, mut canvas) = (view.frame(), Canvas::default());
    let body = surface.painted(&frame, *high);

    for (axis, name) in axes
        .iter()
        .flat_map(|axes| axes.iter().zip(["a", "b", "c"]))
    {
        draw_axis(&mut canvas, &body, &seen(&frame, axis, 1.0), name, true);
    }
    for (axis, name) in IDENTITY.iter().zip(AXIS_NAMES) {
        draw_axis(&mut canvas, &body, &seen(&frame, axis, 1.0), name, false);
    }
    let span = format!(
        "{title}: about {} to {}",
        svg::figure(surface.range[0], 2),
        svg::figure(surface.range[1], 2)
    );
    canvas.text([CENTRE[0], 12.0], &span, BOLD);
    canvas.scale(
        500.0,
        &svg::with_unit("Young’s modulus", unit),
        [0.0, *high],
        48,
        svg::sequential,
    );
    Picture {
        body,
        overlay: canvas.finish(545.0, &format!("Young’s modulus by direction. {span}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cubic_crystal_has_the_textbook_extremes() {
        let (c11, c12, c44) = (168.0, 121.0, 75.0);
        let along_edge = (c11 - c12) * (c11 + 2.0 * c12) / (c11 + c12);
        let along_diagonal = 3.0 * c44 * (c11 + 2.0 * c12) / (c11 + 2.0 * c12 + c44);
        let [low, high] = Surface::new(&voigt::cubic(&c11, &c12, &c44, &0.0))
            .unwrap()
            .range;
        assert!((low - along_edge).abs() < 1e-9 && (high - along_diagonal).abs() < 1e-9);
        assert_eq!(Surface::new(&voigt::cubic(&c12, &c11, &c44, &0.0)), None);
    }
}
