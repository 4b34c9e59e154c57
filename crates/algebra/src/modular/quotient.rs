//! From a Gröbner basis to a rational univariate representation, modulo a prime.
//!
//! Let t be the last variable and λ a generic linear functional on the quotient algebra. The
//! sequence λ(tⁱ) has the minimal polynomial of t as its recurrence. At each of its roots a
//! variable x equals the ratio of the numerators of Σ λ(x·tⁱ)/tⁱ⁺¹ and Σ λ(tⁱ)/tⁱ⁺¹, multiple
//! solutions included, if t is generic enough (Bostan, Salvy and Schost, 2003).

use rustc_hash::FxHashMap;

use super::groebner::{Basis, Terms};
use super::series::padded;
use super::tape::{Row, Tape, Value};
use crate::Fault;
use crate::numbers::field::{Numbers, PRIME_BITS};
use crate::polynomials::monomial::Monomial;

/// The counts that tell whether the last variable separates the solutions as a generic one would.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// Complex solutions, counted with multiplicity.
    pub dimension: usize,
    /// The degree of the last variable's minimal polynomial.
    pub minimal_degree: usize,
    /// Distinct values of the last variable.
    pub distinct: usize,
}

/// The shape, and the coefficients of the monic squarefree eliminant m followed by those of x·m′
/// modulo m for each variable x but the last: `distinct` + 1 values, then `distinct` for each.
pub fn parametrise(
    tape: &mut Tape,
    basis: &Basis,
    standard: &[Monomial],
    variables: usize,
) -> Result<(Shape, Vec<Value>), Fault> {
    let dimension = standard.len();
    let t = Monomial::power(variables - 1, 1);
    let others = (0..variables - 1).map(|variable| Monomial::power(variable, 1));
    let wanted: Vec<Monomial> = standard
        .iter()
        .map(|monomial| monomial.times(t))
        .chain(others)
        .collect();
    let position: FxHashMap<Monomial, usize> = standard.iter().copied().zip(0..).collect();
    let locate = |terms: Terms| {
        terms
            .into_iter()
            .map(|(monomial, value)| (position[&monomial], value))
            .collect()
    };
    let forms: Vec<Row> = basis
        .normal_forms(tape, &wanted)?
        .into_iter()
        .map(locate)
        .collect();
    let (multiplication, coordinates) = forms.split_at(dimension);

    // State i holds λ(tⁱ·b) for each standard monomial b, of which 1 is the first.
    let mut numbers = Numbers(tape.field.0.into());
    let functional: Vec<Value> = standard
        .iter()
        .map(|_| tape.integer(&numbers.draw(1 << PRIME_BITS).into()))
        .collect();
    let states = tape.iterate(multiplication, &functional, 2 * dimension);
    let powers: Vec<Value> = states.iter().map(|state| state[0]).collect();
    let mut sequence_of = |form: &Row| {
        let apply = |state: &Vec<Value>| tape.dot(form.iter().map(|&(b, value)| (state[b], value)));
        states[..dimension].iter().map(apply).collect()
    };
    let sequences: Vec<Vec<Value>> = coordinates.iter().map(&mut sequence_of).collect();

    let minimal = tape.recurrence(&powers);
    let slope = tape.derivative(&minimal);
    let repeated = tape.gcd(&slope, &minimal).0;
    let eliminant = if repeated.len() == 1 {
        minimal.clone()
    } else {
        let quotient = tape.divide(&minimal, &repeated).0;
        tape.monic(&quotient).0
    };
    let shape = Shape {
        dimension,
        minimal_degree: minimal.len() - 1,
        distinct: eliminant.len() - 1,
    };

    let denominator = tape.numerator(&powers, &minimal);
    let inverse = tape.gcd(&denominator, &eliminant).1;
    let derivative = tape.derivative(&eliminant);
    let scale = tape.multiply_modulo(&inverse, &derivative, &eliminant);
    let mut outputs = eliminant.clone();
    for sequence in &sequences {
        let numerator = tape.numerator(sequence, &minimal);
        outputs.extend(padded(
            tape.multiply_modulo(&numerator, &scale, &eliminant),
            shape.distinct,
        ));
    }
    Ok((shape, outputs))
}
