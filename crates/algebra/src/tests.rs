use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;
use testing::seeded;

use super::lifting::plan::record;
use super::lifting::{lift, quotients, reconstruct, verify};
use super::modular::groebner::{self, Basis};
use super::modular::program;
use super::modular::tape::{self, Tape};
use super::numbers::field::with_roots_of_unity;
use super::polynomials::forms::Integers;
use super::real::roots;
use super::*;

const NAMES: [&str; 3] = ["x1", "x2", "x3"];

fn system(equations: &[&str], variables: usize) -> System {
    System {
        variables,
        equations: equations
            .iter()
            .map(|text| Polynomial::parse(text, &NAMES))
            .collect(),
        depth: 1,
        bound: None,
    }
}

fn solution(system: &System) -> Option<Parametrisation> {
    let mut primes = Primes::new(0);
    Plan::learn(system, primes.draw(), &mut |_| ())
        .ok()?
        .solve(&mut primes, &mut |_| ())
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
        published.map(|text| Polynomial::parse(text, &NAMES).written(&NAMES))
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
    assert!(solution(&system(&[&format!("x1-{unlucky}*x2-1"), "x2^2-2"], 2)).is_none());
    assert!(solution(&system(&[&format!("x1-{}*x2-1", unlucky + 1), "x2^2-2"], 2)).is_some());
}

#[test]
fn verification_rejects_any_changed_coefficient() {
    let system = system(&["x3^2+x2^2+x1^2-1", "x3^2+x1*x2-1", "x1*x3+x1*x2-2"], 3);
    let found = solution(&system).unwrap();
    let (
        Parametrisation {
            eliminant,
            numerators,
            ..
        },
        equations,
    ) = (found.clone(), Quantity::new(system.equations));
    let holds = |numerators: &[Univariate]| {
        let changed = Parametrisation {
            numerators: numerators.to_vec(),
            ..found.clone()
        };
        verify::vanishes(&equations, &changed, &eliminant, &mut |_| ())
    };
    assert!(holds(&numerators));
    for (variable, power) in (0..3).flat_map(|variable| (0..8).map(move |power| (variable, power)))
    {
        let mut changed = numerators.clone();
        changed[variable] =
            changed[variable].clone() + &univariate(&[vec![0; power], vec![1]].concat());
        assert!(!holds(&changed));
    }
    assert!(!verify::is_squarefree(
        &eliminant.square(),
        &mut Primes::new(0)
    ));
}

#[test]
fn a_solution_on_a_curve_or_a_double_one_is_not_called_isolated() {
    let points = system(&["x1^2-2", "x2-x1"], 2);
    let (found, mut primes) = (solution(&points).unwrap(), Primes::new(1));
    assert!(are_isolated(&points, &found, &mut primes));
    for others in [["x1*x2-x1^2", "x2-x1"], ["x1^4-4*x1^2+4", "x2-x1"]] {
        assert!(!are_isolated(&system(&others, 2), &found, &mut primes));
    }
}

#[test]
fn a_breakdown_is_not_taken_for_a_curve() {
    let steep = system(&["x1^100*x2-1", "x1*x2^100-1"], 2);
    assert_eq!(
        Plan::learn(&steep, Primes::new(0).draw(), &mut |_| ()).err(),
        Some(Unsolved::Failed)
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
    let polynomial = |text: &str| Polynomial::parse(text, &NAMES);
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
    assert_eq!(order(BigRational::int(0)), Some(Ordering::Equal));
    assert_eq!(order(power_of_ten(-1000)), Some(Ordering::Greater));
    assert_eq!(order(-power_of_ten(-1000)), Some(Ordering::Less));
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
    fn every_real_root_is_isolated_and_refined(numerators in prop::collection::btree_set(-40..40i64, 1..9), denominator in 1..9i64, complex in 1..1000i64) {
        let p = numerators.iter().fold(univariate(&[complex, 1, 1]), |p, &n| p * &univariate(&[-n, denominator]));
        let mut found: Vec<f64> = roots::isolate(&p, &mut |_| ()).iter_mut().map(|root| root.enclose(&p, 200).to_f64()).collect();
        found.sort_by(f64::total_cmp);
        prop_assert_eq!(found.len(), numerators.len());
        for (root, &n) in found.iter().zip(&numerators) {
            prop_assert!((root - n as f64 / denominator as f64).abs() < 1e-13);
        }
    }

    #[test]
    fn fractions_come_back_from_their_residues(n in any::<i64>(), d in 1..i64::MAX, power in 1..40i32) {
        let value = BigRational::new(n.into(), d.into()).pow(power);
        let mut primes = Primes::new(7);
        let fields: Vec<_> = (0..5 * power + 2).map(|_| primes.draw()).collect();
        let residues = fields.iter().map(|f| f.mul(f.residue(value.numer()), f.inverse(f.residue(value.denom()))));
        let remainders = reconstruct::Remainders::new(fields.clone());
        let found = reconstruct::fraction(&remainders.combine(residues), &remainders.modulus, 64 * power as u64);
        prop_assert_eq!(found, value.into_raw());
    }
}

fn long_polynomial(numbers: &mut Numbers, degree: usize, words: usize) -> Univariate {
    let mut coefficient =
        || (0..words).fold(BigInt::ZERO, |n, _| (n << 29) + numbers.draw(1 << 29));
    Univariate::new((0..=degree).map(|_| coefficient()).collect())
}

#[test]
fn division_by_residues_proves_a_factor_and_refutes_the_least_remainder() {
    let (mut numbers, one) = (Numbers(3), univariate(&[1]));
    let quantity = Quantity::new([Polynomial::parse("x1*x2+x3", &["x1", "x2", "x3"])]);
    // The longest has more digits, and needs more primes, than one sum holds.
    for (degree, words) in [(1, 1), (7, 3), (40, 20), (3, 300)] {
        let [m, other] = [0; 2].map(|_| long_polynomial(&mut numbers, degree, words));
        let divides = |rest: &Univariate| {
            quotients::divides(
                &m.times(6),
                &quantity,
                &[&m, &other, rest, &one],
                &mut |_| (),
            )
        };
        assert_eq!(divides(&Univariate::default()), Some(true));
        assert_eq!(divides(&one), Some(false));

        // A remainder that the first hundred primes do not see.
        let order = (2 * degree + 1).next_power_of_two() as u32;
        let hidden: BigInt = with_roots_of_unity(order)
            .take(100)
            .map(|field| field.0)
            .product();
        assert_ne!(divides(&hidden.into()), Some(true));
    }
}

#[test]
fn division_by_residues_takes_a_divisor_whose_roots_are_roots_of_unity() {
    let (m, quantity) = (
        univariate(&[-1, 0, 0, 0, 1]),
        Quantity::new([Polynomial::variable(0)]),
    );
    let multiple = long_polynomial(&mut Numbers(7), 200, 2) * &m;
    assert_eq!(
        quotients::divides(&m, &quantity, &[&multiple, &univariate(&[1])], &mut |_| ()),
        Some(true)
    );
}

#[test]
fn a_quotient_that_is_one_only_modulo_each_prime_proves_nothing() {
    // Modulo every prime that divides c, (3t + 1) divides (3t + 1)·g + c. The first primes all do.
    let (m, g, one) = (
        univariate(&[1, 3]),
        long_polynomial(&mut Numbers(5), 2, 9),
        univariate(&[1]),
    );
    let quantity = Quantity::new([Polynomial::variable(0)]);
    for count in [16, 32, 48] {
        let c: BigInt = with_roots_of_unity(4)
            .take(count)
            .map(|field| field.0)
            .product();
        let f = m.clone() * &g + &c.into();
        assert_ne!(
            quotients::divides(&m, &quantity, &[&f, &one], &mut |_| ()),
            Some(true),
            "{count}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_value_in_fixed_point_encloses_the_exact_one(
        seed in any::<u64>(), degree in 1..30usize, words in 1..9usize, middle in any::<i128>(), exponent in -200..-60i64,
        bits in 8..300u64, width in 0..120i64,
    ) {
        let p = long_polynomial(&mut Numbers(seed), degree, words);
        let (centre, radius) = (Enclosure::dyadic(middle.into(), exponent), Enclosure::dyadic(1.into(), exponent + 120 - 3 * width));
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
        terms in prop::collection::vec((-99..99i64, prop::collection::vec(0..3usize, 0..10)), 0..30),
        point in [-99..99i64, -99..99i64, -99..99i64],
        unit in 1..99i64,
    ) {
        let mut polynomial = Polynomial::default();
        terms.into_iter().for_each(|(coefficient, factors)| polynomial.add_product(coefficient.into(), factors));
        let expected = polynomial.at(&point.map(|x| BigRational::new(x.into(), unit.into())));

        let (values, unit_power) = Quantity::new([polynomial]).at(&mut Integers, &point.map(BigInt::from), &unit.into());
        prop_assert_eq!(BigRational::new(values[0].clone(), unit_power), expected);
    }
}
