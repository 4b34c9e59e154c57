//! χ² of one class as a function of the frame, with the constants at their best in each.

use std::sync::LazyLock;

use algebra::dot;
use nalgebra::{Matrix3 as Dense, Vector3};

use super::WeightedFit;
use super::linear::Factored;
pub use super::whitening::Stage;
use super::whitening::Whitened;
use crate::fit::ascent::Terrain;
use crate::symmetry::{Class, Hold, Space};
use crate::tensor::kelvin::{Components, components, of_components};
use crate::tensor::rotation::transposed;
use crate::tensor::{Matrix3, Voigt, map, matrix, voigt};

/// Beside vectors of length 1, what is shorter than this is rounding.
const NEGLIGIBLE: f64 = 1e-6;

/// For each class, an orthonormal basis of its normal forms; and one of those turned by any angle
/// about the chief axis, which saves the search for that angle.
static BASES: LazyLock<Vec<[Vec<Voigt<f64>>; 2]>> = LazyLock::new(|| {
    let bases = |class: Class| {
        let upright = unit_forms(class);
        let spun = upright
            .iter()
            .filter(|_| class.space() == Space::Axes)
            .map(|form| voigt::spin(class.chief_axis(), form));
        [
            upright.clone(),
            upright.iter().copied().chain(spun).collect(),
        ]
        .map(|forms| {
            let factored = Factored::new(forms.iter().map(components), NEGLIGIBLE);
            factored.basis().iter().map(of_components).collect()
        })
    };
    Class::ALL
        .into_iter()
        .chain([Class::Triclinic])
        .map(bases)
        .collect()
});

/// For each constant, the normal form in which it is 1 and the others are 0.
fn unit_forms(class: Class) -> Vec<Voigt<f64>> {
    let count = class.constants().len();
    let constants = |own: usize| {
        (0..count)
            .map(|k| f64::from(k == own) / 2.0)
            .collect::<Vec<_>>()
    };
    (0..count)
        .map(|own| class.doubled(&constants(own)))
        .collect()
}

fn combination(coefficients: &[f64], tensors: &[Voigt<f64>]) -> Voigt<f64> {
    voigt::symmetric(|i, j| {
        coefficients
            .iter()
            .zip(tensors)
            .map(|(c, tensor)| c * tensor[i][j])
            .sum()
    })
}

#[derive(Clone, Copy)]
pub struct Misfit<'a> {
    basis: &'static [Voigt<f64>],
    idle_axis: Option<usize>,
    tensors: &'a [Whitened],
    stage: Stage,
    /// What χ² is divided by, to be a height.
    scale: f64,
}

/// The linear problem of one tensor in one frame.
struct Solved {
    columns: Factored<Components>,
    residual: Components,
    shares: Vec<f64>,
}

impl<'a> Misfit<'a> {
    /// `may_spin` is whether the normal form may turn about its chief axis.
    pub fn new(class: Class, may_spin: bool, tensors: &'a [Whitened], stage: Stage) -> Self {
        Self {
            basis: &BASES[class as usize][usize::from(may_spin)],
            idle_axis: (class.space() == Space::Axes).then(|| class.chief_axis()),
            tensors,
            stage,
            scale: 1.0,
        }
    }

    /// For a climb from this frame.
    pub fn scaled_at(self, frame: &Matrix3<f64>) -> Self {
        Self {
            scale: 1.0 + self.chi_squared(frame),
            ..self
        }
    }

    /// The basis, in the frame of the input.
    fn basis_at(&self, frame: &Matrix3<f64>) -> Vec<Voigt<f64>> {
        let bond = voigt::bond(&transposed(frame));
        self.basis
            .iter()
            .map(|form| voigt::turned_by(&bond, form))
            .collect()
    }

    fn solved(&self, tensor: &Whitened, basis: &[Voigt<f64>]) -> Solved {
        let columns = Factored::new(
            basis.iter().map(|form| tensor.whitened(self.stage, form)),
            0.0,
        );
        let mut residual = tensor.whitened(self.stage, &tensor.measured);
        let shares = columns.reduce(&mut residual);
        Solved {
            columns,
            residual,
            shares,
        }
    }

    pub fn chi_squared(&self, frame: &Matrix3<f64>) -> f64 {
        let basis = self.basis_at(frame);
        let residuals = self
            .tensors
            .iter()
            .map(|tensor| self.solved(tensor, &basis).residual);
        residuals.map(|residual| dot(&residual, &residual)).sum()
    }

    /// χ², whether the exact constants are kept, and the fits in the frame of the input.
    pub fn best(&self, frame: &Matrix3<f64>) -> (f64, bool, Vec<Voigt<f64>>) {
        let basis = self.basis_at(frame);
        let (mut of_uncertain, mut of_exact, mut fits) = (0.0, 0.0, Vec::new());
        for tensor in self.tensors {
            let Solved {
                columns,
                residual,
                shares,
            } = self.solved(tensor, &basis);
            let (uncertain, exact) = residual.split_at(tensor.deviations.len());
            of_uncertain += dot(uncertain, uncertain);
            of_exact += dot(exact, exact);
            fits.push(combination(&columns.coefficients(shares), &basis));
        }
        (
            of_uncertain + of_exact,
            of_exact <= 1.0 + 1e-6 * of_uncertain,
            fits,
        )
    }
}

impl Terrain for Misfit<'_> {
    fn height(&self, frame: &Matrix3<f64>) -> f64 {
        -self.chi_squared(frame) / self.scale
    }

    /// With y the fit, r its whitened residual and z = Σ⁻¹·(input − y), the Hessian over the turns
    /// and the constants is reduced to its Schur complement over the turns.
    fn slopes(&self, frame: &Matrix3<f64>) -> (Vector3<f64>, Dense<f64>) {
        let basis = self.basis_at(frame);
        let (mut slopes, mut stiffness) = (Vector3::zeros(), Dense::zeros());
        for tensor in self.tensors {
            let Solved {
                columns,
                residual,
                shares,
            } = self.solved(tensor, &basis);
            let y = combination(&columns.coefficients(shares), &basis);
            let z = of_components(&tensor.pulled_back(self.stage, &residual));
            let [y_moves, z_moves] =
                [&y, &z].map(|tensor| frame.map(|axis| voigt::spin_about(&axis, tensor)));

            let mut across = y_moves
                .each_ref()
                .map(|moved| tensor.whitened(self.stage, moved));
            let along = across.each_mut().map(|moved| columns.reduce(moved));
            let coupling = z_moves.each_ref().map(|moved| {
                columns.transposed_solution(
                    basis.iter().map(|form| voigt::inner(form, moved)).collect(),
                )
            });
            let half = Dense::from_fn(|a, b| {
                dot(&across[a], &across[b]) + voigt::inner(&z_moves[a], &y_moves[b])
                    - 2.0 * dot(&along[a], &coupling[b])
                    - dot(&coupling[a], &coupling[b])
            });
            // The fit turns against its frame.
            slopes -= Vector3::from_fn(|axis, _| 2.0 * dot(&residual, &across[axis]));
            stiffness += half + half.transpose();
        }
        (slopes, stiffness) = (slopes / self.scale, stiffness / self.scale);
        if let Some(axis) = self.idle_axis {
            stiffness.row_mut(axis).fill(0.0);
            stiffness.column_mut(axis).fill(0.0);
            (slopes[axis], stiffness[(axis, axis)]) = (0.0, 1.0);
        }
        (slopes, stiffness)
    }

    fn resolution(&self, height: f64) -> f64 {
        1e-13 * (height.abs() + 1e-3 / self.scale)
    }
}

/// The axes about which the fit may turn, and change by that.
fn free_turns(class: Class, hold: &Hold) -> Vec<usize> {
    let is_free = |&axis: &usize| {
        class.has_axes() && hold.lets_turn(class, axis) && class.idle_axis() != Some(axis)
    };
    (0..3).filter(is_free).collect()
}

/// The rank of the uncertain directions, modulo the tangent space of the class.
pub fn degrees_of_freedom(
    class: Class,
    hold: &Hold,
    tensors: &[Whitened],
    fit: &WeightedFit,
) -> usize {
    /// The turns of a fit with less anisotropy than this count by their size.
    const FAINT: f64 = 1e-3;
    let (back, turns) = (transposed(&fit.frame), free_turns(class, hold));
    let forms = &BASES[class as usize][0];
    let of_one = |part: usize, own: Components| -> Vec<f64> {
        (0..tensors.len())
            .flat_map(|other| {
                if other == part {
                    own
                } else {
                    Components::default()
                }
            })
            .collect()
    };

    let mut vectors: Vec<Vec<f64>> = Vec::new();
    for part in 0..tensors.len() {
        vectors.extend(
            forms
                .iter()
                .map(|form| of_one(part, components(&voigt::turned(&back, form)))),
        );
    }
    let generic = vectors.len() + turns.len();
    for &axis in &turns {
        let moved = |(form, tensor): (&Voigt<f64>, &Whitened)| {
            components(&voigt::turned(&back, &voigt::spin(axis, form))).map(|x| x / tensor.norm)
        };
        let whole: Vec<f64> = fit
            .normal_forms
            .iter()
            .zip(tensors)
            .flat_map(moved)
            .collect();
        let length = dot(&whole, &whole).sqrt().max(FAINT);
        vectors.push(whole.iter().map(|x| x / length).collect());
    }
    let rank = |vectors: &[Vec<f64>]| {
        Factored::new(vectors.iter().cloned(), NEGLIGIBLE)
            .basis()
            .len()
    };
    let tangent = rank(&vectors);
    for (part, tensor) in tensors.iter().enumerate() {
        vectors.extend(
            tensor.axes[..tensor.deviations.len()]
                .iter()
                .map(|&axis| of_one(part, axis)),
        );
    }
    // A fit of a higher class has fewer turns, which is an accident of the data.
    (rank(&vectors) - tangent).min(21 * tensors.len() - generic)
}

/// What one source of error does to a fit, to first order.
pub struct Response {
    /// Of the frame, about its own axes, in radians.
    pub turn: [f64; 3],
    /// Of each normal form.
    pub changes: Vec<Voigt<f64>>,
}

/// There are none if some turn leaves the fit as it is.
pub fn responses(class: Class, hold: &Hold, tensor: &Whitened, fit: &WeightedFit) -> Vec<Response> {
    let (forms, turns, back) = (
        unit_forms(class),
        free_turns(class, hold),
        transposed(&fit.frame),
    );
    let against = |&axis: &usize| {
        map(&voigt::spin(axis, &fit.normal_forms[0]), |entry| {
            -entry / tensor.norm
        })
    };
    let moves: Vec<Voigt<f64>> = forms
        .iter()
        .copied()
        .chain(turns.iter().map(against))
        .collect();
    let column = |moved: &Voigt<f64>| tensor.whitened(Stage::Tight, &voigt::turned(&back, moved));
    let columns = Factored::new(moves.iter().map(column), 0.0);
    if columns.basis().len() < moves.len() {
        return Vec::new();
    }

    let response = |source: usize| {
        let mut unit: Components = std::array::from_fn(|k| f64::from(k == source));
        let found = columns.coefficients(columns.reduce(&mut unit));
        let mut turn = [0.0; 3];
        turns
            .iter()
            .zip(&found[forms.len()..])
            .for_each(|(&axis, angle)| turn[axis] = *angle);
        let change = combination(&found, &forms);
        Response {
            turn,
            changes: vec![matrix(|i, j| change[i][j] * tensor.norm)],
        }
    };
    (0..tensor.deviations.len()).map(response).collect()
}
