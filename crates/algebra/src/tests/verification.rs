//! The two fast verifiers, against a plain one and against inputs that are made to mislead them.

use num_bigint::BigInt;

use super::{long_polynomial, parse, solution, system, univariate};
use crate::lifting::{quotients, verify};
use crate::numbers::field::with_roots_of_unity;
use crate::{Numbers, Parametrisation, Polynomial, Primes, Quantity, Ring, Univariate, primitive};

/// Substitutes the fractions into the equation, clears the denominator, and divides what is left by
/// the eliminant.
fn plainly_solves(solutions: &Parametrisation, equation: &Polynomial) -> bool {
    let mut total = Univariate::default();
    for (monomial, coefficient) in equation.terms() {
        let mut term = Univariate::from(coefficient.clone());
        for variable in monomial.factors() {
            term = term * &solutions.numerators[variable];
        }
        for _ in monomial.degree()..equation.degree() {
            term = term * &solutions.denominator;
        }
        total = total + &term;
    }
    let eliminant = Univariate::new(primitive(solutions.eliminant.coefficients()));
    total.over(&eliminant).is_some()
}

/// What the plain verifier says, once both of the others have said the same.
fn agreed_verdict(solutions: &Parametrisation, equation: &Polynomial) -> bool {
    let plain = plainly_solves(solutions, equation);
    let (m, quantity) = (&solutions.eliminant, Quantity::new([equation.clone()]));
    assert_eq!(
        verify::vanishes(&quantity, solutions, m, &mut |_| ()),
        plain
    );

    let degree = quantity.degree() * m.degree();
    let values = |x| solutions.sample(&quantity, x).0;
    assert_eq!(verify::divides(m, degree, &values, &mut |_| ()), plain);
    plain
}

/// The solutions with `error` added to one coefficient, for every coefficient.
fn corruptions(solutions: &Parametrisation, error: &BigInt) -> Vec<Parametrisation> {
    let mut all = Vec::new();
    for power in 0..solutions.eliminant.degree() {
        let change = Univariate::new([vec![BigInt::ZERO; power], vec![error.clone()]].concat());
        for index in 0..solutions.numerators.len() + 2 {
            let mut changed = solutions.clone();
            let polynomial = match index {
                0 => &mut changed.eliminant,
                1 => &mut changed.denominator,
                _ => &mut changed.numerators[index - 2],
            };
            *polynomial = polynomial.clone() + &change;
            all.push(changed);
        }
    }
    all
}

#[test]
fn the_fast_verifiers_agree_with_a_plain_one_on_right_and_on_corrupted_solutions() {
    // The second error is 0 modulo the first primes that the verifier takes.
    let hidden: BigInt = with_roots_of_unity(16)
        .take(48)
        .map(|field| field.0)
        .product();
    for equations in [
        ["x3^2+x2^2+x1^2-1", "x3^2+x1*x2-1", "x1*x3+x1*x2-2"],
        ["7*x1^3-5*x2+1000003", "3*x2^2-x1*x3-11", "x3-2*x1-9*x2"],
    ] {
        let system = system(&equations, 3);
        let found = solution(&system).unwrap();
        let solved_count = |solutions: &Parametrisation| {
            let equations = system.equations.iter();
            equations
                .filter(|equation| agreed_verdict(solutions, equation))
                .count()
        };
        assert_eq!(solved_count(&found), 3);
        for error in [&BigInt::from(1), &hidden] {
            for corrupted in corruptions(&found, error) {
                assert!(solved_count(&corrupted) < 3);
            }
        }
    }
}

#[test]
fn a_square_is_not_squarefree() {
    let (p, mut primes) = (univariate(&[-2, 0, 1]), Primes::new(0));
    assert!(verify::is_squarefree(&p, &mut primes));
    assert!(!verify::is_squarefree(&p.square(), &mut primes));
}

#[test]
fn division_by_residues_proves_a_factor_and_refutes_the_least_remainder() {
    let (mut numbers, one) = (Numbers(3), univariate(&[1]));
    let quantity = Quantity::new([parse("x1*x2+x3", &["x1", "x2", "x3"])]);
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
