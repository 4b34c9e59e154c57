//! Checks a reading against what solids are like. It changes no number.

use std::ops::RangeInclusive;

use algebra::{Definiteness, definiteness, over_common_denominator};
use elasticity::tensor::{Voigt, map, matrix};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::account::{Account, Topic};
use super::scale::Scale;
use crate::candidate::{Candidate, Content, Origin, Sourced};
use crate::choices::{Kind, Question, Refusal};

/// In GPa, the largest constant of a solid: from a soft polymer to a diamond under pressure.
const USUAL: RangeInclusive<f64> = 0.05..=2000.0;

/// Beyond a gel and beyond anything at all: a factor that leads here was meant the other way round.
const CONCEIVABLE: RangeInclusive<f64> = 1e-7..=1e6;

const COUPLINGS: [(usize, usize); 3] = [(0, 1), (0, 2), (1, 2)];

fn origin(account: &Account, topic: Topic) -> Option<&Origin> {
    account
        .facts
        .iter()
        .find(|fact| fact.topic == topic)
        .map(|fact| &fact.origin)
}

/// A word or a letter alone does not make a compliance of numbers that have the signs of a
/// stiffness.
pub fn check_compliance(
    compliance: &Voigt<BigRational>,
    candidate: &Candidate,
    scale: &Scale,
    account: &Account,
) -> Result<(), Refusal> {
    let has_its_unit = scale
        .kind()
        .is_some_and(|kind| kind.value == Kind::Compliance);
    let has_stiff_signs = COUPLINGS
        .iter()
        .all(|&(i, j)| compliance[i][j].is_positive());
    match origin(account, Topic::Kind) {
        Some(Origin::Stated(line))
            if has_stiff_signs && !has_its_unit && candidate.program.is_none() =>
        {
            let signs = "S12, S13 and S23 would all be positive, as in a stiffness";
            Err(Question::Kind.because(format!("Line {line} speaks of a compliance, but {signs}.")))
        }
        _ => Ok(()),
    }
}

pub fn check_unit_of_stiffness(scale: &Scale, account: &Account) -> Result<(), Refusal> {
    match (origin(account, Topic::Kind), scale.kind()) {
        (
            Some(Origin::Stated(line)),
            Some(Sourced {
                value: Kind::Compliance,
                origin,
            }),
        ) => Err(Question::Kind.because(format!(
            "The unit, {origin}, is that of a compliance, but line {line} speaks of a stiffness."
        ))),
        _ => Ok(()),
    }
}

pub fn check(
    stiffness: &Voigt<BigRational>,
    candidate: &Candidate,
    scale: &Scale,
    account: &mut Account,
) -> Result<(), Refusal> {
    let estimate: Voigt<f64> = map(stiffness, |entry| entry.to_f64().unwrap_or_default());
    let is_kind_assumed = origin(account, Topic::Kind) == Some(&Origin::Assumed);
    if is_kind_assumed
        && COUPLINGS
            .iter()
            .all(|&(i, j)| stiffness[i][j].is_negative())
        && stiffness[0][0].is_positive()
    {
        let signs = "C12, C13 and C23 are all negative, as in a compliance";
        // A stiffness may have these signs, but hardly with the size of a compliance too.
        if largest(&estimate) < 1.0 && account.unit().is_none() && is_positive_definite(stiffness) {
            account.choices.kind = None;
            return Err(Question::Kind.because(format!(
                "{signs}, and the numbers are as small as those of one."
            )));
        }
        account.notice(format!("{signs}. The text was read as a stiffness."));
    }
    if !is_positive_definite(stiffness) {
        account.notice(format!(
            "As read, the stiffness is not positive definite: {}.",
            cause_of_instability(&estimate, candidate)
        ));
    }
    if origin(account, Topic::Order) == Some(&Origin::Assumed) && has_shears_out_of_order(&estimate)
    {
        account.notice(
            "C44 is (C11 − C12)/2 and C55 = C66, as when the xy shear comes first. The standard \
             order was assumed.",
        );
    }
    if origin(account, Topic::Notation) == Some(&Origin::Assumed)
        && candidate.program.is_none()
        && has_doubled_basal_shear(&estimate)
    {
        account.notice(
            "C66 is C11 − C12, as it is in Kelvin's or Mandel's notation for a hexagonal or \
             isotropic solid. Voigt's was assumed.",
        );
    }
    if account.unit().is_none() && candidate.program.is_none() && is_like_a_plate(&estimate) {
        account.notice(
            "Only C45 and the like couple the shears, as in a plate's ABD matrix, which is no \
             elasticity tensor.",
        );
    }
    if account.unit().is_some() {
        check_size(&estimate, candidate, scale, account)?;
    }
    Ok(())
}

fn largest(c: &Voigt<f64>) -> f64 {
    c.iter()
        .flatten()
        .fold(0.0, |largest, entry| entry.abs().max(largest))
}

/// Whether it has the pattern of a symmetric laminate's ABD matrix. A solid whose shears are
/// coupled, as D12 couples two bendings, has them coupled to its stretches too.
fn is_like_a_plate(c: &Voigt<f64>) -> bool {
    let coupling = |i: usize, j: usize| c[i][j] / (c[i][i] * c[j][j]).sqrt();
    coupling(3, 4) > 0.01 && (0..3).all(|i| (3..6).all(|j| coupling(i, j).abs() < 1e-6))
}

fn is_positive_definite(stiffness: &Voigt<BigRational>) -> bool {
    let (entries, _) = over_common_denominator(stiffness.iter().flatten());
    definiteness::<6>(matrix(|i, j| entries[6 * i + j].clone())) == Definiteness::Positive
}

fn cause_of_instability(c: &Voigt<f64>, candidate: &Candidate) -> &'static str {
    if (0..6).all(|i| c[i][i] <= 0.0) {
        "it may be one contribution to a stiffness, or have the opposite sign"
    } else if matches!(candidate.content, Content::List(_)) {
        "the list may fill the other triangle"
    } else {
        "unless the solid is unstable, a number is mistyped or in the wrong place"
    }
}

/// Whether it is hexagonal about e₃, but for the order of its shears.
fn has_shears_out_of_order(c: &Voigt<f64>) -> bool {
    let is_near = |a: f64, b: f64| (a - b).abs() <= 0.005 * a.abs();
    let basal_shear = (c[0][0] - c[0][1]) / 2.0;
    is_near(c[0][0], c[1][1])
        && is_near(c[3][3], basal_shear)
        && is_near(c[4][4], c[5][5])
        && !is_near(c[3][3], c[5][5])
}

fn has_doubled_basal_shear(c: &Voigt<f64>) -> bool {
    let is_near = |a: f64, b: f64| (a - b).abs() <= 0.002 * a.abs();
    is_near(c[0][0], c[1][1]) && is_near(c[5][5], c[0][0] - c[0][1])
}

fn check_size(
    c: &Voigt<f64>,
    candidate: &Candidate,
    scale: &Scale,
    account: &mut Account,
) -> Result<(), Refusal> {
    let largest = largest(c);
    let size = format!("the largest constant is about {largest:.1e} GPa");
    if !CONCEIVABLE.contains(&largest) && scale.has_unconfirmed_factor() {
        // The unit is open again.
        account.choices.unit = None;
        let line = candidate.lines.first;
        return Err(Question::Unit.because(format!(
            "With its factor and its unit, the block from line {line} is like no solid: {size}."
        )));
    }
    if largest > *USUAL.end() {
        account.notice(format!(
            "As read, {size}, far above what solids have: the unit may be wrong, or a factor \
             misplaced."
        ));
    } else if largest < *USUAL.start() {
        account.notice(format!(
            "As read, {size}, far below most solids: this may be a compliance, or a factor may be \
             lost."
        ));
    }
    Ok(())
}
