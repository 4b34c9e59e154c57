//! Linear least squares with a few columns, by the modified Gram–Schmidt process.

use algebra::dot;

/// Takes a unit vector's share out of `v`, and returns it.
fn remove(unit: &[f64], v: &mut [f64]) -> f64 {
    let share = dot(unit, v);
    v.iter_mut().zip(unit).for_each(|(x, u)| *x -= share * u);
    share
}

/// Independent columns as Q·R, with Q orthonormal and R upper triangular.
pub struct Factored<V> {
    q: Vec<V>,
    /// By columns.
    r: Vec<Vec<f64>>,
}

impl<V: AsRef<[f64]> + AsMut<[f64]>> Factored<V> {
    /// A column is left out if no more than `negligible` of it is new.
    pub fn new(columns: impl IntoIterator<Item = V>, negligible: f64) -> Self {
        let mut factored = Self {
            q: Vec::new(),
            r: Vec::new(),
        };
        for mut column in columns {
            let mut shares = factored.reduce(&mut column);
            let length = dot(column.as_ref(), column.as_ref()).sqrt();
            if length > negligible {
                column.as_mut().iter_mut().for_each(|x| *x /= length);
                shares.push(length);
                factored.q.push(column);
                factored.r.push(shares);
            }
        }
        factored
    }

    pub fn basis(&self) -> &[V] {
        &self.q
    }

    /// Leaves the part of `v` that is normal to the columns, and returns Qᵀ·v.
    pub fn reduce(&self, v: &mut V) -> Vec<f64> {
        self.q
            .iter()
            .map(|unit| remove(unit.as_ref(), v.as_mut()))
            .collect()
    }

    /// R⁻¹·`shares`: the multiples of the columns that give Q·`shares`.
    pub fn coefficients(&self, mut shares: Vec<f64>) -> Vec<f64> {
        for (k, column) in self.r.iter().enumerate().rev() {
            shares[k] /= column[k];
            (0..k).for_each(|i| shares[i] -= column[i] * shares[k]);
        }
        shares
    }

    /// R⁻ᵀ·`sides`.
    pub fn transposed_solution(&self, mut sides: Vec<f64>) -> Vec<f64> {
        for (k, column) in self.r.iter().enumerate() {
            sides[k] = (sides[k] - dot(&column[..k], &sides)) / column[k];
        }
        sides
    }
}
