//! The sums of [`Moduli`] with WebAssembly's SIMD. The quarters are written out, because a build
//! for size unrolls no loop.
#![expect(
    clippy::inline_always,
    reason = "a build for size inlines nothing of its own accord"
)]

use std::arch::wasm32::{
    u32x4_min, u32x4_mul, u32x4_shuffle, u32x4_splat, u32x4_sub, u64x2_add as add,
    u64x2_extmul_high_u32x4 as mul_high, u64x2_extmul_low_u32x4 as mul_low, u64x2_splat, v128,
    v128_and,
};

use super::{Lanes, Moduli};

/// The sums of four lanes.
#[derive(Clone, Copy)]
struct Totals(v128, v128);

impl Totals {
    #[inline(always)]
    fn plus(self, a: v128, b: v128) -> Self {
        Self(add(self.0, mul_low(a, b)), add(self.1, mul_high(a, b)))
    }

    #[inline(always)]
    fn high_words(self) -> v128 {
        u32x4_shuffle::<1, 3, 5, 7>(self.0, self.1)
    }

    #[inline(always)]
    fn reduce(self, one: v128, inverse: v128, p: v128) -> v128 {
        let mask = u64x2_splat(u32::MAX.into());
        let folded =
            Self(v128_and(self.0, mask), v128_and(self.1, mask)).plus(self.high_words(), one);
        let residues = folded
            .plus(
                u32x4_mul(u32x4_shuffle::<0, 2, 4, 6>(folded.0, folded.1), inverse),
                p,
            )
            .high_words();
        u32x4_min(residues, u32x4_sub(residues, p))
    }
}

#[inline(always)]
fn quarters(lanes: &Lanes) -> [v128; 4] {
    bytemuck::must_cast(lanes.0)
}

pub fn dot(moduli: &Moduli, products: &[[u32; 2]], registers: &[Lanes]) -> Lanes {
    let mut t = [Totals(u64x2_splat(0), u64x2_splat(0)); 4];
    for &[a, b] in products {
        let (a, b) = (
            quarters(&registers[a as usize]),
            quarters(&registers[b as usize]),
        );
        t = [
            t[0].plus(a[0], b[0]),
            t[1].plus(a[1], b[1]),
            t[2].plus(a[2], b[2]),
            t[3].plus(a[3], b[3]),
        ];
    }
    reduced(moduli, t)
}

pub fn combination(moduli: &Moduli, factors: &[u32], values: &[Lanes]) -> Lanes {
    let mut t = [Totals(u64x2_splat(0), u64x2_splat(0)); 4];
    for index in 0..factors.len() {
        let (a, b) = (u32x4_splat(factors[index]), quarters(&values[index]));
        t = [
            t[0].plus(a, b[0]),
            t[1].plus(a, b[1]),
            t[2].plus(a, b[2]),
            t[3].plus(a, b[3]),
        ];
    }
    reduced(moduli, t)
}

#[inline(always)]
fn reduced(moduli: &Moduli, t: [Totals; 4]) -> Lanes {
    let (one, inverse, p) = (
        quarters(&moduli.one),
        quarters(&moduli.negative_inverses),
        quarters(&moduli.primes),
    );
    Lanes(bytemuck::must_cast([
        t[0].reduce(one[0], inverse[0], p[0]),
        t[1].reduce(one[1], inverse[1], p[1]),
        t[2].reduce(one[2], inverse[2], p[2]),
        t[3].reduce(one[3], inverse[3], p[3]),
    ]))
}
