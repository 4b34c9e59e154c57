//! What holds for any tensor, any surrounding text and any bytes.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;

use super::*;

fn any_tensor() -> impl Strategy<Value = Tensor> {
    let entry = (-9999..9999i64, -4..2i64)
        .prop_map(|(digits, exponent)| power_of_ten(exponent).times(digits));
    prop::array::uniform21(entry).prop_map(|entries| matrix(|i, j| entries[place(i, j)].clone()))
}

fn encoded(text: &str, encoding: usize) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        0 => text.into(),
        1 => marked.into(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        3 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        4 => marked
            .chars()
            .flat_map(|c| u32::from(c).to_le_bytes())
            .collect(),
        _ => text
            .chars()
            .map(|c| u8::try_from(c).unwrap_or(0x96))
            .collect(),
    }
}

/// Pieces of every layout, so that random texts get past the first checks.
const PIECES: &str = "1|0|-2.5|1e99|1,5|3/0|7(1)|10^|×|±|−|é|₁| | | \
                      |\t|\n|\n|\n|,|;|=|[|]|{|}|(|)|\\\\|&|$|#|*|-|...\
                      |C11|C12|C44|S14|F|R11|XX|GPa|1/|kelvin|compliance|*ELASTIC|, \
                      TYPE=ORTHO|*POTENTIAL|TB,ANEL|TBDATA,|1 2 3 4 5 6\n|1 1 |\x1b";

/// One way to write a matrix down.
#[derive(Clone, Debug)]
struct Layout {
    /// Full, upper or lower.
    shape: usize,
    /// Plain, with an exponent, with a decimal comma, or with an error.
    style: usize,
    between: &'static str,
    /// Before a row, after it, and between rows.
    row_marks: [&'static str; 3],
    minus: &'static str,
    title: &'static str,
    /// That of the rows, if they have labels.
    order: Option<Order>,
}

fn any_layout() -> impl Strategy<Value = Layout> {
    let row_marks = vec![
        ["", "", "\n"],
        ["", "", "\r\n"],
        ["", "", "\r"],
        ["[", "]", ",\n"],
        ["{", "}", ", "],
        ["", "", " \\\\\n"],
    ];
    let parts = (
        (0..3usize, 0..4usize),
        select(vec![" ", "\t", ",", ", ", ";", " | ", " & "]),
        select(row_marks),
        select(vec!["-", "−", "–"]),
        select(vec!["", "Table 2: run 7, at 20 °C\n", "# 1 2 3\n\n"]),
        prop::option::of(select(Order::all())),
    );
    parts.prop_map(
        |((shape, style), between, row_marks, minus, title, order)| {
            // Nested lists have no labels, and separators of their own.
            let (between, order) = match (row_marks[0], style) {
                ("", _) => (between, order),
                (_, 0) => (" ", None),
                _ => (", ", None),
            };
            Layout {
                shape,
                style,
                between,
                row_marks,
                minus,
                title,
                order,
            }
        },
    )
}

impl Layout {
    fn number(&self, x: &BigRational) -> String {
        let written = match self.style {
            1 => format!("{}D+1", number::write(&(x * power_of_ten(-1)))),
            2 if !self.between.contains(',') && self.between != " " => {
                number::write(x).replace('.', ",") + if x.is_integer() { ",0" } else { "0000" }
            }
            3 => format!("{}(12)", number::write(x)),
            _ => number::write(x),
        };
        written.replacen('-', self.minus, 1)
    }

    fn write(&self, tensor: &Tensor) -> String {
        const LABELS: [&str; 6] = ["xx", "yy", "zz", "yz", "zx", "xy"];
        let Order(rows) = self.order.unwrap_or(Order::VOIGT);
        let [open, close, end] = self.row_marks;
        let mut text = self.title.to_owned();
        for i in 0..6 {
            let label = self.order.map(|_| LABELS[rows[i]].to_owned());
            let columns = (0..6).filter(|&j| [true, j >= i, j <= i][self.shape]);
            let numbers = columns.map(|j| self.number(&tensor[rows[i]][rows[j]]));
            let cells: Vec<String> = label.into_iter().chain(numbers).collect();
            write!(text, "{open}{}{close}{end}", cells.join(self.between)).unwrap();
        }
        text
    }
}

fn as_abaqus_card(written: &Voigt<String>) -> String {
    const ORDER: [usize; 6] = [0, 1, 2, 5, 4, 3];
    let places = (0..6).flat_map(|j| (0..=j).map(move |i| (ORDER[i], ORDER[j])));
    let values: Vec<&str> = places.map(|(i, j)| written[i][j].as_str()).collect();
    let lines: Vec<String> = values.chunks(8).map(|line| line.join(", ")).collect();
    format!("*ELASTIC, TYPE=ANISOTROPIC\n{}", lines.join("\n"))
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn what_is_written_in_any_layout_reads_back_equal(
        given in any_tensor(),
        layout in any_layout(),
        encoding in 0..6usize,
    ) {
        let text = layout.write(&given);
        prop_assert_eq!(tensor(&decode(encoded(&text, encoding)).unwrap()), given, "{}", text);
    }

    #[test]
    fn names_and_cards_read_back_equal(given in any_tensor()) {
        let written = map(&given, number::write);
        let named: Vec<String> = upper_triangle()
            .map(|(i, j)| format!("C{}{} = {}", j + 1, i + 1, written[i][j]))
            .collect();
        let triplets: Vec<String> = upper_triangle()
            .map(|(i, j)| format!("{} {} {}", i + 1, j + 1, written[i][j]))
            .collect();
        for text in [named.join(", "), triplets.join("\n"), as_abaqus_card(&written)] {
            prop_assert_eq!(&tensor(&text), &given);
        }
    }

    #[test]
    fn a_link_holds_whatever_was_typed(
        cells in prop::array::uniform21(".{0,6}"),
        weight in ".{0,6}",
        title in ".{0,20}",
    ) {
        let form = Form {
            cells: [cells.clone(), cells],
            pair: true,
            weight,
            unit: Some(Unit::KBAR),
            title,
            class: Class::Monoclinic,
            ..Form::default()
        };
        let written = link::write(&form);
        prop_assert_eq!(link::read(&written), (form, None));
        let cut = written.find("&W=").unwrap();
        prop_assert!(link::read(&written[..cut]).1.is_some());
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn any_bytes_give_a_tensor_or_a_message(
        bytes in prop::collection::vec(any::<u8>(), 0..200),
        pieces in prop::collection::vec(select(PIECES.split('|').collect::<Vec<_>>()), 0..60),
        (sample, at) in (select(samples("read")), any::<prop::sample::Index>()),
    ) {
        let mut damaged = sample.1.into_bytes();
        let at = at.index(damaged.len());
        damaged.splice(at..=at, pieces.iter().take(2).flat_map(|piece| piece.bytes()));
        for text in [bytes, pieces.concat().into(), damaged].into_iter().flat_map(decode) {
            for role in [Role::Hooke, Role::Hill] {
                match read(&text, role, Choices::default()).tensor {
                    Ok(tensor) => prop_assert_eq!(form::refusal(&tensor), None),
                    Err(refusal) => prop_assert!(refusal.message.ends_with('.'), "{}", text),
                }
            }
            let cut_off = format!("v=1&E={text}&F=");
            prop_assert!(link::read(&cut_off).1.is_some());
        }
    }
}

/// Lines of logs, decks and papers, some with words and numbers that could mislead.
const OTHER_LINES: [&str; 40] = [
    "",
    "------------------------------",
    "Sample A - elastic run",
    "# 1 2 3",
    "% temperature in kelvin",
    "** a block of elastic material",
    "*NODE, NSET=all",
    "1, 0., 0., 0.\n2, 1., 0., 0.\n3, 0., 1., 0.\n4, 1., 1., 0.\n5, 0., 0., 1.\n6, 1., 0., 1.",
    "1 2 3 4 5 6 7 8 9",
    "0.1 0.2 0.3 0.4 0.5 0.6",
    "3 1 4 1 5 9\n2 6 5 3 5 8\n9 7 9 3 2 3\n8 4 6 2 6 4\n3 3 8 3 2 7\n9 5 2 8 8 4",
    "4.1 4.2 4.3 91 92 93",
    "8700",
    "density 8.7 g/cm3",
    "     ethr =  1.00E-02,  avg # of iterations =  3.0",
    "     total   stress  (Ry/bohr**3)                   (kbar)     P=   -0.25",
    "external pressure =  12.50 kB  Pullay stress =  0.00 kB",
    "Pressure (kbar): 15",
    "Bulk modulus 1700 kbar",
    "Young's modulus (MPa) = 210000",
    "yield stress in MPa",
    "measured at 10 GPa and 300 K",
    "E = -1234.5678 eV",
    "E = 210, nu = 0.3",
    "Fitting C_11",
    "Setting C11 (1) to 1.516687 +/- 0.003121",
    "C11 - C12 > 0",
    "C11 C12 C13 0 0 0",
    "Next, the compliance is computed",
    "Reinforced PA6, a bar of 10 x 10 x 100 mm",
    "convergence threshold 1e-8",
    "step 3/100",
    "k-points: 10 x 10 x 10",
    "[INFO] memory 512 MB",
    "see Mandel (1965), Kelvin et al.",
    "Table 2: run 7, at 20 °C",
    "Voigt average: 170.1",
    "2024-03-01 12:30:45 started",
    "forces (eV/A): [0.1, 0.2, 0.3]",
    "// end of file",
];

const SOUND_BLOCKS: [&str; 12] = [
    "plain.txt",
    "upper-triangle.txt",
    "lower-triangle.txt",
    "from-pdf.txt",
    "named.txt",
    "numpy.txt",
    "latex.tex",
    "msat.txt",
    "thermo_pw.out",
    "vasp.outcar",
    "abaqus.inp",
    "ansys.txt",
];

/// Some of the other lines could be rows of the block, or say what it holds: a question is fair
/// then.
#[test]
fn other_text_around_a_sound_block_never_gives_another_tensor_and_seldom_a_refusal() {
    const CASES: u32 = 3000;
    let lines = || prop::collection::vec(select(&OTHER_LINES[..]), 0..6);
    let texts = (lines(), select(&SOUND_BLOCKS[..]), lines());
    let refusals = Cell::new(0);
    let outcome = TestRunner::new(seeded(CASES)).run(&texts, |(above, block, below)| {
        let block = fs::read_to_string(testing::data(&format!("read/{block}"))).unwrap();
        let text = [&above.join("\n"), block.trim_end(), &below.join("\n")].join("\n");
        match read(&text, Role::Hooke, Choices::default()).tensor {
            Ok(tensor) => prop_assert!(tensor == superalloy(), "{}", text),
            Err(_) => refusals.set(refusals.get() + 1),
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(refusals.get() <= CASES / 10, "{} refusals", refusals.get());
}

/// Ways to write a unit, each with the power of ten that it is in GPa.
const UNITS: [(&str, i64); 18] = [
    ("GPa", 0),
    ("gpa", 0),
    ("MPa", -3),
    ("Pa", -9),
    ("TPa", 3),
    ("kbar", -1),
    ("Mbar", 2),
    ("N/m^2", -9),
    ("N/m²", -9),
    ("N m-2", -9),
    ("N·m⁻²", -9),
    ("N/mm2", -3),
    ("kN/mm²", 0),
    ("GN/m2", 0),
    ("dyn/cm²", -10),
    ("Dyne/cm**2", -10),
    ("dynes / cm^2", -10),
    ("gigapascals", 0),
];

/// Ways to write ten to the power `#`.
const POWERS: [&str; 7] = [
    "10^# ", "10^{#} ", "10**# ", "1e# ", "10^(#) ", "1.0E+0#*", "×10^# ",
];

/// Ways to put the measure `#` around the block `@`.
const FRAMES: [&str; 11] = [
    "Stiffness (#)\n@",
    "Stiffness [#]\n@",
    "Stiffness matrix / #\n@",
    "Elastic constants in #\n@",
    "Elastic constants, in units of #:\n\n@",
    "Elastic Tensor (unit:#):\n@",
    "Cij (Units=#)\n@",
    "Olivine at 5 GPa and 300 kelvin, Cij in #\n@",
    "All values in #\nElastic constants of PA6\n@",
    "@(all in #)",
    "% constants in #\n@",
];

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_way_to_write_a_unit_and_a_factor_gives_the_same_gpa(
        (unit, size) in select(&UNITS[..]),
        power in prop::option::of((select(&POWERS[..]), 1..10i64)),
        frame in prop::option::of(select(&FRAMES[..])),
    ) {
        let (factor, exponent) = match power {
            Some((form, exponent)) => (form.replace('#', &exponent.to_string()), exponent),
            None => (String::new(), 0),
        };
        let numbers = shifted(-size - exponent);
        let text = if let Some(frame) = frame {
            frame.replace('#', &format!("{factor}{unit}")).replace('@', &numbers)
        } else {
            // On each value.
            let factor = power.map_or_else(String::new, |_| format!(" × 10^{exponent}"));
            let scaled = |x: &str| number::write(&(number(x) * power_of_ten(-size - exponent)));
            let in_full = |x: &str| match scaled(x) {
                x if x.contains('e') => format!("{x}*1e{exponent} {unit}"),
                x => format!("{x}{factor} {unit}"),
            };
            rewritten(in_full, "\t", |_, row| row + "\n")
        };
        prop_assert!(tensor(&text) == superalloy(), "{}", text);
    }
}
