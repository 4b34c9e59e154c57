//! Many files or blocks on all cores, with a row for each in the order given.

use std::io::{self, Write};

use indicatif::ProgressBar;

use super::complain;
use super::job::{Job, Outcome, Product, printable};
use super::rows::{Columns, Drifts};
use crate::parallel::in_order;
use crate::report::json::{self, Json};
use crate::report::series::{Origin, as_text};
use crate::report::{text, words};

/// Whether every input had an answer.
pub fn run<'a>(job: &'a Job<'a>) -> io::Result<bool> {
    let Job { arguments, .. } = job;
    let (files, output) = (&arguments.files, &arguments.output);
    let (mut out, mut table, mut all_answered) = (io::stdout().lock(), Vec::new(), true);
    let mut columns = if arguments.survey {
        Columns::of_surveys(output.digits.into())
    } else {
        Columns::of_answers(
            &arguments.classes(),
            arguments.may_have_pairs(),
            output.digits.into(),
        )
    };
    if arguments.all_blocks {
        columns = columns.for_a_series(arguments.survey);
    }
    if output.csv {
        out.write_all(&csv_line(&columns.names)?)?;
    }
    // It draws on standard error, and only if that is a terminal.
    let bar = if arguments.all_blocks {
        ProgressBar::new_spinner()
    } else {
        ProgressBar::new(files.len() as u64)
    };
    let mut origin = Origin::default();
    let emit = |mut outcome: Outcome| {
        all_answered &= outcome.answer.is_ok();
        let drifts = if arguments.all_blocks {
            drifts(&outcome, &mut origin)
        } else {
            Drifts::new()
        };
        let line = if output.json || output.jsonl {
            (json_line(&outcome, &drifts) + "\n").into_bytes()
        } else if output.csv {
            csv_line(&columns.row(&outcome, &drifts, as_text))?
        } else {
            table.push(columns.row(&outcome, &drifts, printable));
            if let Ok(Product::Answer(answer)) = &outcome.answer {
                outcome.notices.extend(words::warnings(&answer.report, 0));
            }
            Vec::new()
        };
        bar.inc(1);
        let remarks = outcome.remarks();
        if line.is_empty() && remarks.is_empty() {
            return Ok(());
        }
        bar.suspend(|| {
            complain(&remarks);
            out.write_all(&line)
        })
    };
    let written = if arguments.all_blocks {
        in_order(
            files.iter().flat_map(|path| job.read_blocks(path)),
            |form| job.solve(form),
            emit,
        )
    } else {
        in_order(files.iter(), |path| job.solve(job.read(path)), emit)
    };
    bar.finish_and_clear();
    written?;
    if !table.is_empty() {
        writeln!(
            out,
            "{}",
            text::columns(&columns.table(&table), 2).join("\n")
        )?;
    }
    Ok(all_answered)
}

fn drifts(outcome: &Outcome, origin: &mut Origin) -> Drifts {
    let rotations = match &outcome.answer {
        Ok(Product::Answer(answer)) => vec![(
            answer.report.class(),
            &answer.report.solution.fits[0].rotation.matrix,
        )],
        Ok(Product::Survey(survey)) => survey
            .rows
            .iter()
            .map(|row| (row.class, &row.rotation))
            .collect(),
        Err(_) => Vec::new(),
    };
    rotations
        .into_iter()
        .filter_map(|(class, rotation)| Some((class, origin.drift(class, rotation)?)))
        .collect()
}

fn csv_line(cells: &[String]) -> io::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

fn json_line(outcome: &Outcome, drifts: &Drifts) -> String {
    let mut fields = vec![("file", Json::text(&outcome.file))];
    if let Some(block) = &outcome.block {
        fields.extend([
            ("block", Json::count(block.number)),
            ("label", Json::text(&block.label)),
        ]);
    }
    match &outcome.answer {
        Ok(Product::Answer(answer)) => fields.extend(json::fields(&answer.report)),
        Ok(Product::Survey(survey)) => fields.extend(survey.fields()),
        Err(message) => fields.push(("error", Json::text(message))),
    }
    if !drifts.is_empty() {
        let by_class = drifts
            .iter()
            .map(|&(class, degrees)| (class.name(), json::Digits(8).float(degrees)));
        fields.push(("drift_degrees", Json::object(by_class)));
    }
    Json::object(fields).line()
}
