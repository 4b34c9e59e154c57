//! The way to a local maximum of a smooth function of the frame, in floating point.

use nalgebra::{Matrix3 as Dense, Vector3};

use crate::tensor::Matrix3;
use crate::tensor::rotation::{about, product};

const MAX_STEPS: usize = 80;

/// A function whose values and derivatives are of the order of 1.
pub trait Terrain {
    fn height(&self, frame: &Matrix3<f64>) -> f64;

    /// The gradient and minus the Hessian, as the frame turns about its own axes.
    fn slopes(&self, frame: &Matrix3<f64>) -> (Vector3<f64>, Dense<f64>);

    /// A step that promises no more than this is the last.
    fn resolution(&self, _height: f64) -> f64 {
        1e-24
    }

    /// Newton's method over the rotations, damped as by Levenberg and Marquardt.
    fn climb(&self, mut frame: Matrix3<f64>) -> Matrix3<f64> {
        let (mut height, mut damping) = (self.height(&frame), 1.0);
        let (mut slopes, mut stiffness) = self.slopes(&frame);
        for _ in 0..MAX_STEPS {
            let Some(factor) = (stiffness + Dense::identity() * damping).cholesky() else {
                damping *= 4.0;
                continue;
            };
            let step = factor.solve(&slopes);
            let next = product(&about(step.into()), &frame);
            // Near the top the height is level to rounding, while the axes still improve.
            let next_height = self.height(&next);
            let resolution = self.resolution(height);
            if next_height >= height - resolution.max(1e-14 * height.abs()) {
                (frame, height, damping) = (next, next_height, damping / 8.0);
                if step.dot(&slopes) < resolution {
                    break;
                }
                (slopes, stiffness) = self.slopes(&frame);
            } else if step.dot(&slopes) < resolution {
                break;
            } else {
                damping *= 16.0;
            }
        }
        frame
    }
}
