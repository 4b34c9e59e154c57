//! A proof of the minimisers where every turn about one axis leaves the gain as it is.
//!
//! The gain then depends only on how that axis lies in the frame of the fit. For a class with one
//! axis it is a quartic in the squared cosine between the two. For three axes, with the squared
//! cosines t₁ + t₂ + t₃ = 1, it is α + β·e₂ + γ·e₂² + δ·e₃ in their elementary symmetric functions,
//! since a cube has no other invariant of degree 8. That is linear in e₃, so each of its critical
//! values is taken on a mirror plane of the cube. Either way the critical values are those of a few
//! polynomials in one variable, and none can be missed.

use std::array::from_fn;
use std::cmp::Ordering;

use algebra::{
    Enclosure, RealPoints, Ring, Univariate, dot, inverse, over_common_denominator, real_roots,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::questions::Questions;
use crate::symmetry::{Model, Space, orbit};
use crate::tensor::map;
use crate::tensor::rotation::of_quaternion;

const BITS: u64 = 4 * RealPoints::FIRST_BITS;

/// So many sets of frames are tried, for one whose gains determine the coefficients.
const ATTEMPTS: i64 = 8;

/// The gain, times its denominator, as a polynomial along a path.
struct Path {
    coefficients: Vec<BigRational>,
    end: BigRational,
    /// Whether its two ends are those of another path.
    shares_ends: bool,
}

/// In a rational frame: the functions of the axis that the gain is a combination of, and the gain.
fn sample(model: &Model, axis: &[BigInt; 3], seed: i64) -> ([BigRational; 5], BigRational) {
    let quaternion = [
        seed + 1,
        seed * seed % 7 - 3,
        seed % 4 + 1,
        2 * seed % 5 - 2,
    ]
    .map(BigInt::from);
    let frame = map(&of_quaternion(&quaternion), |entry| {
        BigRational::new(entry.clone(), dot(&quaternion, &quaternion))
    });
    let axis = axis.clone().map(BigRational::from);
    let [t1, t2, t3] = frame
        .each_ref()
        .map(|row| dot(row, &axis).square() / dot(&axis, &axis));
    match model.space {
        Space::Axes => (
            from_fn(|power| t3.pow(power as i32)),
            model.gain.at(&frame[2]),
        ),
        Space::Cubes => {
            let (e2, e3) = (&t1 * &t2 + &t3 * (&t1 + &t2), t1 * t2 * t3);
            // The gain has no term in the last. It only makes five.
            let functions = [
                BigRational::int(1),
                e2.clone(),
                e2.square(),
                e3.clone(),
                e2 * e3,
            ];
            (functions, model.gain.at(&orbit::point(&frame)))
        }
    }
}

fn coefficients(model: &Model, axis: &[BigInt; 3]) -> Option<[BigRational; 5]> {
    (0..ATTEMPTS).find_map(|attempt| {
        let samples: [_; 5] = from_fn(|k| sample(model, axis, 5 * attempt + k as i64));
        let gains = samples.each_ref().map(|sample| sample.1.clone());
        Some(inverse(&samples.map(|sample| sample.0))?.map(|row| dot(&row, &gains)))
    })
}

fn paths(model: &Model, axis: &[BigInt; 3]) -> Option<Vec<Path>> {
    let found = coefficients(model, axis)?;
    let fraction = |below: i64| BigRational::new(1.into(), below.into());
    if model.space == Space::Axes {
        return Some(vec![Path {
            coefficients: found.into(),
            end: fraction(1),
            shares_ends: false,
        }]);
    }
    let [alpha, beta, gamma, delta, none] = found;
    none.is_zero().then_some(())?;
    // With t₁ = t₂ = t, e₂ = 2t − 3t² and e₃ = t² − 2t³. With t₃ = 0, e₃ = 0 and e₂ is up to 1/4.
    let diagonal = vec![
        alpha.clone(),
        beta.times(2),
        gamma.times(4) - beta.times(3) + &delta,
        -gamma.times(12) - delta.times(2),
        gamma.times(9),
    ];
    Some(vec![
        Path {
            coefficients: diagonal,
            end: fraction(2),
            shares_ends: false,
        },
        Path {
            coefficients: vec![alpha, beta, gamma],
            end: fraction(4),
            shares_ends: true,
        },
    ])
}

impl Path {
    /// The gain at each place where it may be critical. `None` if it is constant.
    fn critical_values(&self) -> Option<Vec<Enclosure>> {
        let (integers, denominator) = over_common_denominator(self.coefficients.iter());
        let gain = Univariate::new(integers);
        let mut slope = Some(gain.derivative()).filter(|_| gain.degree() > 0)?;
        // A root at an end is counted as that end.
        for end in [&BigRational::zero(), &self.end] {
            let factor = Univariate::new(vec![-end.numer(), end.denom().clone()]);
            while let Some(quotient) = slope.over(&factor) {
                slope = quotient;
            }
        }

        let end = Enclosure::rational(&self.end, BITS);
        let is_beyond = |t: &Enclosure| {
            t.sign() == Some(Ordering::Less) || (end.clone() - t).sign() == Some(Ordering::Less)
        };
        let mut places = real_roots(&slope, BITS)?;
        places.retain(|t| !is_beyond(t));
        if !self.shares_ends {
            places.extend([Enclosure::int(0), end]);
        }
        let denominator = Enclosure::from(denominator).with_bits(BITS);
        places
            .iter()
            .map(|t| gain.at(t).over(&denominator))
            .collect()
    }
}

/// Whether the frames that are as near as this critical point are just those that the turns about
/// the axis of revolution make of it, and none is nearer.
pub fn is_the_only_orbit(questions: &Questions<'_>, points: &mut RealPoints, point: usize) -> bool {
    let mut count_of_rivals = || {
        let paths = paths(questions.model, questions.axis_of_revolution.as_ref()?)?;
        let own = points.ratio(point, &questions.gain, BITS)?
            * &questions.model.denominator.clone().into();
        let values: Vec<Vec<Enclosure>> = paths
            .iter()
            .map(Path::critical_values)
            .collect::<Option<_>>()?;
        let is_lower = |value: &&Enclosure| (own.clone() - value).sign() == Some(Ordering::Greater);
        Some(
            values
                .iter()
                .flatten()
                .filter(|value| !is_lower(value))
                .count(),
        )
    };
    // The point's own gain is one of the critical values, so it is the one that is not lower.
    count_of_rivals() == Some(1)
}
