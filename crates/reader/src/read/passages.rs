//! The parts of a text that the general grammar reads. They are bounded, so that its time and
//! memory are.

use std::sync::LazyLock;

use aho_corasick::AhoCorasick;

use crate::formats::any_case;
use crate::names::SUBJECTS;
use crate::text::head;
use crate::text::lines::{Line, Lines};

/// So much of each end of a text is read, and between them the lines that follow a word such as
/// “elastic”.
pub const EDGE: usize = 1_000_000;
const LINES_AFTER_SUBJECT: usize = 100;

/// The most that is read in all. An empty line counts for something too.
const MAX_BYTES: usize = 8_000_000;
const BYTES_OF_A_LINE: usize = 8;

static SUBJECT: LazyLock<Option<AhoCorasick>> =
    LazyLock::new(|| any_case(SUBJECTS.into_iter().chain(["c11", "c_11", "s11"])));

#[derive(Default)]
pub struct Passages<'a> {
    /// Each is a run of consecutive lines.
    pub passages: Vec<Vec<Line<'a>>>,
    /// What was left out, if anything.
    pub omission: Option<String>,
}

pub fn passages(lines: Lines<'_>) -> Passages<'_> {
    let (size, mut found) = (lines.as_str().len(), Passages::default());
    let (mut lines, mut taken, mut lines_due) = (lines, 0, 0);
    loop {
        let left = lines.as_str().len();
        let Some(line) = lines.next() else {
            return found;
        };
        if size > 2 * EDGE
            && SUBJECT
                .as_ref()
                .is_some_and(|subject| subject.is_match(line.text))
        {
            lines_due = LINES_AFTER_SUBJECT;
        }
        if lines_due == 0 && size - left >= EDGE && lines.as_str().len() >= EDGE {
            let searched = "only the lines after a word such as “elastic”, and the first or last \
                            MB, were searched";
            found
                .omission
                .get_or_insert_with(|| format!("Of this long text, {searched}."));
            continue;
        }
        lines_due = lines_due.saturating_sub(1);

        let kept = Line {
            text: head(line.text, MAX_BYTES - taken),
            ..line
        };
        match found.passages.last_mut() {
            Some(passage)
                if passage
                    .last()
                    .is_some_and(|last| last.number + 1 == line.number) =>
            {
                passage.push(kept);
            }
            _ => found.passages.push(vec![kept]),
        }
        taken += line.text.len() + BYTES_OF_A_LINE;
        if taken >= MAX_BYTES {
            found.omission = Some(format!(
                "This long text was searched only as far as line {}.",
                line.number
            ));
            return found;
        }
    }
}
