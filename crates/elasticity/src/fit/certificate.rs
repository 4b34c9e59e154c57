//! Two bounds on the squared distance that anyone can check in rational arithmetic.
//!
//! Below: a sum of squares bounds the gain in every frame. Above: one tensor of the class, given by
//! a rational quaternion and its normal form.

use algebra::{Decimal, Ring, SumOfSquares, dot, over_common_denominator};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};

use super::estimate::Estimator;
use super::held;
use super::landscape::{Effort, float};
use super::problem::Problem;
use crate::symmetry::{Class, Model, Space, own_class};
use crate::tensor::rotation::{self, IDENTITY, normalised};
use crate::tensor::{Decomposition, Matrix3, Part, matrix, voigt};

/// A gap above this is worth a more thorough search, and then the next level.
const WIDE: f64 = 1e-10;

/// Digits kept of the anisotropic part of the constants, and of the upper bound.
const DIGITS: usize = 25;

/// Its bounds are worked out exactly, so they hold whatever the floats that suggested it did.
#[derive(Clone, Debug, PartialEq)]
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
#[derive(Clone, Debug, PartialEq)]
pub struct Witness {
    /// The quaternion (w, x, y, z), not normalised, of the rotation whose rows are the axes.
    pub quaternion: [BigInt; 4],
    /// The class's constants, for each tensor. They need not be in lowest terms.
    pub constants: Vec<Vec<BigRational>>,
    pub distance_squared_at_most: BigRational,
    /// That rotation, in floats.
    pub frame: Matrix3<f64>,
}

impl Witness {
    fn new(problem: &Problem, frame: &Matrix3<f64>) -> Self {
        let quaternion = rotation::scaled_quaternion(frame)
            .map(|x| BigInt::from_f64(x * 2.5e17).unwrap_or_default());
        let (mut constants, mut squared) = (Vec::new(), [BigInt::zero(), BigInt::one()]);
        for part in problem.parts() {
            let (own, misfit_squared) = fit_in_frame(problem.class(), part, &quaternion);
            constants.push(own);
            let ((above, below), weight) = (misfit_squared.fraction(), &part.weight);
            let (above, below) = (above * weight.numer(), below * weight.denom());
            squared = [
                &squared[0] * &below + above * &squared[1],
                below * &squared[1],
            ];
        }
        // Each rounding so far was to more digits than this margin has.
        let margin = BigInt::from(10).pow(DIGITS as u32 - 1);
        let rounded_up = Decimal::of_fraction(
            &(&squared[0] * (&margin + 1)),
            &(&squared[1] * margin),
            DIGITS + 2,
        );
        let frame = rotation::of_quaternion(&normalised(
            quaternion
                .each_ref()
                .map(|x| x.to_f64().unwrap_or_default()),
        ));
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
) -> (Vec<BigRational>, Decimal) {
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

    let Decomposition { lambda, mu, .. } = &part.decomposition;
    let unit = BigRational::new_raw(
        anisotropic.unit.numer().clone(),
        anisotropic.unit.denom() * fineness,
    );
    let (shares, denominator) = over_common_denominator([&unit, lambda, mu].into_iter());
    let isotropic = class.constants_of(&voigt::isotropic(&shares[1], &shares[2]));
    let constant = |(whole, isotropic): (BigInt, BigInt)| {
        BigRational::new_raw(whole * &shares[0] + isotropic, denominator.clone())
    };
    (
        wholes.into_iter().zip(isotropic).map(constant).collect(),
        misfit_squared,
    )
}

impl Certificate {
    pub(crate) fn new(problem: &Problem, model: &Model) -> Self {
        Self::given(problem, model, &|| own_class(problem.parts()))
    }

    /// For a caller that may know the input's `own` class already.
    pub(super) fn given(problem: &Problem, model: &Model, own: &dyn Fn() -> Option<Class>) -> Self {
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
        let summits = landscape.summits(Effort::Quick);
        let frame = summits[0];
        let mut certificate = Self {
            level: 1,
            squares: None,
            distance_squared_at_least: BigRational::zero(),
            witness: Witness::new(problem, &frame),
            anisotropy_squared,
            error: problem.metric().error(),
        };
        if certificate.gap() < WIDE && own().is_some_and(|own| model.class.includes(own)) {
            return certificate;
        }

        // The gain found, to two digits, which keeps the multipliers short.
        let share = (1000.0 * landscape.gain(&frame)).max(1.0) as i64;
        let fitted = problem.fitted_squared();
        let scale = Decimal::of_fraction(&(fitted.numer() * share), &(fitted.denom() * 1000), 2)
            .to_rational();
        let points: Vec<Vec<f64>> = summits
            .iter()
            .map(|frame| landscape.point_of(frame))
            .collect();
        let [first, second] = Space::LEVELS;
        certificate.raise_lower_bound(model, first, &scale, &points);
        if certificate.gap() > WIDE {
            let other = Witness::new(problem, &landscape.summit(Effort::Thorough));
            if other.distance_squared_at_most < certificate.witness.distance_squared_at_most {
                certificate.witness = other;
            }
        }
        if certificate.gap() > WIDE {
            certificate.raise_lower_bound(model, second, &scale, &points);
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

    fn raise_lower_bound(
        &mut self,
        model: &Model,
        level: u8,
        scale: &BigRational,
        summits: &[Vec<f64>],
    ) {
        let gain = model.space.at_level(&model.gain, level);
        let squares =
            model
                .space
                .relaxation(level)
                .bound_given(summits, &gain, &model.denominator, scale);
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
        if self.anisotropy_squared.is_zero() {
            return 0.0;
        }
        // Lowest terms would cost more than all the rest.
        let (high, low, whole) = (
            &self.witness.distance_squared_at_most,
            &self.distance_squared_at_least,
            &self.anisotropy_squared,
        );
        let difference = high.numer() * low.denom() - low.numer() * high.denom();
        float(&BigRational::new_raw(
            difference * whole.denom(),
            high.denom() * low.denom() * whole.numer(),
        ))
    }
}
