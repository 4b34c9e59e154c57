//! The workers of a series. One reads the samples, and the others survey them, a share at a time.
//! A share goes to whichever is idle, and the results are handed on in the order of reading.

use std::collections::VecDeque;

use yew::Callback;

use super::Stage;
use super::samples::SampleSummary;
use crate::web::browser;
use crate::web::protocol::{Reply, Request, SeriesRequest, Share};
use crate::web::remote::{Envelope, Remote, Signal};

/// Each has its own memory, and more would wait for the one reader.
const MOST_SURVEYORS: usize = 8;

/// The most samples in a share.
const LONGEST_SHARE: usize = 16;

/// The most shares that are out, or back before their turn. A slow sample thus holds up no more
/// than the page can take in at once.
const MOST_SHARES: usize = 32;

const DIED: &str = "The worker stopped unexpectedly.";

#[derive(Clone, Copy)]
pub enum Member {
    Reader,
    Surveyor(usize),
}

/// A share that was handed out.
enum Handed {
    /// With the surveyor of this index.
    Out(usize),
    Back(Vec<SampleSummary>),
}

/// How far one series has got.
#[derive(Default)]
struct Work {
    /// The direction for the properties, if they are wanted.
    along: Option<String>,
    /// The link of the first sample that was not refused.
    first: String,
    /// Read, and not yet handed out.
    waiting: VecDeque<SampleSummary>,
    /// In the order of their samples.
    shares: VecDeque<Handed>,
    expected: usize,
    /// How the series will end once all that was read is surveyed; `None` during the reading.
    ending: Option<Stage>,
}

pub struct Crew {
    reader: Remote,
    surveyors: Vec<Remote>,
    work: Work,
}

/// One for each core, but for one that is left to the page where there are more than two.
fn surveyor_count() -> usize {
    let cores = browser::cores();
    (cores - usize::from(cores > 2)).clamp(1, MOST_SURVEYORS)
}

impl Crew {
    /// No worker starts before it has something to do.
    pub fn new(deliver: &Callback<(Member, Envelope)>) -> Self {
        let remote = |member| Remote::new(deliver.reform(move |envelope| (member, envelope)));
        Self {
            reader: remote(Member::Reader),
            surveyors: (0..surveyor_count())
                .map(Member::Surveyor)
                .map(remote)
                .collect(),
            work: Work::default(),
        }
    }

    /// Supersedes whatever is running.
    pub fn start(&mut self, request: &SeriesRequest) {
        self.surveyors.iter_mut().for_each(Remote::cancel);
        self.reader.start(Request::Series(request.clone()));
        self.work = Work {
            along: request.along.clone(),
            expected: request.sources.length() as usize,
            ..Work::default()
        };
    }

    /// Ends every worker.
    pub fn dismiss(&mut self) {
        self.reader.discard();
        self.surveyors.iter_mut().for_each(Remote::discard);
        self.work = Work::default();
    }

    /// How many samples there are in all, as far as the reader knows.
    pub fn expected(&self) -> usize {
        self.work.expected
    }

    /// The next samples in order, if any are ready, and the stage that the series is then at.
    /// `None` for a signal that concerns no running series.
    pub fn hear(
        &mut self,
        from: Member,
        envelope: Envelope,
    ) -> Option<(Vec<SampleSummary>, Stage)> {
        match from {
            Member::Reader => {
                let signal = self.reader.accept(envelope)?;
                self.hear_reader(signal);
            }
            Member::Surveyor(index) => match self.surveyors[index].accept(envelope)? {
                Signal::Reply(Reply::Sampled(samples)) => self.take_back(index, samples),
                Signal::Reply(Reply::Failed(reason)) => {
                    return Some((Vec::new(), Stage::Stopped(reason)));
                }
                Signal::Died => return Some((Vec::new(), Stage::Stopped(DIED.into()))),
                Signal::Reply(_) | Signal::Silent => {}
            },
        }
        let mut ready = Vec::new();
        while let Some(Handed::Back(samples)) = self.work.shares.front_mut() {
            ready.append(samples);
            self.work.shares.pop_front();
        }
        self.hand_out();

        let is_through = self.work.waiting.is_empty() && self.work.shares.is_empty();
        let ending = self.work.ending.clone().filter(|_| is_through);
        Some((ready, ending.unwrap_or(Stage::Running)))
    }

    fn hear_reader(&mut self, signal: Signal) {
        let work = &mut self.work;
        work.ending = Some(match signal {
            Signal::Reply(Reply::Listed(samples, expected)) => {
                work.expected = expected;
                for sample in samples {
                    if work.first.is_empty() {
                        work.first.clone_from(&sample.link);
                    }
                    work.waiting.push_back(sample);
                }
                return;
            }
            Signal::Reply(Reply::Finished) => Stage::Finished,
            Signal::Reply(Reply::Failed(reason)) => Stage::Stopped(reason),
            Signal::Died => Stage::Stopped(DIED.into()),
            Signal::Reply(_) | Signal::Silent => return,
        });
        self.reader.discard();
    }

    fn take_back(&mut self, surveyor: usize, samples: Vec<SampleSummary>) {
        let mut shares = self.work.shares.iter_mut();
        if let Some(share) =
            shares.find(|share| matches!(share, Handed::Out(to) if *to == surveyor))
        {
            *share = Handed::Back(samples);
        }
    }

    fn hand_out(&mut self) {
        let (work, count) = (&mut self.work, self.surveyors.len());
        for (index, surveyor) in self.surveyors.iter_mut().enumerate() {
            // Shares shrink towards the end, so that the surveyors finish together.
            let length = work.waiting.len().div_ceil(count).min(LONGEST_SHARE);
            if length > 0 && surveyor.is_idle() && work.shares.len() < MOST_SHARES {
                work.shares.push_back(Handed::Out(index));
                surveyor.start(Request::Share(Share {
                    samples: work.waiting.drain(..length).collect(),
                    first: work.first.clone(),
                    along: work.along.clone(),
                }));
            }
        }
    }
}
