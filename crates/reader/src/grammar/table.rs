//! Tables with a line of heads, and a sample to each row.
//!
//! Under the heads, each line is a row, a gap or a subheading. Every row gives a candidate, if only
//! one that says what is wrong with it. The table ends where no row follows a few other lines.

use super::constants::{self, Constant, are_enough};
use super::context::Context;
use super::error_blocks::are_small;
use super::header::{Aligned, Column, Head, Header, LONGEST_LINE};
use super::pieces::PlainLine;
use super::unclaimed::{self, Leftover, Position};
use crate::Role;
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES, Standing, label_of};
use crate::error_words::ErrorWords;
use crate::heading::Heading;
use crate::names::{Family, Name};
use crate::text::lines::Span;
use crate::text::marks::Marks;
use crate::text::plain::plain;
use crate::text::tokens::{Lexeme, is_failed_number, split_comment, tokens, value};
use crate::text::words::{Phrase, words};
use crate::text::{number, tidied};

/// A table goes on after so many lines that are no rows. With delimiters, its rows are surer.
const MAX_GAP: usize = 3;
const MAX_GAP_WITH_DELIMITERS: usize = 30;
/// The most lines of a quoted cell.
const MAX_CELL_LINES: usize = 10;

#[derive(Default)]
struct SampleRow {
    line: usize,
    /// None, if its cells could not be matched with the heads.
    constants: Vec<Constant>,
    columns: Vec<(String, String)>,
    label: String,
    notices: Vec<String>,
    /// How many of the table's subheadings stand above it.
    subheadings: usize,
    /// Whether its label opens with the mark of a comment, as `#3` does.
    is_marked: bool,
}

impl SampleRow {
    fn of(Aligned { cells, label }: Aligned, line: usize, marks: Marks) -> Self {
        let mut row = Self {
            line,
            ..Self::default()
        };
        let plain_cell = |cell: &str| {
            let cell = marks.rewrite(plain(cell));
            let (code, _) = split_comment(&cell);
            if code.trim().is_empty() { &cell } else { code }
                .trim()
                .trim_matches(['"', '\''])
                .to_owned()
        };
        let follower = |index: usize| {
            let (head, cell) = cells
                .get(index + 1)
                .filter(|next| may_hold_errors(&next.0, &cells[index].0))?;
            Some((head, entry(&plain_cell(cell), line, "")))
                .filter(|(_, error)| error.estimate() >= Some(0.0))
        };
        let constants = (0..cells.len()).filter(|&index| cells[index].0.name().is_some());
        let values: Vec<Entry> = constants
            .clone()
            .map(|index| entry(&plain_cell(&cells[index].1), line, ""))
            .collect();
        let followers: Option<Vec<(&Head, Entry)>> = constants.map(follower).collect();
        let alternates =
            followers.is_some_and(|all| are_small(all.iter().map(|pair| &pair.1), values.iter()));
        if alternates {
            row.notices.push(
                "The number after each constant was taken as its standard deviation. If it is \
                 not, give its column another head."
                    .into(),
            );
        }

        let (mut previous, mut named_errors) = (None::<&Head>, Vec::new());
        for (head, cell) in &cells {
            let is_error = matches!(head.column, Column::Error(_)) || alternates;
            match (&head.column, row.constants.last_mut()) {
                (
                    Column::Constant {
                        name,
                        unit,
                        is_negated,
                    },
                    _,
                ) => {
                    let mut entry = entry(&plain_cell(cell), line, &head.text);
                    if *is_negated {
                        entry.negate();
                    }
                    entry.unit = entry.unit.or_else(|| unit.clone().map(Box::new));
                    row.constants.push((*name, entry));
                }
                (Column::Error(Some(name)), _) => named_errors.push((*name, cell, head)),
                (_, Some((_, entry))) if is_error && previous.and_then(Head::name).is_some() => {
                    entry.set_error(&plain_cell(cell), &head.text);
                }
                _ if head.text.is_empty() && cell.is_empty() => {}
                _ => row.columns.push((head.text.clone(), cell.clone())),
            }
            previous = Some(head);
        }
        for (name, cell, head) in named_errors {
            for (_, entry) in row
                .constants
                .iter_mut()
                .filter(|constant| constant.0 == name)
            {
                entry.set_error(&plain_cell(cell), &head.text);
            }
        }
        row.label = match label {
            Some(words) => {
                let others = row
                    .columns
                    .iter()
                    .filter(|(_, cell)| !words.contains(cell.as_str()) || number::is_number(cell));
                label_of(
                    &[(String::new(), words.clone())]
                        .into_iter()
                        .chain(others.cloned())
                        .collect::<Vec<_>>(),
                )
            }
            None => label_of(&row.columns),
        };
        row
    }

    fn has_values(&self) -> bool {
        let is_value = |entry: &Entry| entry.estimate().is_some() || is_failed_number(&entry.text);
        let values = self
            .constants
            .iter()
            .filter(|constant| is_value(&constant.1))
            .count();
        2 * values > self.constants.len().min(4)
    }

    /// Whether its words stand where the row above has a number, as a subheading does that a
    /// spreadsheet has padded with empty cells.
    fn is_subheading(&self, above: Option<&Self>) -> bool {
        let mut filled = self.columns.iter().filter(|(_, cell)| !cell.is_empty());
        let Some((head, cell)) = filled.next() else {
            return true;
        };
        let is_number = |cell: &str| number::is_number(&cell.replace(',', "."));
        let was_number = |row: &Self| {
            row.columns
                .iter()
                .any(|other| other.0 == *head && is_number(&other.1))
        };
        filled.next().is_none() && !is_number(cell) && above.is_some_and(was_number)
    }
}

/// Whether a head after a constant's is empty, or is that name with a small mark: `dC11`, `u(C11)`.
fn may_hold_errors(head: &Head, constant: &Head) -> bool {
    let mark = head
        .text
        .split_once(&constant.text)
        .map(|(mark, _)| mark.trim_end_matches(['(', '_', ' ']));
    head.name().is_none()
        && !matches!(head.column, Column::Error(_))
        && (head.text.is_empty()
            || mark.is_some_and(|mark| mark.chars().count() == 1) && !head.text.contains('/'))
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
    role: Role,
    names: Vec<Name>,
    /// The heads that name no constant but speak of them.
    titles: Vec<String>,
    /// A line of units under the heads is the first of these.
    subheadings: Vec<Phrase<'a>>,
    notice: Option<String>,
    rows: Vec<SampleRow>,
}

pub fn tables<'a>(lines: &[PlainLine<'a>], role: Role, marks: Marks) -> Vec<SampleTable<'a>> {
    let (mut tables, mut rows): (Vec<SampleTable<'a>>, usize) = (Vec::new(), 0);
    let (mut follows_header, mut last_row) = (false, 0);
    for (index, &line) in lines.iter().enumerate() {
        let header = (line.number > last_row)
            .then(|| Header::find(line, role))
            .flatten();
        // Lines of names, one under another, are the picture of a symmetry.
        let is_pattern =
            std::mem::replace(&mut follows_header, header.is_some() && !line.is_empty());
        let Some(header) = header.filter(|_| !is_pattern && rows <= MAX_CANDIDATES) else {
            continue;
        };
        let table = SampleTable::under(header, line.number, &lines[index + 1..], role, marks);
        rows += table.rows.len();
        last_row = table.last_line();
        match tables.last_mut() {
            _ if table.rows.is_empty() => {}
            Some(earlier) if earlier.is_continued_by(&table) => earlier.append(table),
            _ => tables.push(table),
        }
    }
    tables
}

/// What a line under the heads is.
enum TableLine {
    Sound(SampleRow),
    /// A row with a fault, or with no values.
    Faulty(SampleRow),
    /// A faulty row, but only if the table goes on.
    Doubtful(SampleRow),
    Words,
    Gap,
}

/// The lines that the first one's open quote runs on to, as one text, with their count.
fn with_quoted_lines(lines: &[PlainLine<'_>]) -> Option<(String, usize)> {
    let has_odd_quotes = |line: &PlainLine<'_>| line.raw.matches('"').count() % 2 == 1;
    has_odd_quotes(&lines[0]).then_some(())?;
    let count = lines[1..]
        .iter()
        .take(MAX_CELL_LINES)
        .position(has_odd_quotes)?
        + 2;
    Some((
        lines[..count]
            .iter()
            .map(|line| line.raw)
            .collect::<Vec<_>>()
            .join("\n"),
        count,
    ))
}

impl<'a> SampleTable<'a> {
    fn under(
        mut header: Header,
        header_line: usize,
        mut lines: &[PlainLine<'a>],
        role: Role,
        marks: Marks,
    ) -> Self {
        let speaks = |head: &&Head| {
            head.name().is_none()
                && (Heading::announces(&head.text) || head.text.starts_with(['(', '[']))
        };
        let mut table = Self {
            header_line,
            role,
            names: header.heads().iter().filter_map(Head::name).collect(),
            titles: header
                .heads()
                .iter()
                .filter(speaks)
                .map(|head| plain(&head.text).into())
                .collect(),
            subheadings: Vec::new(),
            notice: header.notice.take(),
            rows: Vec::new(),
        };
        // What has come since the last row.
        let (mut gap, mut words, mut doubtful) = (0, Vec::new(), Vec::new());
        while let Some(&line) = lines.first().filter(|_| table.rows.len() <= MAX_CANDIDATES) {
            let quoted = with_quoted_lines(lines)
                .and_then(|(raw, count)| Some((header.cut(&raw, line.whole)?, count)));
            let count = quoted.as_ref().map_or(1, |quoted| quoted.1);
            let kind = table.classify(&mut header, line, quoted.map(|quoted| quoted.0), marks);
            let reach = if header.delimits(line.whole) {
                MAX_GAP_WITH_DELIMITERS
            } else {
                MAX_GAP
            };
            let is_sound = matches!(kind, TableLine::Sound(_));
            if gap > MAX_GAP_WITH_DELIMITERS
                || line.whole.len() > LONGEST_LINE
                || !is_sound && Header::find(line, role).is_some()
            {
                break;
            }
            match kind {
                TableLine::Sound(_) | TableLine::Faulty(_) if gap > reach => break,
                TableLine::Faulty(row)
                    if gap > 0
                        && row.constants.is_empty()
                        && !table.rows.is_empty()
                        && !header.delimits(line.whole) =>
                {
                    doubtful.push(row);
                }
                TableLine::Sound(row) | TableLine::Faulty(row) => {
                    table.rows.append(&mut doubtful);
                    table.push(row, std::mem::take(&mut words));
                    gap = 0;
                }
                TableLine::Words if heads_a_matrix(line.whole) && !header.delimits(line.whole) => {
                    break;
                }
                TableLine::Doubtful(row) => {
                    doubtful.push(row);
                    gap += 1;
                }
                TableLine::Words => {
                    words.push(line);
                    gap += 1;
                }
                TableLine::Gap => gap += 1,
            }
            lines = &lines[count..];
        }
        table
    }

    fn classify(
        &self,
        header: &mut Header,
        line: PlainLine<'_>,
        quoted: Option<Aligned>,
        marks: Marks,
    ) -> TableLine {
        if !line.whole.contains(char::is_alphanumeric)
            || line.whole.trim().trim_end_matches("rule").len() < 7
                && !line.whole.contains(|c: char| c.is_ascii_digit())
                && line.raw.contains('\\')
        {
            return TableLine::Gap;
        }
        let is_bold = line.comment.starts_with("**") && line.comment[2..].contains("**");
        let is_marked = line.code.trim().is_empty() && !is_bold;
        let starts_with_constant = header.heads().first().and_then(Head::name).is_some();
        if is_marked && (line.remark().starts_with([' ', '\t']) || starts_with_constant) {
            return TableLine::Words;
        }
        let row_of = |aligned: Aligned| SampleRow {
            is_marked,
            ..SampleRow::of(aligned, line.number, marks)
        };
        let cut = quoted
            .or_else(|| header.cut(line.raw, line.whole))
            .map(row_of);
        let mut spread = |text: &str| header.spread(text, line.raw).map(row_of);
        let row = cut
            .or_else(|| spread(line.code).filter(SampleRow::has_values))
            .or_else(|| spread(line.whole))
            .or_else(|| spread(line.code));

        let count = |text| {
            tokens(text)
                .filter(|token| token.lexeme == Lexeme::Number)
                .count()
        };
        // What looks like a comment after a word may be the rest of a label, and then the row.
        let code = if count(line.code) == 0 && !is_marked {
            line.whole
        } else {
            line.code
        };
        let numbers = count(code);
        let misaligned = || SampleRow {
            line: line.number,
            label: tidied(line.raw),
            ..SampleRow::default()
        };
        let is_blank = |row: &SampleRow| {
            row.constants
                .iter()
                .all(|constant| constant.1.text.is_empty())
        };
        let has_gaps = |row: &SampleRow| {
            row.constants
                .iter()
                .any(|constant| constant.1.text.is_empty())
        };
        match row {
            Some(row) if row.has_values() => TableLine::Sound(row),
            _ if is_marked => TableLine::Words,
            Some(row) if is_blank(&row) && row.is_subheading(self.rows.last()) => TableLine::Words,
            Some(row) if is_blank(&row) && is_footnote(line.whole) => TableLine::Doubtful(row),
            Some(row)
                if is_blank(&row)
                    || numbers > 0 && (header.delimits(line.whole) || has_gaps(&row)) =>
            {
                TableLine::Faulty(row)
            }
            // A line of units, or of words that happen to be as many as the heads.
            Some(_) if self.rows.is_empty() && numbers == 0 => TableLine::Words,
            Some(row) if header.delimits(line.whole) && !row.label.is_empty() => {
                TableLine::Faulty(row)
            }
            _ if code.contains('=') || numbers == 0 => TableLine::Words,
            _ if numbers + 1 >= self.names.len() => TableLine::Faulty(misaligned()),
            _ if tokens(code)
                .last()
                .is_some_and(|last| last.lexeme != Lexeme::Word)
                && (numbers > 1 || header.delimits(line.whole)) =>
            {
                TableLine::Doubtful(misaligned())
            }
            _ => TableLine::Words,
        }
    }

    /// `above` are the lines of words since the last row.
    fn push(&mut self, mut row: SampleRow, above: Vec<PlainLine<'a>>) {
        for line in above {
            if !self.rows.is_empty() && !line.is_empty() {
                let words = tidied(line.whole);
                row.notices.push(format!(
                    "On line {}, “{words}” was taken for a subheading.",
                    line.number
                ));
            }
            self.subheadings.push(Phrase {
                line: line.number,
                text: line.whole,
            });
        }
        self.rows.push(SampleRow {
            subheadings: self.subheadings.len(),
            ..row
        });
    }

    fn last_line(&self) -> usize {
        self.rows.last().map_or(self.header_line, |row| row.line)
    }

    /// A table too wide for its page goes on below, with the other names.
    fn is_continued_by(&self, next: &Self) -> bool {
        let is_new =
            |name: &Name| !self.names.contains(name) && name.family == self.names[0].family;
        next.header_line <= self.last_line() + MAX_GAP + 1
            && next.rows.len() == self.rows.len()
            && next.names.iter().all(is_new)
    }

    fn append(&mut self, next: Self) {
        self.names.extend(next.names);
        self.notice = self.notice.take().or(next.notice);
        for (row, more) in self.rows.iter_mut().zip(next.rows) {
            if row.constants.is_empty() || more.constants.is_empty() {
                row.constants.clear();
            } else {
                row.constants.extend(more.constants);
            }
        }
    }

    /// Each family that has enough names.
    fn families(&self) -> Vec<Family> {
        let mut families: Vec<Family> = Vec::new();
        for family in self.names.iter().map(|name| name.family) {
            if !families.contains(&family) && are_enough(&self.names_of(family)) {
                families.push(family);
            }
        }
        families
    }

    fn names_of(&self, family: Family) -> Vec<Name> {
        self.names
            .iter()
            .copied()
            .filter(|name| name.family == family)
            .collect()
    }

    /// The lines that it takes from any heading, list or grid.
    pub fn lines(&self) -> Vec<usize> {
        let aligned = self.rows.iter().filter(|row| !row.constants.is_empty());
        if self.families().is_empty() {
            Vec::new()
        } else {
            aligned.map(|row| row.line).collect()
        }
    }

    pub fn candidates(self, context: &Context<'_>) -> Vec<Candidate> {
        let mut above = context.phrases_above(context.start_of(self.header_line));
        above.extend(self.titles.iter().map(|text| Phrase {
            line: self.header_line,
            text,
        }));
        let below = context.phrases_below(context.start_of(self.last_line() + 1));
        let mut families = self.families();
        if families.is_empty() {
            families.push(self.names[0].family);
        }

        let mut candidates = Vec::new();
        for family in families {
            for group in self.rows.chunk_by(|a, b| a.subheadings == b.subheadings) {
                // The first may be a line of units, and the last few are the group's own.
                let seen = &self.subheadings[..group[0].subheadings];
                let (first, later) = seen.split_at(seen.len().min(1));
                let phrases =
                    [&above, first, &later[later.len().saturating_sub(MAX_GAP)..]].concat();
                let mut heading = Heading::above_names(&phrases, Some(family.kind()));
                heading.take_footer(&below);
                heading.title_line = Some(self.header_line);
                candidates.extend(
                    group
                        .iter()
                        .map(|row| self.candidate(row, family, &heading)),
                );
            }
        }
        candidates
    }

    fn candidate(&self, row: &SampleRow, family: Family, heading: &Heading) -> Candidate {
        let own = row
            .constants
            .iter()
            .filter(|constant| constant.0.family == family)
            .cloned()
            .collect();
        let mut candidate = constants::candidate(
            family,
            constants::without_blanks(own),
            Span::at(row.line),
            heading,
        );
        candidate.columns.clone_from(&row.columns);
        candidate.row_label = Some(row.label.clone());
        candidate
            .notices
            .extend(self.notice.iter().chain(&row.notices).cloned());
        // A row such as “error” or “std. dev.” belongs to the one above it.
        let label = row
            .columns
            .iter()
            .find_map(|(_, label)| ErrorWords::parse(label));
        candidate.error_words = label.or(candidate.error_words);

        let quantities: Vec<String> = row
            .columns
            .iter()
            .filter(|(head, cell)| !head.is_empty() && value(cell).is_some())
            .map(|(head, cell)| plain(&format!("{head} = {cell}")).into())
            .collect();
        let leftovers: Vec<Leftover<'_>> = quantities
            .iter()
            .map(|text| Leftover {
                line: row.line,
                text,
                position: Position::Among,
            })
            .collect();
        unclaimed::audit(
            &mut candidate,
            &self.names_of(family),
            &leftovers,
            self.role,
        );

        let (line, header_line) = (row.line, self.header_line);
        if row.constants.is_empty() {
            candidate.content = Content::unreadable(format!(
                "On line {line}, the cells cannot be matched with the heads on line \
                 {header_line}: their counts differ."
            ));
            if !self.families().is_empty() {
                candidate.standing = heading.standing;
            }
        } else if row
            .constants
            .iter()
            .all(|constant| constant.1.text.is_empty())
        {
            candidate.content =
                Content::unreadable(format!("On line {line}, the row has no constants."));
        }
        if row.is_marked {
            candidate.standing = candidate.standing.min(Standing::CommentedOut);
        }
        candidate
    }
}

/// Whether words announce a block of another kind.
fn heads_a_matrix(text: &str) -> bool {
    words(text).any(|word| word.is(&["matrix", "tensor"]))
}

/// Whether a line with no values is a sentence, and has no dashes in their place.
fn is_footnote(text: &str) -> bool {
    let has_dashes = tokens(text)
        .last()
        .is_some_and(|last| last.lexeme == Lexeme::Blank);
    (text.split_whitespace().count() >= 4 || text.contains(':')) && !has_dashes
}
