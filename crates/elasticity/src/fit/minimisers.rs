//! From the nearest frames to the different tensors that they give, and to the nature of the
//! answer.

use algebra::{Fault, Observer, Polynomial, RealPoints};
use num_bigint::BigInt;

use super::continuum::{self, CircleOfFrames, Variation};
use super::critical::Search;
use super::questions::Questions;
use super::ranking::Ranked;
use super::verdict::Nature;

/// Another direction of deformation is tried this often for a minimiser that is still undecided.
const DIRECTIONS: usize = 2;

/// What is known of the frames around a nearest one.
#[derive(Clone, Debug)]
pub enum Surroundings {
    Isolated,
    Circle(CircleOfFrames),
    /// Other tensors, arbitrarily close to it, are as near.
    Continuum,
    Undecided,
}

#[derive(Clone, Debug)]
pub struct Minimiser {
    pub point: usize,
    pub surroundings: Surroundings,
}

impl Minimiser {
    pub fn is_in_continuum(&self) -> bool {
        match &self.surroundings {
            Surroundings::Circle(circle) => circle.variation != Variation::None,
            surroundings => matches!(surroundings, Surroundings::Continuum),
        }
    }

    /// The axis of a fit that is shown to be hexagonal by a circle of frames.
    pub fn axis_of_revolution(&self) -> Option<&[BigInt; 3]> {
        match &self.surroundings {
            Surroundings::Circle(CircleOfFrames {
                axis,
                variation: Variation::None,
            }) => Some(axis),
            _ => None,
        }
    }
}

/// The nearest points of a finite critical set.
pub fn isolated(ranked: &[Ranked]) -> Vec<Minimiser> {
    let nearest = ranked.iter().filter(|candidate| candidate.is_nearest);
    nearest
        .map(|candidate| Minimiser {
            point: candidate.point,
            surroundings: Surroundings::Isolated,
        })
        .collect()
}

/// The nearest of some limits. It also marks the points that it finds to lie on curves.
pub fn among_limits(
    questions: &Questions<'_>,
    points: &mut RealPoints,
    ranked: &mut [Ranked],
    search: &mut Search<'_>,
    observer: Observer<'_>,
) -> Result<Vec<Minimiser>, Fault> {
    let mut minimisers = isolated(ranked);
    let nearest = ranked.iter_mut().filter(|candidate| candidate.is_nearest);
    for (minimiser, candidate) in minimisers.iter_mut().zip(nearest) {
        if candidate.flat_directions > 0 {
            let circle = continuum::circle(questions, points, candidate)?;
            candidate.on_curve |= circle.is_some();
            minimiser.surroundings = circle.map_or(Surroundings::Undecided, Surroundings::Circle);
        }
    }

    let is_open = |candidate: &Ranked| candidate.flat_directions > 0 && !candidate.on_curve;
    for direction in 0..DIRECTIONS {
        if !ranked
            .iter()
            .any(|candidate| is_open(candidate) && (direction == 0 || candidate.is_nearest))
        {
            break;
        }
        let Ok(limits) = search.limits(observer) else {
            continue;
        };
        let mut others = RealPoints::new(limits, search.primes.clone(), observer);
        for candidate in ranked.iter_mut().filter(|candidate| is_open(candidate)) {
            candidate.on_curve =
                continuum::is_missing_from(&mut others, questions, points, candidate.point);
        }
    }

    let nearest = ranked.iter().filter(|candidate| candidate.is_nearest);
    for (minimiser, candidate) in minimisers.iter_mut().zip(nearest) {
        let is_undecided = matches!(minimiser.surroundings, Surroundings::Undecided);
        if is_undecided
            && candidate.on_curve
            && moves_its_tensor(questions, points, candidate.point)
        {
            minimiser.surroundings = Surroundings::Continuum;
        }
    }
    Ok(minimisers)
}

/// A hexagonal tensor has one axis only, so only a class that allows it others can keep it as the
/// frame turns.
fn moves_its_tensor(questions: &Questions<'_>, points: &mut RealPoints, point: usize) -> bool {
    !questions.model.class.holds_circles()
        || continuum::has_no_axis_of_revolution(questions, points, point)
}

/// The minimisers, grouped by the tensor that they give.
pub fn by_tensor(
    questions: &Questions<'_>,
    points: &mut RealPoints,
    mut minimisers: Vec<Minimiser>,
) -> Result<Vec<Vec<Minimiser>>, Fault> {
    // Circles go first, since a tensor that is hexagonal about a known axis is the easier to
    // recognise.
    minimisers.sort_by_key(|minimiser| minimiser.axis_of_revolution().is_none());
    let mut groups: Vec<Vec<Minimiser>> = Vec::new();
    'next: for minimiser in minimisers {
        for group in groups
            .iter_mut()
            .filter(|_| questions.model.class.has_higher_classes())
        {
            if give_one_tensor(questions, points, &group[0], minimiser.point)? {
                group.push(minimiser);
                continue 'next;
            }
        }
        groups.push(vec![minimiser]);
    }
    Ok(groups)
}

fn give_one_tensor(
    questions: &Questions<'_>,
    points: &mut RealPoints,
    first: &Minimiser,
    second: usize,
) -> Result<bool, Fault> {
    // The nearest tensor that is hexagonal about a given axis is unique.
    if let Some(axis) = first.axis_of_revolution() {
        return points.vanishes(second, &continuum::spin_of_fit(questions, axis));
    }
    let entries: Vec<Polynomial> = questions
        .projections()
        .iter()
        .flat_map(continuum::upper_triangle)
        .collect();
    points.agree(
        [first.point, second],
        &entries,
        &questions.model.space.norm(),
    )
}

/// The nature of an answer at a distance that is not 0, and the groups of frames whose tensors are
/// to be given.
pub fn conclude(
    questions: &Questions<'_>,
    points: &mut RealPoints,
    minimisers: Vec<Minimiser>,
) -> Result<(Nature, Vec<Vec<Minimiser>>), Fault> {
    if minimisers.iter().any(Minimiser::is_in_continuum) {
        let members = minimisers.into_iter().filter(Minimiser::is_in_continuum);
        return Ok((
            Nature::Continuum,
            members.map(|member| vec![member]).collect(),
        ));
    }
    let is_undecided = minimisers
        .iter()
        .any(|minimiser| matches!(minimiser.surroundings, Surroundings::Undecided));
    let groups = by_tensor(questions, points, minimisers)?;
    let nature = match groups.len() {
        _ if is_undecided => Nature::Undecided,
        1 => Nature::Unique,
        _ => Nature::Tie,
    };
    Ok((nature, groups))
}
