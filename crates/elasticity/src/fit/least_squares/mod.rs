//! The least χ² of each class: of all its tensors, in all frames, the one that the errors explain
//! best.
//!
//! In a given frame that is linear least squares. Σ does not turn with the frame, so χ² is no
//! polynomial, and the frames are searched in floating point. Each class starts from the fits of
//! the higher ones too, so χ² never rises down the lattice.

mod linear;
mod misfit;
mod whitening;

use std::f64::consts::FRAC_1_SQRT_2;

pub use misfit::Response;
use misfit::{Misfit, Stage};
use whitening::Whitened;

use super::grid::{self, Node};
use super::landscape::{Effort, Landscape, float, projected};
use super::noise::Noise;
use super::problem::Problem;
use crate::symmetry::frame::with_row;
use crate::symmetry::{Class, Hold, Space};
use crate::tensor::rotation::{IDENTITY, product};
use crate::tensor::{Matrix3, Voigt, map, matrix, voigt};

/// Of the starts, so many of the best are climbed from.
const CLIMBS: usize = 6;

/// The best tensors of one class.
#[derive(Clone, Debug)]
pub struct WeightedFit {
    pub chi_squared: f64,
    /// Whether they keep the constants that are exact. If not, χ² has those at a tiny σ.
    pub is_feasible: bool,
    /// Its rows are the axes of the normal form.
    pub frame: Matrix3<f64>,
    /// Of each tensor that has errors.
    pub normal_forms: Vec<Voigt<f64>>,
}

pub struct LeastSquares {
    /// Those that have errors.
    tensors: Vec<Whitened>,
    hold: Hold,
    classes: Vec<Class>,
    /// By class.
    found: [Option<WeightedFit>; 8],
}

/// The frames in which a lower class sits within a normal form with these axes: for one axis, it
/// lies along an edge or a diagonal of their cube; for three, they are turned by 45° or not at all.
fn simple_frames(class: Class, axes: &Matrix3<f64>) -> Vec<Matrix3<f64>> {
    let frames: Vec<Matrix3<f64>> = if class.space() == Space::Axes {
        let direction = |n: i32| [n / 9, n / 3 % 3, n % 3].map(|k| f64::from(k - 1));
        (14..27)
            .map(|n| with_row(direction(n), class.chief_axis()))
            .collect()
    } else {
        let eighth = |axis: usize| {
            matrix(|i, j| match (i == axis, j == axis) {
                (false, false) if (i + 1) % 3 == j => -FRAC_1_SQRT_2,
                (false, false) => FRAC_1_SQRT_2,
                (row, column) => f64::from(row && column),
            })
        };
        (0..3).map(eighth).chain([IDENTITY]).collect()
    };
    frames.iter().map(|frame| product(frame, axes)).collect()
}

impl LeastSquares {
    /// Whatever the class and the metric of the problem.
    pub fn new(problem: &Problem, noise: &Noise) -> Self {
        let with_errors = noise.tensors.iter().enumerate();
        let whitened = |(part, sources): (usize, &Option<Vec<_>>)| {
            Some(Whitened::new(
                &map(problem.measured(part), float),
                sources.as_ref()?,
            ))
        };
        Self {
            tensors: with_errors.filter_map(whitened).collect(),
            hold: problem.hold().clone(),
            classes: Class::ALL
                .into_iter()
                .filter(|&class| problem.admits(class))
                .collect(),
            found: Default::default(),
        }
    }

    /// Those whose tensors this class holds too, the highest first. With held axes there are none.
    pub fn higher_classes(&self, class: Class) -> Vec<Class> {
        let is_higher =
            |other: &Class| self.hold == Hold::Nothing && *other != class && class.includes(*other);
        self.classes.iter().copied().filter(is_higher).collect()
    }

    /// A class is searched once. `starts` are the frames of unweighted fits, where some are known.
    pub fn fit(&mut self, class: Class, starts: &[Matrix3<f64>]) -> WeightedFit {
        if let Some(found) = &self.found[class as usize] {
            return found.clone();
        }
        let higher = self.higher_classes(class).into_iter();
        let higher: Vec<(Class, WeightedFit)> =
            higher.map(|other| (other, self.fit(other, &[]))).collect();
        let frame = match self.hold.frame(class, &Voigt::default()) {
            Some(held) => held,
            None if class.has_axes() => self.search(class, starts, &higher),
            None => IDENTITY,
        };
        let mut fit = self.in_frame(class, &frame);
        // Rounding must not undo the order.
        for (_, other) in &higher {
            fit.chi_squared = fit.chi_squared.min(other.chi_squared);
        }
        self.found[class as usize].insert(fit).clone()
    }

    fn misfit(&self, class: Class, stage: Stage) -> Misfit<'_> {
        Misfit::new(class, self.hold != Hold::Frame, &self.tensors, stage)
    }

    fn search(
        &self,
        class: Class,
        starts: &[Matrix3<f64>],
        higher: &[(Class, WeightedFit)],
    ) -> Matrix3<f64> {
        let measured: Vec<Voigt<f64>> = self.tensors.iter().map(|tensor| tensor.measured).collect();
        let unweighted = Landscape::of(class, &measured);
        let mut sure = simple_frames(class, &IDENTITY);
        let has_none_between = |(own, _): &&(Class, WeightedFit)| {
            own.has_axes()
                && higher
                    .iter()
                    .all(|(other, _)| other == own || !other.includes(*own))
        };
        for (_, fit) in higher.iter().filter(has_none_between) {
            sure.extend(simple_frames(class, &fit.frame));
        }
        match starts {
            [] => sure.push(unweighted.summit(Effort::Quick)),
            known => sure.extend(known),
        }

        let descents = |stage: Stage, frames: &[Matrix3<f64>], nodes: &[Node]| {
            let misfit = self.misfit(class, stage);
            let given = frames
                .iter()
                .map(|frame| (-misfit.chi_squared(frame), frame));
            let of_grid = nodes
                .iter()
                .map(|node| (-misfit.chi_squared_with(&node.basis), &node.frame));
            let (mut record, mut ends) = (f64::INFINITY, Vec::new());
            for start in unweighted.best_apart(given.chain(of_grid).collect(), CLIMBS) {
                let (value, end) = misfit.descend(start, record);
                ends.insert(if value < record { 0 } else { ends.len() }, end);
                record = record.min(value);
            }
            ends
        };
        // Exact constants make narrow valleys, which are found with those constants let go a little.
        let mut ends = descents(Stage::Loose, &sure, grid::nodes(class));
        if self.tensors.iter().any(Whitened::has_exact_directions) {
            ends = descents(Stage::Tight, &[sure, ends].concat(), &[]);
        }
        ends.first().copied().unwrap_or(IDENTITY)
    }

    /// The best with these axes, or with this one axis, and its own least rotation.
    fn in_frame(&self, class: Class, frame: &Matrix3<f64>) -> WeightedFit {
        let (chi_squared, is_feasible, fits) = self.misfit(class, Stage::Tight).best(frame);
        let frame = match self.hold.frame(class, &fits[0]) {
            Some(held) => held,
            None if class.has_axes() => class.least_frame(frame, &fits[0]),
            None => IDENTITY,
        };
        let normal_form = |(fit, tensor): (&Voigt<f64>, &Whitened)| {
            map(&projected(class, &voigt::turned(&frame, fit)), |entry| {
                entry * tensor.norm
            })
        };
        WeightedFit {
            chi_squared,
            is_feasible,
            frame,
            normal_forms: fits.iter().zip(&self.tensors).map(normal_form).collect(),
        }
    }

    /// That of any tensors, one for each that has errors.
    pub fn chi_squared_of(&self, fits: impl Iterator<Item = Voigt<f64>>) -> f64 {
        self.tensors
            .iter()
            .zip(fits)
            .map(|(tensor, fit)| tensor.chi_squared_of(&fit))
            .sum()
    }

    /// Of the given constants, those that the fit's own constants and turns cannot take up.
    pub fn degrees_of_freedom(&self, class: Class, fit: &WeightedFit) -> usize {
        misfit::degrees_of_freedom(class, &self.hold, &self.tensors, fit)
    }

    /// How the fit of one tensor follows each source of its errors, to first order.
    pub fn responses(&self, class: Class, fit: &WeightedFit) -> Vec<Response> {
        misfit::responses(class, &self.hold, &self.tensors[0], fit)
    }

    /// The greatest standard deviation of each tensor along any unit tensor.
    pub fn widest_deviations(&self) -> impl Iterator<Item = f64> {
        self.tensors.iter().map(Whitened::widest_deviation)
    }
}
