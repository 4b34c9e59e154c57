//! Grids, lists and cards, as people lay them out.

use super::*;

#[test]
fn further_layouts_read_as_the_superalloy() {
    let (same, line) = (str::to_owned, |_, row: String| row + "\n");
    let scaled = |by: i64| move |x: &str| number::write(&(number(x) * power_of_ten(by)));
    let nested = |entry: &dyn Fn(&str) -> String, between| {
        format!(
            "[{}]",
            rewritten(entry, between, |i, row| format!(
                "[{row}]{}",
                if i < 5 { ",\n" } else { "" }
            ))
        )
    };
    for text in [
        nested(&same, ",\n"),
        nested(&|x| format!("np.float64({x}.0)"), ", "),
        format!(
            "{{\"compliance\": {{\"raw\": {0}, \"ieee\": {0}}}, \"elastic\": {1}}}",
            nested(&scaled(-3), ","),
            nested(&same, ",")
        ),
        format!("({})", rewritten(same, ", ", |_, row| format!("({row}), "))),
        format!(
            "     [,1] [,2] [,3] [,4] [,5] [,6]\n{}",
            rewritten(same, " ", |i, row| format!("[{},] {row}\n", i + 1))
        ),
        format!(
            ",0,1,2,3,4,5\n{}",
            rewritten(same, ",", |i, row| format!("{i},{row}\r"))
        ),
        format!(
            "|1|2|3|4|5|6|\n|---|:-:|\n{}",
            rewritten(same, " | ", |_, row| format!("| {row} |\n"))
        ),
        format!(
            "C =\n\n   1.0e+02 *\n\n{}",
            rewritten(scaled(-2), "  ", line)
        ),
        format!(
            "Stiffness (10¹¹ Pa) at 5 kbar\n{}",
            rewritten(scaled(-2), " ", line)
        ),
        format!(
            "Stiffness [MPa] of a steel bar\n{}",
            rewritten(|x| format!("{x},000.0"), "\t", line)
        ),
        format!("Moduli of a steel bar at 300 kelvin\n{PLAIN}\nBulk modulus 1700 kbar"),
        rewritten(same, "\t", |i, row| format!("{}.00E+00\t{row}\n", i + 1)),
        format!(
            "(TPa)\n{}",
            rewritten(|x| scaled(-3)(x).replace("0.", ","), ";", line)
        ),
        format!("C = 1e2*np.array({})", nested(&scaled(-2), ", ")),
        format!("C = np.array({}) * 1e2", nested(&scaled(-2), ", ")),
        format!(
            "10^{{1}} \\begin{{pmatrix}}\n{}\\end{{pmatrix}} \\times 10^{{10}}\\,\\mathrm{{Pa}}",
            rewritten(scaled(-2), " & ", line)
        ),
        rewritten(scaled(1), " ", line) + "All values are in kbar, as the program gives them.",
        "# order: xx yy zz xy yz zx\n# GPa\n243 136 135 -17 22 52\n239 137 16 -28 11\n233 3 29 \
         -49\n130 -4 -2\n133 -10\n119"
            .into(),
        format!("1.0e+02 *\n{}", rewritten(scaled(-2), "\n", line)),
        rewritten(same, "\n", line),
        rewritten(same, " ", |_, row| row + "\n\n"),
        rewritten(|x| x.replace('-', "− "), " ", line),
        rewritten(|x| format!("{x} ± 0.5"), "\u{a0}", line),
        rewritten(|x| format!("{x} (2)"), " ", line),
        rewritten(|x| format!("{x}GPa"), ", ", line),
        rewritten(|x| format!("\"{x},0\""), ",", line),
        rewritten(|x| format!("{x}.000"), "", line),
        rewritten(
            |x| format!("${} \\times 10^{{2}}$", scaled(-2)(x)),
            " & ",
            |_, row| row + " \\\\ \\hline ",
        ),
    ] {
        assert_eq!(tensor(&text), superalloy(), "{text}");
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let vasp = include_str!("../../../../../tests/data/read/vasp.outcar").trim_end();
    for (text, cause) in [
        (
            PLAIN.replace(' ', "\t").replace("-17", "(17)"),
            "row 1, column 6",
        ),
        (PLAIN.replace("-17", "17-"), "row 1, column 6"),
        (PLAIN.replace("119", "********"), "row 5, column 5"),
        (PLAIN.replace("243", "#DIV/0!"), "row 1, column 1"),
        (PLAIN.replace("119", "-"), "row 5, column 5 is empty"),
        (
            PLAIN.replace("119", &"9".repeat(401)),
            "more than 400 digits",
        ),
        (
            format!("{PLAIN}Table 2. Compliance in 1/TPa"),
            "speak of a compliance",
        ),
        (format!("{PLAIN}9 9 9 9 9 9"), "7 rows"),
        (
            PLAIN.replace(' ', ",000\t").replace('\n', ",000\n"),
            "thousands",
        ),
        (vasp[..vasp.rfind(" ZX").unwrap()].into(), "5 rows"),
        (
            "C11 = 168 GPa, C12 = 1210 kbar, C44 = 75".into(),
            "two units",
        ),
        (
            "C11 = 168, C12 = 121, C44 = 75, C12 = 120".into(),
            "second time",
        ),
        ("C11 = 168\nC12 = 121\nC44 =".into(), "line 3, C44 is empty"),
        ("C11 = 168, C33 = 121".into(), "too few"),
        (
            include_str!("../../../../../tests/data/read/named.txt").replace("C56 = -2,", ""),
            "C56",
        ),
        ("*Elastic, type=ANISOTROPIC\n1,2,3".into(), "3 values"),
        ("TB,ANEL,1\nTBDATA,1,243,136,135".into(), "place 7"),
        (
            "Compliance\nS11 = 1, S12 = -0.5, S44 = 1".into(),
            "singular",
        ),
        ("[".repeat(101), "nested"),
        (String::new(), "empty"),
    ] {
        assert!(
            refusal(&text).message.contains(cause),
            "{cause}: {}",
            refusal(&text).message
        );
    }
    assert!(decode(b"PK\x03\x04".into()).is_err() && check_size(MAX_BYTES + 1).is_err());
}

#[test]
fn asymmetry_is_averaged_up_to_one_percent() {
    let (slight, gross) = (
        PLAIN.replacen("136", "138.43", 1),
        PLAIN.replacen("136", "138.44", 1),
    );
    assert_eq!(tensor(&slight)[1][0], number("137.215"));
    assert!(
        read(&slight, Role::Hooke, Choices::default())
            .account
            .notices[0]
            .contains("C12 = 138.43 but C21 = 136")
    );
    assert_eq!(refusal(&gross).question, Some(Question::Symmetrise));
    assert_eq!(
        with(
            &gross,
            Choices {
                symmetrise: true,
                ..Choices::default()
            }
        )[0][1],
        number("137.22")
    );
}

#[test]
fn short_lists_are_completed_by_their_symmetry() {
    for text in [
        "C11 = 168.5, C12 = 121, C44 = 75",
        "c₁₁=168,5; c₁₂=121; c₄₄=75",
        "$C_{1111}$ = 168.5\nC1122: 121\nC2323 75",
        "Metal C11 C12 C44 ρ\nCu 168.5 121 75 8.9\nAl 107 61 28 2.7",
        "C11 = 1685\nC12 = 1210\nC44 = 750\n(all in kbar)",
        r#"{"C11": 168500, "C12": 121000, "C44": 75000, "unit": "MPa"}"#,
        "C11 = C22 = C33 = 168.5, C12 = 121, C44 = 75",
    ] {
        assert_eq!(tensor(text), copper(), "{text}");
    }
    let quartz = "C11 87.64 C12 6.99 C13 11.91 C14 -17.19 C33 107.2 C44 57.94";
    assert_eq!(
        tensor(quartz),
        tensor(
            "87.64 6.99 11.91 -17.19 0 0\n87.64 11.91 17.19 0 0\n107.2 0 0 0\n57.94 0 0\n57.94 \
             -17.19\n40.325"
        )
    );
    let fibre = tensor("C11 = 140, C22 = 14, C12 = 5, C23 = 6, C55 = 7");
    assert_eq!(
        [&fibre[2][2], &fibre[3][3], &fibre[5][5]],
        [14, 4, 7].map(BigRational::int).each_ref()
    );
    // A compliance has other factors: S66 = 2(S11 − S12) and S56 = 2·S14.
    let trigonal = tensor("S11 = 12, S12 = -2, S13 = -1, S14 = 4, S33 = 10, S44 = 20");
    assert_eq!(
        trigonal,
        tensor("S =\n12 -2 -1 4 0 0\n12 -1 -4 0 0\n10 0 0 0\n20 0 0\n20 8\n28")
    );

    let either = "C11 = 162.4, C12 = 92.1, C13 = 69, C33 = 180.7, C44 = 46.7, C66 = 35.2";
    assert_eq!(
        refusal(either).question,
        Some(Question::Symmetry(vec![
            Class::Hexagonal,
            Class::Tetragonal
        ]))
    );
    assert_eq!(
        with(
            either,
            Choices {
                symmetry: Some(Class::Hexagonal),
                ..Choices::default()
            }
        )[5][5],
        number("35.15")
    );
}

#[test]
fn choices_overrule_the_text() {
    let (none, vasp) = (
        Choices::default(),
        include_str!("../../../../../tests/data/read/vasp.outcar"),
    );
    assert_eq!(
        with(
            vasp,
            Choices {
                block: Some(0),
                ..none
            }
        )[3][3],
        number("166.25")
    );
    assert_eq!(
        with(
            vasp,
            Choices {
                unit: Some(None),
                order: Some(Order::VOIGT),
                ..none
            }
        )[3][3],
        number("1300")
    );
    assert_eq!(
        with(
            include_str!("../../../../../tests/data/refused/bare-21.txt"),
            Choices {
                triangle: Some(Triangle::Upper),
                ..none
            }
        ),
        superalloy()
    );
    let kelvin = with(
        PLAIN,
        Choices {
            notation: Some(Notation::Kelvin),
            ..none
        },
    );
    assert_eq!(
        [&kelvin[0][1], &kelvin[0][3], &kelvin[3][4]],
        ["136", "15.556349186104045537", "-5"]
            .map(number)
            .each_ref()
    );
    let inverse = with(
        "C11 = 3, C12 = -1, C44 = 8",
        Choices {
            kind: Some(Kind::Compliance),
            unit: Some(Unit::named("TPa")),
            ..none
        },
    );
    assert_eq!(
        inverse,
        cubic(&number("500"), &number("250"), &number("125"), &number("0"))
    );
}

#[test]
fn cards_of_each_kind_are_read() {
    let steel = cubic(&number("240"), &number("80"), &number("80"), &number("0"));
    assert_eq!(tensor("*Elastic\n200, 0.25"), steel);
    assert_eq!(
        tensor(
            "*ELASTIC, TYPE=ENGINEERING \
             CONSTANTS\n200,200,200,.25,.25,.25,80,80\n80,20\n1,1,1,0,0,0,1,1\n1,900\n*DENSITY\n7"
        ),
        steel
    );
    let wood = tensor("*Elastic, type=engineering constants\n10, 2, 4, 0.5, 0.2, 0.1, 5, 8,\n20");
    assert_eq!(
        wood,
        tensor("Compliance\n.1 -.05 -.02 0 0 0\n.5 -.05 0 0 0\n.25 0 0 0\n.05 0 0\n.125 0\n.2")
    );
    let flexible = "tb,anel,1,1,21,1 ! \
                    flexibility\ntbdata,1,0.005,-0.00125,-0.00125\ntbdata,7,0.005,-0.00125,,,,0.\
                    005\ntbdata,16,0.0125,,,0.0125,,0.0125";
    assert_eq!(tensor(flexible), steel);
}

#[test]
fn hill_tensors_are_read_from_coefficients_and_from_ratios() {
    let hill = |text: &str, hill_form| {
        read(
            text,
            Role::Hill,
            Choices {
                hill_form,
                ..Choices::default()
            },
        )
        .tensor
    };
    let expected = Ok(tensor(
        "5 -3 -2 0 0 0\n4 -1 0 0 0\n3 0 0 0\n2 0 0\n2.5 0\n3",
    ));
    assert_eq!(
        hill("F = 1, G = 2, H = 3, L = 4, M = 5, N = 6", None),
        expected
    );
    assert_eq!(hill("N F G H L M\n6 1 2 3 4 5", None), expected);
    assert_eq!(hill("1 2 3 4 5 6", Some(HillForm::Coefficients)), expected);
    assert_eq!(
        hill("1 2 3 4 5 6", None).unwrap_err().question,
        Some(Question::HillForm)
    );
    let expected = Ok(tensor(
        "1 -.5 -.5 0 0 0\n4 -3.5 0 0 0\n4 0 0 0\n12 0 0\n3 0\n.75",
    ));
    assert_eq!(
        hill("*Potential\n1, 0.5, 0.5, 1, 0.5, 0.25", None),
        expected
    );
    assert_eq!(
        hill("R11=1 R22=.5 R33=.5 R12=1 R13=.5 R23=.25", None),
        expected
    );
    assert!(
        hill("*Potential\n1, 0, 1, 1, 1, 1", None)
            .unwrap_err()
            .message
            .contains("value 2 is 0")
    );
}

#[test]
fn the_moduli_are_found_among_megabytes_of_other_tables() {
    let forces = format!(
        " POSITION     TOTAL-FORCE (eV/Angst)\n -------\n{} -------\n",
        "  0.1 0.2 0.3 0.4 0.5 0.6\n".repeat(6)
    );
    for count in [300, 10_000] {
        let text = forces.repeat(count)
            + include_str!("../../../../../tests/data/read/vasp.outcar")
            + &forces;
        assert_eq!(tensor(&text), superalloy());
    }
    let chatter = "a line of a long log, which says nothing of what is sought\n".repeat(20_000);
    assert_eq!(tensor(&[&chatter, &chatter, PLAIN].concat()), superalloy());
    assert!(
        refusal(&[&chatter, PLAIN, &chatter].concat())
            .message
            .contains("first or last MB")
    );
}

#[test]
fn a_stored_link_of_version_1_opens_whole() {
    let testing::Input { hooke, hill } = testing::Input::named("paper-pair");
    let (form, fault) =
        link::read(include_str!("../../../../../tests/data/stored/link-1.txt").trim());
    assert_eq!(
        (fault, form.unit, form.title.as_str()),
        (None, Some(Unit::GPA), "Blade #4 & sheet, 20 °C")
    );
    assert_eq!(
        form.problem(),
        Ok(elasticity::fit::Problem::new(hooke, hill))
    );
}

#[test]
fn a_break_in_html_ends_a_row() {
    for tag in ["<br>", "<br/>", "<br />"] {
        assert!(
            tensor(&format!(
                "Stiffness (MPa){tag}{}",
                shifted(3).replace('\n', tag)
            )) == superalloy(),
            "{tag}"
        );
    }
}

#[test]
fn a_reciprocal_unit_is_no_number_of_the_list_above_it() {
    let column = PLAIN.replace('\n', "\n\n").replace(' ', "\n");
    assert!(
        tensor(&format!(
            "Stiffness in GPa:\n{column}Compliance in 1/GPa:\n{}",
            shifted(-5).replace(' ', "\n")
        )) == superalloy()
    );
}

#[test]
fn bare_numbers_with_the_signs_and_the_size_of_a_compliance_get_a_question() {
    let rows = ".003 -.001 -.001 0 0 0\n.003 -.001 0 0 0\n.003 0 0 0\n.008 0 0\n.008 0\n.008";
    assert_eq!(refusal(rows).question, Some(Question::Kind));
    let chosen = |kind: Kind| {
        with(
            rows,
            Choices {
                kind: Some(kind),
                ..Choices::default()
            },
        )
    };
    assert_eq!(
        chosen(Kind::Compliance),
        cubic(&number("500"), &number("250"), &number("125"), &number("0"))
    );
    assert_eq!(chosen(Kind::Stiffness)[0][0], number("0.003"));
}

#[test]
fn two_indexed_constants_and_a_density_are_an_isotropic_solid() {
    assert_eq!(
        tensor("3 3 240\n6 6 80\n7 7 7800"),
        cubic(&number("240"), &number("80"), &number("80"), &number("0"))
    );
}
