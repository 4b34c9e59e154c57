//! Other names for the axes of a normal form, as for fibres along x₁ or a twofold axis along x₃.

use std::fmt;

use algebra::Ring;
use serde::{Deserialize, Serialize};

use super::class::Class;
use crate::tensor::rotation::{determinant, product, transposed};
use crate::tensor::{Matrix3, Voigt, matrix, voigt};

/// For each new axis, the usual one that it is, from 1, and negative where that is reversed. They
/// make a right-handed frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Labels([i8; 3]);

impl Default for Labels {
    fn default() -> Self {
        Self([1, 2, 3])
    }
}

impl fmt::Display for Labels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}, {}", self.0[0], self.0[1], self.0[2])
    }
}

/// One of the independent constants of a relabelled normal form.
#[derive(Clone, Copy, Debug)]
pub struct Relabelled {
    pub place: (usize, usize),
    /// Which of [`Class::constants`] it is, but for its sign.
    pub usual: usize,
}

impl Labels {
    /// `None` unless each axis comes once. Left-handed ones are all reversed, which changes no
    /// constant.
    pub fn new(axes: [i8; 3]) -> Option<Self> {
        let handedness: i64 = determinant(&Self(axes).rotation());
        (handedness != 0).then(|| Self(axes.map(|axis| axis * handedness as i8)))
    }

    pub fn are_usual(self) -> bool {
        self == Self::default()
    }

    fn rotation<R: Ring>(self) -> Matrix3<R> {
        matrix(|new, usual| {
            let is_it = usize::from(self.0[new].unsigned_abs()) == usual + 1;
            R::int(i64::from(is_it) * i64::from(self.0[new].signum()))
        })
    }

    /// What a usual axis is now, both counted from 0.
    pub fn of_axis(self, usual: usize) -> usize {
        let is_it = |label: &i8| usize::from(label.unsigned_abs()) == usual + 1;
        self.0.iter().position(is_it).unwrap_or(usual)
    }

    pub fn of_frame<R: Ring>(self, usual: &Matrix3<R>) -> Matrix3<R> {
        product(&self.rotation(), usual)
    }

    pub fn of_tensor<R: Ring>(self, usual: &Voigt<R>) -> Voigt<R> {
        if self.are_usual() {
            return usual.clone();
        }
        voigt::turned(&self.rotation(), usual)
    }

    /// Those that undo these.
    pub fn inverse(self) -> Self {
        let back: Matrix3<i64> = transposed(&self.rotation());
        Self(back.map(|row| (row[0] + 2 * row[1] + 3 * row[2]) as i8))
    }

    /// The class's constants, each named by the first entry that holds it, and in that order.
    pub fn constants(self, class: Class) -> Vec<Relabelled> {
        // Powers of 10 tell each constant from the others, and from half a difference of two.
        let marks: Vec<f64> = (0..class.constants().len())
            .map(|k| 10f64.powi(k as i32))
            .collect();
        let doubled = self.of_tensor(&class.doubled(&marks));
        let mut found: Vec<Relabelled> = Vec::new();
        for (i, j) in voigt::upper_triangle() {
            let is_it = |mark: &f64| (2.0 * mark).total_cmp(&doubled[i][j].abs()).is_eq();
            if let Some(usual) = marks.iter().position(is_it)
                && found.iter().all(|earlier| earlier.usual != usual)
            {
                found.push(Relabelled {
                    place: (i, j),
                    usual,
                });
            }
        }
        found
    }

    pub fn places(self, class: Class) -> Vec<(usize, usize)> {
        if self.are_usual() {
            return class.constants();
        }
        self.constants(class)
            .iter()
            .map(|constant| constant.place)
            .collect()
    }
}
