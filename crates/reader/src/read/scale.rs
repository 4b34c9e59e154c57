//! The unit and the factors of a candidate, from its heading, from its values and from the user.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::account::{Account, Topic};
use crate::candidate::{Candidate, Content, Doubt, Entry, Origin, Sourced};
use crate::choices::{Choices, Kind, Question, Refusal};
use crate::names::Modulus;
use crate::text::factor::Factor;
use crate::text::measure::{Meaning, Measure};
use crate::text::number;
use crate::{Role, Unit};

pub struct Scale {
    role: Role,
    /// A value that has a unit of its own is brought into this one.
    measure: Option<Sourced<Measure>>,
    factors: Vec<Sourced<BigRational>>,
    /// Whether the user named the unit, which then stands for whichever the text names.
    is_chosen: bool,
    /// It stands for every factor that the text gives.
    chosen_factor: Option<Factor>,
}

fn sheet(line: usize) -> Refusal {
    let what = "the constants are forces per length, such as N/m: they are those of a 2D \
                material, not a 3D stiffness";
    format!("On line {line}, {what}.").into()
}

/// The entries that have a dimension: a 0 and a Poisson's ratio need no unit.
fn dimensioned(content: &Content) -> Vec<&Entry> {
    let mut entries = match content {
        Content::Engineering(moduli) => moduli
            .iter()
            .filter(|pair| !matches!(pair.0, Modulus::Poisson(..)))
            .map(|pair| &pair.1)
            .collect(),
        _ => content.entries(),
    };
    entries.retain(|entry| entry.unit.is_some() || entry.estimate() != Some(0.0));
    entries
}

/// The question on values that are all written as `1.68 × 102`.
fn lost_power(entries: &[&Entry]) -> Result<Option<Doubt>, String> {
    let Some((entry, power)) = entries
        .iter()
        .find_map(|entry| Some((entry, entry.lost_power?)))
    else {
        return Ok(None);
    };
    if entries.iter().any(|other| other.lost_power != Some(power)) {
        return Err(format!(
            "{} has a power of ten that seems to have lost its superscript, and that not all the \
             constants share. Write it as {}.",
            entry.location(),
            power.as_power()
        ));
    }
    Ok(Some(Doubt::of_factor(
        &entry.place,
        entry.line,
        vec![power],
    )))
}

impl Scale {
    pub fn of(candidate: &Candidate, role: Role, choices: &Choices) -> Result<Self, Refusal> {
        let said = &candidate.conventions;
        let mut scale = Self {
            role,
            measure: said.measure.clone(),
            factors: said.factors.clone(),
            is_chosen: choices.unit.is_some(),
            chosen_factor: choices.factor,
        };
        if let Some(doubt) =
            lost_power(&dimensioned(&candidate.content))?.filter(|_| choices.factor.is_none())
        {
            return Err(doubt.question.because(doubt.message));
        }
        if role == Role::Hooke {
            scale.take_units_of_values(&dimensioned(&candidate.content))?;
            if let Some(line) = said
                .sheet
                .filter(|_| scale.measure.is_none() && !scale.is_chosen)
            {
                return Err(sheet(line));
            }
        }
        Ok(scale)
    }

    fn take_units_of_values(&mut self, entries: &[&Entry]) -> Result<(), Refusal> {
        let mut measures: Vec<(&Measure, usize)> = Vec::new();
        for entry in entries {
            match entry.unit.as_deref() {
                Some(Meaning::Known(measure)) => measures.push((measure, entry.line)),
                Some(Meaning::Sheet) if !self.is_chosen => return Err(sheet(entry.line)),
                Some(Meaning::Unknown) if !self.is_chosen => {
                    return Err(Question::Unit.because(format!(
                        "{} has a unit that is not known.",
                        entry.location()
                    )));
                }
                _ => {}
            }
        }
        let Some(&(first, line)) = measures.first() else {
            return Ok(());
        };
        let heading = self.measure.as_ref().map(|measure| &measure.value);
        let all_have_one = measures.len() == entries.len();
        // “×10³” above values in “MPa” leaves them that factor.
        let agrees = |other: &Measure| {
            other.unit == first.unit
                && other.is_reciprocal == first.is_reciprocal
                && first.factor.is_one()
        };
        let is_under_heading =
            heading.is_some_and(agrees) && measures.iter().all(|other| other.0 == first);

        let others = measures
            .iter()
            .map(|other| other.0)
            .chain(heading.filter(|_| !is_under_heading && !all_have_one));
        let clashes = |other: &&Measure| {
            other.is_reciprocal != first.is_reciprocal || !all_have_one && !other.is_same_as(first)
        };
        if let Some(other) = others.into_iter().find(clashes).filter(|_| !self.is_chosen) {
            let (first, other) = (first.name(), other.name());
            return Err(Question::Unit.because(format!(
                "The numbers from line {line} come with two units, {first} and {other}. Give each \
                 its own, or put all in one."
            )));
        }
        if let Some(Sourced { value, origin }) = self.measure.take().filter(|_| is_under_heading) {
            self.factors
                .extend((!value.factor.is_one()).then_some(Sourced {
                    value: value.factor,
                    origin,
                }));
        }
        self.measure = Some(Sourced::stated(first.clone(), line));
        Ok(())
    }

    /// What the unit says of the kind.
    pub fn kind(&self) -> Option<Sourced<Kind>> {
        let Sourced { value, origin } = self.measure.as_ref()?;
        Some(Sourced {
            value: if value.is_reciprocal {
                Kind::Compliance
            } else {
                Kind::Stiffness
            },
            origin: origin.clone(),
        })
    }

    /// The value of an entry, in the unit of the whole.
    pub fn value(&self, entry: &Entry) -> Result<BigRational, String> {
        let value = entry.value()?;
        Ok(if let Some(factor) = self.own_factor(entry) {
            value * factor
        } else {
            value
        })
    }

    /// What brings an entry that has a unit of its own into that of the whole.
    pub fn own_factor(&self, entry: &Entry) -> Option<BigRational> {
        let (Meaning::Known(own), whole) = (entry.unit.as_deref()?, &self.measure.as_ref()?.value)
        else {
            return None;
        };
        let differs =
            self.role == Role::Hooke && own.is_reciprocal == whole.is_reciprocal && own != whole;
        differs.then(|| own.size() / whole.size())
    }

    /// The unit that an entry is written in, if it is known.
    pub fn measure_of<'a>(&'a self, entry: &'a Entry) -> Option<&'a Measure> {
        match entry.unit.as_deref() {
            Some(Meaning::Known(own)) => Some(own),
            _ => self.measure.as_ref().map(|whole| &whole.value),
        }
    }

    /// What brings the numbers of another block into the unit of these. With no scale of its own,
    /// it shares theirs.
    pub fn of_other(&self, other: &Self) -> BigRational {
        let factor = |scale: &Self| {
            scale
                .all_factors()
                .into_iter()
                .map(|factor| factor.value)
                .product::<BigRational>()
        };
        match (&self.measure, &other.measure) {
            (_, None) if other.factors.is_empty() => BigRational::one(),
            (Some(own), Some(theirs)) if !self.is_chosen => {
                let units = theirs.value.unit.in_gpa() / own.value.unit.in_gpa();
                factor(other) / factor(self)
                    * if own.value.is_reciprocal {
                        units.recip()
                    } else {
                        units
                    }
            }
            _ => factor(other) / factor(self),
        }
    }

    /// Every factor that the text gives, that of its unit too.
    fn all_factors(&self) -> Vec<Sourced<BigRational>> {
        if let Some(factor) = self.chosen_factor {
            return vec![Sourced {
                value: factor.value(),
                origin: Origin::Chosen,
            }];
        }
        let of_unit = self.measure.iter().map(|measure| Sourced {
            value: measure.value.factor.clone(),
            origin: measure.origin.clone(),
        });
        self.factors
            .iter()
            .cloned()
            .chain(of_unit)
            .filter(|factor| !factor.value.is_one() && !factor.value.is_zero())
            .collect()
    }

    /// Whether a factor of the text was applied that the user has not vouched for.
    pub fn has_unconfirmed_factor(&self) -> bool {
        !self.is_chosen && self.chosen_factor.is_none() && !self.all_factors().is_empty()
    }

    /// The factor that brings a stiffness from the unit of the text to GPa.
    pub fn settle(&self, account: &mut Account) -> BigRational {
        let was_inverted = account.choices.kind == Some(Kind::Compliance);
        let mut scale = BigRational::one();
        for Sourced { value, origin } in self.all_factors() {
            account.step(format!("times {}", number::write(&value)));
            account.fact(Topic::Factor, number::write(&value), origin);
            scale *= if was_inverted { value.recip() } else { value };
        }
        if self.role == Role::Hooke {
            scale *= self
                .settle_unit(was_inverted, account)
                .map_or_else(BigRational::one, Unit::in_gpa);
        }
        scale
    }

    fn settle_unit(&self, was_inverted: bool, account: &mut Account) -> Option<Unit> {
        let (unit, origin) = match (account.choices.unit, &self.measure) {
            (Some(unit), _) => (unit, Origin::Chosen),
            (None, Some(measure)) => (Some(measure.value.unit), measure.origin.clone()),
            (None, None) => (None, Origin::Assumed),
        };
        account.choices.unit = Some(unit);
        let name =
            unit.map(|unit| format!("{}{}", if was_inverted { "1/" } else { "" }, unit.name));
        match &name {
            None => account.plain_step("no unit"),
            Some(name) if unit == Some(Unit::GPA) && !was_inverted => account.step(name),
            Some(name) => account.step(format!("{name} → GPa")),
        }
        account.fact(
            Topic::Unit,
            name.unwrap_or_else(|| "none: the numbers stay as they are".into()),
            origin,
        );
        if unit.is_some_and(Unit::is_measured) {
            account.notice(
                "The atomic unit was converted by its CODATA 2018 value. The answer is exact for \
                 the converted constants.",
            );
        }
        unit
    }
}
