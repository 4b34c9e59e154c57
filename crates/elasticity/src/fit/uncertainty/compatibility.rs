//! Whether the data are compatible with a class: the χ² of the misfit, across the class's tangent
//! space.

use std::f64::consts::PI;

use algebra::{Ring, dot};
use serde::{Deserialize, Serialize};

use super::observed::{self, Observed};
use super::subspace::{Subspace, Vector, length, over, remove};
use crate::fit::landscape::projected;
use crate::symmetry::{Class, Hold};
use crate::tensor::rotation::transposed;
use crate::tensor::voigt::{self, MULTIPLICITY, upper_triangle};
use crate::tensor::{Voigt, matrix};

/// A class is rejected at a p-value below this.
const LEVEL: f64 = 0.05;

/// A fit within so many standard deviations of a higher class has no tangent space to speak of.
const TOO_NEAR: f64 = 4.0;

/// Floats do not resolve a smaller share of the norm.
const RESOLUTION: f64 = 1e-10;

/// What the test of a class comes to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum TestOutcome {
    Tested(ChiSquared),
    /// No change of the given constants leaves the class, so no degree of freedom is left.
    BuiltIn,
    /// Constants that are exact lie outside the class.
    RuledOut,
    /// The fit is within the noise of this higher class.
    NearHigher(Class),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChiSquared {
    pub value: f64,
    /// At least 1.
    pub degrees_of_freedom: usize,
}

impl ChiSquared {
    /// The chance of a greater value. With x = χ²/2 and a = ν/2,
    /// Q(a + 1, x) = Q(a, x) + xᵃ·e⁻ˣ/Γ(a + 1).
    pub fn p_value(self) -> f64 {
        let x = self.value / 2.0;
        let (mut a, mut total, mut term) = if self.degrees_of_freedom.is_multiple_of(2) {
            (0.0, 0.0, (-x).exp())
        } else {
            (
                0.5,
                libm::erfc(x.sqrt()),
                2.0 * (x / PI).sqrt() * (-x).exp(),
            )
        };
        for _ in 0..self.degrees_of_freedom / 2 {
            total += term;
            a += 1.0;
            term *= x / a;
        }
        total.min(1.0)
    }

    pub fn rejects(self) -> bool {
        self.p_value() < LEVEL
    }
}

/// Coordinates in which the tensors' inner product is the plain one, each tensor in units of its
/// norm.
struct Coordinates<'a>(&'a [Observed]);

impl Coordinates<'_> {
    fn of_all(&self, tensor: impl Fn(usize) -> Voigt<f64>) -> Vector {
        let own = |(part, observed): (usize, &Observed)| {
            let (tensor, norm) = (tensor(part), observed.norm);
            let count =
                |i: usize, j: usize| MULTIPLICITY[i] * MULTIPLICITY[j] * if i == j { 1 } else { 2 };
            upper_triangle().map(move |(i, j)| tensor[i][j] / norm * (count(i, j) as f64).sqrt())
        };
        self.0.iter().enumerate().flat_map(own).collect()
    }

    fn of_one(&self, part: usize, tensor: &Voigt<f64>) -> Vector {
        self.of_all(|other| {
            if other == part {
                *tensor
            } else {
                Voigt::default()
            }
        })
    }
}

/// `tensors` are in the frame of the fit.
pub fn test(class: Class, hold: &Hold, tensors: &[Observed]) -> TestOutcome {
    if class == Class::Triclinic {
        return TestOutcome::BuiltIn;
    }
    let fit = |tensor: &Observed| Observed {
        anisotropic: projected(class, &tensor.anisotropic),
        ..tensor.clone()
    };
    let fits: Vec<Observed> = tensors.iter().map(fit).collect();
    if *hold == Hold::Nothing
        && let Some(higher) = higher_class_nearby(class, &fits)
    {
        return TestOutcome::NearHigher(higher);
    }

    let coordinates = Coordinates(tensors);
    let fit_size = length(&coordinates.of_all(|part| fits[part].anisotropic));
    let tangent = tangent_space(class, hold, &Coordinates(&fits), fit_size);
    let misfit = tangent.rest_of(coordinates.of_all(|part| tensors[part].anisotropic));

    let mut sources: Vec<Vector> = Vec::new();
    for (part, tensor) in tensors.iter().enumerate() {
        sources.extend(
            tensor
                .sources
                .iter()
                .map(|source| coordinates.of_one(part, source)),
        );
    }
    let across: Vec<Vector> = sources
        .iter()
        .map(|source| tangent.rest_of(source.clone()))
        .collect();
    // The rank is taken with every source at length 1, so that a small σ is not mistaken for none.
    let range = Subspace::spanned_by(
        across
            .iter()
            .zip(&sources)
            .map(|(v, whole)| over(v, length(whole)))
            .collect(),
    );

    // The class curves away from its tangent space by about the noise squared, over the size of the
    // fit.
    let variance: f64 = sources.iter().map(|source| dot(source, source)).sum();
    let curvature = if class == Class::Isotropic {
        0.0
    } else {
        variance / fit_size
    };
    if length(&range.rest_of(misfit.clone())) > RESOLUTION + curvature {
        return TestOutcome::RuledOut;
    }
    match (range.basis.len(), least_squares(&range, &across, &misfit)) {
        (0, _) => TestOutcome::BuiltIn,
        (degrees_of_freedom, value) if value.is_finite() => TestOutcome::Tested(ChiSquared {
            value,
            degrees_of_freedom,
        }),
        _ => TestOutcome::RuledOut,
    }
}

/// That of the class's own constants, and of the three turns of the fit.
fn tangent_space(class: Class, hold: &Hold, fits: &Coordinates<'_>, fit_size: f64) -> Subspace {
    let count = class.constants().len();
    let mut vectors: Vec<Vector> = Vec::new();
    for (part, constant) in
        (0..fits.0.len()).flat_map(|part| (0..count).map(move |constant| (part, constant)))
    {
        let constants: Vec<f64> = (0..count)
            .map(|other| f64::from(u8::from(other == constant)))
            .collect();
        let vector = fits.of_one(part, &class.doubled(&constants));
        vectors.push(over(&vector, length(&vector)));
    }
    if class != Class::Isotropic {
        let turn = |axis: usize| fits.of_all(|part| voigt::spin(axis, &fits.0[part].anisotropic));
        vectors.extend(
            (0..3)
                .filter(|&axis| hold.lets_turn(class, axis))
                .map(|axis| over(&turn(axis), fit_size)),
        );
    }
    Subspace::spanned_by(vectors)
}

/// The least Σ uₖ² for which Σ uₖ·`sources[k]` is the misfit, within their range. This is
/// rᵀN(NᵀΣN)⁺Nᵀr.
fn least_squares(range: &Subspace, sources: &[Vector], misfit: &[f64]) -> f64 {
    let mut equations: Vec<(Vector, f64)> = Vec::new();
    for direction in &range.basis {
        let mut row: Vector = sources
            .iter()
            .map(|source| dot(direction, source))
            .collect();
        let mut side = dot(direction, misfit);
        for (earlier, earlier_side) in &equations {
            side -= remove(earlier, &mut row) * earlier_side;
        }
        equations.push((over(&row, length(&row)), side / length(&row)));
    }
    equations.iter().map(|equation| equation.1.square()).sum()
}

/// The highest class within the noise of the fit, if one just above its own is.
fn higher_class_nearby(class: Class, fits: &[Observed]) -> Option<Class> {
    let is_near = |higher: &Class| {
        let frame = observed::nearest_frame(*higher, fits);
        fits.iter().all(|fit| {
            let kept = projected(*higher, &voigt::turned(&frame, &fit.anisotropic));
            let kept = voigt::turned(&transposed(&frame), &kept);
            let step = matrix(|i, j| (fit.anisotropic[i][j] - kept[i][j]) / fit.norm);
            let size = voigt::inner(&step, &step).sqrt();
            size < RESOLUTION || size * fit.norm < TOO_NEAR * fit.deviation_along(&step) / size
        })
    };
    let parent = class.parents().iter().copied().find(is_near)?;
    let higher = Class::ALL.into_iter().take_while(|&other| other != parent);
    Some(
        higher
            .filter(|&other| class.includes(other))
            .find(is_near)
            .unwrap_or(parent),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tabulated_five_percent_points_have_that_p_value() {
        for (degrees_of_freedom, value) in [
            (1, 3.8415),
            (2, 5.9915),
            (6, 12.5916),
            (15, 24.9958),
            (19, 30.1435),
        ] {
            let p_value = |value| {
                ChiSquared {
                    value,
                    degrees_of_freedom,
                }
                .p_value()
            };
            assert!((p_value(value) - 0.05).abs() < 1e-5);
            assert!(p_value(1e300) < 1e-300);
        }
    }
}
