//! The printed figures of one fit, from an enclosure of its frame.

use std::array::from_fn;
use std::cmp::Ordering;

use algebra::{Decimal, Definiteness, Enclosure, Ring, dot};

use num_rational::BigRational;

use super::moduli;
use super::paper::{self, NormalForm, Signs};
use super::problem::Problem;
use super::rounding::Rounding;
use super::solution::{Fit, FittedTensor, Rotation, Warning};
use crate::symmetry::frame::{enclosed_with_row, with_row};
use crate::symmetry::{Class, Hold};
use crate::tensor::rotation::{leading_component, quaternion_times, transposed};
use crate::tensor::{Matrix3, Voigt, map, matrix, voigt};

/// At one working precision. Each method gives `None` if that is not enough.
pub struct Figures<'a> {
    pub problem: &'a Problem,
    pub rounding: Rounding,
}

impl Figures<'_> {
    /// `class` is that of the fit, which may be higher than the problem's. Only a cubic problem has
    /// `signs`.
    pub fn fit(&self, frame: &Matrix3<Enclosure>, class: Class, signs: &[Signs]) -> Option<Fit> {
        let (rounding, frame) = (self.rounding, &self.least_once_relabelled(frame)?);
        let (mut tensors, mut forms) = (Vec::new(), Vec::new());
        for part in 0..self.problem.parts().len() {
            let (tensor, form) = self.tensor(part, frame)?;
            tensors.push(tensor);
            forms.push(form);
        }

        // A projection is a mean of turned copies, so that of a positive definite tensor is one
        // too. So is any exponential.
        let is_stable = match signs.first() {
            Some(signs) => signs.is_stable(),
            None => {
                self.problem.metric().transforms()
                    || voigt::definiteness(&self.problem.hooke().matrix) == Definiteness::Positive
                    || moduli::is_positive_definite(&forms[0].whole, rounding)?
            }
        };
        let is_convex = match (signs.get(1), forms.get(1)) {
            (Some(signs), _) => signs.resists_shear(),
            (None, Some(hill)) => {
                moduli::is_positive_definite(&moduli::on_deviators(&hill.whole), rounding)?
            }
            (None, None) => true,
        };
        let (mut averages, mut engineering) = (None, None);
        if is_stable {
            let compliance = moduli::inverse(&forms[0].whole)?;
            averages = Some(moduli::averages(&forms[0].whole, &compliance, rounding)?);
            if Class::Orthotropic.includes(self.problem.class()) {
                engineering = Some(moduli::engineering_constants(&compliance, rounding)?);
            }
        }
        let warnings = [
            (!is_stable).then_some(Warning::NearestNotPositive),
            (!is_convex).then_some(Warning::YieldNotConvex),
        ];
        Some(Fit {
            class,
            tensors,
            cubic: if signs.is_empty() {
                None
            } else {
                Some(paper::figures(&forms, signs, rounding)?)
            },
            engineering,
            averages,
            rotation: self.rotation(frame)?,
            warnings: warnings.into_iter().flatten().collect(),
        })
    }

    /// Every frame on a hexagonal axis gives one normal form, so the least is chosen anew.
    fn least_once_relabelled(&self, frame: &Matrix3<Enclosure>) -> Option<Matrix3<Enclosure>> {
        let (class, labels) = (self.problem.class(), self.problem.labels());
        if class != Class::Hexagonal || labels.are_usual() || *self.problem.hold() == Hold::Frame {
            return Some(frame.clone());
        }
        let (axis, row) = (
            &frame[class.chief_axis()],
            labels.of_axis(class.chief_axis()),
        );
        let side = with_row(axis.each_ref().map(Enclosure::to_f64), row)[row];
        Some(
            labels
                .inverse()
                .of_frame(&enclosed_with_row(axis, &side, row)?),
        )
    }

    fn rotation(&self, frame: &Matrix3<Enclosure>) -> Option<Rotation> {
        match self.problem.labels() {
            labels if labels.are_usual() => {
                rotation(frame, self.problem.class().idle_axis(), self.rounding)
            }
            labels => rotation(&labels.of_frame(frame), None, self.rounding),
        }
    }

    fn tensor(
        &self,
        index: usize,
        frame: &Matrix3<Enclosure>,
    ) -> Option<(FittedTensor, NormalForm)> {
        let (rounding, class) = (self.rounding, self.problem.class());
        let (part, metric) = (&self.problem.parts()[index], self.problem.metric());
        let fitted = class.fitted_part(&part.decomposition);
        let integers = map(&fitted.integers, |n| n.clone().into());
        let (projection, denominator) = class.project(&voigt::turned(frame, &integers));
        let unit = rounding.enclose(&(fitted.unit / num_bigint::BigInt::from(denominator)));
        let mut anisotropic = map(&projection, |entry| entry.clone() * &unit);
        let isotropic = voigt::isotropic(&part.decomposition.lambda, &part.decomposition.mu);
        let mut isotropic = map(&isotropic, |entry| rounding.enclose(entry));
        if metric.transforms() {
            let stiffness =
                metric.back(&matrix(|i, j| isotropic[i][j].clone() + &anisotropic[i][j]))?;
            // Projecting again makes the entries exactly 0 that the class makes 0.
            let [whole, mean] = [class, Class::Isotropic].map(|class| {
                let (numerators, denominator) = class.project(&stiffness);
                let share = rounding.enclose(&BigRational::new(1.into(), denominator.into()));
                map(&numerators, |entry| entry.clone() * &share)
            });
            (anisotropic, isotropic) = (matrix(|i, j| whole[i][j].clone() - &mean[i][j]), mean);
        }
        let with_isotropic =
            |rest: &Voigt<Enclosure>| matrix(|i, j| isotropic[i][j].clone() + &rest[i][j]);
        let labels = self.problem.labels();
        let whole = labels.of_tensor(&with_isotropic(&anisotropic));
        let nearest = with_isotropic(&voigt::turned(&transposed(frame), &anisotropic));
        let nearest = rounding.matrix(&nearest)?;
        let input = map(self.problem.measured(index), |entry| {
            rounding.enclose(entry)
        });
        let tensor = FittedTensor {
            nearest,
            normal_form: rounding.matrix(&whole)?,
            input_in_axes: rounding.matrix(&labels.of_tensor(&voigt::turned(frame, &input)))?,
        };
        Some((tensor, NormalForm { whole, anisotropic }))
    }
}

/// The four forms of a rotation. If it is the least that gives one row,
/// its own axis is at right angles to that `idle_axis`.
pub fn rotation(
    q: &Matrix3<Enclosure>,
    idle_axis: Option<usize>,
    rounding: Rounding,
) -> Option<Rotation> {
    let entries = rounding.matrix(q)?;
    let lead = leading_component(&map(q, Enclosure::to_f64));
    let mut quaternion = Enclosure::unit_vector(&quaternion_times(q, lead))?;
    if quaternion[0].sign() == Some(Ordering::Less) {
        quaternion = quaternion.map(|component| -component);
    }
    if let Some(axis) = idle_axis {
        debug_assert!(quaternion[1 + axis].sign().is_none_or(Ordering::is_eq));
        quaternion[1 + axis] = Enclosure::int(0);
    }
    let [w, vector @ ..] = &quaternion;
    let sine = dot(vector, vector).sqrt();
    // An angle from 0 up to, but not including, 360.
    let angle_of = |y: &Enclosure, x: &Enclosure| {
        let angle = Enclosure::degrees(y, x)?;
        let negative = !rounding.figure(&angle)?.is_zero() && angle.sign()? == Ordering::Less;
        rounding.figure(&(angle + &Enclosure::int(if negative { 360 } else { 0 })))
    };
    let axis = if rounding.figure(&sine)?.is_zero() {
        from_fn(|i| Enclosure::int(i64::from(i == 2)))
    } else {
        Enclosure::unit_vector(vector)?
    };
    // With Φ = 0 or 180 only φ₁ ± φ₂ is determined, and φ₂ is taken as 0.
    let euler = if entries[2][..2].iter().all(Decimal::is_zero) {
        let tilt = if q[2][2].sign()? == Ordering::Less {
            180
        } else {
            0
        };
        [
            angle_of(&q[0][1], &q[0][0])?,
            rounding.figure(&Enclosure::int(tilt))?,
            Decimal::default(),
        ]
    } else {
        let tilt = angle_of(&dot(&q[2][..2], &q[2][..2]).sqrt(), &q[2][2])?;
        [
            angle_of(&q[2][0], &-q[2][1].clone())?,
            tilt,
            angle_of(&q[0][2], &q[1][2])?,
        ]
    };
    Some(Rotation {
        matrix: entries,
        axis: rounding.row(&axis)?,
        angle: rounding.figure(&Enclosure::degrees(&sine, w)?.times(2))?,
        quaternion: rounding.row(&quaternion)?,
        euler,
    })
}
