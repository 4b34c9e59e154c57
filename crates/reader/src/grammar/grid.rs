//! Six rows as a matrix: their labels, their shape, and what their blanks mean.

use std::ops::Range;

use elasticity::tensor::Voigt;
use elasticity::tensor::voigt::upper_triangle;

use super::row::{Cell, Labels, Row};
use crate::candidate::{Content, Entry, Placed, Sourced};
use crate::choices::Order;
use crate::text::tokens::{Lexeme, tokens};
use crate::text::words::Phrase;

/// A triangle leaves out its zeros only if it has as many as a symmetry gives: fewer gaps are
/// numbers that were lost.
const FEWEST_OMITTED_ZEROS: usize = 6;

pub struct Grid {
    pub content: Content,
    pub order: Option<Sourced<Order>>,
    pub notice: Option<String>,
}

type Cells<'a> = [&'a [Cell<'a>]; 6];
type Layout<'a> = Voigt<Option<&'a Cell<'a>>>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Upper,
    Lower,
    Full,
}

impl Shape {
    fn columns(self, row: usize) -> Range<usize> {
        match self {
            Self::Upper => row..6,
            Self::Lower => 0..row + 1,
            Self::Full => 0..6,
        }
    }

    /// The cells of a row, less the blanks that stand for the other triangle.
    fn trimmed<'a>(self, cells: &'a [Cell<'a>]) -> &'a [Cell<'a>] {
        match self {
            Self::Upper => &cells[cells.iter().take_while(|cell| cell.is_blank()).count()..],
            Self::Lower => {
                &cells[..cells.len()
                    - cells
                        .iter()
                        .rev()
                        .take_while(|cell| cell.is_blank())
                        .count()]
            }
            Self::Full => cells,
        }
    }

    fn misfits(self, cells: Cells<'_>) -> Vec<usize> {
        (0..6)
            .filter(|&i| self.trimmed(cells[i]).len() != self.columns(i).len())
            .collect()
    }
}

/// The matrix in six rows, or what is wrong with them. `header` is the phrase above.
pub fn grid(rows: [&Row<'_>; 6], header: Option<Phrase<'_>>) -> Result<Grid, String> {
    let whole: Cells<'_> = rows.map(|row| &row.cells[..]);
    let unlabelled: Cells<'_> = rows.map(|row| &row.cells[1..]);
    let numeric_labels = Labels::of(&rows.map(|row| &*row.cells[0].text));
    let (layout, row_labels) = match (by_count(whole), numeric_labels) {
        (Ok(layout), _) => (layout, Labels::of(&rows.map(|row| row.label))),
        (Err(_), Some(labels)) => (
            by_count(unlabelled).or_else(|fault| by_position(unlabelled).ok_or(fault))?,
            Some(labels),
        ),
        (Err(fault), None) => (
            by_position(whole).ok_or(fault)?,
            Labels::of(&rows.map(|row| row.label)),
        ),
    };
    if let Some(row) = rows.iter().find(|row| is_stray(row, rows)) {
        return Err(format!(
            "On line {}, the words beside the number suggest that it is no part of the matrix.",
            row.line()
        ));
    }

    let column_labels = header.and_then(column_labels);
    // Columns that are labelled like the rows, but in another order, are brought into that of the
    // rows.
    let column = |j: usize| match (row_labels, column_labels) {
        (Some(rows), Some(columns)) if rows.name_axes == columns.name_axes => {
            rows.order.row_of(columns.order.0[j])
        }
        _ => j,
    };
    let (entries, notice) = entries(&layout, rows.map(Row::line));
    let entries = entries
        .into_iter()
        .map(|(i, j, entry)| (i, column(j), entry))
        .collect();

    let lines = [rows[0].line(), header.map_or(0, |header| header.line)];
    let labels = || {
        [row_labels, column_labels]
            .into_iter()
            .zip(lines)
            .filter_map(|(labels, line)| Some((labels?, line)))
    };
    let counts_otherwise = || {
        labels()
            .next()
            .filter(|(labels, _)| labels.order != Order::VOIGT)
    };
    let telling = labels()
        .find(|(labels, _)| labels.name_axes)
        .or_else(counts_otherwise);
    let order = telling.map(|(labels, line)| Sourced::stated(labels.order, line));
    Ok(Grid {
        content: Content::Matrix(entries),
        order,
        notice,
    })
}

/// Whether a short row has words beside it as no other has: “Density 3300”, where a triangle's last
/// row is lost.
fn is_stray(row: &Row<'_>, rows: [&Row<'_>; 6]) -> bool {
    let ends_latex = ["matrix", "array", "tabular", "ttomrule"]
        .iter()
        .any(|end| row.tail.contains(end));
    let has_own_words =
        !row.label.is_empty() && !row.lead.contains('=') || !row.tail.is_empty() && !ends_latex;
    row.cells.len() == 1 && has_own_words && rows.iter().filter(|row| row.has_words()).count() < 3
}

fn column_labels(header: Phrase<'_>) -> Option<Labels> {
    let is_label = |lexeme: Lexeme| matches!(lexeme, Lexeme::Word | Lexeme::Number);
    let text = crate::text::tail(header.text, 400);
    let labels: Vec<&str> = tokens(text)
        .filter(|token| is_label(token.lexeme))
        .map(|token| token.text)
        .collect();
    Labels::of(&labels[labels.len().saturating_sub(6)..])
}

pub fn counted(numbers: usize) -> String {
    format!("{numbers} number{}", if numbers == 1 { "" } else { "s" })
}

/// Places the cells by how many each row has.
fn by_count(cells: Cells<'_>) -> Result<Layout<'_>, String> {
    let shapes = [Shape::Upper, Shape::Lower, Shape::Full];
    let shape = shapes
        .into_iter()
        .min_by_key(|shape| shape.misfits(cells).len())
        .unwrap_or(Shape::Full);
    if let Some(&i) = shape.misfits(cells).first() {
        let (found, needed) = (
            counted(shape.trimmed(cells[i]).len()),
            shape.columns(i).len(),
        );
        let line = cells[i].first().map_or_else(
            || "In the matrix".into(),
            |cell| format!("On line {}", cell.line),
        );
        return Err(format!(
            "{line}, row {} has {found}, where it needs {needed}.",
            i + 1
        ));
    }
    let mut layout = Layout::default();
    for i in 0..6 {
        for (j, cell) in shape.columns(i).zip(shape.trimmed(cells[i])) {
            layout[i][j] = Some(cell).filter(|cell| !cell.is_blank());
        }
    }
    Ok(layout)
}

/// Places the cells of rows that have gaps: by the delimiters before them, or else by how they line
/// up.
fn by_position(cells: Cells<'_>) -> Option<Layout<'_>> {
    let numbers = || cells.into_iter().flatten().filter(|cell| !cell.is_blank());
    let first_field = numbers().map(|cell| cell.field).min()?;
    placed(cells, |cell| Some(cell.field - first_field)).or_else(|| {
        let columns = aligned_columns(numbers().map(|cell| cell.bytes.clone()).collect());
        (columns.len() == 6).then(|| {
            placed(cells, |cell| {
                columns
                    .iter()
                    .position(|column| column.contains(&cell.bytes.start))
            })
        })?
    })
}

/// The ranges that overlapping cells cover.
fn aligned_columns(mut cells: Vec<Range<usize>>) -> Vec<Range<usize>> {
    cells.sort_by_key(|cell| cell.start);
    let mut columns: Vec<Range<usize>> = Vec::new();
    for cell in cells {
        match columns.last_mut() {
            Some(column) if cell.start < column.end => column.end = column.end.max(cell.end),
            _ => columns.push(cell),
        }
    }
    columns
}

/// `None` unless each cell has a column of its own, and the diagonal is where it should be.
fn placed(cells: Cells<'_>, column: impl Fn(&Cell<'_>) -> Option<usize>) -> Option<Layout<'_>> {
    let mut layout = Layout::default();
    for i in 0..6 {
        for cell in cells[i].iter().filter(|cell| !cell.is_blank()) {
            if layout[i].get_mut(column(cell)?)?.replace(cell).is_some() {
                return None;
            }
        }
    }
    ((0..6).filter(|&i| layout[i][i].is_some()).count() >= 5).then_some(layout)
}

/// The entries, and a notice if blanks were taken as 0. A blank that the layout does not explain is
/// an empty entry.
fn entries(layout: &Layout<'_>, lines: [usize; 6]) -> (Vec<Placed>, Option<String>) {
    let pairs = || upper_triangle().filter(|(i, j)| i != j);
    let has_upper = pairs().any(|(i, j)| layout[i][j].is_some());
    let has_lower = pairs().any(|(i, j)| layout[j][i].is_some());
    let is_mirrored_blank =
        |i: usize, j: usize| i != j && layout[i][j].is_none() && layout[j][i].is_none();
    let blanks = pairs().filter(|&(i, j)| is_mirrored_blank(i, j)).count();
    let writes_zeros = layout
        .iter()
        .flatten()
        .flatten()
        .any(|cell| cell.estimate() == Some(0.0));
    let blanks_are_zero = has_upper && has_lower || blanks >= FEWEST_OMITTED_ZEROS && !writes_zeros;

    let is_in_shape = |i: usize, j: usize| i == j || if i < j { has_upper } else { has_lower };
    let mut entries = Vec::new();
    for (i, j) in (0..36)
        .map(|n| (n / 6, n % 6))
        .filter(|&(i, j)| is_in_shape(i, j))
    {
        let place = format!("row {}, column {}", i + 1, j + 1);
        let blank = if blanks_are_zero && is_mirrored_blank(i, j) {
            "0"
        } else {
            ""
        };
        entries.push((
            i,
            j,
            layout[i][j].map_or_else(
                || Entry::new(blank, lines[i], &place),
                |cell| cell.entry(place.clone()),
            ),
        ));
    }
    let notice = (blanks > 0 && blanks_are_zero)
        .then(|| "Cells that are empty on both sides of the diagonal were taken as 0.".into());
    (entries, notice)
}
