//! A proof that an integer polynomial m divides others, F, from their residues modulo enough
//! primes.
//!
//! Modulo each prime, q = F/m is found from its values at roots of unity, and must have the degree
//! of a true quotient. The first primes, whose product is A, define an integer polynomial q̄ with
//! these residues and |q̄| ≤ A·(their number). The others, whose product is B, check that q̄ has
//! their residues too. Then A·B divides F − m·q̄, and there are so many that A·B exceeds a bound on
//! its coefficients. So it is 0. No prime can be unlucky in a way that proves too much.

use num_bigint::BigInt;

use crate::modular::circuit::Circuit;
use crate::modular::fourier::Fourier;
use crate::modular::lanes::integers::{Digits, Reducer};
use crate::modular::lanes::{LANES, Lanes, Moduli};
use crate::numbers::field::{Field, MAX_TERMS, Numbers, with_roots_of_unity};
use crate::numbers::ring::primitive;
use crate::polynomials::forms::{Arithmetic, Quantity};
use crate::polynomials::univariate::Univariate;
use crate::{Observer, Progress};

/// A quotient is expected to have at most so many bits more than F has beyond m.
const ROOM: u64 = 48;

/// A value is an n such that the sizes of a polynomial's coefficients add up to less than 2ⁿ.
struct Heights;

fn bits_of(count: usize) -> u64 {
    count.next_power_of_two().ilog2().into()
}

fn height_of(polynomial: &Univariate) -> u64 {
    polynomial.height() + bits_of(polynomial.degree() + 1)
}

impl Arithmetic for Heights {
    type Value = u64;

    fn product(&mut self, a: &u64, b: &u64) -> u64 {
        a + b
    }

    fn combination(&mut self, terms: &[(BigInt, usize)], values: &[u64]) -> u64 {
        terms
            .iter()
            .map(|(c, index)| c.bits() + values[*index])
            .max()
            .unwrap_or(0)
            + bits_of(terms.len())
    }
}

/// Sixteen primes, and the coefficients of all the quotients modulo them.
struct Batch {
    fields: [Field; LANES],
    moduli: Moduli,
    quotients: Vec<Lanes>,
}

impl Batch {
    /// The product of the primes is at least 2 to this power.
    fn bits(&self) -> u64 {
        let product = |four: &[Field]| four.iter().map(|p| u128::from(p.0)).product::<u128>();
        self.fields
            .chunks(4)
            .map(|four| u64::from(product(four).ilog2()))
            .sum()
    }
}

enum Failure {
    /// A prime divides a value of m.
    Unlucky,
    /// Modulo a prime, m does not divide.
    Remainder,
    /// A quotient is longer than expected, or the primes have run out.
    Inconclusive,
}

/// The F/m, as a circuit in some polynomials.
struct Division {
    /// The circuit's inputs. The last is m, whose reciprocal it takes.
    polynomials: Vec<Vec<Digits>>,
    circuit: Circuit,
    outputs: Vec<u32>,
    quotient_length: usize,
    length: usize,
    /// For the polynomials, and for a whole table of values.
    transforms: [Fourier; 2],
}

fn powers(base: &Lanes, count: usize, moduli: &Moduli) -> Vec<Lanes> {
    std::iter::successors(Some(moduli.one), |power| Some(moduli.mul(power, base)))
        .take(count)
        .collect()
}

/// Each value becomes `factor` over itself, at the cost of one inversion (Montgomery's trick).
fn invert_all(values: &mut [Lanes], factor: &Lanes, moduli: &Moduli) -> Result<(), Failure> {
    let mut products = vec![moduli.one; values.len() + 1];
    (0..values.len()).for_each(|i| products[i + 1] = moduli.mul(&products[i], &values[i]));
    if products[values.len()].0.contains(&0) {
        return Err(Failure::Unlucky);
    }
    let mut rest = moduli.mul(&moduli.inverse(&products[values.len()]), factor);
    for i in (0..values.len()).rev() {
        (values[i], rest) = (
            moduli.mul(&rest, &products[i]),
            moduli.mul(&rest, &values[i]),
        );
    }
    Ok(())
}

impl Division {
    fn new(m: &Univariate, quantity: &Quantity, point: &[&Univariate], unit: &Univariate) -> Self {
        let degrees = point.iter().map(|polynomial| polynomial.degree());
        let longest = degrees.fold(unit.degree(), usize::max);
        let degree = (quantity.degree() * longest).max(m.degree()).max(1);
        let length = (degree + 1).next_power_of_two();

        // An unknown that is 1 at every solution has the unit's polynomial, which is transformed
        // only once.
        let (mut inputs, mut variables) = (vec![unit], Vec::new());
        for &polynomial in point {
            let known = inputs.iter().position(|&input| input == polynomial);
            variables.push(known.unwrap_or(inputs.len()) as u32);
            if known.is_none() {
                inputs.push(polynomial);
            }
        }
        let reciprocal = inputs.len() as u32;
        inputs.push(m);

        let mut circuit = Circuit::with_inputs(inputs.len());
        let (dividends, _) = quantity.at(&mut circuit, &variables, &0);
        let outputs = dividends
            .iter()
            .map(|dividend| circuit.product(dividend, &reciprocal))
            .collect();
        let digits = |input: &Univariate| input.coefficients().iter().map(Digits::from).collect();
        let terms = [longest.max(m.degree()) + 1, length];
        Self {
            polynomials: inputs.into_iter().map(digits).collect(),
            circuit,
            outputs,
            quotient_length: degree + 1 - m.degree(),
            length,
            transforms: terms.map(|terms| Fourier::new(length, terms)),
        }
    }

    /// `tables` is room for the values of each polynomial, and then for those of each quotient.
    fn modulo(&self, fields: [Field; LANES], tables: &mut [Lanes]) -> Result<Batch, Failure> {
        let (moduli, length, inputs) = (Moduli::new(fields), self.length, self.polynomials.len());
        let mut reducer = Reducer::new(&moduli);
        let mut workspace = self.transforms[0].registers(&moduli, &fields);
        // The roots of unity are scaled at random, since m may have some of them as its own roots.
        let scale = Lanes(
            fields.map(|field| Numbers(field.0.into()).draw(field.0 - 1).unsigned_abs() as u32),
        );
        let longest = self.polynomials.iter().map(Vec::len).max().unwrap_or(0);
        let scales = powers(&scale, longest, &moduli);
        let unscales = powers(&moduli.inverse(&scale), self.quotient_length, &moduli);
        for (polynomial, table) in self.polynomials.iter().zip(tables.chunks_mut(length)) {
            let coefficients: Vec<Lanes> = polynomial
                .iter()
                .zip(&scales)
                .map(|(digits, scale)| moduli.mul(&reducer.residues(digits), scale))
                .collect();
            table.copy_from_slice(self.transforms[0].values(
                &coefficients,
                &moduli,
                &mut workspace,
            ));
        }
        let (arguments, results) = tables.split_at_mut(inputs * length);
        let divisors = &mut arguments[(inputs - 1) * length..];
        invert_all(
            divisors,
            &moduli.inverse(&moduli.enter(&Lanes([length as u32; LANES]))),
            &moduli,
        )?;

        // In the reverse order of the roots of unity, the transform is its own inverse, but for the
        // factor above.
        let mut registers = self.circuit.registers(&mut reducer);
        for point in 0..length {
            (0..inputs).for_each(|input| registers[input] = arguments[input * length + point]);
            self.circuit.run(&moduli, &mut registers);
            for (index, &output) in self.outputs.iter().enumerate() {
                results[index * length + (length - point) % length] = registers[output as usize];
            }
        }
        let mut quotients = Vec::with_capacity(self.outputs.len() * self.quotient_length);
        for table in results.chunks(length) {
            let (own, excess) = self.transforms[1]
                .values(table, &moduli, &mut workspace)
                .split_at(self.quotient_length);
            if excess
                .iter()
                .any(|coefficient| *coefficient != Lanes::default())
            {
                return Err(Failure::Remainder);
            }
            quotients.extend(
                own.iter()
                    .zip(&unscales)
                    .map(|(coefficient, unscale)| moduli.mul(coefficient, unscale)),
            );
        }
        Ok(Batch {
            fields,
            moduli,
            quotients,
        })
    }
}

/// The integers q̄ = Σ cᵢ·A/pᵢ − k·A, with 0 ≤ cᵢ < pᵢ and k at most the number of the primes pᵢ.
struct Lifted {
    primes: Vec<u32>,
    /// For each integer, the cᵢ and then k.
    factors: Vec<u32>,
}

/// Each A/pᵢ, and then −A.
fn cofactors(primes: &[u32], moduli: &Moduli) -> Vec<Lanes> {
    let entered: Vec<Lanes> = primes
        .iter()
        .map(|&p| moduli.enter(&Lanes([p; LANES])))
        .collect();
    let mut cofactors = vec![moduli.one; primes.len() + 1];
    (0..primes.len()).for_each(|i| cofactors[i + 1] = moduli.mul(&cofactors[i], &entered[i]));
    cofactors[primes.len()] = moduli.neg(&cofactors[primes.len()]);
    let mut later = moduli.one;
    for i in (0..primes.len()).rev() {
        (cofactors[i], later) = (
            moduli.mul(&cofactors[i], &later),
            moduli.mul(&later, &entered[i]),
        );
    }
    cofactors
}

impl Lifted {
    fn new(batches: &[Batch]) -> Self {
        let primes: Vec<u32> = batches
            .iter()
            .flat_map(|batch| batch.fields)
            .map(|field| field.0)
            .collect();
        let (width, count) = (primes.len() + 1, batches[0].quotients.len());
        let mut factors = vec![0; width * count];
        for (number, batch) in batches.iter().enumerate() {
            let (moduli, quotients) = (&batch.moduli, &batch.quotients);
            let cofactors = cofactors(&primes, moduli);
            let own = Lanes(std::array::from_fn(|lane| {
                cofactors[number * LANES + lane].0[lane]
            }));
            let weights = moduli.leave(&moduli.inverse(&own));
            for index in 0..count {
                factors[index * width + number * LANES..][..LANES]
                    .copy_from_slice(&moduli.mul(&quotients[index], &weights).0);
            }
        }
        // Σ cᵢ/pᵢ, rounded, is the k that makes q̄ small. A wrong one could only fail the check.
        let reciprocals: Vec<f64> = primes.iter().map(|&p| 1.0 / f64::from(p)).collect();
        for row in factors.chunks_mut(width) {
            let mut total = 0.5;
            for i in 0..primes.len() {
                total += f64::from(row[i]) * reciprocals[i];
            }
            row[primes.len()] = (total as u32).min(primes.len() as u32);
        }
        Self { primes, factors }
    }

    fn has_the_residues_of(&self, batch: &Batch) -> bool {
        let (moduli, quotients) = (&batch.moduli, &batch.quotients);
        let cofactors: Vec<Lanes> = cofactors(&self.primes, moduli)
            .iter()
            .map(|value| moduli.enter(value))
            .collect();
        let residues = |row: &[u32]| {
            let parts = row
                .chunks(MAX_TERMS)
                .zip(cofactors.chunks(MAX_TERMS))
                .map(|(c, values)| moduli.combination(c, values));
            parts.reduce(|total, part| moduli.dot(&[[0, 2], [1, 2]], &[total, part, moduli.one]))
        };
        self.factors
            .chunks(cofactors.len())
            .zip(quotients)
            .all(|(row, expected)| residues(row) == Some(*expected))
    }
}

/// Whether m divides the values of a quantity at some polynomials, of which the last is its unit.
/// `None` if a quotient is longer than expected, or the primes run out.
pub fn divides(
    m: &Univariate,
    quantity: &Quantity,
    polynomials: &[&Univariate],
    observer: Observer<'_>,
) -> Option<bool> {
    // By Gauss's lemma the quotients by the primitive part of m are integers.
    let m = Univariate::new(primitive(m.coefficients()));
    let (unit, point) = polynomials.split_last()?;
    let heights: Vec<u64> = point.iter().copied().map(height_of).collect();
    let (dividend_heights, _) = quantity.at(&mut Heights, &heights, &height_of(unit));
    let height = dividend_heights.into_iter().max()?;

    match prove(
        &Division::new(&m, quantity, point, unit),
        &m,
        height,
        observer,
    ) {
        Ok(()) => Some(true),
        Err(Failure::Remainder) => Some(false),
        Err(Failure::Unlucky | Failure::Inconclusive) => None,
    }
}

/// The argument at the top of this file. Every |F| is less than 2^`height`.
fn prove(
    division: &Division,
    m: &Univariate,
    height: u64,
    observer: Observer<'_>,
) -> Result<(), Failure> {
    let count = division.polynomials.len() + division.outputs.len();
    let mut tables = vec![Lanes::default(); count * division.length];
    let mut primes = with_roots_of_unity(division.length as u32);
    let mut next_batch = |bits: u64| loop {
        observer(Progress::Verify {
            done: bits.min(height) as usize,
            total: height as usize,
        });
        let fields: Vec<Field> = primes.by_ref().take(LANES).collect();
        let fields = fields.try_into().map_err(|_| Failure::Inconclusive)?;
        match division.modulo(fields, &mut tables) {
            Err(Failure::Unlucky) => {}
            outcome => return outcome,
        }
    };

    let (mut first, mut bits) = (Vec::new(), 0);
    while bits < height.saturating_sub(m.height()) + ROOM {
        let batch = next_batch(bits)?;
        bits += batch.bits();
        first.push(batch);
    }
    let lifted = Lifted::new(&first);

    // |F| < 2^height and |m·q̄| < 2^height_of(m)·A·(the number of primes), so each is below half
    // of A·B.
    let needed = height.max(bits + height_of(m) + bits_of(lifted.primes.len())) + 1;
    while bits < needed {
        let batch = next_batch(bits)?;
        bits += batch.bits();
        if !lifted.has_the_residues_of(&batch) {
            return Err(Failure::Inconclusive);
        }
    }
    Ok(())
}
