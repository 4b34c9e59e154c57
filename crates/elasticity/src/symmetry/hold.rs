//! What of a fit's frame is given beforehand, and so is not searched for.

use algebra::{over_common_denominator, primitive};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::class::Class;
use super::space::Space;
use crate::tensor::rotation::{IDENTITY, normalised};
use crate::tensor::{Matrix3, Voigt};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Hold {
    #[default]
    Nothing,
    /// The chief axis of a class that has one, in integers that are not all 0.
    Axis([BigInt; 3]),
    /// The axes are those of the input.
    Frame,
}

impl Hold {
    /// Along a direction that is not 0.
    pub fn axis(direction: &[BigRational; 3]) -> Self {
        let shortest = primitive(&over_common_denominator(direction.iter()).0);
        Self::Axis(std::array::from_fn(|k| shortest[k].clone()))
    }

    /// A class with three axes has no one axis to hold.
    pub fn suits(&self, class: Class) -> bool {
        !matches!(self, Self::Axis(_)) || !class.has_axes() || class.space() == Space::Axes
    }

    /// Whether the fit may still turn about one of its own axes.
    pub(crate) fn lets_turn(&self, class: Class, axis: usize) -> bool {
        match self {
            Self::Nothing => true,
            Self::Axis(_) => axis == class.chief_axis(),
            Self::Frame => false,
        }
    }

    /// Q in floats, unless it is to be searched for. `tensor` is as for [`Class::frame_at`].
    pub(crate) fn frame(&self, class: Class, tensor: &Voigt<f64>) -> Option<Matrix3<f64>> {
        match self {
            Self::Nothing => None,
            Self::Axis(axis) if class.has_axes() => {
                let largest = axis.iter().map(Signed::abs).max()?;
                let share = |x: &BigInt| BigRational::new_raw(x.clone(), largest.clone()).to_f64();
                let floats = axis.each_ref().map(|x| share(x).unwrap_or_default());
                Some(class.frame_at(&normalised(floats), tensor))
            }
            _ => Some(IDENTITY),
        }
    }
}
