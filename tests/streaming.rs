//! Series that are too long to be read whole, and the fits of a survey in CSV.

mod common;

use std::collections::HashMap;
use std::fmt::Write;

use common::{PLAIN, assert_near, nearcube};
use serde_json::Value;

fn records(csv: &str) -> Vec<HashMap<String, String>> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    reader.deserialize().map(Result::unwrap).collect()
}

/// Most of its rows are refused, which is quick. Every thousandth is cubic, with C11 = 2000 + n.
fn long_table(rows: usize, padding: usize) -> String {
    let (mut text, note) = ("id,note,C11,C12,C44\n".to_owned(), "x".repeat(padding));
    for n in 1..=rows {
        let c11 = if n % 1000 == 0 {
            (2000 + n).to_string()
        } else {
            "nan".into()
        };
        writeln!(text, "r{n},{note},{c11},1210,750").unwrap();
    }
    text
}

#[test]
fn a_long_table_from_a_pipe_gives_every_row_under_its_footer() {
    let text = long_table(12_000, 90) + "All values in kbar\n";
    let run = nearcube(&["--all-blocks", "--csv"], &text);
    let rows = records(&run.out);
    assert_eq!(rows.len(), 12_000, "{}", run.err);
    for (n, row) in (1..).zip(&rows) {
        assert_eq!(
            (&row["block"], &row["id"]),
            (&n.to_string(), &format!("r{n}"))
        );
        if n % 1000 == 0 {
            assert_eq!(row["c11"].parse(), Ok(f64::from(2000 + n) / 10.0));
        } else {
            assert!(
                row["error"].contains(&format!("line {},", n + 1)),
                "{row:?}"
            );
        }
    }
}

#[test]
fn a_long_table_is_aligned_in_pages() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, long_table(10_003, 1)).unwrap();
    let run = nearcube(&["--all-blocks", file.path().to_str().unwrap()], "");
    let pages = run.out.split("\n\n").map(|page| page.lines().count());
    assert_eq!(pages.collect::<Vec<_>>(), [10_001, 4]);
}

#[test]
fn a_note_that_reaches_back_is_asked_about_before_any_row() {
    let (half, remarks) = (long_table(2500, 450), "A remark\n".repeat(12));
    let run = nearcube(
        &["--all-blocks", "--jsonl"],
        &format!("{half}All values in kbar\n{remarks}{half}"),
    );
    assert_eq!((run.status, run.out.lines().count()), (1, 1));
    assert!(
        run.err.contains("changes how line 2 is read"),
        "{}",
        run.err
    );
}

#[test]
fn a_long_stack_gives_a_row_for_every_tensor_whatever_it_holds() {
    const COUNT: usize = 10_002;
    let header = format!("{{'descr': '<f4', 'fortran_order': False, 'shape': ({COUNT}, 6, 6)}}\n");
    let mut bytes = [
        b"\x93NUMPY\x01\0",
        &[header.len() as u8, 0][..],
        header.as_bytes(),
    ]
    .concat();
    let entry = |n: usize| match (n / 36, n % 36 % 7) {
        (10_001, 0) => 200.0,
        (0 | 10_001, _) => 0.0,
        _ => f32::NAN,
    };
    bytes.extend((0..36 * COUNT).map(entry).flat_map(f32::to_le_bytes));
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();

    let rows = records(
        &nearcube(
            &["--all-blocks", "--csv", file.path().to_str().unwrap()],
            "",
        )
        .out,
    );
    assert_eq!(rows.len(), COUNT);
    for (index, row) in rows.iter().enumerate() {
        assert_eq!(row["label"], format!("Index {index}"));
    }
    assert_eq!(rows[10_001]["c11"].parse(), Ok(200.0));
}

#[test]
fn fits_come_after_the_released_columns_and_before_the_users_own() {
    let heads = |flags: &[&str]| {
        let flags = [&["--survey", "--all-blocks", "--csv"], flags].concat();
        let run = nearcube(&flags, "depth,C11,C12,C44\n10,168,121,75\n");
        run.out.lines().next().unwrap().to_owned()
    };
    let (without, with) = (heads(&[]), heads(&["--fits"]));
    let added = with.strip_prefix(without.strip_suffix("depth").unwrap());
    assert!(
        added.unwrap().starts_with("unit,") && with.ends_with(",depth"),
        "{with}"
    );
    assert_eq!(nearcube(&[PLAIN, "--survey", "--fits"], "").status, 2);
}

#[test]
fn the_angles_of_a_survey_turn_the_input_to_where_its_constants_fit() {
    let flags = [PLAIN, "--survey", "--csv", "--fits", "--digits", "12"];
    let row = &records(&nearcube(&flags, "").out)[0];
    for class in [
        "cubic",
        "hexagonal",
        "trigonal",
        "orthotropic",
        "monoclinic",
    ] {
        let cell = |name: &str| row[&format!("{class}_{name}")].clone();
        let turn = ["phi1", "Phi", "phi2"].map(cell).join(",");
        let flags = [
            PLAIN,
            "--class",
            class,
            "--rotate",
            &turn,
            "--keep-axes",
            "--json",
        ];
        let held = nearcube(&flags, "").json();
        for (name, constant) in held["normal_form"].as_object().unwrap() {
            assert_near(&cell(name).parse::<Value>().unwrap(), constant, 1e-6);
        }
    }
}
