//! The figures that are the cubic paper's own: invariants, moduli along the cube's axes, and Hill's
//! constants.

use std::cmp::Ordering::{self, Equal, Greater};

use algebra::{Decimal, Enclosure, Fault, Polynomial, Ring};
use num_bigint::BigInt;
use num_rational::BigRational;

use super::metric::Metric;
use super::problem::Problem;
use super::rounding::Rounding;
use super::solution::{CubicFigures, HillConstants, Invariants, Moduli};
use crate::symmetry::orbit::NORM_SQUARED;
use crate::symmetry::{Class, cubic};
use crate::tensor::{Harmonic, Part, Voigt};

/// A normal form, with its anisotropic part apart, since that may be far smaller than the rest.
pub struct NormalForm {
    pub whole: Voigt<Enclosure>,
    pub anisotropic: Voigt<Enclosure>,
}

/// The exact signs that decide which figures of one cubic tensor exist, and whether it is stable.
#[derive(Clone, Copy, Debug)]
pub struct Signs {
    delta: Ordering,
    /// Of C11 − C12, C11 + C12, C11 + 2·C12 and C44.
    difference: Ordering,
    total: Ordering,
    bulk: Ordering,
    shear: Ordering,
}

impl Signs {
    pub fn resists_shear(self) -> bool {
        self.difference == Greater && self.shear == Greater
    }

    pub fn is_stable(self) -> bool {
        self.resists_shear() && self.bulk == Greater
    }
}

/// δ as a linear form in U, and what to multiply that by.
pub fn delta(part: &Part) -> (Polynomial, BigRational) {
    let harmonic = &part.decomposition.fourth_order;
    (
        cubic::amplitude(&harmonic.integers),
        &harmonic.unit / BigInt::from(NORM_SQUARED),
    )
}

/// Those of each tensor of a cubic problem, given the `sign` of any polynomial at the fit. Another
/// class has none.
pub fn signs(
    problem: &Problem,
    mut sign: impl FnMut(&Polynomial) -> Result<Ordering, Fault>,
) -> Result<Vec<Signs>, Fault> {
    let of_part = |part: &Part| {
        let ((form, unit), zero) = (delta(part), BigRational::int(0));
        // The sign of c + n·δ.
        let mut sign = |c: &BigRational, n: i64| {
            sign(
                &(form.scaled(&(unit.numer() * c.denom() * n))
                    + &(c.numer() * unit.denom()).into()),
            )
        };
        let (lambda, mu) = (&part.decomposition.lambda, &part.decomposition.mu);
        if problem.metric().transforms() {
            // The stiffness is then positive definite. Inversion swaps which shear is the stiffer.
            let delta = sign(
                &zero,
                if problem.metric() == Metric::Log {
                    1
                } else {
                    -1
                },
            )?;
            return Ok(Signs {
                delta,
                difference: Greater,
                total: Greater,
                bulk: Greater,
                shear: Greater,
            });
        }
        Ok(Signs {
            delta: sign(&zero, 1)?,
            difference: sign(mu, 6)?,
            total: sign(&(lambda + mu), 2)?,
            bulk: (lambda.times(3) + mu.times(2)).cmp(&zero),
            shear: sign(mu, -4)?,
        })
    };
    problem
        .parts()
        .iter()
        .filter(|_| problem.class() == Class::Cubic)
        .map(of_part)
        .collect()
}

/// H = δ·U.
pub fn harmonic_part(
    part: &Part,
    u: &Harmonic<Enclosure>,
    rounding: Rounding,
) -> Option<Harmonic<Decimal>> {
    let (form, unit) = delta(part);
    let delta = form.at(u) * &rounding.enclose(&unit);
    rounding.row(&u.each_ref().map(|x| x.clone() * &delta))
}

/// `None` if the precision is not enough.
pub fn figures(forms: &[NormalForm], signs: &[Signs], rounding: Rounding) -> Option<CubicFigures> {
    // Outer `None`: too imprecise. Inner `None`: undefined.
    let ratio = |numerator: Enclosure, denominator: &Enclosure, sign: Ordering| match sign {
        Equal => Some(None),
        _ => rounding.figure(&numerator.over(denominator)?).map(Some),
    };
    // The normal form of U has 8 as its first entry.
    let delta = |(form, signs): (&NormalForm, &Signs)| match signs.delta {
        Equal => Enclosure::int(0),
        _ => form.anisotropic[0][0].clone().shifted(-3),
    };
    let deltas: Vec<Enclosure> = forms.iter().zip(signs).map(delta).collect();
    let invariants = |delta: &Enclosure| {
        let j2 = delta.square().times(NORM_SQUARED);
        Some(Invariants {
            j3: rounding.sharp(&(j2.times(4) * delta))?,
            j2: rounding.sharp(&j2)?,
            delta: rounding.sharp(delta)?,
        })
    };
    let constants =
        |form: &NormalForm| [(0, 0), (0, 1), (3, 3)].map(|(i, j)| form.whole[i][j].clone());

    let [c11, c12, c44] = constants(&forms[0]);
    let (difference, total) = (c11.clone() - &c12, c11 + &c12);
    let moduli = Moduli {
        young: ratio(
            difference.clone() * &(total.clone() + &c12),
            &total,
            signs[0].total,
        )?,
        poisson: ratio(c12, &total, signs[0].total)?,
        zener: ratio(c44.times(2), &difference, signs[0].difference)?,
    };
    let hill = match forms.get(1).map(constants) {
        None => None,
        Some([f11, f12, f44]) => Some(HillConstants {
            k: ratio(deltas[1].clone(), &deltas[0], signs[0].delta)?,
            c: rounding.figure(&(f11.clone() - &f12).times(2).over(&Enclosure::int(3))?)?,
            l: ratio(f44.times(3), &(f11 - &f12), signs[1].difference)?,
        }),
    };
    Some(CubicFigures {
        invariants: deltas.iter().map(invariants).collect::<Option<_>>()?,
        moduli,
        hill,
    })
}
