//! A second stiffness, for the input to be compared with.

use elasticity::fit::Metric;
use elasticity::tensor::{Voigt, map};
use num_rational::BigRational;

use super::form::{Cells, Form, joined};
use super::{Role, Unit};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Second {
    pub cells: Cells,
    pub unit: Option<Unit>,
}

impl Second {
    /// The Hooke tensor of another form, after that form's own turn.
    pub fn of(form: &Form) -> Result<Self, String> {
        let plain = Form {
            metric: Metric::Stiffness,
            ..form.clone()
        };
        let tensors = plain.tensors().map_err(joined)?;
        Ok(Self {
            cells: super::form::cells_of(&tensors.hooke().matrix),
            unit: form.unit,
        })
    }

    /// In the unit of the input, where both are known.
    pub fn tensor(&self, unit: Option<Unit>) -> Result<Voigt<BigRational>, String> {
        let mut own = Form::default();
        own.cells[Role::Hooke as usize].clone_from(&self.cells);
        let tensors = own
            .tensors()
            .map_err(|faults| format!("The second tensor: {}", joined(faults)))?;
        let stiffness = &tensors.hooke().matrix;
        Ok(match (self.unit, unit) {
            (Some(from), Some(to)) => map(stiffness, |entry| entry * from.in_gpa() / to.in_gpa()),
            _ => stiffness.clone(),
        })
    }

    /// What is assumed, where only one of the two tensors has a unit.
    pub fn assumption(&self, unit: Option<Unit>) -> Option<String> {
        let (bare, known) = match (unit, self.unit) {
            (Some(known), None) => ("second tensor", known),
            (None, Some(known)) => ("input", known),
            _ => return None,
        };
        Some(format!(
            "The {bare} has no unit, and is compared as if it were in {}.",
            known.name
        ))
    }
}
