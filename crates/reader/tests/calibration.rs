//! The test of a class and the error bars, against seeded simulations. `NEARCUBE_DRAWS` sets their
//! size.

use std::f64::consts::TAU;

use algebra::{Decimal, Numbers, Ring, inverse};
use elasticity::fit::{Estimate, Estimator, Noise, Problem, TestOutcome, Uncertainty, solve};
use elasticity::symmetry::Class;
use elasticity::tensor::rotation::about;
use elasticity::tensor::{Voigt, map, matrix, voigt};
use nearcube_reader::errors::Errors;
use nearcube_reader::given::Given;
use nearcube_reader::read::{Choices, read};
use nearcube_reader::{Role, number};
use num_rational::BigRational;
use num_traits::ToPrimitive;

fn case(name: &str) -> Problem {
    let testing::Input { hooke, hill } = testing::Input::named(name);
    Problem::new(hooke, hill)
}

fn float(value: &BigRational) -> f64 {
    value.to_f64().unwrap()
}

fn projected(class: Class, tensor: &Voigt<f64>) -> Voigt<f64> {
    let (numerators, denominator) = class.project(tensor);
    map(&numerators, |entry| entry / denominator as f64)
}

fn draws() -> usize {
    std::env::var("NEARCUBE_DRAWS").map_or(150, |draws| draws.parse().unwrap())
}

/// By Box and Muller's method.
fn normal(numbers: &mut Numbers) -> f64 {
    let [a, b] = [0; 2].map(|_| numbers.draw(1 << 30).abs() as f64 / f64::from(1 << 30));
    (-2.0 * a.ln()).sqrt() * (TAU * b).cos()
}

fn rational(x: f64) -> BigRational {
    Decimal::of_float(x, 12).to_rational()
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Stiffness,
    Compliance,
    List,
}

/// A tensor of the class, which is measured again and again.
struct Experiment {
    class: Class,
    kind: Kind,
    errors: Errors,
    /// The true stiffness, or compliance.
    truth: Voigt<f64>,
}

impl Experiment {
    fn new(class: Class, kind: Kind) -> Self {
        let superalloy = map(&case("paper-single").hooke().matrix, float);
        let estimator = Estimator::new(&case("paper-single").with_class(class).unwrap());
        let normal_form = projected(
            class,
            &voigt::turned(&estimator.search(1.0).rotation, &superalloy),
        );
        let turned = |turn: [f64; 3]| voigt::turned(&about(turn), &normal_form);
        let all = Given::default().written(Role::Hooke);
        let (truth, names) = match (kind, class) {
            (Kind::Stiffness, _) => (turned([0.3, -0.2, 0.25]), all),
            (Kind::Compliance, _) => (
                map(
                    &inverse(&map(&turned([0.3, -0.2, 0.25]), |&x| rational(x))).unwrap(),
                    float,
                ),
                all.replace('C', "S"),
            ),
            (Kind::List, Class::Isotropic) => {
                (normal_form, "C11.C12.C13.C33.C44.hexagonal3".into())
            }
            (Kind::List, Class::Cubic) => (
                turned([0.0, 0.0, 0.3]),
                "C11.C12.C13.C16.C33.C44.C66.tetragonal3".into(),
            ),
            (Kind::List, Class::Monoclinic) => (
                normal_form,
                all.replace("C14.", "").replace("C16.", "") + ".triclinic3",
            ),
            (Kind::List, _) => (
                turned([0.3, 0.0, 0.0]),
                "C11.C12.C13.C14.C22.C23.C24.C33.C34.C44.C55.C56.C66.monoclinic1".into(),
            ),
        };
        let given = Given::parse(&names, Role::Hooke).unwrap();
        let sigma =
            |index: usize| number::write(&rational(truth[0][0] * 3e-4 * (2 + index % 5) as f64));
        Self {
            class,
            kind,
            errors: Errors {
                cells: (0..given.constants.len()).map(sigma).collect(),
                given,
            },
            truth,
        }
    }

    fn measure(&self, numbers: &mut Numbers) -> (Estimate, Uncertainty) {
        let Errors { given, cells } = &self.errors;
        let places: Vec<usize> = given
            .constants
            .iter()
            .map(|constant| constant.place())
            .collect();
        let mut values: [Option<BigRational>; 21] = Default::default();
        for (constant, sigma) in given.constants.iter().zip(cells) {
            let (i, j) = constant.entry();
            values[constant.place()] = Some(rational(
                self.truth[i][j] + normal(numbers) * sigma.parse::<f64>().unwrap(),
            ));
        }
        let mut tensor: Voigt<BigRational> =
            matrix(|i, j| values[voigt::place(i, j)].clone().unwrap_or_default());
        if let Some(completion) = given.completion {
            tensor = Voigt::default();
            for &place in &places {
                let (unit, value) = (
                    completion.of_unit(&places, place).unwrap(),
                    values[place].as_ref().unwrap(),
                );
                tensor = matrix(|i, j| {
                    if unit[i][j] == BigRational::int(0) {
                        tensor[i][j].clone()
                    } else {
                        &unit[i][j] * value + &tensor[i][j]
                    }
                });
            }
        }
        if self.kind == Kind::Compliance {
            tensor = map(&inverse(&tensor).unwrap(), |entry| rational(float(entry)));
        }
        let noise = Noise(vec![self.errors.sources(&tensor, Role::Hooke).unwrap()]);
        let estimator = Estimator::new(&Problem::new(tensor, None).with_class(self.class).unwrap());
        let estimate = estimator.search(1.0);
        let uncertainty = Uncertainty::new(&estimator, &noise, &estimate.rotation);
        (estimate, uncertainty)
    }
}

fn deviation(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let count = values.clone().count() as f64;
    let mean = values.clone().sum::<f64>() / count;
    (values.map(|value| (value - mean).square()).sum::<f64>() / (count - 1.0)).sqrt()
}

/// The share of the draws that reject the true class, and the worst relative error of an error bar.
fn simulate(class: Class, kind: Kind) -> (f64, f64) {
    let (experiment, mut numbers) = (
        Experiment::new(class, kind),
        Numbers(2022 + 10 * class as u64 + kind as u64),
    );
    let results: Vec<(Estimate, Uncertainty)> = (0..draws())
        .map(|_| experiment.measure(&mut numbers))
        .collect();
    let rejects = |known: &Uncertainty| match known.outcome {
        TestOutcome::Tested(test) => test.rejects(),
        other => panic!("{class:?}, {kind:?}: {other:?}"),
    };
    let share = results.iter().filter(|result| rejects(&result.1)).count() as f64 / draws() as f64;

    let bars = results[0].1.bars.as_ref().unwrap();
    let mut pairs: Vec<(f64, f64)> = Vec::new();
    for ((i, j), &bar) in class.constants().into_iter().zip(&bars.constants[0]) {
        pairs.push((
            bar,
            deviation(
                results
                    .iter()
                    .map(|result| result.0.parts[0].normal_form[i][j]),
            ),
        ));
    }
    let axes = (0..3).filter(|&axis| {
        class != Class::Isotropic && class.idle_axis().is_none_or(|own| own == axis)
    });
    for axis in axes {
        let variances = (0..3)
            .map(|k| deviation(results.iter().map(|result| result.0.rotation[axis][k])).square());
        pairs.push((
            bars.tilt_degrees(axis),
            variances.sum::<f64>().sqrt().to_degrees(),
        ));
    }
    let error = |&(bar, spread): &(f64, f64)| {
        if bar.max(spread) < 1e-6 {
            0.0
        } else {
            (bar / spread - 1.0).abs()
        }
    };
    (share, pairs.iter().map(error).fold(0.0, f64::max))
}

/// The bands are 3% to 7%, and 15%. A short simulation is allowed four of its own standard errors
/// instead.
fn assert_calibrated(kind: Kind) {
    let band = |draws: usize| (4.0 * (0.05 * 0.95 / draws as f64).sqrt()).max(0.02);
    let mut total = 0.0;
    for class in Class::ALL {
        let (share, error) = simulate(class, kind);
        println!(
            "{kind:?}, {}: rejected in {:.1}%; error bars within {:.1}%",
            class.name(),
            100.0 * share,
            100.0 * error
        );
        assert!((share - 0.05).abs() <= band(draws()), "{class:?}: {share}");
        assert!(
            error <= (4.0 / (2.0 * draws() as f64).sqrt()).max(0.15),
            "{class:?}: {error}"
        );
        total += share / 7.0;
    }
    assert!((total - 0.05).abs() <= band(7 * draws()), "{total}");
}

#[test]
fn errors_of_a_stiffness_are_calibrated() {
    assert_calibrated(Kind::Stiffness);
}

#[test]
fn errors_of_a_compliance_are_calibrated() {
    assert_calibrated(Kind::Compliance);
}

#[test]
fn errors_of_a_short_list_are_calibrated() {
    assert_calibrated(Kind::List);
}

/// Each tensor's 21 entries have its σ, if that is not empty.
fn with_sigma(problem: &Problem, class: Class, sigmas: [&str; 2]) -> Uncertainty {
    let sources = problem.parts().iter().zip(sigmas).map(|(part, sigma)| {
        let mut errors = Errors::default();
        errors.fill(sigma);
        errors.sources(&part.matrix, Role::Hooke).unwrap()
    });
    let estimator = Estimator::new(&problem.clone().with_class(class).unwrap());
    let (solution, _) =
        solve(&problem.clone().with_class(class).unwrap(), 22, &mut |_| ()).unwrap();
    let points = &solution.critical_points;
    let farther = points
        .iter()
        .filter(|point| point.distance != solution.distance);
    Uncertainty::among(
        &estimator,
        &Noise(sources.collect()),
        &points[0].axes,
        farther,
    )
}

fn freedom(uncertainty: &Uncertainty) -> usize {
    let TestOutcome::Tested(test) = uncertainty.outcome else {
        panic!("{uncertainty:?}")
    };
    test.degrees_of_freedom
}

#[test]
fn the_degrees_of_freedom_are_the_codimensions_of_the_classes() {
    let found =
        Class::ALL.map(|class| freedom(&with_sigma(&case("paper-single"), class, ["1", ""])));
    assert_eq!(found, [19, 15, 14, 12, 12, 9, 6]);
    let [both, one] =
        [["1", "1"], ["1", ""]].map(|sigmas| with_sigma(&case("paper-pair"), Class::Cubic, sigmas));
    assert_eq!(
        (
            freedom(&both),
            both.is_partial,
            freedom(&one),
            one.is_partial
        ),
        (42 - 6 - 3, false, 15, true)
    );
}

#[test]
fn a_fit_within_the_noise_of_a_higher_class_has_no_figure() {
    let almost_cubic =
        "C11 168, C22 169, C33 167.5, C12 121, C13 120, C23 121, C44 75, C55 76, C66 75";
    let almost_cubic = Problem::new(
        read(almost_cubic, Role::Hooke, Choices::default())
            .tensor
            .unwrap(),
        None,
    );
    for class in [
        Class::Tetragonal,
        Class::Trigonal,
        Class::Orthotropic,
        Class::Monoclinic,
    ] {
        let known = with_sigma(&almost_cubic, class, ["2", ""]);
        assert_eq!(
            (known.outcome, known.bars),
            (TestOutcome::NearHigher(Class::Cubic), None),
            "{class:?}"
        );
    }
    assert_eq!(
        freedom(&with_sigma(&almost_cubic, Class::Orthotropic, ["0.01", ""])),
        9
    );
}

#[test]
fn exact_constants_rule_a_class_out_or_have_it_built_in() {
    assert_eq!(
        with_sigma(&case("paper-single"), Class::Cubic, ["0", ""]).outcome,
        TestOutcome::RuledOut
    );
    assert_eq!(
        with_sigma(&case("cubic"), Class::Cubic, ["0", ""]).outcome,
        TestOutcome::BuiltIn
    );
}

#[test]
fn a_flat_minimum_has_no_error_bars_and_a_close_runner_up_is_named() {
    assert_eq!(
        with_sigma(&case("hexagonal"), Class::Cubic, ["0.1", ""]).bars,
        None
    );
    let could_win = |name: &str, sigma: &str| {
        with_sigma(&case(name), Class::Cubic, [sigma, ""])
            .runner_up
            .is_some()
    };
    assert!(could_win("near-tie", "1") && !could_win("paper-single", "1"));
}
