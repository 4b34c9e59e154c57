//! A measured tensor, and the coordinates in which its errors are independent, with σ = 1.

use algebra::dot;
use nalgebra::DMatrix;

use crate::tensor::kelvin::{Components, components};
use crate::tensor::{Voigt, map, voigt};

/// Floats do not resolve a σ below this share of the norm, so that is an exact constant.
const RESOLUTION: f64 = 1e-12;

/// An exact constant is given this share of the least σ, which leaves χ² right to ten digits.
const EXACT: f64 = 1e-5;

/// What is made of the constants that are exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// They have the least σ that any other has.
    Loose,
    Tight,
}

/// Everything is in units of the tensor's norm.
pub struct Whitened {
    pub norm: f64,
    pub measured: Voigt<f64>,
    /// The principal axes of Σ, from the widest. The first have the `deviations`, and the rest none.
    pub axes: [Components; 21],
    pub deviations: Vec<f64>,
    /// By [`Stage`]: each axis over its σ.
    rows: [[Components; 21]; 2],
}

impl Whitened {
    pub fn new(measured: &Voigt<f64>, sources: &[Voigt<f64>]) -> Self {
        let norm = voigt::inner(measured, measured).sqrt();
        let columns: Vec<Components> = sources.iter().map(components).collect();
        // Σ itself would lose half the digits of a small σ.
        let factor = DMatrix::from_fn(21, 21.max(columns.len()), |i, k| {
            columns.get(k).map_or(0.0, |column| column[i] / norm)
        });
        let found = factor.try_svd(true, false, f64::EPSILON, 10_000);
        let (vectors, values) =
            match found.and_then(|found| Some((found.u?, found.singular_values))) {
                Some((vectors, values)) => (vectors, values.as_slice().to_vec()),
                None => (DMatrix::identity(21, 21), Vec::new()),
            };
        let floor = RESOLUTION * values.first().map_or(1.0, |widest| widest.max(1.0));
        let deviations: Vec<f64> = values
            .into_iter()
            .take_while(|&sigma| sigma > floor)
            .collect();

        let axes: [Components; 21] =
            std::array::from_fn(|k| std::array::from_fn(|i| vectors[(i, k)]));
        let least = deviations.last().copied().unwrap_or(EXACT);
        let rows = [least, (EXACT * least).max(RESOLUTION)].map(|of_exact| {
            std::array::from_fn(|k| axes[k].map(|x| x / deviations.get(k).unwrap_or(&of_exact)))
        });
        Self {
            norm,
            measured: map(measured, |entry| entry / norm),
            axes,
            deviations,
            rows,
        }
    }

    pub fn has_exact_directions(&self) -> bool {
        self.deviations.len() < 21
    }

    /// In the unit of the tensor.
    pub fn widest_deviation(&self) -> f64 {
        self.deviations
            .first()
            .map_or(0.0, |sigma| sigma * self.norm)
    }

    pub fn whitened(&self, stage: Stage, tensor: &Voigt<f64>) -> Components {
        let plain = components(tensor);
        self.rows[stage as usize]
            .each_ref()
            .map(|row| dot(row, &plain))
    }

    /// The transpose of [`Self::whitened`].
    pub fn pulled_back(&self, stage: Stage, whitened: &Components) -> Components {
        let rows = &self.rows[stage as usize];
        std::array::from_fn(|i| (0..21).map(|k| rows[k][i] * whitened[k]).sum())
    }

    /// Of a fit in the unit of the tensor.
    pub fn chi_squared_of(&self, fit: &Voigt<f64>) -> f64 {
        let residual = crate::tensor::matrix(|i, j| self.measured[i][j] - fit[i][j] / self.norm);
        let whitened = self.whitened(Stage::Tight, &residual);
        dot(&whitened, &whitened)
    }
}
