//! From a tight bound to the places where it is nearly reached, in interval arithmetic.
//!
//! Let z be the vector of the basis's monomials, scaled to length 1, and Σ squares = zᵀSz. Where g
//! is as great as at some given points, zᵀSz is tiny. If S is small only on the span of those
//! points' vectors zᵢ, then z = Σ cᵢ·zᵢ + e with a small e. The quadratic identities that every z
//! satisfies make each cᵢ·cⱼ small too, which leaves one cᵢ.

use std::cmp::Ordering;

use nalgebra::DMatrix;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::relaxation::{PLACES, Relaxation, SumOfSquares};
use super::semidefinite::eigen;
use crate::numbers::decimal::power_of_ten;
use crate::numbers::enclosure::Enclosure;
use crate::numbers::ring::{Ring, dot, sum};
use crate::polynomials::monomial::Monomial;
use crate::polynomials::multivariate::Polynomial;

const BITS: u64 = 192;

type Rows = Vec<Vec<Enclosure>>;

/// Σ c·zᵢ·zⱼ over the terms (i, j, c) is 0 on the variety, and Σ c² = 1.
type Identity = Vec<(usize, usize, Enclosure)>;

/// A positive number that is proved to be below every eigenvalue of a symmetric matrix, if floats
/// suggest one.
pub fn least_eigenvalue(mut a: Rows) -> Option<Enclosure> {
    let size = a.len();
    let estimate = eigen(DMatrix::from_fn(size, size, |i, j| a[i][j].to_f64()))?
        .0
        .min();
    let bound = Enclosure::rational(
        &BigRational::from_float(0.9 * estimate).filter(|_| estimate > 0.0)?,
        BITS,
    );
    (0..size).for_each(|i| a[i][i] = a[i][i].clone() - &bound);
    for k in 0..size {
        (a[k][k].sign()? == Ordering::Greater).then_some(())?;
        for i in k + 1..size {
            let factor = a[k][i].over(&a[k][k])?;
            (i..size).for_each(|j| a[i][j] = a[i][j].clone() - &(factor.clone() * &a[k][j]));
        }
    }
    Some(bound)
}

fn symmetric(size: usize, entry: impl Fn(usize, usize) -> Enclosure) -> Rows {
    let lower: Rows = (0..size)
        .map(|i| (0..=i).map(|j| entry(i, j)).collect())
        .collect();
    (0..size)
        .map(|i| {
            (0..size)
                .map(|j| lower[i.max(j)][i.min(j)].clone())
                .collect()
        })
        .collect()
}

fn gram(vectors: &Rows) -> Rows {
    symmetric(vectors.len(), |i, j| dot(&vectors[i], &vectors[j]))
}

fn normalised(v: Vec<Enclosure>) -> Option<Vec<Enclosure>> {
    let scale = Enclosure::int(1).over(&dot(&v, &v).with_bits(BITS).sqrt())?;
    Some(v.into_iter().map(|x| x * &scale).collect())
}

fn is_below(a: &Enclosure, b: &Enclosure) -> bool {
    (a.clone() - b).sign() == Some(Ordering::Less)
}

/// A ρ such that z lies within ρ of the line through some zᵢ, wherever g is at least `value`, its
/// value at `points`.
///
/// On the variety, the scaled basis has a squared length of at least 1/`shortness`.
pub fn localise(
    relaxation: &Relaxation,
    squares: &SumOfSquares,
    points: &[Vec<Enclosure>],
    value: &Enclosure,
    shortness: i64,
) -> Option<Enclosure> {
    let enclose = |x: &BigRational| Enclosure::rational(x, BITS);
    let count = Enclosure::int(points.len() as i64).with_bits(BITS);
    let shrink = enclose(&power_of_ten(-i64::from(relaxation.bound_exponent)));
    let vector = |point: &Vec<Enclosure>| {
        let monomial = |m: &Monomial| {
            m.factors().fold(Enclosure::int(1), |product, v| {
                product * &point[v] * &shrink
            })
        };
        normalised(relaxation.basis.iter().map(monomial).collect())
    };
    let vectors: Rows = points.iter().map(vector).collect::<Option<_>>()?;

    // On vectors at right angles to the zᵢ, S is the same as S + Σ zᵢ·zᵢᵀ.
    let square_unit = enclose(&power_of_ten(-2 * PLACES));
    let stiffness = least_eigenvalue(symmetric(relaxation.basis.len(), |i, j| {
        let of_squares = Enclosure::from(squares.entry(i, j));
        of_squares * &square_unit + &sum(vectors.iter().map(|z| z[i].product(&z[j])))
    }))?;

    // √(eᵀSe) ≤ √(zᵀSz) + Σ |cᵢ|·√(zᵢᵀSzᵢ), and Σ |cᵢ| ≤ √(count/independence).
    let slack = (enclose(&squares.bound) - value)
        .times(shortness)
        .over(&enclose(&squares.scale))?;
    let independence = least_eigenvalue(gram(&vectors))?;
    let off_span =
        slack.over(&stiffness)?.sqrt() * &(count.over(&independence)?.sqrt() + &Enclosure::int(1));
    if points.len() == 1 {
        return Some(off_span);
    }

    // At p = Σ cᵢ·zᵢ the identities are linear in the products cᵢ·cⱼ. They vanish at z, and ‖z⊗z −
    // p⊗p‖² ≤ 2·|e|², so the squares of their values add up to at most that, times the most
    // identities that share one term.
    let identities = identities(relaxation)?;
    let mut uses: FxHashMap<(usize, usize), i64> = FxHashMap::default();
    identities
        .iter()
        .flatten()
        .for_each(|(i, j, _)| *uses.entry((*i, *j)).or_default() += 1);
    let overlap = Enclosure::int(2 * uses.into_values().max()?);
    let mixed = |(a, b): (&Vec<Enclosure>, &Vec<Enclosure>)| {
        let term = |(i, j, c): &(usize, usize, Enclosure)| {
            (a[*i].clone() * &b[*j] + &(a[*j].clone() * &b[*i])) * c
        };
        identities
            .iter()
            .map(|identity| sum(identity.iter().map(term)))
            .collect()
    };
    let pairs = (0..vectors.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    let separation = least_eigenvalue(gram(
        &pairs
            .map(|(i, j)| mixed((&vectors[i], &vectors[j])))
            .collect(),
    ))?;
    let products = overlap.over(&separation)?.sqrt() * &off_span;

    // Then the greatest |cᵢ| is at least 1/2, and the others add up to at most 2·√count times the
    // products' norm.
    let one = Enclosure::int(1);
    let is_small =
        is_below(&off_span.times(10), &one) && is_below(&(products.times(5) * &count), &one);
    is_small.then(|| off_span + &(products.times(2) * &count.sqrt()))
}

/// Different products that give one monomial, and the relations of least degree.
fn identities(relaxation: &Relaxation) -> Option<Vec<Identity>> {
    let basis = &relaxation.basis;
    let mut factors: FxHashMap<Monomial, (usize, usize)> = FxHashMap::default();
    let mut identities: Vec<Identity> = Vec::new();
    for (i, j) in (0..basis.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
        let (k, l) = *factors.entry(basis[i].times(basis[j])).or_insert((i, j));
        if (k, l) != (i, j) {
            identities.push(vec![(i, j, Enclosure::int(1)), (k, l, Enclosure::int(-1))]);
        }
    }
    let least_degree = relaxation.relations.iter().map(Polynomial::degree).min();
    for relation in relaxation
        .relations
        .iter()
        .filter(|relation| Some(relation.degree()) == least_degree)
    {
        let terms = relation.terms().map(|(m, c)| {
            let (i, j) = *factors.get(&m)?;
            Some((
                i,
                j,
                Enclosure::from(c * 10_i64.pow(relaxation.bound_exponent * m.degree())),
            ))
        });
        identities.push(terms.collect::<Option<_>>()?);
    }
    let of_length_one = |identity: Identity| {
        let coefficients = normalised(identity.iter().map(|term| term.2.clone()).collect())?;
        Some(
            identity
                .into_iter()
                .zip(coefficients)
                .map(|((i, j, _), c)| (i, j, c))
                .collect(),
        )
    };
    identities.into_iter().map(of_length_one).collect()
}
