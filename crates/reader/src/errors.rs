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
    /// For each given constant: a number, a percentage, or nothing.
    pub cells: Vec<String>,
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
    match number::deviation(text, &BigRational::from_integer(1.into())) {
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

pub fn is_percentage(text: &str) -> bool {
    text.trim_end().ends_with('%')
}

impl Errors {
    pub fn none(given: Given) -> Self {
        Self {
            cells: vec![String::new(); given.constants.len()],
            given,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.iter().all(|cell| cell.trim().is_empty())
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

    /// `None` if no σ is given. A constant that is 0, and has none, is exact.
    pub fn sources(
        &self,
        tensor: &Voigt<BigRational>,
        role: Role,
    ) -> Result<Option<Sources>, Flaw> {
        if self.is_empty() {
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
            let value = BigRational::from_float(*value).unwrap_or_default();
            let sigma = number::deviation(&self.cells[index], &value)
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
