//! The solver, from the top.

use std::hash::{Hash, Hasher};

use algebra::{Decimal, Observer, Primes, Progress, RealPoints, Ring, power_of_ten};
use num_rational::BigRational;
use num_traits::Zero;

use super::bounds::Bounds;
use super::certificate::Certificate;
use super::critical::Search;
use super::describe::{Describer, solution_without_axes};
use super::fault::SolveError;
use super::held;
use super::isolation::are_the_only_minimisers;
use super::metric::Metric;
use super::minimisers;
use super::problem::Problem;
use super::questions::Questions;
use super::ranking::rank;
use super::revolution::is_the_only_orbit;
use super::rounding::Rounding;
use super::solution::{Completeness, Evidence, Solution};
use super::verdict::{Grounds, Nature, Verdict};
use super::weighted;
use crate::symmetry::Model;

/// The most significant digits that can be asked for.
pub const MAX_DIGITS: usize = 100;

/// What the solver reports on its way.
pub enum Event<'a> {
    /// The bounds hold. They come long before the exact answer.
    Certified(&'a Certificate),
    Progress(Progress),
}

/// The nearest tensor of the class, with `digits` correct digits in every figure, and a certificate
/// that agrees with it. In [`Metric::Errors`] the fit is an estimate, and the certificate is that of
/// the unweighted distance, which bounds χ² from below.
pub fn solve(
    problem: &Problem,
    digits: usize,
    listener: &mut dyn FnMut(Event<'_>),
) -> Result<(Solution, Certificate), SolveError> {
    let model = problem.model();
    let certificate = Certificate::new(problem, &model);
    debug_assert!(
        certificate.distance_squared_at_least <= certificate.witness.distance_squared_at_most
    );
    listener(Event::Certified(&certificate));
    if let Some(noise) = problem.weights() {
        return Ok((
            weighted::solution(problem, noise, &certificate, digits)?,
            certificate,
        ));
    }
    let observer = &mut |progress| listener(Event::Progress(progress));
    let mut solution = exact(
        problem,
        &model,
        &certificate,
        digits,
        primes_for(problem),
        observer,
    )?;
    agree(&solution, &certificate)?;
    solution.bounds = Bounds::of(&certificate);
    if problem.metric() == Metric::Log
        && solution.verdict.is_proved()
        && !solution.distance.is_zero()
    {
        solution.verdict.grounds = Grounds::RoundedLogarithm;
    }
    Ok((solution, certificate))
}

/// Primes that depend on the input, so that no fixed prime is unlucky for a whole family of inputs.
pub(super) fn primes_for(problem: &Problem) -> Primes {
    let mut hasher = std::hash::DefaultHasher::new();
    for part in problem.parts() {
        part.matrix
            .iter()
            .flatten()
            .chain([&part.weight])
            .for_each(|x| (x.numer(), x.denom()).hash(&mut hasher));
    }
    Primes::new(hasher.finish())
}

/// The two routes share the gain and its constraints, so this catches a fault in either route, but
/// none in those.
pub(super) fn agree(solution: &Solution, certificate: &Certificate) -> Result<(), SolveError> {
    let distance = solution.distance.to_rational();
    let unit = if distance.is_zero() {
        BigRational::zero()
    } else {
        power_of_ten(solution.distance.last_place())
    };
    let (low, high) = (
        &certificate.distance_squared_at_least,
        &certificate.witness.distance_squared_at_most,
    );
    if (&distance + &unit).square() >= *low && (&distance - &unit).square() <= *high {
        return Ok(());
    }
    let [exact, low, high] = [&distance.square(), low, high].map(|value| Decimal::of(value, 20));
    Err(SolveError::Disagreement { exact, low, high })
}

/// The exact route.
pub(super) fn exact(
    problem: &Problem,
    model: &Model,
    certificate: &Certificate,
    digits: usize,
    primes: Primes,
    observer: Observer<'_>,
) -> Result<Solution, SolveError> {
    let rounding = Rounding::new(digits);
    if problem.is_held() {
        return held::solution(problem, model, digits);
    }
    if model.terms.is_empty() {
        return solution_without_axes(problem, digits);
    }

    let mut search = Search::new(model, primes);
    let set = search.critical_set(observer)?;
    let (eliminant, completeness) = (&set.parametrisation.eliminant, set.completeness);
    let basis_size = set.parametrisation.basis_size;
    let evidence = Evidence {
        completeness,
        solutions: eliminant.degree(),
        basis_size,
        bits: eliminant.height(),
    };

    let questions = Questions::new(model, &problem.anisotropy_squared());
    let mut points = RealPoints::new(set.parametrisation, search.primes.clone(), observer);
    let mut ranked = rank(&questions, &mut points)?;
    let minimisers = match completeness {
        Completeness::Limits => {
            minimisers::among_limits(&questions, &mut points, &mut ranked, &mut search, observer)?
        }
        _ => minimisers::isolated(&ranked),
    };

    debug_assert!(!minimisers.is_empty(), "some point is the nearest");
    let nearest: Vec<usize> = minimisers.iter().map(|minimiser| minimiser.point).collect();
    let (verdict, groups) = if points.vanishes(nearest[0], &questions.distance_squared.select(0))? {
        (
            Verdict {
                nature: Nature::AlreadySymmetric,
                grounds: Grounds::ZeroDistance,
            },
            vec![minimisers],
        )
    } else {
        let (nature, groups) = minimisers::conclude(&questions, &mut points, minimisers)?;
        let grounds = match completeness {
            Completeness::Counted => Grounds::Count,
            _ if are_the_only_minimisers(certificate, &questions, &mut points, &nearest) => {
                Grounds::Certificate
            }
            _ if is_the_only_orbit(&questions, &mut points, nearest[0]) => Grounds::Revolution,
            Completeness::Limits => Grounds::Limits,
            _ => Grounds::Primes,
        };
        (Verdict { nature, grounds }, groups)
    };
    Describer::new(problem, &questions, points, rounding)
        .solution(digits, verdict, evidence, &groups, &ranked)
}
