//! The standard deviations of a tensor's given constants, as they were typed, and their checks.

use elasticity::fit::Sources;
use elasticity::tensor::{Voigt, map};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use serde::{Deserialize, Serialize};

use super::choices::Role;
use super::given::{Constant, Derivative, Given};
use super::text::number::{self, NumberError, quoted};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Errors {
    pub given: Given,
    /// For each given constant: a number, a percentage of it or of the largest, or nothing.
    pub cells: Vec<String>,
    /// Their covariance matrix, as typed. Unless it is blank, it takes the place of the cells.
    pub covariance: String,
}

impl Default for Errors {
    fn default() -> Self {
        Self::none(Given::default())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    /// The cells that it is about.
    pub cells: Vec<usize>,
    pub message: String,
}

/// Why a text is no standard deviation, if it is none. `name` opens the sentence.
pub fn check(text: &str, name: &str) -> Result<(), String> {
    match number::deviation(
        of_largest(text).unwrap_or(text),
        &BigRational::from_integer(1.into()),
    ) {
        Err(NumberError::Empty) => Err(format!("{name} is empty.")),
        Err(error) => Err(format!("{name} = {} {error}.", quoted(text))),
        Ok(sigma) if sigma.is_negative() => Err(format!(
            "{name} = {} is negative. A standard deviation is positive, or 0 for an exact \
             constant.",
            quoted(text)
        )),
        Ok(_) => Ok(()),
    }
}

/// What follows a percentage that is of the largest constant.
pub const OF_LARGEST: &str = " of max";

/// The percentage, if the text says that it is of the largest constant: `5% of max`, `5%max`.
pub(crate) fn of_largest(text: &str) -> Option<&str> {
    let (percentage, rest) = text.split_at(text.find('%')? + 1);
    let words: String = rest.split_whitespace().collect();
    let is_said = ["ofmax", "max", "oflargest", "ofthelargest"]
        .iter()
        .any(|said| said.eq_ignore_ascii_case(&words));
    is_said.then_some(percentage)
}

pub fn is_percentage(text: &str) -> bool {
    text.trim_end().ends_with('%') || of_largest(text).is_some()
}

/// The size of the largest constant of the same kind as this one.
fn largest_like(own: Constant, constants: &[Constant], derivatives: &[Derivative]) -> f64 {
    let alike = constants
        .iter()
        .zip(derivatives)
        .filter(|(other, _)| other.is_poisson_ratio() == own.is_poisson_ratio());
    alike
        .map(|(_, derivative)| derivative.value.abs())
        .fold(0.0, f64::max)
}

impl Errors {
    pub fn none(given: Given) -> Self {
        Self {
            cells: vec![String::new(); given.constants.len()],
            given,
            covariance: String::new(),
        }
    }

    pub fn has_covariance(&self) -> bool {
        !self.covariance.trim().is_empty()
    }

    pub fn is_empty(&self) -> bool {
        !self.has_covariance() && self.cells.iter().all(|cell| cell.trim().is_empty())
    }

    /// The text that every cell holds, if there is one.
    pub fn common(&self) -> Option<&str> {
        self.cells
            .first()
            .filter(|first| self.cells.iter().all(|cell| cell == *first))
            .map(String::as_str)
    }

    /// The text that was given for all, if any.
    pub fn shared_text(&self) -> &str {
        let mut cells = self
            .given
            .constants
            .iter()
            .zip(&self.cells)
            .filter(|pair| !pair.0.is_poisson_ratio());
        let first = cells.next().map_or("", |pair| pair.1);
        if cells.all(|pair| pair.1 == first) {
            first
        } else {
            ""
        }
    }

    pub fn set(&mut self, index: usize, text: String) {
        if let Some(cell) = self.cells.get_mut(index) {
            *cell = text;
        }
    }

    /// One number or percentage for all. A Poisson's ratio has another scale, and takes only a
    /// percentage.
    pub fn fill(&mut self, text: &str) {
        self.covariance.clear();
        let suits = |constant: &Constant| {
            !constant.is_poisson_ratio() || is_percentage(text) || text.is_empty()
        };
        for (_, cell) in self
            .given
            .constants
            .iter()
            .zip(&mut self.cells)
            .filter(|pair| suits(pair.0))
        {
            *cell = text.into();
        }
    }

    /// An error that is typed with its entry, as in `243(2)`, takes the place of that entry's σ.
    pub fn with_those_of(&self, entries: &[String; 21]) -> Self {
        let mut errors = self.clone();
        for (constant, cell) in self.given.constants.iter().zip(&mut errors.cells) {
            if let Constant::Entry(..) = constant
                && let Some(sigma) = number::uncertainty(&entries[constant.place()])
            {
                *cell = number::write(&sigma);
            }
        }
        errors
    }

    /// Whether some σ is a percentage of a constant that is all but 0 beside the others.
    pub fn has_vanishing_percentage(&self, tensor: &Voigt<BigRational>) -> bool {
        const SLIGHT: f64 = 0.01;
        let is_of_itself = |cell: &String| cell.trim_end().ends_with('%');
        let has_any = !self.has_covariance() && self.cells.iter().any(is_of_itself);
        let derivatives = has_any
            .then(|| self.given.derivatives(tensor))
            .flatten()
            .unwrap_or_default();
        let constants = &self.given.constants;
        derivatives
            .iter()
            .zip(constants)
            .zip(&self.cells)
            .any(|((derivative, &constant), cell)| {
                let limit = SLIGHT * largest_like(constant, constants, &derivatives);
                is_of_itself(cell) && derivative.value != 0.0 && derivative.value.abs() < limit
            })
    }

    /// Those of the cells, whatever the covariance.
    ///
    /// `None` if no σ is given. A constant that is 0, and has none, is exact.
    pub fn sources(
        &self,
        tensor: &Voigt<BigRational>,
        role: Role,
    ) -> Result<Option<Sources>, Flaw> {
        if self.cells.iter().all(|cell| cell.trim().is_empty()) {
            return Ok(None);
        }
        let name = |index: usize| self.given.constants[index].name(role);
        let names = |indices: &[usize]| {
            indices
                .iter()
                .map(|&index| name(index))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let (typed, empty): (Vec<usize>, Vec<usize>) =
            (0..self.cells.len()).partition(|&index| !self.cells[index].trim().is_empty());
        for &index in &typed {
            check(&self.cells[index], &format!("σ of {}", name(index))).map_err(|message| {
                Flaw {
                    cells: vec![index],
                    message,
                }
            })?;
        }

        let Some(derivatives) = self.given.derivatives(tensor) else {
            let message = format!(
                "The σ are those of {}, which no longer give this tensor.",
                names(&typed)
            );
            return Err(Flaw {
                cells: Vec::new(),
                message,
            });
        };
        let missing: Vec<usize> = empty
            .into_iter()
            .filter(|&index| derivatives[index].value != 0.0)
            .collect();
        if !missing.is_empty() {
            let message = format!(
                "σ is given for some constants, but not for {}. Give it for all, with 0 for an \
                 exact one.",
                names(&missing)
            );
            return Err(Flaw {
                cells: missing,
                message,
            });
        }

        let source = |&index: &usize| {
            let Derivative { value, change } = &derivatives[index];
            let (text, whole) = match of_largest(&self.cells[index]) {
                Some(percentage) => (
                    percentage,
                    largest_like(
                        self.given.constants[index],
                        &self.given.constants,
                        &derivatives,
                    ),
                ),
                None => (self.cells[index].as_str(), *value),
            };
            let sigma =
                number::deviation(text, &BigRational::from_float(whole).unwrap_or_default())
                    .ok()
                    .and_then(|sigma| sigma.to_f64());
            map(change, |entry| entry * sigma.unwrap_or_default())
        };
        Ok(Some(typed.iter().map(source).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_typed_with_its_entry_outranks_the_one_for_all() {
        let mut errors = Errors::default();
        errors.fill("2");
        for typed in [
            "243 ± 50",
            "243+/-50",
            "243 +/− 50",
            "243 (+/- 50)",
            "243(50)",
        ] {
            let mut entries = [(); 21].map(|()| "1".to_owned());
            entries[0] = typed.into();
            assert_eq!(number::parse(typed), number::parse("243"), "{typed}");
            assert_eq!(
                errors.with_those_of(&entries).cells[..2],
                ["50", "2"],
                "{typed}"
            );
        }
    }
}
