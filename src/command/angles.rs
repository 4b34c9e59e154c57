//! Bunge's angles of axes that floats have found.

use algebra::Decimal;
use elasticity::tensor::Matrix3;

/// The axes have 12 digits, which give an angle in degrees to so many decimals.
const DECIMALS: i32 = 9;

/// φ₁, Φ and φ₂ in degrees, by the conventions of an exact fit: each from 0 up to 360, and φ₂ = 0
/// where Φ is 0 or 180.
pub fn euler(q: &Matrix3<f64>) -> [Decimal; 3] {
    let sine = q[2][0].hypot(q[2][1]);
    let tilt = sine.atan2(q[2][2]);
    // An error of ε in the entries is one of ε/sin Φ in φ₁. So φ₂ is taken from Q·Rz(φ₁)ᵀ, whose
    // first column is (cos φ₂, −sin φ₂, 0), and the three still give Q back.
    let first = if sine == 0.0 {
        q[0][1].atan2(q[0][0])
    } else {
        q[2][0].atan2(-q[2][1])
    };
    let column = |i: usize| q[i][0] * first.cos() + q[i][1] * first.sin();
    let second = (-column(1)).atan2(column(0));
    [first, tilt, second].map(|angle| {
        let scale = 10f64.powi(DECIMALS);
        let units = (angle.to_degrees() * scale)
            .round()
            .rem_euclid(360.0 * scale);
        Decimal::of_float(units.abs(), 12)
            .shifted(-i64::from(DECIMALS))
            .trimmed()
    })
}
