//! The harmonic decomposition E = (λ, μ, d′, v′, H), as in the paper's section 3.

use algebra::{Ring, over_common_denominator, sum};
use num_bigint::BigInt;
use num_rational::BigRational;

use super::rotation::trace;
use super::voigt::{self, Scaled, Voigt, component};
use super::{Matrix3, map, matrix};

/// The nine parameters of a fourth-order harmonic tensor, in the order of [`NAMES`].
pub type Harmonic<T> = [T; 9];

pub const NAMES: [&str; 9] = ["X1", "X2", "Y1", "Y2", "Z1", "Z2", "L1", "L2", "L3"];

/// Each parameter is minus the component with these indices.
pub(crate) const COMPONENTS: Harmonic<[usize; 4]> = [
    [0, 0, 1, 2],
    [1, 1, 1, 2],
    [1, 1, 0, 2],
    [2, 2, 0, 2],
    [2, 2, 0, 1],
    [0, 0, 0, 1],
    [1, 1, 2, 2],
    [0, 0, 2, 2],
    [0, 0, 1, 1],
];

/// The Voigt matrix of a harmonic tensor.
pub(crate) fn expand<R: Ring>(parameters: &Harmonic<R>) -> Voigt<R> {
    let [x1, x2, y1, y2, z1, z2, l1, l2, l3] = parameters;
    let (minus, plus) = (|a: &R| -a.clone(), |a: &R, b: &R| a.clone() + b);
    [
        [
            plus(l2, l3),
            minus(l3),
            minus(l2),
            minus(x1),
            plus(y1, y2),
            minus(z2),
        ],
        [
            minus(l3),
            plus(l3, l1),
            minus(l1),
            minus(x2),
            minus(y1),
            plus(z1, z2),
        ],
        [
            minus(l2),
            minus(l1),
            plus(l1, l2),
            plus(x1, x2),
            minus(y2),
            minus(z1),
        ],
        [
            minus(x1),
            minus(x2),
            plus(x1, x2),
            minus(l1),
            minus(z1),
            minus(y1),
        ],
        [
            plus(y1, y2),
            minus(y1),
            minus(y2),
            minus(z1),
            minus(l2),
            minus(x1),
        ],
        [
            minus(z2),
            plus(z1, z2),
            minus(z1),
            minus(y1),
            minus(x1),
            minus(l3),
        ],
    ]
}

/// The dilatation tensor d = tr₁₂E and the Voigt tensor v = tr₁₃E.
fn traces<R: Ring>(e: &Voigt<R>) -> [Matrix3<R>; 2] {
    [
        matrix(|i, j| sum((0..3).map(|k| component(e, [k, k, i, j]).clone()))),
        matrix(|i, j| sum((0..3).map(|k| component(e, [k, i, k, j]).clone()))),
    ]
}

/// The factor that clears the denominators of [`scaled_part`].
pub(crate) const SCALE: i64 = 105;

/// [`SCALE`] times H = Eˢ − (2μ + λ)·1⊙1 − (2/7)·1⊙(d′ + 2v′).
pub(crate) fn scaled_part<R: Ring>(e: &Voigt<R>) -> Harmonic<R> {
    let [d, v] = traces(e);
    let c: Matrix3<R> = matrix(|i, j| v[i][j].times(2) + &d[i][j]);
    let tau = trace(&c);
    let delta = |i: usize, j: usize| i64::from(i == j);
    COMPONENTS.map(|[i, j, k, l]| {
        -sum(
            [[i, j, k, l], [i, k, j, l], [i, l, j, k]].map(|[i, j, k, l]| {
                component(e, [i, j, k, l]).times(35)
                    - &c[k][l].times(5 * delta(i, j))
                    - &c[i][j].times(5 * delta(k, l))
                    + &tau.times(delta(i, j) * delta(k, l))
            }),
        )
    })
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decomposition {
    pub lambda: BigRational,
    pub mu: BigRational,
    /// d′.
    pub dilatation: Matrix3<BigRational>,
    /// v′.
    pub voigt: Matrix3<BigRational>,
    /// H.
    pub fourth_order: Scaled,
    /// All but the isotropic part: H and the second-order parts.
    pub anisotropic: Scaled,
    /// ‖E‖².
    pub norm_squared: BigRational,
}

impl Decomposition {
    pub fn new(tensor: &Voigt<BigRational>) -> Self {
        let (entries, denominator) = over_common_denominator(tensor.iter().flatten());
        let e: Voigt<BigInt> = matrix(|i, j| entries[6 * i + j].clone());
        let over =
            |numerator: BigInt, factor: i64| BigRational::new(numerator, &denominator * factor);
        let deviator = |a: &Matrix3<BigInt>| {
            matrix(|i, j| over(3 * &a[i][j] - trace(a) * i64::from(i == j), 3))
        };

        let [d, v] = traces(&e);
        let (lambda, mu): (BigInt, BigInt) =
            (4 * trace(&d) - 2 * trace(&v), 3 * trace(&v) - trace(&d));
        let (scaled, isotropic) = (map(&e, |entry| entry * 30), voigt::isotropic(&lambda, &mu));
        Self {
            norm_squared: BigRational::new(voigt::inner(&e, &e), denominator.square()),
            fourth_order: Scaled::new(&expand(&scaled_part(&e)), &denominator * SCALE),
            anisotropic: Scaled::new(
                &matrix(|i, j| &scaled[i][j] - &isotropic[i][j]),
                &denominator * 30,
            ),
            lambda: over(lambda, 30),
            mu: over(mu, 30),
            dilatation: deviator(&d),
            voigt: deviator(&v),
        }
    }

    pub fn harmonic(&self) -> Voigt<BigRational> {
        map(&self.fourth_order.integers, |entry| {
            &self.fourth_order.unit * entry
        })
    }
}
