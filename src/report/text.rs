//! The answer as plain text.

use elasticity::fit::CriticalPoint;

use super::tables::{Matrix, Table};
use super::{Report, uncertainty, words};

const WIDTH: usize = 100;

/// Lines of columns. The first `left` columns are aligned left, and the others right.
pub fn columns(rows: &[Vec<String>], left: usize) -> Vec<String> {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(width)
        .collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate();
        let padded: Vec<_> = cells
            .map(|(i, (cell, &w))| {
                if i < left {
                    format!("{cell:<w$}")
                } else {
                    format!("{cell:>w$}")
                }
            })
            .collect();
        padded.join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}

pub fn wrapped(paragraph: &str) -> Vec<String> {
    textwrap::wrap(paragraph, WIDTH)
        .into_iter()
        .map(Into::into)
        .collect()
}

fn section(title: &str, rows: &[Vec<String>], left: usize, note: Option<&str>) -> String {
    let body = columns(rows, left)
        .into_iter()
        .chain(note.into_iter().flat_map(wrapped));
    body.fold(title.to_owned(), |text, line| text + "\n  " + &line)
}

fn table(table: &Table) -> String {
    let rows: Vec<_> = table
        .rows
        .iter()
        .map(|row| vec![row.label.clone(), format!("{} {}", row.value, row.unit)])
        .collect();
    section(table.title, &rows, 2, table.note)
}

fn matrix(matrix: &Matrix, digits: usize, note: &str) -> String {
    let rows: Vec<Vec<String>> = matrix
        .rows
        .iter()
        .map(|row| row.iter().map(|x| x.rounded(digits).to_string()).collect())
        .collect();
    section(&matrix.title, &rows, 0, Some(note))
}

pub fn document(report: &Report) -> String {
    let solution = &report.solution;
    let paragraph = |text: &str| wrapped(text).join("\n");
    let mut blocks = vec![
        paragraph(&format!(
            "{}: {}",
            words::badge(solution.verdict),
            words::verdict(report)
        )),
        table(&report.distances()),
    ];
    for (index, fit) in solution.fits.iter().enumerate() {
        if solution.fits.len() > 1 {
            blocks.push(format!(
                "== Answer {} of {} ==",
                index + 1,
                solution.fits.len()
            ));
        }
        blocks.extend(
            words::warnings(report, index)
                .iter()
                .map(|warning| paragraph(&format!("Warning: {warning}"))),
        );
        blocks.extend(report.normal_forms(fit).iter().map(table));
        let matrices = report.matrices(fit);
        blocks.push(matrix(
            &matrices[0],
            solution.digits,
            &words::rotation(report.class()),
        ));
        let nearest = matrices
            .iter()
            .filter(|matrix| matrix.name.ends_with("nearest"));
        blocks.extend(nearest.map(|m| {
            matrix(
                m,
                solution.digits,
                "In the frame of the input; the order is 11 22 33 23 13 12.",
            )
        }));
        blocks.extend(report.derived(fit).iter().map(table));
        if let Some(known) = report.uncertainties.get(index) {
            let sentences = uncertainty::sentences(report.class(), known).join(" ");
            blocks.push(section(uncertainty::TITLE, &[], 0, Some(&sentences)));
            blocks.extend(report.error_bars(index).iter().map(table));
            blocks.push(paragraph(uncertainty::CAVEAT));
        }
    }
    let mut head = vec!["kind".to_owned(), "distance".to_owned()];
    head.extend(
        solution.critical_points[0]
            .harmonic
            .is_some()
            .then(|| "Λ3".into()),
    );
    let row = |point: &CriticalPoint| {
        let figures = [
            Some(&point.distance),
            point.harmonic.as_ref().map(|harmonic| &harmonic[8]),
        ];
        let figures = figures
            .into_iter()
            .flatten()
            .map(|figure| figure.rounded(solution.digits).to_string());
        [words::described(point)]
            .into_iter()
            .chain(figures)
            .collect()
    };
    let rows: Vec<Vec<String>> = [head]
        .into_iter()
        .chain(solution.critical_points.iter().map(row))
        .collect();
    blocks.push(section("Real critical points", &rows, 1, None));
    blocks.extend(
        [
            words::evidence(solution),
            words::certified(report.class(), &report.bounds),
        ]
        .map(|text| paragraph(&text)),
    );
    blocks.join("\n\n") + "\n"
}
