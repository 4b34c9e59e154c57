//! One tensor of a text, with its errors and the account of how it was read.

use elasticity::tensor::Voigt;
use elasticity::tensor::voigt::place;
use num_rational::BigRational;

use super::account::Account;
use super::sigmas::Sigma;
use super::{choose, convert, find};
use crate::candidate::{Candidate, Content, Entry};
use crate::choices::{Choices, Comma, Order, Refusal};
use crate::errors::Errors;
use crate::text::lines::Lines;
use crate::{Form, Role};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub tensor: Result<Voigt<BigRational>, Refusal>,
    pub errors: Errors,
    pub account: Account,
}

impl Reading {
    /// Puts the tensor in a form, with its errors and its unit, and returns the remarks on it.
    pub fn fill(self, form: &mut Form, role: Role) -> Result<Vec<String>, Refusal> {
        form.set(role, &self.tensor?, self.errors);
        if role == Role::Hooke {
            form.unit = self.account.unit();
            form.density.clone_from(&self.account.density);
        }
        Ok(self.account.remarks())
    }

    pub(super) fn new(
        outcome: Result<(Voigt<BigRational>, Errors), Refusal>,
        account: Account,
    ) -> Self {
        match outcome {
            Ok((tensor, errors)) => Self {
                tensor: Ok(tensor),
                errors,
                account,
            },
            Err(refusal) => Self {
                tensor: Err(refusal),
                errors: Errors::default(),
                account,
            },
        }
    }
}

pub fn read(text: &str, role: Role, choices: Choices) -> Reading {
    read_with(text, role, choices, None)
}

pub fn read_with(text: &str, role: Role, choices: Choices, sigma: Option<&Sigma>) -> Reading {
    let mut account = Account::given(choices);
    let outcome = find::candidates(text, role, &mut account).and_then(|candidates| {
        account.blocks = candidates.iter().map(Candidate::label).collect();
        account.sample_count = choose::samples(&candidates).count();
        let index = choose::one_of(&candidates, &mut account)?;
        account.quote(&candidates[index], Lines::of(text));
        block(&candidates, index, role, sigma, &mut account)
    });
    Reading::new(outcome, account)
}

pub(super) fn block(
    candidates: &[Candidate],
    index: usize,
    role: Role,
    sigma: Option<&Sigma>,
    account: &mut Account,
) -> Result<(Voigt<BigRational>, Errors), Refusal> {
    let (tensor, written) = convert::tensor(&candidates[index], role, account)?;
    Ok((
        tensor,
        written.errors(role, sigma, choose::errors_of(candidates, index), account)?,
    ))
}

/// The standard deviations in a text of their own.
pub fn sigma_block(text: &str, role: Role, comma: Option<Comma>) -> Result<Sigma, Refusal> {
    let mut candidates = find::candidates(
        text,
        role,
        &mut Account::given(Choices {
            comma,
            ..Choices::default()
        }),
    )?;
    match candidates.len() {
        1 => Ok(Sigma::Block(candidates.remove(0).into())),
        count => Err(format!("The errors must be one block, but their text has {count}.").into()),
    }
}

/// Takes a matrix or named constants, with no unit of their own, as the errors of constants that
/// have been read, in their unit and notation. Any other text goes into the first cell, which then
/// says that it is no number.
pub fn fill_errors(errors: &mut Errors, text: &str, role: Role) {
    let entries = match sigma_block(text, role, None) {
        Ok(Sigma::Block(block)) if !block.conventions.has_scale() => {
            let order = block
                .conventions
                .order
                .as_ref()
                .map_or(Order::VOIGT, |order| order.value)
                .0;
            match block.content {
                Content::Matrix(entries) | Content::Named { entries, .. }
                    if block.conventions.factors.is_empty() =>
                {
                    entries
                        .into_iter()
                        .map(|(i, j, entry)| (place(order[i], order[j]), entry))
                        .collect()
                }
                _ => Vec::new(),
            }
        }
        _ => Vec::new(),
    };
    if entries.is_empty() {
        return errors.set(0, text.split_whitespace().collect::<Vec<_>>().join(" "));
    }
    for (constant, cell) in errors.given.constants.iter().zip(&mut errors.cells) {
        let own = entries
            .iter()
            .filter(|(place, _)| *place == constant.place())
            .map(|(_, entry)| entry);
        let size = |entry: &&Entry| entry.estimate().map_or(f64::INFINITY, f64::abs);
        *cell = own
            .max_by(|a, b| size(a).total_cmp(&size(b)))
            .map(|entry| entry.text.clone())
            .unwrap_or_default();
    }
}
