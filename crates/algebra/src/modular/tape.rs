//! Arithmetic modulo one prime that records itself, to be replayed modulo others.
//!
//! An algorithm branches only on whether a [`Value`] is zero. A value that is zero modulo the
//! recording prime is taken to be zero always, and leaves no trace. If that is wrong, the prime is
//! *unlucky*: what the record computes then fails verification, or disagrees with a second record.

use num_bigint::BigInt;

use crate::numbers::field::{Field, MAX_TERMS};

/// A residue, and the step that computed it.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub step: u32,
    pub residue: u32,
}

impl Value {
    pub const ZERO: Self = Self {
        step: 0,
        residue: 0,
    };
    pub const ONE: Self = Self {
        step: 1,
        residue: 1,
    };

    pub fn is_zero(self) -> bool {
        self.residue == 0
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// The integer with this index.
    Integer(u32),
    /// The sum of the next so many products.
    Dot(u32),
    /// The inverse of this operand.
    Inverse(u32),
    /// The [`Iteration`] with this index. It appends its states to a table, and has no value
    /// itself.
    Iterate(u32),
    /// This entry of the table.
    Fetch(u32),
}

/// The entries of a matrix's row that are not 0, by column.
pub type Row = Vec<(usize, Value)>;

/// A matrix applied to a vector again and again. As one step, it keeps the tape to the square of
/// the matrix's size, where its products would take the cube.
pub struct Iteration {
    /// The steps that give the first state, and then those that give the matrix's entries.
    pub operands: Vec<u32>,
    /// For each row, the products to sum, as places among the operands.
    pub rows: Vec<Vec<[u32; 2]>>,
    /// The number of states, the first included.
    pub count: usize,
}

pub struct Tape {
    pub field: Field,
    pub integers: Vec<BigInt>,
    pub steps: Vec<Step>,
    /// The operands of every [`Step::Dot`], in order.
    pub products: Vec<[u32; 2]>,
    pub iterations: Vec<Iteration>,
    /// If not, the residues are all that is wanted, and long sums are left out of the record.
    pub is_complete: bool,
    minus_one: Value,
}

impl Tape {
    pub fn new(field: Field) -> Self {
        Self {
            field,
            integers: [0, 1, -1].map(BigInt::from).into(),
            steps: (0..3).map(Step::Integer).collect(),
            products: Vec::new(),
            iterations: Vec::new(),
            is_complete: true,
            minus_one: Value {
                step: 2,
                residue: field.neg(1),
            },
        }
    }

    /// With room for a Gröbner basis of the usual size. A record that has to move touches twice the
    /// memory.
    pub fn long(field: Field) -> Self {
        let mut tape = Self::new(field);
        tape.steps.reserve(1 << 16);
        tape.products.reserve(1 << 19);
        tape
    }

    fn push(&mut self, step: Step, residue: u32) -> Value {
        self.steps.push(step);
        Value {
            step: self.steps.len() as u32 - 1,
            residue,
        }
    }

    pub fn integer(&mut self, n: &BigInt) -> Value {
        let residue = self.field.residue(n);
        if residue == 0 {
            return Value::ZERO;
        }
        self.integers.push(n.clone());
        self.push(Step::Integer(self.integers.len() as u32 - 1), residue)
    }

    /// Σ aᵢ·bᵢ.
    pub fn dot(&mut self, pairs: impl IntoIterator<Item = (Value, Value)>) -> Value {
        let (mut start, mut total) = (self.products.len(), 0);
        for (a, b) in pairs {
            if a.is_zero() || b.is_zero() {
                continue;
            }
            if self.products.len() - start == MAX_TERMS {
                let partial = self.push(Step::Dot(MAX_TERMS as u32), self.field.reduce(total));
                (start, total) = (self.products.len(), partial.residue.into());
                self.products.push([partial.step, Value::ONE.step]);
            }
            self.products.push([a.step, b.step]);
            total += u64::from(a.residue) * u64::from(b.residue);
        }
        let residue = self.field.reduce(total);
        match self.products[start..] {
            _ if residue == 0 => {
                self.products.truncate(start);
                Value::ZERO
            }
            [[step, 1] | [1, step]] => {
                self.products.truncate(start);
                Value { step, residue }
            }
            ref products => self.push(Step::Dot(products.len() as u32), residue),
        }
    }

    /// The same, of steps whose sum is known to have this residue.
    pub fn sum(&mut self, products: &[[u32; 2]], residue: u32) -> Value {
        match *products {
            _ if residue == 0 => return Value::ZERO,
            [[step, 1] | [1, step]] => return Value { step, residue },
            _ => {}
        }
        // The record can reach tens of megabytes, and every move of it touches as much fresh
        // memory.
        if self.products.capacity() - self.products.len() < 2 * products.len() {
            self.products
                .reserve(3 * self.products.len() + 2 * products.len());
        }
        let (mut rest, mut carried) = (products, 0);
        loop {
            let (now, later) = rest.split_at(rest.len().min(MAX_TERMS - carried));
            self.products.extend_from_slice(now);
            let value = self.push(Step::Dot((now.len() + carried) as u32), residue);
            if later.is_empty() {
                return value;
            }
            self.products.push([value.step, Value::ONE.step]);
            (rest, carried) = (later, 1);
        }
    }

    /// The first `count` of the vectors v, M·v, M²·v, ….
    pub fn iterate(&mut self, matrix: &[Row], start: &[Value], count: usize) -> Vec<Vec<Value>> {
        let mut states = vec![start.to_vec()];
        if matrix.iter().any(|row| row.len() > MAX_TERMS) {
            for before in 0..count - 1 {
                let apply = |row: &Row| {
                    self.dot(
                        row.iter()
                            .map(|&(column, entry)| (states[before][column], entry)),
                    )
                };
                states.push(matrix.iter().map(apply).collect());
            }
            return states;
        }
        let mut operands: Vec<u32> = start.iter().map(|value| value.step).collect();
        let mut product = |&(column, entry): &(usize, Value)| {
            operands.push(entry.step);
            [column as u32, operands.len() as u32 - 1]
        };
        let rows = matrix
            .iter()
            .map(|row| row.iter().map(&mut product).collect())
            .collect();
        let mut next_entry: usize = self
            .iterations
            .iter()
            .map(|earlier| (earlier.count - 1) * earlier.rows.len())
            .sum();
        self.push(Step::Iterate(self.iterations.len() as u32), 0);
        self.iterations.push(Iteration {
            operands,
            rows,
            count,
        });

        for before in 0..count - 1 {
            let mut state = Vec::with_capacity(matrix.len());
            for row in matrix {
                let (earlier, mut total) = (&states[before][..], 0);
                for &(column, entry) in row {
                    total += u64::from(earlier[column].residue) * u64::from(entry.residue);
                }
                let residue = self.field.reduce(total);
                state.push(if residue == 0 {
                    Value::ZERO
                } else {
                    self.push(Step::Fetch(next_entry as u32), residue)
                });
                next_entry += 1;
            }
            states.push(state);
        }
        states
    }

    pub fn mul(&mut self, a: Value, b: Value) -> Value {
        self.dot([(a, b)])
    }

    pub fn neg(&mut self, a: Value) -> Value {
        self.mul(a, self.minus_one)
    }

    /// 1/a, for a ≠ 0.
    pub fn inverse(&mut self, a: Value) -> Value {
        debug_assert!(!a.is_zero());
        self.push(Step::Inverse(a.step), self.field.inverse(a.residue))
    }

    /// −1/a, for a ≠ 0.
    pub fn negative_inverse(&mut self, a: Value) -> Value {
        let inverse = self.inverse(a);
        self.neg(inverse)
    }
}
