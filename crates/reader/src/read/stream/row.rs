//! One tensor of a series, found but not yet converted.

use std::sync::Arc;

use crate::Role;
use crate::candidate::Candidate;
use crate::choices::{Choices, Refusal};
use crate::read::account::Account;
use crate::read::{Sample, Sigma, choose, find};

/// It needs nothing of its text, so any thread can convert it.
pub struct Row {
    /// Counted from 0, among all the blocks of the text.
    pub(super) block: usize,
    /// Its own, and then that of its errors, if they are a block.
    pub(super) candidates: Vec<Candidate>,
    pub(super) account: Arc<Account>,
}

impl Row {
    pub(super) fn of(candidates: &[Candidate], index: usize, account: &Arc<Account>) -> Self {
        let errors = choose::errors_of(candidates, index);
        Self {
            block: index,
            candidates: [&candidates[index]]
                .into_iter()
                .chain(errors)
                .cloned()
                .collect(),
            account: Arc::clone(account),
        }
    }

    /// Those of a text that is read whole.
    pub fn all(
        text: &str,
        choices: Choices,
    ) -> Result<impl ExactSizeIterator<Item = Self> + use<>, Refusal> {
        let mut account = Account::given(choices);
        let candidates = find::candidates(text, Role::Hooke, &mut account)?;
        let indices: Vec<usize> = choose::samples(&candidates).collect();
        let account = Arc::new(account);
        Ok(indices
            .into_iter()
            .map(move |index| Self::of(&candidates, index, &account)))
    }

    /// As [`Sample::columns`].
    pub fn columns(&self) -> &[(String, String)] {
        &self.candidates[0].columns
    }

    pub fn sample(&self, sigma: Option<&Sigma>) -> Sample {
        Sample {
            block: self.block,
            ..Sample::of(&self.candidates, 0, sigma, Account::clone(&self.account))
        }
    }
}

/// The heads of the other columns of many rows, in the order in which they first come. A head is
/// there as often as any one row has it.
#[derive(Clone, Default)]
pub struct Heads(Vec<(String, String)>);

impl Heads {
    pub fn add(&mut self, row: &[(String, String)]) {
        let is_known =
            row.len() <= self.0.len() && row.iter().zip(&self.0).all(|(a, b)| a.0 == b.0);
        if is_known {
            return;
        }
        for (index, (head, _)) in row.iter().enumerate() {
            let count = |row: &[(String, String)]| row.iter().filter(|own| own.0 == *head).count();
            if count(&self.0) < count(&row[..=index]) {
                self.0.push((head.clone(), String::new()));
            }
        }
    }

    /// With empty cells.
    pub fn as_row(&self) -> &[(String, String)] {
        &self.0
    }
}
