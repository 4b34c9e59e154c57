//! A proof, from the certificate, that no other frame is as near as the nearest ones found. It uses
//! no count of solutions.
//!
//! The certificate confines every such frame to a small angle about one of them. Along a turn, the
//! gain is a trigonometric polynomial of degree 8 between 0 and its bound t, so by Bernstein's
//! inequality its third derivative is at most 8³·t/2. With a stiffness of at least λ at a critical
//! point, the gain is then lower at every angle up to 3λ/256t.

use std::cmp::Ordering;

use algebra::{Enclosure, RealPoints, Ring, least_eigenvalue, localise};

use super::certificate::Certificate;
use super::questions::Questions;
use crate::symmetry::Space;

const BITS: u64 = RealPoints::FIRST_BITS;

/// `nearest` are critical points whose gains are exactly equal.
pub fn are_the_only_minimisers(
    certificate: &Certificate,
    questions: &Questions<'_>,
    points: &mut RealPoints,
    nearest: &[usize],
) -> bool {
    margins_hold(certificate, questions, points, nearest) == Some(true)
}

fn margins_hold(
    certificate: &Certificate,
    questions: &Questions<'_>,
    points: &mut RealPoints,
    nearest: &[usize],
) -> Option<bool> {
    let (space, squares) = (questions.model.space, certificate.squares.as_ref()?);
    let unknowns = nearest
        .iter()
        .map(|&point| space.normalised(&points.coordinates(point, BITS)));
    let unknowns: Vec<Vec<Enclosure>> = unknowns.collect::<Option<_>>()?;
    let gain = points.ratio(*nearest.first()?, &questions.gain, BITS)?;
    let chord = localise(
        space.relaxation(certificate.level),
        squares,
        &unknowns,
        &gain,
        space.shortness(certificate.level),
    )?;
    let angle = chord.times(Space::ANGLE_PER_CHORD);

    let per_bound = Enclosure::rational(&squares.bound.recip(), BITS);
    for &point in nearest {
        let stiffness = questions
            .stiffness(points, point, BITS)?
            .map(|row| row.map(|entry| entry * &per_bound).into());
        let margin = least_eigenvalue(stiffness.into())?.times(3) - &angle.times(256);
        if margin.sign()? != Ordering::Greater {
            return Some(false);
        }
    }
    Some(true)
}
