//! The long runs of sums with AVX-512, where one vector holds all the lanes. The steps are those of
//! [`super::avx2`].

use std::arch::x86_64::{
    __m512i, _mm512_add_epi64 as add, _mm512_mask_blend_epi32 as blend, _mm512_min_epu32 as min,
    _mm512_mul_epu32 as mul, _mm512_set1_epi32 as splat, _mm512_setzero_si512 as zero,
    _mm512_shuffle_epi32 as shuffle, _mm512_sub_epi32 as sub,
};

use bytemuck::must_cast as cast;

use super::moduli::{Lanes, Moduli, in_turn};

const ODD_LANES: u16 = 0xAAAA;

#[target_feature(enable = "avx512f")]
pub fn run(moduli: &Moduli, sums: &[[u32; 2]], products: &[[u32; 2]], registers: &mut [Lanes]) {
    in_turn(sums, products, registers, |products, registers| {
        dot(moduli, products, registers)
    });
}

/// Each odd lane, copied onto the even one that a multiplication takes.
#[inline]
#[target_feature(enable = "avx512f")]
fn high(x: __m512i) -> __m512i {
    shuffle::<0b11_11_01_01>(x)
}

#[inline]
#[target_feature(enable = "avx512f")]
fn dot(moduli: &Moduli, products: &[[u32; 2]], registers: &[Lanes]) -> Lanes {
    let (mut even, mut odd) = (zero(), zero());
    for &[a, b] in products {
        let (a, b) = (cast(registers[a as usize].0), cast(registers[b as usize].0));
        even = add(even, mul(a, b));
        odd = add(odd, mul(high(a), high(b)));
    }
    reduced(moduli, even, odd)
}

#[target_feature(enable = "avx512f")]
pub fn combination(moduli: &Moduli, factors: &[u32], values: &[Lanes]) -> Lanes {
    let (mut even, mut odd) = (zero(), zero());
    for (&factor, value) in factors.iter().zip(values) {
        let (factor, value) = (splat(factor as i32), cast(value.0));
        even = add(even, mul(factor, value));
        odd = add(odd, mul(factor, high(value)));
    }
    reduced(moduli, even, odd)
}

#[inline]
#[target_feature(enable = "avx512f")]
fn reduced(moduli: &Moduli, even: __m512i, odd: __m512i) -> Lanes {
    // The residue is the high word of the result.
    let reduce = |total: __m512i, one: __m512i, inverse: __m512i, p: __m512i| {
        let folded = add(mul(high(total), one), blend(ODD_LANES, total, zero()));
        add(folded, mul(mul(folded, inverse), p))
    };
    let (one, inverse, p) = (
        cast(moduli.one.0),
        cast(moduli.negative_inverses.0),
        cast(moduli.primes.0),
    );
    let both = blend(
        ODD_LANES,
        high(reduce(even, one, inverse, p)),
        reduce(odd, high(one), high(inverse), high(p)),
    );
    Lanes(cast(min(both, sub(both, p))))
}
