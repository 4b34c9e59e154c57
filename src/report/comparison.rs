//! The comparison of the input with a second tensor, as words and figures.

use algebra::Decimal;
use elasticity::fit::{Bounds, Comparison};

use super::share::percent;
use super::tables::{Figure, FigureTable};
use super::words;

/// A gap above this is spelt out.
const OPEN_GAP: f64 = 1e-6;

/// Floats found the rotation, so it is shown with no more digits than this.
const MOST_DIGITS: usize = 10;

pub fn sentence(comparison: &Comparison) -> String {
    let angle = comparison.rotation.angle.rounded(3).trimmed();
    let apart = format!(
        "As they stand, the input and the second tensor differ by {}.",
        percent(&comparison.relative_distance)
    );
    if angle.is_zero() {
        return format!("{apart} No turn was found that brings them nearer.");
    }
    format!(
        "{apart} With the input turned by {angle}°, they differ by {}.",
        percent(&comparison.relative_aligned_distance)
    )
}

pub fn certified(comparison: &Comparison) -> String {
    let Bounds { low, high, gap, .. } = &comparison.bounds;
    let looseness = if *gap > OPEN_GAP {
        " A gap stays open, so a better turn is not ruled out."
    } else {
        ""
    };
    format!(
        "Certified in rational arithmetic: no turn brings them nearer than {low}, and one brings \
         them within {high}.{looseness}"
    )
}

pub fn table(comparison: &Comparison, unit: &str, digits: usize) -> FigureTable {
    let (digits, rotation) = (digits.min(MOST_DIGITS), &comparison.rotation);
    let row = |label: &str, value: String, unit: &str| Figure {
        label: label.into(),
        value,
        unit: unit.into(),
    };
    let written = |figure: &Decimal| figure.rounded(digits).to_string();
    FigureTable {
        title: "Comparison with the second tensor",
        rows: vec![
            row(
                "Distance as they stand",
                written(&comparison.distance),
                unit,
            ),
            row(
                "Distance after the turn",
                written(&comparison.aligned_distance),
                unit,
            ),
            row(
                "Axis of the turn",
                words::vector(&rotation.axis, digits),
                "",
            ),
            row("Angle of the turn", written(&rotation.angle), "degrees"),
            row(
                "Euler angles φ₁, Φ, φ₂",
                words::vector(&rotation.euler, digits),
                "degrees",
            ),
        ],
        note: Some(
            "In the norm of the full tensor, and in percent of the second. Turning the input by \
             these angles brings it nearest to the second.",
        ),
    }
}
