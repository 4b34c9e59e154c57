//! A polynomial system, the record of its solution modulo one prime, and its verified solution over
//! ℚ.

use num_bigint::BigInt;

use super::lift::lift;
use super::parametrisation::Parametrisation;
use super::verify;
use crate::modular::groebner::{Basis, Rule, Terms, standard_monomials};
use crate::modular::program::Program;
use crate::modular::quotient::{Shape, parametrise};
use crate::modular::tape::{Tape, Value};
use crate::numbers::field::{Field, Primes};
use crate::numbers::ring::Ring;
use crate::polynomials::forms::Quantity;
use crate::polynomials::monomial::{EPSILON, Monomial, graded};
use crate::polynomials::multivariate::Polynomial;
use crate::polynomials::univariate::Univariate;
use crate::{Fault, Observer};

/// Equations whose solutions are to be told apart by the last variable.
#[derive(Clone, Debug, Hash)]
pub struct System {
    pub variables: usize,
    pub equations: Vec<Polynomial>,
    /// With a depth n > 1 the equations may hold the variable [`EPSILON`]. The solutions are then
    /// those at ε = 0 that satisfy every r with εʲ·(r + ε·…) in the ideal modulo εⁿ. They
    /// include all limits of solutions as ε → 0.
    pub depth: u8,
    /// A known bound on the number of solutions. The Gröbner basis computation stops when it
    /// leaves room for just so many; verification shows afterwards whether they all exist.
    pub bound: Option<usize>,
}

/// The recorded solution of a system with finitely many solutions.
pub struct Plan<'a> {
    system: &'a System,
    program: Program,
    pub shape: Shape,
    basis_size: usize,
}

/// Why a system has no plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsolved {
    /// A whole Gröbner basis shows infinitely many solutions modulo this prime.
    Infinite,
    /// The computation broke down, which says nothing of the solutions.
    Failed(Fault),
}

impl From<Fault> for Unsolved {
    fn from(fault: Fault) -> Self {
        Self::Failed(fault)
    }
}

impl System {
    /// That of a plan, for less work.
    pub fn shape(&self, field: Field, observer: Observer<'_>) -> Result<Shape, Unsolved> {
        let mut tape = Tape::new(field);
        tape.is_complete = false;
        Ok(self.compute(&mut tape, observer)?.0)
    }

    /// What [`parametrise`] gives, and the size of the Gröbner basis.
    fn compute(
        &self,
        tape: &mut Tape,
        observer: Observer<'_>,
    ) -> Result<(Shape, Vec<Value>, usize), Unsolved> {
        let mut generators: Vec<Terms> = self
            .equations
            .iter()
            .map(|equation| record(tape, equation))
            .collect();
        let standard_monomials_of = |basis: &Basis| {
            let below_depth = basis
                .rules()
                .filter(|rule| rule.lead.exponent(EPSILON) < self.depth);
            standard_monomials(
                &below_depth
                    .map(|rule| rule.lead.without(EPSILON))
                    .collect::<Vec<_>>(),
                self.variables,
            )
        };
        if self.depth > 1 {
            generators.push(vec![(Monomial::power(EPSILON, self.depth), Value::ONE)]);
            let basis = Basis::new(tape, generators, graded, |_| false, observer)?;
            standard_monomials_of(&basis).ok_or(Unsolved::Infinite)?;
            let below_depth = basis
                .rules()
                .filter(|rule| rule.lead.exponent(EPSILON) < self.depth);
            generators = below_depth.map(|rule| lowest_order(tape, rule)).collect();
        }
        let reached = |basis: &Basis| {
            self.bound.is_some_and(|n| {
                standard_monomials_of(basis).is_some_and(|standard| standard.len() == n)
            })
        };
        let basis = Basis::new(tape, generators, graded, reached, observer)?;
        let standard = standard_monomials_of(&basis).ok_or(Unsolved::Infinite)?;
        // Every system here has solutions, so only an unlucky prime leaves none.
        if standard.is_empty() {
            return Err(Fault::NoSolution.into());
        }
        let (shape, outputs) = parametrise(tape, &basis, &standard, self.variables)?;
        debug_assert!(
            shape.distinct <= standard.len(),
            "a solution has a multiplicity of 1 at least"
        );
        Ok((shape, outputs, basis.rules().count()))
    }
}

impl<'a> Plan<'a> {
    pub fn learn(
        system: &'a System,
        field: Field,
        observer: Observer<'_>,
    ) -> Result<Self, Unsolved> {
        let mut tape = Tape::long(field);
        let (shape, outputs, basis_size) = system.compute(&mut tape, observer)?;
        Ok(Self {
            system,
            program: Program::new(tape, &outputs),
            shape,
            basis_size,
        })
    }

    /// One solution for each distinct value of the last variable, verified.
    pub fn solve(
        &self,
        primes: &mut Primes,
        observer: Observer<'_>,
    ) -> Result<Parametrisation, Fault> {
        let relearn = |field| Some(Plan::learn(self.system, field, &mut |_| ()).ok()?.program);
        let solutions = self.parametrisation(lift(&self.program, &relearn, primes, observer)?);
        self.verify(&solutions, primes, observer)?;
        Ok(solutions)
    }

    /// From the coefficients of the eliminant, and then of all numerators but the last.
    fn parametrisation(&self, outputs: Vec<BigInt>) -> Parametrisation {
        let (degree, variables) = (self.shape.distinct, self.system.variables);
        debug_assert_eq!(outputs.len(), variables * degree + 1);
        let mut outputs = outputs.into_iter();
        let mut next = |length: usize| Univariate::new(outputs.by_ref().take(length).collect());

        let eliminant = next(degree + 1);
        let denominator = eliminant.derivative();
        let mut numerators: Vec<Univariate> = (1..variables).map(|_| next(degree)).collect();
        // The last variable is the root t itself: t·m′ ≡ t·m′ − deg m·m.
        let t = Univariate::new(vec![0.into(), 1.into()]);
        numerators.push(t * &denominator - &eliminant.times(degree as i64));
        Parametrisation {
            eliminant,
            numerators,
            denominator,
            basis_size: self.basis_size,
        }
    }

    fn verify(
        &self,
        solutions: &Parametrisation,
        primes: &mut Primes,
        observer: Observer<'_>,
    ) -> Result<(), Fault> {
        let eliminant = &solutions.eliminant;
        if eliminant.degree() != self.shape.distinct {
            return Err(Fault::WrongDegree);
        }
        if !verify::is_squarefree(eliminant, primes) {
            return Err(Fault::RepeatedRoot);
        }
        // A quantity has one degree, so the linear equations are cheaper on their own.
        let equations = self.system.equations.iter().map(undeformed);
        let (linear, others): (Vec<_>, Vec<_>) =
            equations.partition(|equation| equation.degree() <= 1);
        for group in [linear, others]
            .into_iter()
            .filter(|group| !group.is_empty())
        {
            if !verify::vanishes(&Quantity::new(group), solutions, eliminant, observer) {
                return Err(Fault::WrongSolutions);
            }
        }
        Ok(())
    }
}

pub fn record(tape: &mut Tape, polynomial: &Polynomial) -> Terms {
    polynomial
        .terms()
        .map(|(monomial, c)| (monomial, tape.integer(c)))
        .filter(|term| !term.1.is_zero())
        .collect()
}

/// The coefficient of the lowest power of ε in a rule.
fn lowest_order(tape: &mut Tape, rule: &Rule) -> Terms {
    let terms = [(rule.lead, tape.neg(Value::ONE))]
        .into_iter()
        .chain(rule.tail.iter().copied());
    let lowest = terms.filter(|term| term.0.exponent(EPSILON) == rule.lead.exponent(EPSILON));
    lowest
        .map(|(monomial, value)| (monomial.without(EPSILON), value))
        .collect()
}

/// The equation at ε = 0.
fn undeformed(equation: &Polynomial) -> Polynomial {
    let mut rest = Polynomial::default();
    equation
        .terms()
        .filter(|term| term.0.exponent(EPSILON) == 0)
        .for_each(|(m, c)| rest.add_term(m, c.clone()));
    rest
}
