//! A polynomial's value by Horner's rule in fixed point, with no allocation in its loop.
//!
//! The argument is scaled to u in [½, 1). Each step then drops less than one unit from the product
//! and one from the coefficient, and u does not enlarge what was dropped before.

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use super::Enclosure;
use super::bound::Bound;

/// The widest word whose products the machine has. It is that of `num_bigint` too.
#[cfg(target_pointer_width = "64")]
mod words {
    pub type Limb = u64;
    pub type Wide = u128;

    pub fn limbs(n: &num_bigint::BigUint) -> impl Iterator<Item = Limb> {
        n.iter_u64_digits()
    }
}

#[cfg(not(target_pointer_width = "64"))]
mod words {
    pub type Limb = u32;
    pub type Wide = u64;

    pub fn limbs(n: &num_bigint::BigUint) -> impl Iterator<Item = Limb> {
        n.iter_u32_digits()
    }
}

use words::{Limb, Wide, limbs};

const LIMB: i64 = Limb::BITS as i64;

/// A signed integer of fixed length in two's complement, and room to work on it.
struct Accumulator {
    value: Vec<Limb>,
    scratch: Vec<Limb>,
}

impl Accumulator {
    /// Multiplies by a fraction whose limbs are all after the point, rounding down.
    fn scale(&mut self, fraction: &[Limb]) {
        let (value, length) = (&mut self.value[..], fraction.len());
        let product = &mut self.scratch[..value.len() + length];
        product.fill(0);
        for i in 0..length {
            let (row, mut carry) = (&mut product[i..=i + value.len()], 0);
            for j in 0..value.len() {
                let sum =
                    Wide::from(value[j]) * Wide::from(fraction[i]) + Wide::from(row[j]) + carry;
                (row[j], carry) = (sum as Limb, sum >> LIMB);
            }
            row[value.len()] = carry as Limb;
        }
        // As an unsigned number, a negative value is too great by 1 in the place after its last
        // limb.
        if value[value.len() - 1] >> (LIMB - 1) == 1 {
            add(&mut product[value.len()..], fraction, true);
        }
        value.copy_from_slice(&product[length..]);
    }

    /// Adds ±|n|/2^`shift`, rounded towards 0.
    fn add(&mut self, n: &BigInt, shift: i64, is_negated: bool) {
        let (skipped, offset) = (shift.div_euclid(LIMB), shift.rem_euclid(LIMB));
        let length = self.value.len();
        let window = &mut self.scratch[..=length];
        window.fill(0);
        let mut source = limbs(n.magnitude());
        if skipped > 0 {
            source.nth(skipped as usize - 1);
        }
        for j in (-skipped).max(0) as usize..=length {
            let Some(limb) = source.next() else { break };
            window[j] = limb;
        }
        for j in 0..length {
            window[j] =
                ((Wide::from(window[j + 1]) << LIMB | Wide::from(window[j])) >> offset) as Limb;
        }
        add(&mut self.value, &window[..length], is_negated);
    }

    fn into_integer(self) -> BigInt {
        BigInt::from_signed_bytes_le(
            &self
                .value
                .into_iter()
                .flat_map(Limb::to_le_bytes)
                .collect::<Vec<u8>>(),
        )
    }
}

/// Adds or subtracts a number of the same length, and lets the result wrap.
fn add(total: &mut [Limb], term: &[Limb], is_negated: bool) {
    let (mask, mut carry) = if is_negated { (Limb::MAX, 1) } else { (0, 0) };
    for j in 0..term.len() {
        let sum = Wide::from(total[j]) + Wide::from(term[j] ^ mask) + carry;
        (total[j], carry) = (sum as Limb, sum >> LIMB);
    }
}

/// An n such that each |cᵢ|·2^(i·`quarters`/4) is below 2ⁿ.
fn largest_term(coefficients: &[BigInt], quarters: i64) -> i64 {
    let mut largest = Bound::ZERO.top();
    for i in 0..coefficients.len() {
        if !coefficients[i].is_zero() {
            largest = largest
                .max(coefficients[i].bits() as i64 + (i as i64 * quarters + 3).div_euclid(4));
        }
    }
    largest
}

impl Enclosure {
    /// Σ cᵢ·xⁱ, for x = `self`, with as many bits of its largest term as x has. The last
    /// coefficient is not 0.
    pub(crate) fn in_polynomial(&self, coefficients: &[BigInt]) -> Option<Self> {
        let (_, higher) = coefficients
            .split_first()
            .filter(|split| !split.1.is_empty() && !self.middle.is_zero())?;
        let count_bits = i64::from(coefficients.len().ilog2()) + 1;
        let magnitude = self.magnitude();
        let quarters =
            i64::from(u128::from(magnitude.mantissa).pow(4).ilog2()) + 1 + 4 * magnitude.exponent;
        let unit = largest_term(coefficients, quarters) - self.bits as i64 - count_bits;

        let scale = self.top();
        let length = ((largest_term(coefficients, 4 * scale) + count_bits + 2 - unit).max(0) / LIMB
            + 1) as usize;
        let padding = (-(self.middle.bits() as i64)).rem_euclid(LIMB);
        let fraction: Vec<Limb> = limbs(&(self.middle.magnitude() << padding)).collect();
        let mut total = Accumulator {
            value: vec![0; length],
            scratch: vec![0; length + fraction.len()],
        };
        for (i, coefficient) in coefficients.iter().enumerate().rev() {
            total.scale(&fraction);
            let is_negated = (coefficient.sign() == Sign::Minus)
                != (self.middle.sign() == Sign::Minus && i % 2 == 1);
            total.add(coefficient, unit - scale * i as i64, is_negated);
        }

        // The slope is at most Σ i·|cᵢ|·|x|ⁱ⁻¹.
        let by_argument = self
            .radius
            .shifted(largest_term(higher, quarters) + 2 * count_bits);
        let radius = Bound::power_of_two(unit + count_bits + 1).plus(by_argument);
        Some(Self {
            middle: total.into_integer(),
            exponent: unit,
            radius,
            bits: self.bits,
        })
    }
}
