//! A floating-point estimate of the nearest tensor, for instant feedback. It is never passed off as
//! exact.

use algebra::Ring;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::landscape::{Effort, Landscape, float, projected};
use super::metric::Metric;
use super::problem::Problem;
use crate::symmetry::{Class, Hold};
use crate::tensor::harmonic::{self, SCALE};
use crate::tensor::rotation::{IDENTITY, transposed};
use crate::tensor::{Matrix3, Scaled, Voigt, map, matrix, voigt};

/// One tensor in floats.
#[derive(Clone, Debug, PartialEq)]
struct Measured {
    /// As it was measured. The other fields are as the metric has it.
    matrix: Voigt<f64>,
    isotropic: Voigt<f64>,
    anisotropic: Voigt<f64>,
    /// The fitted part, scaled to norm 1 before it became floats, and its share of those parts'
    /// squared norms.
    shape: Voigt<f64>,
    share: f64,
    norm_squared: f64,
}

/// A problem in floats, which can be estimated at any weight.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimator {
    class: Class,
    metric: Metric,
    hold: Hold,
    tensors: Vec<Measured>,
    pub weight: f64,
}

/// The best tensor of the class with given axes, for one measured tensor.
#[derive(Clone, Debug, PartialEq)]
pub struct EstimatedPart {
    pub measured: Voigt<f64>,
    pub fitted: Voigt<f64>,
    pub normal_form: Voigt<f64>,
    /// The distance between the two in the metric, not weighted by W.
    pub misfit: f64,
    /// The squared distance to isotropy in three parts: the misfit of second order, that of fourth
    /// order, and the gain.
    pub anisotropy: [f64; 3],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    pub distance: f64,
    pub relative_distance: f64,
    /// The rows are the axes of the normal form.
    pub rotation: Matrix3<f64>,
    pub parts: Vec<EstimatedPart>,
}

/// The tensor scaled to norm 1, or 0.
pub(super) fn shape(tensor: &Voigt<BigInt>) -> Voigt<f64> {
    let largest = tensor
        .as_flattened()
        .iter()
        .map(BigInt::abs)
        .fold(BigInt::one(), BigInt::max);
    let floats = map(tensor, |entry| {
        float(&BigRational::new_raw(entry.clone(), largest.clone()))
    });
    let norm = voigt::inner(&floats, &floats).sqrt().max(f64::MIN_POSITIVE);
    map(&floats, |entry| entry / norm)
}

fn floats(Scaled { integers, unit }: &Scaled) -> Voigt<f64> {
    map(integers, |entry| {
        float(&BigRational::new_raw(
            entry * unit.numer(),
            unit.denom().clone(),
        ))
    })
}

impl Estimator {
    pub fn new(problem: &Problem) -> Self {
        let class = problem.class();
        let fitted: Vec<Scaled> = problem
            .parts()
            .iter()
            .map(|part| class.fitted_part(&part.decomposition))
            .collect();
        let total: BigRational = fitted.iter().map(Scaled::norm_squared).sum();
        let tensors =
            problem
                .parts()
                .iter()
                .zip(&fitted)
                .enumerate()
                .map(|(index, (part, fitted))| Measured {
                    matrix: map(problem.measured(index), float),
                    isotropic: voigt::isotropic(
                        &float(&part.decomposition.lambda),
                        &float(&part.decomposition.mu),
                    ),
                    anisotropic: floats(&part.decomposition.anisotropic),
                    shape: shape(&fitted.integers),
                    share: if total.is_zero() {
                        0.0
                    } else {
                        float(&(fitted.norm_squared() / &total))
                    },
                    norm_squared: float(&part.decomposition.norm_squared),
                });
        Self {
            class,
            metric: problem.metric(),
            hold: problem.hold().clone(),
            tensors: tensors.collect(),
            weight: problem.hill().map_or(1.0, |hill| float(&hill.weight)),
        }
    }

    pub(super) fn metric(&self) -> Metric {
        self.metric
    }

    pub(super) fn stiffness(&self) -> &Voigt<f64> {
        &self.tensors[0].matrix
    }

    /// Each tensor less its isotropic part, and the norm of the whole.
    pub(super) fn anisotropic_parts(&self) -> impl Iterator<Item = (Voigt<f64>, f64)> {
        self.tensors
            .iter()
            .map(|tensor| (tensor.anisotropic, tensor.norm_squared.sqrt()))
    }

    /// The weight at which both tensors of a pair pull equally on the axes.
    pub(super) fn even_pull(&self) -> Option<f64> {
        Some(self.tensors[0].share / self.tensors.get(1)?.share).filter(|weight| weight.is_normal())
    }

    pub(super) fn landscape(&self, weight: f64) -> Landscape {
        let weighted = || {
            self.tensors
                .iter()
                .zip([1.0, weight])
                .map(|(tensor, w)| (tensor, w * tensor.share))
        };
        let total = weighted()
            .map(|(_, share)| share)
            .sum::<f64>()
            .max(f64::MIN_POSITIVE);
        let tensors = weighted()
            .map(|(tensor, share)| map(&tensor.shape, |entry| entry * (share / total).sqrt()));
        Landscape {
            class: self.class,
            tensors: tensors.collect(),
        }
    }

    /// The best of many local searches.
    pub fn search(&self, weight: f64) -> Estimate {
        let has_axes = self.tensors.iter().any(|tensor| tensor.share > 0.0);
        let axes = if let Some(held) = self.hold.frame(self.class, &self.tensors[0].shape) {
            held
        } else if has_axes {
            self.landscape(weight).summit(Effort::Quick)
        } else {
            IDENTITY
        };
        self.with_axes(&axes, weight)
    }

    /// The nearest of the class's tensors with these axes.
    pub fn with_axes(&self, rotation: &Matrix3<f64>, weight: f64) -> Estimate {
        let parts: Vec<EstimatedPart> = self
            .tensors
            .iter()
            .map(|tensor| self.part(tensor, rotation))
            .collect();
        let weighted_norm = |squares: Vec<f64>| {
            squares
                .iter()
                .zip([1.0, weight])
                .map(|(x, w)| w * x)
                .sum::<f64>()
                .sqrt()
        };
        let distance = weighted_norm(parts.iter().map(|part| part.misfit.square()).collect());
        let norm = weighted_norm(
            self.tensors
                .iter()
                .map(|tensor| tensor.norm_squared)
                .collect(),
        );
        Estimate {
            distance,
            relative_distance: distance
                / if self.metric == Metric::Log {
                    6f64.sqrt()
                } else {
                    norm
                },
            rotation: *rotation,
            parts,
        }
    }

    fn part(&self, tensor: &Measured, rotation: &Matrix3<f64>) -> EstimatedPart {
        let turned = voigt::turned(rotation, &tensor.anisotropic);
        let kept = projected(self.class, &turned);
        let residual: Voigt<f64> = matrix(|i, j| turned[i][j] - kept[i][j]);
        let fourth_order =
            harmonic::expand(&harmonic::scaled_part(&residual).map(|x| x / SCALE as f64));
        let [lost, fourth_order, gain] =
            [residual, fourth_order, kept].map(|part| voigt::inner(&part, &part));

        let normal_form = self
            .metric
            .back_in_floats(&matrix(|i, j| tensor.isotropic[i][j] + kept[i][j]));
        EstimatedPart {
            measured: tensor.matrix,
            fitted: voigt::turned(&transposed(rotation), &normal_form),
            normal_form,
            misfit: lost.sqrt(),
            anisotropy: [(lost - fourth_order).max(0.0), fourth_order, gain],
        }
    }
}
