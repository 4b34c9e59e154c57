//! The independent checker, on certificates as the command writes them and on forged ones.

mod common;

use common::{PLAIN, certificate as written, check, nearcube, run, tensor};
use num_rational::BigRational;
use serde_json::Value;

fn of_pair() -> String {
    written(
        &[PLAIN, "--hill", "-", "--weight", "2/3"],
        &tensor("paper-pair", "hill"),
    )
}

#[test]
fn certificates_of_every_kind_of_answer_pass() {
    let singles = [
        "paper-in-pascal",
        "isotropic",
        "no-fourth-order-part",
        "cubic-turned",
        "hexagonal",
        "twin",
    ];
    for certificate in singles
        .map(|name| written(&["-"], &tensor(name, "hooke")))
        .into_iter()
        .chain([of_pair()])
    {
        let verdict = check(&certificate);
        assert_eq!((verdict.status, verdict.err.as_str()), (0, ""));
    }
}

#[test]
fn the_certificate_of_a_triclinic_fit_passes() {
    let verdict = check(&written(&[PLAIN, "--class", "triclinic"], ""));
    assert_eq!((verdict.status, verdict.err.as_str()), (0, ""));
    assert!(
        verdict
            .out
            .contains("0 <= distance to triclinic symmetry <= 0")
    );
}

#[test]
fn a_certificate_of_each_class_passes_and_says_what_it_proves() {
    for (class, distance) in [
        ("isotropic", "246.681711"),
        ("hexagonal", "154.950342"),
        ("tetragonal", "70.148750"),
        ("trigonal", "52.231882"),
        ("orthotropic", "57.097512"),
        ("monoclinic", "29.514573"),
    ] {
        let certificate = written(&[PLAIN, "--class", class], "");
        let said = check(&certificate).out;
        assert!(said.contains("  243  136  135   22   52  -17\n"), "{said}");
        assert!(
            said.contains(&format!("distance to {class} symmetry <= {distance}")),
            "{said}"
        );

        // It proves nothing of a class that is nearer.
        let relabelled = check(&certificate.replace(class, "monoclinic"));
        assert_eq!(
            relabelled.status,
            i32::from(class != "monoclinic"),
            "{class}"
        );
    }
}

#[test]
fn the_checker_does_not_take_the_quadrics_on_trust() {
    let checker = include_str!("../www/check_certificate.py");
    for (sound, wrong) in [
        ("inner(U, U) - 480]", "inner(U, U) - 481]"),
        (
            "return [*deviator,",
            "return [U[0, 0, 1, 2], *deviator[1:],",
        ),
    ] {
        let verdict = run(
            "python3",
            &[
                "-c",
                &checker.replace(sound, wrong),
                "tests/data/stored/certificate-1.json",
            ],
            "",
        );
        assert!(
            verdict.err.contains("do not vanish on the orbit"),
            "{}",
            verdict.err
        );
    }
}

#[test]
fn the_stored_certificates_of_both_versions_pass() {
    assert_eq!(
        check(include_str!("data/stored/certificate-2.json")).status,
        0
    );
    assert_eq!(
        check(include_str!("data/stored/certificate-1.json")).status,
        0
    );
}

#[test]
fn forged_certificates_are_rejected() {
    let honest: Value = serde_json::from_str(&of_pair()).unwrap();
    let (lower, upper) = (
        "do not prove the lower bound",
        "farther than the upper bound",
    );
    for (place, factor, cause) in [
        ("/distance_squared_at_least", "1000000001/1000000000", lower),
        ("/multipliers/7", "1001/1000", lower),
        ("/constant", "1000000001/1000000000", lower),
        ("/scale", "1001/1000", lower),
        ("/scale", "-1", "out of range"),
        ("/input/hooke/3/3", "99/100", lower),
        ("/input/weight", "999/1000", lower),
        ("/distance_squared_at_most", "999999999/1000000000", upper),
        ("/cubic/quaternion/1", "1001/1000", upper),
        ("/cubic/hill/2", "1001/1000", upper),
        ("/input/hill/0/1", "2", "not symmetric"),
        ("/input/weight", "-1", "not positive"),
    ] {
        let mut forged = honest.clone();
        let value = forged.pointer_mut(place).unwrap();
        let [old, factor] =
            [value.as_str().unwrap(), factor].map(|text| text.parse::<BigRational>().unwrap());
        *value = (old * factor).to_string().into();
        let verdict = check(&forged.to_string());
        assert!(
            verdict.status == 1 && verdict.err.contains(cause),
            "{place}: {}",
            verdict.err
        );
    }
}

#[test]
fn damaged_files_are_rejected_without_a_traceback() {
    for text in [
        "",
        "[]",
        "{}",
        r#"{"version": 2}"#,
        r#"{"version": 1, "input": {"hooke": [["1/0"]]}}"#,
    ] {
        let verdict = check(text);
        assert!(
            verdict.status == 1 && verdict.err.starts_with("REJECTED"),
            "{text}: {}",
            verdict.err
        );
    }
}

/// A trigonal tensor with three nearest cubes, for which the first level is not tight.
#[test]
fn a_certificate_of_the_second_level_passes() {
    let trigonal = "C11 = 172, C12 = 143, C13 = 113, C14 = 5, C33 = 174, C44 = 67";
    let certificate = written(&["-"], trigonal);
    assert_eq!(
        (
            check(&certificate).status,
            &serde_json::from_str::<Value>(&certificate).unwrap()["level"]
        ),
        (0, &2.into())
    );
    assert!(!nearcube(&[], trigonal).out.contains("tight"));
}
