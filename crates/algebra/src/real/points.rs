//! The real solutions of a system: enclosures to any precision, exact signs and exact comparisons.
//!
//! Intervals show what is not 0, and what differs. Algebra shows the rest.

use std::cmp::Ordering;

use super::roots::{Root, isolate};
use crate::lifting::parametrisation::Parametrisation;
use crate::lifting::values::{annihilator, sharing, support};
use crate::numbers::enclosure::Enclosure;
use crate::numbers::field::{Numbers, Primes};
use crate::numbers::ring::{Ring, sum};
use crate::polynomials::forms::{Intervals, Quantity};
use crate::polynomials::multivariate::Polynomial;
use crate::polynomials::univariate::Univariate;
use crate::{Fault, Observer};

pub struct RealPoints {
    parametrisation: Parametrisation,
    roots: Vec<Root>,
    /// For each point, the best enclosures of its coordinates so far, and their precision.
    coordinates: Vec<(u64, Vec<Enclosure>)>,
    /// For each point, the values of the quantities that have been asked about at the first
    /// precision.
    first_values: Vec<Vec<(Quantity, Vec<Enclosure>)>>,
    /// The bits that were lost between a root and its coordinates, when that was last worked out.
    guard: u64,
    /// From this precision on, a question that intervals leave open is put to algebra.
    algebra_bits: u64,
    /// For each quantity asked about: the factor of the eliminant on which it does not vanish.
    supports: Vec<(Quantity, Univariate)>,
    annihilators: Vec<(Quantity, Univariate)>,
    primes: Primes,
}

impl RealPoints {
    /// The precision at which every question is first asked.
    pub const FIRST_BITS: u64 = 112;

    pub fn new(parametrisation: Parametrisation, primes: Primes, observer: Observer<'_>) -> Self {
        let eliminant = &parametrisation.eliminant;
        let roots = isolate(eliminant, observer);
        debug_assert!(
            roots.len() <= eliminant.degree() && roots.len() % 2 == eliminant.degree() % 2,
            "the other roots of a squarefree polynomial come in conjugate pairs"
        );
        Self {
            coordinates: vec![(0, Vec::new()); roots.len()],
            first_values: vec![Vec::new(); roots.len()],
            guard: 64,
            algebra_bits: 2 * Self::FIRST_BITS
                + 4 * eliminant.height() / (eliminant.degree() as u64 + 1),
            roots,
            parametrisation,
            supports: Vec::new(),
            annihilators: Vec::new(),
            primes,
        }
    }

    pub fn count(&self) -> usize {
        self.roots.len()
    }

    /// The coordinates of a point, each within 2^−`bits`.
    pub fn coordinates(&mut self, point: usize, bits: u64) -> Vec<Enclosure> {
        let Parametrisation {
            eliminant,
            numerators,
            denominator,
            ..
        } = &self.parametrisation;
        let mut guard = self.guard;
        while self.coordinates[point].0 < bits {
            let t = self.roots[point].enclose(eliminant, bits + guard);
            self.guard = guard.min(256);
            guard += guard / 2 + 16;
            let Some(scale) = Enclosure::int(1).over(&denominator.at(&t)) else {
                continue;
            };
            let precise =
                |g: &Univariate| Some(g.at(&t) * &scale).filter(|x| x.is_within(-(bits as i64)));
            if let Some(values) = numerators.iter().map(precise).collect() {
                self.coordinates[point] = (bits, values);
            }
        }
        self.coordinates[point]
            .1
            .iter()
            .map(|x| x.clone().with_bits(bits + 16))
            .collect()
    }

    pub fn values(&mut self, point: usize, quantity: &Quantity, bits: u64) -> Vec<Enclosure> {
        let is_first = bits == Self::FIRST_BITS;
        let known = self.first_values[point]
            .iter()
            .find(|(known, _)| is_first && known.is(quantity));
        if let Some((_, values)) = known {
            return values.clone();
        }
        let one = Enclosure::int(1);
        let (values, _) = match quantity.split_last() {
            Some((inner, last)) => last.at(&mut Intervals, &self.values(point, &inner, bits), &one),
            None => quantity.at(&mut Intervals, &self.coordinates(point, bits), &one),
        };
        self.first_values[point].extend(is_first.then(|| (quantity.clone(), values.clone())));
        values
    }

    /// The first of a quantity's two values over the second; `None` if this precision is not
    /// enough.
    pub fn ratio(&mut self, point: usize, ratio: &Quantity, bits: u64) -> Option<Enclosure> {
        let values = self.values(point, ratio, bits);
        values[0].over(&values[1])
    }

    /// The exact sign of each value of a quantity.
    pub fn signs(&mut self, point: usize, quantity: &Quantity) -> Result<Vec<Ordering>, Fault> {
        let values = self.values(point, quantity, Self::FIRST_BITS);
        let sign = |(index, value): (usize, Enclosure)| {
            value
                .sign()
                .map_or_else(|| self.sign(point, &quantity.select(index)), Ok)
        };
        values.into_iter().enumerate().map(sign).collect()
    }

    /// The exact sign of a quantity of one value.
    pub fn sign(&mut self, point: usize, quantity: &Quantity) -> Result<Ordering, Fault> {
        if self.vanishes(point, quantity)? {
            return Ok(Ordering::Equal);
        }
        precisions()
            .find_map(|bits| self.values(point, quantity, bits)[0].sign())
            .ok_or(Fault::SignUndecided)
    }

    /// Whether every value of a quantity is exactly 0.
    pub fn vanishes(&mut self, point: usize, quantity: &Quantity) -> Result<bool, Fault> {
        for bits in precisions() {
            let signs: Vec<_> = self
                .values(point, quantity, bits)
                .iter()
                .map(Enclosure::sign)
                .collect();
            if signs.iter().flatten().any(|sign| sign.is_ne()) {
                return Ok(false);
            }
            if signs.iter().all(Option::is_some) {
                return Ok(true);
            }
            if bits >= self.algebra_bits || self.supports.iter().any(|(known, _)| known == quantity)
            {
                let compute = || support(&self.parametrisation, quantity, &mut self.primes);
                let support = remembered(&mut self.supports, quantity, compute)?;
                let root = self.roots[point].enclose(&self.parametrisation.eliminant, bits);
                if support.at(&root).sign().is_some_and(Ordering::is_ne) {
                    return Ok(true);
                }
            }
        }
        Err(Fault::SignUndecided)
    }

    /// The exact order of a [ratio](Self::ratio) at two points.
    pub fn compare(&mut self, points: [usize; 2], ratio: &Quantity) -> Result<Ordering, Fault> {
        self.compare_among(None, points, ratio)
    }

    /// `some` are solutions that include both points. The fewer they are, the cheaper is a proof of
    /// equality.
    fn compare_among(
        &mut self,
        some: Option<&Parametrisation>,
        points: [usize; 2],
        ratio: &Quantity,
    ) -> Result<Ordering, Fault> {
        for bits in precisions() {
            let [Some(value), Some(other)] = points.map(|point| self.ratio(point, ratio, bits))
            else {
                continue;
            };
            let difference = value.clone() - &other;
            if let Some(order) = difference.sign() {
                return Ok(order);
            }
            if bits >= self.algebra_bits {
                let slope = match some {
                    Some(some) => annihilator(some, ratio, &mut self.primes)?.derivative(),
                    None => self.annihilator(ratio)?.derivative(),
                };
                // Both values are roots of the annihilator, which has one root at most where it is
                // monotone.
                if slope.at(&value.widened(&difference)).sign().is_some() {
                    return Ok(Ordering::Equal);
                }
            }
        }
        Err(Fault::OrderUndecided)
    }

    /// Whether each of the `numerators`, over the `denominator`, is exactly the same at two points.
    pub fn agree(
        &mut self,
        points: [usize; 2],
        numerators: &[Polynomial],
        denominator: &Polynomial,
    ) -> Result<bool, Fault> {
        let ratio =
            |numerator: &Polynomial| Quantity::new([numerator.clone(), denominator.clone()]);
        let mut ratios: Vec<Quantity> = Vec::new();
        for next in numerators
            .iter()
            .filter(|numerator| !numerator.is_zero())
            .map(ratio)
        {
            let [a, b] = points.map(|point| self.ratio(point, &next, Self::FIRST_BITS));
            if a.zip(b)
                .and_then(|(a, b)| (a - &b).sign())
                .is_some_and(Ordering::is_ne)
            {
                return Ok(false);
            }
            ratios.extend((!ratios.contains(&next)).then_some(next));
        }

        // Few solutions share all of the values with another, and a generic combination tells
        // which.
        let mut numbers = Numbers(1);
        let combination = ratio(&sum(numerators
            .iter()
            .map(|numerator| numerator.times(numbers.draw(1 << 20)))));
        let few = sharing(&self.parametrisation, &combination, &mut self.primes);
        let few = few.ok().filter(|few| {
            points
                .iter()
                .all(|&point| self.is_root(point, &few.eliminant))
        });
        for ratio in &ratios {
            if self.compare_among(few.as_ref(), points, ratio)?.is_ne() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a point is shown to be a root of a factor of the eliminant.
    fn is_root(&mut self, point: usize, factor: &Univariate) -> bool {
        let eliminant = &self.parametrisation.eliminant;
        let root = self.roots[point].enclose(eliminant, 2 * self.algebra_bits);
        eliminant
            .over(factor)
            .and_then(|rest| rest.at(&root).sign())
            .is_some_and(Ordering::is_ne)
    }

    /// The polynomial whose roots are the distinct values of a [ratio](Self::ratio) at all
    /// solutions, complex ones too.
    pub fn annihilator(&mut self, ratio: &Quantity) -> Result<&Univariate, Fault> {
        remembered(&mut self.annihilators, ratio, || {
            annihilator(&self.parametrisation, ratio, &mut self.primes)
        })
    }
}

/// Up to far more bits than any input within the limits needs.
fn precisions() -> impl Iterator<Item = u64> {
    (0..16).map(|doublings| RealPoints::FIRST_BITS << doublings)
}

fn remembered<'a>(
    memory: &'a mut Vec<(Quantity, Univariate)>,
    quantity: &Quantity,
    compute: impl FnOnce() -> Result<Univariate, Fault>,
) -> Result<&'a Univariate, Fault> {
    let known = memory.iter().position(|(known, _)| known == quantity);
    if known.is_none() {
        memory.push((quantity.clone(), compute()?));
    }
    Ok(&memory[known.unwrap_or(memory.len() - 1)].1)
}
