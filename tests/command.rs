//! The command, as scripts and people use it.

mod common;

use common::{PLAIN, nearcube, tensor};
use serde_json::{Value, json};

#[test]
fn the_report_reads_as_recorded() {
    // Floats decide the last digits of the bounds.
    let report = nearcube(&[PLAIN], "").out;
    insta::assert_snapshot!(
        report[..report.find("nearer than 74.13114827").unwrap() + "nearer than".len()]
    );
}

#[test]
fn json_has_the_promised_keys() {
    let answer = nearcube(
        &[PLAIN, "--hill", "-", "--json"],
        &tensor("paper-pair", "hill"),
    )
    .json();
    let number = |path: &str| {
        answer
            .pointer(path)
            .and_then(Value::as_f64)
            .unwrap_or_else(|| panic!("no number at {path}"))
    };
    for (path, published) in [
        ("/input/2/4", -49.0),
        ("/hill/k", -2.134_021),
        ("/hill/l", 0.312_949),
        ("/hill/weight", 1.0),
    ] {
        assert!((number(path) - published).abs() < 1e-6, "{path}");
    }
    let paths = "/distance /relative_distance /isotropic_distance /nearest/5/5 /normal_form/c44 \
                 /rotation/2/2 /minimisers /critical_points/17/distance \
                 /critical_points/0/harmonic/L3 /hill/input/5/5 /hill/nearest/5/5 \
                 /hill/normal_form/c11 /hill/c";
    assert!(paths.split(' ').all(|path| number(path).is_finite()));
    assert_eq!(answer["critical_points"][0]["kind"], "minimum");
}

#[test]
fn json_marks_what_is_undefined_or_infinite() {
    let answer = nearcube(&["--hill", PLAIN, "--json"], &tensor("isotropic", "hooke")).json();
    assert_eq!(answer["hill"]["k"], Value::Null);
    assert_eq!(
        nearcube(&["--json"], &tensor("hexagonal", "hooke")).json()["minimisers"],
        "continuum"
    );
    assert_eq!(
        nearcube(&["--json"], &tensor("isotropic", "hooke")).json()["rotation"],
        json!([[1, 0, 0], [0, 1, 0], [0, 0, 1]])
    );
}

#[test]
fn digits_lengthen_the_report_and_the_json() {
    for arguments in [
        &[PLAIN, "--digits", "25"][..],
        &[PLAIN, "--digits", "25", "--json"],
    ] {
        assert!(
            nearcube(arguments, "")
                .out
                .contains("74.13114827219407205578458")
        );
    }
}

#[test]
fn refused_input_exits_with_1_and_wrong_usage_with_2() {
    for (arguments, status, cause) in [
        (&["no-such-file"][..], 1, "no-such-file"),
        (
            &[PLAIN, "--hill", PLAIN, "--weight", "0"],
            1,
            "greater than 0",
        ),
        (&[PLAIN, "--weight", "2"], 2, "--hill"),
        (&[PLAIN, "--digits", "101"], 2, "101"),
        (&["-", "--hill", "-"], 2, "only once"),
        (&[PLAIN, PLAIN, "--abaqus"], 2, "one FILE"),
        (&["--no-such-flag"], 2, "--no-such-flag"),
    ] {
        let run = nearcube(arguments, "");
        assert!(
            run.status == status && run.out.is_empty() && run.err.contains(cause),
            "{arguments:?}: {}",
            run.err
        );
    }
}

#[test]
fn notices_go_to_standard_error_and_flags_overrule_the_text() {
    let vasp = "tests/data/read/vasp.outcar";
    let run = nearcube(&[vasp, "--json"], "");
    assert_eq!(
        run.err,
        format!("nearcube: {vasp}: Read as: VASP, total moduli, shear reordered, kBar → GPa.\n")
    );
    assert_eq!(
        (&run.json()["input"][3][3], &run.json()["unit"]),
        (&json!(133), &json!("GPa"))
    );
    let flags = [
        vasp,
        "--json",
        "--block",
        "1",
        "--unit",
        "none",
        "--order",
        "11,22,33,23,13,12",
        "--notation",
        "kelvin",
    ];
    assert_eq!(nearcube(&flags, "").json()["input"][3][3], 812.5);
}

#[test]
fn lines_choose_among_the_blocks_of_a_text() {
    let text = "C11 = 168, C12 = 121, C44 = 75\n\nC11 = 108, C12 = 61, C44 = 29\n";
    assert_eq!(nearcube(&["--json"], text).json()["input"][0][0], 168);
    assert_eq!(
        nearcube(&["--json", "--lines", "2-3"], text).json()["input"][0][0],
        108
    );
    let beyond = nearcube(&["--lines", "7-9"], text);
    assert!(
        beyond.status == 1 && beyond.err.contains("There is no line 7"),
        "{}",
        beyond.err
    );
}

#[test]
fn a_refusal_names_the_flag_that_answers_it() {
    for (file, flags) in [
        ("sign-slip.txt", &["--symmetrise"][..]),
        ("bare-21.txt", &["--triangle", "upper"]),
    ] {
        let path = format!("tests/data/refused/{file}");
        let refused = nearcube(&[&path], "");
        assert!(
            refused.status == 1 && refused.err.contains(&flags.join(" ")),
            "{}",
            refused.err
        );
        assert_eq!(nearcube(&[&[path.as_str()], flags].concat(), "").status, 0);
    }
}

#[test]
fn many_files_keep_their_order_and_survive_a_bad_one() {
    let files = [
        "tests/data/read/compliance.txt",
        "tests/data/refused/five-rows.txt",
        "=missing",
        PLAIN,
        "-",
    ];
    let run = |flags: &[&str]| nearcube(&[&files, flags].concat(), "C11 = 3, C12 = 1, C44 = 2");
    let lines: Vec<Value> = run(&["--json"])
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        lines
            .iter()
            .map(|line| line["file"].as_str().unwrap())
            .collect::<Vec<_>>(),
        files
    );
    assert!(lines[1]["error"].as_str().unwrap().contains("5 rows") && lines[4]["distance"] == 0);

    let csv = run(&["--csv"]);
    let rows: Vec<_> = csv::Reader::from_reader(csv.out.as_bytes())
        .into_records()
        .map(Result::unwrap)
        .collect();
    assert_eq!(
        (csv.status, rows.len(), &rows[2][0], &rows[3][3]),
        (1, 5, "'=missing", "74.1311")
    );
    // Floats decide the gap, so the table is recorded up to that column.
    let table = run(&[]).out;
    let width = table.find("nearest_proved").unwrap() + "nearest_proved".len();
    insta::assert_snapshot!(
        table
            .lines()
            .map(|line| line[..width.min(line.len())].to_owned() + "\n")
            .collect::<String>()
    );
}

#[test]
fn an_exported_matrix_is_cubic_when_read_back() {
    let exported = nearcube(
        &[
            PLAIN, "--matrix", "nearest", "--format", "latex", "--digits", "15",
        ],
        "",
    )
    .out;
    assert!(
        nearcube(&["--json"], &exported).json()["relative_distance"]
            .as_f64()
            .unwrap()
            < 1e-14
    );
    assert_eq!(
        nearcube(&["--json"], &nearcube(&[PLAIN, "--abaqus"], "").out).json()["kind"],
        "already_cubic"
    );
}

#[test]
fn a_printed_link_opens_as_the_same_problem() {
    let hill = tensor("paper-pair", "hill");
    let pair = [
        "tests/data/read/vasp.outcar",
        "--hill",
        "-",
        "--weight",
        "2/3",
    ];
    let printed = nearcube(
        &[&pair[..], &["--link=https://example.org/cube/#old"]].concat(),
        &hill,
    )
    .out;
    assert!(
        printed.starts_with("https://example.org/cube/#v=2&E=243,136,")
            && printed.ends_with("&unit=GPa&end\n")
    );

    let expected = nearcube(&[&pair[..], &["--json"]].concat(), &hill).json();
    assert_eq!(nearcube(&[printed.trim(), "--json"], "").json(), expected);
    assert_eq!(nearcube(&["--json"], &printed).json(), expected);
    assert_eq!(
        nearcube(&["tests/data/stored/link-1.txt", "--json"], "").json()["title"],
        "Blade #4 & sheet, 20 °C"
    );

    let cut = nearcube(&[printed.split("&F=").next().unwrap()], "");
    assert!(
        cut.status == 1 && cut.err.contains("cut off"),
        "{}",
        cut.err
    );
    assert!(
        nearcube(&[printed.trim(), "--unit", "MPa"], "")
            .err
            .contains("no flags for reading")
    );
}

#[test]
fn every_output_says_whether_the_answer_is_proved() {
    for (name, is_proved) in [("paper-single", true), ("orthotropic-circle", false)] {
        let run = |flags: &[&str]| nearcube(flags, &tensor(name, "hooke"));
        assert_eq!(
            run(&["--json"]).json()["proof"]["nearest_proved"],
            is_proved
        );
        for flags in [&[][..], &["--abaqus"]] {
            assert_eq!(run(flags).out.contains("Rests on primes"), !is_proved);
        }
        for flag in ["--csv", "--table"] {
            assert!(
                run(&[flag]).out.contains("nearest_proved")
                    && run(&[flag]).out.contains(&is_proved.to_string())
            );
        }
    }
}

#[test]
fn another_class_has_its_own_constants_and_nulls_for_the_cubic_figures() {
    let answer = nearcube(&[PLAIN, "--class", "trigonal", "--json"], "").json();
    let constants: Vec<&String> = answer["normal_form"].as_object().unwrap().keys().collect();
    assert_eq!(constants, ["c11", "c12", "c13", "c14", "c33", "c44"]);
    assert_eq!(
        (&answer["class"], &answer["moduli"], &answer["invariants"]),
        (&json!("trigonal"), &Value::Null, &Value::Null)
    );

    let link = nearcube(&[PLAIN, "--class", "trigonal", "--link"], "").out;
    assert_eq!(nearcube(&[link.trim(), "--json"], "").json(), answer);
    assert!(
        nearcube(&[link.trim(), "--csv"], "")
            .out
            .contains(",error,nearest_proved,gap,class,c13,c14,c33,")
    );

    let pair = nearcube(&[PLAIN, "--hill", PLAIN, "--class", "tetragonal"], "");
    assert!(
        pair.status == 1
            && pair
                .err
                .contains("A pair cannot be fitted to tetragonal symmetry"),
        "{}",
        pair.err
    );
}

#[test]
fn the_survey_bounds_each_class_and_names_that_of_the_input() {
    let survey = nearcube(
        &["--survey", "--json"],
        &tensor("hexagonal-turned", "hooke"),
    )
    .json();
    assert_eq!(
        (
            &survey["input_class"],
            &survey["classes"]["trigonal"]["distance"]
        ),
        (&json!("hexagonal"), &json!(0))
    );
    let [low, distance, high] = ["distance_at_least", "distance", "distance_at_most"]
        .map(|key| survey["classes"]["cubic"][key].as_f64().unwrap());
    assert!(0.0 < low && low <= distance && distance <= high && high - low < 1e-8);
    insta::assert_snapshot!(nearcube(&[PLAIN, PLAIN, "--survey"], "").out);
}
