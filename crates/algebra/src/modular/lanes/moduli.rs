//! Sixteen primes, and residues modulo them.

use crate::numbers::field::Field;

pub const LANES: usize = 16;

/// One residue for each prime: a cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes(pub [u32; LANES]);

pub struct Moduli {
    pub(super) primes: Lanes,
    /// −1/p modulo R.
    pub(super) negative_inverses: Lanes,
    /// R modulo p: the number 1.
    pub one: Lanes,
    /// R² modulo p: the number R.
    pub(super) radix: Lanes,
}

/// Each sum has a register to be written to, and a count of the next products.
#[inline]
pub fn in_turn(
    sums: &[[u32; 2]],
    mut products: &[[u32; 2]],
    registers: &mut [Lanes],
    dot: impl Fn(&[[u32; 2]], &[Lanes]) -> Lanes,
) {
    for &[target, count] in sums {
        let (now, later) = products.split_at(count as usize);
        (registers[target as usize], products) = (dot(now, registers), later);
    }
}

impl Moduli {
    pub fn new(fields: [Field; LANES]) -> Self {
        // Each Newton step doubles the number of correct low bits, and p·p ≡ 1 modulo 8.
        let inverse = |p: u32| {
            (0..4).fold(p, |x, _| {
                x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)))
            })
        };
        Self {
            primes: Lanes(fields.map(|field| field.0)),
            negative_inverses: Lanes(fields.map(|field| inverse(field.0).wrapping_neg())),
            one: Lanes(fields.map(|field| field.reduce(1 << 32))),
            radix: Lanes(
                fields.map(|field| field.mul(field.reduce(1 << 32), field.reduce(1 << 32))),
            ),
        }
    }
}
