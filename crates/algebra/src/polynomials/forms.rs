//! Polynomials made ready to be evaluated many times, in any arithmetic.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::multivariate::Polynomial;
use crate::numbers::enclosure::Enclosure;

/// From this degree on, forming every monomial takes more products than taking out common factors
/// does.
const FACTORED_DEGREE: usize = 4;

/// What it takes to evaluate a homogeneous polynomial.
pub trait Arithmetic {
    type Value: Clone;

    fn product(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// Σ c·`values[i]` over the terms (c, i).
    fn combination(&mut self, terms: &[(BigInt, usize)], values: &[Self::Value]) -> Self::Value;

    /// Σ `values[i]`·`values[j]` over the pairs (i, j).
    fn sum_of_products(&mut self, pairs: &[[usize; 2]], values: &[Self::Value]) -> Self::Value {
        let products: Vec<Self::Value> = pairs
            .iter()
            .map(|&[i, j]| self.product(&values[i], &values[j]))
            .collect();
        let once_each: Vec<(BigInt, usize)> =
            (0..pairs.len()).map(|index| (1.into(), index)).collect();
        self.combination(&once_each, &products)
    }
}

pub struct Integers;

impl Arithmetic for Integers {
    type Value = BigInt;

    fn product(&mut self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }

    fn combination(&mut self, terms: &[(BigInt, usize)], values: &[BigInt]) -> BigInt {
        terms
            .iter()
            .map(|(coefficient, index)| coefficient * &values[*index])
            .sum()
    }
}

pub struct Intervals;

impl Arithmetic for Intervals {
    type Value = Enclosure;

    fn product(&mut self, a: &Enclosure, b: &Enclosure) -> Enclosure {
        a.product(b)
    }

    fn combination(&mut self, terms: &[(BigInt, usize)], values: &[Enclosure]) -> Enclosure {
        Enclosure::combination(terms, values)
    }
}

/// One step of an evaluation. It names earlier steps by their places.
#[derive(Debug, PartialEq, Eq)]
enum Operation {
    Variable(usize),
    Unit,
    Product(usize, usize),
    Combination(Vec<(BigInt, usize)>),
    SumOfProducts(Vec<[usize; 2]>),
}

/// The factors of a monomial, with `None` for the unit.
type Factors = Vec<Option<usize>>;

/// Steps in the making, with each monomial formed once.
#[derive(Default)]
struct Scheme {
    steps: Vec<Operation>,
    monomials: FxHashMap<Factors, usize>,
}

impl Scheme {
    fn push(&mut self, step: Operation) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn monomial(&mut self, factors: &[Option<usize>]) -> usize {
        if let Some(&place) = self.monomials.get(factors) {
            return place;
        }
        let step = if let [factor] = factors {
            factor.map_or(Operation::Unit, Operation::Variable)
        } else {
            let (first, second) = factors.split_at(factors.len() / 2);
            Operation::Product(self.monomial(first), self.monomial(second))
        };
        let place = self.push(step);
        self.monomials.insert(factors.to_vec(), place);
        place
    }

    fn form(&mut self, polynomial: &Polynomial, degree: usize) -> usize {
        let terms = polynomial.terms().map(|(monomial, coefficient)| {
            let mut factors: Factors = monomial.factors().map(Some).collect();
            factors.resize(degree, None);
            (coefficient.clone(), factors)
        });
        if degree < FACTORED_DEGREE {
            let terms = terms
                .map(|(coefficient, factors)| (coefficient, self.monomial(&factors)))
                .collect();
            return self.push(Operation::Combination(terms));
        }

        let mut cofactors: BTreeMap<usize, Vec<(BigInt, usize)>> = BTreeMap::new();
        for (coefficient, factors) in terms {
            let [common, rest] = halves(&factors).map(|half| self.monomial(&half));
            cofactors
                .entry(common)
                .or_default()
                .push((coefficient, rest));
        }
        let pairs = cofactors
            .into_iter()
            .map(|(common, terms)| [common, self.push(Operation::Combination(terms))])
            .collect();
        self.push(Operation::SumOfProducts(pairs))
    }
}

/// The first half takes the most frequent factors, so that many monomials share it.
fn halves(factors: &[Option<usize>]) -> [Factors; 2] {
    let mut powers: Vec<&[Option<usize>]> = factors.chunk_by(PartialEq::eq).collect();
    powers.sort_by_key(|power| std::cmp::Reverse(power.len()));
    let mut first = powers.concat();
    let second = first.split_off(factors.len() / 2);
    [first, second].map(|mut half| {
        // The unit comes first, then the variables in their order.
        half.sort_unstable();
        half
    })
}

/// Polynomials that a further variable, the unit, makes homogeneous of one degree. They share their
/// monomials.
#[derive(Debug, PartialEq, Eq)]
struct Forms {
    polynomials: Vec<Polynomial>,
    degree: usize,
    steps: Vec<Operation>,
    /// The step that gives each polynomial.
    outputs: Vec<usize>,
    /// The step that gives the unit to the power `degree`.
    unit_power: usize,
}

impl Forms {
    fn new(polynomials: Vec<Polynomial>) -> Self {
        let degree = polynomials
            .iter()
            .map(Polynomial::degree)
            .max()
            .unwrap_or(0)
            .max(1) as usize;
        let mut scheme = Scheme::default();
        let unit_power = scheme.monomial(&vec![None; degree]);
        let outputs = polynomials
            .iter()
            .map(|polynomial| scheme.form(polynomial, degree))
            .collect();
        Self {
            polynomials,
            degree,
            steps: scheme.steps,
            outputs,
            unit_power,
        }
    }

    /// The values, and the unit to the power of the degree.
    fn at<A: Arithmetic>(
        &self,
        arithmetic: &mut A,
        variables: &[A::Value],
        unit: &A::Value,
    ) -> (Vec<A::Value>, A::Value) {
        let mut values: Vec<A::Value> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            values.push(match step {
                Operation::Variable(index) => variables[*index].clone(),
                Operation::Unit => unit.clone(),
                Operation::Product(a, b) => arithmetic.product(&values[*a], &values[*b]),
                Operation::Combination(terms) => arithmetic.combination(terms, &values),
                Operation::SumOfProducts(pairs) => arithmetic.sum_of_products(pairs, &values),
            });
        }
        let results = self
            .outputs
            .iter()
            .map(|&step| values[step].clone())
            .collect();
        (results, values.swap_remove(self.unit_power))
    }
}

/// Some polynomials in the variables, or in the values of other such polynomials, which are then
/// not multiplied out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quantity {
    /// From the innermost. Never empty.
    stages: Vec<Rc<Forms>>,
}

impl Quantity {
    pub fn new(polynomials: impl Into<Vec<Polynomial>>) -> Self {
        Self {
            stages: vec![Rc::new(Forms::new(polynomials.into()))],
        }
    }

    /// Polynomials whose variables are the values of this quantity.
    pub fn then(&self, polynomials: impl Into<Vec<Polynomial>>) -> Self {
        Self {
            stages: [self.stages.clone(), Self::new(polynomials).stages].concat(),
        }
    }

    /// The quantity whose values this one is made of, if any, and what it makes of them.
    pub fn split_last(&self) -> Option<(Self, Self)> {
        let (last, inner) = self
            .stages
            .split_last()
            .filter(|split| !split.1.is_empty())?;
        Some((
            Self {
                stages: inner.to_vec(),
            },
            Self {
                stages: vec![last.clone()],
            },
        ))
    }

    /// Whether one is a copy of the other, which is far quicker to tell than whether they are
    /// equal.
    pub fn is(&self, other: &Self) -> bool {
        self.stages.len() == other.stages.len()
            && self
                .stages
                .iter()
                .zip(&other.stages)
                .all(|(a, b)| Rc::ptr_eq(a, b))
    }

    /// One of its values alone.
    pub fn select(&self, index: usize) -> Self {
        let mut stages = self.stages.clone();
        let selected = stages
            .pop()
            .map(|last| Forms::new(vec![last.polynomials[index].clone()]));
        stages.extend(selected.map(Rc::new));
        Self { stages }
    }

    /// Of each value, in the variables and the unit together.
    pub fn degree(&self) -> usize {
        self.stages.iter().map(|stage| stage.degree).product()
    }

    /// The values at `variables`/`unit`, times the unit to the power of the degree; and that power.
    pub fn at<A: Arithmetic>(
        &self,
        arithmetic: &mut A,
        variables: &[A::Value],
        unit: &A::Value,
    ) -> (Vec<A::Value>, A::Value) {
        let innermost = self.stages[0].at(arithmetic, variables, unit);
        self.stages[1..]
            .iter()
            .fold(innermost, |(values, unit), stage| {
                stage.at(arithmetic, &values, &unit)
            })
    }
}
