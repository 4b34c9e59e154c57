//! Error bars and the test of a class, as words and tables.

use algebra::{Decimal, power_of_ten};
use elasticity::fit::{ChiSquared, TestOutcome};
use elasticity::symmetry::Class;
use reader::Role;

use super::answer::Report;
use super::assessment::{Assessment, Compatibility, SymmetryTest};
use super::fit::ExactFit;
use super::tables::{Figure, FigureTable};

/// Digits shown of a standard deviation.
const DIGITS: usize = 2;

pub const TITLE: &str = "Within the errors: a first-order estimate";

pub const CAVEAT: &str = "Each ± is one standard deviation. The errors are taken as normal, and as \
                          independent unless a covariance is given. χ² is the least that a numerical \
                          search finds. None of this is proved, and a class that is not rejected is \
                          not thereby shown to hold.";

pub const VANISHING_PERCENTAGE: &str = "A percentage gives a constant that is almost 0 a σ that is \
                                        almost 0, which may be why. For errors that are alike \
                                        throughout, give a percentage of the largest constant, as \
                                        “5% of max”.";

pub fn key(verdict: Compatibility) -> &'static str {
    match verdict {
        Compatibility::Compatible => "compatible",
        Compatibility::Rejected => "rejected",
        Compatibility::BuiltIn => "built_in",
        Compatibility::Undetermined => "undetermined",
    }
}

/// In a word or two.
#[cfg(feature = "web")]
pub fn mark(test: &SymmetryTest) -> String {
    match test.outcome {
        TestOutcome::BuiltIn => "as given".into(),
        TestOutcome::NearHigher(_, class) => format!("open: near {}", class.name()),
        _ => key(test.verdict()).into(),
    }
}

fn statistics(test: ChiSquared) -> String {
    let (count, p) = (test.degrees_of_freedom, test.p_value());
    let p = if p < 1e-4 {
        "< 0.0001".into()
    } else {
        format!("= {}", Decimal::of_float(p, DIGITS))
    };
    let value = Decimal::of_float(if test.value < 1e-9 { 0.0 } else { test.value }, 4);
    format!(
        "χ² = {value} with {count} degree{} of freedom, p {p}",
        if count == 1 { "" } else { "s" }
    )
}

pub fn sentence(class: Class, test: &SymmetryTest) -> String {
    let class = class.name();
    match test.outcome {
        TestOutcome::Tested(misfit) => {
            let statistics = statistics(misfit);
            if test.verdict() == Compatibility::Rejected {
                let ground = if test.is_certain {
                    "No other axes can change that."
                } else {
                    "That rests on the search."
                };
                format!("At the 5% level, {class} symmetry is rejected: {statistics}. {ground}")
            } else {
                format!("The data are compatible with {class} symmetry: {statistics}.")
            }
        }
        TestOutcome::BuiltIn => {
            format!(
                "The constants were given in a form that has {class} symmetry, so they cannot \
                 test it."
            )
        }
        TestOutcome::RuledOut => {
            format!("Constants that were given as exact break {class} symmetry, so it is rejected.")
        }
        TestOutcome::Inherited(misfit, higher) => format!(
            "The data are compatible with {class} symmetry, since they are with {}, which it includes. Its own test has {}.",
            higher.name(),
            statistics(misfit)
        ),
        TestOutcome::NearHigher(misfit, higher) => format!(
            "The test leaves {class} symmetry open: {}, but the fit is so near {} that it may have more degrees of freedom.",
            statistics(misfit),
            higher.name()
        ),
    }
}

fn weighting_matters(chi_squared: f64) -> String {
    format!(
        "This fit is not weighted by the errors, and has χ² = {}. The fit that is weighted differs \
         from it by more than its error bars: the metric “errors” gives it.",
        Decimal::of_float(chi_squared, 4)
    )
}

/// The test, and what else there is to say.
pub fn sentences(class: Class, known: &Assessment) -> Vec<String> {
    let mut sentences = vec![sentence(class, &known.test)];
    sentences.extend(known.blames_percentage.then(|| VANISHING_PERCENTAGE.into()));
    sentences.extend(known.unweighted_chi_squared.map(weighting_matters));
    if known.is_partial {
        sentences.push(
            "Only one tensor of the pair has errors. The test is of that one, and the error bars \
             take the other as exact."
                .into(),
        );
    }
    if let Some(higher) = known.near_higher {
        sentences.push(format!(
            "Within the errors the fit is no better than the {} one, so its axes are not determined, and there are no error bars.",
            higher.name()
        ));
    } else if known.bars.is_none() {
        sentences.push(
            "The minimum is so flat that the errors leave the axes undetermined, so there are no \
             error bars."
                .into(),
        );
    }
    sentences.extend(known.runner_up.as_ref().map(|distance| {
        format!(
            "A runner-up could win within the errors: the local minimum at the distance {}, with \
             other axes.",
            distance.rounded(6)
        )
    }));
    sentences
}

/// The value, rounded to the last place of its standard deviation.
fn with_deviation(value: &Decimal, deviation: f64, digits: usize) -> String {
    let deviation = Decimal::of_float(deviation, DIGITS);
    if deviation.is_zero() {
        return format!("{} ± 0", value.rounded(digits));
    }
    let unit = power_of_ten(deviation.last_place());
    let units = (value.to_rational() / unit).round().to_integer();
    let rounded = Decimal::of_fraction(&units, &1.into(), units.magnitude().to_string().len());
    format!("{} ± {deviation}", rounded.shifted(deviation.last_place()))
}

impl Report {
    /// The normal forms as value ± σ, and the axes.
    pub fn error_bars(&self, fit: &ExactFit) -> Vec<FigureTable> {
        let Some(known) = &fit.uncertainty else {
            return Vec::new();
        };
        let tensors = [
            ("Normal form ± σ", Role::Hooke, self.unit_name()),
            ("Hill normal form ± σ", Role::Hill, ""),
        ];
        let mut tables = Vec::new();
        for (part, (title, role, unit)) in tensors.into_iter().enumerate() {
            let Some(deviations) = known.deviations(part) else {
                continue;
            };
            let row = |(index, (i, j)): (usize, (usize, usize))| Figure {
                label: role.entry(i, j),
                value: with_deviation(&fit.constants[part][index], deviations[index], self.digits),
                unit: unit.into(),
            };
            let places = fit.places();
            tables.push(FigureTable {
                title,
                rows: places.into_iter().enumerate().map(row).collect(),
                note: None,
            });
        }
        tables.extend(known.tilt_degrees.map(tilts));
        tables
    }
}

fn tilts(degrees: [Option<f64>; 3]) -> FigureTable {
    let row = |(axis, tilt): (usize, Option<f64>)| {
        Some(Figure {
            label: format!("Axis {axis}"),
            value: format!("± {}°", Decimal::of_float(tilt?, DIGITS)),
            unit: String::new(),
        })
    };
    FigureTable {
        title: "Tilt of the axes",
        rows: (1..).zip(degrees).filter_map(row).collect(),
        note: None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::number;

    #[test]
    fn a_value_is_rounded_to_match_its_deviation() {
        for (value, deviation, written) in [
            ("213.3549", 1.234, "213.4 ± 1.2"),
            ("-99.996", 0.0996, "-100.00 ± 0.10"),
            ("21335.49", 123.0, "21340 ± 120"),
            ("0.004", 3.0, "0 ± 3.0"),
            ("168.5", 0.0, "168.500 ± 0"),
        ] {
            assert_eq!(
                with_deviation(&Decimal::of(&number(value), 21), deviation, 6),
                written
            );
        }
    }
}
