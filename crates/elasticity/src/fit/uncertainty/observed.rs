//! Measured tensors with their sources of error, in floats.

use algebra::Ring;

use crate::fit::estimate::Estimator;
use crate::fit::landscape::{Effort, Landscape};
use crate::symmetry::Class;
use crate::tensor::{Matrix3, Voigt, map, voigt};

/// For each independent constant, the change of the tensor when that moves by its σ. Their outer
/// products add up to Σ.
pub type Sources = Vec<Voigt<f64>>;

/// For each tensor of a problem, its sources of error, if its errors are known.
#[derive(Clone, Debug, PartialEq)]
pub struct Noise(pub Vec<Option<Sources>>);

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
    pub fn all(estimator: &Estimator, Noise(noise): &Noise) -> Vec<Self> {
        let observed =
            |(((anisotropic, norm), sources), weight): ((_, &Option<Sources>), f64)| Self {
                anisotropic,
                sources: sources.clone().unwrap_or_default(),
                norm,
                weight,
            };
        estimator
            .anisotropic_parts()
            .zip(noise)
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

pub fn nearest_frame(class: Class, tensors: &[Observed]) -> Matrix3<f64> {
    match class {
        Class::Isotropic => crate::tensor::rotation::IDENTITY,
        _ => landscape(class, tensors).0.summit(Effort::Quick),
    }
}
