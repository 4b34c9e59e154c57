//! A series of samples, which a worker of its own surveys one by one.

use std::rc::Rc;

use reader::Form;
use reader::framing::Framing;
use reader::read::Choices;
use yew::Callback;

use super::protocol::{Reply, Request, SeriesRequest};
use super::remote::{Envelope, Remote, Signal};
use super::samples::SampleSummary;

#[derive(Clone, Debug, PartialEq)]
pub enum Stage {
    Running,
    Finished,
    /// With the reason.
    Stopped(String),
}

#[derive(Clone, Debug)]
pub struct SeriesTable {
    /// What the samples come from, in words.
    pub source: String,
    pub request: SeriesRequest,
    pub samples: Vec<Rc<SampleSummary>>,
    pub expected: usize,
    pub stage: Stage,
}

pub enum SeriesOrder {
    Open(SeriesRequest),
    /// Read every sample with these choices.
    Choose(Choices),
    /// Work out the properties of every sample.
    Properties,
    Cancel,
    Close,
    Hear(Envelope),
}

pub struct Series {
    remote: Remote,
    pub table: Option<Rc<SeriesTable>>,
}

impl Series {
    pub fn new(deliver: Callback<Envelope>) -> Self {
        Self {
            remote: Remote::new(deliver),
            table: None,
        }
    }

    pub fn open(&mut self, request: SeriesRequest, source: String) {
        self.remote.start(Request::Series(request.clone()));
        self.table = Some(Rc::new(SeriesTable {
            source,
            expected: request.sources.length() as usize,
            request,
            samples: Vec::new(),
            stage: Stage::Running,
        }));
    }

    pub fn close(&mut self) {
        self.remote.discard();
        self.table = None;
    }

    pub fn cancel(&mut self) {
        self.end(Stage::Stopped("Cancelled.".into()));
    }

    /// Whether it is open, and its samples are those of the paste box's text.
    pub fn is_of_the_text(&self) -> bool {
        self.table
            .as_ref()
            .is_some_and(|table| !table.request.is_of_files())
    }

    pub fn choose(&mut self, choices: Choices) {
        self.amend(|request| {
            request.choices = Choices {
                block: None,
                ..choices
            }
        });
    }

    pub fn set_sigma(&mut self, sigma: &str) {
        self.amend(|request| request.sigma = sigma.into());
    }

    pub fn add_properties(&mut self, along: &str) {
        self.amend(|request| request.along = Some(along.into()));
    }

    /// Takes the settings that hold for every sample. The direction matters only once there are properties.
    pub fn follow(&mut self, form: &Form) {
        self.amend(|request| {
            request.along = request.along.as_ref().map(|_| form.along.clone());
            request.framing = Framing {
                labels: String::new(),
                ..form.framing.clone()
            };
            request.metric = form.metric;
        });
    }

    /// Surveys every sample again, if the change makes any difference.
    fn amend(&mut self, change: impl FnOnce(&mut SeriesRequest)) {
        let Some(table) = self.table.clone() else {
            return;
        };
        let mut request = table.request.clone();
        change(&mut request);
        let before = &table.request;
        if request.choices != before.choices
            || request.sigma != before.sigma
            || request.along != before.along
            || request.framing != before.framing
            || request.metric != before.metric
        {
            self.open(request, table.source.clone());
        }
    }

    /// Whether the table changed.
    pub fn hear(&mut self, envelope: Envelope) -> bool {
        match (self.remote.accept(envelope), &mut self.table) {
            (Some(Signal::Reply(Reply::Sampled(samples, expected))), Some(table)) => {
                let table = Rc::make_mut(table);
                table.samples.extend(samples.into_iter().map(Rc::new));
                table.expected = expected;
            }
            (Some(Signal::Reply(Reply::Finished)), _) => self.end(Stage::Finished),
            (Some(Signal::Reply(Reply::Failed(message))), _) => {
                self.end(Stage::Stopped(message));
            }
            (Some(Signal::Died), _) => {
                self.end(Stage::Stopped("The worker stopped unexpectedly.".into()));
            }
            _ => return false,
        }
        true
    }

    fn end(&mut self, stage: Stage) {
        self.remote.discard();
        if let Some(table) = &mut self.table {
            Rc::make_mut(table).stage = stage;
        }
    }
}
