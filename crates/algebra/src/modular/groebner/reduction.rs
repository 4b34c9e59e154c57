//! The elimination of pivots from one row of a matrix.

use crate::modular::tape::{Tape, Value};
use crate::numbers::field::{Field, MAX_TERMS, Numbers, PRIME_BITS};

/// Entries by column.
pub type MacaulayRow = Vec<(u32, Value)>;

/// A dense row of sums, and for each the products that it is made of. Between two rows it is empty.
pub struct Reduction {
    sums: Vec<u64>,
    products: Vec<Vec<[u32; 2]>>,
    /// No sum has more terms than this.
    terms: usize,
    numbers: Numbers,
}

impl Reduction {
    pub fn new(columns: usize) -> Self {
        Self {
            sums: vec![0; columns],
            products: vec![Vec::new(); columns],
            terms: 0,
            numbers: Numbers(columns as u64),
        }
    }

    fn add(&mut self, field: Field, factor: u32, row: &[(u32, Value)]) {
        if self.terms == MAX_TERMS {
            self.sums
                .iter_mut()
                .for_each(|sum| *sum = field.reduce(*sum).into());
            self.terms = 1;
        }
        self.terms += 1;
        let sums = &mut self.sums[..];
        for &(column, value) in row {
            sums[column as usize] += u64::from(factor) * u64::from(value.residue);
        }
    }

    fn add_recorded(&mut self, tape: &Tape, factor: Value, row: &[(u32, Value)]) {
        self.add(tape.field, factor.residue, row);
        if tape.is_complete {
            for &(column, value) in row {
                self.products[column as usize].push([factor.step, value.step]);
            }
        }
    }

    /// Whether a random combination of the rows reduces to zero, which needs no record. Then all of
    /// them do, unless the prime is unlucky.
    pub fn vanish(
        &mut self,
        field: Field,
        rows: &[MacaulayRow],
        pivots: &[Option<MacaulayRow>],
    ) -> bool {
        self.terms = 0;
        for row in rows {
            let factor = self.numbers.draw(1 << (PRIME_BITS - 2)).unsigned_abs() as u32;
            self.add(field, factor, row);
        }
        for column in 0..self.sums.len() {
            let sum = std::mem::take(&mut self.sums[column]);
            match (
                if sum == 0 { 0 } else { field.reduce(sum) },
                &pivots[column],
            ) {
                (0, _) => {}
                (factor, Some(pivot)) => self.add(field, factor, pivot),
                (_, None) => {
                    self.sums.fill(0);
                    return false;
                }
            }
        }
        true
    }

    /// Records each entry as one sum of products, which a replay reduces once.
    pub fn remainder(
        &mut self,
        tape: &mut Tape,
        row: &MacaulayRow,
        pivots: &[Option<MacaulayRow>],
    ) -> MacaulayRow {
        self.terms = 0;
        self.add_recorded(tape, Value::ONE, row);
        let mut remainder = MacaulayRow::new();
        for column in 0..self.sums.len() {
            let sum = std::mem::take(&mut self.sums[column]);
            let entry = if sum == 0 {
                Value::ZERO
            } else {
                tape.sum(&self.products[column], tape.field.reduce(sum))
            };
            self.products[column].clear();
            match &pivots[column] {
                _ if entry.is_zero() => {}
                Some(pivot) => self.add_recorded(tape, entry, pivot),
                None => remainder.push((column as u32, entry)),
            }
        }
        remainder
    }
}
