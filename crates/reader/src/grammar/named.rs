//! Lists of named constants. With several values to each name, they are a table with a sample to
//! each column.

use num_rational::BigRational;

use super::assignments::{Assignment, Statement, named_in_comment, statement};
use super::constants::{self, Constant, are_enough};
use super::context::Context;
use super::error_blocks::are_small;
use super::pieces::PlainLine;
use super::samples::Heads;
use crate::Role;
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES, Standing};
use crate::error_words::{ErrorReading, ErrorWords};
use crate::heading::Heading;
use crate::names::{Family, Member, Modulus, Name, whole_name};
use crate::text::lines::Span;
use crate::text::tokens::value;
use crate::text::words::Phrase;
use crate::text::{expression, number, tidied};

/// No tensor has more names.
const MAX_NAMES: usize = 100;

/// The assignments that belong to one tensor.
pub struct List<'a> {
    family: Family,
    role: Role,
    assignments: Vec<Assignment>,
    lines: Span,
    /// The words before the first name, and those that stand after the values.
    lead: &'a str,
    remarks: Vec<Phrase<'a>>,
    /// A name among them that has no value which could be read.
    unread: Option<(Name, Phrase<'a>)>,
}

pub fn lists<'a>(lines: &[PlainLine<'a>], role: Role) -> Vec<List<'a>> {
    // A list of each family is open at once, since a table may give C11 and S11 on one line.
    let (mut open, mut closed): (Vec<List<'a>>, Vec<List<'a>>) = (Vec::new(), Vec::new());
    for line in lines {
        let in_code = statement(line.code, line.number, role);
        let in_comment = if in_code.assignments.is_empty() {
            named_in_comment(*line, role)
        } else {
            None
        };
        let Statement {
            assignments,
            mentions,
            lead,
            tail,
        } = in_comment.unwrap_or(in_code);
        for assignment in assignments {
            let family = assignment.name.family;
            let ended = open.extract_if(.., |list| {
                list.family == family && !list.accepts(&assignment, line.number)
            });
            for list in ended {
                close(list, &mut closed);
            }
            if !open.iter().any(|list| list.family == family) {
                let lines = Span::at(line.number);
                open.push(List {
                    family,
                    role,
                    assignments: Vec::new(),
                    lines,
                    lead,
                    remarks: Vec::new(),
                    unread: None,
                });
            }
            open.iter_mut()
                .filter(|list| list.family == family)
                .for_each(|list| list.push(&assignment, line.number));
        }
        for list in open
            .iter_mut()
            .filter(|list| line.number <= list.lines.last + 1)
        {
            list.take_words(*line, tail, &mentions);
        }
    }
    open.into_iter().for_each(|list| close(list, &mut closed));
    closed.sort_by_key(|list| list.lines.first);
    closed
}

/// Of the lists that are too short for a tensor, a few are enough.
fn close<'a>(list: List<'a>, closed: &mut Vec<List<'a>>) {
    const MAX_SHORT_LISTS: usize = 100;
    if closed.len()
        <= if list.is_enough() {
            MAX_CANDIDATES + MAX_SHORT_LISTS
        } else {
            MAX_SHORT_LISTS
        }
    {
        closed.push(list);
    }
}

impl<'a> List<'a> {
    fn names(&self) -> Vec<Name> {
        self.assignments
            .iter()
            .map(|assignment| assignment.name)
            .collect()
    }

    fn is_enough(&self) -> bool {
        are_enough(&self.names())
    }

    /// The lines that it takes from any heading or grid.
    pub fn lines(&self) -> Vec<usize> {
        let lines = self
            .assignments
            .iter()
            .map(|assignment| assignment.values[0].line);
        if self.is_enough() {
            lines.collect()
        } else {
            Vec::new()
        }
    }

    /// A log may echo a line before it prints it.
    fn echoes(&self, next: &Assignment) -> bool {
        self.assignments.last().is_some_and(|last| {
            last.name == next.name && last.values[0].text == next.values[0].text
        })
    }

    /// Another tensor begins where the first name comes again, or any name does after a break.
    fn accepts(&self, next: &Assignment, line: usize) -> bool {
        let earlier = self
            .assignments
            .iter()
            .position(|assignment| assignment.name == next.name);
        let begins_another = match earlier {
            None => false,
            Some(_) if self.echoes(next) => false,
            Some(place) => place == 0 || line > self.lines.last + 1,
        };
        !begins_another && self.assignments.len() < MAX_NAMES
    }

    fn push(&mut self, assignment: &Assignment, line: usize) {
        if self.echoes(assignment) {
            self.assignments.pop();
        }
        self.assignments.push(assignment.clone());
        self.lines.last = line;
    }

    fn take_words(&mut self, line: PlainLine<'a>, tail: &'a str, mentions: &[(Name, &'a str)]) {
        let phrase = |text: &'a str| Phrase {
            line: line.number,
            text,
        };
        if line.number == self.lines.last {
            self.remarks
                .retain(|remark| remark.line == self.lines.first);
            self.remarks.extend(
                [tail, line.comment]
                    .into_iter()
                    .filter(|text| text.contains(char::is_alphanumeric))
                    .map(phrase),
            );
        }
        let is_new = |name: &Name| name.family == self.family && !self.names().contains(name);
        let unread = mentions
            .iter()
            .find(|mention| is_new(&mention.0))
            .map(|&(name, text)| (name, phrase(text)));
        self.unread = self.unread.filter(|(name, _)| is_new(name)).or(unread);
    }

    pub fn candidates(self, context: &Context<'_>) -> Vec<Candidate> {
        let mut phrases = context.phrases_above(context.start_of(self.lines.first));
        let width = self.assignments[0].values.len();
        let heads = phrases
            .last()
            .filter(|_| width > 1)
            .and_then(|above| Heads::split(above.text).last(width));
        // In JSON, only the keys of the same object.
        let lead = self.lead.rsplit('}').next().unwrap_or_default();
        phrases.extend(lead.contains(char::is_alphanumeric).then_some(Phrase {
            line: self.lines.first,
            text: lead,
        }));

        let mut heading = Heading::above_names(&phrases, Some(self.family.kind()));
        let below = context.phrases_below(context.start_of(self.lines.last + 1));
        heading.take_footer(&[self.remarks.clone(), below].concat());

        if let Some(fault) = self.fault() {
            let standing = if self.is_enough() {
                heading.standing
            } else {
                Standing::Scrap
            };
            return vec![Candidate {
                standing,
                ..heading.give_to(Candidate::new(Content::unreadable(fault), self.lines))
            }];
        }
        let verdicts = self.verdicts(heads.as_deref().unwrap_or_default());
        let is_error = |column: usize| {
            verdicts
                .get(column)
                .is_some_and(|verdict| verdict.are_errors)
        };
        // Where the heading's last line has the heads, each speaks of its own column only.
        heading.error_words.take_if(|_| {
            heads
                .iter()
                .flatten()
                .any(|head| ErrorWords::parse(head).is_some())
        });
        let sample = |column: usize| {
            let constants = self.column(
                column,
                heads
                    .as_ref()
                    .filter(|_| is_error(column + 1))
                    .map(|heads| heads[column + 1]),
            );
            let constants = if width > 1 {
                constants::without_blanks(constants)
            } else {
                constants
            };
            let mut candidate = constants::candidate(self.family, constants, self.lines, &heading);
            if width > 1 {
                let head = heads.as_ref().map_or_else(
                    || format!("column {}", column + 1),
                    |heads| tidied(heads[column]),
                );
                candidate.standing = candidate
                    .standing
                    .min(Heading::standing_of_column(&head, heading.standing));
                candidate.columns.push((String::new(), head));
            }
            let own_and_next = verdicts.iter().skip(column).take(2);
            candidate
                .notices
                .extend(own_and_next.filter_map(|verdict| verdict.notice.clone()));
            candidate.notices.extend(self.unread.map(|(_, name)| {
                format!(
                    "On line {}, {} has no value that could be read.",
                    name.line, name.text
                )
            }));
            candidate
        };
        (0..width)
            .filter(|&column| !is_error(column))
            .map(sample)
            .collect()
    }

    /// Whether each column holds the errors of the one before it.
    fn verdicts(&self, heads: &[&str]) -> Vec<ErrorReading> {
        let values = |column: usize| {
            self.assignments
                .iter()
                .map(move |assignment| &assignment.values[column])
        };
        let verdict = |column: usize| {
            let before = column.checked_sub(1)?;
            Some(
                ErrorWords::parse(heads[column])?
                    .verdict(Some(are_small(values(column), values(before)))),
            )
        };
        (0..heads.len())
            .map(|column| verdict(column).unwrap_or_default())
            .collect()
    }

    fn fault(&self) -> Option<String> {
        let fewest = self
            .assignments
            .iter()
            .min_by_key(|assignment| assignment.values.len())?;
        let most = self
            .assignments
            .iter()
            .find(|assignment| assignment.values.len() > fewest.values.len());
        if let Some(Assignment { values, .. }) = most {
            let (found, other) = (values.len(), &fewest.values[0]);
            return Some(format!(
                "{} is followed by {found} numbers, but {} by {}.",
                values[0].location(),
                other.place,
                fewest.values.len()
            ));
        }
        // C11 and C12 alone would be taken for an isotropic solid.
        let (_, name) = self.unread.filter(|_| !self.is_enough())?;
        Some(format!(
            "On line {}, {} has no value that could be read.",
            name.line, name.text
        ))
    }

    /// Whether a dash stands before a constant that is never negative.
    fn has_bullets(&self) -> bool {
        let may_be_negative = |member: Member| match member {
            Member::Component(i, j) => i != j,
            Member::Modulus(modulus) => matches!(modulus, Modulus::Poisson(..)),
            Member::Hill(_) => false,
        };
        self.assignments
            .iter()
            .any(|assignment| assignment.has_dash && !may_be_negative(assignment.name.member))
    }

    /// The constants of one sample, with their formulas worked out. The next column has their
    /// errors, if it has that head.
    fn column(&self, column: usize, error_head: Option<&str>) -> Vec<Constant> {
        let dashes_are_signs = !self.has_bullets();
        let constant = |assignment: &Assignment| {
            let mut entry = assignment.values[column].clone();
            if assignment.has_dash && dashes_are_signs {
                entry.negate();
            }
            if let Some((error, head)) = assignment.values.get(column + 1).zip(error_head) {
                entry.set_error(&error.text, head);
            }
            (assignment.name, entry)
        };
        let mut constants: Vec<Constant> = self.assignments.iter().map(constant).collect();
        for place in (0..constants.len()).filter(|&place| self.assignments[place].is_formula) {
            let known = |word: &str| -> Option<BigRational> {
                let name = whole_name(word, self.role)?;
                constants
                    .iter()
                    .find(|constant| constant.0 == name)?
                    .1
                    .value()
                    .ok()
            };
            if !is_annotated_number(&self.assignments[place].values[column].text)
                && let Some(value) = expression::evaluate(&constants[place].1.text, &known)
            {
                constants[place].1 = Entry {
                    text: number::write(&value),
                    ..constants[place].1.clone()
                };
            }
        }
        constants
    }
}

/// Whether bare numbers only look like arithmetic: a range (`120-122`), unequal errors (`120
/// +2/-3`), a footnote (`120²`).
fn is_annotated_number(formula: &str) -> bool {
    let Some((number, _, after)) = value(formula) else {
        return false;
    };
    let has_footnote = after.starts_with('^') && number != "10";
    (has_footnote || after.trim_start().starts_with(['+', '-']))
        && expression::constant(formula).is_some()
}
