//! The reading of each sample of a series, in the worker.

use reader::form::joined;
use reader::read::{MAX_SAMPLES, Reach, Reading, Refusal, samples};
use reader::{Form, Role, link};
use wasm_bindgen::JsCast;
use web_sys::{Blob, File};

use super::reading::text_of;
use crate::web::protocol::{Reply, SeriesRequest};
use crate::web::series::{SampleSummary, fingerprint};

/// A reply is sent once it has so many samples, or so many milliseconds after the last.
const LONGEST_REPLY: usize = 128;
const INTERVAL: f64 = 50.0;

fn refused(label: String, refusal: Refusal) -> SampleSummary {
    SampleSummary {
        label,
        remarks: vec![refusal.message],
        question: refusal.question,
        ..SampleSummary::default()
    }
}

/// The sample with all but its survey.
fn listed(label: String, reading: Reading, request: &SeriesRequest) -> SampleSummary {
    let SeriesRequest {
        sigma,
        framing,
        metric,
        ..
    } = request;
    let mut form = Form {
        framing: framing.clone(),
        metric: *metric,
        ..Form::default()
    };
    let remarks = match reading.fill(&mut form, Role::Hooke) {
        Ok(remarks) => remarks,
        Err(refusal) => return refused(label, refusal),
    };
    if !sigma.trim().is_empty() {
        form.errors[0].fill(sigma);
    }
    if let Err(faults) = form.tensors() {
        return refused(label, joined(faults).into());
    }
    SampleSummary {
        label,
        link: link::write(&form),
        fingerprint: fingerprint(&form.cells[0]),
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
        if self.waiting.len() >= LONGEST_REPLY || js_sys::Date::now() >= self.due {
            self.send();
        }
    }

    fn send(&mut self) {
        (self.post)(&Reply::Listed(
            std::mem::take(&mut self.waiting),
            self.expected,
        ));
        self.due = js_sys::Date::now() + INTERVAL;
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
                ..listed(label, sample.reading, request)
            });
        }
    }
    outbox.send();
    Ok(())
}
