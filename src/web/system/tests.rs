//! The download, given to msolve, for crystals in their standard frame.

use std::process::Command;
use std::{env, fs};

use algebra::Univariate;
use elasticity::fit::{self, Completeness, Problem};
use elasticity::symmetry::{Class, Space};
use elasticity::tensor::{Matrix3, Voigt, map, matrix};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde_json::Value;

use super::System;
use crate::testing::number;

// Upper triangles, rounded to whole GPa.
const QUARTZ: &str = "87 7 12 -18 0 0  87 12 18 0 0  107 0 0 0  58 0 0  58 -18  40";
const TITANIUM: &str = "162 92 69 0 0 0  162 69 0 0 0  181 0 0 0  47 0 0  47 0  35";
const OLIVINE: &str = "320 68 72 0 0 0  197 77 0 0 0  234 0 0 0  64 0 0  77 0  79";
const COPPER: &str = "168 121 121 0 0 0  168 121 0 0 0  168 0 0 0  75 0 0  75 0  75";
const RUTILE: &str = "268 175 147 0 0 0  268 147 0 0 0  484 0 0 0  124 0 0  124 0  190";
const DIOPSIDE: &str = "223 77 81 0 17 0  171 57 0 7 0  235 0 43 0  74 0 7  67 0  66";
/// Constructed, and orthotropic.
const HILL: &str = "5 -2 -3 0 0 0  6 -4 0 0 0  7 0 0 0  3 0 0  4 0  6";

fn tensor(triangle: &str) -> Voigt<BigRational> {
    let entries: Vec<&str> = triangle.split_whitespace().collect();
    matrix(|i, j| {
        let (row, column) = (i.min(j), i.max(j));
        number(entries[row * (11 - row) / 2 + column])
    })
}

/// One item of msolve's output, as JSON: `3/2` and `3/2^4` are numbers, and a name is null.
fn as_json(item: &str) -> String {
    let (fraction, power) = item.split_once("/2^").unwrap_or((item, "0"));
    let power_of_two = BigInt::from(1) << power.parse::<usize>().unwrap();
    let fraction = fraction.parse::<BigRational>().ok();
    let value = fraction.and_then(|fraction| (fraction / power_of_two).to_f64());
    Value::from(value).to_string()
}

/// What msolve prints, with its parametrisation.
fn msolve(file: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("nearcube.ms");
    fs::write(&path, file).unwrap();
    let output = Command::new(env::var_os("MSOLVE").expect("MSOLVE names the program"))
        .args(["-P", "1", "-f"])
        .arg(path)
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");

    let text = String::from_utf8(output.stdout).unwrap();
    let text = text.replace([' ', '\n', ':'], "");
    let mut json = String::new();
    for piece in text.split_inclusive(['[', ']', ',']) {
        let (item, mark) = piece.split_at(piece.len() - 1);
        if !item.is_empty() {
            json += &as_json(item);
        }
        json += mark;
    }
    serde_json::from_str(&json).expect(&text)
}

/// The parameters of U = 20·Σ a⊗a⊗a⊗a − 12·1⊙1, where a runs over the axes.
fn cube(axes: &Matrix3<f64>) -> Vec<f64> {
    let moment = |indices: [usize; 4]| -> f64 {
        let product = |axis: &[f64; 3]| indices.iter().map(|&i| axis[i - 1]).product::<f64>();
        20.0 * axes.iter().map(product).sum::<f64>()
    };
    let shears = [
        [1, 1, 2, 3],
        [2, 2, 2, 3],
        [2, 2, 1, 3],
        [3, 3, 1, 3],
        [3, 3, 1, 2],
        [1, 1, 1, 2],
    ];
    let lambdas = [[2, 2, 3, 3], [1, 1, 3, 3], [1, 1, 2, 2]];
    let shears = shears.map(|indices| -moment(indices));
    let lambdas = lambdas.map(|indices| 4.0 - moment(indices));
    [&shears[..], &lambdas].concat()
}

/// Whether the unknowns stand for these axes.
fn gives(class: Class, unknowns: &[f64], axes: &Matrix3<f64>) -> bool {
    let are_near = |ours: &[f64]| ours.iter().zip(unknowns).all(|(a, b)| (a - b).abs() < 1e-6);
    match class.space() {
        Space::Cubes => are_near(&cube(axes)),
        Space::Axes => {
            let axis = axes[class.chief_axis()];
            let length: f64 = axis.iter().zip(unknowns).map(|(a, b)| a * b).sum();
            are_near(&axis.map(|component| component * length))
        }
    }
}

/// Holds the download to what the page says of it, and tells whether it is deformed.
fn check(name: &str, tensors: Problem, class: Class) -> bool {
    let case = format!("{name} as {}", class.name());
    let problem = tensors.with_class(class).unwrap();
    let (solution, _) = fit::solve(&problem, 12, &mut |_| ()).unwrap();
    let system = System::new(&problem, &Univariate::default()).unwrap();
    let is_deformed = solution.evidence.completeness == Completeness::Limits;
    assert_eq!(system.written.is_deformed(), is_deformed, "{case}");

    let mut output = msolve(&system.msolve());
    if is_deformed {
        assert_eq!(output[0], 1.0, "{case} has infinitely many solutions");
        output = msolve(&format!(
            "{},\n1000000000000*eps-1\n",
            system.msolve().trim_end()
        ));
    } else {
        let degree_of_eliminant = &output[1][5][1][0][0];
        assert_eq!(
            *degree_of_eliminant, solution.evidence.solutions as f64,
            "{case}"
        );
    }
    assert_eq!(output[0], 0.0, "{case} has finitely many solutions");

    let real: Vec<Vec<[f64; 2]>> = serde_json::from_value(output[2][1].clone()).expect(&case);
    let axes = map(&solution.fits[0].rotation.matrix, algebra::Decimal::to_f64);
    let is_the_fit = |intervals: &Vec<[f64; 2]>| {
        let frame = intervals.iter().skip(usize::from(is_deformed));
        let unknowns: Vec<f64> = frame.map(|interval| interval[0]).collect();
        gives(class, &unknowns, &axes)
    };
    assert!(
        real.iter().any(is_the_fit),
        "{case}: {axes:?} is not in {real:?}"
    );
    is_deformed
}

#[test]
#[ignore = "needs msolve"]
fn msolve_finds_the_stated_count_and_the_fit_in_each_download() {
    let crystals = [
        ("quartz", QUARTZ, Class::Trigonal),
        ("quartz", QUARTZ, Class::Monoclinic),
        ("olivine", OLIVINE, Class::Orthotropic),
        ("olivine", OLIVINE, Class::Hexagonal),
        ("olivine", OLIVINE, Class::Cubic),
        ("copper", COPPER, Class::Cubic),
        ("rutile", RUTILE, Class::Tetragonal),
        ("diopside", DIOPSIDE, Class::Monoclinic),
    ];
    for (name, triangle, class) in crystals {
        assert!(
            !check(name, Problem::new(tensor(triangle), None), class),
            "{name}"
        );
    }
    for class in [Class::Cubic, Class::Hexagonal] {
        let pair = Problem::new(tensor(OLIVINE), Some((tensor(HILL), number("100"))));
        assert!(!check("a pair", pair, class));
    }
}

#[test]
#[ignore = "needs msolve"]
fn msolve_nears_the_fit_in_a_deformed_download_as_epsilon_is_made_small() {
    for class in [Class::Hexagonal, Class::Cubic] {
        assert!(check(
            "titanium",
            Problem::new(tensor(TITANIUM), None),
            class
        ));
    }
}
