//! Whether the data are compatible with a class, by its least χ².

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use crate::fit::least_squares::LeastSquares;
use crate::symmetry::Class;

/// A class is rejected at a p-value below this.
const LEVEL: f64 = 0.05;

/// A fit within so many standard deviations of a higher class has no axes to speak of.
const TOO_NEAR: f64 = 4.0;

/// What the test of a class comes to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum TestOutcome {
    /// Its own χ² decides.
    Tested(ChiSquared),
    /// Its own χ² would reject it, but it includes this higher class, which is not rejected.
    Inherited(ChiSquared, Class),
    /// The fit is within the noise of this higher class, where the data may not fix the axes. With
    /// those counted as fitted it is rejected, and otherwise not.
    NearHigher(ChiSquared, Class),
    /// No change of the given constants leaves the class, so no degree of freedom is left.
    BuiltIn,
    /// Constants that are exact lie outside the class.
    RuledOut,
}

impl TestOutcome {
    pub fn statistic(self) -> Option<ChiSquared> {
        match self {
            Self::Tested(test) | Self::Inherited(test, _) | Self::NearHigher(test, _) => Some(test),
            Self::BuiltIn | Self::RuledOut => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChiSquared {
    pub value: f64,
    /// At least 1.
    pub degrees_of_freedom: usize,
}

impl ChiSquared {
    /// The chance of a greater value. With x = χ²/2 and a = ν/2,
    /// Q(a + 1, x) = Q(a, x) + xᵃ·e⁻ˣ/Γ(a + 1).
    pub fn p_value(self) -> f64 {
        let x = self.value.max(0.0) / 2.0;
        let (mut a, mut total, mut term) = if self.degrees_of_freedom.is_multiple_of(2) {
            (0.0, 0.0, (-x).exp())
        } else {
            (
                0.5,
                libm::erfc(x.sqrt()),
                2.0 * (x / PI).sqrt() * (-x).exp(),
            )
        };
        for _ in 0..self.degrees_of_freedom / 2 {
            total += term;
            a += 1.0;
            term *= x / a;
        }
        total.min(1.0)
    }

    pub fn rejects(self) -> bool {
        self.p_value() < LEVEL
    }
}

/// By the class's own χ², whatever the higher classes say.
fn own_test(search: &mut LeastSquares, class: Class) -> TestOutcome {
    let fit = search.fit(class, &[]);
    if !fit.is_feasible || !fit.chi_squared.is_finite() {
        return TestOutcome::RuledOut;
    }
    match search.degrees_of_freedom(class, &fit) {
        0 => TestOutcome::BuiltIn,
        degrees_of_freedom => TestOutcome::Tested(ChiSquared {
            value: fit.chi_squared,
            degrees_of_freedom,
        }),
    }
}

pub fn test(search: &mut LeastSquares, class: Class) -> TestOutcome {
    let own = match own_test(search, class) {
        TestOutcome::Tested(own) if own.rejects() => own,
        outcome => return outcome,
    };
    let classes = search.higher_classes(class);
    let stands = |higher: &Class| match own_test(search, *higher) {
        TestOutcome::Tested(test) => !test.rejects(),
        outcome => outcome == TestOutcome::BuiltIn,
    };
    if let Some(higher) = classes.into_iter().find(stands) {
        return TestOutcome::Inherited(own, higher);
    }

    // The least χ² is at most that in the true frame, which has the angles' degrees of freedom too.
    let degrees_of_freedom =
        own.degrees_of_freedom + if class.idle_axis().is_some() { 2 } else { 3 };
    match higher_class_nearby(search, class) {
        Some(higher)
            if !(ChiSquared {
                degrees_of_freedom,
                ..own
            })
            .rejects() =>
        {
            TestOutcome::NearHigher(own, higher)
        }
        _ => TestOutcome::Tested(own),
    }
}

/// The highest class that is within the noise of this one's fit.
pub fn higher_class_nearby(search: &mut LeastSquares, class: Class) -> Option<Class> {
    let limit = search.fit(class, &[]).chi_squared + TOO_NEAR * TOO_NEAR;
    let mut classes = search
        .higher_classes(class)
        .into_iter()
        .filter(|_| class.has_axes());
    classes.find(|&higher| search.fit(higher, &[]).chi_squared < limit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tabulated_five_percent_points_have_that_p_value() {
        for (degrees_of_freedom, value) in [
            (1, 3.8415),
            (2, 5.9915),
            (6, 12.5916),
            (15, 24.9958),
            (19, 30.1435),
        ] {
            let p_value = |value| {
                ChiSquared {
                    value,
                    degrees_of_freedom,
                }
                .p_value()
            };
            assert!((p_value(value) - 0.05).abs() < 1e-5);
            assert!(p_value(1e300) < 1e-300);
        }
    }
}
