//! The polynomial system for other solvers, and the cubic paper's polynomial in Λ₃.

use algebra::{EPSILON, Observer, Polynomial, Quantity, RealPoints, Univariate, primitive};
use num_traits::{Signed, Zero};
use serde::{Deserialize, Serialize};

use super::critical::Search;
use super::fault::SolveError;
use super::paper;
use super::problem::Problem;
use super::solve::primes_for;

/// A system as computer algebra reads it. Each equation is a polynomial that is to be 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WrittenSystem {
    /// `eps` if it is deformed; those of the frame; `s` for a cubic pair; `t` if there is a
    /// separator.
    pub unknowns: Vec<String>,
    /// The Euler–Lagrange equations, which hold the data.
    pub stationary: Vec<String>,
    /// The orbit's quadrics, or the equation that scales an axis.
    pub constraints: Vec<String>,
    /// What defines `t`, which differs from each solution to the next.
    pub separator: Option<String>,
}

impl WrittenSystem {
    pub fn equations(&self) -> impl Iterator<Item = &str> {
        let all = self.stationary.iter().chain(&self.constraints);
        all.chain(&self.separator).map(String::as_str)
    }

    pub fn has_unknown(&self, name: &str) -> bool {
        self.unknowns.iter().any(|unknown| unknown == name)
    }

    /// Whether critical points form curves, so that the solver took limits as `eps` → 0.
    pub fn is_deformed(&self) -> bool {
        self.has_unknown("eps")
    }
}

/// The system that [`solve`](super::solve) solves. It is found by the same search, with the same
/// primes and charts. `None` where all frames have one gain, or where `solve` fails in that search.
pub fn written_system(problem: &Problem) -> Option<WrittenSystem> {
    let model = Some(problem.model()).filter(|model| !model.terms.is_empty())?;
    let mut search = Search::new(&model, primes_for(problem));
    let system = search.critical_set(&mut |_| ()).ok()?.system;

    let mut unknowns = model.unknowns();
    let has_separator = system.variables > unknowns.len();
    unknowns.extend(has_separator.then_some("t"));

    let mut names = unknowns.clone();
    names.resize(EPSILON, "");
    names.push("eps");
    if system.depth > 1 {
        // Other solvers, too, tell solutions apart by the last unknown.
        unknowns.insert(0, "eps");
    }

    let written = |equation: &Polynomial| equation.written(&names);
    let mut stationary: Vec<String> = system.equations.iter().map(written).collect();
    let separator = stationary.pop_if(|_| has_separator);
    let constraints = stationary.split_off(stationary.len() - model.space.constraint_count());
    Some(WrittenSystem {
        unknowns: unknowns.into_iter().map(String::from).collect(),
        stationary,
        constraints,
        separator,
    })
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
