//! The properties of one input and of one of its fits.

use algebra::{Decimal, Ring};
use elasticity::properties::{Along, Bearing, NormalForm, Options, Properties};
use elasticity::symmetry::{Class, Labels, Space};
use elasticity::tensor::rotation::IDENTITY;
use elasticity::tensor::{Matrix3, Voigt, map};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use reader::{Form, Unit};
use serde::{Deserialize, Serialize};

use crate::report::fit::{ExactFit, FLOAT_DIGITS};

/// Floats give the figures, so none is shown with more digits than this.
const MOST_DIGITS: usize = 12;

/// Of the Hooke tensor. Every direction is in the frame of the input.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PropertyReport {
    pub input: Properties,
    /// Those of the normal form, with its constants rounded to `rounded_to` digits.
    pub fit: Properties,
    pub rounded_to: usize,
    pub class: Class,
    /// Its rows are the axes of the normal form.
    pub axes: Matrix3<f64>,
    /// The row that holds the axis of a class that has one.
    pub chief_axis: usize,
    pub unit: Option<Unit>,
    /// The significant digits to show.
    pub digits: usize,
    /// Why the direction that was typed is none.
    pub direction_fault: Option<String>,
}

impl PropertyReport {
    /// The form gives the unit, the density and the direction. `digits` are those of the fit.
    pub fn new(input: &Voigt<BigRational>, fit: &ExactFit, digits: usize, form: &Form) -> Self {
        // These are the constants that JSON prints.
        let rounded_to = digits.max(FLOAT_DIGITS);
        let rounded = |constant: &Decimal| constant.rounded(rounded_to).to_rational();
        // Relabelled, a normal form with one axis has that axis elsewhere than the formulas do.
        let undo = if fit.class.space() == Space::Axes {
            fit.labels.inverse()
        } else {
            Labels::default()
        };
        let usual = undo.of_tensor(&map(&fit.detail.tensors[0].normal_form, rounded));
        let constants = fit.class.constants_of(&usual);
        Self {
            input: of_input(input, form),
            fit: of(
                &normal_form(fit.class, &constants),
                fit.class,
                undo.of_frame(&fit.axes()),
                form,
            ),
            rounded_to,
            class: fit.class,
            axes: fit.axes(),
            chief_axis: fit.labels.of_axis(fit.class.chief_axis()),
            unit: form.unit,
            digits: digits.min(MOST_DIGITS),
            direction_fault: form.along().err(),
        }
    }

    /// The input's and the fit's, each with its name.
    pub fn both(&self) -> [(&'static str, &Properties); 2] {
        [("input", &self.input), ("fit", &self.fit)]
    }

    /// The axes of the normal form, if the class has any.
    pub fn bearings(&self) -> Option<[Bearing; 3]> {
        self.class.has_axes().then(|| self.axes.map(Bearing::of))
    }

    pub fn written(&self, figure: f64) -> String {
        Decimal::of_float(figure, self.digits).to_string()
    }
}

/// Of a normal form, whose axes are the rows of the rotation.
fn of(
    stiffness: &Voigt<BigRational>,
    class: Class,
    rotation: Matrix3<f64>,
    form: &Form,
) -> Properties {
    let options = Options {
        density: form.density().and_then(|density| density.to_f64()),
        unit_in_gpa: form.unit.and_then(|unit| unit.in_gpa().to_f64()),
        along: form.along().ok().flatten().map(in_floats),
        normal_form: Some(NormalForm { class, rotation }),
    };
    Properties::new(stiffness, &options)
}

/// Of a tensor as it stands. The form gives the unit, the density and the direction.
pub fn of_input(input: &Voigt<BigRational>, form: &Form) -> Properties {
    of(input, class_as_written(input), IDENTITY, form)
}

/// If a sound direction was given.
pub fn along(properties: &Properties) -> Option<&Along> {
    properties.along.as_ref()?.as_ref().ok()
}

/// A unit vector, to four places.
pub fn unit_vector(components: &[f64]) -> String {
    let written = |x: &f64| ((x * 1e4).round() / 1e4 + 0.0).to_string();
    let written: Vec<String> = components.iter().map(written).collect();
    format!("({})", written.join(", "))
}

/// Scaled first, so that no component is out of a float's range.
fn in_floats(direction: [BigRational; 3]) -> [f64; 3] {
    let largest = direction.iter().map(Signed::abs).max().unwrap_or_default();
    direction.map(|component| (component / &largest).to_f64().unwrap_or_default())
}

fn normal_form(class: Class, constants: &[BigRational]) -> Voigt<BigRational> {
    map(&class.doubled(constants), |entry| {
        entry / BigRational::int(2)
    })
}

/// The highest class whose normal form the matrix is, as it stands.
fn class_as_written(stiffness: &Voigt<BigRational>) -> Class {
    let is_its_form =
        |class: &Class| normal_form(*class, &class.constants_of(stiffness)) == *stiffness;
    Class::ALL
        .into_iter()
        .find(is_its_form)
        .unwrap_or(Class::Triclinic)
}
