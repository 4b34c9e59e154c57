//! The keys that version 4 adds: `metric`; `cov` for a covariance; `turn`, `axis`, `keep` and `labels`
//! for the frames; and `G` and `ofG` for a second tensor and its unit.

use super::escapes::{escape, unescape};
use super::{fill_cells, listed};
use crate::choices::{Choice, HillForm};
use crate::errors::{Errors, of_largest};
use crate::form::is_balanced;
use crate::given::Constant;
use crate::number::quoted;
use crate::{Form, Second, Unit};
use elasticity::fit::Metric;

pub const KEYS: [&str; 8] = [
    "metric", "cov", "turn", "axis", "keep", "labels", "G", "ofG",
];

/// The one value of `keep`.
const AXES: &str = "axes";

pub fn written(form: &Form) -> Vec<String> {
    let framing = &form.framing;
    let metric = Some(form.metric).filter(|&metric| metric != Metric::default());
    // A line break in a link is taken for a mail program's, and dropped.
    let covariance = form.errors[0].covariance.replace(['\r', '\n'], ";");
    let texts = [
        ("metric", metric.map_or("", Metric::name)),
        ("cov", &covariance),
        ("turn", framing.turn.as_str()),
        ("axis", &framing.axis),
        ("keep", if framing.keeps_axes { AXES } else { "" }),
        ("labels", &framing.labels),
    ];
    let set = texts
        .into_iter()
        .filter(|(_, text)| !text.trim().is_empty());
    let mut fields: Vec<String> = set
        .map(|(key, text)| format!("{key}={}", escape(text)))
        .collect();
    if let Some(second) = &form.second {
        fields.push(format!("G={}", listed(&second.cells)));
        fields.extend(second.unit.map(|unit| format!("ofG={}", unit.name)));
    }
    fields
}

/// Whether an older key has a value that an older release would not take.
pub fn has_new_words(form: &Form) -> bool {
    let is_new = |errors: &Errors| {
        let is_of_r_values = matches!(
            errors.given.constants.first(),
            Some(Constant::Hill(HillForm::Lankford, _))
        );
        !errors.is_empty()
            && (is_of_r_values || errors.cells.iter().any(|cell| of_largest(cell).is_some()))
    };
    is_new(&form.errors[0]) || form.pair && (is_balanced(&form.weight) || is_new(&form.errors[1]))
}

pub fn fill<'a>(
    form: &mut Form,
    value: &impl Fn(&'static str) -> Option<&'a str>,
) -> Result<(), String> {
    let text = |key| value(key).map(unescape).unwrap_or_default();
    let damaged = |key| {
        format!(
            "This link is damaged: {key} cannot be {}.",
            quoted(&text(key))
        )
    };

    if value("metric").is_some() {
        form.metric = Metric::named(&text("metric")).ok_or_else(|| damaged("metric"))?;
    }
    form.errors[0].covariance = text("cov");
    form.framing.turn = text("turn");
    form.framing.axis = text("axis");
    form.framing.labels = text("labels");
    form.framing.keeps_axes = value("keep").is_some();
    if form.framing.keeps_axes && text("keep") != AXES {
        return Err(damaged("keep"));
    }
    if value("G").or(value("ofG")).is_some() {
        let second = form.second.insert(Second::default());
        fill_cells(&mut second.cells, "G", value("G"))?;
        let unit = value("ofG").map(|_| Unit::named(&text("ofG")).ok_or_else(|| damaged("ofG")));
        second.unit = unit.transpose()?;
    }
    Ok(())
}
