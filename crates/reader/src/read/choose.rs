//! Which candidates are offered, and which one is read.

use super::account::{Account, Topic};
use crate::candidate::{Candidate, Content, Origin, Soundness, Sourced, Standing};
use crate::choices::{Kind, Question, Refusal};
use crate::text::{density, number};

/// Among more blocks than this, one that neither a heading nor its own numbers speak for is other
/// data.
const FEW: usize = 10;

const ORTHOTROPIC_CONSTANTS: usize = 9;

/// What speaks for a candidate, with the weightiest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    standing: Standing,
    is_readable: bool,
    /// A compliance or a set of moduli is printed to fewer digits than the stiffness that it comes
    /// from.
    is_stiffness: bool,
    soundness: Soundness,
    /// A few constants beside a whole matrix are quoted from it, or from elsewhere to compare.
    is_whole: bool,
}

fn merit(candidate: &Candidate) -> Merit {
    let soundness = candidate.content.soundness();
    let is_compliance = candidate
        .conventions
        .kind
        .as_ref()
        .is_some_and(|kind| kind.value == Kind::Compliance);
    let is_derived = is_compliance
        || candidate.program.is_none() && matches!(candidate.content, Content::Engineering(_));
    let standing = match candidate.standing {
        Standing::Result if is_derived => Standing::Announced,
        standing => standing,
    };
    let is_short = match &candidate.content {
        Content::Named { entries, .. } => entries.len() < ORTHOTROPIC_CONSTANTS,
        _ => false,
    };
    // The samples of a table keep their order, whichever constants each has.
    let is_whole = !is_short || candidate.is_sample();
    Merit {
        standing,
        is_readable: soundness > Soundness::Unreadable,
        is_stiffness: !is_derived,
        soundness,
        is_whole,
    }
}

/// The first of the greatest merit. So an unreadable candidate wins only where its heading sets it
/// above all sound ones.
pub fn likeliest(candidates: &[Candidate]) -> Option<usize> {
    (0..candidates.len())
        .rev()
        .max_by_key(|&index| merit(&candidates[index]))
}

/// Leaves out what is evidently other data, but never a row of a table. Of scraps alone, the one
/// with the most to it is kept.
pub fn worth_offering(mut candidates: Vec<Candidate>) -> Vec<Candidate> {
    if candidates
        .iter()
        .all(|candidate| candidate.standing == Standing::Scrap)
    {
        let Some(best) = best_scrap(candidates.clone()) else {
            return Vec::new();
        };
        candidates.retain(|other| other.row_label.is_some() && other.title_line == best.title_line);
        return if best.row_label.is_some() {
            candidates
        } else {
            vec![best]
        };
    }
    candidates.retain(|candidate| candidate.standing > Standing::Scrap);
    let is_convincing = |candidate: &Candidate| {
        candidate.standing != Standing::Unannounced
            || candidate.content.soundness() == Soundness::Sound
            || candidate.is_sample()
    };
    if candidates.len() > FEW && candidates.iter().any(is_convincing) {
        candidates.retain(is_convincing);
    }
    candidates
}

/// Two or three constants are an isotropic solid, unless they stand beside a table that could not
/// be read.
fn best_scrap(scraps: Vec<Candidate>) -> Option<Candidate> {
    let (faulty, readable): (Vec<_>, Vec<_>) = scraps
        .into_iter()
        .partition(|scrap| matches!(scrap.content, Content::Unreadable(_)));
    let height = |scrap: &Candidate| scrap.lines.last - scrap.lines.first + 1;
    let faulty = faulty.into_iter().max_by_key(height);
    let readable = readable
        .into_iter()
        .rev()
        .max_by_key(|scrap| (scrap.content.entries().len(), scrap.content.soundness()));
    match (faulty, readable) {
        (Some(mut table), Some(few)) if height(&table) >= 3 && few.content.entries().len() <= 3 => {
            if let Content::Unreadable(fault) = &mut table.content {
                *fault = Question::Lines.because(format!(
                    "{} Line {} has constants too, but only a few.",
                    fault.message, few.lines.first
                ));
            }
            Some(table)
        }
        (faulty, readable) => readable.or(faulty),
    }
}

/// The block that the user chose, or else the likeliest.
pub fn one_of(candidates: &[Candidate], account: &mut Account) -> Result<usize, Refusal> {
    let chosen = account.choices.block;
    let index = chosen.or_else(|| likeliest(candidates)).unwrap_or_default();
    let missing = || {
        format!(
            "There is no block {}: the text has {}.",
            index + 1,
            candidates.len()
        )
    };
    let candidate = candidates.get(index).ok_or_else(missing)?;

    if candidate.standing == Standing::Contribution && chosen.is_none() {
        let said = as_contribution(candidate);
        return Err(Question::Block.because(format!(
            "{said}, and the text has no total. It is read only if you choose it."
        )));
    }
    account.choices.block = Some(index);
    describe(candidates, index, account);
    if chosen.is_none() {
        name_one_passed_over(candidates, index, account);
    }
    Ok(index)
}

/// The block after this one, if it holds errors. The first row of a whole table of errors is not
/// that of the last sample.
pub fn errors_of(candidates: &[Candidate], index: usize) -> Option<&Candidate> {
    let holds_errors = |block: &Candidate| block.standing == Standing::Uncertainties;
    let next = candidates
        .get(index + 1)
        .filter(|next| holds_errors(next) && !holds_errors(&candidates[index]))?;
    let opens_table = candidates
        .get(index + 2)
        .is_some_and(|after| holds_errors(after) && after.title_line == next.title_line);
    (!opens_table).then_some(next)
}

/// The blocks that are not the errors of another.
pub fn samples(candidates: &[Candidate]) -> impl Iterator<Item = usize> {
    (0..candidates.len()).filter(|&index| index == 0 || errors_of(candidates, index - 1).is_none())
}

fn describe(candidates: &[Candidate], index: usize, account: &mut Account) {
    let candidate = &candidates[index];
    match candidate.standing {
        Standing::Result if let Some(words) = candidate.result_name => account.step(words),
        _ if candidates.len() > 1 => {
            account.step(format!(
                "block {} of {} at {}",
                index + 1,
                candidates.len(),
                candidate.label()
            ));
        }
        _ => {}
    }
    remark_on(candidate, account);
}

fn as_contribution(candidate: &Candidate) -> String {
    let line = candidate.title_line.unwrap_or(candidate.lines.first);
    format!(
        "On line {line}, “{}” is one contribution to a stiffness",
        candidate.title
    )
}

/// What a user should know of a block, however it was chosen.
pub fn remark_on(candidate: &Candidate, account: &mut Account) {
    match candidate.standing {
        Standing::Contribution => {
            account.notice(format!("{}, not the whole.", as_contribution(candidate)));
        }
        Standing::Clamped => {
            account.notice(
                "These are clamped-ion constants: they leave out the relaxation of the ions.",
            );
        }
        Standing::Uncertainties => {
            account.notice(
                "The heading speaks of errors: these numbers may not be the constants themselves.",
            );
        }
        _ => {}
    }
    if !candidate.sample().is_empty() {
        account.fact(
            Topic::Sample,
            candidate.sample(),
            Origin::Stated(candidate.lines.first),
        );
    }
    candidate
        .notices
        .iter()
        .for_each(|notice| account.notice(notice));
    if let Some(written) = &candidate.density {
        keep_density(written, account);
    }
}

/// The user may have meant an earlier block of the same standing, which has a fault.
fn name_one_passed_over(candidates: &[Candidate], index: usize, account: &mut Account) {
    let is_faulty = |other: &&Candidate| {
        other.standing >= candidates[index].standing && other.content.soundness() < Soundness::Open
    };
    if candidates[index].content.soundness() == Soundness::Sound
        && let Some(other) = candidates[..index].iter().find(is_faulty)
    {
        account.notice(format!(
            "The block at {} has a fault, and was passed over.",
            other.label()
        ));
    }
}

fn keep_density(Sourced { value, origin }: &Sourced<String>, account: &mut Account) {
    let (written, origin) = match density::likely_unit(value) {
        Some(unit) => (format!("{value} {unit}"), Origin::Assumed),
        None if number::is_number(value) => return,
        None => (value.clone(), origin.clone()),
    };
    if let Ok(density) = density::parse(&written) {
        account.density = Some(number::write(&density));
        account.fact(Topic::Density, written, origin);
    }
}
