//! The `*ELASTIC` and `*POTENTIAL` cards of Abaqus, and of CalculiX.
//!
//! Source: the Abaqus Keywords Reference Guide. The order is 11 22 33 12 13 23, and the upper
//! triangle goes by columns. A record is the constants, a temperature and the field variables,
//! eight to a line; a blank field is 0, and each record starts a line. An `*ORIENTATION` is not
//! applied.

use super::deck::{Parameters, material, take_units, unapplied, unread_material, with_unread};
use super::parts::{Format, LONGEST_LINE, ORTHOTROPIC};
use crate::Role;
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES};
use crate::choices::{HillForm, Order, Triangle};
use crate::names::Modulus;
use crate::text::lines::{Line, Lines};
use crate::text::number::quoted;
use crate::text::{head, tidied};

const NAME: &str = "Abaqus";
const FIELDS_OF_A_LINE: usize = 8;

/// The options that are understood. `MODULI` only says to which time scale the constants belong.
const OPTIONS: [&str; 3] = ["TYPE", "DEPENDENCIES", "MODULI"];
/// Cards that stand in the place of `*ELASTIC`, and may be anisotropic.
const OTHER_MATERIALS: [&str; 2] = ["*USERMATERIAL", "*ANISOTROPICHYPERELASTIC"];
/// Cards that change the `*ELASTIC` before them.
const EDITS: [&str; 2] = ["*NOCOMPRESSION", "*NOTENSION"];

pub const ELASTIC: Format = Format {
    marks: &["*elastic", "* elastic"],
    role: Role::Hooke,
    find: |lines| find(lines, "*ELASTIC"),
};
pub const POTENTIAL: Format = Format {
    marks: &["*potential"],
    role: Role::Hill,
    find: |lines| find(lines, "*POTENTIAL"),
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Anisotropic,
    Orthotropic,
    Engineering,
    Isotropic,
    Potential,
}

impl Layout {
    fn of(keyword: &Keyword) -> Result<Self, &str> {
        if keyword.name() == "*POTENTIAL" {
            let other = keyword
                .option("TYPE")
                .filter(|name| !name.starts_with("HILL"));
            return other.map_or(Ok(Self::Potential), Err);
        }
        Ok(match keyword.option("TYPE").unwrap_or("ISO") {
            name if name.starts_with("ANISO") => Self::Anisotropic,
            name if name.starts_with("ORTHO") => Self::Orthotropic,
            name if name.starts_with("ENGINEERING") => Self::Engineering,
            name if name.starts_with("ISO") => Self::Isotropic,
            name => return Err(name),
        })
    }

    fn constants(self) -> usize {
        match self {
            Self::Isotropic => 2,
            Self::Potential => 6,
            Self::Orthotropic | Self::Engineering => 9,
            Self::Anisotropic => 21,
        }
    }

    fn content(self, entries: &[Entry]) -> Content {
        let entries = entries[..self.constants()].iter().cloned();
        let by_columns = Triangle::Lower.places().into_iter().map(|(j, i)| (i, j));
        match self {
            Self::Potential => Content::Hill(entries.collect(), Some(HillForm::Ratios)),
            Self::Isotropic => Content::engineering(&Modulus::ISOTROPIC, entries),
            Self::Engineering => Content::engineering(&ORTHOTROPIC, entries),
            Self::Orthotropic => {
                Content::at_places(by_columns.filter(|&(i, j)| j < 3 || i == j), entries)
            }
            Self::Anisotropic => Content::at_places(by_columns, entries),
        }
    }
}

/// A keyword line, in capitals and without its spaces.
struct Keyword(String);

impl Keyword {
    fn of(text: &str) -> Self {
        Self(
            head(text, LONGEST_LINE)
                .split_whitespace()
                .collect::<String>()
                .to_uppercase(),
        )
    }

    fn name(&self) -> &str {
        self.0.split(',').next().unwrap_or_default()
    }

    fn unknown_options(&self) -> impl Iterator<Item = &str> {
        self.0.split(',').skip(1).filter(|option| {
            let start = option.split('=').next().unwrap_or_default();
            !OPTIONS.iter().any(|name| name.starts_with(start))
        })
    }

    /// Abaqus takes any start of an option's name that is not ambiguous.
    fn option(&self, name: &str) -> Option<&str> {
        let mut options = self
            .0
            .split(',')
            .filter_map(|option| option.split_once('='));
        options
            .find(|(start, _)| start.len() >= 3 && name.starts_with(start))
            .map(|option| option.1)
    }
}

fn is_comment(text: &str) -> bool {
    text.trim_start().starts_with("**")
}

/// The words around a pasted card count as comments.
fn comment(text: &str) -> Option<(&str, &str)> {
    (is_comment(text) || text.starts_with(|c: char| c.is_alphabetic() || c == '#'))
        .then_some(("", text))
}

fn find(whole: Lines<'_>, wanted: &str) -> Vec<Candidate> {
    let (mut candidates, mut unread) = (Vec::<Candidate>::new(), Vec::new());
    let (mut lines, mut parameters) = (whole.clone(), Parameters::default());
    // The current material, and the index of its first record.
    let (mut material_name, mut first_record) = ("", 0);
    let is_elastic = wanted == "*ELASTIC";
    while let Some(line) = lines
        .next()
        .filter(|_| candidates.len() + unread.len() <= MAX_CANDIDATES)
    {
        if is_comment(line.text) || !line.text.trim_start().starts_with('*') {
            continue;
        }
        let mut keyword = Keyword::of(line.text);
        // A keyword line may go on after a comma.
        if let Some(next) = lines.clone().next().filter(|next| {
            keyword.0.ends_with(',') && next.text.contains('=') && !next.text.contains('*')
        }) {
            keyword.0 += &Keyword::of(next.text).0;
            lines.next();
        }
        match keyword.name() {
            "*MATERIAL" => {
                material_name = line.text.rsplit('=').next().unwrap_or_default();
                first_record = candidates.len();
            }
            "*PARAMETER" => data_lines(lines.clone(), true).for_each(|line| {
                parameters.assign(line.text.split('#').next().unwrap_or_default());
            }),
            name if name == wanted => {
                let rows: Vec<Vec<Entry>> = data_lines(lines.clone(), false)
                    .map(|line| fields(line, &parameters))
                    .collect();
                let title = if material_name.is_empty() {
                    line.text.into()
                } else {
                    format!("{}, {}", tidied(material_name), line.text.trim())
                };
                let doubt = keyword
                    .unknown_options()
                    .next()
                    .map(|option| unapplied(option, line.number));
                for (content, columns) in records(&keyword, line.number, &rows) {
                    let mut candidate = Candidate {
                        columns,
                        ..material(NAME, &title, line.number, content, Order::ABAQUS)
                    };
                    if !matches!(candidate.content, Content::Unreadable(_)) {
                        candidate.conventions.doubts.extend(doubt.clone());
                    }
                    candidates.push(candidate);
                }
            }
            name if is_elastic && OTHER_MATERIALS.contains(&name) => {
                unread.push(unread_material(NAME, line.text, line.number));
            }
            name if is_elastic && EDITS.contains(&name) => {
                for candidate in &mut candidates[first_record..] {
                    candidate
                        .conventions
                        .doubts
                        .push(unapplied(line.text, line.number));
                }
                first_record = candidates.len();
            }
            _ => {}
        }
    }
    take_units(&mut candidates, whole, comment);
    with_unread(candidates, unread)
}

/// The lines up to the next keyword, or, unless `are_names`, up to the words that follow a pasted
/// card.
fn data_lines(lines: Lines<'_>, are_names: bool) -> impl Iterator<Item = Line<'_>> {
    let is_data = move |line: &Line<'_>| {
        let is_prose = !line
            .text
            .starts_with(|c: char| c.is_ascii_digit() || "+-−.,<".contains(c))
            && !line
                .text
                .split(',')
                .skip(1)
                .any(|field| crate::number::is_number(field.trim()));
        !line.text.starts_with('*') && (are_names || !is_prose)
    };
    let trimmed = lines.map(|line| Line {
        text: head(line.text, LONGEST_LINE).trim(),
        ..line
    });
    trimmed
        .filter(|line| !line.text.is_empty() && !is_comment(line.text))
        .take_while(is_data)
        .take(3 * MAX_CANDIDATES)
}

fn fields(line: Line<'_>, parameters: &Parameters) -> Vec<Entry> {
    let entry = |(field, n): (&str, usize)| {
        let (field, place) = (field.trim(), format!("value {n}"));
        match field
            .strip_prefix('<')
            .and_then(|name| name.strip_suffix('>'))
        {
            Some(name) => parameters.entry(name, line.number, place),
            None => Entry::new(
                if field.is_empty() { "0" } else { field },
                line.number,
                place,
            ),
        }
    };
    let text = line.text.split('!').next().unwrap_or_default();
    text.trim_end_matches([',', ' ', '\t'])
        .split(',')
        .zip(1..)
        .map(entry)
        .collect()
}

type Record = (Content, Vec<(String, String)>);

/// The constants at each temperature, with that and the field variables.
fn records(keyword: &Keyword, line: usize, rows: &[Vec<Entry>]) -> Vec<Record> {
    let unreadable = |message: String| vec![(Content::unreadable(message), Vec::new())];
    let layout = match Layout::of(keyword) {
        Ok(layout) => layout,
        Err(name) => {
            return unreadable(format!(
                "The card on line {line} is of type {}, which gives no {} that is read here.",
                quoted(name),
                if keyword.name() == "*POTENTIAL" {
                    "Hill tensor"
                } else {
                    "3D stiffness"
                }
            ));
        }
    };
    let needed = layout.constants();
    let variables = keyword
        .option("DEPENDENCIES")
        .and_then(|count| count.parse::<u8>().ok())
        .map_or(0, usize::from);
    let Some(records) =
        by_the_manual(rows, layout, variables).or_else(|| run_on(rows, needed, variables))
    else {
        let (count, whole) = (
            rows.iter().map(Vec::len).sum::<usize>(),
            needed + 1 + variables,
        );
        return unreadable(format!(
            "The card on line {line} has {count} values, where it needs {needed}, or {whole} with \
             its temperature."
        ));
    };
    let record = |entries: &Vec<Entry>| {
        let head = |n: usize| {
            if n == 0 {
                "temperature".into()
            } else {
                format!("field {n}")
            }
        };
        let columns = entries[needed..]
            .iter()
            .enumerate()
            .map(|(n, entry)| (head(n), entry.text.clone()));
        (layout.content(entries), columns.collect())
    };
    records.iter().map(record).collect()
}

/// Records of full lines. `None` if the lines are not laid out so, which shows as a modulus of 0.
fn by_the_manual(rows: &[Vec<Entry>], layout: Layout, variables: usize) -> Option<Vec<Vec<Entry>>> {
    let length = layout.constants() + 1 + variables;
    let lines = length.div_ceil(FIELDS_OF_A_LINE);
    (!rows.is_empty()
        && rows.len().is_multiple_of(lines)
        && rows.iter().all(|row| row.len() <= FIELDS_OF_A_LINE))
    .then_some(())?;
    let record = |rows: &[Vec<Entry>]| {
        let mut entries = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let blanks = if index + 1 < lines {
                FIELDS_OF_A_LINE - row.len()
            } else {
                0
            };
            entries.extend(row.iter().cloned().chain(std::iter::repeat_n(
                Entry::new("0", row[0].line, "a blank field"),
                blanks,
            )));
        }
        (layout.constants()..=length)
            .contains(&entries.len())
            .then_some(())?;
        let has_blank_diagonal = match layout.content(&entries) {
            Content::Matrix(placed) => placed
                .iter()
                .any(|(i, j, entry)| i == j && entry.text == "0"),
            _ => false,
        };
        let is_shifted = rows[..lines - 1]
            .iter()
            .any(|row| row.len() < FIELDS_OF_A_LINE)
            && (has_blank_diagonal || layout == Layout::Engineering);
        (!is_shifted).then_some(entries)
    };
    rows.chunks(lines).map(record).collect()
}

/// Records whose values run on over the lines, as they do when a card is retyped.
fn run_on(rows: &[Vec<Entry>], needed: usize, variables: usize) -> Option<Vec<Vec<Entry>>> {
    let (entries, length) = (rows.concat(), needed + 1 + variables);
    let fits = (needed..=length).contains(&entries.len())
        || !entries.is_empty() && entries.len().is_multiple_of(length);
    fits.then(|| entries.chunks(length).map(<[Entry]>::to_vec).collect())
}
