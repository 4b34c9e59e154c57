//! A Hill tensor in the terms of sheet metal. Only its action on deviators counts.

use std::array::from_fn;

use algebra::{Ring, dot, sum};
use num_rational::BigRational;
use num_traits::Zero;

use super::{Matrix3, Voigt, matrix, voigt};

/// Three times the deviator.
fn deviator(a: &Matrix3<BigRational>) -> Matrix3<BigRational> {
    let trace = sum((0..3).map(|i| a[i][i].clone()));
    matrix(|i, j| a[i][j].times(3) - trace.times(i64::from(i == j)))
}

/// Nine times the plastic strain under a tension along this direction, times its squared length.
fn flow(hill: &Voigt<BigRational>, direction: [i64; 3]) -> Matrix3<BigRational> {
    let stress = matrix(|i, j| BigRational::int(direction[i] * direction[j]));
    deviator(&voigt::apply(hill, &deviator(&stress)))
}

/// Hill's F, G, H, L, M and N. They are all of a tensor that is orthotropic as it stands.
pub fn coefficients(hill: &Voigt<BigRational>) -> [BigRational; 6] {
    from_fn(|n| match n {
        ..3 => {
            let strain = flow(hill, from_fn(|k| i64::from(k == (n + 1) % 3)));
            -&strain[(n + 2) % 3][(n + 2) % 3] / BigRational::int(9)
        }
        _ => hill[n][n].times(2),
    })
}

/// Lankford's r₀, r₄₅ and r₉₀: the strain of the width over that of the thickness, under a tension
/// at that angle to x₁, in a sheet whose normal is x₃. `None` where the sheet does not thin.
pub fn lankford(hill: &Voigt<BigRational>) -> [Option<BigRational>; 3] {
    [[1, 0], [1, 1], [0, 1]].map(|[x, y]| {
        let (strain, width) = (flow(hill, [x, y, 0]), [-y, x, 0].map(BigRational::int));
        let of_width = dot(&width, &strain.each_ref().map(|row| dot(row, &width)));
        (!strain[2][2].is_zero()).then(|| of_width / strain[2][2].times(x * x + y * y))
    })
}

/// F, G, H, L, M and N from r₀, r₄₅ and r₉₀, which are positive. The yield stress along x₁ is the
/// reference, so G + H = 1. The r-values say nothing of shears across the sheet, which get von
/// Mises's L = M = 3/2.
pub fn of_lankford([r0, r45, r90]: &[BigRational; 3]) -> [BigRational; 6] {
    let (one, half) = (BigRational::int(1), BigRational::new(1.into(), 2.into()));
    let g = (r0 + &one).recip();
    let h = r0 * &g;
    let f = &h / r90;
    let n = (r45 + &half) * (&f + &g);
    [f, g, h, half.times(3), half.times(3), n]
}

/// The tensor with these F, G, H, L, M and N.
pub fn of_coefficients(x: &[BigRational; 6]) -> Voigt<BigRational> {
    matrix(|i, j| match (i == j, i.max(j) < 3) {
        (true, true) => &x[(i + 1) % 3] + &x[(i + 2) % 3],
        (false, true) => -&x[3 - i - j],
        (true, false) => &x[i] / BigRational::int(2),
        (false, false) => BigRational::zero(),
    })
}
