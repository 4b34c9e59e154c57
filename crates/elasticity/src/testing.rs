//! What the unit tests of several modules share.

use algebra::{Decimal, power_of_ten};
use num_rational::BigRational;
use num_traits::Signed;
use serde_json::Value;
use testing::Input;
pub use testing::{cases, number, seeded, shared};

use crate::fit::{Problem, Solution, solve};

pub fn problem_of(case: &Value) -> Problem {
    let Input { hooke, hill } = Input::of(case);
    Problem::new(hooke, hill)
}

pub fn case(name: &str) -> Problem {
    let Input { hooke, hill } = Input::named(name);
    Problem::new(hooke, hill)
}

pub fn solved(problem: &Problem) -> Solution {
    solve(problem, 22, &mut |_| ()).unwrap().0
}

/// Whether `actual` agrees with `expected` to so many significant digits.
pub fn agrees(actual: &Decimal, expected: &BigRational, digits: i64) -> bool {
    (actual.to_rational() - expected).abs() <= expected.abs() * power_of_ten(-digits)
}
