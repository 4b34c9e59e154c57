//! The numbers of a candidate, not yet interpreted.

use elasticity::tensor::Voigt;
use num_rational::BigRational;

use crate::choices::{HillForm, Refusal, Triangle};
use crate::names::Modulus;
use crate::text::factor::Factor;
use crate::text::measure::{self, Meaning, Measure};
use crate::text::number::{self, quoted};
use crate::text::tokens::flattened_power;
use crate::text::{expression, head, tidied};

/// A number's text, and the words that name its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub text: String,
    pub line: usize,
    /// Within the line: “row 2, column 3”, “C11”.
    pub place: String,
    /// The 10² that a `× 102` after it seems to have been. It is no part of its value.
    pub lost_power: Option<Factor>,
    /// The unit that is written with it.
    pub unit: Option<Box<Meaning>>,
    /// The uncertainty that a column of its own gives.
    pub error: Option<Box<ErrorCell>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ErrorCell {
    pub text: String,
    /// Of its column. It may give a unit, or say that these are percentages or multiples of σ.
    pub head: String,
}

impl Entry {
    pub fn new(text: &str, line: usize, place: impl Into<String>) -> Self {
        let (mantissa, after) = text.split_at(number::length(text).unwrap_or(0));
        let (text, lost_power) = match flattened_power(after) {
            Some((power, "")) if !mantissa.is_empty() => (mantissa, Some(power)),
            _ => (text, None),
        };
        Self {
            lost_power,
            text: head(text, 2 * number::MAX_DIGITS + 200).into(),
            line,
            place: place.into(),
            unit: None,
            error: None,
        }
    }

    /// With the unit as it is written after the number.
    pub fn in_unit(self, unit: &str) -> Self {
        Self {
            unit: measure::suffix(unit, Measure::reciprocal).map(|(meaning, _)| meaning.into()),
            ..self
        }
    }

    pub fn set_error(&mut self, text: &str, head: &str) {
        self.error = Some(
            ErrorCell {
                text: text.trim_start_matches(['±', ' ']).into(),
                head: tidied(head),
            }
            .into(),
        );
    }

    /// An empty entry stays empty.
    pub fn negate(&mut self) {
        self.text = match self.text.strip_prefix('-') {
            _ if self.text.is_empty() => return,
            _ if !self.is_product() => format!("-({})", self.text),
            Some(size) => size.into(),
            None => format!("-{}", self.text.trim_start_matches('+')),
        };
    }

    /// The start of a message about it.
    pub fn location(&self) -> String {
        format!("On line {}, {}", self.line, self.place)
    }

    pub fn value(&self) -> Result<BigRational, String> {
        let shown = if self.text.is_empty() {
            String::new()
        } else {
            format!(": {}", quoted(&self.text))
        };
        number::parse(&self.text).or_else(|error| {
            self.product()
                .ok_or(format!("{}{shown} {error}.", self.location()))
        })
    }

    /// Of one number or more: `243*1e9`.
    fn is_product(&self) -> bool {
        self.text.split('*').all(number::is_number)
    }

    fn product(&self) -> Option<BigRational> {
        self.is_product()
            .then(|| expression::constant(&self.text))?
    }

    /// For telling one kind of table from another. No result is computed from it.
    pub fn estimate(&self) -> Option<f64> {
        self.text.split('*').map(number::estimate).product()
    }

    /// An estimate of the greatest magnitude among those that are numbers, or 0.
    pub fn largest<'a>(entries: impl IntoIterator<Item = &'a Self>) -> f64 {
        entries
            .into_iter()
            .filter_map(Self::estimate)
            .map(f64::abs)
            .fold(0.0, f64::max)
    }

    /// As it is written, whatever the head of its column says.
    pub fn uncertainty(&self) -> Option<BigRational> {
        match &self.error {
            Some(error) => number::deviation(&error.text, &self.value().ok()?).ok(),
            None => number::uncertainty(&self.text),
        }
    }
}

/// An entry with its row and column, counted from 0.
pub type Placed = (usize, usize, Entry);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// A full matrix or a triangle. What is left out of both halves is 0.
    Matrix(Vec<Placed>),
    /// Constants of which symmetry may have to give the rest. With four indices they are components
    /// of the tensor.
    Named {
        entries: Vec<Placed>,
        four_indices: bool,
    },
    /// 21 numbers in an order that the text does not give.
    List(Vec<Entry>),
    Engineering(Vec<(Modulus, Entry)>),
    Hill(Vec<Entry>, Option<HillForm>),
    /// Numbers that make no tensor, and why.
    Unreadable(Refusal),
}

/// How much the numbers themselves look like a tensor, from the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Soundness {
    Unreadable,
    /// Not symmetric, or with a diagonal that is not positive.
    Doubtful,
    /// Nothing can be told before a question is answered.
    Open,
    Sound,
}

/// Whether constants at these places could settle a tensor that is not isotropic.
pub fn is_enough(places: impl Iterator<Item = (usize, usize)> + Clone) -> bool {
    let has_normal = places.clone().any(|(i, j)| i == j && i < 3);
    let has_shear = places.clone().any(|(i, j)| i == j && i >= 3);
    let has_coupling = places.into_iter().any(|(i, j)| i != j && i.max(j) < 3);
    has_normal && has_shear && has_coupling
}

impl Content {
    pub fn unreadable(message: String) -> Self {
        Self::Unreadable(message.into())
    }

    pub fn at_places(
        places: impl IntoIterator<Item = (usize, usize)>,
        entries: impl IntoIterator<Item = Entry>,
    ) -> Self {
        Self::Matrix(
            places
                .into_iter()
                .zip(entries)
                .map(|((i, j), entry)| (i, j, entry))
                .collect(),
        )
    }

    /// 36 entries, row by row.
    pub fn square(entries: impl IntoIterator<Item = Entry>) -> Self {
        Self::at_places((0..36).map(|n| (n / 6, n % 6)), entries)
    }

    /// 21 entries, row by row.
    pub fn triangle(triangle: Triangle, entries: impl IntoIterator<Item = Entry>) -> Self {
        Self::at_places(triangle.places(), entries)
    }

    /// The 81 components C_ijkl, with the last index running fastest.
    pub fn components(entries: impl IntoIterator<Item = Entry>) -> Self {
        let index = |pair: usize| elasticity::tensor::voigt::index(pair / 3, pair % 3);
        let entries = (0..81)
            .zip(entries)
            .map(|(n, entry)| (index(n / 9), index(n % 9), entry));
        Self::Named {
            entries: entries.collect(),
            four_indices: true,
        }
    }

    pub fn engineering(moduli: &[Modulus], entries: impl IntoIterator<Item = Entry>) -> Self {
        Self::Engineering(moduli.iter().copied().zip(entries).collect())
    }

    pub fn entries(&self) -> Vec<&Entry> {
        match self {
            Self::Matrix(entries) | Self::Named { entries, .. } => {
                entries.iter().map(|placed| &placed.2).collect()
            }
            Self::List(entries) | Self::Hill(entries, _) => entries.iter().collect(),
            Self::Engineering(entries) => entries.iter().map(|pair| &pair.1).collect(),
            Self::Unreadable(_) => Vec::new(),
        }
    }

    pub fn soundness(&self) -> Soundness {
        match self {
            Self::Unreadable(_) => Soundness::Unreadable,
            _ if self
                .entries()
                .iter()
                .any(|entry| entry.estimate().is_none()) =>
            {
                Soundness::Unreadable
            }
            Self::Matrix(entries) | Self::Named { entries, .. } if !is_plausible(entries) => {
                Soundness::Doubtful
            }
            Self::List(_) | Self::Hill(_, None) => Soundness::Open,
            _ => Soundness::Sound,
        }
    }

    /// Whether it has both halves of a matrix, and they agree: no accident makes other numbers do
    /// that.
    pub fn is_mirrored(&self) -> bool {
        let (Self::Matrix(entries) | Self::Named { entries, .. }) = self else {
            return false;
        };
        let is_filled = |place: (usize, usize)| {
            entries.iter().any(|(i, j, entry)| {
                (*i, *j) == place && entry.estimate().is_some_and(|value| value != 0.0)
            })
        };
        let is_constant = entries
            .iter()
            .all(|placed| placed.2.text == entries[0].2.text);
        is_filled((0, 1))
            && is_filled((1, 0))
            && !is_constant
            && self.soundness() == Soundness::Sound
    }
}

/// Whether the diagonal is positive, and the halves agree to 1% of the largest entry unless one is
/// left as zeros.
fn is_plausible(entries: &[Placed]) -> bool {
    let mut values: Voigt<Option<f64>> = Voigt::default();
    for (i, j, entry) in entries {
        values[*i][*j] = entry.estimate();
    }
    let largest = values
        .iter()
        .flatten()
        .flatten()
        .fold(0.0, |largest: f64, value| largest.max(value.abs()));
    let pairs = || {
        (0..6)
            .flat_map(|i| (0..i).map(move |j| values[i][j].zip(values[j][i])))
            .flatten()
    };
    let halves_agree = pairs().all(|(lower, upper)| (lower - upper).abs() <= largest / 100.0);
    let one_is_zero = pairs().all(|pair| pair.0 == 0.0) || pairs().all(|pair| pair.1 == 0.0);
    (0..6).all(|i| values[i][i].is_none_or(|value| value > 0.0)) && (halves_agree || one_is_zero)
}
