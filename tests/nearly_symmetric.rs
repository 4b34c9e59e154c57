//! Crystals that have a symmetry but for rounding, as a program prints them after a turn.

mod common;

use common::nearcube;

const CUBIC_17_DIGITS: &str = include_str!("data/hard/cubic-17digits.txt");
const CUBIC_EULER_90: &str = include_str!("data/hard/cubic-euler90.txt");
const HEXAGONAL_ROUNDED: &str = include_str!("data/hard/hexagonal-round1.txt");

/// Each class, and one that is lower.
const ARROWS: [(&str, &str); 9] = [
    ("isotropic", "cubic"),
    ("isotropic", "hexagonal"),
    ("cubic", "tetragonal"),
    ("cubic", "trigonal"),
    ("hexagonal", "tetragonal"),
    ("hexagonal", "trigonal"),
    ("tetragonal", "orthotropic"),
    ("trigonal", "monoclinic"),
    ("orthotropic", "monoclinic"),
];

#[test]
fn a_survey_keeps_the_order_of_the_lattice_at_rounding_level() {
    for text in [CUBIC_17_DIGITS, CUBIC_EULER_90, HEXAGONAL_ROUNDED] {
        let survey = nearcube(&["--survey", "--json"], text).json();
        for (higher, lower) in ARROWS {
            for key in ["distance", "relative_distance"] {
                let of = |class: &str| survey["classes"][class][key].as_f64().unwrap();
                assert!(of(lower) <= of(higher), "{key}: {lower} is above {higher}");
            }
        }
    }
}

#[test]
fn a_minimum_too_flat_for_the_certificate_is_proved_by_the_count() {
    for (text, class) in [
        (CUBIC_17_DIGITS, "hexagonal"),
        (HEXAGONAL_ROUNDED, "orthotropic"),
    ] {
        let answer = nearcube(&["--class", class, "--json"], text).json();
        assert_eq!(answer["proof"]["grounds"], "count", "{class}");
        assert_eq!(answer["proof"]["nearest_proved"], true);
    }
}
