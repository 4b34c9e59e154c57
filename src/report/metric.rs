//! The metric, and what a fit does to the energy of a strain, in words.

use algebra::Decimal;
use elasticity::fit::Metric;

use super::fit::ClassFit;

/// A fit misleads if it changes some energy by more than this factor, and also by so many times
/// its relative distance.
const MISLEADING_FACTOR: f64 = 1.25;
const MISLEADING_MULTIPLE: f64 = 10.0;

/// That of a distance, given that of the stiffness.
pub fn unit(metric: Metric, of_stiffness: &str) -> String {
    match metric {
        Metric::Stiffness => of_stiffness.into(),
        Metric::Compliance if of_stiffness.contains('/') => format!("1/({of_stiffness})"),
        Metric::Compliance if !of_stiffness.is_empty() => format!("1/{of_stiffness}"),
        _ => String::new(),
    }
}

/// What the distances are, unless they are the paper's.
pub fn meaning(metric: Metric) -> Option<&'static str> {
    match metric {
        Metric::Compliance => {
            Some("Distances are between compliances, in the norm of the full tensor.")
        }
        Metric::Log => Some(
            "Distances are between logarithms. A relative one is the root mean square of the relative changes.",
        ),
        Metric::Errors => Some(
            "A distance is √χ², from a numerical search. A relative one is that of the same fit, in the norm of the stiffness.",
        ),
        _ => None,
    }
}

/// With the digits that tell it from 1.
pub fn ratio(value: f64) -> Decimal {
    let zeros = -Decimal::of_float(value - 1.0, 1).exponent().clamp(-4, -1) as usize;
    Decimal::of_float(value, zeros + 1 + usize::from(value >= 1.0))
}

/// Whether a distance in this metric hides what the fit does to the soft or the stiff strains.
pub fn misleads<R>(fit: &ClassFit<R>) -> bool {
    let Some([least, greatest]) = fit.energy_ratios else {
        return false;
    };
    let worst = greatest.max(least.recip());
    matches!(fit.metric, Metric::Stiffness | Metric::Compliance)
        && fit.constants.len() == 1
        && worst > MISLEADING_FACTOR
        && worst - 1.0 > MISLEADING_MULTIPLE * fit.relative_distance.to_f64()
}

pub fn energy<R>(fit: &ClassFit<R>) -> Option<String> {
    let [least, greatest] = fit.energy_ratios?;
    let sentence = match (greatest - 1.0).max(1.0 - least) {
        _ if fit.distance.is_zero() => "The fit changes no strain's energy.".into(),
        ..1e-4 => "The fit changes no strain's energy by as much as 0.01%.".into(),
        _ => format!(
            "The fit multiplies the energy of a strain by {} to {}.",
            ratio(least),
            ratio(greatest)
        ),
    };
    let advice = " That is far more than the distance suggests. The metric “log” weighs soft and stiff strains alike.";
    Some(if misleads(fit) {
        sentence + advice
    } else {
        sentence
    })
}
