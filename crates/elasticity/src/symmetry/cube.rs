//! The axes of a cube, from the kernel of a ↦ tr(U × a).
//!
//! That kernel holds the deviators which are diagonal in the cube's frame. U:a is 12a for these and
//! −8a for the shears, so b ↦ (U:b + 8b)/20 projects onto it. A member with three distinct
//! eigenvalues has the axes as eigenvectors.

use std::array::from_fn;
use std::f64::consts::TAU;

use algebra::{Enclosure, Ring, dot};

use crate::tensor::rotation::{IDENTITY, cofactors, cross, determinant, normalised, trace};
use crate::tensor::voigt::{self, PAIRS};
use crate::tensor::{Harmonic, Matrix3, harmonic, map, matrix, try_array};

/// 20 times the projection of the deviator of `b` onto the kernel, times 3.
pub fn kernel_member<R: Ring>(u: &Harmonic<R>, b: &Matrix3<R>) -> Matrix3<R> {
    let deviator = matrix(|i, j| b[i][j].times(3) - &trace(b).times(i64::from(i == j)));
    let image = voigt::apply(&harmonic::expand(u), &deviator);
    matrix(|i, j| deviator[i][j].times(8) + &image[i][j])
}

/// p and q of the characteristic polynomial x³ − p·x − q of a traceless matrix.
fn invariants<R: Ring>(a: &Matrix3<R>) -> (R, R) {
    (-trace(&cofactors(a)), determinant(a))
}

/// The adjugate of a − x·1: at a simple eigenvalue x, a multiple of n⊗n for its eigenvector n.
fn eigenspace<R: Ring>(a: &Matrix3<R>, x: &R) -> Matrix3<R> {
    cofactors(&matrix(|i, j| {
        a[i][j].clone() - &x.times(i64::from(i == j))
    }))
}

/// A rotation whose rows are the axes of U, in floating point.
pub fn axes(u: &Harmonic<f64>) -> Matrix3<f64> {
    // Sums and differences of the coordinate tensors project onto every part of the kernel's
    // circle.
    let trial = |n: usize| {
        let entry = |i: usize, j: usize, index: usize| {
            f64::from(u8::from(PAIRS[index] == [i.min(j), i.max(j)]))
        };
        kernel_member(
            u,
            &matrix(|i, j| {
                entry(i, j, n / 6) + entry(i, j, n % 6) * if n / 6 < n % 6 { 1.0 } else { -1.0 }
            }),
        )
    };
    let discriminant = |a: &Matrix3<f64>| {
        let (p, q) = invariants(a);
        4.0 * p.powi(3) - 27.0 * q * q
    };
    let members = (0..36).map(trial).map(|a| (discriminant(&a), a));
    let a = members
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(IDENTITY, |(_, a)| a);
    let (p, q) = invariants(&a);
    let radius = (p / 3.0).sqrt();
    let angle = (q / (2.0 * radius.powi(3))).clamp(-1.0, 1.0).acos();
    let [first, second] = [0.0, 1.0].map(|turns| {
        let rows = eigenspace(&a, &(2.0 * radius * ((angle + turns * TAU) / 3.0).cos()));
        normalised(
            rows.into_iter()
                .max_by(|a, b| dot(a, a).total_cmp(&dot(b, b)))
                .unwrap_or_default(),
        )
    });
    [first, second, cross(&first, &second)]
}

/// Encloses the rotation that `rough` approximates; `None` if `u` is not precise enough.
pub fn enclosed_axes(u: &Harmonic<Enclosure>, rough: &Matrix3<f64>) -> Option<Matrix3<Enclosure>> {
    let rough = map(rough, |&x| Enclosure::of_float(x));
    // For b = n₂⊗n₂ − n₀⊗n₀ the eigenvalues are near −60, 0 and 60.
    let a = kernel_member(
        u,
        &matrix(|i, j| rough[2][i].clone() * &rough[2][j] - &(rough[0][i].clone() * &rough[0][j])),
    );
    let (p, q) = invariants(&a);
    let [first, second] = try_array(|row| {
        let projector = eigenspace(&a, &cubic_root(&p, &q, 60 * (row as i64 - 1))?);
        // The adjugate's factor is the product of the other two eigenvalues' offsets: negative for
        // the middle one.
        let axis: [Enclosure; 3] =
            from_fn(|i| dot(&projector[i], &rough[row]).times(if row == 1 { -1 } else { 1 }));
        Enclosure::unit_vector(&axis)
    })?;
    let third = cross(&first, &second);
    Some([first, second, third])
}

/// The root of x³ − p·x − q within 1 of `near`, by the interval Newton method.
fn cubic_root(p: &Enclosure, q: &Enclosure, near: i64) -> Option<Enclosure> {
    let value = |x: &Enclosure| (x.square() - p) * x - q;
    let sign_at = |x: i64| value(&Enclosure::int(x)).sign();
    (sign_at(near - 1)? == sign_at(near + 1)?.reverse()).then_some(())?;
    let mut root = Enclosure::int(near).widened(&Enclosure::int(1));
    for _ in 0..p.bits().max(1).ilog2() {
        let centre = root.centre();
        root = centre.clone() - &value(&centre).over(&(root.square().times(3) - p))?;
    }
    Some(root)
}
