//! Which symmetry it is, with the exact route where a survey's bounds do not decide.

use algebra::{Decimal, power_of_ten};
use elasticity::fit::{self, Problem};
use elasticity::symmetry::Class;
use num_rational::BigRational;
use num_traits::Zero;
use reader::Form;

use super::error::{Error, ErrorKind};
use crate::report::{NamedSymmetry, Standing, SurveyReport, density_of};

/// The digits to which a distance is found, if its bounds straddle the tolerance.
const TIGHT_DIGITS: u8 = 40;

/// Of the classes within the tolerance, the one with the fewest free parameters, counting its axes.
/// Of two with as many, it is the nearer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Symmetry {
    /// [`Class::Triclinic`], at the distance 0, if no other is within the tolerance.
    pub class: Class,
    /// As a fraction. `None` where "within" means not rejected by the error bars.
    pub tolerance: Option<f64>,
    /// The distance to the class, over the norm of the input.
    pub relative_distance: f64,
    /// The same in plain words, with whatever qualifies it.
    pub sentence: String,
}

impl Symmetry {
    pub(super) fn of(named: &NamedSymmetry) -> Self {
        Self {
            class: named.class,
            tolerance: named.tolerance().map(Decimal::to_f64),
            relative_distance: named.relative_distance.to_f64(),
            sentence: named.in_full(),
        }
    }
}

/// The survey of a form, and the symmetry that it has within the form's tolerance.
pub(crate) fn surveyed(
    form: &Form,
    notices: &mut Vec<String>,
) -> Result<(SurveyReport, NamedSymmetry), Error> {
    let tensors = form.tensors().map_err(Error::of_faults)?;
    let tolerance = form
        .tolerance()
        .map_err(|message| Error::new(ErrorKind::Option, message))?;
    notices.extend(form.framing.notice());
    let noise = form.noise_or_notice(&tensors, notices);
    let survey = SurveyReport {
        density: density_of(form),
        ..SurveyReport::new(tensors, noise.as_ref())
    };
    let tighten = |class, tolerance: &BigRational| {
        exact_standing(&survey.problem, class, tolerance).unwrap_or(Standing::Unknown)
    };
    let named =
        NamedSymmetry::tightened(&survey.problem, &survey.fits, tolerance.as_ref(), tighten)
            .ok_or_else(|| Error::new(ErrorKind::Solver, "The survey lacks a class.".into()))?;
    Ok((survey, named))
}

/// Gives the form the class of its symmetry. A flaw in its errors is left for the fit to report.
pub(crate) fn choose_class(form: &mut Form) -> Result<NamedSymmetry, Error> {
    let (_, named) = surveyed(form, &mut Vec::new())?;
    if form.class != named.class {
        (form.class, form.tie) = (named.class, 0);
    }
    Ok(named)
}

/// `None` if the solver fails, which leaves the class undecided, as the sentence then says.
fn exact_standing(tensors: &Problem, class: Class, tolerance: &BigRational) -> Option<Standing> {
    // The exact route has no more digits of a rounded logarithm than the bounds do.
    tensors.metric().error().is_zero().then_some(())?;
    let problem = tensors.clone().with_class(class).ok()?;
    let (solution, certificate) = fit::solve(&problem, TIGHT_DIGITS.into(), &mut |_| ()).ok()?;
    let limit = tolerance * tolerance * problem.norm_squared();

    let distance = solution.distance.to_rational();
    let error = &distance * power_of_ten(1 - i64::from(TIGHT_DIGITS));
    let (low, high) = ((&distance - &error).pow(2), (&distance + &error).pow(2));
    // Only a rational witness can show that the distance is the tolerance itself.
    let high = high.min(certificate.witness.distance_squared_at_most);
    Some(Standing::of_range(&low, &high, &limit))
}
