//! A series of samples: what is asked of it, and what the page shows of it so far.

mod abscissae;
mod crew;
mod csv;
mod rows;
mod samples;

use std::cell::RefCell;
use std::rc::Rc;

pub use abscissae::{Abscissa, short_names};
use crew::{Crew, Member};
use reader::Form;
use reader::framing::Framing;
use reader::read::Choices;
pub use rows::Rows;
pub use samples::{FitSummary, SampleSummary, fingerprint};
use yew::Callback;

use super::browser;
use super::protocol::SeriesRequest;
use super::remote::Envelope;

/// A running series is drawn at most once in so many milliseconds.
const DRAWING_INTERVAL: f64 = 250.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Stage {
    Running,
    Finished,
    /// With the reason.
    Stopped(String),
}

/// It is replaced whenever it is to be drawn again.
#[derive(Clone)]
pub struct SeriesTable {
    /// What the samples come from, in words.
    pub source: String,
    pub request: SeriesRequest,
    /// They grow in place, so that no replacement copies them.
    pub rows: Rc<RefCell<Rows>>,
    pub expected: usize,
    pub stage: Stage,
}

impl SeriesTable {
    pub fn csv(&self) -> String {
        csv::csv(&self.rows.borrow().samples, self.request.along.is_some())
    }
}

pub enum SeriesOrder {
    Open(SeriesRequest),
    /// Read every sample with these choices.
    Choose(Choices),
    /// Work out the properties of every sample.
    Properties,
    Cancel,
    Close,
    Hear(Member, Envelope),
}

pub struct Series {
    crew: Crew,
    pub table: Option<Rc<SeriesTable>>,
    /// When the table was last replaced to show further rows, in milliseconds.
    drawn_at: f64,
}

impl Series {
    pub fn new(order: &Callback<SeriesOrder>) -> Self {
        Self {
            crew: Crew::new(&order.reform(|(from, envelope)| SeriesOrder::Hear(from, envelope))),
            table: None,
            drawn_at: 0.0,
        }
    }

    pub fn open(&mut self, request: SeriesRequest, source: String) {
        self.crew.start(&request);
        self.drawn_at = 0.0;
        self.table = Some(Rc::new(SeriesTable {
            source,
            expected: self.crew.expected(),
            request,
            rows: Rc::default(),
            stage: Stage::Running,
        }));
    }

    pub fn close(&mut self) {
        self.crew.dismiss();
        self.table = None;
    }

    pub fn cancel(&mut self) {
        if self
            .table
            .as_ref()
            .is_some_and(|table| table.stage == Stage::Running)
        {
            self.reach(Stage::Stopped("Cancelled.".into()));
        }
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

    /// Whether the table must be drawn again.
    pub fn hear(&mut self, from: Member, envelope: Envelope) -> bool {
        let (Some((samples, stage)), Some(table)) = (self.crew.hear(from, envelope), &self.table)
        else {
            return false;
        };
        let now = js_sys::Date::now();
        // Yew pauses a long drawing by a timer. A hidden tab's timers are slow, and the surveyors
        // would wait for their shares meanwhile.
        let is_due = !samples.is_empty()
            && (now - self.drawn_at).abs() >= DRAWING_INTERVAL
            && !browser::is_hidden();
        table.rows.borrow_mut().extend(samples);
        let is_drawn = is_due || stage != Stage::Running;
        if is_drawn {
            self.drawn_at = now;
            self.reach(stage);
        }
        is_drawn
    }

    fn reach(&mut self, stage: Stage) {
        let is_over = stage != Stage::Running;
        if let Some(table) = &mut self.table {
            *table = Rc::new(SeriesTable {
                expected: self.crew.expected(),
                stage,
                ..SeriesTable::clone(table)
            });
        }
        if is_over {
            self.crew.dismiss();
        }
    }
}
