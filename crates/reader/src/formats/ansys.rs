//! The material commands of ANSYS Mechanical APDL.
//!
//! Source: its Command Reference (`TB`, `TBDATA`, `TBTEMP`, `MP`, `MPDATA`) and Material Reference.
//! A matrix is the upper triangle by rows, in the order x y z xy yz xz. `TBDATA` writes six values
//! from a place in the table, over any that are there, and a blank leaves a place as it is. `PRXY`
//! is the major Poisson's ratio, and `NUXY` the minor.

use std::collections::BTreeMap;

use Modulus::{Poisson, Shear, Young};

use super::parts::{Comments, Format, LONGEST_LINE, Parameters, material};
use crate::Role;
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES, Sourced, Standing};
use crate::choices::{Kind, Order, Triangle};
use crate::names::Modulus;
use crate::text::lines::Lines;
use crate::text::measure::Measure;
use crate::text::{head, is_one_of};

const NAME: &str = "ANSYS";

pub const FORMAT: Format = Format {
    marks: &["tbda", "anel", "mp,", "mp ,", "mpdata"],
    role: Role::Hooke,
    find,
};

/// The labels of `MP`, of which the first nine are the table `OELM`, and the first six and last
/// three `OELN`.
const PROPERTIES: [(&str, Modulus); 12] = [
    ("EX", Young(0)),
    ("EY", Young(1)),
    ("EZ", Young(2)),
    ("GXY", Shear(0, 1)),
    ("GYZ", Shear(1, 2)),
    ("GXZ", Shear(0, 2)),
    ("PRXY", Poisson(0, 1)),
    ("PRYZ", Poisson(1, 2)),
    ("PRXZ", Poisson(0, 2)),
    ("NUXY", Poisson(1, 0)),
    ("NUYZ", Poisson(2, 1)),
    ("NUXZ", Poisson(2, 0)),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Matrix(Kind),
    Isotropic,
    Major,
    Minor,
    /// Told by the count of values.
    Unnamed,
}

/// A table at one temperature.
#[derive(Clone)]
struct DataTable<'a> {
    command: &'a str,
    line: usize,
    layout: Layout,
    temperature: Option<&'a str>,
    /// By their places, counted from 0.
    values: BTreeMap<usize, Entry>,
    next_place: usize,
    /// Why a command could not be followed.
    fault: Option<String>,
}

/// The properties that `MP` and `MPDATA` have given one material.
struct Properties {
    line: usize,
    moduli: Vec<(Modulus, Entry)>,
    /// What the comment beside a Young's modulus says.
    measure: Option<Sourced<Measure>>,
}

#[derive(Default)]
struct Deck<'a> {
    parameters: Parameters,
    comments: Comments<'a>,
    table: Option<DataTable<'a>>,
    materials: BTreeMap<String, Properties>,
    candidates: Vec<Candidate>,
}

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let mut deck = Deck::default();
    for line in lines {
        let (commands, comment) = line.text.split_once('!').unwrap_or((line.text, ""));
        if !comment.is_empty() {
            deck.comments.push(line.number, comment);
        }
        for command in head(commands, LONGEST_LINE).split('$').map(str::trim) {
            deck.take(command, line.number);
        }
        if deck.candidates.len() + deck.materials.len() > MAX_CANDIDATES {
            break;
        }
    }
    deck.end_table();
    let mut candidates = deck.candidates;
    candidates.extend(
        deck.materials
            .into_iter()
            .filter_map(|(number, properties)| properties.candidate(&number)),
    );
    candidates.sort_by_key(|candidate| candidate.lines.first);
    candidates
}

impl<'a> Deck<'a> {
    fn take(&mut self, command: &'a str, line: usize) {
        if !command.starts_with(|c: char| c.is_alphabetic() || c == '*' || c == '_')
            || self.parameters.assign(command)
        {
            return;
        }
        let fields: Vec<&str> = command.split(',').map(str::trim).collect();
        let field = |index: usize| fields.get(index).copied().unwrap_or_default();
        match fields[0].to_ascii_uppercase().as_str() {
            "*SET" => self.parameters.set(field(1), field(2)),
            "TB" => {
                self.end_table();
                let table = |layout| DataTable {
                    command,
                    line,
                    layout,
                    temperature: None,
                    values: BTreeMap::new(),
                    next_place: 0,
                    fault: None,
                };
                self.table = layout(field(1), field(5)).map(table);
            }
            "TBTEMP" | "TBTE" | "TBFIELD" => {
                let next = self.table.clone().map(|table| DataTable {
                    temperature: fields
                        .last()
                        .copied()
                        .filter(|_| fields.len() == 3 && field(1).len() == 4)
                        .or(Some(field(1))),
                    values: BTreeMap::new(),
                    next_place: 0,
                    ..table
                });
                self.table.take_if(|table| table.values.is_empty());
                self.end_table();
                self.table = next;
            }
            "TBDATA" | "TBDA" | "TBDAT" if let Some(table) = &mut self.table => {
                table.write(
                    field(1),
                    fields.get(2..).unwrap_or_default(),
                    &self.parameters,
                    line,
                );
            }
            "MP" => self.set_property(field(1), field(2), field(3), line),
            // An archive writes `MPDATA,R5.0,count,label,material,place,value`.
            "MPDATA" if field(1).starts_with(['R', 'U']) && ["", "1"].contains(&field(5)) => {
                self.set_property(field(3), field(4), field(6), line);
            }
            "MPDATA" if ["", "1"].contains(&field(3)) => {
                self.set_property(field(1), field(2), field(4), line);
            }
            _ => {}
        }
    }

    /// Of a property that depends on the temperature, the first value.
    fn set_property(&mut self, label: &str, material: &str, value: &str, line: usize) {
        let Some(&(name, modulus)) = PROPERTIES
            .iter()
            .find(|property| property.0.eq_ignore_ascii_case(label))
        else {
            return;
        };
        let number = self
            .parameters
            .entry(
                if material.is_empty() { "1" } else { material },
                line,
                String::new(),
            )
            .text;
        let properties = self.materials.entry(number).or_insert(Properties {
            line,
            moduli: Vec::new(),
            measure: None,
        });
        if properties.measure.is_none() && matches!(modulus, Young(_)) {
            properties.measure = self.comments.unit_beside(line);
        }
        let moduli = &mut properties.moduli;
        let is_replaced = |other: Modulus| {
            other == modulus
                || matches!((other, modulus), (Poisson(i, j), Poisson(k, l)) if (i, j) == (l, k))
        };
        moduli.retain(|other| !is_replaced(other.0));
        moduli.push((modulus, self.parameters.entry(value, line, name.into())));
    }

    fn end_table(&mut self) {
        let Some(table) = self.table.take() else {
            return;
        };
        let mut candidate = material(
            NAME,
            table.command,
            table.line,
            table.content(),
            Order::VASP,
        );
        if let Layout::Matrix(kind) = table.layout {
            // A table overrides the material's other properties.
            (candidate.standing, candidate.conventions.kind) =
                (Standing::Result, Some(Sourced::stated(kind, table.line)));
        }
        candidate.conventions.measure = self.comments.measure(table.line);
        candidate.columns.extend(
            table
                .temperature
                .map(|temperature| ("temperature".into(), temperature.into())),
        );
        self.candidates.push(candidate);
    }
}

fn layout(label: &str, option: &str) -> Option<Layout> {
    let is = |names: &[&str]| is_one_of(option, names);
    match label.to_ascii_uppercase().as_str() {
        "ANEL" => Some(Layout::Matrix(if is(&["1"]) {
            Kind::Compliance
        } else {
            Kind::Stiffness
        })),
        "ELAS" | "ELASTIC" if is(&["AELS"]) => Some(Layout::Matrix(Kind::Stiffness)),
        "ELAS" | "ELASTIC" if is(&["AELF"]) => Some(Layout::Matrix(Kind::Compliance)),
        "ELAS" | "ELASTIC" if is(&["ISOT"]) => Some(Layout::Isotropic),
        "ELAS" | "ELASTIC" if is(&["OELM"]) => Some(Layout::Major),
        "ELAS" | "ELASTIC" if is(&["OELN"]) => Some(Layout::Minor),
        "ELAS" | "ELASTIC" if is(&[""]) => Some(Layout::Unnamed),
        _ => None,
    }
}

impl DataTable<'_> {
    fn write(&mut self, start: &str, fields: &[&str], parameters: &Parameters, line: usize) {
        let start = if start.is_empty() {
            Ok(self.next_place + 1)
        } else {
            parameters.entry(start, line, String::new()).text.parse()
        };
        let count = fields
            .iter()
            .rposition(|field| !field.is_empty())
            .map_or(0, |last| last + 1);
        let Some(start) = start
            .ok()
            .filter(|&start: &usize| start >= 1 && start.saturating_add(count) <= 22)
        else {
            self.fault = Some(format!(
                "On line {line}, TBDATA writes outside the 21 places of the table."
            ));
            return;
        };
        for (offset, field) in fields
            .iter()
            .enumerate()
            .filter(|field| !field.1.is_empty())
        {
            self.values.insert(
                start - 1 + offset,
                parameters.entry(field, line, format!("value {}", offset + 1)),
            );
        }
        self.next_place = start - 1 + count;
    }

    fn content(&self) -> Content {
        let count = self.values.last_key_value().map_or(0, |last| last.0 + 1);
        let moduli: Vec<Modulus> = PROPERTIES.iter().map(|property| property.1).collect();
        let moduli = match (self.layout, count) {
            _ if let Some(fault) = &self.fault => return Content::unreadable(fault.clone()),
            (Layout::Matrix(_), _) | (Layout::Unnamed, 10..) => return self.matrix(),
            (Layout::Isotropic, _) | (Layout::Unnamed, ..=2) => Modulus::ISOTROPIC.to_vec(),
            (Layout::Major, _) => moduli[..9].to_vec(),
            (Layout::Minor | Layout::Unnamed, _) => [&moduli[..6], &moduli[9..]].concat(),
        };
        let entry = |place: usize| {
            self.values.get(&place).cloned().unwrap_or_else(|| {
                Entry::new("0", self.line, format!("place {} of the table", place + 1))
            })
        };
        Content::engineering(&moduli, (0..).map(entry))
    }

    fn matrix(&self) -> Content {
        let places = Triangle::Upper.places();
        match (0..21)
            .find(|place| places[*place].0 == places[*place].1 && !self.values.contains_key(place))
        {
            Some(place) => Content::unreadable(format!(
                "The table from line {} has no value at place {}, which is on the diagonal.",
                self.line,
                place + 1
            )),
            None => Content::at_places(
                self.values.keys().map(|&place| places[place]),
                self.values.values().cloned(),
            ),
        }
    }
}

impl Properties {
    fn candidate(self, number: &str) -> Option<Candidate> {
        let find = |test: fn(Modulus) -> bool| {
            self.moduli
                .iter()
                .find(|modulus| test(modulus.0))
                .map(|modulus| modulus.1.clone())
        };
        let young = find(|modulus| modulus == Young(0))?;
        let is_isotropic = find(|modulus| matches!(modulus, Young(1..))).is_none();
        let shear = find(|modulus| matches!(modulus, Shear(..)));
        let content = match (find(|modulus| matches!(modulus, Poisson(..))), shear) {
            (Some(poisson), None) if is_isotropic => {
                Content::engineering(&Modulus::ISOTROPIC, [young, poisson])
            }
            (Some(poisson), Some(shear)) if is_isotropic => Content::engineering(
                &[Young(0), Poisson(0, 1), Shear(0, 1)],
                [young, poisson, shear],
            ),
            _ if self.moduli.len() == 9 => Content::Engineering(self.moduli),
            _ => Content::unreadable(format!(
                "From line {}, material {number} does not have all of its moduli and Poisson's \
                 ratios.",
                self.line
            )),
        };
        let mut candidate = material(
            NAME,
            &format!("MP, material {number}"),
            self.line,
            content,
            Order::VASP,
        );
        candidate.conventions.measure = self.measure;
        if is_isotropic {
            candidate.standing = Standing::Secondary;
        }
        Some(candidate)
    }
}
