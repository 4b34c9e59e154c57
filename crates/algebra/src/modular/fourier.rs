//! The discrete Fourier transform modulo sixteen primes at once, by Stockham's algorithm.

use std::array::from_fn;

use super::circuit::Circuit;
use super::lanes::{LANES, Lanes, Moduli};
use crate::numbers::field::Field;

const RADIX: usize = 8;

/// Its registers are the powers of a root of unity ω, and then two buffers.
pub struct Fourier {
    length: usize,
    circuit: Circuit,
    /// Where the buffer that holds the result starts.
    result: usize,
}

impl Fourier {
    /// For a power of two, and polynomials with at most so many `terms`.
    pub fn new(length: usize, terms: usize) -> Self {
        let (mut circuit, mut products) = (Circuit::default(), Vec::new());
        let (mut from, mut to, mut stride) = (length, 2 * length, 1);
        while stride < length {
            let radix = RADIX.min(length / stride);
            let span = length / stride / radix;
            for target in 0..length {
                let (offset, k, position) = (
                    target % stride,
                    target / stride % radix,
                    target / stride / radix,
                );
                products.clear();
                for j in 0..radix {
                    let index = stride * (position + j * span);
                    if stride > 1 || index < terms {
                        products
                            .push([(from + offset + index) as u32, (k * index % length) as u32]);
                    }
                }
                circuit.write((to + target) as u32, &products);
            }
            (from, to, stride) = (to, from, stride * radix);
        }
        Self {
            length,
            circuit,
            result: from,
        }
    }

    /// For primes that are 1 modulo the length. Every transform of that length can use them.
    pub fn registers(&self, moduli: &Moduli, fields: &[Field; LANES]) -> Vec<Lanes> {
        let root = moduli.enter(&Lanes(from_fn(|lane| {
            fields[lane].root_of_unity(self.length as u32)
        })));
        let mut registers = vec![moduli.one; 3 * self.length];
        (1..self.length)
            .for_each(|power| registers[power] = moduli.mul(&registers[power - 1], &root));
        registers
    }

    /// A polynomial's values at 1, ω, ω² and so on.
    pub fn values<'a>(
        &self,
        coefficients: &[Lanes],
        moduli: &Moduli,
        registers: &'a mut [Lanes],
    ) -> &'a [Lanes] {
        let (given, rest) =
            registers[self.length..2 * self.length].split_at_mut(coefficients.len());
        given.copy_from_slice(coefficients);
        rest.fill(Lanes::default());
        self.circuit.run(moduli, registers);
        &registers[self.result..][..self.length]
    }
}
