//! The independent checker, on sound proofs and on forged ones.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use testing::{Input, data};

use super::{normal_form, of_case};
use crate::properties::extremes::proof_at_level;
use crate::properties::{Options, Proof, Properties, Property, Side};
use crate::symmetry::Class;

/// What it says is proved, or why it rejects the file.
fn check(file: &Value) -> Result<String, String> {
    let mut checker = Command::new("python3")
        .arg(data("../../www/check_certificate.py"))
        .arg("/dev/stdin")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let text = file.to_string();
    checker
        .stdin
        .take()
        .unwrap()
        .write_all(text.as_bytes())
        .unwrap();
    let output = checker.wait_with_output().unwrap();
    if output.status.success() {
        Ok(String::from_utf8(output.stdout).unwrap())
    } else {
        Err(String::from_utf8(output.stderr).unwrap())
    }
}

fn alone(proof: &Proof) -> Value {
    json!({"version": 3, "properties": [proof]})
}

#[test]
fn sound_proofs_pass_beside_a_distance() {
    let stored = std::fs::read(data("stored/certificate-2.json")).unwrap();
    let mut file: Value = serde_json::from_slice(&stored).unwrap();
    let unstable = normal_form(Class::Cubic, "100 120 50");
    file["version"] = json!(3);
    file["properties"] = json!([
        of_case("paper-in-pascal").proof,
        of_case("isotropic").proof,
        Properties::new(&unstable, &Options::default()).proof,
    ]);
    let said = check(&file).unwrap();
    for words in [
        "Both bounds hold",
        "least Poisson's ratio <= -0.400199",
        "It is not stable",
    ] {
        assert!(said.contains(words), "{said}");
    }

    file["distance_squared_at_most"] = json!("0");
    assert!(check(&file).unwrap_err().contains("farther"));
}

#[test]
fn proofs_of_the_second_level_pass_and_are_tight() {
    let mut proof = of_case("paper-single").proof;
    let stiffness = Input::named("paper-single").hooke;
    proof.extremes.retain(|first| first.side == Side::Min);
    for extreme in &mut proof.extremes {
        *extreme = proof_at_level(&stiffness, extreme.property, extreme.side, 2);
        let [low, high] = [&extreme.at_least, &extreme.at_most].map(|x| x.parse::<f64>().unwrap());
        assert!(high - low < 1e-6 * high.abs(), "{:?}", extreme.property);
    }
    check(&alone(&proof)).unwrap();
}

#[test]
fn forged_proofs_are_rejected() {
    let mut proof = of_case("paper-single").proof;
    proof
        .extremes
        .retain(|extreme| (extreme.property, extreme.side) == (Property::Poisson, Side::Min));
    let sound = alone(&proof);
    check(&sound).unwrap();

    let forgeries = [
        ("extremes/0/at_least", json!("-0.4001995"), "do not prove"),
        ("extremes/0/at_most", json!("-0.4001996"), "does not attain"),
        ("extremes/0/trial", json!("-0.354"), "do not prove"),
        ("extremes/0/constant", json!("-1"), "do not prove"),
        ("extremes/0/multipliers/0", json!("1"), "do not prove"),
        ("extremes/0/squares", json!([]), "do not prove"),
        ("extremes/0/scale", json!("-1"), "out of range"),
        ("extremes/0/level", json!(0), "out of range"),
        ("extremes/0/side", json!("max"), "do not prove"),
        ("extremes/0/property", json!("hardness"), "not known"),
        ("extremes/0/direction", json!(["0", "0", "0"]), "is 0"),
        ("extremes/0/second_direction/0", json!("1"), "right angles"),
        ("stiffness/3/3", json!("500"), "Poisson's ratio"),
        ("stiffness/0/1", json!("1"), "not symmetric"),
        ("stiffness/3/3", json!("-1"), "stability"),
        ("stable", json!(false), "stability"),
    ];
    for (place, value, cause) in forgeries {
        let mut forged = sound.clone();
        *forged
            .pointer_mut(&format!("/properties/0/{place}"))
            .unwrap() = value;
        let said = check(&forged).unwrap_err();
        assert!(
            said.starts_with("REJECTED") && said.contains(cause),
            "{place}: {said}"
        );
    }
    assert!(check(&json!({"version": 3, "properties": []})).is_err());
}
