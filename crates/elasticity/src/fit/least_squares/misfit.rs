//! χ² of one class as a function of the frame, with the constants at their best in each.

use algebra::dot;
use nalgebra::{Matrix3 as Dense, Vector3};

use super::WeightedFit;
use super::linear::{Factored, PerColumn};
pub use super::whitening::Stage;
use super::whitening::Whitened;
use crate::fit::ascent::{Local, Terrain};
use crate::fit::grid::{self, in_input_frame, orthonormal, unit_forms};
use crate::symmetry::{Class, Hold, Space};
use crate::tensor::kelvin::{Components, SPINS, add_multiple, components, inner, of_components};
use crate::tensor::rotation::transposed;
use crate::tensor::{Matrix3, Voigt, map, matrix, voigt};

fn combination(coefficients: &[f64], tensors: &[Components]) -> Components {
    let mut total = Components::default();
    coefficients
        .iter()
        .zip(tensors)
        .for_each(|(c, tensor)| add_multiple(&mut total, *c, tensor));
    total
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
    columns: Factored,
    residual: Components,
    shares: PerColumn,
}

impl<'a> Misfit<'a> {
    /// `may_spin` is whether the normal form may turn about its chief axis.
    pub fn new(class: Class, may_spin: bool, tensors: &'a [Whitened], stage: Stage) -> Self {
        Self {
            basis: grid::basis(class, may_spin),
            idle_axis: (class.space() == Space::Axes).then(|| class.chief_axis()),
            tensors,
            stage,
            scale: 1.0,
        }
    }

    /// The lowest χ² that a climb from the start reaches, and its frame, unless that is plainly
    /// above the `record`.
    pub fn descend(self, start: Matrix3<f64>, record: f64) -> (f64, Matrix3<f64>) {
        let scale = 1.0 + self.chi_squared(&start);
        let (height, end) = Self { scale, ..self }.climb(start, -record / scale);
        (-height * scale, end)
    }

    /// The `basis` is in the frame of the input.
    fn solved(&self, tensor: &Whitened, basis: &[Components]) -> Solved {
        let columns = Factored::new(basis.iter().map(|form| tensor.whitened(self.stage, form)));
        let mut residual = tensor.whitened(self.stage, &tensor.plain);
        let shares = columns.reduce(&mut residual);
        Solved {
            columns,
            residual,
            shares,
        }
    }

    pub fn chi_squared(&self, frame: &Matrix3<f64>) -> f64 {
        self.chi_squared_with(&in_input_frame(self.basis, frame))
    }

    pub fn chi_squared_with(&self, basis: &[Components]) -> f64 {
        let residuals = self
            .tensors
            .iter()
            .map(|tensor| self.solved(tensor, basis).residual);
        residuals.map(|residual| inner(&residual, &residual)).sum()
    }

    /// χ², whether the exact constants are kept, and the fits in the frame of the input.
    pub fn best(&self, frame: &Matrix3<f64>) -> (f64, bool, Vec<Voigt<f64>>) {
        let basis = in_input_frame(self.basis, frame);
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
            fits.push(of_components(&combination(
                &columns.coefficients(shares),
                &basis,
            )));
        }
        (
            of_uncertain + of_exact,
            of_exact <= 1.0 + 1e-6 * of_uncertain,
            fits,
        )
    }
}

impl Terrain for Misfit<'_> {
    /// With y the fit, r its whitened residual and z = Σ⁻¹·(input − y), the Hessian over the turns
    /// and the constants is reduced to its Schur complement over the turns.
    fn near(&self, frame: &Matrix3<f64>) -> Local {
        let basis = in_input_frame(self.basis, frame);
        let (mut height, mut slopes, mut stiffness) = (0.0, Vector3::zeros(), Dense::zeros());
        for tensor in self.tensors {
            let Solved {
                columns,
                residual,
                shares,
            } = self.solved(tensor, &basis);
            let y = combination(&columns.coefficients(shares), &basis);
            let z = tensor.pulled_back(self.stage, &residual);
            let [y_moves, z_moves] = [&y, &z].map(|tensor| {
                let about_input_axes = SPINS.each_ref().map(|spin| spin.at(tensor));
                frame.map(|axis| combination(&axis, &about_input_axes))
            });

            let mut across = y_moves
                .each_ref()
                .map(|moved| tensor.whitened(self.stage, moved));
            let along = across.each_mut().map(|moved| columns.reduce(moved));
            let coupling = z_moves.each_ref().map(|moved| {
                columns.transposed_solution(basis.iter().map(|form| inner(form, moved)))
            });
            let half = Dense::from_fn(|a, b| {
                inner(&across[a], &across[b]) + inner(&z_moves[a], &y_moves[b])
                    - 2.0 * inner(&along[a], &coupling[b])
                    - inner(&coupling[a], &coupling[b])
            });
            height -= inner(&residual, &residual) / self.scale;
            // The fit turns against its frame.
            slopes -= Vector3::from_fn(|axis, _| 2.0 * inner(&residual, &across[axis]));
            stiffness += half + half.transpose();
        }
        (slopes, stiffness) = (slopes / self.scale, stiffness / self.scale);
        if let Some(axis) = self.idle_axis {
            stiffness.row_mut(axis).fill(0.0);
            stiffness.column_mut(axis).fill(0.0);
            (slopes[axis], stiffness[(axis, axis)]) = (0.0, 1.0);
        }
        Local {
            height,
            slopes,
            stiffness,
        }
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
    let forms = grid::basis(class, false);
    let most = 21 * tensors.len() - (forms.len() * tensors.len() + turns.len());
    if !tensors.iter().any(Whitened::has_exact_directions) {
        return most;
    }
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

    let mut vectors = orthonormal(vectors);
    let tangent = vectors.len();
    for (part, tensor) in tensors.iter().enumerate() {
        vectors.extend(
            tensor.axes[..tensor.deviations.len()]
                .iter()
                .map(|&axis| of_one(part, axis)),
        );
    }
    // A fit of a higher class has fewer turns, which is an accident of the data.
    (orthonormal(vectors).len() - tangent).min(most)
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
    let column = |moved: &Voigt<f64>| {
        tensor.whitened(Stage::Tight, &components(&voigt::turned(&back, moved)))
    };
    let columns = Factored::new(moves.iter().map(column));
    if columns.rank() < moves.len() {
        return Vec::new();
    }

    let plain_forms: Vec<Components> = forms.iter().map(components).collect();
    let response = |source: usize| {
        let mut unit: Components = std::array::from_fn(|k| f64::from(k == source));
        let found = columns.coefficients(columns.reduce(&mut unit));
        let mut turn = [0.0; 3];
        turns
            .iter()
            .zip(&found[forms.len()..])
            .for_each(|(&axis, angle)| turn[axis] = *angle);
        let change = of_components(&combination(&found, &plain_forms));
        Response {
            turn,
            changes: vec![matrix(|i, j| change[i][j] * tensor.norm)],
        }
    };
    (0..tensor.deviations.len()).map(response).collect()
}
