//! From residues to integers (Chinese remaindering) and to fractions (rational reconstruction).

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::numbers::field::Field;

/// Primes in a leaf: a `u64` holds a sum of 16 products of 28 by 32 bits.
const LEAF: usize = 16;

/// A product tree over some primes.
struct Tree {
    product: BigUint,
    primes: usize,
    node: Node,
}

enum Node {
    /// For each prime, the digits of the product of the others.
    Leaf(Vec<Vec<u32>>),
    Fork(Box<[Tree; 2]>),
}

impl Tree {
    fn new(fields: &[Field]) -> Self {
        let primes = fields.len();
        if primes <= LEAF {
            let product: BigUint = fields.iter().map(|field| field.0).product();
            let cofactors = fields
                .iter()
                .map(|field| (&product / field.0).to_u32_digits())
                .collect();
            return Self {
                product,
                primes,
                node: Node::Leaf(cofactors),
            };
        }
        let (left, right) = fields.split_at(primes.div_ceil(2 * LEAF) * LEAF);
        let halves = [Self::new(left), Self::new(right)];
        Self {
            product: &halves[0].product * &halves[1].product,
            primes,
            node: Node::Fork(Box::new(halves)),
        }
    }

    /// Σ cᵢ · product/pᵢ.
    fn combine(&self, coefficients: &[u32]) -> BigUint {
        match &self.node {
            Node::Leaf(cofactors) => {
                let mut totals = [0u64; LEAF];
                for (cofactor, &c) in cofactors.iter().zip(coefficients) {
                    totals
                        .iter_mut()
                        .zip(cofactor)
                        .for_each(|(total, &digit)| *total += u64::from(digit) * u64::from(c));
                }
                let mut carry = 0u128;
                BigUint::from_slice(&totals.map(|total| {
                    carry = (carry >> 32) + u128::from(total);
                    carry as u32
                }))
            }
            Node::Fork(halves) => {
                let [left, right] = &**halves;
                let (first, second) = coefficients.split_at(left.primes);
                left.combine(first) * &right.product + right.combine(second) * &left.product
            }
        }
    }

    /// Appends 1/(product of all other primes) modulo each prime; `outside` is congruent to those
    /// not in this tree.
    fn weights(&self, outside: &BigUint, fields: &[Field], weights: &mut Vec<u32>) {
        match &self.node {
            Node::Leaf(cofactors) => {
                for (field, cofactor) in fields.iter().zip(cofactors) {
                    let others = BigUint::from_slice(cofactor) * outside;
                    weights.push(field.inverse(field.residue(&others.into())));
                }
            }
            Node::Fork(halves) => {
                let [left, right] = &**halves;
                let (first, second) = fields.split_at(left.primes);
                left.weights(&(outside * &right.product % &left.product), first, weights);
                right.weights(&(outside * &left.product % &right.product), second, weights);
            }
        }
    }
}

/// Chinese remaindering over a fixed list of primes.
pub struct Remainders {
    fields: Vec<Field>,
    tree: Tree,
    weights: Vec<u32>,
    pub modulus: BigInt,
}

impl Remainders {
    pub fn new(fields: Vec<Field>) -> Self {
        let (tree, mut weights) = (Tree::new(&fields), Vec::new());
        tree.weights(&BigUint::one(), &fields, &mut weights);
        Self {
            modulus: tree.product.clone().into(),
            fields,
            tree,
            weights,
        }
    }

    /// Multiplies every later result by `factor`.
    pub fn scale(&mut self, factor: &BigInt) {
        for (weight, field) in self.weights.iter_mut().zip(&self.fields) {
            *weight = field.mul(*weight, field.residue(factor));
        }
    }

    /// The integer of least magnitude with these residues.
    pub fn combine(&self, residues: impl Iterator<Item = u32>) -> BigInt {
        let weighted = self.fields.iter().zip(&self.weights).zip(residues);
        let coefficients: Vec<u32> = weighted
            .map(|((field, &weight), residue)| field.mul(weight, residue))
            .collect();
        let value = BigInt::from(self.tree.combine(&coefficients) % &self.tree.product);
        if &value << 1 > self.modulus {
            value - &self.modulus
        } else {
            value
        }
    }
}

/// The first pair (n, d) of Euclid's algorithm with n ≡ d·`residue` modulo `modulus` and |n| <
/// 2^`bits`. If a fraction with such a numerator and 2^(`bits` + 1)·d < `modulus` has this residue,
/// it is n/d.
pub fn fraction(residue: &BigInt, modulus: &BigInt, bits: u64) -> (BigInt, BigInt) {
    let mut remainders = [modulus.clone(), residue.mod_floor(modulus)];
    let mut cofactors = [BigInt::zero(), BigInt::one()];
    while remainders[1].bits() > bits {
        if let Some(steps) = lehmer_steps(&remainders).filter(|_| remainders[1].bits() > bits + 64)
        {
            let apply = |[x, y]: &[BigInt; 2]| steps.map(|[a, b]| x * a + y * b);
            (remainders, cofactors) = (apply(&remainders), apply(&cofactors));
        } else {
            let (quotient, remainder) = remainders[0].div_rem(&remainders[1]);
            remainders[0] = remainder;
            cofactors[0] -= quotient * &cofactors[1];
            remainders.swap(0, 1);
            cofactors.swap(0, 1);
        }
    }
    let ([_, n], [_, d]) = (remainders, cofactors);
    if d.is_negative() { (-n, -d) } else { (n, d) }
}

/// Lehmer's shortcut: the steps of Euclid's algorithm that the leading 62 bits determine, as one
/// matrix.
fn lehmer_steps([x, y]: &[BigInt; 2]) -> Option<[[i64; 2]; 2]> {
    let shift = x.bits().checked_sub(62)?;
    let (mut x, mut y) = ((x >> shift).to_i64()?, (y >> shift).to_i64()?);
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while y + c > 0 && y + d > 0 && (x + a) / (y + c) == (x + b) / (y + d) {
        let q = (x + a) / (y + c);
        (a, b, c, d, x, y) = (c, d, a - q * c, b - q * d, y, x - q * y);
    }
    (b != 0).then_some([[a, b], [c, d]])
}
