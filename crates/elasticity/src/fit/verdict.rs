//! What kind of answer it is, and on what grounds. Every output says this, and takes it from here.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Verdict {
    pub nature: Nature,
    pub grounds: Grounds,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Nature {
    /// The nearest tensor is isotropic, and has no axes.
    Isotropic,
    /// The input has the symmetry, so the distance is 0.
    AlreadySymmetric,
    Unique,
    /// Finitely many different tensors are exactly as near.
    Tie,
    Continuum,
    /// A nearest tensor is flat in some direction, and was shown neither to be isolated nor to lie
    /// in a continuum.
    Undecided,
}

/// Why no other tensor is as near as those that are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Grounds {
    /// The class has no use for any anisotropic part of the input, and the harmonic decomposition
    /// is orthogonal.
    Decomposition,
    /// The distance is exactly 0.
    ZeroDistance,
    /// The axes are held, so the fit is an orthogonal projection.
    Projection,
    /// The critical points are isolated, and as many as there can be.
    Count,
    /// The certificate confines every tensor that is as near to a region in which each of these is
    /// alone.
    Certificate,
    /// The input has an axis of revolution. Modulo the turns about it, all the critical values are
    /// known, and just one is the best.
    Revolution,
    /// Gröbner bases modulo primes show no other critical point. This is no proof.
    Primes,
    /// The same, for the finitely many limits that are taken from curves of critical points.
    Limits,
    /// One of the proofs above holds, but of a logarithm that was rounded. Of the true one, only
    /// the distance is proved.
    RoundedLogarithm,
    /// A numerical search found no better fit. This is no proof.
    Search,
}

impl Verdict {
    /// Whether the minimisers, their number and all their digits are proved with no modular
    /// argument.
    pub fn is_proved(self) -> bool {
        !matches!(
            self.grounds,
            Grounds::Primes | Grounds::Limits | Grounds::RoundedLogarithm | Grounds::Search
        )
    }
}
