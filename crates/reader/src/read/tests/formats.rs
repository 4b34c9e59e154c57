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

const STEEL_TABLE: &str =
    "TB,ANEL,1\nTBDATA,1,240,80,80\nTBDATA,7,240,80\nTBDATA,12,240\nTBDATA,16,80,,,80,,80\n";
const STEEL_BLOCK: &str =
    "[c]\ntype = ComputeElasticityTensor\nC_ijkl = '240 80 80 240 80 240 80 80 80'\n";

#[test]
fn a_card_that_changes_a_material_stops_it_until_it_is_skipped() {
    let decks = [
        (format!("{STEEL_TABLE}TBMODIF,1,1,300"), "TBMODIF"),
        (format!("{STEEL_TABLE}TBDELE,ALL,ALL"), "TBDELE"),
        (format!("{STEEL_TABLE}TBCOPY,ANEL,2,1"), "TBCOPY"),
        (format!("*IF,A,EQ,1,THEN\n{STEEL_TABLE}*ENDIF"), "*IF"),
        (
            "*DO,I,1,3\nK=200\n*ENDDO\nE=k\nMP,EX,1,E\nMP,PRXY,1,.25".into(),
            "*DO",
        ),
        ("MP,EX,1,200,-0.1\nMP,PRXY,1,.25".into(), "-0.1"),
        ("BEGIN BULK\nMATT1,4,7\nMAT1,4,200.,,.25".into(), "MATT1 4"),
        (
            "*Elastic, compression factor=2\n200, .25".into(),
            "COMPRESSION",
        ),
        ("*Elastic\n200, .25\n*No Tension".into(), "No Tension"),
        (
            "*MAT_ELASTIC\n1,1,200,.25\n*MAT_ADD_PROPERTY_DEPENDENCE_FREQ\n1,E,3".into(),
            "DEPEND",
        ),
        (
            format!("{STEEL_BLOCK}elasticity_tensor_prefactor = ramp"),
            "prefactor",
        ),
        (format!("{STEEL_BLOCK}softening = 2"), "softening"),
    ];
    for (deck, card) in decks {
        let refusal = refusal(&deck);
        assert_eq!(refusal.question, Some(Question::SkipUnread), "{deck}");
        assert!(refusal.message.contains(card), "{}", refusal.message);
        assert_eq!(
            with(
                &deck,
                Choices {
                    skip_unread: true,
                    ..Choices::default()
                }
            ),
            steel()
        );
    }
}

#[test]
fn an_unread_material_does_not_lose_to_one_that_is_read() {
    let decks = [
        (
            "*MAT_WOOD\n2,1,3\n",
            "*MAT_ELASTIC\n1,1,200,.25",
            "*MAT_WOOD",
        ),
        ("MAT12,2,1.,2.,3.\n", "MAT1,1,200.,,.25", "MAT12"),
        (
            "TB,AHYPER,2\nTBDATA,1,3\n",
            "MP,EX,1,200\nMP,PRXY,1,.25",
            "AHYPER",
        ),
        (
            "[a]\ntype = CompositeElasticityTensor\n",
            STEEL_BLOCK,
            "Composite",
        ),
    ];
    for (unread, known, card) in decks {
        let (alone, deck) = (refusal(unread), format!("{unread}{known}"));
        assert!(
            alone.message.contains(card) && alone.question.is_none(),
            "{unread}"
        );
        assert_eq!(refusal(&deck).question, Some(Question::Block), "{deck}");
        assert_eq!(
            with(
                &deck,
                Choices {
                    block: Some(0),
                    ..Choices::default()
                }
            ),
            steel()
        );
    }
    let barlat = read(
        "*POTENTIAL, TYPE=BARLAT91\n1, 1, 1, 1, 1, 1",
        Role::Hill,
        Choices::default(),
    );
    assert!(barlat.tensor.unwrap_err().message.contains("BARLAT91"));
}

#[test]
fn a_deck_is_followed_as_its_program_would() {
    let decks = [
        format!("*DO,I,1,3\nN,I\nMP,DENS,1,I\n*ENDDO\n{STEEL_TABLE}TB,BISO,1\nTBMODIF,1,1,3"),
        format!("{}{STEEL_TABLE}", STEEL_TABLE.replace("240", "300")),
        "MPDATA,EX,1,,100\nMPDE,EX,1\nMPDATA,EX,1,,200\nMPDATA,EX,1,,90\nUIMP,1,PRXY,,,.25".into(),
        "MAT,2\nMP,EX,,200\nMP,PRXY,2,.25".into(),
        "*Parameter\nE = 200\ne = 3\n*Elastic\n<E>, .25\n[INFO] memory 512 MB".into(),
        "*MAT_RIGID\n2,1,3\n*MAT_024\n3,1,3\n*MAT_ELASTIC\n1,1,200,.25".into(),
        "BEGIN BULK\nMAT4,1,3.\nMATT1,1,,,,,7\nMAT1,1,200.,,.25".into(),
        STEEL_BLOCK.replace("240", "120").replace("80", "40") + "elasticity_tensor_prefactor = 2",
        "elastic Voigt\n9 9 9\n1 1 1\n2 2 2\nelastic Voigt\n240 240 240\n80 80 80\n80 80 80".into(),
    ];
    for deck in decks {
        assert!(tensor(&deck) == steel(), "{deck}");
    }
}

#[test]
fn a_comment_gives_its_unit_to_a_card_of_any_deck() {
    let cards = [
        ("**", "*Elastic\n2e5, .25"),
        ("!", "MP,EX,1,2e5\nMP,PRXY,1,.25"),
        ("$", "MAT1,1,2.+5,,.25\nENDDATA"),
        ("$", "*MAT_ELASTIC\n$# mid ro e pr\n1,1,2e5,.25"),
        (
            "#",
            "type = ComputeIsotropicElasticityTensor\nyoungs_modulus = 2e5\npoissons_ratio = .25",
        ),
    ];
    for (mark, card) in cards {
        assert!(
            tensor(&format!("{mark} moduli in MPa\n{card}")) == steel(),
            "{card}"
        );
        assert!(
            tensor(&format!("{mark} modulus 0.2 TPa\n{card}")) == tensor(card),
            "{card}"
        );
    }
}

#[test]
fn orthotropic_cards_keep_their_own_orders() {
    let long = |fields: &[&str]| {
        fields
            .iter()
            .map(|field| " ".repeat(20 - field.len()) + field)
            .collect::<String>()
    };
    let decks = [
        "MAT1,1,200.,,.25\nMAT11,2,10.,2.,4.,.5,.2,.1,5.\n,8.,20.".into(),
        "UIMP,3,EX,EY,EZ,10,2,4\nUIMP,3,GXY,GYZ,GXZ,5,20,8\nUIMP,3,PRXY,PRYZ,PRXZ,.5,.1,.2".into(),
        format!(
            "*KEYWORD long=y\n*MAT_021\n{}\n{}",
            long(&["1", "1", "10", "2", "4", ".1", ".08", ".2"]),
            long(&["5", "20", "8"])
        ),
    ];
    for deck in decks {
        assert!(tensor(&deck) == wood(), "{deck}");
    }
}
