//! One level of the hierarchy of sums of squares, for one variety, and the bounds that it proves.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, Signed, ToPrimitive};
use rustc_hash::FxHashMap;

use super::echelon::{self, Solved};
use super::semidefinite::{QuadraticForm, SemidefiniteProgram};
use crate::numbers::decimal::power_of_ten;
use crate::numbers::ring::dot;
use crate::polynomials::monomial::Monomial;
use crate::polynomials::multivariate::Polynomial;

/// The coefficients of a square's root have so many decimal places, and everything else twice as
/// many.
pub(super) const PLACES: i64 = 17;

/// Inside, each variable is divided by its bound, so that no monomial exceeds 1 on the variety.
pub struct Relaxation {
    /// Each variable is at most 10 to this power in size.
    pub(super) bound_exponent: u32,
    /// The monomials of the polynomials that are squared.
    pub basis: Vec<Monomial>,
    /// Equal to 1 on the variety.
    unit: Polynomial,
    /// Multiples of the constraints.
    pub(super) relations: Vec<Polynomial>,
    /// The place of each monomial that can occur.
    places: FxHashMap<Monomial, usize>,
    solved: Vec<Solved>,
    /// The monomials that the relations leave free, each with its share of the unit. The first is
    /// the unit's own.
    moments: Vec<(usize, f64)>,
    program: SemidefiniteProgram,
}

/// `constant`·unit − g + Σ `multipliers`·relations = `scale`·Σ squares + a remainder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SumOfSquares {
    pub constant: BigRational,
    pub multipliers: Vec<BigRational>,
    pub scale: BigRational,
    /// For each square, the coefficients of its root in the scaled basis, times 10^[`PLACES`].
    pub(super) roots: Vec<Vec<BigInt>>,
    /// The constant plus a bound on the remainder. This is proved to bound g.
    pub bound: BigRational,
}

fn fixed_point(x: f64, places: i64) -> BigInt {
    BigInt::from_f64((x * 10f64.powi(places as i32)).round()).unwrap_or_default()
}

impl Relaxation {
    /// Of `candidates` for the basis, it keeps those that the `constraints` leave independent.
    /// Each relation is one of the `cofactors` times a constraint, with the constraint running
    /// fastest.
    pub fn new(
        constraints: &[Polynomial],
        cofactors: &[Monomial],
        candidates: &[Monomial],
        unit: Polynomial,
        bound_exponent: u32,
    ) -> Self {
        let multiples = |&cofactor: &Monomial| {
            constraints
                .iter()
                .map(move |q| Polynomial::from(cofactor) * q)
        };
        let mut relaxation = Self {
            bound_exponent,
            unit,
            relations: cofactors.iter().flat_map(multiples).collect(),
            places: FxHashMap::default(),
            solved: Vec::new(),
            moments: Vec::new(),
            program: SemidefiniteProgram {
                size: 0,
                cost: Vec::new(),
                constraints: Vec::new(),
            },
            basis: independent(candidates, constraints),
        };
        for product in candidates
            .iter()
            .flat_map(|a| candidates.iter().map(move |&b| a.times(b)))
        {
            let next = relaxation.places.len();
            relaxation.places.entry(product).or_insert(next);
        }
        let relations: Vec<_> = relaxation
            .relations
            .iter()
            .map(|relation| relaxation.floats(relation))
            .collect();
        relaxation.solved = echelon::solve(&relations, relaxation.places.len());
        relaxation.set_up_program();
        relaxation
    }

    pub fn relation_count(&self) -> usize {
        self.relations.len()
    }

    /// The terms in the scaled variables, by their places.
    fn scaled(&self, polynomial: &Polynomial) -> impl Iterator<Item = (usize, BigInt)> {
        let scaled = |(m, c): (Monomial, &BigInt)| {
            (
                self.places[&m],
                c * BigInt::from(10).pow(self.bound_exponent * m.degree()),
            )
        };
        polynomial
            .terms()
            .map(scaled)
            .collect::<Vec<_>>()
            .into_iter()
    }

    fn floats(&self, polynomial: &Polynomial) -> Vec<(usize, f64)> {
        self.scaled(polynomial)
            .map(|(place, c)| (place, c.to_f64().unwrap_or_default()))
            .collect()
    }

    /// The coefficients of a polynomial in the free monomials, modulo the relations.
    fn reduced(&self, terms: impl IntoIterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut coefficients = vec![0.0; self.places.len()];
        terms
            .into_iter()
            .for_each(|(place, c)| coefficients[place] += c);
        for relation in &self.solved {
            let factor = std::mem::take(&mut coefficients[relation.pivot]);
            if factor != 0.0 {
                relation
                    .others(self.places.len())
                    .for_each(|(place, c)| coefficients[place] -= factor * c);
            }
        }
        coefficients
    }

    /// Each free monomial gives an equation between Σ squares and t·unit − g. One of them is spent
    /// on t.
    fn set_up_program(&mut self) {
        let mut forms = vec![QuadraticForm::new(); self.places.len()];
        for (i, j) in (0..self.basis.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
            let product = (
                self.places[&self.basis[i].times(self.basis[j])],
                if i == j { 1.0 } else { 2.0 },
            );
            let terms = self
                .reduced([product])
                .into_iter()
                .enumerate()
                .filter(|term| term.1 != 0.0);
            terms.for_each(|(place, coefficient)| forms[place].push((i, j, coefficient)));
        }
        let unit = self.reduced(self.floats(&self.unit));
        let own = (0..unit.len())
            .max_by(|&a, &b| unit[a].abs().total_cmp(&unit[b].abs()))
            .unwrap_or(0);
        let others = (0..forms.len()).filter(|&place| place != own && !forms[place].is_empty());
        self.moments = [own]
            .into_iter()
            .chain(others)
            .map(|place| (place, unit[place]))
            .collect();

        let times = |form: &QuadraticForm, factor: f64| -> QuadraticForm {
            form.iter()
                .map(|&(i, j, c)| (i, j, c * factor))
                .filter(|term| term.2 != 0.0)
                .collect()
        };
        let cost = times(&forms[own], 1.0 / unit[own]);
        let constraint =
            |&(place, share): &(usize, f64)| [forms[place].clone(), times(&cost, -share)].concat();
        let constraints = self.moments[1..].iter().map(constraint).collect();
        self.program = SemidefiniteProgram {
            size: self.basis.len(),
            cost,
            constraints,
        };
    }

    /// Bounds g = `numerator`/`denominator`, whose greatest value is near `scale`. Its monomials
    /// are products of two candidates. Whatever the floats do, the bound holds.
    pub fn bound(
        &self,
        numerator: &Polynomial,
        denominator: &BigInt,
        scale: &BigRational,
    ) -> SumOfSquares {
        // From here on, integers count in units of scale/10^(2·PLACES). Each division is off by
        // less than one.
        let step = scale * power_of_ten(-2 * PLACES);
        let divisor = denominator * step.numer();
        let g: Vec<(usize, BigInt)> = self
            .scaled(numerator)
            .map(|(place, c)| (place, c * step.denom() / &divisor))
            .collect();
        let float = |n: &BigInt| n.to_f64().unwrap_or_default() / 10f64.powi(2 * PLACES as i32);

        let reduced_g = self.reduced(g.iter().map(|(place, c)| (*place, float(c))));
        let (own, own_share) = self.moments[0];
        let side =
            |&(place, share): &(usize, f64)| share * reduced_g[own] / own_share - reduced_g[place];
        let factor = self
            .program
            .solve(&self.moments[1..].iter().map(side).collect::<Vec<_>>());
        let rows: Vec<Vec<BigInt>> = factor
            .row_iter()
            .map(|row| row.iter().map(|&x| fixed_point(x, PLACES)).collect())
            .collect();

        let mut remainder = vec![BigInt::ZERO; self.places.len()];
        g.iter().for_each(|(place, c)| remainder[*place] -= c);
        for (i, j) in (0..rows.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
            remainder[self.places[&self.basis[i].times(self.basis[j])]] -=
                dot(&rows[i], &rows[j]) << u8::from(i != j);
        }
        let add = |remainder: &mut [BigInt], factor: &BigInt, polynomial: &Polynomial| {
            self.scaled(polynomial)
                .for_each(|(place, c)| remainder[place] += c * factor);
        };
        let rest = self.reduced(remainder.iter().map(float).enumerate());
        let constant = fixed_point(-rest[own] / own_share, 2 * PLACES);
        add(&mut remainder, &constant, &self.unit);
        let multipliers = self.multipliers(&remainder.iter().map(float).collect::<Vec<_>>());
        multipliers
            .iter()
            .zip(&self.relations)
            .for_each(|(factor, relation)| add(&mut remainder, factor, relation));

        let bound = remainder.iter().map(Signed::abs).sum::<BigInt>() + g.len() + &constant;
        SumOfSquares {
            constant: &step * constant,
            multipliers: multipliers
                .into_iter()
                .map(|multiplier| &step * multiplier)
                .collect(),
            scale: scale.clone(),
            roots: (0..rows.len())
                .map(|square| rows.iter().map(|row| row[square].clone()).collect())
                .collect(),
            bound: &step * bound,
        }
    }

    /// The multiples of the relations that cancel what they can of a polynomial.
    fn multipliers(&self, coefficients: &[f64]) -> Vec<BigInt> {
        let multiplier = |index: usize| {
            let share = |solved: &Solved| {
                coefficients[solved.pivot] * solved.entries[self.places.len() + index]
            };
            fixed_point(-self.solved.iter().map(share).sum::<f64>(), 2 * PLACES)
        };
        (0..self.relations.len()).map(multiplier).collect()
    }

    /// As a certificate's file has it: each monomial as the list of its variables.
    pub fn written_basis(&self) -> Vec<Vec<usize>> {
        self.basis
            .iter()
            .map(|monomial| monomial.factors().collect())
            .collect()
    }

    /// The polynomials that are squared, each as its exact coefficients in that basis.
    pub fn written_roots(&self, sum: &SumOfSquares) -> Vec<Vec<String>> {
        let written = |(digits, monomial): (&BigInt, &Monomial)| {
            let exponent = -PLACES - i64::from(self.bound_exponent * monomial.degree());
            format!("{digits}e{exponent}")
        };
        let root = |root: &Vec<BigInt>| root.iter().zip(&self.basis).map(written).collect();
        sum.roots.iter().map(root).collect()
    }
}

/// The candidates, less one of the highest degree for each constraint that is a combination of
/// them.
fn independent(candidates: &[Monomial], constraints: &[Polynomial]) -> Vec<Monomial> {
    let top_terms = |constraint: &Polynomial| {
        let top = constraint
            .terms()
            .filter(|term| term.0.degree() == constraint.degree());
        top.map(|(m, c)| {
            Some((
                candidates.iter().position(|&other| other == m)?,
                c.to_f64()?,
            ))
        })
        .collect()
    };
    let relations: Vec<Vec<(usize, f64)>> = constraints.iter().filter_map(top_terms).collect();
    let solved = echelon::solve(&relations, candidates.len());
    let is_free = |place: &usize| solved.iter().all(|relation| relation.pivot != *place);
    (0..candidates.len())
        .filter(is_free)
        .map(|place| candidates[place])
        .collect()
}
