//! The rows of a `.npy` stack: one for each tensor, whatever it holds.

use std::io::{Read, Seek};
use std::sync::Arc;

use super::Row;
use crate::Role;
use crate::candidate::{Candidate, Content};
use crate::choices::{Choices, Refusal};
use crate::read::account::Account;
use crate::read::{choose, find};
use crate::text::decode::stack::Stack;
use crate::text::lines::{Lines, Span};

/// So many tensors are taken from the file at once.
const BATCH: u64 = 256;

pub fn batches(
    stack: Stack,
    mut file: impl Read + Seek,
    choices: Choices,
) -> impl Iterator<Item = Result<Vec<Row>, Refusal>> {
    (0..stack.count())
        .step_by(BATCH as usize)
        .map(move |first| {
            let blocks = stack.blocks(&mut file, first..stack.count().min(first + BATCH))?;
            let rows = (first as usize..).zip(blocks);
            Ok(rows
                .map(|(index, text)| row(index, &text, choices))
                .collect())
        })
}

fn row(index: usize, text: &str, choices: Choices) -> Row {
    // As in the text of the whole stack, where a blank line follows each.
    let first = index * (text.lines().count() + 1) + 1;
    let mut account = Account::given(choices);
    let mut candidate = match find::among(Lines::numbered(text, first), Role::Hooke, &mut account) {
        Ok(mut found) => found.swap_remove(choose::likeliest(&found).unwrap_or_default()),
        Err(refusal) => Candidate::new(Content::Unreadable(refusal), Span::at(first)),
    };
    candidate.title = text.lines().next().unwrap_or_default().into();
    Row {
        block: index,
        candidates: vec![candidate],
        account: Arc::new(account),
    }
}
