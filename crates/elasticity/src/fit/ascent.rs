//! The way to a local maximum of a smooth function of the frame, in floating point.

use nalgebra::{Matrix3 as Dense, Vector3};

use crate::tensor::Matrix3;
use crate::tensor::rotation::{about, product};

const MAX_STEPS: usize = 80;

/// A climb is given up if the height to reach is this many times farther than a step promises, and
/// the damping has fallen to where that promise means something.
const HOPELESS: f64 = 300.0;
const SLIGHT_DAMPING: f64 = 0.02;

/// The function near one frame, as that turns about its own axes.
pub struct Local {
    pub height: f64,
    pub slopes: Vector3<f64>,
    /// Minus the Hessian.
    pub stiffness: Dense<f64>,
}

/// A function whose values and derivatives are of the order of 1.
pub trait Terrain {
    fn near(&self, frame: &Matrix3<f64>) -> Local;

    /// A step that promises no more than this is the last.
    fn resolution(&self, _height: f64) -> f64 {
        1e-24
    }

    /// Newton's method over the rotations, damped as by Levenberg and Marquardt. It gives the top
    /// and its height, or stops short of a top that is plainly below the `record`.
    fn climb(&self, mut frame: Matrix3<f64>, record: f64) -> (f64, Matrix3<f64>) {
        let (mut here, mut damping) = (self.near(&frame), 1.0);
        for _ in 0..MAX_STEPS {
            let Some(factor) = (here.stiffness + Dense::identity() * damping).cholesky() else {
                damping *= 4.0;
                continue;
            };
            let step = factor.solve(&here.slopes);
            let (next, promise) = (product(&about(step.into()), &frame), step.dot(&here.slopes));
            let resolution = self.resolution(here.height);
            if promise < resolution {
                return (here.height, next);
            }
            let rounding = resolution.max(1e-14 * here.height.abs());
            if damping < SLIGHT_DAMPING && here.height + HOPELESS * (promise + rounding) < record {
                break;
            }
            // Near the top the height is level to rounding, while the axes still improve.
            let there = self.near(&next);
            if there.height >= here.height - rounding {
                (frame, here, damping) = (next, there, damping / 8.0);
            } else {
                damping *= 16.0;
            }
        }
        (here.height, frame)
    }
}
