//! A certificate as two bounds on the distance.

use algebra::{Decimal, power_of_ten};
use num_rational::BigRational;
use num_traits::Zero;
use serde::{Deserialize, Serialize};

use super::certificate::Certificate;

/// Digits shown of each bound.
const DIGITS: usize = 13;

/// The certified range of the distance, rounded outwards.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bounds {
    pub low: Decimal,
    pub high: Decimal,
    /// The difference of the squared bounds, over the squared distance to isotropy.
    pub gap: f64,
    pub level: u8,
}

impl Bounds {
    pub fn of(certificate: &Certificate) -> Self {
        let squares = [
            &certificate.distance_squared_at_least,
            &certificate.witness.distance_squared_at_most,
        ];
        Self::of_squares(squares, certificate.gap(), certificate.level).widened(&certificate.error)
    }

    /// The distance is 1-Lipschitz, so an error in the tensor moves it by no more.
    fn widened(self, error: &BigRational) -> Self {
        if error.is_zero() {
            return self;
        }
        let moved = |bound: &Decimal, up: bool| {
            let value = bound.to_rational() + if up { error.clone() } else { -error };
            let step = power_of_ten(Decimal::of(&value, 3).exponent() + 1 - DIGITS as i64);
            let units = if up {
                (value / &step).ceil()
            } else {
                (value / &step).floor()
            };
            Decimal::of(&(units * step).max(BigRational::zero()), DIGITS + 1).trimmed()
        };
        Self {
            low: moved(&self.low, false),
            high: moved(&self.high, true),
            ..self
        }
    }

    pub(super) fn of_squares([at_least, at_most]: [&BigRational; 2], gap: f64, level: u8) -> Self {
        let root = |square: &BigRational, up: u8| {
            if square.is_zero() {
                return Decimal::default();
            }
            let place = Decimal::of(square, 3).exponent().div_euclid(2) + 1 - DIGITS as i64;
            let (times, over) = power_of_ten(-2 * place).into_raw();
            let units = (square.numer() * times / (square.denom() * over)).sqrt() + up;
            Decimal::of_units(&units, place)
        };
        Self {
            low: root(at_least, 0),
            high: root(at_most, 1),
            gap,
            level,
        }
    }
}
