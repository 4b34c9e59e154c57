//! Tables with a line of heads, and a sample to each row.

use super::assignments::unit_of_name;
use super::constants::{self, Constant, are_enough};
use super::context::Context;
use super::pieces::PlainLine;
use crate::Role;
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES};
use crate::error_words::ErrorWords;
use crate::heading::Heading;
use crate::names::{Family, Name, name, whole_name};
use crate::text::lines::Span;
use crate::text::measure::{self, Meaning};
use crate::text::tokens::{DELIMITERS, Lexeme, Token, is_failed_number, tokens, value};
use crate::text::words::Phrase;
use crate::text::{is_one_of, number, tidied};

/// A longer line is no line of heads, and no row under one.
const LONGEST_LINE: usize = 20_000;

/// A table goes on after so many blank lines, rules and comments.
const MAX_GAP: usize = 3;

/// The cells of a line, as text.
pub struct Heads<'a>(Vec<&'a str>);

fn bare(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || "\"'#%".contains(c))
}

/// Splits at the characters that pass the test, except inside brackets and quotes.
fn split_outside(text: &str, splits: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut depth, mut is_quoted) = (0_usize, false);
    let is_boundary = |c: char| {
        match c {
            '"' => is_quoted = !is_quoted,
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && !is_quoted && splits(c)
    };
    text.split(is_boundary).collect()
}

impl<'a> Heads<'a> {
    fn delimited(text: &'a str, delimiter: char) -> Self {
        Self(
            split_outside(text, |c| c == delimiter)
                .into_iter()
                .map(bare)
                .collect(),
        )
    }

    /// Word by word, each with the unit that follows it.
    fn spaced(text: &'a str) -> Self {
        let offset = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
        let mut heads: Vec<&str> = Vec::new();
        for word in split_outside(text, |c| c.is_whitespace() || DELIMITERS.contains(&c))
            .into_iter()
            .map(bare)
            .filter(|word| !word.is_empty())
        {
            let is_unit = word.starts_with(['(', '[', '/'])
                || measure::unit(word).is_some_and(|unit| !unit.is_ambiguous);
            match heads.last_mut() {
                Some(last) if is_unit || last.ends_with('/') => {
                    *last = &text[offset(last)..offset(word) + word.len()];
                }
                _ => heads.push(word),
            }
        }
        Self(heads)
    }

    pub fn split(text: &'a str) -> Self {
        let delimiter = DELIMITERS
            .into_iter()
            .find(|&delimiter| text.contains(delimiter));
        let Self(mut heads) = delimiter.map_or_else(
            || Self::spaced(text),
            |delimiter| Self::delimited(text, delimiter),
        );
        heads.retain(|head| !head.is_empty());
        Self(heads)
    }

    /// The heads of the last columns, if there is at most one more, over the names.
    pub fn last(mut self, count: usize) -> Option<Vec<&'a str>> {
        (count..=count + 1)
            .contains(&self.0.len())
            .then(|| self.0.split_off(self.0.len() - count))
    }
}

/// Whether a head is that of a column of numbers: a symbol, a word with a unit, or a usual
/// condition.
fn is_quantity(head: &str) -> bool {
    head.chars().count() == 1
        || head.contains(['(', '[', '/'])
        || is_one_of(head, &["temp", "temperature", "pressure", "density", "rho"])
}

#[derive(Clone, Debug)]
enum Head<'a> {
    Constant {
        name: Name,
        written: &'a str,
        unit: Option<Meaning>,
        /// As in `-S12`, over numbers without their sign.
        is_negated: bool,
    },
    /// Of the constant that it names, or else of the one before it.
    Error {
        of: Option<Name>,
        written: &'a str,
        words: ErrorWords,
    },
    Other(&'a str),
}

fn head(text: &str, role: Role) -> Head<'_> {
    let is_negated = text.starts_with('-');
    let constant = name(text.strip_prefix('-').unwrap_or(text), role).and_then(|(name, rest)| {
        let (unit, after) = unit_of_name(rest);
        let written = text[..text.len() - rest.len()].trim_end_matches('_');
        (after.trim().is_empty() && name.family != Family::Isotropic).then_some(Head::Constant {
            name,
            written,
            unit,
            is_negated,
        })
    });
    let named = || {
        text.split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| word.len() > 1)
            .find_map(|word| whole_name(word, role))
    };
    constant.unwrap_or_else(|| {
        ErrorWords::parse(text).map_or(Head::Other(text), |words| Head::Error {
            of: named(),
            written: text,
            words,
        })
    })
}

/// The heads of a line, with the notices on those that may or may not be of errors.
struct HeadRow<'a> {
    heads: Vec<Head<'a>>,
    notices: Vec<String>,
}

impl<'a> HeadRow<'a> {
    /// Errors come for several constants. One “σ” in a table is more likely a stress.
    fn parse(Heads(cells): Heads<'a>, role: Role) -> Self {
        let mut heads: Vec<Head<'a>> = cells.into_iter().map(|cell| head(cell, role)).collect();
        let has_constant = |&column: &usize| match heads[column] {
            Head::Error { of: None, .. } => {
                matches!(heads[..column].last(), Some(Head::Constant { .. }))
            }
            ref head => matches!(head, Head::Error { .. }),
        };
        let with_constant: Vec<usize> = (0..heads.len()).filter(has_constant).collect();
        let mut notices = Vec::new();
        for (column, head) in heads.iter_mut().enumerate() {
            let Head::Error { written, words, .. } = head else {
                continue;
            };
            let has_constant = with_constant.binary_search(&column).is_ok();
            let verdict = words.verdict(Some(has_constant && with_constant.len() > 1));
            notices.extend(verdict.notice.filter(|_| has_constant));
            if !verdict.are_errors {
                *head = Head::Other(written);
            }
        }
        // The first speaks for the others.
        notices.truncate(1);
        Self { heads, notices }
    }
}

/// A line of heads, split in each way that its rows might be.
struct Header<'a> {
    delimited: Option<(char, HeadRow<'a>)>,
    spaced: HeadRow<'a>,
}

fn names_of(heads: &[Head<'_>]) -> Vec<Name> {
    heads
        .iter()
        .filter_map(|head| {
            if let Head::Constant { name, .. } = head {
                Some(*name)
            } else {
                None
            }
        })
        .collect()
}

impl<'a> Header<'a> {
    fn find(line: PlainLine<'a>, role: Role) -> Option<Self> {
        let text = if line.is_empty() {
            line.remark()
        } else {
            line.code
        };
        let text = text.trim_end_matches(|c: char| c.is_whitespace() && c != '\t');
        let words = || text.split(|c: char| !c.is_alphanumeric() && c != '_');
        if text.len() > LONGEST_LINE
            || words()
                .filter(|word| name(word, role).is_some())
                .take(2)
                .count()
                < 2
        {
            return None;
        }
        let parse = |heads: Heads<'a>| HeadRow::parse(heads, role);
        let spaced = parse(Heads::spaced(text));
        let is_value = |word: &str| number::is_number(word) || word.contains('=');
        let has_values = spaced
            .heads
            .iter()
            .any(|head| matches!(head, Head::Other(word) if is_value(word)));
        let delimited = DELIMITERS
            .into_iter()
            .map(|delimiter| (delimiter, parse(Heads::delimited(text, delimiter))));
        let delimited = delimited
            .into_iter()
            .find(|(_, columns)| names_of(&columns.heads).len() >= 2);
        (delimited.is_some() || names_of(&spaced.heads).len() >= 2 && !has_values)
            .then_some(Self { delimited, spaced })
    }

    fn columns(&self) -> &HeadRow<'a> {
        self.delimited
            .as_ref()
            .map_or(&self.spaced, |delimited| &delimited.1)
    }

    /// Each cell of a row under its head; `None` if their counts differ.
    fn align(&self, row: &'a str) -> Option<Vec<(Head<'a>, &'a str)>> {
        let paired = |heads: &[Head<'a>], cells: &[&'a str]| {
            heads
                .iter()
                .cloned()
                .zip(cells.iter().copied())
                .collect::<Vec<_>>()
        };
        if let Some((delimiter, HeadRow { heads, .. })) = &self.delimited {
            let Heads(cells) = Heads::delimited(row, *delimiter);
            if cells.len() == heads.len() {
                return Some(paired(heads, &cells));
            }
        }
        let is_cell =
            |lexeme: Lexeme| matches!(lexeme, Lexeme::Number | Lexeme::Word | Lexeme::Blank);
        let tokens: Vec<_> = tokens(row).filter(|token| is_cell(token.lexeme)).collect();
        // Under heads that commas part, `120-122` is one cell that has gone wrong, and not two.
        let is_csv = matches!(self.delimited, Some((',', _))) && row.contains(',');
        let share_a_field =
            |a: &Token<'_>, b: &Token<'_>| a.field == b.field && a.is_numeric() && b.is_numeric();
        if is_csv && tokens.array_windows().any(|[a, b]| share_a_field(a, b)) {
            return None;
        }
        let cells: Vec<&str> = tokens
            .iter()
            .map(|token| &row[token.start..token.end()])
            .collect();
        let label_words = tokens
            .iter()
            .take_while(|token| token.lexeme == Lexeme::Word && !token.is_numeric())
            .count();
        // An error that is written `243 ± 2` has no cell of its own.
        let heads: Vec<Head<'a>> = self
            .spaced
            .heads
            .iter()
            .filter(|head| !row.contains('±') || !matches!(head, Head::Error { .. }))
            .cloned()
            .collect();
        let label_heads = heads
            .iter()
            .take_while(|head| matches!(head, Head::Other(text) if !is_quantity(text)))
            .count();
        if label_words > 0 && cells.len() - label_words == heads.len() - label_heads {
            // A name, or its head, of several words.
            let label = tokens[..label_words]
                .last()
                .map(|last| (Head::Other(""), &row[tokens[0].start..last.end()]));
            Some(
                label
                    .into_iter()
                    .chain(paired(&heads[label_heads..], &cells[label_words..]))
                    .collect(),
            )
        } else if cells.len() == heads.len() {
            Some(paired(&heads, &cells))
        } else {
            let extra = cells
                .len()
                .checked_sub(heads.len())
                .filter(|&extra| extra < label_words && label_heads > 0)?;
            let label = &row[tokens[0].start..tokens[extra].end()];
            Some(paired(&heads, &[&[label], &cells[extra + 1..]].concat()))
        }
    }
}

#[derive(Default)]
struct SampleRow {
    line: usize,
    constants: Vec<Constant>,
    columns: Vec<(String, String)>,
    /// Whether its cells could not be matched with the heads.
    is_misaligned: bool,
}

impl SampleRow {
    fn of(cells: Vec<(Head<'_>, &str)>, line: usize) -> Self {
        let mut sample = Self {
            line,
            ..Self::default()
        };
        let (mut follows_constant, mut named_errors) = (false, Vec::new());
        for (head, cell) in cells {
            match (&head, sample.constants.last_mut()) {
                (
                    Head::Constant {
                        name,
                        written,
                        unit,
                        is_negated,
                    },
                    _,
                ) => {
                    let mut entry = entry(cell, line, written);
                    if *is_negated {
                        entry.negate();
                    }
                    entry.unit = entry.unit.or_else(|| unit.clone().map(Box::new));
                    sample.constants.push((*name, entry));
                }
                (
                    Head::Error {
                        of: Some(name),
                        written,
                        ..
                    },
                    _,
                ) => named_errors.push((*name, cell, *written)),
                (Head::Error { written, .. }, Some((_, entry))) if follows_constant => {
                    entry.set_error(cell, written);
                }
                (Head::Other(head) | Head::Error { written: head, .. }, _) if !cell.is_empty() => {
                    sample.columns.push((tidied(head), tidied(cell)));
                }
                _ => {}
            }
            follows_constant = matches!(head, Head::Constant { .. });
        }
        for (name, cell, head) in named_errors {
            sample
                .constants
                .iter_mut()
                .filter(|constant| constant.0 == name)
                .for_each(|(_, entry)| entry.set_error(cell, head));
        }
        sample
    }
}

fn entry(cell: &str, line: usize, name: &str) -> Entry {
    match value(cell) {
        Some((number, unit, "")) => Entry::new(number, line, name).in_unit(unit),
        _ if tokens(cell).all(|token| token.lexeme == Lexeme::Blank) => Entry::new("", line, name),
        _ => Entry::new(cell, line, name),
    }
}

pub struct SampleTable<'a> {
    header_line: usize,
    names: Vec<Name>,
    /// The heads that name no constant but speak of them, and a line of units under the heads.
    words: Vec<Phrase<'a>>,
    notices: Vec<String>,
    samples: Vec<SampleRow>,
}

pub fn tables<'a>(lines: &[PlainLine<'a>], role: Role) -> Vec<SampleTable<'a>> {
    let (mut tables, mut samples): (Vec<SampleTable<'a>>, usize) = (Vec::new(), 0);
    let mut follows_header = false;
    for (index, &line) in lines.iter().enumerate() {
        let header = Header::find(line, role);
        // Lines of names, one under another, are the picture of a symmetry.
        let is_pattern =
            std::mem::replace(&mut follows_header, header.is_some() && !line.is_empty());
        let Some(header) = header.filter(|_| !is_pattern && samples <= MAX_CANDIDATES) else {
            continue;
        };
        let table = SampleTable::under(&header, line.number, &lines[index + 1..], role);
        samples += table.samples.len();
        match tables.last_mut() {
            _ if table.samples.is_empty() => {}
            Some(earlier) if earlier.is_continued_by(&table) => earlier.append(table),
            _ => tables.push(table),
        }
    }
    tables
}

impl<'a> SampleTable<'a> {
    fn under(header: &Header<'a>, header_line: usize, lines: &[PlainLine<'a>], role: Role) -> Self {
        let speaks = |head: &Head<'a>| match head {
            Head::Other(text) if Heading::announces(text) || text.starts_with(['(', '[']) => {
                Some(Phrase {
                    line: header_line,
                    text,
                })
            }
            _ => None,
        };
        let HeadRow { heads, notices } = header.columns();
        let words = heads.iter().filter_map(speaks).collect();
        let mut table = Self {
            header_line,
            names: names_of(heads),
            words,
            notices: notices.clone(),
            samples: Vec::new(),
        };

        let mut gap = 0;
        for &line in lines.iter().take(MAX_CANDIDATES + 1) {
            if line.is_empty() && gap < MAX_GAP
                || line.code.trim().trim_end_matches("rule").len() < 7
                    && !line.code.contains(|c: char| c.is_ascii_digit())
                    && gap == 0
            {
                gap += 1;
                continue;
            }
            let code = line
                .code
                .trim_end_matches(|c: char| c.is_whitespace() && c != '\t');
            if code.len() > LONGEST_LINE || Header::find(line, role).is_some() {
                break;
            }
            let is_value = |constant: &Constant| {
                constant.1.estimate().is_some() || is_failed_number(&constant.1.text)
            };
            let sample = header
                .align(code)
                .map(|cells| SampleRow::of(cells, line.number));
            let numbers = tokens(code)
                .filter(|token| token.lexeme == Lexeme::Number)
                .count();
            let is_units =
                table.samples.is_empty() && line.number <= header_line + 2 && numbers == 0;
            match sample.filter(|sample| {
                2 * sample
                    .constants
                    .iter()
                    .filter(|constant| is_value(constant))
                    .count()
                    > sample.constants.len().min(4)
            }) {
                Some(sample) => table.samples.push(sample),
                None if is_units && !line.is_empty() => table.words.push(Phrase {
                    line: line.number,
                    text: code,
                }),
                None if (gap == 0 || table.samples.is_empty())
                    && numbers + 1 >= table.names.len()
                    && !code.contains('=') =>
                {
                    table.samples.push(SampleRow {
                        line: line.number,
                        is_misaligned: true,
                        ..SampleRow::default()
                    });
                }
                None => break,
            }
            gap = 0;
        }
        table
    }

    /// A table too wide for its page goes on below, with the other names.
    fn is_continued_by(&self, next: &Self) -> bool {
        let end = self
            .samples
            .last()
            .map_or(self.header_line, |sample| sample.line);
        next.header_line <= end + MAX_GAP + 1
            && next.samples.len() == self.samples.len()
            && next
                .names
                .iter()
                .all(|name| !self.names.contains(name) && name.family == self.names[0].family)
    }

    fn append(&mut self, next: Self) {
        self.names.extend(next.names);
        self.notices.extend(next.notices);
        for (sample, more) in self.samples.iter_mut().zip(next.samples) {
            sample.constants.extend(more.constants);
            sample.is_misaligned |= more.is_misaligned;
        }
    }

    /// Each family that has enough names, or else the first.
    fn families(&self) -> Vec<Family> {
        let mut families: Vec<Family> = Vec::new();
        for family in self.names.iter().map(|name| name.family) {
            let names: Vec<Name> = self
                .names
                .iter()
                .copied()
                .filter(|name| name.family == family)
                .collect();
            if !families.contains(&family) && are_enough(&names) {
                families.push(family);
            }
        }
        families
    }

    /// The lines that it takes from any heading or grid.
    pub fn lines(&self) -> Vec<usize> {
        let aligned = self
            .samples
            .iter()
            .filter(|sample| !sample.is_misaligned)
            .map(|sample| sample.line);
        if self.families().is_empty() {
            Vec::new()
        } else {
            aligned.collect()
        }
    }

    pub fn candidates(self, context: &Context<'_>) -> Vec<Candidate> {
        let above = [
            context.phrases_above(context.start_of(self.header_line)),
            self.words.clone(),
        ]
        .concat();
        let end = self
            .samples
            .last()
            .map_or(self.header_line, |sample| sample.line);
        let below = context.phrases_below(context.start_of(end + 1));
        let mut families = self.families();
        if families.is_empty() {
            families.push(self.names[0].family);
        }
        let mut candidates = Vec::new();
        for family in families {
            let mut heading = Heading::above_names(&above, Some(family.kind()));
            heading.take_footer(&below);
            heading.title_line = Some(self.header_line);
            candidates.extend(
                self.samples
                    .iter()
                    .map(|sample| self.candidate(sample, family, &heading)),
            );
        }
        candidates
    }

    fn candidate(&self, sample: &SampleRow, family: Family, heading: &Heading) -> Candidate {
        let own = sample
            .constants
            .iter()
            .filter(|constant| constant.0.family == family)
            .cloned()
            .collect();
        let mut candidate = constants::candidate(
            family,
            constants::without_blanks(own),
            Span::at(sample.line),
            heading,
        );
        candidate.columns.clone_from(&sample.columns);
        candidate.notices.clone_from(&self.notices);
        // A row such as “error” or “std. dev.” belongs to the one above it.
        let label = sample
            .columns
            .iter()
            .find_map(|(_, label)| ErrorWords::parse(label));
        candidate.error_words = label.or(candidate.error_words);
        if sample.is_misaligned {
            let (line, header_line) = (sample.line, self.header_line);
            candidate.content = Content::unreadable(format!(
                "On line {line}, the cells cannot be matched with the heads on line \
                 {header_line}: their counts differ."
            ));
            if !self.families().is_empty() {
                candidate.standing = heading.standing;
            }
        }
        candidate
    }
}
