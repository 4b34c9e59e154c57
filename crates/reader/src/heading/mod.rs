//! What the words around a block of numbers say about it.
//!
//! A heading is a few phrases. Each is parsed by itself into a [`Clause`]. The nearest phrase that
//! speaks of elasticity, and those between it and the numbers, are the heading's core: anything
//! there that looks like a scale, a unit or a convention, and is not understood, becomes a
//! question. A phrase further up counts only where it is explicit.

mod arithmetic;
mod clause;
mod scale;
mod vocabulary;

use clause::{Clause, Qualifier};

use super::candidate::{Candidate, Conventions, Doubt, Sourced, Standing};
use super::choices::{Kind, Notation, Question};
use super::text::measure::Meaning;
use super::text::{tail, tidied};
use crate::error_words::ErrorWords;
use crate::text::factor::Factor;
use crate::text::words::{LONGEST_PHRASE, Phrase, words};
use crate::text::{density, head};

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub title: String,
    pub title_line: Option<usize>,
    pub standing: Standing,
    pub error_words: Option<ErrorWords>,
    pub conventions: Conventions,
    pub density: Option<Sourced<String>>,
    /// The kind of constants that is known without the words, from their names.
    named_kind: Option<Kind>,
}

impl Heading {
    /// From the phrases above a block, which end with the nearest.
    pub fn above(phrases: &[Phrase<'_>]) -> Self {
        Self::above_names(phrases, None)
    }

    /// For constants whose names, such as C11, tell their kind.
    pub fn above_names(phrases: &[Phrase<'_>], named_kind: Option<Kind>) -> Self {
        let mut heading = Self {
            named_kind,
            ..Self::default()
        };
        let clauses: Vec<Clause<'_>> = phrases
            .iter()
            .map(|&phrase| heading.parse(phrase))
            .collect();
        let announcer = clauses.iter().rposition(|clause| clause.announces);
        let core_start = announcer.unwrap_or(clauses.len().saturating_sub(1));

        heading.take_title(&clauses, announcer);
        heading.take_kind(&clauses[core_start..]);
        for (index, clause) in clauses.iter().enumerate().rev() {
            let is_core = index >= core_start
                || clauses[index..=core_start]
                    .iter()
                    .all(|clause| clause.announces);
            heading.take_scale(clause, is_core);
            heading.take_conventions(clause, is_core);
            heading.take_density(clause.phrase);
        }
        heading.standing = standing(&clauses[core_start..], announcer.is_some());
        heading.error_words = clauses[core_start..]
            .iter()
            .rev()
            .find_map(|clause| clause.error_words.clone());
        heading.reconcile_kind();
        heading
    }

    /// Takes out a factor that multiplies the array, and parses the rest.
    fn parse<'a>(&mut self, Phrase { line, text }: Phrase<'a>) -> Clause<'a> {
        let text =
            arithmetic::before_array(tail(text, LONGEST_PHRASE), line, &mut self.conventions);
        Clause::parse(Phrase { line, text })
    }

    fn take_title(&mut self, clauses: &[Clause<'_>], announcer: Option<usize>) {
        let has_words = |clause: &&Clause<'_>| clause.phrase.text.contains(char::is_alphabetic);
        let with_unit = || {
            clauses
                .iter()
                .rfind(|clause| !clause.scale.units.is_empty())
        };
        let titled = announcer
            .map(|index| &clauses[index])
            .or_else(with_unit)
            .or_else(|| clauses.iter().rfind(has_words));
        if let Some(Clause { phrase, .. }) = titled {
            (self.title, self.title_line) = (tidied(phrase.text), Some(phrase.line));
        }
    }

    fn take_kind(&mut self, core: &[Clause<'_>]) {
        let Some(clause) = core
            .iter()
            .rfind(|clause| !clause.kinds.is_empty() || clause.is_of_a_structure)
        else {
            return;
        };
        let Phrase { line, text } = clause.phrase;
        match clause.kinds[..] {
            _ if self.named_kind.is_some() => {}
            _ if clause.is_of_a_structure => {
                let cause = "seems to head the matrix of a beam, a plate or a mass, which is no \
                             elasticity tensor";
                self.doubt(Doubt::about(text, line, Question::Kind, cause));
            }
            [kind] if !clause.speaks_of_inverse => {
                self.conventions.kind = Some(Sourced::stated(kind, line));
            }
            _ => self.doubt(Doubt::about(
                text,
                line,
                Question::Kind,
                "may head a stiffness or a compliance",
            )),
        }
    }

    fn take_scale(&mut self, clause: &Clause<'_>, is_core: bool) {
        let (Phrase { line, text }, scale) = (clause.phrase, &clause.scale);
        let is_new = scale.is_explicit && !self.conventions.has_scale();
        if is_core || scale.is_explicit && scale.units.is_empty() {
            for factor in &scale.factors {
                self.take_loose_factor(factor, clause);
            }
        }
        if let Some(offers) = scale.unclear_factor.clone().filter(|_| is_core || is_new) {
            self.doubt(Doubt::of_factor(text, line, offers));
        }
        if !is_core && !is_new || self.conventions.has_scale() && scale.unclear.is_none() {
            return;
        }

        // “Stiffness (GPa) and compliance (1/TPa)” has a unit for each.
        let fits = |unit: &&Meaning| match (unit, self.named_kind) {
            (Meaning::Known(measure), Some(kind)) if scale.units.len() > 1 => {
                measure.is_reciprocal == (kind == Kind::Compliance)
            }
            _ => true,
        };
        let units: Vec<&Meaning> = scale.units.iter().filter(fits).collect();
        let unclear = |cause: &str| Doubt::about(text, line, Question::Unit, cause);
        match (&units[..], scale.unclear) {
            (_, Some(cause)) => self.doubt(unclear(cause)),
            ([], None) => {}
            ([Meaning::Known(measure)], None) => {
                self.conventions.measure = Some(Sourced::stated(measure.clone(), line));
            }
            ([Meaning::Sheet], None) => self.conventions.sheet = Some(line),
            ([Meaning::Unknown], None) => self.doubt(unclear("has a unit that is not known")),
            _ => self.doubt(unclear("names two units")),
        }
    }

    /// “× 10³” may say what the printed numbers must be multiplied by, or what they were multiplied
    /// by. Only the first is meant by a factor that makes a stiffness larger, or a compliance
    /// smaller.
    fn take_loose_factor(&mut self, factor: &num_rational::BigRational, clause: &Clause<'_>) {
        let Phrase { line, text } = clause.phrase;
        let kind = self
            .named_kind
            .or(self.conventions.kind.as_ref().map(|kind| kind.value));
        let is_reciprocal =
            |unit: &Meaning| matches!(unit, Meaning::Known(measure) if measure.is_reciprocal);
        let is_compliance =
            kind == Some(Kind::Compliance) || clause.scale.units.iter().any(is_reciprocal);
        if (factor.numer() < factor.denom()) == is_compliance {
            self.conventions
                .factors
                .push(Sourced::stated(factor.clone(), line));
        } else {
            let offers = [factor, &factor.recip()]
                .into_iter()
                .filter_map(Factor::of)
                .collect();
            let cause = "has a factor that may multiply or divide the numbers";
            self.doubt(Doubt::about(text, line, Question::Factor(offers), cause));
        }
    }

    fn take_conventions(&mut self, clause: &Clause<'_>, is_core: bool) {
        let (Phrase { line, text }, said) = (clause.phrase, &clause.conventions);
        let holds = is_core || said.is_explicit;
        if holds && self.conventions.order.is_none() {
            self.conventions.order = said.order.map(|order| Sourced::stated(order, line));
        }
        // Names such as C44 count in Voigt's order, whichever program they are for.
        if is_core && said.unclaimed_order && said.order.is_none() && self.named_kind.is_none() {
            let cause = "may say that the shears are not in Voigt's order";
            self.doubt(Doubt::about(text, line, Question::Order, cause));
        }
        match said.notations[..] {
            _ if self.conventions.notation.is_some() => {}
            [notation] if holds && !said.unclaimed_notation => {
                self.conventions.notation = Some(Sourced::stated(notation, line));
            }
            [] | [Notation::Voigt] if !said.unclaimed_notation => {}
            _ => self.doubt(Doubt::about(
                text,
                line,
                Question::Notation,
                "leaves open how the shears are scaled",
            )),
        }
    }

    fn take_density(&mut self, Phrase { line, text }: Phrase<'_>) {
        if self.density.is_none() {
            self.density = density::find(text).map(|written| Sourced::stated(written, line));
        }
    }

    /// A unit says more of the kind than words that name both kinds do.
    fn reconcile_kind(&mut self) {
        let conventions = &mut self.conventions;
        if let (None, Some(Sourced { value, origin })) =
            (&conventions.kind, conventions.measure.clone())
        {
            let value = if value.is_reciprocal {
                Kind::Compliance
            } else {
                Kind::Stiffness
            };
            conventions
                .doubts
                .retain(|doubt| doubt.question != Question::Kind);
            conventions.kind = Some(Sourced { value, origin });
        }
    }

    fn doubt(&mut self, doubt: Doubt) {
        self.conventions.doubts.push(doubt);
    }

    /// Takes in the arithmetic that follows an array's closing bracket, and returns the words after
    /// it.
    pub fn take_arithmetic<'a>(&mut self, phrase: Phrase<'a>, is_on_last_line: bool) -> Phrase<'a> {
        Phrase {
            text: arithmetic::after_array(phrase, is_on_last_line, &mut self.conventions),
            ..phrase
        }
    }

    /// Takes in the words on the lines of the numbers, which are all the block's own.
    pub fn take_beside(&mut self, phrases: &[Phrase<'_>]) {
        for &phrase in phrases {
            self.take_footer(&[phrase]);
        }
    }

    /// Takes in the words below the numbers, which add to the heading but cannot overrule it.
    pub fn take_footer(&mut self, phrases: &[Phrase<'_>]) {
        for (index, &Phrase { line, text }) in phrases.iter().enumerate() {
            let clause = Clause::parse(Phrase {
                line,
                text: head(text, LONGEST_PHRASE),
            });
            let names_compliance = clause.kinds.contains(&Kind::Compliance);
            if names_compliance && clause.announces && self.standing != Standing::Unannounced {
                return;
            }
            if names_compliance && self.named_kind.is_none() && self.conventions.kind.is_none() {
                let cause = "may be the caption of the numbers above it, and its words speak of a \
                             compliance";
                self.doubt(Doubt::about(text, line, Question::Kind, cause));
                self.take_scale(&clause, false);
                return;
            }
            let has_factor =
                clause.scale.unclear_factor.is_some() || !clause.scale.factors.is_empty();
            let is_of_all = words(text)
                .next()
                .is_some_and(|first| first.is(&["all", "values"]));
            let is_factor = has_factor && (is_of_all || text.trim_start().starts_with(['×', '*']));
            let is_core = index == 0 && (clause.announces || clause.scale.is_explicit || is_factor);
            if is_core && self.contradicts(&clause) {
                self.doubt(Doubt::about(
                    text,
                    line,
                    Question::Unit,
                    "names another unit than the heading does",
                ));
            }
            self.take_scale(&clause, is_core);
            if index == 0 || clause.conventions.is_explicit {
                self.take_conventions(&clause, index == 0 && clause.is_of_conventions_alone());
            }
            self.take_density(clause.phrase);
        }
        self.reconcile_kind();
    }

    /// Whether a phrase is little but a unit, and not that of the heading: “(all in kbar)”.
    fn contradicts(&self, clause: &Clause<'_>) -> bool {
        let (Some(own), [Meaning::Known(other)]) =
            (&self.conventions.measure, &clause.scale.units[..])
        else {
            return false;
        };
        let is_of_all = words(clause.phrase.text).any(|word| word.is(&["all", "values", "units"]));
        let is_alone = words(clause.phrase.text)
            .filter(|word| !word.is(&["in"]))
            .count()
            == 1;
        (is_of_all || is_alone)
            && own.value.unit != other.unit
            && own.value.is_reciprocal == other.is_reciprocal
            && !own.value.is_same_as(other)
    }

    /// Whether these words speak of elastic constants.
    pub fn announces(text: &str) -> bool {
        Clause::parse(Phrase {
            line: 0,
            text: tail(text, LONGEST_PHRASE),
        })
        .announces
    }

    /// The standing of a column that has this head, in a table that has that standing: a first
    /// guess is no result.
    pub fn standing_of_column(head: &str, table: Standing) -> Standing {
        match Clause::parse(Phrase {
            line: 0,
            text: head,
        })
        .qualifier
        {
            Some(Qualifier::Preliminary | Qualifier::Clamped) => Standing::CommentedOut,
            Some(Qualifier::Contribution) => Standing::Contribution,
            _ => table,
        }
    }

    pub fn give_to(self, candidate: Candidate) -> Candidate {
        let Self {
            title,
            title_line,
            standing,
            error_words,
            conventions,
            density,
            ..
        } = self;
        Candidate {
            title,
            title_line,
            standing,
            error_words,
            conventions,
            density,
            ..candidate
        }
    }
}

fn standing(core: &[Clause<'_>], is_announced: bool) -> Standing {
    let speaks_of_ions = core.iter().any(|clause| clause.speaks_of_ions);
    match core.iter().find_map(|clause| clause.qualifier) {
        Some(Qualifier::Contribution) if is_announced || speaks_of_ions => Standing::Contribution,
        Some(Qualifier::Final) if speaks_of_ions => Standing::Result,
        _ if !is_announced || core.iter().any(|clause| clause.is_of_a_structure) => {
            Standing::Unannounced
        }
        Some(Qualifier::Clamped) => Standing::Clamped,
        Some(Qualifier::Preliminary) => Standing::Secondary,
        Some(Qualifier::Final) => Standing::Result,
        Some(Qualifier::Contribution) | None => Standing::Announced,
    }
}
