//! What the unit tests of several modules share.

use elasticity::fit::Problem;
use testing::Input;
pub use testing::number;

pub fn case(name: &str) -> Problem {
    let Input { hooke, hill } = Input::named(name);
    Problem::new(hooke, hill)
}
