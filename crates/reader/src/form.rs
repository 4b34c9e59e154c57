//! The input as the user typed it, and its checks. A link is this value written out.

use algebra::{content, over_common_denominator, power_of_ten};
use elasticity::fit::{Metric, Noise, Problem};
use elasticity::symmetry::Class;
use elasticity::tensor::voigt::{self, place, upper_triangle};
use elasticity::tensor::{Voigt, matrix};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::covariance::Covariance;
use super::errors::{Errors, Flaw};
use super::framing::{Framing, if_set, parse_direction};
use super::number::{self, MAX_DIGITS, quoted};
use super::{Role, Second, Unit, density};

/// W lies between 10^−this and 10^this: enough to weigh pascals against their reciprocal squares.
const MAX_WEIGHT_EXPONENT: i64 = 60;

/// In place of a weight: the one at which the two anisotropic parts count alike.
pub const BALANCED: &str = "balanced";

/// The upper triangle, by rows.
pub type Cells = [String; 21];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form {
    /// By [`Role`]. The Hill tensor and the weight count only for a pair.
    pub cells: [Cells; 2],
    pub pair: bool,
    pub weight: String,
    pub unit: Option<Unit>,
    pub title: String,
    pub class: Class,
    /// By [`Role`].
    pub errors: [Errors; 2],
    /// In kg/m³, as a decimal.
    pub density: Option<String>,
    /// On the relative distance, in percent. It is empty if none is set.
    pub tolerance: String,
    /// Which of equally near fits is shown, from 0.
    pub tie: usize,
    /// The direction along which properties are wanted, as typed. It is empty if none is set.
    pub along: String,
    pub metric: Metric,
    pub framing: Framing,
    /// The tensor that the Hooke tensor is to be compared with.
    pub second: Option<Second>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Cell(Role, usize),
    Matrix(Role),
    Weight,
    Class,
    Metric,
    Tolerance,
    Turn,
    Hold,
    Labels,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub place: Place,
    pub message: String,
}

pub fn joined(faults: Vec<Fault>) -> String {
    faults
        .into_iter()
        .map(|fault| fault.message)
        .collect::<Vec<_>>()
        .join(" ")
}

/// The value, or else a further fault.
fn sound<T>(value: Result<T, String>, place: Place, faults: &mut Vec<Fault>) -> Option<T> {
    value
        .map_err(|message| faults.push(Fault { place, message }))
        .ok()
}

pub fn cells_of(matrix: &Voigt<BigRational>) -> Cells {
    let mut cells = Cells::default();
    upper_triangle().for_each(|(i, j)| cells[place(i, j)] = number::write(&matrix[i][j]));
    cells
}

/// Why a matrix of well-formed numbers cannot be solved for, if it cannot.
pub fn refusal(matrix: &Voigt<BigRational>) -> Option<String> {
    let entries = || upper_triangle().map(|(i, j)| &matrix[i][j]);
    if entries().all(Zero::is_zero) {
        return Some("Every constant is 0, so there is nothing to fit.".into());
    }
    if let Some((i, j)) = upper_triangle().find(|&(i, j)| !number::in_range(&matrix[i][j])) {
        return Some(format!(
            "The entry in row {}, column {} {}.",
            i + 1,
            j + 1,
            number::NumberError::OutOfRange
        ));
    }
    let (numerators, _) = over_common_denominator(entries());
    let limit = power_of_ten(MAX_DIGITS as i64).to_integer();
    let too_long = |value: &BigRational| {
        value.numer().abs() >= limit || number::parse(&number::write(value)).is_err()
    };
    let largest = numerators.iter().map(Signed::abs).max()?;
    let spans_too_much = largest >= limit && largest / content(&numerators) >= limit;
    (spans_too_much
        || entries()
            .filter(|value| value.numer().bits() + value.denom().bits() > MAX_DIGITS as u64)
            .any(too_long))
    .then(|| {
        format!(
            "Over a common denominator the constants have more than {MAX_DIGITS} digits, which is \
             the limit. Round them."
        )
    })
}

pub fn is_balanced(weight: &str) -> bool {
    weight.trim().eq_ignore_ascii_case(BALANCED)
}

/// [`BALANCED`] is 1 until the tensors are known.
pub fn parse_weight(text: &str) -> Result<BigRational, String> {
    if is_balanced(text) {
        return Ok(power_of_ten(0));
    }
    match number::parse(text) {
        Err(number::NumberError::Empty) => Err("The weight W is empty.".into()),
        Err(error) => Err(format!("The weight W = {} {error}.", quoted(text))),
        Ok(weight) if !weight.is_positive() => Err(format!(
            "The weight W = {} must be greater than 0.",
            quoted(text)
        )),
        Ok(weight)
            if !(power_of_ten(-MAX_WEIGHT_EXPONENT)..=power_of_ten(MAX_WEIGHT_EXPONENT))
                .contains(&weight) =>
        {
            Err(format!(
                "The weight W = {} is past the limit: it must lie between \
                 1e-{MAX_WEIGHT_EXPONENT} and 1e{MAX_WEIGHT_EXPONENT}.",
                quoted(text)
            ))
        }
        Ok(weight) => Ok(weight),
    }
}

/// A percentage, with or without its sign, as a fraction.
pub fn parse_tolerance(text: &str) -> Result<BigRational, String> {
    let figure = text.trim().strip_suffix('%').unwrap_or(text);
    let refusal = |cause: &str| {
        format!(
            "The tolerance {} {cause}. Give it in percent, such as 1 or 0.5%.",
            quoted(text)
        )
    };
    match number::parse(figure.trim()) {
        Ok(percent) if percent.is_negative() => Err(refusal("is negative")),
        Ok(percent) => Ok(percent * power_of_ten(-2)),
        Err(number::NumberError::Empty) => Err(refusal("has no number")),
        Err(error) => Err(refusal(&error.to_string())),
    }
}

/// `None` unless it is a positive number.
pub fn parse_density(text: &str) -> Option<BigRational> {
    number::parse(text).ok().filter(Signed::is_positive)
}

impl Form {
    /// The direction, if one is set. A fault in it does not cost the fit.
    pub fn along(&self) -> Result<Option<[BigRational; 3]>, String> {
        if_set(&self.along, parse_direction)
    }

    /// From a number in kg/m³, or with its unit. If that is refused, the form has no density.
    pub fn set_density(&mut self, text: &str) -> Result<(), String> {
        self.density = None;
        let decimal = number::write(&density::parse(text)?);
        parse_density(&decimal).ok_or("The density is past the limit for a number.")?;
        self.density = Some(decimal);
        Ok(())
    }

    /// In kg/m³.
    pub fn density(&self) -> Option<BigRational> {
        parse_density(self.density.as_deref()?)
    }

    /// As a fraction, if one is set. A fault in it, at [`Place::Tolerance`], does not cost the fit.
    pub fn tolerance(&self) -> Result<Option<BigRational>, String> {
        if_set(&self.tolerance, parse_tolerance)
    }

    pub fn set(&mut self, role: Role, tensor: &Voigt<BigRational>, errors: Errors) {
        (self.cells[role as usize], self.errors[role as usize]) = (cells_of(tensor), errors);
    }

    /// The problem, or everything that is wrong.
    pub fn problem(&self) -> Result<Problem, Vec<Fault>> {
        let fault = |place| move |message| vec![Fault { place, message }];
        let problem = self
            .tensors()?
            .with_class(self.class)
            .map_err(fault(Place::Class))?;
        Ok(problem.with_labels(self.framing.labels().map_err(fault(Place::Labels))?))
    }

    /// The same, whatever the class and the labels of its axes.
    pub fn tensors(&self) -> Result<Problem, Vec<Fault>> {
        let mut faults = Vec::new();
        let hooke = self.matrix(Role::Hooke, &mut faults);
        let hill = self.pair.then(|| {
            let hill = self.matrix(Role::Hill, &mut faults);
            hill.zip(sound(
                parse_weight(&self.weight),
                Place::Weight,
                &mut faults,
            ))
        });
        let turn = sound(self.framing.turn(), Place::Turn, &mut faults).flatten();
        let hold = sound(self.framing.hold(), Place::Hold, &mut faults);
        let (Some(hooke), Some(hold), true) = (hooke, hold, faults.is_empty()) else {
            return Err(faults);
        };

        let turned = |tensor| match &turn {
            Some(turn) => turn.applied(&tensor),
            None => tensor,
        };
        let hill = hill.flatten().map(|(hill, weight)| (turned(hill), weight));
        let tensors = Problem::new(turned(hooke), hill).holding(hold);
        let tensors = if is_balanced(&self.weight) {
            tensors.balanced()
        } else {
            tensors
        };
        self.in_its_metric(tensors).map_err(|message| {
            vec![Fault {
                place: Place::Metric,
                message,
            }]
        })
    }

    fn in_its_metric(&self, tensors: Problem) -> Result<Problem, String> {
        let noise = match self.metric {
            Metric::Errors => self.noise(&tensors).map_err(|(_, flaw)| flaw.message)?,
            _ => None,
        };
        tensors.with_metric(self.metric, noise)
    }

    /// The errors of the form's `tensors`, if it has any. They are given in the frame of the cells,
    /// and turn with those. A flaw in them costs the error bars, but not the answer.
    pub fn noise(&self, tensors: &Problem) -> Result<Option<Noise>, (Role, Flaw)> {
        let turn = self
            .framing
            .turn()
            .ok()
            .flatten()
            .map(|turn| turn.in_floats());
        let mut noise = Noise::default();
        for (part, role) in (0..tensors.parts().len()).zip([Role::Hooke, Role::Hill]) {
            let errors = self.errors[role as usize].with_those_of(&self.cells[role as usize]);
            let unturned = turn.and_then(|_| self.matrix(role, &mut Vec::new()));
            let given = unturned.as_ref().unwrap_or(tensors.measured(part));
            let sources = if errors.has_covariance() {
                let read = Covariance::read(&errors.covariance, &errors.given);
                let sources = read.and_then(|read| read.sources(&errors.given, given, self.unit));
                sources.map(Some).map_err(|message| Flaw {
                    cells: Vec::new(),
                    message,
                })
            } else {
                errors.sources(given, role)
            };
            let mut sources = sources.map_err(|flaw| (role, flaw))?;
            noise.has_vanishing_percentage |= errors.has_vanishing_percentage(given);
            if let Some(turn) = &turn {
                sources
                    .iter_mut()
                    .flatten()
                    .for_each(|source| *source = voigt::turned(turn, source));
            }
            noise.tensors.push(sources);
        }
        Ok(noise.tensors.iter().any(Option::is_some).then_some(noise))
    }

    /// How the Hooke tensor's covariance is taken, if it has one that can be read.
    pub fn covariance_notice(&self) -> Option<String> {
        let errors = Some(&self.errors[0]).filter(|errors| errors.has_covariance())?;
        Some(
            Covariance::read(&errors.covariance, &errors.given)
                .ok()?
                .notice(&errors.given, self.unit),
        )
    }

    pub fn noise_or_notice(&self, tensors: &Problem, notices: &mut Vec<String>) -> Option<Noise> {
        notices.extend(self.covariance_notice());
        self.noise(tensors).unwrap_or_else(|(_, flaw)| {
            notices.push(format!("There are no error bars. {}", flaw.message));
            None
        })
    }

    fn matrix(&self, role: Role, faults: &mut Vec<Fault>) -> Option<Voigt<BigRational>> {
        let mut values = Vec::new();
        for (index, ((i, j), text)) in upper_triangle().zip(&self.cells[role as usize]).enumerate()
        {
            match number::parse(text) {
                Ok(value) => values.push(value),
                Err(error) => {
                    let shown = if text.trim().is_empty() {
                        String::new()
                    } else {
                        format!(" = {}", quoted(text))
                    };
                    faults.push(Fault {
                        place: Place::Cell(role, index),
                        message: format!("{}{shown} {error}.", role.entry(i, j)),
                    });
                }
            }
        }
        let matrix = (values.len() == 21).then(|| matrix(|i, j| values[place(i, j)].clone()))?;
        faults.extend(refusal(&matrix).map(|message| Fault {
            place: Place::Matrix(role),
            message,
        }));
        Some(matrix)
    }
}
