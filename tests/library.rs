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

#[test]
fn the_triclinic_fit_is_the_input_in_every_view() {
    let triclinic = Options::default().class(Class::Triclinic);
    let copper = "C11 = 168, C12 = 121, C44 = 75";
    let with_errors = triclinic.clone().sigma(Sigma::All(2.0));
    for options in [triclinic.clone(), triclinic.hill(copper), with_errors] {
        let answer = fit(superalloy(), &options).unwrap();
        let best = answer.best();
        assert_eq!(
            (answer.kind(), answer.is_proved()),
            (Kind::AlreadySymmetric, true)
        );
        assert_eq!((best.distance, best.distance_at_most), (0.0, 0.0));
        assert_eq!(
            [best.hooke.nearest, best.hooke.normal_form],
            [superalloy(); 2]
        );

        let json: serde_json::Value = serde_json::from_str(&answer.to_json()).unwrap();
        assert_eq!(json["class"], "triclinic");
        assert_eq!(json["nearest"], json["input"]);
        assert_eq!(json["normal_form"].as_object().unwrap().len(), 21);
        assert!(answer.to_string().contains("the distance is exactly 0"));
        assert!(
            answer
                .certificate()
                .contains(r#""distance_squared_at_most": "0""#)
        );
    }
}

#[test]
fn a_triclinic_fit_has_the_errors_of_the_input_and_no_axes() {
    let options = Options::default()
        .class(Class::Triclinic)
        .sigma(Sigma::All(2.0));
    // The second is within its errors of every class.
    let isotropic = "C11 = 200, C12 = 100, C44 = 50";
    let isotropic = fit(isotropic, &Options::default())
        .unwrap()
        .best()
        .hooke
        .nearest;
    for hooke in [superalloy(), isotropic] {
        let best = fit(hooke, &options).unwrap().best();
        let known = best.uncertainty.unwrap();
        assert_eq!(
            (known.compatibility, known.axes_degrees),
            (Compatibility::BuiltIn, None)
        );
        let sigmas = best.hooke.sigma.unwrap().concat();
        assert!(
            sigmas.iter().all(|sigma| (sigma - 2.0).abs() < 1e-12),
            "{sigmas:?}"
        );
    }
}

#[test]
fn a_matrix_is_as_symmetric_as_the_command_asks() {
    let with_c53 = |value| {
        let mut matrix = superalloy();
        matrix[4][2] = value;
        matrix
    };
    let triclinic = Options::default().class(Class::Triclinic);
    let c35 = |matrix, options: &Options| {
        fit(matrix, options).map(|answer| answer.best().hooke.nearest[2][4])
    };
    // The largest entry is 243.
    assert_eq!(c35(with_c53(-47.0), &triclinic), Ok(-48.0));
    let question = c35(with_c53(-46.0), &triclinic).unwrap_err();
    assert!(question.to_string().ends_with("Use symmetrise=True."));
    let averaging = triclinic.reading("symmetrise", "true");
    assert_eq!(c35(with_c53(-46.0), &averaging), Ok(-47.5));
}

#[test]
fn a_reading_flag_that_cannot_be_honoured_is_refused() {
    for (flag, value, cause) in [
        ("lines", "1-3", "no meaning for a whole matrix"),
        ("--skip-unread", "true", "no meaning for a whole matrix"),
        ("hill-order", "vasp", "no Hill tensor"),
        ("kind", "soft", r#""stiffness" | "compliance""#),
        ("hill_kind", "compliance", "no such reading flag"),
        ("colour", "red", "no such reading flag"),
    ] {
        let error = fit(superalloy(), &Options::default().reading(flag, value)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Option);
        assert!(error.to_string().contains(cause), "{error}");
    }
}
