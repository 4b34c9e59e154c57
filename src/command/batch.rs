//! Many files or blocks on all cores, with a row for each in the order given.

use std::io::{self, IsTerminal, Write};

use indicatif::ProgressBar;
use serde::Serialize;

use super::arguments::Arguments;
use super::job::{Job, Outcome, Product};
use super::notices::Notices;
use super::sheet::{Drifts, Sheet};
use super::terminal::{complain, escaped_json, printable};
use crate::parallel::in_order;
use crate::report::columns::{Columns, guarded};
use crate::report::export::as_text;
use crate::report::json::{AnswerJson, Keyed, Number, Precision, SurveyJson};
use crate::report::{ClassFit, FirstAxes, text, words};

/// Whether every input had an answer.
pub fn run(job: &Job<'_>) -> io::Result<bool> {
    let Job { arguments, .. } = job;
    let (files, output) = (&arguments.files, &arguments.output);
    let (mut out, mut table, mut all_answered) = (io::stdout().lock(), Vec::new(), true);
    let sheet = sheet_for(arguments);
    let blocks = || files.iter().flat_map(|path| job.read_blocks(path));
    // The heads of a CSV file come first, so all is read before anything is solved.
    let read_ahead: Option<Vec<_>> =
        (arguments.all_blocks && output.csv).then(|| blocks().collect());
    let rows = read_ahead.iter().flatten().map(Outcome::columns);
    let columns = Columns::of(rows, &sheet.heads);
    if output.csv {
        let mut heads = sheet.heads.clone();
        heads.extend(columns.names.iter().map(|name| guarded(name)));
        out.write_all(&csv_line(heads)?)?;
    }
    // It draws on standard error, and only if that is a terminal.
    let bar = if arguments.all_blocks {
        ProgressBar::new_spinner()
    } else {
        ProgressBar::new(files.len() as u64)
    };
    let mut first_axes = FirstAxes::default();
    let mut notices = Notices::default();
    let emit = |mut outcome: Outcome| {
        all_answered &= outcome.answer.is_ok();
        let drifts = if arguments.all_blocks {
            drifts(&outcome, &mut first_axes)
        } else {
            Drifts::new()
        };
        let line = if output.json || output.jsonl {
            json_line(&outcome, &drifts)?
        } else if output.csv {
            let mut cells = sheet.row(&outcome, &drifts, as_text);
            cells.extend(columns.cells(outcome.columns()).into_iter().map(guarded));
            csv_line(cells)?
        } else {
            table.push(sheet.row(&outcome, &drifts, printable));
            if let Ok(Product::Answer(answer)) = &outcome.answer {
                let report = &answer.report;
                outcome
                    .notices
                    .extend(words::warnings(report, report.best()));
            }
            Vec::new()
        };
        bar.inc(1);
        let failure = job.certify(&outcome);
        all_answered &= failure.is_none();
        let mut remarks = notices.hold(&mut outcome);
        remarks.extend(outcome.remarks().into_iter().chain(failure));
        if line.is_empty() && remarks.is_empty() {
            return Ok(());
        }
        bar.suspend(|| {
            complain(&remarks);
            out.write_all(&line)
        })
    };
    let written = if let Some(forms) = read_ahead {
        in_order(forms.into_iter(), |form| job.solve(form), emit)
    } else if arguments.all_blocks {
        in_order(blocks(), |form| job.solve(form), emit)
    } else {
        in_order(files.iter(), |path| job.solve(job.read(path)), emit)
    };
    bar.finish_and_clear();
    complain(&notices.release());
    written?;
    if !table.is_empty() {
        writeln!(out, "{}", text::columns(&sheet.table(&table), 2).join("\n"))?;
    }
    Ok(all_answered)
}

fn sheet_for(arguments: &Arguments) -> Sheet {
    let (digits, has_pairs) = (arguments.output.digits.into(), arguments.may_have_pairs());
    let mut sheet = if arguments.survey {
        Sheet::of_surveys(digits)
    } else {
        Sheet::of_answers(&arguments.places(), has_pairs, digits)
    };
    if arguments.all_blocks {
        sheet = sheet.for_a_series(arguments.survey);
    }
    if arguments.survey || arguments.is_auto() {
        sheet = sheet.with_symmetry();
    }
    if arguments.is_auto() {
        sheet = sheet.for_any_class(has_pairs);
    }
    if arguments.properties {
        sheet = sheet.with_properties();
    }
    if arguments.may_compare() {
        sheet = sheet.with_comparison();
    }
    if arguments.names_a_metric() {
        sheet = sheet.with_metric(arguments.survey);
    }
    sheet
}

fn drifts(outcome: &Outcome, first_axes: &mut FirstAxes) -> Drifts {
    fn of_fits<R>(fits: &[ClassFit<R>], first_axes: &mut FirstAxes) -> Drifts {
        let drift = |fit: &ClassFit<R>| Some((fit.class, first_axes.drift(fit)?));
        fits.iter().filter_map(drift).collect()
    }
    match &outcome.answer {
        Ok(Product::Answer(answer)) => of_fits(&answer.report.fits[..1], first_axes),
        Ok(Product::Survey(survey, ..)) => of_fits(&survey.fits, first_axes),
        Err(_) => Drifts::new(),
    }
}

fn csv_line(mut cells: Vec<String>) -> io::Result<Vec<u8>> {
    if io::stdout().is_terminal() {
        cells = cells.iter().map(|cell| printable(cell)).collect();
    }
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

/// One input, in JSON Lines.
#[derive(Serialize)]
struct LineJson<'a> {
    file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    block: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(flatten)]
    product: ProductJson<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    drift_degrees: Option<Keyed<Number>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    columns: Option<Keyed<&'a str>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum ProductJson<'a> {
    Answer(Box<AnswerJson>),
    Survey(Box<SurveyJson>),
    Refusal { error: &'a str },
}

fn json_line(outcome: &Outcome, drifts: &Drifts) -> io::Result<Vec<u8>> {
    let product = match &outcome.answer {
        Ok(Product::Answer(answer)) => ProductJson::Answer(AnswerJson::new(&answer.report).into()),
        Ok(Product::Survey(survey, named, unit)) => {
            ProductJson::Survey(SurveyJson::new(survey, named, *unit).into())
        }
        Err(error) => ProductJson::Refusal { error },
    };
    let by_class = drifts
        .iter()
        .map(|&(class, degrees)| (class.name(), Precision(8).float(degrees)));
    let block = outcome.block.as_ref();
    let columns = Columns::of([outcome.columns()], &[]);
    let cells = columns.cells(outcome.columns());
    let line = serde_json::to_string(&LineJson {
        file: &outcome.file,
        block: block.map(|block| block.number),
        label: block.map(|block| block.label.as_str()),
        product,
        drift_degrees: (!drifts.is_empty()).then(|| by_class.collect()),
        columns: block.map(|_| columns.names.into_iter().zip(cells).collect()),
    })?;
    Ok((escaped_json(&line) + "\n").into_bytes())
}
