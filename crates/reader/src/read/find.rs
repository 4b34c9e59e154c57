//! Finds the candidates of a text: by its program's module if it has one, and else by the general
//! grammar.

use super::account::{Account, Topic};
use super::choose::{likeliest, worth_offering};
use super::error_notes;
use super::passages::{Passages, passages};
use crate::candidate::{
    Candidate, Content, Conventions, MAX_CANDIDATES, Origin, Soundness, Standing,
};
use crate::choices::{Comma, Question, Refusal};
use crate::grammar::{Grammar, NO_CONSTANTS};
use crate::heading::Heading;
use crate::text::decode::check_size;
use crate::text::head;
use crate::text::lines::{Line, Lines, Span};
use crate::text::marks::{self, Marks};
use crate::text::number::quoted;
use crate::text::plain::plain;
use crate::text::words::Phrase;
use crate::{Role, formats};

/// So many lines above the chosen ones are looked at for a convention.
pub const NEAR: usize = 4;

/// Never empty.
pub fn candidates(
    text: &str,
    role: Role,
    account: &mut Account,
) -> Result<Vec<Candidate>, Refusal> {
    check_size(text.len() as u64)?;
    let lines = selected(text, account)?;
    among(lines, role, account)
}

/// Those of lines that have been selected.
pub fn among(
    lines: Lines<'_>,
    role: Role,
    account: &mut Account,
) -> Result<Vec<Candidate>, Refusal> {
    let mut candidates = formats::candidates(&lines, role);
    if candidates.is_empty() {
        candidates = by_grammar(&passages(lines.clone()), role, account)?;
    }
    if candidates.len() > MAX_CANDIDATES {
        // The last stands for all the rest, so that no series ends in silence.
        candidates.truncate(MAX_CANDIDATES + 1);
        let line = candidates[MAX_CANDIDATES].lines.first;
        let message =
            format!("From line {line} on, nothing was read: the limit is {MAX_CANDIDATES} blocks.");
        candidates[MAX_CANDIDATES].content = Content::Unreadable(Question::Lines.because(message));
        account.notice(format!(
            "Only the first {MAX_CANDIDATES} blocks are offered. Choose lines to reach the others."
        ));
    }
    error_notes::add(&mut candidates, lines);
    Ok(candidates)
}

fn selected<'a>(text: &'a str, account: &mut Account) -> Result<Lines<'a>, Refusal> {
    let whole = Lines::of(text);
    let Some(span) = account.choices.lines else {
        return if whole.as_str().trim().is_empty() {
            Err("The text is empty.".to_owned().into())
        } else {
            Ok(whole)
        };
    };
    let lines = whole.clone().within(span);
    if lines.as_str().is_empty() {
        return Err(Question::Lines.because(format!(
            "There is no line {}: the text has {}.",
            span.first,
            whole.count()
        )));
    }
    take_span(span, whole, account);
    Ok(lines)
}

/// Records that only these lines are read. `whole` has at least the [`NEAR`] lines above them.
pub fn take_span(span: Span, whole: Lines<'_>, account: &mut Account) {
    account.step(format!("lines {span}"));
    if let Some(line) = unread_convention(whole, span) {
        account.notice(format!(
            "Line {line} is outside the chosen lines, so its unit, factor or convention was not \
             applied."
        ));
    }
}

/// A line just above the chosen ones that would have changed the tensor.
fn unread_convention(whole: Lines<'_>, span: Span) -> Option<usize> {
    let above = whole.within(Span {
        first: span.first.saturating_sub(NEAR).max(1),
        last: span.first.saturating_sub(1),
    });
    let texts: Vec<_> = above
        .map(|line| (line.number, plain(crate::text::tail(line.text, 1000))))
        .collect();
    let phrases: Vec<Phrase<'_>> = texts
        .iter()
        .map(|(line, text)| Phrase { line: *line, text })
        .collect();
    let said = Heading::above(&phrases).conventions;
    let kind = said
        .kind
        .clone()
        .filter(|kind| kind.value == crate::choices::Kind::Compliance);
    Conventions { kind, ..said }.lines().into_iter().max()
}

/// The candidates under one reading of commas and spaces.
struct Attempt {
    marks: Marks,
    candidates: Vec<Candidate>,
}

impl Attempt {
    /// The likeliest candidate, if nothing is wrong with it.
    fn sound(&self) -> Option<&Candidate> {
        let best = &self.candidates[likeliest(&self.candidates)?];
        (best.content.soundness() > Soundness::Unreadable
            && (best.standing > Standing::Scrap || self.candidates.len() == 1))
            .then_some(best)
    }
}

/// The marks that fit the text, and its candidates under them.
pub fn with_marks(
    text: &Passages<'_>,
    role: Role,
    account: &mut Account,
) -> Result<(Marks, Vec<Candidate>), Refusal> {
    let columns = account.choices.columns;
    let attempt = |marks: Marks| -> Result<Attempt, String> {
        let mut candidates = Vec::new();
        for passage in &text.passages {
            candidates.extend(
                Grammar {
                    role,
                    marks,
                    columns,
                }
                .candidates(passage)?,
            );
            if candidates.len() > 2 * MAX_CANDIDATES {
                break;
            }
        }
        Ok(Attempt {
            marks,
            candidates: worth_offering(candidates),
        })
    };
    let Attempt { marks, candidates } = with_marks_that_fit(text, account.choices.comma, attempt)?;
    take_marks(marks, account);
    Ok((marks, candidates))
}

fn by_grammar(
    text: &Passages<'_>,
    role: Role,
    account: &mut Account,
) -> Result<Vec<Candidate>, Refusal> {
    let (_, candidates) = with_marks(text, role, account)?;
    let is_nothing = |found: &Candidate| found.content == Content::unreadable(NO_CONSTANTS.into());
    if candidates.iter().all(is_nothing) {
        let message = [
            Some(NO_CONSTANTS.into()),
            nearest_name(text),
            text.omission.clone(),
        ];
        let message = message.into_iter().flatten().collect::<Vec<_>>().join(" ");
        return Err(if text.omission.is_some() {
            Question::Lines.because(message)
        } else {
            message.into()
        });
    }
    account.notices.extend(text.omission.clone());
    Ok(candidates)
}

/// Points to the first word that has the name of a constant in it.
fn nearest_name(text: &Passages<'_>) -> Option<String> {
    text.passages.iter().flatten().find_map(|line| {
        let plain = plain(head(line.text, 2000));
        let has_name = |word: &&str| word.replace('_', "").to_ascii_lowercase().contains("c11");
        let word = plain
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .find(has_name)?;
        Some(format!(
            "Line {} has {}, but not in a form that is read, such as C11 = 168.",
            line.number,
            quoted(word)
        ))
    })
}

fn take_marks(marks: Marks, account: &mut Account) {
    let origin = if account.choices.comma.is_some() {
        Origin::Chosen
    } else {
        Origin::Assumed
    };
    let words = match marks.comma {
        Comma::Decimal => Some("decimal commas"),
        Comma::Thousands if !marks.spaced_thousands => Some("commas between thousands"),
        _ => None,
    };
    for words in words
        .into_iter()
        .chain(marks.spaced_thousands.then_some("spaces between thousands"))
    {
        account.step(words);
        account.fact(Topic::Commas, words, origin.clone());
    }
    if marks != Marks::PLAIN {
        account.choices.comma = Some(if marks.comma == Comma::Decimal {
            Comma::Decimal
        } else {
            Comma::Thousands
        });
    }
}

/// Reads commas and spaces in the one way that makes a tensor of the numbers, and asks if two ways
/// do.
fn with_marks_that_fit(
    text: &Passages<'_>,
    chosen: Option<Comma>,
    attempt: impl Fn(Marks) -> Result<Attempt, String>,
) -> Result<Attempt, Refusal> {
    let first = attempt(Marks {
        comma: chosen.unwrap_or(Comma::Separator),
        spaced_thousands: false,
    })?;
    let first_lines = first.sound().map(|candidate| candidate.lines);
    if chosen == Some(Comma::Separator) {
        return Ok(first);
    }
    let is_suspect = |line: &&Line<'_>| first_lines.is_none_or(|lines| lines.contains(line.number));
    let any = |test: fn(&str) -> bool| {
        text.passages
            .iter()
            .flatten()
            .filter(is_suspect)
            .any(|line| test(&plain(line.text)))
    };
    let is_mirrored = first
        .sound()
        .is_some_and(|candidate| candidate.content.is_mirrored());

    let commas: &[Comma] = if chosen.is_none() && any(marks::has_tight_comma) {
        &[Comma::Decimal, Comma::Thousands]
    } else {
        &[]
    };
    let mut others: Vec<Marks> = commas
        .iter()
        .map(|&comma| Marks {
            comma,
            spaced_thousands: false,
        })
        .collect();
    if (!is_mirrored || any(marks::has_certain_group)) && any(marks::has_spaced_group) {
        others.push(Marks {
            spaced_thousands: true,
            ..first.marks
        });
        others.extend(commas.first().map(|&comma| Marks {
            comma,
            spaced_thousands: true,
        }));
    }
    let others: Vec<Attempt> = others.into_iter().map(attempt).collect::<Result<_, _>>()?;

    // Another reading counts if it makes something else of the same lines.
    let is_rival = |other: &Attempt| match (first.sound(), other.sound()) {
        (Some(first), Some(other)) => {
            first.lines.first == other.lines.first
                && first.content != other.content
                && other.content.soundness() >= first.content.soundness()
        }
        (_, other) => other.is_some(),
    };
    let (mut rivals, failures): (Vec<Attempt>, Vec<Attempt>) =
        others.into_iter().partition(is_rival);
    let Some(line) = rivals
        .first()
        .and_then(Attempt::sound)
        .map(|candidate| candidate.lines.first)
    else {
        // The fault is reported for the reading that the text looks like.
        let looks_decimal = first_lines.is_none() && !any(has_commas_between_numbers);
        return Ok(failures
            .into_iter()
            .find(|other| looks_decimal && other.marks.comma == Comma::Decimal)
            .unwrap_or(first));
    };
    let reads = |comma: Comma| {
        rivals.iter().any(|rival| {
            rival.marks
                == Marks {
                    comma,
                    spaced_thousands: false,
                }
        })
    };
    // Spreadsheets separate by semicolons just where the comma is the decimal mark.
    if reads(Comma::Decimal)
        && reads(Comma::Thousands)
        && !any(|line| line.contains(';') && !line.contains(['=', ':']))
    {
        let message =
            format!("From line {line}, the commas may be decimal marks or may separate thousands.");
        return Err(Question::Comma([Comma::Decimal, Comma::Thousands]).because(message));
    }
    let rival = rivals.remove(0);
    let is_spaces_alone = rival.marks
        == Marks {
            spaced_thousands: true,
            ..Marks::PLAIN
        };
    if is_spaces_alone && first_lines.is_some() && !any(marks::has_certain_group) {
        let message = format!("From line {line}, the spaces may separate samples or thousands.");
        return Err(Question::Comma([Comma::Separator, Comma::Thousands]).because(message));
    }
    Ok(rival)
}

/// Whether some field has more than the one comma of a decimal.
fn has_commas_between_numbers(line: &str) -> bool {
    line.split([' ', '\t', ';'])
        .any(|field| marks::has_tight_comma(field) && field.matches(',').count() > 1)
}
