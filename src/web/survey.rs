//! The survey of the present tensors, which a worker of its own fills in class by class.

use std::rc::Rc;

use elasticity::fit::{Noise, Problem};
use elasticity::symmetry::Class;
use reader::{Form, link};
use yew::Callback;

use super::protocol::{Reply, Request, Task};
use super::remote::{Envelope, Remote, Signal};
use crate::report::SurveyFit;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Findings {
    pub fits: Vec<SurveyFit>,
    pub has_failed: bool,
}

impl Findings {
    pub fn fit(&self, class: Class) -> Option<&SurveyFit> {
        self.fits.iter().find(|fit| fit.class == class)
    }
}

pub struct Surveyor {
    remote: Remote,
    /// What the findings are of. A change of the class, the unit or the title keeps them.
    tensors: Option<(Problem, Option<Noise>)>,
    pub findings: Rc<Findings>,
}

impl Surveyor {
    pub fn new(deliver: Callback<Envelope>) -> Self {
        Self {
            remote: Remote::new(deliver),
            tensors: None,
            findings: Rc::default(),
        }
    }

    pub fn problem(&self) -> Option<&Problem> {
        self.tensors.as_ref().map(|(problem, _)| problem)
    }

    /// With no form, nothing is surveyed.
    pub fn follow(&mut self, form: Option<&Form>) {
        let tensors = form.and_then(|form| {
            let tensors = form.tensors().ok()?;
            let noise = form.noise(&tensors).unwrap_or_default();
            Some((tensors, noise))
        });
        if tensors == self.tensors && !self.findings.has_failed {
            return;
        }
        match form.filter(|_| tensors.is_some()) {
            Some(form) => self.remote.start(Request::Compute {
                link: link::write(form),
                task: Task::Survey,
            }),
            None => self.remote.cancel(),
        }
        (self.tensors, self.findings) = (tensors, Rc::default());
    }

    /// Whether the findings changed.
    pub fn hear(&mut self, envelope: Envelope) -> bool {
        match self.remote.accept(envelope) {
            Some(Signal::Reply(Reply::Surveyed(fit))) => {
                Rc::make_mut(&mut self.findings).fits.push(*fit);
            }
            Some(Signal::Reply(Reply::Failed(_)) | Signal::Died) => {
                Rc::make_mut(&mut self.findings).has_failed = true;
            }
            _ => return false,
        }
        true
    }
}
