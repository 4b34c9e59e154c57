//! What is asked once a problem is solved: the properties, their pictures, and a comparison.
//!
//! The worker remembers what it found last, so that a new direction or picture does not solve
//! again. A request still holds all that it needs, since the worker may be a new one.

use std::cell::RefCell;

use elasticity::fit::{self, Certificate, Comparison, Problem, Solution};
use reader::Form;

use crate::report::pictures::{Scene, picture};
use crate::report::properties::PropertyReport;
use crate::report::{Report, certificate};
use crate::web::properties::{Gallery, Pictured, PropertySheet};

struct Memory {
    report: Report,
    certificate: Certificate,
    /// With the form that it was made for.
    scene: Option<(Form, Scene)>,
}

thread_local! {
    static LAST: RefCell<Option<Memory>> = const { RefCell::new(None) };
}

pub fn remember(problem: &Problem, solution: Solution, certificate: Certificate) {
    LAST.set(Some(Memory::new(problem, solution, certificate)));
}

impl Memory {
    fn new(problem: &Problem, solution: Solution, certificate: Certificate) -> Self {
        Self {
            report: Report::new(problem.clone(), solution),
            certificate,
            scene: None,
        }
    }

    fn take(problem: &Problem, digits: usize) -> Result<Self, String> {
        match LAST.take() {
            Some(last) if last.report.problem == *problem && last.report.digits == digits => {
                Ok(last)
            }
            _ => fit::solve(problem, digits, &mut |_| ())
                .map(|(solution, certificate)| Self::new(problem, solution, certificate))
                .map_err(|error| error.to_string()),
        }
    }

    fn properties(&mut self, form: &Form) -> PropertyReport {
        let report = &self.report;
        let fit = report.fits.get(form.tie).unwrap_or(report.best());
        let found = PropertyReport::new(report.problem.measured(0), fit, report.digits, form);
        let scene = Scene::new(&found, &report.input(0), &fit.detail.tensors[0].nearest);
        self.scene = Some((form.clone(), scene));
        found
    }
}

pub fn sheet(form: &Form, problem: &Problem, digits: usize) -> Result<PropertySheet, String> {
    let mut memory = Memory::take(problem, digits)?;
    let found = PropertyReport {
        // The page says this beside the field.
        direction_fault: None,
        ..memory.properties(form)
    };
    let sheet = PropertySheet {
        sentences: found.sentences(),
        tables: found.tables(),
        caveat: found.caveat(),
        certificate: certificate::file(problem, &memory.certificate, Some(&found), None),
    };
    LAST.set(Some(memory));
    Ok(sheet)
}

/// With the form's second tensor, and the certificate's file that holds its proof.
pub fn comparison(
    form: &Form,
    problem: &Problem,
    digits: usize,
) -> Result<Box<(Comparison, String)>, String> {
    let second = form
        .second
        .as_ref()
        .ok_or("There is no second tensor.")?
        .tensor(form.unit)?;
    let found =
        Comparison::new(problem.measured(0), &second, digits).map_err(|error| error.to_string())?;
    let memory = Memory::take(problem, digits)?;
    let file = certificate::file(problem, &memory.certificate, None, Some(&found));
    LAST.set(Some(memory));
    Ok(Box::new((found, file)))
}

pub fn gallery(
    form: &Form,
    problem: &Problem,
    digits: usize,
    pictured: Pictured,
) -> Result<Gallery, String> {
    let mut memory = Memory::take(problem, digits)?;
    if memory.scene.as_ref().is_none_or(|(its, _)| its != form) {
        memory.properties(form);
    }
    let scenes = memory.scene.iter();
    let gallery = scenes
        .flat_map(|(_, scene)| pictured.kinds().map(|kind| (kind, picture(kind, scene))))
        .collect();
    LAST.set(Some(memory));
    Ok(gallery)
}
