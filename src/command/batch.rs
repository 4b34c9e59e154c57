//! Many files or blocks on all cores, with a row for each in the order given.

use std::io::{self, IsTerminal, Write};
use std::mem::take;

use indicatif::{ProgressBar, ProgressStyle};
use reader::Role;
use reader::read::MAX_SAMPLES;
use reader::read::stream::Heads;
use serde::Serialize;

use super::arguments::Arguments;
use super::blocks::Blocks;
use super::job::{Job, Outcome, Product};
use super::notices::Notices;
use super::sheet::{Drifts, Sheet};
use super::terminal::{complain, escaped_json, printable};
use crate::parallel::{ahead, in_order};
use crate::report::columns::{Columns, guarded};
use crate::report::export::as_text;
use crate::report::json::{AnswerJson, Keyed, Number, Precision, SurveyJson};
use crate::report::{ClassFit, FirstAxes, text, words};

/// The blocks that are read ahead of the work: enough to last while the reader takes more lines.
const READ_AHEAD: usize = 1024;

/// Whether every input had an answer.
pub fn run(job: &Job<'_>) -> io::Result<bool> {
    let Job { arguments, .. } = job;
    let (files, output) = (&arguments.files, &arguments.output);
    let (mut out, mut table, mut all_answered) = (io::stdout().lock(), Vec::new(), true);
    let (sheet, bar) = (sheet_for(arguments), progress_bar(arguments));
    let is_terminal = out.is_terminal();

    let choices = arguments.choices(Role::Hooke);
    let mut unopened = files
        .iter()
        .map(|path| (path, Blocks::open(path, choices, &bar)));
    // The heads of a CSV file come first, so every file is gone through before anything is solved.
    let (mut opened, mut own_heads) = (Vec::new(), Heads::default());
    if arguments.all_blocks && output.csv {
        for (path, mut blocks) in unopened.by_ref() {
            blocks.add_heads(&mut own_heads);
            opened.push((path, blocks));
        }
    }
    let columns = Columns::of([own_heads.as_row()], &sheet.heads);
    if output.csv {
        let mut heads = sheet.heads.clone();
        heads.extend(columns.names.iter().map(|name| guarded(name)));
        bar.suspend(|| out.write_all(&csv_line(heads, is_terminal)?))?;
    }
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
            csv_line(cells, is_terminal)?
        } else {
            // A table is aligned over all its rows, so a long series is printed in pages.
            let is_long = outcome.block.as_ref().map(|block| block.number) > Some(MAX_SAMPLES);
            let page = if is_long && table.len() >= MAX_SAMPLES {
                aligned(&sheet, &take(&mut table)) + "\n"
            } else {
                String::new()
            };
            table.push(sheet.row(&outcome, &drifts, printable));
            if let Ok(Product::Answer(answer)) = &outcome.answer {
                let report = &answer.report;
                outcome
                    .notices
                    .extend(words::warnings(report, report.best()));
            }
            page.into_bytes()
        };
        bar.inc(1);
        let failure = job.certify(&outcome);
        all_answered &= failure.is_none();
        let mut remarks = notices.hold(&mut outcome);
        remarks.extend(outcome.remarks().into_iter().chain(failure));
        if remarks.is_empty() && (line.is_empty() || !is_terminal) {
            return out.write_all(&line);
        }
        bar.suspend(|| {
            complain(&remarks);
            out.write_all(&line)
        })
    };
    let written = if arguments.all_blocks {
        let blocks = opened
            .into_iter()
            .chain(unopened)
            .flat_map(|(path, blocks)| blocks.read(&bar).map(move |block| (path, block)));
        ahead(blocks, READ_AHEAD, |blocks| {
            in_order(
                blocks,
                |(path, block)| job.solve(job.read_block(path, block)),
                emit,
            )
        })
    } else {
        in_order(files.iter(), |path| job.solve(job.read(path)), emit)
    };
    bar.finish_and_clear();
    complain(&notices.release());
    written?;
    if !table.is_empty() {
        out.write_all(aligned(&sheet, &table).as_bytes())?;
    }
    Ok(all_answered)
}

/// It draws on standard error, and only if that is a terminal. With `--all-blocks`, each file adds
/// its blocks to the length.
fn progress_bar(arguments: &Arguments) -> ProgressBar {
    let length = if arguments.all_blocks {
        0
    } else {
        arguments.files.len()
    };
    let style =
        ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len}, {eta} left {msg}");
    ProgressBar::new(length as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

fn aligned(sheet: &Sheet, rows: &[Vec<String>]) -> String {
    text::columns(&sheet.table(rows), 2).join("\n") + "\n"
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
    if arguments.fits {
        sheet = sheet.with_fits(has_pairs);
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

fn csv_line(mut cells: Vec<String>, is_terminal: bool) -> io::Result<Vec<u8>> {
    if is_terminal {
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
