//! From a file to its answer.

use std::path::Path;

use reader::form::{joined, parse_weight};
use reader::read::{self, Choices, Reading, Sigma, read_with};
use reader::{Form, Role, Second, Unit, link};

use super::arguments::{Arguments, with_remedy};
use super::blocks::Block;
use super::{certificate, files, links};
use crate::Answer;
use crate::api::{choose_class, surveyed};
use crate::report::{NamedSymmetry, SurveyReport};

/// What all files share.
pub struct Job<'a> {
    pub arguments: &'a Arguments,
    /// All of the input but the Hooke tensor.
    shared: Form,
    sigma: Option<Sigma>,
    /// The text of its file.
    covariance: Option<String>,
}

pub enum Product {
    Answer(Box<Answer>),
    /// With the unit of the Hooke tensor.
    Survey(Box<SurveyReport>, Box<NamedSymmetry>, Option<Unit>),
}

/// Which of the blocks of a file an input is.
pub struct Place {
    /// As `--block` counts.
    pub number: usize,
    pub label: String,
    /// The other columns of its row, as heads and cells.
    pub columns: Vec<(String, String)>,
}

pub struct Outcome<T = Product> {
    pub file: String,
    pub block: Option<Place>,
    pub notices: Vec<String>,
    pub answer: Result<T, String>,
}

impl<T> Outcome<T> {
    fn new(path: &Path, attempt: impl FnOnce(&mut Vec<String>) -> Result<T, String>) -> Self {
        let mut notices = Vec::new();
        let answer = attempt(&mut notices);
        Self {
            file: path.to_string_lossy().into_owned(),
            block: None,
            notices,
            answer,
        }
    }

    pub fn columns(&self) -> &[(String, String)] {
        self.block.as_ref().map_or(&[], |block| &block.columns)
    }

    /// The file, as a message names it.
    pub fn source(&self) -> &str {
        if self.file == "-" {
            "standard input"
        } else {
            &self.file
        }
    }

    /// For standard error.
    pub fn remarks(&self) -> Vec<String> {
        let block = self
            .block
            .as_ref()
            .map(|block| format!(", block {}", block.number))
            .unwrap_or_default();
        let remarks = self.notices.iter().chain(self.answer.as_ref().err());
        remarks
            .map(|remark| format!("{}{block}: {remark}", self.source()))
            .collect()
    }
}

fn fill(
    form: &mut Form,
    reading: Reading,
    role: Role,
    notices: &mut Vec<String>,
) -> Result<(), String> {
    notices.extend(
        reading
            .fill(form, role)
            .map_err(|refusal| with_remedy(refusal, role))?,
    );
    Ok(())
}

/// The tensor to compare with. The flags for reading are the input's, so it takes its own in a link.
fn second(path: &Path, choices: Choices, notices: &mut Vec<String>) -> Result<Second, String> {
    let text = files::text(path)?;
    if link::is_link(&text) {
        return Second::of(&links::open(text.trim())?);
    }
    let mut form = Form::default();
    let remarks = read::read(&text, Role::Hooke, choices).fill(&mut form, Role::Hooke);
    notices.extend(remarks.map_err(|refusal| {
        let has_question = refusal.question.is_some();
        let how = if has_question {
            " For this file, give it as --compare \"$(nearcube FILE FLAGS --link)\"."
        } else {
            ""
        };
        with_remedy(refusal, Role::Hooke) + how
    })?);
    Second::of(&form)
}

impl<'a> Job<'a> {
    /// `None` if the Hill tensor, its weight or a σ is refused; `remarks` then says why.
    pub fn new(arguments: &'a Arguments, remarks: &mut Vec<String>) -> Option<Self> {
        let sigma_of = |value: &Option<String>, role: Role| {
            value
                .as_ref()
                .map(|value| files::sigma(value, role, arguments.choices(role).comma))
                .transpose()
        };
        let weight = arguments.weight.as_deref().unwrap_or("1");
        let sigmas = parse_weight(weight).and_then(|_| {
            Ok([
                sigma_of(&arguments.sigma, Role::Hooke)?,
                sigma_of(&arguments.hill_sigma, Role::Hill)?,
            ])
        });
        let [sigma, hill_sigma] = sigmas.map_err(|message| remarks.push(message)).ok()?;

        let mut shared = Form {
            class: arguments.class().unwrap_or_default(),
            tolerance: arguments.tolerance.clone().unwrap_or_default(),
            metric: arguments.metric.unwrap_or_default(),
            ..Form::default()
        };
        arguments.frames.amend(&mut shared.framing);
        if let Some(path) = &arguments.compare {
            let outcome = Outcome::new(path, |notices| {
                second(path, arguments.common_choices(), notices)
            });
            remarks.extend(outcome.remarks());
            shared.second = Some(outcome.answer.ok()?);
        }
        if let Some(path) = &arguments.hill {
            (shared.pair, shared.weight) = (true, weight.into());
            let outcome = Outcome::new(path, |notices| {
                let reading = read_with(
                    &files::text(path)?,
                    Role::Hill,
                    arguments.choices(Role::Hill),
                    hill_sigma.as_ref(),
                );
                fill(&mut shared, reading, Role::Hill, notices)
            });
            remarks.extend(outcome.remarks());
            outcome.answer.ok()?;
        }
        let mut covariance = None;
        if let Some(path) = &arguments.covariance {
            let is_filled = |text: String| {
                Some(text)
                    .filter(|text| !text.trim().is_empty())
                    .ok_or_else(|| "The covariance is empty.".to_owned())
            };
            let outcome = Outcome::new(path, |_| files::text(path).and_then(is_filled));
            remarks.extend(outcome.remarks());
            covariance = Some(outcome.answer.ok()?);
        }
        Some(Self {
            arguments,
            shared,
            sigma,
            covariance,
        })
    }

    /// The input, as the page would hold it.
    pub fn read(&self, path: &Path) -> Outcome<Form> {
        Outcome::new(path, |notices| {
            let (text, choices) = (files::text(path)?, self.arguments.choices(Role::Hooke));
            if link::is_link(&text) {
                return self.linked(&text, notices);
            }
            self.filled(
                read_with(&text, Role::Hooke, choices, self.sigma.as_ref()),
                notices,
            )
        })
    }

    /// The same with the class that `--class auto` chooses, for a link.
    pub fn read_for_link(&self, path: &Path) -> Outcome<Form> {
        let mut outcome = self.read(path);
        if self.arguments.is_auto() {
            outcome.answer = outcome.answer.and_then(|mut form| {
                choose_class(&mut form).map_err(|error| error.to_string())?;
                Ok(form)
            });
        }
        outcome
    }

    /// The input of one of the blocks of a file.
    pub fn read_block(&self, path: &Path, block: Block) -> Outcome<Form> {
        match block {
            Block::Row(row) => {
                let sample = row.sample(self.sigma.as_ref());
                Outcome {
                    block: Some(Place {
                        number: sample.block + 1,
                        label: sample.label,
                        columns: sample.columns,
                    }),
                    ..Outcome::new(path, |notices| self.filled(sample.reading, notices))
                }
            }
            Block::Link(text) => Outcome::new(path, |notices| self.linked(&text, notices)),
            Block::Refused(message) => Outcome::new(path, |_| Err(message)),
        }
    }

    fn filled(&self, reading: Reading, notices: &mut Vec<String>) -> Result<Form, String> {
        let mut form = self.shared.clone();
        fill(&mut form, reading, Role::Hooke, notices)?;
        self.amend(&mut form, notices);
        Ok(form)
    }

    /// With the flags that replace what a text or a link says. A fault in the density or the
    /// direction costs only the figures that need it.
    fn amend(&self, form: &mut Form, notices: &mut Vec<String>) {
        if let Some(covariance) = &self.covariance {
            form.errors[0].covariance.clone_from(covariance);
        }
        if let Some(density) = &self.arguments.density {
            notices.extend(form.set_density(density).err());
        }
        if let Some(direction) = &self.arguments.along {
            form.along.clone_from(direction);
        }
    }

    fn linked(&self, text: &str, notices: &mut Vec<String>) -> Result<Form, String> {
        if self.arguments.choices(Role::Hooke) != Choices::default() {
            return Err(
                "A link holds constants that have been read already, so it takes no flags for \
                 reading."
                    .into(),
            );
        }
        let mut form = links::open(text.trim())?;
        if self.shared.pair {
            if form.pair {
                return Err(
                    "This link has a Hill tensor of its own, so it takes no --hill.".into(),
                );
            }
            let Form {
                cells: [_, cells],
                errors: [_, errors],
                weight,
                ..
            } = self.shared.clone();
            (form.pair, form.cells[1], form.errors[1], form.weight) = (true, cells, errors, weight);
        }
        match &self.sigma {
            Some(Sigma::All(text)) => form.errors[0].fill(text),
            Some(Sigma::Block(_)) => {
                return Err("A link takes --sigma as a number or a percentage only.".into());
            }
            None => {}
        }
        let class = self.arguments.class().unwrap_or(form.class);
        let framing = form.framing.clone();
        self.arguments.frames.amend(&mut form.framing);
        form.second = self.shared.second.clone().or(form.second);
        let metric = self.arguments.metric.unwrap_or(form.metric);
        if (class, metric) != (form.class, form.metric)
            || self.shared.pair
            || framing != form.framing
        {
            // The link's tie was one of another problem.
            (form.class, form.metric, form.tie) = (class, metric, 0);
        }
        if let Some(tolerance) = &self.arguments.tolerance {
            form.tolerance.clone_from(tolerance);
        }
        self.amend(&mut form, notices);
        Ok(form)
    }

    /// Writes the certificate, if one is asked for. Why that failed, if it did.
    pub fn certify(&self, outcome: &Outcome) -> Option<String> {
        let target = self.arguments.output.certificate.as_ref()?;
        let Ok(Product::Answer(answer)) = &outcome.answer else {
            return None;
        };
        certificate::write(target, &answer.certificate()).err()
    }

    pub fn solve(&self, input: Outcome<Form>) -> Outcome {
        let mut notices = input.notices;
        let answer = input
            .answer
            .and_then(|form| self.answer(&form, &mut notices));
        Outcome {
            file: input.file,
            block: input.block,
            notices,
            answer,
        }
    }

    fn answer(&self, form: &Form, notices: &mut Vec<String>) -> Result<Product, String> {
        let Arguments {
            output,
            sigma,
            hill_sigma,
            ..
        } = self.arguments;
        // Errors that a flag asks for must be sound. A flaw in those of a text only costs the error
        // bars.
        if sigma.is_some() || hill_sigma.is_some() || self.covariance.is_some() {
            form.noise(&form.tensors().map_err(joined)?)
                .map_err(|(_, flaw)| flaw.message)?;
        }
        if self.arguments.survey {
            let (survey, named) = surveyed(form, notices).map_err(|error| error.to_string())?;
            return Ok(Product::Survey(survey.into(), named.into(), form.unit));
        }
        let answer = if self.arguments.is_auto() {
            Answer::of_its_symmetry(form.clone(), output.digits.into(), Vec::new())
        } else {
            Answer::of(form, output.digits.into(), Vec::new())
        };
        let mut answer = answer.map_err(|error| error.to_string())?;
        if self.arguments.properties {
            answer.add_properties(form);
        }
        notices.extend_from_slice(answer.notices());
        Ok(Product::Answer(answer.into()))
    }
}
