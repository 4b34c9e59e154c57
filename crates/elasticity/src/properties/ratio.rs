//! Each property as a ratio f/g of two forms in the directions n and m.

use std::array::from_fn;
use std::sync::OnceLock;

use algebra::{
    Decimal, Monomial, Polynomial, Relaxation, Ring, SumOfSquares, dot, over_common_denominator,
    sum,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use serde::{Deserialize, Serialize};

use super::solid::Solid;
use crate::tensor::voigt::{index, kelvin_trace};
use crate::tensor::{Matrix3, matrix};

/// A property whose extremes are proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Property {
    Young,
    Compressibility,
    Shear,
    Poisson,
    /// ρv².
    WaveModulus,
}

/// Which of the two extremes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    Min,
    Max,
}

impl Side {
    /// The factor that makes this extreme a maximum.
    pub(super) fn sign(self) -> i64 {
        match self {
            Self::Min => -1,
            Self::Max => 1,
        }
    }
}

/// The variables are n₁ n₂ n₃ m₁ m₂ m₃.
fn directions() -> [[Polynomial; 3]; 2] {
    [0, 3].map(|first| from_fn(|i| Polynomial::variable(first + i)))
}

/// The monomials with these degrees in n and in m, with those in m running fastest.
fn monomials([in_n, in_m]: [u8; 2]) -> Vec<Monomial> {
    let mut all = Vec::new();
    for first in Monomial::all_of_degree(in_n, 3) {
        for second in Monomial::all_of_degree(in_m, 3) {
            all.push(first.times(Monomial::product(second.factors().map(|v| v + 3))));
        }
    }
    all
}

/// The form with twice these degrees that is 1 for unit vectors.
fn unit([in_n, in_m]: [u8; 2]) -> Polynomial {
    let [n, m] = directions().map(|vector| dot(&vector, &vector));
    let factors = (0..in_n).map(|_| &n).chain((0..in_m).map(|_| &m));
    factors.fold(Polynomial::int(1), |product, factor| product * factor)
}

impl Property {
    /// Half the degrees in n and in m. Each level after the first multiplies the forms by |n|².
    fn half_degrees(self, level: u8) -> [u8; 2] {
        let [in_n, in_m] = match self {
            Self::Compressibility => [1, 0],
            Self::Young => [2, 0],
            Self::Shear | Self::WaveModulus => [1, 1],
            Self::Poisson => [2, 1],
        };
        [in_n + level - 1, in_m]
    }

    pub(super) fn has_second_direction(self) -> bool {
        self.half_degrees(1)[1] > 0
    }

    /// Whether m is normal to n.
    pub(super) fn is_transverse(self) -> bool {
        matches!(self, Self::Shear | Self::Poisson)
    }

    /// At the level 1 or 2.
    pub(super) fn relaxation(self, level: u8) -> &'static Relaxation {
        static KEPT: [[OnceLock<Relaxation>; 2]; 5] = [const { [const { OnceLock::new() }; 2] }; 5];
        KEPT[self as usize][usize::from(level - 1)].get_or_init(|| {
            let degrees = self.half_degrees(level);
            let candidates = monomials(degrees);
            let mut constraints = Vec::new();
            if self.is_transverse() {
                let [n, m] = directions();
                let cofactors = monomials(degrees.map(|degree| degree - 1));
                let multiple = |cofactor: Monomial| dot(&n, &m) * &Polynomial::from(cofactor);
                constraints.extend(cofactors.into_iter().map(multiple));
            }
            Relaxation::new(&constraints, &candidates, &candidates, unit(degrees), 0)
        })
    }
}

/// One property of one solid.
pub struct Ratio {
    pub property: Property,
    /// The two forms, times `denominator`.
    f: Polynomial,
    g: Polynomial,
    denominator: BigInt,
    /// For unit vectors, g is at least this positive number.
    pub floor: BigRational,
}

impl Ratio {
    /// Every property but ρv² needs a stable solid.
    pub fn new(solid: &Solid, property: Property) -> Self {
        let tensor = match &solid.compliance {
            Some(compliance) if property != Property::WaveModulus => compliance,
            _ => solid.stiffness,
        };
        let (entries, denominator) = over_common_denominator(tensor.iter().flatten());
        let contracted = |a: &Matrix3<Polynomial>, b: &Matrix3<Polynomial>| {
            sum((0..81).map(|place| {
                let [i, j, k, l] = [place / 27, place / 9 % 3, place / 3 % 3, place % 3];
                (a[i][j].clone() * &b[k][l]).scaled(&entries[6 * index(i, j) + index(k, l)])
            }))
        };
        let [n, m] = directions();
        let [nn, nm, mm]: [Matrix3<Polynomial>; 3] =
            [(&n, &n), (&n, &m), (&m, &m)].map(|(a, b)| matrix(|i, j| a[i].clone() * &b[j]));
        let identity = matrix(|i, j| Polynomial::int(i64::from(i == j)));
        let one = unit(property.half_degrees(1)).scaled(&denominator);

        let (f, g) = match property {
            Property::Young => (one, contracted(&nn, &nn)),
            Property::Compressibility => (contracted(&nn, &identity), one),
            Property::Shear => (one, contracted(&nm, &nm).times(4)),
            Property::Poisson => (
                -contracted(&nn, &mm) * &dot(&n, &n),
                contracted(&nn, &nn) * &dot(&m, &m),
            ),
            Property::WaveModulus => (contracted(&nm, &nm), one),
        };
        let floor = match property {
            Property::Compressibility | Property::WaveModulus => BigRational::one(),
            // No Kelvin modulus exceeds their sum, so σ:S:σ ≥ |σ|² over that sum.
            _ => kelvin_trace(solid.stiffness).recip(),
        };
        Self {
            property,
            f,
            g,
            denominator,
            floor,
        }
    }

    /// The exact value at n and m, neither of which is 0.
    pub fn at(&self, directions: &[[BigInt; 3]; 2]) -> BigRational {
        let point = directions.as_flattened();
        BigRational::new(self.f.at(point), self.g.at(point))
    }

    /// Bounds ±(f − `trial`·g) from above, for unit vectors.
    pub fn excess(&self, side: Side, trial: &BigRational, level: u8) -> SumOfSquares {
        let (f, g) = (self.f.scaled(trial.denom()), self.g.scaled(trial.numer()));
        let denominator = &self.denominator * trial.denom();
        let largest = f.terms().chain(g.terms()).map(|(_, c)| c.abs()).max();
        let scale = largest.map_or_else(BigRational::one, |largest| {
            Decimal::of_fraction(&largest, &denominator, 1).to_rational()
        });
        let difference = (f - &g).times(side.sign()) * &unit([level - 1, 0]);
        let relaxation = self.property.relaxation(level);
        relaxation.bound(&difference, &denominator, &scale)
    }

    /// The value that f/g cannot pass, given the `excess` over a trial value.
    pub fn limit(&self, side: Side, trial: &BigRational, excess: &SumOfSquares) -> BigRational {
        let margin = excess.bound.clone().max(BigRational::zero()) / &self.floor;
        trial + margin.times(side.sign())
    }
}
