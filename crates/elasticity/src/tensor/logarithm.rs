//! The logarithm of a positive definite tensor, in rationals and within a proved error, and the
//! exponential, enclosed.
//!
//! Jacobi's method finds a logarithm L, and proves nothing. The proof is by the exponential: for
//! two positive definite matrices, ‖ln A − ln B‖ ≤ ‖A − B‖ over the least of their eigenvalues.

use std::cmp::Ordering;

use algebra::{Decimal, Enclosure, Ring, Span, dot, over_common_denominator, power_of_ten};
use num_bigint::BigInt;
use num_rational::BigRational;

use super::voigt::{self, MULTIPLICITY, composed, kelvin_trace};
use super::{Voigt, map, matrix, try_array};

/// The logarithm is within 10 to this power of the true one, in the norm of the full tensor.
pub const ERROR_EXPONENT: i64 = -20;

const MAX_SWEEPS: usize = 40;

/// The tensor that maps each strain to itself.
fn identity() -> Voigt<Enclosure> {
    matrix(|i, j| Enclosure::int(i64::from(i == j)).shifted(1 - MULTIPLICITY[i]))
}

/// By Taylor's series of a small fraction of the tensor, and then by squaring.
pub fn exponential(tensor: &Voigt<Enclosure>) -> Option<Voigt<Enclosure>> {
    let entries = || tensor.as_flattened().iter();
    let bits = entries().map(Enclosure::bits).max()?.max(64) as i64;
    // The norm is at most 9 times the largest entry, so that of the fraction is below 2^−small.
    let small = bits.isqrt();
    let squarings = (entries().map(Enclosure::size).max()? + 4 + small).max(0);
    let fraction = map(tensor, |entry| entry.clone().shifted(-squarings));

    let (mut total, mut term, count) = (identity(), identity(), bits / small + 1);
    for n in 1..=count {
        let share = Enclosure::rational(&BigRational::new(1.into(), n.into()), bits as u64);
        term = map(&composed(&term, &fraction), |entry| entry.clone() * &share);
        total = matrix(|i, j| total[i][j].clone() + &term[i][j]);
    }
    let rest = Enclosure::int(1).shifted(-small * (count + 1));
    let total = map(&total, |entry| entry.clone().widened(&rest));
    Some((0..squarings).fold(total, |power, _| composed(&power, &power)))
}

/// The rotation in the plane of two indices that makes their entry 0, as its cosine and sine.
fn jacobi_rotation(a: &Voigt<Enclosure>, p: usize, q: usize) -> Option<[Enclosure; 2]> {
    let (difference, twice) = (a[q][q].clone() - &a[p][p], a[p][q].times(2));
    let radius = (difference.square() + &twice.square()).centre().sqrt();
    let sign = if difference.centre().sign() == Some(Ordering::Less) {
        -1
    } else {
        1
    };
    let unit = Enclosure::unit_vector(&[(radius.times(sign) + &difference).centre(), twice])?;
    Some(unit.map(|x| x.centre()))
}

/// The logarithm to about so many bits of the largest eigenvalue's digits.
fn approximately(tensor: &Voigt<BigRational>, bits: u64) -> Option<Voigt<Enclosure>> {
    let kelvin = MULTIPLICITY.map(|count| Enclosure::int(count).with_bits(bits).sqrt());
    let mut a: Voigt<Enclosure> = matrix(|i, j| {
        (Enclosure::rational(&tensor[i][j], bits) * &kelvin[i] * &kelvin[j]).centre()
    });
    let mut vectors: Voigt<Enclosure> = matrix(|i, j| Enclosure::int(i64::from(i == j)));
    let negligible = (0..6).map(|i| a[i][i].size()).max()? + 16 - bits as i64;

    for _ in 0..MAX_SWEEPS {
        for (p, q) in voigt::upper_triangle().filter(|(p, q)| p != q) {
            if a[p][q].size() < negligible {
                continue;
            }
            let [cosine, sine] = jacobi_rotation(&a, p, q)?;
            let mix = |row: &mut [Enclosure; 6]| {
                let (x, y) = (row[p].clone(), row[q].clone());
                row[p] = (x.clone() * &cosine - &(y.clone() * &sine)).centre();
                row[q] = (x * &sine + &(y * &cosine)).centre();
            };
            a.iter_mut().chain(&mut vectors).for_each(mix);
            a = matrix(|i, j| a[j][i].clone());
            a.iter_mut().for_each(mix);
        }
    }
    let logarithms: [Enclosure; 6] = try_array(|k| a[k][k].clone().with_bits(bits).ln())?;
    let rows: Voigt<Enclosure> = try_array(|i| try_array(|k| vectors[i][k].over(&kelvin[i])))?;
    let scaled: Voigt<Enclosure> = matrix(|i, k| rows[i][k].clone() * &logarithms[k]);
    Some(voigt::symmetric(|i, j| dot(&scaled[i], &rows[j]).centre()))
}

/// A logarithm to many more digits than are kept of it.
pub struct Logarithm<'a> {
    tensor: &'a Voigt<BigRational>,
    /// No eigenvalue of the tensor is below this.
    floor: BigRational,
    precise: Voigt<Enclosure>,
    /// The decimal place to which it is rounded.
    step: BigRational,
    bits: u64,
}

impl<'a> Logarithm<'a> {
    /// Of a positive definite tensor.
    pub fn of(tensor: &'a Voigt<BigRational>) -> Option<Self> {
        let floor = kelvin_trace(&voigt::inverse(tensor)?).recip();
        let lost_digits = Decimal::of(&(kelvin_trace(tensor) / &floor), 2).exponent() + 1;
        let bits = 160 + 8 * lost_digits as u64;
        Some(Self {
            tensor,
            floor,
            precise: approximately(tensor, bits)?,
            step: power_of_ten(ERROR_EXPONENT - 1 - lost_digits) / BigRational::int(2),
            bits,
        })
    }

    /// With each entry rounded. This keeps a symmetry that only makes entries equal, or 0.
    pub fn rounded(&self) -> Option<Voigt<BigRational>> {
        self.proved(map(&self.precise, |entry| {
            entry.nearest_multiple(&self.step)
        }))
    }

    /// As a polynomial in the tensor, with rounded coefficients. It has more digits, but keeps
    /// every symmetry in any frame.
    pub fn as_polynomial(&self) -> Option<Voigt<BigRational>> {
        let integers = over_common_denominator(self.tensor.iter().flatten()).0;
        let tensor: Voigt<BigInt> = matrix(|i, j| integers[6 * i + j].clone());
        let first = matrix(|i, j| BigInt::from(i64::from(i == j) * 2 / MULTIPLICITY[i]));
        let mut span = Span::default();
        let powers: Vec<Voigt<BigInt>> =
            std::iter::successors(Some(first), |last| Some(composed(last, &tensor)))
                .take_while(|power| span.insert(power.as_flattened()))
                .collect();

        // The normal equations, with a trivial one for each power that there is not.
        let gram: Voigt<BigRational> = matrix(|a, b| match (powers.get(a), powers.get(b)) {
            (Some(a), Some(b)) => voigt::inner(a, b).into(),
            _ => BigRational::int(i64::from(a == b)),
        });
        let target = map(&self.precise, |entry| {
            entry.nearest_multiple(&(&self.step * power_of_ten(-6)))
        });
        let powers: Vec<Voigt<BigRational>> = powers
            .iter()
            .map(|power| map(power, |n| n.clone().into()))
            .collect();
        let sides: Vec<BigRational> = powers
            .iter()
            .map(|power| voigt::inner(power, &target))
            .collect();

        let mut total = Voigt::<BigRational>::default();
        for (power, row) in powers.iter().zip(algebra::inverse(&gram)?) {
            let size = Decimal::of(&kelvin_trace(power), 2).exponent() + 1;
            let step = &self.step * power_of_ten(-size);
            let coefficient = (dot(&row, &sides) / &step).round() * step;
            total = matrix(|i, j| &power[i][j] * &coefficient + &total[i][j]);
        }
        self.proved(total)
    }

    /// The candidate, if it is within the error. Half is left to spare for a checker's own bounds.
    fn proved(&self, candidate: Voigt<BigRational>) -> Option<Voigt<BigRational>> {
        let enclose = |x: &BigRational| Enclosure::rational(x, self.bits);
        let back = exponential(&map(&candidate, enclose))?;
        let difference: Voigt<Enclosure> = matrix(|i, j| enclose(&self.tensor[i][j]) - &back[i][j]);
        let allowed = enclose(&(&self.floor * power_of_ten(ERROR_EXPONENT))).shifted(-1);
        let margin = allowed.square() - &voigt::inner(&difference, &difference);
        (margin.sign()? == Ordering::Greater).then_some(candidate)
    }
}
