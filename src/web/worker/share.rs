//! The survey of a share of a series, in the worker.

use std::cell::RefCell;

use elasticity::fit::Problem;
use elasticity::symmetry::Class;
use elasticity::tensor::map;
use reader::form::joined;
use reader::{Form, Unit, link};

use crate::report::properties::{SCALARS, Scalar, of_input};
use crate::report::{FirstAxes, SurveyReport};
use crate::web::protocol::Share;
use crate::web::series::{FitSummary, SampleSummary};

thread_local! {
    /// The link of the series' first sample, and its axes. Each surveyor finds them for itself,
    /// once, and so waits for no other.
    static FIRST: RefCell<(String, FirstAxes)> = RefCell::default();
}

/// In GPa where the unit is known, since the samples' units may differ.
fn scalars(tensors: &Problem, form: &Form, along: &str) -> Vec<Option<f64>> {
    let factor = form.unit.unwrap_or(Unit::GPA).in_gpa();
    let stiffness = map(tensors.measured(0), |entry| entry * &factor);
    let form = Form {
        unit: form.unit.map(|_| Unit::GPA),
        along: along.into(),
        ..form.clone()
    };
    let properties = of_input(&stiffness, &form);
    let value = |(_, scalar): &Scalar| scalar(&properties).filter(|value| value.is_finite());
    SCALARS.iter().map(value).collect()
}

/// Adds the fits and, given a direction, the properties.
fn survey(
    sample: &mut SampleSummary,
    along: Option<&str>,
    first_axes: &mut FirstAxes,
) -> Result<(), String> {
    let (form, _) = link::read(&sample.link);
    let tensors = form.tensors().map_err(joined)?;
    let noise = form.noise_or_notice(&tensors, &mut sample.remarks);
    if let Some(along) = along {
        sample.scalars = scalars(&tensors, &form, along);
    }
    let survey = SurveyReport::new(tensors, noise.as_ref());
    let summary = |class: Class| {
        let fit = survey.fits.iter().find(|fit| fit.class == class)?;
        Some(FitSummary::new(fit, first_axes))
    };
    sample.fits = Class::ALL.map(summary).into();
    Ok(())
}

pub fn surveyed(
    Share {
        mut samples,
        first,
        along,
    }: Share,
) -> Result<Vec<SampleSummary>, String> {
    FIRST.with_borrow_mut(|(known, first_axes)| {
        for sample in samples.iter_mut().filter(|sample| !sample.is_refused()) {
            if *known != first {
                known.clone_from(&first);
                *first_axes = FirstAxes::default();
                if sample.link != first {
                    let mut first = SampleSummary {
                        link: first.clone(),
                        ..SampleSummary::default()
                    };
                    survey(&mut first, None, first_axes)?;
                }
            }
            survey(sample, along.as_deref(), first_axes)?;
        }
        Ok(samples)
    })
}
