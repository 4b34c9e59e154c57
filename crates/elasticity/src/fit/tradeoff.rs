//! The two misfits of a pair as W goes from 0 to infinity. This is an estimate.

use serde::{Deserialize, Serialize};

use super::estimate::Estimator;

/// The curve is followed this many powers of ten to either side of an even pull. Beyond, it has all
/// but stopped.
const DECADES: i32 = 5;

/// Neighbours are at most this share of the curve's extent apart, unless it jumps.
const STEP: f64 = 0.02;

/// Weights this close, as a ratio less 1, are one weight.
const SAME_WEIGHT: f64 = 1e-5;

const MAX_POINTS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Compromise {
    pub weight: f64,
    /// Of the Hooke tensor and of the Hill tensor, unweighted.
    pub misfits: [f64; 2],
    /// Whether the axes jump between the point before and this one.
    pub jump: bool,
}

/// In the order of W; one point where the two tensors agree on the axes.
pub fn tradeoff(estimator: &Estimator) -> Vec<Compromise> {
    let at = |weight: f64| {
        let parts = estimator.search(weight).parts;
        Compromise {
            weight,
            misfits: [0, 1].map(|part| parts.get(part).map_or(0.0, |part| part.misfit)),
            jump: false,
        }
    };
    let Some(centre) = estimator.even_pull() else {
        return vec![at(estimator.weight)];
    };
    let mut ahead: Vec<Compromise> = (-DECADES..=DECADES)
        .rev()
        .map(|decade| at(centre * 10f64.powi(decade)))
        .collect();
    let sizes = estimator
        .search(centre)
        .parts
        .iter()
        .map(|part| part.anisotropy.iter().sum::<f64>().sqrt())
        .collect::<Vec<_>>();
    let extents =
        [0, 1].map(|part| (ahead[0].misfits[part] - ahead[ahead.len() - 1].misfits[part]).abs());
    if (0..2).any(|part| extents[part] < 1e-6 * sizes[part]) {
        return vec![at(centre)];
    }
    let mut curve: Vec<Compromise> = Vec::new();
    while let Some(next) = ahead.pop() {
        let apart = |last: &&Compromise| {
            (0..2)
                .any(|part| (last.misfits[part] - next.misfits[part]).abs() > STEP * extents[part])
        };
        match curve
            .last()
            .filter(apart)
            .filter(|_| curve.len() < MAX_POINTS)
        {
            Some(last) if next.weight / last.weight > 1.0 + SAME_WEIGHT => {
                ahead.extend([next, at(last.weight.sqrt() * next.weight.sqrt())]);
            }
            gap => curve.push(Compromise {
                jump: gap.is_some(),
                ..next
            }),
        }
    }
    curve
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fit::Problem;
    use crate::tensor::voigt;
    use crate::testing::{case, number};

    #[test]
    fn a_crystal_and_its_twin_jump_at_equal_weights() {
        let crystal = voigt::cubic(&number("168"), &number("121"), &number("75"), &number("0"));
        let twinning = [
            ["2/3", "-1/3", "2/3"],
            ["2/3", "2/3", "-1/3"],
            ["-1/3", "2/3", "2/3"],
        ]
        .map(|row| row.map(number));
        let twin = voigt::turned(&twinning, &crystal);
        let curve = tradeoff(&Estimator::new(&Problem::new(
            crystal,
            Some((twin, number("7"))),
        )));
        let jumps: Vec<_> = curve.iter().filter(|point| point.jump).collect();
        assert!(
            jumps.len() == 1 && (jumps[0].weight - 1.0).abs() < 1e-4,
            "{jumps:?}"
        );
    }

    #[test]
    fn one_misfit_falls_as_the_other_rises() {
        let curve = tradeoff(&Estimator::new(&case("paper-pair")));
        assert!(
            (curve[0].misfits[0] - 74.1311).abs() < 1e-3
                && (curve[curve.len() - 1].misfits[1] - 183.922).abs() < 1e-3
        );
        assert!(
            curve
                .windows(2)
                .all(|pair| pair[0].misfits[0] <= pair[1].misfits[0] + 1e-9
                    && pair[0].misfits[1] >= pair[1].misfits[1] - 1e-9)
        );
        assert_eq!(
            tradeoff(&Estimator::new(&case("pair-proportional"))).len(),
            1
        );
    }
}
