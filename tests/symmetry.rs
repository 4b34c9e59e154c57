//! Which symmetry is it: `--class auto`, `--tolerance`, and what a link says of them.

mod common;

use common::{PLAIN, nearcube};
use serde_json::{Value, json};

/// Its C66 is 0.2 from (C11 − C12)/2, so it is tetragonal, and nearly hexagonal.
const TITANIUM: &str = "C11=162 C22=162 C33=181 C12=92 C13=69 C23=69 C44=47 C55=47 C66=35.2";

/// A cubic tensor, which is as near to a hexagonal one about each of its three axes.
const TIE: &str = include_str!("data/stored/link-3.txt");

fn auto(more: &[&str], input: &str) -> Value {
    nearcube(&[&["--class", "auto", "--json"], more].concat(), input).json()
}

#[test]
fn the_tolerance_decides_the_class_and_a_survey_agrees() {
    for (tolerance, class) in [
        ("0", "tetragonal"),
        ("1%", "hexagonal"),
        ("50", "isotropic"),
    ] {
        let answer = auto(&["--tolerance", tolerance], TITANIUM);
        assert_eq!(answer["class"], class);
        assert_eq!(
            answer["symmetry"]["relative_distance"],
            answer["relative_distance"]
        );
        let survey = nearcube(&["--survey", "--json", "--tolerance", tolerance], TITANIUM).json();
        assert_eq!(survey["symmetry"]["class"], class);
    }
    assert_eq!(auto(&[], TITANIUM)["symmetry"]["tolerance"], 0.01);
    assert_eq!(nearcube(&["--json"], TITANIUM).json().get("symmetry"), None);
}

#[test]
fn with_no_class_near_the_input_is_its_own_fit() {
    for more in [&[PLAIN][..], &[PLAIN, "--hill", PLAIN]] {
        let answer = auto(more, "");
        assert_eq!(
            (&answer["class"], &answer["distance"]),
            (&json!("triclinic"), &json!(0))
        );
    }
    let report = nearcube(&[PLAIN, "--class", "auto"], "").out;
    assert!(
        report.starts_with("No symmetry within 1%. Monoclinic is nearest, at "),
        "{report}"
    );
}

#[test]
fn a_tolerance_between_the_bounds_is_decided_by_the_exact_route() {
    // The published distance to the cubic class is 10.39…% of the norm.
    let exact = nearcube(&[PLAIN, "--csv", "--digits", "30"], "").out;
    let share = exact.lines().nth(1).unwrap().split(',').nth(4).unwrap();
    let below = format!("10.{}", &share["0.10".len()..24]);
    for (tolerance, is_cubic) in [(format!("{below}999999"), true), (below, false)] {
        let symmetry = &auto(&[PLAIN, "--tolerance", &tolerance], "")["symmetry"];
        assert_eq!(symmetry["class"] == "cubic", is_cubic, "{tolerance}");
        assert_eq!(symmetry["undecided"], json!([]));
    }
}

#[test]
fn rounding_leaves_the_symmetry_and_is_mentioned_second() {
    let link =
        "#v=2&E=168,121,121,1e-13,2e-13,0,168,121,0,3e-13,0,168,0,0,1e-13,75,0,0,75,0,75&end";
    assert_eq!(
        auto(&[link], "")["symmetry"]["sentence"],
        "Cubic, within 1%: the distance is 0, to rounding. As given, it is not exactly cubic."
    );
}

#[test]
fn error_bars_decide_unless_a_tolerance_is_set() {
    let symmetry = |more: &[&str]| auto(&[&[PLAIN, "--sigma", "10"], more].concat(), "");
    let by_bars = &symmetry(&[])["symmetry"];
    assert_eq!(
        (&by_bars["class"], &by_bars["tolerance"]),
        (&json!("cubic"), &Value::Null)
    );
    assert_eq!(symmetry(&["--tolerance", "1"])["class"], "triclinic");
}

#[test]
fn a_tolerance_that_is_bad_or_idle_is_wrong_usage() {
    for (arguments, cause) in [
        (&["--tolerance", "1"][..], "needs --class auto"),
        (&["--survey", "--tolerance", "-1"], "is negative"),
        (&["--survey", "--tolerance", "%"], "has no number"),
    ] {
        let run = nearcube(arguments, "");
        assert!(run.status == 2 && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn the_columns_serve_rows_of_every_class() {
    let table = "label,C11,C22,C33,C12,C13,C23,C44,C55,C66\n\
                 Cu,168,168,168,121,121,121,75,75,75\n\
                 Ti,162,162,181,92,69,69,47,47,35\n";
    let plain = nearcube(&["--all-blocks", "--csv"], table).out;
    let chosen = nearcube(&["--all-blocks", "--csv", "--class", "auto"], table).out;
    assert!(chosen.starts_with(plain.split(",label_2").next().unwrap()));
    let rows: Vec<Vec<&str>> = chosen.lines().map(|row| row.split(',').collect()).collect();
    let column = |head: &str| {
        let at = rows[0].iter().position(|name| *name == head).unwrap();
        [rows[1][at], rows[2][at]]
    };
    assert_eq!(column("symmetry"), ["cubic", "hexagonal"]);
    assert_eq!(column("c33"), ["168.000", "181.000"]);
}

#[test]
fn a_link_has_the_chosen_class_and_its_tolerance() {
    let link = nearcube(&["--class", "auto", "--tolerance", "2", "--link"], TITANIUM).out;
    assert!(
        link.starts_with("#v=3") && link.contains("&class=hexagonal&tol=2&end"),
        "{link}"
    );
    assert_eq!(auto(&[], &link)["symmetry"]["tolerance"], 0.02);
}

#[test]
fn a_class_has_other_names() {
    for (other, name) in [
        ("TI", "hexagonal"),
        ("Transversely-Isotropic", "hexagonal"),
        ("orthorhombic", "orthotropic"),
    ] {
        let link = nearcube(&["--class", other, "--link"], TITANIUM).out;
        assert!(link.contains(&format!("class={name}")));
        assert_eq!(nearcube(&["--link"], &link.replace(name, other)).out, link);
    }
}

#[test]
fn the_tie_of_a_link_comes_first() {
    let with_tie = |n: &str| nearcube(&["--json"], &TIE.replace("tie=2", &format!("tie={n}")));
    let (plain, third) = (with_tie("0").json(), with_tie("2").json());
    assert_eq!(third["minimisers"], 3);
    assert_eq!(third["rotation"], plain["other_minimisers"][1]["rotation"]);
    assert_eq!(third["other_minimisers"][0]["rotation"], plain["rotation"]);
    assert!(with_tie("3").err.contains("answer 4 of a tie"));
}

#[test]
fn the_certificate_of_a_pair_speaks_of_a_pair() {
    let report = nearcube(&[PLAIN, "--hill", PLAIN], "").out;
    assert!(report.contains("no cubic pair is nearer"), "{report}");
}
