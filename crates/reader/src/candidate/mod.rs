//! A candidate: the numbers of one tensor as they are written, with all that the text says about
//! them.

mod content;
mod conventions;

pub use content::{Content, Entry, Placed, Soundness, is_enough};
pub use conventions::{Conventions, Doubt, Origin, Sourced};

use super::error_words::ErrorWords;
use super::text::lines::Span;
use super::text::tidied;

/// The most candidates that are kept of one text.
pub const MAX_CANDIDATES: usize = 10_000;

/// How strongly a text puts a candidate forward, from the weakest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// A few numbers that hardly resemble a tensor: of use only to say why nothing was read.
    Scrap,
    /// The errors of some other block.
    Uncertainties,
    /// One term of a sum, such as that of the ions' relaxation.
    Contribution,
    CommentedOut,
    /// No heading speaks of elasticity.
    #[default]
    Unannounced,
    /// A starting guess, a raw echo, or a deck's isotropic material.
    Secondary,
    /// With the ions held in place.
    Clamped,
    Announced,
    /// Marked as total, relaxed or final.
    Result,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    pub content: Content,
    /// The lines that hold the numbers.
    pub lines: Span,
    pub title: String,
    /// The line of the title, or of a table's column heads.
    pub title_line: Option<usize>,
    /// The program whose conventions apply.
    pub program: Option<&'static str>,
    pub standing: Standing,
    /// Those of its heading or its label, if they may say that it holds errors.
    pub error_words: Option<ErrorWords>,
    /// What the program calls its result, where that says more than the block's number does.
    pub result_name: Option<&'static str>,
    pub conventions: Conventions,
    /// What else is known of the sample, as heads and values: a temperature, a pressure, a name.
    pub columns: Vec<(String, String)>,
    /// That of its row, if it is a sample of a table. No such row is ever left out.
    pub row_label: Option<String>,
    /// With its unit as written, such as `3.3 g/cm3`, if the text or its program gives one.
    pub density: Option<Sourced<String>>,
    pub notices: Vec<String>,
}

impl Candidate {
    pub fn new(content: Content, lines: Span) -> Self {
        Self {
            content,
            lines,
            title: String::new(),
            title_line: None,
            program: None,
            standing: Standing::default(),
            error_words: None,
            result_name: None,
            conventions: Conventions::default(),
            columns: Vec::new(),
            row_label: None,
            density: None,
            notices: Vec::new(),
        }
    }

    /// A candidate that a program's own marks announce.
    pub fn of_program(program: &'static str, title: &str, content: Content, lines: Span) -> Self {
        Self {
            title: tidied(title),
            program: Some(program),
            standing: Standing::Announced,
            ..Self::new(content, lines)
        }
    }

    /// Whether it is one of the samples of a table.
    pub fn is_sample(&self) -> bool {
        self.row_label.is_some() || !self.columns.is_empty()
    }

    /// The sample's other columns, in words, as they were written.
    pub fn sample(&self) -> String {
        self.row_label
            .clone()
            .unwrap_or_else(|| label_of(&self.columns))
    }

    /// For a menu.
    pub fn label(&self) -> String {
        let words: Vec<String> = [self.title.clone(), tidied(&self.sample())]
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect();
        if words.is_empty() {
            format!("line {}", self.lines.first)
        } else {
            format!("line {} “{}”", self.lines.first, words.join(": "))
        }
    }
}

/// `T = 300, run = A`, of the cells that are not empty.
pub fn label_of(columns: &[(String, String)]) -> String {
    let column = |(head, value): &(String, String)| {
        if head.is_empty() {
            value.clone()
        } else {
            format!("{head} = {value}")
        }
    };
    let filled = columns.iter().filter(|(_, value)| !value.is_empty());
    filled.map(column).collect::<Vec<_>>().join(", ")
}
