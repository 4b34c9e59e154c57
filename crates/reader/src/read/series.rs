//! Every tensor of a text, each read on its own, so that a bad one loses no other.

use super::account::Account;
use super::reading::{Reading, block};
use super::sigmas::Sigma;
use super::{choose, find};
use crate::Role;
use crate::candidate::Candidate;
use crate::choices::{Choices, Refusal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    EveryBlock,
    /// The rows of a table, or else the one block that would be read: a program's output has many
    /// on the way to that.
    Results,
}

pub struct Sample {
    /// Counted from 0, among all the blocks of the text.
    pub block: usize,
    pub label: String,
    /// The other columns of its row, each a head and a cell, as they were written. A head may be
    /// empty.
    pub columns: Vec<(String, String)>,
    pub reading: Reading,
}

impl Sample {
    /// `account` holds what is common to all the candidates.
    pub(super) fn of(
        candidates: &[Candidate],
        index: usize,
        sigma: Option<&Sigma>,
        mut account: Account,
    ) -> Self {
        choose::remark_on(&candidates[index], &mut account);
        let outcome = block(candidates, index, Role::Hooke, sigma, &mut account);
        Self {
            block: index,
            label: label(&candidates[index]),
            columns: candidates[index].columns.clone(),
            reading: Reading::new(outcome, account),
        }
    }
}

fn label(candidate: &Candidate) -> String {
    let names = [candidate.sample(), candidate.title.clone()];
    names
        .into_iter()
        .find(|name| !name.is_empty())
        .unwrap_or_else(|| format!("line {}", candidate.lines.first))
}

/// Each is converted as it is asked for. The choices hold for all.
pub fn samples<'a>(
    text: &str,
    choices: Choices,
    sigma: Option<&'a Sigma>,
    reach: Reach,
) -> Result<impl ExactSizeIterator<Item = Sample> + use<'a>, Refusal> {
    let mut common = Account::given(choices);
    let candidates = find::candidates(text, Role::Hooke, &mut common)?;
    let mut indices: Vec<usize> = choose::samples(&candidates).collect();
    if reach == Reach::Results {
        let likeliest = choose::likeliest(&candidates).unwrap_or_default();
        let is_row = |index: usize| candidates[index].is_sample();
        indices.retain(|&index| index == likeliest || is_row(likeliest) && is_row(index));
    }
    Ok(indices
        .into_iter()
        .map(move |index| Sample::of(&candidates, index, sigma, common.clone())))
}
