//! The scalar sums against plain arithmetic, and each vector path against the scalar.
//! WebAssembly's is held to the scalar record by every lift.

use super::*;
use crate::numbers::field::{MAX_TERMS, Numbers, Primes};

struct Operands {
    fields: [Field; LANES],
    moduli: Moduli,
    registers: Vec<Lanes>,
    /// The largest sum that there can be, and then one of every length.
    sums: Vec<Vec<[u32; 2]>>,
}

impl Operands {
    fn new() -> Self {
        let (mut primes, mut numbers) = (Primes::new(0), Numbers(1));
        let mut below = |limit: u32| numbers.draw(limit).unsigned_abs() as u32 - 1;
        let fields: [Field; LANES] = from_fn(|_| primes.draw());

        let mut registers = vec![Lanes(fields.map(|field| field.0 - 1)), Lanes::default()];
        registers.extend((0..30).map(|_| Lanes(fields.map(|field| below(field.0)))));
        let mut sums = vec![vec![[0, 0]; MAX_TERMS]];
        for terms in 0..=MAX_TERMS {
            sums.push((0..terms).map(|_| [below(32), below(32)]).collect());
        }
        Self {
            fields,
            moduli: Moduli::new(fields),
            registers,
            sums,
        }
    }

    /// A sum as a combination, whose factors are the first lanes of its first operands.
    fn factors_and_values(&self, products: &[[u32; 2]]) -> (Vec<u32>, Vec<Lanes>) {
        let term =
            |&[a, b]: &[u32; 2]| (self.registers[a as usize].0[0], self.registers[b as usize]);
        products.iter().map(term).unzip()
    }

    /// All the sums as one run, in which later ones read what earlier ones wrote.
    #[cfg(target_arch = "x86_64")]
    fn assert_runs_as_scalar(&self, run: impl Fn(&[[u32; 2]], &[[u32; 2]], &mut [Lanes])) {
        let targets = (2..32).cycle().zip(&self.sums);
        let sums: Vec<[u32; 2]> = targets
            .map(|(target, sum)| [target, sum.len() as u32])
            .collect();
        let products = self.sums.concat();
        let (mut expected, mut actual) = (self.registers.clone(), self.registers.clone());
        for count in [1, sums.len()] {
            in_turn(
                &sums[..count],
                &products,
                &mut expected,
                |products, registers| scalar::dot(&self.moduli, products, registers),
            );
            run(&sums[..count], &products, &mut actual);
            assert_eq!(actual, expected);
        }
    }
}

#[test]
fn scalar_sums_agree_with_plain_arithmetic() {
    let operands = Operands::new();
    let Operands {
        fields,
        moduli,
        registers,
        sums,
    } = &operands;
    for products in sums {
        let expected = Lanes(from_fn(|lane| {
            let residue = |register: u32| u64::from(registers[register as usize].0[lane]);
            let total = products.iter().map(|&[a, b]| residue(a) * residue(b)).sum();
            let field = fields[lane];
            field.mul(field.reduce(total), field.inverse(field.reduce(1 << 32)))
        }));
        assert_eq!(scalar::dot(moduli, products, registers), expected);

        let (factors, values) = operands.factors_and_values(products);
        assert_eq!(
            scalar::combination(moduli, &factors, &values).0[0],
            expected.0[0]
        );
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "AVX2 is detected first")]
fn avx2_sums_agree_with_the_scalar() {
    assert!(
        is_x86_feature_detected!("avx2"),
        "this processor lacks AVX2"
    );
    let operands = Operands::new();
    let (moduli, registers) = (&operands.moduli, &operands.registers);
    for products in &operands.sums {
        let dot = unsafe { avx2::dot(moduli, products, registers) };
        assert_eq!(dot, scalar::dot(moduli, products, registers));

        let (factors, values) = operands.factors_and_values(products);
        let combination = unsafe { avx2::combination(moduli, &factors, &values) };
        assert_eq!(combination, scalar::combination(moduli, &factors, &values));
    }
    operands.assert_runs_as_scalar(|sums, products, registers| unsafe {
        avx2::run(moduli, sums, products, registers);
    });
}

#[test]
#[cfg(target_arch = "x86_64")]
#[ignore = "needs AVX-512"]
#[expect(unsafe_code, reason = "AVX-512 is detected first")]
fn avx512_sums_agree_with_the_scalar() {
    assert!(
        is_x86_feature_detected!("avx512f"),
        "this processor lacks AVX-512"
    );
    let operands = Operands::new();
    for products in &operands.sums {
        let (moduli, (factors, values)) = (&operands.moduli, operands.factors_and_values(products));
        let combination = unsafe { avx512::combination(moduli, &factors, &values) };
        assert_eq!(combination, scalar::combination(moduli, &factors, &values));
    }
    operands.assert_runs_as_scalar(|sums, products, registers| unsafe {
        avx512::run(&operands.moduli, sums, products, registers);
    });
}
