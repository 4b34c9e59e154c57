//! How far the axes turn along a series.

use std::collections::HashMap;

use elasticity::symmetry::Class;
use elasticity::tensor::Matrix3;

use super::fit::ClassFit;

/// The axes of the first sample that has any, in each class.
#[derive(Default)]
pub struct FirstAxes(HashMap<Class, Matrix3<f64>>);

impl FirstAxes {
    /// The angle from them to those of the next sample, in degrees, if its class has axes.
    pub fn drift<R>(&mut self, fit: &ClassFit<R>) -> Option<f64> {
        let axes = fit.usual_axes();
        fit.class
            .drift(self.0.entry(fit.class).or_insert(axes), &axes)
    }
}
