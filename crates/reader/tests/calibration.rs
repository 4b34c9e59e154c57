//! The test of a class and the error bars, against seeded simulations. `NEARCUBE_DRAWS` sets their
//! size.

use std::f64::consts::TAU;

use algebra::{Decimal, Numbers, Ring, inverse};
use elasticity::fit::{
    Assessor, Estimator, Found, Metric, Noise, Problem, TestOutcome, Uncertainty, solve, survey,
};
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
    /// A stiffness whose errors differ by a factor of 30.
    Uneven,
    /// The same, with the fit that is weighted by them.
    Weighted,
    /// A stiffness, fitted in the log metric.
    Log,
}

struct Outcome {
    normal_form: Voigt<f64>,
    rotation: [[f64; 3]; 3],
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
            (Kind::Stiffness | Kind::Uneven | Kind::Weighted | Kind::Log, _) => {
                (turned([0.3, -0.2, 0.25]), all)
            }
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
        let share = |index: usize| match kind {
            Kind::Uneven | Kind::Weighted => 2e-4 * 30f64.powf((index % 5) as f64 / 4.0),
            _ => 3e-4 * (2 + index % 5) as f64,
        };
        let sigma = |index: usize| number::write(&rational(truth[0][0] * share(index)));
        Self {
            class,
            kind,
            errors: Errors {
                cells: (0..given.constants.len()).map(sigma).collect(),
                given,
                covariance: String::new(),
            },
            truth,
        }
    }

    fn measure(&self, numbers: &mut Numbers) -> (Outcome, Uncertainty) {
        let Errors { given, cells, .. } = &self.errors;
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
        let noise = Noise::new(vec![self.errors.sources(&tensor, Role::Hooke).unwrap()]);
        let metric = match self.kind {
            Kind::Weighted => Metric::Errors,
            Kind::Log => Metric::Log,
            _ => Metric::Stiffness,
        };
        let problem = Problem::new(tensor, None).with_class(self.class).unwrap();
        let problem = problem.with_metric(metric, Some(noise.clone())).unwrap();
        let outcome = if metric == Metric::Errors {
            let fit = solve(&problem, 6, &mut |_| ()).unwrap().0.fits.remove(0);
            Outcome {
                normal_form: map(&fit.tensors[0].normal_form, Decimal::to_f64),
                rotation: map(&fit.rotation.matrix, Decimal::to_f64),
            }
        } else {
            let estimate = Estimator::new(&problem).search(1.0);
            Outcome {
                normal_form: estimate.parts[0].normal_form,
                rotation: estimate.rotation,
            }
        };
        let found = Found {
            frame: outcome.rotation,
            distance_at_least: 0.0,
            is_exact: false,
            farther: Vec::new(),
        };
        (
            outcome,
            Assessor::new(&problem, &noise).assess(&problem, &found),
        )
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
    let results: Vec<(Outcome, Uncertainty)> = (0..draws())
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
            deviation(results.iter().map(|result| result.0.normal_form[i][j])),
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

#[test]
fn errors_that_differ_by_a_factor_of_30_are_calibrated() {
    assert_calibrated(Kind::Uneven);
}

#[test]
fn the_weighted_fit_is_calibrated() {
    assert_calibrated(Kind::Weighted);
}

#[test]
fn the_log_fit_is_calibrated() {
    assert_calibrated(Kind::Log);
}

/// Rounding aside, a class takes a higher one's χ² only by finding that fit, so each is worked out
/// again from its own constants and axes.
#[test]
fn chi_squared_is_that_of_its_fit_and_falls_down_the_lattice() {
    let mut numbers = Numbers(21);
    for class in Class::ALL.into_iter().cycle().take(35) {
        let truth = Experiment::new(class, Kind::Stiffness).truth;
        let sigmas: Vec<f64> = (0..21)
            .map(|_| 30f64.powf(numbers.draw(500) as f64 / 1000.0))
            .collect();
        let measured = voigt::symmetric(|i, j| {
            truth[i][j] + 2.0 * normal(&mut numbers) * sigmas[voigt::place(i, j)]
        });
        let (tensor, mut errors) = (map(&measured, |&x| rational(x)), Errors::default());
        errors.cells = sigmas.iter().map(f64::to_string).collect();
        let noise = Noise::new(vec![errors.sources(&tensor, Role::Hooke).unwrap()]);
        let problem = Problem::new(tensor, None)
            .with_metric(Metric::Errors, Some(noise))
            .unwrap();

        let (mut values, mut are_rejected) = (Vec::<f64>::new(), Vec::<bool>::new());
        for fit in survey(&problem, None).1 {
            let constants: Vec<f64> = fit.constants[0].iter().map(|c| float(c) / 2.0).collect();
            let back = matrix(|i, j| fit.frame[j][i]);
            let nearest = voigt::turned(&back, &fit.class.doubled(&constants));
            let misfits = voigt::upper_triangle()
                .zip(&sigmas)
                .map(|((i, j), sigma)| (nearest[i][j] - measured[i][j]) / sigma);
            let (outright, outcome) = (
                misfits.map(|x| x * x).sum::<f64>(),
                fit.uncertainty.unwrap().outcome,
            );
            let value = outcome.statistic().unwrap().value;
            assert!(
                (value / outright - 1.0).abs() < 1e-6,
                "{value} is not {outright}"
            );

            let is_rejected = matches!(outcome, TestOutcome::Tested(test) if test.rejects());
            let is_open = matches!(outcome, TestOutcome::NearHigher(..));
            for &parent in fit.class.parents() {
                assert!(value <= values[parent as usize]);
                assert!(!is_rejected || are_rejected[parent as usize]);
            }
            values.push(value);
            are_rejected.push(is_rejected || is_open);
        }
    }
}

/// Each tensor's 21 entries have its σ, if that is not empty.
fn with_sigma(problem: &Problem, class: Class, sigmas: [&str; 2]) -> Uncertainty {
    let sources = problem.parts().iter().zip(sigmas).map(|(part, sigma)| {
        let mut errors = Errors::default();
        errors.fill(sigma);
        errors.sources(&part.matrix, Role::Hooke).unwrap()
    });
    let (noise, problem) = (
        Noise::new(sources.collect()),
        problem.clone().with_class(class).unwrap(),
    );
    let (solution, _) = solve(&problem, 22, &mut |_| ()).unwrap();
    let points = &solution.critical_points;
    let found = Found {
        frame: points[0].axes,
        distance_at_least: solution.bounds.low.to_f64(),
        is_exact: solution.distance.is_zero(),
        farther: points
            .iter()
            .filter(|point| point.distance != solution.distance)
            .collect(),
    };
    Assessor::new(&problem, &noise).assess(&problem, &found)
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
fn a_fit_within_the_noise_of_a_higher_class_is_compatible_and_has_no_error_bars() {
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
        assert!(matches!(known.outcome, TestOutcome::Tested(test) if !test.rejects()));
        assert_eq!(
            (known.near_higher, known.bars),
            (Some(Class::Cubic), None),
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
