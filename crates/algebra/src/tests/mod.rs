//! Small systems whose answers are known, stage by stage.

mod verification;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::collection::vec;
use proptest::prelude::*;
use testing::seeded;

use super::lifting::plan::record;
use super::lifting::{lift, reconstruct};
use super::modular::groebner::{self, Basis};
use super::modular::program;
use super::modular::tape::{self, Tape};
use super::polynomials::forms::Integers;
use super::real::roots;
use super::*;

const NAMES: [&str; 3] = ["x1", "x2", "x3"];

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

fn system(equations: &[&str], variables: usize) -> System {
    System {
        variables,
        equations: equations.iter().map(|text| parse(text, &NAMES)).collect(),
        depth: 1,
        bound: None,
    }
}

fn solution(system: &System) -> Result<Parametrisation, Unsolved> {
    let mut primes = Primes::new(0);
    let plan = Plan::learn(system, primes.draw(), &mut |_| ())?;
    Ok(plan.solve(&mut primes, &mut |_| ())?)
}

fn univariate(coefficients: &[i64]) -> Univariate {
    Univariate::new(coefficients.iter().map(|&c| c.into()).collect())
}

/// The reduced lexicographic basis over the rationals, with x1 the largest variable.
fn lexicographic_basis(equations: &[&str]) -> Vec<String> {
    let lexicographic = |m: Monomial| (0..3).fold(0, |key, v| key << 8 | u128::from(m.exponent(v)));
    let mut primes = Primes::new(0);
    let mut tape = Tape::new(primes.draw());
    let generators = system(equations, 3)
        .equations
        .iter()
        .map(|equation| record(&mut tape, equation))
        .collect();
    let basis = Basis::new(&mut tape, generators, lexicographic, |_| false, &mut |_| ()).unwrap();
    let mut leads: Vec<Monomial> = basis.rules().map(|rule| rule.lead).collect();
    leads.sort_by_key(|&lead| lexicographic(lead));
    let tails = basis.normal_forms(&mut tape, &leads).unwrap();
    let outputs: Vec<_> = [tape::Value::ONE]
        .into_iter()
        .chain(tails.iter().flatten().map(|term| term.1))
        .collect();
    let mut lifted = lift::lift(
        &program::Program::new(tape, &outputs),
        &|_| None,
        &mut primes,
        &mut |_| (),
    )
    .unwrap()
    .into_iter();
    let denominator = lifted.next().unwrap();
    let polynomial = |(lead, tail): (Monomial, groebner::Terms)| {
        let mut polynomial = Polynomial::default();
        polynomial.add_term(lead, denominator.clone());
        for (monomial, _) in tail {
            polynomial.add_term(monomial, -lifted.next().unwrap());
        }
        polynomial.primitive().written(&NAMES)
    };
    leads.into_iter().zip(tails).map(polynomial).collect()
}

#[test]
fn first_appendix_system_has_the_published_basis() {
    assert_eq!(
        lexicographic_basis(&["x3^2+x2^2+x1^2-1", "x3^2+x1*x2-1", "x1*x3+x1*x2-2"]),
        [
            "3*x3^8+3*x3^6+6*x3^4+3*x3^2+1",
            "3*x3^7+6*x3^3+2*x2-x3",
            "3*x3^7+3*x3^5+6*x3^3+x1+2*x3"
        ]
    );
}

#[test]
fn second_appendix_system_has_the_published_basis() {
    let equations = ["x1^2+x2^2+x3^2-1", "x1*x2+x3^2-1", "x2^2-x1*x2+x1^2"];
    let published = [
        "x3^4+x2^2*x3^2-2*x3^2+x2^4-x2^2+1",
        "-x2*x3^2+x1*x3^2-x2^3+x2-x1",
        "x3^2+x1*x2-1",
        "x3^2+x2^2+x1^2-1",
    ];
    assert_eq!(
        lexicographic_basis(&equations),
        published.map(|text| parse(text, &NAMES).written(&NAMES))
    );
    let unsolved = Plan::learn(&system(&equations, 3), Primes::new(0).draw(), &mut |_| ()).err();
    assert_eq!(unsolved, Some(Unsolved::Infinite));
}

#[test]
fn multiple_solutions_are_found_once() {
    let found = solution(&system(
        &["x1^2-2*x1*x2+x2^2", "x2^4-4*x2^2+4", "x3-x1-3*x2"],
        3,
    ))
    .unwrap();
    assert_eq!(found.eliminant, univariate(&[-32, 0, 1]));
}

#[test]
fn limits_of_a_deformed_line_are_finite() {
    // At ε = 0 every x1 solves the second equation; for any other ε only x1 = ±2 do.
    let mut deformed = system(&["x1+x2-5", "x1^2-4"], 2);
    deformed.equations[1] = deformed.equations[1].clone() * &Polynomial::variable(EPSILON);
    assert_eq!(
        solution(&System {
            depth: 2,
            ..deformed
        })
        .unwrap()
        .eliminant,
        univariate(&[21, -10, 1])
    );
}

#[test]
fn a_record_made_modulo_an_unlucky_prime_fails_verification() {
    let unlucky = Primes::new(0).draw().0;
    let with_slope = |slope: u32| solution(&system(&[&format!("x1-{slope}*x2-1"), "x2^2-2"], 2));
    assert_eq!(
        with_slope(unlucky).err(),
        Some(Fault::WrongSolutions.into())
    );
    assert!(with_slope(unlucky + 1).is_ok());
}

#[test]
fn a_solution_on_a_curve_or_a_double_one_is_not_called_isolated() {
    let points = system(&["x1^2-2", "x2-x1"], 2);
    let (found, mut primes) = (solution(&points).unwrap(), Primes::new(1));
    assert!(are_isolated(&points, &found, None, &mut primes));
    for others in [["x1*x2-x1^2", "x2-x1"], ["x1^4-4*x1^2+4", "x2-x1"]] {
        assert!(!are_isolated(
            &system(&others, 2),
            &found,
            None,
            &mut primes
        ));
    }
}

#[test]
fn a_breakdown_is_not_taken_for_a_curve() {
    let steep = system(&["x1^100*x2-1", "x1*x2^100-1"], 2);
    assert_eq!(
        Plan::learn(&steep, Primes::new(0).draw(), &mut |_| ()).err(),
        Some(Fault::DegreeOverflow.into())
    );
}

#[test]
fn the_tape_of_a_repeated_matrix_grows_as_its_square() {
    let mut primes = Primes::new(0);
    let (size, mut tape) = (100, Tape::new(primes.draw()));
    let values: Vec<_> = (1..=size).map(|n| tape.integer(&n.into())).collect();
    let matrix = vec![values.iter().copied().enumerate().collect(); size];
    let third = tape.iterate(&matrix, &values, 2 * size)[2][0];
    assert!(tape.steps.len() + tape.products.len() < 3 * size * size);

    let program = program::Program::new(tape, &[tape::Value::ONE, third]);
    let lifted = lift::lift(&program, &|_| None, &mut primes, &mut |_| ()).unwrap();
    assert_eq!(lifted[1], BigInt::from(338_350_i64 * 5050), "Σn² · Σn");
}

#[test]
fn a_sum_of_squares_bounds_a_polynomial_on_the_circle_and_finds_its_two_maxima() {
    let polynomial = |text: &str| parse(text, &NAMES);
    let basis = [Monomial::all_of_degree(0, 2), Monomial::all_of_degree(1, 2)].concat();
    let relaxation = Relaxation::new(
        &[polynomial("x1^2+x2^2-1")],
        &[Monomial::ONE],
        &basis,
        polynomial("1"),
        0,
    );
    // The greatest value of x1² + x2 is 5/4, at x2 = 1/2.
    let squares = relaxation.bound(&polynomial("x1^2+x2"), &1.into(), &BigRational::int(1));
    let excess = &squares.bound - BigRational::new(5.into(), 4.into());
    assert!(
        excess > BigRational::int(0) && excess < power_of_ten(-12),
        "{excess}"
    );

    let (half, top) = (Enclosure::int(1).shifted(-1), Enclosure::int(5).shifted(-2));
    let across = Enclosure::int(3).with_bits(120).sqrt() * &half;
    let maxima = [vec![across.clone(), half.clone()], vec![-across, half]];
    assert!(
        localise(&relaxation, &squares, &maxima, &top, 1)
            .is_some_and(|radius| radius.to_f64() < 1e-4)
    );
    assert!(
        localise(&relaxation, &squares, &maxima[..1], &top, 1)
            .is_none_or(|radius| radius.to_f64() > 0.5)
    );
}

#[test]
fn a_tie_is_told_from_a_difference_in_the_thousandth_digit() {
    let mut points = RealPoints::new(
        solution(&system(&["x1^2-2"], 1)).unwrap(),
        Primes::new(1),
        &mut |_| (),
    );
    let positive = usize::from(points.coordinates(1, 10)[0].to_f64() > 0.0);
    let mut order = |slope: BigRational| {
        let (x, denominator) = (
            Polynomial::variable(0),
            Polynomial::from(slope.denom().clone()),
        );
        let parabola = x.square() * &denominator + &x.scaled(slope.numer());
        points.compare(
            [positive, 1 - positive],
            &Quantity::new([parabola, denominator]),
        )
    };
    assert_eq!(order(BigRational::int(0)), Ok(Ordering::Equal));
    assert_eq!(order(power_of_ten(-1000)), Ok(Ordering::Greater));
    assert_eq!(order(-power_of_ten(-1000)), Ok(Ordering::Less));
}

#[test]
fn definiteness_is_exact() {
    let classify = |rows: [[i64; 3]; 3]| definiteness(rows.map(|row| row.map(BigInt::from)));
    assert_eq!(
        classify([[2, -1, 0], [-1, 2, -1], [0, -1, 2]]),
        Definiteness::Positive
    );
    assert_eq!(
        classify([[1, 1, 1], [1, 1, 1], [1, 1, 2]]),
        Definiteness::Semidefinite
    );
    assert_eq!(
        classify([[1, 1, 1], [1, 1, 2], [1, 2, 9]]),
        Definiteness::Indefinite
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_real_root_is_isolated_and_refined(
        numerators in prop::collection::btree_set(-40..40i64, 1..9),
        denominator in 1..9i64,
        complex in 1..1000i64,
    ) {
        let factors = numerators.iter().map(|&n| univariate(&[-n, denominator]));
        let p = factors.fold(univariate(&[complex, 1, 1]), |p, factor| p * &factor);
        let mut roots = roots::isolate(&p, &mut |_| ());
        let mut found: Vec<f64> = roots.iter_mut().map(|t| t.enclose(&p, 200).to_f64()).collect();
        found.sort_by(f64::total_cmp);
        prop_assert_eq!(found.len(), numerators.len());
        for (root, &n) in found.iter().zip(&numerators) {
            prop_assert!((root - n as f64 / denominator as f64).abs() < 1e-13);
        }
    }

    #[test]
    fn fractions_come_back_from_their_residues(
        n in any::<i64>(),
        d in 1..i64::MAX,
        power in 1..40i32,
    ) {
        let value = BigRational::new(n.into(), d.into()).pow(power);
        let mut primes = Primes::new(7);
        let fields: Vec<_> = (0..5 * power + 2).map(|_| primes.draw()).collect();
        let residues = fields.iter().map(|field| {
            field.mul(field.residue(value.numer()), field.inverse(field.residue(value.denom())))
        });
        let remainders = reconstruct::Remainders::new(fields.clone());
        let residue = remainders.combine(residues);
        let found = reconstruct::fraction(&residue, &remainders.modulus, 64 * power as u64);
        prop_assert_eq!(found, value.into_raw());
    }
}

/// The coefficients are cut short, at first by too much to tell the roots apart. The root 3/4 is
/// where an interval is halved, which only exact coefficients can show.
#[test]
fn close_roots_of_a_long_polynomial_are_told_apart() {
    let scale = BigInt::from(3).pow(300);
    let long = BigInt::from(7).pow(9000);
    let complex = Univariate::new(vec![&long + 1, BigInt::ZERO, long]);
    let near = |k: i64| Univariate::new(vec![-&scale - k, scale.clone()]);
    let cluster = (1..=6).fold(complex, |p, k| p * &near(k));
    for (p, count) in [(cluster.clone(), 6), (cluster * &univariate(&[-3, 4]), 7)] {
        let mut roots = roots::isolate(&p, &mut |_| ());
        assert_eq!(roots.len(), count);
        let offset = |root: &mut roots::Root| {
            let offset = (root.enclose(&p, 600) - &Enclosure::int(1)) * &scale.clone().into();
            offset.to_f64().round() as i64
        };
        let mut offsets: Vec<i64> = roots.iter_mut().map(offset).filter(|&k| k > 0).collect();
        offsets.sort_unstable();
        assert_eq!(offsets, [1, 2, 3, 4, 5, 6]);
    }
}

fn long_polynomial(numbers: &mut Numbers, degree: usize, words: usize) -> Univariate {
    let mut coefficient =
        || (0..words).fold(BigInt::ZERO, |n, _| (n << 29) + numbers.draw(1 << 29));
    Univariate::new((0..=degree).map(|_| coefficient()).collect())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_value_in_fixed_point_encloses_the_exact_one(
        seed in any::<u64>(),
        degree in 1..30usize,
        words in 1..9usize,
        middle in any::<i128>(),
        exponent in -200..-60i64,
        bits in 8..300u64,
        width in 0..120i64,
    ) {
        let p = long_polynomial(&mut Numbers(seed), degree, words);
        let centre = Enclosure::dyadic(middle.into(), exponent);
        let radius = Enclosure::dyadic(1.into(), exponent + 120 - 3 * width);
        let enclosed = p.approximately_at(&centre.clone().widened(&radius).with_bits(bits));
        for side in [-1, 0, 1] {
            let error = p.at(&(radius.times(side) + &centre)) - &enclosed.centre().with_bits(0);
            let spread = enclosed.clone().with_bits(0) - &enclosed.centre().with_bits(0);
            prop_assert!((spread + &error).sign().is_none());
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_quantity_has_the_value_of_its_polynomial_made_homogeneous(
        terms in vec((-99..99i64, vec(0..3usize, 0..10)), 0..30),
        point in [-99..99i64, -99..99i64, -99..99i64],
        unit in 1..99i64,
    ) {
        let mut polynomial = Polynomial::default();
        for (coefficient, factors) in terms {
            polynomial.add_product(coefficient.into(), factors);
        }
        let expected = polynomial.at(&point.map(|x| BigRational::new(x.into(), unit.into())));

        let (quantity, point) = (Quantity::new([polynomial]), point.map(BigInt::from));
        let (values, unit_power) = quantity.at(&mut Integers, &point, &unit.into());
        prop_assert_eq!(BigRational::new(values[0].clone(), unit_power), expected);
    }
}
