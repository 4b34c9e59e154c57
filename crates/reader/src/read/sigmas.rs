//! The standard deviations of the constants that were read, in the unit, order and notation of the
//! tensor.

use algebra::{Decimal, Ring, power_of_ten};
use elasticity::symmetry::Class;
use elasticity::tensor::Voigt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::account::{Account, Topic};
use super::scale::Scale;
use crate::candidate::{Candidate, Content, Entry, Origin};
use crate::choices::{Choice, HillForm, Order, Question, Refusal};
use crate::completion::{Completion, Known};
use crate::errors::{self, Errors};
use crate::given::{Constant, Given};
use crate::text::coverage::{self, Coverage};
use crate::text::measure::Meaning;
use crate::{Role, number};

/// Digits kept of a σ.
const DIGITS: usize = 12;

/// Standard deviations from outside the text. They replace its own.
#[derive(Clone, Debug)]
pub enum Sigma {
    /// A percentage, or a number in the unit of the constants as they are written.
    All(String),
    /// A block that is laid out as the constants are.
    Block(Box<Candidate>),
}

/// A number of the text, and the constant that it gives.
pub struct Source {
    pub constant: Constant,
    pub entry: Entry,
    /// The factor from its notation to Voigt's.
    pub to_voigt: f64,
}

impl Source {
    pub fn plain(constant: Constant, entry: &Entry) -> Self {
        Self {
            constant,
            entry: entry.clone(),
            to_voigt: 1.0,
        }
    }
}

/// A short list, and what a symmetry made of it.
pub struct ShortList {
    pub known: Known,
    pub tensor: Voigt<BigRational>,
    pub symmetry: Class,
    pub is_chosen: bool,
}

/// How a tensor was written.
pub struct Written {
    pub sources: Vec<Source>,
    pub list: Option<ShortList>,
    pub scale: Scale,
    /// From the unit of the text to that of the stiffness.
    pub factor: BigRational,
}

fn float(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or_default()
}

/// How many standard deviations the errors under this head are.
fn deviations_in(head: &str) -> Result<BigRational, String> {
    match coverage::in_head(head) {
        Coverage::Deviations(count) => Ok(BigRational::int(count.into())),
        Coverage::Other => Err(format!("“{head}” does not head standard deviations.")),
    }
}

/// By [`Constant::place`].
type Sigmas = [Option<f64>; 21];

/// The two halves of a matrix give one constant, which takes the greater σ. A negative one is kept,
/// to be reported.
fn enter(sigmas: &mut Sigmas, place: usize, sigma: f64) {
    if sigmas[place].is_none_or(|earlier| sigma < 0.0 || (0.0..sigma).contains(&earlier)) {
        sigmas[place] = Some(sigma);
    }
}

impl Written {
    /// From a number in the unit and the notation of the whole text, to the source's constant.
    fn conversion(&self, source: &Source) -> f64 {
        match source.constant {
            Constant::Compliance(..) => source.to_voigt / float(&self.factor),
            Constant::Hill(HillForm::Ratios, _) => 1.0 / float(&self.factor).sqrt(),
            Constant::Hill(HillForm::Lankford, _) => 1.0,
            constant if constant.is_poisson_ratio() => 1.0,
            _ => source.to_voigt * float(&self.factor),
        }
    }

    /// `sigma` is in the unit of the entry that it is given.
    fn sigmas(
        &self,
        sigma: impl Fn(&Entry) -> Result<Option<BigRational>, String>,
    ) -> Result<Sigmas, Refusal> {
        let mut sigmas = Sigmas::default();
        for source in &self.sources {
            let Some(sigma) = sigma(&source.entry)? else {
                continue;
            };
            let own_unit = self
                .scale
                .own_factor(&source.entry)
                .as_ref()
                .map_or(1.0, float);
            enter(
                &mut sigmas,
                source.constant.place(),
                float(&sigma) * own_unit * self.conversion(source),
            );
        }
        Ok(sigmas)
    }

    /// The σ of an entry, in its own unit, by the head of the column that gives it.
    fn own_sigma(&self, entry: &Entry) -> Result<Option<BigRational>, String> {
        let (Some(error), Some(sigma)) = (&entry.error, entry.uncertainty()) else {
            return Ok(entry.uncertainty());
        };
        let sigma = sigma / deviations_in(&error.head)?;
        if coverage::is_in_percent(&error.head) && !errors::is_percentage(&error.text) {
            return Ok(Some(sigma * entry.value()?.abs() * power_of_ten(-2)));
        }
        let unit = error
            .head
            .rfind(['(', '[', '/'])
            .map_or("", |start| &error.head[start..]);
        Ok(Some(
            match (
                Entry::new("", entry.line, "").in_unit(unit).unit.as_deref(),
                self.scale.measure_of(entry),
            ) {
                (Some(Meaning::Known(own)), Some(theirs))
                    if own.is_reciprocal == theirs.is_reciprocal =>
                {
                    sigma * own.size() / theirs.size()
                }
                (Some(Meaning::Known(own)), None) if own.factor.is_one() => sigma,
                (Some(Meaning::Known(_)), _) => {
                    return Err(format!(
                        "“{}” has a unit that cannot be put in that of its constant.",
                        error.head
                    ));
                }
                _ => sigma,
            },
        ))
    }

    /// A block that states no order or scale has those of the constants.
    fn of_block(
        &self,
        block: &Candidate,
        role: Role,
        account: &Account,
    ) -> Result<Sigmas, Refusal> {
        let order = block
            .conventions
            .order
            .as_ref()
            .map(|order| order.value)
            .or(account.choices.order);
        let Order(order) = order.unwrap_or(Order::VOIGT);
        let at = |i: usize, j: usize| {
            let (i, j) = (order[i].min(order[j]), order[i].max(order[j]));
            [Constant::Entry(i, j), Constant::Compliance(i, j)]
        };
        let named = |constant: Constant| [constant; 2];
        let entries: Vec<([Constant; 2], &Entry)> = match (&block.content, account.choices.triangle)
        {
            (Content::Matrix(entries) | Content::Named { entries, .. }, _) => entries
                .iter()
                .map(|(i, j, entry)| (at(*i, *j), entry))
                .collect(),
            (Content::List(entries), Some(triangle)) => triangle
                .places()
                .into_iter()
                .map(|(i, j)| at(i, j))
                .zip(entries)
                .collect(),
            (Content::List(_), None) => {
                return Err(Question::Triangle.because("The errors are 21 numbers in a list."));
            }
            (Content::Engineering(moduli), _) => moduli
                .iter()
                .map(|(modulus, entry)| (named(Constant::Modulus(*modulus)), entry))
                .collect(),
            (Content::Hill(entries, form), _) => {
                let form = form.or(account.choices.hill_form).into_iter().cycle();
                form.zip(0..)
                    .map(|(form, n)| named(Constant::Hill(form, n)))
                    .zip(entries)
                    .collect()
            }
            (Content::Unreadable(refusal), _) => return Err(refusal.clone()),
        };

        let scale = Scale::of(block, role, &account.choices)?;
        let to_text = float(&self.scale.of_other(&scale));
        let multiple = deviations_in(&block.title)?;
        if coverage::is_in_percent(&block.title) {
            return Err(format!(
                "“{}” heads percentages, which a block of errors cannot hold.",
                block.title
            )
            .into());
        }
        let mut sigmas = Sigmas::default();
        for (constants, entry) in entries {
            let sigma = float(&(scale.value(entry)? / &multiple));
            if let Some(source) = self
                .sources
                .iter()
                .find(|source| constants.contains(&source.constant))
            {
                let to_text = if source.constant.is_poisson_ratio() {
                    1.0
                } else {
                    to_text
                };
                enter(
                    &mut sigmas,
                    source.constant.place(),
                    sigma * to_text * self.conversion(source),
                );
            }
        }
        if sigmas == Sigmas::default() {
            return Err(format!(
                "The errors on line {} are of other constants than those given.",
                block.lines.first
            )
            .into());
        }
        Ok(sigmas)
    }

    /// The independent constants. Of the symmetries that complete a list alike, the one is taken
    /// that leaves the most of its constants free, as long as each of those has a σ.
    fn given(&self, has_sigma: impl Fn(usize) -> bool) -> Given {
        let constant = |place: usize| {
            self.sources
                .iter()
                .map(|source| source.constant)
                .find(|c| c.place() == place)
        };
        let Some(ShortList {
            known,
            tensor,
            symmetry,
            is_chosen,
        }) = &self.list
        else {
            let mut constants: Vec<Constant> = (0..21).filter_map(constant).collect();
            if let Some(Constant::Hill(..)) = constants.first() {
                constants = self.sources.iter().map(|source| source.constant).collect();
            }
            return Given {
                constants,
                completion: None,
            };
        };
        let by = |symmetry: Class| {
            let completion = Completion::giving(tensor, known, symmetry)?;
            let constants = completion
                .independent(known)
                .into_iter()
                .filter_map(constant)
                .collect();
            Some(Given {
                constants,
                completion: Some(completion),
            })
        };
        let others = Class::all()
            .into_iter()
            .filter(|&other| !is_chosen && other != Class::Triclinic);
        let others = others
            .filter_map(by)
            .filter(|given| given.constants.iter().all(|c| has_sigma(c.place())));
        let freest = |best: Given, next: Given| {
            if next.constants.len() > best.constants.len() {
                next
            } else {
                best
            }
        };
        by(*symmetry)
            .into_iter()
            .chain(others)
            .reduce(freest)
            .unwrap_or_default()
    }

    /// `beside` is a block of errors that follows the constants in their text.
    pub fn errors(
        &self,
        role: Role,
        outside: Option<&Sigma>,
        beside: Option<&Candidate>,
        account: &mut Account,
    ) -> Result<Errors, Refusal> {
        let own = self
            .sources
            .iter()
            .find(|source| source.entry.uncertainty().is_some());
        let (sigmas, origin) = match (outside, own, beside) {
            (Some(Sigma::All(text)), ..) => return self.for_all(text, account),
            (Some(Sigma::Block(block)), ..) => {
                let in_errors = |refusal: Refusal| Refusal {
                    message: format!("In the errors: {}", refusal.message),
                    ..refusal
                };
                (
                    Ok(self.of_block(block, role, account).map_err(in_errors)?),
                    Origin::Chosen,
                )
            }
            (None, Some(first), _) => (
                self.sigmas(|entry| self.own_sigma(entry)),
                Origin::Stated(first.entry.line),
            ),
            (None, None, Some(block)) => (
                self.of_block(block, role, account),
                Origin::Stated(block.lines.first),
            ),
            (None, None, None) => return Ok(Errors::none(self.given(|_| true))),
        };

        let errors = match sigmas {
            Ok(sigmas) => self.written(&sigmas),
            Err(refusal) => {
                account.notice(format!("The errors were not used. {}", refusal.message));
                return Ok(Errors::none(self.given(|_| true)));
            }
        };
        let count = errors.cells.iter().filter(|cell| !cell.is_empty()).count();
        account.fact(
            Topic::Errors,
            format!("σ for {count} of {} constants", errors.cells.len()),
            origin,
        );
        Ok(errors)
    }

    fn written(&self, sigmas: &Sigmas) -> Errors {
        let given = self.given(|place| sigmas[place].is_some());
        let cell = |constant: &Constant| {
            sigmas[constant.place()]
                .map(|sigma| Decimal::of_float(sigma, DIGITS).trimmed().to_string())
        };
        Errors {
            cells: given
                .constants
                .iter()
                .map(|constant| cell(constant).unwrap_or_default())
                .collect(),
            given,
            covariance: String::new(),
        }
    }

    fn for_all(&self, text: &str, account: &mut Account) -> Result<Errors, Refusal> {
        errors::check(text, "σ")?;
        if errors::is_percentage(text) {
            let mut errors = Errors::none(self.given(|_| true));
            errors.fill(text);
            return Ok(errors);
        }
        if self
            .sources
            .iter()
            .any(|source| source.constant.is_poisson_ratio())
        {
            return Err(
                "One number cannot be σ of both moduli and Poisson's ratios. Give a percentage."
                    .to_owned()
                    .into(),
            );
        }
        if self
            .sources
            .iter()
            .any(|source| (self.conversion(source) - 1.0).abs() > f64::EPSILON)
        {
            account.notice(format!(
                "σ = {text} is taken in the unit and the notation of the constants as they are \
                 written."
            ));
        }
        Ok(self.written(&self.sigmas(|_| Ok(number::parse(text).ok()))?))
    }
}
