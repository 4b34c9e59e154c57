//! Rows in equal rows out, each an answer or a refusal.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;

fn rows(text: &str) -> Vec<Sample> {
    super::super::samples(text, Choices::default(), None, Reach::EveryBlock)
        .unwrap()
        .collect()
}

fn c11(row: &Sample) -> Option<String> {
    row.reading
        .tensor
        .as_ref()
        .ok()
        .map(|tensor| number::write(&tensor[0][0]))
}

#[test]
fn every_sample_table_has_its_answers_and_its_refusals() {
    let expected = fs::read(testing::data("tables/expected.json")).unwrap();
    let expected: serde_json::Value = serde_json::from_slice(&expected).unwrap();
    for (name, text) in samples("tables")
        .into_iter()
        .filter(|sample| sample.0 != "expected.json")
    {
        let rows = rows(&text);
        let answers = rows.iter().filter_map(c11).count();
        let found = serde_json::json!({"answers": answers, "refusals": rows.len() - answers});
        assert_eq!(found, expected[&name], "{name}");
    }
}

#[test]
fn labels_come_out_as_they_were_written() {
    let text = fs::read_to_string(testing::data("tables/awkward-labels.csv")).unwrap();
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let written: Vec<String> = reader
        .records()
        .map(|record| record.unwrap()[0].to_owned())
        .collect();
    let found: Vec<String> = rows(&text)
        .into_iter()
        .map(|row| row.columns[0].1.clone())
        .collect();
    assert_eq!(found, written);

    let spaced =
        "Sample C11 C12 C44\nFe₃O₄ 260 148 63\nCu 20 at.% Zn 143 102 71\nRef. [12] 169 122 75";
    let labels: Vec<String> = rows(spaced).into_iter().map(|row| row.label).collect();
    assert_eq!(labels, ["Fe₃O₄", "Cu 20 at.% Zn", "Ref. [12]"]);
}

#[test]
fn other_columns_are_kept_under_their_heads() {
    for text in [
        "name,T (K),C11,C12,C44,Zn (at %),source\nA,300,168,121,75,20,Smith 1990",
        "name T (K) C11 C12 C44 Zn (at.%) source\nA 300 168 121 75 20 Smith",
    ] {
        let columns = rows(text).remove(0).columns;
        let heads: Vec<&str> = columns.iter().map(|column| &column.0[..2]).collect();
        assert_eq!(heads, ["na", "T ", "Zn", "so"], "{text}");
        assert_eq!(columns[2].1, "20");
    }
}

#[test]
fn values_and_errors_may_alternate() {
    for text in [
        "T,C11,,C12,,C44,\n300,168,2,121,3,75,1",
        "T,C11,dC11,C12,dC12,C44,dC44\n300,168,2,121,3,75,1",
        "T\tC11\t+/-\tC12\t+/-\tC44\t+/-\n300\t168\t2\t121\t3\t75\t1",
        "T C11 u(C11) C12 u(C12) C44 u(C44)\n300 168 2 121 3 75 1",
        "T C11 C12 C44\n300 168 2 121 3 75 1",
    ] {
        let row = rows(text).remove(0);
        assert_eq!(c11(&row).as_deref(), Some("168"), "{text}");
        assert_eq!(row.reading.errors.cells, ["2", "3", "1"], "{text}");
    }
}

#[test]
fn a_subheading_gives_its_unit_to_the_rows_below_it() {
    let found = rows("T C11 C12 C44\n300 168 121 75\nin kbar\n400 1650 1200 730");
    assert_eq!(
        found.iter().filter_map(c11).collect::<Vec<_>>(),
        ["168", "165"]
    );
}

#[test]
fn a_table_of_isotropic_samples_or_of_bare_rows_keeps_them_all() {
    assert_eq!(rows("name,C11,C44\na,168,75\nb,170,76\nc,172,77").len(), 3);
    let whole = PLAIN.replace('\n', " ");
    let short = whole.replacen("243 ", "", 1);
    let found = rows(&format!("a {whole}\nb {short}\nc {whole}"));
    assert_eq!(
        found
            .iter()
            .map(|row| c11(row).is_some())
            .collect::<Vec<_>>(),
        [true, false, true]
    );
}

const LABELS: [&str; 8] = [
    "Cu",
    "Ni 20 at.% Cr",
    "run #4b",
    "hot!",
    "S12",
    "Ref. [3]",
    "a // b",
    "5% Zn",
];

/// What may stand where the three constants of a row belong.
const FAULTS: [[&str; 3]; 5] = [
    ["-", "-", "-"],
    ["168", "1x1", "75"],
    ["NaN", "NaN", "NaN"],
    ["168", "n/a", "75"],
    ["168", "-", "-"],
];

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_row_comes_out_in_its_place(
        delimiter in select(vec![",", "\t", ";", " | ", "  "]),
        written in prop::collection::vec(
            (
                select(&LABELS[..]),
                prop::option::weighted(0.25, select(&FAULTS[..])),
                select(vec!["", "", "", "\n", "After annealing\n", "-----\n"]),
            ),
            0..30,
        ),
    ) {
        let line = |cells: [&str; 4]| cells.join(delimiter) + "\n";
        let mut text = line(["sample", "C11", "C12", "C44"]) + &line(["Al", "107", "61", "28"]);
        let mut expected = vec![Some("107".to_owned())];
        for (index, (label, fault, above)) in written.into_iter().enumerate() {
            let value = (160 + index).to_string();
            let [c11, c12, c44] = fault.unwrap_or([&value, "121", "75"]);
            text += &(above.to_owned() + &line([label, c11, c12, c44]));
            expected.push(fault.is_none().then_some(value));
        }
        prop_assert_eq!(rows(&text).iter().map(c11).collect::<Vec<_>>(), expected, "{}", text);
    }
}
