//! From tensors and options to the input as the page would hold it.

use elasticity::fit::MAX_DIGITS;
use elasticity::tensor::voigt::upper_triangle;
use elasticity::tensor::{Voigt, map, matrix};
use num_rational::BigRational;
use reader::errors::{self, Errors};
use reader::read::{self, Choice, Choices, Notation, Order, Refusal, read_with, sigma_block};
use reader::{Form, Role, Second, Unit, number};

use super::error::{Error, ErrorKind};
use super::options::{Matrix, Options, Sigma, Source, Tensor, written};
use super::reading::{Given, with_remedy, without_remedy_of_input};

fn of_option(message: &str) -> Error {
    Error::new(ErrorKind::Option, message.into())
}

fn given(tensor: Option<&Tensor>) -> Given {
    match tensor {
        None => Given::Absent,
        Some(Tensor(Source::Matrix(_))) => Given::Matrix,
        Some(Tensor(Source::Text(_))) => Given::Text,
    }
}

impl Options {
    pub(super) fn check_digits(&self) -> Result<(), Error> {
        let digits = self.digits;
        if (1..=MAX_DIGITS).contains(&digits) {
            return Ok(());
        }
        let message = format!("{digits} digits were asked for; 1 to {MAX_DIGITS} can be given.");
        Err(Error::new(ErrorKind::Option, message))
    }

    /// How each tensor is to be read, by [`Role`].
    pub(crate) fn choices(&self, hooke: &Tensor) -> Result<[Choices; 2], Error> {
        let tensors = [Some(hooke), self.hill.as_ref(), self.second.as_ref()].map(given);
        let mut choices = self
            .flags
            .choices(tensors)
            .map_err(|message| of_option(&message))?;
        let own = &mut choices[Role::Hooke as usize];
        if let Some(name) = &self.unit {
            own.unit = Some(Choice::named(name).ok_or_else(|| {
                let name = number::quoted(name);
                of_option(&format!("{name} is not a unit of stress, such as GPa."))
            })?);
        }
        let is_converted = own.factor.is_some()
            || own.order.is_some_and(|order| order != Order::VOIGT)
            || own.notation.is_some_and(|own| own != Notation::Voigt);
        if is_converted && self.covariance.is_some() && tensors[0] == Given::Matrix {
            return Err(of_option(
                "A covariance does not follow the order, the notation or the factor of a matrix. \
                 Give both in Voigt's order and notation, with no factor.",
            ));
        }
        Ok(choices)
    }

    /// The input as the page would hold it, and the remarks on its reading.
    pub(crate) fn form(&self, hooke: &Tensor) -> Result<(Form, Vec<String>), Error> {
        if self.hill.is_none()
            && (self.sigmas[1].is_some() || number::parse(&self.weight) != number::parse("1"))
        {
            return Err(of_option(
                "A weight or a σ is given for the Hill tensor, but no Hill tensor.",
            ));
        }
        let mut form = Form {
            pair: self.hill.is_some(),
            weight: self.weight.clone(),
            class: self.class,
            tolerance: self.tolerance.clone(),
            along: self.along.clone(),
            framing: self.framing.clone(),
            metric: self.metric,
            ..Form::default()
        };
        let choices = self.choices(hooke)?;
        let unit = choices[Role::Hooke as usize].unit.flatten();
        let mut notices = Vec::new();
        for (Tensor(source), role) in [hooke]
            .into_iter()
            .chain(&self.hill)
            .zip([Role::Hooke, Role::Hill])
        {
            let sigma = self.sigmas[role as usize].as_ref();
            sigma
                .map_or(Ok(()), Sigma::check)
                .map_err(|message| of_option(&message))?;
            let choices = choices[role as usize];
            let remarks = match source {
                Source::Matrix(matrix) => fill_from_matrix(&mut form, role, matrix, sigma, choices),
                Source::Text(text) => fill_from_text(&mut form, role, text, sigma, choices),
            };
            let refused = |refusal| {
                let message = format!("{} tensor: {}", role.name(), with_remedy(refusal, role));
                Error::new(ErrorKind::Tensor, message)
            };
            notices.extend(remarks.map_err(refused)?);
        }
        if let Some(covariance) = &self.covariance {
            if self.sigmas[0].is_some() || covariance.trim().is_empty() {
                return Err(of_option(
                    "A covariance takes the place of σ, and is not empty.",
                ));
            }
            form.errors[0].covariance =
                format!("{covariance} {}", unit.map_or("", |unit| unit.name));
        }
        if let Some(second) = &self.second {
            // An array is in the unit that was named for the input, and a text in its own.
            let is_array = matches!(second.0, Source::Matrix(_));
            let options = Self {
                unit: self.unit.clone().filter(|_| is_array),
                flags: self.flags.of_second(given(Some(second))),
                ..Self::default()
            };
            let of_second = |message: String| format!("To compare with: {message}");
            let refused = |message| Error::new(ErrorKind::Tensor, of_second(message));
            let (own, remarks) = options
                .form(second)
                .map_err(|error| refused(without_remedy_of_input(&error.to_string())))?;
            form.second = Some(Second::of(&own).map_err(refused)?);
            notices.extend(remarks.into_iter().map(of_second));
        }
        if let Some(density) = &self.density {
            notices.extend(form.set_density(density).err());
        }
        if self.sigmas.iter().any(Option::is_some) || self.covariance.is_some() {
            form.noise(&form.tensors().map_err(Error::of_faults)?)
                .map_err(|(_, flaw)| of_option(&flaw.message))?;
        }
        Ok((form, notices))
    }
}

impl Sigma {
    fn check(&self) -> Result<(), String> {
        let Self::Each(sigmas) = self else {
            return errors::check(&self.written(0, 0), "σ");
        };
        let check = |n: usize| {
            let name = format!("σ in row {}, column {}", n / 6 + 1, n % 6 + 1);
            errors::check(&written(sigmas[n / 6][n % 6]), &name)
        };
        (0..36).try_for_each(check)
    }
}

fn fill_from_text(
    form: &mut Form,
    role: Role,
    text: &str,
    sigma: Option<&Sigma>,
    choices: Choices,
) -> Result<Vec<String>, Refusal> {
    let sigma = match sigma {
        None => None,
        Some(each @ Sigma::Each(_)) => {
            let rows = as_text(&matrix(|i, j| each.written(i, j)));
            Some(sigma_block(&rows, role, None)?)
        }
        Some(all) => Some(read::Sigma::All(all.written(0, 0))),
    };
    read_with(text, role, choices, sigma.as_ref()).fill(form, role)
}

fn as_text(cells: &Voigt<String>) -> String {
    cells.each_ref().map(|row| row.join(" ")).join("\n")
}

/// Whether the reader would have nothing to convert but a unit, and nothing to ask.
fn is_plain(floats: &Matrix, choices: Choices) -> bool {
    let plain = Choices {
        unit: choices.unit,
        symmetrise: choices.symmetrise,
        ..Choices::default()
    };
    let may_be_compliance = floats[0][1] < 0.0 && floats[0][2] < 0.0 && floats[1][2] < 0.0;
    choices == plain && !may_be_compliance && *floats == matrix(|i, j| floats[j][i])
}

/// A matrix that is not plain is read as the text of its numbers, so that the rules are the
/// command's.
fn fill_from_matrix(
    form: &mut Form,
    role: Role,
    floats: &Matrix,
    sigma: Option<&Sigma>,
    choices: Choices,
) -> Result<Vec<String>, Refusal> {
    let cells = map(floats, |&entry| written(entry));
    let mut given = Voigt::<BigRational>::default();
    for (i, j) in (0..36).map(|n| (n / 6, n % 6)) {
        given[i][j] = number::parse(&cells[i][j])
            .map_err(|error| format!("{} = {} {error}.", role.entry(i, j), cells[i][j]))?;
    }
    if !is_plain(floats, choices) {
        // These are meant for a text beside this matrix.
        let choices = Choices {
            comma: None,
            triangle: None,
            ..choices
        };
        return fill_from_text(form, role, &as_text(&cells), sigma, choices);
    }

    let mut errors = Errors::default();
    if let Some(sigma) = sigma {
        errors.cells = upper_triangle().map(|(i, j)| sigma.written(i, j)).collect();
    }
    if let Some(unit) = choices.unit.flatten() {
        given = map(&given, |entry| entry * unit.in_gpa());
        for cell in &mut errors.cells {
            // A percentage is no number, and stays as it is.
            if let Ok(sigma) = number::parse(cell) {
                *cell = number::write(&(sigma * unit.in_gpa()));
            }
        }
        form.unit = Some(Unit::GPA);
    }
    form.set(role, &given, errors);
    Ok(Vec::new())
}
