//! Every token in and around a block is claimed, harmless, or quoted back.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;

const QUARTZ: &str = "C11 = 87\nC12 = 7\nC13 = 12\nC14 = -18\nC33 = 107\nC44 = 58\n";

/// Each is sound, and has the superalloy's constants.
const BLOCKS: [&str; 5] = [
    "plain.txt",
    "upper-triangle.txt",
    "numpy.txt",
    "lower-triangle.txt",
    "spreadsheet.tsv",
];

fn block(name: &str) -> String {
    fs::read_to_string(testing::data(&format!("read/{name}"))).unwrap()
}

/// Words that change what a block means, each with the choice that says the same.
fn conventions() -> Vec<(&'static str, Choices)> {
    let none = Choices::default();
    let kelvin = Choices {
        notation: Some(Notation::Kelvin),
        ..none
    };
    let order = |order| Choices {
        order: Some(order),
        ..none
    };
    let factor = |text: &str| Choices {
        factor: text.parse().ok(),
        ..none
    };
    let mut conventions = vec![
        ("Abaqus", order(Order::ABAQUS)),
        ("UMAT ordering", order(Order::ABAQUS)),
        ("in the order of Abaqus", order(Order::ABAQUS)),
        ("for LS-DYNA", order(Order::VASP)),
        ("ANSYS convention", order(Order::VASP)),
        ("FEAP order", order(Order::VASP)),
        (
            "(kbar)",
            Choices {
                unit: Some(Some(Unit::KBAR)),
                ..none
            },
        ),
        ("× 10^3", factor("1000")),
        ("× 103", factor("1000")),
        ("× 2.5", factor("2.5")),
        ("/ 3", factor("1/3")),
        ("divided by 4", factor("1/4")),
        ("in thousands", factor("1000")),
    ];
    let notations = [
        "Mandel",
        "Mandel-scaled",
        "as_mandel6",
        "toMandel()",
        "Kelvin basis",
        "with sqrt(2) shears",
        "Cowin's notation",
        "orthonormal basis",
    ];
    conventions.extend(notations.map(|words| (words, kelvin)));
    conventions
}

const TITLES: [&str; 16] = [
    "Table 3. Second-order elastic constants of the alloy",
    "Data from Cowin and Mehrabadi (1995)",
    "after Mandel et al., J. Mech. 4, 12-30",
    "Measured at 300 kelvin, in order to compare with Ref. [12]",
    "A Kelvin foam, 10 x 10 x 10 cells",
    "Ordered L12 phase, sample #4",
    "Smith & Jones, Phys. Rev. B 102, 104107 (2020)",
    "doi:10.1016/j.actamat.2009.01.012",
    "Voigt notation",
    "C14 Laves phase",
    "Kelvin-Voigt fit, run 3/4",
    "Ni-20 at.% Cr (as cast)",
    "Fe - 3% Si, 2024-03-01",
    "A tensor of order four, in contracted notation",
    "Sample 105, resonant ultrasound",
    "CaCl2-type, space group 58",
];

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_convention_or_a_factor_changes_the_tensor_rightly_or_gets_a_question(
        name in select(&BLOCKS[..]),
        (words, meaning) in select(conventions()),
        frame in select(vec!["Stiffness #\n@", "Elastic constants, #:\n\n@", "% Cij #\n@"]),
    ) {
        let text = frame.replace('#', words).replace('@', &block(name));
        match read(&text, Role::Hooke, Choices::default()).tensor {
            Ok(tensor) => prop_assert!(tensor == with(&block(name), meaning), "{}", text),
            Err(refusal) => prop_assert!(refusal.question.is_some(), "{}", text),
        }
    }

    #[test]
    fn a_title_a_citation_or_a_comment_changes_nothing_and_gets_no_question(
        text in prop_oneof![select(&BLOCKS[..]).prop_map(block), Just(QUARTZ.to_owned())],
        title in select(&TITLES[..]),
        frame in select(vec!["#\n@", "% #\n\n@", "Stiffness\n#\n@", "@\n#", "@\n// #"]),
    ) {
        let framed = frame.replace('#', title).replace('@', text.trim_end());
        prop_assert!(tensor(&framed) == tensor(&text), "{}", framed);
    }
}

#[test]
fn what_changes_a_named_constant_or_looks_like_one_is_quoted_back() {
    for line in [
        "C14 = -18 - 0.03 T",
        "C14 = -18 -0.03 T",
        "C14 = -18-0.03T",
        "C14 = -18 + 2e-3*T",
        "C14 = -18 GPa / 10",
        "C14 = -18 thousand",
        "Cl4 = -18",
        "CI4: -18",
        "C14' = -18",
        "C 14 = -18",
        "C14 is -18",
        "C14 ~ -18",
        "C14 (300 K) = -18",
        "2 C14 = -36",
    ] {
        let text = QUARTZ.replace("C14 = -18", line);
        assert!(
            refusal(&text).message.contains("line 4"),
            "{text}: {}",
            refusal(&text).message
        );
    }
    let mistyped = QUARTZ.replace("C14", "Cl4");
    assert_eq!(refusal(&mistyped).question, Some(Question::SkipUnread));
    assert_eq!(
        with(
            &mistyped,
            Choices {
                skip_unread: true,
                ..Choices::default()
            }
        )[0][3],
        number("0")
    );
    assert_eq!(
        refusal("T,C11,C12,C13,Cl4,C33,C44\n300,87,7,12,-18,107,58").question,
        Some(Question::SkipUnread)
    );
}

#[test]
fn a_condition_or_a_remark_after_a_value_is_harmless() {
    for tail in [
        "@300K",
        "at 300 K",
        "(RUS)",
        "- from Smith",
        "[12]",
        "# refit",
    ] {
        let text = QUARTZ.replace("-18", &format!("-18 {tail}"));
        assert!(tensor(&text) == tensor(QUARTZ), "{text}");
    }
}

#[test]
fn arithmetic_after_an_array_is_applied_whole_or_asked_about() {
    let numbers = shifted(1).trim_end().replace([' ', '\n'], ", ");
    assert!(tensor(&format!("C = Moduli(({numbers}).*100.0./1e3)")) == superalloy());
    for after in ["]\nC *= 0.1", "]\nC = C / 10", "] + 5", "]^-1"] {
        let text = format!("C = [{}{after}", shifted(1).trim_end());
        assert!(refusal(&text).question.is_some(), "{text}");
    }
    assert!(
        refusal(&format!("C = -np.array([{PLAIN}])"))
            .question
            .is_some()
    );
}

#[test]
fn words_that_scale_or_reorder_a_whole_block_get_a_question() {
    for frame in [
        "-Cij (GPa)\n@",
        "2C =\n@",
        "Minus the stiffness\n@",
        "Reduced stiffness Cij/C44\n@",
        "Stiffness (xy, xz, yz last)\n@",
        "@Shear terms are doubled",
    ] {
        assert!(
            refusal(&frame.replace('@', PLAIN)).question.is_some(),
            "{frame}"
        );
    }
    assert!(tensor(&format!("{}All values × 100", shifted(-2))) == superalloy());
}

#[test]
fn a_lost_superscript_is_offered_as_a_power_of_ten() {
    let hundred = "100".parse().unwrap();
    let named = "C11 = 1.685 × 102 GPa, C12 = 1.21 × 102 GPa, C44 = 0.75 × 102 GPa";
    for (text, expected) in [
        (named.to_owned(), copper()),
        (named.replace(" GPa", "").replace('×', "x"), copper()),
        (
            format!("Stiffness (102 GPa)\n{}", shifted(-2)),
            superalloy(),
        ),
        (
            format!("Stiffness × 102 (GPa)\n{}", shifted(-2)),
            superalloy(),
        ),
        (format!("{}× 102 GPa", shifted(-2)), superalloy()),
    ] {
        assert_eq!(
            refusal(&text).question,
            Some(Question::Factor(vec![hundred])),
            "{text}"
        );
        assert!(
            with(
                &text,
                Choices {
                    factor: Some(hundred),
                    ..Choices::default()
                }
            ) == expected,
            "{text}"
        );
    }
    assert!(
        refusal(&named.replacen("102", "103", 1))
            .message
            .contains("not all the constants share")
    );

    // A unit answers only if it has the power in it.
    let text = format!("Stiffness (1012 dyn/cm2)\n{}", shifted(-2));
    let in_unit = |name| {
        read(
            &text,
            Role::Hooke,
            Choices {
                unit: Some(Unit::named(name)),
                ..Choices::default()
            },
        )
    };
    assert!(in_unit("Mbar").tensor == Ok(superalloy()) && in_unit("dPa").tensor.is_err());
}

#[test]
fn a_factor_answers_for_a_unit_that_is_not_known() {
    let text = format!("Stiffness in kgf/mm2\n{}", shifted(2));
    let factor = "0.01".parse().ok();
    assert!(
        with(
            &text,
            Choices {
                factor,
                ..Choices::default()
            }
        ) == superalloy()
    );
}

#[test]
fn a_factor_is_any_number_but_zero() {
    for (text, shown) in [
        ("10^11", "1e11"),
        ("1/3", "1/3"),
        ("9.80665", "9.80665"),
        ("-1", "-1"),
        ("1e-12", "1e-12"),
    ] {
        assert_eq!(text.parse::<Factor>().unwrap().to_string(), shown);
    }
    assert!(
        ["0", "", "x", "1e999", "1/0"]
            .iter()
            .all(|text| text.parse::<Factor>().is_err())
    );
}

#[test]
fn the_order_is_not_asked_where_it_would_change_nothing() {
    let cubic = "168.5 121 121 0 0 0\n168.5 121 0 0 0\n168.5 0 0 0\n75 0 0\n75 0\n75";
    assert_eq!(
        tensor(&format!("Elastic constants from VASP\n{cubic}")),
        copper()
    );
}

#[test]
fn doubled_shears_are_tensor_strains_and_are_not_to_be_averaged() {
    for (of_row, of_column) in [(1, 2), (2, 1)] {
        let doubling = |i: usize, j: usize| {
            (if i < 3 { 1 } else { of_row }) * (if j < 3 { 1 } else { of_column })
        };
        let rows = matrix::<_, 6>(|i, j| number::write(&superalloy()[i][j].times(doubling(i, j))));
        let text = rows.map(|row| row.join(" ")).join("\n");
        assert!(refusal(&text).message.contains("tensor strains"));
        assert!(
            with(
                &text,
                Choices {
                    notation: Some(Notation::Tensor),
                    ..Choices::default()
                }
            ) == superalloy()
        );
    }
}

#[test]
fn constants_are_read_as_programs_and_sentences_name_them() {
    for text in [
        "C[0,0] = 168.5\nC[0,1] = 121\nC[3,3] = 75",
        "C[1,1] = 168.5; C[1,2] = 121; C[4,4] = 75",
        "c[0][0] = 168.5;\nc[0][1] = 121;\nc[3][3] = 75;",
        "Cij[0, 0, 0, 0] = 168.5\nCij[0, 0, 1, 1] = 121\nCij[1, 2, 1, 2] = 75",
        "{'c11': 168.5, 'c12': 121, 'c44': 75}",
        "dict(C11=168.5, C12=121, C44=75)",
        "C11, C12 and C44 are 168.5, 121 and 75 GPa, respectively.",
        "# C11, C12, C44\nc = [168.5, 121, 75]",
        "c = (1685, 1210, 750)  # C11, C12, C44 in kbar",
    ] {
        assert!(tensor(text) == copper(), "{text}");
    }
    assert_eq!(
        tensor("Young's modulus: 200 GPa\nPoisson's ratio: 0.25")[0][0],
        number("240")
    );
}

#[test]
fn a_refusal_names_the_true_cause() {
    let projector = "1 0 0 0 0 0\n".to_owned() + &"0 0 0 0 0 0\n".repeat(5);
    for (text, cause) in [
        (
            "Ex 1 Ey 1 Ez 1 Gxy 1.4 Gxz 1.4 Gyz 1.4".to_owned(),
            "too few",
        ),
        (
            r#"{"si_c11": 153, "si_c12": 56, "si_c44": 72}"#.into(),
            "“si_c11”",
        ),
        ("168 121 0\n121 168 0\n0 0 75".into(), "3×3"),
        (
            format!("c11 = 2.6\nc44 = 1.3\nc12 = c11 - 2*c44/a\n\ndC =\n{projector}"),
            "c12",
        ),
    ] {
        assert!(
            refusal(&text).message.contains(cause),
            "{text}: {}",
            refusal(&text).message
        );
    }
}

#[test]
fn a_density_beside_the_constants_is_kept() {
    for (text, density) in [
        (
            "C11 = 168, C12 = 121, C44 = 75, rho = 8.96 g/cm³".to_owned(),
            Some("8960"),
        ),
        (
            "name,density (g/cm3),C11,C12,C44\nCu,8.96,168,121,75".into(),
            Some("8960"),
        ),
        (format!("Density: 8700 kg m-3\n{PLAIN}"), Some("8700")),
        (format!("{PLAIN}density 8.7"), Some("8700")),
        ("1 1 168\n1 2 121\n4 4 75\n0 0 8960".into(), Some("8960")),
        (format!("relative density 0.98\n{PLAIN}"), None),
        (format!("electron density = 8.47\n{PLAIN}"), None),
        (format!("defect_density: 120\n{PLAIN}"), None),
        (format!("mass density = 8.7\n{PLAIN}"), Some("8700")),
        (format!("Copper density 8.96 g/cm3\n{PLAIN}"), Some("8960")),
        (format!("density = 0.31 lb/in3\n{PLAIN}"), None),
        (
            format!("Stiffness A\n{PLAIN}rho = 8700\n\nStiffness B\n{PLAIN}rho = 3300"),
            None,
        ),
    ] {
        assert_eq!(account(&text).density.as_deref(), density, "{text}");
    }
}
