//! The extension module `nearcube._native`. `python/nearcube` checks the shapes, and gives the
//! results their types.

mod arrays;
mod inputs;
mod notices;
mod waiting;

use arrays::FitArrays;
use inputs::Inputs;
use notices::Notices;
use num_traits::ToPrimitive;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use reader::Unit;
use reader::read::Choice;
use waiting::{exception, for_each};

use crate::report::json::{BothJson, pretty};
use crate::report::words;
use crate::{Answer, Class, Comparison, Export, Metric, Symmetry};

/// The class, the tolerance or NaN, the relative distance and the sentence.
type SymmetryRow = (&'static str, f64, f64, String);

fn symmetry_row(symmetry: Symmetry) -> SymmetryRow {
    let tolerance = symmetry.tolerance.unwrap_or(f64::NAN);
    (
        symmetry.class.name(),
        tolerance,
        symmetry.relative_distance,
        symmetry.sentence,
    )
}

/// The distance, the aligned distance, the lower bound and the rotation.
type ComparisonRow = (f64, f64, f64, [[f64; 3]; 3]);

#[expect(clippy::needless_pass_by_value, reason = "it is given to `map`")]
fn comparison_row(found: Comparison) -> ComparisonRow {
    (
        found.distance,
        found.aligned_distance,
        found.distance_at_least,
        found.rotation,
    )
}

/// One tensor as text. `how` is the format, the kind, the notation and the order.
#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 passes it so")]
fn export(inputs: Inputs, how: [String; 4]) -> PyResult<String> {
    let ([format, kind, notation, order], (stiffness, options)) = (how, inputs.get(0));
    let how = Export {
        format,
        kind,
        notation,
        order,
    };
    crate::export(stiffness, &how, &options).map_err(|error| exception(&error))
}

/// The released name of the class that has this name, if one has.
#[pyfunction]
fn class_named(name: &str) -> Option<&'static str> {
    Class::named(name).map(Class::name)
}

/// The texts that only a single tensor gets.
fn set_texts(result: &Bound<'_, PyDict>, answer: &Answer, pictures: &[String]) -> PyResult<()> {
    let drawn = |name| Ok((name, answer.picture(name).map_err(|e| exception(&e))?));
    let pictures: Vec<_> = pictures
        .iter()
        .map(String::as_str)
        .map(drawn)
        .collect::<PyResult<_>>()?;
    result.set_item("pictures", pictures)?;
    result.set_item("density", answer.density())?;
    result.set_item("report", answer.to_string())?;
    result.set_item("json", answer.to_json())?;
    result.set_item("certificate", answer.certificate())
}

/// The exact route for each tensor, with `None` in each list for one that fails. Of a single one it
/// gives the texts too, and a row for each tensor of a tie.
#[pyfunction]
fn nearest(py: Python<'_>, inputs: Inputs) -> PyResult<Bound<'_, PyDict>> {
    let (is_stack, mut arrays) = (inputs.is_stack, FitArrays::with_capacity(inputs.len()));
    let (result, mut kinds, mut proofs) = (PyDict::new(py), Vec::new(), Vec::new());
    let (mut symmetries, mut properties) = (Vec::new(), Vec::new());
    let (mut sheets, mut notices) = (Vec::new(), Notices::new(is_stack));
    let (picture_names, mut comparisons) = (inputs.pictures.clone(), Vec::new());
    let failures = for_each(py, inputs, crate::fit, |answer: Option<Answer>| {
        let (answer, index) = (answer.as_ref(), kinds.len());
        comparisons.push(answer.and_then(Answer::comparison).map(comparison_row));
        sheets.push(answer.and_then(Answer::sheet).map(|own| {
            (
                own.coefficients,
                own.lankford,
                own.input_coefficients,
                own.input_lankford,
            )
        }));
        symmetries.push(answer.and_then(Answer::symmetry).map(symmetry_row));
        let found = answer.and_then(|answer| answer.report.properties.as_deref());
        properties.push(found.map(|found| pretty(&BothJson::new(found))));
        kinds.push(answer.map_or("", |answer| words::nature_key(&answer.report)));
        proofs.push(answer.is_some_and(Answer::is_proved));
        let Some(answer) = answer else {
            arrays.push_blank();
            return Ok(());
        };
        notices.add(index, answer.notices());
        if is_stack {
            arrays.push(&answer.best());
            return Ok(());
        }
        answer.fits().iter().for_each(|fit| arrays.push(fit));
        notices.add(
            index,
            &words::warnings(&answer.report, answer.report.best()),
        );
        set_texts(&result, answer, &picture_names)
    })?;
    result.set_item("failures", failures)?;
    result.set_item("notices", notices.rows)?;
    result.set_item("symmetry", symmetries)?;
    result.set_item("properties", properties)?;
    result.set_item("comparison", comparisons)?;
    result.set_item("sheet", sheets)?;
    result.set_item("kind", kinds)?;
    result.set_item("proved", proofs)?;
    result.set_item("fit", arrays.into_dict(py)?)?;
    Ok(result)
}

/// The unit of the results of the first tensor. A text may have one of its own.
#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 passes it so")]
fn unit_of(py: Python<'_>, inputs: Inputs) -> Option<&'static str> {
    let (hooke, options) = inputs.get(0);
    py.detach(|| Some(options.form(&hooke).ok()?.0.unit?.name))
}

/// The survey of each tensor, with `None` in each list for one that fails.
#[pyfunction]
fn survey(py: Python<'_>, inputs: Inputs) -> PyResult<Bound<'_, PyDict>> {
    let (is_pair, count) = (inputs.is_pair(), inputs.len());
    let fitted = Class::ALL.into_iter().filter(|&class| inputs.admits(class));
    let mut classes: Vec<_> = fitted
        .map(|class| (class.name(), FitArrays::with_capacity(count)))
        .collect();
    let (mut own_classes, mut notices) = (Vec::with_capacity(count), Notices::new(inputs.is_stack));
    let (mut density, mut symmetries) = (None, Vec::with_capacity(count));
    let failures = for_each(py, inputs, crate::survey, |survey| {
        let Some(survey) = survey else {
            classes.iter_mut().for_each(|class| class.1.push_blank());
            own_classes.push(Some(""));
            symmetries.push(None);
            return Ok(());
        };
        notices.add(own_classes.len(), &survey.notices);
        let triclinic = (!is_pair).then_some(Class::Triclinic);
        own_classes.push(survey.input_class.or(triclinic).map(Class::name));
        for ((_, arrays), fit) in classes.iter_mut().zip(&survey.fits) {
            arrays.push(fit);
        }
        density = survey.density;
        symmetries.push(Some(symmetry_row(survey.symmetry)));
        Ok(())
    })?;

    let (result, fits) = (PyDict::new(py), PyDict::new(py));
    for (name, arrays) in classes {
        fits.set_item(name, arrays.into_dict(py)?)?;
    }
    result.set_item("failures", failures)?;
    result.set_item("density", density)?;
    result.set_item("symmetry", symmetries)?;
    result.set_item("fits", fits)?;
    result.set_item("input_class", own_classes)?;
    result.set_item("notices", notices.rows)?;
    Ok(result)
}

#[pymodule(name = "_native")]
fn native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add(
        "METRICS",
        Metric::all()
            .into_iter()
            .map(Metric::name)
            .collect::<Vec<_>>(),
    )?;
    module.add("CLASSES", Class::ALL.map(Class::name))?;
    let size = |unit: Unit| (unit.name, unit.in_gpa().to_f64());
    module.add("UNITS", Unit::ALL.map(size))?;
    module.add_function(wrap_pyfunction!(class_named, module)?)?;
    module.add_function(wrap_pyfunction!(export, module)?)?;
    module.add_function(wrap_pyfunction!(nearest, module)?)?;
    module.add_function(wrap_pyfunction!(unit_of, module)?)?;
    module.add_function(wrap_pyfunction!(survey, module)?)
}
