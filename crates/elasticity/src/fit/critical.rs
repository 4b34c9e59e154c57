//! A finite, verified set of critical points that holds a nearest tensor, for any input.
//!
//! Generic input has its full count in the plain coordinates. Otherwise the system is solved once
//! in thoroughly random coordinates, and small ones are sought that give the same counts. Where
//! critical points form curves, the gain is moved by an infinitesimal ε. The limits as ε → 0 are
//! finitely many. They include every isolated critical point, every isolated minimiser, and at
//! least one point of each connected set of minimisers.

use algebra::{Numbers, Observer, Parametrisation, Plan, Primes, System, are_isolated};

use super::fault::{Setback, SolveError};
use super::solution::Completeness;
use crate::symmetry::{Chart, Deformation, Model};

/// Fresh primes and directions are tried this often before the solver gives up.
const ROUNDS: usize = 4;

/// The deepest power of ε tried in a round.
const MAX_DEPTH: u8 = 6;

pub struct CriticalSet {
    pub parametrisation: Parametrisation,
    pub completeness: Completeness,
    /// The equations that were solved, in their chart and with their deformation.
    pub system: System,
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

    pub fn critical_set(&mut self, observer: Observer<'_>) -> Result<CriticalSet, SolveError> {
        let [count, distinct] = self.model.generic_counts();
        let plain = System {
            bound: Some(count),
            ..self.model.equations(&Chart::default(), None)
        };
        let mut setback =
            match self.solved(&plain, |plan| plan.shape.distinct == distinct, observer) {
                Ok(solutions) => return Ok(self.counted(plain, solutions)),
                Err(setback) => setback,
            };

        let mut seems_infinite = setback == Setback::Infinite;
        for round in 0..ROUNDS {
            setback = match self.finite(None, observer) {
                Ok((system, solutions)) => return Ok(self.counted(system, solutions)),
                // It takes two whole Gröbner bases, modulo different primes, to say that there are
                // curves.
                Err(Setback::Infinite) if seems_infinite => match self.on_curves(round, observer) {
                    Ok(set) => return Ok(set),
                    Err(setback) => setback,
                },
                Err(setback) => setback,
            };
            seems_infinite |= setback == Setback::Infinite;
        }
        Err(SolveError::NoCriticalSet(setback))
    }

    /// Limits from the aligned direction, in the first round, or else from a generic one.
    fn on_curves(&mut self, round: usize, observer: Observer<'_>) -> Result<CriticalSet, Setback> {
        let aligned = Deformation::aligned(self.model.space).filter(|_| round == 0);
        let (system, parametrisation) =
            match aligned.map(|aligned| self.finite(Some(&aligned), observer)) {
                Some(Ok(solved)) => solved,
                _ => self.generically_deformed(observer)?,
            };
        Ok(CriticalSet {
            parametrisation,
            completeness: Completeness::Limits,
            system,
        })
    }

    fn counted(&mut self, system: System, parametrisation: Parametrisation) -> CriticalSet {
        let (doubles, [_, distinct]) = (self.model.doubles(), self.model.generic_counts());
        debug_assert!(parametrisation.eliminant.degree() <= self.model.bezout_bound());
        let is_complete = parametrisation.eliminant.degree() == distinct
            && are_isolated(
                &system,
                &parametrisation,
                doubles.as_ref(),
                &mut self.primes,
            );
        CriticalSet {
            parametrisation,
            completeness: if is_complete {
                Completeness::Counted
            } else {
                Completeness::Modular
            },
            system,
        }
    }

    /// Limits from a fresh generic direction.
    pub fn limits(&mut self, observer: Observer<'_>) -> Result<Parametrisation, Setback> {
        Ok(self.generically_deformed(observer)?.1)
    }

    fn generically_deformed(
        &mut self,
        observer: Observer<'_>,
    ) -> Result<(System, Parametrisation), Setback> {
        let mut deformation = Deformation::generic(self.model.space, &mut self.numbers);
        loop {
            match self.finite(Some(&deformation), observer) {
                Err(_) if deformation.depth < MAX_DEPTH => deformation.depth += 1,
                outcome => return outcome,
            }
        }
    }

    /// The solutions, if two independent primes and charts agree that they are finitely many, and
    /// how many.
    fn finite(
        &mut self,
        deformation: Option<&Deformation>,
        observer: Observer<'_>,
    ) -> Result<(System, Parametrisation), Setback> {
        let random = self.random_system(1 << 27, deformation);
        let shape = random.shape(self.primes.draw(), observer)?;
        let mut setback = Setback::CountsDiffer;
        for limit in [16, 64, 256, 4096] {
            let system = self.random_system(limit, deformation);
            setback = match self.solved(&system, |plan| plan.shape == shape, observer) {
                Ok(solutions) => return Ok((system, solutions)),
                // The first prime showed finitely many.
                Err(Setback::Infinite) => Setback::CountsDiffer,
                Err(other) => other,
            };
        }
        Err(setback)
    }

    /// The equations in a chart whose coefficients are within `limit`.
    fn random_system(&mut self, limit: u32, deformation: Option<&Deformation>) -> System {
        let chart = Chart::generic(&mut self.numbers, limit);
        self.model.equations(&chart, deformation)
    }

    /// The solutions, if a fresh prime shows as many as are expected.
    fn solved(
        &mut self,
        system: &System,
        is_expected: impl Fn(&Plan<'_>) -> bool,
        observer: Observer<'_>,
    ) -> Result<Parametrisation, Setback> {
        let plan = Plan::learn(system, self.primes.draw(), observer)?;
        if !is_expected(&plan) {
            return Err(Setback::CountsDiffer);
        }
        Ok(plan.solve(&mut self.primes, observer)?)
    }
}
