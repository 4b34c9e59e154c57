//! How a text was read: the lines, each fact about them with its origin, and what the user should
//! know.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Unit;
use crate::candidate::{Candidate, Origin, Sourced};
use crate::choices::Choices;
use crate::text::head;
use crate::text::lines::Lines;

/// The most lines that are quoted, and the most bytes of each.
const EXCERPT_LINES: usize = 45;
const EXCERPT_BYTES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Topic {
    Sample,
    Commas,
    Kind,
    Notation,
    Order,
    Triangle,
    Symmetry,
    Unit,
    Factor,
    Errors,
    Density,
}

impl fmt::Display for Topic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fact {
    pub topic: Topic,
    pub value: String,
    pub origin: Origin,
}

/// How a text was read, or how far.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Account {
    /// Those given and those that the text settled. The others do not apply, or are still open.
    pub choices: Choices,
    /// A label for each block of the text.
    pub blocks: Vec<String>,
    /// How many of those are not the errors of another.
    pub sample_count: usize,
    /// The lines that were read, each with its number.
    pub excerpt: Vec<(usize, String)>,
    /// In kg/m³, as a decimal, if the text gives one beside the constants.
    pub density: Option<String>,
    pub facts: Vec<Fact>,
    pub notices: Vec<String>,
    steps: Vec<String>,
    /// Whether anything was done but to take the numbers as they stand.
    is_remarkable: bool,
}

impl Account {
    pub(super) fn given(choices: Choices) -> Self {
        Self {
            choices,
            ..Self::default()
        }
    }

    /// For example, “VASP, total moduli, shear reordered, kBar → GPa”.
    pub fn summary(&self) -> String {
        self.steps.join(", ")
    }

    /// The summary, unless the numbers were taken just as they stand, and then the notices.
    pub fn remarks(&self) -> Vec<String> {
        let summary = self
            .is_remarkable
            .then(|| format!("Read as: {}.", self.summary()));
        summary
            .into_iter()
            .chain(self.notices.iter().cloned())
            .collect()
    }

    /// The unit of the tensor as read.
    pub fn unit(&self) -> Option<Unit> {
        self.choices.unit.flatten().map(|_| Unit::GPA)
    }

    pub(super) fn step(&mut self, words: impl Into<String>) {
        self.steps.push(words.into());
        self.is_remarkable = true;
    }

    /// A step that changes nothing.
    pub(super) fn plain_step(&mut self, words: &str) {
        self.steps.push(words.into());
    }

    /// The layout opens the summary.
    pub(super) fn layout(&mut self, words: String, is_plain: bool) {
        self.steps.insert(0, words);
        self.is_remarkable |= !is_plain;
    }

    pub(super) fn notice(&mut self, notice: impl Into<String>) {
        let notice = notice.into();
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }

    pub(super) fn fact(&mut self, topic: Topic, value: impl Into<String>, origin: Origin) {
        self.facts.push(Fact {
            topic,
            value: value.into(),
            origin,
        });
    }

    /// Keeps the candidate's lines, with those of its title and of all that is stated about it.
    pub(super) fn quote(&mut self, candidate: &Candidate, lines: Lines<'_>) {
        let mut wanted: Vec<usize> = candidate
            .content
            .entries()
            .iter()
            .map(|entry| entry.line)
            .collect();
        if wanted.is_empty() {
            wanted.extend((candidate.lines.first..=candidate.lines.last).take(EXCERPT_LINES));
        }
        wanted.extend(
            candidate
                .title_line
                .into_iter()
                .chain(candidate.conventions.lines()),
        );
        wanted.sort_unstable();
        wanted.dedup();
        wanted.truncate(EXCERPT_LINES);

        let last = wanted.last().copied().unwrap_or_default();
        let quoted = lines
            .take_while(|line| line.number <= last)
            .filter(|line| wanted.binary_search(&line.number).is_ok());
        self.excerpt = quoted
            .map(|line| (line.number, shortened(line.text)))
            .collect();
    }
}

fn shortened(line: &str) -> String {
    let start = head(line.trim_end(), EXCERPT_BYTES)
        .replace(|c: char| c.is_control() && c != '\t', "\u{fffd}");
    if line.trim_end().len() > EXCERPT_BYTES {
        start + "…"
    } else {
        start
    }
}

/// The user's choice, or else what the text says, or else the usual thing.
pub fn settled<T: Clone>(chosen: Option<T>, said: Option<&Sourced<T>>, usual: T) -> Sourced<T> {
    match (chosen, said) {
        (Some(value), _) => Sourced {
            value,
            origin: Origin::Chosen,
        },
        (None, Some(said)) => said.clone(),
        (None, None) => Sourced {
            value: usual,
            origin: Origin::Assumed,
        },
    }
}
