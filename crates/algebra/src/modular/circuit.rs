//! Sums of products in a fixed order, to be worked out modulo sixteen primes at once.
//!
//! Unlike a tape, a circuit assumes nothing of the values, so a proof can rest on it.

use num_bigint::BigInt;

use super::lanes::integers::{Digits, Reducer};
use super::lanes::{Lanes, Moduli};
use crate::numbers::field::MAX_TERMS;
use crate::polynomials::forms::Arithmetic;

#[derive(Default)]
pub struct Circuit {
    /// The register that each sum is written to, and how many products it has.
    sums: Vec<[u32; 2]>,
    products: Vec<[u32; 2]>,
    constants: Vec<(u32, Digits)>,
    registers: u32,
}

impl Circuit {
    /// The first so many registers are the caller's to fill.
    pub fn with_inputs(count: usize) -> Self {
        Self {
            registers: count as u32,
            ..Self::default()
        }
    }

    fn fresh(&mut self) -> u32 {
        self.registers += 1;
        self.registers - 1
    }

    /// At most [`MAX_TERMS`] products.
    pub fn write(&mut self, target: u32, products: &[[u32; 2]]) {
        self.sums.push([target, products.len() as u32]);
        self.products.extend_from_slice(products);
    }

    fn sum(&mut self, mut products: Vec<[u32; 2]>) -> u32 {
        while products.len() > MAX_TERMS {
            let part = self.sum(products.split_off(products.len() - MAX_TERMS));
            products.push([part, self.constant(&1.into())]);
        }
        let target = self.fresh();
        self.write(target, &products);
        target
    }

    fn constant(&mut self, value: &BigInt) -> u32 {
        let register = self.fresh();
        self.constants.push((register, value.into()));
        register
    }

    /// With the constants in their places.
    pub fn registers(&self, reducer: &mut Reducer<'_>) -> Vec<Lanes> {
        let mut registers = vec![Lanes::default(); self.registers as usize];
        self.constants
            .iter()
            .for_each(|(register, value)| registers[*register as usize] = reducer.residues(value));
        registers
    }

    pub fn run(&self, moduli: &Moduli, registers: &mut [Lanes]) {
        moduli.run(&self.sums, &self.products, registers);
    }
}

/// A value is a register.
impl Arithmetic for Circuit {
    type Value = u32;

    fn product(&mut self, a: &u32, b: &u32) -> u32 {
        self.sum(vec![[*a, *b]])
    }

    fn combination(&mut self, terms: &[(BigInt, usize)], values: &[u32]) -> u32 {
        let products = terms
            .iter()
            .map(|(c, index)| [self.constant(c), values[*index]])
            .collect();
        self.sum(products)
    }

    fn sum_of_products(&mut self, pairs: &[[usize; 2]], values: &[u32]) -> u32 {
        self.sum(
            pairs
                .iter()
                .map(|pair| pair.map(|index| values[index]))
                .collect(),
        )
    }
}
