//! The survey of each sample of a series, in the worker.

use elasticity::fit::Problem;
use elasticity::symmetry::Class;
use elasticity::tensor::map;
use reader::form::joined;
use reader::read::{MAX_SAMPLES, Reach, Reading, Refusal, samples};
use reader::{Form, Role, Unit, link};
use wasm_bindgen::JsCast;
use web_sys::{Blob, File};

use super::reading::text_of;
use crate::report::properties::{SCALARS, Scalar, of_input};
use crate::report::{FirstAxes, SurveyReport};
use crate::web::protocol::{Reply, SeriesRequest};
use crate::web::samples::{FitSummary, SampleSummary, fingerprint};

/// Milliseconds between two replies: so many, and so many more for each sample that the page then
/// has to draw.
const INTERVAL: [f64; 2] = [120.0, 0.2];

fn refused(label: String, refusal: Refusal) -> SampleSummary {
    SampleSummary {
        label,
        remarks: vec![refusal.message],
        question: refusal.question,
        ..SampleSummary::default()
    }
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

fn surveyed(
    label: String,
    reading: Reading,
    SeriesRequest {
        sigma,
        along,
        framing,
        metric,
        ..
    }: &SeriesRequest,
    first_axes: &mut FirstAxes,
) -> SampleSummary {
    let mut form = Form {
        framing: framing.clone(),
        metric: *metric,
        ..Form::default()
    };
    let mut remarks = match reading.fill(&mut form, Role::Hooke) {
        Ok(remarks) => remarks,
        Err(refusal) => return refused(label, refusal),
    };
    if !sigma.trim().is_empty() {
        form.errors[0].fill(sigma);
    }
    let tensors = match form.tensors() {
        Ok(tensors) => tensors,
        Err(faults) => return refused(label, joined(faults).into()),
    };

    let noise = form.noise_or_notice(&tensors, &mut remarks);
    let scalars = along.as_ref().map(|along| scalars(&tensors, &form, along));
    let survey = SurveyReport::new(tensors, noise.as_ref());
    let summary = |class: Class| {
        let fit = survey.fits.iter().find(|fit| fit.class == class)?;
        Some(FitSummary::new(fit, first_axes))
    };
    SampleSummary {
        label,
        link: link::write(&form),
        fingerprint: fingerprint(&form.cells[0]),
        fits: Class::ALL.map(summary).into(),
        scalars: scalars.unwrap_or_default(),
        remarks,
        ..SampleSummary::default()
    }
}

/// Samples on their way to the page.
struct Outbox<'a> {
    post: &'a dyn Fn(&Reply),
    waiting: Vec<SampleSummary>,
    count: usize,
    expected: usize,
    due: f64,
}

impl Outbox<'_> {
    fn add(&mut self, sample: SampleSummary) {
        self.waiting.push(sample);
        self.count += 1;
        if js_sys::Date::now() >= self.due {
            self.send();
        }
    }

    fn send(&mut self) {
        (self.post)(&Reply::Sampled(
            std::mem::take(&mut self.waiting),
            self.expected,
        ));
        self.due = js_sys::Date::now() + INTERVAL[0] + INTERVAL[1] * self.count as f64;
    }
}

pub fn run(request: &SeriesRequest, post: &dyn Fn(&Reply)) -> Result<(), String> {
    let SeriesRequest {
        sources, choices, ..
    } = request;
    let are_files = request.is_of_files();
    let mut outbox = Outbox {
        post,
        waiting: Vec::new(),
        count: 0,
        expected: sources.length() as usize,
        due: 0.0,
    };
    let mut first_axes = FirstAxes::default();
    for source in sources.iter() {
        let name = source.dyn_ref().map(File::name).unwrap_or_default();
        let reach = if are_files {
            Reach::Results
        } else {
            Reach::EveryBlock
        };
        let text = text_of(&source.unchecked_into::<Blob>());
        let found = match text
            .map_err(Refusal::from)
            .and_then(|text| samples(&text, *choices, None, reach))
        {
            Ok(found) => found,
            Err(refusal) => {
                outbox.add(refused(name, refusal));
                continue;
            }
        };
        let count = found.len();
        outbox.expected = outbox.expected + count - 1;
        for sample in found {
            if outbox.count >= MAX_SAMPLES {
                outbox.send();
                return Err(format!(
                    "A series has at most {MAX_SAMPLES} samples. The command takes any number of \
                     files."
                ));
            }
            let label = match (are_files, count) {
                (false, _) => sample.label,
                (true, 1) => name.clone(),
                (true, _) => format!("{name}, {}", sample.label),
            };
            outbox.add(SampleSummary {
                columns: sample.columns,
                ..surveyed(label, sample.reading, request, &mut first_axes)
            });
        }
    }
    outbox.send();
    Ok(())
}
