//! The two halves of a matrix, made one: mirrored where one is missing, and averaged where they
//! differ.

use algebra::Ring;
use elasticity::tensor::Voigt;
use elasticity::tensor::voigt::{place, upper_triangle};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::account::Account;
use crate::candidate::Entry;
use crate::choices::{Order, Question, Refusal};
use crate::completion::Known;
use crate::number;

/// A value with its row and column, and the entry that it comes from.
pub type Value<'a> = (usize, usize, BigRational, &'a Entry);

type Halves = Voigt<Option<BigRational>>;

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    upper_triangle().filter(|(i, j)| i != j)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubled {
    Columns,
    Rows,
}

/// Whether the couplings of stretches and shears are, in one half, twice those in the other.
pub fn are_doubled(values: &[Value<'_>], Order(order): Order) -> Option<Doubled> {
    let mut given: Voigt<Option<f64>> = Voigt::default();
    for (i, j, value, _) in values {
        given[order[*i]][order[*j]] = value.to_f64();
    }
    let couplings = pairs()
        .filter(|&(i, j)| i < 3 && j >= 3)
        .map(|(i, j)| given[i][j].zip(given[j][i]));
    let couplings: Vec<(f64, f64)> = couplings.collect::<Option<_>>()?;
    let largest = couplings
        .iter()
        .map(|(a, b)| a.abs().max(b.abs()))
        .fold(0.0, f64::max);
    // Below a thousandth of C11, a coupling may be noise.
    let is_plain = largest > given[0][0]?.abs() / 1000.0;
    let is_twice = |a: f64, b: f64| is_plain && (a - 2.0 * b).abs() <= largest / 50.0;
    if couplings
        .iter()
        .all(|&(upper, lower)| is_twice(upper, lower))
    {
        Some(Doubled::Columns)
    } else {
        couplings
            .iter()
            .all(|&(upper, lower)| is_twice(lower, upper))
            .then_some(Doubled::Rows)
    }
}

/// The upper triangle in the order written. `letter` names the entries in a message.
pub fn joined(
    values: &[Value<'_>],
    order: Order,
    letter: char,
    account: &mut Account,
) -> Result<Known, Refusal> {
    if let Some(doubled) = are_doubled(values, order).filter(|_| !account.choices.symmetrise) {
        let (these, those) = if doubled == Doubled::Columns {
            ("columns", "rows")
        } else {
            ("rows", "columns")
        };
        account.choices.notation = None;
        return Err(Question::Notation.because(format!(
            "The shear {these} are twice the shear {those}, as in a matrix for tensor strains: \
             its notation is “tensor”. Averaging the halves would give a wrong answer."
        )));
    }
    let mut given = Halves::default();
    for (i, j, value, entry) in values {
        if given[*i][*j]
            .replace(value.clone())
            .is_some_and(|earlier| earlier != *value)
        {
            return Err(format!(
                "{} is given a second time, with another value.",
                entry.location()
            )
            .into());
        }
    }
    if values.len() == 36 {
        drop_a_half_of_zeros(&mut given, account);
    }
    check_symmetry(&given, letter, account)?;

    let mut known = Known::default();
    for (i, j) in upper_triangle() {
        known[place(i, j)] = match (&given[i][j], &given[j][i]) {
            (Some(a), Some(b)) if a != b => Some((a + b) / BigRational::int(2)),
            (a, b) => a.clone().or(b.clone()),
        };
    }
    Ok(known)
}

fn drop_a_half_of_zeros(given: &mut Halves, account: &mut Account) {
    let is_zero = |(i, j): (usize, usize)| given[i][j].as_ref().is_some_and(Zero::is_zero);
    let (upper_zero, lower_zero) = (pairs().all(is_zero), pairs().all(|(i, j)| is_zero((j, i))));
    if upper_zero != lower_zero {
        let half = if upper_zero { "upper" } else { "lower" };
        account.notice(format!(
            "The {half} triangle is all 0, so it was filled from the other."
        ));
        pairs().for_each(|(i, j)| {
            if upper_zero {
                given[i][j] = None;
            } else {
                given[j][i] = None;
            }
        });
    }
}

/// Halves that differ by up to 1% of the largest entry are averaged without asking.
fn check_symmetry(given: &Halves, letter: char, account: &mut Account) -> Result<(), Refusal> {
    let differences = pairs()
        .filter_map(|(i, j)| Some(((given[i][j].as_ref()? - given[j][i].as_ref()?).abs(), i, j)));
    let worst = differences.reduce(|worst, next| if next.0 > worst.0 { next } else { worst });
    let Some((difference, i, j)) = worst.filter(|worst| !worst.0.is_zero()) else {
        return Ok(());
    };

    let entry = |i: usize, j: usize| {
        format!(
            "{letter}{}{} = {}",
            i + 1,
            j + 1,
            given[i][j].as_ref().map(number::write).unwrap_or_default()
        )
    };
    let pair = format!("{} but {}", entry(i, j), entry(j, i));
    let largest = given
        .iter()
        .flatten()
        .flatten()
        .map(Signed::abs)
        .max()
        .unwrap_or_default();
    if difference.times(100) > largest && !account.choices.symmetrise {
        return Err(Question::Symmetrise.because(format!(
            "{pair}. The matrix must be symmetric: correct one of them, or average them."
        )));
    }
    account.notice(format!(
        "The matrix is not symmetric, and was averaged with its transpose. The worst pair: {pair}."
    ));
    Ok(())
}
