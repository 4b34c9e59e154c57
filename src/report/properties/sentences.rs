//! Stability in words, and why a figure is missing.

use elasticity::properties::{Absent, BornCondition, Instability, Properties, StrainKind};
use elasticity::tensor::voigt::PAIRS;

use super::value::{PropertyReport, unit_vector};

/// With a greater share than this, a strain is named with no “mostly”.
const PURE: f64 = 0.9999;

/// With a smaller share than this, it is given by its components alone.
const MIXED: f64 = 0.5;

pub const NO_DENSITY: &str = "There are no wave speeds: they need a density.";
pub const NO_UNIT: &str = "There are no wave speeds: they need the unit of the constants.";

pub fn born_condition(condition: BornCondition) -> String {
    match condition {
        BornCondition::Diagonal(i) => return format!("C{0}{0} > 0", i + 1),
        BornCondition::Difference => "C11 − C12 > 0",
        BornCondition::Sum => "C11 + C12 > 0",
        BornCondition::Bulk => "C11 + 2·C12 > 0",
        BornCondition::AxialCoupling => "(C11 + C12)·C33 > 2·C13²",
        BornCondition::ShearCoupling => "(C11 − C12)·C44 > 2·C14²",
        BornCondition::PlaneMinor => "C11·C22 > C12²",
        BornCondition::NormalMinor => "det(C11 … C33) > 0",
        BornCondition::Definite => "C is positive definite",
    }
    .into()
}

fn simple_strain(kind: StrainKind) -> String {
    let axis = |index: usize| ["x₁", "x₂", "x₃"][index];
    match kind {
        StrainKind::Volume => "a change of volume".into(),
        StrainKind::Stretch(i) => format!("a stretch along {}", axis(i)),
        StrainKind::StretchAndShorten(i, j) => {
            format!(
                "a stretch along {} with an equal shortening along {}",
                axis(i),
                axis(j)
            )
        }
        StrainKind::StretchAtConstantVolume(i) => {
            format!("a stretch along {} at constant volume", axis(i))
        }
        StrainKind::Shear(i, j) => format!("a shear in the plane of {} and {}", axis(i), axis(j)),
    }
}

fn strain(instability: &Instability) -> String {
    let name = match instability.share {
        PURE.. => format!("{}, with", simple_strain(instability.kind)),
        MIXED.. => format!("mostly {}, with", simple_strain(instability.kind)),
        _ => "a mixed one, with".into(),
    };
    let components = unit_vector(&PAIRS.map(|[i, j]| instability.strain[i][j]));
    format!("{name} (ε11, ε22, ε33, ε23, ε13, ε12) = {components} in the frame of the input")
}

/// Of the `subject`, which is “input” or “fit”.
pub fn stability(subject: &str, properties: &Properties) -> String {
    let Some(instability) = &properties.instability else {
        return format!("The {subject} is stable: every strain raises its energy.");
    };
    let (verdict, effect) = if instability.is_marginal {
        ("is on the edge of stability", "costs no energy")
    } else {
        ("is unstable", "lowers its energy")
    };
    let failed: Vec<String> = instability
        .failed_conditions
        .iter()
        .copied()
        .map(born_condition)
        .collect();
    let conditions = match &failed[..] {
        [] => String::new(),
        [one] => format!(" It fails the Born condition {one}."),
        several => format!(" It fails the Born conditions {}.", several.join("; ")),
    };
    format!(
        "The {subject} {verdict}. A strain that {effect} is {}.{conditions}",
        strain(instability)
    )
}

impl PropertyReport {
    /// Why figures that were asked for are missing.
    pub fn notices(&self) -> Vec<String> {
        let mut notices = Vec::from_iter(self.direction_fault.clone());
        for (subject, properties) in self.both() {
            if !properties.is_stable() {
                notices.push(format!(
                    "The {subject} is not stable, so it has no Young's modulus, compressibility, \
                     shear modulus or Poisson's ratio."
                ));
            }
            if properties.speed == Err(Absent::Unstable) {
                notices.push(format!(
                    "The {subject} has no slowest wave: along some direction, ρv² is negative."
                ));
            }
        }
        if self.input.speed == Err(Absent::NoUnit) {
            notices.push(NO_UNIT.into());
        }
        notices
    }

    /// The stability of each tensor, and why any figure is missing.
    pub fn sentences(&self) -> Vec<String> {
        let mut sentences = Vec::from(
            self.both()
                .map(|(subject, properties)| stability(subject, properties)),
        );
        sentences.extend(self.notices());
        if matches!(
            self.input.speed,
            Err(Absent::NoDensity | Absent::BadDensity)
        ) {
            sentences.push(NO_DENSITY.into());
        }
        sentences
    }

    /// How far the figures can be trusted.
    pub fn caveat(&self) -> String {
        format!(
            "The fit's properties are those of its normal form, with the constants rounded to {} \
             digits. Stability is decided exactly, and the extremes lie between proved bounds. The \
             other properties are worked out in floating point.",
            self.rounded_to
        )
    }
}
