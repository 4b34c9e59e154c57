//! Lists of named constants. With several values to each name, they are a table with a sample to
//! each column.

use num_rational::BigRational;

use super::assignments::{
    Assignment, Statement, name_list, named_apart, named_in_comment, statement,
};
use super::cells;
use super::constants::{self, Constant, are_enough};
use super::context::Context;
use super::error_blocks::are_small;
use super::pieces::PlainLine;
use super::unclaimed::{self, Leftover};
use crate::Role;
use crate::candidate::{Candidate, Content, Entry, MAX_CANDIDATES, Standing};
use crate::error_words::{ErrorReading, ErrorWords};
use crate::heading::Heading;
use crate::names::{Family, Member, Modulus, Name, whole_name};
use crate::text::lines::Span;
use crate::text::tokens::value;
use crate::text::words::Phrase;
use crate::text::{expression, number};

/// No tensor has more names.
const MAX_NAMES: usize = 100;
const MAX_LEFTOVERS: usize = 4 * MAX_NAMES;

/// The assignments that belong to one tensor.
pub struct List<'a> {
    family: Family,
    role: Role,
    assignments: Vec<Assignment>,
    lines: Span,
    /// The words before the first name, and those that stand after the values.
    lead: &'a str,
    remarks: Vec<Phrase<'a>>,
    /// All else on its lines, and on those next to them.
    leftovers: Vec<Leftover<'a>>,
}

/// `in_table` tells the lines that a table has claimed.
pub fn lists<'a>(
    lines: &[PlainLine<'a>],
    in_table: impl Fn(usize) -> bool,
    role: Role,
) -> Vec<List<'a>> {
    // A list of each family is open at once, since a table may give C11 and S11 on one line.
    let (mut open, mut closed): (Vec<List<'a>>, Vec<List<'a>>) = (Vec::new(), Vec::new());
    let (mut line_above, mut leftovers_above) = ("", Vec::new());
    for &line in lines.iter().filter(|line| !in_table(line.number)) {
        let Statement {
            assignments,
            leftovers,
        } = parse(line, line_above, role);
        for assignment in &assignments {
            let family = assignment.name.family;
            let ended = open.extract_if(.., |list| {
                list.family == family && !list.accepts(assignment, line.number)
            });
            for list in ended {
                close(list, &mut closed);
            }
            if !open.iter().any(|list| list.family == family) {
                open.push(List {
                    family,
                    role,
                    assignments: Vec::new(),
                    lines: Span::at(line.number),
                    lead: leftovers.first().map_or("", |first| first.text),
                    remarks: Vec::new(),
                    leftovers: Vec::new(),
                });
            }
            for list in open.iter_mut().filter(|list| list.family == family) {
                list.take_leftovers(&leftovers_above);
                list.push(assignment, line.number);
            }
        }
        for list in open
            .iter_mut()
            .filter(|list| line.number <= list.lines.last + 1)
        {
            list.take_words(line, &leftovers, !assignments.is_empty());
        }
        line_above = if line.is_empty() {
            line.remark()
        } else {
            line.code
        };
        leftovers_above = if assignments.is_empty() {
            leftovers
        } else {
            Vec::new()
        };
    }
    open.into_iter().for_each(|list| close(list, &mut closed));
    closed.sort_by_key(|list| list.lines.first);
    closed
}

/// The constants that a line gives, whether their names stand before them, beside them or above.
fn parse<'a>(line: PlainLine<'a>, above: &'a str, role: Role) -> Statement<'a> {
    let leads_on = |text: &str| text.trim_end().ends_with(':');
    if leads_on(line.code) && !line.code.contains('=') && name_list(line.code, role).is_some() {
        return Statement::default();
    }
    let in_code = statement(line.code, line.number, role);
    if !in_code.assignments.is_empty() || !line.code.contains(|c: char| c.is_ascii_digit()) {
        return in_code;
    }
    // Otherwise the line above is the heads of a table.
    let is_introduced = leads_on(above) || line.code.contains('=');
    named_in_comment(line, role)
        .or_else(|| named_apart(line.comment, line, role))
        .or_else(|| named_apart(above, line, role).filter(|_| is_introduced))
        .unwrap_or(in_code)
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

    /// Takes those of a line that it has not seen yet.
    fn take_leftovers(&mut self, leftovers: &[Leftover<'a>]) {
        let seen = self.leftovers.last().map_or(0, |last| last.line);
        let room = MAX_LEFTOVERS.saturating_sub(self.leftovers.len());
        let is_new =
            |leftover: &&Leftover<'_>| leftover.line > seen && !leftover.text.trim().is_empty();
        self.leftovers
            .extend(leftovers.iter().filter(is_new).take(room));
    }

    fn take_words(&mut self, line: PlainLine<'a>, leftovers: &[Leftover<'a>], has_constants: bool) {
        if line.number == self.lines.last {
            let tail = leftovers.last().map_or("", |last| last.text);
            let words = [tail, line.comment]
                .into_iter()
                .filter(|text| text.contains(char::is_alphanumeric));
            self.remarks
                .retain(|remark| remark.line == self.lines.first);
            self.remarks.extend(words.map(|text| Phrase {
                line: line.number,
                text,
            }));
        }
        // What stands among the constants of another list is that list's.
        if line.number == self.lines.last || !has_constants {
            self.take_leftovers(leftovers);
        }
    }

    pub fn candidates(self, context: &Context<'_>) -> Vec<Candidate> {
        let mut phrases = context.phrases_above(context.start_of(self.lines.first));
        let width = self.assignments[0].values.len();
        let heads = phrases
            .last()
            .filter(|_| width > 1)
            .and_then(|above| cells::last_heads(above.text, width));
        // In JSON, only the keys of the same object.
        let lead = self.lead.rsplit('}').next().unwrap_or_default();
        phrases.extend(lead.contains(char::is_alphanumeric).then_some(Phrase {
            line: self.lines.first,
            text: lead,
        }));

        let mut heading = Heading::above_names(&phrases, Some(self.family.kind()));
        let below = context.phrases_below(context.start_of(self.lines.last + 1));
        heading.take_beside(&self.remarks);
        heading.take_footer(&below);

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
                    .map(|heads| heads[column + 1].as_str()),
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
                    |heads| heads[column].clone(),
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
            self.audit(&mut candidate);
            candidate
        };
        (0..width)
            .filter(|&column| !is_error(column))
            .map(sample)
            .collect()
    }

    /// Whether each column holds the errors of the one before it.
    fn verdicts(&self, heads: &[String]) -> Vec<ErrorReading> {
        let values = |column: usize| {
            self.assignments
                .iter()
                .map(move |assignment| &assignment.values[column])
        };
        let verdict = |column: usize| {
            let before = column.checked_sub(1)?;
            Some(
                ErrorWords::parse(&heads[column])?
                    .verdict(Some(are_small(values(column), values(before)))),
            )
        };
        (0..heads.len())
            .map(|column| verdict(column).unwrap_or_default())
            .collect()
    }

    fn audit(&self, candidate: &mut Candidate) {
        let known = candidate.notices.len();
        unclaimed::audit(candidate, &self.names(), &self.leftovers, self.role);
        // C11 and C12 alone would be taken for an isotropic solid.
        if let Some(unread) = candidate.notices.get(known).filter(|_| !self.is_enough()) {
            candidate.content = Content::unreadable(unread.clone());
        }
        let signed = self
            .assignments
            .iter()
            .find(|assignment| assignment.has_dash && !self.has_bullets());
        candidate.notices.extend(signed.map(|assignment| {
            format!(
                "{} was negated: the dash before its name was taken for a minus sign.",
                assignment.values[0].location()
            )
        }));
    }

    fn fault(&self) -> Option<String> {
        let fewest = &self
            .assignments
            .iter()
            .min_by_key(|assignment| assignment.values.len())?
            .values;
        let more = &self
            .assignments
            .iter()
            .find(|assignment| assignment.values.len() > fewest.len())?
            .values;
        Some(format!(
            "{} is followed by {} numbers, but {} by {}.",
            more[0].location(),
            more.len(),
            fewest[0].place,
            fewest.len()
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
