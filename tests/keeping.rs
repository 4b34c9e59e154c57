//! The command loses nothing: no file, no answer, no column and no density.

mod common;

use std::fs;

use common::{PLAIN, nearcube};
use serde_json::{Value, json};

#[test]
fn a_certificate_replaces_only_a_certificate_and_never_costs_the_answer() {
    let folder = tempfile::tempdir().unwrap();
    let [data, own, lost] = ["a.txt", "c.json", "no/c.json"].map(|name| folder.path().join(name));
    fs::write(&data, "C11 = 1").unwrap();
    fs::write(&own, "").unwrap();
    for (path, status) in [(&data, 1), (&lost, 1), (&own, 0), (&own, 0)] {
        for form in ["--json", "--csv"] {
            let run = nearcube(&["--certificate", path.to_str().unwrap(), PLAIN, form], "");
            assert_eq!(run.status, status, "{}", run.err);
            assert!(run.out.contains("74.131"), "{}", run.out);
            assert_eq!(run.err.contains("could not be written"), status == 1);
        }
    }
    assert_eq!(fs::read_to_string(data).unwrap(), "C11 = 1");
}

#[test]
fn control_characters_do_not_reach_a_terminal() {
    let name = "a\u{1b}[2J\u{9b}\u{202e}";
    let flag = format!("--{name}");
    for arguments in [
        [name, "--table"],
        [name, "--jsonl"],
        ["--class", name],
        [&flag, "-"],
    ] {
        let run = nearcube(&arguments, "");
        let said = run.out + &run.err;
        assert!(
            said.contains("[2J") && !said.contains(['\u{1b}', '\u{9b}', '\u{202e}']),
            "{said:?}"
        );
    }
    let line: Value = serde_json::from_str(&nearcube(&[name, "--jsonl"], "").out).unwrap();
    assert_eq!(line["file"], name);
    assert!(nearcube(&[name, "--csv"], "").out.contains(name));
}

#[test]
fn other_columns_reach_every_export_and_a_notice_is_counted() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("second.csv");
    fs::write(&path, "P,T,C11,C12,C44\n5,20,168,121,75\n6,30,169,121,75\n").unwrap();
    let table = "label,T,C11,C12,C44\nCu,-5,168,121,75\nAg,7,124,93,46\n";
    let run = nearcube(
        &["-", path.to_str().unwrap(), "--all-blocks", "--csv"],
        table,
    );
    let ends = [
        ",drift,label_2,T,P",
        ",Cu,-5,",
        ",Ag,7,",
        ",,20,5",
        ",,30,6",
    ];
    assert_eq!(run.out.lines().count(), ends.len());
    for (line, end) in run.out.lines().zip(ends) {
        assert!(line.ends_with(end), "{line}");
    }
    assert_eq!(
        run.err.matches("2 in all: Read as").count(),
        2,
        "{}",
        run.err
    );

    let lines = nearcube(&["--all-blocks", "--jsonl"], table).out;
    let first: Value = serde_json::from_str(lines.lines().next().unwrap()).unwrap();
    assert_eq!(first["columns"], json!({"label": "Cu", "T": "-5"}));
}

#[test]
fn a_link_keeps_its_density() {
    let plain = nearcube(&[PLAIN, "--link"], "").out;
    let link = plain.replace("&end", "&rho=3355.5&end");
    assert_eq!(nearcube(&["--link"], &link).out, link);
    assert_eq!(nearcube(&["--json"], &link).json()["density"], 3355.5);
    assert_eq!(
        nearcube(&["--json", "--survey"], &link).json()["density"],
        3355.5
    );
    assert!(nearcube(&[], &link).out.contains("Density: 3355.5 kg/m³"));
    assert_eq!(
        nearcube(&["--json"], &plain).json().get("density"),
        Some(&Value::Null)
    );
    assert!(
        nearcube(&[], &link.replace("rho=", "rho=-"))
            .err
            .contains("not a density")
    );
}
