//! Units, factors and conventions, wherever they are written.

use super::*;
use crate::candidate::Origin;
use crate::read::account::Topic;

#[test]
fn a_scale_is_applied_however_it_is_written() {
    for (frame, exponent) in [
        ("Stiffness matrix / GPa\n@", 0),
        ("C / 10^11 Pa\n@", -2),
        ("Stiffness / 100 GPa\n@", -2),
        (
            "Elastic Constant Matrix: (Units=10**11 Dyne/cm**2= 10 GPa)\n@",
            -1,
        ),
        ("Stiffness (MPa) ×10³\n@", 0),
        ("Stiffness (x100) in MPa\n@", 1),
        ("Cij × 10^11 (N/m²)\n@", -2),
        ("Density (kg/m3) and stiffness (kbar)\n@", 1),
        ("Stiffness (kbar) against pressure (GPa)\n@", 1),
        ("Elastic constants at zero pressure, in Mbar\n@", -2),
        ("Olivine (10 GPa), Cij in kbar\n@", 1),
        ("C = 0.1*np.array([@])", 1),
        ("C = np.array([@]) / 10", 1),
        ("C = [@] * 1e9; % Pa", 0),
        ("C = np.array([@]) * units.GPa", 0),
        (
            "{\"unit\": \"MPa\", \"compliance_found\": true, \"stiffness\": [@]}",
            3,
        ),
        ("Stiffness of PA 6 at 296 Kelvin\n@", 0),
        ("Stiffness (Voigt, not Kelvin notation)\n@", 0),
        ("Stiffness, rather than the compliance\n@", 0),
        ("Kelvin-Voigt stiffness\n@", 0),
        ("stress in MPa\n@", 0),
        (
            "Elastic\u{a0}constants\u{a0}in\u{a0}units\u{a0}of\u{a0}100\u{a0}GPa\n@",
            -2,
        ),
        ("Stiffness\u{2003}(x100)\u{2003}in\u{2003}MPa\n@", 1),
        ("Sample A in Mbar 300 K\n@", -2),
        ("@% MPa, at room temperature", 3),
        (
            "Stiffness in kbar (1-xx, 2-yy, 3-zz, 4-yz, 5-xz, 6-xy)\n@",
            1,
        ),
        ("Plate stiffness (MPa)\n@", 3),
        ("Упругие постоянные, МПа\n@", 3),
    ] {
        let text = frame.replace('@', &shifted(exponent));
        assert!(tensor(&text) == superalloy(), "{text}");
    }
}

#[test]
fn the_size_of_an_array_is_no_factor() {
    for heading in [
        "6×6 Matrix{Float64}:",
        "6×6 SMatrix{6, 6, Float64, 36} with indices SOneTo(6)×SOneTo(6):",
        "6×6 Symmetric{Float64, Matrix{Float64}}:",
        "6×6 Array{Float64,2}:",
        "6*6 matrix",
        "6 × 6 matrix:",
        "6x6 matrix",
        "C = 6×6 Matrix{Int64}:",
        "3×3×3×3 tensor",
    ] {
        assert!(
            tensor(&format!("{heading}\n{PLAIN}")) == superalloy(),
            "{heading}"
        );
    }
    assert!(tensor(&format!("C = 2*5*np.array([{}])", shifted(-1))) == superalloy());
}

#[test]
fn a_compliance_is_inverted_in_any_reciprocal_unit() {
    let expected = cubic(&number("500"), &number("250"), &number("125"), &number("0"));
    let rows = "3 -1 -1 0 0 0\n3 -1 0 0 0\n3 0 0 0\n8 0 0\n8 0\n8";
    for heading in [
        "S / TPa⁻¹",
        "in 1/TPa",
        "(/TPa)",
        "(TPa)^-1",
        "per TPa",
        "Compliance (10^-12 m²/N)",
        "Compliance (10−12 m2/N)",
        "s [pm²/N]",
        "Sij in 10^-3/GPa",
        "Compliance (1/GPa) ×10⁻³",
        "(unit: 10^-3(GP)^-1)",
        "in 1/(1000 GPa)",
        "Compliance (10^-13 cm2/dyn)",
    ] {
        assert!(
            tensor(&format!("{heading}\n{rows}")) == expected,
            "{heading}"
        );
    }
}

#[test]
fn each_value_may_have_its_own_unit() {
    for text in [
        "C11 = 168.5 GPa, C12 = 1210 kbar, C44 = 7.5e10 N/m^2",
        "C11 (MPa) = 168500\nC12 (MPa) = 121000\nC44 (MPa) = 75000",
        "C11 = (1.685 ± 0.002) × 10^11 Pa; C12 = 1.21 ± 0.02 × 10^11 Pa; C44 = 75*1e9 Pa",
        "C11_kbar,C12_kbar,C44_kbar\n1685,1210,750",
    ] {
        assert!(tensor(text) == copper(), "{text}");
    }
    assert_eq!(
        tensor("C11 = 1, C12 = 0.5, C44 = 0.5 eV/Å³")[0][0],
        number("160.2176634")
    );
}

#[test]
fn what_is_not_understood_is_quoted_back() {
    for (heading, question) in [
        ("Stiffness in kgf/mm2", Question::Unit),
        ("Stiffness in units of C44", Question::Unit),
        ("Stiffness (a.u.)", Question::Unit),
        ("Stiffness (10 GPa)", Question::Unit),
        ("Stiffness, converted from kbar into GPa", Question::Unit),
        ("Stiffness and compliance", Question::Kind),
        ("Inverse of the stiffness", Question::Kind),
        ("Stiffness (1/GPa)", Question::Kind),
        ("Stiffness in Voigt or Mandel notation", Question::Notation),
        ("Stiffness, for tensorial shear strains", Question::Notation),
    ] {
        let refusal = refusal(&format!("{heading}\n{PLAIN}"));
        assert_eq!(refusal.question, Some(question), "{heading}");
        assert!(refusal.message.contains("line 1"), "{}", refusal.message);
    }
    let answered = Choices {
        unit: Some(None),
        ..Choices::default()
    };
    assert_eq!(
        with(&format!("Stiffness in kgf/mm2\n{PLAIN}"), answered),
        superalloy()
    );
}

#[test]
fn a_factor_that_is_not_understood_is_quoted_back_with_what_it_may_be() {
    for (heading, offers) in [
        ("Stiffness (1011 dyn/cm2)", &["1e11"][..]),
        ("Stiffness (GPa), multiplied by 10", &[]),
        ("Compliance × 10^3 (1/GPa)", &["1e3", "1e-3"]),
        ("Cij × 10^-10 (Pa)", &["1e-10", "1e10"]),
        ("C = scale * np.array(", &[]),
    ] {
        let refusal = refusal(&format!("{heading}\n{PLAIN}"));
        let offers = offers.iter().map(|offer| offer.parse().unwrap()).collect();
        assert_eq!(
            refusal.question,
            Some(Question::Factor(offers)),
            "{heading}"
        );
        assert!(refusal.message.contains("line 1"), "{}", refusal.message);
    }
}

#[test]
fn conventions_are_taken_where_they_are_named() {
    for heading in [
        "Stiffness in Mandel notation",
        "Stiffness (Kelvin)",
        "Kelvin-Mandel form of the stiffness",
    ] {
        assert_eq!(
            tensor(&format!("{heading}\n{PLAIN}"))[3][3],
            number("66.5"),
            "{heading}"
        );
    }
    for heading in [
        "Stiffness, in Abaqus order",
        "Cij: 1=xx 2=yy 3=zz 4=xy 5=xz 6=yz",
        "Cij, shear order 12, 13, 23",
    ] {
        assert_eq!(
            tensor(&format!("{heading}\n{PLAIN}"))[5][5],
            number("133"),
            "{heading}"
        );
    }
}

#[test]
fn the_result_wins_over_its_parts() {
    let (other, whole) = (shifted(1), PLAIN);
    for text in [
        format!("Elastic tensor, clamped ions\n{other}Elastic tensor\n{whole}"),
        format!("Initial stiffness\n{other}Stiffness\n{whole}"),
        format!("Elastic constants\n{other}Relaxed elastic constants\n{whole}"),
        format!(
            "Errors of the elastic constants\n{other}Stiffness including the ionic \
             contribution\n{whole}"
        ),
        format!("# {}\n{whole}", other.replace('\n', "\n# ")),
        format!(
            "Stiffness of A\n{}Stiffness of B\n{whole}",
            other.replace("1190", "NaN")
        ),
    ] {
        assert!(tensor(&text) == superalloy(), "{text}");
    }
    let damaged_total = format!(
        "Clamped stiffness\n{other}Total stiffness\n{}",
        whole.replace("119", "NaN")
    );
    assert!(refusal(&damaged_total).message.contains("row 5, column 5"));
    assert_eq!(
        refusal(&format!("Relaxed Ion Contribution (GPa)\n{whole}")).question,
        Some(Question::Block)
    );
    assert!(
        refusal(&format!("Stiffness (in N/m):\n{whole}"))
            .message
            .contains("2D material")
    );
}

#[test]
fn physics_names_the_likely_cause() {
    let notices = |text: &str| account(text).notices.join(" ");
    assert!(notices(&format!("GPa\n{}", shifted(3))).contains("far above"));
    assert!(notices(&format!("GPa\n{}", shifted(-4))).contains("far below"));
    assert!(notices("C11 = 100, C12 = 121, C44 = 75").contains("not positive definite"));
    assert!(
        notices("162 92 69 0 0 0\n162 69 0 0 0\n181 0 0 0\n35 0 0\n47 0\n47")
            .contains("xy shear comes first")
    );
    assert_eq!(notices(&format!("GPa\n{PLAIN}")), "");
    assert_eq!(
        refusal(&format!("Compliance\n{PLAIN}")).question,
        Some(Question::Kind)
    );
    assert_eq!(
        refusal(&format!("Stiffness in GPa\nC = 1e9 * [{PLAIN}]")).question,
        Some(Question::Unit)
    );
}

#[test]
fn each_fact_knows_its_origin() {
    let text = format!("a title\nStiffness (MPa)\n\n{}", shifted(3));
    let reading = read(
        &text,
        Role::Hooke,
        Choices {
            notation: Some(Notation::Voigt),
            ..Choices::default()
        },
    );
    let origins: Vec<_> = reading
        .account
        .facts
        .iter()
        .map(|fact| (fact.topic, fact.origin.clone()))
        .collect();
    let expected = [
        (Topic::Kind, Origin::Stated(2)),
        (Topic::Notation, Origin::Chosen),
        (Topic::Order, Origin::Assumed),
        (Topic::Unit, Origin::Stated(2)),
    ];
    assert_eq!(origins, expected);
    assert_eq!(
        reading
            .account
            .excerpt
            .iter()
            .map(|line| line.0)
            .collect::<Vec<_>>(),
        [2, 4, 5, 6, 7, 8, 9]
    );

    let vasp = account(include_str!("../../../../../tests/data/read/vasp.outcar"));
    assert!(
        vasp.facts
            .iter()
            .any(|fact| fact.topic == Topic::Unit && fact.origin == Origin::Program("VASP".into()))
    );
}

#[test]
fn chosen_lines_are_read_and_no_others() {
    let text = format!("Stiffness in kbar\n{}\n{PLAIN}", shifted(1));
    let lines = |span: &str| {
        read(
            &text,
            Role::Hooke,
            Choices {
                lines: span.parse().ok(),
                ..Choices::default()
            },
        )
    };
    assert_eq!(lines("9-14").tensor, Ok(superalloy()));
    assert_eq!(lines("1-7").tensor, Ok(superalloy()));
    assert_eq!(lines("2-7").tensor.unwrap()[0][0], number("2430"));
    assert!(lines("2-7").account.notices[0].starts_with("Line 1 is outside"));
    assert!(
        lines("9-13")
            .tensor
            .unwrap_err()
            .message
            .starts_with("From line 9, 5 rows")
    );
    assert!(
        lines("99-100")
            .tensor
            .unwrap_err()
            .message
            .contains("the text has 14")
    );
    assert!(
        ["0-3", "5-2", "a", ""]
            .iter()
            .all(|span| span.parse::<Span>().is_err())
    );
}

#[test]
fn the_matrix_of_a_beam_or_a_plate_is_not_taken_for_a_tensor() {
    let laminate = "Stiffness\n1200 150 0 0 0 0\n250 0 0 0 0\n180 0 0 0\n72 12 10\n18 10\n13";
    assert!(
        account(laminate)
            .notices
            .iter()
            .any(|notice| notice.contains("ABD"))
    );
    for heading in [
        "Timoshenko Stiffness Matrix (1-extension; 2,3-shear; 4-torsion; 5,6-bending)",
        "ABD matrix",
        "Mass matrix =",
    ] {
        let other = format!("{heading}\n{}", shifted(3));
        assert_eq!(refusal(&other).question, Some(Question::Kind), "{other}");
        assert!(
            tensor(&format!("{other}\nStiffness of the material\n{PLAIN}")) == superalloy(),
            "{other}"
        );
    }
}

#[test]
fn constants_that_are_divided_by_the_density_get_a_question() {
    for heading in [
        "Density-normalised elastic constants",
        "Stiffness in Pa, divided by the density",
    ] {
        assert_eq!(
            refusal(&format!("{heading}\n{PLAIN}")).question,
            Some(Question::Unit),
            "{heading}"
        );
    }
}
