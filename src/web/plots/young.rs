//! Young's modulus by direction, as a surface.

use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;

use algebra::dot;
use elasticity::tensor::rotation::{IDENTITY, normalised};
use elasticity::tensor::voigt::{self, PAIRS};
use elasticity::tensor::{Matrix3, Voigt};
use nalgebra::Matrix6;

use super::raster::{Raster, Vertex};
use super::svg::{self, ACCENT, Canvas, GRAIN, Point, WIDTH};

type Vector = [f64; 3];

/// The sphere of directions is a blown-up cube, with this many cells along each edge.
const CELLS: usize = 48;

/// Keeps a label legible where it lies over the surface.
const HALO: &str = r#"stroke="Canvas" stroke-width="16" paint-order="stroke""#;

const CENTRE: Point = [WIDTH / 2.0, 250.0];
const RADIUS: f64 = 190.0;

/// The surface is painted in a square about the centre, with this half-width. `www/style.css`
/// places it.
const HALF_SIDE: f64 = 200.0;

/// Twice the size at which it is usually shown, which smooths its outline.
const PIXELS_PER_UNIT: f64 = 1.8;

/// Right, up, and towards the viewer.
const LIGHT: Vector = [-0.4, 0.5, 0.77];

/// The surface in one direction.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Node {
    direction: Vector,
    modulus: f64,
    normal: Vector,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Surface {
    compliance: Voigt<f64>,
    /// Face by face and row by row, so that a cell's corners run anticlockwise from outside.
    nodes: Vec<Node>,
    /// The least and the greatest modulus at a node.
    pub range: [f64; 2],
}

impl Surface {
    /// `None` unless the stiffness is positive definite in floating point.
    pub fn new(stiffness: &Voigt<f64>) -> Option<Self> {
        let compliance = Matrix6::from(*stiffness).cholesky()?.inverse().into();
        let steps: Vec<f64> = (0..=CELLS)
            .map(|step| ((step as f64 / CELLS as f64 - 0.5) * FRAC_PI_2).tan())
            .collect();
        let mut nodes = Vec::new();
        for (axis, sign) in (0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
            for local in steps
                .iter()
                .flat_map(|row| steps.iter().map(move |&column| [sign, sign * row, column]))
            {
                nodes.push(node(
                    &compliance,
                    normalised(from_fn(|i| local[(i + 3 - axis) % 3])),
                ));
            }
        }
        let range = nodes.iter().fold([f64::MAX, 0.0], |[low, high], node| {
            [low.min(node.modulus), node.modulus.max(high)]
        });
        (range[0] > 0.0 && range[1].is_finite()).then_some(Self {
            compliance,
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
        let mut raster = Raster::new((2.0 * HALF_SIDE * PIXELS_PER_UNIT) as usize);
        for face in vertices.chunks((CELLS + 1).pow(2)) {
            for first in (0..CELLS * CELLS).map(|cell| cell + cell / CELLS) {
                let [a, b, c, d] = [0, CELLS + 1, CELLS + 2, 1].map(|offset| &face[first + offset]);
                raster.triangle([a, b, c]);
                raster.triangle([a, c, d]);
            }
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

fn seen(frame: &Matrix3<f64>, v: &Vector, length: f64) -> Vector {
    frame.map(|row| (row[0] * v[0] + row[1] * v[1] + row[2] * v[2]) * length)
}

fn in_pixels([right, up, near]: &Vector) -> Vector {
    [HALF_SIDE + right, HALF_SIDE - up, *near].map(|length| length * PIXELS_PER_UNIT)
}

/// Where the viewer stands, in radians: around x₃, and above the plane of x₁ and x₂.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    azimuth: f64,
    elevation: f64,
}

impl View {
    pub const FIRST: Self = Self {
        azimuth: 0.6,
        elevation: 0.4,
    };

    /// The view after the surface is pulled right and down.
    pub fn pulled(self, right: f64, down: f64) -> Self {
        Self {
            azimuth: self.azimuth - right,
            elevation: (self.elevation + down).clamp(-FRAC_PI_2, FRAC_PI_2),
        }
    }

    /// Right, up, and towards the viewer.
    fn frame(self) -> Matrix3<f64> {
        let ((s, c), (up, level)) = (self.azimuth.sin_cos(), self.elevation.sin_cos());
        [
            [-s, c, 0.0],
            [-up * c, -up * s, level],
            [level * c, level * s, up],
        ]
    }
}

/// What the surfaces of one figure share.
pub struct Scene<'a> {
    pub view: View,
    /// The greatest modulus of any of them.
    pub high: f64,
    /// Those of the fit.
    pub axes: Option<&'a Matrix3<f64>>,
    pub unit: &'a str,
}

/// The surface as pixels, under an SVG with its axes and its scale.
#[derive(PartialEq)]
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

/// The end of an axis, and as much of it as can be seen from there inwards.
fn visible_part(body: &Raster, axis: &Vector, [start, end]: [f64; 2]) -> [Point; 2] {
    const STEPS: u8 = 60;
    let inwards = (0..=STEPS).map(|step| end + (start - end) * f64::from(step) / f64::from(STEPS));
    let is_visible = |length: &f64| !body.hides(in_pixels(&axis.map(|x| x * length)));
    let nearest = inwards.take_while(is_visible).last().unwrap_or(end);
    [end, nearest].map(|length| [CENTRE[0] + axis[0] * length, CENTRE[1] - axis[1] * length])
}

pub fn picture(
    surface: &Surface,
    title: &str,
    Scene {
        view,
        high,
        axes,
        unit,
    }: &Scene<'_>,
) -> Picture {
    let (frame, mut canvas) = (view.frame(), Canvas::default());
    let body = surface.painted(&frame, *high);

    let own = IDENTITY
        .iter()
        .zip(["x₁", "x₂", "x₃"])
        .map(|(axis, name)| (axis, name, "currentColor", 1.1));
    let fitted = axes
        .iter()
        .flat_map(|axes| axes.iter().zip(["a", "b", "c"]))
        .map(|(axis, name)| (axis, name, ACCENT, 1.0));
    for (axis, name, colour, reach) in own.chain(fitted) {
        let lengths =
            [node(&surface.compliance, *axis).modulus / high, reach].map(|share| share * RADIUS);
        let [end, nearest] = visible_part(&body, &seen(&frame, axis, 1.0), lengths);
        if body.hides(in_pixels(&seen(&frame, axis, lengths[1] + 1.0))) {
            continue;
        }
        canvas.line(
            &[nearest, end],
            colour,
            if colour == ACCENT { 3.0 } else { 1.5 },
            colour != ACCENT,
        );
        let outwards = normalised([end[0] - CENTRE[0], end[1] - CENTRE[1] - 1e-6]);
        let style = format!(r#"fill="{colour}" font-weight="bold" {HALO}"#);
        canvas.text(from_fn(|i| end[i] + 14.0 * outwards[i]), name, &style);
    }
    let span = format!(
        "{title}: about {} to {}",
        svg::figure(surface.range[0], 2),
        svg::figure(surface.range[1], 2)
    );
    canvas.text([CENTRE[0], 12.0], &span, r#"font-weight="bold""#);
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
