//! A series of samples, which a worker of its own surveys one by one.

use std::rc::Rc;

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
    pub samples: Vec<Rc<SampleSummary>>,
    pub expected: usize,
    pub stage: Stage,
}

pub enum SeriesOrder {
    Open(SeriesRequest),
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

    /// Whether the table changed.
    pub fn obey(&mut self, order: SeriesOrder) -> bool {
        match order {
            SeriesOrder::Open(request) => {
                let expected = request.sources.length() as usize;
                self.table = Some(Rc::new(SeriesTable {
                    samples: Vec::new(),
                    expected,
                    stage: Stage::Running,
                }));
                self.remote.start(Request::Series(request));
            }
            SeriesOrder::Cancel => self.end(Stage::Stopped("Cancelled.".into())),
            SeriesOrder::Close => {
                self.remote.discard();
                self.table = None;
            }
            SeriesOrder::Hear(envelope) => match (self.remote.accept(envelope), &mut self.table) {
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
            },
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
