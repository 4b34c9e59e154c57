mod cases;
mod classes;
mod grounds;
mod guards;
mod paper;
mod properties;
mod verdicts;

use num_rational::BigRational;

use super::{Problem, Solution};
use crate::symmetry::Class;
use crate::tensor::{Voigt, matrix};
use crate::testing::{number, solved};

fn fitted(problem: &Problem, class: Class) -> Solution {
    solved(&problem.clone().with_class(class).unwrap())
}

fn named(name: &str) -> Class {
    Class::ALL
        .into_iter()
        .find(|class| class.name() == name)
        .unwrap()
}

/// From named constants.
fn written(hooke: &str, hill: Option<(&str, &str)>) -> Problem {
    Problem::new(
        tensor(hooke),
        hill.map(|(hill, weight)| (tensor(hill), number(weight))),
    )
}

/// From a list such as `C11 = C22 = 160, C12 = 90`. What it leaves out is 0.
fn tensor(list: &str) -> Voigt<BigRational> {
    matrix(|i, j| {
        let name = format!("{}{} =", i.min(j) + 1, i.max(j) + 1);
        let item = list.split(',').find(|item| item.contains(&name));
        number(item.map_or("0", |item| item.rsplit("= ").next().unwrap()))
    })
}
