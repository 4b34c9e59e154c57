//! The extremes of a property, each between two proved bounds.
//!
//! A rational direction attains one bound. For the other, take a trial value t beside it: a sum of
//! squares shows that f − t·g ≤ ε for all unit vectors, and so f/g ≤ t + ε/(the floor of g).

use std::array::from_fn;

use algebra::{Decimal, Definiteness, Ring, SumOfSquares, dot, power_of_ten, primitive};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use serde::{Deserialize, Serialize};

use super::options::{Absent, Frame, Speedometer};
use super::proof::{ExtremeProof, Proof};
use super::ratio::{Property, Ratio, Side};
use super::search::{self, Effort};
use super::solid::{Solid, float};
use crate::tensor::rotation::normalised;

/// A gap above this is worth a more thorough search, and then the next level.
const WIDE: f64 = 1e-7;

/// The bounds have so many digits, which a float keeps.
const DIGITS: usize = 13;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extremes {
    pub min: Extreme,
    pub max: Extreme,
}

/// The least or the greatest value over all directions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extreme {
    /// The value along `direction`. It lies between the bounds.
    pub value: f64,
    /// Proved.
    pub at_least: f64,
    /// Proved.
    pub at_most: f64,
    /// The difference of the bounds over the size of the value; for a property that can be 0,
    /// over at least 1 (Poisson's ratio) or a thousandth of its form's largest coefficient.
    pub gap: f64,
    /// The unit vector n: of the load, or of the wave's travel.
    pub direction: [f64; 3],
    /// The unit vector m: of the shear, the lateral strain or the polarisation.
    pub second_direction: Option<[f64; 3]>,
}

impl Extremes {
    /// It adds both to the proof.
    pub(super) fn new(solid: &Solid, property: Property, frame: &Frame, proof: &mut Proof) -> Self {
        let ratio = Ratio::new(solid, property);
        let [min, max] = [Side::Min, Side::Max].map(|side| {
            let bracket = Bracket::narrowest(solid, &ratio, side);
            proof.extremes.push(bracket.proof());
            bracket.extreme(frame)
        });
        Self { min, max }
    }

    /// From those of ρv², if it is proved that none is negative.
    pub(super) fn as_speeds(
        &self,
        solid: &Solid,
        speedometer: Speedometer,
    ) -> Result<Self, Absent> {
        if self.min.at_least < 0.0 && solid.definiteness == Definiteness::Indefinite {
            return Err(Absent::Unstable);
        }
        let [min, max] = [&self.min, &self.max].map(|modulus| {
            // Rounding outwards moves a bound far more than these few operations can.
            let bound = |modulus: f64, side: Side| {
                let speed = speedometer.speed(modulus);
                BigRational::from_float(speed)
                    .map_or(speed, |exact| outwards(&exact, side).to_f64())
            };
            let value = speedometer.speed(modulus.value);
            let at_least = bound(modulus.at_least, Side::Min);
            let at_most = bound(modulus.at_most, Side::Max);
            Extreme {
                value,
                at_least,
                at_most,
                gap: gap(at_least, at_most, 0.0),
                ..modulus.clone()
            }
        });
        Ok(Self { min, max })
    }
}

/// A short number beyond the value, by at least half a unit of its last place. So the nearest float
/// to it is beyond the value too.
fn outwards(value: &BigRational, side: Side) -> Decimal {
    let nearest = Decimal::of(value, DIGITS);
    if nearest.is_zero() {
        return nearest;
    }
    let step = power_of_ten(nearest.last_place()).times(side.sign());
    Decimal::of(&(nearest.to_rational() + step), DIGITS + 1).trimmed()
}

fn gap(at_least: f64, at_most: f64, least_size: f64) -> f64 {
    let size = at_least.abs().max(at_most.abs()).max(least_size);
    (at_most - at_least) / size.max(f64::MIN_POSITIVE)
}

/// Directions in integers, and the exact value there.
struct Witness {
    directions: [[BigInt; 3]; 2],
    value: BigRational,
}

impl Witness {
    fn find(solid: &Solid, ratio: &Ratio, side: Side, effort: Effort) -> Self {
        let found = search::best(&solid.directional, ratio.property, side, effort);
        let [n, mut m] = found.map(in_integers);
        if ratio.property.is_transverse() {
            let (length_squared, overlap) = (dot(&n, &n), dot(&n, &m));
            m = from_fn(|i| &m[i] * &length_squared - &n[i] * &overlap);
        }
        // Floats that have overflowed give no direction. Any other still gives a true bound.
        let directions = if dot(&n, &n).is_zero() || dot(&m, &m).is_zero() {
            [[1, 0, 0], [0, 1, 0]].map(|axis| axis.map(BigInt::int))
        } else {
            [n, m]
        };
        Self {
            value: ratio.at(&directions),
            directions,
        }
    }
}

/// To 7 places, which is all that a search by values can tell.
fn in_integers(direction: [f64; 3]) -> [BigInt; 3] {
    let shortest = primitive(&direction.map(|x| BigInt::from((x * 1e7).round() as i64)));
    from_fn(|i| shortest[i].clone())
}

/// One extreme between its witness and its sum of squares.
struct Bracket<'a> {
    ratio: &'a Ratio,
    side: Side,
    witness: Witness,
    level: u8,
    trial: BigRational,
    squares: SumOfSquares,
    /// From below and from above.
    bounds: [Decimal; 2],
}

impl<'a> Bracket<'a> {
    fn narrowest(solid: &Solid, ratio: &'a Ratio, side: Side) -> Self {
        let attempt = |effort: Effort, level: u8| {
            Self::new(
                ratio,
                side,
                Witness::find(solid, ratio, side, effort),
                level,
            )
        };
        let mut best = attempt(search::QUICK, 1);
        for level in [1, 2] {
            if best.gap() > WIDE {
                let next = attempt(search::THOROUGH, level);
                best = std::cmp::min_by(best, next, |a, b| a.gap().total_cmp(&b.gap()));
            }
        }
        best
    }

    fn new(ratio: &'a Ratio, side: Side, witness: Witness, level: u8) -> Self {
        let trial = Decimal::of(&witness.value, 17).to_rational();
        let squares = ratio.excess(side, &trial, level);
        let limit = ratio.limit(side, &trial, &squares);
        let (low, high) = match side {
            Side::Min => (&limit, &witness.value),
            Side::Max => (&witness.value, &limit),
        };
        Self {
            bounds: [outwards(low, Side::Min), outwards(high, Side::Max)],
            ratio,
            side,
            witness,
            level,
            trial,
            squares,
        }
    }

    fn gap(&self) -> f64 {
        let least_size = match self.ratio.property {
            Property::Young | Property::Shear => 0.0,
            Property::Poisson => 1.0,
            Property::Compressibility | Property::WaveModulus => {
                float(&self.squares.scale) / 1000.0
            }
        };
        gap(self.bounds[0].to_f64(), self.bounds[1].to_f64(), least_size)
    }

    fn extreme(&self, frame: &Frame) -> Extreme {
        let [n, m] = self.witness.directions.each_ref().map(|integers| {
            let floats = integers.each_ref().map(|x| x.to_f64().unwrap_or_default());
            frame.axis_to_input(normalised(floats))
        });
        Extreme {
            value: float(&self.witness.value),
            at_least: self.bounds[0].to_f64(),
            at_most: self.bounds[1].to_f64(),
            gap: self.gap(),
            direction: n,
            second_direction: self.ratio.property.has_second_direction().then_some(m),
        }
    }

    fn proof(&self) -> ExtremeProof {
        let property = self.ratio.property;
        let relaxation = property.relaxation(self.level);
        let directions = self.witness.directions.each_ref();
        let [n, m] = directions.map(|vector| vector.each_ref().map(BigInt::to_string));
        let multipliers = self.squares.multipliers();
        ExtremeProof {
            property,
            side: self.side,
            at_least: self.bounds[0].to_string(),
            at_most: self.bounds[1].to_string(),
            direction: n,
            second_direction: property.has_second_direction().then_some(m),
            level: self.level,
            trial: self.trial.to_string(),
            constant: self.squares.constant().to_string(),
            multipliers: multipliers.iter().map(BigRational::to_string).collect(),
            scale: self.squares.scale.to_string(),
            monomials: relaxation.written_basis(),
            squares: relaxation.written_roots(&self.squares),
        }
    }
}

/// No solid in the tests needs the second level, so they have to ask for it.
#[cfg(test)]
pub fn proof_at_level(
    stiffness: &crate::tensor::Voigt<BigRational>,
    property: Property,
    side: Side,
    level: u8,
) -> ExtremeProof {
    let solid = Solid::new(stiffness);
    let ratio = Ratio::new(&solid, property);
    let witness = Witness::find(&solid, &ratio, side, search::THOROUGH);
    Bracket::new(&ratio, side, witness, level).proof()
}
