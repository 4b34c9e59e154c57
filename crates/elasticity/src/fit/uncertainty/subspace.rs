//! Subspaces of a Euclidean space, by orthonormal bases.

use algebra::dot;

pub type Vector = Vec<f64>;

/// Beside vectors of length 1, what is shorter than this is rounding.
const NEGLIGIBLE: f64 = 1e-7;

pub fn length(v: &[f64]) -> f64 {
    dot(v, v).sqrt()
}

/// 0 stays 0, whatever the divisor.
pub fn over(v: &[f64], divisor: f64) -> Vector {
    v.iter()
        .map(|x| x / divisor.max(f64::MIN_POSITIVE))
        .collect()
}

/// Takes a unit vector's share out of `v`, and returns it.
pub fn remove(unit: &[f64], v: &mut [f64]) -> f64 {
    let share = dot(unit, v);
    v.iter_mut().zip(unit).for_each(|(x, u)| *x -= share * u);
    share
}

#[derive(Default)]
pub struct Subspace {
    pub basis: Vec<Vector>,
}

impl Subspace {
    /// By the Gram–Schmidt process, taking the longest vector that is left each time. None is much
    /// longer than 1.
    pub fn spanned_by(mut vectors: Vec<Vector>) -> Self {
        let mut space = Self::default();
        while let Some(longest) = vectors
            .iter()
            .max_by(|a, b| dot(a, a).total_cmp(&dot(b, b)))
        {
            let next = space.rest_of(longest.clone());
            if !length(&next).is_normal() || length(&next) < NEGLIGIBLE {
                break;
            }
            let unit = over(&next, length(&next));
            vectors
                .iter_mut()
                .for_each(|vector| _ = remove(&unit, vector));
            space.basis.push(unit);
        }
        space
    }

    /// The part of a vector that is at right angles to the subspace.
    pub fn rest_of(&self, mut v: Vector) -> Vector {
        self.basis.iter().for_each(|unit| _ = remove(unit, &mut v));
        v
    }
}
