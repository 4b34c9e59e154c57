//! What the numbers of a candidate mean, and how each fact came to be known.

use std::fmt;

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use crate::choices::{Kind, Notation, Order, Question};
use crate::text::factor::Factor;
use crate::text::measure::Measure;
use crate::text::tidied;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    /// On this line.
    Stated(usize),
    /// Fixed by the program of this name.
    Program(String),
    Assumed,
    Chosen,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stated(line) => write!(f, "stated on line {line}"),
            Self::Program(name) => write!(f, "fixed by {name}"),
            Self::Assumed => f.write_str("assumed"),
            Self::Chosen => f.write_str("chosen"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sourced<T> {
    pub value: T,
    pub origin: Origin,
}

impl<T> Sourced<T> {
    pub fn stated(value: T, line: usize) -> Self {
        Self {
            value,
            origin: Origin::Stated(line),
        }
    }

    pub fn is_stated_on(&self, line: usize) -> bool {
        self.origin == Origin::Stated(line)
    }

    pub fn fixed_by(program: &str, value: T) -> Self {
        Self {
            value,
            origin: Origin::Program(program.into()),
        }
    }
}

/// Something in the text that would change the tensor, and is not understood. It stands until the
/// user answers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    pub question: Question,
    pub message: String,
}

impl Doubt {
    /// Of a factor that is not understood. `offers` has the power of ten that it seems to have
    /// been.
    pub fn of_factor(words: &str, line: usize, offers: Vec<Factor>) -> Self {
        let cause = match offers[..] {
            [power] => format!(
                "seems to have lost a superscript: its factor may be {}",
                power.as_power()
            ),
            _ => "has a factor or a sign that is not understood".into(),
        };
        Self::about(words, line, Question::Factor(offers), &cause)
    }

    /// Quotes the words back.
    pub fn about(words: &str, line: usize, question: Question, cause: &str) -> Self {
        Self {
            question,
            message: format!("On line {line}, “{}” {cause}.", tidied(words)),
        }
    }
}

/// `None` where neither the text nor its program says.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conventions {
    pub kind: Option<Sourced<Kind>>,
    pub notation: Option<Sourced<Notation>>,
    pub order: Option<Sourced<Order>>,
    pub measure: Option<Sourced<Measure>>,
    /// Each multiplies every number, beyond the factor of the measure.
    pub factors: Vec<Sourced<BigRational>>,
    /// The line that gives the constants as forces per length, which those of a sheet are.
    pub sheet: Option<usize>,
    pub doubts: Vec<Doubt>,
}

impl Conventions {
    /// The lines that state something.
    pub fn lines(&self) -> Vec<usize> {
        let origins = [
            self.kind.as_ref().map(|kind| &kind.origin),
            self.notation.as_ref().map(|notation| &notation.origin),
            self.order.as_ref().map(|order| &order.origin),
            self.measure.as_ref().map(|measure| &measure.origin),
        ];
        let origins = origins
            .into_iter()
            .flatten()
            .chain(self.factors.iter().map(|factor| &factor.origin));
        origins
            .filter_map(|origin| {
                if let Origin::Stated(line) = origin {
                    Some(*line)
                } else {
                    None
                }
            })
            .collect()
    }

    /// Whether anything is said of the numbers' size.
    pub fn has_scale(&self) -> bool {
        self.measure.is_some()
            || self.sheet.is_some()
            || self
                .doubts
                .iter()
                .any(|doubt| doubt.question == Question::Unit)
    }
}
