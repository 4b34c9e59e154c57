//! Unlucky primes, and the check of the exact route against the certificate.

use algebra::{Primes, Progress, Ring, power_of_ten};
use num_rational::BigRational;

use crate::fit::rounding::Rounding;
use crate::fit::solve::{agree, exact};
use crate::fit::{Certificate, Problem, SolveError, solve};
use crate::tensor::matrix;
use crate::testing::{case, solved};

#[test]
fn an_unlucky_first_prime_changes_nothing() {
    let (prime, generic) = (i64::from(Primes::new(0).draw().0), case("paper-single"));
    // Modulo the first prime each tensor has more symmetry than it has over the rationals.
    for name in ["hexagonal", "orthotropic", "cubic", "twin"] {
        let symmetric = case(name);
        let entry = |i: usize, j: usize| {
            generic.hooke().matrix[i][j].times(prime) + &symmetric.hooke().matrix[i][j]
        };
        let problem = Problem::new(matrix(entry), None);
        let model = problem.model();
        let certificate = Certificate::new(&problem, &model);
        let bases_started = |seed: u64| {
            let mut count = 0;
            let mut observer = |progress| {
                count += usize::from(matches!(progress, Progress::Basis { polynomials: 0, .. }));
            };
            let solution = exact(
                &problem,
                &model,
                &certificate,
                22,
                Primes::new(seed),
                &mut observer,
            )
            .unwrap();
            assert_eq!(
                solution.distance.rounded(22),
                solved(&problem).distance.rounded(22),
                "{name}"
            );
            assert_eq!(solution.evidence.solutions, 14);
            count
        };
        assert_eq!(bases_started(1000), 1);
        assert!(bases_started(0) > 1, "{name}: the prime was not unlucky");
    }
}

#[test]
fn a_distance_outside_the_certified_bounds_is_an_error() {
    let (mut solution, certificate) = solve(&case("paper-single"), 6, &mut |_| ()).unwrap();
    assert_eq!(agree(&solution, &certificate), Ok(()));
    let local_minimum = solution.critical_points[1].distance.clone();
    let too_near = solution.distance.to_rational() * (BigRational::int(1) - power_of_ten(-9));
    for distance in [local_minimum, algebra::Decimal::of(&too_near, 21)] {
        solution.distance = distance;
        assert!(matches!(
            agree(&solution, &certificate),
            Err(SolveError::Disagreement { .. })
        ));
    }
}

#[test]
fn a_figure_that_no_precision_encloses_is_named_in_the_error() {
    let error = Rounding::new(6)
        .refine("the distance", |_| None::<()>)
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "The solver's greatest precision was not enough for the distance. This is a fault in \
         nearcube: please report the input."
    );
}
