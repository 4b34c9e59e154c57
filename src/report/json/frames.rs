//! The keys of held axes, and of a comparison.

use algebra::Decimal;
use elasticity::fit::Comparison;
use elasticity::symmetry::Hold;
use serde::Serialize;

use super::value::{Number, Numbers, Precision};

/// `"axes"`, or the one axis, with its integers as strings.
#[derive(Serialize)]
#[serde(untagged)]
pub enum HeldJson {
    Frame(&'static str),
    Axis([String; 3]),
}

impl HeldJson {
    pub fn new(hold: &Hold) -> Option<Self> {
        match hold {
            Hold::Nothing => None,
            Hold::Axis(axis) => Some(Self::Axis(axis.each_ref().map(ToString::to_string))),
            Hold::Frame => Some(Self::Frame("axes")),
        }
    }
}

#[derive(Serialize)]
pub struct ComparisonJson {
    distance: Number,
    relative_distance: Number,
    aligned_distance: Number,
    relative_aligned_distance: Number,
    distance_at_least: Number,
    distance_at_most: Number,
    gap: Number,
    rotation: Numbers<3>,
    rotation_axis: [Number; 3],
    rotation_angle: Number,
    euler_angles: [Number; 3],
}

impl ComparisonJson {
    pub fn new(comparison: &Comparison, digits: Precision) -> Self {
        let Comparison {
            bounds, rotation, ..
        } = comparison;
        Self {
            distance: digits.number(&comparison.distance),
            relative_distance: digits.number(&comparison.relative_distance),
            aligned_distance: digits.number(&comparison.aligned_distance),
            relative_aligned_distance: digits.number(&comparison.relative_aligned_distance),
            distance_at_least: digits.number(&bounds.low),
            distance_at_most: digits.number(&bounds.high),
            gap: Number(Decimal::of_float(bounds.gap, 2)),
            rotation: digits.matrix(&rotation.matrix),
            rotation_axis: digits.list(&rotation.axis),
            rotation_angle: digits.number(&rotation.angle),
            euler_angles: digits.list(&rotation.euler),
        }
    }
}
