//! What must hold of the answer for tensors of every symmetry class, sparse ones, and pairs of
//! these.

use algebra::{Decimal, Numbers, Ring, dot, sum};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;

use crate::fit::{Estimator, Fit, Nature, Problem, Solution, solve, survey};
use crate::symmetry::{Class, own_class};
use crate::tensor::rotation::{about, determinant, normalised, of_quaternion};
use crate::tensor::voigt::{self, place, turned};
use crate::tensor::{Matrix3, Voigt, map, matrix};
use crate::testing::{agrees, seeded, solved};

/// For each of the eight classes, the upper triangle in terms of free constants: n is the nth, −n
/// its negative, and 0 is 0. [`HALF`] stands for (C11 − C12)/2.
const CLASSES: [[i8; 21]; 8] = [
    [
        1, 2, 2, 0, 0, 0, 1, 2, 0, 0, 0, 1, 0, 0, 0, HALF, 0, 0, HALF, 0, HALF,
    ],
    [
        1, 2, 2, 0, 0, 0, 1, 2, 0, 0, 0, 1, 0, 0, 0, 3, 0, 0, 3, 0, 3,
    ],
    [
        1, 2, 3, 0, 0, 0, 1, 3, 0, 0, 0, 4, 0, 0, 0, 5, 0, 0, 5, 0, HALF,
    ],
    [
        1, 2, 3, 0, 0, 0, 1, 3, 0, 0, 0, 4, 0, 0, 0, 5, 0, 0, 5, 0, 6,
    ],
    [
        1, 2, 3, 6, 0, 0, 1, 3, -6, 0, 0, 4, 0, 0, 0, 5, 0, 0, 5, 6, HALF,
    ],
    [
        1, 2, 3, 0, 0, 0, 4, 5, 0, 0, 0, 6, 0, 0, 0, 7, 0, 0, 8, 0, 9,
    ],
    [
        1, 2, 3, 0, 0, 10, 4, 5, 0, 0, 11, 6, 0, 0, 12, 7, 13, 0, 8, 0, 9,
    ],
    [
        1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
    ],
];
const HALF: i8 = 99;

type Tensor = Voigt<BigRational>;

fn of_class(class: usize) -> impl Strategy<Value = Tensor> {
    prop::array::uniform21(-40..160i64).prop_map(move |constants| {
        matrix(|i, j| match CLASSES[class][place(i, j)] {
            0 => BigRational::zero(),
            HALF => BigRational::new((constants[0] - constants[1]).into(), 2.into()),
            n => BigRational::int(constants[n.unsigned_abs() as usize - 1] * i64::from(n.signum())),
        })
    })
}

fn sparse() -> impl Strategy<Value = Tensor> {
    let entries =
        prop::collection::btree_map(0..21usize, prop::sample::select(&[-2, -1, 1, 2][..]), 1..5);
    entries.prop_map(|entries| {
        matrix(|i, j| BigRational::int(entries.get(&place(i, j)).copied().unwrap_or(0)))
    })
}

fn any_tensor() -> impl Strategy<Value = Tensor> {
    prop_oneof![4 => (0..8usize).prop_flat_map(of_class), 1 => sparse()]
}

/// A rational rotation.
fn rotation() -> impl Strategy<Value = Matrix3<BigRational>> {
    (1..4i64, prop::array::uniform3(-3..4i64))
        .prop_map(|(w, [x, y, z])| exact_rotation(&[w, x, y, z].map(BigInt::from)))
}

fn exact_rotation(q: &[BigInt; 4]) -> Matrix3<BigRational> {
    map(&of_quaternion(q), |entry| {
        BigRational::new(entry.clone(), dot(q, q))
    })
}

fn changed(problem: &Problem, mut change: impl FnMut(usize, &Tensor) -> Tensor) -> Problem {
    let hooke = change(0, &problem.hooke().matrix);
    let hill = problem
        .hill()
        .map(|hill| (change(1, &hill.matrix), hill.weight.clone()));
    Problem::new(hooke, hill)
        .with_class(problem.class())
        .unwrap()
}

fn floats<const N: usize>(entries: &[[Decimal; N]; N]) -> [[f64; N]; N] {
    map(entries, Decimal::to_f64)
}

fn close<const N: usize>(a: &[[f64; N]; N], b: &[[f64; N]; N]) -> bool {
    a.iter()
        .flatten()
        .zip(b.iter().flatten())
        .all(|(x, y)| (x - y).abs() < 1e-10)
}

fn assert_forms_agree(fit: &Fit) {
    let (q, rotation) = (floats(&fit.rotation.matrix), &fit.rotation);
    assert!((determinant(&q) - 1.0).abs() < 1e-13);
    for tensor in &fit.tensors {
        assert!(close(
            &turned(&q, &floats(&tensor.nearest)),
            &floats(&tensor.normal_form)
        ));
    }
    assert!(close(
        &of_quaternion(&rotation.quaternion.each_ref().map(Decimal::to_f64)),
        &q
    ));
    let half_tangent = (rotation.angle.to_f64().to_radians() / 2.0).tan();
    assert!(close(
        &about(
            rotation
                .axis
                .each_ref()
                .map(|x| 2.0 * half_tangent * x.to_f64())
        ),
        &q
    ));
    let [(s1, c1), (s, c), (s2, c2)] = rotation
        .euler
        .each_ref()
        .map(|angle| angle.to_f64().to_radians().sin_cos());
    let bunge = [
        [c1 * c2 - s1 * s2 * c, s1 * c2 + c1 * s2 * c, s2 * s],
        [-c1 * s2 - s1 * c2 * c, -s1 * s2 + c1 * c2 * c, c2 * s],
        [s1 * s, -c1 * s, c],
    ];
    assert!(close(&bunge, &q));
}

fn assert_none_is_nearer(problem: &Problem, solution: &Solution) {
    let residuals = problem
        .parts()
        .iter()
        .zip(&solution.fits[0].tensors)
        .map(|(part, tensor)| {
            let residual = matrix(|i, j| &part.matrix[i][j] - tensor.nearest[i][j].to_rational());
            voigt::inner(&residual, &residual) * &part.weight
        });
    assert!(
        (Decimal::of(&sum(residuals), 17).to_f64().sqrt() - solution.distance.to_f64()).abs()
            < 1e-10
    );
    let (estimator, mut numbers) = (Estimator::new(problem), Numbers(5));
    for _ in 0..500 {
        let axes = of_quaternion(&normalised([0; 4].map(|_| numbers.draw(1000) as f64)));
        assert!(
            estimator.with_axes(&axes, estimator.weight).distance
                > solution.distance.to_f64() - 1e-10
        );
    }
}

/// The printed tensor has the class up to its rounding. With rational axes near its own, it has it
/// exactly.
fn assert_refit_is_exact(problem: &Problem, fit: &Fit) {
    let printed = changed(problem, |part, _| {
        map(&fit.tensors[part].nearest, |x| x.rounded(8).to_rational())
    });
    assert!(solved(&printed).relative_distance.to_f64() < 1e-7);
    let q = exact_rotation(
        &fit.rotation
            .quaternion
            .each_ref()
            .map(|x| ((x.to_f64() * 1e3) as i64).into()),
    );
    let symmetric = changed(problem, |part, _| {
        let constants = problem
            .class()
            .constants_of(&map(&fit.tensors[part].normal_form, |x| {
                x.rounded(8).to_rational()
            }));
        turned(
            &matrix(|i, j| q[j][i].clone()),
            &problem.class().doubled(&constants),
        )
    });
    let again = solved(&symmetric);
    assert!(
        again.distance.is_zero() || again.verdict.nature == Nature::Isotropic,
        "{}",
        again.distance
    );
}

fn check(problem: &Problem, q: &Matrix3<BigRational>, scale: i64) {
    let (solution, certificate) = solve(problem, 22, &mut |_| ()).unwrap();
    assert!(
        certificate.gap() <= 1e-9,
        "the gap is {}",
        certificate.gap()
    );
    solution.fits.iter().for_each(assert_forms_agree);
    assert_none_is_nearer(problem, &solution);

    let moved = solved(&changed(problem, |_, tensor| {
        map(&turned(q, tensor), |x| x.times(scale))
    }));
    assert!(agrees(
        &moved.distance,
        &solution.distance.to_rational().times(scale.abs()),
        21
    ));
    assert_eq!(
        (moved.verdict.nature, moved.fits.len()),
        (solution.verdict.nature, solution.fits.len())
    );
    if solution.verdict.nature != Nature::Continuum {
        let q = map(q, |x| Decimal::of(x, 17).to_f64());
        for fit in &solution.fits {
            let is_image = |other: &Fit| {
                fit.tensors
                    .iter()
                    .zip(&other.tensors)
                    .all(|(before, after)| {
                        close(
                            &turned(&q, &floats(&before.nearest)),
                            &map(&after.nearest, |x| x.to_f64() / scale as f64),
                        )
                    })
            };
            assert!(moved.fits.iter().any(is_image));
        }
    }
    // The refit has long constants, which only the cubic class takes quickly.
    if problem.class() == Class::Cubic
        && solution.fits[0].tensors[0]
            .normal_form
            .iter()
            .flatten()
            .any(|constant| !constant.is_zero())
    {
        assert_refit_is_exact(problem, &solution.fits[0]);
    }
}

fn scale() -> impl Strategy<Value = i64> {
    prop::sample::select(&[-3, 1, 7, 1000][..])
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn answers_hold_for_all_eight_classes(
        tensors in [0, 1, 2, 3, 4, 5, 6, 7].map(of_class),
        q in rotation(),
        scale in scale(),
    ) {
        for tensor in tensors {
            check(&Problem::new(tensor, None), &q, scale);
        }
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn answers_hold_for_sparse_tensors(tensor in sparse(), q in rotation(), scale in scale()) {
        check(&Problem::new(tensor, None), &q, scale);
    }

    #[test]
    fn answers_hold_for_pairs(
        hooke in any_tensor(),
        hill in any_tensor(),
        weight in 1..40i64,
        q in rotation(),
        scale in scale(),
    ) {
        let weight = BigRational::new(weight.into(), 10.into());
        check(&Problem::new(hooke, Some((hill, weight))), &q, scale);
    }
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn answers_hold_when_any_class_is_fitted(
        tensors in [0; 7].map(|_| any_tensor()),
        q in rotation(),
        scale in scale(),
    ) {
        for (tensor, class) in tensors.into_iter().zip(Class::ALL) {
            check(&Problem::new(tensor, None).with_class(class).unwrap(), &q, scale);
        }
    }
}

proptest! {
    #![proptest_config(seeded(1))]

    #[test]
    fn a_tensor_of_a_class_is_at_the_distance_0_in_any_frame(
        tensors in [0, 1, 2, 3, 4, 5, 6].map(of_class),
        q in rotation(),
    ) {
        for (tensor, class) in tensors.into_iter().zip(Class::ALL) {
            let problem = Problem::new(turned(&q, &tensor), None).with_class(class).unwrap();
            prop_assert!(solved(&problem).distance.is_zero());
            prop_assert_eq!(own_class(problem.parts()), Some(class));
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_survey_is_tight_and_keeps_the_order_of_the_lattice(
        tensor in any_tensor(),
        q in rotation(),
    ) {
        let problem = Problem::new(turned(&q, &tensor), None);
        let classes: Vec<_> = survey(&problem, None).1.collect();
        prop_assert_eq!(own_class(problem.parts()), own_class(Problem::new(tensor, None).parts()));
        for class in &classes {
            prop_assert!(class.certificate.gap() <= 1e-9);
            let at_most = &class.certificate.witness.distance_squared_at_most;
            let is_at_0 = Decimal::of(at_most, 3).to_f64() < 1e-15;
            prop_assert_eq!(class.is_exact, is_at_0);
            for &parent in class.class.parents() {
                let above = &classes[parent as usize].certificate.witness.distance_squared_at_most;
                prop_assert!(class.certificate.distance_squared_at_least <= *above);
            }
        }
    }
}
