//! The answer of the exact route.

use std::fmt;

use algebra::Decimal;
use elasticity::fit::{self, Certificate, Nature};
use reader::Form;

use super::error::{Error, ErrorKind};
use super::figures::{Comparison, Fit, Sheet};
use super::properties::Properties;
use super::symmetry::{Symmetry, choose_class};
use crate::report::properties::PropertyReport;
use crate::report::{self, Report, pictures};

/// What kind of answer it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// The nearest tensor is isotropic, and has no axes.
    Isotropic,
    /// The input has the symmetry, so the distance is 0.
    AlreadySymmetric,
    /// One tensor is nearer than every other.
    Unique,
    /// Finitely many are exactly as near.
    Tie,
    /// Infinitely many are, of which one is given.
    Continuum,
    /// The minimum is flat, and whether other tensors are as near is undecided.
    Undecided,
}

/// A solved problem. It displays as the command's report. Of equally near tensors, the methods give
/// the first.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) report: Report,
    certificate: Certificate,
    notices: Vec<String>,
}

impl Answer {
    /// `notices` are those of the reading.
    pub(crate) fn of(form: &Form, digits: usize, mut notices: Vec<String>) -> Result<Self, Error> {
        let problem = form.problem().map_err(Error::of_faults)?;

        let (solution, certificate) =
            fit::solve(&problem, digits, &mut |_| ()).map_err(Error::of_solver)?;
        notices.extend(form.framing.notice());
        let noise = form.noise_or_notice(&problem, &mut notices);
        let mut report = Report::new(problem, solution);
        report.label(form);
        report.set_noise(noise.as_ref());
        if let Some(second) = &form.second {
            let refused = |message| Error::new(ErrorKind::Tensor, message);
            let tensors = [
                report.problem.measured(0),
                &second.tensor(form.unit).map_err(refused)?,
            ];
            let comparison =
                fit::Comparison::new(tensors[0], tensors[1], digits).map_err(Error::of_solver)?;
            report.comparison = Some(comparison.into());
            notices.extend(second.assumption(form.unit));
        }
        if !report.put_first(form.tie) {
            notices.push(format!(
                "The link asks for answer {} of a tie, but the last is answer {}. The first is \
                 given.",
                form.tie.saturating_add(1),
                report.fits.len()
            ));
        }
        Ok(Self {
            report,
            certificate,
            notices,
        })
    }

    /// The same, in the class that the form has within its tolerance.
    pub(crate) fn of_its_symmetry(
        mut form: Form,
        digits: usize,
        notices: Vec<String>,
    ) -> Result<Self, Error> {
        let named = choose_class(&mut form)?;
        let mut answer = Self::of(&form, digits, notices)?;
        answer.report.symmetry = Some(named.at(&answer.report.best().relative_distance));
        Ok(answer)
    }

    /// `form` is the one that was solved.
    pub(crate) fn add_properties(&mut self, form: &Form) {
        let report = &mut self.report;
        let input = report.problem.measured(0);
        let properties = PropertyReport::new(input, report.best(), report.digits, form);
        self.notices.extend(properties.notices());
        report.properties = Some(properties.into());
    }

    /// What the fit does, after [`Options::properties`](crate::Options::properties). It is taken as
    /// its normal form, with the constants rounded as in [`to_json`](Self::to_json).
    #[must_use]
    pub fn properties(&self) -> Option<Properties> {
        Some(Properties::of(&self.report.properties.as_ref()?.fit))
    }

    /// The same of the input.
    #[must_use]
    pub fn input_properties(&self) -> Option<Properties> {
        Some(Properties::of(&self.report.properties.as_ref()?.input))
    }

    /// A picture of the input and of the fit as an SVG file, after
    /// [`Options::properties`](crate::Options::properties). The names are those of the command's
    /// `--picture`, such as `young-sections` and `vp`.
    ///
    /// # Errors
    /// If the name is unknown, or neither tensor has the property.
    pub fn picture(&self, name: &str) -> Result<String, Error> {
        let refused = |message| Error::new(ErrorKind::Option, message);
        let kind = pictures::Kind::named(name).ok_or_else(|| {
            refused(format!(
                "{name:?} is no picture. Give {}.",
                pictures::Kind::NAMES
            ))
        })?;
        let scene = self
            .report
            .scene()
            .ok_or_else(|| refused("A picture needs the properties.".into()))?;
        Ok(pictures::picture(kind, &scene).map_err(refused)?.file())
    }

    /// The Hill tensor of a pair, in the terms of sheet metal.
    #[must_use]
    pub fn sheet(&self) -> Option<Sheet> {
        self.report
            .hill_figures(self.report.best())
            .as_ref()
            .map(Sheet::of)
    }

    /// With the tensor of [`Options::compare`](crate::Options::compare).
    #[must_use]
    pub fn comparison(&self) -> Option<Comparison> {
        self.report.comparison.as_deref().map(Comparison::of)
    }

    /// The symmetry by which the class was chosen, after
    /// [`Options::auto_class`](crate::Options::auto_class).
    #[must_use]
    pub fn symmetry(&self) -> Option<Symmetry> {
        self.report.symmetry.as_ref().map(Symmetry::of)
    }

    /// How the text was read, where it was not taken as it stands: a unit converted, constants
    /// completed. And why a property is missing.
    #[must_use]
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The first of the nearest tensors.
    #[must_use]
    pub fn best(&self) -> Fit {
        Fit::of(self.report.best())
    }

    /// All that are given: more than one only for a tie.
    #[must_use]
    pub fn fits(&self) -> Vec<Fit> {
        self.report.fits.iter().map(Fit::of).collect()
    }

    /// What kind of answer it is.
    #[must_use]
    pub fn kind(&self) -> Kind {
        match self.report.verdict.nature {
            Nature::Isotropic => Kind::Isotropic,
            Nature::AlreadySymmetric => Kind::AlreadySymmetric,
            Nature::Unique => Kind::Unique,
            Nature::Tie => Kind::Tie,
            Nature::Continuum => Kind::Continuum,
            Nature::Undecided => Kind::Undecided,
        }
    }

    /// Whether the minimisers, their number and all their digits are proved with no modular
    /// argument.
    #[must_use]
    pub fn is_proved(&self) -> bool {
        self.report.verdict.is_proved()
    }

    /// The density in kg/m³, from the options or from beside the constants in a text.
    #[must_use]
    pub fn density(&self) -> Option<f64> {
        self.report.density.as_ref().map(Decimal::to_f64)
    }

    /// The distance to the class.
    #[must_use]
    pub fn distance(&self) -> f64 {
        self.report.best().distance.to_f64()
    }

    /// C11, C12 and C44 of the nearest Hooke tensor, in its own axes.
    ///
    /// These three describe a cubic or an isotropic fit. One of any other class has more constants:
    /// take the whole matrix, [`Fitted::normal_form`](crate::Fitted::normal_form), from
    /// [`best`](Self::best).
    ///
    /// ```
    /// use nearcube::{Class, Options};
    ///
    /// let titanium = "C11 = 162, C12 = 92, C13 = 69, C33 = 181, C44 = 47, C66 = 35";
    /// let answer = nearcube::fit(titanium, &Options::default().class(Class::Hexagonal))?;
    /// assert_eq!(answer.normal_form(), [162.0, 92.0, 47.0]);
    /// assert_eq!(answer.best().hooke.normal_form[2][2], 181.0);
    /// # Ok::<(), nearcube::Error>(())
    /// ```
    #[must_use]
    pub fn normal_form(&self) -> [f64; 3] {
        let entries = &self.report.best().detail.tensors[0].normal_form;
        [(0, 0), (0, 1), (3, 3)].map(|(i, j)| entries[i][j].to_f64())
    }

    /// The rotation whose rows are the axes of the normal form, in the frame of the input.
    #[must_use]
    pub fn rotation(&self) -> [[f64; 3]; 3] {
        self.report.best().axes()
    }

    /// The whole answer, as `nearcube --json` prints it.
    #[must_use]
    pub fn to_json(&self) -> String {
        report::json::document(&self.report)
    }

    /// The certificate, as `nearcube --certificate` writes it.
    #[must_use]
    pub fn certificate(&self) -> String {
        let properties = self.report.properties.as_deref();
        report::certificate::file(
            &self.report.problem,
            &self.certificate,
            properties,
            self.report.comparison.as_deref(),
        )
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&report::text::answer(&self.report))
    }
}
