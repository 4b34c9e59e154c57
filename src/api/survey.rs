//! Every class at once.

use elasticity::symmetry::Class;
use reader::Form;

use super::error::Error;
use super::figures::Fit;
use super::symmetry::{Symmetry, surveyed};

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
    /// The symmetry that the input has within the tolerance.
    pub symmetry: Symmetry,
}

impl Survey {
    pub(super) fn of(form: &Form, mut notices: Vec<String>) -> Result<Self, Error> {
        let (survey, named) = surveyed(form, &mut notices)?;
        Ok(Self {
            input_class: survey.own_class,
            fits: survey.fits.iter().map(Fit::of).collect(),
            notices,
            density: survey.density.map(|density| density.to_f64()),
            symmetry: Symmetry::of(&named),
        })
    }

    /// The fit of one class.
    #[must_use]
    pub fn get(&self, class: Class) -> Option<&Fit> {
        self.fits.iter().find(|fit| fit.class == class)
    }
}
