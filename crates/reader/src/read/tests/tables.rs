//! Named constants, tables of samples, and what an empty cell means.

use super::*;
use crate::candidate::Candidate;

fn candidates(text: &str) -> Vec<Candidate> {
    find::candidates(text, Role::Hooke, &mut Account::default()).unwrap()
}

fn uncertainties(candidate: &Candidate) -> Vec<String> {
    candidate
        .content
        .entries()
        .iter()
        .filter_map(|entry| entry.uncertainty())
        .map(|error| number::write(&error))
        .collect()
}

#[test]
fn names_are_read_in_sentences_and_in_scripts() {
    for text in [
        "C11, C12, C44 = 168.5, 121, 75",
        "C(1,1) = 168.5\nC(1,2) = 121\nC(4,4) = 75",
        "Copper - C11 = 168.5 - C12 = 121 - C44 = 75",
        "C11 = 168.5\nC12 = 121\nC44 = 75\nC22 = C11\nC11 - C12 = 47.5\n(C11+2*C12)/3 = \
         136.8\ndC11/dP = 6",
        "c11 = 337/2\nc12 = c11 - 47.5\nc44 = 3*25",
        "C11 = 168.5, S11 = 15\nC12 = 121, S12 = -6.3\nC44 = 75, S44 = 13.3",
        "Sample #4: C11 = 168.5 ± 2%, C12 = 121 (3), C44 = 75.",
        "print \"C11all = ${C11all}\"\nprint \"C11all = 168.5\"\nC11all = 168.5\nC12all = \
         121\nC44all = 75",
        "C11 = 168 500 MPa\nC12 = 121 000 MPa\nC44 = 75 000 MPa",
        "MPa\nC11\t168\u{202f}500\nC12\t121\u{202f}000\nC44\t75\u{202f}000",
        "C11 168,5\nC12 121,0\nC44 75,0",
        concat!(
            "<td>C<sub>11</sub></td><td>168.5</td>\n",
            "<td>C<sub>12</sub></td><td>121</td>\n",
            "<td>C<sub>44</sub></td><td>75</td>",
        ),
        "ij Cij\n11 168.5\n12 121\n44 75",
    ] {
        assert!(tensor(text) == copper(), "{text}");
    }
    assert_eq!(
        tensor("C11 = 88, C12 = 7, C13 = 12, C33 = 107, C44 = 58, C14 = -C24 = C56 = -17")[1][3],
        number("17")
    );
    assert_eq!(
        tensor("C11 = 243, C12 = 136, C13 = 135, C33 = 233, C44 = 133, C66 = (C11-C12)/2")[5][5],
        number("53.5")
    );
    assert!(
        refusal("C11 = 168, C12 = 121, and C44 is 75")
            .message
            .contains("“C44 is 75”")
    );
    assert!(
        refusal("C11 = 168*scale, C12 = 121, C44 = 75")
            .message
            .contains("168*scale")
    );
    assert!(matches!(
        refusal("C11 168 170\nC12 121 125\nC44 175 176").question,
        Some(Question::Comma(_))
    ));
}

#[test]
fn engineering_constants_are_read_by_name() {
    let wood =
        tensor("Compliance\n.1 -.05 -.02 0 0 0\n.5 -.05 0 0 0\n.25 0 0 0\n.05 0 0\n.125 0\n.2");
    for text in [
        "E1 = 10, E2 = 2, E3 = 4, ν12 = 0.5, ν13 = 0.2, ν23 = 0.1, G12 = 5, G13 = 8, G23 = 20",
        "Ex Ey Ez nu_yx nu_zx nu_zy Gxy Gzx Gyz\n10 2 4 0.1 0.08 0.2 5 8 20",
    ] {
        assert!(tensor(text) == wood, "{text}");
    }
    let fibre = tensor("E1 = 100, E2 = 10, nu12 = 0.3, nu23 = 0.25, G12 = 5");
    assert_eq!(
        [&fibre[3][3], &fibre[4][4]],
        ["4", "5"].map(number).each_ref()
    );
    assert_eq!(tensor("E = 200 GPa, nu = 0.25")[0][0], number("240"));
    assert!(
        refusal("E1 = 100, E2 = 10, nu12 = 0.3, G12 = 5")
            .message
            .contains("too few")
    );
}

#[test]
fn a_table_keeps_its_samples_with_their_labels_and_errors() {
    for (text, label) in [
        (
            "T (K),C11,err,C12,err,C44,err\n300,168.5,2,121,3,75,0.5\n400,160,2,120,3,70,0.5",
            "T (K) = 400",
        ),
        (
            "Sample name  C11 C12 C44\nPure Cu 168.5(20) 121(3) 75.0(5)\nBrass no. 2a 160(2) \
             120(3) 70.0(5)",
            "Brass",
        ),
        (
            "| | C11 | C12 | C44 |\n|-|-|-|-|\n| Cu | 168.5 ± 2 | 121 ± 3 | 75 ± 0.5 |\n| Au | \
             160 | 120 | 70 |",
            "Au",
        ),
        (
            "Cij Cu error Au error\nC11 168.5 2 160 1\nC12 121 3 120 1\nC44 75 0.5 70 1",
            "Au",
        ),
    ] {
        let samples = candidates(text);
        assert!(tensor(text) == copper(), "{text}");
        assert_eq!(uncertainties(&samples[0]), ["2", "3", "0.5"], "{text}");
        assert!(samples[1].label().contains(label), "{}", samples[1].label());
    }
    let beside = candidates(include_str!(
        "../../../../../tests/data/field/matrix-beside-errors.txt"
    ));
    assert_eq!(
        (beside.len(), uncertainties(&beside[0])),
        (1, vec!["0.05".to_owned(); 36])
    );
    let between = rewritten(|x| format!("{x} 0.5"), " ", |_, row| row + "\n");
    assert_eq!(
        (
            tensor(&between),
            uncertainties(&candidates(&between)[0]).len()
        ),
        (superalloy(), 36)
    );
}

#[test]
fn a_column_of_pressures_gives_the_constants_no_unit() {
    assert_eq!(tensor("P (kbar) C11 C12 C44\n5 168.5 121 75"), copper());
    assert_eq!(
        tensor("C11 C12 C44\n(kbar) (kbar) (kbar)\n1685 1210 750"),
        copper()
    );
    assert_eq!(tensor("C11 C12\n168.5 121\nC44 C55\n75 75"), copper());
}

#[test]
fn blocks_under_one_heading_share_its_unit() {
    let text = format!(
        "Stiffness in kbar\nT = 300\n{}T = 400\n{}",
        shifted(1).replace("2430", "2500"),
        shifted(1)
    );
    assert_eq!(
        with(
            &text,
            Choices {
                block: Some(1),
                ..Choices::default()
            }
        ),
        superalloy()
    );
}

#[test]
fn an_empty_cell_is_zero_only_where_the_layout_says_so() {
    let rows = [
        "168.5,121,121,,,",
        "121,168.5,121,,,",
        "121,121,168.5,,,",
        ",,,75,,",
        ",,,,75,",
        ",,,,,75",
    ];
    assert_eq!(tensor(&rows.join("\n")), copper());
    assert_eq!(tensor(&rows.join(" \\\\\n").replace(',', " & ")), copper());
    let aligned = rows.map(|row| {
        row.split(',')
            .fold(String::new(), |line, cell| format!("{line}{cell:>8}"))
    });
    assert_eq!(tensor(&aligned.join("\n")), copper());
    assert_eq!(
        tensor("168.5,121,121\n,168.5,121\n,,168.5\n,,,75\n,,,,75\n,,,,,75"),
        copper()
    );

    let labelled = include_str!("../../../../../tests/data/read/spreadsheet.tsv");
    let triangle = "243,136,135,22,52,-17\n,239,137,-28,11,16\n,,233,29,,3\n,,,133,-10,-4\n,,,,\
                    119,-2\n,,,,,130";
    for (text, cause) in [
        (labelled.replace("119", "NaN"), "row 5, column 5: “NaN”"),
        (labelled.replace("119", "#N/A"), "row 5, column 5: “#N/A”"),
        (labelled.replacen("-49", "", 1), "row 3, column 5 is empty"),
        (triangle.into(), "row 3, column 5 is empty"),
        ("Metal,C11,C12,C44\nCu,168.5,121,".into(), "C44 is empty"),
        (
            "Metal T C11 C12 C44\nCu 300 168.5 121".into(),
            "cannot be matched",
        ),
        (
            include_str!("../../../../../tests/data/read/upper-triangle.txt")
                .replace("130", "Density 8700"),
            "no part of the matrix",
        ),
    ] {
        assert!(
            refusal(&text).message.contains(cause),
            "{cause}: {}",
            refusal(&text).message
        );
    }
}

#[test]
fn lists_are_read_however_they_are_wrapped() {
    let numbers: Vec<&str> = PLAIN.split_whitespace().collect();
    let wrapped: Vec<String> = numbers.chunks(8).map(|line| line.join(", ")).collect();
    assert_eq!(tensor(&wrapped.join("\n")), superalloy());
    assert_eq!(
        tensor(&format!(
            "stiffness:\n{}",
            rewritten(|x| format!("- {x}"), "\n  ", |_, row| format!("- {row}\n"))
        )),
        superalloy()
    );
    let axes = |n: usize| [n / 27, n / 9 % 3, n / 3 % 3, n % 3];
    let components: Vec<String> = (0..81)
        .map(|n| number::write(elasticity::tensor::voigt::component(&superalloy(), axes(n))))
        .collect();
    assert_eq!(
        tensor(
            &components
                .chunks(9)
                .map(|row| row.join(" "))
                .collect::<Vec<_>>()
                .join("\n")
        ),
        superalloy()
    );
    let spaced = rewritten(|x| format!("{x} 000"), "\t", |_, row| row + "\n");
    assert_eq!(tensor(&format!("MPa\n{spaced}")), superalloy());
}

#[test]
fn a_comment_may_name_the_values_before_it() {
    for text in [
        "1  ! ibrav\n168.5  ! C11\n121  ! C12\n75  ! C44\n8960  ! density",
        "1685 # C11 (kbar)\n1210 # C12 in kbar\n750 # C44, kbar",
        "# Elastic constants (kbar)\n1685 1685 1685 #C11 C22 C33\n1210 1210 1210 #C23 C31 \
         C12\n750. 750. 750. #C44 C55 C66",
        "C11 = 168.5, C12 = 121, C44 = 75\n\n2 % C44 step\n0.5 % C11/C44",
        "168.5 ! C_11 (the first)\n121 ! C_12  At room temperature.\n75 ! C_44",
    ] {
        assert_eq!(tensor(text), copper(), "{text}");
    }
    for line in ["18 ! C14 if trigonal", "2 ! C14 (error)", "18 19 ! C14"] {
        for text in [
            format!("{line}\n168.5 ! C11\n121 ! C12\n75 ! C44"),
            format!("168.5 ! C11\n121 ! C12\n75 ! C44\n{line}"),
        ] {
            assert!(refusal(&text).message.contains(line), "{text}");
        }
    }
    // The names win over the places.
    let rows = "75 0 0 0 0 0 # C44 C45 C46 C14 C24 C34\n168.5 121 121 # C11 C12 C13";
    assert_eq!(tensor(rows), copper());
}

#[test]
fn a_rounded_shear_that_symmetry_replaces_gets_a_notice() {
    let list = |c66: &str| {
        format!("C11 = 495, C12 = 161, C13 = 111, C14 = -23, C33 = 500, C44 = 148, C66 = {c66}")
    };
    let has_notice = |c66: &str| {
        account(&list(c66))
            .notices
            .iter()
            .any(|notice| notice.starts_with("C66 was taken as"))
    };
    assert_eq!(tensor(&list("166.7"))[5][5], number("167"));
    assert!(has_notice("166.7") && !has_notice("167"));
}

#[test]
fn a_table_that_has_lost_a_column_is_refused_for_that() {
    for (lost, filler) in [(5, Some("")), (5, None), (2, Some("")), (0, None)] {
        let row = |label: &str, cells: &str| {
            let kept = cells
                .split(' ')
                .enumerate()
                .filter_map(|(j, cell)| if j == lost { filler } else { Some(cell) });
            format!("{label}\t{}\n", kept.collect::<Vec<_>>().join("\t"))
        };
        let rows: String = PLAIN
            .lines()
            .zip(1..)
            .map(|(cells, i)| row(&format!("{i}"), cells))
            .collect();
        let text = row("", "1 2 3 4 5 6") + &rows;
        assert_eq!(
            refusal(&text).message,
            "Line 1 numbers 5 columns, where a matrix has 6.",
            "{text}"
        );
    }
}

#[test]
fn two_constants_beside_one_that_is_not_read_are_not_taken_for_an_isotropic_solid() {
    let isotropic = cubic(&number("168"), &number("18"), &number("75"), &number("0"));
    for text in [
        "C11 = 168 GPa, C' = 23.5 GPa, C44 = 75 GPa",
        "C11 = 168\nC′ = 23.5\nC44 = 75",
        "B (GPa) 137\nC11 168\nC44 75",
        "C11 = 168\nC44 = 75\nZener = 3.2",
        "C11 = 168, Cl2 = 121, C44 = 75",
        "C11 = 168, 2C12 = 242, C44 = 75",
        "C11 168 160\nC' 23 22\nC44 75 70",
        "T C11 C' C44\n300 168 23.5 75\n400 160 22 70",
        "C11,C44,B (GPa)\n168,75,137",
        r#"{"c11": 168, "c_prime": 23.5, "c44": 75}"#,
    ] {
        assert_eq!(
            refusal(text).question,
            Some(Question::Symmetry(vec![Class::Isotropic])),
            "{text}"
        );
        assert_eq!(
            with(
                text,
                Choices {
                    symmetry: Some(Class::Isotropic),
                    ..Choices::default()
                }
            ),
            isotropic
        );
    }
    for text in [
        "C11 = 168, C44 = 75",
        "Glass 7\nC11 = 168 GPa\nC44 = 75 GPa at 300 K\ndensity = 2500",
        "name,T (K),C11,C44\nglass,300,168,75",
    ] {
        assert_eq!(tensor(text), isotropic, "{text}");
    }
}

#[test]
fn a_range_or_a_footnote_is_no_arithmetic() {
    for range in [
        "120-122",
        "120–122",
        "120 - 122",
        "120-122 GPa",
        "120 to 122",
        "120 or 122",
        "120 +2/-3",
        "120²",
    ] {
        for layout in [
            "C11 = 168, C12 = @, C44 = 75",
            "C11 168\nC12 @\nC44 75",
            "C11,C12,C44\n168,@,75",
        ] {
            let text = layout.replace('@', range);
            let line = if layout.contains('=') {
                "line 1"
            } else {
                "line 2"
            };
            assert!(refusal(&text).message.contains(line), "{text}");
        }
    }
    assert_eq!(tensor("C11 = 168.5, C12 = 271 - 2*C44, C44 = 75"), copper());
}

#[test]
fn a_minus_sign_on_a_name_negates_its_values() {
    let expected = tensor("S11 = 15, S12 = -6.3, S44 = 13.3");
    for text in [
        "S11 = 15, −S12 = 6.3, S44 = 13.3",
        "S11 15\n-S12 6.3(1)\nS44 13.3",
        "S11 15 16\n-S12 6.3 6.5\nS44 13.3 14",
        "S11 = 15, -S12 = -S13 = 12.6/2, S44 = 13.3",
        "S11 = 15, -S12 = 2*3.15, S44 = 13.3",
        "S11 S44 -S12\n15 13.3 6.3",
        "name;S11;−S12;S44\nCu;15;6,3;13,3",
        "-S11 = 15\n-S12 = -6.3\n-S44 = 13.3",
        "--S11 15 --S12 -6.3 --S44 13.3",
        "- S11 = 15\n- S12 = -6.3\n- S44 = 13.3",
    ] {
        assert_eq!(tensor(text), expected, "{text}");
    }
    assert_eq!(
        tensor("C11 C12 C13 C33 C44 -C14\n87 7 12 106 58 18")[0][3],
        number("-18")
    );
}

#[test]
fn a_power_of_ten_on_one_constant_of_a_list_is_refused() {
    for text in [
        "C11 = 16.8, C12 = 12.1, C44 = 7.5 ×10^10 Pa",
        "C11 = 1.68×10¹¹, C12 = 1.21, C44 = 0.75",
        "C11 C44 C12\n1.68 0.75 1.21e2",
        "S11 = 15, S12 = -6.3, S44 = 13.3 × 10^-12 m²/N",
    ] {
        assert!(
            refusal(text)
                .message
                .contains("a power of ten that the other constants lack"),
            "{text}"
        );
    }
    for text in [
        "C11 = 1.685e2, C12 = 121, C44 = 75",
        "C11 = 168.5 GPa, C12 = 121 GPa, C44 = 7.5e10 Pa",
    ] {
        assert_eq!(tensor(text), copper(), "{text}");
    }
    assert_eq!(
        tensor("C11 = 2.2, C12 = 2.1, C44 = 1e-6")[3][3],
        number("1e-6")
    );
}

#[test]
fn a_cell_of_two_numbers_does_not_make_a_decimal_mark_of_a_separator() {
    for text in [
        "name,C11,C12,C44\nCu,168,120-122,75",
        "C11,C12,C44\n168,120 122,75",
    ] {
        assert!(refusal(text).message.contains("line 2"), "{text}");
    }
}

#[test]
fn a_list_of_references_leaves_decimal_commas_as_they_are() {
    for references in ["[1,2,3]", "# refs 1,2,3"] {
        let text = format!("C11 = 168,5; C12 = 121,0; C44 = 75,0 {references}");
        assert_eq!(tensor(&text), copper(), "{text}");
    }
}
