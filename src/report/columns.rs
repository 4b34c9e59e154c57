//! The other columns of a table's rows, such as a temperature, each under a name of its own.

use std::collections::{HashMap, HashSet};

use super::export::as_text;

/// Heads and cells, as they were written.
pub type Row = [(String, String)];

/// A head, and how many before it in its row are the same.
type Key = (String, usize);

/// The union of the columns of many rows, in the order in which they first come.
#[derive(Default)]
pub struct Columns {
    pub names: Vec<String>,
    places: HashMap<Key, usize>,
}

fn keys(row: &Row) -> impl Iterator<Item = Key> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    row.iter().map(move |(head, _)| {
        let count = counts.entry(head).or_default();
        *count += 1;
        (head.clone(), *count - 1)
    })
}

impl Columns {
    /// No name is empty, comes twice, or is among those `taken`.
    pub fn of<'a>(rows: impl IntoIterator<Item = &'a Row>, taken: &[String]) -> Self {
        let mut taken: HashSet<String> = taken.iter().cloned().collect();
        let mut columns = Self::default();
        for key in rows.into_iter().flat_map(keys) {
            if columns.places.contains_key(&key) {
                continue;
            }
            let head = if key.0.is_empty() { "column" } else { &key.0 };
            let (mut name, mut number) = (head.to_owned(), key.1.max(1));
            while !taken.insert(name.clone()) {
                number += 1;
                name = format!("{head}_{number}");
            }
            columns.places.insert(key, columns.names.len());
            columns.names.push(name);
        }
        columns
    }

    /// One for each name, and empty where the row has no such column.
    pub fn cells<'a>(&self, row: &'a Row) -> Vec<&'a str> {
        let mut cells = vec![""; self.names.len()];
        for (key, (_, cell)) in keys(row).zip(row) {
            if let Some(&place) = self.places.get(&key) {
                cells[place] = cell;
            }
        }
        cells
    }
}

/// A cell for a CSV file. A signed number is no formula, and stays a number.
pub fn guarded(cell: &str) -> String {
    if cell.parse().is_ok_and(f64::is_finite) {
        cell.into()
    } else {
        as_text(cell)
    }
}
