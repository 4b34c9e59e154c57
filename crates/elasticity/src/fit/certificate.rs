//! Two bounds on the squared distance that anyone can check in rational arithmetic.
//!
//! Below: a sum of squares bounds the gain in every frame. Above: one tensor of the class, given by
//! a rational quaternion and its normal form.

use algebra::{Decimal, Ring, SumOfSquares, dot, power_of_ten};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, Zero};

use super::estimate::Estimator;
use super::held;
use super::landscape::{Effort, float};
use super::problem::Problem;
use crate::symmetry::{Class, Model, Space, own_class};
use crate::tensor::rotation::{self, IDENTITY};
use crate::tensor::{Matrix3, Part, matrix, voigt};

/// A gap above this is worth a more thorough search, and then the next level.
const WIDE: f64 = 1e-10;

/// Digits kept of the anisotropic part of the constants, and of the upper bound.
const DIGITS: usize = 25;

/// Its bounds are worked out exactly, so they hold whatever the floats that suggested it did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    pub level: u8,
    /// `None` where the gain is 0, or the distance is, or the axes are held.
    pub squares: Option<SumOfSquares>,
    pub distance_squared_at_least: BigRational,
    pub witness: Witness,
    anisotropy_squared: BigRational,
    /// The bounds are for the tensor that was fitted, which is within this of the one meant.
    pub error: BigRational,
}

/// One tensor, or pair, of the class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The quaternion (w, x, y, z), not normalised, of the rotation whose rows are the axes.
    pub quaternion: [BigInt; 4],
    /// The class's constants, for each tensor.
    pub constants: Vec<Vec<BigRational>>,
    pub distance_squared_at_most: BigRational,
    pub frame: [[Decimal; 3]; 3],
}

impl Witness {
    fn new(problem: &Problem, frame: &Matrix3<f64>) -> Self {
        let quaternion = rotation::scaled_quaternion(frame)
            .map(|x| BigInt::from_f64(x * 2.5e17).unwrap_or_default());
        let (mut constants, mut squared) = (Vec::new(), BigRational::zero());
        for part in problem.parts() {
            let (own, misfit_squared) = fit_in_frame(problem.class(), part, &quaternion);
            constants.push(own);
            squared += misfit_squared * &part.weight;
        }
        // Each rounding so far was to more digits than this margin has.
        let rounded_up = Decimal::of(
            &(squared * (BigRational::one() + power_of_ten(1 - DIGITS as i64))),
            DIGITS + 2,
        );
        let (scaled, length_squared) = (
            rotation::of_quaternion(&quaternion),
            dot(&quaternion, &quaternion),
        );
        let frame = crate::tensor::map(&scaled, |entry| {
            Decimal::of_fraction(entry, &length_squared, 17)
        });
        Self {
            quaternion,
            constants,
            distance_squared_at_most: rounded_up.to_rational(),
            frame,
        }
    }
}

/// Short constants near those of the projection, and their squared distance from the tensor, to
/// `DIGITS` + 2 digits.
fn fit_in_frame(
    class: Class,
    part: &Part,
    quaternion: &[BigInt; 4],
) -> (Vec<BigRational>, BigRational) {
    let anisotropic = &part.decomposition.anisotropic;
    let turned = voigt::turned(&rotation::of_quaternion(quaternion), &anisotropic.integers);
    let turned_denominator = dot(quaternion, quaternion).pow(4);
    let (projection, denominator) = class.project(&turned);

    // The constants are whole numbers of a unit that is far below the entries of the integer
    // tensor.
    let fineness = BigInt::from(10).pow(DIGITS as u32);
    let divisor = &turned_denominator * denominator;
    let wholes: Vec<BigInt> = class
        .constants_of(&projection)
        .iter()
        .map(|c| c * &fineness / &divisor)
        .collect();
    let doubled = class.doubled(&wholes);
    let residual =
        matrix(|i, j| &turned[i][j] * &fineness * 2 - &doubled[i][j] * &turned_denominator);
    let misfit_squared = Decimal::of_fraction(
        &(voigt::inner(&residual, &residual) * anisotropic.unit.numer().square()),
        &(turned_denominator * &fineness * anisotropic.unit.denom())
            .times(2)
            .square(),
        DIGITS + 2,
    );

    let unit = &anisotropic.unit / fineness;
    let isotropic = voigt::isotropic(&part.decomposition.lambda, &part.decomposition.mu);
    let constants = wholes.into_iter().zip(class.constants_of(&isotropic));
    let constants = constants.map(|(whole, isotropic)| &unit * whole + isotropic);
    (constants.collect(), misfit_squared.to_rational())
}

impl Certificate {
    pub(crate) fn new(problem: &Problem, model: &Model) -> Self {
        let anisotropy_squared = problem.anisotropy_squared();
        if problem.is_held() {
            return Self::of_held(problem, model);
        }
        if model.terms.is_empty() {
            let witness = Witness::new(problem, &IDENTITY);
            let distance_squared_at_least = match model.class {
                Class::Triclinic => BigRational::zero(),
                _ => anisotropy_squared.clone(),
            };
            return Self {
                level: 1,
                squares: None,
                distance_squared_at_least,
                witness,
                anisotropy_squared,
                error: problem.metric().error(),
            };
        }
        let estimator = Estimator::new(problem);
        let landscape = estimator.landscape(estimator.weight);
        let frame = landscape.summit(Effort::Quick);
        let mut certificate = Self {
            level: 1,
            squares: None,
            distance_squared_at_least: BigRational::zero(),
            witness: Witness::new(problem, &frame),
            anisotropy_squared,
            error: problem.metric().error(),
        };
        if certificate.gap() < WIDE
            && own_class(problem.parts()).is_some_and(|own| model.class.includes(own))
        {
            return certificate;
        }

        // The gain found, to two digits, which keeps the multipliers short.
        let share = Decimal::of_float(landscape.gain(&frame).max(1e-3), 2).to_rational();
        let scale = Decimal::of(&(problem.fitted_squared() * share), 2).to_rational();
        let [first, second] = Space::LEVELS;
        certificate.raise_lower_bound(model, first, &scale);
        if certificate.gap() > WIDE {
            let other = Witness::new(problem, &landscape.summit(Effort::Thorough));
            if other.distance_squared_at_most < certificate.witness.distance_squared_at_most {
                certificate.witness = other;
            }
        }
        if certificate.gap() > WIDE {
            certificate.raise_lower_bound(model, second, &scale);
        }
        certificate
    }

    /// Both bounds are the exact distance. The witness only shows the fit, to the digits of floats.
    fn of_held(problem: &Problem, model: &Model) -> Self {
        let squared = held::distance_squared(problem, model);
        let frame = Estimator::new(problem).search(1.0).rotation;
        Self {
            level: 1,
            squares: None,
            witness: Witness {
                distance_squared_at_most: squared.clone(),
                ..Witness::new(problem, &frame)
            },
            distance_squared_at_least: squared,
            anisotropy_squared: problem.anisotropy_squared(),
            error: problem.metric().error(),
        }
    }

    fn raise_lower_bound(&mut self, model: &Model, level: u8, scale: &BigRational) {
        let gain = model.space.at_level(&model.gain, level);
        let squares = model
            .space
            .relaxation(level)
            .bound(&gain, &model.denominator, scale);
        if self
            .squares
            .as_ref()
            .is_none_or(|earlier| squares.bound < earlier.bound)
        {
            let bound = &self.anisotropy_squared - &squares.bound;
            self.distance_squared_at_least = if bound.is_positive() {
                bound
            } else {
                BigRational::zero()
            };
            (self.level, self.squares) = (level, Some(squares));
        }
    }

    /// Whether the distance is exactly 0, given the input's `own` class.
    pub(super) fn is_exact(&self, problem: &Problem, own: Option<Class>) -> bool {
        if problem.is_held() {
            return self.witness.distance_squared_at_most.is_zero();
        }
        problem.class().includes(own.unwrap_or(Class::Triclinic))
    }

    /// The difference of the bounds, over the squared distance to isotropy.
    pub fn gap(&self) -> f64 {
        let difference = &self.witness.distance_squared_at_most - &self.distance_squared_at_least;
        if self.anisotropy_squared.is_zero() {
            0.0
        } else {
            float(&(difference / &self.anisotropy_squared))
        }
    }
}
