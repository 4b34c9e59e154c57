//! The files in `tests/data`, each of which stands for a kind.

use super::*;

#[test]
fn every_sample_reads_as_the_superalloy_and_says_how() {
    let mut accounts = String::new();
    for (name, text) in samples("read") {
        assert!(
            tensor(&text) == superalloy()
                || name == "compliance.txt" && is_near(&tensor(&text), &superalloy(), -10),
            "{name}"
        );
        let account = read(&text, Role::Hooke, Choices::default()).account;
        writeln!(
            accounts,
            "{name}: {}",
            [vec![account.summary()], account.notices]
                .concat()
                .join(". ")
        )
        .unwrap();
    }
    insta::assert_snapshot!(accounts);
}

#[test]
fn every_refused_sample_has_its_message() {
    let messages: Vec<_> = samples("refused")
        .into_iter()
        .map(|(name, text)| format!("{name}: {}", refusal(&text).message))
        .collect();
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
#[ignore = "needs ../shared/real"]
fn outputs_of_other_programs_are_read() {
    for (name, (i, j), value) in [
        ("castep.elastic", (0, 0), "156.3125873769891"),
        ("castep_elastics_cij.txt", (3, 5), "11.93825928636376688"),
        ("crystal.out", (0, 0), "12.076"),
        ("gulp.got", (0, 0), "607.5119"),
        ("materials_project_bare.json", (5, 1), "-20"),
        ("msat_simple.txt", (2, 1), "76.8"),
        ("elate_quartz.txt", (5, 4), "-17.19"),
    ] {
        let bytes = shared(&format!("real/outputs/{name}"));
        assert_eq!(
            tensor(&decode(bytes).unwrap())[i][j],
            number(value),
            "{name}"
        );
    }
    let bytes = shared("real/outputs/elastic_2nd.out");
    assert!(
        refusal(&decode(bytes).unwrap())
            .message
            .starts_with("C13 = 100.8 but C31 = 136.8")
    );
}

fn expected_stiffness(expected: &serde_json::Value) -> Tensor {
    match expected.as_array() {
        Some(rows) => matrix(|i, j| number(rows[i].as_str().unwrap().split(' ').nth(j).unwrap())),
        None => superalloy(),
    }
}

#[test]
fn every_sample_from_the_field_reads_as_expected() {
    let expected: serde_json::Value = serde_json::from_str(include_str!(
        "../../../../../tests/data/field/expected.json"
    ))
    .unwrap();
    let mut accounts = String::new();
    for (name, text) in samples("field")
        .into_iter()
        .filter(|sample| sample.0 != "expected.json")
    {
        let Reading {
            tensor, account, ..
        } = read(&text, Role::Hooke, Choices::default());
        let said = match (tensor, expected[&name].get("stiffness")) {
            (Ok(tensor), Some(stiffness)) => {
                assert!(
                    is_near(&tensor, &expected_stiffness(stiffness), -2),
                    "{name}"
                );
                [vec![account.summary()], account.notices]
                    .concat()
                    .join(". ")
            }
            (Err(refusal), None) => refusal.message,
            (tensor, _) => panic!("{name}: {tensor:?}"),
        };
        writeln!(accounts, "{name}: {said}").unwrap();
    }
    insta::assert_snapshot!(accounts);
}

#[test]
fn the_questions_on_the_samples_have_answers() {
    let none = Choices::default();
    let wrapped = include_str!("../../../../../tests/data/field/output-el-cons.dat");
    assert_eq!(
        with(
            wrapped,
            Choices {
                unit: Some(Some(Unit::KBAR)),
                ..none
            }
        ),
        superalloy()
    );

    let rows = include_str!("../../../../../tests/data/field/rows-of-21-with-extras.txt");
    let choices = Choices {
        columns: "2-22".parse().ok(),
        triangle: Some(Triangle::Upper),
        ..none
    };
    assert_eq!(with(rows, choices), superalloy());
    assert!(read(rows, Role::Hooke, choices).account.blocks[2].contains("column 1 = 10.0"));

    let ionic = include_str!("../../../../../tests/data/field/vasp-ionic-only.txt");
    assert_eq!(
        with(
            ionic,
            Choices {
                block: Some(0),
                ..none
            }
        )[0][0],
        number("-60.75")
    );

    // The unit that a user names does not do away with the factor.
    let anaddb = include_str!("../../../../../tests/data/field/anaddb-1e2GP.out");
    assert_eq!(
        with(
            anaddb,
            Choices {
                unit: Some(Some(Unit::GPA)),
                ..none
            }
        ),
        superalloy()
    );
}
