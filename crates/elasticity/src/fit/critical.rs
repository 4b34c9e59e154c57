//! A finite, verified set of critical points that holds a nearest tensor, for any input.
//!
//! Generic input has its full count in the plain coordinates. Otherwise the system is solved once
//! in thoroughly random coordinates, and small ones are sought that give the same counts. Where
//! critical points form curves, the gain is moved by an infinitesimal ε. The limits as ε → 0 are
//! finitely many. They include every isolated critical point, every isolated minimiser, and at
//! least one point of each connected set of minimisers.

use algebra::{Numbers, Observer, Parametrisation, Plan, Primes, System, Unsolved, are_isolated};

use super::solution::Completeness;
use crate::symmetry::{Chart, Deformation, Model};

/// Fresh primes and directions are tried this often before the solver gives up.
const ROUNDS: usize = 4;

/// The deepest power of ε tried in a round.
const MAX_DEPTH: u8 = 6;

pub struct CriticalSet {
    pub parametrisation: Parametrisation,
    pub completeness: Completeness,
}

pub struct Search<'a> {
    model: &'a Model,
    pub primes: Primes,
    numbers: Numbers,
}

impl<'a> Search<'a> {
    pub fn new(model: &'a Model, primes: Primes) -> Self {
        Self {
            model,
            primes,
            numbers: Numbers(2022),
        }
    }

    /// `None` only on a fault.
    pub fn critical_set(&mut self, observer: Observer<'_>) -> Option<CriticalSet> {
        let [count, distinct] = self.model.generic_counts();
        let plain = System {
            bound: Some(count),
            ..self.model.equations(&Chart::default(), None)
        };
        let plan = Plan::learn(&plain, self.primes.draw(), observer);
        let mut seems_infinite = matches!(plan, Err(Unsolved::Infinite));
        let plan = plan.ok().filter(|plan| plan.shape.distinct == distinct);
        if let Some(solutions) = plan.and_then(|plan| plan.solve(&mut self.primes, observer)) {
            return Some(self.counted(&plain, solutions));
        }
        for round in 0..ROUNDS {
            match self.finite(None, observer) {
                Ok((system, solutions)) => return Some(self.counted(&system, solutions)),
                Err(Unsolved::Failed) => {}
                // It takes two whole Gröbner bases, modulo different primes, to say that there are
                // curves.
                Err(Unsolved::Infinite) if !seems_infinite => seems_infinite = true,
                Err(Unsolved::Infinite) => {
                    let aligned = Deformation::aligned(self.model.space).filter(|_| round == 0);
                    let aligned =
                        aligned.and_then(|aligned| self.finite(Some(&aligned), observer).ok());
                    if let Some(parametrisation) = aligned
                        .map(|found| found.1)
                        .or_else(|| self.limits(observer))
                    {
                        return Some(CriticalSet {
                            parametrisation,
                            completeness: Completeness::Limits,
                        });
                    }
                }
            }
        }
        None
    }

    fn counted(&mut self, system: &System, parametrisation: Parametrisation) -> CriticalSet {
        let is_complete = parametrisation.eliminant.degree() == self.model.bezout_bound()
            && are_isolated(system, &parametrisation, &mut self.primes);
        CriticalSet {
            parametrisation,
            completeness: if is_complete {
                Completeness::Counted
            } else {
                Completeness::Modular
            },
        }
    }

    /// Limits from a fresh generic direction.
    pub fn limits(&mut self, observer: Observer<'_>) -> Option<Parametrisation> {
        let mut deformation = Deformation::generic(self.model.space, &mut self.numbers);
        (2..=MAX_DEPTH).find_map(|depth| {
            deformation.depth = depth;
            Some(self.finite(Some(&deformation), observer).ok()?.1)
        })
    }

    /// The solutions, if two independent primes and charts agree that they are finitely many, and
    /// how many.
    fn finite(
        &mut self,
        deformation: Option<&Deformation>,
        observer: Observer<'_>,
    ) -> Result<(System, Parametrisation), Unsolved> {
        let random = self
            .model
            .equations(&Chart::generic(&mut self.numbers, 1 << 27), deformation);
        let shape = random.shape(self.primes.draw(), observer)?;
        let solved = [16, 64, 256, 4096].into_iter().find_map(|limit| {
            let system = self
                .model
                .equations(&Chart::generic(&mut self.numbers, limit), deformation);
            let plan = Plan::learn(&system, self.primes.draw(), observer)
                .ok()
                .filter(|plan| plan.shape == shape)?;
            let solutions = plan.solve(&mut self.primes, observer)?;
            Some((system, solutions))
        });
        solved.ok_or(Unsolved::Failed)
    }
}
