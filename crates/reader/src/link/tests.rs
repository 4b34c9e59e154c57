use percent_encoding::utf8_percent_encode;

use super::escapes::ESCAPED;
use super::*;
use crate::framing::Framing;

const STORED_1: &str = include_str!("../../../../tests/data/stored/link-1.txt");
const STORED_2: &str = include_str!("../../../../tests/data/stored/link-2.txt");
const HOOKE: &str = "E=243,136,135,22,52,-17,239,137,-28,11,16,233,29,-49,3,133,-10,-4,119,-2,130";

fn opened(link: &str) -> Form {
    let (form, fault) = read(link);
    assert_eq!(fault, None, "{link}");
    form
}

#[test]
fn the_stored_links_of_both_versions_hold_the_same_pair() {
    let form = opened(STORED_2);
    assert_eq!(
        (form.pair, form.title.as_str(), form.cells[1][20].as_str()),
        (true, "Blade #4 & sheet, 20 °C", "79")
    );
    assert_eq!(form, opened(STORED_1));
    assert_eq!(format!("#{}", write(&form)), STORED_2.trim());
}

#[test]
fn a_link_of_version_2_is_refused_wherever_it_is_cut() {
    let link = STORED_2.trim();
    for length in "#v=2".len()..link.len() {
        assert!(
            read(&link[..length])
                .1
                .is_some_and(|fault| fault.contains("cut off")),
            "{}",
            &link[..length]
        );
    }
}

#[test]
fn punctuation_after_a_link_is_no_part_of_it() {
    let with_hill = format!("{HOOKE}&{}&W=1/2", HOOKE.replace('E', "F"));
    for fields in [
        HOOKE.into(),
        format!("{HOOKE}.5"),
        format!("{HOOKE}&unit=GPa"),
        with_hill,
    ] {
        for link in [format!("v=1&{fields}"), format!("v=2&{fields}&end")] {
            let expected = opened(&link);
            for ending in [
                ".",
                ",",
                ")",
                ").",
                "]",
                ">",
                "%3E",
                "\"",
                "%22.",
                "!",
                "?",
                ";",
                "**",
                "%E2%80%9D",
            ] {
                let form = opened(&format!("{link}{ending}"));
                assert_eq!(
                    (form.problem(), form.unit),
                    (expected.problem(), expected.unit),
                    "{link}{ending}"
                );
            }
        }
    }
    assert_eq!(opened(&format!("v=1&{HOOKE}&title=Blade).")).title, "Blade");
    assert_eq!(
        opened(&format!("v=1&{HOOKE}&title=Blade%20%28a%29")).title,
        "Blade (a)"
    );
    assert_eq!(opened(&format!("v=2&{HOOKE}&end&unit=Pa&E=1")).unit, None);
}

#[test]
fn a_link_that_was_shortened_for_display_is_refused() {
    for ellipsis in ["...", "…", "%E2%80%A6", "...)"] {
        let shortened = format!("v=1&{}{ellipsis}", HOOKE.trim_end_matches('0'));
        assert!(
            read(&shortened)
                .1
                .is_some_and(|fault| fault.contains("cut off")),
            "{shortened}"
        );
    }
}

#[test]
fn links_survive_escaping_and_wrapping() {
    for link in [STORED_1, STORED_2].map(|link| link.trim().trim_start_matches('#')) {
        let wrapped = |text: &str, joint: &str| {
            text.as_bytes()
                .chunks(60)
                .map(String::from_utf8_lossy)
                .collect::<Vec<_>>()
                .join(joint)
        };
        for changed in [
            link.replace('&', "&amp;"),
            link.replace(',', "%2C"),
            utf8_percent_encode(link, ESCAPED).to_string(),
            wrapped(link, "\r\n"),
            wrapped(link, "\n> > "),
            wrapped(link, "%0A"),
            wrapped(link, "\u{200b}"),
            wrapped(&link.replace('=', "=3D"), "=\r\n").replace("=\r\n3D", "3D"),
        ] {
            assert_eq!(
                opened(&format!("https://example.org/a?b=c#{changed}")),
                opened(link),
                "{changed}"
            );
        }
    }
}

#[test]
fn a_half_edited_cell_comes_back_as_typed() {
    let mut form = opened(STORED_2);
    (form.cells[1][20], form.title) = ("7 9).".into(), "a&end&amp;...".into());
    assert_eq!(opened(&write(&form)), form);
}

const STORED_3: &str = include_str!("../../../../tests/data/stored/link-3.txt");

#[test]
fn a_tolerance_or_a_tie_makes_a_link_of_version_3() {
    let form = opened(STORED_3);
    assert_eq!((form.class, form.tie), (Class::Hexagonal, 2));
    assert_eq!(form.tolerance(), Ok("1/200".parse().ok()));
    assert_eq!(format!("#{}", write(&form)), STORED_3.trim());
    for (tolerance, tie, start) in [("", 0, "v=2"), ("x", 0, "v=3"), ("", 1, "v=3")] {
        let changed = Form {
            tolerance: tolerance.into(),
            tie,
            ..form.clone()
        };
        assert!(write(&changed).starts_with(start));
        assert_eq!(opened(&write(&changed)), changed);
    }
    assert!(read(STORED_3.trim().trim_end_matches(END)).1.is_some());
    assert!(read(&STORED_3.replace("tie=2", "tie=-1")).1.is_some());
}

fn with_every_key() -> String {
    let [hill, second] = ["F", "G"].map(|key| HOOKE.replace('E', key));
    format!(
        "v=4&{HOOKE}&{hill}&W=2&unit=GPa&title=a&class=hexagonal&dE=2&ofE=C11.C12.C44.cubic3&dF=3&\
         rho=5&tol=2&tie=1&along=1%2C1%2C0&turn=1%2C2%2C3&keep=axes&labels=3%2C1%2C2&{second}&\
         ofG=MPa&end"
    )
}

#[test]
fn a_space_anywhere_in_a_key_changes_nothing() {
    let link = with_every_key();
    for key in keys::of_version(Some("4")) {
        let Some(start) = link.find(&format!("{key}=")) else {
            continue;
        };
        for at in start..=start + key.len() {
            for space in [" ", "%20", "%2520", "+", "\t", "\u{a0}", "%C2%A0"] {
                let spaced = format!("{}{space}{}", &link[..at], &link[at..]);
                assert_eq!(opened(&spaced), opened(&link), "{spaced}");
            }
        }
    }
    assert_eq!(opened(&link.replace("class=", "Class%3D")), opened(&link));
}

#[test]
fn the_loss_of_a_separator_is_never_silent() {
    let link = with_every_key();
    for (at, _) in link.match_indices(['&', '=']) {
        let damaged = format!("{}{}", &link[..at], &link[at + 1..]);
        assert!(!is_sound(&read(&damaged)), "{damaged}");
    }
}

#[test]
fn a_direction_comes_back_as_typed_in_a_link_of_version_3() {
    let sound = ["1,-1,0.5", "[1 -1 1/2]", " (1, -1, 5e-1) "];
    let faulty = ["0,0,0", "110", "1,1", "1,x,0", "1,5 2", "1,,0"];
    let expected: [num_rational::BigRational; 3] =
        ["1", "-1", "1/2"].map(|component| component.parse().unwrap());
    for typed in sound.into_iter().chain(faulty) {
        let form = Form {
            along: typed.into(),
            ..opened(STORED_2)
        };
        assert!(write(&form).starts_with("v=3"));
        assert_eq!(opened(&write(&form)), form);
        let direction = sound.contains(&typed).then(|| Some(expected.clone()));
        assert_eq!(form.along().ok(), direction, "{typed}");
    }
}

#[test]
fn frames_and_a_second_tensor_make_a_link_of_version_4() {
    let stored = include_str!("../../../../tests/data/stored/link-4.txt").trim();
    let form = opened(stored);
    let Framing {
        turn, axis, labels, ..
    } = &form.framing;
    assert_eq!([turn, axis, labels], ["90 about 0,1,0", "1,0,0", "3,1,2"]);
    assert_eq!(form.second.as_ref().unwrap().unit, Some(Unit::GPA));
    assert_eq!(format!("#{}", write(&form)), stored);

    // An earlier release ignored these keys.
    let earlier = opened(&stored.replace("v=4", "v=3"));
    assert!(!earlier.framing.is_set() && earlier.second.is_none());
}
