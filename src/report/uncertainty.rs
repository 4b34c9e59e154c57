//! Error bars and the test of a class, as words, tables and JSON.

use algebra::{Decimal, power_of_ten};
use elasticity::fit::{ChiSquared, Compatibility, ErrorBars, Uncertainty};
use elasticity::symmetry::Class;
use reader::Role;

use super::Report;
use super::json::{Digits, Json};
use super::tables::{Row, Table};

/// Digits shown of a standard deviation.
const DIGITS: usize = 2;

/// Floats found these figures, so JSON has no more digits of them than this.
const JSON_DIGITS: Digits = Digits(10);

pub const TITLE: &str = "Within the errors: a first-order estimate";

pub const CAVEAT: &str = "Each ± is one standard deviation. The given constants are taken as \
                          independent and normally distributed. None of this is proved, and a \
                          class that is not rejected is not thereby shown to hold.";

pub fn key(compatibility: Compatibility) -> &'static str {
    match compatibility {
        Compatibility::Tested(test) if !test.rejects() => "compatible",
        Compatibility::Tested(_) | Compatibility::RuledOut => "rejected",
        Compatibility::BuiltIn => "built_in",
        Compatibility::NearHigher(_) => "undetermined",
    }
}

/// In a word or two.
pub fn mark(compatibility: Compatibility) -> String {
    match compatibility {
        Compatibility::BuiltIn => "as given".into(),
        Compatibility::NearHigher(class) => format!("no test: near {}", class.name()),
        _ => key(compatibility).into(),
    }
}

/// χ², its degrees of freedom and the p-value, where there are any.
pub fn figures(compatibility: Compatibility) -> [Option<Decimal>; 3] {
    let figures = match compatibility {
        Compatibility::Tested(test) => {
            [test.value, test.degrees_of_freedom as f64, test.p_value()].map(Some)
        }
        Compatibility::BuiltIn => [Some(0.0), Some(0.0), None],
        Compatibility::RuledOut => [None, None, Some(0.0)],
        Compatibility::NearHigher(_) => [None; 3],
    };
    figures.map(|figure| figure.map(|figure| Decimal::of_float(figure, JSON_DIGITS.0).trimmed()))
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

pub fn sentence(class: Class, compatibility: Compatibility) -> String {
    let class = class.name();
    match compatibility {
        Compatibility::Tested(test) if test.rejects() => {
            format!(
                "At the 5% level, {class} symmetry is rejected: {}.",
                statistics(test)
            )
        }
        Compatibility::Tested(test) => format!(
            "The data are compatible with {class} symmetry: {}.",
            statistics(test)
        ),
        Compatibility::BuiltIn => {
            format!(
                "The constants were given in a form that has {class} symmetry, so they cannot \
                 test it."
            )
        }
        Compatibility::RuledOut => {
            format!("Constants that were given as exact break {class} symmetry, so it is rejected.")
        }
        Compatibility::NearHigher(higher) => format!(
            "The {class} fit is too near a higher symmetry, {}, for first order to hold, so no \
             figure is given.",
            higher.name()
        ),
    }
}

/// The test, and what else there is to say.
pub fn sentences(class: Class, uncertainty: &Uncertainty) -> Vec<String> {
    let Uncertainty {
        compatibility,
        bars,
        runner_up,
        is_partial,
    } = uncertainty;
    let mut sentences = vec![sentence(class, *compatibility)];
    if *is_partial {
        sentences.push(
            "Only one tensor of the pair has errors. The test is of that one, and the error bars \
             take the other as exact."
                .into(),
        );
    }
    if bars.is_none() && !matches!(compatibility, Compatibility::NearHigher(_)) {
        sentences.push(
            "The minimum is so flat that the errors leave the axes undetermined, so there are no \
             error bars."
                .into(),
        );
    }
    sentences.extend(runner_up.as_ref().map(|distance| {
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

/// By how many degrees each axis of the normal form may tilt, if the class has that axis.
fn tilts(class: Class, bars: &ErrorBars) -> [Option<f64>; 3] {
    let exists =
        |axis: usize| class != Class::Isotropic && class.idle_axis().is_none_or(|own| own == axis);
    [0, 1, 2].map(|axis| exists(axis).then(|| bars.tilt_degrees(axis)))
}

impl Report {
    /// The normal forms as value ± σ, and the axes.
    pub fn error_bars(&self, fit: usize) -> Vec<Table> {
        let Some(bars) = self
            .uncertainties
            .get(fit)
            .and_then(|uncertainty| uncertainty.bars.as_ref())
        else {
            return Vec::new();
        };
        let names = [
            ("Normal form ± σ", Role::Hooke, self.unit_name()),
            ("Hill normal form ± σ", Role::Hill, ""),
        ];
        let mut tables = Vec::new();
        for ((tensor, deviations), (title, role, unit)) in self.solution.fits[fit]
            .tensors
            .iter()
            .zip(&bars.constants)
            .zip(names)
        {
            let row = |((i, j), deviation): ((usize, usize), &f64)| Row {
                label: role.entry(i, j),
                value: with_deviation(&tensor.normal_form[i][j], *deviation, self.solution.digits),
                unit: unit.into(),
            };
            tables.push(Table {
                title,
                rows: self
                    .class()
                    .constants()
                    .into_iter()
                    .zip(deviations)
                    .map(row)
                    .collect(),
                note: None,
            });
        }
        let row = |(axis, tilt): (usize, Option<f64>)| {
            let value = format!("± {}°", Decimal::of_float(tilt?, DIGITS));
            Some(Row {
                label: format!("Axis {axis}"),
                value,
                unit: String::new(),
            })
        };
        let rows: Vec<Row> = (1..)
            .zip(tilts(self.class(), bars))
            .filter_map(row)
            .collect();
        tables.extend((!rows.is_empty()).then_some(Table {
            title: "Tilt of the axes",
            rows,
            note: None,
        }));
        tables
    }
}

pub fn json(class: Class, uncertainty: &Uncertainty) -> Json {
    let number = |value: Option<f64>| value.map_or(Json::Null, |value| JSON_DIGITS.float(value));
    let bars = uncertainty.bars.as_ref();
    let constants = |part: usize| {
        let deviations = bars?
            .constants
            .get(part)?
            .iter()
            .map(|&deviation| Decimal::of_float(deviation, JSON_DIGITS.0));
        Some(JSON_DIGITS.constants(class, &deviations.collect::<Vec<_>>()))
    };
    let [chi_squared, degrees_of_freedom, p_value] =
        figures(uncertainty.compatibility).map(|figure| figure.map_or(Json::Null, Json::Number));
    let of_axes = bars.filter(|_| class != Class::Isotropic);
    let mut fields = vec![
        ("verdict", Json::text(key(uncertainty.compatibility))),
        ("chi_squared", chi_squared),
        ("degrees_of_freedom", degrees_of_freedom),
        ("p_value", p_value),
        ("normal_form", constants(0).unwrap_or(Json::Null)),
        ("axes_degrees", number(of_axes.map(ErrorBars::degrees))),
        (
            "tilt_degrees",
            of_axes.map_or(Json::Null, |bars| {
                Json::List(tilts(class, bars).map(number).into())
            }),
        ),
        (
            "runner_up",
            uncertainty
                .runner_up
                .as_ref()
                .map_or(Json::Null, |distance| JSON_DIGITS.number(distance)),
        ),
        (
            "sentences",
            Json::List(
                sentences(class, uncertainty)
                    .into_iter()
                    .map(Json::Text)
                    .collect(),
            ),
        ),
    ];
    fields.extend(constants(1).map(|hill| ("hill_normal_form", hill)));
    Json::object(fields)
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
