//! The worker's side: take a request, run the solver or the reader, post what it reports.

mod properties;
mod reading;
mod series;
mod share;

use std::mem::discriminant;

use algebra::{Progress, Univariate};
use elasticity::fit::{self, Bounds, Estimator, Event, Problem};
use elasticity::symmetry::Class;
use reader::form::joined;
use reader::{Form, link};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::protocol::{Reply, Request, Task};
use super::system::System;
use crate::report::{SurveyFit, certificate};

/// Within one stage, progress is posted at most once in so many milliseconds.
const PROGRESS_INTERVAL: f64 = 40.0;

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// A reply that cannot be sent throws, which the page hears of as the worker's death.
fn post(reply: &Reply) {
    scope()
        .post_message(&serde_wasm_bindgen::to_value(reply).unwrap_throw())
        .unwrap_throw();
}

/// Starts the worker.
pub fn run() {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
        post(&Reply::Started);
        let request =
            serde_wasm_bindgen::from_value(event.data()).map_err(|error| error.to_string());
        if let Err(message) = request.and_then(answer) {
            post(&Reply::Failed(message));
        }
        post(&Reply::Finished);
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    post(&Reply::Ready);
}

fn answer(request: Request) -> Result<(), String> {
    match request {
        Request::Compute { link, task } => compute(&link::read(&link).0, task)?,
        Request::Read(request) => post(&Reply::Read(Box::new(reading::answer(&request)))),
        Request::Series(request) => series::run(&request, &post)?,
        Request::Share(request) => post(&Reply::Sampled(share::surveyed(request)?)),
    }
    Ok(())
}

fn survey(form: &Form, tensors: &Problem) {
    let noise = form.noise(tensors).unwrap_or_default();
    let (_, surveyed) = fit::survey(tensors, noise.as_ref());
    for class in surveyed {
        let fit = SurveyFit::of_surveyed(tensors, class);
        post(&Reply::Surveyed(Box::new(fit)));
    }
}

fn compute(form: &Form, task: Task) -> Result<(), String> {
    let problem = if task == Task::Survey {
        form.tensors()
    } else {
        form.problem()
    };
    let problem = problem.map_err(joined)?;
    let mut last = (None, 0.0);
    let mut report = |progress: Progress| {
        let now = (Some(discriminant(&progress)), js_sys::Date::now());
        if now.0 != last.0 || now.1 - last.1 >= PROGRESS_INTERVAL {
            last = now;
            post(&Reply::Progress(progress));
        }
    };
    let reply = match task {
        Task::Solve { digits } => {
            let mut listener = |event: Event<'_>| match event {
                Event::Progress(progress) => report(progress),
                Event::Certified(held) => {
                    post(&Reply::Certified {
                        bounds: Bounds::of(held),
                        file: certificate::file(&problem, held, None, None),
                    });
                }
            };
            fit::solve(&problem, digits, &mut listener).map(|(solution, certificate)| {
                properties::remember(&problem, solution.clone(), certificate);
                Reply::Solved(Box::new(solution))
            })
        }
        Task::Survey => {
            survey(form, &problem);
            return Ok(());
        }
        Task::Properties { digits } => Ok(Reply::Properties(properties::sheet(
            form, &problem, digits,
        )?)),
        Task::Pictures { digits, pictured } => Ok(Reply::Pictures(properties::gallery(
            form, &problem, digits, pictured,
        )?)),
        Task::Compare { digits } => Ok(Reply::Compared(properties::comparison(
            form, &problem, digits,
        )?)),
        Task::Tradeoff => Ok(Reply::Tradeoff(fit::tradeoff(&Estimator::new(&problem)))),
        Task::System if problem.class() != Class::Cubic => {
            Ok(Reply::System(System::new(&problem, &Univariate::default())))
        }
        Task::System => fit::lambda3_polynomial(&problem, &mut report)
            .map(|polynomial| Reply::System(System::new(&problem, &polynomial))),
    };
    post(&reply.map_err(|error| error.to_string())?);
    Ok(())
}
