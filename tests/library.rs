//! The numeric interface of the Rust library.

use nearcube::{Class, Compatibility, ErrorKind, Kind, Matrix, Options, Sigma, fit, survey};

fn superalloy() -> Matrix {
    let mut numbers = include_str!("data/read/plain.txt")
        .split_whitespace()
        .map(|text| text.parse().unwrap());
    [[0.0; 6]; 6].map(|row| row.map(|_| numbers.next().unwrap()))
}

#[test]
fn an_array_has_the_answer_of_its_text() {
    let options = Options::default()
        .class(Class::Tetragonal)
        .digits(30)
        .sigma(Sigma::All(1.0));
    let [by_array, by_text] = [
        fit(superalloy(), &options),
        fit(include_str!("data/read/plain.txt"), &options),
    ]
    .map(Result::unwrap);
    assert_eq!(
        (by_array.to_json(), by_array.kind(), by_array.is_proved()),
        (by_text.to_json(), Kind::Unique, true)
    );

    let (best, known) = (by_array.best(), by_array.best().uncertainty.unwrap());
    assert!((best.distance - 70.148_750_973_1).abs() < 1e-9);
    assert_eq!(
        (known.compatibility, known.degrees_of_freedom),
        (Compatibility::Rejected, Some(12))
    );
}

#[test]
fn the_survey_names_each_class_as_it_fits_it() {
    let fits = survey(superalloy(), &Options::default()).unwrap().fits;
    assert!(
        fits.iter()
            .all(|fit| format!("{:?}", fit.class).to_lowercase() == fit.class.name())
    );
    let pair = survey(
        superalloy(),
        &Options::default().hill(superalloy()).weight(3.0),
    )
    .unwrap();
    assert!((pair.get(Class::Cubic).unwrap().distance / fits[1].distance - 2.0).abs() < 1e-10);
    assert_eq!(pair.get(Class::Trigonal), None);
}

#[test]
fn an_error_says_what_it_is_about() {
    let mut lopsided = superalloy();
    lopsided[4][2] = 49.0;
    for (hooke, options, kind, cause) in [
        (
            lopsided,
            Options::default(),
            ErrorKind::Tensor,
            "C35 = -49 but C53 = 49",
        ),
        (
            [[f64::NAN; 6]; 6],
            Options::default(),
            ErrorKind::Tensor,
            "C11 = NaN",
        ),
        (
            superalloy(),
            Options::default().sigma(Sigma::Each([[f64::NAN; 6]; 6].into())),
            ErrorKind::Option,
            "row 1, column 1",
        ),
        (
            superalloy(),
            Options::default().hill(superalloy()).weight(0.0),
            ErrorKind::Option,
            "greater than 0",
        ),
    ] {
        let error = fit(hooke, &options).unwrap_err();
        assert!(
            error.kind() == kind && error.to_string().contains(cause),
            "{error}"
        );
    }
}
