//! A long text, read as a row of short ones.
//!
//! A window is a stretch of lines with a margin on each side, between the [`Past`] and the last
//! lines of the text. So it is a short table with the long one's heads, subheadings and footer, and
//! the usual grammar reads it. That this gives the same rows is checked: each window must agree with
//! the one before on the blocks around their border, and with the first on the first blocks.

use std::io::Read;
use std::sync::Arc;

use super::Row;
use super::past::{OPENING, Past};
use super::source::{OwnedLine, Source, joined};
use crate::candidate::{Candidate, Conventions, MAX_CANDIDATES, Standing};
use crate::choices::{Choices, Comma, Question, Refusal};
use crate::grammar::{Grammar, share_headings};
use crate::names::Name;
use crate::read::account::Account;
use crate::read::passages::Passages;
use crate::read::{choose, error_notes, find};
use crate::text::lines::{Line, Lines, Span};
use crate::text::marks::Marks;
use crate::{Role, formats};

/// The lines on each side of a border that two windows must agree on: more than the longest gap in
/// a table.
const OVERLAP: usize = 40;

/// The lines on each side of a stretch. Those beyond the overlap only give it its neighbours.
pub const MARGIN: usize = 2 * OVERLAP;

/// A series has a block on at least one in so many of its first lines.
const SPARSEST: usize = 4;

/// Why a text cannot be read in windows.
pub enum Fault {
    /// From here on, it is not a series of blocks.
    NoSeries(Refusal),
    /// It is one, but its rows might be read otherwise than in a short text.
    Unsure(Refusal),
}

impl From<Fault> for Refusal {
    fn from((Fault::NoSeries(refusal) | Fault::Unsure(refusal)): Fault) -> Self {
        refusal
    }
}

fn no_series(message: String) -> Fault {
    Fault::NoSeries(Question::Lines.because(message))
}

/// What the first window settles for all.
struct Settled {
    grammar: Grammar,
    account: Arc<Account>,
    first_blocks: Vec<Candidate>,
}

pub struct Windows<R> {
    source: Source<R>,
    /// The choices, and what they cause.
    given: Account,
    settled: Option<Settled>,
    past: Past,
    /// Consecutive lines: the stretch and its margins.
    present: Vec<OwnedLine>,
    ending: Vec<OwnedLine>,
    /// The lines of the next stretch. `None` after the last.
    stretch: Option<Span>,
    /// The blocks around its first line, as the window before read them.
    overlap: Vec<Candidate>,
    /// The last block before those, whose heading they may share.
    forerunner: Option<(Span, Conventions)>,
    /// The constants that the last line of heads named.
    names: Vec<Name>,
    /// The blocks before the stretch.
    count: usize,
}

impl<R: Read> Windows<R> {
    /// `ending` are the last lines of the text, and `length` is that of a stretch, in lines.
    pub fn new(
        file: R,
        choices: Choices,
        ending: Vec<OwnedLine>,
        length: usize,
    ) -> Result<Self, String> {
        let mut source = Source::new(file, choices.lines.map_or(usize::MAX, |span| span.last));
        let mut given = Account::given(choices);
        let first = choices.lines.map_or(1, |span| span.first);
        if let Some(span) = choices.lines {
            let near = first.saturating_sub(find::NEAR).max(1);
            let mut above = Vec::new();
            for _ in 1..first {
                let Some(line) = source.read()? else { break };
                above.extend((line.number >= near).then_some(line));
            }
            find::take_span(span, Lines::numbered(&joined(&above), near), &mut given);
        }
        Ok(Self {
            source,
            given,
            settled: None,
            past: Past::default(),
            present: Vec::new(),
            ending,
            stretch: Some(Span {
                first,
                last: first.saturating_add(length - 1),
            }),
            overlap: Vec::new(),
            forerunner: None,
            names: Vec::new(),
            count: 0,
        })
    }

    /// The rows of the next stretch.
    fn read(&mut self, mut stretch: Span) -> Result<Vec<Row>, Fault> {
        let is_last = self.fill(stretch).map_err(no_series)?;
        if is_last {
            stretch.last = self.present.last().map_or(0, |line| line.number);
        }
        let text = joined(&self.present);
        let start = self.present.first().map_or(1, |line| line.number);
        let present = Lines::numbered(&text, start);
        if let Some(found) = formats::candidates(&present, Role::Hooke).first() {
            let line = found.lines.first;
            return Err(no_series(format!(
                "Line {line} is a program's output, which cannot be read with a long table."
            )));
        }

        let settled = match self.settled.take() {
            Some(settled) => settled,
            None => self.settle(stretch)?,
        };
        let mut candidates = self.candidates(settled.grammar, stretch)?;
        self.check(&candidates, &settled, stretch)?;
        self.check_heads(&candidates, settled.grammar, stretch)?;
        if !is_last {
            self.move_on(&candidates, stretch)?;
        }

        let own = within(&candidates, stretch);
        error_notes::add(&mut candidates[own.clone()], present);
        let rows = choose::samples(&candidates)
            .filter(|index| own.contains(index))
            .map(|index| Row {
                block: self.count + index - own.start,
                ..Row::of(&candidates, index, &settled.account)
            })
            .collect();
        self.count += own.len();
        self.settled = Some(settled);
        Ok(rows)
    }

    /// Reads on to the end of the margin. Whether the text ends before that.
    fn fill(&mut self, stretch: Span) -> Result<bool, String> {
        let end = stretch.last.saturating_add(MARGIN);
        while self.present.last().is_none_or(|line| line.number < end) {
            match self.source.read()? {
                Some(line) => self.present.push(line),
                None => return Ok(true),
            }
        }
        Ok(false)
    }

    fn lines(&self) -> Vec<Line<'_>> {
        let end = self.present.last().map_or(0, |line| line.number);
        let ending = self.ending.iter().filter(|line| line.number > end);
        let lines = self.past.lines().chain(&self.present).chain(ending);
        lines.map(OwnedLine::borrowed).collect()
    }

    /// Reads the window as a text of its own, which decides what its commas are.
    fn with_marks(&self, account: &mut Account) -> Result<(Marks, Vec<Candidate>), Fault> {
        let text = Passages {
            passages: vec![self.lines()],
            omission: None,
        };
        find::with_marks(&text, Role::Hooke, account).map_err(Fault::Unsure)
    }

    fn settle(&self, stretch: Span) -> Result<Settled, Fault> {
        let mut account = self.given.clone();
        let (marks, mut candidates) = self.with_marks(&mut account)?;
        candidates.truncate(within(&candidates, widened(stretch)).end);

        let height = |block: &Candidate| block.lines.last - block.lines.first + 1;
        let taken: usize = candidates.iter().map(height).sum();
        if candidates.len() < 2 || taken * SPARSEST < (stretch.first..=stretch.last).count() {
            return Err(no_series(format!("Lines {stretch} are not a table.")));
        }
        candidates.truncate(OPENING / 2);
        Ok(Settled {
            grammar: Grammar {
                role: Role::Hooke,
                marks,
                columns: self.given.choices.columns,
            },
            account: Arc::new(account),
            first_blocks: candidates,
        })
    }

    /// Those of the whole window.
    fn candidates(&mut self, grammar: Grammar, stretch: Span) -> Result<Vec<Candidate>, Fault> {
        let mut found = grammar.candidates(&self.lines()).map_err(no_series)?;
        if found.len() >= MAX_CANDIDATES {
            return Err(no_series(format!(
                "Lines {stretch} have more blocks than the {MAX_CANDIDATES} that are read at once."
            )));
        }
        // A heading passes from block to block, and so over the rows that the window leaves out.
        if let Some((lines, conventions)) = self.forerunner.take()
            && let Some(index) = found.iter().rposition(|block| block.lines == lines)
        {
            found[index].conventions = conventions;
            share_headings(&mut found[index..]);
        }
        let before = within(&found, around(stretch.last + 1)).start;
        self.forerunner = found[..before]
            .iter()
            .rfind(|block| block.standing > Standing::Scrap)
            .filter(|block| is_settled_above(block))
            .map(|block| (block.lines, block.conventions.clone()));
        Ok(choose::worth_offering(found))
    }

    /// That the window reads the blocks that it shares with others as they did.
    fn check(&self, found: &[Candidate], settled: &Settled, stretch: Span) -> Result<(), Fault> {
        if self.overlap.is_empty() && self.count == 0 {
            return Ok(());
        }
        let first = &found[..found.len().min(settled.first_blocks.len())];
        let overlap = &found[within(found, around(stretch.first))];
        let differing = first_difference(first, &settled.first_blocks)
            .or_else(|| first_difference(overlap, &self.overlap));
        if let Some(line) = differing {
            let cause = Span {
                first: stretch.first.saturating_sub(MARGIN).max(1),
                last: self.present.last().map_or(line, |last| last.number),
            };
            return Err(Fault::Unsure(Question::Lines.because(format!(
                "Something in lines {cause}, such as a note, a gap or new heads, changes how line \
                 {line} is read. A long table is read in parts, which must agree: put its notes \
                 above the heads, or read each table by itself."
            ))));
        }
        // The marks are judged by the likeliest block, which is nearly always among the first.
        if choose::likeliest(found) >= Some(OPENING) {
            self.check_marks(settled.grammar.marks, stretch)?;
        }
        Ok(())
    }

    /// That the window, read by itself, would have these marks.
    fn check_marks(&self, marks: Marks, stretch: Span) -> Result<(), Fault> {
        let (own, _) = self.with_marks(&mut self.given.clone())?;
        if own == marks {
            return Ok(());
        }
        let question = Question::Comma(if own.comma == marks.comma {
            [Comma::Separator, Comma::Thousands]
        } else {
            [marks.comma, own.comma]
        });
        Err(Fault::Unsure(question.because(format!(
            "In lines {stretch}, the commas or spaces seem not to be those of the first rows."
        ))))
    }

    /// A table that is too wide for its page goes on below with other constants, and no window has
    /// both halves of a row.
    fn check_heads(
        &mut self,
        found: &[Candidate],
        grammar: Grammar,
        stretch: Span,
    ) -> Result<(), Fault> {
        let is_other = |line: &&OwnedLine| {
            stretch.contains(line.number) && within(found, Span::at(line.number)).is_empty()
        };
        for line in self.present.iter().filter(is_other) {
            let Some(names) = grammar.names_in_heads(line.borrowed()) else {
                continue;
            };
            let goes_on = |name: &Name| {
                let family = self.names.first().map(|first| first.family);
                Some(name.family) == family && !self.names.contains(name)
            };
            if names.iter().all(goes_on) {
                return Err(Fault::Unsure(Question::Lines.because(format!(
                    "The heads on line {} may continue the table above them. A long table needs \
                     all the constants of a sample in one row.",
                    line.number
                ))));
            }
            self.names = names;
        }
        Ok(())
    }

    /// Keeps what the next window needs.
    fn move_on(&mut self, found: &[Candidate], stretch: Span) -> Result<(), Fault> {
        if within(found, widened(stretch)).is_empty() {
            return Err(no_series(format!(
                "The table has ended before lines {stretch}, and no rows were found in them."
            )));
        }
        let next = stretch.last + 1;
        self.overlap = found[within(found, around(next))].to_vec();

        // The next window starts where a block ends.
        let start = self.present[0].number;
        let mut passed = 0;
        for block in found
            .iter()
            .filter(|block| block.lines.last + MARGIN < next)
        {
            let Some(first) = block.lines.first.checked_sub(start + passed) else {
                continue;
            };
            let end = block.lines.last + 1 - start;
            let (lead, own) = self.present[passed..end].split_at(first);
            self.past.take(lead, own, block.title_line);
            passed = end;
        }
        self.present.drain(..passed);
        self.stretch = Some(Span {
            first: next,
            last: next + (stretch.last - stretch.first),
        });
        Ok(())
    }
}

impl<R: Read> Iterator for Windows<R> {
    type Item = Result<Vec<Row>, Fault>;

    /// Nothing follows a fault.
    fn next(&mut self) -> Option<Self::Item> {
        let stretch = self.stretch.take()?;
        Some(self.read(stretch))
    }
}

/// Whether no footer bears on it. The next window must find a footer for itself, since the last
/// lines of the text may turn out to be those of another table.
fn is_settled_above(block: &Candidate) -> bool {
    let stated = block.conventions.lines();
    stated.into_iter().all(|line| line <= block.lines.last)
}

/// The overlap at the border above a line.
fn around(line: usize) -> Span {
    Span {
        first: line.saturating_sub(OVERLAP),
        last: line + OVERLAP - 1,
    }
}

/// With the overlap at each end.
fn widened(stretch: Span) -> Span {
    Span {
        first: around(stretch.first).first,
        last: around(stretch.last + 1).last,
    }
}

/// The indices of the blocks that start on these lines.
fn within(blocks: &[Candidate], lines: Span) -> std::ops::Range<usize> {
    let start = blocks.partition_point(|block| block.lines.first < lines.first);
    start..start + blocks[start..].partition_point(|block| block.lines.first <= lines.last)
}

/// The line on which two readings of the same lines part.
fn first_difference(a: &[Candidate], b: &[Candidate]) -> Option<usize> {
    let index = (0..a.len().max(b.len())).find(|&index| a.get(index) != b.get(index))?;
    let blocks = a.get(index).into_iter().chain(b.get(index));
    blocks.map(|block| block.lines.first).min()
}
