//! The real roots of a squarefree integer polynomial: isolation by Descartes' rule of signs in the
//! Bernstein basis, and refinement by Abbott's quadratic method.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};

use super::bernstein::Bernstein;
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

/// The bits that are first kept of long coefficients.
const FIRST_BITS: u64 = 768;

impl Root {
    fn new(low: BigInt, exponent: i64, exact: bool, rising: bool) -> Self {
        Self {
            low,
            exponent,
            exact,
            rising,
            stride: 2,
            guard: 96,
        }
    }
}

pub fn isolate(p: &Univariate, observer: Observer<'_>) -> Vec<Root> {
    let (degree, mut roots) = (p.degree(), Vec::new());
    let c = p.coefficients();
    let Some(lead) = c.last() else { return roots };
    if c[0].is_zero() {
        roots.push(Root::new(BigInt::zero(), 0, true, true));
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

    for negative in [false, true] {
        let (whole, mut bits) = (Bernstein::new(c, bound, negative), FIRST_BITS);
        let low = BigInt::from(-i8::from(negative));
        // At last nothing is cut, and no sign can be hidden.
        loop {
            if let Some(found) = bisect(whole.shortened(bits), low.clone(), bound) {
                break roots.extend(found);
            }
            bits *= 3;
        }
        observer(Progress::Isolate {
            roots: roots.len(),
            degree,
        });
    }
    roots
}

/// The roots above `low`·2^`exponent`, in the polynomial's interval. `None` if it was cut too short.
fn bisect(polynomial: Bernstein, low: BigInt, exponent: i64) -> Option<Vec<Root>> {
    let (mut pending, mut roots) = (vec![(polynomial, low, exponent)], Vec::new());
    while let Some((polynomial, low, exponent)) = pending.pop() {
        let signs = polynomial.signs()?;
        match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
            0 => {}
            1 => roots.push(Root::new(low, exponent, false, signs[0] == Sign::Minus)),
            _ => {
                let [left, right] = polynomial.halves();
                let middle: BigInt = 2 * &low + 1;
                if right.starts_at_root() {
                    roots.push(Root::new(middle.clone(), exponent - 1, true, true));
                }
                pending.extend([(left, 2 * low, exponent - 1), (right, middle, exponent - 1)]);
            }
        }
    }
    Some(roots)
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
