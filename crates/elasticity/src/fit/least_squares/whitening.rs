//! A measured tensor, and the coordinates in which its errors are independent, with σ = 1.

use nalgebra::DMatrix;

use crate::tensor::kelvin::{Components, add_multiple, components, inner};
use crate::tensor::{Voigt, map, matrix, voigt};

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
    /// Where each axis is one component, as for independent entries of a stiffness: which.
    places: Option<[usize; 21]>,
    /// By [`Stage`]: the reciprocal of each axis's σ.
    weights: [Components; 2],
    pub plain: Components,
}

/// The component of each principal axis and its σ, from the widest, if Σ is diagonal.
fn diagonal(columns: &[Components]) -> Option<([usize; 21], Vec<f64>)> {
    let mut deviations = Components::default();
    for column in columns {
        let mut entries = column.iter().enumerate().filter(|entry| *entry.1 != 0.0);
        if let Some((place, sigma)) = entries.next() {
            entries.next().is_none().then_some(())?;
            deviations[place] = deviations[place].hypot(*sigma);
        }
    }
    let mut places: [usize; 21] = std::array::from_fn(|place| place);
    places.sort_by(|&a, &b| deviations[b].total_cmp(&deviations[a]));
    Some((places, places.map(|place| deviations[place]).into()))
}

/// The principal axes and their σ, from the widest. Σ itself would lose half the digits of a small σ.
fn principal(columns: &[Components]) -> Option<([Components; 21], Vec<f64>)> {
    let entry = |i: usize, k: usize| columns.get(k).map_or(0.0, |column| column[i]);
    let found = DMatrix::from_fn(21, 21.max(columns.len()), entry).try_svd(
        true,
        false,
        f64::EPSILON,
        10_000,
    )?;
    let vectors = found.u?;
    Some((
        matrix(|k, i| vectors[(i, k)]),
        found.singular_values.as_slice().to_vec(),
    ))
}

impl Whitened {
    pub fn new(measured: &Voigt<f64>, sources: &[Voigt<f64>]) -> Self {
        let norm = voigt::inner(measured, measured).sqrt();
        let columns: Vec<Components> = sources
            .iter()
            .map(|source| components(source).map(|x| x / norm))
            .collect();
        let diagonal = diagonal(&columns);
        let places = diagonal.as_ref().map(|(places, _)| *places);
        let (axes, values) = match diagonal {
            Some((places, values)) => (matrix(|k, i| f64::from(places[k] == i)), values),
            None => principal(&columns)
                .unwrap_or_else(|| (matrix(|k, i| f64::from(k == i)), Vec::new())),
        };
        let floor = RESOLUTION * values.first().map_or(1.0, |widest| widest.max(1.0));
        let deviations: Vec<f64> = values
            .into_iter()
            .take_while(|&sigma| sigma > floor)
            .collect();

        let least = deviations.last().copied().unwrap_or(EXACT);
        let weights = [least, (EXACT * least).max(RESOLUTION)].map(|of_exact| {
            std::array::from_fn(|k| deviations.get(k).unwrap_or(&of_exact).recip())
        });
        let measured = map(measured, |entry| entry / norm);
        Self {
            norm,
            plain: components(&measured),
            measured,
            axes,
            deviations,
            places,
            weights,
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

    pub fn whitened(&self, stage: Stage, plain: &Components) -> Components {
        let weights = &self.weights[stage as usize];
        match &self.places {
            Some(places) => std::array::from_fn(|k| weights[k] * plain[places[k]]),
            None => std::array::from_fn(|k| weights[k] * inner(&self.axes[k], plain)),
        }
    }

    /// The transpose of [`Self::whitened`].
    pub fn pulled_back(&self, stage: Stage, whitened: &Components) -> Components {
        let mut plain = Components::default();
        for (k, axis) in self.axes.iter().enumerate() {
            add_multiple(
                &mut plain,
                self.weights[stage as usize][k] * whitened[k],
                axis,
            );
        }
        plain
    }

    /// Of a fit in the unit of the tensor.
    pub fn chi_squared_of(&self, fit: &Voigt<f64>) -> f64 {
        let mut residual = self.plain;
        add_multiple(&mut residual, -self.norm.recip(), &components(fit));
        let whitened = self.whitened(Stage::Tight, &residual);
        inner(&whitened, &whitened)
    }
}
