//! The gain in floating point, and its maximum by many starts. This is an estimate: it decides
//! nothing.

use std::f64::consts::{PI, SQRT_2};

use algebra::dot;
use nalgebra::{Matrix3 as Dense, Vector3};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::ascent::Terrain;
use crate::symmetry::frame::precedes;
use crate::symmetry::{Class, Space};
use crate::tensor::rotation::{IDENTITY, about, times_transpose};
use crate::tensor::{Matrix3, Voigt, map, voigt};

/// Starts along each edge of a box that holds one copy of every orientation of a cube, and starts
/// on a hemisphere.
const STARTS_PER_EDGE: usize = 6;
const STARTS_PER_HEMISPHERE: usize = 150;

/// A quick search climbs from so many of the best starts, none within this many radians of a better
/// one.
const CLIMBS: usize = 8;
const SPACING: f64 = 0.35;

/// Gains this close are one gain to floats.
const LEVEL: f64 = 1e-13;

/// The stiffness that is given to a turn which changes nothing.
const HELD: f64 = 1e3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    Quick,
    /// A climb from every start.
    Thorough,
}

/// The gain, as a share of what it would be if nothing were lost.
#[derive(Clone, Debug)]
pub struct Landscape {
    pub class: Class,
    /// The fitted part of each tensor, weighted, with squared norms that add up to 1.
    pub tensors: Vec<Voigt<f64>>,
}

pub fn float(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or(0.0)
}

pub fn projected(class: Class, tensor: &Voigt<f64>) -> Voigt<f64> {
    let (numerators, denominator) = class.project(tensor);
    map(&numerators, |entry| entry / denominator as f64)
}

impl Landscape {
    /// Of whole tensors, which are weighted already.
    pub fn of(class: Class, tensors: &[Voigt<f64>]) -> Self {
        let anisotropic = |tensor: &Voigt<f64>| {
            let isotropic = projected(Class::Isotropic, tensor);
            crate::tensor::matrix(|i, j| tensor[i][j] - isotropic[i][j])
        };
        let parts: Vec<Voigt<f64>> = tensors.iter().map(anisotropic).collect();
        let squares = parts.iter().map(|part| voigt::inner(part, part));
        let total = squares.sum::<f64>().max(f64::MIN_POSITIVE).sqrt();
        Self {
            class,
            tensors: parts
                .iter()
                .map(|part| map(part, |entry| entry / total))
                .collect(),
        }
    }

    /// The squared norm of each tensor's projection.
    pub fn shares(&self, frame: &Matrix3<f64>) -> impl Iterator<Item = f64> {
        let fits = self
            .tensors
            .iter()
            .map(|tensor| projected(self.class, &voigt::turned(frame, tensor)));
        fits.map(|fit| voigt::inner(&fit, &fit))
    }

    pub fn gain(&self, frame: &Matrix3<f64>) -> f64 {
        self.shares(frame).sum()
    }

    /// The gradient of the gain and minus its Hessian, as the frame turns about its own axes.
    pub fn derivatives(&self, frame: &Matrix3<f64>) -> (Vector3<f64>, Dense<f64>) {
        let (mut slopes, mut stiffness) = (Vector3::zeros(), Dense::zeros());
        for tensor in &self.tensors {
            let turned = voigt::turned(frame, tensor);
            let fit = projected(self.class, &turned);
            let [moves, fit_moves] =
                [&turned, &fit].map(|tensor| [0, 1, 2].map(|axis| voigt::spin(axis, tensor)));
            let kept = moves.each_ref().map(|moved| projected(self.class, moved));
            let half = Dense::from_fn(|i, j| {
                voigt::inner(&fit_moves[i], &moves[j]) - voigt::inner(&kept[i], &kept[j])
            });
            slopes += Vector3::from_fn(|axis, _| 2.0 * voigt::inner(&fit, &moves[axis]));
            stiffness += half + half.transpose();
        }
        // A turn that changes nothing is held fast.
        if let Some(axis) = self.class.idle_axis() {
            stiffness[(axis, axis)] += HELD;
        }
        if self.class == Class::Triclinic {
            stiffness += Dense::identity() * HELD;
        }
        (slopes, stiffness)
    }

    /// The frame at a point of the class's space.
    pub fn frame_at(&self, point: &[f64]) -> Matrix3<f64> {
        self.class.frame_at(point, &self.tensors[0])
    }

    /// The grids are turned a little, since a start on a mirror plane of the input would never
    /// leave it.
    pub fn starts(&self) -> Vec<Matrix3<f64>> {
        let skew = about([0.031, 0.057, 0.083]);
        if self.class.space() == Space::Axes {
            // Fibonacci's spiral.
            let start = |index: usize| {
                let height = (index as f64 + 0.5) / STARTS_PER_HEMISPHERE as f64;
                let radius = (1.0 - height * height).sqrt();
                let angle = PI * (3.0 - 5f64.sqrt()) * index as f64;
                let axis = [radius * angle.cos(), radius * angle.sin(), height];
                self.frame_at(&skew.map(|row| dot(&row, &axis)))
            };
            return (0..STARTS_PER_HEMISPHERE).map(start).collect();
        }
        // In Rodrigues coordinates, doubled, the box has the half-width 2·tan(π/8).
        let coordinate = |index: usize| {
            2.0 * (SQRT_2 - 1.0) * ((2 * index + 1) as f64 / STARTS_PER_EDGE as f64 - 1.0)
        };
        let strides = [1, STARTS_PER_EDGE, STARTS_PER_EDGE.pow(2)];
        let start = |n: usize| {
            times_transpose(
                &about(strides.map(|s| coordinate(n / s % STARTS_PER_EDGE))),
                &skew,
            )
        };
        (0..STARTS_PER_EDGE.pow(3)).map(start).collect()
    }

    fn are_close(&self, a: &Matrix3<f64>, b: &Matrix3<f64>) -> bool {
        let is_near = |x: &[f64; 3], y: &[f64; 3]| dot(x, y).abs() > SPACING.cos();
        match self.class.space() {
            Space::Axes => is_near(&a[self.class.chief_axis()], &b[self.class.chief_axis()]),
            Space::Cubes => a.iter().all(|x| b.iter().any(|y| is_near(x, y))),
        }
    }

    /// So many of the highest frames, none of them close to a higher one.
    pub fn best_apart(
        &self,
        mut frames: Vec<(f64, Matrix3<f64>)>,
        count: usize,
    ) -> Vec<Matrix3<f64>> {
        frames.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut chosen: Vec<Matrix3<f64>> = Vec::new();
        for (_, frame) in frames {
            if chosen.len() < count && !chosen.iter().any(|better| self.are_close(better, &frame)) {
                chosen.push(frame);
            }
        }
        chosen
    }

    /// The best frame found. Of equally good ones it is the least, and the frame of the input is
    /// tried too.
    pub fn summit(&self, effort: Effort) -> Matrix3<f64> {
        if self.class == Class::Triclinic {
            return IDENTITY;
        }
        let chosen = match effort {
            Effort::Quick => self.best_apart(
                self.starts()
                    .into_iter()
                    .map(|q| (self.gain(&q), q))
                    .collect(),
                CLIMBS,
            ),
            Effort::Thorough => self.starts(),
        };
        let mut best = (self.gain(&IDENTITY), IDENTITY);
        for start in chosen {
            let top = self.class.least_frame(&self.climb(start), &self.tensors[0]);
            let gain = self.gain(&top);
            if gain > best.0 + LEVEL || gain > best.0 - LEVEL && precedes(&top, &best.1) {
                best = (gain, top);
            }
        }
        best.1
    }
}

impl Terrain for Landscape {
    fn height(&self, frame: &Matrix3<f64>) -> f64 {
        self.gain(frame)
    }

    fn slopes(&self, frame: &Matrix3<f64>) -> (Vector3<f64>, Dense<f64>) {
        self.derivatives(frame)
    }
}
