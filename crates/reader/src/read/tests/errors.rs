//! Standard deviations, from each way of writing them to the tensor's own.

use elasticity::fit::Sources;
use elasticity::tensor::voigt::MULTIPLICITY;

use super::*;
use crate::errors::Flaw;

fn floats(tensor: &Tensor) -> Voigt<f64> {
    map(tensor, |entry| {
        num_traits::ToPrimitive::to_f64(entry).unwrap()
    })
}

/// After a trip through a link.
fn checked(reading: Reading, role: Role) -> Result<Option<Sources>, Flaw> {
    let (tensor, mut form) = (
        reading.tensor.clone().unwrap(),
        Form {
            pair: true,
            weight: "1".into(),
            ..Form::default()
        },
    );
    reading.fill(&mut form, role).unwrap();
    link::read(&link::write(&form)).0.errors[role as usize].sources(&tensor, role)
}

fn sources(text: &str, role: Role) -> Sources {
    checked(read(text, role, Choices::default()), role)
        .unwrap()
        .expect(text)
}

fn covariance(sources: &Sources) -> Vec<f64> {
    let entry = |m: usize, n: usize| {
        sources
            .iter()
            .map(|s| s.as_flattened()[m] * s.as_flattened()[n])
            .sum()
    };
    (0..36 * 36).map(|n| entry(n / 36, n % 36)).collect()
}

#[track_caller]
fn assert_same(found: &Sources, expected: &Sources, text: &str) {
    let (found, expected) = (covariance(found), covariance(expected));
    let size = expected.iter().fold(0.0, |size, x| x.abs().max(size));
    assert!(
        size > 0.0
            && found
                .iter()
                .zip(&expected)
                .all(|(a, b)| (a - b).abs() < 1e-6 * size),
        "{text}"
    );
}

/// `layout` has a `{}` for each of the `constants`, which are a value and its σ.
/// The expected sources are differences of what the reader makes of plain numbers.
#[track_caller]
fn assert_follows(layout: &str, constants: &[(&str, &str)], role: Role) {
    let filled = |cell: &dyn Fn(usize) -> String| {
        (0..constants.len()).fold(layout.to_owned(), |text, n| {
            text.replacen("{}", &cell(n), 1)
        })
    };
    let moved = |index: Option<usize>| {
        let step =
            |n: usize| number(constants[n].1) * power_of_ten(-9).times(i64::from(index == Some(n)));
        let text = filled(&|n| number::write(&(number(constants[n].0) + step(n))));
        read(&text, role, Choices::default()).tensor.expect(&text)
    };
    let still = moved(None);
    let difference = |after: Tensor| {
        floats(&matrix(|i, j| {
            (&after[i][j] - &still[i][j]) * power_of_ten(9)
        }))
    };
    let expected: Sources = (0..constants.len())
        .map(|n| difference(moved(Some(n))))
        .collect();
    let text = filled(&|n| format!("{} ± {}", constants[n].0, constants[n].1));
    assert_same(&sources(&text, role), &expected, &text);
}

#[test]
fn errors_follow_their_constants_through_every_conversion() {
    let cubic = [("168", "2"), ("121", "3"), ("75", "0.5")];
    let compliances = [("15", "0.2"), ("-6.3", "0.1"), ("13.3", "0.3")];
    let hexagonal = [
        ("160", "1"),
        ("90", "2"),
        ("66", "3"),
        ("181", "4"),
        ("46", "0.5"),
    ];
    let moduli = [
        ("140", "3"),
        ("10", "0.2"),
        ("9", "0.1"),
        ("0.3", "0.01"),
        ("0.02", "0.001"),
        ("0.4", "0.02"),
        ("5", "0.1"),
        ("4", "0.2"),
        ("3", "0.3"),
    ];
    for (layout, constants) in [
        ("C11 = {}, C12 = {}, C44 = {}", &cubic[..]),
        (
            "In units of 10^10 dyn/cm2\nC11 = {}, C12 = {}, C44 = {}",
            &cubic,
        ),
        ("C11 = {} GPa, C12 = {} kbar, C44 = {} GPa", &cubic),
        ("Kelvin notation\nC11 = {}, C12 = {}, C44 = {}", &cubic),
        (
            "Compliance (1/TPa)\nS11 = {}, S12 = {}, S44 = {}",
            &compliances,
        ),
        (
            "Compliance (1/TPa), Kelvin notation\nS11 = {}, S12 = {}, S44 = {}",
            &compliances,
        ),
        ("S1111 = {}, S1122 = {}, S2323 = {}", &compliances),
        (
            "C11 = {}, C12 = {}, C13 = {}, C33 = {}, C44 = {}",
            &hexagonal,
        ),
        (
            "C22 = {}, C23 = {}, C12 = {}, C11 = {}, C55 = {}",
            &hexagonal,
        ),
        (
            "E = {} MPa, nu = {}",
            &[("200000", "4000"), ("0.3", "0.01")],
        ),
        (
            "E1 = {}, E2 = {}, E3 = {}, nu12 = {}, nu31 = {}, nu23 = {}, G12 = {}, G13 = {}, G23 \
             = {}",
            &moduli,
        ),
    ] {
        assert_follows(layout, constants, Role::Hooke);
    }
    let six = [
        ("1", "0.01"),
        ("1.1", "0.02"),
        ("0.9", "0.03"),
        ("1.2", "0.04"),
        ("0.8", "0.05"),
        ("1.3", "0.06"),
    ];
    assert_follows(
        "F = {}, G = {}, H = {}, L = {}, M = {}, N = {}",
        &six,
        Role::Hill,
    );
    assert_follows(
        "R11 = {}, R22 = {}, R33 = {}, R12 = {}, R13 = {}, R23 = {}",
        &six,
        Role::Hill,
    );
}

#[test]
fn errors_of_a_whole_triangle_follow_its_order_its_notation_and_its_inversion() {
    let values: Vec<(String, String)> = upper_triangle()
        .zip(1..)
        .map(|((i, j), n)| (superalloy()[i][j].to_string(), format!("0.{n:02}")))
        .collect();
    let constants: Vec<(&str, &str)> = values
        .iter()
        .map(|(value, sigma)| (value.as_str(), sigma.as_str()))
        .collect();
    let triangle: String = (1..=6)
        .rev()
        .map(|count| vec!["{}"; count].join("  ") + "\n")
        .collect();
    for heading in [
        "Stiffness (kbar), order xx yy zz xy yz zx",
        "Stiffness in Kelvin notation",
        "Compliance (10^-5/GPa)",
    ] {
        assert_follows(&format!("{heading}\n{triangle}"), &constants, Role::Hooke);
    }
}

#[test]
fn a_second_matrix_is_in_the_order_and_the_unit_of_the_first_unless_it_has_its_own() {
    let sigma = |i: usize, j: usize| MULTIPLICITY[i] * MULTIPLICITY[j] + (i * j) as i64;
    let block = |factor: i64| -> String {
        (0..36)
            .map(|n| {
                (sigma(n / 6, n % 6) * factor).to_string() + if n % 6 == 5 { "\n" } else { " " }
            })
            .collect()
    };
    let heading = "Stiffness (kbar), order xx yy zz xy yz zx";
    let cell = |(n, value): (usize, &str)| {
        format!(
            "{value}({}){}",
            sigma(n / 6, n % 6),
            if n % 6 == 5 { "\n" } else { " " }
        )
    };
    let expected = sources(
        &format!(
            "{heading}\n{}",
            PLAIN
                .split_whitespace()
                .enumerate()
                .map(cell)
                .collect::<String>()
        ),
        Role::Hooke,
    );

    for (title, factor) in [
        ("Errors", 1),
        ("Standard deviations (MPa)", 100),
        ("sigma:", 1),
        ("σ", 1),
    ] {
        let text = format!("{heading}\n{PLAIN}\n{title}\n{}", block(factor));
        assert_same(&sources(&text, Role::Hooke), &expected, &text);
        assert_eq!(account(&text).sample_count, 1);
    }
    let outside = sigma_block(&block(1), Role::Hooke, None).unwrap();
    let reading = read_with(
        &format!("{heading}\n{PLAIN}"),
        Role::Hooke,
        Choices::default(),
        Some(&outside),
    );
    assert_same(
        &checked(reading, Role::Hooke).unwrap().unwrap(),
        &expected,
        "a file of errors",
    );
}

#[test]
fn a_column_or_a_row_of_errors_is_read_as_its_head_says() {
    let expected = sources("C11 = 200(2), C12 = 100(3), C44 = 50(1)", Role::Hooke);
    for text in [
        "C11,C12,C44,C44_err,err C11,σ(C12)\n200,100,50,1,2,3",
        "C11,err (%),C12,err (%),C44,err (%)\n200,1,100,3,50,2",
        "C11 (GPa),err (MPa),C12 (GPa),err (MPa),C44 (GPa),err [kbar]\n200,2000,100,3000,50,10",
        "C11,2σ,C12,2 sd,C44,error (3σ)\n200,4,100,6,50,3",
        "Cij value 2σ\nC11 200 4\nC12 100 6\nC44 50 2",
        ",C11,C12,C44\nmean,200,100,50\nstd. dev.,2,3,1",
    ] {
        assert_same(&sources(text, Role::Hooke), &expected, text);
    }
}

#[test]
fn errors_that_may_be_no_standard_deviations_get_a_notice() {
    for (text, notice) in [
        (
            "C11,95% error,C12,95% error,C44,95% error\n200,1,100,3,50,2",
            "does not head standard deviations",
        ),
        (
            "C11,rel. err,C12,rel. err,C44,rel. err\n200,0.01,100,0.03,50,0.02",
            "does not head standard deviations",
        ),
        (
            "C11 = 200(2), C12 = 100(3), C44 = 50(1)\nUncertainties are 2σ.",
            "Line 2 may say",
        ),
        (
            "C11 = 200 GPa ± 2 GPa\nC12 = 100 GPa ± 3 GPa\nC44 = 50 GPa ± 1 GPa",
            "Line 1 has a ±",
        ),
    ] {
        assert!(
            account(text)
                .notices
                .iter()
                .any(|found| found.contains(notice)),
            "{text}"
        );
    }
}

#[test]
fn a_negative_or_missing_sigma_is_named_and_a_zero_is_exact() {
    let flaw = |text: &str| {
        checked(read(text, Role::Hooke, Choices::default()), Role::Hooke)
            .unwrap_err()
            .message
    };
    assert!(
        flaw("C11 = 168 ± 2, C12 = 121 ± -3, C44 = 75 ± 1")
            .starts_with("σ of C12 = “-3” is negative.")
    );
    assert!(flaw("C11 = 168(2), C12 = 121(3), C44 = 75").contains("but not for C44."));
    assert_eq!(
        sources("C11 = 168(2), C12 = 121(0), C44 = 75(1)", Role::Hooke)[1],
        Voigt::<f64>::default()
    );
    // C66 follows from the others, and needs no σ.
    assert_eq!(
        sources(
            "C11 160(1) C12 90(2) C13 66(3) C33 181(4) C44 46(1) C66 35",
            Role::Hooke
        )
        .len(),
        5
    );
}

#[test]
fn errors_do_not_outlive_the_symmetry_that_completed_their_list() {
    let reading = read(
        "C11 = 168(2), C12 = 121(3), C44 = 75(1)",
        Role::Hooke,
        Choices::default(),
    );
    assert!(
        reading
            .errors
            .sources(&superalloy(), Role::Hooke)
            .unwrap_err()
            .message
            .contains("no longer give")
    );
}

#[test]
fn one_bad_sample_loses_no_other() {
    let text = "T C11 C12 C44\n300 168 121 75\n400 16x 120 73\n500 160 119 70\n";
    let found: Vec<Sample> =
        super::super::samples(text, Choices::default(), None, Reach::EveryBlock)
            .unwrap()
            .collect();
    let summary: Vec<_> = found
        .iter()
        .map(|sample| (sample.label.as_str(), sample.reading.tensor.is_ok()))
        .collect();
    assert_eq!(
        summary,
        [("T = 300", true), ("T = 400", false), ("T = 500", true)]
    );
}

/// The label, C11 and count of σ of each sample.
fn series(text: &str) -> Vec<(String, String, usize)> {
    let summary = |Sample { label, reading, .. }: Sample| {
        let sigmas = reading
            .errors
            .cells
            .iter()
            .filter(|cell| !cell.is_empty())
            .count();
        (
            label,
            number::write(&reading.tensor.expect(text)[0][0]),
            sigmas,
        )
    };
    super::super::samples(text, Choices::default(), None, Reach::EveryBlock)
        .unwrap()
        .map(summary)
        .collect()
}

/// Iron, and then three `numbers` under `words`: as a row, a column, a list and a matrix.
fn after_iron(words: &str, numbers: [u32; 3]) -> [String; 4] {
    let grid = |[a, b, c]: [u32; 3]| {
        format!(
            "{a} {b} {b} 0 0 0\n{b} {a} {b} 0 0 0\n{b} {b} {a} 0 0 0\n0 0 0 {c} 0 0\n0 0 0 0 {c} \
             0\n0 0 0 0 0 {c}\n"
        )
    };
    let [a, b, c] = numbers;
    [
        format!("name,C11,C12,C44\nIron,231,135,116\n{words},{a},{b},{c}\n"),
        format!("name\tIron\t{words}\nC11\t231\t{a}\nC12\t135\t{b}\nC44\t116\t{c}\n"),
        format!(
            "Iron\nC11 = 231, C12 = 135, C44 = 116\n\n{words}\nC11 = {a}, C12 = {b}, C44 = {c}\n"
        ),
        format!(
            "Iron\n{}\n{words}\n{}",
            grid([231, 135, 116]),
            grid(numbers)
        ),
    ]
}

fn doubts_errors(text: &str) -> bool {
    account(text)
        .notices
        .iter()
        .any(|notice| notice.starts_with("The numbers of"))
}

#[test]
fn a_sample_whose_name_has_a_word_for_errors_is_a_sample() {
    let names = [
        "Sigma phase",
        "σ-FeCr",
        "Sigma 5 grain boundary",
        "SD 12",
        "Std A",
        "Std sample",
        "error-free run",
        "sigma_y",
    ];
    for (name, numbers) in names
        .into_iter()
        .flat_map(|name| [(name, [350, 150, 80]), (name, [9, 5, 2])])
    {
        for text in after_iron(name, numbers) {
            let found = series(&text);
            assert_eq!(found.len(), 2, "{text}");
            assert_eq!((found[0].1.as_str(), found[0].2), ("231", 0), "{text}");
            assert!(
                found[1].0.contains(name) && found[1].1 == numbers[0].to_string(),
                "{text}"
            );
            assert!(numbers[0] < 100 || !doubts_errors(&text), "{text}");
        }
    }
}

#[test]
fn where_words_leave_errors_in_doubt_the_numbers_decide_with_a_notice() {
    for (words, numbers, are_errors, has_notice) in [
        ("Standard error of the mean", [90, 50, 20], true, false),
        ("Errors (2σ)", [4, 3, 2], true, false),
        ("sigma", [4, 3, 2], true, false),
        ("sigma", [350, 150, 80], false, true),
        ("Errors from the bootstrap", [4, 3, 2], true, true),
        ("Error corrected run", [350, 150, 80], false, true),
        ("Std bootstrap", [4, 3, 2], false, true),
    ] {
        for text in after_iron(words, numbers) {
            let found = series(&text);
            assert_eq!(
                (found.len() == 1, found[0].2 > 0),
                (are_errors, are_errors),
                "{text}"
            );
            assert_eq!(doubts_errors(&text), has_notice, "{text}");
        }
    }
}

#[test]
fn a_column_of_stress_is_kept_with_its_sample() {
    for (head, has_notice) in [
        ("σ (MPa)", true),
        ("sigma_y", false),
        ("sigma11", false),
        ("RMS error", true),
    ] {
        let text = format!("C11 (GPa),C12 (GPa),C44 (GPa),{head}\n231,135,116,250\n");
        assert_eq!(series(&text), [(format!("{head} = 250"), "231".into(), 0)]);
        assert_eq!(doubts_errors(&text), has_notice, "{text}");
    }
    for heads in [
        "C11,σ,C12,σ,C44,σ",
        "C11,sd,C12,sd.1,C44,sd.2",
        "C11,C11err,C12,C12sd,C44,σ(C_44)",
    ] {
        let text = format!("{heads}\n231,2,135,3,116,1\n");
        assert!(series(&text)[0].2 == 3 && !doubts_errors(&text), "{text}");
    }
}

#[test]
fn a_table_of_errors_gives_its_first_row_to_no_other_sample() {
    let text = "T C11 C12 C44\n300 168 121 75\n400 164 120 73\n\nErrors\nT C11 C12 C44\n300 3 2 \
                1\n400 6 4 2\n";
    assert!(series(text).iter().all(|sample| sample.2 == 0));
}
