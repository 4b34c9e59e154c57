//! A polynomial on an interval, in the Bernstein basis, where its coefficients' changes of sign
//! bound the number of its roots.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};

/// A positive multiple of the coefficients. Long ones are cut short, since they are averaged and
/// never multiplied: each halving adds no more than 1 to their error.
#[derive(Clone)]
pub struct Bernstein {
    coefficients: Vec<BigInt>,
    /// Each is off by less than this, or is exact if this is 0.
    error: u32,
}

impl Bernstein {
    /// On [0, 2^`bound`], or on [−2^`bound`, 0], from the coefficients of the powers.
    pub fn new(c: &[BigInt], bound: i64, negative: bool) -> Self {
        let n = c.len() - 1;
        let mut factorials = vec![BigInt::one()];
        (1..=n).for_each(|i| factorials.push(&factorials[i - 1] * i));
        // bₖ = Σ C(k, i)/C(n, i)·cᵢ: weigh by i!·(n − i)!, then sum as in Pascal's triangle.
        let scaled = |i: usize| {
            let term = (&factorials[i] * &factorials[n - i] * &c[i])
                << (bound * i as i64 - bound.min(0) * n as i64);
            if negative && i % 2 == 1 { -term } else { term }
        };
        let mut coefficients = pascal(&mut (0..=n).map(scaled).collect::<Vec<_>>());
        if negative {
            coefficients.reverse();
        }
        Self {
            coefficients,
            error: 0,
        }
    }

    /// With so many bits left of the shortest coefficient, where that saves most of them.
    pub fn shortened(&self, bits: u64) -> Self {
        let shortest = self
            .coefficients
            .iter()
            .map(BigInt::bits)
            .min()
            .unwrap_or(0);
        if shortest < 2 * bits {
            return self.clone();
        }
        Self {
            coefficients: self
                .coefficients
                .iter()
                .map(|b| b >> (shortest - bits))
                .collect(),
            error: self.error + 1,
        }
    }

    /// Of the coefficients that are not 0. `None` if the error hides one.
    pub fn signs(&self) -> Option<Vec<Sign>> {
        let error = BigUint::from(self.error);
        let is_sure = self.coefficients.iter().all(|b| *b.magnitude() >= error);
        let signs = self.coefficients.iter().map(BigInt::sign);
        is_sure.then(|| signs.filter(|&sign| sign != Sign::NoSign).collect())
    }

    /// Whether the interval is known to start at a root.
    pub fn starts_at_root(&self) -> bool {
        self.error == 0 && self.coefficients[0].is_zero()
    }

    /// De Casteljau's subdivision at the midpoint.
    pub fn halves(self) -> [Self; 2] {
        let mut right = self.coefficients;
        let mut left = pascal(&mut right);
        let degree = right.len() - 1;
        left.iter_mut()
            .rev()
            .enumerate()
            .for_each(|(i, b)| *b <<= i);
        right.iter_mut().enumerate().for_each(|(i, b)| *b <<= i);

        // Both are now 2^degree times the averages.
        [left, right].map(|mut coefficients| {
            let (shift, error) = if self.error == 0 {
                let twos = coefficients.iter().filter_map(BigInt::trailing_zeros).min();
                (twos.unwrap_or(0), 0)
            } else {
                (degree as u64, self.error + 1)
            };
            coefficients.iter_mut().for_each(|b| *b >>= shift);
            Self {
                coefficients,
                error,
            }
        })
    }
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
