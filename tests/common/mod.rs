//! Runs the built command.
#![allow(dead_code, reason = "each test program uses a part")]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const PLAIN: &str = "tests/data/read/plain.txt";

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn json(&self) -> Value {
        assert_eq!(self.status, 0, "{}", self.err);
        serde_json::from_str(&self.out).unwrap()
    }
}

pub fn run(program: &str, arguments: &[&str], input: &str) -> Run {
    let mut command = Command::new(program);
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A program that refuses its arguments never reads.
    child.stdin.take().unwrap().write_all(input.as_bytes()).ok();
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run {
        status: output.status.code().unwrap(),
        out,
        err,
    }
}

pub fn nearcube(arguments: &[&str], input: &str) -> Run {
    run(env!("CARGO_BIN_EXE_nearcube"), arguments, input)
}

/// The Hooke or Hill tensor of a case, as text.
pub fn tensor(name: &str, key: &str) -> String {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/cases.json")).unwrap();
    let rows = cases.iter().find(|case| case["name"] == name).unwrap()[key]
        .as_array()
        .unwrap();
    rows.iter()
        .map(|row| row.as_str().unwrap())
        .collect::<Vec<_>>()
        .join("\n")
}

/// Runs the independent checker.
pub fn check(certificate: &str) -> Run {
    run(
        "python3",
        &["www/check_certificate.py", "/dev/stdin"],
        certificate,
    )
}

/// The one that the command writes.
pub fn certificate(arguments: &[&str], input: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("certificate.json");
    assert_eq!(
        nearcube(
            &[arguments, &["--certificate", path.to_str().unwrap()]].concat(),
            input
        )
        .status,
        0
    );
    std::fs::read_to_string(path).unwrap()
}

/// All the numbers of a figure, a list or a matrix.
pub fn floats(value: &Value) -> Vec<f64> {
    match value.as_array() {
        Some(items) => items.iter().flat_map(floats).collect(),
        None => vec![
            value
                .as_f64()
                .unwrap_or_else(|| panic!("{value} is no number")),
        ],
    }
}

#[track_caller]
pub fn assert_near(found: &Value, expected: &Value, tolerance: f64) {
    let (a, b) = (floats(found), floats(expected));
    let agree = a.len() == b.len() && a.iter().zip(&b).all(|(x, y)| (x - y).abs() <= tolerance);
    assert!(agree, "{found} is not {expected}");
}
