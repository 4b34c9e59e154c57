//! Which symmetry is it? Of the classes that are near enough, the one with the fewest free
//! parameters; of two with as many, the nearer.

use algebra::{Decimal, power_of_ten};
use elasticity::fit::{Metric, Problem};
use elasticity::symmetry::Class;
use num_rational::BigRational;
use num_traits::Zero;
use serde::{Deserialize, Serialize};

use super::assessment::{Compatibility, SymmetryTest};
use super::fit::{SURVEY_DIGITS, SurveyFit};
use super::share::{is_rounding, percent, percent_digits, percent_to};
use super::words;

/// A tolerance is compared exactly, and shown to this many digits.
const TOLERANCE_DIGITS: usize = 18;

/// What "near enough" means.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Criterion {
    /// The relative distance is at most this fraction.
    Tolerance(Decimal),
    /// The χ² test does not reject the class.
    ErrorBars,
}

/// The symmetry that an input has for a user's purpose.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NamedSymmetry {
    /// Triclinic, if no other class is near enough.
    pub class: Class,
    pub criterion: Criterion,
    /// Of `class`. It is the survey's estimate, unless [`Self::at`] has replaced that.
    pub relative_distance: Decimal,
    /// The fit to offer: `class`, or the nearest class if that is triclinic.
    pub offer: Class,
    pub offer_relative_distance: Decimal,
    /// The classes that were passed over because their bounds straddle the tolerance.
    pub undecided: Vec<Class>,
    /// The classes that were passed over because the error bars cannot test them.
    pub untested: Vec<Class>,
    /// The highest class that the input is known to have exactly.
    pub exact_class: Option<Class>,
    is_pair: bool,
    /// What every fit is held to, in words.
    held: Option<String>,
    metric: Metric,
}

/// Where a class stands to a criterion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Within,
    Outside,
    Unknown,
}

impl Standing {
    /// Of a number that lies between `low` and `high`.
    pub fn of_range(low: &BigRational, high: &BigRational, limit: &BigRational) -> Self {
        if high <= limit {
            Self::Within
        } else if low > limit {
            Self::Outside
        } else {
            Self::Unknown
        }
    }

    fn by_error_bars(fit: &SurveyFit) -> Self {
        match fit.test().map(SymmetryTest::verdict) {
            Some(Compatibility::Compatible | Compatibility::BuiltIn) => Self::Within,
            Some(Compatibility::Rejected) => Self::Outside,
            Some(Compatibility::Undetermined) | None => Self::Unknown,
        }
    }
}

fn nearest<'a>(fits: impl IntoIterator<Item = &'a SurveyFit>) -> Option<&'a SurveyFit> {
    let fits = fits.into_iter();
    fits.min_by_key(|fit| fit.bounds.high.to_rational())
}

/// The fit that the rule picks, if any, and the classes of unknown standing that it passes over.
fn pick(
    fits: &[SurveyFit],
    mut standing: impl FnMut(&SurveyFit) -> Standing,
) -> (Option<&SurveyFit>, Vec<Class>) {
    let mut unknown = Vec::new();
    for peers in fits.chunk_by(|a, b| a.class.free_parameters() == b.class.free_parameters()) {
        let mut within = Vec::new();
        for fit in peers {
            match standing(fit) {
                Standing::Within => within.push(fit),
                Standing::Unknown => unknown.push(fit.class),
                Standing::Outside => {}
            }
        }
        if let Some(fit) = nearest(within) {
            return (Some(fit), unknown);
        }
    }
    (None, unknown)
}

impl NamedSymmetry {
    /// As [`Self::tightened`], with the bounds as they are. It solves nothing.
    #[cfg(feature = "web")]
    pub fn of(
        problem: &Problem,
        fits: &[SurveyFit],
        tolerance: Option<&BigRational>,
    ) -> Option<Self> {
        Self::tightened(problem, fits, tolerance, |_, _| Standing::Unknown)
    }

    /// From the `fits` of a survey of `problem`, and a tolerance as a fraction. `tighten` is asked
    /// about each class whose bounds straddle it.
    ///
    /// With no tolerance, the error bars decide if every tensor has them and they can; else the
    /// tolerance is 1%. A survey may be under way: this is `None` until its fits settle the class.
    pub fn tightened(
        problem: &Problem,
        fits: &[SurveyFit],
        tolerance: Option<&BigRational>,
        mut tighten: impl FnMut(Class, &BigRational) -> Standing,
    ) -> Option<Self> {
        let is_tested = |fit: &SurveyFit| {
            let known = fit.uncertainty.as_ref();
            known.is_some_and(|known| !known.is_partial)
        };
        let mut untested = Vec::new();
        if tolerance.is_none() && fits.iter().all(is_tested) {
            let (picked, unknown) = pick(fits, Standing::by_error_bars);
            let named = Self::new(problem, fits, picked, Criterion::ErrorBars)?;
            untested = unknown;
            if picked.is_some() || untested.is_empty() {
                return Some(Self { untested, ..named });
            }
        }

        let tolerance = tolerance.cloned().unwrap_or_else(|| power_of_ten(-2));
        let limit = &tolerance * &tolerance * problem.norm_squared();
        let square = |bound: &Decimal| bound.to_rational().pow(2);
        let (picked, undecided) = pick(fits, |fit| {
            // The bounds of a weighted fit are on √χ², so its own relative distance has to serve.
            if fit.metric == Metric::Errors {
                let own = fit.relative_distance.to_rational();
                return Standing::of_range(&own, &own, &tolerance);
            }
            let (low, high) = (square(&fit.bounds.low), square(&fit.bounds.high));
            match Standing::of_range(&low, &high, &limit) {
                // Every symmetry that one tensor has exactly is found, and has the distance 0.
                Standing::Unknown if tolerance.is_zero() && problem.hill().is_none() => {
                    Standing::Outside
                }
                Standing::Unknown => tighten(fit.class, &tolerance),
                known => known,
            }
        });
        let criterion = Criterion::Tolerance(Decimal::of(&tolerance, TOLERANCE_DIGITS).trimmed());
        Some(Self {
            undecided,
            untested,
            ..Self::new(problem, fits, picked, criterion)?
        })
    }

    /// `None` if a class that is still to come could be picked instead.
    fn new(
        problem: &Problem,
        fits: &[SurveyFit],
        picked: Option<&SurveyFit>,
        criterion: Criterion,
    ) -> Option<Self> {
        let class = picked.map_or(Class::Triclinic, |fit| fit.class);
        let is_pair = problem.hill().is_some();
        let is_awaited = |other: Class| {
            other.free_parameters() <= class.free_parameters()
                && problem.admits(other)
                && fits.iter().all(|fit| fit.class != other)
        };
        if Class::ALL.into_iter().any(is_awaited) {
            return None;
        }
        let offer = picked.or_else(|| nearest(fits))?;
        let exact = fits.iter().find(|fit| fit.distance.is_zero());
        Some(Self {
            class,
            criterion,
            relative_distance: picked
                .map(|fit| fit.relative_distance.clone())
                .unwrap_or_default(),
            offer: offer.class,
            offer_relative_distance: offer.relative_distance.clone(),
            undecided: Vec::new(),
            untested: Vec::new(),
            exact_class: exact.map(|fit| fit.class),
            is_pair,
            held: words::held(problem.hold()),
            metric: problem.metric(),
        })
    }

    /// As a fraction, unless the error bars decide.
    pub fn tolerance(&self) -> Option<&Decimal> {
        match &self.criterion {
            Criterion::Tolerance(tolerance) => Some(tolerance),
            Criterion::ErrorBars => None,
        }
    }

    /// The answer, with its criterion.
    pub fn sentence(&self) -> String {
        let within = match self.tolerance() {
            Some(tolerance) => format!("within {}", percent_to(tolerance, TOLERANCE_DIGITS)),
            None => "within the error bars".into(),
        };
        let (offer, away) = (capitalised(self.offer.name()), self.away());
        if self.class == Class::Triclinic {
            let hedge = if self.undecided.is_empty() {
                ""
            } else {
                " is shown to be"
            };
            format!("No symmetry{hedge} {within}. {offer} is nearest, at {away}.")
        } else if self.relative_distance.is_zero() {
            format!("{offer}, {within}: the distance is exactly 0.")
        } else if is_rounding(&self.relative_distance) {
            format!("{offer}, {within}: the distance is 0, to rounding.")
        } else {
            format!("{offer}, {within}: it is {away} away.")
        }
    }

    /// The distance of the offer, with enough digits to tell it from the tolerance.
    fn away(&self) -> String {
        let share = &self.offer_relative_distance;
        let Some(tolerance) = self.tolerance().map(Decimal::to_rational) else {
            return percent(share);
        };
        let side = |figure: &Decimal| figure.to_rational().cmp(&tolerance);
        let digits = (percent_digits(share)..SURVEY_DIGITS)
            .find(|&digits| side(&share.rounded(digits)) == side(share));
        percent_to(share, digits.unwrap_or(SURVEY_DIGITS))
    }

    /// What qualifies the sentence, if anything does.
    pub fn remark(&self) -> Option<String> {
        let undecided = listed(&self.undecided)
            .map(|classes| format!("The bounds do not decide whether {classes} is within it."));
        let untested = listed(&self.untested).map(|classes| {
            format!("The error bars leave {classes} open: the fit is too near a higher symmetry.")
        });
        // An exact symmetry may lie in other axes than those that are held.
        let held = self
            .held
            .as_ref()
            .map(|held| format!("Each fit is one {held}."));
        let metric = (self.metric != Metric::Stiffness)
            .then(|| format!("The metric is “{}”.", self.metric.name()));
        let remarks = [
            metric,
            held.or_else(|| self.exactness()),
            undecided,
            untested,
        ];
        let remarks: Vec<String> = remarks.into_iter().flatten().collect();
        (!remarks.is_empty()).then(|| remarks.join(" "))
    }

    /// The sentence, and the remark after it.
    pub fn in_full(&self) -> String {
        let remark = self.remark().map(|remark| format!(" {remark}"));
        self.sentence() + &remark.unwrap_or_default()
    }

    /// With the distance that the exact route gives for its class.
    pub fn at(mut self, relative_distance: &Decimal) -> Self {
        self.relative_distance = relative_distance.clone();
        if self.offer == self.class {
            self.offer_relative_distance = relative_distance.clone();
        }
        self
    }

    fn exactness(&self) -> Option<String> {
        // Every symmetry of one tensor is found, but not every one of a pair.
        let denial = if self.is_pair {
            "not shown to be"
        } else {
            "not"
        };
        match self.exact_class {
            Some(exact) if exact == self.class => None,
            Some(exact) => Some(format!("As given, it is exactly {}.", exact.name())),
            None => is_rounding(&self.relative_distance)
                .then(|| format!("As given, it is {denial} exactly {}.", self.class.name())),
        }
    }
}

fn capitalised(name: &str) -> String {
    name[..1].to_uppercase() + &name[1..]
}

/// "cubic, hexagonal or trigonal"
fn listed(classes: &[Class]) -> Option<String> {
    let names: Vec<&str> = classes.iter().map(|class| class.name()).collect();
    Some(match names.split_last()? {
        (only, []) => (*only).into(),
        (last, others) => format!("{} or {last}", others.join(", ")),
    })
}
