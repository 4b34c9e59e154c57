//! Measured tensors with their sources of error, in floats.

use algebra::Ring;

use crate::fit::estimate::Estimator;
use crate::fit::landscape::Landscape;
use crate::fit::noise::{Noise, Sources};
use crate::symmetry::Class;
use crate::tensor::{Matrix3, Voigt, map, voigt};

#[derive(Clone, Debug)]
pub struct Observed {
    /// Every class keeps the isotropic part, so the rest is all that a misfit depends on.
    pub anisotropic: Voigt<f64>,
    pub sources: Sources,
    /// Of the whole tensor.
    pub norm: f64,
    pub weight: f64,
}

impl Observed {
    /// As the metric has them.
    pub fn all(estimator: &Estimator, noise: &Noise) -> Vec<Self> {
        let derivative = estimator.metric().derivative_at(estimator.stiffness());
        let transformed = |source: &Voigt<f64>| {
            derivative
                .as_ref()
                .map_or(*source, |at| at.forwards(source))
        };
        let observed =
            |(((anisotropic, norm), sources), weight): ((_, &Option<Sources>), f64)| Self {
                anisotropic,
                sources: sources.iter().flatten().map(transformed).collect(),
                norm,
                weight,
            };
        estimator
            .anisotropic_parts()
            .zip(&noise.tensors)
            .zip([1.0, estimator.weight])
            .map(observed)
            .collect()
    }

    /// The standard deviation of the inner product with a fixed tensor.
    pub fn deviation_along(&self, direction: &Voigt<f64>) -> f64 {
        self.sources
            .iter()
            .map(|source| voigt::inner(source, direction).square())
            .sum::<f64>()
            .sqrt()
    }
}

pub fn turned(frame: &Matrix3<f64>, tensors: &[Observed]) -> Vec<Observed> {
    let turn = |tensor: &Observed| Observed {
        anisotropic: voigt::turned(frame, &tensor.anisotropic),
        sources: tensor
            .sources
            .iter()
            .map(|source| voigt::turned(frame, source))
            .collect(),
        ..*tensor
    };
    tensors.iter().map(turn).collect()
}

/// The gain of the tensors, and the factor by which each enters it.
pub fn landscape(class: Class, tensors: &[Observed]) -> (Landscape, Vec<f64>) {
    let squares = tensors
        .iter()
        .map(|tensor| tensor.weight * voigt::inner(&tensor.anisotropic, &tensor.anisotropic));
    let total = squares.sum::<f64>().max(f64::MIN_POSITIVE).sqrt();
    let factors: Vec<f64> = tensors
        .iter()
        .map(|tensor| tensor.weight.sqrt() / total)
        .collect();
    let scaled = tensors
        .iter()
        .zip(&factors)
        .map(|(tensor, factor)| map(&tensor.anisotropic, |entry| entry * factor));
    (
        Landscape {
            class,
            tensors: scaled.collect(),
        },
        factors,
    )
}
