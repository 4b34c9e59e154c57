//! The sums of [`Moduli`] with no vector instructions.

use std::array::from_fn;

use super::moduli::{LANES, Lanes, Moduli};

pub fn dot(moduli: &Moduli, products: &[[u32; 2]], registers: &[Lanes]) -> Lanes {
    let operands = |pair: &[u32; 2]| pair.map(|register| registers[register as usize]);
    sum(moduli, products.iter().map(operands))
}

pub fn combination(moduli: &Moduli, factors: &[u32], values: &[Lanes]) -> Lanes {
    let operands = |(&factor, &value)| [Lanes([factor; LANES]), value];
    sum(moduli, factors.iter().zip(values).map(operands))
}

fn sum(moduli: &Moduli, products: impl Iterator<Item = [Lanes; 2]>) -> Lanes {
    let mut totals = [0u64; LANES];
    for [Lanes(a), Lanes(b)] in products {
        for lane in 0..LANES {
            totals[lane] += u64::from(a[lane]) * u64::from(b[lane]);
        }
    }
    Lanes(from_fn(|lane| {
        let (p, total) = (moduli.primes.0[lane], totals[lane]);
        // Folding the high word brings the total below p·R, as Montgomery's reduction requires.
        let folded = (total >> 32) * u64::from(moduli.one.0[lane]) + u64::from(total as u32);
        let multiple = (folded as u32).wrapping_mul(moduli.negative_inverses.0[lane]);
        let residue = ((folded + u64::from(multiple) * u64::from(p)) >> 32) as u32;
        residue.min(residue.wrapping_sub(p))
    }))
}
