//! The report of an exact answer.

use elasticity::fit::{CriticalPoint, Metric};

use super::layout::{paragraph, section};
use crate::report::answer::Report;
use crate::report::fit::ExactFit;
use crate::report::properties::{ComparedRow, ComparisonTable, PropertyReport};
use crate::report::tables::{Figure, FigureTable, NamedMatrix};
use crate::report::{comparison, metric, uncertainty, words};

const IN_INPUT_FRAME: &str = "In the frame of the input; the order is 11 22 33 23 13 12.";

pub fn answer(report: &Report) -> String {
    let (badge, verdict) = (words::badge(report.verdict), words::verdict(report));
    let mut blocks = Vec::from_iter(
        report
            .symmetry
            .as_ref()
            .map(|named| paragraph(&named.in_full())),
    );
    blocks.push(paragraph(&format!("{badge}: {verdict}")));
    blocks.push(table(&report.distances()));
    blocks.extend(report.density.as_ref().map(words::density));
    if let Some(found) = &report.comparison {
        blocks.extend([
            paragraph(&comparison::sentence(found)),
            table(&comparison::table(found, report.unit_name(), report.digits)),
            paragraph(&comparison::certified(found)),
        ]);
    }
    let count = report.fits.len();
    for (fit, number) in report.fits.iter().zip(1..) {
        if count > 1 {
            blocks.push(format!("== Answer {number} of {count} =="));
        }
        blocks.extend(blocks_of_fit(report, fit));
        if let Some(properties) = report.properties.as_ref().filter(|_| number == 1) {
            blocks.extend(blocks_of_properties(properties));
        }
    }
    if report.problem.metric() != Metric::Errors {
        blocks.push(critical_points(report));
    }
    blocks.extend([
        paragraph(&words::evidence(report)),
        paragraph(&words::certified(&report.problem, &report.best().bounds)),
    ]);
    blocks.join("\n\n") + "\n"
}

fn blocks_of_fit(report: &Report, fit: &ExactFit) -> Vec<String> {
    let mut blocks = Vec::new();
    for warning in words::warnings(report, fit) {
        blocks.push(paragraph(&format!("Warning: {warning}")));
    }
    blocks.extend(report.normal_forms(fit).iter().map(table));
    blocks.extend(metric::energy(fit).as_deref().map(paragraph));
    blocks.extend(report.hill_table(fit).as_ref().map(side_by_side));
    for named in report.matrices(fit) {
        if named.name == "rotation" {
            blocks.push(matrix(
                &named,
                report.digits,
                &words::rotation(&report.problem),
            ));
        } else if named.name.ends_with("nearest") {
            blocks.push(matrix(&named, report.digits, IN_INPUT_FRAME));
        }
    }
    blocks.extend(report.derived(fit).iter().map(table));
    if let Some(known) = &fit.uncertainty {
        let sentences = uncertainty::sentences(fit.class, known).join(" ");
        blocks.push(section(uncertainty::TITLE, &[], 0, Some(&sentences)));
        blocks.extend(report.error_bars(fit).iter().map(table));
        blocks.push(paragraph(uncertainty::CAVEAT));
    }
    blocks
}

fn blocks_of_properties(properties: &PropertyReport) -> Vec<String> {
    let mut blocks = vec![paragraph(&properties.sentences().join(" "))];
    blocks.extend(properties.tables().iter().map(side_by_side));
    blocks.push(paragraph(&properties.caveat()));
    blocks
}

fn side_by_side(table: &ComparisonTable) -> String {
    let cells = |row: &ComparedRow| {
        let [input, fit] = row.cells.clone();
        vec![row.label.clone(), input, fit, row.unit.clone()]
    };
    let mut rows = vec![vec![String::new(), "input".into(), "fit".into()]];
    rows.extend(table.rows.iter().map(cells));
    section(&table.title, &rows, 4, Some(&table.note))
}

fn table(table: &FigureTable) -> String {
    let cells = |row: &Figure| vec![row.label.clone(), format!("{} {}", row.value, row.unit)];
    let rows: Vec<Vec<String>> = table.rows.iter().map(cells).collect();
    section(table.title, &rows, 2, table.note)
}

fn matrix(matrix: &NamedMatrix, digits: usize, note: &str) -> String {
    let rows: Vec<Vec<String>> = matrix
        .rows
        .iter()
        .map(|row| row.iter().map(|x| x.rounded(digits).to_string()).collect())
        .collect();
    section(&matrix.title, &rows, 0, Some(note))
}

fn critical_points(report: &Report) -> String {
    let mut head = vec!["kind".to_owned(), "distance".to_owned()];
    if report.critical_points[0].harmonic.is_some() {
        head.push("Λ3".into());
    }
    let cells = |point: &CriticalPoint| report.critical_point_cells(point);
    let mut rows = vec![head];
    rows.extend(report.critical_points.iter().map(cells));
    section("Real critical points", &rows, 1, None)
}
