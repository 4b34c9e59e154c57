//! The Euler–Lagrange equations of a model: no small turn of the frame changes the gain.

use std::array::from_fn;

use algebra::{Doubles, EPSILON, Monomial, Numbers, Polynomial, Ring, System, content, dot, sum};
use num_bigint::BigInt;

use super::axis::radius_squared;
use super::class::Class;
use super::model::Model;
use super::space::Space;
use super::{cubic, orbit};

/// For one tensor, the orthotropic equations vanish at eight points at infinity. The orbit's closure
/// is singular there, so each takes two of Bézout's solutions. `docs/proof.md` has the argument.
const AT_INFINITY: usize = 16;

/// The degree of the orbit's closure.
const ORBIT_DEGREE: usize = 14;

/// Coordinates in which the solutions are finite and can be told apart. The default is the
/// plainest.
#[derive(Clone, Debug, Default)]
pub struct Chart {
    /// An axis is scaled to have n₁ + t₀·n₂ + t₁·n₃ = 1, and a cubic pair has (α : β) = (1 + t₀·s
    /// : s).
    tilt: [i64; 2],
    /// The coefficients of a new last variable in the others.
    separator: Option<[i64; 10]>,
}

impl Chart {
    pub fn generic(numbers: &mut Numbers, limit: u32) -> Self {
        Self {
            tilt: from_fn(|_| numbers.draw(limit)),
            separator: Some(from_fn(|_| numbers.draw(limit))),
        }
    }
}

/// ε times a polynomial, added to the gain or to each cubic amplitude, modulo ε^`depth`.
#[derive(Clone, Debug)]
pub struct Deformation {
    directions: [Polynomial; 2],
    pub depth: u8,
}

impl Deformation {
    pub fn generic(space: Space, numbers: &mut Numbers) -> Self {
        let monomials = match space {
            Space::Cubes => Monomial::all_of_degree(1, 9),
            Space::Axes => Monomial::all_of_degree(8, 3),
        };
        let directions = from_fn(|_| {
            sum(monomials
                .iter()
                .map(|&m| Polynomial::from(m).times(numbers.draw(100))))
        });
        Self {
            directions,
            depth: 2,
        }
    }

    /// One with a twofold axis along e₁. On a circle of cubes about e₂ or e₃ its limits include the
    /// cubes that are square to the frame, which is where users look for them.
    pub fn aligned(space: Space) -> Option<Self> {
        let tensors = [[1, -2, 0, 0, 0, 0, 3, 5, 7], [2, 3, 0, 0, 0, 0, -4, 1, 6]];
        let directions = tensors
            .map(|g| cubic::amplitude(&crate::tensor::harmonic::expand(&g.map(BigInt::from))));
        (space == Space::Cubes).then_some(Self {
            directions,
            depth: 2,
        })
    }
}

impl Model {
    /// The cubic amplitudes that the critical points depend on, with their weights in the gain:
    /// one, or two that are not proportional.
    fn amplitudes(&self) -> Vec<(Polynomial, BigInt)> {
        let mut amplitudes = Vec::new();
        for term in &self.terms {
            let amplitude = cubic::amplitude(&term.tensor);
            let common = content(amplitude.terms().map(|term| term.1));
            amplitudes.push((amplitude.divided(&common), common.square() * &term.weight));
        }
        amplitudes.dedup_by(|a, b| a.0 == b.0 || -a.0.clone() == b.0);
        amplitudes
    }

    /// The names of the unknowns, before a chart adds its separator. A cubic pair has one for the
    /// point (α : β).
    pub fn unknowns(&self) -> Vec<&'static str> {
        let is_cubic_pair = self.class == Class::Cubic && self.amplitudes().len() == 2;
        let frame = self.space.names().iter().copied();
        frame.chain(is_cubic_pair.then_some("s")).collect()
    }

    /// The most isolated solutions that the equations can have. With so many, they have no others.
    ///
    /// On the orbit it is Bézout's number: three linear equations, three quadrics, or four
    /// equations that are linear both in U and in (α : β). A form of degree 8 has at most 7² +
    /// 7 + 1 critical directions.
    pub fn bezout_bound(&self) -> usize {
        match self.class {
            Class::Cubic if self.amplitudes().len() == 2 => 4 * ORBIT_DEGREE,
            Class::Isotropic | Class::Cubic => ORBIT_DEGREE,
            Class::Orthotropic if self.terms.len() == 1 => 8 * ORBIT_DEGREE - AT_INFINITY,
            Class::Orthotropic => 8 * ORBIT_DEGREE,
            _ => 57,
        }
    }

    /// The hexagonal gain of one tensor is H(n)² plus a multiple of (n·n)², so the eight solutions
    /// with H(n) = n·n = 0 are double.
    pub fn doubles(&self) -> Option<Doubles> {
        (self.class == Class::Hexagonal && self.terms.len() == 1).then(|| Doubles {
            count: 8,
            locus: radius_squared(1),
        })
    }

    /// How many solutions generic input has, counted with multiplicity, and how many distinct ones.
    pub fn generic_counts(&self) -> [usize; 2] {
        let doubles = self.doubles().map_or(0, |doubles| doubles.count);
        [self.bezout_bound(), self.bezout_bound() - doubles]
    }

    /// The equations that hold the data come first, then the constraints, and last the separator's.
    pub fn equations(&self, chart: &Chart, deformation: Option<&Deformation>) -> System {
        let unknowns: [Polynomial; 10] = from_fn(Polynomial::variable);
        let deformed = |polynomial: &Polynomial, index: usize| {
            let change =
                deformation.map(|moved| Polynomial::variable(EPSILON) * &moved.directions[index]);
            change.unwrap_or_default() + polynomial
        };
        let amplitudes = if self.class == Class::Cubic {
            self.amplitudes()
        } else {
            Vec::new()
        };
        let mut equations = match &amplitudes[..] {
            [(a, _)] => cubic::equations(&deformed(a, 0)),
            [(a, v), (b, w)] => {
                let point = [
                    unknowns[9].times(chart.tilt[0]) + &Polynomial::int(1),
                    unknowns[9].clone(),
                ];
                cubic::pair_equations(&[deformed(a, 0), deformed(b, 1)], [v, w], point)
            }
            _ => {
                let gain = deformed(&self.gain.clone().primitive(), 0);
                (0..3)
                    .map(|axis| self.space.derivative(&gain, axis))
                    .collect()
            }
        };
        match self.space {
            Space::Cubes => equations.extend(orbit::constraints()),
            Space::Axes => {
                let normal = [1, chart.tilt[0], chart.tilt[1]].map(Polynomial::int);
                // The three slopes s have n·s = 0. Where normal·n = 1, s is 0 as soon as it is
                // parallel to the normal.
                equations = (1..3)
                    .map(|k| equations[k].clone() - &(normal[k].clone() * &equations[0]))
                    .collect();
                equations.push(dot(&normal, &unknowns) - &Polynomial::int(1));
            }
        }

        let mut variables = self.unknowns().len();
        if let Some(separator) = chart.separator {
            equations.push(
                dot(&separator.map(Polynomial::int), &unknowns[..variables])
                    - &Polynomial::variable(variables),
            );
            variables += 1;
        }
        let equations = equations
            .into_iter()
            .filter(|equation| !equation.is_zero())
            .map(Polynomial::primitive)
            .collect();
        System {
            variables,
            equations,
            depth: deformation.map_or(1, |deformation| deformation.depth),
            bound: None,
        }
    }
}
