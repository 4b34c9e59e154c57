//! What each verdict rests on, and what varies along a continuum.

use algebra::{Polynomial, Primes, RealPoints, Ring};

use super::{fitted, written};
use crate::fit::critical::Search;
use crate::fit::isolation::are_the_only_minimisers;
use crate::fit::questions::Questions;
use crate::fit::ranking::rank;
use crate::fit::revolution::is_the_only_orbit;
use crate::fit::{
    Certificate, Completeness, Grounds, Kind, Nature, Problem, Verdict, continuum, minimisers,
    solve,
};
use crate::symmetry::Class;
use crate::testing::{case, solved};

const TRIGONAL: &str = "C11 = C22 = 172, C12 = 143, C13 = C23 = 113, C33 = 174, C44 = C55 = 67, \
                        C66 = 14.5, C14 = C56 = 5, C24 = -5";
const QUARTZ: &str = "C11 = C22 = 87, C12 = 7, C13 = C23 = 12, C33 = 107, C44 = C55 = 58, C66 = \
                      40, C14 = C56 = -18, C24 = 18";

#[test]
fn each_verdict_names_its_grounds() {
    for (name, class, nature, grounds) in [
        (
            "no-fourth-order-part",
            Class::Cubic,
            Nature::Isotropic,
            Grounds::Decomposition,
        ),
        (
            "cubic-turned",
            Class::Cubic,
            Nature::AlreadySymmetric,
            Grounds::ZeroDistance,
        ),
        ("twin", Class::Cubic, Nature::Tie, Grounds::Count),
        (
            "paper-single",
            Class::Orthotropic,
            Nature::Unique,
            Grounds::Count,
        ),
        (
            "paper-single",
            Class::Hexagonal,
            Nature::Unique,
            Grounds::Count,
        ),
        ("cubic", Class::Hexagonal, Nature::Tie, Grounds::Certificate),
        (
            "hexagonal-with-noise",
            Class::Orthotropic,
            Nature::Unique,
            Grounds::Count,
        ),
        (
            "hexagonal",
            Class::Cubic,
            Nature::Continuum,
            Grounds::Revolution,
        ),
        (
            "orthotropic-circle",
            Class::Cubic,
            Nature::Continuum,
            Grounds::Limits,
        ),
    ] {
        let verdict = fitted(&case(name), class).verdict;
        assert_eq!(verdict, Verdict { nature, grounds }, "{name}");
        assert_eq!(verdict.is_proved(), grounds != Grounds::Limits);
    }
}

#[test]
fn an_axis_of_revolution_vouches_for_the_nearest_circle_and_for_no_other() {
    let problem = case("hexagonal");
    let (model, observer) = (problem.model(), &mut |_| ());
    let questions = Questions::new(&model, &problem.anisotropy_squared());
    let set = Search::new(&model, Primes::new(0))
        .critical_set(observer)
        .unwrap();
    let mut points = RealPoints::new(set.parametrisation, Primes::new(1), observer);
    let ranked = rank(&questions, &mut points).unwrap();
    assert!(ranked.iter().any(|point| !point.is_nearest));
    for point in ranked {
        assert_eq!(
            is_the_only_orbit(&questions, &mut points, point.point),
            point.is_nearest
        );
    }
}

/// A cubic crystal's harmonic part has eight different roots, but other solutions are missing.
#[test]
fn a_hexagonal_fit_is_counted_only_with_all_its_solutions() {
    let evidence = |name| fitted(&case(name), Class::Hexagonal).evidence;
    let generic = evidence("paper-single");
    assert_eq!(
        (generic.completeness, generic.solutions),
        (Completeness::Counted, 49)
    );
    for name in ["cubic", "hexagonal", "no-fourth-order-part"] {
        assert_ne!(evidence(name).completeness, Completeness::Counted, "{name}");
    }
}

#[test]
fn a_circle_that_the_input_does_not_share_is_a_continuum_and_no_tie() {
    let hooke = "C11 = C22 = 160, C33 = 181, C12 = 90, C13 = C23 = 66, C44 = C55 = 50, C66 = 35";
    let hill = "F11 = 20, F22 = 22, F33 = 24, F12 = -9, F13 = -11, F23 = -12, F44 = 25, F55 = 30, \
                F66 = 15";
    let solution = solved(&written(hooke, Some((hill, "0.5"))));
    assert_eq!(solution.verdict.nature, Nature::Continuum);
    assert!(
        solution.critical_points[0].on_curve
            && solution
                .circle
                .is_some_and(|circle| !circle.constants_change)
    );
}

#[test]
fn a_continuum_says_whether_its_constants_change() {
    let hooke = "C11 = C22 = 301, C12 = 99, C13 = C23 = 100, C33 = 300, C44 = C55 = 100, C66 = 99";
    let hill = "F11 = F22 = F33 = 300, F12 = F13 = F23 = F44 = F55 = F66 = 100, F16 = 1, F26 = -1";
    for (problem, constants_change) in [
        (written(hooke, Some((hill, "1"))), true),
        (case("hexagonal"), false),
    ] {
        let circle = solved(&problem).circle.unwrap();
        assert_eq!(
            (circle.axis.map(|x| x.to_f64()), circle.constants_change),
            ([0.0, 0.0, 1.0], constants_change)
        );
    }
}

#[test]
fn a_circle_of_frames_that_all_give_one_tensor_is_no_continuum() {
    let faintly_trigonal = written(
        "C11 = C22 = 160, C12 = 90, C13 = C23 = 66, C33 = 181, C44 = C55 = 46, C66 = 35, C14 = \
         C56 = 1, C24 = -1",
        None,
    );
    let (solution, hexagonal) = (
        fitted(&faintly_trigonal, Class::Orthotropic),
        fitted(&faintly_trigonal, Class::Hexagonal),
    );
    assert_eq!(
        (solution.verdict.nature, solution.fits[0].class),
        (Nature::Unique, Class::Hexagonal)
    );
    assert_eq!(
        solution.fits[0].tensors[0].nearest,
        hexagonal.fits[0].tensors[0].nearest
    );
}

/// Three fourfold axes are exactly as near, and are those of one cube.
#[test]
fn frames_that_tie_and_give_one_tensor_are_one_answer() {
    let solution = fitted(&written(QUARTZ, None), Class::Tetragonal);
    assert_eq!(
        (solution.verdict.nature, solution.fits[0].class),
        (Nature::Unique, Class::Cubic)
    );
    assert!(
        solution.critical_points[..3]
            .iter()
            .all(|point| point.distance == solution.distance)
    );
    assert_eq!(
        solution.distance.rounded(20),
        fitted(&written(QUARTZ, None), Class::Cubic)
            .distance
            .rounded(20)
    );
}

/// The critical points of a hexagonal tensor are on circles, but for a frame that a turn about its
/// axis leaves alone.
#[test]
fn only_points_that_are_not_isolated_are_on_curves() {
    let poles = fitted(&case("hexagonal"), Class::Hexagonal).critical_points;
    assert!(
        poles.len() > 1
            && poles
                .iter()
                .all(|point| point.on_curve == (point.axes[2][2].abs() < 0.999))
    );
    assert!(
        fitted(&written(QUARTZ, None), Class::Cubic)
            .critical_points
            .iter()
            .all(|point| !point.on_curve)
    );
}

#[test]
fn a_point_of_a_curve_is_missing_from_other_limits_and_an_isolated_one_is_not() {
    let problem = case("hexagonal").with_class(Class::Hexagonal).unwrap();
    let (model, observer) = (problem.model(), &mut |_| ());
    let (questions, mut search) = (
        Questions::new(&model, &problem.anisotropy_squared()),
        Search::new(&model, Primes::new(0)),
    );
    let set = search.critical_set(observer).unwrap();
    assert_eq!(set.completeness, Completeness::Limits);
    let mut points = RealPoints::new(set.parametrisation, Primes::new(1), observer);
    let mut others = RealPoints::new(search.limits(observer).unwrap(), Primes::new(2), observer);
    for ranked in rank(&questions, &mut points).unwrap() {
        assert_eq!(
            continuum::is_missing_from(&mut others, &questions, &mut points, ranked.point),
            ranked.on_curve
        );
    }
}

/// The nature of the answer where the gain of a unit axis is 1 − ρ²ᵏ·z⁸⁻²ᵏ − ρ⁸, with ρ² = x² + y².
/// It is greatest at the pole alone, and its other critical points lie on circles.
fn nature_at_the_pole(k: usize) -> Nature {
    let [x, y, z] = [0, 1, 2].map(|axis| Polynomial::variable(axis).square());
    let rho = x + &y;
    let loss = |k: usize| {
        let factors = (0..4).map(|n| if n < k { &rho } else { &z });
        factors.fold(Polynomial::int(1), |product, factor| product * factor)
    };
    let mut model = case("hexagonal")
        .with_class(Class::Hexagonal)
        .unwrap()
        .model();
    model.gain = model.space.norm() - &loss(k) - &loss(4);
    model.denominator = 1.into();

    let questions = Questions::new(&model, &Ring::int(2));
    let (mut search, observer) = (Search::new(&model, Primes::new(0)), &mut |_| ());
    let set = search.critical_set(observer).unwrap();
    let points = &mut RealPoints::new(set.parametrisation, Primes::new(1), observer);
    let ranked = &mut rank(&questions, points).unwrap();
    let nearest = minimisers::among_limits(&questions, points, ranked, &mut search, observer);
    let (nature, groups) = minimisers::conclude(&questions, points, nearest.unwrap()).unwrap();
    assert_eq!(groups.concat().len(), 1);
    nature
}

/// No tensor is known to give such a minimum, so the gain is made by hand.
#[test]
fn a_flat_minimum_that_is_not_shown_to_be_in_a_continuum_is_undecided() {
    assert_eq!(nature_at_the_pole(1), Nature::Unique);
    assert_eq!(nature_at_the_pole(2), Nature::Undecided);
}

/// Whether the certificate proves that the points which `choose` picks from the nearest and the
/// other minima are all.
fn isolates(problem: &Problem, choose: fn(Vec<usize>, Vec<usize>) -> Vec<usize>) -> bool {
    let model = problem.model();
    let questions = Questions::new(&model, &problem.anisotropy_squared());
    let set = Search::new(&model, Primes::new(0))
        .critical_set(&mut |_| ())
        .unwrap();
    let mut points = RealPoints::new(set.parametrisation, Primes::new(1), &mut |_| ());
    let ranked = rank(&questions, &mut points).unwrap();
    let minima = |nearest| {
        ranked
            .iter()
            .filter(|r| r.kind == Kind::Minimum && r.is_nearest == nearest)
            .map(|r| r.point)
            .collect()
    };
    are_the_only_minimisers(
        &Certificate::new(problem, &model),
        &questions,
        &mut points,
        &choose(minima(true), minima(false)),
    )
}

#[test]
fn the_certificate_vouches_neither_for_a_local_minimum_nor_for_a_part_of_a_tie() {
    assert!(
        isolates(&case("paper-single"), |nearest, _| nearest)
            && isolates(&case("twin"), |nearest, _| nearest)
    );
    assert!(!isolates(&case("paper-single"), |_, others| others));
    assert!(!isolates(&case("twin"), |nearest, _| nearest[..1].to_vec()));
}

#[test]
fn the_second_level_is_tight_where_the_first_is_loose() {
    for problem in [
        written(TRIGONAL, None),
        written(TRIGONAL, Some((TRIGONAL, "3"))),
    ] {
        let (solution, certificate) = solve(&problem, 6, &mut |_| ()).unwrap();
        assert_eq!((certificate.level, solution.fits.len()), (2, 3));
        assert!(certificate.gap() <= 1e-9, "{}", certificate.gap());
    }
}
