//! The real roots of a squarefree integer polynomial: isolation by Descartes' rule of signs in the
//! Bernstein basis, and refinement by Abbott's quadratic method.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};

use crate::numbers::enclosure::Enclosure;
use crate::numbers::ring::Ring;
use crate::polynomials::univariate::Univariate;
use crate::{Observer, Progress};

/// One root: `low`·2^`exponent` if `exact`, else the only one strictly between that and (`low` +
/// 1)·2^`exponent`.
#[derive(Clone, Debug)]
pub struct Root {
    low: BigInt,
    exponent: i64,
    exact: bool,
    /// Whether the polynomial is negative just left of the root.
    rising: bool,
    /// The next refinement tries to gain this many bits.
    stride: u32,
    /// Bits that evaluation near the root loses to cancellation, as found so far.
    guard: u64,
}

pub fn isolate(p: &Univariate, observer: Observer<'_>) -> Vec<Root> {
    let root = |low: BigInt, exponent, exact, rising| Root {
        low,
        exponent,
        exact,
        rising,
        stride: 2,
        guard: 96,
    };
    let (degree, mut roots) = (p.degree(), Vec::new());
    let c = p.coefficients();
    let Some(lead) = c.last() else { return roots };
    if c[0].is_zero() {
        roots.push(root(BigInt::zero(), 0, true, true));
    }
    // Fujiwara's bound: every root is below 2·max |cᵢ/lead|^(1/(degree − i)).
    let ratio = |i: usize| {
        (c[i].bits() as i64 - lead.bits() as i64 + 1).div_euclid((degree - i) as i64) + 2
    };
    let bound = (0..degree)
        .filter(|&i| !c[i].is_zero())
        .map(ratio)
        .max()
        .unwrap_or(0);

    let mut pending = vec![
        (bernstein(c, bound, true), BigInt::from(-1), bound),
        (bernstein(c, bound, false), BigInt::zero(), bound),
    ];
    while let Some((coefficients, low, exponent)) = pending.pop() {
        let signs: Vec<Sign> = coefficients
            .iter()
            .map(BigInt::sign)
            .filter(|&sign| sign != Sign::NoSign)
            .collect();
        match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
            0 => {}
            1 => {
                roots.push(root(low, exponent, false, signs[0] == Sign::Minus));
                observer(Progress::Isolate {
                    roots: roots.len(),
                    degree,
                });
            }
            _ => {
                let (left, right) = halves(coefficients);
                let middle: BigInt = 2 * &low + 1;
                if right[0].is_zero() {
                    roots.push(root(middle.clone(), exponent - 1, true, true));
                }
                pending.extend([(left, 2 * low, exponent - 1), (right, middle, exponent - 1)]);
            }
        }
    }
    roots
}

/// A positive multiple of the Bernstein coefficients on [0, 2^`bound`], or on [−2^`bound`, 0].
fn bernstein(c: &[BigInt], bound: i64, negative: bool) -> Vec<BigInt> {
    let n = c.len() - 1;
    let mut factorials = vec![BigInt::one()];
    (1..=n).for_each(|i| factorials.push(&factorials[i - 1] * i));
    // bₖ = Σ C(k, i)/C(n, i)·cᵢ: weigh by i!·(n − i)!, then sum as in Pascal's triangle.
    let scaled = |i: usize| {
        let term = (&factorials[i] * &factorials[n - i] * &c[i])
            << (bound * i as i64 - bound.min(0) * n as i64);
        if negative && i % 2 == 1 { -term } else { term }
    };
    let mut b = pascal(&mut (0..=n).map(scaled).collect::<Vec<_>>());
    if negative {
        b.reverse();
    }
    b
}

/// Sums neighbours until one number is left. Returns the triangle's left edge, and leaves its right
/// edge in `row`.
fn pascal(row: &mut [BigInt]) -> Vec<BigInt> {
    // Unsigned numbers add in place. An offset makes them so, and doubles in each row of the
    // triangle.
    let offset = BigInt::one() << row.iter().map(BigInt::bits).max().unwrap_or(0);
    let mut sums: Vec<BigUint> = row
        .iter()
        .map(|entry| (entry + &offset).into_parts().1)
        .collect();
    let mut left = Vec::with_capacity(row.len());
    for (depth, last) in (0..row.len()).rev().enumerate() {
        let offset = &offset << depth;
        left.push(BigInt::from(sums[0].clone()) - &offset);
        for i in 0..last {
            let (before, after) = sums.split_at_mut(i + 1);
            before[i] += &after[0];
        }
        row[last] = BigInt::from(std::mem::take(&mut sums[last])) - offset;
    }
    left
}

/// De Casteljau's subdivision at the midpoint.
fn halves(mut right: Vec<BigInt>) -> (Vec<BigInt>, Vec<BigInt>) {
    let mut left = pascal(&mut right);
    left.iter_mut()
        .rev()
        .enumerate()
        .for_each(|(i, b)| *b <<= i);
    right.iter_mut().enumerate().for_each(|(i, b)| *b <<= i);
    for half in [&mut left, &mut right] {
        let twos = half
            .iter()
            .filter_map(BigInt::trailing_zeros)
            .min()
            .unwrap_or(0);
        half.iter_mut().for_each(|b| *b >>= twos);
    }
    (left, right)
}

/// The polynomial's values at the two ends of a root's interval, where they are known.
type Ends = [Option<Enclosure>; 2];

impl Root {
    /// The root of `p` to a relative precision of 2^−`bits`.
    pub fn enclose(&mut self, p: &Univariate, bits: u64) -> Enclosure {
        let mut ends = Ends::default();
        while !self.exact && self.low.bits() <= bits {
            self.stride = self.stride.min((bits + 1 - self.low.bits()) as u32);
            self.refine(p, &mut ends, bits);
        }
        let low = Enclosure::dyadic(self.low.clone(), self.exponent);
        let half = Enclosure::dyadic(BigInt::from(u8::from(!self.exact)), self.exponent - 1);
        (low + &half).widened(&half).with_bits(bits + 2)
    }

    /// Splits the interval into 2^`stride` parts, and moves to the one that the secant points at,
    /// if the root is there.
    fn refine(&mut self, p: &Univariate, ends: &mut Ends, bits: u64) {
        let parts = BigInt::one() << self.stride;
        let (start, exponent) = (
            &self.low << self.stride,
            self.exponent - i64::from(self.stride),
        );
        // A value is used again by the next step, which doubles the stride.
        let precision = bits.min(start.bits() + 2 * u64::from(self.stride));
        let mut index = BigInt::zero();
        if self.stride > 1 {
            let left = ends[0]
                .get_or_insert_with(|| self.value(p, &start, exponent, precision))
                .clone();
            let right = ends[1]
                .get_or_insert_with(|| self.value(p, &(&start + &parts), exponent, precision));
            let crossing = left
                .over(&(left.clone() - right))
                .map(|share| share.shifted(self.stride.into()).floor());
            index = crossing
                .unwrap_or_default()
                .clamp(BigInt::zero(), &parts - 1);
        }

        // The ends of the old interval may be other roots; on which side they lie is known already.
        let mut side = |index: &BigInt| match index {
            _ if index.is_zero() => (Ordering::Less, ends[0].clone()),
            _ if *index == parts => (Ordering::Greater, ends[1].clone()),
            _ => {
                let value = self.value(p, &(&start + index), exponent, precision);
                let sign = value.sign().unwrap_or(Ordering::Equal);
                (if self.rising { sign } else { sign.reverse() }, Some(value))
            }
        };
        let next: BigInt = &index + 1;
        let ((first_side, first), (second_side, second)) = (side(&index), side(&next));
        let (low, exact, values) = match (first_side, second_side) {
            (Ordering::Equal, _) => (index, true, Ends::default()),
            (_, Ordering::Equal) => (next, true, Ends::default()),
            (Ordering::Less, Ordering::Greater) => (index, false, [first, second]),
            _ if self.stride == 1 => (next, false, [second, ends[1].take()]),
            _ => return self.stride /= 2,
        };
        *ends = values;
        (self.low, self.exponent, self.exact, self.stride) =
            (start + low, exponent, exact, 2 * self.stride);
    }

    /// p(`x`·2^`exponent`), precisely enough to know its sign, and to aim a secant to about so many
    /// `bits`.
    fn value(&mut self, p: &Univariate, x: &BigInt, exponent: i64, bits: u64) -> Enclosure {
        let (point, bits) = (Enclosure::dyadic(x.clone(), exponent), bits.max(x.bits()));
        let last_bits = p.coefficients().last().map_or(0, BigInt::bits);
        let exact_bits = last_bits + p.degree() as u64 * (x.bits() + exponent.unsigned_abs());
        let mut guard = self.guard;
        while bits + guard < exact_bits {
            let value = p.approximately_at(&point.clone().with_bits(bits + guard));
            if value.accuracy() > 8 {
                self.guard = guard;
                return value;
            }
            guard *= 2;
        }
        let value = p.at(&point);
        if value.sign() == Some(Ordering::Equal) {
            Enclosure::int(0)
        } else {
            value.with_bits(bits + 64)
        }
    }
}
