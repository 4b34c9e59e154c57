//! The properties against values from outside, and their proofs against the checker.

mod checker;
mod extremes;
mod figures;

use num_rational::BigRational;
use testing::{Input, number};

use super::{Options, Properties};
use crate::symmetry::Class;
use crate::tensor::{Voigt, map};

fn of_case(name: &str) -> Properties {
    Properties::new(&Input::named(name).hooke, &Options::default())
}

/// From the class's constants, by rows.
fn normal_form(class: Class, constants: &str) -> Voigt<BigRational> {
    let constants: Vec<BigRational> = constants.split(' ').map(number).collect();
    assert_eq!(constants.len(), class.constants().len());
    map(&class.doubled(&constants), |entry| entry / number("2"))
}

#[track_caller]
fn assert_near(actual: &[f64], expected: &[f64], tolerance: f64) {
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= tolerance;
    assert!(
        actual.len() == expected.len() && actual.iter().zip(expected).all(is_near),
        "{actual:?} is not {expected:?}"
    );
}
