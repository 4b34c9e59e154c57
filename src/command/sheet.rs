//! A table or a CSV file with a row for each input. Its columns are a promise: add new ones at the
//! end.

use std::collections::HashMap;

use algebra::Decimal;

use elasticity::symmetry::Class;
use elasticity::tensor::voigt::upper_triangle;
use reader::Unit;

use super::angles::euler;
use super::job::{Outcome, Product};
use crate::report::properties::{PropertyReport, SCALARS};
use crate::report::{ClassFit, Minimisers, NamedSymmetry, Report, SurveyReport, words};

/// The columns that hold sentences, for which a table has no room.
const PROSE: [&str; 2] = ["warnings", "error"];

/// The figures of a fit that a survey gives for each class, and what follows the class's name in
/// the heads of their columns.
const SURVEYED: [(&str, &str); 2] = [("relative_distance", ""), ("p_value", "_p")];

/// What the names of the constants start with, for each tensor.
const LETTERS: [char; 2] = ['c', 'f'];

/// What the names of the properties start with, for the fit and for the input.
const OWNERS: [&str; 2] = ["", "input_"];

const ANGLES: [&str; 3] = ["phi1", "Phi", "phi2"];

const ENERGY_RATIOS: [&str; 2] = ["energy_ratio_min", "energy_ratio_max"];

const COMPARED: [&str; 3] = [
    "comparison_distance",
    "comparison_aligned_distance",
    "comparison_distance_at_least",
];

/// By how many degrees the axes have turned since the first sample.
pub type Drifts = Vec<(Class, f64)>;

/// All that can be said of one input, by the names of columns. A sheet takes those that it has.
#[derive(Default)]
struct NamedCells(HashMap<String, String>);

impl NamedCells {
    fn set(&mut self, name: impl Into<String>, cell: impl Into<String>) {
        self.0.insert(name.into(), cell.into());
    }

    fn set_properties(&mut self, report: &PropertyReport) {
        for (owner, properties) in OWNERS.into_iter().zip([&report.fit, &report.input]) {
            self.set(format!("{owner}stable"), properties.is_stable().to_string());
            for (name, scalar) in SCALARS {
                let cell = scalar(properties).map(|figure| report.written(figure));
                self.set(format!("{owner}{name}"), cell.unwrap_or_default());
            }
        }
    }

    fn set_symmetry(&mut self, named: &NamedSymmetry) {
        self.set("symmetry", named.class.name());
        self.set(
            "tolerance",
            named
                .tolerance()
                .map(Decimal::to_string)
                .unwrap_or_default(),
        );
    }
}

pub struct Sheet {
    pub heads: Vec<String>,
    /// From this column on, a table leaves out those that are empty.
    first_optional: usize,
    /// The constants that few rows may need. A table leaves out those that are 0 throughout.
    spare: Vec<String>,
    /// Whether a survey gives the axes and the constants of each class.
    has_fits: bool,
    digits: usize,
}

fn constant_name(letter: char, (i, j): (usize, usize)) -> String {
    format!("{letter}{}{}", i + 1, j + 1)
}

/// The names of the constants at these places that are not yet among the `heads`.
fn further_constants(heads: &[String], places: &[(usize, usize)], has_pairs: bool) -> Vec<String> {
    let mut names = Vec::new();
    for &letter in &LETTERS[..=usize::from(has_pairs)] {
        for &place in places {
            let name = constant_name(letter, place);
            if !heads.contains(&name) && !names.contains(&name) {
                names.push(name);
            }
        }
    }
    names
}

fn class_head(class: Class, suffix: &str) -> String {
    format!("{}{suffix}", class.name())
}

fn fit_head(class: Class, name: &str) -> String {
    format!("{}_{name}", class.name())
}

impl Sheet {
    pub fn of_answers(places: &[(usize, usize)], has_pairs: bool, digits: usize) -> Self {
        let hill = if has_pairs { "f11 f12 f44 " } else { "" };
        let first = format!(
            "file kind minimisers distance relative_distance c11 c12 c44 {hill}phi1 Phi phi2 unit \
             warnings error nearest_proved gap class"
        );
        let mut heads: Vec<String> = first.split(' ').map(Into::into).collect();
        heads.extend(further_constants(&heads, places, has_pairs));
        let first_optional = heads.len();
        heads.extend(["chi_squared", "degrees_of_freedom", "p_value"].map(String::from));
        Self {
            heads,
            first_optional,
            spare: Vec::new(),
            has_fits: false,
            digits,
        }
    }

    /// The column of each class holds its relative distance.
    pub fn of_surveys(digits: usize) -> Self {
        let mut heads = vec!["file".into(), "input_class".into()];
        heads.extend(Class::ALL.map(|class| class_head(class, "")));
        heads.push("error".into());
        let first_optional = heads.len();
        heads.extend(Class::ALL.map(|class| class_head(class, "_p")));
        Self {
            heads,
            first_optional,
            spare: Vec::new(),
            has_fits: false,
            digits,
        }
    }

    pub fn for_a_series(mut self, is_survey: bool) -> Self {
        self.heads.extend(["block", "label"].map(String::from));
        if is_survey {
            let with_axes = Class::ALL.into_iter().filter(|class| class.has_axes());
            self.heads
                .extend(with_axes.map(|class| class_head(class, "_drift")));
        } else {
            self.heads.push("drift".into());
        }
        self
    }

    pub fn with_symmetry(mut self) -> Self {
        self.heads
            .extend(["symmetry", "tolerance"].map(String::from));
        self
    }

    /// With a column for every entry of a normal form.
    pub fn for_any_class(mut self, has_pairs: bool) -> Self {
        self.spare = further_constants(&self.heads, &Class::Triclinic.constants(), has_pairs);
        self.heads.extend_from_slice(&self.spare);
        self
    }

    pub fn with_properties(mut self) -> Self {
        for owner in OWNERS {
            let names = ["stable"].into_iter().chain(SCALARS.map(|(name, _)| name));
            self.heads
                .extend(names.map(|name| format!("{owner}{name}")));
        }
        self
    }

    pub fn with_comparison(mut self) -> Self {
        self.heads.extend(COMPARED.map(String::from));
        self
    }

    pub fn with_metric(mut self, is_survey: bool) -> Self {
        let ratios = ENERGY_RATIOS.into_iter().filter(|_| !is_survey);

        self.heads
            .extend(["metric"].into_iter().chain(ratios).map(String::from));
        self
    }

    /// For a survey: the unit, and then each class's angles and constants, as `cubic_phi1`.
    pub fn with_fits(mut self, has_pairs: bool) -> Self {
        self.has_fits = true;
        self.heads.push("unit".into());
        for class in Class::ALL {
            let angles = ANGLES.into_iter().filter(|_| class.has_axes());
            let constants =
                further_constants(&[], &class.constants(), has_pairs && class.fits_pairs());
            let names = angles.map(String::from).chain(constants);
            self.heads.extend(names.map(|name| fit_head(class, &name)));
        }
        self
    }

    /// The heads and the rows, as a table shows them. Standard error gets the sentences.
    pub fn table(&self, rows: &[Vec<String>]) -> Vec<Vec<String>> {
        let is_shown = |&column: &usize| {
            let is_spare = self.spare.contains(&self.heads[column]);
            let is_blank = |cell: &str| cell.is_empty() || (is_spare && cell == "0");
            let is_filled =
                column < self.first_optional || rows.iter().any(|row| !is_blank(&row[column]));
            is_filled && !PROSE.contains(&self.heads[column].as_str())
        };
        let mut shown: Vec<usize> = (0..self.heads.len()).filter(is_shown).collect();
        shown.sort_by_key(|&column| !["file", "label"].contains(&self.heads[column].as_str()));
        let cells = |row: &Vec<String>| shown.iter().map(|&column| row[column].clone()).collect();
        [&self.heads].into_iter().chain(rows).map(cells).collect()
    }

    /// `safe` is applied to every cell that may hold a user's text.
    pub fn row(&self, outcome: &Outcome, drifts: &Drifts, safe: fn(&str) -> String) -> Vec<String> {
        let mut cells = match &outcome.answer {
            Ok(Product::Answer(answer)) => self.answer_cells(&answer.report),
            Ok(Product::Survey(survey, named, unit)) => self.survey_cells(survey, named, *unit),
            Err(message) => refusal_cells(safe(message)),
        };
        cells.set("file", safe(&outcome.file));
        if let Some(block) = &outcome.block {
            cells.set("block", block.number.to_string());
            cells.set("label", safe(&block.label));
        }
        for &(class, degrees) in drifts {
            let degrees = self.written(&Decimal::of_float(degrees, 8));
            cells.set(class_head(class, "_drift"), &degrees);
            cells.set("drift", degrees);
        }
        let cell = |head: &String| cells.0.remove(head).unwrap_or_default();
        self.heads.iter().map(cell).collect()
    }

    fn written(&self, figure: &Decimal) -> String {
        figure.rounded(self.digits).to_string()
    }

    /// What a fit has by either route.
    fn fit_cells<R>(&self, fit: &ClassFit<R>) -> NamedCells {
        let mut cells = NamedCells::default();
        cells.set("class", fit.class.name());
        cells.set("metric", fit.metric.name());
        for (name, ratio) in ENERGY_RATIOS
            .into_iter()
            .zip(fit.energy_ratios.into_iter().flatten())
        {
            cells.set(name, self.written(&Decimal::of_float(ratio, 10)));
        }
        cells.set("distance", self.written(&fit.distance));
        cells.set("relative_distance", self.written(&fit.relative_distance));
        cells.set("gap", Decimal::of_float(fit.bounds.gap, 2).to_string());
        if let Some(test) = fit.test() {
            let optional = |x: Option<&Decimal>| x.map(|x| self.written(x)).unwrap_or_default();
            let count = |count: usize| Decimal::of_float(count as f64, 9).trimmed();
            let degrees_of_freedom = test.degrees_of_freedom.map(count);
            cells.set("chi_squared", optional(test.chi_squared.as_ref()));
            cells.set("degrees_of_freedom", optional(degrees_of_freedom.as_ref()));
            cells.set("p_value", optional(test.p_value.as_ref()));
        }
        cells
    }

    fn answer_cells(&self, report: &Report) -> NamedCells {
        let fit = report.best();
        let mut cells = self.fit_cells(fit);
        cells.set("kind", words::nature_key(report));
        match report.minimisers() {
            Minimisers::Count(count) => cells.set("minimisers", count.to_string()),
            Minimisers::Continuum => cells.set("minimisers", "continuum"),
            Minimisers::Undecided => {}
        }
        if let Some(named) = &report.symmetry {
            cells.set_symmetry(named);
        }
        if let Some(properties) = &report.properties {
            cells.set_properties(properties);
        }
        if let Some(found) = &report.comparison {
            let [distance, aligned] =
                [&found.distance, &found.aligned_distance].map(|x| self.written(x));
            for (name, cell) in
                COMPARED
                    .into_iter()
                    .zip([distance, aligned, found.bounds.low.to_string()])
            {
                cells.set(name, cell);
            }
        }
        cells.set("unit", report.unit_name());
        cells.set("warnings", words::warnings(report, fit).join(" "));
        cells.set("nearest_proved", report.verdict.is_proved().to_string());
        let angles = &fit.detail.rotation.euler;
        for (name, angle) in ANGLES.into_iter().zip(angles) {
            cells.set(name, self.written(angle));
        }
        // Another row may be of a lower class, so every entry may have a column.
        for (tensor, letter) in fit.detail.tensors.iter().zip(LETTERS) {
            for (i, j) in upper_triangle() {
                let entry = self.written(&tensor.normal_form[i][j]);
                cells.set(constant_name(letter, (i, j)), entry);
            }
        }
        cells
    }

    fn survey_cells(
        &self,
        survey: &SurveyReport,
        named: &NamedSymmetry,
        unit: Option<Unit>,
    ) -> NamedCells {
        let mut cells = NamedCells::default();
        cells.set("unit", unit.map_or("", |unit| unit.name));
        cells.set_symmetry(named);
        cells.set("metric", survey.problem.metric().name());
        cells.set("input_class", survey.input_class().map_or("", Class::name));
        for fit in &survey.fits {
            let mut own = self.fit_cells(fit);
            for (figure, suffix) in SURVEYED {
                let cell = own.0.remove(figure).unwrap_or_default();
                cells.set(class_head(fit.class, suffix), cell);
            }
            if self.has_fits {
                self.set_axes_and_constants(&mut cells, fit);
            }
        }
        cells
    }

    fn set_axes_and_constants<R>(&self, cells: &mut NamedCells, fit: &ClassFit<R>) {
        for (name, angle) in ANGLES.into_iter().zip(euler(&fit.axes())) {
            cells.set(fit_head(fit.class, name), self.written(&angle));
        }
        for (constants, letter) in fit.constants.iter().zip(LETTERS) {
            for (place, constant) in fit.places().into_iter().zip(constants) {
                let head = fit_head(fit.class, &constant_name(letter, place));
                cells.set(head, self.written(constant));
            }
        }
    }
}

fn refusal_cells(message: String) -> NamedCells {
    let mut cells = NamedCells::default();
    cells.set("kind", "refused");
    cells.set("input_class", "refused");
    cells.set("error", message);
    cells
}
