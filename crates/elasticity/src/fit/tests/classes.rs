//! Every class, against distances and counts that were computed elsewhere.

use algebra::{Plan, Primes};
use serde_json::Value;

use super::{fitted, named};
use crate::fit::{Bounds, Estimator, Grounds, Nature, Problem, solve, survey, written_system};
use crate::symmetry::{Chart, Class, own_class};
use crate::tensor::rotation::IDENTITY;
use crate::testing::{agrees, case, cases, number, problem_of, shared};

fn references() -> Value {
    serde_json::from_str(include_str!("../../../../../tests/data/classes.json")).unwrap()
}

fn tolerance(problem: &Problem) -> f64 {
    1e-9 * crate::fit::landscape::float(&problem.norm_squared()).sqrt()
}

#[test]
fn the_superalloy_has_the_known_counts_and_a_proved_minimiser_in_every_class() {
    for (class, complex, real, distance) in [
        (Class::Cubic, 14, 8, 74.131_148_272_2),
        (Class::Orthotropic, 96, 42, 57.097_512_863_1),
        (Class::Hexagonal, 57, 27, 154.950_342_228),
        (Class::Tetragonal, 57, 27, 70.148_750_973_1),
        (Class::Trigonal, 57, 31, 52.231_882_727_4),
        (Class::Monoclinic, 57, 31, 29.514_573_165),
    ] {
        let solution = fitted(&case("paper-single"), class);
        assert!(
            (solution.distance.to_f64() - distance).abs() < 1e-9,
            "{class:?}"
        );
        assert_eq!(
            (solution.critical_points.len(), solution.verdict.nature),
            (real, Nature::Unique),
            "{class:?}"
        );
        assert!(solution.verdict.is_proved(), "{class:?}");

        // Eight of the hexagonal solutions are double.
        let system = case("paper-single")
            .with_class(class)
            .unwrap()
            .model()
            .equations(&Chart::default(), None);
        assert_eq!(
            Plan::learn(&system, Primes::new(0).draw(), &mut |_| ())
                .unwrap()
                .shape
                .dimension,
            complex
        );
        assert_eq!(
            solution.evidence.solutions,
            if class == Class::Hexagonal {
                49
            } else {
                complex
            }
        );
    }
}

#[test]
fn the_published_pair_reaches_every_bound_on_the_count() {
    for (class, count) in [
        (Class::Cubic, 56),
        (Class::Orthotropic, 112),
        (Class::Hexagonal, 57),
        (Class::Monoclinic, 57),
    ] {
        let solution = fitted(&case("paper-pair"), class);
        assert_eq!(
            (solution.evidence.solutions, solution.verdict.grounds),
            (count, Grounds::Count)
        );
        assert!(
            (solution.distance.to_f64()
                - references()["paper-pair"][class.name()].as_f64().unwrap())
            .abs()
                < 1e-8
        );
    }
    assert!(
        case("paper-pair")
            .with_class(Class::Trigonal)
            .unwrap_err()
            .contains("need not share their other axes")
    );
}

fn assert_survey_holds(case: &Value, distances: &Value) {
    let problem = problem_of(case);
    for surveyed in survey(&problem, None).1 {
        let (Bounds { low, high, gap, .. }, class) =
            (Bounds::of(&surveyed.certificate), surveyed.class.name());
        let (expected, slack) = (distances[class].as_f64().unwrap(), tolerance(&problem));
        assert!(
            (low.to_f64() - slack..=high.to_f64() + slack).contains(&expected),
            "{} as {class}",
            case["name"]
        );
        assert!(
            gap <= 1e-9 && (!surveyed.is_exact || expected == 0.0),
            "{} as {class}: {gap}",
            case["name"]
        );
    }
}

#[test]
fn the_survey_encloses_every_reference_distance() {
    let references = references();
    cases()
        .iter()
        .for_each(|case| assert_survey_holds(case, &references[case["name"].as_str().unwrap()]));
}

#[test]
fn a_sample_of_the_cases_agrees_in_every_class() {
    for name in [
        "hexagonal-turned",
        "orthotropic-circle",
        "no-fourth-order-part",
        "twin",
        "pair-rolled-sheet",
    ] {
        for (class, expected) in references()[name].as_object().unwrap() {
            let error =
                fitted(&case(name), named(class)).distance.to_f64() - expected.as_f64().unwrap();
            assert!(error.abs() < tolerance(&case(name)), "{name} as {class}");
        }
    }
}

#[test]
#[ignore = "needs ../shared/real"]
fn the_survey_encloses_the_distances_of_the_84_published_tensors() {
    let references: Value = serde_json::from_slice(&shared("real/classes.json")).unwrap();
    for case in serde_json::from_slice::<Vec<Value>>(&shared("real/tensors.json")).unwrap() {
        assert_survey_holds(&case, &references[case["name"].as_str().unwrap()]);
    }
}

#[test]
#[ignore = "needs ../shared/real"]
fn albite_has_the_angles_of_tape_and_tape() {
    let tensors: Vec<Value> = serde_json::from_slice(&shared("real/tensors.json")).unwrap();
    let albite = problem_of(
        tensors
            .iter()
            .find(|case| case["name"] == "BrownAn00")
            .unwrap(),
    );
    for (class, angle) in Class::ALL
        .into_iter()
        .zip([26.04, 21.12, 18.62, 7.86, 16.23, 6.42, 3.77])
    {
        let found = fitted(&albite, class)
            .relative_distance
            .to_f64()
            .asin()
            .to_degrees();
        assert!((found - angle).abs() <= 0.005, "{class:?}: {found}");
    }
}

#[test]
fn an_input_that_has_the_symmetry_keeps_its_frame_and_names_its_own_class() {
    for (name, own) in [
        ("cubic", Class::Cubic),
        ("hexagonal", Class::Hexagonal),
        ("orthotropic", Class::Orthotropic),
    ] {
        assert_eq!(own_class(case(name).parts()), Some(own));
        for class in [Class::Tetragonal, Class::Orthotropic, Class::Monoclinic]
            .into_iter()
            .filter(|c| c.includes(own))
        {
            let solution = fitted(&case(name), class);
            assert_eq!(
                (solution.verdict.nature, solution.fits[0].class),
                (Nature::AlreadySymmetric, own)
            );
            assert!(
                solution.fits[0].rotation.angle.is_zero(),
                "{name} as {class:?}"
            );
        }
    }
    assert_eq!(own_class(case("paper-single").parts()), None);
    assert_eq!(
        own_class(case("pair-two-crystals").parts()).filter(|&own| own == Class::Cubic),
        None
    );
}

#[test]
fn engineering_constants_and_averages_are_those_of_the_textbook() {
    let (c11, c12, c44) = (168.0, 121.0, 75.0);
    let solution = fitted(&case("cubic"), Class::Orthotropic);
    let (constants, averages) = (
        solution.fits[0].engineering.clone().unwrap(),
        solution.input_averages.unwrap(),
    );
    let zener: f64 = 2.0 * c44 / (c11 - c12);
    for (found, expected) in [
        (
            &constants.young[1],
            (c11 - c12) * (c11 + 2.0 * c12) / (c11 + c12),
        ),
        (&constants.poisson[2], c12 / (c11 + c12)),
        (&constants.shear[0], c44),
        (&averages.bulk[2], (c11 + 2.0 * c12) / 3.0),
        (&averages.shear[0], (c11 - c12 + 3.0 * c44) / 5.0),
        (
            &averages.shear[1],
            5.0 * (c11 - c12) * c44 / (4.0 * c44 + 3.0 * (c11 - c12)),
        ),
        (
            &averages.universal_anisotropy,
            1.2 * (zener.sqrt() - 1.0 / zener.sqrt()).powi(2),
        ),
    ] {
        assert!(
            (found.to_f64() - expected).abs() < 1e-11,
            "{found} is not {expected}"
        );
    }
}

#[test]
fn every_tensor_is_its_own_triclinic_fit() {
    for (name, own) in [
        ("paper-single", Class::Triclinic),
        ("paper-pair", Class::Triclinic),
        ("cubic-turned", Class::Cubic),
        ("isotropic", Class::Isotropic),
    ] {
        let problem = case(name).with_class(Class::Triclinic).unwrap();
        let (solution, certificate) = solve(&problem, 22, &mut |_| ()).unwrap();
        assert!(solution.distance.is_zero() && solution.verdict.is_proved());
        assert_eq!(solution.verdict.nature, Nature::AlreadySymmetric);

        let (fit, witness) = (&solution.fits[0], &certificate.witness);
        assert_eq!((fit.class, fit.rotation.angle.is_zero()), (own, true));
        assert_eq!(witness.distance_squared_at_most, number("0"));
        assert_eq!(
            certificate.distance_squared_at_least,
            witness.distance_squared_at_most
        );
        for (index, part) in problem.parts().iter().enumerate() {
            let given = Class::Triclinic.constants_of(&part.matrix);
            let nearest = Class::Triclinic.constants_of(&fit.tensors[index].nearest);
            assert_eq!((given.len(), &witness.constants[index]), (21, &given));
            assert!(nearest.iter().zip(&given).all(|(x, y)| agrees(x, y, 22)));
        }

        let estimate = Estimator::new(&problem).search(1.0);
        assert_eq!(estimate.rotation, IDENTITY);
        assert!(estimate.distance <= 0.0);
        assert_eq!(written_system(&problem), None);
    }
}
