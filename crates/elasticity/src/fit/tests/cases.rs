//! Inputs whose answers were computed elsewhere, by msolve and by numerical search.

use algebra::Decimal;
use serde_json::Value;

use crate::fit::{Estimator, Nature, solve};
use crate::symmetry::Class;
use crate::testing::{agrees, cases, number, problem_of, shared};

fn check(case: &Value) {
    let (name, expected, problem) = (&case["name"], &case["expected"], problem_of(case));
    let (solution, certificate) = solve(&problem, 22, &mut |_| ()).unwrap();
    let compare = |actual: &Decimal, expected: &Value, digits: i64| {
        assert!(
            agrees(actual, &number(expected.as_str().unwrap()), digits),
            "{name}: {actual} is not {expected}"
        );
    };
    compare(&solution.distance, &expected["distance"], 20);
    compare(
        &solution.relative_distance,
        &expected["relative_distance"],
        20,
    );
    compare(
        &solution.isotropic_distance,
        &expected["isotropic_distance"],
        20,
    );
    for (tensor, key) in solution.fits[0]
        .tensors
        .iter()
        .zip(["normal_form", "hill_normal_form"])
    {
        if let Some(constants) = expected.get(key) {
            Class::Cubic
                .constants_of(&tensor.normal_form)
                .iter()
                .zip(["c11", "c12", "c44"])
                .for_each(|(actual, key)| compare(actual, &constants[key], 20));
        }
    }
    if let Some(count) = expected.get("minimisers") {
        let found: Value = if solution.verdict.nature == Nature::Continuum {
            "continuum".into()
        } else {
            solution.fits.len().into()
        };
        assert_eq!(&found, count, "{name}");
    }
    if let Some(points) = expected["real_critical_points"].as_array() {
        assert_eq!(solution.critical_points.len(), points.len(), "{name}");
        for (actual, expected) in solution.critical_points.iter().zip(points) {
            compare(&actual.distance, &expected["distance"], 19);
            compare(&actual.harmonic.as_ref().unwrap()[8], &expected["L3"], 19);
        }
    }
    assert!(
        (0.0..=1e-9).contains(&certificate.gap()),
        "{name}: the gap is {}",
        certificate.gap()
    );
    let estimator = Estimator::new(&problem);
    let error =
        estimator.search(estimator.weight).relative_distance - solution.relative_distance.to_f64();
    assert!(error.abs() < 1e-9, "{name}: the estimate is off by {error}");
}

#[test]
fn the_32_cases_agree_to_20_digits() {
    assert_eq!(cases().iter().map(check).count(), 32);
}

#[test]
#[ignore = "needs ../shared/real"]
fn the_84_published_tensors_agree_to_20_digits() {
    let bytes = shared("real/tensors.json");
    assert_eq!(
        serde_json::from_slice::<Vec<Value>>(&bytes)
            .unwrap()
            .iter()
            .map(check)
            .count(),
        84
    );
}
