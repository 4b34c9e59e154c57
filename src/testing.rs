//! What the unit tests of several modules share.

use elasticity::fit::{Problem, Solution, solve};
use testing::Input;
pub use testing::number;

pub fn case(name: &str) -> Problem {
    let Input { hooke, hill } = Input::named(name);
    Problem::new(hooke, hill)
}

pub fn solved(problem: &Problem) -> Solution {
    solve(problem, 22, &mut |_| ()).unwrap().0
}
