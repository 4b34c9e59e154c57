//! Each program's own rules.

use super::*;

/// E1, E2, E3 = 10, 2, 4; ν12, ν13, ν23 = 0.5, 0.2, 0.1; G12, G13, G23 = 5, 8, 20.
fn wood() -> Tensor {
    tensor("Compliance\n.1 -.05 -.02 0 0 0\n.5 -.05 0 0 0\n.25 0 0 0\n.05 0 0\n.125 0\n.2")
}

fn steel() -> Tensor {
    cubic(&number("240"), &number("80"), &number("80"), &number("0"))
}

/// The name of a sample starts with that of its tensor.
#[test]
fn every_sample_of_a_format_reads_as_its_name_says() {
    let mut accounts = String::new();
    for (name, text) in samples("formats") {
        let expected = match name.split('-').next() {
            Some("superalloy") => superalloy(),
            Some("wood") => wood(),
            Some("steel") => steel(),
            Some("copper") => copper(),
            _ => panic!("{name} names no tensor"),
        };
        assert!(tensor(&text) == expected, "{name}");
        writeln!(accounts, "{name}: {}", account(&text).remarks().join(" ")).unwrap();
    }
    insta::assert_snapshot!(accounts);
}

#[test]
fn abaqus_records_follow_the_manual() {
    let two_temperatures = "*ELASTIC, DEPENDENCIES=6\n100, 0.3, 20, 1, 2, 3, 4, 5\n6\n200, 0.25, \
                            300, 1, 2, 3, 4, 5\n6";
    assert_eq!(
        with(
            two_temperatures,
            Choices {
                block: Some(1),
                ..Choices::default()
            }
        ),
        steel()
    );
    assert!(account(two_temperatures).blocks[1].contains("temperature = 300, field 1 = 1"));
    assert_eq!(
        tensor("*Elastic, type=ortho\n240, 80, 240, 80, 80\n240, 80, 80, 80"),
        steel()
    );
    assert!(
        refusal("*Elastic, type=LAMINA\n1, 2, 3, 4, 5, 6")
            .message
            .contains("LAMINA")
    );
    assert!(
        refusal("*Elastic\n<E>, 0.3")
            .message
            .contains("is not a number")
    );
}

#[test]
fn an_ansys_temperature_starts_a_new_table() {
    let deck =
        "TB,ELASTIC,1,2,2,ISOT\nTBTEMP,20\nTBDATA,1,100,0.3\nTBTEMP,300\nTBDATA,,200\nTBDATA,,0.25";
    assert_eq!(
        with(
            deck,
            Choices {
                block: Some(1),
                ..Choices::default()
            }
        ),
        steel()
    );
    assert_eq!(account(deck).blocks.len(), 2);
    assert!(
        refusal("TB,ANEL,1\nTBDATA,20,1,2,3")
            .message
            .contains("outside the 21 places")
    );
    assert!(
        refusal("E = 200\nE = sqrt(4)\nMP,EX,1,E\nMP,PRXY,1,0.3")
            .message
            .contains("is not a number")
    );
}

#[test]
fn a_word_of_a_program_does_not_take_over_a_table() {
    assert_eq!(
        tensor("Name C11 C12 C44\nMAT1 168.5 121 75\nMAT9 100 50 30"),
        copper()
    );
    assert_eq!(
        tensor(&format!("Temp, pressure and a panel\n{PLAIN}")),
        superalloy()
    );
}

#[test]
fn a_whole_matrix_beats_a_few_constants_that_are_quoted_beside_it() {
    let quoted = "Elastic constants of another alloy: C11 = 250, C12 = 150, C44 = 120";
    assert_eq!(
        tensor(&format!(
            "{quoted}\n\nThe run has ended.\n\nStiffness matrix\n{PLAIN}"
        )),
        superalloy()
    );
}

#[test]
fn a_composite_card_of_ls_dyna_starts_as_an_orthotropic_one() {
    assert_eq!(
        tensor("*MAT_ENHANCED_COMPOSITE_DAMAGE\n1,1.5,10,2,4,0.1,0.08,0.2\n5,20,8"),
        wood()
    );
}

#[test]
fn an_isotropic_material_of_a_deck_gives_way_to_any_other() {
    let deck = "*Elastic\n200, 0.25\n*Elastic, type=ENGINEERING CONSTANTS\n10, 2, 4, 0.5, 0.2, \
                0.1, 5, 8\n20";
    assert_eq!(tensor(deck), wood());
}
