//! The figures of many fits, as one flat array for each name.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::Fit;
use crate::report::uncertainty;

/// A figure that a row does not have is NaN.
pub struct FitArrays {
    expected: usize,
    columns: Vec<Column>,
    /// One for each row, and empty where it has none.
    verdicts: Vec<&'static str>,
}

struct Column {
    name: &'static str,
    /// The count of numbers in each row.
    width: usize,
    numbers: Vec<f64>,
}

impl Column {
    fn fill_to(&mut self, rows: usize) {
        self.numbers.resize(rows * self.width, f64::NAN);
    }
}

/// For each tensor.
const NAMES: [[&str; 3]; 2] = [
    ["nearest", "normal_form", "sigma"],
    ["hill_nearest", "hill_normal_form", "hill_sigma"],
];

impl FitArrays {
    pub fn with_capacity(expected: usize) -> Self {
        Self {
            expected,
            columns: Vec::new(),
            verdicts: Vec::new(),
        }
    }

    fn add(&mut self, name: &'static str, values: &[f64]) {
        let known = self.columns.iter().position(|column| column.name == name);
        let place = known.unwrap_or_else(|| {
            self.columns.push(Column {
                name,
                width: values.len(),
                numbers: Vec::with_capacity(self.expected * values.len()),
            });
            self.columns.len() - 1
        });
        let column = &mut self.columns[place];
        column.fill_to(self.verdicts.len());
        column.numbers.extend_from_slice(values);
    }

    /// The row of a tensor that was refused.
    pub fn push_blank(&mut self) {
        self.verdicts.push("");
    }

    pub fn push(&mut self, fit: &Fit) {
        self.add("distance", &[fit.distance]);
        self.add("relative_distance", &[fit.relative_distance]);
        self.add("distance_at_least", &[fit.distance_at_least]);
        self.add("distance_at_most", &[fit.distance_at_most]);
        self.add("energy_ratios", &fit.energy_ratios.unwrap_or([f64::NAN; 2]));
        self.add("rotation", fit.rotation.as_flattened());
        for (tensor, [nearest, normal_form, sigma]) in
            [&fit.hooke].into_iter().chain(&fit.hill).zip(NAMES)
        {
            self.add(nearest, tensor.nearest.as_flattened());
            self.add(normal_form, tensor.normal_form.as_flattened());
            if fit.uncertainty.is_some() {
                self.add(
                    sigma,
                    tensor.sigma.unwrap_or([[f64::NAN; 6]; 6]).as_flattened(),
                );
            }
        }
        let Some(known) = &fit.uncertainty else {
            return self.verdicts.push("");
        };
        for (name, figure) in [
            ("chi_squared", known.chi_squared),
            (
                "degrees_of_freedom",
                known.degrees_of_freedom.map(|count| count as f64),
            ),
            ("p_value", known.p_value),
            ("certain", Some(f64::from(known.is_certain))),
            ("axes_degrees", known.axes_degrees),
        ] {
            self.add(name, &[figure.unwrap_or(f64::NAN)]);
        }
        self.verdicts.push(uncertainty::key(known.compatibility));
    }

    /// The arrays take over the memory of the columns.
    pub fn into_dict(self, py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
        let dict = PyDict::new(py);
        for mut column in self.columns {
            column.fill_to(self.verdicts.len());
            dict.set_item(column.name, column.numbers.into_pyarray(py))?;
        }
        dict.set_item("verdict", self.verdicts)?;
        Ok(dict)
    }
}
