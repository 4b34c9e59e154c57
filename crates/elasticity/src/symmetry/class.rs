//! The classes, their normal forms, and the projection onto each.

use std::sync::LazyLock;

use algebra::Ring;
use num_integer::Integer;
use serde::{Deserialize, Serialize};

use super::space::Space;
use crate::tensor::voigt::{self, MULTIPLICITY, place};
use crate::tensor::{Decomposition, Scaled, Voigt, map, matrix};

/// A symmetry class. Each includes the tensors of higher symmetry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Class {
    /// 2 constants.
    Isotropic,
    /// 3 constants.
    #[default]
    Cubic,
    /// 5 constants: transversely isotropic about e₃.
    Hexagonal,
    /// 6 constants, about e₃. A pair is not fitted to it.
    Tetragonal,
    /// 6 constants, about e₃. A pair is not fitted to it.
    Trigonal,
    /// 9 constants.
    Orthotropic,
    /// 13 constants, with the twofold axis along e₂.
    Monoclinic,
    /// 21 constants. Every tensor has it, and so is its own fit.
    Triclinic,
}

/// In a normal form, (C11 − C12)/2.
const HALF: i8 = 99;

/// The upper triangle of each normal form: 14 stands for C14, and −14 for its negative.
#[rustfmt::skip]
const NORMAL_FORMS: [[i8; 21]; 8] = [
    [11, 12, 12, 0, 0, 0,    11, 12, 0, 0, 0,     11, 0, 0, 0,    HALF, 0, 0,  HALF, 0,  HALF],
    [11, 12, 12, 0, 0, 0,    11, 12, 0, 0, 0,     11, 0, 0, 0,    44, 0, 0,    44, 0,    44],
    [11, 12, 13, 0, 0, 0,    11, 13, 0, 0, 0,     33, 0, 0, 0,    44, 0, 0,    44, 0,    HALF],
    [11, 12, 13, 0, 0, 0,    11, 13, 0, 0, 0,     33, 0, 0, 0,    44, 0, 0,    44, 0,    66],
    [11, 12, 13, 14, 0, 0,   11, 13, -14, 0, 0,   33, 0, 0, 0,    44, 0, 0,    44, 14,   HALF],
    [11, 12, 13, 0, 0, 0,    22, 23, 0, 0, 0,     33, 0, 0, 0,    44, 0, 0,    55, 0,    66],
    [11, 12, 13, 0, 15, 0,   22, 23, 0, 25, 0,    33, 0, 35, 0,   44, 0, 46,   55, 0,    66],
    [11, 12, 13, 14, 15, 16, 22, 23, 24, 25, 26,  33, 34, 35, 36, 44, 45, 46,  55, 56,   66],
];

/// The rows, columns and values of the entries that are not 0.
type Sparse = Vec<(usize, usize, i64)>;

/// The orthogonal projection onto a normal form is Σ `share`·⟨b, ·⟩·b / `denominator`, over an
/// orthogonal basis.
struct Projector {
    /// Each b, with its share.
    basis: Vec<(Sparse, i64)>,
    denominator: i64,
}

/// In the order of the variants.
static PROJECTORS: LazyLock<Vec<Projector>> = LazyLock::new(|| {
    let classes = Class::ALL.into_iter().chain([Class::Triclinic]);
    classes.map(Projector::new).collect()
});

impl Projector {
    /// By the Gram–Schmidt process, in integers.
    fn new(class: Class) -> Self {
        let count = class.constants().len();
        let mut basis: Vec<Voigt<i64>> = Vec::new();
        for constant in 0..count {
            let mut next = class.doubled(
                &(0..count)
                    .map(|k| i64::from(k == constant))
                    .collect::<Vec<_>>(),
            );
            for earlier in &basis {
                let (overlap, norm) =
                    (voigt::inner(earlier, &next), voigt::inner(earlier, earlier));
                next = matrix(|i, j| next[i][j] * norm - earlier[i][j] * overlap);
                let divisor = next
                    .as_flattened()
                    .iter()
                    .fold(0, |divisor, entry| entry.gcd(&divisor));
                next = map(&next, |entry| entry / divisor);
            }
            basis.push(next);
        }
        let denominator = basis
            .iter()
            .fold(1, |multiple, b| voigt::inner(b, b).lcm(&multiple));
        let sparse = |b: &Voigt<i64>| {
            let entries = (0..36)
                .map(|n| (n / 6, n % 6, b[n / 6][n % 6]))
                .filter(|entry| entry.2 != 0);
            (entries.collect(), denominator / voigt::inner(b, b))
        };
        Self {
            basis: basis.iter().map(sparse).collect(),
            denominator,
        }
    }
}

impl Class {
    /// As `--class` takes it.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Isotropic => "isotropic",
            Self::Cubic => "cubic",
            Self::Hexagonal => "hexagonal",
            Self::Tetragonal => "tetragonal",
            Self::Trigonal => "trigonal",
            Self::Orthotropic => "orthotropic",
            Self::Monoclinic => "monoclinic",
            Self::Triclinic => "triclinic",
        }
    }
}

// `nearcube` exports this type, and promises its users only the variants and `name`. Every other
// item, here and in `frame`, is for nearcube's own packages, and so is hidden.
impl Class {
    /// The classes that constrain a tensor: all but the triclinic. None comes before one of higher
    /// symmetry.
    #[doc(hidden)]
    pub const ALL: [Self; 7] = [
        Self::Isotropic,
        Self::Cubic,
        Self::Hexagonal,
        Self::Tetragonal,
        Self::Trigonal,
        Self::Orthotropic,
        Self::Monoclinic,
    ];

    /// The classes just above it in the lattice, which have more symmetry.
    #[doc(hidden)]
    pub fn parents(self) -> &'static [Self] {
        match self {
            Self::Isotropic => &[],
            Self::Cubic | Self::Hexagonal => &[Self::Isotropic],
            Self::Tetragonal | Self::Trigonal => &[Self::Cubic, Self::Hexagonal],
            Self::Orthotropic => &[Self::Tetragonal],
            Self::Monoclinic => &[Self::Orthotropic, Self::Trigonal],
            Self::Triclinic => &[Self::Monoclinic],
        }
    }

    /// Whether every tensor of the other class is one of this class too.
    #[doc(hidden)]
    pub fn includes(self, other: Self) -> bool {
        self == other || self.parents().iter().any(|parent| parent.includes(other))
    }

    /// Two tetragonal or trigonal tensors on one axis need not share their other axes, which is
    /// another problem.
    #[doc(hidden)]
    pub fn fits_pairs(self) -> bool {
        self.phase_order().is_none()
    }

    /// Its constants, and the angles that place its axes.
    #[doc(hidden)]
    pub fn free_parameters(self) -> usize {
        [2, 6, 7, 9, 9, 12, 15, 21][self as usize]
    }

    /// An isotropic or a triclinic tensor has its normal form in every frame.
    #[doc(hidden)]
    pub fn has_axes(self) -> bool {
        !matches!(self, Self::Isotropic | Self::Triclinic)
    }

    /// Whether different frames can give one tensor that is not isotropic.
    pub(crate) fn has_higher_classes(self) -> bool {
        self.includes(Self::Cubic) && self != Self::Cubic
    }

    /// Whether a whole circle of frames can: those of a hexagonal tensor, turned about its axis.
    pub(crate) fn holds_circles(self) -> bool {
        matches!(self, Self::Orthotropic | Self::Monoclinic)
    }

    /// The isotropic and the triclinic class have no axes to find, so any space would do for them.
    #[doc(hidden)]
    pub fn space(self) -> Space {
        match self {
            Self::Isotropic | Self::Cubic | Self::Orthotropic | Self::Triclinic => Space::Cubes,
            Self::Hexagonal | Self::Tetragonal | Self::Trigonal | Self::Monoclinic => Space::Axes,
        }
    }

    /// The row of the frame that holds the one axis of a class that has one. Mineral physics puts a
    /// twofold axis on e₂.
    #[doc(hidden)]
    pub fn chief_axis(self) -> usize {
        if self == Self::Monoclinic { 1 } else { 2 }
    }

    /// Where a turn about the chief axis changes the normal form: how many times as fast one of its
    /// parts turns.
    pub(crate) fn phase_order(self) -> Option<u8> {
        match self {
            Self::Trigonal => Some(3),
            Self::Tetragonal => Some(4),
            _ => None,
        }
    }

    /// The row of the frame about which any turn gives a normal form again, if there is just one.
    #[doc(hidden)]
    pub fn idle_axis(self) -> Option<usize> {
        matches!(self, Self::Hexagonal | Self::Monoclinic).then(|| self.chief_axis())
    }

    /// The part of a tensor of which the gain is a share.
    pub(crate) fn fitted_part(self, tensor: &Decomposition) -> Scaled {
        match self {
            Self::Isotropic => Scaled::default(),
            Self::Cubic => tensor.fourth_order.clone(),
            _ => tensor.anisotropic.clone(),
        }
    }

    /// The places of the independent constants in the normal form.
    #[doc(hidden)]
    pub fn constants(self) -> Vec<(usize, usize)> {
        let is_own = |&(i, j): &(usize, usize)| {
            NORMAL_FORMS[self as usize][place(i, j)] == (10 * i + j + 11) as i8
        };
        voigt::upper_triangle().filter(is_own).collect()
    }

    #[doc(hidden)]
    pub fn constants_of<T: Clone>(self, normal_form: &Voigt<T>) -> Vec<T> {
        self.constants()
            .into_iter()
            .map(|(i, j)| normal_form[i][j].clone())
            .collect()
    }

    /// Twice the normal form that has these constants.
    #[doc(hidden)]
    pub fn doubled<R: Ring>(self, constants: &[R]) -> Voigt<R> {
        let places = self.constants();
        matrix(|i, j| match NORMAL_FORMS[self as usize][place(i, j)] {
            HALF => constants[0].clone() - &constants[1],
            name => {
                let index = places
                    .iter()
                    .position(|&(k, l)| (10 * k + l + 11) as i8 == name.abs());
                index.map_or_else(
                    || R::int(0),
                    |index| constants[index].times(2 * i64::from(name.signum())),
                )
            }
        })
    }

    /// The projection of a tensor onto the normal form, as numerators and their denominator.
    #[doc(hidden)]
    pub fn project<R: Ring>(self, tensor: &Voigt<R>) -> (Voigt<R>, i64) {
        let Projector { basis, denominator } = &PROJECTORS[self as usize];
        let mut projection: Voigt<R> = matrix(|_, _| R::int(0));
        for (entries, share) in basis {
            let mut overlap = R::int(0);
            for &(i, j, b) in entries {
                overlap = overlap + &tensor[i][j].times(b * MULTIPLICITY[i] * MULTIPLICITY[j]);
            }
            for &(i, j, b) in entries {
                projection[i][j] = overlap.times(b * share) + &projection[i][j];
            }
        }
        (projection, *denominator)
    }

    /// The class of a tensor that has this class's normal form in just these frames, each counted
    /// once. `are_square` is whether the chief axes of the first two are at right angles.
    pub(crate) fn with_frames(self, count: usize, are_square: bool) -> Self {
        match (self, count) {
            (Self::Tetragonal, 3)
            | (Self::Trigonal | Self::Orthotropic, 4)
            | (Self::Monoclinic, 9) => Self::Cubic,
            (Self::Orthotropic, 2) | (Self::Monoclinic, 5) => Self::Tetragonal,
            (Self::Monoclinic, 3) if are_square => Self::Orthotropic,
            (Self::Monoclinic, 3) => Self::Trigonal,
            _ => self,
        }
    }
}
