//! The fit with the least χ², in the shape of an answer. All of it is an estimate.

use algebra::{Decimal, Ring, dot, power_of_ten};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Zero};

use super::bounds::Bounds;
use super::certificate::Certificate;
use super::describe::in_one_frame;
use super::fault::SolveError;
use super::landscape::float;
use super::least_squares::WeightedFit;
use super::metric::Metric;
use super::noise::Noise;
use super::paper;
use super::problem::Problem;
use super::rounding::Rounding;
use super::solution::Solution;
use super::uncertainty::Assessor;
use super::verdict::{Grounds, Nature, Verdict};

use crate::symmetry::{Class, orbit, own_class};
use crate::tensor::rotation::{of_quaternion, scaled_quaternion, transposed};
use crate::tensor::{Matrix3, Part, Voigt, map, matrix, voigt};

/// The quaternion's first component, in whose units the others are whole. Simple fractions of it
/// are whole too.
const GRID: f64 = 720_720e5;

/// A weighted fit, rounded to rationals.
pub struct Rounded {
    pub frame: Matrix3<BigRational>,
    pub constants: Vec<BigRational>,
    /// √χ².
    pub distance: Decimal,
    /// In the paper's norm.
    pub relative_distance: Decimal,
    pub bounds: Bounds,
}

fn figure(value: f64) -> Decimal {
    Decimal::of_float(value, Metric::Errors.most_digits() + 2)
}

impl Rounded {
    /// The `certificate` is that of the unweighted distance.
    pub fn new(
        problem: &Problem,
        assessor: &mut Assessor<'_>,
        certificate: &Certificate,
        is_exact: bool,
    ) -> Self {
        let class = problem.class();
        let WeightedFit {
            chi_squared,
            frame,
            normal_forms,
            ..
        } = assessor.weighted_fit(class, certificate.witness.frame);
        let quaternion = scaled_quaternion(&frame);
        let quaternion = quaternion
            .map(|x| BigInt::from_f64((x / quaternion[0] * GRID).round()).unwrap_or_default());
        let length_squared = dot(&quaternion, &quaternion).max(BigInt::one());

        let measured = map(problem.measured(0), float);
        let norm = voigt::inner(&measured, &measured).sqrt();
        let step = power_of_ten(figure(norm).exponent() - Metric::Errors.most_digits() as i64);
        let rounded = |constant: f64| (figure(constant).to_rational() / &step).round() * &step;
        let in_axes = voigt::turned(&frame, &measured);
        let misfit: Voigt<f64> = matrix(|i, j| (in_axes[i][j] - normal_forms[0][i][j]) / norm);

        let [distance, relative_distance] = [chi_squared, voigt::inner(&misfit, &misfit)]
            .map(|square| if is_exact { 0.0 } else { square.sqrt() });
        // χ² ≥ distance²/λ. Floats give λ, so the bound is rounded well down.
        let widest = assessor
            .search()
            .widest_deviations()
            .fold(f64::MIN_POSITIVE, f64::max);
        let at_least =
            (float(&certificate.distance_squared_at_least).sqrt() / widest).min(distance);
        Self {
            frame: map(&of_quaternion(&quaternion), |entry| {
                BigRational::new(entry.clone(), length_squared.clone())
            }),
            constants: class
                .constants_of(&normal_forms[0])
                .into_iter()
                .map(rounded)
                .collect(),
            distance: figure(distance),
            relative_distance: figure(relative_distance),
            bounds: Bounds {
                low: Decimal::of_float(at_least * (1.0 - 1e-5), 6),
                high: Decimal::of_float(distance * (1.0 + 1e-5), 6),
                gap: if at_least < distance {
                    1.0 - (at_least / distance).square()
                } else {
                    0.0
                },
                level: certificate.level,
            },
        }
    }
}

pub fn solution(
    problem: &Problem,
    noise: &Noise,
    certificate: &Certificate,
    digits: usize,
) -> Result<Solution, SolveError> {
    let (class, mut assessor) = (problem.class(), Assessor::new(problem, noise));
    let own = own_class(problem.parts());
    let is_exact = certificate.is_exact(problem, own);
    let fit = Rounded::new(problem, &mut assessor, certificate, is_exact);

    // The figures are those of projecting the fit itself, which leaves it as it is.

    let normal_form = map(&class.doubled(&fit.constants), |entry| {
        entry / BigRational::int(2)
    });
    let stand_in = problem.clone().with_stand_in(Part::new(
        voigt::turned(&transposed(&fit.frame), &normal_form),
        BigRational::one(),
    ));
    let cube = orbit::point(&fit.frame);
    let signs = paper::signs(&stand_in, |form| {
        Ok(form.at(&cube).cmp(&BigRational::zero()))
    })?;
    let frame = |rounding: Rounding| Some(map(&fit.frame, |entry| rounding.enclose(entry)));
    let mut solution = in_one_frame(
        &stand_in,
        digits,
        frame,
        own.filter(|_| is_exact).unwrap_or(class),
        &signs,
    )?;

    let isotropic = problem
        .clone()
        .with_class(Class::Isotropic)
        .unwrap_or_else(|_| problem.clone());
    let isotropic = Rounded::new(
        &isotropic,
        &mut assessor,
        certificate,
        own == Some(Class::Isotropic),
    );
    solution.critical_points[0].distance = fit.distance.clone();
    Ok(Solution {
        distance: fit.distance,
        relative_distance: fit.relative_distance,
        bounds: fit.bounds,
        isotropic_distance: isotropic.distance,
        relative_isotropic_distance: isotropic.relative_distance,
        verdict: Verdict {
            nature: if is_exact {
                Nature::AlreadySymmetric
            } else {
                Nature::Undecided
            },
            grounds: Grounds::Search,
        },
        ..solution
    })
}
