//! What the tests of every package share: the data in `tests/data`, and seeded property tests.
//!
//! It knows none of the other packages, so that a value from here comes from outside the code under
//! test.

use std::path::{Path, PathBuf};
use std::{array, fs};

use num_rational::BigRational;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// A Voigt matrix.
pub type Matrix = [[BigRational; 6]; 6];

/// The exact value of a fraction, or of a decimal with or without an exponent.
pub fn number(text: &str) -> BigRational {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: BigRational = format!("{whole}{decimals}").parse().expect(text);
    let exponent = exponent.parse::<i32>().expect(text) - decimals.len() as i32;
    digits * BigRational::from_integer(10.into()).pow(exponent)
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2022),
        failure_persistence: None,
        max_shrink_iters: 20,
        ..Config::default()
    }
}

fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The path of a file or a folder in `tests/data`.
pub fn data(path: &str) -> PathBuf {
    checkout().join("tests/data").join(path)
}

/// A file of other people's data, which is kept beside the checkout. A test that needs one is
/// marked as ignored, and `scripts/test` includes it where the folder is there.
pub fn shared(path: &str) -> Vec<u8> {
    fs::read(checkout().join("../shared").join(path)).expect(path)
}

/// The inputs of `cases.json`, with their reference answers.
pub fn cases() -> Vec<Value> {
    serde_json::from_slice(&fs::read(data("cases.json")).unwrap()).unwrap()
}

/// The tensors of one case.
pub struct Input {
    /// The stiffness.
    pub hooke: Matrix,
    /// The Hill tensor of a pair, with its weight.
    pub hill: Option<(Matrix, BigRational)>,
}

impl Input {
    /// Of an item of [`cases`].
    pub fn of(case: &Value) -> Self {
        let weight = || number(case["weight"].as_str().unwrap());
        Self {
            hooke: matrix(&case["hooke"]),
            hill: case.get("hill").map(|hill| (matrix(hill), weight())),
        }
    }

    /// Of the case that has this name.
    pub fn named(name: &str) -> Self {
        Self::of(
            cases()
                .iter()
                .find(|case| case["name"] == name)
                .expect(name),
        )
    }
}

fn matrix(rows: &Value) -> Matrix {
    array::from_fn(|i| {
        let row: Vec<&str> = rows[i].as_str().unwrap().split_whitespace().collect();
        array::from_fn(|j| number(row[j]))
    })
}
