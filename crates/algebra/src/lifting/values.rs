//! Exact facts about the values that polynomials take at the solutions of a system.
//! Each is guessed modulo primes and then proved over the integers.

use num_bigint::BigInt;
use num_traits::Zero;

use super::lift::lift;
use super::parametrisation::Parametrisation;
use super::verify;
use crate::Fault;
use crate::modular::program::Program;
use crate::modular::series::{Modulo, padded, trimmed};
use crate::modular::tape::{Row, Tape, Value};
use crate::numbers::field::{Field, Primes};
use crate::numbers::ring::primitive;
use crate::polynomials::forms::Quantity;
use crate::polynomials::multivariate::Polynomial;
use crate::polynomials::univariate::Univariate;

/// An unlucky prime is rare, so this many in a row mean a fault.
const ATTEMPTS: usize = 4;

/// From a monic polynomial to the outputs, on a tape; `None` if the prime leaves no inverse.
type Computation<'a> = &'a dyn Fn(&mut Tape, &[Value]) -> Option<Vec<Value>>;

/// Records `compute` on the monic form of `m`, lifts its outputs and offers them to `accept`. If
/// every attempt fails, the fault is that of the last.
fn guess<T>(
    m: &Univariate,
    compute: Computation<'_>,
    accept: impl Fn(&[BigInt], &mut Primes) -> Result<T, Fault>,
    primes: &mut Primes,
) -> Result<T, Fault> {
    let record = |field: Field| {
        let mut tape = Tape::new(field);
        let reduced = Some(tape.polynomial(m)).filter(|reduced| reduced.len() == m.degree() + 1)?;
        let monic = tape.monic(&reduced).0;
        let outputs = compute(&mut tape, &monic)?;
        Some(Program::new(tape, &outputs))
    };
    let mut attempt = || {
        let program = record(primes.draw()).ok_or(Fault::NoInverse)?;
        let outputs = lift(&program, &record, primes, &mut |_| ())?;
        accept(&outputs, primes)
    };
    (1..ATTEMPTS).fold(attempt(), |outcome, _| outcome.or_else(|_| attempt()))
}

/// As [`Quantity::at`], with polynomials modulo `m` for the values.
fn recorded(
    tape: &mut Tape,
    m: &[Value],
    solutions: &Parametrisation,
    quantity: &Quantity,
) -> (Vec<Vec<Value>>, Vec<Value>) {
    let mut residue = |polynomial: &Univariate| {
        let whole = tape.polynomial(polynomial);
        tape.divide(&whole, m).1
    };
    let point: Vec<Vec<Value>> = solutions.numerators.iter().map(&mut residue).collect();
    let unit = residue(&solutions.denominator);
    quantity.at(&mut Modulo { tape, modulus: m }, &point, &unit)
}

/// The factor of the eliminant whose roots are the solutions at which some value of the quantity is
/// not 0.
pub fn support(
    solutions: &Parametrisation,
    quantity: &Quantity,
    primes: &mut Primes,
) -> Result<Univariate, Fault> {
    let compute = |tape: &mut Tape, m: &[Value]| {
        let values = recorded(tape, m, solutions, quantity).0;
        Some(
            values
                .iter()
                .fold(m.to_vec(), |divisor, value| tape.gcd(value, &divisor).0),
        )
    };
    // The true divisor's degree is at most that modulo a prime, so a common factor of that degree
    // is the greatest.
    let accept = |outputs: &[BigInt], _: &mut Primes| {
        let divisor = Univariate::new(primitive(outputs));
        let rest = solutions
            .eliminant
            .over(&divisor)
            .filter(|_| divisor.degree() + 1 == outputs.len())
            .ok_or(Fault::WrongFactor)?;
        (divisor.degree() == 0 || verify::vanishes(quantity, solutions, &divisor, &mut |_| ()))
            .then_some(rest)
            .ok_or(Fault::WrongFactor)
    };
    guess(&solutions.eliminant, &compute, accept, primes)
}

/// The values of a quantity, as the coordinates of those solutions that are roots of a factor of
/// the eliminant.
fn reduced(
    solutions: &Parametrisation,
    factor: Univariate,
    quantity: &Quantity,
    primes: &mut Primes,
) -> Result<Parametrisation, Fault> {
    if factor.degree() == 0 {
        return Err(Fault::NowhereDefined);
    }
    let slope = factor.derivative();
    let compute = |tape: &mut Tape, m: &[Value]| {
        let (values, unit_power) = recorded(tape, m, solutions, quantity);
        let (inverse, slope) = (
            tape.inverse_modulo(&unit_power, m)?,
            tape.polynomial(&slope),
        );
        let scale = tape.multiply_modulo(&inverse, &slope, m);
        let numerators = values
            .iter()
            .flat_map(|value| padded(tape.multiply_modulo(value, &scale, m), m.len() - 1));
        Some([Value::ONE].into_iter().chain(numerators).collect())
    };
    let accept = |outputs: &[BigInt], _: &mut Primes| {
        let (scale, coefficients) = outputs
            .split_first()
            .filter(|split| !split.0.is_zero())
            .ok_or(Fault::WrongValues)?;
        let numerators: Vec<_> = coefficients
            .chunks(factor.degree())
            .map(|u| Univariate::new(u.to_vec()))
            .collect();
        let denominator = Univariate::from(scale.clone()) * &slope;
        let differences = |x: i32| {
            let ((values, unit_power), below) =
                (solutions.sample(quantity, x), denominator.at_integer(x));
            values
                .iter()
                .zip(&numerators)
                .map(|(value, u)| value * &below - u.at_integer(x) * &unit_power)
                .collect()
        };
        let degree = quantity.degree() * solutions.denominator.degree() + slope.degree();
        verify::divides(&factor, degree, &differences, &mut |_| ())
            .then_some((numerators, denominator))
            .ok_or(Fault::WrongValues)
    };
    let (numerators, denominator) = guess(&factor, &compute, accept, primes)?;
    Ok(Parametrisation {
        eliminant: factor,
        numerators,
        denominator,
        basis_size: solutions.basis_size,
    })
}

/// Some of the solutions, verified. Unless a prime is unlucky, they are those at which the ratio of
/// a quantity's two values is the same as at another solution.
pub fn sharing(
    solutions: &Parametrisation,
    ratio: &Quantity,
    primes: &mut Primes,
) -> Result<Parametrisation, Fault> {
    let defined = support(solutions, &ratio.select(1), primes)?;
    let compute = |tape: &mut Tape, m: &[Value]| {
        let values = recorded(tape, m, solutions, ratio).0;
        let inverse = tape.inverse_modulo(&values[1], m)?;
        let f = tape.multiply_modulo(&values[0], &inverse, m);
        let matrix = tape.multiplication_matrix(&f, m);
        let sums = power_sums(tape, &matrix, m);

        // The series of the sums is N/φ, and a value is taken N/φ′ times.
        let phi = tape.recurrence(&sums);
        let (numerator, slope) = (tape.numerator(&sums, &phi), tape.derivative(&phi));
        let minus_one = tape.neg(Value::ONE);
        let excess = tape.multiply_add(&[minus_one], &slope, &numerator);
        let powers = tape.iterate(&matrix, &padded(vec![Value::ONE], m.len() - 1), phi.len());
        let entry =
            |k: usize| tape.dot(excess.iter().zip(&powers).map(|(&c, power)| (c, power[k])));
        let at_f = trimmed((0..m.len() - 1).map(entry).collect());
        let taken_once = tape.gcd(&at_f, m).0;
        let rest = tape.divide(m, &taken_once).0;
        Some(tape.monic(&rest).0)
    };
    let accept = |outputs: &[BigInt], _: &mut Primes| {
        let factor = Univariate::new(primitive(outputs));
        defined
            .over(&factor)
            .map(|_| factor)
            .ok_or(Fault::WrongFactor)
    };
    let coordinates = Quantity::new(
        (0..solutions.numerators.len())
            .map(Polynomial::variable)
            .collect::<Vec<_>>(),
    );
    reduced(
        solutions,
        guess(&defined, &compute, accept, primes)?,
        &coordinates,
        primes,
    )
}

/// The sums of the powers of f over the roots of m, given the matrix of multiplication by f.
/// Each is the top coefficient of fⁱ·m′ modulo m.
fn power_sums(tape: &mut Tape, matrix: &[Row], m: &[Value]) -> Vec<Value> {
    let slope = tape.derivative(m);
    tape.iterate(matrix, &slope, 2 * matrix.len())
        .iter()
        .map(|power| power[matrix.len() - 1])
        .collect()
}

/// A squarefree polynomial whose roots are the ratios of a quantity's two values, wherever the
/// second is not 0.
pub fn annihilator(
    solutions: &Parametrisation,
    ratio: &Quantity,
    primes: &mut Primes,
) -> Result<Univariate, Fault> {
    let defined = support(solutions, &ratio.select(1), primes)?;
    let Parametrisation {
        eliminant: m,
        numerators,
        ..
    } = reduced(solutions, defined, ratio, primes)?;
    debug_assert_eq!(numerators.len(), 2, "a ratio has two values");
    let (n, d) = (&numerators[0], &numerators[1]);
    let compute = |tape: &mut Tape, m: &[Value]| horner_steps(tape, m, n, d);
    let accept = |outputs: &[BigInt], primes: &mut Primes| {
        let phi = checked_horner_steps(outputs, &m, n, d).ok_or(Fault::WrongValues)?;
        verify::is_squarefree(&phi, primes)
            .then_some(phi)
            .ok_or(Fault::RepeatedRoot)
    };
    guess(&m, &compute, accept, primes)
}

/// The steps of Horner's rule for φ(f), where φ is the minimal polynomial of f = n/d modulo m: each
/// coefficient of φ from the top, followed by those of a polynomial uⱼ.
///
/// With h₀ = 1 and hⱼ = f·hⱼ₋₁ + φᵣ₋ⱼ, the last h is 0. Written as hⱼ = uⱼ/m′ the steps have small
/// coefficients, which the powers of f do not.
fn horner_steps(
    tape: &mut Tape,
    m: &[Value],
    n: &Univariate,
    d: &Univariate,
) -> Option<Vec<Value>> {
    let degree = m.len() - 1;
    let (n, d) = (tape.polynomial(n), tape.polynomial(d));
    let inverse = tape.inverse_modulo(&d, m)?;
    let f = tape.multiply_modulo(&n, &inverse, m);
    let mut rows: Vec<Row> = tape.multiplication_matrix(&f, m);
    let (slope, sums) = (tape.derivative(m), power_sums(tape, &rows, m));
    let coefficients: Vec<Value> = tape.recurrence(&sums).into_iter().rev().collect();

    // The coefficients queue behind u in the state, and each step takes the first of them.
    rows.iter_mut()
        .zip(&slope)
        .for_each(|(row, &entry)| row.push((degree, entry)));
    rows.extend((1..coefficients.len()).map(|place| vec![(degree + place, Value::ONE)]));
    rows.push(Row::new());
    let start = [vec![Value::ZERO; degree], coefficients.clone()].concat();
    let states = tape.iterate(&rows, &start, coefficients.len() + 1);
    Some(
        coefficients
            .iter()
            .zip(&states[1..])
            .flat_map(|(&c, state)| [&[c], &state[..degree]].concat())
            .collect(),
    )
}

/// φ, if each of the [`horner_steps`] holds over the integers and the last gives 0.
fn checked_horner_steps(
    outputs: &[BigInt],
    m: &Univariate,
    n: &Univariate,
    d: &Univariate,
) -> Option<Univariate> {
    let step = |outputs: &[BigInt]| (outputs[0].clone(), Univariate::new(outputs[1..].to_vec()));
    let steps: Vec<(BigInt, Univariate)> = outputs.chunks(m.degree() + 1).map(step).collect();

    // The outputs were computed for the monic m, whose derivative is m′ over the leading
    // coefficient.
    let (lead, slope) = (m.coefficients().last()?, m.derivative());
    let differences = |x: i32| {
        let (n, d) = (n.at_integer(x), d.at_integer(x));
        let (d_slope, n, d) = (&d * slope.at_integer(x), n * lead, d * lead);
        let mut before = BigInt::zero();
        let difference = |(coefficient, u): &(BigInt, Univariate)| {
            let after = u.at_integer(x);
            let difference = &n * &before + coefficient * &d_slope - &d * &after;
            before = after;
            difference
        };
        steps.iter().map(difference).collect()
    };
    let holds = verify::divides(
        m,
        n.degree().max(d.degree()) + m.degree(),
        &differences,
        &mut |_| (),
    );
    let phi = Univariate::new(steps.iter().rev().map(|step| step.0.clone()).collect());
    (holds && steps.last()?.1 == Univariate::default() && phi.degree() > 0).then_some(phi)
}
