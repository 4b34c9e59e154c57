//! The figures of many fits, as one flat array for each name.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::Fit;
use crate::report::uncertainty;

pub struct FitArrays {
    expected: usize,
    figures: Vec<(&'static str, Vec<f64>)>,
    verdicts: Vec<&'static str>,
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
            figures: Vec::new(),
            verdicts: Vec::new(),
        }
    }

    fn add(&mut self, name: &'static str, values: &[f64]) {
        if let Some((_, column)) = self.figures.iter_mut().find(|column| column.0 == name) {
            return column.extend_from_slice(values);
        }
        let mut column = Vec::with_capacity(self.expected * values.len());
        column.extend_from_slice(values);
        self.figures.push((name, column));
    }

    /// A figure that a fit does not have is NaN.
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
            return;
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
        for (name, column) in self.figures {
            dict.set_item(name, column.into_pyarray(py))?;
        }
        dict.set_item("verdict", self.verdicts)?;
        Ok(dict)
    }
}
