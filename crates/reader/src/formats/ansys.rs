//! The material commands of ANSYS Mechanical APDL.
//!
//! Source: its Command Reference (`TB`, `TBDATA`, `TBTEMP`, `MP`, `MPDATA`) and Material Reference.
//! A matrix is the upper triangle by rows, in the order x y z xy yz xz. `TBDATA` writes six values
//! from a place in the table, over any that are there, and a blank leaves a place as it is. `PRXY`
//! is the major Poisson's ratio, and `NUXY` the minor. Conditions and loops are not run: a
//! material that depends on one is asked about.

use std::collections::BTreeMap;

use Modulus::{Poisson, Shear, Young};
use rustc_hash::{FxHashMap, FxHashSet};

use super::deck::{Parameters, material, take_units, unapplied, unread_material, with_unread};
use super::parts::{Format, LONGEST_LINE, supersede};
use crate::Role;
use crate::candidate::{Candidate, Content, Doubt, Entry, MAX_CANDIDATES, Sourced, Standing};
use crate::choices::{Kind, Order, Question, Triangle};
use crate::names::Modulus;
use crate::text::lines::Lines;
use crate::text::{head, is_one_of};

const NAME: &str = "ANSYS";

pub const FORMAT: Format = Format {
    marks: &["tbda", "anel", "mp,", "mp ,", "mpdata", "uimp"],
    role: Role::Hooke,
    find,
};

/// The tables that may hold an anisotropic elasticity, and are not read.
const OTHER_TABLES: [&str; 5] = ["ELAS", "ELASTIC", "AHYPER", "AHYP", "USER"];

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

/// The number of a material, and whether the table is its `ANEL` rather than its `ELASTIC`.
type TableKey = (String, bool);

/// A table at one temperature.
#[derive(Clone)]
struct DataTable<'a> {
    command: &'a str,
    key: TableKey,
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
}

#[derive(Default)]
struct Deck<'a> {
    parameters: Parameters,
    /// The conditions, loops and jumps that are open.
    enclosing: Vec<Doubt>,
    /// The parameters, in small letters, whose values depend on one of those.
    unsure: FxHashMap<String, Doubt>,
    current_material: Option<String>,
    table: Option<DataTable<'a>>,
    /// The candidates that each table has given.
    tables: FxHashMap<TableKey, Vec<usize>>,
    materials: BTreeMap<String, Properties>,
    /// The materials and labels whose first temperature `MPDATA` has filled.
    filled: FxHashSet<(String, String)>,
    /// The first command that may have changed each material.
    doubts: FxHashMap<String, Doubt>,
    /// The last one that may have changed all materials before its line.
    sweep: Option<(usize, Doubt)>,
    /// With the numbers of their materials.
    candidates: Vec<(String, Candidate)>,
    unread: Vec<Candidate>,
}

struct Command<'a> {
    text: &'a str,
    line: usize,
    fields: Vec<&'a str>,
}

impl<'a> Command<'a> {
    fn field(&self, index: usize) -> &'a str {
        self.fields.get(index).copied().unwrap_or_default()
    }

    fn fields_from(&self, index: usize) -> &[&'a str] {
        self.fields.get(index..).unwrap_or_default()
    }

    fn not_run(&self) -> Doubt {
        let cause = "decides the material's constants, and is not run here: if it is skipped, \
                     every branch is followed once, and the last value holds";
        Doubt::about(self.text, self.line, Question::SkipUnread, cause)
    }

    fn doubt(&self) -> Doubt {
        unapplied(self.text, self.line)
    }
}

fn property(label: &str) -> Option<(&'static str, Modulus)> {
    PROPERTIES
        .into_iter()
        .find(|property| property.0.eq_ignore_ascii_case(label))
}

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let mut deck = Deck {
        parameters: Parameters::of_any_case(),
        ..Deck::default()
    };
    for line in lines.clone() {
        let commands = head(line.text, LONGEST_LINE)
            .split('!')
            .next()
            .unwrap_or_default();
        for command in commands.split('$').map(str::trim) {
            deck.take(command, line.number);
        }
        if deck.candidates.len() + deck.materials.len() + deck.unread.len() > MAX_CANDIDATES {
            break;
        }
    }
    deck.end_table();
    for (number, properties) in deck.materials {
        deck.candidates
            .extend(properties.candidate(&number).map(|found| (number, found)));
    }

    let mut read = Vec::new();
    for (number, mut candidate) in deck.candidates {
        let sweep = deck
            .sweep
            .as_ref()
            .filter(|sweep| sweep.0 >= candidate.lines.first);
        let doubt = deck.doubts.get(&number).or(sweep.map(|sweep| &sweep.1));
        candidate.conventions.doubts.extend(doubt.cloned());
        read.push(candidate);
    }
    read.sort_by_key(|candidate| candidate.lines.first);
    take_units(&mut read, lines, |text| text.split_once('!'));
    with_unread(read, deck.unread)
}

impl<'a> Deck<'a> {
    /// The commands that are understood, and those that change a material and are not.
    fn take(&mut self, text: &'a str, line: usize) {
        if !text.starts_with(|c: char| c.is_alphabetic() || "*_:".contains(c)) {
            return;
        }
        if let Some((name, formula)) = text.split_once('=')
            && self.parameters.assign(text)
        {
            return self.trace(name, formula);
        }
        let command = Command {
            text,
            line,
            fields: text.split(',').map(str::trim).collect(),
        };
        let field = |index: usize| command.field(index);
        let last = command
            .fields
            .iter()
            .rfind(|field| !field.is_empty())
            .unwrap_or(&"");
        match field(0).to_ascii_uppercase().as_str() {
            "*SET" => {
                self.parameters.set(field(1), field(2));
                self.trace(field(1), field(2));
            }
            "*GET" | "*ASK" => self.parameters.set(field(1), ""),
            "*IF" | "*GO" if last.eq_ignore_ascii_case("THEN") || last.starts_with(':') => {
                self.enclosing.push(command.not_run());
            }
            "*DOWHILE" => self.enclosing.push(command.not_run()),
            "*DO" => {
                self.enclosing.push(command.not_run());
                self.parameters.set(field(1), field(2));
                self.trace(field(1), "");
            }
            "*ENDIF" | "*ENDI" | "*ENDDO" | "*ENDD" => _ = self.enclosing.pop(),
            label if label.starts_with(':') => _ = self.enclosing.pop(),

            "MAT" => self.current_material = Some(self.number(field(1))),
            "TB" => self.start_table(&command),
            "TBTEMP" | "TBTEM" | "TBTE" => self.next_temperature(field(1)),
            "TBFIELD" | "TBFI" => self.next_temperature(field(2)),
            "TBDATA" | "TBDAT" | "TBDA" if let Some(table) = &mut self.table => {
                table.write(field(1), command.fields_from(2), &self.parameters, line);
                let number = table.key.0.clone();
                self.depend(number, text);
            }
            "TBMODIF" | "TBMODI" | "TBMOD" | "TBMO" | "TBPT" if let Some(table) = &self.table => {
                self.doubts
                    .entry(table.key.0.clone())
                    .or_insert(command.doubt());
            }
            "TBDELE" | "TBDEL" | "TBDE" | "MPDELE" | "MPDEL" | "MPDE" => self.delete(&command),
            "MPCOPY" | "MPCO" | "TBCOPY" | "TBCO"
                if is_one_of(field(1), &["", "ALL", "ANEL", "ELAS", "ELASTIC"]) =>
            {
                self.doubts
                    .entry(self.number(field(3)))
                    .or_insert(command.doubt());
            }

            "MP" if property(field(1)).is_some() => {
                let current = self
                    .current_material
                    .clone()
                    .filter(|_| field(2).is_empty());
                let number = current.unwrap_or_else(|| self.number(field(2)));
                // The further fields are a polynomial in the temperature.
                let is_term =
                    |field: &&str| !field.is_empty() && crate::number::estimate(field) != Some(0.0);
                if command.fields_from(4).iter().any(is_term) {
                    self.doubts.entry(number.clone()).or_insert(command.doubt());
                }
                self.set_property(field(1), number, field(3), &command);
            }
            "UIMP" => {
                for index in (2..5).filter(|index| !field(index + 3).is_empty()) {
                    self.set_property(
                        field(index),
                        self.number(field(1)),
                        field(index + 3),
                        &command,
                    );
                }
            }
            "MPTEMP" | "MPTE" if command.fields_from(1).iter().all(|field| field.is_empty()) => {
                self.filled = FxHashSet::default();
            }
            "MPDATA" | "MPDAT" | "MPDA" => self.take_series(&command),
            _ => {}
        }
    }

    /// Of a material. A blank is 1.
    fn number(&self, field: &str) -> String {
        let field = if field.is_empty() { "1" } else { field };
        self.parameters.entry(field, 0, String::new()).text
    }

    /// The condition or loop that a command stands in, or that has set one of its parameters.
    fn control(&self, text: &str) -> Option<Doubt> {
        let mut names = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        let inherited = || names.find_map(|name| self.unsure.get(&name.to_lowercase()));
        self.enclosing.last().or_else(inherited).cloned()
    }

    fn trace(&mut self, parameter: &str, formula: &str) {
        let name = parameter.trim().to_lowercase();
        match self.control(formula) {
            Some(doubt) => self.unsure.insert(name, doubt),
            None => self.unsure.remove(&name),
        };
    }

    fn depend(&mut self, material: String, text: &str) {
        if let Some(doubt) = self.control(text) {
            self.doubts.entry(material).or_insert(doubt);
        }
    }

    fn start_table(&mut self, command: &Command<'a>) {
        self.end_table();
        let (label, line) = (command.field(1), command.line);
        let Some(layout) = layout(label, command.field(5)) else {
            if is_one_of(label, &OTHER_TABLES) {
                self.unread.push(unread_material(NAME, command.text, line));
            }
            return;
        };
        let key = (
            self.number(command.field(2)),
            label.eq_ignore_ascii_case("ANEL"),
        );
        self.drop_table(&key, line);
        self.depend(key.0.clone(), command.text);
        self.table = Some(DataTable {
            command: command.text,
            key,
            line,
            layout,
            temperature: None,
            values: BTreeMap::new(),
            next_place: 0,
            fault: None,
        });
    }

    fn drop_table(&mut self, key: &TableKey, line: usize) {
        for index in self.tables.remove(key).unwrap_or_default() {
            supersede(&mut self.candidates[index].1, line);
        }
    }

    fn next_temperature(&mut self, temperature: &'a str) {
        let next = self.table.clone().map(|table| DataTable {
            temperature: Some(temperature),
            values: BTreeMap::new(),
            next_place: 0,
            ..table
        });
        self.table.take_if(|table| table.values.is_empty());
        self.end_table();
        self.table = next;
    }

    /// `TBDELE` or `MPDELE`. A range of materials is not followed.
    fn delete(&mut self, command: &Command<'_>) {
        let (label, first, last) = (command.field(1), command.field(2), command.field(3));
        let is = |names: &[&str]| is_one_of(label, names);
        if !is(&["ALL", "ANEL", "ELAS", "ELASTIC"]) && property(label).is_none() {
            return;
        }
        if first.eq_ignore_ascii_case("ALL") || !last.is_empty() && last != first {
            self.sweep = Some((command.line, command.doubt()));
            return;
        }
        let number = self.number(first);
        if command.text.starts_with(['T', 't']) {
            self.end_table();
            for (is_anel, names) in [
                (true, &["ALL", "ANEL"][..]),
                (false, &["ALL", "ELAS", "ELASTIC"]),
            ] {
                let key = (number.clone(), is_anel);
                if is(names) && self.tables.contains_key(&key) {
                    self.drop_table(&key, command.line);
                    self.depend(number.clone(), command.text);
                }
            }
        } else if let Some(properties) = self.materials.get_mut(&number) {
            for (name, modulus) in PROPERTIES.into_iter().filter(|other| is(&["ALL", other.0])) {
                properties.moduli.retain(|other| other.0 != modulus);
                self.filled.remove(&(number.clone(), name.into()));
            }
            self.depend(number, command.text);
        }
    }

    /// Of the values of `MPDATA`, that of the first temperature. A blank place goes on after the
    /// last.
    fn take_series(&mut self, command: &Command<'_>) {
        // An archive writes `MPDATA,R5.0,count,label,material,place,value`.
        let start = if command.field(1).starts_with(['R', 'U']) {
            3
        } else {
            1
        };
        let [label, material, place, value] =
            [0, 1, 2, 3].map(|index| command.field(start + index));
        let number = self.number(material);
        let is_new = self
            .filled
            .insert((number.clone(), label.to_ascii_uppercase()));
        if place.is_empty() && is_new || !place.is_empty() && self.number(place) == "1" {
            self.set_property(label, number, value, command);
        }
    }

    fn set_property(&mut self, label: &str, material: String, value: &str, command: &Command<'_>) {
        let Some((name, modulus)) = property(label) else {
            return;
        };
        let line = command.line;
        // The label is no parameter, though one may have its name.
        let others: Vec<&str> = command
            .fields_from(1)
            .iter()
            .copied()
            .filter(|field| property(field).is_none())
            .chain([value])
            .collect();
        self.depend(material.clone(), &others.join(","));

        let properties = self.materials.entry(material).or_insert(Properties {
            line,
            moduli: Vec::new(),
        });
        let is_replaced = |other: Modulus| {
            other == modulus
                || matches!((other, modulus), (Poisson(i, j), Poisson(k, l)) if (i, j) == (l, k))
        };
        properties.moduli.retain(|other| !is_replaced(other.0));
        properties
            .moduli
            .push((modulus, self.parameters.entry(value, line, name.into())));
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
        candidate.columns.extend(
            table
                .temperature
                .map(|temperature| ("temperature".into(), temperature.into())),
        );
        self.tables
            .entry(table.key.clone())
            .or_default()
            .push(self.candidates.len());
        self.candidates.push((table.key.0, candidate));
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
        let young = find(|modulus| matches!(modulus, Young(_)))?;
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
        if is_isotropic {
            candidate.standing = Standing::Secondary;
        }
        Some(candidate)
    }
}
