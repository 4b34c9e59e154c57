//! Prime fields of 28 bits, and repeatable sources of primes and of generic numbers.

use num_bigint::{BigInt, Sign};

/// Primes are below 2²⁸, so that a `u64` holds a sum of [`MAX_TERMS`] products without reduction.
pub const PRIME_BITS: u32 = 28;
pub const MAX_TERMS: usize = 255;

/// The integers modulo an odd prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field(pub u32);

impl Field {
    pub fn reduce(self, n: u64) -> u32 {
        (n % u64::from(self.0)) as u32
    }

    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn neg(self, a: u32) -> u32 {
        if a == 0 { 0 } else { self.0 - a }
    }

    fn pow(self, base: u32, exponent: u32) -> u32 {
        (0..u32::BITS - exponent.leading_zeros())
            .rev()
            .fold(1, |power, bit| {
                let square = self.mul(power, power);
                if exponent >> bit & 1 == 1 {
                    self.mul(square, base)
                } else {
                    square
                }
            })
    }

    /// 1/a, and 0 for 0.
    pub fn inverse(self, a: u32) -> u32 {
        self.pow(a, self.0 - 2)
    }

    /// One whose order is this power of two, which divides p − 1. It is a power of any number that
    /// is not a square.
    pub fn root_of_unity(self, order: u32) -> u32 {
        let not_a_square = (2..self.0)
            .find(|&n| self.pow(n, self.0 / 2) != 1)
            .unwrap_or(1);
        self.pow(not_a_square, (self.0 - 1) / order)
    }

    pub fn residue(self, n: &BigInt) -> u32 {
        let r = n.iter_u32_digits().rev().fold(0, |r, digit| {
            self.reduce(u64::from(r) << 32 | u64::from(digit))
        });
        if n.sign() == Sign::Minus {
            self.neg(r)
        } else {
            r
        }
    }
}

/// Miller–Rabin for odd n > 61. The bases 2, 7 and 61 decide every n below 2³² (Jaeschke, 1993).
fn is_prime(n: u32) -> bool {
    let (field, twos) = (Field(n), (n - 1).trailing_zeros());
    let passes = |base: u32| {
        let x = field.pow(base, (n - 1) >> twos);
        x == 1
            || std::iter::successors(Some(x), |&x| Some(field.mul(x, x)))
                .take(twos as usize)
                .any(|x| x == n - 1)
    };
    [3, 5, 7, 11, 13]
        .iter()
        .all(|&small| !n.is_multiple_of(small))
        && [2, 7, 61].into_iter().all(passes)
}

/// Distinct primes, in descending order. Over ten million are available, far more than any solve
/// uses.
#[derive(Clone, Debug)]
pub struct Primes(u32);

impl Primes {
    /// Starts at a place that `seed` chooses, so that no input is unlucky for the same primes as
    /// its neighbours.
    pub fn new(seed: u64) -> Self {
        Self(((1 << PRIME_BITS) - 1 - (seed % (1 << 25)) as u32) | 1)
    }

    pub fn draw(&mut self) -> Field {
        loop {
            self.0 -= 2;
            if is_prime(self.0) {
                return Field(self.0);
            }
        }
    }
}

/// The primes of more than [`PRIME_BITS`] − 2 bits that are 1 modulo an even number, from the
/// greatest.
pub fn with_roots_of_unity(order: u32) -> impl Iterator<Item = Field> {
    let multiples = ((1 << (PRIME_BITS - 2)) / order + 1..(1 << PRIME_BITS) / order).rev();
    multiples
        .map(move |multiple| multiple * order + 1)
        .filter(|&n| is_prime(n))
        .map(Field)
}

/// A fixed stream of patternless numbers (Knuth's 64-bit linear congruential generator).
#[derive(Clone, Debug)]
pub struct Numbers(pub u64);

impl Numbers {
    /// An integer of magnitude 1 to `limit`.
    pub fn draw(&mut self, limit: u32) -> i64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        let magnitude = 1 + i64::from((self.0 >> 31) as u32 % limit);
        if self.0 >> 63 == 0 {
            magnitude
        } else {
            -magnitude
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in ((1 << PRIME_BITS) - 2001..1 << PRIME_BITS).step_by(2) {
            assert_eq!(
                is_prime(n),
                (3..1 << 14).step_by(2).all(|d| n % d != 0),
                "{n}"
            );
        }
    }
}
