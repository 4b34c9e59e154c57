//! Every class at once.

use elasticity::symmetry::Class;
use reader::Form;

use super::error::Error;
use super::figures::Fit;
use crate::report::{SurveyReport, density_of};

/// The nearest tensor that was found in each class, with certified bounds on the least distance.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Survey {
    /// The highest class that the input has exactly, in whatever frame it comes. `None` if it has
    /// none above the triclinic.
    pub input_class: Option<Class>,
    /// No class comes before one of higher symmetry. A pair has no tetragonal or trigonal fit.
    pub fits: Vec<Fit>,
    /// How the input was read, where it was not taken as it stands.
    pub notices: Vec<String>,
    /// In kg/m³, if the text gives one beside the constants.
    pub density: Option<f64>,
}

impl Survey {
    pub(super) fn of(form: &Form, mut notices: Vec<String>) -> Result<Self, Error> {
        let tensors = form.tensors().map_err(Error::of_faults)?;
        let noise = form.noise_or_notice(&tensors, &mut notices);
        let survey = SurveyReport::new(tensors, noise.as_ref());
        Ok(Self {
            input_class: survey.own_class,
            fits: survey.fits.iter().map(Fit::of).collect(),
            notices,
            density: density_of(form).map(|density| density.to_f64()),
        })
    }

    /// The fit of one class.
    #[must_use]
    pub fn get(&self, class: Class) -> Option<&Fit> {
        self.fits.iter().find(|fit| fit.class == class)
    }
}
