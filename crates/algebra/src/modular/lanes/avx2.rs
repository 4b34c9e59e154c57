//! The sums of [`Moduli`] with AVX2. A multiplication takes the even lanes, so the odd ones are
//! shifted onto them.

use std::arch::x86_64::{
    __m256i, _mm256_add_epi64 as add, _mm256_blend_epi32 as blend, _mm256_min_epu32 as min,
    _mm256_mul_epu32 as mul, _mm256_set1_epi32 as splat, _mm256_setzero_si256 as zero,
    _mm256_srli_epi64 as shift, _mm256_sub_epi32 as sub,
};

use bytemuck::must_cast as cast;

use super::moduli::{Lanes, Moduli, in_turn};

fn halves(lanes: &Lanes) -> [__m256i; 2] {
    cast(lanes.0)
}

#[target_feature(enable = "avx2")]
pub fn run(moduli: &Moduli, sums: &[[u32; 2]], products: &[[u32; 2]], registers: &mut [Lanes]) {
    in_turn(sums, products, registers, |products, registers| {
        dot(moduli, products, registers)
    });
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn dot(moduli: &Moduli, products: &[[u32; 2]], registers: &[Lanes]) -> Lanes {
    let (mut even, mut odd) = ([zero(); 2], [zero(); 2]);
    for &[a, b] in products {
        let (a, b) = (
            halves(&registers[a as usize]),
            halves(&registers[b as usize]),
        );
        for half in 0..2 {
            even[half] = add(even[half], mul(a[half], b[half]));
            odd[half] = add(odd[half], mul(shift::<32>(a[half]), shift::<32>(b[half])));
        }
    }
    reduced(moduli, even, odd)
}

#[target_feature(enable = "avx2")]
pub fn combination(moduli: &Moduli, factors: &[u32], values: &[Lanes]) -> Lanes {
    let (mut even, mut odd) = ([zero(); 2], [zero(); 2]);
    for (&factor, value) in factors.iter().zip(values) {
        let (factor, value) = (splat(factor as i32), halves(value));
        for half in 0..2 {
            even[half] = add(even[half], mul(factor, value[half]));
            odd[half] = add(odd[half], mul(factor, shift::<32>(value[half])));
        }
    }
    reduced(moduli, even, odd)
}

#[inline]
#[target_feature(enable = "avx2")]
fn reduced(moduli: &Moduli, even: [__m256i; 2], odd: [__m256i; 2]) -> Lanes {
    let high = |x: __m256i| shift::<32>(x);
    // The residue is the high word of the result.
    let reduce = |total: __m256i, one: __m256i, inverse: __m256i, p: __m256i| {
        let folded = add(mul(high(total), one), blend::<0xAA>(total, zero()));
        add(folded, mul(mul(folded, inverse), p))
    };
    let (ones, inverses, primes) = (
        halves(&moduli.one),
        halves(&moduli.negative_inverses),
        halves(&moduli.primes),
    );
    let residues = |half: usize| {
        let (one, inverse, p) = (ones[half], inverses[half], primes[half]);
        let both = blend::<0xAA>(
            high(reduce(even[half], one, inverse, p)),
            reduce(odd[half], high(one), high(inverse), high(p)),
        );
        min(both, sub(both, p))
    };
    Lanes(cast([residues(0), residues(1)]))
}
