//! Errors and whole series, through the command.

mod common;

use common::{PLAIN, nearcube};
use serde_json::Value;

const TABLE: &str = "T (K),C11,err,C12,err,C13,err,C33,err,C44,err,C66,err
300,168,2,121,2,120,2,169,2,75,1,76,1
400,16x,2,120,2,119,2,165,2,73,1,73,1
500,160,2,119,2,110,2,185,2,70,1,60,1
";

#[test]
fn the_isotropic_error_bars_are_those_of_its_formula() {
    // μ = (C11 + C22 + C33 − C12 − C13 − C23 + 3·(C44 + C55 + C66))/15, and C11 = λ + 2μ has the
    // weights 3, 2 and 4.
    let known = &nearcube(
        &[PLAIN, "--class", "isotropic", "--sigma", "5", "--json"],
        "",
    )
    .json()["uncertainty"];
    assert!((known["normal_form"]["c11"].as_f64().unwrap() - 87f64.sqrt() / 3.0).abs() < 1e-8);
    assert_eq!(
        (&known["degrees_of_freedom"], &known["axes_degrees"]),
        (&Value::from(19), &Value::Null)
    );
}

#[test]
fn sigma_is_a_number_a_percentage_or_a_file() {
    let chi_squared = |sigma: &str, input: &str| {
        nearcube(&[PLAIN, "--sigma", sigma, "--json"], input).json()["uncertainty"]["chi_squared"]
            .as_f64()
            .unwrap()
    };
    assert!((chi_squared("1", "") / chi_squared("2", "") - 4.0).abs() < 1e-8);
    assert!((chi_squared("-", &"2 2 2 2 2 2\n".repeat(6)) - chi_squared("2", "")).abs() < 1e-6);
    let hundredths = include_str!("data/read/plain.txt")
        .replace('-', "")
        .replace(' ', "e-2 ")
        .replace('\n', "e-2\n");
    assert!((chi_squared("1%", "") / chi_squared("-", &hundredths) - 1.0).abs() < 1e-8);
    for (sigma, cause) in [("-1", "negative"), ("two", "no number or percentage")] {
        let run = nearcube(&[PLAIN, "--sigma", sigma], "");
        assert!(
            run.status == 1 && run.out.is_empty() && run.err.contains(cause),
            "{}",
            run.err
        );
    }
}

#[test]
fn errors_for_only_some_constants_cost_the_error_bars_but_not_the_answer() {
    let run = nearcube(&["--json"], "C11 = 168(2), C12 = 121(3), C44 = 75");
    assert!(
        run.json().get("uncertainty").is_none() && run.err.contains("but not for C44"),
        "{}",
        run.err
    );
}

#[test]
fn a_link_holds_the_errors() {
    let link = nearcube(&["--link"], TABLE).out;
    assert_eq!(link, include_str!("data/stored/link-2-errors.txt"));
    assert_eq!(
        nearcube(&["--json"], &link).json()["uncertainty"],
        nearcube(&["--json"], TABLE).json()["uncertainty"]
    );
}

#[test]
fn every_block_has_a_line_and_a_bad_one_loses_no_other() {
    let run = nearcube(&["--all-blocks", "--jsonl"], TABLE);
    let lines: Vec<Value> = run
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        (run.status, lines.len(), &lines[2]["label"]),
        (1, 3, &Value::from("T (K) = 500"))
    );
    assert!(lines[1]["error"].as_str().unwrap().contains("16x"));
    assert_eq!(
        [0, 2].map(|n| lines[n]["uncertainty"]["verdict"].as_str().unwrap()),
        ["compatible", "rejected"]
    );
}

#[test]
fn the_drift_is_the_turn_since_the_first_sample() {
    // A turn by θ about e₃ multiplies (C11 − C12 − 2·C66)/4 + i·C16 by e^(4iθ): here 4θ =
    // 2·atan(3/4).
    let text =
        "C11 C12 C13 C33 C44 C66 C16\n270 90 100 260 180 170 -30\n270 90 100 260 180 170 30\n";
    let run = nearcube(&["--all-blocks", "--survey", "--jsonl"], text);
    let second: Value = serde_json::from_str(run.out.lines().nth(1).unwrap()).unwrap();
    assert!(
        (second["drift_degrees"]["cubic"].as_f64().unwrap() - 0.75f64.atan().to_degrees() / 2.0)
            .abs()
            < 1e-6
    );
}

#[test]
fn the_report_and_the_table_read_as_recorded() {
    let [report, table] = [
        &["--block", "1"][..],
        &["--all-blocks", "--survey", "--digits", "3"],
    ]
    .map(|flags| nearcube(flags, TABLE).out);
    let start = report.find("Within the errors").unwrap();
    insta::assert_snapshot!(format!(
        "{}\n{table}",
        &report[start..report.find("Real critical").unwrap()]
    ));
}
