//! 3×3 matrices, rotations and quaternions.

use std::array::from_fn;

use algebra::{Ring, dot, sum};

use super::matrix;

pub type Matrix3<T> = [[T; 3]; 3];

pub const IDENTITY: Matrix3<f64> = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

pub(crate) fn trace<R: Ring>(a: &Matrix3<R>) -> R {
    sum((0..3).map(|i| a[i][i].clone()))
}

pub fn transposed<T: Clone>(a: &Matrix3<T>) -> Matrix3<T> {
    matrix(|i, j| a[j][i].clone())
}

pub fn product<R: Ring>(a: &Matrix3<R>, b: &Matrix3<R>) -> Matrix3<R> {
    times_transpose(a, &transposed(b))
}

/// A·Bᵀ.
pub fn times_transpose<R: Ring>(a: &Matrix3<R>, b: &Matrix3<R>) -> Matrix3<R> {
    matrix(|i, j| dot(&a[i], &b[j]))
}

pub fn cross<R: Ring>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
    from_fn(|i| {
        a[(i + 1) % 3].clone() * &b[(i + 2) % 3] - &(a[(i + 2) % 3].clone() * &b[(i + 1) % 3])
    })
}

/// The matrix of cofactors, which for a symmetric matrix is the adjugate.
pub(crate) fn cofactors<R: Ring>(a: &Matrix3<R>) -> Matrix3<R> {
    from_fn(|i| cross(&a[(i + 1) % 3], &a[(i + 2) % 3]))
}

pub(crate) fn determinant<R: Ring>(a: &Matrix3<R>) -> R {
    dot(&a[0], &cross(&a[1], &a[2]))
}

pub fn normalised<const N: usize>(v: [f64; N]) -> [f64; N] {
    let length = dot(&v, &v).sqrt();
    v.map(|x| x / length)
}

/// |q|² times the rotation v ↦ q·v·q⁻¹ of the quaternion q = (w, x, y, z).
pub(crate) fn of_quaternion<R: Ring>([w, v @ ..]: &[R; 4]) -> Matrix3<R> {
    let diagonal = w.square() - &dot(v, v);
    matrix(|i, j| {
        let outer = v[i].times(2) * &v[j];
        if i == j {
            outer + &diagonal
        } else {
            outer + &(v[3 - i - j].times(if (i + 1) % 3 == j { -2 } else { 2 }) * w)
        }
    })
}

/// The quaternion of a rotation by less than half a turn, times 4w.
pub(crate) fn scaled_quaternion<R: Ring>(q: &Matrix3<R>) -> [R; 4] {
    let skew = |i: usize, j: usize| q[i][j].clone() - &q[j][i];
    [trace(q) + &R::int(1), skew(2, 1), skew(0, 2), skew(1, 0)]
}

/// A multiple of the quaternion q of any rotation: the row of 4·q⊗q with this index.
pub(crate) fn quaternion_times<R: Ring>(q: &Matrix3<R>, index: usize) -> [R; 4] {
    let first = scaled_quaternion(q);
    let Some(i) = index.checked_sub(1) else {
        return first;
    };
    from_fn(|k| match k.checked_sub(1) {
        None => first[index].clone(),
        Some(j) if j == i => q[i][i].times(2) - &trace(q) + &R::int(1),
        Some(j) => q[i][j].clone() + &q[j][i],
    })
}

/// The index of a component of the quaternion that is far from 0: w, unless the turn is near a half.
pub(crate) fn leading_component(q: &Matrix3<f64>) -> usize {
    let size = |index: usize| quaternion_times(q, index)[index];
    (0..4).find(|&index| size(index) > 0.5).unwrap_or(0)
}

/// A rotation about the vector ω, by 2·atan(|ω|/2): for small ω, by |ω|.
pub fn about([x, y, z]: [f64; 3]) -> Matrix3<f64> {
    of_quaternion(&normalised([2.0, x, y, z]))
}
