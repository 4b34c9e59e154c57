//! Text that was pasted or opened for one tensor, and how it was read.

use std::rc::Rc;

use reader::errors::Errors;
use reader::form::Cells;
use reader::read::{Account, Choices, Question, Refusal};
use reader::{Form, Role, Unit};

use super::protocol::{ReadReply, ReadRequest};
use super::text::Text;

const READER_DIED: &str = "The reader stopped unexpectedly. Your text is kept.";

pub enum Change {
    /// New text.
    Open(Text),
    /// The text, corrected in place.
    Correct(Text),
    /// The text, after selected lines were typed or pasted over. What was chosen for them no longer
    /// holds.
    Overwrite(Text),
    /// Read the same text with these choices.
    Choose(Choices),
    Undo,
    /// Take the numbers of a damaged link as they stand.
    Accept,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Paste {
    /// Kept until other text replaces it.
    pub text: Text,
    /// That of its file, if it had one.
    pub name: Option<String>,
    pub choices: Choices,
    /// What was wrong with the link that filled the grid, until its numbers are replaced or
    /// accepted.
    link_fault: Option<String>,
    /// While the grid stands for the text, or will once that is read, or would if it were not
    /// refused.
    standing: Option<Standing>,
}

#[derive(Clone, Debug, PartialEq)]
struct Standing {
    is_being_read: bool,
    /// While a text is read again its last verdict stays, so that the controls keep their place
    /// and the focus.
    verdict: Option<Rc<Verdict>>,
    /// What an undo brings back.
    before: Rc<Grid>,
}

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Read(Account),
    Refused(Refusal, Account),
    ReaderDied,
}

impl Verdict {
    pub fn account(&self) -> Option<&Account> {
        match self {
            Self::Read(account) | Self::Refused(_, account) => Some(account),
            Self::ReaderDied => None,
        }
    }

    pub fn fault(&self) -> Option<&str> {
        match self {
            Self::Read(_) => None,
            Self::Refused(refusal, _) => Some(&refusal.message),
            Self::ReaderDied => Some(READER_DIED),
        }
    }
}

/// The part of the form that a text fills.
#[derive(Debug, PartialEq)]
struct Grid {
    cells: Cells,
    errors: Errors,
    unit: Option<Unit>,
    density: Option<String>,
}

impl Grid {
    fn of(form: &Form, role: Role) -> Self {
        Self {
            cells: form.cells[role as usize].clone(),
            errors: form.errors[role as usize].clone(),
            unit: form.unit,
            density: form.density.clone(),
        }
    }

    fn put(&self, form: &mut Form, role: Role) {
        form.cells[role as usize].clone_from(&self.cells);
        form.errors[role as usize].clone_from(&self.errors);
        if role == Role::Hooke {
            form.unit = self.unit;
            form.density.clone_from(&self.density);
        }
    }
}

impl Paste {
    pub fn is_standing(&self) -> bool {
        self.standing.is_some()
    }

    pub fn is_being_read(&self) -> bool {
        self.standing
            .as_ref()
            .is_some_and(|standing| standing.is_being_read)
    }

    pub fn verdict(&self) -> Option<&Verdict> {
        self.standing.as_ref()?.verdict.as_deref()
    }

    /// Why the text gave no tensor.
    pub fn fault(&self) -> Option<&str> {
        self.verdict()?.fault().filter(|_| !self.is_being_read())
    }

    pub fn question(&self) -> Option<&Question> {
        match self.verdict()? {
            Verdict::Refused(refusal, _) => refusal.question.as_ref(),
            _ => None,
        }
    }

    /// There is none while a text stands in for the link's numbers, but an undo brings it back.
    pub fn link_fault(&self) -> Option<&str> {
        let is_replaced = matches!(self.verdict(), Some(Verdict::Read(_)));
        self.link_fault.as_deref().filter(|_| !is_replaced)
    }

    pub fn set_link_fault(&mut self, fault: Option<String>) {
        self.link_fault = fault;
    }

    /// The grid no longer stands for the text.
    pub fn set_aside(&mut self) {
        self.link_fault = self.link_fault().map(Into::into);
        self.standing = None;
    }

    /// Returns what the reader must be asked, if anything.
    pub fn apply(&mut self, change: Change, role: Role, form: &mut Form) -> Option<ReadRequest> {
        match change {
            // A new paste is undone by itself; a correction or a choice belongs to the paste that
            // it changes.
            Change::Open(text) => {
                *self = Self {
                    name: text.file_name(),
                    text,
                    link_fault: self.link_fault().map(Into::into),
                    ..Self::default()
                };
            }
            Change::Accept => {
                self.link_fault = None;
                return None;
            }
            Change::Correct(text) => self.correct(text),
            Change::Overwrite(text) => {
                (self.text, self.name, self.choices) = (text, None, Choices::default());
            }
            Change::Choose(choices) => self.choices = choices,
            Change::Undo => {
                self.undo(role, form);
                return None;
            }
        }
        if self.text.is_blank() {
            self.undo(role, form);
            return None;
        }

        let unread = || Standing {
            is_being_read: true,
            verdict: None,
            before: Rc::new(Grid::of(form, role)),
        };
        self.standing.get_or_insert_with(unread).is_being_read = true;
        Some(ReadRequest {
            source: self.text.blob(),
            role,
            choices: self.choices,
        })
    }

    fn correct(&mut self, text: Text) {
        if text.is_blank() || self.text.shown().is_none() {
            self.choices = Choices::default();
        } else if text.line_count() != self.text.line_count() {
            // The chosen numbers would now point at other lines.
            self.choices.lines = None;
        }
        self.text = text;
    }

    fn undo(&mut self, role: Role, form: &mut Form) {
        if let Some(standing) = self.standing.take() {
            standing.before.put(form, role);
        }
    }

    pub fn accept(
        &mut self,
        ReadReply {
            text,
            cells,
            errors,
            account,
        }: ReadReply,
        role: Role,
        form: &mut Form,
    ) {
        if let (Text::Held(_), Some(text)) = (&self.text, text) {
            self.text = Text::Shown(text.into());
        }
        match cells {
            Ok(cells) => {
                Grid {
                    cells,
                    errors,
                    unit: account.unit(),
                    density: account.density.clone(),
                }
                .put(form, role);
                self.conclude(Verdict::Read(account), role, form);
            }
            Err(refusal) => self.conclude(Verdict::Refused(refusal, account), role, form),
        }
    }

    /// Ends the reading. Unless it gave a tensor, the grid is as it was before the paste.
    pub fn conclude(&mut self, verdict: Verdict, role: Role, form: &mut Form) {
        let Some(standing) = &mut self.standing else {
            return;
        };
        if verdict.fault().is_some() {
            standing.before.put(form, role);
        }
        standing.is_being_read = false;
        standing.verdict = Some(Rc::new(verdict));
    }
}
