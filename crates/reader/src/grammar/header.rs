//! The line of heads of a table of samples, and the cells of a row under them.

use super::assignments::unit_of_name;
use super::cells::{self, Cutter, bare, is_open};
use super::pieces::PlainLine;
use crate::Role;
use crate::error_words::ErrorWords;
use crate::names::{Family, Name, name, whole_name};
use crate::text::measure::Meaning;
use crate::text::plain::plain;
use crate::text::tokens::{DELIMITERS, Lexeme, Token, is_failed_number, tokens};
use crate::text::{is_one_of, number};

/// A longer line is no line of heads, and no row under one.
pub const LONGEST_LINE: usize = 20_000;

#[derive(Clone, Debug)]
pub enum Column {
    Constant {
        name: Name,
        unit: Option<Meaning>,
        /// As in `-S12`, over numbers without their sign.
        is_negated: bool,
    },
    /// Of the constant that it names, or else of the one before it.
    Error(Option<Name>),
    /// Numbers, such as a temperature.
    Quantity,
    /// Words, or numbers.
    Label,
}

#[derive(Clone, Debug)]
pub struct Head {
    /// As written; of a constant, its name alone.
    pub text: String,
    pub column: Column,
}

impl Head {
    fn label(text: &str) -> Self {
        let is_quantity = text.chars().count() == 1
            || text.contains(['(', '[', '/'])
            || is_one_of(text, &["temp", "temperature", "pressure", "density", "rho"]);
        Self {
            text: text.into(),
            column: if is_quantity {
                Column::Quantity
            } else {
                Column::Label
            },
        }
    }

    fn parse(written: &str, role: Role) -> Self {
        let text = plain(written);
        let text = bare(&text);
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        if let Some((name, rest)) = name(unsigned, role)
            && let (unit, after) = unit_of_name(rest)
            && after.trim().is_empty()
            && name.family != Family::Isotropic
        {
            let column = Column::Constant {
                name,
                unit,
                is_negated: text.starts_with('-'),
            };
            return Self {
                text: text[..text.len() - rest.len()].trim_end_matches('_').into(),
                column,
            };
        }
        if ErrorWords::parse(text).is_none() {
            return Self::label(if written.contains('\\') {
                text
            } else {
                bare(written)
            });
        }
        let words = text
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| word.len() > 1);
        let of = words.into_iter().find_map(|word| whole_name(word, role));
        Self {
            text: text.into(),
            column: Column::Error(of),
        }
    }

    pub fn name(&self) -> Option<Name> {
        if let Column::Constant { name, .. } = self.column {
            Some(name)
        } else {
            None
        }
    }

    fn is_label(&self) -> bool {
        matches!(self.column, Column::Label)
    }
}

/// The heads of a line, and a notice if some may or may not be of errors. Errors come for several
/// constants: one “σ” in a table is more likely a stress.
fn heads(cells: &[String], role: Role) -> (Vec<Head>, Option<String>) {
    let mut heads: Vec<Head> = cells.iter().map(|cell| Head::parse(cell, role)).collect();
    let has_constant = |index: usize| match heads[index].column {
        Column::Error(None) => heads[..index].last().and_then(Head::name).is_some(),
        ref column => matches!(column, Column::Error(_)),
    };
    let have_constants: Vec<bool> = (0..heads.len()).map(has_constant).collect();
    let are_several = have_constants.iter().filter(|&&has_one| has_one).count() > 1;
    let mut notice = None;
    for (head, has_constant) in heads.iter_mut().zip(have_constants) {
        if let (Column::Error(_), Some(words)) = (&head.column, ErrorWords::parse(&head.text)) {
            let verdict = words.verdict(Some(has_constant && are_several));
            notice = notice.or(verdict.notice.filter(|_| has_constant));
            if !verdict.are_errors {
                *head = Head::label(&head.text);
            }
        }
    }
    (heads, notice)
}

fn count_names(heads: &[Head]) -> usize {
    heads.iter().filter_map(Head::name).count()
}

/// A row, cut into as many cells as there are heads.
pub struct Aligned {
    pub cells: Vec<(Head, String)>,
    /// The words before the numbers, if spaces part the row.
    pub label: Option<String>,
}

/// A line of heads, cut in each way that its rows might be.
pub struct Header {
    delimited: Option<(Cutter, Vec<Head>)>,
    spaced: Vec<Head>,
    /// Whether the delimiters are those of the text as written, and not made of HTML's tags.
    is_as_written: bool,
    pub notice: Option<String>,
}

impl Header {
    pub fn find(line: PlainLine<'_>, role: Role) -> Option<Self> {
        let text = if line.is_empty() {
            line.remark()
        } else {
            line.code
        };
        // A head such as “Zn (at %)” or “#” starts no comment.
        let whole = if line.is_empty() { text } else { line.whole };
        let words = whole.split(|c: char| !c.is_alphanumeric() && c != '_');
        let is_sentence = text.trim_end().ends_with(':');
        if whole.len() > LONGEST_LINE
            || is_sentence
            || words
                .filter(|word| name(word, role).is_some())
                .nth(1)
                .is_none()
        {
            return None;
        }

        let (spaced, notice) = heads(&cells::spaced_heads(text), role);
        let in_cells = |text: &str, delimiter: char| {
            let mut cutter = Cutter::new(delimiter);
            let (heads, notice) = heads(&cutter.bracketed_cells(text), role);
            (count_names(&heads) >= 2).then_some((cutter, heads, notice))
        };
        for delimiter in DELIMITERS
            .into_iter()
            .filter(|&delimiter| whole.contains(delimiter))
        {
            let is_as_written = line.raw.contains(delimiter);
            let written = if is_as_written { line.raw } else { whole };
            let is_remark = !line.comment.contains(delimiter)
                && !line.comment.is_empty()
                && count_names(&spaced) >= 2;
            let source = if line.is_empty()
                || is_remark && line.code.ends_with(' ') && !line.comment.contains(')')
            {
                text
            } else {
                written
            };
            if let Some((cutter, heads, notice)) = in_cells(source, delimiter) {
                return Some(Self {
                    delimited: Some((cutter, heads)),
                    spaced,
                    is_as_written,
                    notice,
                });
            }
        }
        let is_value = |head: &Head| number::is_number(&head.text) || head.text.contains('=');
        let is_header = count_names(&spaced) >= 2 && !spaced.iter().any(is_value);
        is_header.then_some(Self {
            delimited: None,
            spaced,
            is_as_written: false,
            notice,
        })
    }

    pub fn heads(&self) -> &[Head] {
        self.delimited
            .as_ref()
            .map_or(&self.spaced, |(_, heads)| heads)
    }

    /// Whether a line has the delimiter of the heads.
    pub fn delimits(&self, line: &str) -> bool {
        self.delimited
            .as_ref()
            .is_some_and(|(cutter, _)| line.contains(cutter.delimiter))
    }

    /// The cells between the delimiters. `raw` is the line, with those that a quoted cell runs on
    /// to.
    pub fn cut(&mut self, raw: &str, whole: &str) -> Option<Aligned> {
        let (cutter, heads) = self.delimited.as_mut()?;
        let text = if self.is_as_written { raw } else { whole };
        // An assignment of a list is no row.
        let opens_list = |(_, after): (&str, &str)| {
            after.trim_start().starts_with(['[', '(', '{'])
                && is_open(after.split(cutter.delimiter).next().unwrap_or(after))
        };
        text.split_once('=')
            .is_none_or(|parts| !opens_list(parts))
            .then_some(())?;
        // A spreadsheet pads its rows with empty cells.
        let needed = heads.iter().rposition(|head| !head.text.is_empty())? + 1;
        let fits = |cells: &Vec<String>| {
            cells.len() >= needed && cells.iter().skip(heads.len()).all(String::is_empty)
        };
        let mut cells = Some(cutter.cells(text))
            .filter(fits)
            .or_else(|| Some(cutter.bracketed_cells(text)).filter(fits))?;
        cells.resize(heads.len(), String::new());
        Some(Aligned {
            cells: heads.iter().cloned().zip(cells).collect(),
            label: None,
        })
    }

    /// The cells between the spaces of a plain line. Words before and after its numbers are labels.
    pub fn spread(&mut self, row: &str, raw: &str) -> Option<Aligned> {
        let is_cell = |token: &Token<'_>| {
            matches!(token.lexeme, Lexeme::Number | Lexeme::Word | Lexeme::Blank)
        };
        let tokens: Vec<Token<'_>> = tokens(row).filter(is_cell).collect();
        // Under heads that commas part, `120-122` is one cell that has gone wrong, and not two.
        let share_a_field =
            |[a, b]: &[Token<'_>; 2]| a.field == b.field && a.is_numeric() && b.is_numeric();
        if self.delimits(",") && row.contains(',') && tokens.array_windows().any(share_a_field) {
            return None;
        }
        let text = |tokens: &[Token<'_>]| {
            tokens
                .first()
                .zip(tokens.last())
                .map_or("", |(first, last)| &row[first.start..last.end()])
        };
        let one_each = |heads: &[Head], tokens: &[Token<'_>]| -> Vec<(Head, String)> {
            heads
                .iter()
                .cloned()
                .zip(tokens.chunks(1).map(|token| text(token).to_owned()))
                .collect()
        };

        // An error that is written `243 ± 2` has no cell of its own.
        let mut heads = self.spaced.clone();
        heads.retain(|head| !row.contains('±') || !matches!(head.column, Column::Error(_)));
        let first = heads.iter().position(|head| !head.is_label())?;
        let end = heads.iter().rposition(|head| !head.is_label())? + 1;
        let numbers = longest_run(&tokens, row);

        let mut of_numbers = heads[first..end].to_vec();
        if numbers.len() == of_numbers.len() + count_names(&heads) && tokens.len() != heads.len() {
            // Each value is followed by a number that has no head.
            let with_follower = |head: Head| {
                [head.name().map(|_| Head::label("")), Some(head)]
                    .into_iter()
                    .rev()
                    .flatten()
            };
            of_numbers = of_numbers.into_iter().flat_map(with_follower).collect();
        }
        if numbers.len() != of_numbers.len() {
            (tokens.len() == heads.len()).then_some(())?;
            // From now on, a row that lacks one of these numbers is seen to be short.
            for (head, token) in self.spaced.iter_mut().zip(&tokens).skip(1) {
                if head.is_label() && token.lexeme == Lexeme::Number {
                    head.column = Column::Quantity;
                }
            }
            return Some(Aligned {
                cells: one_each(&heads, &tokens),
                label: None,
            });
        }

        let lead = as_written(
            row[..tokens[numbers.start].start].trim_matches(is_padding),
            row,
            raw,
        );
        let tail = row[tokens[numbers.end - 1].end()..].trim_matches(is_padding);
        let together = |heads: &[Head], words: &str| {
            let head = heads
                .iter()
                .map(|head| head.text.as_str())
                .collect::<Vec<_>>()
                .join(" ");
            vec![(Head::label(&head), words.to_owned())]
        };
        let mut cells = match (first, numbers.start) {
            (0, 0) => Vec::new(),
            (heads_before, words) if heads_before == words && words > 1 => {
                one_each(&heads[..first], &tokens)
            }
            _ => together(&heads[..first], &lead),
        };
        cells.extend(one_each(&of_numbers, &tokens[numbers]));
        if end < heads.len() {
            cells.extend(together(&heads[end..], tail));
        } else if tail.contains(char::is_alphanumeric) {
            return None;
        }
        Some(Aligned {
            cells,
            label: Some(lead).filter(|lead| !lead.is_empty()),
        })
    }
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || DELIMITERS.contains(&c) || "\"=:".contains(c)
}

/// The longest run of numbers and blanks. A number in square brackets is a reference, and one that
/// has gone wrong counts only after another, since a label may end in `2a`.
fn longest_run(tokens: &[Token<'_>], row: &str) -> std::ops::Range<usize> {
    let (mut longest, mut start) = (0..0, 0);
    for (index, token) in tokens.iter().enumerate() {
        let is_reference = row[..token.start].ends_with('[') && row[token.end()..].starts_with(']');
        let is_value = match token.lexeme {
            Lexeme::Word => {
                is_failed_number(token.text)
                    && (start < index || !token.text.contains(|c: char| c.is_ascii_digit()))
            }
            _ => !is_reference,
        };
        if !is_value {
            start = index + 1;
        } else if index + 1 - start >= longest.len() {
            longest = start..index + 1;
        }
    }
    longest
}

/// The words that open a plain row, in the characters of the text: `Fe₃O₄`.
fn as_written(words: &str, row: &str, raw: &str) -> String {
    let count = |text: &str| text.split_whitespace().count();
    if count(row) != count(raw) || !row.trim_start().starts_with(words) || raw.starts_with(row) {
        return words.into();
    }
    raw.split_whitespace()
        .take(count(words))
        .collect::<Vec<_>>()
        .join(" ")
}
