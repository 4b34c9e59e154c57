//! Columns, paragraphs and sections of plain text.

const WIDTH: usize = 100;

/// Lines of columns. The first `left` columns are aligned left, and the others right.
pub fn columns(rows: &[Vec<String>], left: usize) -> Vec<String> {
    let width_of = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<usize> = (0..count).map(width_of).collect();
    let padded = |(column, cell): (usize, &String)| {
        let width = widths[column];
        if column < left {
            format!("{cell:<width$}")
        } else {
            format!("{cell:>width$}")
        }
    };
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = row.iter().enumerate().map(padded).collect();
        cells.join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}

pub fn paragraph(text: &str) -> String {
    textwrap::wrap(text, WIDTH).join("\n")
}

/// A title, and indented below it the rows and the note.
pub fn section(title: &str, rows: &[Vec<String>], left: usize, note: Option<&str>) -> String {
    let mut lines = vec![title.to_owned()];
    lines.extend(columns(rows, left));
    if let Some(note) = note {
        lines.extend(textwrap::wrap(note, WIDTH).into_iter().map(String::from));
    }
    lines.join("\n  ")
}
