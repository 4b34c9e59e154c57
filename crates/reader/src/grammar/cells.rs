//! A line of a table, cut into its cells.

use std::io::{Cursor, SeekFrom};

use crate::text::measure;
use crate::text::tokens::DELIMITERS;

/// Cuts lines at one delimiter, by the rules of CSV.
pub struct Cutter {
    pub delimiter: char,
    reader: csv::Reader<Cursor<Vec<u8>>>,
}

impl Cutter {
    pub fn new(delimiter: char) -> Self {
        let mut builder = csv::ReaderBuilder::new();
        builder
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter as u8);
        Self {
            delimiter,
            reader: builder.from_reader(Cursor::default()),
        }
    }

    /// Without their quotes, and the spaces around them.
    pub fn cells(&mut self, line: &str) -> Vec<String> {
        let mut record = csv::StringRecord::new();
        *self.reader.get_mut() = Cursor::new(line.into());
        // Text in memory that is cut at an ASCII delimiter gives no error.
        let rewound = self
            .reader
            .seek_raw(SeekFrom::Start(0), csv::Position::new());
        rewound
            .and_then(|()| self.reader.read_record(&mut record))
            .ok();
        record.iter().map(|cell| cell.trim().to_owned()).collect()
    }

    /// As [`Self::cells`], but no cell ends inside brackets: `C(1,2)`.
    pub fn bracketed_cells(&mut self, line: &str) -> Vec<String> {
        rejoined(self.cells(line), &self.delimiter.to_string(), |last, _| {
            is_open(last)
        })
    }
}

/// Whether a bracket, or a quote that CSV does not know for one, is still open.
pub fn is_open(cell: &str) -> bool {
    let count = |marks: [char; 2]| cell.matches(marks).count();
    count(['(', '[']) > count([')', ']']) || cell.starts_with('"') && cell.matches('"').count() == 1
}

fn rejoined(cells: Vec<String>, joint: &str, goes_on: impl Fn(&str, &str) -> bool) -> Vec<String> {
    const LONGEST_CELL: usize = 200;
    let mut joined: Vec<String> = Vec::new();
    for cell in cells {
        match joined.last_mut() {
            Some(last) if last.len() < LONGEST_CELL && goes_on(last, &cell) => {
                last.extend([joint, &cell]);
            }
            _ => joined.push(cell),
        }
    }
    joined
}

/// A head, without the marks of a string or of a comment.
pub fn bare(head: &str) -> &str {
    head.trim_start_matches([' ', '#', '%'])
        .trim_matches(|c: char| c.is_whitespace() || c == '"' || c == '\'')
}

/// The heads of a line that has spaces between them: word by word, each with its unit.
pub fn spaced_heads(line: &str) -> Vec<String> {
    let cut = |word: &str| {
        let parts = word.split(DELIMITERS).map(str::to_owned).collect();
        rejoined(parts, ",", |last, _| is_open(last))
    };
    let words = rejoined(
        line.split_whitespace().map(str::to_owned).collect(),
        " ",
        |last, _| is_open(last),
    );
    let words = words
        .iter()
        .flat_map(|word| cut(word))
        .map(|word| bare(&word).to_owned());
    let is_unit = |word: &str| {
        word.starts_with(['(', '[', '/'])
            || measure::unit(word).is_some_and(|unit| !unit.is_ambiguous)
    };
    rejoined(
        words.filter(|word| !word.is_empty()).collect(),
        " ",
        |last, next| last.ends_with('/') || is_unit(next),
    )
}

/// The heads of the last columns, if the line has at most one more, over the names.
pub fn last_heads(line: &str, count: usize) -> Option<Vec<String>> {
    let mut heads = match DELIMITERS
        .into_iter()
        .find(|&delimiter| line.contains(delimiter))
    {
        Some(delimiter) => Cutter::new(delimiter).bracketed_cells(line),
        None => spaced_heads(line),
    };
    heads = heads
        .iter()
        .map(|head| bare(head).to_owned())
        .filter(|head| !head.is_empty())
        .collect();
    (count..=count + 1)
        .contains(&heads.len())
        .then(|| heads.split_off(heads.len() - count))
}
