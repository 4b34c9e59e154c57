//! A row: the longest run of cells in a piece of a line.

use std::borrow::Cow;
use std::ops::Range;

use crate::candidate::Entry;
use crate::choices::Order;
use crate::text::lines::Span;
use crate::text::number;
use crate::text::tokens::{Lexeme, Token};

#[derive(Clone, Debug)]
pub struct Cell<'a> {
    /// Empty for a blank.
    pub text: Cow<'a, str>,
    unit: &'a str,
    pub line: usize,
    /// Where it stands in its line, in bytes and in delimited fields.
    pub bytes: Range<usize>,
    pub field: usize,
}

impl<'a> Cell<'a> {
    pub fn of(token: Token<'a>, line: usize) -> Self {
        let text = if token.lexeme == Lexeme::Blank {
            ""
        } else {
            token.text
        };
        Self {
            text: text.into(),
            unit: token.unit,
            line,
            bytes: token.start..token.end(),
            field: token.field,
        }
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    pub fn estimate(&self) -> Option<f64> {
        number::estimate(&self.text)
    }

    pub fn entry(&self, place: String) -> Entry {
        Entry::new(&self.text, self.line, place).in_unit(self.unit)
    }
}

#[derive(Clone, Debug)]
pub struct Row<'a> {
    /// What stands before the cells, and its last word.
    pub lead: &'a str,
    pub label: &'a str,
    /// There is at least one.
    pub cells: Vec<Cell<'a>>,
    /// The words after the cells.
    pub tail: &'a str,
    /// The cells that the user's choice of columns leaves out, each with its column.
    pub others: Vec<(usize, Cell<'a>)>,
}

fn is_cell(token: Token<'_>) -> bool {
    token.is_numeric() || token.lexeme == Lexeme::Blank
}

/// The run of cells from `start`. One word among fewer than six numbers is a cell that has gone
/// wrong.
fn run_from(tokens: &[Token<'_>], start: usize) -> Range<usize> {
    let cells_from = |start: usize| {
        start
            + tokens[start..]
                .iter()
                .take_while(|&&token| is_cell(token))
                .count()
    };
    let end = cells_from(start);
    let is_stray_word = end - start < 6
        && tokens
            .get(end)
            .is_some_and(|token| token.lexeme == Lexeme::Word);
    let further = if is_stray_word {
        cells_from(end + 1)
    } else {
        end
    };
    start..if further > end + 1 && further - start >= 5 {
        further
    } else {
        end
    }
}

fn longest_run(tokens: &[Token<'_>]) -> Option<Range<usize>> {
    let (mut longest, mut start) = (0..0, 0);
    while let Some(skipped) = tokens[start..].iter().position(|&token| is_cell(token)) {
        let run = run_from(tokens, start + skipped);
        start = run.end;
        if run.len() >= longest.len() && tokens[run.clone()].iter().any(|token| token.is_numeric())
        {
            longest = run;
        }
    }
    (!longest.is_empty()).then_some(longest)
}

/// Typesetting can put a space after a minus sign. Only a row that is otherwise too long is read
/// that way.
fn cells<'a>(tokens: &[Token<'a>], line: usize) -> Vec<Cell<'a>> {
    let numbers = tokens
        .iter()
        .filter(|token| token.lexeme == Lexeme::Number)
        .count();
    let has_spaced_signs = tokens.len() > 6 && numbers == 6;
    let is_signed = |at: usize| {
        has_spaced_signs
            && tokens[at].text == "-"
            && tokens
                .get(at + 1)
                .is_some_and(|next| next.lexeme == Lexeme::Number && next.field == tokens[at].field)
    };
    let cell = |at: usize| {
        let mut cell = Cell::of(tokens[at], line);
        if at > 0 && is_signed(at - 1) {
            cell.text = format!("-{}", cell.text).into();
        }
        cell
    };
    (0..tokens.len())
        .filter(|&at| !is_signed(at))
        .map(cell)
        .collect()
}

impl<'a> Row<'a> {
    /// The row in the tokens of `piece`, a range of the line `code`.
    pub fn find(
        tokens: &[Token<'a>],
        code: &'a str,
        piece: Range<usize>,
        line: usize,
    ) -> Option<Self> {
        let run = longest_run(tokens)?;
        let label = tokens[..run.start]
            .iter()
            .rfind(|token| token.lexeme != Lexeme::Equals);
        let has_tail = tokens[run.end..]
            .iter()
            .any(|token| token.lexeme != Lexeme::Equals);
        Some(Self {
            lead: if run.start > 0 {
                &code[piece.start..tokens[run.start].start]
            } else {
                ""
            },
            label: label.map_or("", |token| token.text),
            tail: if has_tail {
                &code[tokens[run.end - 1].end()..piece.end]
            } else {
                ""
            },
            cells: cells(&tokens[run], line),
            others: Vec::new(),
        })
    }

    pub fn line(&self) -> usize {
        self.cells[0].line
    }

    pub fn last_line(&self) -> usize {
        self.cells[self.cells.len() - 1].line
    }

    pub fn has_words(&self) -> bool {
        !self.label.is_empty() || !self.tail.is_empty()
    }

    /// Whether it could be the labels of the columns.
    pub fn is_header(&self) -> bool {
        let labels = match &self.cells[..] {
            [corner, labels @ ..]
                if labels.len() == 6 && (corner.is_blank() || corner.text == "0") =>
            {
                labels
            }
            labels => labels,
        };
        labels.len() == 6
            && Labels::of(&labels.iter().map(|cell| &*cell.text).collect::<Vec<_>>()).is_some()
    }

    /// How many columns it numbers, if it is a header that has lost one or two labels.
    pub fn short_header(&self) -> Option<usize> {
        let filled = self.cells.iter().filter(|cell| !cell.is_blank());
        let labels: Vec<u8> = filled
            .map(|cell| cell.text.parse().ok())
            .collect::<Option<_>>()?;
        let counts_up = labels.is_sorted_by(|a, b| a < b) && labels.iter().all(|&label| label <= 6);
        (counts_up && (4..6).contains(&labels.len())).then_some(labels.len())
    }

    /// Whether it has too many numbers to be passed over as a title.
    pub fn is_long(&self) -> bool {
        self.cells.len() >= 5 && !self.is_header()
    }

    /// Whether it could be a, b, c, α, β and γ.
    pub fn is_unit_cell(&self) -> bool {
        let is_angle = |cell: &Cell<'_>| {
            cell.estimate()
                .is_some_and(|degrees| (50.0..=130.0).contains(&degrees))
        };
        self.cells.len() == 6 && self.cells[3..].iter().all(is_angle)
    }

    /// Keeps these columns, if the row has them.
    pub fn narrow(&mut self, columns: Span) {
        if (1..=columns.last).contains(&columns.first) && columns.last <= self.cells.len() {
            let numbered = (1..).zip(std::mem::take(&mut self.cells));
            let (kept, others): (Vec<_>, Vec<_>) =
                numbered.partition(|(column, _)| columns.contains(*column));
            (self.cells, self.others) = (kept.into_iter().map(|(_, cell)| cell).collect(), others);
        }
    }
}

/// What six labels of rows or of columns say.
#[derive(Clone, Copy, Debug)]
pub struct Labels {
    pub order: Order,
    /// Whether they name pairs of axes, rather than count.
    pub name_axes: bool,
}

impl Labels {
    pub fn of(labels: &[&str]) -> Option<Self> {
        let labels: Vec<&str> = labels
            .iter()
            .map(|label| label.trim_matches(['[', ']', ',', '(', ')']))
            .collect();
        let by_axes = Order::of_pairs(&labels).map(|order| Self {
            order,
            name_axes: true,
        });
        by_axes.or_else(|| {
            Some(Self {
                order: Order::of_numbers(&labels)?,
                name_axes: false,
            })
        })
    }
}
