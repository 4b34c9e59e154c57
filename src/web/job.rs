//! What is known about the present input. An edit replaces the whole value, so no old answer can
//! outlive its input.

use std::rc::Rc;

use algebra::Progress;
use elasticity::fit::{Bounds, Comparison, Compromise, Estimate, Estimator, Noise, Problem};
use reader::errors::Flaw;
use reader::{Form, Role, Second, Unit};

use super::properties::{Gallery, Pictured, PropertySheet};
use super::protocol::{Reply, Task};
use super::remote::Signal;
use super::system::System;
use crate::report::Report;

#[derive(Clone, Debug, PartialEq)]
pub enum State {
    /// The slider is being dragged; the solver waits for its release.
    Held,
    Running(Option<Progress>),
    /// Running, for all that is known, but long silent.
    Silent,
    Cancelled,
    Died,
    Failed(String),
    Solved(Rc<Report>),
}

/// Something that is computed after the answer, if it is wanted.
#[derive(Clone, Debug, PartialEq)]
pub enum Extra<T> {
    Unasked,
    Asked,
    Failed,
    Ready(Rc<T>),
}

impl<T> Extra<T> {
    pub fn ready(&self) -> Option<&Rc<T>> {
        match self {
            Self::Ready(value) => Some(value),
            _ => None,
        }
    }

    /// Whether it has yet to be asked for, which it now is.
    fn ask(&mut self) -> bool {
        let unasked = matches!(self, Self::Unasked);
        if unasked {
            *self = Self::Asked;
        }
        unasked
    }

    fn settle(&mut self, value: Option<T>) {
        if matches!(self, Self::Asked) {
            *self = value.map_or(Self::Failed, |value| Self::Ready(Rc::new(value)));
        }
    }
}

/// What the properties depend on, besides the problem and the direction.
#[derive(Clone, Debug, PartialEq)]
struct Setting {
    unit: Option<Unit>,
    density: Option<String>,
    tie: usize,
}

impl Setting {
    fn of(form: &Form) -> Self {
        Self {
            unit: form.unit,
            density: form.density.clone(),
            tie: form.tie,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub problem: Rc<Problem>,
    pub estimator: Rc<Estimator>,
    pub estimate: Rc<Estimate>,
    /// The bounds, and the certificate's file.
    pub certificate: Option<Rc<(Bounds, String)>>,
    pub state: State,
    /// The errors of the input, if it has any, or what is wrong with them.
    pub noise: Result<Option<Noise>, (Role, Flaw)>,
    pub tradeoff: Extra<Vec<Compromise>>,
    pub system: Extra<System>,
    pub properties: Extra<PropertySheet>,
    pub gallery: Extra<Gallery>,
    /// What those two are of.
    setting: Setting,
    along: String,
    /// With the file of its certificate.
    pub comparison: Extra<(Comparison, String)>,
    /// What that is with, in the unit of the input.
    second: Option<Second>,
}

impl Job {
    /// The trade-off does not depend on W, so that of the `previous` job may still hold.
    pub fn new(problem: Problem, form: &Form, state: State, previous: Option<&Self>) -> Self {
        let estimator = Rc::new(Estimator::new(&problem));
        let same_tensors = |job: &&Self| {
            let [before, now] = [&*job.problem, &problem]
                .map(|problem| problem.parts().iter().map(|part| &part.matrix));
            job.problem.class() == problem.class() && before.eq(now)
        };
        let kept = previous
            .filter(same_tensors)
            .map(|job| job.tradeoff.clone())
            .filter(|curve| matches!(curve, Extra::Ready(_)));
        Self {
            noise: form.noise(&problem),
            problem: Rc::new(problem),
            estimate: Rc::new(estimator.search(estimator.weight)),
            estimator,
            certificate: None,
            state,
            tradeoff: kept.unwrap_or(Extra::Unasked),
            system: Extra::Unasked,
            properties: Extra::Unasked,
            gallery: Extra::Unasked,
            setting: Setting::of(form),
            along: form.along.clone(),
            comparison: Extra::Unasked,
            second: form.second.clone(),
        }
    }

    /// What an idle worker should do next. Nothing is `pictured` until the properties are opened.
    pub fn next_task(&mut self, method_is_open: bool, pictured: Option<Pictured>) -> Option<Task> {
        let digits = self.report()?.digits;
        if self.problem.hill().is_some() && self.tradeoff.ask() {
            return Some(Task::Tradeoff);
        }
        let can_compare = |second: &Second| second.tensor(self.setting.unit).is_ok();
        if self.second.as_ref().is_some_and(can_compare) && self.comparison.ask() {
            return Some(Task::Compare { digits });
        }
        if let Some(pictured) = pictured {
            if self.properties.ask() {
                return Some(Task::Properties { digits });
            }
            if self.gallery.ask() {
                return Some(Task::Pictures { digits, pictured });
            }
        }
        (method_is_open && self.system.ask()).then_some(Task::System)
    }

    pub fn report(&self) -> Option<&Rc<Report>> {
        if let State::Solved(report) = &self.state {
            Some(report)
        } else {
            None
        }
    }

    /// Takes from the form what the exact answer does not depend on.
    pub fn relabel(&mut self, form: &Form) {
        // A reply that is under way is then not awaited, and so is dropped.
        if self.second != form.second || self.setting.unit != form.unit {
            (self.second, self.comparison) = (form.second.clone(), Extra::Unasked);
        }
        if self.setting != Setting::of(form) {
            self.setting = Setting::of(form);
            (self.properties, self.gallery) = (Extra::Unasked, Extra::Unasked);
        }
        if self.along != form.along {
            self.along.clone_from(&form.along);
            self.properties = Extra::Unasked;
        }
        let before = std::mem::replace(&mut self.noise, form.noise(&self.problem));
        if let State::Solved(report) = &mut self.state {
            let report = Rc::make_mut(report);
            report.label(form);
            report.comparison = self.comparison.ready().map(|found| found.0.clone().into());
            if self.noise != before || report.best().uncertainty.is_none() {
                report.set_noise(self.noise.as_ref().ok().and_then(Option::as_ref));
            }
        }
    }

    pub fn hear(&mut self, signal: Signal, form: &Form) {
        // Once there is an answer, nothing that happens to the worker takes it away.
        if self.report().is_some() {
            return match signal {
                Signal::Reply(Reply::Tradeoff(curve)) => self.tradeoff.settle(Some(curve)),
                Signal::Reply(Reply::System(system)) => self.system.settle(system),
                Signal::Reply(Reply::Properties(sheet)) => self.properties.settle(Some(sheet)),
                Signal::Reply(Reply::Pictures(gallery)) => self.gallery.settle(Some(gallery)),
                Signal::Reply(Reply::Compared(found)) => {
                    self.comparison.settle(Some(*found));
                    self.relabel(form);
                }
                Signal::Reply(Reply::Failed(_)) | Signal::Died => {
                    self.comparison.settle(None);
                    self.properties.settle(None);
                    self.gallery.settle(None);
                    self.tradeoff.settle(None);
                    self.system.settle(None);
                }
                _ => {}
            };
        }
        self.state = match signal {
            Signal::Reply(Reply::Progress(progress)) => State::Running(Some(progress)),
            Signal::Reply(Reply::Certified { bounds, file }) => {
                return self.certificate = Some(Rc::new((bounds, file)));
            }
            Signal::Reply(Reply::Solved(solution)) => {
                self.state = State::Solved(Rc::new(Report::new(
                    Problem::clone(&self.problem),
                    *solution,
                )));
                return self.relabel(form);
            }
            Signal::Reply(Reply::Failed(message)) => {
                self.certificate = None;
                State::Failed(message)
            }
            Signal::Reply(_) => return,
            Signal::Silent => State::Silent,
            Signal::Died => State::Died,
        };
    }
}
