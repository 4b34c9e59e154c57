//! Tells the blocks and rows that hold the errors of another from those that hold constants.

use num_traits::ToPrimitive;

use crate::candidate::{Candidate, Entry, Standing};
use crate::error_words::ErrorReading;

/// Where words leave it open, errors are at most this share of their constants, largest against
/// largest.
const GREATEST_SHARE: f64 = 0.2;

/// Whether the `errors` are small enough for these `constants`, in one unit.
pub fn are_small<'a>(
    errors: impl Iterator<Item = &'a Entry>,
    constants: impl Iterator<Item = &'a Entry>,
) -> bool {
    Entry::largest(errors) <= GREATEST_SHARE * Entry::largest(constants)
}

fn is_small_beside(block: &Candidate, constants: &Candidate) -> bool {
    let unit = |block: &Candidate| block.conventions.measure.as_ref()?.value.size().to_f64();
    let to_their_unit = unit(block)
        .zip(unit(constants))
        .map_or(1.0, |(own, theirs)| own / theirs);
    Entry::largest(block.content.entries()) * to_their_unit
        <= GREATEST_SHARE * Entry::largest(constants.content.entries())
}

/// Each block whose words may name errors is compared with the constants before it, or else with
/// the block after it.
pub fn mark(candidates: &mut [Candidate]) {
    let blocks: Vec<usize> = (0..candidates.len())
        .filter(|&n| candidates[n].standing > Standing::Scrap)
        .collect();
    let (mut last_constants, mut verdict) = (None, ErrorReading::default());
    for (place, &index) in blocks.iter().enumerate() {
        let block = &candidates[index];
        let has_own_errors = || {
            block
                .content
                .entries()
                .iter()
                .any(|entry| entry.uncertainty().is_some())
        };
        let Some(words) = block.error_words.clone().filter(|_| !has_own_errors()) else {
            last_constants = Some(index);
            continue;
        };
        // The rows of a table under one such heading are all errors, or none is.
        let has_other_words = |other: &usize| candidates[*other].error_words != block.error_words;
        if blocks[..place].last().is_none_or(has_other_words) {
            let neighbour = last_constants
                .or(blocks.get(place + 1).copied())
                .filter(has_other_words);
            verdict =
                words.verdict(neighbour.map(|other| is_small_beside(block, &candidates[other])));
            if let Some(other) = neighbour {
                candidates[other].notices.extend(verdict.notice.clone());
            }
        }

        let block = &mut candidates[index];
        block.notices.extend(verdict.notice.clone());
        if !verdict.are_errors {
            last_constants = Some(index);
        } else if block.columns.iter().any(|(_, label)| *label == words.text) {
            (block.standing, block.title) = (Standing::Uncertainties, words.text);
        } else {
            block.standing = Standing::Uncertainties;
        }
    }
}
