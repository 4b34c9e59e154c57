//! The published figures, and the published equations.

use algebra::{Decimal, Monomial, Plan, Polynomial, Primes, RealPoints, Ring, System, dot, sum};
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::fit::{Completeness, Estimator, Kind, lambda3_polynomial, written_system};
use crate::symmetry::{Class, cube, orbit};
use crate::tensor::harmonic::{self, NAMES};
use crate::tensor::rotation::{determinant, times_transpose, trace};
use crate::tensor::{Matrix3, map, voigt};
use crate::testing::{case, number, solved};

/// Reads what [`Polynomial::written`] writes.
fn parse(text: &str, names: &[&str]) -> Polynomial {
    let factor = |text: &str| {
        let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
        match names.iter().position(|name| *name == base) {
            Some(variable) => Monomial::power(variable, exponent.parse().unwrap()).into(),
            None => Polynomial::from(text.parse::<BigInt>().unwrap()),
        }
    };
    let product = |term: &str| {
        term.split('*')
            .fold(Polynomial::int(1), |all, next| all * &factor(next))
    };
    let text = text.replace(' ', "").replace('-', "+-1*");
    sum(text.split('+').filter(|term| !term.is_empty()).map(product))
}

#[track_caller]
fn assert_near(actual: &Decimal, published: f64, tolerance: f64) {
    assert!(
        (actual.to_f64() - published).abs() <= tolerance,
        "{actual} is not {published}"
    );
}

/// The rotations agree up to the cube's symmetries and sign if one times the other's inverse is a
/// signed permutation.
fn assert_same_axes(ours: &Matrix3<Decimal>, published: &Matrix3<f64>, tolerance: f64) {
    let ours = map(ours, Decimal::to_f64);
    assert!((determinant(&ours) - 1.0).abs() < 1e-14);
    let product = times_transpose(&ours, published);
    assert!(
        product
            .iter()
            .flatten()
            .all(|x| (x - x.round()).abs() < tolerance),
        "{product:?}"
    );
}

#[test]
fn superalloy_has_the_published_decomposition() {
    let problem = case("paper-single");
    let parts = &problem.hooke().decomposition;
    assert_eq!(
        [&parts.lambda, &parts.mu],
        [&number("1583/15"), &number("1453/15")]
    );
    assert_eq!(
        parts.dilatation,
        [
            ["11/3", "2", "14"],
            ["2", "5/3", "23"],
            ["14", "23", "-16/3"]
        ]
        .map(|row| row.map(number))
    );
    assert_eq!(
        parts.voigt,
        [[-1, -11, -1], [-11, 9, -1], [-1, -1, -8]].map(|row| row.map(BigRational::int))
    );
    assert_eq!(
        parts.harmonic()[0].each_ref().map(|x| x.times(35)),
        [-1986, 1093, 893, 175, 1760, -495].map(BigRational::int)
    );
    assert_eq!(parts.fourth_order.norm_squared(), number("2026042/35"));
}

#[test]
fn superalloy_has_the_eight_published_roots() {
    let problem = case("paper-single");
    let solution = solved(&problem);
    let mut roots: Vec<&Decimal> = solution
        .critical_points
        .iter()
        .map(|point| &point.harmonic.as_ref().unwrap()[8])
        .collect();
    roots.sort_by_key(|root| root.to_rational());
    let published = [
        -38.908_854,
        -10.425_971,
        -8.424_314,
        -6.225_368,
        -3.194_952,
        -3.056_232,
        1.745_698,
        13.541_284,
    ];
    assert_eq!(roots.len(), published.len());
    let polynomial = lambda3_polynomial(&problem, &mut |_| ()).unwrap();
    assert_eq!(
        (polynomial.degree(), solution.evidence.completeness),
        (14, Completeness::Counted)
    );
    let is_positive = |x: f64| {
        let x = BigRational::from_float(x).unwrap();
        polynomial
            .coefficients()
            .iter()
            .rev()
            .fold(BigRational::int(0), |value, c| value * &x + c)
            > BigRational::int(0)
    };
    for (root, published) in roots.into_iter().zip(published) {
        assert_near(root, published, 1e-6);
        assert_ne!(is_positive(published - 1e-6), is_positive(published + 1e-6));
    }
}

#[test]
fn superalloy_has_the_published_answer() {
    let solution = solved(&case("paper-single"));
    assert_near(&solution.distance, 74.13, 5e-3);
    assert_near(&solution.relative_distance, 0.1039, 5e-5);
    assert_near(&solution.relative_isotropic_distance, 0.3458, 5e-5);
    let (fit, tensor) = (&solution.fits[0], &solution.fits[0].tensors[0]);
    let first_row = [
        240.130_916,
        144.442_188,
        125.760_229,
        6.396_655,
        41.973_698,
        -21.161_420,
    ];
    let published = [213.354_743, 148.489_295, 139.822_628]
        .into_iter()
        .chain(first_row);
    let (constants, cubic) = (
        Class::Cubic.constants_of(&tensor.normal_form),
        fit.cubic.as_ref().unwrap(),
    );
    constants
        .iter()
        .chain(&tensor.nearest[0])
        .zip(published)
        .for_each(|(ours, theirs)| assert_near(ours, theirs, 1e-6));
    assert_near(&cubic.invariants[0].j2, 55_356.440, 1e-3);
    assert_near(&cubic.invariants[0].j3, -2_377_889.1, 0.1);
    assert_near(&cubic.invariants[0].delta, -10.738_990, 1e-6);
    let rotation = [
        [-0.244_381_988, 0.112_674_376, -0.963_110_549],
        [-0.966_260_414, -0.111_624_674, 0.232_122_263],
        [0.081_352_670, -0.987_342_097, -0.136_151_849],
    ];
    // These nine digits are good to five: the printed tensor's own axes differ from them by 2e-6.
    assert_same_axes(&fit.rotation.matrix, &rotation, 1e-5);

    // The paper gives the constants in terms of E and ν.
    let [young, poisson, zener] = [
        &cubic.moduli.young,
        &cubic.moduli.poisson,
        &cubic.moduli.zener,
    ]
    .map(|x| x.as_ref().unwrap().to_f64());
    let scale = young / (1.0 - poisson - 2.0 * poisson * poisson);
    assert_near(&constants[0], (1.0 - poisson) * scale, 1e-9);
    assert_near(&constants[1], poisson * scale, 1e-9);
    assert_near(&constants[2], zener * young / (2.0 + 2.0 * poisson), 1e-9);
}

#[test]
fn pair_has_the_published_answer() {
    let problem = case("paper-pair");
    let solution = solved(&problem);
    assert_eq!(
        (
            lambda3_polynomial(&problem, &mut |_| ()).unwrap().degree(),
            solution.critical_points.len()
        ),
        (56, 18)
    );
    let (fit, hill) = (
        &solution.fits[0],
        solution.fits[0]
            .cubic
            .as_ref()
            .unwrap()
            .hill
            .as_ref()
            .unwrap(),
    );
    assert_near(hill.k.as_ref().unwrap(), -2.134_021, 1e-6);
    assert_near(hill.l.as_ref().unwrap(), 0.312_949, 1e-6);
    assert_near(&hill.c, 2.0 / 3.0 * (331.183_705 + 139.258_519), 1e-5);
    assert_near(&solution.relative_isotropic_distance, 0.5096, 5e-5);
    let rotation = [
        [-0.407_028_622, 0.194_165_806, -0.892_539_826],
        [0.167_497_956, -0.944_709_963, -0.281_899_840],
        [-0.897_926_576, -0.264_239_900, 0.352_001_619],
    ];
    assert_same_axes(&fit.rotation.matrix, &rotation, 1e-7);
}

/// The paper prints 0.2462, but its own optimum gives 0.2471.
#[test]
fn pair_has_the_relative_distance_of_the_published_optimum() {
    let problem = case("paper-pair");
    let h = [
        -16.788_457,
        39.191_663,
        -8.812_379,
        43.001_809,
        -8.048_394,
        30.315_189,
        -15.769_513,
        5.950_665,
        -19.612_165,
    ];
    let published = [
        (105.533_333, 96.866_667, 1.0),
        (-64.8, 123.533_333, -2.134_021),
    ];
    let squares = problem
        .parts()
        .iter()
        .zip(published)
        .map(|(part, (lambda, mu, k))| {
            let (measured, isotropic) = (
                map(&part.matrix, |x| Decimal::of(x, 17).to_f64()),
                voigt::isotropic(&lambda, &mu),
            );
            let residual = crate::tensor::matrix(|i, j| {
                measured[i][j] - isotropic[i][j] - k * harmonic::expand(&h)[i][j]
            });
            voigt::inner(&residual, &residual)
        });
    let relative = squares.sum::<f64>().sqrt() / 713.41f64.hypot(715.78);
    assert!((relative - 0.2471).abs() < 5e-5);
    assert_near(&solved(&problem).relative_distance, relative, 1e-5);
}

#[test]
fn kinds_agree_with_sampling_around_each_critical_point() {
    for (name, class) in [
        ("paper-single", Class::Cubic),
        ("paper-pair", Class::Cubic),
        ("paper-single", Class::Hexagonal),
    ] {
        let (problem, mut numbers) = (case(name).with_class(class).unwrap(), algebra::Numbers(3));
        let estimator = Estimator::new(&problem);
        for point in solved(&problem).critical_points {
            let mut rises = || {
                let turn = crate::tensor::rotation::about(
                    [0; 3].map(|_| numbers.draw(1000) as f64 * 1e-7),
                );
                estimator
                    .with_axes(&times_transpose(&point.axes, &turn), 1.0)
                    .distance
                    > point.distance.to_f64()
            };
            let sampled = match (0..2000).filter(|_| rises()).count() {
                2000 => Kind::Minimum,
                0 => Kind::Maximum,
                _ => Kind::Saddle,
            };
            assert_eq!(point.kind, sampled, "{name} at {}", point.distance);
        }
    }
}

#[test]
fn derived_equations_are_those_given_to_msolve() {
    let files = [
        include_str!("../../../../../tests/data/msolve/paper-single.ms"),
        include_str!("../../../../../tests/data/msolve/paper-pair.ms"),
    ];
    for (name, file) in ["paper-single", "paper-pair"].into_iter().zip(files) {
        let system = written_system(&case(name)).unwrap();
        let names: Vec<&str> = system.unknowns.iter().map(String::as_str).collect();
        let ours: Vec<&str> = system.equations().collect();
        let theirs: Vec<Polynomial> = file
            .lines()
            .skip(2)
            .map(|line| parse(line.trim_end_matches(','), &names))
            .collect();
        assert_eq!(
            (names.join(",").as_str(), ours.len()),
            (file.lines().next().unwrap(), theirs.len())
        );
        // Our forms are primitive, which for this pair makes our s twice theirs.
        for equation in ours
            .iter()
            .map(|text| parse(&text.replace("*s", "*s*2"), &names).primitive())
        {
            assert!(
                theirs.contains(&equation) || theirs.contains(&-equation.clone()),
                "{}",
                equation.written(&names)
            );
        }
    }
}

#[test]
fn the_papers_nine_equations_have_the_same_non_zero_solutions() {
    let problem = case("paper-single");
    // Both tensors are scaled by 35, which makes H₀ whole.
    let h0 = map(&problem.hooke().decomposition.harmonic(), |x| {
        Polynomial::from(x.times(35).to_integer())
    });
    let h = harmonic::expand(&std::array::from_fn(|p| Polynomial::variable(p).times(35)));
    let (mixed, d2) = (
        orbit::triple_contraction(&h, &h0),
        orbit::triple_contraction(&h, &h),
    );
    let mut equations: Vec<Polynomial> = [[0, 1], [0, 2], [1, 2]]
        .map(|[i, j]| mixed[i][j].clone() - &mixed[j][i])
        .into();
    equations.push(voigt::inner(&h, &h) - &voigt::inner(&h0, &h));
    equations.extend(
        [[0, 0], [1, 1], [0, 1], [0, 2], [1, 2]]
            .map(|[i, j]| d2[i][j].times(3) - &trace(&d2).times(i64::from(i == j))),
    );
    let (system, mut primes) = (
        System {
            variables: NAMES.len(),
            equations,
            depth: 1,
            bound: None,
        },
        Primes::new(0),
    );
    let plan = Plan::learn(&system, primes.draw(), &mut |_| ()).unwrap();
    assert_eq!(
        (plan.shape.dimension, plan.shape.distinct),
        (14 + 32, 14 + 1)
    );

    let theirs = plan.solve(&mut primes, &mut |_| ()).unwrap();
    let ours = lambda3_polynomial(&problem, &mut |_| ()).unwrap();
    assert_eq!(theirs.eliminant.coefficients()[1..], *ours.coefficients());
    let mut points = RealPoints::new(theirs, primes, &mut |_| ());
    assert_eq!(points.count(), 8 + 1);
    for point in solved(&problem).critical_points {
        let mut matches = |index: usize| {
            points
                .coordinates(index, 80)
                .iter()
                .zip(point.harmonic.as_ref().unwrap())
                .all(|(x, y)| (x.to_f64() - y.to_f64()).abs() < 1e-12)
        };
        assert!((0..9).any(&mut matches));
    }
}

#[test]
fn axes_come_from_the_kernel_of_the_trace_of_the_cross_product() {
    let q = crate::tensor::rotation::about([0.3, -0.2, 0.5]);
    let u = orbit::point(&q);
    // (U × a)ᵢⱼₖₗₘ is the symmetric part of aᵢᵣ εᵣⱼₛ Uₛₖₗₘ. Its trace vanishes if ε U:a does,
    // symmetrised: here on one vector.
    let trace_of_cross = |a: &Matrix3<f64>| {
        let (h, x) = (harmonic::expand(&u), [0.7, -1.3, 0.4]);
        let uxx = voigt::apply(&h, &crate::tensor::matrix(|i, j| x[i] * x[j]));
        sum((0..3).map(|i| dot(&crate::tensor::rotation::cross(&a[i], &x), &uxx[i])))
    };
    let b = [[1.0, 2.0, 3.0], [2.0, -5.0, 7.0], [3.0, 7.0, 4.0]];
    assert!(
        trace_of_cross(&b).abs() > 1.0
            && trace_of_cross(&cube::kernel_member(&u, &b)).abs() < 1e-10
    );
    assert!(
        Class::Cubic
            .frame_at(&u, &Default::default())
            .iter()
            .flatten()
            .zip(q.iter().flatten())
            .all(|(ours, given)| (ours - given).abs() < 1e-13)
    );
}
