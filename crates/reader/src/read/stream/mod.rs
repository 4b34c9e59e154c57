//! A series of any length, read in level memory. The page does not have this.
//!
//! A file is gone through twice. [`Series::open`] counts its rows and makes sure that they can be
//! read in parts, so that a note at the end is heeded, or asked about, before any row is answered.
//! [`Series::rows`] then gives them.

mod past;
mod row;
mod source;
mod tensors;
#[cfg(test)]
mod tests;
mod windows;

use std::collections::VecDeque;
use std::io::{self, Read, Seek, SeekFrom};

pub use row::{Heads, Row};
use source::{OwnedLine, Source};
use windows::{Fault, MARGIN, Windows};

use super::passages::EDGE;
use crate::candidate::{Candidate, MAX_CANDIDATES};
use crate::choices::{Choices, Refusal};
use crate::text::decode::MAX_BYTES;
use crate::text::decode::stack::Stack;

/// So many bytes at the start of a file tell what it is.
pub const START: u64 = 1_000_000;

/// A text of so many bytes is read whole, with no look at what it is.
const SMALL: u64 = 20_000;

/// The lines that are read at once.
const STRETCH: usize = 1000;

/// Whether a file that starts so is worth keeping whole, however long it turns out to be.
pub fn may_be_series(start: &[u8], choices: Choices) -> bool {
    Stack::is_npy(start) || choices.lines.is_some() || opens_series(start, choices)
}

fn opens_series(file: impl Read, choices: Choices) -> bool {
    Windows::new(file, choices, Vec::new(), STRETCH)
        .is_ok_and(|mut windows| !matches!(windows.next(), Some(Err(Fault::NoSeries(_)))))
}

/// The size of the chosen lines of a text, and the last of them.
#[derive(Default)]
struct Extent {
    lines: usize,
    bytes: usize,
    ending: VecDeque<OwnedLine>,
}

impl Extent {
    fn of(file: impl Read, choices: Choices) -> Result<Self, String> {
        let mut source = Source::new(file, choices.lines.map_or(usize::MAX, |span| span.last));
        let mut extent = Self::default();
        while let Some(line) = source.read()? {
            if choices.lines.is_none_or(|span| span.contains(line.number)) {
                extent.lines += 1;
                extent.bytes += line.text.len() + "\r\n".len();
                if extent.ending.len() == MARGIN {
                    extent.ending.pop_front();
                }
                extent.ending.push_back(line);
            }
        }
        Ok(extent)
    }
}

enum Layout {
    Stack(Stack),
    Text { ending: Vec<OwnedLine> },
}

pub struct Series {
    layout: Layout,
    choices: Choices,
    /// How many rows it gives.
    pub count: usize,
    pub heads: Heads,
}

#[expect(clippy::needless_pass_by_value, reason = "`map_err` gives it so")]
fn failed(error: io::Error) -> Refusal {
    error.to_string().into()
}

impl Series {
    /// `None` for a file that is to be read whole, by [`Row::all`]: a short one, or no series.
    /// `progress` is told how many rows have been found.
    pub fn open(
        file: &mut (impl Read + Seek),
        choices: Choices,
        progress: impl FnMut(usize),
    ) -> Result<Option<Self>, Refusal> {
        let size = file.seek(SeekFrom::End(0)).map_err(failed)?;
        let mut start = Vec::new();
        rewound(file)?
            .take(START)
            .read_to_end(&mut start)
            .map_err(failed)?;
        if !Stack::is_npy(&start) {
            return Self::of_text(file, size, choices, progress);
        }
        let Some(stack) = Stack::open(&start, size)?.filter(|_| choices.lines.is_none()) else {
            return Ok(None);
        };
        // This refuses a type that is not read.
        stack.blocks(file, 0..1)?;
        Ok(Some(Self {
            count: stack.count() as usize,
            layout: Layout::Stack(stack),
            choices,
            heads: Heads::default(),
        }))
    }

    fn of_text(
        file: &mut (impl Read + Seek),
        size: u64,
        choices: Choices,
        mut progress: impl FnMut(usize),
    ) -> Result<Option<Self>, Refusal> {
        if size <= SMALL || !opens_series(rewound(file)?, choices) {
            return Ok(None);
        }
        // Whatever stops this stops the windows too, which say where.
        let extent = Extent::of(rewound(file)?, choices);
        let is_short = |bytes: usize| bytes <= 2 * EDGE;
        let is_searched_whole = size <= MAX_BYTES
            && (is_short(size as usize) || extent.as_ref().is_ok_and(|own| is_short(own.bytes)));
        let Extent { lines, ending, .. } = extent.unwrap_or_default();
        if is_searched_whole && lines <= STRETCH {
            return Ok(None);
        }

        let ending = Vec::from(ending);
        let (mut count, mut blocks, mut heads, mut is_table) = (0, 0, Heads::default(), false);
        for window in Windows::new(rewound(file)?, choices, ending.clone(), STRETCH)? {
            let rows = match window {
                Ok(rows) => rows,
                Err(_) if is_searched_whole => return Ok(None),
                // The search of a long log may find all that there is.
                Err(Fault::NoSeries(_)) if blocks <= MAX_CANDIDATES => return Ok(None),
                Err(Fault::Unsure(_)) if (1..=MAX_CANDIDATES).contains(&blocks) && !is_table => {
                    return Ok(None);
                }
                Err(fault) => return Err(fault.into()),
            };
            for row in &rows {
                heads.add(row.columns());
                is_table |= row.candidates.iter().any(Candidate::is_sample);
                blocks = row.block + row.candidates.len();
            }
            count += rows.len();
            progress(count);
        }
        let is_long = !is_searched_whole || blocks > MAX_CANDIDATES;
        Ok((is_table || is_long).then_some(Self {
            layout: Layout::Text { ending },
            choices,
            count,
            heads,
        }))
    }

    /// The rows of the file that was opened. If it can no longer be read, or has changed its count
    /// of rows, the last is a refusal.
    pub fn rows<'a>(
        self,
        mut file: impl Read + Seek + Send + 'a,
    ) -> Result<impl Iterator<Item = Result<Row, Refusal>> + Send + 'a, Refusal> {
        rewound(&mut file)?;
        let mut batches: Box<dyn Iterator<Item = Result<Vec<Row>, Refusal>> + Send> =
            match self.layout {
                Layout::Stack(stack) => Box::new(tensors::batches(stack, file, self.choices)),
                Layout::Text { ending } => {
                    let windows = Windows::new(file, self.choices, ending, STRETCH)?;
                    Box::new(windows.map(|window| window.map_err(Refusal::from)))
                }
            };
        let (mut batch, mut given, mut has_ended) = (Vec::new().into_iter(), 0, false);
        Ok(std::iter::from_fn(move || {
            while batch.len() == 0 && !has_ended {
                let refusal = match batches.next() {
                    Some(Ok(rows)) => {
                        given += rows.len();
                        batch = rows.into_iter();
                        continue;
                    }
                    Some(Err(refusal)) => Some(refusal),
                    None => (given != self.count).then(|| changed(self.count, given)),
                };
                has_ended = true;
                return refusal.map(Err);
            }
            batch.next().map(Ok)
        }))
    }
}

fn changed(before: usize, after: usize) -> Refusal {
    format!("The file changed while it was read: it had {before} rows, and then {after}.").into()
}

fn rewound<F: Seek>(file: &mut F) -> Result<&mut F, Refusal> {
    file.rewind().map_err(failed)?;
    Ok(file)
}
