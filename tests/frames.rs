//! Turns, held axes, labels and comparisons, from the command.

mod common;

use common::{PLAIN, assert_near, certificate, check, floats, nearcube};
use serde_json::{Value, json};

const COPPER: &str = "C11 = 168, C12 = 121, C44 = 75";
const TITANIUM: &str = "C11 = 162 GPa, C12 = 92 GPa, C13 = 69 GPa, C33 = 181 GPa, C44 = 47 GPa";

fn answer(flags: &[&str], text: &str) -> Value {
    nearcube(&[flags, &["--json"]].concat(), text).json()
}

fn listed(numbers: &Value) -> String {
    floats(numbers)
        .iter()
        .map(f64::to_string)
        .collect::<Vec<_>>()
        .join(",")
}

#[test]
fn each_form_of_a_fits_own_rotation_turns_the_input_into_its_axes() {
    for labels in ["1,2,3", "3,1,2", "-1,-2,3", "2,1,3"] {
        let fit = answer(&[PLAIN, "--class", "trigonal", "--relabel", labels], "");
        let rows = &fit["rotation"];
        for turn in [
            listed(&fit["euler_angles"]),
            format!(
                "{} about {}",
                fit["rotation_angle"],
                listed(&fit["rotation_axis"])
            ),
            format!("z={} x={}", listed(&rows[2]), listed(&rows[0])),
        ] {
            let turned = answer(&[PLAIN, "--class", "isotropic", "--rotate", &turn], "");
            assert_near(&turned["input"], &fit["input_in_axes"], 1e-10);
        }
    }
}

#[test]
fn a_rational_turn_is_exact_and_another_says_that_it_rounds() {
    let quarter = nearcube(
        &["--rotate", "0,0,1 to 1,0,0", "--class", "ti", "--json"],
        TITANIUM,
    );
    assert!(!quarter.err.contains("rounded"));
    assert_eq!(
        (&quarter.json()["input"][0][0], &quarter.json()["distance"]),
        (&json!(181), &json!(0))
    );

    // Along a body diagonal, C33 = (C11 + 2·C12 + 4·C44)/3.
    let skew = nearcube(&["--rotate", "1,1,1 to 0,0,1", "--json"], COPPER);
    assert!(skew.err.contains("rounded to 16 digits"));
    assert_near(&skew.json()["input"][2][2], &json!(710.0 / 3.0), 1e-12);
}

#[test]
fn errors_turn_with_the_input() {
    let chi_squared = |turn: &str| {
        answer(&[PLAIN, "--sigma", "3%", "--rotate", turn], "")["uncertainty"]["chi_squared"]
            .clone()
    };
    assert_near(&chi_squared("20,50,110"), &chi_squared("0,0,0"), 1e-4);
}

#[test]
fn kept_axes_give_the_means_of_the_entries() {
    let fit = answer(&[PLAIN, "--keep-axes"], "");
    let means = json!(
        [(243 + 239 + 233), (136 + 135 + 137), (133 + 119 + 130)].map(|sum| f64::from(sum) / 3.0)
    );
    assert_near(
        &json!(["c11", "c12", "c44"].map(|name| &fit["normal_form"][name])),
        &means,
        1e-12,
    );
    assert_eq!(
        (&fit["rotation_angle"], &fit["proof"]["grounds"]),
        (&json!(0), &json!("projection"))
    );

    let survey = answer(&[PLAIN, "--keep-axes", "--survey"], "");
    assert_near(
        &survey["classes"]["cubic"]["distance"],
        &fit["distance"],
        1e-9,
    );
}

#[test]
fn holding_a_fits_own_axis_changes_nothing_and_another_axis_is_farther() {
    for (class, row) in [
        ("hexagonal", 2),
        ("tetragonal", 2),
        ("trigonal", 2),
        ("monoclinic", 1),
    ] {
        let free = answer(&[PLAIN, "--class", class], "");
        let held = answer(
            &[
                PLAIN,
                "--class",
                class,
                "--axis",
                &listed(&free["rotation"][row]),
            ],
            "",
        );
        for key in ["distance", "nearest", "rotation"] {
            assert_near(&held[key], &free[key], 1e-10);
        }
        let other = answer(&[PLAIN, "--class", class, "--axis", "1,2,2"], "");
        assert!(other["distance"].as_f64() > free["distance"].as_f64());
        assert_near(
            &json!(floats(&other["rotation"][row])[0].abs()),
            &json!(1.0 / 3.0),
            1e-15,
        );
    }
    assert!(
        nearcube(&["--axis", "0,0,1"], COPPER)
            .err
            .contains("cubic symmetry has three")
    );
}

#[test]
fn held_axes_add_their_degrees_of_freedom() {
    for (flags, count) in [
        (&["--keep-axes"][..], 15),
        (&["--axis", "0,0,1"], 14),
        (&[], 12),
    ] {
        let fit = answer(
            &[&[PLAIN, "--class", "tetragonal", "--sigma", "1"], flags].concat(),
            "",
        );
        assert_eq!(fit["uncertainty"]["degrees_of_freedom"], count);
    }
}

#[test]
fn relabelled_constants_have_their_new_names_and_keep_their_errors() {
    let flags = [
        "--class",
        "ti",
        "--relabel",
        "3,1,2",
        "--sigma",
        "1%",
        "--properties",
    ];
    let fit = answer(&flags, TITANIUM);
    assert_eq!(
        fit["normal_form"],
        json!({"c11": 181, "c12": 69, "c22": 162, "c23": 92, "c55": 47})
    );
    assert_eq!(
        fit["uncertainty"]["normal_form"],
        json!({"c11": 1.81, "c12": 0.69, "c22": 1.62, "c23": 0.92, "c55": 0.47})
    );
    assert_eq!(fit["rotation"][0], json!([0, 0, 1]));
    assert_near(
        &fit["properties"]["thomsen"]["epsilon"],
        &json!(-19.0 / 362.0),
        1e-12,
    );
    assert!(
        nearcube(&[&flags[..4], &["--csv"]].concat(), TITANIUM)
            .out
            .contains(",c22,c23,c55,")
    );
}

#[test]
fn a_faulty_frame_is_refused_with_its_cause() {
    for (flag, value, cause) in [
        ("--rotate", "30,45", "is not three numbers"),
        ("--rotate", "x about 0,0,1", "has an angle that"),
        ("--rotate", "30 about 0,0,0", "is zero"),
        ("--rotate", "1,0,0 to -2,0,0", "opposite"),
        ("--rotate", "x=1,1,0 y=2,2,0", "parallel"),
        ("--rotate", "x=1,1,0 x=0,0,1", "two of x, y and z"),
        ("--rotate", "é=é=é", "two of x, y and z"),
        ("--axis", "0,0,0", "is zero"),
        ("--relabel", "1,1,3", "in some order"),
    ] {
        let run = nearcube(&[flag, value], COPPER);
        assert!(run.status == 2 && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn a_turned_copy_is_found_to_be_one_material() {
    let second = nearcube(&[PLAIN, "--rotate", "100,130,250", "--link"], "").out;
    let found = &answer(&[PLAIN, "--compare", second.trim()], "")["comparison"];
    assert_near(&found["euler_angles"], &json!([100, 130, 250]), 1e-8);
    assert!(floats(&found["distance"])[0] > 100.0 && floats(&found["aligned_distance"])[0] < 1e-9);
}

#[test]
fn the_least_distance_to_the_nearest_normal_form_is_that_to_its_class() {
    let form = nearcube(&[PLAIN, "--matrix", "normal_form", "--digits", "15"], "").out;
    let found = &answer(&[PLAIN, "--compare", "-"], &form)["comparison"];
    assert_near(&found["aligned_distance"], &json!(74.131_148_272_2), 1e-9);
    assert_near(&found["distance_at_least"], &json!(74.131_148_272_2), 1e-6);
}

#[test]
fn the_checker_accepts_held_axes_and_comparisons_and_no_forged_bound() {
    let stored = include_str!("data/stored/certificate-4.json").to_owned();
    let kept = certificate(&[PLAIN, "--keep-axes", "--class", "trigonal"], "");
    let compared = certificate(
        &[PLAIN, "--class", "ti", "--axis", "1,2,3", "--compare", "-"],
        TITANIUM,
    );
    for file in [&stored, &kept, &compared] {
        assert_eq!(check(file).status, 0, "{}", check(file).err);
    }
    for (file, pointer, bound) in [
        (&kept, "/distance_squared_at_most", "1"),
        (&compared, "/held/0", "2"),
        (&compared, "/comparison/distance_squared_at_least", "1e6"),
        (&compared, "/comparison/distance_squared_at_most", "1"),
    ] {
        let mut forged: Value = serde_json::from_str(file).unwrap();
        *forged.pointer_mut(pointer).unwrap() = bound.into();
        assert_eq!(check(&forged.to_string()).status, 1, "{pointer}");
    }
}

#[test]
fn the_stored_link_holds_its_frames_and_its_second_tensor() {
    let fit = answer(&["tests/data/stored/link-4.txt"], "");
    assert_eq!(
        (&fit["distance"], &fit["normal_form"]["c11"]),
        (&json!(0), &json!(181))
    );
    assert_eq!(fit["comparison"]["aligned_distance"], 0);
    assert_eq!(fit["rotation_angle"], 0);
    assert_eq!(fit["comparison"]["rotation_axis"][0], 0);
}
