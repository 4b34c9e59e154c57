//! The constants to which one line gives values.

use num_rational::BigRational;

use super::pieces::PlainLine;
use super::unclaimed::{Leftover, Position, VERBS};
use crate::Role;
use crate::candidate::Entry;
use crate::error_words::ErrorWords;
use crate::names::{Name, name, whole_name};
use crate::text::measure::{self, Meaning};
use crate::text::plain::PLACEHOLDER;
use crate::text::tokens::{DELIMITERS, Lexeme, tokens, value};
use crate::text::words::{LONGEST_PHRASE, Word, words};
use crate::text::{expression, head, is_one_of, split_while, strip_any_case};

/// The most samples in a table that has a name to each row.
const MAX_VALUES: usize = 1000;

/// The longest formula or relation.
const LONGEST: usize = 120;

/// The most names that share one value, or one list of values.
const MAX_NAMES: usize = 36;

#[derive(Clone, Debug)]
pub struct Assignment {
    pub name: Name,
    /// One for each sample. The place of each is the name as written.
    pub values: Vec<Entry>,
    /// Whether the one value is to be worked out, perhaps from other constants.
    pub is_formula: bool,
    /// Whether a dash stands before the name, as in `-S12 = 6.3`. The list tells a sign from a
    /// bullet.
    pub has_dash: bool,
}

impl Assignment {
    fn new(name: Name, values: Vec<Entry>) -> Self {
        Self {
            name,
            values,
            is_formula: false,
            has_dash: false,
        }
    }
}

#[derive(Debug, Default)]
pub struct Statement<'a> {
    pub assignments: Vec<Assignment>,
    /// All the rest of the line: before the assignments, between them, and after them.
    pub leftovers: Vec<Leftover<'a>>,
}

#[derive(Clone, Copy)]
pub struct Target<'a> {
    name: Name,
    written: &'a str,
    is_negated: bool,
}

struct Parser {
    line: usize,
    role: Role,
}

pub fn statement(code: &str, line: usize, role: Role) -> Statement<'_> {
    let mut statement = Statement::default();
    if code.contains(PLACEHOLDER) || is_pattern(code, role) {
        return statement;
    }
    let (parser, mut rest) = (Parser { line, role }, code);
    let mut unclaimed = Leftover {
        line,
        text: code,
        position: Position::Among,
    };
    while let Some(start) = rest.find(|c: char| c.is_alphanumeric() || c == '_') {
        let (before, onward) = code.split_at(code.len() - rest.len() + start);
        rest = split_while(onward, |c| c.is_alphanumeric() || c == '_').1;
        let Some((target, after)) = parser.target(onward).filter(|_| !parser.is_operand(before))
        else {
            continue;
        };
        // A key of Python's is in single quotes. Otherwise the quote is a prime.
        let after = after
            .strip_prefix('\'')
            .filter(|_| before.ends_with('\''))
            .unwrap_or(after);
        let Some((mut assignments, after)) = parser.assignments(target, after) else {
            continue;
        };

        let touches = before.ends_with('-') && !before.ends_with("--");
        assignments[0].has_dash = touches || before.trim() == "-";
        statement.assignments.extend(assignments);
        let gap = &unclaimed.text[..unclaimed.text.len() - onward.len()];
        statement.leftovers.push(Leftover {
            text: gap,
            ..unclaimed
        });
        (rest, unclaimed.text, unclaimed.position) = (after, after, Position::AfterValue);
    }
    if statement.assignments.is_empty() {
        unclaimed.position = Position::NextLine;
    }
    statement.leftovers.push(unclaimed);
    statement
}

/// Three names or more in a row, as in “C11, C12 and C44”, and what follows them.
pub fn name_list(text: &str, role: Role) -> Option<(Vec<Target<'_>>, &str)> {
    const FEWEST: usize = 3;
    let parser = Parser { line: 0, role };
    words(head(text, LONGEST_PHRASE)).find_map(|word| {
        let (first, rest) = parser.target(word.onward)?;
        let (others, rest) = parser.further_names(rest);
        (others.len() + 1 >= FEWEST).then(|| ([vec![first], others].concat(), rest))
    })
}

/// A list of names in some words, and a value for each in a line of its own: the names may
/// stand in a sentence above, or in a comment beside.
pub fn named_apart<'a>(names: &'a str, line: PlainLine<'a>, role: Role) -> Option<Statement<'a>> {
    let parser = Parser {
        line: line.number,
        role,
    };
    let (targets, rest) = name_list(names, role)?;
    let (unit, remark) = unit_of_name(rest);
    let (key, values) = line.code.rsplit_once(['=', ':']).unwrap_or(("", line.code));
    let (mut assignments, after) = parser.one_value_each(&targets, values)?;
    if !words(remark).all(|word| word.is(&VERBS)) || ErrorWords::parse(names).is_some() {
        return None;
    }
    give_unit(&mut assignments, unit.as_ref());
    let leftover = |text, position| Leftover {
        line: line.number,
        text,
        position,
    };
    let leftovers = vec![
        leftover(key, Position::Among),
        leftover(after, Position::AfterValue),
    ];
    Some(Statement {
        assignments,
        leftovers,
    })
}

/// `243 145 119 ! C11 C12 C44`: a name for each value, and then at most a unit and a remark that is
/// set apart. Where the line is otherwise, its first name has a value that cannot be read, so that
/// no symmetry fills that in.
pub fn named_in_comment(line: PlainLine<'_>, role: Role) -> Option<Statement<'_>> {
    let parser = Parser {
        line: line.number,
        role,
    };
    let (first, rest) = parser.target(
        line.comment
            .trim_start_matches(['#', '%', '!', '/', '*', ' ', '\t']),
    )?;
    value(line.code.trim_start())?;
    let (others, rest) = parser.further_names(rest);
    let (unit, remark) = unit_of_name(rest);
    let has_words = |text: &str| text.contains(char::is_alphanumeric);
    let is_set_apart = [" (", "  ", "\t"].iter().any(|gap| remark.starts_with(gap));
    let is_clear = !has_words(remark) || is_set_apart && ErrorWords::parse(remark).is_none();

    let mut assignments = match parser.one_value_each(&[vec![first], others].concat(), line.code) {
        Some((assignments, after_values)) if is_clear && !has_words(after_values) => assignments,
        _ => {
            let unread = Entry::new(
                &[line.code, line.comment].concat(),
                line.number,
                first.written,
            );
            vec![Assignment::new(first.name, vec![unread])]
        }
    };
    give_unit(&mut assignments, unit.as_ref());
    Some(Statement {
        assignments,
        ..Statement::default()
    })
}

/// To each value that has none of its own.
fn give_unit(assignments: &mut [Assignment], unit: Option<&Meaning>) {
    for entry in assignments
        .iter_mut()
        .flat_map(|assignment| &mut assignment.values)
    {
        entry.unit = entry.unit.take().or_else(|| unit.cloned().map(Box::new));
    }
}

/// Whether this is a row of the picture of a symmetry: `C11 C12 C13 0 0 0`.
fn is_pattern(code: &str, role: Role) -> bool {
    let items: Vec<_> = tokens(head(code, 200))
        .filter(|token| matches!(token.lexeme, Lexeme::Number | Lexeme::Word | Lexeme::Equals))
        .take(12)
        .collect();
    let is_zero = |at: usize| {
        items[at].lexeme == Lexeme::Number && items[at].text.trim_matches(['0', '.']).is_empty()
    };
    let is_name = |at: usize| name(items[at].text.trim_start_matches('-'), role).is_some();
    let alternates = (0..items.len()).all(|at| is_name(at) == at.is_multiple_of(2));
    items.len() >= 6
        && !alternates
        && (0..6).all(|at| is_zero(at) || is_name(at))
        && (6..items.len()).all(|at| is_zero(at) || is_name(at))
}

fn without_spaces(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '"' || c == '\'')
}

/// What follows an equals sign, if `text` starts with one.
fn after_equals(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || "\"&|".contains(c));
    let (sign, rest) = split_while(text, |c| "=:≈≃".contains(c));
    (!sign.is_empty() && sign != "==").then_some(rest)
}

/// The start of `text` that could be one formula.
fn segment(text: &str) -> &str {
    split_while(head(text, LONGEST), |c| {
        !DELIMITERS.contains(&c) && !"=\n\"}]".contains(c)
    })
    .0
}

impl Parser {
    fn target<'a>(&self, text: &'a str) -> Option<(Target<'a>, &'a str)> {
        let (name, rest) = name(text, self.role)?;
        let written = text[..text.len() - rest.len()].trim_end_matches('_');
        Some((
            Target {
                name,
                written,
                is_negated: false,
            },
            rest,
        ))
    }

    /// Whether a name after this text is part of a larger formula: `C11 - C12 = 47`, `dC11/dP`.
    fn is_operand(&self, before: &str) -> bool {
        let before = crate::text::tail(before, LONGEST);
        let Some(left) = before
            .trim_end()
            .strip_suffix(['-', '+', '*', '/', '^', '×', '·'])
        else {
            return before.ends_with(|c: char| c.is_ascii_digit() || c == 'Δ' || c == 'δ');
        };
        let operand = left
            .trim_end()
            .rsplit(|c: char| !c.is_alphanumeric() && c != '_')
            .next()
            .unwrap_or_default();
        let is_tight = left.ends_with(char::is_alphanumeric) && !before.ends_with(' ');
        is_tight
            || left.trim_end().ends_with(')')
            || whole_name(
                operand.trim_start_matches(|c: char| c.is_ascii_digit()),
                self.role,
            )
            .is_some()
    }

    /// The count of names in `text`, if it is a formula of names and numbers.
    fn names_in_formula(&self, text: &str) -> Option<usize> {
        let count = std::cell::Cell::new(0);
        let trial = |word: &str| {
            count.set(count.get() + 1);
            whole_name(word, self.role)
                .map(|_| BigRational::from_integer((count.get() * count.get() + 1000).into()))
        };
        expression::evaluate(text, &trial).map(|_| count.get())
    }

    fn assignments<'a>(
        &self,
        first: Target<'a>,
        text: &'a str,
    ) -> Option<(Vec<Assignment>, &'a str)> {
        let (others, text) = self.further_names(text);
        let (unit, text) = unit_of_name(text);
        let equals = after_equals(text);
        let (mut assignments, rest) = match equals {
            _ if !others.is_empty() => {
                self.one_value_each(&[vec![first], others].concat(), equals.unwrap_or(text))?
            }
            Some(text) => self.right_side(first, text),
            None => {
                let (values, rest) = self.values(first, text, false);
                // In `C11 (300 K) = 168` the number is a condition.
                let is_aside = text.trim_start().starts_with('(')
                    && value(text.trim_start()).is_none()
                    && !rest.starts_with(')');
                if is_aside
                    || after_equals(rest.trim_start_matches(')'))
                        .is_some_and(|after| value(after.trim_start()).is_some())
                {
                    return None;
                }
                let has_number = values.iter().any(|entry| !entry.text.is_empty());
                (
                    has_number.then(|| vec![Assignment::new(first.name, values)])?,
                    rest,
                )
            }
        };
        give_unit(&mut assignments, unit.as_ref());
        Some((assignments, rest))
    }

    /// The `, C12, C44` of `C11, C12, C44 = 168, 121, 75`.
    fn further_names<'a>(&self, mut text: &'a str) -> (Vec<Target<'a>>, &'a str) {
        let mut targets = Vec::new();
        while targets.len() < MAX_NAMES
            && let (gap, next) = split_while(text, |c| c.is_whitespace() || c == ',')
            && !gap.is_empty()
            && let Some((target, rest)) = self.target(next.strip_prefix("and ").unwrap_or(next))
        {
            targets.push(target);
            text = rest;
        }
        let closed = text
            .strip_prefix([')', ']'])
            .filter(|_| !targets.is_empty());
        (targets, closed.unwrap_or(text))
    }

    fn one_value_each<'a>(
        &self,
        targets: &[Target<'_>],
        text: &'a str,
    ) -> Option<(Vec<Assignment>, &'a str)> {
        let verb = words(text).next().filter(|word| word.is(&VERBS));
        let text = verb
            .map_or(text, Word::after)
            .trim_start_matches([' ', ':', '[', '(']);
        let (mut values, mut rest) = self.values(targets[0], text, false);
        if let Some(last) = rest.trim_start_matches([',', ' ']).strip_prefix("and ") {
            let (more, after) = self.values(targets[0], last, false);
            // “168, 121 and 75 GPa” gives its unit to all.
            let unit = more.last().and_then(|entry| entry.unit.clone());
            values.extend(more);
            values
                .iter_mut()
                .for_each(|entry| entry.unit = entry.unit.take().or(unit.clone()));
            rest = after;
        }
        let assignment = |(target, entry): (&Target<'_>, Entry)| {
            Assignment::new(
                target.name,
                vec![Entry {
                    place: target.written.into(),
                    ..entry
                }],
            )
        };
        (values.len() == targets.len())
            .then(|| (targets.iter().zip(values).map(assignment).collect(), rest))
    }

    /// What follows `name =`.
    fn right_side<'a>(&self, first: Target<'a>, mut text: &'a str) -> (Vec<Assignment>, &'a str) {
        let mut targets = vec![first];
        while targets.len() < MAX_NAMES
            && let Some((target, rest)) = self.link(text)
        {
            targets.extend(target);
            text = rest;
        }
        let text = without_spaces(text);
        let (values, is_formula, rest) = if let Some((formula, unit, rest)) = self.formula(text) {
            (
                vec![Entry::new(formula, self.line, "").in_unit(unit)],
                true,
                rest,
            )
        } else {
            let (values, rest) = self.values(first, text, true);
            (values, false, rest)
        };
        let assignment = |target: &Target<'_>| {
            let own = |entry: &Entry| {
                let mut entry = Entry {
                    place: target.written.into(),
                    ..entry.clone()
                };
                if target.is_negated {
                    entry.negate();
                }
                entry
            };
            Assignment {
                is_formula,
                ..Assignment::new(target.name, values.iter().map(own).collect())
            }
        };
        (targets.iter().map(assignment).collect(), rest)
    }

    /// The `C22 =` or the `(C11-C12)/2 =` in a chain of equalities.
    fn link<'a>(&self, text: &'a str) -> Option<(Option<Target<'a>>, &'a str)> {
        // After a wider gap, the value was left out and the next assignment begins.
        let text = text.strip_prefix(' ').unwrap_or(text);
        let middle = segment(text);
        let rest = text[middle.len()..]
            .strip_prefix('=')
            .filter(|_| !text.starts_with(' '))?;
        let unsigned = middle.strip_prefix('-').map(str::trim_start);
        if let Some((target, after)) = self.target(unsigned.unwrap_or(middle))
            && after.trim().is_empty()
        {
            return Some((
                Some(Target {
                    is_negated: unsigned.is_some(),
                    ..target
                }),
                rest,
            ));
        }
        // “168 - C12 =” is a value and the next assignment.
        let is_relation = self.names_in_formula(middle)? >= 2
            || !middle.trim().contains(' ')
            || middle.contains('(');
        is_relation.then_some((None, rest))
    }

    /// A right side that is more than a number: the formula, its unit, and what follows.
    fn formula<'a>(&self, text: &'a str) -> Option<(&'a str, &'a str, &'a str)> {
        let (whole, rest) = text.split_at(segment(text).len());
        let after_value = value(whole).map(|(_, _, after)| after.trim_start());
        if after_value.is_some_and(|after| {
            !after.starts_with(['*', '/', '^', '×', '+', '-']) || rest.starts_with('=')
        }) {
            return None;
        }
        let whole = whole.trim_end();
        let (formula, unit) = match whole.rsplit_once([' ', '*']) {
            Some((formula, unit)) if measure::unit(unit).is_some() => (formula, unit),
            _ => (whole, ""),
        };
        // A product with an unknown is a formula, which then fails; a dash before a remark is not.
        let is_product = after_value.is_some_and(|after| after.starts_with(['*', '/', '^', '×']));
        (is_product || !rest.starts_with('=') && self.names_in_formula(formula).is_some())
            .then_some((formula, unit, rest))
    }

    /// The values at the start of `text`. After an equals sign there is always one, if only an
    /// empty one.
    fn values<'a>(
        &self,
        target: Target<'_>,
        text: &'a str,
        is_assigned: bool,
    ) -> (Vec<Entry>, &'a str) {
        let (mut entries, mut end) = (Vec::<Entry>::new(), 0);
        let mut cells = tokens(text).take(MAX_VALUES).peekable();
        while let Some(token) = cells.next() {
            let gap = &text[end..token.start];
            let is_first = entries.is_empty();
            let is_word = is_first
                && is_assigned
                && token.lexeme == Lexeme::Word
                && self.target(token.text).is_none();
            // “120 to 122” is kept whole, as a value that cannot be read.
            if is_one_of(token.text, &["to", "or"])
                && let Some(last) = entries.last_mut()
                && let Some(other) = cells.next_if(|next| next.lexeme == Lexeme::Number)
            {
                last.text = format!("{} {} {}", last.text, token.text, other.text);
                end = other.end();
                break;
            }
            let is_remark = gap.contains(['(', ')']) && !is_first
                || token.text.starts_with('(')
                    && token.lexeme == Lexeme::Word
                    && !(is_first && is_assigned);
            if token.lexeme == Lexeme::Semicolon && !is_assigned {
                continue;
            }
            if !(token.is_numeric() || token.lexeme == Lexeme::Blank || is_word)
                || is_remark
                || is_assigned && !is_first && gap.contains(", ")
            {
                break;
            }
            if !is_first
                && is_a_term(
                    &text[token.start..],
                    gap.is_empty() || is_assigned && token.text == "-",
                    self.role,
                )
            {
                break;
            }
            let is_sign = token.text == "-" && (is_first || is_assigned);
            let digits = cells.next_if(|next| {
                is_sign
                    && next.lexeme == Lexeme::Number
                    && next.field == token.field
                    && next.start <= token.end() + 1
            });
            let last = digits.unwrap_or(token);
            let written = match digits {
                Some(digits) => format!("-{}", digits.text),
                None if token.lexeme == Lexeme::Blank => String::new(),
                None => token.text.into(),
            };
            entries.push(Entry::new(&written, self.line, target.written).in_unit(last.unit));
            end = last.end();
        }
        // A dash or a full stop may end the sentence.
        while is_assigned
            && entries.len() > 1
            && entries.last().is_some_and(|entry| entry.text.is_empty())
        {
            entries.pop();
        }
        if is_assigned && entries.is_empty() {
            entries.push(Entry::new("", self.line, target.written));
        }
        (entries, &text[end..])
    }
}

/// The unit between a name and its value: `C11 (GPa)`, `C11 / GPa`, `C11, GPa`, `C11 in GPa`.
pub fn unit_of_name(text: &str) -> (Option<Meaning>, &str) {
    let start = text.trim_start_matches([',', ' ', '\t', '"']);
    let start = strip_any_case(start, "in ").unwrap_or(start);
    let is_value = start.starts_with(|c: char| c.is_ascii_digit()) && !start.starts_with("1/");
    measure::suffix(start, |measure| measure)
        .filter(|_| !is_value)
        .map_or((None, text), |(meaning, rest)| (Some(meaning), rest))
}

/// Whether a signed number after a value is a term of a formula, and not the next sample's value:
/// `168-0.03`, `168 -0.03 T`.
fn is_a_term(text: &str, is_joined: bool, role: Role) -> bool {
    let Some(operand) = text.strip_prefix(['-', '+']).map(str::trim_start) else {
        return false;
    };
    let Some((_, unit, after)) = value(head(operand, LONGEST)) else {
        return false;
    };
    let symbol = after.trim_start_matches([' ', '*', '×', '·']);
    let has_unknown =
        unit.is_empty() && symbol.starts_with(char::is_alphabetic) && name(symbol, role).is_none();
    let is_short = words(symbol)
        .next()
        .is_some_and(|word| word.text.chars().count() <= 2);
    is_joined || has_unknown && is_short
}
