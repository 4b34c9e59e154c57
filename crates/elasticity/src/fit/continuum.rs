//! Whether a flat minimiser lies in a continuum. Each test can show that it does; none takes its
//! failure for the contrary.

use std::cmp::Ordering;

use algebra::{
    Enclosure, Fault, Polynomial, Quantity, RealPoints, Ring, dot, least_eigenvalue,
    over_common_denominator, sum,
};
use num_bigint::BigInt;
use num_rational::BigRational;

use super::questions::Questions;
use super::ranking::Ranked;
use crate::tensor::rotation::{cofactors, trace};
use crate::tensor::{Voigt, map, voigt};

/// The precision at which an axis is guessed, and points of two sets are told apart.
const BITS: u64 = 4 * RealPoints::FIRST_BITS;

/// A whole circle of frames about a rational axis, all exactly as near.
#[derive(Clone, Debug)]
pub struct CircleOfFrames {
    pub axis: [BigInt; 3],
    pub variation: Variation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variation {
    /// The fit is hexagonal about the axis, so all the frames give one tensor.
    None,
    /// The tensor turns, and keeps its normal form.
    Orientation,
    Constants,
}

/// The circle through a nearest point, if one is found.
pub fn circle(
    questions: &Questions<'_>,
    points: &mut RealPoints,
    ranked: &Ranked,
) -> Result<Option<CircleOfFrames>, Fault> {
    let point = ranked.point;
    let axis = if ranked.on_curve {
        questions.axis_of_revolution.clone()
    } else {
        flat_axis(questions, points, point)
    };
    let Some(axis) = axis else { return Ok(None) };
    let variation = if !questions.is_moved(points, point, &axis)? {
        None
    } else if points.vanishes(point, &spin_of_fit(questions, &axis))? {
        Some(Variation::None)
    } else if points.vanishes(point, &rigid_turn(questions, &axis))? {
        Some(Variation::Orientation)
    } else {
        points
            .vanishes(point, &gain_along_circle(questions, &axis))?
            .then_some(Variation::Constants)
    };
    Ok(variation.map(|variation| CircleOfFrames { axis, variation }))
}

/// A guess at the kernel of the Hessian, which spans every row of its adjugate. A wrong one fails
/// the tests.
fn flat_axis(
    questions: &Questions<'_>,
    points: &mut RealPoints,
    point: usize,
) -> Option<[BigInt; 3]> {
    let rows = cofactors(&questions.stiffness(points, point, BITS)?);
    let longest = (0..3).max_by(|&i, &j| rows[i][i].compare_midpoints(&rows[j][j]))?;
    let ratio = |entry: &Enclosure| Some(entry.over(&rows[longest][longest])?.convergent(BITS / 3));
    let ratios: Vec<BigRational> = rows[longest].iter().map(ratio).collect::<Option<_>>()?;
    over_common_denominator(ratios.iter()).0.try_into().ok()
}

pub fn upper_triangle(tensor: &Voigt<Polynomial>) -> impl Iterator<Item = Polynomial> {
    voigt::upper_triangle().map(|(i, j)| tensor[i][j].clone())
}

/// It vanishes where the fit is the same from all round the axis.
pub fn spin_of_fit(questions: &Questions<'_>, axis: &[BigInt; 3]) -> Quantity {
    let axis = axis.clone().map(Polynomial::from);
    let spins: Vec<_> = questions
        .projections()
        .iter()
        .map(|fit| voigt::spin_about(&axis, fit))
        .collect();
    Quantity::new(spins.iter().flat_map(upper_triangle).collect::<Vec<_>>())
}

/// It vanishes where the fit can turn about the axis, as it is, and stay as near. Its inner product
/// with the input is a trigonometric polynomial of degree 4 in the angle, so eight derivatives
/// decide.
fn rigid_turn(questions: &Questions<'_>, axis: &[BigInt; 3]) -> Quantity {
    let terms = &questions.model.terms;
    let mut inputs: Vec<Voigt<BigInt>> = terms
        .iter()
        .map(|term| map(&term.tensor, |x| x * &term.weight))
        .collect();
    let derivatives = (0..8).map(|_| {
        inputs = inputs
            .iter()
            .map(|input| voigt::spin_about(axis, input))
            .collect();
        let pairs = inputs.iter().zip(questions.projections());
        sum(pairs
            .map(|(input, fit)| voigt::inner(&map(input, |x| Polynomial::from(x.clone())), fit)))
    });
    Quantity::new(derivatives.collect::<Vec<_>>())
}

/// It vanishes where the gain, a trigonometric polynomial of degree 8 in the angle, is constant.
fn gain_along_circle(questions: &Questions<'_>, axis: &[BigInt; 3]) -> Quantity {
    let (space, gain) = (questions.model.space, &questions.model.gain);
    let next = |last: &Polynomial| Some(space.derivative_about(last, axis).primitive());
    let derivatives: Vec<_> = std::iter::successors(next(gain), next).take(16).collect();
    Quantity::new(derivatives)
}

/// Whether a point differs from all of `others`, the limits from another direction.
///
/// An isolated critical point is a limit from every direction, and so is a minimiser with no other
/// near it. So a point that is missing from them is neither. One that is among them may be there by
/// chance.
pub fn is_missing_from(
    others: &mut RealPoints,
    questions: &Questions<'_>,
    points: &mut RealPoints,
    point: usize,
) -> bool {
    let space = questions.model.space;
    let Some(own) = space.normalised(&points.coordinates(point, BITS)) else {
        return false;
    };
    (0..others.count()).all(|other| {
        let Some(other) = space.normalised(&others.coordinates(other, RealPoints::FIRST_BITS))
        else {
            return false;
        };
        let differs = |sign: i64| {
            let mut differences = own
                .iter()
                .zip(&other)
                .map(|(a, b)| a.clone() - &b.times(sign));
            differences.any(|difference| difference.sign().is_some_and(Ordering::is_ne))
        };
        // An axis and its opposite are one point.
        differs(1) && (space.idle_axis(&own).is_none() || differs(-1))
    })
}

/// Whether every small turn is shown to change the fit, so that frames nearby give other tensors.
pub fn has_no_axis_of_revolution(
    questions: &Questions<'_>,
    points: &mut RealPoints,
    point: usize,
) -> bool {
    let spins = [0, 1, 2].map(|k| {
        let axis = std::array::from_fn(|i| BigInt::from(u8::from(i == k)));
        points.values(point, &spin_of_fit(questions, &axis), BITS)
    });
    let gram = spins
        .each_ref()
        .map(|a| spins.each_ref().map(|b| dot(a, b)));
    let scale = Enclosure::int(1).over(&trace(&gram));
    scale
        .and_then(|scale| least_eigenvalue(gram.map(|row| row.map(|x| x * &scale).into()).into()))
        .is_some()
}
