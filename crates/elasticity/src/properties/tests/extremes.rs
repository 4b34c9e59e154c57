//! The bounds against the extremes that a dense search found.

use algebra::{Ring, dot};
use num_rational::BigRational;
use proptest::prelude::*;
use serde_json::Value;
use testing::{Input, data, number, seeded, shared};

use super::{assert_near, normal_form, of_case};
use crate::properties::solid::float;
use crate::properties::{Absent, Directional, Extremes, Options, Properties};
use crate::symmetry::Class;
use crate::tensor::{Voigt, map, rotation, voigt};

fn references() -> Value {
    serde_json::from_slice(&std::fs::read(data("properties.json")).unwrap()).unwrap()
}

fn turned(stiffness: &Voigt<BigRational>, quaternion: [i64; 4]) -> Voigt<BigRational> {
    let quaternion = quaternion.map(BigRational::int);
    let length_squared = dot(&quaternion, &quaternion);
    let scaled = rotation::of_quaternion(&quaternion);
    voigt::turned(&map(&scaled, |entry| entry / &length_squared), stiffness)
}

fn by_name(properties: &Properties) -> [(&'static str, &Extremes); 5] {
    [
        ("young", properties.young.as_ref().unwrap()),
        (
            "compressibility",
            properties.compressibility.as_ref().unwrap(),
        ),
        ("shear", properties.shear.as_ref().unwrap()),
        ("poisson", properties.poisson.as_ref().unwrap()),
        ("christoffel", &properties.wave_modulus),
    ]
}

/// The least and the greatest over m.
fn range_along(directional: &Directional, key: &str, direction: [f64; 3]) -> [f64; 2] {
    let along = directional.along(direction).unwrap();
    let moduli = along.moduli.unwrap();
    match key {
        "young" => [moduli.young; 2],
        "compressibility" => [moduli.compressibility; 2],
        "shear" => moduli.shear,
        "poisson" => moduli.poisson,
        _ => [along.wave_moduli[0], along.wave_moduli[2]],
    }
}

/// The references have 9 digits.
fn assert_encloses(name: &str, stiffness: &Voigt<BigRational>, reference: &Value) {
    let properties = Properties::new(stiffness, &Options::default());
    assert!(properties.is_stable(), "{name}");
    for (key, extremes) in by_name(&properties) {
        for (end, extreme) in [&extremes.min, &extremes.max].into_iter().enumerate() {
            let expected = reference[key][end].as_f64().unwrap();
            let rounding = 6e-9 * expected.abs() + if key == "poisson" { 1e-12 } else { 0.0 };
            assert!(
                (extreme.at_least - rounding..=extreme.at_most + rounding).contains(&expected)
                    && (extreme.at_least..=extreme.at_most).contains(&extreme.value)
                    && extreme.gap < 1e-6,
                "{name}, {key}: {expected} and {extreme:?}"
            );
        }
    }
}

#[test]
fn the_bounds_enclose_the_reference_extremes() {
    for (name, reference) in references().as_object().unwrap() {
        assert_encloses(name, &Input::named(name).hooke, reference);
    }
}

#[test]
#[ignore = "needs ../shared/real"]
fn the_bounds_enclose_the_extremes_of_the_82_stable_published_tensors_in_three_frames() {
    let references: Value = serde_json::from_slice(&shared("real/properties.json")).unwrap();
    let mut count = 0;
    for case in serde_json::from_slice::<Vec<Value>>(&shared("real/tensors.json")).unwrap() {
        let (name, stiffness) = (case["name"].as_str().unwrap(), Input::of(&case).hooke);
        let Some(reference) = references.get(name) else {
            assert!(!Properties::new(&stiffness, &Options::default()).is_stable());
            continue;
        };
        count += 1;
        for quaternion in [[1, 0, 0, 0], [3, 1, -2, 5], [count, 17, 40 - count, -23]] {
            assert_encloses(name, &turned(&stiffness, quaternion), reference);
        }
    }
    assert_eq!(count, 82);
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn rotating_the_input_keeps_the_extremes(
        name in prop::sample::select(&["paper-single", "hexagonal-rounded", "trigonal"][..]),
        w in 1..30_i64,
        [x, y, z] in prop::array::uniform3(-30..30_i64),
    ) {
        let stiffness = turned(&Input::named(name).hooke, [w, x, y, z]);
        assert_encloses(name, &stiffness, &references()[name]);
    }
}

#[test]
fn the_least_poissons_ratio_of_the_superalloy_is_below_what_a_local_search_finds() {
    let least = of_case("paper-single").poisson.unwrap().min;
    assert_near(&[least.at_least, least.at_most], &[-0.4002; 2], 1e-6);
    let across = dot(&least.direction, &least.second_direction.unwrap());
    assert_near(&[across], &[0.0], 1e-14);
}

#[test]
fn each_direction_has_its_value() {
    let directional = Directional::new(&map(&Input::named("paper-single").hooke, float));
    for (key, extremes) in by_name(&of_case("paper-single")) {
        for (end, extreme) in [&extremes.min, &extremes.max].into_iter().enumerate() {
            let value = range_along(&directional, key, extreme.direction)[end];
            assert_near(&[value / extreme.value], &[1.0], 1e-10);
        }
    }
}

#[test]
fn the_gaps_close_at_any_size_and_for_rubber_and_cork() {
    for constants in [
        "168e97 121e97 75e97",
        "168e-99 121e-99 75e-99",
        "2000 1999 0.6",
        "2 0 1",
    ] {
        let properties =
            Properties::new(&normal_form(Class::Cubic, constants), &Options::default());
        for (key, Extremes { min, max }) in by_name(&properties) {
            assert!(
                min.gap.max(max.gap) < 1e-6,
                "{constants}, {key}: {min:?} {max:?}"
            );
        }
    }
}

#[test]
fn a_gap_that_stays_open_is_reported() {
    let stiffness = normal_form(Class::Cubic, "1e60 0 1e-60");
    let stiffest = Properties::new(&stiffness, &Options::default())
        .young
        .unwrap()
        .max;
    assert!((stiffest.at_least..=stiffest.at_most).contains(&1e60));
    assert!(stiffest.gap > 0.1);
}

#[test]
fn a_zero_tensor_has_waves_that_stand_still() {
    let zero = map(&Input::named("cubic").hooke, |_| number("0"));
    let properties = Properties::new(&zero, &Options::default());
    assert_eq!(properties.young, Err(Absent::Unstable));
    let fastest = properties.wave_modulus.max;
    assert_near(&[fastest.at_least, fastest.at_most], &[0.0; 2], 1e-9);
}

#[test]
fn an_extreme_of_zero_has_a_narrow_gap() {
    let fluid = normal_form(Class::Isotropic, "2.2 2.2");
    let slowest = Properties::new(&fluid, &Options::default())
        .wave_modulus
        .min;
    assert!((slowest.at_least..=slowest.at_most).contains(&0.0) && slowest.gap < 1e-6);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn no_direction_passes_the_bounds_of_a_random_solid(
        root in prop::array::uniform6(prop::array::uniform6(-20..20_i64)),
        directions in prop::collection::vec(prop::array::uniform3(-1.0..1.0), 200),
    ) {
        let stiffness = voigt::symmetric(|i, j| dot(&root[i], &root[j]) + i64::from(i == j));
        let stiffness = map(&stiffness, |&entry| BigRational::int(entry));
        let properties = Properties::new(&stiffness, &Options::default());
        let directional = Directional::new(&map(&stiffness, float));
        for (key, Extremes { min, max }) in by_name(&properties) {
            assert!(min.gap.max(max.gap) < 1e-6, "{key}: {min:?} {max:?}");
            for &direction in &directions {
                let [least, greatest] = range_along(&directional, key, direction);
                assert!(min.at_least <= least && greatest <= max.at_most, "{key}");
            }
        }
    }
}
