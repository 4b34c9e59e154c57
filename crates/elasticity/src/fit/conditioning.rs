//! Whether the digits given determine the axes. These are first-order estimates, and change no
//! figure.

use algebra::{Decimal, power_of_ten};
use num_traits::{Signed, Zero};

use super::ascent::Terrain;
use super::landscape::{Landscape, float};
use super::problem::Problem;
use super::solution::{CriticalPoint, Kind, Warning};
use crate::tensor::Part;
use crate::tensor::rotation::{cofactors, determinant, trace};

/// Axes that rounding could turn by more than this many degrees are barely determined.
const FLAT_DEGREES: f64 = 5.0;

/// The last decimal place that the entries use, but between the third and the ninth digit of the
/// largest: round numbers are not taken for coarse ones, nor a float's last digits for measured
/// ones.
fn last_place(part: &Part) -> i64 {
    let entries = || {
        part.matrix
            .iter()
            .flatten()
            .filter(|entry| !entry.is_zero())
    };
    let first = entries()
        .map(Signed::abs)
        .max()
        .map_or(0, |largest| Decimal::of(&largest, 12).exponent());
    let used = entries()
        .map(|entry| Decimal::of(entry, 12).trimmed().last_place())
        .min()
        .unwrap_or(0);
    used.clamp(first - 8, first - 2)
}

/// That one tensor of a pair has so little of the weighted anisotropy that it hardly counts.
pub fn lopsided(problem: &Problem) -> Option<Warning> {
    const SLIGHT: f64 = 1e-3;
    let balanced = problem
        .balanced_weight()
        .filter(|_| problem.class().has_axes() && !problem.is_held())?;
    let hill_to_hooke = float(&(&problem.hill()?.weight / &balanced));
    let part = usize::from(hill_to_hooke < 1.0);
    let share = [1.0, hill_to_hooke][part] / (1.0 + hill_to_hooke);
    (share < SLIGHT).then(|| Warning::Outweighed {
        part,
        share,
        balanced: Decimal::of(&balanced, 3),
    })
}

/// Warnings about the first of `points`, the one nearest tensor.
pub fn warnings(
    problem: &Problem,
    landscape: &Landscape,
    points: &[CriticalPoint],
) -> Vec<Warning> {
    let (total, frame) = (problem.fitted_squared(), &points[0].axes);
    // Half a unit in the last place moves the size of a fit by about as much, and the gain by this.
    let shares = problem
        .parts()
        .iter()
        .zip(landscape.shares(frame))
        .map(|(part, share)| {
            (share * float(&(power_of_ten(2 * last_place(part)) * &part.weight / &total))).sqrt()
        });
    let noise: f64 = shares.sum();

    // A harmonic tensor of norm 1 moves by about √(20/3) for each radian. The trace of the inverse
    // is near 1/(least eigenvalue).
    let stiffness = landscape.near(frame).stiffness.into();
    let softness = (trace(&cofactors::<f64>(&stiffness)) / determinant(&stiffness)).abs();
    let degrees = (noise * (20.0f64 / 3.0).sqrt() * softness)
        .to_degrees()
        .min(45.0);

    let runner_up = points[1..]
        .iter()
        .find(|point| matches!(point.kind, Kind::Minimum | Kind::Degenerate));
    let lead = |other: &CriticalPoint| landscape.gain(frame) - landscape.gain(&other.axes);
    let close = runner_up.filter(|other| lead(other) < 2f64.sqrt() * noise);
    let flat = (degrees > FLAT_DEGREES).then_some(Warning::FlatMinimum(degrees));
    close
        .map(|other| Warning::CloseRunnerUp(other.distance.clone()))
        .into_iter()
        .chain(flat)
        .collect()
}
