//! The properties, from the command and the library, against closed forms.

mod common;

use common::{PLAIN, nearcube, run};
use nearcube::Options;
use serde_json::{Value, json};

/// With ρ = 8000 kg/m³, the P wave along an axis has 5 km/s.
const CUBIC: &str = "C11 = 200 GPa, C12 = 100 GPa, C44 = 80 GPa";
const UNSTABLE: &str = "C11 = 100 GPa, C12 = 120 GPa, C44 = 80 GPa";

fn with(flags: &str, text: &str) -> common::Run {
    let arguments: Vec<&str> = ["--properties"]
        .into_iter()
        .chain(flags.split_whitespace())
        .collect();
    nearcube(&arguments, text)
}

#[track_caller]
fn assert_near(found: &Value, expected: f64) {
    assert!(
        (found.as_f64().unwrap() - expected).abs() < 1e-6,
        "{found} is not {expected}"
    );
}

#[test]
fn a_cubic_crystal_has_its_closed_forms() {
    let answer = with("--json --density 8g/cm3 --along -2,0,0", CUBIC).json();
    assert_eq!(answer["density"], 8000);
    for properties in [&answer["properties"], &answer["input_properties"]] {
        for (pointer, expected) in [
            ("/young/min/value", 400.0 / 3.0),
            ("/young/max/value", 200.0),
            ("/compressibility/max/value", 1.0 / 400.0),
            ("/shear/min/at_least", 50.0),
            ("/shear/max/at_most", 80.0),
            ("/speed/min/value", 2.5),
            ("/kelvin_moduli/5", 400.0),
            ("/along/poisson/0", 1.0 / 3.0),
            ("/along/speeds/2", 5.0),
            ("/along/polarisations/2/0", 1.0),
        ] {
            assert_near(properties.pointer(pointer).unwrap(), expected);
        }
    }
    assert_eq!(nearcube(&["--json"], CUBIC).json().get("properties"), None);
}

#[test]
fn a_fit_has_its_directions_in_the_frame_of_the_input() {
    let answer = with(&format!("{PLAIN} --json --along 1,2,3"), "").json();
    let least = answer["input_properties"]["poisson"]["min"]["value"]
        .as_f64()
        .unwrap();
    assert_eq!(format!("{least:.4}"), "-0.4002");

    let nearest = nearcube(&[PLAIN, "--matrix", "nearest", "--digits", "15"], "").out;
    let again = with("--json --along 1,2,3 --class triclinic", &nearest).json();
    let young = again["input_properties"]["along"]["young"]
        .as_f64()
        .unwrap();
    assert_near(&answer["properties"]["along"]["young"], young);
}

#[test]
fn a_hexagonal_fit_has_thomsens_parameters_and_the_bearing_of_its_axis() {
    // Its axis is x₂, which is east.
    let shale = "GPa\nC11=30 C22=20 C33=30 C12=10 C13=14 C23=10 C44=5 C55=8 C66=5";
    let answer = with("--json --class ti --density 2000", shale).json();
    for (pointer, expected) in [
        ("/thomsen/vp0", 10_f64.sqrt()),
        ("/thomsen/epsilon", 0.25),
        ("/thomsen/gamma", 0.3),
        ("/thomsen/delta", 0.0),
        ("/axes/2/trend", 90.0),
        ("/axes/2/plunge", 0.0),
    ] {
        assert_near(answer["properties"].pointer(pointer).unwrap(), expected);
    }
    assert!(with("--class ti", shale).out.contains("90.00 / 0.00"));
}

#[test]
fn an_unstable_solid_is_explained() {
    let report = with("", UNSTABLE).out.replace('\n', " ");
    assert!(report.contains("The input is unstable. A strain that lowers its energy is"));
    assert!(report.contains("It fails the Born condition C11 − C12 > 0."));
    let properties = &with("--json", UNSTABLE).json()["input_properties"];
    assert_eq!(
        (&properties["stable"], &properties["young"]),
        (&json!(false), &Value::Null)
    );
    assert_near(&properties["kelvin_moduli"][0], -20.0);
}

#[test]
fn a_fault_costs_only_the_figures_that_need_what_is_at_fault() {
    let bare = CUBIC.replace(" GPa", "");
    for (flags, text, key, cause) in [
        ("--along 0,0,0", CUBIC, "along", "is zero"),
        ("--along 1,1", CUBIC, "along", "not three numbers"),
        ("--density -3", CUBIC, "speed", "must be greater than 0"),
        ("--density 8000", &bare, "speed", "need the unit"),
        ("", UNSTABLE, "shear", "is not stable"),
    ] {
        let run = with(&format!("--json {flags}"), text);
        assert!(run.err.contains(cause), "{}", run.err);
        let answer = run.json();
        assert_eq!(answer["properties"].get(key), Some(&Value::Null));
        assert_eq!(answer["distance"], 0);
    }
    assert_eq!(nearcube(&["--along", "1,0,0"], CUBIC).status, 2);
}

#[test]
fn the_columns_of_properties_follow_the_others() {
    let (plain, more) = (nearcube(&["--csv"], CUBIC).out, with("--csv", CUBIC).out);
    for (plain, more) in plain.lines().zip(more.lines()) {
        assert!(more.starts_with(&format!("{plain},")));
    }
    let lines: Vec<Vec<&str>> = more.lines().map(|line| line.split(',').collect()).collect();
    let cell = |head: &str| lines[1][lines[0].iter().position(|own| *own == head).unwrap()];
    let cells = ["stable", "young_max", "input_shear_min", "speed_max"].map(cell);
    assert_eq!(cells, ["true", "200.000", "50.0000", ""]);
}

#[test]
fn a_link_keeps_the_density_and_the_direction() {
    let link = nearcube(&["--link", "--density", "8000", "--along", "1,0,0"], CUBIC).out;
    assert!(link.starts_with("#v=3"));
    assert_near(
        &with("--json", &link).json()["properties"]["along"]["speeds"][2],
        5.0,
    );
}

#[test]
fn a_certificate_with_properties_is_of_version_3_and_passes() {
    let superalloy = std::fs::read_to_string(PLAIN).unwrap();
    let fresh = [superalloy.as_str(), UNSTABLE].map(|text| {
        nearcube::fit(text, &Options::default().properties())
            .unwrap()
            .certificate()
    });
    let stored = std::fs::read_to_string("tests/data/stored/certificate-3.json").unwrap();
    for certificate in fresh.iter().chain([&stored]) {
        assert!(certificate.contains("\"version\": 3"));
        let verdict = run(
            "python3",
            &["www/check_certificate.py", "/dev/stdin"],
            certificate,
        );
        assert_eq!((verdict.status, verdict.err.as_str()), (0, ""));
    }
}

#[test]
fn the_library_gives_the_same_figures() {
    let options = Options::default().density(8000.0).along([0.0, 0.0, 3.0]);
    let answer = nearcube::fit(CUBIC, &options).unwrap();
    let properties = answer.input_properties().unwrap();
    let [softest, _] = properties.young.unwrap();
    assert!((softest.at_least..=softest.at_most).contains(&(400.0 / 3.0)));
    assert!((properties.along.unwrap().speeds.unwrap()[2] - 5.0).abs() < 1e-12);
    assert_eq!(nearcube::nearest(CUBIC, 6).unwrap().properties(), None);

    let faulty = Options::default()
        .density(f64::NAN)
        .along([f64::INFINITY; 3]);
    let answer = nearcube::fit(CUBIC, &faulty).unwrap();
    let (notices, properties) = (answer.notices().join(" "), answer.properties().unwrap());
    assert!(notices.contains("The density") && notices.contains("The direction"));
    assert_eq!((properties.speed, properties.along), (None, None));
}

#[test]
fn a_picture_replaces_only_a_picture_and_never_costs_the_answer() {
    let folder = tempfile::tempdir().unwrap();
    let [own, other] = ["own.svg", "other.svg"].map(|name| folder.path().join(name));
    std::fs::write(&other, "<svg/>").unwrap();
    for (name, path, fault) in [
        ("splitting", &own, None),
        ("young-sections", &own, None),
        ("vp", &own, Some("need a density")),
        ("young-surface", &other, Some("left as it is")),
    ] {
        let run = nearcube(
            &["--properties", "--picture", name, path.to_str().unwrap()],
            CUBIC,
        );
        assert_eq!(run.status, i32::from(fault.is_some()), "{}", run.err);
        assert!(
            fault.is_none_or(|fault| run.err.contains(fault)),
            "{}",
            run.err
        );
        assert!(run.out.contains("Kelvin moduli"));
    }
    let drawn = std::fs::read_to_string(&own).unwrap();
    assert!(drawn.contains("modulus (GPa)") && drawn.ends_with("</svg>\n"));
    assert_eq!(std::fs::read_to_string(other).unwrap(), "<svg/>");

    let misnamed = ["--properties", "--picture", "young", own.to_str().unwrap()];
    assert_eq!(nearcube(&misnamed, CUBIC).status, 2);
}
