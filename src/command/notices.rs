//! The notices on the blocks of a file, held until its end so that each is given once.

use std::mem::take;

use reader::read::MAX_SAMPLES;

use super::job::Outcome;
use crate::report::tally::{Counted, Tally};

/// In a long table, no more different notices than this are held for over [`MAX_SAMPLES`] blocks.
const MOST_HELD: usize = 1000;

#[derive(Default)]
pub struct Notices {
    source: String,
    /// Each with the number of its first block.
    held: Tally<usize>,
    /// Since the last release.
    blocks: usize,
}

impl Notices {
    /// Takes the notices of a block. Returns those that are due: of the file before, if this is of
    /// another.
    pub fn hold(&mut self, outcome: &mut Outcome) -> Vec<String> {
        let mut due = Vec::new();
        let is_full = self.blocks > MAX_SAMPLES && self.held.counted.len() > MOST_HELD;
        if outcome.source() != self.source || is_full {
            due = self.release();
            self.source = outcome.source().into();
        }
        if let Some(block) = &outcome.block {
            self.blocks += 1;
            for notice in outcome.notices.drain(..) {
                self.held.add(block.number, &notice);
            }
        }
        due
    }

    pub fn release(&mut self) -> Vec<String> {
        self.blocks = 0;
        let source = &self.source;
        let remark = |Counted {
                          notice,
                          first,
                          count,
                      }| match count {
            1 => format!("{source}, block {first}: {notice}"),
            _ => format!("{source}, block {first} and others, {count} in all: {notice}"),
        };
        take(&mut self.held)
            .counted
            .into_iter()
            .map(remark)
            .collect()
    }
}
