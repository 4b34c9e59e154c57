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

/// Whether a text has one of the phrases of a pattern such as `twice|doubl`.
fn matches(text: &str, pattern: &serde_json::Value) -> bool {
    let pattern = pattern.as_str().unwrap_or_default().replace('\\', "");
    pattern.split('|').any(|phrase| text.contains(phrase))
}

/// Every way to answer a question that a button offers.
fn answers(question: &Question) -> Vec<Choices> {
    let none = Choices::default();
    match question {
        Question::Kind => Kind::all()
            .into_iter()
            .map(|kind| Choices {
                kind: Some(kind),
                ..none
            })
            .collect(),
        Question::Notation => Notation::all()
            .into_iter()
            .map(|one| Choices {
                notation: Some(one),
                ..none
            })
            .collect(),
        Question::Order => Order::all()
            .into_iter()
            .map(|order| Choices {
                order: Some(order),
                ..none
            })
            .collect(),
        Question::Factor(offers) => offers
            .iter()
            .map(|&one| Choices {
                factor: Some(one),
                ..none
            })
            .collect(),
        Question::Symmetry(offers) => offers
            .iter()
            .map(|&one| Choices {
                symmetry: Some(one),
                ..none
            })
            .collect(),
        Question::Comma(offers) => offers
            .map(|comma| Choices {
                comma: Some(comma),
                ..none
            })
            .into(),
        Question::Columns => vec![Choices {
            columns: "4-39".parse().ok(),
            ..none
        }],
        _ => Vec::new(),
    }
}

#[test]
fn every_sample_from_the_field_reads_as_expected_or_gets_a_question_that_has_a_right_answer() {
    let expected = fs::read(testing::data("field/expected.json")).unwrap();
    let expected: serde_json::Value = serde_json::from_slice(&expected).unwrap();
    let (mut accounts, mut wrong) = (String::new(), Vec::new());
    for (name, text) in samples("field")
        .into_iter()
        .filter(|sample| sample.0 != "expected.json")
    {
        let expected = &expected[&name];
        let role = if expected["role"] == "hill" {
            Role::Hill
        } else {
            Role::Hooke
        };
        let is_expected = |tensor: &Tensor| {
            expected
                .get("stiffness")
                .is_some_and(|rows| is_near(tensor, &expected_stiffness(rows), -1))
        };
        let is_answer = |choices: Choices| {
            read(&text, role, choices)
                .tensor
                .is_ok_and(|tensor| is_expected(&tensor))
        };
        let Reading {
            tensor, account, ..
        } = read(&text, role, Choices::default());
        let said = match &tensor {
            Ok(_) => [vec![account.summary()], account.notices.clone()]
                .concat()
                .join(". "),
            Err(refusal) => refusal.message.clone(),
        };
        let is_right = match tensor {
            Ok(_) if expected.get("notice").is_some() => matches(&said, &expected["notice"]),
            Ok(tensor) => {
                is_expected(&tensor) && (expected["unit"].is_null() || account.unit().is_some())
            }
            Err(_) if expected.get("stiffness").is_none() => true,
            Err(Refusal {
                question: Some(question),
                ..
            }) if expected["may_ask"] == true => {
                let answers = answers(&question);
                answers.is_empty() || answers.into_iter().any(is_answer)
            }
            Err(_) => false,
        };
        writeln!(accounts, "{name}: {said}").unwrap();
        wrong.extend((!is_right).then(|| format!("{name}: {said}")));
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
    insta::assert_snapshot!("field", accounts);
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
