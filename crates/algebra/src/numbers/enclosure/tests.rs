use proptest::prelude::*;
use testing::{number, seeded};

use super::*;

fn ends(x: &Enclosure) -> (BigRational, BigRational) {
    let (numerator, denominator) = x.midpoint();
    let middle = BigRational::new(numerator, denominator);
    let radius = BigRational::int(x.radius.mantissa as i64)
        * BigRational::int(2).pow(x.radius.exponent as i32);
    (&middle - &radius, middle + radius)
}

fn holds(x: &Enclosure, value: &BigRational) -> bool {
    let (low, high) = ends(x);
    low <= *value && *value <= high
}

fn rationals() -> impl Strategy<Value = BigRational> {
    (any::<i64>(), 1..i64::MAX, -90..90)
        .prop_map(|(n, d, e)| BigRational::new(n.into(), d.into()) * BigRational::int(2).pow(e))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn arithmetic_encloses_the_exact_result(
        a in rationals(),
        b in rationals(),
        c in rationals(),
        bits in 3..150u64,
    ) {
        let [x, y, z] = [&a, &b, &c].map(|value| Enclosure::rational(value, bits));
        let (value, enclosure) = (&a * &b - &c + &a, x.clone() * &y - &z + &x);
        prop_assert!(holds(&enclosure, &value));
        prop_assert!(enclosure.sign().is_none_or(|sign| sign == value.cmp(&BigRational::zero())));
        prop_assert!(z.over(&enclosure).is_none_or(|quotient| holds(&quotient, &(&c / &value))));
        let (low, high) = ends(&enclosure.square().sqrt());
        prop_assert!(low <= value.abs() && value.abs() <= high);
    }

    #[test]
    fn a_combination_encloses_the_exact_result(
        terms in prop::collection::vec((any::<i128>(), rationals(), any::<bool>()), 0..6),
        bits in 3..150u64,
    ) {
        // Some values are 0 with a radius, as what is left of a cancellation is.
        let enclose = |(_, value, cancels): &(i128, BigRational, bool)| {
            let enclosure = Enclosure::rational(value, bits);
            if *cancels { Enclosure::int(0).widened(&enclosure) } else { enclosure }
        };
        let values: Vec<Enclosure> = terms.iter().map(enclose).collect();
        let integers = terms.iter().map(|term| BigInt::from(term.0));
        let coefficients: Vec<(BigInt, usize)> = integers.zip(0..).collect();
        let exact: BigRational = terms.iter().map(|(c, value, _)| value * BigInt::from(*c)).sum();
        prop_assert!(holds(&Enclosure::combination(&coefficients, &values), &exact));
    }
}

#[test]
fn angles_of_the_half_square_and_half_triangle_are_enclosed_tightly() {
    let [one, three] = [1, 3].map(|n| Enclosure::int(n).with_bits(400));
    let cases = [
        (one.clone(), three.sqrt(), "30"),
        (three.sqrt(), -one.clone(), "120"),
        (-one.clone(), -one, "225"),
    ];
    for (y, x, degrees) in cases {
        let angle = Enclosure::degrees(&y, &x).unwrap();
        assert!(
            holds(&angle, &number(degrees)) && angle.accuracy() > 380,
            "{degrees}"
        );
    }
}
