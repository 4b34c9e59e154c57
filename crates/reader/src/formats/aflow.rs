//! AFLOW's `aflowlib.out`, `aflowlib.json` and `aflow.ael.out`.
//!
//! Source: the AFLOW REST API's list of keywords. `ael_stiffness_tensor` is a 6×6 matrix in Voigt's
//! order and in GPa.

use super::parts::{Format, LONGEST_LINE, fixed, headings};
use crate::candidate::{Candidate, Content, Entry};
use crate::choices::Order;
use crate::text::head;
use crate::text::lines::{Line, Lines, Span};
use crate::text::tokens::{Lexeme, tokens};
use crate::{Role, Unit};

const NAME: &str = "AFLOW";
const KEY: &str = "ael_stiffness_tensor";
const SECTION: &str = "[AEL_STIFFNESS_TENSOR]START";

pub const FORMAT: Format = Format {
    marks: &[KEY],
    role: Role::Hooke,
    find,
};

fn find(lines: Lines<'_>) -> Vec<Candidate> {
    let tensors = headings(lines, |text| text.contains(KEY) || text.contains(SECTION)).flat_map(
        |(line, below)| {
            let starts = line
                .text
                .match_indices(KEY)
                .chain(line.text.match_indices(SECTION));
            starts.filter_map(move |(at, key)| {
                tensor(
                    Line {
                        text: &line.text[at + key.len()..],
                        ..line
                    },
                    below.clone(),
                )
            })
        },
    );
    tensors.take(crate::candidate::MAX_CANDIDATES + 1).collect()
}

/// The numbers up to the next key.
fn tensor(start: Line<'_>, below: Lines<'_>) -> Option<Candidate> {
    let lines = [start].into_iter().chain(below.take(60));
    let tokens = lines.flat_map(|line| {
        tokens(head(line.text, LONGEST_LINE)).map(move |token| (line.number, token))
    });
    let numbers = tokens
        .take_while(|(_, token)| token.lexeme != Lexeme::Word || token.is_numeric())
        .filter(|(_, token)| token.is_numeric());
    let entries: Vec<Entry> = numbers
        .zip(1..38)
        .map(|((line, token), n)| Entry::new(token.text, line, format!("number {n}")))
        .collect();

    let lines = Span {
        first: start.number,
        last: entries.last().filter(|_| entries.len() > 1)?.line,
    };
    let content = match entries.len() {
        36 => Content::square(entries),
        _ => Content::unreadable(format!(
            "On line {}, {KEY} does not have 36 numbers.",
            start.number
        )),
    };
    Some(Candidate {
        conventions: fixed(NAME, Order::VOIGT, Some(Unit::GPA)),
        ..Candidate::of_program(NAME, KEY, content, lines)
    })
}
