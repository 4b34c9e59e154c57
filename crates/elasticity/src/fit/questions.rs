//! The polynomials about which exact questions are asked at the critical points.

use std::cell::OnceCell;

use algebra::{Enclosure, Fault, Polynomial, Quantity, RealPoints, Ring};
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::symmetry::Model;
use crate::tensor::rotation::{cofactors, determinant, trace};
use crate::tensor::voigt::{self, PAIRS};
use crate::tensor::{Matrix3, Voigt, matrix};

pub struct Questions<'a> {
    pub model: &'a Model,
    /// Each of these two is a numerator and a denominator.
    pub gain: Quantity,
    pub distance_squared: Quantity,
    /// Twice the Hessian of the gain's numerator over the rotations, in Voigt's order.
    hessian: Quantity,
    /// For each k, the sums of the Hessian's principal minors of the orders 1 to k + 1.
    pub minors: Vec<Quantity>,
    /// An axis about which every turn leaves the gain as it is.
    pub axis_of_revolution: Option<[BigInt; 3]>,
    projections: OnceCell<Vec<Voigt<Polynomial>>>,
}

impl<'a> Questions<'a> {
    pub fn new(model: &'a Model, anisotropy_squared: &BigRational) -> Self {
        let (space, divisor) = (model.space, model.space.norm().scaled(&model.denominator));
        let (whole, scale) = (anisotropy_squared.numer(), anisotropy_squared.denom());
        let gain = Quantity::new([model.gain.clone(), divisor]);
        let [above, below] = [0, 1].map(Polynomial::variable);
        let distance_squared = [
            below.scaled(whole) - &above.scaled(scale),
            below.scaled(scale),
        ];

        let slopes = [0, 1, 2].map(|axis| space.derivative(&model.gain, axis));
        let hessian = Quantity::new(
            PAIRS.map(|[i, j]| space.derivative(&slopes[i], j) + &space.derivative(&slopes[j], i)),
        );
        let entries: Matrix3<Polynomial> = matrix(|i, j| Polynomial::variable(voigt::index(i, j)));
        let minors = [
            trace(&entries),
            trace(&cofactors(&entries)),
            determinant(&entries),
        ];
        Self {
            model,
            distance_squared: gain.then(distance_squared),
            gain,
            minors: (1..=space.dimension())
                .map(|orders| hessian.then(&minors[..orders]))
                .collect(),
            hessian,
            axis_of_revolution: model.axis_of_revolution(),
            projections: OnceCell::new(),
        }
    }

    pub fn projections(&self) -> &[Voigt<Polynomial>] {
        self.projections.get_or_init(|| self.model.projections())
    }

    /// Minus the Hessian of the gain at a critical point. A turn that moves nothing is given the
    /// gain as its stiffness.
    pub fn stiffness(
        &self,
        points: &mut RealPoints,
        point: usize,
        bits: u64,
    ) -> Option<Matrix3<Enclosure>> {
        let (entries, gain) = (
            points.values(point, &self.hessian, bits),
            points.values(point, &self.gain, bits),
        );
        let unknowns = self
            .model
            .space
            .normalised(&points.coordinates(point, bits))?;
        let idle = self.model.space.idle_axis(&unknowns);
        let scale = Enclosure::int(1).over(&gain[1].times(2))?;
        Some(matrix(|i, j| {
            let held = idle.map_or_else(|| Enclosure::int(0), |n| gain[0].times(2) * &n[i] * &n[j]);
            (held - &entries[voigt::index(i, j)]) * &scale
        }))
    }

    /// Whether a turn about this axis moves the point.
    pub fn is_moved(
        &self,
        points: &mut RealPoints,
        point: usize,
        axis: &[BigInt; 3],
    ) -> Result<bool, Fault> {
        let space = self.model.space;
        let unknowns = (0..space.names().len()).map(Polynomial::variable);
        let velocity: Vec<Polynomial> = unknowns
            .map(|unknown| space.derivative_about(&unknown, axis))
            .collect();
        Ok(!points.vanishes(point, &Quantity::new(velocity))?)
    }
}
