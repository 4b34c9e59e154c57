//! From tensors and options to the input as the page would hold it.

use algebra::{Ring, power_of_ten};
use elasticity::fit::MAX_DIGITS;
use elasticity::tensor::voigt::upper_triangle;
use elasticity::tensor::{Voigt, map, matrix};
use num_rational::BigRational;
use num_traits::Signed;
use reader::errors::{self, Errors};
use reader::read::{self, Choices, read_with, sigma_block};
use reader::{Form, Role, Second, Unit, number};

use super::error::{Error, ErrorKind};
use super::options::{Matrix, Options, Sigma, Source, Tensor, written};

/// Halves that differ by up to 10 to this power of the largest entry differ by rounding, and are
/// averaged.
const ROUNDING: i64 = -6;

impl Options {
    pub(super) fn check_digits(&self) -> Result<(), Error> {
        let digits = self.digits;
        if (1..=MAX_DIGITS).contains(&digits) {
            return Ok(());
        }
        let message = format!("{digits} digits were asked for; 1 to {MAX_DIGITS} can be given.");
        Err(Error::new(ErrorKind::Option, message))
    }

    /// The input as the page would hold it, and the remarks on its reading.
    pub(crate) fn form(&self, hooke: &Tensor) -> Result<(Form, Vec<String>), Error> {
        let of_option = |message: &str| Error::new(ErrorKind::Option, message.into());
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
        let named = |name: &String| {
            Unit::named(name).ok_or_else(|| {
                of_option(&format!(
                    "{} is not a unit of stress, such as GPa.",
                    number::quoted(name)
                ))
            })
        };
        let unit = self.unit.as_ref().map(named).transpose()?;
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
            let unit = unit.filter(|_| role == Role::Hooke);
            let remarks = match source {
                Source::Matrix(matrix) => fill_from_matrix(&mut form, role, matrix, sigma, unit),
                Source::Text(text) => fill_from_text(&mut form, role, text, sigma, unit),
            };
            let refused = |message| {
                Error::new(
                    ErrorKind::Tensor,
                    format!("{} tensor: {message}", role.name()),
                )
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
                ..Self::default()
            };
            let of_second = |message: String| format!("To compare with: {message}");
            let refused = |message| Error::new(ErrorKind::Tensor, of_second(message));
            let (own, remarks) = options
                .form(second)
                .map_err(|error| refused(error.to_string()))?;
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
    unit: Option<Unit>,
) -> Result<Vec<String>, String> {
    let sigma = match sigma {
        None => None,
        Some(each @ Sigma::Each(_)) => {
            let rows = matrix::<_, 6>(|i, j| each.written(i, j)).map(|row| row.join(" "));
            Some(sigma_block(&rows.join("\n"), role, None).map_err(|refusal| refusal.message)?)
        }
        Some(all) => Some(read::Sigma::All(all.written(0, 0))),
    };
    let choices = Choices {
        unit: unit.map(Some),
        ..Choices::default()
    };
    read_with(text, role, choices, sigma.as_ref())
        .fill(form, role)
        .map_err(|refusal| refusal.message)
}

fn fill_from_matrix(
    form: &mut Form,
    role: Role,
    floats: &Matrix,
    sigma: Option<&Sigma>,
    unit: Option<Unit>,
) -> Result<Vec<String>, String> {
    let named = |i: usize, j: usize| format!("{} = {}", role.entry(i, j), written(floats[i][j]));
    let mut given = Voigt::<BigRational>::default();
    for (i, j) in (0..36).map(|n| (n / 6, n % 6)) {
        given[i][j] = number::parse(&written(floats[i][j]))
            .map_err(|error| format!("{} {error}.", named(i, j)))?;
    }

    let unequal: Vec<(usize, usize)> = upper_triangle()
        .filter(|&(i, j)| given[i][j] != given[j][i])
        .collect();
    let mut notices = Vec::new();
    if let Some(&(i, j)) = unequal
        .iter()
        .max_by_key(|&&(i, j)| (&given[i][j] - &given[j][i]).abs())
    {
        let largest = given
            .iter()
            .flatten()
            .map(Signed::abs)
            .max()
            .unwrap_or_default();
        if (&given[i][j] - &given[j][i]).abs() > largest * power_of_ten(ROUNDING) {
            let pair = format!("{} but {}", named(i, j), named(j, i));
            return Err(format!(
                "{pair}. The matrix must be symmetric: correct one, or average it with its \
                 transpose."
            ));
        }
        notices.push(format!(
            "The {} matrix is symmetric only up to rounding, and was averaged with its transpose.",
            role.name()
        ));
        given = matrix(|i, j| (&given[i][j] + &given[j][i]) / BigRational::int(2));
    }

    let mut errors = Errors::default();
    if let Some(sigma) = sigma {
        errors.cells = upper_triangle().map(|(i, j)| sigma.written(i, j)).collect();
    }
    if let Some(unit) = unit {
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
    Ok(notices)
}
