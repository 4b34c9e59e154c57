//! The fit whose axes, or whose one axis, are given. It is an orthogonal projection, so it is
//! unique, and its squared distance is rational.

use algebra::{Enclosure, Ring, sum};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::describe::{distances_of, in_one_frame};
use super::fault::SolveError;
use super::paper;
use super::problem::Problem;
use super::rounding::Rounding;
use super::solution::Solution;
use super::verdict::{Grounds, Nature, Verdict};
use crate::symmetry::orbit::UNTURNED;
use crate::symmetry::{Class, Hold, Model, own_class};
use crate::tensor::{Part, map, matrix, voigt};

pub fn distance_squared(problem: &Problem, model: &Model) -> BigRational {
    let gain_as_given = |part: &Part| {
        let anisotropic = &part.decomposition.anisotropic;
        let (projection, denominator) = problem.class().project(&anisotropic.integers);
        let overlap = voigt::inner(&projection, &anisotropic.integers);
        BigRational::new(overlap, denominator.into()) * anisotropic.unit.square() * &part.weight
    };
    let gain = match problem.hold() {
        Hold::Axis(n) => BigRational::new(
            model.gain.at(n),
            model.space.norm().at(n) * &model.denominator,
        ),
        _ => sum(problem.parts().iter().map(gain_as_given)),
    };
    problem.anisotropy_squared() - gain
}

pub fn solution(problem: &Problem, model: &Model, digits: usize) -> Result<Solution, SolveError> {
    let (class, squared) = (problem.class(), distance_squared(problem, model));
    let axis = match problem.hold() {
        Hold::Axis(n) => Some(n),
        _ => None,
    };
    let has_phase = axis
        .zip(model.phase_amplitude())
        .map(|(n, form)| !form.at(n).is_zero());
    let frame = |rounding: Rounding| {
        let enclose = |n: &BigInt| Enclosure::from(n.clone()).with_bits(rounding.bits + 16);
        let Some(n) = axis else {
            return Some(matrix(|i, j| enclose(&u8::from(i == j).into())));
        };
        let phased = (has_phase == Some(true)).then(|| map(&model.terms[0].tensor, enclose));
        class.enclosed_frame(&n.each_ref().map(enclose), phased.as_ref())
    };

    let (nature, own) = if squared.is_zero() {
        (Nature::AlreadySymmetric, own_class(problem.parts()))
    } else {
        (
            Nature::Unique,
            (has_phase == Some(false)).then_some(Class::Hexagonal),
        )
    };
    let cube = UNTURNED.map(BigInt::from);
    let signs = paper::signs(problem, |form| Ok(form.at(&cube).cmp(&BigInt::ZERO)))?;
    let mut solution = in_one_frame(problem, digits, frame, own.unwrap_or(class), &signs)?;
    [solution.distance, solution.relative_distance] = distances_of(problem, &squared, digits)?;
    solution.critical_points[0].distance = solution.distance.clone();
    solution.verdict = Verdict {
        nature,
        grounds: Grounds::Projection,
    };
    Ok(solution)
}
