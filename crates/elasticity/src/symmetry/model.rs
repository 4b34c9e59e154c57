//! The gain of one problem for one class, and its fitted tensors, as integer polynomials in the
//! unknowns.

use std::cell::OnceCell;

use algebra::{Monomial, Polynomial, Ring, content, dot, over_common_denominator, primitive, sum};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::axis::{self, Norms};
use super::class::Class;
use super::cubic;
use super::orthotropic::{self, MONOCLINIC_ORDERS};
use super::space::Space;
use crate::tensor::rotation::cross;
use crate::tensor::{Part, Voigt};

/// The fitted part of one tensor, which is not 0, with its weight in the gain.
pub struct Term {
    pub tensor: Voigt<BigInt>,
    pub weight: BigInt,
    norms: OnceCell<Norms>,
}

impl Term {
    fn norms(&self) -> &Norms {
        self.norms.get_or_init(|| Norms::of(&self.tensor))
    }
}

pub struct Model {
    pub class: Class,
    pub space: Space,
    /// With none, no frame is better than another: the gain is 0, or the class is triclinic.
    pub terms: Vec<Term>,
    /// The gain is this, over the `denominator` and the space's norm.
    pub gain: Polynomial,
    pub denominator: BigInt,
}

/// The orders about its axis that a class with one axis keeps.
fn orders(class: Class) -> &'static [i64] {
    match class {
        Class::Trigonal => &[0, 3],
        Class::Tetragonal => &[0, 4],
        Class::Monoclinic => &MONOCLINIC_ORDERS,
        _ => &[0],
    }
}

fn gain_of(class: Class, term: &Term) -> Polynomial {
    match class {
        Class::Isotropic | Class::Cubic => cubic::gain(&term.tensor),
        Class::Orthotropic => orthotropic::gain(&term.tensor, term.norms()),
        _ => term.norms().gain(orders(class)),
    }
}

fn denominator_of(class: Class) -> i64 {
    match class {
        Class::Isotropic | Class::Cubic => cubic::DENOMINATOR,
        Class::Orthotropic => orthotropic::DENOMINATOR,
        _ => axis::DENOMINATOR,
    }
}

impl Model {
    /// The `earlier` terms are those of another class, whose work is not done again.
    pub fn new(class: Class, parts: &[Part], earlier: &[Term]) -> Self {
        let fitted = parts
            .iter()
            .map(|part| (class.fitted_part(&part.decomposition), &part.weight));
        let (tensors, weights): (Vec<_>, Vec<BigRational>) = fitted
            .filter(|(fitted, _)| class != Class::Triclinic && !fitted.unit.is_zero())
            .map(|(fitted, weight)| (fitted.integers, fitted.unit.square() * weight))
            .unzip();
        let (weights, denominator) = over_common_denominator(weights.iter());
        let term = |(tensor, weight)| {
            let norms = earlier
                .iter()
                .find(|term| term.tensor == tensor)
                .map(|term| term.norms.clone());
            Term {
                tensor,
                weight,
                norms: norms.unwrap_or_default(),
            }
        };
        let terms: Vec<Term> = tensors.into_iter().zip(weights).map(term).collect();

        let gain = sum(terms
            .iter()
            .map(|term| gain_of(class, term).scaled(&term.weight)));
        let denominator = denominator * denominator_of(class);
        let common =
            content(gain.terms().map(|term| term.1).chain([&denominator])).max(BigInt::one());
        Self {
            class,
            space: class.space(),
            terms,
            gain: gain.divided(&common),
            denominator: denominator / common,
        }
    }

    /// For each term, a fixed multiple of its projection, times the space's norm.
    pub fn projections(&self) -> Vec<Voigt<Polynomial>> {
        let projection = |Term { tensor, .. }: &Term| match self.class {
            Class::Isotropic | Class::Cubic => cubic::projection(tensor),
            Class::Orthotropic => orthotropic::projection(tensor),
            class => axis::projection(orders(class), tensor),
        };
        self.terms.iter().map(projection).collect()
    }

    /// What is 0 just where a turn about the chief axis leaves the normal form as it is, if it can
    /// ever change it.
    pub fn phase_amplitude(&self) -> Option<Polynomial> {
        let order = self.class.phase_order()?;
        Some(self.terms.first()?.norms().gain(&[order.into()]))
    }

    /// An axis about which every turn leaves the gain as it is.
    pub fn axis_of_revolution(&self) -> Option<[BigInt; 3]> {
        let slopes = [0, 1, 2].map(|axis| self.space.derivative(&self.gain, axis));
        let coefficients = |(monomial, _): (Monomial, &BigInt)| {
            slopes.each_ref().map(|slope| slope.coefficient(monomial))
        };
        let rows: Vec<[BigInt; 3]> = slopes
            .iter()
            .flat_map(Polynomial::terms)
            .map(coefficients)
            .collect();

        // It is at right angles to every row.
        let first = rows.first()?;
        let normal = rows
            .iter()
            .map(|row| cross(first, row))
            .find(|normal| normal.iter().any(|x| !x.is_zero()))?;
        let axis: [BigInt; 3] = primitive(&normal).try_into().ok()?;
        rows.iter()
            .all(|row| dot(row, &axis).is_zero())
            .then_some(axis)
    }
}
