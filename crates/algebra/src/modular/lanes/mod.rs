//! Arithmetic modulo sixteen primes at once, in Montgomery form with R = 2³².

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
pub mod integers;
mod moduli;
#[cfg(not(target_feature = "simd128"))]
mod scalar;
#[cfg(target_feature = "simd128")]
mod simd128;

use std::array::from_fn;

use moduli::in_turn;
pub use moduli::{LANES, Lanes, Moduli};

use crate::numbers::field::{Field, PRIME_BITS};

impl Moduli {
    /// From plain residues.
    pub fn enter(&self, residues: &Lanes) -> Lanes {
        self.mul(residues, &self.radix)
    }

    pub fn neg(&self, a: &Lanes) -> Lanes {
        Lanes(from_fn(|lane| Field(self.primes.0[lane]).neg(a.0[lane])))
    }

    pub fn leave(&self, a: &Lanes) -> Lanes {
        self.mul(a, &Lanes([1; LANES]))
    }

    /// Σ a·b over at most `MAX_TERMS` pairs of registers, with one reduction at the end.
    /// A register need not be reduced, as long as it has no more bits than a prime.
    #[inline]
    pub fn dot(&self, products: &[[u32; 2]], registers: &[Lanes]) -> Lanes {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[expect(
                unsafe_code,
                reason = "the function's one requirement, AVX2, has just been detected"
            )]
            return unsafe { avx2::dot(self, products, registers) };
        }
        #[cfg(target_feature = "simd128")]
        return simd128::dot(self, products, registers);
        #[cfg(not(target_feature = "simd128"))]
        scalar::dot(self, products, registers)
    }

    /// Many such sums in turn. Each has a register to be written to, and a count of the next
    /// products.
    pub fn run(&self, sums: &[[u32; 2]], products: &[[u32; 2]], registers: &mut [Lanes]) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx512f") {
            #[expect(
                unsafe_code,
                reason = "the function's one requirement, AVX-512, has just been detected"
            )]
            return unsafe { avx512::run(self, sums, products, registers) };
        }
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[expect(
                unsafe_code,
                reason = "the function's one requirement, AVX2, has just been detected"
            )]
            return unsafe { avx2::run(self, sums, products, registers) };
        }
        in_turn(sums, products, registers, |products, registers| {
            self.dot(products, registers)
        });
    }

    /// Σ `factors[i]`·`values[i]`, where each factor is the same in every lane.
    #[inline]
    pub fn combination(&self, factors: &[u32], values: &[Lanes]) -> Lanes {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx512f") {
            #[expect(
                unsafe_code,
                reason = "the function's one requirement, AVX-512, has just been detected"
            )]
            return unsafe { avx512::combination(self, factors, values) };
        }
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            #[expect(
                unsafe_code,
                reason = "the function's one requirement, AVX2, has just been detected"
            )]
            return unsafe { avx2::combination(self, factors, values) };
        }
        #[cfg(target_feature = "simd128")]
        return simd128::combination(self, factors, values);
        #[cfg(not(target_feature = "simd128"))]
        scalar::combination(self, factors, values)
    }

    pub fn mul(&self, a: &Lanes, b: &Lanes) -> Lanes {
        self.dot(&[[0, 1]], &[*a, *b])
    }

    /// a to a power that may differ from prime to prime, and has no more bits than they.
    pub fn power(&self, a: &Lanes, exponent: impl Fn(u32) -> u32) -> Lanes {
        let exponents = self.primes.0.map(exponent);
        let (mut power, mut square, mut factor) = (self.one, *a, self.one);
        for bit in 0..PRIME_BITS {
            for lane in 0..LANES {
                factor.0[lane] = if exponents[lane] >> bit & 1 == 1 {
                    square.0[lane]
                } else {
                    self.one.0[lane]
                };
            }
            power = self.mul(&power, &factor);
            square = self.mul(&square, &square);
        }
        power
    }

    /// a^(p − 2), which is 1/a by Fermat's theorem.
    pub fn inverse(&self, a: &Lanes) -> Lanes {
        self.power(a, |p| p - 2)
    }
}

#[cfg(test)]
mod tests;
