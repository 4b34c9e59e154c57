mod errors;
mod formats;
mod headings;
mod layouts;
mod properties;
mod rows;
mod samples;
mod tables;
mod unclaimed;

use std::fmt::Write;
use std::fs;

use algebra::{Ring, power_of_ten};
use elasticity::symmetry::Class;
use elasticity::tensor::voigt::{cubic, place, upper_triangle};
use elasticity::tensor::{Voigt, map, matrix};
use num_rational::BigRational;
use num_traits::Signed;
use testing::{number, seeded, shared};

use super::*;
use crate::{Form, Role, Unit, form, link, number};

type Tensor = Voigt<BigRational>;

const PLAIN: &str = include_str!("../../../../../tests/data/read/plain.txt");

fn superalloy() -> Tensor {
    testing::Input::named("paper-single").hooke
}

#[track_caller]
fn with(text: &str, choices: Choices) -> Tensor {
    read(text, Role::Hooke, choices)
        .tensor
        .unwrap_or_else(|refusal| panic!("{}\n{text}", refusal.message))
}

#[track_caller]
fn tensor(text: &str) -> Tensor {
    with(text, Choices::default())
}

#[track_caller]
fn refusal(text: &str) -> Refusal {
    read(text, Role::Hooke, Choices::default())
        .tensor
        .expect_err(text)
}

fn samples(folder: &str) -> Vec<(String, String)> {
    let paths = fs::read_dir(testing::data(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut samples: Vec<_> = paths
        .map(|path| {
            (
                path.file_name().unwrap().to_str().unwrap().to_owned(),
                decode(fs::read(path).unwrap()).unwrap(),
            )
        })
        .collect();
    samples.sort();
    samples
}

fn is_near(a: &Tensor, b: &Tensor, exponent: i64) -> bool {
    a.iter()
        .flatten()
        .zip(b.iter().flatten())
        .all(|(a, b)| (a - b).abs() < power_of_ten(exponent))
}

/// The superalloy with each entry, and then each row, rewritten.
fn rewritten(
    entry: impl Fn(&str) -> String,
    between: &str,
    row: impl Fn(usize, String) -> String,
) -> String {
    PLAIN
        .lines()
        .enumerate()
        .map(|(i, line)| {
            row(
                i,
                line.split(' ')
                    .map(&entry)
                    .collect::<Vec<_>>()
                    .join(between),
            )
        })
        .collect()
}

#[track_caller]
fn account(text: &str) -> Account {
    read(text, Role::Hooke, Choices::default()).account
}

/// The superalloy's rows, with each number times 10^`exponent`.
fn shifted(exponent: i64) -> String {
    rewritten(
        |x| number::write(&(number(x) * power_of_ten(exponent))),
        " ",
        |_, row| row + "\n",
    )
}

fn copper() -> Tensor {
    cubic(
        &number("168.5"),
        &number("121"),
        &number("75"),
        &number("0"),
    )
}
