//! The line that says whether the figures are exact, and what the solver is doing.

use algebra::Progress;
use yew::prelude::*;

use super::{help, parts};
use crate::report::words;
use crate::web::job::State;
use crate::web::paste::Change;
use crate::web::state::{Message, Model};

/// A name for styles and tests.
pub fn key(model: &Model) -> &'static str {
    match model.job.as_ref().map(|job| &job.state) {
        Err(_) if model.being_read().is_some() => "reading",
        Err(_) => "refused",
        Ok(State::Held) => "held",
        Ok(State::Running(_) | State::Silent) => "running",
        Ok(State::Cancelled) => "cancelled",
        Ok(State::Died) => "died",
        Ok(State::Failed(_)) => "failed",
        Ok(State::Solved(_)) => "exact",
    }
}

pub fn line(model: &Model) -> Html {
    let cancel = || parts::button("Cancel", model.send.reform(|_| Message::Cancel));
    let retry = || parts::button("Solve again", model.send.reform(|_| Message::Retry));
    let mut counts = String::new();
    let (badge, text, action): (_, String, _) = match model.job.as_ref().map(|job| &job.state) {
        Err(_) if let Some(role) = model.being_read() => {
            let stop = parts::button(
                "Cancel",
                model
                    .send
                    .reform(move |_| Message::Paste(role, Change::Undo)),
            );
            ("No answer yet", "Reading the text…".into(), Some(stop))
        }
        Err(faults) => {
            let first = model
                .unread()
                .or(faults.first().map(|fault| fault.message.as_str()));
            ("No answer", first.unwrap_or_default().into(), None)
        }
        Ok(State::Held) => (
            "Estimate",
            "The exact answer follows when you let go.".into(),
            None,
        ),
        Ok(State::Running(progress)) => {
            let stage;
            (stage, counts) =
                progress.map_or(("Starting the solver", String::new()), stage_and_counts);
            ("Estimate", stage.into(), Some(cancel()))
        }
        Ok(State::Silent) => (
            "Estimate",
            "The solver has said nothing for half a minute, and may have stopped.".into(),
            Some(retry()),
        ),
        Ok(State::Cancelled) => (
            "Estimate",
            "Cancelled: the exact answer was not computed.".into(),
            Some(retry()),
        ),
        Ok(State::Died) => (
            "Estimate",
            "The solver's worker stopped unexpectedly. Your input is kept.".into(),
            Some(retry()),
        ),
        Ok(State::Failed(message)) => ("Error", message.clone(), None),
        Ok(State::Solved(report)) => (
            words::badge(report.verdict),
            parts::typeset(&words::verdict(report)),
            None,
        ),
    };
    // A fault may quote the user, whose words are no terms.
    let text = if model.report().is_some() {
        help::explained(&text)
    } else {
        Html::from(text)
    };
    let spoken = model.report().map(|report| {
        format!(
            " The distance is {} {}.",
            report.best().distance.rounded(6),
            report.distance_unit()
        )
    });
    let is_unproved = model
        .report()
        .is_some_and(|report| !report.verdict.is_proved());
    // The counts change too fast to be read aloud, so they stand outside the live region.
    html! {
        <div class={classes!("status", is_unproved.then_some("unproved"))}>
            <p>
                <span role="status">
                    <strong class="badge">{ help::explained(badge) }</strong>{ " " }{ text }
                    <span class="spoken">{ spoken.unwrap_or_default() }</span>
                </span>
                { " " }<span class="counts">{ counts }</span>
            </p>
            { action.unwrap_or_default() }
        </div>
    }
}

/// The stage and its counts.
fn stage_and_counts(progress: Progress) -> (&'static str, String) {
    match progress {
        Progress::Basis {
            degree,
            rows,
            columns,
            polynomials,
        } => (
            "Gröbner basis",
            format!(
                "degree {degree}, a {rows} × {columns} matrix, {polynomials} polynomials so far"
            ),
        ),
        Progress::Replay { primes } => (
            "Gröbner basis modulo further primes",
            format!("{primes} primes"),
        ),
        Progress::Reconstruct { done, total } => (
            "Rational reconstruction",
            format!("{done} of {total} coefficients"),
        ),
        Progress::Verify { done, total } => (
            "Exact verification",
            format!("{}%", 100 * done / total.max(1)),
        ),
        Progress::Isolate { roots, degree } => (
            "Real roots",
            format!("{roots} so far, of a polynomial of degree {degree}"),
        ),
    }
}
