//! The rotation Q, whose rows are the axes of the normal form: of all that give such a form, the
//! one of least angle.
//!
//! Floats choose among the finitely many candidates, and intervals then enclose the one chosen.

use std::array::from_fn;
use std::f64::consts::PI;

use algebra::{Enclosure, Ring, dot};

use super::class::Class;
use super::cube;
use super::space::Space;
use crate::tensor::rotation::{
    IDENTITY, cross, normalised, scaled_quaternion, times_transpose, trace,
};
use crate::tensor::{Matrix3, Voigt, map, matrix, voigt};

/// Rotation angles and matrix entries this close count as equal when a rotation is chosen.
const TIE: f64 = 1e-12;

/// In a tensor of norm 1, floats do not tell the phase of a part that is smaller than this.
const FAINT: f64 = 1e-10;

/// Whether `a` turns by less than `b`. Ties go to the greater entries, read by rows.
pub fn precedes(a: &Matrix3<f64>, b: &Matrix3<f64>) -> bool {
    let entries = a
        .iter()
        .flatten()
        .zip(b.iter().flatten())
        .map(|(x, y)| x - y);
    [trace(a) - trace(b)]
        .into_iter()
        .chain(entries)
        .find(|difference| difference.abs() > TIE)
        .is_some_and(|d| d > 0.0)
}

fn least(rotations: impl Iterator<Item = Matrix3<f64>>) -> Matrix3<f64> {
    rotations
        .reduce(|best, next| if precedes(&next, &best) { next } else { best })
        .unwrap_or(IDENTITY)
}

/// The least of the 24 rotations with these axes.
fn least_of_cube(axes: &Matrix3<f64>) -> Matrix3<f64> {
    let signed = |n: usize| axes[n / 2].map(|x| if n.is_multiple_of(2) { x } else { -x });
    let pairs = (0..36)
        .map(|n| (n / 6, n % 6))
        .filter(|(m, n)| m / 2 != n / 2);
    least(pairs.map(|(m, n)| [signed(m), signed(n), cross(&signed(m), &signed(n))]))
}

/// The least rotation that has the unit vector n as this row, times 1 + n[row].
fn scaled_with_row<R: Ring>(n: &[R; 3], row: usize) -> Matrix3<R> {
    let bisector: [R; 3] = from_fn(|k| n[k].clone() + &R::int(i64::from(k == row)));
    matrix(|i, j| {
        let unreflected = n[j].times(2 * i64::from(i == row)) + &R::int(i64::from(i == j));
        unreflected * &bisector[row] - &(bisector[i].clone() * &bisector[j])
    })
}

/// The least rotation that has n or −n as this row.
pub fn with_row(n: [f64; 3], row: usize) -> Matrix3<f64> {
    let directions = [n, n.map(|x| -x)]
        .map(normalised)
        .into_iter()
        .filter(|n| n[row] > -0.5);
    least(directions.map(|n| map(&scaled_with_row(&n, row), |entry| entry / (1.0 + n[row]))))
}

/// The same in intervals, with the sign of n that makes an acute angle with `side`.
pub fn enclosed_with_row(
    n: &[Enclosure; 3],
    side: &[f64; 3],
    row: usize,
) -> Option<Matrix3<Enclosure>> {
    let n = Enclosure::unit_vector(n)?;
    let sign = if dot(&n.each_ref().map(Enclosure::to_f64), side) < 0.0 {
        -1
    } else {
        1
    };
    let n = n.map(|x| x.times(sign));
    let scale = Enclosure::int(1).over(&(n[row].clone() + &Enclosure::int(1)))?;
    Some(map(&scaled_with_row(&n, row), |entry| {
        entry.clone() * &scale
    }))
}

/// The frame turned about its third axis, by the angle with this cosine and sine.
fn spun<R: Ring>([first, second, third]: &Matrix3<R>, [cosine, sine]: &[R; 2]) -> Matrix3<R> {
    let mixed = |a: &R, b: &R| from_fn(|k| first[k].clone() * a + &(second[k].clone() * b));
    [
        mixed(cosine, sine),
        mixed(&-sine.clone(), cosine),
        third.clone(),
    ]
}

/// The part of this order about e₃ as a plane vector, whose angle is the order times the spin to
/// the normal form.
fn phase<R: Ring>(order: u8, c: &Voigt<R>) -> [R; 2] {
    if order == 3 {
        [
            c[4][5].times(2) + &c[0][3] - &c[1][3],
            c[3][5].times(2) + &c[1][4] - &c[0][4],
        ]
    } else {
        [
            c[0][0].clone() + &c[1][1] - &c[0][1].times(2) - &c[5][5].times(4),
            (c[0][5].clone() - &c[1][5]).times(4),
        ]
    }
}

/// The least of the frames that give the normal form, from any frame on the same axis and the phase
/// in it.
fn least_in_phase(order: u8, frame: &Matrix3<f64>, [x, y]: [f64; 2]) -> Matrix3<f64> {
    let spins = (0..2 * order).map(|step| (y.atan2(x) + PI * f64::from(step)) / f64::from(order));
    let upright = spins.map(|angle| spun(frame, &[angle.cos(), angle.sin()]));
    least(upright.flat_map(|[a, b, c]| [[a, b, c], [a, b.map(|x| -x), c.map(|x| -x)]]))
}

/// The spin that is left when an almost right frame has this phase, as its cosine and sine.
fn last_spin(order: u8, [x, y]: &[Enclosure; 2]) -> Option<[Enclosure; 2]> {
    // tan(order·δ) is known and tiny, and its formula in τ = tan δ is a contraction that gains 40
    // bits at least.
    let tangent = y.over(x).filter(|tangent| tangent.size() < -20)?;
    let (one, mut tau) = (Enclosure::int(1), Enclosure::int(0).widened(&tangent));
    for _ in 0..=tangent.bits() / 32 {
        let square = tau.square();
        let scaled = match order {
            3 => (one.clone() - &square.times(3)) * &tangent + &(tau * &square),
            _ => {
                (one.clone() - &square.times(6) + &square.square()) * &tangent
                    + &(tau.times(4) * &square)
            }
        };
        tau = scaled.over(&Enclosure::int(order.into()).with_bits(tangent.bits()))?;
    }
    Enclosure::unit_vector(&[one, tau])
}

impl Class {
    /// Q for the same axes as `frame`, in floats. `tensor` is the Hooke tensor's fitted part, of
    /// norm 1 at most.
    pub(crate) fn least_frame(self, frame: &Matrix3<f64>, tensor: &Voigt<f64>) -> Matrix3<f64> {
        match self.space() {
            _ if self == Self::Triclinic => IDENTITY,
            Space::Cubes => least_of_cube(frame),
            Space::Axes => self.frame_at(&frame[self.chief_axis()], tensor),
        }
    }

    /// Some frame on the same chief axis in which the tensor's projection is the greatest.
    pub(crate) fn in_phase(self, frame: &Matrix3<f64>, tensor: &Voigt<f64>) -> Matrix3<f64> {
        let Some(order) = self.phase_order() else {
            return *frame;
        };
        let [x, y] = phase(order, &voigt::turned(frame, tensor));
        let (sine, cosine) = libm::sincos(libm::atan2(y, x) / f64::from(order));
        spun(frame, &[cosine, sine])
    }

    /// In degrees, the least turn between two sets of three axes, or the angle between two chief
    /// axes.
    #[doc(hidden)]
    pub fn drift(self, from: &Matrix3<f64>, to: &Matrix3<f64>) -> Option<f64> {
        let (relative, row) = (times_transpose(to, from), self.chief_axis());
        let radians = match self.space() {
            _ if matches!(self, Self::Isotropic | Self::Triclinic) => return None,
            Space::Cubes => {
                let [w, v @ ..] = scaled_quaternion(&least_of_cube(&relative));
                2.0 * dot(&v, &v).sqrt().atan2(w)
            }
            Space::Axes => {
                let [along, x, y] = from_fn(|k| relative[row][(row + k) % 3]);
                x.hypot(y).atan2(along.abs())
            }
        };
        Some(if radians < FAINT {
            0.0
        } else {
            radians.to_degrees()
        })
    }

    /// Q at a point of the class's space, in floats.
    pub(crate) fn frame_at(self, point: &[f64], tensor: &Voigt<f64>) -> Matrix3<f64> {
        if self.space() == Space::Cubes {
            return least_of_cube(&cube::axes(&from_fn(|p| point[p])));
        }
        let frame = with_row(from_fn(|k| point[k]), self.chief_axis());
        let phase = self
            .phase_order()
            .map(|order| (order, phase(order, &voigt::turned(&frame, tensor))));
        match phase {
            Some((order, [x, y])) if x.hypot(y) > FAINT => least_in_phase(order, &frame, [x, y]),
            _ => frame,
        }
    }

    /// Q at a point, enclosed; `None` if the point is not precise enough.
    /// `phased` is the Hooke tensor's fitted part, if a turn about the chief axis changes its
    /// normal form.
    pub(crate) fn enclosed_frame(
        self,
        point: &[Enclosure],
        phased: Option<&Voigt<Enclosure>>,
    ) -> Option<Matrix3<Enclosure>> {
        let floats: Vec<f64> = point.iter().map(Enclosure::to_f64).collect();
        if self.space() == Space::Cubes {
            return cube::enclosed_axes(
                point.first_chunk()?,
                &least_of_cube(&cube::axes(floats.first_chunk()?)),
            );
        }
        let (n, row) = (point.first_chunk()?, self.chief_axis());
        let rough = with_row(*floats.first_chunk()?, row);
        let frame = enclosed_with_row(n, &rough[row], row)?;
        let Some((order, tensor)) = self.phase_order().zip(phased) else {
            return Some(frame);
        };

        let direction = Enclosure::unit_vector(&phase(order, &voigt::turned(&frame, tensor)))?;
        let rough = least_in_phase(order, &rough, direction.each_ref().map(Enclosure::to_f64));
        let frame = enclosed_with_row(n, &rough[row], row)?;
        let first_axis = rough[0].map(Enclosure::of_float);
        let almost = spun(
            &frame,
            &Enclosure::unit_vector(&[0, 1].map(|k| dot(&frame[k], &first_axis)))?,
        );
        Some(spun(
            &almost,
            &last_spin(order, &phase(order, &voigt::turned(&almost, tensor)))?,
        ))
    }

    /// In the normal form: the class's chief axes, marked true, and the other normals of its mirror
    /// planes, unless those fill a circle.
    #[doc(hidden)]
    pub fn marked_directions(self) -> Vec<([f64; 3], bool)> {
        let axes = |rows: &[usize]| {
            rows.iter()
                .map(|&row| (IDENTITY[row], true))
                .collect::<Vec<_>>()
        };
        let in_plane = |count: u8| {
            let angles = (0..count).map(move |step| PI * f64::from(step) / f64::from(count));
            angles.map(|angle| ([angle.cos(), angle.sin(), 0.0], false))
        };
        match self {
            Self::Isotropic | Self::Triclinic => Vec::new(),
            Self::Cubic => {
                let diagonal = |i: usize, sign: f64| {
                    normalised(from_fn(|k| {
                        IDENTITY[i][k] + sign * IDENTITY[(i + 1) % 3][k]
                    }))
                };
                let diagonals =
                    (0..3).flat_map(|i| [1.0, -1.0].map(|sign| (diagonal(i, sign), false)));
                axes(&[0, 1, 2]).into_iter().chain(diagonals).collect()
            }
            Self::Orthotropic => axes(&[0, 1, 2]),
            _ => axes(&[self.chief_axis()])
                .into_iter()
                .chain(in_plane(self.phase_order().unwrap_or(0)))
                .collect(),
        }
    }

    /// Of the frames that give a hexagonal tensor about `axis` this class's normal form, as they
    /// turn about that axis: a vector that is a row of the least one, and which row.
    pub(crate) fn row_of_least_about<R: Ring>(
        self,
        axis: &[R; 3],
        estimate: &[f64; 3],
    ) -> ([R; 3], usize) {
        if self.space() == Space::Cubes {
            let frames = [0, 1, 2].map(|row| with_row(*estimate, row));
            let best = least(frames.into_iter());
            return (
                axis.clone(),
                frames.iter().position(|frame| *frame == best).unwrap_or(0),
            );
        }
        // The twofold axis is the one nearest to e₂: the hexagonal axis itself, or one at right
        // angles to it.
        let (row, length_squared) = (self.chief_axis(), dot(axis, axis));
        if 2.0 * estimate[row].powi(2) > dot(estimate, estimate) {
            return (axis.clone(), row);
        }
        (
            from_fn(|k| {
                length_squared.times(i64::from(k == row)) - &(axis[k].clone() * &axis[row])
            }),
            row,
        )
    }
}
