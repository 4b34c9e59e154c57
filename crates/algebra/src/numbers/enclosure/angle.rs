//! The angle of a plane vector, and the unit vector at an angle, enclosed.

use num_rational::BigRational;

use super::Enclosure;
use crate::numbers::ring::Ring;

impl Enclosure {
    /// The angle of (x, y) in degrees, from −90 to 270; `None` near the origin.
    ///
    /// An enclosure that straddles the negative y axis gives angles on one side of it, near −90 or
    /// near 270.
    pub fn degrees(y: &Self, x: &Self) -> Option<Self> {
        if x.middle.sign() == num_bigint::Sign::Minus {
            return Some(Self::degrees(&-y.clone(), &-x.clone())? + &Self::int(180));
        }
        let one = Self::int(1).with_bits(x.bits.max(y.bits));
        radians(y, x)?.times(45).over(&radians(&one, &one)?)
    }

    /// The cosine and the sine of an angle in degrees.
    pub fn at_degrees(angle: &BigRational, bits: u64) -> Option<[Self; 2]> {
        let one = Self::int(1).with_bits(bits);
        let eighths = angle % BigRational::int(360) / BigRational::int(45);
        let x = Self::rational(&eighths, bits) * &radians(&one, &one)?;

        // The series of e^ix. With |x| < 7, each term from the 14th is under half of the last.
        let (mut parts, mut term) = ([Self::int(0), Self::int(0)], one);
        for n in 0.. {
            if n >= 14 && term.size() < -(bits as i64) {
                break;
            }
            let sign = if n % 4 < 2 { 1 } else { -1 };
            parts[n % 2] = term.times(sign) + &parts[n % 2];
            term = (term * &x).over(&Self::int(n as i64 + 1))?;
        }
        Some(parts.map(|part| part.widened(&term.times(2))))
    }
}

/// The angle of a vector in or near the right half plane.
fn radians(y: &Enclosure, x: &Enclosure) -> Option<Enclosure> {
    // Adding a vector's length to x halves its angle.
    let halvings = 4 + x.bits.max(y.bits).isqrt() as i64 / 4;
    let y_squared = y.square();
    let x = (0..halvings).fold(x.clone(), |x, _| (x.square() + &y_squared).sqrt() + &x);
    let tangent = y.over(&x)?;
    if tangent.size() > -1 {
        return None;
    }
    // The series of the arctangent alternates, so the first term left out bounds the error.
    let (factor, negligible) = (-tangent.square(), tangent.size() - tangent.bits as i64);
    let (mut total, mut power) = (tangent.clone(), tangent * &factor);
    let mut odd = 3;
    while power.size() > negligible && !power.magnitude().is_zero() {
        total = total + &power.over(&Enclosure::int(odd))?;
        (power, odd) = (power * &factor, odd + 2);
    }
    Some(total.widened(&power).shifted(halvings))
}
