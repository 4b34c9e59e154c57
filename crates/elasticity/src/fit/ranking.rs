//! Which critical points are the nearest, and of what kind each one is.
//!
//! Every comparison and every sign is exact. The nearest points are called minima whatever their
//! Hessian, so where that is singular their kind is only as sure as that no point is missing.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use algebra::{Fault, Polynomial, RealPoints};

use super::fault::SolveError;
use super::questions::Questions;
use super::solution::Kind;

#[derive(Clone, Debug)]
pub struct Ranked {
    pub point: usize,
    pub kind: Kind,
    /// In how many directions the distance is flat to second order.
    pub flat_directions: usize,
    pub is_nearest: bool,
    /// Whether the point has been shown to lie on a curve of critical points.
    pub on_curve: bool,
}

/// The critical points that have a gain. Those with none all stand for the isotropic tensor.
pub fn rank(questions: &Questions<'_>, points: &mut RealPoints) -> Result<Vec<Ranked>, SolveError> {
    let (gain, numerator) = (
        &questions.gain,
        questions.gain.then([Polynomial::variable(0)]),
    );
    let mut order = Vec::new();
    for point in 0..points.count() {
        if !points.vanishes(point, &numerator)? {
            order.push((points.ratio(point, gain, RealPoints::FIRST_BITS), point));
        }
    }
    // To start from the likeliest only spares exact comparisons between points that are plainly not
    // the nearest.
    let estimated = order
        .iter()
        .filter_map(|(gain, point)| Some((gain.as_ref()?, *point)));
    let likeliest = estimated
        .max_by(|a, b| a.0.compare_midpoints(b.0))
        .map_or(order.first().ok_or(SolveError::NoCandidate)?.1, |best| {
            best.1
        });
    // At the distance 0, ties are a question about each point alone, which is far cheaper.
    let distance = questions.distance_squared.select(0);
    let is_symmetric = points.vanishes(likeliest, &distance)?;
    let mut nearest = vec![likeliest];
    for &(_, point) in order.iter().filter(|other| other.1 != likeliest) {
        if is_symmetric {
            nearest.extend(points.vanishes(point, &distance)?.then_some(point));
            continue;
        }
        match points.compare([point, nearest[0]], gain)? {
            Greater => nearest = vec![point],
            Equal => nearest.push(point),
            Less => {}
        }
    }
    order
        .into_iter()
        .map(|(_, point)| {
            Ok(classified(
                questions,
                points,
                point,
                nearest.contains(&point),
            )?)
        })
        .collect()
}

fn classified(
    questions: &Questions<'_>,
    points: &mut RealPoints,
    point: usize,
    is_nearest: bool,
) -> Result<Ranked, Fault> {
    let on_curve = match &questions.axis_of_revolution {
        Some(axis) => questions.is_moved(points, point, axis)?,
        None => false,
    };
    // On a circle of critical points the Hessian is singular, and its last minor need not be asked
    // about.
    let dimension = questions.minors.len();
    let signs = points.signs(
        point,
        &questions.minors[dimension - 1 - usize::from(on_curve)],
    )?;
    let (rising, falling) = inertia(&signs);
    debug_assert!(
        !is_nearest || rising == 0,
        "no turn raises the greatest gain"
    );
    let kind = match (rising, falling) {
        _ if is_nearest || falling == dimension => Kind::Minimum,
        _ if rising == dimension => Kind::Maximum,
        (1.., 1..) => Kind::Saddle,
        _ => Kind::Degenerate,
    };
    Ok(Ranked {
        point,
        kind,
        flat_directions: dimension - rising - falling,
        is_nearest,
        on_curve,
    })
}

/// How many eigenvalues of a symmetric matrix are positive, and how many negative, from the signs
/// of its sums of principal minors. Its characteristic polynomial has only real roots, so
/// Descartes' rule is exact.
fn inertia(signs: &[Ordering]) -> (usize, usize) {
    let changes = |signs: &mut dyn Iterator<Item = Ordering>| {
        let signs: Vec<Ordering> = [Greater]
            .into_iter()
            .chain(signs.filter(|sign| sign.is_ne()))
            .collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    let mut alternated = signs
        .iter()
        .enumerate()
        .map(|(k, &sign)| if k % 2 == 0 { sign.reverse() } else { sign });
    (
        changes(&mut alternated),
        changes(&mut signs.iter().copied()),
    )
}
