//! Arithmetic modulo sixteen primes at once, in Montgomery form with R = 2³².

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
pub mod integers;
#[cfg(target_feature = "simd128")]
mod simd128;

use std::array::from_fn;

use crate::numbers::field::{Field, PRIME_BITS};

pub const LANES: usize = 16;

/// One residue for each prime: a cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes(pub [u32; LANES]);

pub struct Moduli {
    primes: Lanes,
    /// −1/p modulo R.
    negative_inverses: Lanes,
    /// R modulo p: the number 1.
    pub one: Lanes,
    /// R² modulo p: the number R.
    radix: Lanes,
}

#[inline]
fn in_turn(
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
        self.scalar_dot(products, registers)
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
        self.scalar_sum(
            factors
                .iter()
                .zip(values)
                .map(|(&factor, value)| [Lanes([factor; LANES]), *value]),
        )
    }

    #[cfg(not(target_feature = "simd128"))]
    fn scalar_dot(&self, products: &[[u32; 2]], registers: &[Lanes]) -> Lanes {
        self.scalar_sum(
            products
                .iter()
                .map(|pair| pair.map(|register| registers[register as usize])),
        )
    }

    #[cfg(not(target_feature = "simd128"))]
    fn scalar_sum(&self, products: impl Iterator<Item = [Lanes; 2]>) -> Lanes {
        let mut totals = [0u64; LANES];
        for [Lanes(a), Lanes(b)] in products {
            for lane in 0..LANES {
                totals[lane] += u64::from(a[lane]) * u64::from(b[lane]);
            }
        }
        Lanes(from_fn(|lane| {
            let (p, total) = (self.primes.0[lane], totals[lane]);
            // Folding the high word brings the total below p·R, as Montgomery's reduction requires.
            let folded = (total >> 32) * u64::from(self.one.0[lane]) + u64::from(total as u32);
            let multiple = (folded as u32).wrapping_mul(self.negative_inverses.0[lane]);
            let residue = ((folded + u64::from(multiple) * u64::from(p)) >> 32) as u32;
            residue.min(residue.wrapping_sub(p))
        }))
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
mod tests {
    use super::*;
    use crate::numbers::field::{MAX_TERMS, Numbers, Primes};

    #[test]
    fn vector_and_scalar_sums_agree_with_plain_arithmetic() {
        let (mut primes, mut numbers) = (Primes::new(0), Numbers(1));
        let fields: [Field; LANES] = from_fn(|_| primes.draw());
        let moduli = Moduli::new(fields);
        let mut registers = vec![Lanes(fields.map(|field| field.0 - 1)), Lanes::default()];
        registers.extend(
            (0..30).map(|_| {
                Lanes(fields.map(|field| numbers.draw(field.0 - 1).unsigned_abs() as u32))
            }),
        );
        let random = (0..=MAX_TERMS).map(|terms| {
            (0..terms)
                .map(|_| [0; 2].map(|_| numbers.draw(32).unsigned_abs() as u32 - 1))
                .collect()
        });
        // The first sum is the largest that there can be.
        for products in [vec![[0, 0]; MAX_TERMS]].into_iter().chain(random) {
            let expected = Lanes(from_fn(|lane| {
                let terms = products
                    .iter()
                    .map(|pair| pair.map(|r| u64::from(registers[r as usize].0[lane])))
                    .map(|[a, b]| a * b);
                let field = fields[lane];
                field.mul(
                    field.reduce(terms.sum()),
                    field.inverse(field.reduce(1 << 32)),
                )
            }));
            assert_eq!(
                [
                    moduli.dot(&products, &registers),
                    moduli.scalar_dot(&products, &registers)
                ],
                [expected; 2]
            );
            let mut written = registers.clone();
            moduli.run(&[[1, products.len() as u32]], &products, &mut written);
            assert_eq!(written[1], expected);

            let [factors, values] = [0, 1].map(|k| {
                products
                    .iter()
                    .map(|pair| registers[pair[k] as usize])
                    .collect::<Vec<_>>()
            });
            let factors: Vec<u32> = factors.iter().map(|lanes| lanes.0[0]).collect();
            assert_eq!(moduli.combination(&factors, &values).0[0], expected.0[0]);
            let spread = factors
                .iter()
                .zip(&values)
                .map(|(&factor, value)| [Lanes([factor; LANES]), *value]);
            assert_eq!(
                moduli.combination(&factors, &values),
                moduli.scalar_sum(spread)
            );
        }
    }
}
