//! The polynomial system for other solvers, and the cubic paper's polynomial in Λ₃.

use algebra::{Observer, Polynomial, Quantity, RealPoints, Univariate, primitive};
use num_traits::{Signed, Zero};

use super::critical::Search;
use super::fault::SolveError;
use super::paper;
use super::problem::Problem;
use super::solve::primes_for;
use crate::symmetry::Chart;

/// The names of the unknowns, and the equations as text; `None` where all frames have one gain.
pub fn written_system(problem: &Problem) -> Option<(Vec<&'static str>, Vec<String>)> {
    let model = Some(problem.model()).filter(|model| !model.terms.is_empty())?;
    let system = model.equations(&Chart::default(), None);
    let names: Vec<&str> = model
        .space
        .names()
        .iter()
        .copied()
        .chain(["s"])
        .take(system.variables)
        .collect();
    let equations = system
        .equations
        .iter()
        .map(|equation| equation.written(&names))
        .collect();
    Some((names, equations))
}

/// For a cubic problem, the integer polynomial whose roots are the values of Λ₃(H) at the complex
/// critical points, each value once.
pub fn lambda3_polynomial(
    problem: &Problem,
    observer: Observer<'_>,
) -> Result<Univariate, SolveError> {
    let (delta, unit) = paper::delta(problem.hooke());
    if unit.is_zero() {
        return Ok(Univariate::new(vec![0.into(), 1.into()]));
    }
    let model = problem.model();
    let mut search = Search::new(&model, primes_for(problem));
    let set = search.critical_set(observer)?;
    let mut points = RealPoints::new(set.parametrisation, search.primes, observer);

    let lambda3 = Quantity::new([
        delta.scaled(unit.numer()) * &Polynomial::variable(8),
        unit.denom().clone().into(),
    ]);
    let coefficients = primitive(points.annihilator(&lambda3)?.coefficients());
    let sign = coefficients.last().map_or_else(|| 1.into(), Signed::signum);
    Ok(Univariate::new(
        coefficients.into_iter().map(|c| c * &sign).collect(),
    ))
}
