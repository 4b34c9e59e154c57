use std::fmt::Write;
use std::io::Cursor;

use proptest::prelude::*;
use testing::seeded;

use super::*;
use crate::read::{Reach, Reading, Sample, Span, decode, samples};

type Seen = (usize, String, Vec<(String, String)>, Reading);

fn seen(sample: Sample) -> Seen {
    (sample.block, sample.label, sample.columns, sample.reading)
}

fn whole(text: &str, choices: Choices) -> Vec<Seen> {
    let all = samples(text, choices, None, Reach::EveryBlock).unwrap();
    all.map(seen).collect()
}

fn in_parts(bytes: &[u8], choices: Choices, length: usize) -> Result<Vec<Seen>, Refusal> {
    let ending = Extent::of(bytes, choices)?.ending.into();
    let mut all = Vec::new();
    for rows in Windows::new(bytes, choices, ending, length)? {
        all.extend(rows?.iter().map(|row| seen(row.sample(None))));
    }
    Ok(all)
}

#[track_caller]
fn assert_same(found: &[Seen], expected: &[Seen]) {
    for (found, expected) in found.iter().zip(expected) {
        assert_eq!(found, expected);
    }
    assert_eq!(found.len(), expected.len());
}

/// The heads of a table, and its rows with `@` for C11 and `~` for the row's number.
const TABLES: [(&str, &str); 8] = [
    ("id,C11,C12,C44", "r~,@.5,121,75"),
    (
        "T (K)\tC11\terr\tC12\terr\tC44\terr",
        "~\t@\t2\t121\t2\t75\t1",
    ),
    ("name;C11;C12;C44", "r~;@,5;121,25;75,5"),
    ("# depth C11 C12 C13 C33 C44", "~ @ 92 69 181 47"),
    ("id,C11,C12,C44", "r~,@,121,75\nerror,2,2,1"),
    (
        "",
        "@ 60 60 0 0 0 60 200 60 0 0 0 60 60 200 0 0 0 0 0 0 70 0 0 0 0 0 0 70 0 0 0 0 0 0 70",
    ),
    (
        "",
        "Sample ~\n@ 60 60 0 0 0\n200 60 0 0 0\n200 0 0 0\n70 0 0\n70 0\n70",
    ),
    ("", "C11 = @, C12 = 121, C44 = 75"),
];
const TITLES: [&str; 4] = [
    "",
    "Stiffness in kbar",
    "Elastic constants (× 10 GPa)",
    "# A model",
];
const FOOTERS: [&str; 4] = ["", "All values in kbar", "Mandel notation", "From a survey"];
const INTERRUPTIONS: [&str; 9] = [
    "",
    "# layer",
    "Stiffness in MPa",
    "Stiffness in GPa",
    "All values in kbar",
    "-----",
    "r,nan,121,75",
    "1 2",
    "id,C44,C12,C11",
];

fn rows_in(lines: usize, kind: usize) -> usize {
    lines / TABLES[kind].1.lines().count()
}

/// `between` gives the lines that stand before a row.
fn table(kind: usize, rows: usize, between: impl Fn(usize) -> Option<&'static str>) -> String {
    let (heads, row) = TABLES[kind];
    let mut text = format!("{heads}\n").trim_start().to_owned();
    for n in 0..rows {
        let row = row.replace('~', &n.to_string());
        let row = row.replace('@', &(160 + n * 7 % 90).to_string());
        text.extend(between(n).map(|lines| format!("{lines}\n")));
        writeln!(text, "{row}").unwrap();
    }
    text
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_table_in_parts_is_read_as_the_whole_or_is_refused(
        kind in 0..TABLES.len(),
        title in prop::sample::select(&TITLES[..]),
        footer in prop::sample::select(&FOOTERS[..]),
        others in prop::collection::btree_map(0..300usize, prop::sample::select(&INTERRUPTIONS[..]), 0..12),
        length in 60..120usize,
    ) {
        let rows = table(kind, rows_in(320, kind), |n| others.get(&n).copied());
        let text = format!("{title}\n{rows}{footer}\n");
        if let Ok(found) = in_parts(text.as_bytes(), Choices::default(), length) {
            assert_same(&found, &whole(&text, Choices::default()));
        }
    }
}

#[test]
fn usual_tables_are_not_refused() {
    for kind in 0..TABLES.len() {
        let rows = rows_in(260, kind);
        let plain = table(kind, rows, |_| None);
        let layered = |line| table(kind, rows, |n| (n % 23 == 22).then_some(line));
        for text in [
            format!("{plain}All values in kbar\n"),
            format!("Stiffness in kbar\n{}", layered("")),
            format!("Stiffness in kbar\n{}", layered("# layer")),
            table(kind, rows / 2, |_| None).repeat(2),
        ] {
            let found = in_parts(text.as_bytes(), Choices::default(), 90)
                .unwrap_or_else(|refusal| panic!("{}\n{text}", refusal.message));
            assert_same(&found, &whole(&text, Choices::default()));
        }
    }
}

#[test]
fn chosen_lines_are_read_as_in_the_whole() {
    let text = format!("Stiffness in kbar\n{}", table(0, 400, |_| None));
    let choices = Choices {
        lines: Some(Span {
            first: 2,
            last: 350,
        }),
        ..Choices::default()
    };
    let found = in_parts(text.as_bytes(), choices, 60).unwrap();
    assert_same(&found, &whole(&text, choices));
}

#[test]
fn what_reaches_back_over_rows_that_have_gone_is_asked_about() {
    let (rows, other_half) = (table(0, 300, |_| None), "r,1,2,3\n".repeat(300));
    for (text, cause) in [
        (
            format!(
                "{rows}All values in kbar\n{}{rows}",
                "A remark\n".repeat(12)
            ),
            "changes how line 2",
        ),
        (
            format!("{rows}id,C14,C15,C16\n{other_half}"),
            "line 302 may continue",
        ),
    ] {
        let refusal = in_parts(text.as_bytes(), Choices::default(), 60)
            .err()
            .unwrap();
        assert!(refusal.message.contains(cause), "{}", refusal.message);
    }
}

#[test]
fn the_footer_of_the_last_table_is_not_given_to_one_in_the_middle() {
    let tables = [10, 200, 120].map(|rows| table(0, rows, |_| None));
    let text = tables.concat() + "All values in kbar\n";
    assert!(in_parts(text.as_bytes(), Choices::default(), 80).is_err());
}

#[test]
fn lines_are_those_of_the_whole_in_every_encoding() {
    for end in ["\n", "\r\n", "\r", "\r\r\n"] {
        let text = format!("\u{feff}{}last", format!("é𝛔1{end}").repeat(30_000));
        let wide = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let widest = text
            .chars()
            .flat_map(|c| u32::from(c).to_le_bytes())
            .collect();
        for bytes in [text.clone().into_bytes(), wide, widest] {
            let mut source = Source::new(&bytes[..], usize::MAX);
            let found = std::iter::from_fn(|| source.read().unwrap());
            let expected = crate::text::lines::Lines::of(&text);
            let expected = expected.map(|line| (line.number, line.text.to_owned()));
            assert!(found.map(|line| (line.number, line.text)).eq(expected));
        }
    }
}

#[test]
fn a_stack_is_read_as_its_text_is() {
    const VOIGT: [usize; 9] = [0, 5, 4, 5, 1, 3, 4, 3, 2];
    const COUNT: usize = 260;
    for (shape, size) in [("6, 6", 36), ("3, 3, 3, 3", 81)] {
        for order in ["False", "True"] {
            let number = |n: usize| {
                // Both orders give the same entries, by the symmetries of the tensor.
                let (index, at) = match order {
                    "True" => (n % COUNT, n / COUNT),
                    _ => (n / size, n % size),
                };
                let (i, j) = match size {
                    36 => (at / 6, at % 6),
                    _ => (VOIGT[at / 9], VOIGT[at % 9]),
                };
                (if i == j { 200 + index } else { i + j }) as f32
            };
            let header = format!(
                "{{'descr': '<f4', 'fortran_order': {order}, 'shape': ({COUNT}, {shape})}}\n"
            );
            let mut bytes = [
                b"\x93NUMPY\x01\0",
                &[header.len() as u8, 0][..],
                header.as_bytes(),
            ]
            .concat();
            bytes.extend((0..COUNT * size).map(number).flat_map(f32::to_le_bytes));

            let mut file = Cursor::new(&bytes);
            let series = Series::open(&mut file, Choices::default(), |_| ());
            let rows = series.unwrap().unwrap().rows(file).unwrap();
            let found: Vec<Seen> = rows.map(|row| seen(row.unwrap().sample(None))).collect();
            assert_same(&found, &whole(&decode(bytes).unwrap(), Choices::default()));
        }
    }
}
