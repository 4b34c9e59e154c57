//! From a candidate to the plain components of a stiffness, in the standard order and in GPa.

use algebra::{Decimal, Ring, inverse, power_of_ten};
use elasticity::tensor::voigt::{MULTIPLICITY, place, upper_triangle};
use elasticity::tensor::{Voigt, map, matrix};
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::account::{Account, Topic, settled};
use super::halves::{self, Doubled};
use super::scale::Scale;
use super::sigmas::{ShortList, Source, Written};
use super::{formulas, physics};
use crate::candidate::{Candidate, Content, Conventions, Doubt, Entry, Origin, Placed, Sourced};
use crate::choices::{Choice, Choices, HillForm, Kind, Notation, Order, Question, Refusal};
use crate::completion::{self, Known};
use crate::given::Constant;
use crate::names::Modulus;
use crate::text::factor::Factor;
use crate::{Role, form};

/// Digits kept where √2 enters, and of an inverse that is too long to keep whole.
const DIGITS: usize = 20;

type Tensor = Voigt<BigRational>;

/// The tensor, and the constants that it was written as. It fills in the account's choices as it
/// settles them.
pub fn tensor(
    candidate: &Candidate,
    role: Role,
    account: &mut Account,
) -> Result<(Tensor, Written), Refusal> {
    if let Content::Unreadable(refusal) = &candidate.content {
        return Err(refusal.clone());
    }
    let scale = Scale::of(candidate, role, &account.choices)?;
    let open: Vec<&Doubt> = candidate
        .conventions
        .doubts
        .iter()
        .filter(|doubt| {
            is_open(
                &doubt.question,
                &candidate.conventions,
                &account.choices,
                role,
            )
        })
        .collect();
    let ask = |doubt: &Doubt| doubt.question.clone().because(&doubt.message);
    if let Some(doubt) = open.iter().find(|doubt| doubt.question != Question::Order) {
        return Err(ask(doubt));
    }

    let mut converter = Converter {
        candidate,
        role,
        scale: &scale,
        account,
        sources: Vec::new(),
        list: None,
    };
    let in_own_unit = converter.as_written()?;
    let Converter { sources, list, .. } = converter;
    if let Some(doubt) = open.first().filter(|_| order_matters(&in_own_unit)) {
        account.choices.order = None;
        return Err(ask(doubt));
    }

    let factor = scale.settle(account);
    let tensor = if factor.is_one() {
        in_own_unit
    } else {
        map(&in_own_unit, |entry| entry * &factor)
    };
    if let Some(message) = form::refusal(&tensor) {
        return Err(message.into());
    }
    if role == Role::Hooke {
        physics::check(&tensor, candidate, &scale, account)?;
    }
    Ok((
        tensor,
        Written {
            sources,
            list,
            scale,
            factor,
        },
    ))
}

/// Whether the user has yet to answer. A Hill tensor has no unit, and is never a compliance.
fn is_open(question: &Question, said: &Conventions, choices: &Choices, role: Role) -> bool {
    match question {
        Question::Kind => choices.kind.is_none() && role == Role::Hooke,
        // A factor serves for a unit that is not in the list, unless it would be taken in another.
        Question::Unit => {
            let is_scaled = choices.factor.is_some() && said.measure.is_none();
            choices.unit.is_none() && !is_scaled && role == Role::Hooke
        }
        Question::Factor(offers) => {
            choices.factor.is_none() && !unit_answers(offers, said, choices)
        }
        Question::Notation => choices.notation.is_none(),
        Question::Order => choices.order.is_none() && said.order.is_none(),
        Question::Symmetry(_) => choices.symmetry.is_none(),
        Question::SkipUnread => !choices.skip_unread,
        _ => true,
    }
}

/// A chosen unit stands for a factor too, unless it leaves out a power of ten that the text has
/// lost.
fn unit_answers(offers: &[Factor], said: &Conventions, choices: &Choices) -> bool {
    match (choices.unit, offers, &said.measure) {
        (Some(Some(unit)), [power], Some(measure)) => {
            unit.in_gpa() == power.value() * measure.value.size()
        }
        (unit, ..) => unit.is_some(),
    }
}

/// Whether another order of the shears would make another tensor of these numbers.
fn order_matters(tensor: &Tensor) -> bool {
    [Order::VASP, Order::ABAQUS]
        .iter()
        .any(|Order(rows)| matrix(|i, j| tensor[rows[i]][rows[j]].clone()) != *tensor)
}

/// What the entries of a matrix or a list leave unsaid.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    /// Entries that are left out are 0.
    Whole,
    /// Symmetry gives the entries that are left out.
    Named,
    /// As `Named`, and they are components of the tensor, with no factors for the shears.
    FourIndices,
}

/// What the entries of a matrix or a list stand for.
#[derive(Clone, Copy)]
struct Meaning {
    kind: Kind,
    notation: Notation,
    order: Order,
    extent: Extent,
}

impl Meaning {
    /// The constant in Voigt's row `i` and column `j`, and the factor from its entry to it.
    fn constant(self, i: usize, j: usize) -> (Constant, f64) {
        let count = (MULTIPLICITY[i] * MULTIPLICITY[j]) as f64;
        let is_component = self.extent == Extent::FourIndices || self.notation == Notation::Tensor;
        match (self.kind, self.notation) {
            (Kind::Stiffness, Notation::Kelvin) if !is_component => {
                (Constant::Entry(i, j), 1.0 / count.sqrt())
            }
            (Kind::Stiffness, _) => (Constant::Entry(i, j), 1.0),
            (Kind::Compliance, _) if is_component => (Constant::Compliance(i, j), count),
            (Kind::Compliance, Notation::Kelvin) => (Constant::Compliance(i, j), count.sqrt()),
            (Kind::Compliance, _) => (Constant::Compliance(i, j), 1.0),
        }
    }
}

struct Converter<'a> {
    candidate: &'a Candidate,
    role: Role,
    scale: &'a Scale,
    account: &'a mut Account,
    sources: Vec<Source>,
    list: Option<ShortList>,
}

impl Converter<'_> {
    /// The stiffness, in the unit of the text.
    fn as_written(&mut self) -> Result<Tensor, Refusal> {
        match &self.candidate.content {
            Content::Unreadable(refusal) => Err(refusal.clone()),
            Content::Matrix(entries) => {
                self.name_layout(
                    match entries.len() {
                        36 => "6×6 matrix",
                        21 => "triangle",
                        _ => "indexed constants",
                    },
                    entries.len() == 36,
                );
                self.constants(entries, Extent::Whole)
            }
            Content::Named {
                entries,
                four_indices,
            } => {
                self.name_layout("named constants", false);
                self.constants(
                    entries,
                    if *four_indices {
                        Extent::FourIndices
                    } else {
                        Extent::Named
                    },
                )
            }
            Content::List(entries) => self.list(entries),
            Content::Engineering(moduli) => self.engineering(moduli),
            Content::Hill(entries, form) => self.hill(entries, *form),
        }
    }

    fn name_layout(&mut self, name: &str, is_plain: bool) {
        let program = self.candidate.program;
        self.account.layout(
            program.unwrap_or(name).into(),
            is_plain && program.is_none(),
        );
    }

    fn list(&mut self, entries: &[Entry]) -> Result<Tensor, Refusal> {
        self.name_layout("21 numbers", false);
        let Some(triangle) = self.account.choices.triangle else {
            return Err(Question::Triangle.because(format!(
                "From line {}, there are 21 numbers in a list, and their order must be chosen: \
                 the upper or the lower triangle, by rows.",
                self.candidate.lines.first
            )));
        };
        self.account
            .fact(Topic::Triangle, triangle.name(), Origin::Chosen);
        let placed: Vec<Placed> = triangle
            .places()
            .into_iter()
            .zip(entries)
            .map(|((i, j), entry)| (i, j, entry.clone()))
            .collect();
        self.constants(&placed, Extent::Whole)
    }

    /// Settles a convention, and records it.
    fn settle<T: Choice>(
        &mut self,
        topic: Topic,
        field: fn(&mut Choices) -> &mut Option<T>,
        said: Option<&Sourced<T>>,
        usual: T,
    ) -> T {
        let choice = field(&mut self.account.choices);
        let Sourced { value, origin } = settled(*choice, said, usual);
        *choice = Some(value);
        self.account.fact(topic, value.name(), origin);
        value
    }

    /// Settles what the entries mean.
    fn meaning(&mut self, extent: Extent) -> Result<Meaning, Refusal> {
        let said = &self.candidate.conventions;
        let mut kind = Kind::Stiffness;
        if self.role == Role::Hooke {
            let by_unit = self.scale.kind();
            kind = self.settle(
                Topic::Kind,
                |c| &mut c.kind,
                said.kind.as_ref().or(by_unit.as_ref()),
                kind,
            );
            if kind == Kind::Stiffness {
                physics::check_unit_of_stiffness(self.scale, self.account)?;
            }
        }
        let notation = self.settle(
            Topic::Notation,
            |c| &mut c.notation,
            said.notation.as_ref(),
            Notation::Voigt,
        );
        // Four indices name their axes themselves.
        let by_names = Sourced::stated(Order::VOIGT, self.candidate.lines.first);
        let said_order = if extent == Extent::FourIndices {
            Some(&by_names)
        } else {
            said.order.as_ref()
        };
        let order = self.settle(Topic::Order, |c| &mut c.order, said_order, Order::VOIGT);

        match order.0 {
            _ if order == Order::VOIGT => {}
            [0, 1, 2, ..] => self.account.step("shear reordered"),
            _ => self.account.step("reordered"),
        }
        match notation {
            Notation::Voigt => {}
            Notation::Kelvin => self.account.step("Kelvin → Voigt"),
            Notation::Tensor => self.account.step("tensor strains → Voigt"),
        }
        Ok(Meaning {
            kind,
            notation,
            order,
            extent,
        })
    }

    fn constants(&mut self, entries: &[Placed], extent: Extent) -> Result<Tensor, Refusal> {
        let meaning = self.meaning(extent)?;
        let Meaning {
            kind,
            notation,
            order,
            ..
        } = meaning;
        let letter = match (self.role, kind) {
            (_, Kind::Compliance) => 'S',
            (Role::Hooke, _) => 'C',
            (Role::Hill, _) => 'F',
        };

        let values = entries
            .iter()
            .map(|(i, j, entry)| Ok((*i, *j, self.scale.value(entry)?, entry)));
        let mut values = values.collect::<Result<Vec<_>, String>>()?;
        let is_by_rows = halves::are_doubled(&values, order) == Some(Doubled::Rows);
        for (row, column, value, entry) in &mut values {
            let [i, j] = [order.0[*row], order.0[*column]];
            let doubling = match notation {
                Notation::Tensor => MULTIPLICITY[if is_by_rows { i } else { j }],
                _ => 1,
            };
            *value /= BigRational::int(doubling);
            let (constant, to_voigt) = meaning.constant(i.min(j), i.max(j));
            self.sources.push(Source {
                constant,
                entry: entry.clone(),
                to_voigt: to_voigt / doubling as f64,
            });
        }
        let written = halves::joined(&values, order, letter, self.account)?;

        let mut known = Known::default();
        for (i, j) in upper_triangle() {
            let value = written[place(order.row_of(i), order.row_of(j))].clone();
            let value = value.or((extent == Extent::Whole).then(BigRational::zero));
            known[place(i, j)] = value
                .map(|value| self.component(value, MULTIPLICITY[i] * MULTIPLICITY[j], meaning));
        }
        let tensor = self.completed(&known, letter)?;
        if kind == Kind::Stiffness {
            return Ok(tensor);
        }
        physics::check_compliance(&tensor, self.candidate, self.scale, self.account)?;
        self.account.step("compliance inverted");
        self.inverted(&tensor)
    }

    /// The plain component, from an entry that stands for `count` of them.
    fn component(&mut self, value: BigRational, count: i64, meaning: Meaning) -> BigRational {
        match (meaning.notation, count) {
            _ if meaning.extent == Extent::FourIndices || value.is_zero() => value,
            (Notation::Kelvin, 2) => self.over_root_two(&value),
            (Notation::Kelvin, 4) => value / BigRational::int(2),
            (Notation::Voigt, _) if meaning.kind == Kind::Compliance => {
                value / BigRational::int(count)
            }
            _ => value,
        }
    }

    fn completed(&mut self, known: &Known, letter: char) -> Result<Tensor, Refusal> {
        if known.iter().all(Option::is_some) {
            return Ok(matrix(|i, j| {
                known[place(i, j)].clone().unwrap_or_default()
            }));
        }
        let chosen = self.account.choices.symmetry;
        let (tensor, symmetry) = completion::complete(known, chosen, letter)?;
        self.list = Some(ShortList {
            known: known.clone(),
            tensor: tensor.clone(),
            symmetry,
            is_chosen: chosen.is_some(),
        });
        self.settle(Topic::Symmetry, |c| &mut c.symmetry, None, symmetry);
        let given = known.iter().flatten().count();
        self.account.notice(format!(
            "{given} constants were given; the others follow from {} symmetry.",
            symmetry.name()
        ));
        let is_replaced = |&(i, j): &(usize, usize)| {
            known[place(i, j)]
                .as_ref()
                .is_some_and(|own| *own != tensor[i][j])
        };
        if let Some((i, j)) = upper_triangle().find(is_replaced) {
            let name = format!("{letter}{}{}", i + 1, j + 1);
            self.account.notice(format!(
                "{name} was taken as rounded, and given the value that this symmetry needs."
            ));
        }
        self.account
            .notices
            .extend(completion::basal_mismatch(&tensor, symmetry, letter));
        Ok(tensor)
    }

    fn engineering(&mut self, moduli: &[(Modulus, Entry)]) -> Result<Tensor, Refusal> {
        let program = self.candidate.program;
        self.account.layout(
            program.map_or_else(String::new, |name| format!("{name}, ")) + "engineering constants",
            false,
        );
        let values = moduli
            .iter()
            .map(|(modulus, entry)| Ok((*modulus, self.scale.value(entry)?, entry)));
        if moduli.len() > 2
            && !moduli
                .iter()
                .any(|pair| matches!(pair.0, Modulus::Poisson(..)))
        {
            return Err(formulas::too_few(moduli).into());
        }
        let components = formulas::compliance(&values.collect::<Result<Vec<_>, String>>()?)?;
        let known = halves::joined(&components, Order::VOIGT, 'S', self.account)?;
        self.sources = moduli
            .iter()
            .map(|(modulus, entry)| Source::plain(Constant::Modulus(*modulus), entry))
            .collect();

        // A program's card is whole by its own definition.
        let compliance = match completion::complete(&known, None, 'S') {
            Ok((tensor, symmetry)) if program.is_some() => {
                self.list = Some(ShortList {
                    known,
                    tensor: tensor.clone(),
                    symmetry,
                    is_chosen: false,
                });
                tensor
            }
            Err(Refusal { question: None, .. }) => return Err(formulas::too_few(moduli).into()),
            _ => self.completed(&known, 'S')?,
        };
        self.inverted(&compliance)
    }

    fn over_root_two(&mut self, value: &BigRational) -> BigRational {
        self.account.notice(format!(
            "Kelvin's √2 is irrational, so entries that carry it were rounded to {DIGITS} digits. \
             The answer is exact for those."
        ));
        let places = 2 * DIGITS as i64;
        let root_two = power_of_ten(2 * places).times(2).to_integer().sqrt();
        Decimal::of(&(value * power_of_ten(places) / root_two), DIGITS).to_rational()
    }

    /// The stiffness, from the plain components of a compliance.
    fn inverted(&mut self, components: &Tensor) -> Result<Tensor, Refusal> {
        let compliance = matrix(|i, j| components[i][j].times(MULTIPLICITY[i] * MULTIPLICITY[j]));
        if let Some(message) = form::refusal(&compliance) {
            return Err(message.into());
        }
        let exact = inverse(&compliance).ok_or_else(|| {
            "The compliance matrix is singular, so it has no stiffness.".to_owned()
        })?;
        if form::refusal(&exact).is_none() {
            return Ok(exact);
        }
        self.account.notice(format!(
            "The exact inverse is too long, and was rounded to {DIGITS} digits."
        ));
        Ok(map(&exact, |entry| {
            Decimal::of(entry, DIGITS).to_rational()
        }))
    }

    fn hill(&mut self, entries: &[Entry], form: Option<HillForm>) -> Result<Tensor, Refusal> {
        let named = form.filter(|&form| form == HillForm::Lankford);
        let Some(form) = named.or(self.account.choices.hill_form).or(form) else {
            return Err(Question::HillForm.because(format!(
                "From line {}, six numbers may be Hill's coefficients F G H L M N, or the yield \
                 ratios R11 R22 R33 R12 R13 R23.",
                self.candidate.lines.first
            )));
        };
        self.account.choices.hill_form = Some(form).filter(|_| named.is_none());
        let name = match form {
            HillForm::Coefficients => "Hill's F, G, H, L, M, N",
            HillForm::Ratios => "Abaqus yield ratios",
            HillForm::Lankford => "Lankford's r-values",
        };
        if named.is_some() {
            self.account.notice(
                "The sheet is taken to be rolled along x₁, with its normal along x₃, and G + H = 1. \
                 The r-values say nothing of shear out of its plane, so von Mises's L = M = 3/2 is \
                 assumed.".to_owned(),
            );
        }
        self.account.layout(name.into(), false);
        self.sources = entries
            .iter()
            .enumerate()
            .map(|(n, entry)| Source::plain(Constant::Hill(form, n), entry))
            .collect();
        Ok(formulas::hill(entries, form)?)
    }
}
