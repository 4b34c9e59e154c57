//! Notices about errors that the lines around a block speak of, and that its numbers do not show.

use crate::candidate::{Candidate, Standing};
use crate::text::lines::Lines;
use crate::text::plain::plain;
use crate::text::{coverage, head};

/// So many lines above and below a block may speak of it.
const NEAR: usize = 3;

/// The most lines that are looked at for one block, and the most bytes of each.
const MOST_LINES: usize = 60;
const MOST_BYTES: usize = 1000;

/// The `candidates` are in the order of the text.
pub fn add(candidates: &mut [Candidate], mut lines: Lines<'_>) {
    for candidate in candidates
        .iter_mut()
        .filter(|candidate| candidate.standing != Standing::Uncertainties)
    {
        lines.skip_to(candidate.lines.first.saturating_sub(NEAR));
        candidate.notices.extend(note(candidate, lines.clone()));
    }
}

fn note(candidate: &Candidate, lines: Lines<'_>) -> Option<String> {
    let entries = candidate.content.entries();
    let near = lines
        .take(MOST_LINES)
        .take_while(|line| line.number <= candidate.lines.last + NEAR);
    let mut texts = near.map(|line| (line.number, plain(head(line.text, MOST_BYTES))));
    let Some(uncertain) = entries.iter().find(|entry| entry.uncertainty().is_some()) else {
        let (line, _) = texts.find(|(number, text)| {
            text.contains('±') && entries.iter().any(|entry| entry.line == *number)
        })?;
        return Some(format!(
            "Line {line} has a ±, but no error was read from it. Write errors as in 168 ± 2 GPa, \
             or 168(2)."
        ));
    };
    // The head of a column of errors has been heeded.
    if uncertain
        .error
        .as_ref()
        .is_some_and(|error| coverage::in_prose(&error.head).is_some())
    {
        return None;
    }
    let (line, _) = texts.find(|(_, text)| coverage::in_prose(text).is_some())?;
    Some(format!(
        "Line {line} may say that the errors are not one standard deviation each, but they were \
         taken so. If it does, scale them."
    ))
}
