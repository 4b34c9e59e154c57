//! The answer. Every [`Decimal`] in it is correct to the digits asked for; every `f64` is for
//! pictures and advice.

use algebra::Decimal;
use serde::{Deserialize, Serialize};

use super::bounds::Bounds;
use super::verdict::Verdict;
use crate::symmetry::Class;
use crate::tensor::{Harmonic, Matrix3, Voigt};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    /// The significant digits asked for. Figures carry a few more.
    pub digits: usize,
    pub distance: Decimal,
    pub relative_distance: Decimal,
    /// On the least distance.
    pub bounds: Bounds,
    pub isotropic_distance: Decimal,
    pub relative_isotropic_distance: Decimal,
    pub verdict: Verdict,
    /// One for each nearest tensor, least rotation first; of a continuum, one member. Never empty.
    pub fits: Vec<Fit>,
    /// Of a continuum that is shown to be one.
    pub circle: Option<Circle>,
    /// Nearest first. The first ones are those of `fits`, in their order.
    pub critical_points: Vec<CriticalPoint>,
    /// Of a Hooke tensor that is positive definite.
    pub input_averages: Option<Averages>,
    pub warnings: Vec<Warning>,
    pub evidence: Evidence,
}

/// Every frame that a turn about the axis reaches from the one shown is exactly as near.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Circle {
    pub axis: [Decimal; 3],
    /// Whether the normal form changes on the way. If not, the tensor only turns.
    pub constants_change: bool,
}

/// A nearest tensor, or pair.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    /// The class that was asked for, or a higher one that the fit is known to have.
    pub class: Class,
    /// The Hooke tensor, then the Hill tensor if there is one.
    pub tensors: Vec<FittedTensor>,
    /// Where the cubic class was asked for.
    pub cubic: Option<CubicFigures>,
    /// These two need a positive definite fit, and the first an orthotropic or a higher class.
    pub engineering: Option<EngineeringConstants>,
    pub averages: Option<Averages>,
    pub rotation: Rotation,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FittedTensor {
    /// In the frame of the input.
    pub nearest: Voigt<Decimal>,
    pub normal_form: Voigt<Decimal>,
    /// The measured tensor, turned into the axes of the normal form and otherwise unchanged.
    pub input_in_axes: Voigt<Decimal>,
}

/// Along the axes of the normal form: E1, E2, E3; ν12, ν13, ν23; G12, G13, G23.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EngineeringConstants {
    pub young: [Decimal; 3],
    pub poisson: [Decimal; 3],
    pub shear: [Decimal; 3],
}

/// The moduli of a polycrystal with no texture: Voigt's, Reuss's and Hill's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Averages {
    pub bulk: [Decimal; 3],
    pub shear: [Decimal; 3],
    pub universal_anisotropy: Decimal,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CubicFigures {
    /// For each tensor.
    pub invariants: Vec<Invariants>,
    pub moduli: Moduli,
    pub hill: Option<HillConstants>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Invariants {
    pub j2: Decimal,
    pub j3: Decimal,
    /// δ = J₃/4J₂, and 0 for an isotropic tensor.
    pub delta: Decimal,
}

/// Along the cube's axes; `None` where the formula divides by 0. The shear modulus G is C44.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moduli {
    pub young: Option<Decimal>,
    pub poisson: Option<Decimal>,
    pub zener: Option<Decimal>,
}

/// K = k·H, C = 2(F11 − F12)/3 and L = 3·F44/(F11 − F12); `None` where the formula divides by 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HillConstants {
    pub k: Option<Decimal>,
    pub c: Decimal,
    pub l: Option<Decimal>,
}

/// The rotation Q whose rows are the axes of the normal form, four ways. Angles are in degrees.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rotation {
    pub matrix: Matrix3<Decimal>,
    pub axis: [Decimal; 3],
    pub angle: Decimal,
    /// (w, x, y, z).
    pub quaternion: [Decimal; 4],
    /// Bunge's (φ₁, Φ, φ₂), with Q as the orientation matrix.
    pub euler: [Decimal; 3],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CriticalPoint {
    pub distance: Decimal,
    pub kind: Kind,
    /// For the cubic class, the harmonic part H of the Hooke tensor.
    pub harmonic: Option<Harmonic<Decimal>>,
    /// Whether it is shown to be one of a curve of critical points.
    pub on_curve: bool,
    pub axes: Matrix3<f64>,
}

/// How the distance behaves as the axes turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Minimum,
    Saddle,
    Maximum,
    /// Second derivatives do not decide.
    Degenerate,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Warning {
    InputNotPositive,
    NearestNotPositive,
    YieldNotConvex,
    /// An estimate: rounding in the input could make the minimum at this distance the nearest.
    CloseRunnerUp(Decimal),
    /// An estimate: rounding in the input could turn the axes by this many degrees.
    FlatMinimum(f64),
    /// The Hooke (0) or the Hill (1) tensor has only this share of the weighted anisotropy. At the
    /// `balanced` weight it would have half.
    Outweighed {
        part: usize,
        share: f64,
        balanced: Decimal,
    },
}

/// What the answer rests on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evidence {
    pub completeness: Completeness,
    /// Distinct complex solutions, all verified.
    pub solutions: usize,
    pub basis_size: usize,
    /// The length of the eliminant's longest coefficient.
    pub bits: u64,
}

/// Why no critical point is missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Completeness {
    /// No system was solved: the gain is the same in every frame, the axes are held, or the search
    /// was numerical.
    Trivial,
    /// Proved: they are isolated, and as many as Bézout's theorem allows.
    Counted,
    /// Not proved: a Gröbner basis modulo a prime leaves room for no more.
    Modular,
    /// As `Modular`, for the finitely many limits taken from an infinite critical set.
    Limits,
}
