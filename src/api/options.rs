//! What goes in.

use algebra::{Ring, power_of_ten};
use elasticity::symmetry::Class;
use elasticity::tensor::voigt::upper_triangle;
use elasticity::tensor::{Voigt, matrix};
use num_rational::BigRational;
use num_traits::Signed;
use reader::errors::{self, Errors};
use reader::read::{self, Choices, read_with, sigma_block};
use reader::{Form, Role, number};

use super::error::{Error, ErrorKind};

/// A Voigt matrix: the order is 11 22 33 23 13 12, and an entry is the plain component of the
/// tensor. Each float is taken as the shortest decimal that gives it.
pub type Matrix = [[f64; 6]; 6];

/// Halves that differ by up to 10 to this power of the largest entry differ by rounding, and are
/// averaged.
const ROUNDING: i64 = -6;

/// A tensor, made from a [`Matrix`] or from text in any layout that the command reads.
#[derive(Clone, Debug, PartialEq)]
pub struct Tensor(Source);

#[derive(Clone, Debug, PartialEq)]
enum Source {
    Matrix(Box<Matrix>),
    Text(String),
}

impl From<Matrix> for Tensor {
    fn from(matrix: Matrix) -> Self {
        Self(Source::Matrix(matrix.into()))
    }
}

impl From<&str> for Tensor {
    fn from(text: &str) -> Self {
        Self(Source::Text(text.into()))
    }
}

/// The standard deviations of the constants, as those are given.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Sigma {
    /// The same for every constant.
    All(f64),
    /// This percentage of each constant.
    Percent(f64),
    /// One for each entry. Of two that mirror each other, the greater counts.
    Each(Box<Matrix>),
}

/// By default: the cubic class, one tensor, no errors but those of its text, and 6 digits.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Options {
    pub(crate) class: Class,
    /// Whether the class is to be chosen instead.
    pub(crate) is_auto: bool,
    /// In percent, or empty.
    pub(crate) tolerance: String,
    pub(crate) hill: Option<Tensor>,
    pub(crate) weight: String,
    /// By [`Role`].
    pub(crate) sigmas: [Option<Sigma>; 2],
    pub(crate) digits: usize,
    pub(crate) has_properties: bool,
    /// In kg/m³, or with its unit.
    pub(crate) density: Option<String>,
    /// Three numbers, or empty.
    pub(crate) along: String,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            class: Class::Cubic,
            is_auto: false,
            tolerance: String::new(),
            hill: None,
            weight: "1".into(),
            sigmas: [None, None],
            digits: 6,
            has_properties: false,
            density: None,
            along: String::new(),
        }
    }
}

/// The shortest decimal that gives a float.
fn written(value: f64) -> String {
    if (1e-5..1e16).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

impl Options {
    /// The class to fit. Every tensor is [`Class::Triclinic`], so that gives the input itself.
    pub fn class(self, class: Class) -> Self {
        Self {
            class,
            is_auto: false,
            ..self
        }
    }

    /// Fits the class that the input has within the tolerance: see [`Symmetry`](crate::Symmetry).
    ///
    /// ```
    /// use nearcube::{Class, Options};
    ///
    /// let titanium = "C11=162 C22=162 C33=181 C12=92 C13=69 C23=69 C44=47 C55=47 C66=35.2";
    /// let answer = nearcube::fit(titanium, &Options::default().auto_class().tolerance(0.5))?;
    /// assert_eq!(answer.best().class, Class::Hexagonal);
    /// # Ok::<(), nearcube::Error>(())
    /// ```
    pub fn auto_class(self) -> Self {
        Self {
            is_auto: true,
            ..self
        }
    }

    /// The tolerance on the relative distance, in percent, for [`auto_class`](Self::auto_class) and
    /// for a survey. With none, the error bars decide where they are known, and else it is 1%.
    pub fn tolerance(self, percent: f64) -> Self {
        Self {
            tolerance: written(percent),
            ..self
        }
    }

    /// A Hill tensor F, to be fitted with the same axes, in the norm √(‖E‖² + W·‖F‖²).
    pub fn hill(self, hill: impl Into<Tensor>) -> Self {
        Self {
            hill: Some(hill.into()),
            ..self
        }
    }

    /// W, which is 1 by default.
    pub fn weight(self, weight: f64) -> Self {
        Self {
            weight: written(weight),
            ..self
        }
    }

    /// The errors of the Hooke tensor.
    pub fn sigma(mut self, sigma: Sigma) -> Self {
        self.sigmas[0] = Some(sigma);
        self
    }

    /// The errors of the Hill tensor.
    pub fn hill_sigma(mut self, sigma: Sigma) -> Self {
        self.sigmas[1] = Some(sigma);
        self
    }

    /// The correct significant digits of the report and of the JSON, from 1 to 100.
    pub fn digits(self, digits: usize) -> Self {
        Self { digits, ..self }
    }

    /// Adds the [`Properties`](crate::Properties) of the input and of the fit to the answer, its
    /// texts and its certificate.
    ///
    /// ```
    /// use nearcube::Options;
    ///
    /// let options = Options::default().properties().density(8960.0).along([1.0, 1.0, 1.0]);
    /// let copper = nearcube::fit("C11 = 168 GPa, C12 = 121 GPa, C44 = 75 GPa", &options)?;
    /// let properties = copper.properties().unwrap();
    /// let [softest, stiffest] = properties.young.unwrap();
    /// assert_eq!((softest.value.round(), stiffest.value.round()), (67.0, 190.0));
    /// assert!(properties.along.unwrap().speeds.unwrap()[2] > 5.0);
    /// # Ok::<(), nearcube::Error>(())
    /// ```
    pub fn properties(self) -> Self {
        Self {
            has_properties: true,
            ..self
        }
    }

    /// The density in kg/m³, in place of a text's own. Speeds also need the unit of the constants,
    /// which only a text can give. A density that is not positive costs the speeds, with a notice.
    pub fn density(self, density: f64) -> Self {
        Self {
            density: Some(written(density)),
            ..self
        }
    }

    /// Asks for the [`properties`](Self::properties), and for those along a direction of any length
    /// too. A zero direction costs only the latter, with a notice.
    pub fn along(self, direction: [f64; 3]) -> Self {
        Self {
            along: direction.map(written).join(","),
            ..self.properties()
        }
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
            ..Form::default()
        };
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
            let remarks = match source {
                Source::Matrix(matrix) => fill_from_matrix(&mut form, role, matrix, sigma),
                Source::Text(text) => fill_from_text(&mut form, role, text, sigma),
            };
            let refused = |message| {
                Error::new(
                    ErrorKind::Tensor,
                    format!("{} tensor: {message}", role.name()),
                )
            };
            notices.extend(remarks.map_err(refused)?);
        }
        if let Some(density) = &self.density {
            notices.extend(form.set_density(density).err());
        }
        if self.sigmas.iter().any(Option::is_some) {
            form.noise(&form.tensors().map_err(Error::of_faults)?)
                .map_err(|(_, flaw)| of_option(&flaw.message))?;
        }
        Ok((form, notices))
    }
}

impl Sigma {
    /// That of one entry.
    fn written(&self, i: usize, j: usize) -> String {
        match self {
            Self::All(sigma) => written(*sigma),
            Self::Percent(share) => written(*share) + "%",
            Self::Each(sigmas) => written(sigmas[i][j].max(sigmas[j][i])),
        }
    }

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
) -> Result<Vec<String>, String> {
    let sigma = match sigma {
        None => None,
        Some(each @ Sigma::Each(_)) => {
            let rows = matrix::<_, 6>(|i, j| each.written(i, j)).map(|row| row.join(" "));
            Some(sigma_block(&rows.join("\n"), role, None).map_err(|refusal| refusal.message)?)
        }
        Some(all) => Some(read::Sigma::All(all.written(0, 0))),
    };
    read_with(text, role, Choices::default(), sigma.as_ref())
        .fill(form, role)
        .map_err(|refusal| refusal.message)
}

fn fill_from_matrix(
    form: &mut Form,
    role: Role,
    floats: &Matrix,
    sigma: Option<&Sigma>,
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
    form.set(role, &given, errors);
    Ok(notices)
}
