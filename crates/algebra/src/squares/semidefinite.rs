//! A semidefinite program in floating point: the least ⟨C, X⟩ with ⟨Aₖ, X⟩ = bₖ and X positive
//! semidefinite.
//!
//! It is Mehrotra's predictor and corrector, with the scaling of Nesterov and Todd: X = G·Λ·Gᵀ and
//! the dual slack is G⁻ᵀ·Λ·G⁻¹, for a diagonal Λ. Each step is found by least squares, since the
//! normal equations would square a condition number that passes 10¹³.

use std::f64::consts::SQRT_2;

use nalgebra::{DMatrix, DVector};

use super::vectors::{Equation, add_multiple, inner_product, orthonormalise};

type Matrix = DMatrix<f64>;
type Vector = DVector<f64>;

/// The quadratic form Σ c·zᵢ·zⱼ over the terms (i, j, c).
pub type QuadraticForm = Vec<(usize, usize, f64)>;

const MAX_STEPS: usize = 60;

/// The duality gap at which rounding takes over, for a least value near 1.
const FINAL_GAP: f64 = 5e-14;

/// Below this gap, two steps that gain nothing end the search.
const SMALL_GAP: f64 = 1e-11;

/// How much of the way to the boundary a step goes.
const STEP_SHARE: f64 = 0.96;

pub struct SemidefiniteProgram {
    pub size: usize,
    pub cost: QuadraticForm,
    pub constraints: Vec<QuadraticForm>,
}

struct Iterate {
    g: Matrix,
    lambda: Vector,
    /// Scaled, as all directions are.
    dual_residual: Matrix,
}

/// The upper triangle by columns, scaled so that inner products are kept.
fn packed(size: usize, entry: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    let mut entries = Vec::with_capacity(size * (size + 1) / 2);
    for j in 0..size {
        for i in 0..j {
            entries.push(entry(i, j) * SQRT_2);
        }
        entries.push(entry(j, j));
    }
    entries
}

fn unpacked(v: &[f64], size: usize) -> Matrix {
    Matrix::from_fn(size, size, |i, j| {
        v[i.max(j) * (i.max(j) + 1) / 2 + i.min(j)] / if i == j { 1.0 } else { SQRT_2 }
    })
}

/// Gᵀ·A·G, packed, given Gᵀ. It is worked out from the rows of A·G that are not 0.
fn scaled(form: &QuadraticForm, g_transposed: &Matrix) -> Vec<f64> {
    let (size, g) = (g_transposed.nrows(), g_transposed.as_slice());
    let (mut rows, mut is_used) = (vec![0.0; size * size], vec![false; size]);
    for &(i, j, coefficient) in form {
        add_multiple(
            &mut rows[i * size..][..size],
            coefficient / 2.0,
            &g[j * size..],
        );
        add_multiple(
            &mut rows[j * size..][..size],
            coefficient / 2.0,
            &g[i * size..],
        );
        (is_used[i], is_used[j]) = (true, true);
    }
    let mut entries = vec![0.0; size * (size + 1) / 2];
    for i in (0..size).filter(|&i| is_used[i]) {
        for k in 0..size {
            add_multiple(
                &mut entries[k * (k + 1) / 2..][..=k],
                SQRT_2 * g[i * size + k],
                &rows[i * size..],
            );
        }
    }
    (0..size).for_each(|k| entries[k * (k + 3) / 2] /= SQRT_2);
    entries
}

/// The scaled constraints as orthonormal equations.
struct Constraints(Vec<Equation>);

impl Constraints {
    fn orthonormal(mut rows: Vec<Equation>) -> Self {
        orthonormalise(&mut rows);
        Self(rows)
    }

    /// The nearest solution. Going backwards makes up for the orthogonality that was lost (Björck,
    /// 1994).
    fn project(&self, mut v: Vec<f64>) -> Vec<f64> {
        for (row, side) in self.0.iter().rev() {
            let shortfall = side - inner_product(row, &v);
            add_multiple(&mut v, shortfall, row);
        }
        v
    }
}

impl Iterate {
    /// The primal and the dual direction, which add up to `total`.
    fn directions(&self, constraints: &Constraints, total: &Matrix) -> [Matrix; 2] {
        let (size, wanted) = (self.lambda.len(), total - &self.dual_residual);
        let primal = unpacked(
            &constraints.project(packed(size, |i, j| wanted[(i, j)])),
            size,
        );
        let dual = total - &primal;
        [primal, dual]
    }

    /// The eigenvalues of a direction, relative to Λ.
    fn spectrum(&self, direction: &Matrix) -> Option<Vector> {
        let (size, scales): (_, Vec<f64>) = (
            self.lambda.len(),
            self.lambda.iter().map(|x| x.sqrt().recip()).collect(),
        );
        let mut relative = direction.clone();
        for (column, factor) in relative.as_mut_slice().chunks_mut(size).zip(&scales) {
            (0..size).for_each(|i| column[i] *= scales[i] * factor);
        }
        is_finite(&relative).then(|| relative.symmetric_eigenvalues())
    }

    fn next(&self, constraints: &Constraints) -> Option<Self> {
        let (size, lambda, gap) = (
            self.lambda.len(),
            Matrix::from_diagonal(&self.lambda),
            self.lambda.norm_squared(),
        );
        let length = |least_eigenvalue: f64| STEP_SHARE / (-least_eigenvalue).max(STEP_SHARE);

        // The predictor's two directions add up to −Λ, so one spectrum gives the other.
        let [primal, dual] = self.directions(constraints, &-&lambda);
        let spectrum = self.spectrum(&primal)?;
        let predicted = (&lambda + &primal * length(spectrum.min()))
            .dot(&(&lambda + &dual * length(-1.0 - spectrum.max())));
        let centring = (predicted / gap).powi(2).clamp(1e-3, 1.0);
        let second_order = &primal * &dual;
        let total = Matrix::from_fn(size, size, |i, j| {
            let towards_path = if i == j {
                centring * gap / size as f64 / self.lambda[i] - self.lambda[i]
            } else {
                0.0
            };
            towards_path
                - (second_order[(i, j)] + second_order[(j, i)]) / (self.lambda[i] + self.lambda[j])
        });
        let [primal, dual] = self.directions(constraints, &total);
        let [primal_length, dual_length] =
            [self.spectrum(&primal)?, self.spectrum(&dual)?].map(|spectrum| length(spectrum.min()));

        // The change of scaling that makes both new points diagonal and equal.
        let factor = (&lambda + primal * primal_length).cholesky()?.unpack();
        let (squares, vectors) =
            eigen(factor.transpose() * (&lambda + dual * dual_length) * &factor)?;
        (squares.min() > 0.0).then_some(())?;
        let change =
            factor * vectors * Matrix::from_diagonal(&squares.map(|square| square.powf(-0.25)));
        // One whole step leaves no residual.
        let mut dual_residual = &self.dual_residual * (1.0 - dual_length);
        if dual_residual.as_slice().iter().any(|&entry| entry != 0.0) {
            dual_residual = change.transpose() * dual_residual * &change;
        }
        Some(Self {
            g: &self.g * &change,
            lambda: squares.map(f64::sqrt),
            dual_residual,
        })
    }
}

/// Whether even the squares of the entries are, so that an eigenvalue iteration ends.
fn is_finite(matrix: &Matrix) -> bool {
    matrix.as_slice().iter().all(|entry| entry.abs() < 1e100)
}

/// The eigenvalues and eigenvectors of a symmetric matrix.
pub fn eigen(matrix: Matrix) -> Option<(Vector, Matrix)> {
    const MAX_SWEEPS: usize = 10_000;
    is_finite(&matrix).then_some(())?;
    let found = matrix.try_symmetric_eigen(f64::EPSILON, MAX_SWEEPS)?;
    Some((found.eigenvalues, found.eigenvectors))
}

impl SemidefiniteProgram {
    /// F, where F·Fᵀ is the best X met: the least in its cost plus its violation of the
    /// constraints.
    pub fn solve(&self, sides: &[f64]) -> Matrix {
        let identity = Matrix::identity(self.size, self.size);
        let mut iterate = Iterate {
            dual_residual: unpacked(&scaled(&self.cost, &identity), self.size) - &identity,
            g: identity.clone(),
            lambda: Vector::repeat(self.size, 1.0),
        };
        let (mut best, mut idle_steps) = ((f64::INFINITY, identity), 0);
        for _ in 0..MAX_STEPS {
            let factor = &iterate.g * Matrix::from_diagonal(&iterate.lambda.map(f64::sqrt));
            let x = &factor * factor.transpose();
            let value =
                |form: &QuadraticForm| form.iter().map(|&(i, j, c)| c * x[(i, j)]).sum::<f64>();
            let residuals: Vec<f64> = self
                .constraints
                .iter()
                .zip(sides)
                .map(|(form, b)| b - value(form))
                .collect();
            let merit =
                value(&self.cost) + residuals.iter().map(|residual| residual.abs()).sum::<f64>();
            let gap = iterate.lambda.norm_squared();
            idle_steps = if gap < SMALL_GAP && merit > best.0 - FINAL_GAP {
                idle_steps + 1
            } else {
                0
            };
            if merit < best.0 {
                best = (merit, factor);
            }
            if gap < FINAL_GAP || idle_steps == 2 {
                break;
            }
            let g_transposed = iterate.g.transpose();
            let rows = self
                .constraints
                .iter()
                .map(|form| scaled(form, &g_transposed))
                .zip(residuals);
            let Some(next) = iterate.next(&Constraints::orthonormal(rows.collect())) else {
                break;
            };
            iterate = next;
        }
        best.1
    }
}
