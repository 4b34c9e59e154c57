use elasticity::tensor::voigt::{self, cubic};
use elasticity::tensor::{Voigt, rotation};

use super::field::Subject;
use super::radial::Radial;
use super::*;

/// Copper, in GPa and g/cm³.
const COPPER: [f64; 3] = [168.0, 121.0, 75.0];
const DENSITY: f64 = 8.96;

fn copper() -> Voigt<f64> {
    cubic(&COPPER[0], &COPPER[1], &COPPER[2], &0.0)
}

fn scene(input: &Voigt<f64>, fit: &Voigt<f64>) -> Scene {
    let subject = |stiffness| Subject {
        stiffness: Some(stiffness),
        extremes: Vec::new(),
    };
    Scene {
        input: subject(*input),
        fit: subject(*fit),
        fit_name: "Cubic fit".into(),
        unit: "GPa",
        speed_squared_per_unit: Ok(1.0 / DENSITY),
    }
}

fn kinds() -> Vec<Kind> {
    let of_each = Property::ALL.map(|property| [Kind::Sections(property), Kind::Surface(property)]);
    [of_each.as_flattened(), &[Kind::Vp, Kind::Splitting]].concat()
}

fn panels(kind: Kind, scene: &Scene) -> Vec<String> {
    picture(kind, scene).unwrap().panels
}

/// The coordinates of every path.
fn points(panel: &str) -> Vec<f64> {
    let data = panel.split(" d=\"").skip(1);
    data.flat_map(|rest| rest[..rest.find('"').unwrap()].split(['M', 'z', ' ']))
        .filter(|word| !word.is_empty())
        .map(|word| word.parse::<f64>().unwrap() / svg::GRAIN)
        .collect()
}

#[test]
fn the_sections_of_a_cubic_crystal_have_the_textbook_ranges() {
    let [c11, c12, c44] = COPPER;
    let along_edge = (c11 - c12) * (c11 + 2.0 * c12) / (c11 + c12);
    let along_face_diagonal = 1.0 / (0.25 / c44 + c11 / (2.0 * (c11 - c12) * (c11 + 2.0 * c12)));
    let speed = |modulus: f64| (modulus / DENSITY).sqrt();
    let soft_shear = (c11 - c12) / 2.0;
    for (property, range) in [
        (Property::Young, [along_edge, along_face_diagonal]),
        (Property::Compressibility, [1.0 / (c11 + 2.0 * c12); 2]),
        (Property::Shear, [soft_shear, c44]),
        (
            Property::Speed,
            [soft_shear, f64::midpoint(c11, c12) + c44].map(speed),
        ),
    ] {
        for panel in panels(Kind::Sections(property), &scene(&copper(), &copper())) {
            assert!(
                panel.contains(&format!(">Input: {}<", svg::about(range))),
                "{property:?}"
            );
        }
    }
}

#[test]
fn every_picture_stays_in_its_frame_at_any_size_of_the_constants() {
    let turned = voigt::turned(&rotation::about([0.3, 0.5, -0.2]), &copper());
    let isotropic = voigt::isotropic(&60.0, &26.0);
    let without_contraction = voigt::isotropic(&0.0, &26.0);
    for (input, fit, factor) in [
        (turned, isotropic, 1.0),
        (turned, copper(), 1e40),
        (isotropic, isotropic, 1e-40),
        (without_contraction, without_contraction, 1.0),
    ] {
        let [input, fit] = [input, fit].map(|c| c.map(|row| row.map(|x| x * factor)));
        for kind in kinds() {
            let picture = picture(kind, &scene(&input, &fit)).unwrap();
            let frame = 1.0..picture.size[0].max(picture.size[1]);
            for panel in &picture.panels {
                assert!(
                    points(panel).iter().all(|x| frame.contains(x)),
                    "{kind:?}, {factor}"
                );
                assert!(panel.contains(">x₂<") || panel.contains(">x₃<"), "{kind:?}");
            }
            assert_eq!(
                picture.file().matches("role=\"img\"").count(),
                picture.panels.len()
            );
        }
    }
}

#[test]
fn a_negative_value_lies_between_the_centre_and_the_ring_of_zero() {
    let radial = Radial::new([-0.14, 0.82]);
    assert!(0.0 < radial.share(-0.14) && radial.share(-0.14) < radial.share(0.0));
    assert!(radial.share(0.82) <= 1.0 && radial.rings().any(|ring| ring.abs() < 1e-300));
    assert!(Radial::new([0.4, 12.0]).centre().abs() < 1e-300);
}

#[test]
fn along_a_face_diagonal_the_faster_shear_wave_is_polarised_along_the_edge() {
    let [c11, c12, c44] = COPPER;
    let fields = scene(&copper(), &copper()).relative_speeds().unwrap();
    let n = rotation::normalised([1.0, 1.0, 0.0]);
    let [fast, slow] = [c44, (c11 - c12) / 2.0].map(f64::sqrt);
    assert!(
        (poles::splitting(&fields[0], &n) - 200.0 * (fast - slow) / (fast + slow)).abs() < 1e-9
    );
    assert!((fields[0].polarisations(&n)[1][2].abs() - 1.0).abs() < 1e-9);
}

#[test]
fn an_isotropic_solid_shows_no_polarisations() {
    let drawn = panels(
        Kind::Splitting,
        &scene(&copper(), &voigt::isotropic(&60.0, &26.0)),
    );
    let ticks = |panel: &String| panel.matches(r##"stroke="#000""##).count();
    assert!(ticks(&drawn[0]) > 80);
    assert_eq!(ticks(&drawn[1]), 0);
}

#[test]
fn each_extreme_is_marked_on_its_own_surface() {
    let mut scene = scene(&copper(), &copper());
    let directions = [rotation::normalised([1.0, 1.0, 0.0]), [1.0, 0.0, 0.0]];
    scene.input.extremes = vec![(Property::Shear, directions)];
    let marks = |panel: &String| {
        ["least", "greatest"].map(|end| panel.contains(&format!("class=\"{end}\"")))
    };
    let found: Vec<_> = panels(Kind::Surface(Property::Shear), &scene)
        .iter()
        .map(marks)
        .collect();
    assert_eq!(
        found,
        [[false, true], [false; 2], [true, false], [false; 2]]
    );
}

#[test]
fn what_cannot_be_drawn_has_a_cause_and_the_rest_is_drawn() {
    let mut scene = scene(&copper(), &copper());
    scene.speed_squared_per_unit = Err("No density.".into());
    assert_eq!(picture(Kind::Vp, &scene), Err("No density.".into()));
    assert_eq!(panels(Kind::Splitting, &scene).len(), 2);
    scene.input.stiffness = None;
    assert_eq!(panels(Kind::Surface(Property::Young), &scene).len(), 1);
    scene.fit.stiffness = None;
    assert!(
        picture(Kind::Splitting, &scene)
            .unwrap_err()
            .contains("stable")
    );
}

#[test]
fn a_soft_plane_gets_a_scale_of_its_own() {
    let mut wood = voigt::isotropic(&0.0, &0.2);
    wood[2][2] = 11.0;
    let drawn = panels(Kind::Sections(Property::Young), &scene(&wood, &wood));
    let has_ring = |ring: &str| {
        drawn
            .iter()
            .map(|panel| panel.contains(ring))
            .collect::<Vec<_>>()
    };
    assert_eq!(has_ring(">12<"), [false, true, true]);
    assert_eq!(has_ring(">0.4<"), [true, false, false]);
}
