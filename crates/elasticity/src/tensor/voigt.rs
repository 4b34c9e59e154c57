//! Voigt matrices: the order is 11 22 33 23 13 12, and an entry is the plain component of the
//! tensor.

use algebra::{Definiteness, Ring, content, dot, over_common_denominator, primitive};
use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Matrix3, matrix};

pub type Voigt<T> = [[T; 6]; 6];

/// The pair of tensor indices behind each Voigt index.
pub const PAIRS: [[usize; 2]; 6] = [[0, 0], [1, 1], [2, 2], [1, 2], [0, 2], [0, 1]];

pub const LABELS: [&str; 6] = ["11", "22", "33", "23", "13", "12"];

/// How many ordered pairs of tensor indices each Voigt index stands for.
pub const MULTIPLICITY: [i64; 6] = [1, 1, 1, 2, 2, 2];

pub fn index(i: usize, j: usize) -> usize {
    if i == j { i } else { 6 - i - j }
}

pub fn component<T>(e: &Voigt<T>, [i, j, k, l]: [usize; 4]) -> &T {
    &e[index(i, j)][index(k, l)]
}

pub(super) const UPPER_TRIANGLE: [(usize, usize); 21] = {
    let (mut places, mut n) = ([(0, 0); 21], 1);
    while n < 21 {
        let (i, j) = places[n - 1];
        places[n] = if j < 5 { (i, j + 1) } else { (i + 1, i + 1) };
        n += 1;
    }
    places
};

/// The 21 places of the upper triangle, by rows.
pub fn upper_triangle() -> impl Iterator<Item = (usize, usize)> + Clone {
    UPPER_TRIANGLE.iter().copied()
}

/// The symmetric matrix with these entries in its upper triangle.
pub fn symmetric<R: Ring>(mut entry: impl FnMut(usize, usize) -> R) -> Voigt<R> {
    let mut entries = matrix(|_, _| R::int(0));
    for &(i, j) in &UPPER_TRIANGLE {
        entries[i][j] = entry(i, j);
        if i != j {
            entries[j][i] = entries[i][j].clone();
        }
    }
    entries
}

/// Where an entry, or its mirror, comes in [`upper_triangle`].
pub fn place(i: usize, j: usize) -> usize {
    let (row, column) = (i.min(j), i.max(j));
    row * (11 - row) / 2 + column
}

/// A::B, the full contraction.
pub fn inner<R: Ring>(a: &Voigt<R>, b: &Voigt<R>) -> R {
    let count = |i: usize, j: usize| MULTIPLICITY[i] * MULTIPLICITY[j] * if i == j { 1 } else { 2 };
    let mut total = R::int(0);
    for &(i, j) in &UPPER_TRIANGLE {
        total = total.plus_product(&a[i][j].times(count(i, j)), &b[i][j]);
    }
    total
}

/// E:a, for a symmetric a.
pub fn apply<R: Ring>(e: &Voigt<R>, a: &Matrix3<R>) -> Matrix3<R> {
    let strain: [R; 6] =
        std::array::from_fn(|n| a[PAIRS[n][0]][PAIRS[n][1]].times(MULTIPLICITY[n]));
    matrix(|i, j| dot(&e[index(i, j)], &strain))
}

/// A:B, for two tensors that commute, such as functions of one tensor.
pub(crate) fn composed<R: Ring>(a: &Voigt<R>, b: &Voigt<R>) -> Voigt<R> {
    let weighted: Voigt<R> = matrix(|i, k| a[i][k].times(MULTIPLICITY[k]));
    symmetric(|i, j| dot(&weighted[i], &b[j]))
}

pub(crate) fn definiteness(e: &Voigt<BigRational>) -> Definiteness {
    let (integers, _) = over_common_denominator(e.iter().flatten());
    algebra::definiteness::<6>(matrix(|i, j| integers[6 * i + j].clone()))
}

/// The sum of the Kelvin moduli.
pub(crate) fn kelvin_trace<R: Ring>(e: &Voigt<R>) -> R {
    algebra::sum((0..6).map(|i| e[i][i].times(MULTIPLICITY[i])))
}

/// The plain components of the inverse tensor, which have no factors of 2 and 4.
pub(crate) fn inverse(e: &Voigt<BigRational>) -> Option<Voigt<BigRational>> {
    let inverse = algebra::inverse(e)?;
    Some(matrix(|i, j| {
        &inverse[i][j] / BigInt::from(MULTIPLICITY[i] * MULTIPLICITY[j])
    }))
}

/// The normal form of a cubic tensor.
pub fn cubic<T: Clone>(c11: &T, c12: &T, c44: &T, zero: &T) -> Voigt<T> {
    matrix(|i, j| match (i == j, i.max(j) < 3) {
        (true, true) => c11.clone(),
        (false, true) => c12.clone(),
        (true, false) => c44.clone(),
        (false, false) => zero.clone(),
    })
}

/// 2μ·I + λ·1⊗1.
pub fn isotropic<R: Ring>(lambda: &R, mu: &R) -> Voigt<R> {
    cubic(&(mu.times(2) + lambda), lambda, mu, &R::int(0))
}

/// Q ⋆ E, with components `Q_ip Q_jq Q_kr Q_ls E_pqrs`.
pub fn turned<R: Ring>(q: &Matrix3<R>, e: &Voigt<R>) -> Voigt<R> {
    turned_by(&bond(q), e)
}

/// Bond's matrix, by which Q turns a stress.
pub(crate) fn bond<R: Ring>(q: &Matrix3<R>) -> Voigt<R> {
    matrix(|m, n| {
        let ([i, j], [p, r]) = (PAIRS[m], PAIRS[n]);
        let product = q[i][p].clone() * &q[j][r];
        if p == r {
            product
        } else {
            product + &(q[i][r].clone() * &q[j][p])
        }
    })
}

pub(crate) fn turned_by<R: Ring>(bond: &Voigt<R>, e: &Voigt<R>) -> Voigt<R> {
    let half: Voigt<R> = matrix(|m, n| dot(&bond[m], &e[n]));
    symmetric(|m, n| dot(&half[m], &bond[n]))
}

/// One entry of [`spin`].
fn spin_entry<R: Ring>(axis: usize, e: &Voigt<R>, m: usize, n: usize) -> R {
    let (from, to) = ((axis + 1) % 3, (axis + 2) % 3);
    let ([i, j], [k, l]) = (PAIRS[m], PAIRS[n]);
    let mut total = R::int(0);
    // Each of the four indices turns in turn, beside its partner and the other pair.
    for &(turning, partner, other) in &[(i, j, n), (j, i, n), (k, l, m), (l, k, m)] {
        if turning == to {
            total = total + &e[index(from, partner)][other];
        } else if turning == from {
            total = total - &e[index(to, partner)][other];
        }
    }
    total
}

/// The derivative of R ⋆ E as R turns about a coordinate axis.
pub(crate) fn spin<R: Ring>(axis: usize, e: &Voigt<R>) -> Voigt<R> {
    symmetric(|m, n| spin_entry(axis, e, m, n))
}

/// The same about any axis, times the length of that.
pub(crate) fn spin_about<R: Ring>(axis: &[R; 3], e: &Voigt<R>) -> Voigt<R> {
    symmetric(|m, n| dot(axis, &[0, 1, 2].map(|k| spin_entry(k, e, m, n))))
}

/// A rational tensor as `unit` times integers with no common factor. The unit is positive, or 0 if
/// they all are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scaled {
    pub integers: Voigt<BigInt>,
    pub unit: BigRational,
}

impl Scaled {
    pub fn new(numerators: &Voigt<BigInt>, denominator: BigInt) -> Self {
        let entries = primitive(numerators.as_flattened());
        Self {
            integers: matrix(|i, j| entries[6 * i + j].clone()),
            unit: BigRational::new(content(numerators.as_flattened()), denominator),
        }
    }

    pub fn norm_squared(&self) -> BigRational {
        BigRational::new(
            inner(&self.integers, &self.integers) * self.unit.numer().square(),
            self.unit.denom().square(),
        )
    }
}
