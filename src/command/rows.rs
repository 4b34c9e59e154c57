//! The columns of a table or a CSV file with a row for each input. They are a promise: add new ones
//! at the end.

use algebra::Decimal;
use elasticity::fit::Nature;
use elasticity::symmetry::Class;

use super::job::{Outcome, Product};
use crate::report::survey::Survey;
use crate::report::{Report, uncertainty, words};

/// Those that hold sentences, for which a table has no room.
const PROSE: [&str; 2] = ["warnings", "error"];

const TEST: [&str; 3] = ["chi_squared", "degrees_of_freedom", "p_value"];

/// By how many degrees the axes have turned since the first sample.
pub type Drifts = Vec<(Class, f64)>;

pub struct Columns {
    pub names: Vec<String>,
    /// From this column on, a table leaves out those that are empty.
    first_optional: usize,
    digits: usize,
}

fn constant_names(class: Class, letter: char) -> impl Iterator<Item = String> {
    class
        .constants()
        .into_iter()
        .map(move |(i, j)| format!("{letter}{}{}", i + 1, j + 1))
}

impl Columns {
    pub fn of_answers(classes: &[Class], has_pairs: bool, digits: usize) -> Self {
        let hill = if has_pairs { "f11 f12 f44 " } else { "" };
        let first = format!(
            "file kind minimisers distance relative_distance c11 c12 c44 {hill}phi1 Phi phi2 unit \
             warnings error nearest_proved gap class"
        );
        let mut names: Vec<String> = first.split(' ').map(Into::into).collect();
        for letter in ['c', 'f'].into_iter().take(1 + usize::from(has_pairs)) {
            for name in classes
                .iter()
                .flat_map(|&class| constant_names(class, letter))
            {
                names.extend((!names.contains(&name)).then_some(name));
            }
        }
        let first_optional = names.len();
        names.extend(TEST.map(String::from));
        Self {
            names,
            first_optional,
            digits,
        }
    }

    /// The column of each class holds its relative distance.
    pub fn of_surveys(digits: usize) -> Self {
        let names = ["file", "input_class"]
            .into_iter()
            .chain(Class::ALL.map(Class::name))
            .chain(["error"]);
        let mut names: Vec<String> = names.map(Into::into).collect();
        let first_optional = names.len();
        names.extend(Class::ALL.map(|class| format!("{}_p", class.name())));
        Self {
            names,
            first_optional,
            digits,
        }
    }

    pub fn for_a_series(mut self, is_survey: bool) -> Self {
        self.names.extend(["block", "label"].map(String::from));
        if is_survey {
            self.names.extend(
                Class::ALL[1..]
                    .iter()
                    .map(|class| format!("{}_drift", class.name())),
            );
        } else {
            self.names.push("drift".into());
        }
        self
    }

    /// The names and the rows, as a table shows them. Standard error gets the sentences.
    pub fn table(&self, rows: &[Vec<String>]) -> Vec<Vec<String>> {
        let is_shown = |&column: &usize| {
            let is_filled =
                column < self.first_optional || rows.iter().any(|row| !row[column].is_empty());
            is_filled && !PROSE.contains(&self.names[column].as_str())
        };
        let mut shown: Vec<usize> = (0..self.names.len()).filter(is_shown).collect();
        shown.sort_by_key(|&column| !["file", "label"].contains(&self.names[column].as_str()));
        let cells = |row: &Vec<String>| shown.iter().map(|&column| row[column].clone()).collect();
        [&self.names].into_iter().chain(rows).map(cells).collect()
    }

    /// `safe` is applied to every cell that may hold a user's text.
    pub fn row(&self, outcome: &Outcome, drifts: &Drifts, safe: fn(&str) -> String) -> Vec<String> {
        let mut cells = match &outcome.answer {
            Ok(Product::Answer(answer)) => self.answer_cells(&answer.report),
            Ok(Product::Survey(survey)) => self.survey_cells(survey),
            Err(message) => vec![
                (self.names[1].clone(), "refused".into()),
                ("error".into(), safe(message)),
            ],
        };
        cells.push(("file".into(), safe(&outcome.file)));
        if let Some(block) = &outcome.block {
            cells.extend([
                ("block".into(), block.number.to_string()),
                ("label".into(), safe(&block.label)),
            ]);
        }
        for &(class, degrees) in drifts {
            let degrees = self.written(&Decimal::of_float(degrees, 8));
            cells.extend(
                [format!("{}_drift", class.name()), "drift".into()]
                    .map(|name| (name, degrees.clone())),
            );
        }
        let cell = |name: &String| {
            cells
                .iter()
                .find(|cell| cell.0 == *name)
                .map(|cell| cell.1.clone())
        };
        self.names
            .iter()
            .map(|name| cell(name).unwrap_or_default())
            .collect()
    }

    fn written(&self, figure: &Decimal) -> String {
        figure.rounded(self.digits).to_string()
    }

    fn answer_cells(&self, report: &Report) -> Vec<(String, String)> {
        let (solution, fit) = (&report.solution, &report.solution.fits[0]);
        let minimisers = match solution.verdict.nature {
            Nature::Continuum => "continuum".into(),
            Nature::Undecided => String::new(),
            _ => solution.fits.len().to_string(),
        };
        let [phi1, tilt, phi2] = fit
            .rotation
            .euler
            .each_ref()
            .map(|angle| self.written(angle));
        let named = [
            ("kind", words::nature_key(report).into()),
            ("minimisers", minimisers),
            ("distance", self.written(&solution.distance)),
            (
                "relative_distance",
                self.written(&solution.relative_distance),
            ),
            ("phi1", phi1),
            ("Phi", tilt),
            ("phi2", phi2),
            ("unit", report.unit_name().into()),
            ("warnings", words::warnings(report, 0).join(" ")),
            ("nearest_proved", solution.verdict.is_proved().to_string()),
            ("gap", Decimal::of_float(report.bounds.gap, 2).to_string()),
            ("class", report.class().name().into()),
        ];
        let mut cells: Vec<(String, String)> = named
            .into_iter()
            .map(|(name, cell)| (name.into(), cell))
            .collect();
        if let Some(known) = report.uncertainties.first() {
            let figures = TEST
                .into_iter()
                .zip(uncertainty::figures(known.compatibility));
            cells.extend(
                figures.filter_map(|(name, figure)| Some((name.into(), self.written(&figure?)))),
            );
        }
        for (tensor, letter) in fit.tensors.iter().zip(['c', 'f']) {
            // The monoclinic constants include those of every class but the trigonal one.
            for class in [Class::Monoclinic, Class::Trigonal] {
                let constants = class.constants_of(&tensor.normal_form);
                cells.extend(
                    constant_names(class, letter)
                        .zip(constants.iter().map(|constant| self.written(constant))),
                );
            }
        }
        cells
    }

    fn survey_cells(&self, survey: &Survey) -> Vec<(String, String)> {
        let distance = |class: Class| {
            Some((
                class.name().into(),
                self.written(&survey.row(class)?.relative_distance),
            ))
        };
        let own = survey
            .own_name()
            .map(|name| ("input_class".into(), name.into()));
        let p_value = |class: Class| {
            let [_, _, p] =
                uncertainty::figures(survey.row(class)?.uncertainty.as_ref()?.compatibility);
            Some((format!("{}_p", class.name()), self.written(&p?)))
        };
        let classes = || Class::ALL.into_iter();
        classes()
            .filter_map(distance)
            .chain(classes().filter_map(p_value))
            .chain(own)
            .collect()
    }
}
