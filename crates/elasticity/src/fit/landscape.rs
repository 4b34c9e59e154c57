//! The gain in floating point, and its maximum by many starts. This is an estimate: it decides
//! nothing.

use std::sync::OnceLock;

use algebra::dot;
use nalgebra::{Matrix3 as Dense, Vector3};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::ascent::{Local, Terrain};
use super::grid::{self, ISOTROPIC};
use crate::symmetry::frame::precedes;
use crate::symmetry::{Class, Space, orbit};
use crate::tensor::kelvin::{LinearMap, SPINS, components, inner};
use crate::tensor::rotation::IDENTITY;
use crate::tensor::{Matrix3, Voigt, map, voigt};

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

fn projector(class: Class) -> &'static LinearMap {
    static KEPT: [OnceLock<LinearMap>; 8] = [const { OnceLock::new() }; 8];
    KEPT[class as usize].get_or_init(|| LinearMap::of(|tensor| projected(class, tensor)))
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
        let turned = self
            .tensors
            .iter()
            .map(|tensor| components(&voigt::turned(frame, tensor)));
        turned.map(|tensor| inner(&tensor, &projector(self.class).at(&tensor)))
    }

    pub fn gain(&self, frame: &Matrix3<f64>) -> f64 {
        self.shares(frame).sum()
    }

    /// The frame at a point of the class's space.
    pub fn frame_at(&self, point: &[f64]) -> Matrix3<f64> {
        self.class.frame_at(point, &self.tensors[0])
    }

    /// The point of the class's space that stands for a frame.
    pub fn point_of(&self, frame: &Matrix3<f64>) -> Vec<f64> {
        match self.class.space() {
            Space::Axes => frame[self.class.chief_axis()].into(),
            Space::Cubes => orbit::point(frame).into(),
        }
    }

    fn are_close(&self, a: &Matrix3<f64>, b: &Matrix3<f64>) -> bool {
        let is_near = |x: &[f64; 3], y: &[f64; 3]| dot(x, y).abs() > 1.0 - SPACING * SPACING / 2.0;
        match self.class.space() {
            Space::Axes => is_near(&a[self.class.chief_axis()], &b[self.class.chief_axis()]),
            Space::Cubes => a.iter().all(|x| b.iter().any(|y| is_near(x, y))),
        }
    }

    /// So many of the highest frames, none of them close to a higher one.
    pub fn best_apart(
        &self,
        mut frames: Vec<(f64, &Matrix3<f64>)>,
        count: usize,
    ) -> Vec<Matrix3<f64>> {
        frames.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let mut chosen: Vec<Matrix3<f64>> = Vec::new();
        for (_, frame) in frames {
            if chosen.len() == count {
                break;
            }
            if !chosen.iter().any(|better| self.are_close(better, frame)) {
                chosen.push(*frame);
            }
        }
        chosen
    }

    fn starts(&self, effort: Effort) -> Vec<Matrix3<f64>> {
        let nodes = grid::nodes(self.class);
        if effort == Effort::Thorough {
            return nodes.iter().map(|node| node.frame).collect();
        }
        let tensors: Vec<_> = self.tensors.iter().map(components).collect();
        let gain = |node: &grid::Node| {
            let of_form = |form| {
                tensors
                    .iter()
                    .map(|tensor| inner(form, tensor).powi(2))
                    .sum::<f64>()
            };
            node.basis[ISOTROPIC..].iter().map(of_form).sum()
        };
        self.best_apart(
            nodes.iter().map(|node| (gain(node), &node.frame)).collect(),
            CLIMBS,
        )
    }

    /// The best frame found. Of equally good ones it is the least, and the frame of the input is
    /// tried too.
    pub fn summit(&self, effort: Effort) -> Matrix3<f64> {
        self.summits(effort)[0]
    }

    /// That frame, and then the other tops that are as high.
    pub fn summits(&self, effort: Effort) -> Vec<Matrix3<f64>> {
        if self.class == Class::Triclinic {
            return vec![IDENTITY];
        }
        let mut record = self.gain(&IDENTITY);
        let mut tops = vec![(record, IDENTITY)];
        for start in self.starts(effort) {
            let to_reach = if effort == Effort::Quick { record } else { 0.0 };
            let top = self.climb(self.class.in_phase(&start, &self.tensors[0]), to_reach);
            record = record.max(top.0);
            tops.push(top);
        }

        let mut summits: Vec<Matrix3<f64>> = Vec::new();
        for (index, (_, top)) in tops
            .iter()
            .enumerate()
            .filter(|(_, top)| top.0 > record - LEVEL)
        {
            let least = if index == 0 {
                *top
            } else {
                self.class.least_frame(top, &self.tensors[0])
            };
            let place = usize::from(
                summits
                    .first()
                    .is_some_and(|first| !precedes(&least, first)),
            );
            summits.insert(place, least);
        }
        // A gain that is not a number leaves none.
        summits.extend(summits.is_empty().then_some(IDENTITY));
        summits
    }
}

impl Terrain for Landscape {
    fn near(&self, frame: &Matrix3<f64>) -> Local {
        let (projector, spins) = (projector(self.class), &*SPINS);
        let (mut height, mut slopes, mut stiffness) = (0.0, Vector3::zeros(), Dense::zeros());
        for tensor in &self.tensors {
            let turned = components(&voigt::turned(frame, tensor));
            let fit = projector.at(&turned);
            let [moves, fit_moves] =
                [&turned, &fit].map(|tensor| spins.each_ref().map(|spin| spin.at(tensor)));
            let kept = moves.each_ref().map(|moved| projector.at(moved));
            let half =
                Dense::from_fn(|i, j| inner(&fit_moves[i], &moves[j]) - inner(&kept[i], &kept[j]));
            height += inner(&fit, &fit);
            slopes += Vector3::from_fn(|axis, _| 2.0 * inner(&fit, &moves[axis]));
            stiffness += half + half.transpose();
        }
        // A turn that changes nothing is held fast.
        if let Some(axis) = self.class.idle_axis() {
            stiffness[(axis, axis)] += HELD;
        }
        if self.class == Class::Triclinic {
            stiffness += Dense::identity() * HELD;
        }
        Local {
            height,
            slopes,
            stiffness,
        }
    }
}
