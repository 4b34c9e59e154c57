//! What kind of answer it is, its warnings, and its digits.

use algebra::{Decimal, Ring, power_of_ten};
use num_rational::BigRational;
use num_traits::Signed;

use crate::fit::{Nature, Problem, Warning, solve};
use crate::symmetry::Class;
use crate::tensor::voigt;
use crate::testing::{case, number, solved};

fn barely_determined(name: &str) -> bool {
    solved(&case(name))
        .warnings
        .iter()
        .any(|warning| matches!(warning, Warning::CloseRunnerUp(_) | Warning::FlatMinimum(_)))
}

#[test]
fn each_kind_of_answer_is_told_apart() {
    for (name, nature) in [
        ("isotropic", Nature::Isotropic),
        ("no-fourth-order-part", Nature::Isotropic),
        ("cubic-turned", Nature::AlreadySymmetric),
        ("near-tie", Nature::Unique),
        ("hexagonal-with-noise", Nature::Unique),
        ("twin", Nature::Tie),
        ("orthotropic-circle", Nature::Continuum),
    ] {
        assert_eq!(solved(&case(name)).verdict.nature, nature, "{name}");
    }
}

#[test]
fn the_free_axis_of_a_hexagonal_crystal_is_its_sixfold_axis() {
    let problem = case("hexagonal-turned");
    let axis = solved(&problem).circle.unwrap().axis.map(|x| x.to_f64());
    // It is an eigenvector of d′, and the only one with a simple eigenvalue.
    let d = crate::tensor::map(&problem.hooke().decomposition.dilatation, |x| {
        Decimal::of(x, 17).to_f64()
    });
    let along: f64 = (0..9)
        .map(|n| axis[n / 3] * d[n / 3][n % 3] * axis[n % 3])
        .sum();
    let norm_squared: f64 = d.iter().flatten().map(|x| x * x).sum();
    assert!((1.5 * along * along / norm_squared - 1.0).abs() < 1e-12);
}

#[test]
fn axes_that_rounding_could_move_are_called_barely_determined() {
    assert!(
        ["near-tie", "hexagonal-rounded", "hexagonal-with-noise"]
            .into_iter()
            .all(barely_determined)
    );
    assert!(
        !["paper-single", "paper-pair", "orthotropic"]
            .into_iter()
            .any(barely_determined)
    );
}

#[test]
fn stability_and_convexity_are_decided_exactly() {
    let cubic = |[c11, c12, c44]: [&str; 3]| {
        voigt::cubic(&number(c11), &number(c12), &number(c44), &number("0"))
    };
    let warnings = |hooke, hill| {
        let solution = solved(&Problem::new(
            cubic(hooke),
            Some((cubic(hill), number("1"))),
        ));
        [solution.warnings, solution.fits[0].warnings.clone()].concat()
    };
    let (barely, singular) = (
        ["1.000000000000000000000000000001", "1", "1"],
        ["1", "1", "1"],
    );
    assert_eq!(warnings(barely, barely), []);
    assert_eq!(
        warnings(singular, barely),
        [Warning::InputNotPositive, Warning::NearestNotPositive]
    );
    assert_eq!(warnings(barely, singular), [Warning::YieldNotConvex]);
    assert_eq!(
        warnings(barely, ["2", "-1", "-1"]),
        [Warning::YieldNotConvex]
    );
}

#[test]
fn a_hundred_digits_are_correct() {
    // By hand: this orthotropic tensor's nearest cube has the same axes, so its constants are
    // averages.
    let problem = case("orthotropic");
    let (e, solution) = (
        &problem.hooke().matrix,
        solve(&problem, 100, &mut |_| ()).unwrap().0,
    );
    let mean = |places: [(usize, usize); 3]| {
        places
            .map(|(i, j)| &e[i][j])
            .into_iter()
            .sum::<BigRational>()
            / BigRational::int(3)
    };
    let [c11, c12, c44] = [
        [(0, 0), (1, 1), (2, 2)],
        [(0, 1), (0, 2), (1, 2)],
        [(3, 3), (4, 4), (5, 5)],
    ]
    .map(mean);
    let fitted = voigt::cubic(&c11, &c12, &c44, &BigRational::int(0));
    let residual = crate::tensor::matrix(|i, j| &e[i][j] - &fitted[i][j]);
    let ratio = solution.distance.to_rational().square() / voigt::inner(&residual, &residual);
    assert!((ratio - BigRational::int(1)).abs() < power_of_ten(-100));

    // The paper's tensor has no closed form, but its rotation must turn the nearest tensor into the
    // normal form.
    for class in [Class::Cubic, Class::Trigonal, Class::Tetragonal] {
        let solution = solve(
            &case("paper-single").with_class(class).unwrap(),
            100,
            &mut |_| (),
        )
        .unwrap()
        .0;
        let (fit, exact) = (&solution.fits[0], |x: &Decimal| {
            (x.to_rational() * power_of_ten(110)).to_integer()
        });
        let turned = voigt::turned(
            &crate::tensor::map(&fit.rotation.matrix, exact),
            &crate::tensor::map(&fit.tensors[0].nearest, exact),
        );
        let normal = crate::tensor::map(&fit.tensors[0].normal_form, |x| {
            exact(x) * power_of_ten(440).to_integer()
        });
        let limit = power_of_ten(550 - 97).to_integer();
        assert!(
            turned
                .iter()
                .flatten()
                .zip(normal.iter().flatten())
                .all(|(a, b)| (a - b).abs() < limit)
        );
        let measured = crate::tensor::map(&fit.tensors[0].input_in_axes, Decimal::to_rational);
        // In the right frame, the input itself has no part that a small turn would bring into the
        // normal form.
        let out_of_phase = match class {
            Class::Trigonal => measured[3][5].times(2) + &measured[1][4] - &measured[0][4],
            Class::Tetragonal => &measured[0][5] - &measured[1][5],
            _ => &measured[1][3] - &measured[2][3],
        };
        assert!(out_of_phase.abs() < power_of_ten(-97), "{class:?}");
    }
}
