//! The `nearcube` command.

mod angles;
mod arguments;
mod batch;
mod blocks;
mod certificate;
mod files;
mod job;
mod links;
mod notices;
mod pictures;
mod saving;
mod sheet;
mod terminal;

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use arguments::{Arguments, Output};
use clap::{CommandFactory, Parser};
use job::{Job, Product};
use terminal::{complain, escaped_json, printable};

use crate::Answer;
use crate::report::export;
use crate::report::json::{self, SurveyJson};
use crate::report::text;

/// Runs the command on the process's arguments.
#[must_use]
pub fn run() -> ExitCode {
    let arguments = Arguments::try_parse().unwrap_or_else(|error| harmless(&error).exit());
    let waits_for_nothing = std::env::args_os().len() == 1 && io::stdin().is_terminal();
    if let Some(conflict) = arguments
        .conflict()
        .or(waits_for_nothing.then_some("give a FILE, or - to type the constants"))
    {
        Arguments::command()
            .error(clap::error::ErrorKind::ArgumentConflict, conflict)
            .exit();
    }
    let mut remarks = Vec::new();
    let job = Job::new(&arguments, &mut remarks);
    complain(&remarks);
    let run = if arguments.is_batch() {
        batch::run
    } else {
        single
    };
    match job.as_ref().map(run) {
        Some(Ok(true)) => ExitCode::SUCCESS,
        Some(Err(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Some(Err(error)) => {
            complain(&[format!("standard output: {error}")]);
            ExitCode::FAILURE
        }
        _ => ExitCode::FAILURE,
    }
}

/// The same error, as clap words it for arguments that have been made printable.
fn harmless(error: &clap::Error) -> clap::Error {
    let shown = std::env::args_os().map(|argument| printable(&argument.to_string_lossy()));
    Arguments::try_parse_from(shown)
        .err()
        .unwrap_or_else(|| clap::Error::new(error.kind()))
}

/// Whether there was an answer, and every file that was asked for.
fn single(job: &Job<'_>) -> io::Result<bool> {
    if let Some(page) = &job.arguments.output.link {
        let outcome = job.read_for_link(&job.arguments.files[0]);
        complain(&outcome.remarks());
        let Ok(form) = outcome.answer else {
            return Ok(false);
        };
        return io::stdout()
            .write_all(links::to(page, &form).as_bytes())
            .map(|()| true);
    }
    let outcome = job.solve(job.read(&job.arguments.files[0]));
    complain(&outcome.remarks());
    let output = &job.arguments.output;
    let mut failures = Vec::from_iter(job.certify(&outcome));
    if let Ok(Product::Answer(answer)) = &outcome.answer {
        failures.extend(pictures::write(&answer.report, output.pictures()));
    }
    complain(&failures);
    let text = match outcome.answer {
        Ok(Product::Answer(answer)) => match written(&answer, output) {
            Ok(text) => text,
            Err(message) => {
                complain(&[message]);
                return Ok(false);
            }
        },
        Ok(Product::Survey(survey, named, unit)) if output.json => {
            json::pretty(&SurveyJson::new(&survey, &named, unit))
        }
        Ok(Product::Survey(survey, named, unit)) => {
            text::survey(&survey, &named, unit, output.digits.into())
        }
        Err(_) => return Ok(false),
    };
    io::stdout()
        .write_all(text.as_bytes())
        .map(|()| failures.is_empty())
}

fn written(answer: &Answer, output: &Output) -> Result<String, String> {
    let (report, fit) = (&answer.report, answer.report.best());
    match &output.matrix {
        _ if output.json => Ok(escaped_json(&answer.to_json())),
        _ if output.abaqus => Ok(export::abaqus(report, fit)),
        Some(name) => report
            .matrices(fit)
            .iter()
            .filter(|matrix| matrix.name == name)
            .map(|matrix| export::matrix(matrix, output.style(), output.digits.into()))
            .collect(),
        None => Ok(answer.to_string()),
    }
}
