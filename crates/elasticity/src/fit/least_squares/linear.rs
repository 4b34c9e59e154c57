//! Linear least squares with a few columns, by the modified Gram–Schmidt process.

use crate::tensor::kelvin::{Components, add_multiple, inner};

/// One figure for each column, and then zeros.
pub type PerColumn = Components;

/// Columns as Q·R, with Q orthonormal and R upper triangular.
pub struct Factored {
    /// Each column of Q, with that of R.
    columns: Vec<(Components, PerColumn)>,
}

impl Factored {
    /// Up to 21. One that adds nothing at all to those before it is left out.
    pub fn new(columns: impl ExactSizeIterator<Item = Components>) -> Self {
        let mut factored = Self {
            columns: Vec::with_capacity(columns.len()),
        };
        for mut column in columns.take(21) {
            let mut shares = factored.reduce(&mut column);
            let length = inner(&column, &column).sqrt();
            if length > 0.0 {
                shares[factored.rank()] = length;
                let scale = length.recip();
                factored.columns.push((column.map(|x| x * scale), shares));
            }
        }
        factored
    }

    pub fn rank(&self) -> usize {
        self.columns.len()
    }

    /// Leaves the part of `v` that is normal to the columns, and returns Qᵀ·v.
    pub fn reduce(&self, v: &mut Components) -> PerColumn {
        let mut shares = PerColumn::default();
        for (share, (unit, _)) in shares.iter_mut().zip(&self.columns) {
            *share = inner(unit, v);
            add_multiple(v, -*share, unit);
        }
        shares
    }

    /// R⁻¹·`shares`: the multiples of the columns that give Q·`shares`.
    pub fn coefficients(&self, mut shares: PerColumn) -> PerColumn {
        for (k, (_, column)) in self.columns.iter().enumerate().rev() {
            let coefficient = shares[k] / column[k];
            add_multiple(&mut shares, -coefficient, column);
            shares[k] = coefficient;
        }
        shares
    }

    /// R⁻ᵀ·`sides`.
    pub fn transposed_solution(&self, sides: impl Iterator<Item = f64>) -> PerColumn {
        let mut solution = PerColumn::default();
        for (k, (side, (_, column))) in sides.zip(&self.columns).enumerate() {
            solution[k] = (side - inner(column, &solution)) / column[k];
        }
        solution
    }
}
