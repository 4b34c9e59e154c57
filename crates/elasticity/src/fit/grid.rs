//! What every search over frames can build once: each class's normal forms as an orthonormal
//! basis, and that basis in each frame of a grid.

use std::f64::consts::{PI, SQRT_2};
use std::sync::OnceLock;

use algebra::dot;

use crate::symmetry::frame::with_row;
use crate::symmetry::{Class, Space};
use crate::tensor::kelvin::{Components, components, of_components};
use crate::tensor::rotation::{about, times_transpose, transposed};
use crate::tensor::{Matrix3, Voigt, voigt};

/// Frames along each edge of a box that holds one copy of every orientation of a cube, and axes on
/// a hemisphere.
const PER_EDGE: usize = 6;
const PER_HEMISPHERE: usize = 150;

/// Beside vectors of length 1, what is shorter than this is rounding.
const NEGLIGIBLE: f64 = 1e-6;

/// Each basis starts with so many isotropic tensors.
pub const ISOTROPIC: usize = 2;

/// An orthonormal basis of their span, by the modified Gram–Schmidt process.
pub fn orthonormal<V: AsRef<[f64]> + AsMut<[f64]>>(vectors: impl IntoIterator<Item = V>) -> Vec<V> {
    let mut basis: Vec<V> = Vec::new();
    for mut vector in vectors {
        let entries = vector.as_mut();
        for unit in &basis {
            let share = dot(unit.as_ref(), entries);
            entries
                .iter_mut()
                .zip(unit.as_ref())
                .for_each(|(x, u)| *x -= share * u);
        }
        let length = dot(entries, entries).sqrt();
        if length > NEGLIGIBLE {
            entries.iter_mut().for_each(|x| *x /= length);
            basis.push(vector);
        }
    }
    basis
}

/// For each constant, the normal form in which it is 1 and the others are 0.
pub fn unit_forms(class: Class) -> Vec<Voigt<f64>> {
    let count = class.constants().len();
    let constants = |own: usize| {
        (0..count)
            .map(|k| f64::from(k == own) / 2.0)
            .collect::<Vec<_>>()
    };
    (0..count)
        .map(|own| class.doubled(&constants(own)))
        .collect()
}

/// Of the class's normal forms. If they `may_spin`, it holds those turned by any angle about the
/// chief axis too, which saves the search for that angle.
pub fn basis(class: Class, may_spin: bool) -> &'static [Voigt<f64>] {
    static KEPT: [[OnceLock<Vec<Voigt<f64>>>; 2]; 8] =
        [const { [const { OnceLock::new() }; 2] }; 8];
    KEPT[class as usize][usize::from(may_spin)].get_or_init(|| {
        let mut forms = [unit_forms(Class::Isotropic), unit_forms(class)].concat();
        if may_spin && class.space() == Space::Axes {
            forms.extend(
                unit_forms(class)
                    .iter()
                    .map(|form| voigt::spin(class.chief_axis(), form)),
            );
        }
        orthonormal(forms.iter().map(components))
            .iter()
            .map(of_components)
            .collect()
    })
}

/// A basis as the input's frame sees it, where the rows of `frame` are its own axes.
pub fn in_input_frame(basis: &[Voigt<f64>], frame: &Matrix3<f64>) -> Vec<Components> {
    let bond = voigt::bond(&transposed(frame));
    let (isotropic, others) = basis.split_at(ISOTROPIC);
    let turned = others
        .iter()
        .map(|form| components(&voigt::turned_by(&bond, form)));
    isotropic.iter().map(components).chain(turned).collect()
}

pub struct Node {
    pub frame: Matrix3<f64>,
    /// The one that may spin, in the frame of the input.
    pub basis: Vec<Components>,
}

/// The grids are turned a little, since a start on a mirror plane of the input would never leave it.
fn frames(class: Class) -> Vec<Matrix3<f64>> {
    let skew = about([0.031, 0.057, 0.083]);
    if class.space() == Space::Axes {
        // Fibonacci's spiral.
        let frame = |index: usize| {
            let height = (index as f64 + 0.5) / PER_HEMISPHERE as f64;
            let radius = (1.0 - height * height).sqrt();
            let (sine, cosine) = libm::sincos(PI * (3.0 - 5f64.sqrt()) * index as f64);
            let axis = [radius * cosine, radius * sine, height];
            with_row(skew.map(|row| dot(&row, &axis)), class.chief_axis())
        };
        return (0..PER_HEMISPHERE).map(frame).collect();
    }
    // In Rodrigues coordinates, doubled, the box has the half-width 2·tan(π/8).
    let coordinate =
        |index: usize| 2.0 * (SQRT_2 - 1.0) * ((2 * index + 1) as f64 / PER_EDGE as f64 - 1.0);
    let strides = [1, PER_EDGE, PER_EDGE.pow(2)];
    let frame =
        |n: usize| times_transpose(&about(strides.map(|s| coordinate(n / s % PER_EDGE))), &skew);
    (0..PER_EDGE.pow(3)).map(frame).collect()
}

pub fn nodes(class: Class) -> &'static [Node] {
    static KEPT: [OnceLock<Vec<Node>>; 8] = [const { OnceLock::new() }; 8];
    KEPT[class as usize].get_or_init(|| {
        let node = |frame| Node {
            basis: in_input_frame(basis(class, true), &frame),
            frame,
        };
        frames(class).into_iter().map(node).collect()
    })
}
