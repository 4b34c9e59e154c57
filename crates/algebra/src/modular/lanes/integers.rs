//! Long integers modulo sixteen primes at once: each is the sum of its digits times the powers of
//! their base.

use num_bigint::{BigInt, Sign};

use super::{LANES, Lanes, Moduli};
use crate::numbers::field::{MAX_TERMS, PRIME_BITS};

/// Digits in one sum. Its last term carries the sum of the higher digits.
const CHUNK: usize = MAX_TERMS - 1;

/// An integer in the base 2^[`PRIME_BITS`], ready to be reduced again and again.
pub struct Digits {
    digits: Vec<u32>,
    is_negative: bool,
}

impl From<&BigInt> for Digits {
    fn from(n: &BigInt) -> Self {
        let (mut digits, mut pending, mut count) =
            (Vec::with_capacity(n.bits() as usize / 24 + 2), 0u64, 0);
        for word in n.iter_u32_digits() {
            (pending, count) = (pending | u64::from(word) << count, count + 32);
            while count >= PRIME_BITS {
                digits.push(pending as u32 % (1 << PRIME_BITS));
                (pending, count) = (pending >> PRIME_BITS, count - PRIME_BITS);
            }
        }
        digits.extend((pending > 0).then_some(pending as u32));
        Self {
            digits,
            is_negative: n.sign() == Sign::Minus,
        }
    }
}

pub struct Reducer<'a> {
    moduli: &'a Moduli,
    /// The powers of the base, times R², as far as they have been needed.
    powers: Vec<Lanes>,
    base: Lanes,
}

impl<'a> Reducer<'a> {
    pub fn new(moduli: &'a Moduli) -> Self {
        let half = moduli.enter(&Lanes([1 << (PRIME_BITS / 2); LANES]));
        Self {
            moduli,
            powers: vec![moduli.radix],
            base: moduli.mul(&half, &half),
        }
    }

    pub fn residues(
        &mut self,
        Digits {
            digits,
            is_negative,
        }: &Digits,
    ) -> Lanes {
        let moduli = self.moduli;
        while self.powers.len() <= digits.len().min(CHUNK) {
            self.powers
                .push(moduli.mul(&self.powers[self.powers.len() - 1], &self.base));
        }
        let mut chunks = digits.chunks(CHUNK).rev();
        let mut total = moduli.combination(chunks.next().unwrap_or_default(), &self.powers);
        for chunk in chunks {
            let registers = [
                total,
                moduli.leave(&self.powers[CHUNK]),
                moduli.combination(chunk, &self.powers),
                moduli.one,
            ];
            total = moduli.dot(&[[0, 1], [2, 3]], &registers);
        }
        if *is_negative {
            moduli.neg(&total)
        } else {
            total
        }
    }
}
