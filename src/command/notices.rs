//! The notices on the blocks of a file, held until its end so that each is given once.

use std::mem::take;

use super::job::Outcome;
use crate::report::tally::{Counted, tally};

#[derive(Default)]
pub struct Notices {
    source: String,
    /// Each with the number of its block.
    held: Vec<(usize, String)>,
}

impl Notices {
    /// Takes the notices of a block. Returns those of the file before, if this is of another.
    pub fn hold(&mut self, outcome: &mut Outcome) -> Vec<String> {
        let mut due = Vec::new();
        if outcome.source() != self.source {
            due = self.release();
            self.source = outcome.source().into();
        }
        if let Some(block) = &outcome.block {
            let notices = outcome.notices.drain(..);
            self.held
                .extend(notices.map(|notice| (block.number, notice)));
        }
        due
    }

    pub fn release(&mut self) -> Vec<String> {
        let source = &self.source;
        let remark = |Counted {
                          notice,
                          first,
                          count,
                      }| match count {
            1 => format!("{source}, block {first}: {notice}"),
            _ => format!("{source}, block {first} and others, {count} in all: {notice}"),
        };
        tally(take(&mut self.held))
            .into_iter()
            .map(remark)
            .collect()
    }
}
