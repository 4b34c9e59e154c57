//! The lines of a file, one at a time.

use std::collections::VecDeque;
use std::io::Read;

use crate::text::decode::pieces::Pieces;
use crate::text::lines::{Line, Lines};

/// No table has a line of so many bytes.
const LONGEST: usize = 100_000;

/// A line that outlives the piece of text that it came in.
#[derive(Clone)]
pub struct OwnedLine {
    pub number: usize,
    pub text: String,
}

impl OwnedLine {
    pub fn borrowed(&self) -> Line<'_> {
        Line {
            number: self.number,
            text: &self.text,
        }
    }
}

/// Consecutive lines as one text.
pub fn joined(lines: &[OwnedLine]) -> String {
    lines.iter().flat_map(|line| [&line.text, "\n"]).collect()
}

pub struct Source<R> {
    pieces: Pieces<R>,
    /// The start of a line whose end has not been read.
    unfinished: String,
    ready: VecDeque<OwnedLine>,
    /// The lines that have been cut from the pieces.
    count: usize,
    /// The line after which it stops.
    last: usize,
}

impl<R: Read> Source<R> {
    pub fn new(file: R, last: usize) -> Self {
        Self {
            pieces: Pieces::new(file),
            unfinished: String::new(),
            ready: VecDeque::new(),
            count: 0,
            last,
        }
    }

    /// `None` at the end.
    pub fn read(&mut self) -> Result<Option<OwnedLine>, String> {
        while self.ready.is_empty() && self.count < self.last {
            if self.unfinished.len() > LONGEST {
                return Err(format!(
                    "Line {} has over {LONGEST} characters, which is the limit in a long table.",
                    self.count + 1
                ));
            }
            let Some(piece) = self.pieces.read()? else {
                self.cut(self.unfinished.len());
                break;
            };
            self.unfinished += &piece;
            // A carriage return at the end may be the first half of a line's end.
            let sure = self.unfinished.trim_end_matches('\r');
            self.cut(sure.rfind(['\n', '\r']).map_or(0, |at| at + 1));
        }
        let line = self.ready.pop_front();
        Ok(line.filter(|line| line.number <= self.last))
    }

    /// Makes lines of so many bytes.
    fn cut(&mut self, length: usize) {
        let text = &self.unfinished[..length];
        let lines = match self.count {
            0 => Lines::of(text),
            count => Lines::numbered(text, count + 1),
        };
        for Line { number, text } in lines {
            let text = text.into();
            self.ready.push_back(OwnedLine { number, text });
            self.count = number;
        }
        self.unfinished.drain(..length);
    }
}
