//! What comes out, as floats.

use algebra::Decimal;
use elasticity::tensor::rotation::transposed;
use elasticity::tensor::{map, matrix, voigt};
use elasticity::{fit, symmetry};

use super::options::Matrix;
use crate::report;
use crate::report::{Bounds, uncertainty};

/// A symmetry class. Each includes the tensors of higher symmetry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// 2 constants.
    Isotropic,
    /// 3 constants.
    Cubic,
    /// 5 constants: transversely isotropic about e₃.
    Hexagonal,
    /// 6 constants, about e₃. A pair is not fitted to it.
    Tetragonal,
    /// 6 constants, about e₃. A pair is not fitted to it.
    Trigonal,
    /// 9 constants.
    Orthotropic,
    /// 13 constants, with the twofold axis along e₂.
    Monoclinic,
}

impl Class {
    pub(crate) fn of(class: symmetry::Class) -> Self {
        use Class::{Cubic, Hexagonal, Isotropic, Monoclinic, Orthotropic, Tetragonal, Trigonal};
        [
            Isotropic,
            Cubic,
            Hexagonal,
            Tetragonal,
            Trigonal,
            Orthotropic,
            Monoclinic,
        ][class as usize]
    }

    pub(crate) fn inner(self) -> symmetry::Class {
        symmetry::Class::ALL[self as usize]
    }

    /// As `--class` takes it.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.inner().name()
    }
}

/// One tensor, or pair, of a class. From [`survey`](super::survey()), all but the two bounds are
/// estimates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The class that was fitted.
    pub class: Class,
    /// In the norm of the full tensor.
    pub distance: f64,
    /// The distance over the norm of the input.
    pub relative_distance: f64,
    /// Certified: no tensor of the class is nearer.
    pub distance_at_least: f64,
    /// Certified: one is within this distance.
    pub distance_at_most: f64,
    /// Its rows are the axes of the normal form, in the frame of the input.
    pub rotation: [[f64; 3]; 3],
    /// The Hooke tensor.
    pub hooke: Fitted,
    /// The Hill tensor of a pair.
    pub hill: Option<Fitted>,
    /// Where errors were given.
    pub uncertainty: Option<Uncertainty>,
}

/// One tensor of a [`Fit`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fitted {
    /// In the frame of the input.
    pub nearest: Matrix,
    /// In its own axes.
    pub normal_form: Matrix,
    /// The first-order standard deviations of the normal form's independent constants, where there
    /// are error bars. The other entries are NaN.
    pub sigma: Option<Matrix>,
}

/// First-order estimates, which take the given constants as independent.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Uncertainty {
    /// The outcome of the test. The figures are `None` where it has none.
    pub compatibility: Compatibility,
    /// Of the misfit.
    pub chi_squared: Option<f64>,
    /// Of χ².
    pub degrees_of_freedom: Option<usize>,
    /// The chance of a greater χ², if the class holds.
    pub p_value: Option<f64>,
    /// The standard deviation of the axes.
    pub axes_degrees: Option<f64>,
}

/// Whether the data are compatible with a class, at the 5% level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Compatibility {
    /// The class is not rejected, which does not show it to hold.
    Compatible,
    /// The errors do not explain the misfit.
    Rejected,
    /// The constants were given in a form that has the symmetry.
    BuiltIn,
    /// The fit is too near a higher symmetry for first order to hold.
    Undetermined,
}

impl Uncertainty {
    fn of(class: symmetry::Class, known: &fit::Uncertainty) -> Self {
        let [chi_squared, count, p_value] = uncertainty::figures(known.compatibility)
            .map(|figure| figure.as_ref().map(Decimal::to_f64));
        let compatibility = match known.compatibility {
            fit::Compatibility::Tested(test) if !test.rejects() => Compatibility::Compatible,
            fit::Compatibility::Tested(_) | fit::Compatibility::RuledOut => Compatibility::Rejected,
            fit::Compatibility::BuiltIn => Compatibility::BuiltIn,
            fit::Compatibility::NearHigher(_) => Compatibility::Undetermined,
        };
        let axes_degrees = known
            .bars
            .as_ref()
            .filter(|_| class != symmetry::Class::Isotropic)
            .map(fit::ErrorBars::degrees);
        Self {
            compatibility,
            chi_squared,
            degrees_of_freedom: count.map(|count| count as usize),
            p_value,
            axes_degrees,
        }
    }
}

impl Fit {
    /// `tensors` are each the nearest one and its normal form.
    fn new(
        class: symmetry::Class,
        [distance, relative_distance]: [&Decimal; 2],
        bounds: &Bounds,
        rotation: [[f64; 3]; 3],
        tensors: &[[Matrix; 2]],
        known: Option<&fit::Uncertainty>,
    ) -> Self {
        let fitted = |part: usize| {
            let sigma = known.and_then(|known| known.bars.as_ref()).map(|bars| {
                let mut sigma = [[f64::NAN; 6]; 6];
                for ((i, j), &deviation) in class.constants().into_iter().zip(&bars.constants[part])
                {
                    (sigma[i][j], sigma[j][i]) = (deviation, deviation);
                }
                sigma
            });
            Fitted {
                nearest: tensors[part][0],
                normal_form: tensors[part][1],
                sigma,
            }
        };
        Self {
            class: Class::of(class),
            distance: distance.to_f64(),
            relative_distance: relative_distance.to_f64(),
            distance_at_least: bounds.low.to_f64().next_down().max(0.0),
            distance_at_most: if bounds.high.is_zero() {
                0.0
            } else {
                bounds.high.to_f64().next_up()
            },
            rotation,
            hooke: fitted(0),
            hill: (tensors.len() > 1).then(|| fitted(1)),
            uncertainty: known.map(|known| Uncertainty::of(class, known)),
        }
    }

    pub(super) fn of_report(report: &report::Report, index: usize) -> Self {
        let (solution, fit) = (&report.solution, &report.solution.fits[index]);
        let floats = |tensor: &fit::FittedTensor| {
            [&tensor.nearest, &tensor.normal_form].map(|x| map(x, Decimal::to_f64))
        };
        let tensors: Vec<[Matrix; 2]> = fit.tensors.iter().map(floats).collect();
        let (distances, rotation) = (
            [&solution.distance, &solution.relative_distance],
            map(&fit.rotation.matrix, Decimal::to_f64),
        );
        Self::new(
            report.class(),
            distances,
            &report.bounds,
            rotation,
            &tensors,
            report.uncertainties.get(index),
        )
    }

    pub(super) fn of_row(row: &report::survey::Row) -> Self {
        let rotation = map(&row.rotation, Decimal::to_f64);
        let floats = |constants: &Vec<Decimal>| {
            let doubled = row
                .class
                .doubled(&constants.iter().map(Decimal::to_f64).collect::<Vec<_>>());
            let normal_form = matrix(|i, j| doubled[i][j] / 2.0);
            let nearest = voigt::turned(&transposed(&rotation), &normal_form);
            [matrix(|i, j| nearest[i.min(j)][i.max(j)]), normal_form]
        };
        let tensors: Vec<[Matrix; 2]> = row.constants.iter().map(floats).collect();
        let distances = [&row.distance, &row.relative_distance];
        Self::new(
            row.class,
            distances,
            &row.bounds,
            rotation,
            &tensors,
            row.uncertainty.as_ref(),
        )
    }
}
