//! The sphere of directions as a mesh, and where it is seen from.

use std::array::from_fn;
use std::f64::consts::{FRAC_PI_2, TAU};

use elasticity::tensor::Matrix3;
use elasticity::tensor::rotation::normalised;

pub type Vector = [f64; 3];

/// Each coordinate plane, by its two axes.
pub const PLANES: [[usize; 2]; 3] = [[0, 1], [0, 2], [1, 2]];

/// Right, up, and towards the viewer.
pub const LIGHT: Vector = [-0.4, 0.5, 0.77];

/// The nodes of a blown-up cube with so many cells along each edge, face by face and row by row.
pub fn mesh(cells: usize) -> Vec<Vector> {
    let steps: Vec<f64> = (0..=cells)
        .map(|step| ((step as f64 / cells as f64 - 0.5) * FRAC_PI_2).tan())
        .collect();
    let mut nodes = Vec::new();
    for (axis, sign) in (0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
        for row in &steps {
            for &column in &steps {
                let local = [sign, sign * row, column];
                nodes.push(normalised(from_fn(|i| local[(i + 3 - axis) % 3])));
            }
        }
    }
    nodes
}

/// The corners of each cell of that [`mesh`], anticlockwise from outside.
pub fn cells(cells: usize) -> impl Iterator<Item = [usize; 4]> {
    (0..6 * cells * cells).map(move |index| {
        let (face, cell) = (index / (cells * cells), index % (cells * cells));
        let first = face * (cells + 1).pow(2) + cell + cell / cells;
        [0, cells + 1, cells + 2, 1].map(|offset| first + offset)
    })
}

/// Once round a coordinate plane, back to the first direction.
pub fn circle([first, second]: [usize; 2], steps: u16) -> Vec<Vector> {
    let direction = |step: u16| {
        let mut n = [0.0; 3];
        (n[second], n[first]) = (TAU * f64::from(step) / f64::from(steps)).sin_cos();
        n
    };
    (0..=steps).map(direction).collect()
}

/// A multiple of `v`, in the frame of a view.
pub fn seen(frame: &Matrix3<f64>, v: &Vector, length: f64) -> Vector {
    frame.map(|row| (row[0] * v[0] + row[1] * v[1] + row[2] * v[2]) * length)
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
    #[cfg(feature = "web")]
    pub fn pulled(self, right: f64, down: f64) -> Self {
        Self {
            azimuth: self.azimuth - right,
            elevation: (self.elevation + down).clamp(-FRAC_PI_2, FRAC_PI_2),
        }
    }

    /// Right, up, and towards the viewer.
    pub fn frame(self) -> Matrix3<f64> {
        let ((s, c), (up, level)) = (self.azimuth.sin_cos(), self.elevation.sin_cos());
        [
            [-s, c, 0.0],
            [-up * c, -up * s, level],
            [level * c, level * s, up],
        ]
    }
}
