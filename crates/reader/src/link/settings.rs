//! The keys that version 4 adds: `turn`, `axis`, `keep` and `labels` for the frames, and `G` and
//! `ofG` for a second tensor and its unit.

use super::escapes::{escape, unescape};
use super::{fill_cells, listed};
use crate::number::quoted;
use crate::{Form, Second, Unit};

pub const KEYS: [&str; 6] = ["turn", "axis", "keep", "labels", "G", "ofG"];

/// The one value of `keep`.
const AXES: &str = "axes";

pub fn written(form: &Form) -> Vec<String> {
    let framing = &form.framing;
    let texts = [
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
