//! Completes a short list of constants by the symmetry that it implies.

use algebra::Ring;
use elasticity::symmetry::Class;
use elasticity::tensor::voigt::{place, upper_triangle};
use elasticity::tensor::{Voigt, matrix};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use serde::{Deserialize, Serialize};

use crate::choices::{Choice, Question, Refusal};

/// Components of the tensor, by their [`place`].
pub type Known = [Option<BigRational>; 21];

/// The constants that no symmetry makes 0, with their Voigt indices as two digits.
const MAIN: [i8; 9] = [11, 12, 13, 22, 23, 33, 44, 55, 66];

/// A symmetry with its chief axis along e₃.
struct Pattern {
    /// Constants that are equal, or opposite where the second is negative.
    equal: &'static [[i8; 2]],
    /// The constants beyond [`MAIN`] that need not be 0.
    others: &'static [i8],
    /// Whether C66 = (C11 − C12)/2.
    isotropic_plane: bool,
}

fn pattern(symmetry: Class) -> Pattern {
    const CUBIC: &[[i8; 2]] = &[
        [11, 22],
        [11, 33],
        [12, 13],
        [12, 23],
        [44, 55],
        [44, 66],
        [55, 66],
    ];
    const AXIAL: &[[i8; 2]] = &[
        [11, 22],
        [13, 23],
        [44, 55],
        [16, -26],
        [14, -24],
        [14, 56],
        [15, -25],
        [25, 46],
    ];
    let (equal, others, isotropic_plane): (_, &[i8], _) = match symmetry {
        Class::Isotropic => (CUBIC, &[], true),
        Class::Cubic => (CUBIC, &[], false),
        Class::Hexagonal => (AXIAL, &[], true),
        Class::Tetragonal => (AXIAL, &[16, 26], false),
        Class::Trigonal => (AXIAL, &[14, 24, 56, 15, 25, 46], true),
        Class::Orthotropic => (&[][..], &[], false),
        Class::Monoclinic => (&[][..], &[16, 26, 36, 45], false),
        Class::Triclinic => (
            &[][..],
            &[14, 15, 16, 24, 25, 26, 34, 35, 36, 45, 46, 56],
            false,
        ),
    };
    Pattern {
        equal,
        others,
        isotropic_plane,
    }
}

/// The tensor of this symmetry with the known constants, its axes renamed `turns` times in a cycle.
fn completed(known: &Known, symmetry: Class, turns: usize) -> Option<Voigt<BigRational>> {
    let Pattern {
        equal,
        others,
        isotropic_plane,
    } = pattern(symmetry);
    let turned = |index: usize| index / 3 * 3 + (index + turns) % 3;
    let at = |name: i8| {
        place(
            turned(name.unsigned_abs() as usize / 10 - 1),
            turned(name.unsigned_abs() as usize % 10 - 1),
        )
    };
    let allowed: Vec<usize> = MAIN.iter().chain(others).map(|&name| at(name)).collect();
    (0..21)
        .all(|n| allowed.contains(&n) || known[n].as_ref().is_none_or(Zero::is_zero))
        .then_some(())?;

    let (mut c, short) = (
        known.clone(),
        MAIN.iter().any(|&name| known[at(name)].is_none()),
    );
    for _ in 0..3 {
        for &[a, b] in equal {
            let signed = |x: &BigRational| x.times(b.signum().into());
            match (&c[at(a)], &c[at(b)]) {
                (Some(x), Some(y)) if signed(x) != *y => return None,
                (Some(x), None) => c[at(b)] = Some(signed(x)),
                (None, Some(y)) => c[at(a)] = Some(signed(y)),
                _ => {}
            }
        }
        match [11, 12, 66].map(|name| c[at(name)].clone()) {
            _ if !isotropic_plane => {}
            [Some(c11), Some(c12), given] => {
                // A list often gives C66 as well, rounded.
                let c66 = (c11 - c12) / BigRational::int(2);
                let rounding = if short && symmetry != Class::Isotropic {
                    c66.abs() / BigRational::int(100)
                } else {
                    BigRational::zero()
                };
                given
                    .is_none_or(|given| (given - &c66).abs() <= rounding)
                    .then_some(())?;
                c[at(66)] = Some(c66);
            }
            [Some(c11), None, Some(c66)] => c[at(12)] = Some(c11 - c66.times(2)),
            [None, Some(c12), Some(c66)] => c[at(11)] = Some(c12 + c66.times(2)),
            _ => {}
        }
    }
    MAIN.iter()
        .all(|&name| c[at(name)].is_some())
        .then(|| matrix(|i, j| c[place(i, j)].clone().unwrap_or_default()))
}

/// A symmetry that gives the constants which a list leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Completion {
    pub symmetry: Class,
    /// Its chief axis is e₃, e₁ or e₂, for 0, 1 or 2.
    pub turns: usize,
}

impl Completion {
    /// The first way in which a symmetry completes the known constants, if it gives this tensor.
    pub fn giving(tensor: &Voigt<BigRational>, known: &Known, symmetry: Class) -> Option<Self> {
        let turns =
            (0..3).find(|&turns| completed(known, symmetry, turns).as_ref() == Some(tensor))?;
        Some(Self { symmetry, turns })
    }

    /// The tensor in which one of the `given` places holds 1, and the others 0, if there is one.
    pub fn of_unit(self, given: &[usize], one: usize) -> Option<Voigt<BigRational>> {
        let value = |n: usize| {
            if n == one {
                BigRational::one()
            } else {
                BigRational::zero()
            }
        };
        completed(
            &std::array::from_fn(|n| given.contains(&n).then(|| value(n))),
            self.symmetry,
            self.turns,
        )
    }

    /// The known places, less those that the earlier ones determine.
    pub fn independent(self, known: &Known) -> Vec<usize> {
        let mut places: Vec<usize> = (0..21).filter(|&n| known[n].is_some()).collect();
        for index in (0..places.len()).rev() {
            if self.of_unit(&places, places[index]).is_none() {
                places.remove(index);
            }
        }
        places
    }
}

/// Says so, if a tensor about e₃ lacks the C66 that its symmetry needs.
pub fn basal_mismatch(
    tensor: &Voigt<BigRational>,
    symmetry: Class,
    letter: char,
) -> Option<String> {
    let needed = (&tensor[0][0] - &tensor[0][1]) / BigRational::int(2);
    let is_about_e3 = tensor[0][0] == tensor[1][1]
        && tensor[3][3] == tensor[4][4]
        && tensor[0][2] == tensor[1][2];
    (matches!(symmetry, Class::Hexagonal | Class::Trigonal)
        && is_about_e3
        && tensor[5][5] != needed)
        .then(|| {
            let relation = if letter == 'S' {
                "2(S11 − S12)".into()
            } else {
                format!("({letter}11 − {letter}12)/2")
            };
            format!(
                "{letter}66 is not {relation}, which {} symmetry needs.",
                symmetry.name()
            )
        })
}

/// The whole tensor and its symmetry. `letter` names the constants in a message.
pub fn complete(
    known: &Known,
    chosen: Option<Class>,
    letter: char,
) -> Result<(Voigt<BigRational>, Class), Refusal> {
    let fit = |symmetry: Class| {
        Some((
            (0..3).find_map(|turns| completed(known, symmetry, turns))?,
            symmetry,
        ))
    };
    // With C66 left as it is given, where the symmetry would fix it.
    let loose_fit = |symmetry: Class| {
        let (mut others, c66) = (known.clone(), place(5, 5));
        let given = others[c66]
            .take()
            .filter(|_| matches!(symmetry, Class::Hexagonal | Class::Trigonal))?;
        let mut tensor = completed(&others, symmetry, 0)?;
        tensor[5][5] = given;
        Some((tensor, symmetry))
    };
    let mut fits: Vec<(Voigt<BigRational>, Class)> = Vec::new();
    // Any list is triclinic if the rest is 0, which only a user can say.
    for candidate in Class::all()
        .into_iter()
        .filter(|&symmetry| symmetry != Class::Triclinic)
        .filter_map(fit)
    {
        if fits.iter().all(|other| other.0 != candidate.0) {
            fits.push(candidate);
        }
    }
    let names = |given: bool| {
        let places = upper_triangle().filter(|&(i, j)| known[place(i, j)].is_some() == given);
        places
            .map(|(i, j)| format!("{letter}{}{}", i + 1, j + 1))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let options: Vec<Class> = fits.iter().map(|fit| fit.1).collect();
    match (chosen, options.len()) {
        (Some(symmetry), _) => fit(symmetry)
            .or_else(|| loose_fit(symmetry))
            .ok_or_else(|| {
                format!(
                    "The constants {} do not make a {} tensor.",
                    names(true),
                    symmetry.name()
                )
                .into()
            }),
        (None, 1) => Ok(fits.remove(0)),
        (None, 0) if let Some((tensor, symmetry)) = loose_fit(Class::Trigonal) => {
            let mismatch = basal_mismatch(&tensor, symmetry, letter).unwrap_or_default();
            let message = format!(
                "{mismatch} Correct it, or choose that symmetry to complete the other constants \
                 by it."
            );
            Err(Question::Symmetry(vec![symmetry]).because(message))
        }
        (None, 0) if fit(Class::Triclinic).is_some() => {
            Err(Question::Symmetry(vec![Class::Triclinic]).because(format!(
                "No symmetry gives the missing constants: {}. Add them, or choose triclinic to \
                 take them as 0.",
                names(false)
            )))
        }
        (None, 0) => Err(format!(
            "The constants {} are too few for any symmetry that they fit. Add the others.",
            names(true)
        )
        .into()),
        _ => {
            let list = options
                .iter()
                .map(|symmetry| symmetry.name())
                .collect::<Vec<_>>()
                .join(" or ");
            Err(Question::Symmetry(options).because(format!(
                "The constants {} fit more than one symmetry: {list}.",
                names(true)
            )))
        }
    }
}
