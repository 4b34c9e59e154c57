//! What the errors of the input mean for one fit. All of it is a first-order estimate.

use algebra::Decimal;
use elasticity::fit::{ErrorBars, TestOutcome, Uncertainty};
use elasticity::symmetry::{Class, Labels};
use serde::{Deserialize, Serialize};

/// Floats found these figures, so they have no more digits than this.
pub const ESTIMATE_DIGITS: usize = 10;

/// Whether the data are compatible with a class, at the 5% level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Compatibility {
    /// The class is not rejected, which does not show it to hold.
    Compatible,
    /// The errors do not explain the misfit.
    Rejected,
    /// The constants were given in a form that has the symmetry.
    BuiltIn,
    /// The fit is so near a higher symmetry that its degrees of freedom are in doubt, and the
    /// verdict with them.
    Undetermined,
}

/// The χ² test of a class, with the figures that its outcome has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SymmetryTest {
    pub outcome: TestOutcome,
    /// Whether the verdict holds even if the search has missed the least χ².
    pub is_certain: bool,
    pub chi_squared: Option<Decimal>,
    pub degrees_of_freedom: Option<usize>,
    pub p_value: Option<Decimal>,
}

impl SymmetryTest {
    fn new(outcome: TestOutcome, is_certain: bool) -> Self {
        let (chi_squared, degrees_of_freedom, p_value) = match outcome {
            TestOutcome::Tested(test)
            | TestOutcome::Inherited(test, _)
            | TestOutcome::NearHigher(test, _) => (
                Some(test.value),
                Some(test.degrees_of_freedom),
                Some(test.p_value()),
            ),
            TestOutcome::BuiltIn => (Some(0.0), Some(0), None),
            TestOutcome::RuledOut => (None, None, Some(0.0)),
        };
        let figure = |value: f64| Decimal::of_float(value, ESTIMATE_DIGITS).trimmed();
        Self {
            outcome,
            is_certain,
            chi_squared: chi_squared.map(figure),
            degrees_of_freedom,
            p_value: p_value.map(figure),
        }
    }

    /// Every view takes its verdict from here.
    pub fn verdict(&self) -> Compatibility {
        match self.outcome {
            TestOutcome::Tested(test) if !test.rejects() => Compatibility::Compatible,
            TestOutcome::Inherited(..) => Compatibility::Compatible,
            TestOutcome::Tested(_) | TestOutcome::RuledOut => Compatibility::Rejected,
            TestOutcome::BuiltIn => Compatibility::BuiltIn,
            TestOutcome::NearHigher(..) => Compatibility::Undetermined,
        }
    }
}

/// The test of the class, and the standard deviations of the fit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assessment {
    pub test: SymmetryTest,
    /// `None` where the minimum is too flat, or the fit too near a higher symmetry.
    pub bars: Option<ErrorBars>,
    /// The standard deviation of the axes, if there are axes and bars.
    pub axes_degrees: Option<f64>,
    /// The same of each axis that the class has.
    pub tilt_degrees: Option<[Option<f64>; 3]>,
    /// The distance of another local minimum that could be the nearest within the errors.
    pub runner_up: Option<Decimal>,
    /// Whether one tensor of a pair has no errors, and so takes no part in the test.
    pub is_partial: bool,
    /// The highest class that is within the noise of the fit.
    pub near_higher: Option<Class>,
    /// χ² of this very fit, if the fit that is weighted by the errors differs by more than they do.
    pub unweighted_chi_squared: Option<f64>,
    /// Whether the class is rejected, and some σ is a percentage of a constant that is all but 0.
    pub blames_percentage: bool,
}

impl Assessment {
    /// Its constants and its tilts are in the order of the `labels`.
    pub fn new(class: Class, labels: Labels, mut raw: Uncertainty) -> Self {
        for deviations in raw.bars.iter_mut().flat_map(|bars| &mut bars.constants) {
            let constants = labels.constants(class).into_iter();
            *deviations = constants
                .map(|constant| deviations[constant.usual])
                .collect();
        }
        let of_axes = raw.bars.as_ref().filter(|_| class.has_axes());
        let has_axis = |axis: usize| class.idle_axis().is_none_or(|only| only == axis);
        let tilts = |bars: &ErrorBars| {
            let usual = [0, 1, 2].map(|axis| labels.inverse().of_axis(axis));
            usual.map(|axis| has_axis(axis).then(|| bars.tilt_degrees(axis)))
        };
        let test = SymmetryTest::new(raw.outcome, raw.is_certain);
        Self {
            blames_percentage: raw.has_vanishing_percentage
                && test.verdict() == Compatibility::Rejected,
            near_higher: raw.near_higher,
            unweighted_chi_squared: raw.unweighted_chi_squared,
            test,
            axes_degrees: of_axes.map(ErrorBars::degrees),
            tilt_degrees: of_axes.map(tilts),
            bars: raw.bars,
            runner_up: raw.runner_up,
            is_partial: raw.is_partial,
        }
    }

    /// Of the independent constants of the Hooke (0) or the Hill (1) tensor.
    pub fn deviations(&self, part: usize) -> Option<&[f64]> {
        self.bars.as_ref()?.constants.get(part).map(Vec::as_slice)
    }
}
