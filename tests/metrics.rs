//! The other metrics, the fit that is weighted by the errors, and the pair for sheet metal.

mod common;

use std::path::Path;

use common::{PLAIN, assert_near, certificate, check, floats, nearcube};
use serde_json::{Value, json};

const TITANIUM: &str = "C11 = 160.5 ± 0.5, C22 = 175 ± 15, C33 = 181 ± 0.5, C12 = 90 ± 0.5, \
                        C13 = 66 ± 0.5, C23 = 66 ± 0.5, C44 = 46.5 ± 0.5, C55 = 46.5 ± 0.5, C66 = 35.2 ± 0.5";
const COPPER: &str = "C11 = 168, C12 = 121, C44 = 75";
const COMPUTED_COPPER: &str = "tests/data/hard/dft-cu.txt";
/// A wood, whose rolling shear modulus is far below all the others.
const WOOD: &str = "C11 = 0.9, C22 = 0.7, C33 = 16, C12 = 0.3, C13 = 0.5, C23 = 0.4, C44 = 0.7, C55 = 0.7, C66 = 0.04";

fn answer(flags: &[&str], text: &str) -> Value {
    nearcube(&[flags, &["--json"]].concat(), text).json()
}

/// The answer with `text` as the file of the last flag.
fn with_file(flags: &[&str], file: &str, text: &str) -> common::Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file.txt");
    std::fs::write(&path, file).unwrap();
    nearcube(&[flags, &[path.to_str().unwrap(), "--json"]].concat(), text)
}

#[track_caller]
fn assert_agrees(found: &Value, expected: &Value) {
    assert_near(found, expected, 1e-6 * floats(expected)[0]);
}

#[test]
fn the_superalloy_has_its_reference_fits_by_both_routes() {
    let all: Value = serde_json::from_str(include_str!("data/properties.json")).unwrap();
    for metric in ["stiffness", "compliance", "log"] {
        let survey = answer(&[PLAIN, "--survey", "--metric", metric], "");
        for (class, expected) in all["paper-single"][metric].as_object().unwrap() {
            let exact = answer(&[PLAIN, "--class", class, "--metric", metric], "");
            for fit in [&exact, &survey["classes"][class]] {
                assert_agrees(&fit["distance"], &expected["distance"]);
                assert_agrees(&fit["energy_ratios"], &expected["energy_ratios"]);
            }
            assert_eq!(
                (&exact["metric"], &exact["input"][0][0]),
                (&json!(metric), &json!(243))
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared/real"]
fn the_real_tensors_have_their_reference_fits() {
    let read = |name: &str| -> Value {
        serde_json::from_slice(&std::fs::read(Path::new("../shared/real").join(name)).unwrap())
            .unwrap()
    };
    let (tensors, references, mut count) = (read("tensors.json"), read("properties.json"), 0);
    for tensor in tensors.as_array().unwrap() {
        let rows: Vec<&str> = tensor["hooke"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row.as_str().unwrap())
            .collect();
        for metric in ["compliance", "log"] {
            let Some(fits) = references[tensor["name"].as_str().unwrap()][metric].as_object()
            else {
                continue;
            };
            let survey = answer(&["--survey", "--metric", metric], &rows.join("\n"));
            let scale = floats(&survey["classes"]["isotropic"]["distance"])[0];
            for (class, expected) in fits {
                assert_near(
                    &survey["classes"][class]["distance"],
                    &expected["distance"],
                    1e-6 * scale + 1e-12,
                );
                count += 1;
            }
        }
    }
    assert!(count > 400, "{count}");
}

#[test]
fn the_log_fit_of_a_compliance_is_the_inverse_of_that_of_its_stiffness() {
    let in_kelvin = |name: &str, flags: &[&str], text: &str| {
        let common = [
            "--matrix",
            name,
            "--as-notation",
            "kelvin",
            "--digits",
            "16",
            "--metric",
            "log",
        ];
        let out = nearcube(&[flags, &common].concat(), text).out;
        out.split_once('\n').unwrap().1.to_owned()
    };
    let compliance = in_kelvin("measured", &[PLAIN, "--as", "compliance"], "");
    let as_if_stiffness = in_kelvin(
        "nearest",
        &["--kind", "stiffness", "--notation", "kelvin"],
        &compliance,
    );
    let inverted = in_kelvin("nearest", &[PLAIN, "--as", "compliance"], "");
    let numbers = |text: &str| {
        json!(
            text.split_whitespace()
                .map(|x| x.parse().unwrap())
                .collect::<Vec<f64>>()
        )
    };
    assert_near(&numbers(&as_if_stiffness), &numbers(&inverted), 1e-14);
}

#[test]
fn an_exact_symmetry_in_any_frame_survives_the_rounded_logarithm() {
    let titanium = "C11 = 162, C12 = 92, C13 = 69, C33 = 181, C44 = 47";
    for turn in ["0,0,0", "x=1,2,2 y=2,1,-2"] {
        let fit = answer(
            &["--class", "ti", "--metric", "log", "--rotate", turn],
            titanium,
        );
        assert_eq!(
            (&fit["distance"], &fit["normal_form"]["c33"]),
            (&json!(0), &json!(181))
        );
    }
}

#[test]
fn the_checker_ties_a_transformed_tensor_to_its_input() {
    assert_eq!(
        check(include_str!("data/stored/certificate-4-log.json")).status,
        0
    );
    for metric in ["compliance", "log"] {
        let file = certificate(&[PLAIN, "--metric", metric], "");
        assert!(
            check(&file)
                .out
                .contains(&format!("in the {metric} metric")),
            "{}",
            check(&file).err
        );
        let mut forged: Value = serde_json::from_str(&file).unwrap();
        forged["input"]["hooke"][0][0] = "243.000000000000001".into();
        assert_eq!(check(&forged.to_string()).status, 1);
    }
}

#[test]
fn a_fit_that_misleads_points_to_the_log_metric() {
    let report = |metric| {
        nearcube(&["--class", "ti", "--metric", metric], WOOD)
            .out
            .replace('\n', " ")
    };
    assert!(report("stiffness").contains("far more than the distance suggests"));
    assert!(report("log").contains("multiplies the energy") && !report("log").contains("far more"));
    assert!(!nearcube(&[PLAIN], "").out.contains("far more"));
}

#[test]
fn a_metric_says_what_it_needs() {
    for (flags, text, cause) in [
        (
            &["--metric", "log"][..],
            "C11 = 100, C12 = 120, C44 = 80",
            "needs a positive definite",
        ),
        (&["--metric", "errors"], COPPER, "needs the errors"),
        (
            &["--metric", "errors", "--sigma", "0"],
            COPPER,
            "not all of them 0",
        ),
        (
            &["--metric", "compliance", "--hill", PLAIN],
            COPPER,
            "A pair is fitted in the stiffness metric",
        ),
    ] {
        let run = nearcube(flags, text);
        assert!(run.status == 1 && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn a_wide_error_bar_does_not_pull_the_weighted_fit_which_is_offered() {
    let plain = answer(&["--class", "ti"], TITANIUM);
    assert_near(&plain["normal_form"]["c11"], &json!(165.9), 0.05);
    assert!(
        plain["uncertainty"]["sentences"]
            .to_string()
            .contains("“errors”")
    );

    let weighted = answer(&["--class", "ti", "--metric", "errors"], TITANIUM);
    assert_near(&weighted["normal_form"]["c11"], &json!(160.5), 0.05);
    // C11 is measured to 0.5, and as C12 + 2·C66 to √1.25, and as C22 to 15.
    let deviation = (4.0 + 0.8 + 1.0 / 225.0_f64).powf(-0.5);
    assert_near(
        &weighted["uncertainty"]["normal_form"]["c11"],
        &json!(deviation),
        1e-8,
    );
    assert_near(
        &json!(floats(&weighted["distance"])[0].powi(2)),
        &plain["uncertainty"]["chi_squared"],
        1e-8,
    );
    assert_eq!(weighted["proof"]["nearest_proved"], false);
}

#[test]
fn a_rejection_is_certain_where_the_certificate_bounds_chi_squared() {
    let verdict = |sigma| {
        let known = &answer(&[PLAIN, "--sigma", sigma], "")["uncertainty"];
        (
            known["verdict"].as_str().unwrap().to_owned(),
            known["certain"].as_bool().unwrap(),
        )
    };
    assert_eq!(verdict("1"), ("rejected".into(), true));
    assert_eq!(verdict("6"), ("rejected".into(), false));
    assert_eq!(verdict("10"), ("compatible".into(), true));
}

#[test]
fn a_percentage_of_almost_nothing_is_named_as_the_cause() {
    let test = |sigma| answer(&[COMPUTED_COPPER, "--sigma", sigma], "")["uncertainty"].clone();
    assert_eq!(test("5%")["verdict"], "rejected");
    assert!(test("5%")["sentences"].to_string().contains("5% of max"));
    assert_eq!(test("5% of max"), test("8.4205"));
    assert_eq!(test("5%max")["verdict"], "compatible");
}

#[test]
fn exact_constants_that_are_not_exactly_symmetric_are_rejected() {
    let verdict = |file| answer(&[file, "--sigma", "0"], COPPER)["uncertainty"]["verdict"].clone();
    assert_eq!(
        [verdict("tests/data/hard/cubic-17digits.txt"), verdict("-")],
        ["rejected", "built_in"]
    );
}

#[test]
fn a_covariance_gives_the_variance_of_the_anisotropy() {
    // Isotropy is C11 − C12 − 2·C44 = 0, which has the variance 4 + 1 − 2·1.5 + 4·0.25 = 3.
    for file in [
        "C11 C12 C44\n4 1.5 0\n1.5 1 0\n0 0 0.25",
        ",c44,c11,c12\nc44,.25,0,0\nc11,0,4,1.5\nc12,0,1.5,1",
    ] {
        let known = &with_file(&["--class", "isotropic", "--covariance"], file, COPPER).json()["uncertainty"];
        assert_near(&known["chi_squared"], &json!(103.0 * 103.0 / 3.0), 1e-4);
    }
    for (file, cause) in [
        ("4 1 0\n1 1 0\n0 0 1", "names its constants"),
        ("C11 C12\n4 1\n1 1", "lacks C44"),
        ("C11 C12 C44\n4 1 0\n0 1 0\n0 0 1", "not symmetric"),
        ("C11 C12 C44\n4 3 0\n3 1 0\n0 0 1", "beyond ±1"),
        ("C11 C12 C44\n1 .9 .9\n.9 1 -.9\n.9 -.9 1", "semidefinite"),
        ("C11 C12 C44\n4 1 0\n1 1 0", "has 6 numbers"),
        ("correlation C11 C12 C44\n1 0 0 0 1 0 0 0 1", "correlation"),
    ] {
        let run = with_file(&["--covariance"], file, COPPER);
        assert!(run.status == 1 && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn r_values_come_back_from_their_hill_tensor() {
    let run = with_file(
        &["--class", "orthotropic", "--hill"],
        "r0 = 2, r45 = 1.5, r90 = 2.5",
        COPPER,
    );
    assert!(run.err.contains("L = M = 3/2"));
    let hill = &run.json()["hill"];
    for key in ["lankford", "input_lankford"] {
        assert_eq!(hill[key], json!({"r0": 2, "r45": 1.5, "r90": 2.5}));
    }
    let found = json!(["f", "g", "h", "l", "m", "n"].map(|name| &hill["coefficients"][name]));
    assert_near(
        &found,
        &json!([4.0 / 15.0, 1.0 / 3.0, 2.0 / 3.0, 1.5, 1.5, 1.2]),
        1e-13,
    );
    assert!(
        with_file(&["--hill"], "r0 = 2, r45 = 0, r90 = 1", COPPER)
            .err
            .contains("is not positive")
    );
    assert!(
        with_file(&["--hill"], "r0 = 2, r90 = 1", COPPER)
            .err
            .contains("r45 is missing")
    );
}

#[test]
fn a_balanced_weight_makes_the_two_anisotropies_alike() {
    let sheet = "r0 = 2 ± 0.1, r45 = 1.5 ± 0.1, r90 = 2.5 ± 0.1";
    let plain = with_file(&[PLAIN, "--hill"], sheet, "").json();
    assert!(plain["warnings"].to_string().contains("“balanced”"));
    // With L = M = 3/2 and G + H = 1, only von Mises is cubic, and that has no free r-value.
    assert_eq!(plain["uncertainty"]["degrees_of_freedom"], 3);

    let balanced = with_file(&[PLAIN, "--weight", "balanced", "--hill"], sheet, "").json();
    assert_near(
        &balanced["isotropic_distance"],
        &json!(246.681_711_253 * 2f64.sqrt()),
        1e-8,
    );
    assert!(!balanced["warnings"].to_string().contains("balanced"));
}

#[test]
fn the_stored_link_holds_its_metric_and_its_covariance() {
    let stored = include_str!("data/stored/link-4-errors.txt");
    assert_eq!(nearcube(&["--link"], stored).out, stored);
    assert_near(
        &answer(&[], stored)["distance"],
        &json!(103.0 / 3f64.sqrt()),
        1e-6,
    );
}
