//! Numbers with no names that are not laid out as a plain grid: lists, indexed lines, and matrices
//! side by side.

use elasticity::tensor::voigt;

use super::grid::{Grid, grid};
use super::row::{Cell, Row};
use crate::Role;
use crate::candidate::{Content, Placed, Sourced, is_enough};
use crate::text::lines::Span;
use crate::text::tokens::{Lexeme, tokens};

/// The most numbers in a list that has a matrix among other arguments.
const MOST_IN_A_CALL: usize = 50;

/// What some rows hold together.
pub struct Listed {
    pub content: Content,
    /// Whether it is more than a chance count of numbers.
    pub is_convincing: bool,
    pub density: Option<Sourced<String>>,
}

/// `columns` are the user's choice among all the numbers of a wrapped list.
pub fn content(rows: &[&Row<'_>], role: Role, columns: Option<Span>) -> Option<Listed> {
    let listed = |(content, is_convincing)| Listed {
        content,
        is_convincing,
        density: None,
    };
    let chosen = || {
        // Rows that have those columns are narrowed already.
        let columns =
            columns.filter(|_| rows.len() > 1 && rows.iter().all(|row| row.others.is_empty()))?;
        let cells = rows.iter().flat_map(|row| row.cells.iter().cloned());
        let mut joined = Row {
            cells: cells.take(MOST_IN_A_CALL).collect(),
            ..rows[0].clone()
        };
        joined.narrow(columns);
        flat(&[&joined], role)
    };
    indexed(rows).or_else(|| flat(rows, role).or_else(chosen).map(listed))
}

/// The places of 36 numbers in a row, among those of a wrapped list, that make a symmetric matrix.
pub fn matrix_within(rows: &[&Row<'_>]) -> Option<Span> {
    let cells: Vec<&Cell<'_>> = rows
        .iter()
        .flat_map(|row| &row.cells)
        .take(MOST_IN_A_CALL + 1)
        .collect();
    let is_matrix = |cells: &[&Cell<'_>]| {
        Content::square(cells.iter().map(|cell| cell.entry(String::new()))).is_mirrored()
    };
    let start = cells
        .windows(36)
        .position(is_matrix)
        .filter(|_| cells.len() <= MOST_IN_A_CALL)?;
    Some(Span {
        first: start + 1,
        last: start + 36,
    })
}

/// The tensor in a row that is long enough for one.
pub fn whole_tensor(row: &Row<'_>) -> Option<Content> {
    // Among the words and numbers of a wider table, 21 in a row are chance.
    let has_numbers = |text: &str| {
        tokens(text)
            .filter(|token| token.lexeme == Lexeme::Number)
            .count()
            > 1
    };
    let is_chance = row.cells.len() == 21
        && (has_numbers(row.lead) || has_numbers(row.tail) || row.cells.iter().any(Cell::is_blank));
    flat(&[row], Role::Hooke)
        .map(|found| found.0)
        .filter(|_| !is_chance)
}

/// The label of a row, and its numbers outside the chosen columns.
pub fn other_columns(row: &Row<'_>) -> Vec<(String, String)> {
    let name = (!row.label.is_empty() && !row.lead.contains([':', '='])).then(|| {
        (
            String::new(),
            row.lead.trim_matches([' ', '\t', ',', ';']).into(),
        )
    });
    let others = row
        .others
        .iter()
        .map(|(column, cell)| (format!("column {column}"), cell.text.to_string()));
    name.into_iter().chain(others).collect()
}

fn flat(rows: &[&Row<'_>], role: Role) -> Option<(Content, bool)> {
    if rows.len() > 81 || rows.iter().skip(1).any(|row| !row.label.is_empty()) {
        return None;
    }
    // YAML puts a dash before each item of a list.
    let is_item = |row: &&Row<'_>| {
        row.cells.len() > 1 && row.cells[..row.cells.len() - 1].iter().all(Cell::is_blank)
    };
    let are_items = rows.len() > 1 && rows.iter().all(is_item);
    let cells: Vec<&Cell<'_>> = rows
        .iter()
        .flat_map(|row| &row.cells)
        .filter(|cell| !are_items || !cell.is_blank())
        .collect();
    let is_straight = rows.len() == 1 || rows.len() == cells.len();

    let entries = || {
        cells
            .iter()
            .zip(1..)
            .map(|(cell, n)| cell.entry(format!("number {n}")))
    };
    let content = match cells.len() {
        36 => Content::square(entries()),
        81 => Content::components(entries()),
        21 => Content::List(entries().collect()),
        6 if role == Role::Hill => Content::Hill(entries().collect(), None),
        _ => return None,
    };
    if is_straight && cells.len() != 81 || content.is_mirrored() {
        return Some((content, true));
    }
    // A deck wraps a list at a fixed count, so that only the last line is shorter.
    let (last, full) = rows.split_last()?;
    let is_wrapped = full
        .iter()
        .all(|row| row.cells.len() == rows[0].cells.len())
        && last.cells.len() < rows[0].cells.len();
    (cells.len() == 21 && is_wrapped).then_some((content, false))
}

/// The two Voigt indices that open a row, counted as written, and the cells after them.
fn indices<'a>(row: &'a Row<'a>, width: usize) -> Option<([usize; 2], &'a [Cell<'a>])> {
    let digit = |cell: &Cell<'_>| cell.text.parse::<usize>().ok().filter(|&digit| digit <= 7);
    let pair = |a: &Cell<'_>, b: &Cell<'_>| {
        let (a, b) = (digit(a)?.checked_sub(1)?, digit(b)?.checked_sub(1)?);
        (a.max(b) < 3).then(|| voigt::index(a, b) + 1)
    };
    match (width, &row.cells[..]) {
        (1, [both, rest @ ..]) => both
            .text
            .parse::<usize>()
            .ok()
            .filter(|n| (11..=66).contains(n))
            .map(|n| ([n / 10, n % 10], rest)),
        (2, [i, j, rest @ ..]) => Some(([digit(i)?, digit(j)?], rest)),
        (4, [i, j, k, l, rest @ ..]) => Some(([pair(i, j)?, pair(k, l)?], rest)),
        _ => None,
    }
}

/// Lines of `i j value`, `ij value` or `i j k l value`, each perhaps with an error. Indices
/// outside 1 to 6 mark the density, as in MSAT.
fn indexed(rows: &[&Row<'_>]) -> Option<Listed> {
    (2..=82).contains(&rows.len()).then_some(())?;
    let (lines, four_indices) = [4, 2, 1].into_iter().find_map(|width| {
        let lines: Option<Vec<_>> = rows
            .iter()
            .map(|row| indices(row, width).filter(|line| (1..=2).contains(&line.1.len())))
            .collect();
        Some((lines?, width == 4))
    })?;
    let counts_to_six = lines.iter().any(|line| line.0.contains(&6));
    let zeros = lines.iter().filter(|line| line.0.contains(&0)).count();
    let first_index = usize::from(
        counts_to_six
            || !lines.iter().any(|line| line.0 == [0, 0])
            || zeros == 1 && lines.len() > 2,
    );
    let is_density = |[i, j]: [usize; 2]| i == j && !(first_index..first_index + 6).contains(&i);
    let density = lines
        .iter()
        .find(|line| is_density(line.0))
        .map(|line| &line.1[0]);
    let density = density.map(|cell| Sourced::stated(cell.text.to_string(), cell.line));
    let mut entries: Vec<Placed> = Vec::new();
    for ([i, j], cells) in lines.into_iter().filter(|line| !is_density(line.0)) {
        let [i, j] = [i, j].map(|index| index.checked_sub(first_index).filter(|&index| index < 6));
        let error = cells.get(1).map(|cell| cell.text.to_string());
        let mut entry = cells[0].entry("the value".into());
        error.iter().for_each(|error| entry.set_error(error, ""));
        entries.push((i?, j?, entry));
    }
    let is_convincing = is_enough(entries.iter().map(|entry| (entry.0, entry.1)));
    let has_whole_diagonal =
        (0..6).all(|i| entries.iter().any(|entry| (entry.0, entry.1) == (i, i)));
    let is_pair = entries.len() == 2;
    let content = if has_whole_diagonal && !four_indices {
        Content::Matrix(entries)
    } else {
        Content::Named {
            entries,
            four_indices,
        }
    };
    // Without a shear, small whole numbers are more likely a mesh than an isotropic solid.
    (is_convincing || is_pair).then_some(Listed {
        content,
        is_convincing,
        density,
    })
}

/// The symmetric matrices in six rows of equal width, each with the errors that stand beside it or
/// between its columns.
pub fn side_by_side(rows: [&Row<'_>; 6]) -> Vec<Grid> {
    let width = rows[0].cells.len();
    let mut grids = Vec::new();
    let mut start = 0;
    while start + 6 <= width {
        let adjacent = mirrored(rows, start, 1);
        let (grid, columns) = match adjacent {
            Some(mut grid) => {
                let columns = if take_errors(&mut grid, rows, start + 6, 1) {
                    12
                } else {
                    6
                };
                (Some(grid), columns)
            }
            None => match mirrored(rows, start, 2)
                .and_then(|mut grid| take_errors(&mut grid, rows, start + 1, 2).then_some(grid))
            {
                Some(grid) => (Some(grid), 12),
                None => (None, 1),
            },
        };
        grids.extend(grid);
        start += columns;
    }
    grids
}

fn columns<'a>(row: &'a Row<'a>, start: usize, step: usize) -> Option<Row<'a>> {
    let cells: Vec<Cell<'_>> = row
        .cells
        .iter()
        .skip(start)
        .step_by(step)
        .take(6)
        .cloned()
        .collect();
    let label = if row.label.is_empty() && start > 0 {
        &row.cells[0].text
    } else {
        row.label
    };
    (cells.len() == 6).then(|| Row {
        label,
        cells,
        ..row.clone()
    })
}

fn mirrored(rows: [&Row<'_>; 6], start: usize, step: usize) -> Option<Grid> {
    let narrow: Vec<Row<'_>> = rows
        .iter()
        .map(|row| columns(row, start, step))
        .collect::<Option<_>>()?;
    grid(std::array::from_fn(|i| &narrow[i]), None)
        .ok()
        .filter(|grid| grid.content.is_mirrored())
}

/// Takes these columns as the errors of the grid, if they are small and none is negative or a group
/// of thousands.
fn take_errors(grid: &mut Grid, rows: [&Row<'_>; 6], start: usize, step: usize) -> bool {
    let Content::Matrix(entries) = &mut grid.content else {
        return false;
    };
    let cell = |i: usize, j: usize| rows[i].cells.get(start + j * step);
    let is_error = |(i, j, entry): &Placed| {
        let Some(cell) = cell(*i, *j).filter(|cell| {
            cell.text.len() != 3 || !cell.text.starts_with('0') || cell.text.contains('.')
        }) else {
            return false;
        };
        cell.estimate()
            .zip(entry.estimate())
            .is_some_and(|(error, value)| error >= 0.0 && (i != j || error < value / 4.0))
    };
    let are_errors = entries.iter().all(is_error);
    for (i, j, entry) in entries.iter_mut().filter(|_| are_errors) {
        cell(*i, *j)
            .iter()
            .for_each(|cell| entry.set_error(&cell.text, ""));
    }
    are_errors
}
