//! Stability, directions, averages and seismology, against closed forms and published values.

use std::f64::consts::FRAC_1_SQRT_2;

use super::{assert_near, normal_form};
use crate::properties::{
    Absent, Bearing, BornCondition, NormalForm, Options, Properties, StrainKind,
};
use crate::symmetry::Class;
use crate::tensor::Matrix3;
use crate::tensor::rotation::IDENTITY;

const COPPER: &str = "168 121 75";

/// The normal form's third axis is the input's first.
const CYCLE: Matrix3<f64> = [[0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]];

fn options(class: Class, rotation: Matrix3<f64>) -> Options {
    Options {
        density: Some(1000.0),
        unit_in_gpa: Some(1.0),
        along: Some([2.0, 0.0, 0.0]),
        normal_form: Some(NormalForm { class, rotation }),
    }
}

fn of(class: Class, constants: &str) -> Properties {
    Properties::new(&normal_form(class, constants), &options(class, IDENTITY))
}

fn copper(change: impl FnOnce(&mut Options)) -> Properties {
    let mut options = options(Class::Cubic, IDENTITY);
    change(&mut options);
    Properties::new(&normal_form(Class::Cubic, COPPER), &options)
}

#[test]
fn a_cubic_crystal_has_its_closed_forms() {
    let properties = copper(|options| options.along = Some([1e-300, 1e-300, 0.0]));
    let kelvin = [47.0, 47.0, 150.0, 150.0, 150.0, 410.0];
    assert_near(&properties.kelvin_moduli, &kelvin, 1e-11);
    assert_near(
        &properties.young.unwrap().min.direction,
        &[1.0, 0.0, 0.0],
        0.0,
    );

    let along = properties.along.unwrap().unwrap();
    assert_near(
        &along.speeds.unwrap(),
        &[23.5, 75.0, 219.5].map(f64::sqrt),
        1e-12,
    );
    let half = FRAC_1_SQRT_2;
    let polarisations = [half, -half, 0.0, 0.0, 0.0, 1.0, half, half, 0.0];
    assert_near(along.polarisations.as_flattened(), &polarisations, 1e-12);
    let moduli = along.moduli.unwrap();
    assert_near(&moduli.shear, &[23.5, 75.0], 1e-11);
    assert_near(&[moduli.compressibility], &[1.0 / 410.0], 1e-15);

    let reuss = 5.0 / (4.0 / 47.0 + 3.0 / 75.0);
    let shear = [54.4, reuss, f64::midpoint(54.4, reuss)];
    assert_near(&properties.polycrystal.unwrap().shear, &shear, 1e-11);
}

#[test]
fn an_isotropic_solid_is_its_own_polycrystal() {
    let polycrystal = of(Class::Isotropic, "12 4").polycrystal.unwrap();
    assert_near(&polycrystal.young, &[10.0; 3], 1e-13);
    assert_near(&polycrystal.poisson, &[0.25; 3], 1e-14);
    let speeds = polycrystal.speeds.unwrap();
    let mean = ((12f64.powf(-1.5) + 2.0 / 8.0) / 3.0).powf(-1.0 / 3.0);
    assert_near(
        &[speeds.vp, speeds.vs, speeds.mean],
        &[12f64.sqrt(), 2.0, mean],
        1e-13,
    );
}

#[test]
fn speeds_are_in_kilometres_per_second_whatever_the_unit() {
    let options = Options {
        density: Some(8960.0),
        unit_in_gpa: Some(1e-9),
        ..Options::default()
    };
    let stiffness = normal_form(Class::Cubic, "168e9 121e9 75e9");
    let slowest = Properties::new(&stiffness, &options).speed.unwrap().min;
    let expected = (23.5e9_f64 / 8960.0).sqrt() / 1000.0;
    assert!((slowest.at_least..slowest.at_most).contains(&expected) && slowest.gap < 1e-6);
}

#[test]
fn what_is_missing_has_its_cause_and_the_rest_stands() {
    let cause = |properties: Properties| {
        assert!(properties.young.is_ok());
        properties.speed.unwrap_err()
    };
    assert_eq!(
        cause(copper(|options| options.density = None)),
        Absent::NoDensity
    );
    assert_eq!(
        cause(copper(|options| options.unit_in_gpa = None)),
        Absent::NoUnit
    );
    for density in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let properties = copper(|options| options.density = Some(density));
        assert_eq!(cause(properties), Absent::BadDensity);
    }
    for direction in [[0.0; 3], [1.0, f64::NAN, 0.0]] {
        let properties = copper(|options| options.along = Some(direction));
        assert_eq!(properties.along, Some(Err(Absent::ZeroDirection)));
        assert!(properties.speed.is_ok());
    }
}

#[test]
fn an_unstable_solid_names_its_born_condition() {
    use BornCondition::{AxialCoupling, Bulk, Definite, Diagonal, Difference, NormalMinor};
    let cases = [
        (Class::Cubic, "100 120 50", Difference),
        (Class::Cubic, "100 -60 50", Bulk),
        (Class::Hexagonal, "100 20 90 100 30", AxialCoupling),
        (Class::Tetragonal, "100 20 20 100 30 -1", Diagonal(5)),
        (
            Class::Trigonal,
            "100 20 20 40 100 30",
            BornCondition::ShearCoupling,
        ),
        (Class::Orthotropic, "10 -6 -6 10 -6 10 1 2 3", NormalMinor),
        (Class::Monoclinic, "9 1 1 0 9 1 0 9 0 2 3 2 2", Definite),
    ];
    for (class, constants, condition) in cases {
        let properties = of(class, constants);
        assert!(properties.kelvin_moduli[0] < 0.0);
        assert_eq!(properties.poisson, Err(Absent::Unstable));
        assert_eq!(
            properties.instability.unwrap().failed_conditions,
            [condition]
        );
    }
}

#[test]
fn the_strain_that_lowers_the_energy_is_in_the_frame_of_the_input() {
    let stiffness = normal_form(Class::Tetragonal, "100 20 20 100 30 -1");
    let properties = Properties::new(&stiffness, &options(Class::Tetragonal, CYCLE));
    assert_eq!(properties.speed, Err(Absent::Unstable));
    let instability = properties.instability.unwrap();
    assert_eq!(instability.kind, StrainKind::Shear(1, 2));
    assert_near(
        &[instability.strain[1][2], instability.share],
        &[FRAC_1_SQRT_2, 1.0],
        1e-12,
    );

    let collapsing = of(Class::Cubic, "100 -60 50");
    assert!(collapsing.speed.is_ok());
    assert_eq!(collapsing.instability.unwrap().kind, StrainKind::Volume);
}

#[test]
fn stability_is_decided_beyond_the_digits_of_a_float() {
    let barely = of(Class::Cubic, "1.000000000000000000000000000001 1 1");
    assert!(barely.is_stable());
    assert_near(&barely.kelvin_moduli[..2], &[1e-30; 2], 1e-40);
    assert!(of(Class::Cubic, "1 1 1").instability.unwrap().is_marginal);
    let beyond = of(Class::Cubic, "1 1.000000000000000000000000000001 1");
    assert!(!beyond.instability.unwrap().is_marginal);
}

#[test]
fn directions_go_in_and_come_out_in_the_frame_of_the_input() {
    let stiffness = normal_form(Class::Hexagonal, "100 20 10 400 30");
    let properties = Properties::new(&stiffness, &options(Class::Hexagonal, CYCLE));
    assert_near(
        &properties.young.unwrap().max.direction,
        &[1.0, 0.0, 0.0],
        0.0,
    );
    let along = properties.along.unwrap().unwrap();
    assert_near(&along.wave_moduli, &[30.0, 30.0, 400.0], 1e-11);
    assert_near(&along.polarisations[2], &[1.0, 0.0, 0.0], 1e-14);
}

/// The standard model of Schoenberg and Helbig, as Tsvankin (1997) gives it.
#[test]
fn a_fractured_shale_has_the_published_parameters_of_tsvankin() {
    let properties = of(Class::Orthotropic, "9 3.6 2.25 9.84 2.4 5.9375 2 1.6 2.182");
    let found = properties.tsvankin.unwrap();
    assert_near(
        &[found.vp0.unwrap(), found.vs0.unwrap()],
        &[2.437, 1.265],
        1e-3,
    );
    assert_near(&found.epsilon, &[0.329, 0.258], 1e-3);
    assert_near(&found.gamma, &[0.182, 0.0455], 1e-3);
    assert_near(
        &found.delta.map(Option::unwrap),
        &[0.083, -0.078, -0.106],
        1e-3,
    );
    assert_eq!(properties.thomsen, None);
}

#[test]
fn an_elliptical_medium_has_equal_epsilon_and_delta() {
    // (C13 + C44)² = (C11 − C44)(C33 − C44).
    let found = of(Class::Hexagonal, "20 8 8 13 4").thomsen.unwrap();
    let figures = [
        found.epsilon,
        found.delta.unwrap(),
        found.gamma,
        found.vs0.unwrap(),
    ];
    assert_near(&figures, &[7.0 / 26.0, 7.0 / 26.0, 0.25, 2.0], 1e-14);
    assert_eq!(
        of(Class::Hexagonal, "20 8 1 4 4").thomsen.unwrap().delta,
        None
    );
}

#[test]
fn an_axis_has_the_bearing_of_its_lower_end() {
    let cases = [
        ([1.0, 0.0, 1.0], [0.0, 45.0]),
        ([0.0, 1.0, -1.0], [270.0, 45.0]),
        ([1.0, -1.0, 1e-17], [135.0, 0.0]),
        ([-2.0, 0.0, 0.0], [0.0, 0.0]),
        ([1e-17, 1e-17, -1.0], [0.0, 90.0]),
    ];
    for (axis, expected) in cases {
        let Bearing { trend, plunge } = Bearing::of(axis);
        assert_near(&[trend, plunge], &expected, 1e-12);
    }
}
