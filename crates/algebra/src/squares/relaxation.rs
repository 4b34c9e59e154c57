//! One level of the hierarchy of sums of squares, for one variety, and the bounds that it proves.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, Signed, ToPrimitive};
use rustc_hash::FxHashMap;

use super::echelon::{self, Solved};
use super::semidefinite::{QuadraticForm, SemidefiniteProgram};
use crate::numbers::decimal::power_of_ten;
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
    /// The unit and then the relations, in the scaled variables.
    scaled: Vec<Vec<(usize, BigInt)>>,
    /// The place of each product of two monomials of the basis, by the columns of the upper triangle.
    products: Vec<usize>,
}

/// `constant`·unit − g + Σ `multipliers`·relations = `scale`·Σ squares + a remainder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SumOfSquares {
    /// These two count in units of `scale`/10^(2·[`PLACES`]).
    constant: BigInt,
    multipliers: Vec<BigInt>,
    pub scale: BigRational,
    /// For each square, the coefficients of its root in the scaled basis, times 10^[`PLACES`].
    pub(super) roots: Vec<Vec<i128>>,
    /// The constant plus a bound on the remainder. This is proved to bound g.
    pub bound: BigRational,
}

impl SumOfSquares {
    fn step(&self) -> BigRational {
        &self.scale * power_of_ten(-2 * PLACES)
    }

    pub fn constant(&self) -> BigRational {
        self.step() * &self.constant
    }

    pub fn multipliers(&self) -> Vec<BigRational> {
        let step = self.step();
        self.multipliers
            .iter()
            .map(|multiplier| &step * multiplier)
            .collect()
    }

    /// An entry of the matrix of the sum of the squares, times 10^(2·[`PLACES`]).
    pub(super) fn entry(&self, i: usize, j: usize) -> BigInt {
        let add = |total: i128, root: &Vec<i128>| total.checked_add(root[i].checked_mul(root[j])?);
        match self.roots.iter().try_fold(0, add) {
            Some(short) => short.into(),
            None => self
                .roots
                .iter()
                .map(|root| BigInt::from(root[i]) * root[j])
                .sum(),
        }
    }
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
            scaled: Vec::new(),
            products: Vec::new(),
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
        let polynomials = [&relaxation.unit].into_iter().chain(&relaxation.relations);
        relaxation.scaled = polynomials
            .map(|polynomial| relaxation.scaled(polynomial).collect())
            .collect();
        let place = |(i, j): (usize, usize)| {
            relaxation.places[&relaxation.basis[i].times(relaxation.basis[j])]
        };
        relaxation.products = pairs(relaxation.basis.len()).map(place).collect();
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
                c * 10u64.pow(self.bound_exponent * m.degree()),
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
        for ((i, j), &place) in pairs(self.basis.len()).zip(&self.products) {
            let product = (place, if i == j { 1.0 } else { 2.0 });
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
        self.bound_given(&[], numerator, denominator, scale)
    }

    /// The same, and far quicker if the `summits` are all the places of the greatest value.
    pub fn bound_given(
        &self,
        summits: &[Vec<f64>],
        numerator: &Polynomial,
        denominator: &BigInt,
        scale: &BigRational,
    ) -> SumOfSquares {
        // From here on, integers count in units of scale/10^(2·PLACES). Each division is off by
        // less than one.
        let per_step = scale.denom() * power_of_ten(2 * PLACES).numer();
        let divisor = denominator * scale.numer();
        let in_steps = |(place, c): (usize, BigInt)| (place, c * &per_step / &divisor);
        let g: Vec<(usize, BigInt)> = self.scaled(numerator).map(in_steps).collect();
        let float = |n: &BigInt| n.to_f64().unwrap_or_default() / 10f64.powi(2 * PLACES as i32);

        let roots = self.roots(g.iter().map(|(place, c)| (*place, float(c))), summits);
        let rounded = |root: &Vec<f64>| {
            root.iter()
                .map(|x| (x * 10f64.powi(PLACES as i32)) as i128)
                .collect()
        };
        let mut sum = SumOfSquares {
            constant: BigInt::ZERO,
            multipliers: Vec::new(),
            scale: scale.clone(),
            roots: roots.iter().map(rounded).collect(),
            bound: BigRational::default(),
        };

        let mut remainder = vec![BigInt::ZERO; self.places.len()];
        g.iter().for_each(|(place, c)| remainder[*place] -= c);
        for ((i, j), &place) in pairs(self.basis.len()).zip(&self.products) {
            remainder[place] -= sum.entry(i, j) << u8::from(i != j);
        }
        let add = |remainder: &mut [BigInt], factor: &BigInt, terms: &[(usize, BigInt)]| {
            terms
                .iter()
                .for_each(|(place, c)| remainder[*place] += c * factor);
        };
        let (own, own_share) = self.moments[0];
        let rest = self.reduced(remainder.iter().map(float).enumerate());
        sum.constant = fixed_point(-rest[own] / own_share, 2 * PLACES);
        add(&mut remainder, &sum.constant, &self.scaled[0]);
        sum.multipliers = self.multipliers(&remainder.iter().map(float).collect::<Vec<_>>());
        for (factor, relation) in sum.multipliers.iter().zip(&self.scaled[1..]) {
            add(&mut remainder, factor, relation);
        }

        let steps = remainder.iter().map(Signed::abs).sum::<BigInt>() + g.len() + &sum.constant;
        sum.bound = BigRational::new(steps * scale.numer(), per_step);
        sum
    }

    /// The polynomials to square, in floats, for g with these terms.
    fn roots(&self, g: impl Iterator<Item = (usize, f64)>, summits: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let (g, (own, own_share)) = (self.reduced(g), self.moments[0]);
        let side = |&(place, share): &(usize, f64)| share * g[own] / own_share - g[place];
        let sides: Vec<f64> = self.moments[1..].iter().map(side).collect();

        let shrink = 10f64.powi(-(self.bound_exponent as i32));
        let vector = |point: &Vec<f64>| {
            let value =
                |monomial: &Monomial| monomial.factors().map(|v| point[v] * shrink).product();
            self.basis.iter().map(value).collect()
        };
        let kernel: Vec<Vec<f64>> = summits.iter().map(vector).collect();
        // Where the unit is a sum of the monomials' squares, that shows their sizes.
        let scale = |m: &Monomial| {
            self.unit
                .coefficient(m.times(*m))
                .to_f64()
                .unwrap_or(1.0)
                .max(1.0)
                .sqrt()
        };
        let scales: Vec<f64> = self.basis.iter().map(scale).collect();

        self.program
            .on_face(&sides, &kernel, &scales)
            .unwrap_or_else(|| {
                let factor = self.program.solve(&sides);
                factor
                    .column_iter()
                    .map(|root| root.iter().copied().collect())
                    .collect()
            })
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
        let written = |(digits, monomial): (&i128, &Monomial)| {
            let exponent = -PLACES - i64::from(self.bound_exponent * monomial.degree());
            format!("{digits}e{exponent}")
        };
        let root = |root: &Vec<i128>| root.iter().zip(&self.basis).map(written).collect();
        sum.roots.iter().map(root).collect()
    }
}

/// The upper triangle, by columns.
fn pairs(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(|j| (0..=j).map(move |i| (i, j)))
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
