//! The sums of [`Moduli`] with WebAssembly's SIMD, where a vector holds a quarter of the lanes.

use std::arch::wasm32::{
    u32x4_min, u32x4_mul, u32x4_shuffle, u32x4_splat, u32x4_sub, u64x2_add as add,
    u64x2_extmul_high_u32x4 as mul_high, u64x2_extmul_low_u32x4 as mul_low, u64x2_splat, v128,
    v128_and,
};

use super::moduli::{Lanes, Moduli};

/// The sums of four lanes.
#[derive(Clone, Copy)]
struct Totals(v128, v128);

impl Totals {
    fn plus(self, a: v128, b: v128) -> Self {
        Self(add(self.0, mul_low(a, b)), add(self.1, mul_high(a, b)))
    }

    fn high_words(self) -> v128 {
        u32x4_shuffle::<1, 3, 5, 7>(self.0, self.1)
    }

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

fn quarters(lanes: &Lanes) -> [v128; 4] {
    bytemuck::must_cast(lanes.0)
}

pub fn dot(moduli: &Moduli, products: &[[u32; 2]], registers: &[Lanes]) -> Lanes {
    let mut totals = [Totals(u64x2_splat(0), u64x2_splat(0)); 4];
    for &[a, b] in products {
        let (a, b) = (
            quarters(&registers[a as usize]),
            quarters(&registers[b as usize]),
        );
        for k in 0..4 {
            totals[k] = totals[k].plus(a[k], b[k]);
        }
    }
    reduced(moduli, totals)
}

pub fn combination(moduli: &Moduli, factors: &[u32], values: &[Lanes]) -> Lanes {
    let mut totals = [Totals(u64x2_splat(0), u64x2_splat(0)); 4];
    for (&factor, value) in factors.iter().zip(values) {
        let (factor, value) = (u32x4_splat(factor), quarters(value));
        for k in 0..4 {
            totals[k] = totals[k].plus(factor, value[k]);
        }
    }
    reduced(moduli, totals)
}

#[inline]
fn reduced(moduli: &Moduli, totals: [Totals; 4]) -> Lanes {
    let ones = quarters(&moduli.one);
    let inverses = quarters(&moduli.negative_inverses);
    let primes = quarters(&moduli.primes);
    let residues: [v128; 4] =
        std::array::from_fn(|k| totals[k].reduce(ones[k], inverses[k], primes[k]));
    Lanes(bytemuck::must_cast(residues))
}
