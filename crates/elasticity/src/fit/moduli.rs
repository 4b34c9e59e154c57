//! What engineers take from a stiffness: its compliance, engineering constants, and averages over
//! all orientations.
//!
//! Each function gives `None` if the precision is not enough.

use std::cmp::Ordering;

use algebra::{Enclosure, Ring, dot, sum};

use super::rounding::Rounding;
use super::solution::{Averages, EngineeringConstants};
use crate::tensor::{Voigt, matrix, try_array};

/// A pivot that is written 0 counts as 0.
pub fn is_positive_definite<const N: usize>(
    matrix: &[[Enclosure; N]; N],
    rounding: Rounding,
) -> Option<bool> {
    let mut a = matrix.clone();
    for k in 0..N {
        if rounding.figure(&a[k][k])?.is_zero() || a[k][k].sign()? == Ordering::Less {
            return Some(false);
        }
        for i in k + 1..N {
            let factor = a[k][i].over(&a[k][k])?;
            (i..N).for_each(|j| a[i][j] = a[i][j].clone() - &(factor.clone() * &a[k][j]));
        }
    }
    Some(true)
}

/// The tensor's quadratic form on a basis of the deviators.
pub fn on_deviators(tensor: &Voigt<Enclosure>) -> [[Enclosure; 5]; 5] {
    let basis = [
        [1, -1, 0, 0, 0, 0],
        [0, 1, -1, 0, 0, 0],
        [0, 0, 0, 1, 0, 0],
        [0, 0, 0, 0, 1, 0],
        [0, 0, 0, 0, 0, 1],
    ];
    let basis = basis.map(|deviator| deviator.map(Enclosure::int));
    matrix(|i, j| dot(&basis[i], &tensor.each_ref().map(|row| dot(row, &basis[j]))))
}

/// The compliance of a positive definite stiffness, by Gauss–Jordan elimination in place.
pub fn inverse(stiffness: &Voigt<Enclosure>) -> Option<Voigt<Enclosure>> {
    let mut a = stiffness.clone();
    for k in 0..6 {
        let scale = Enclosure::int(1).over(&std::mem::replace(&mut a[k][k], Enclosure::int(1)))?;
        a[k] = a[k].clone().map(|entry| entry * &scale);
        for i in (0..6).filter(|&i| i != k) {
            let factor = std::mem::replace(&mut a[i][k], Enclosure::int(0));
            a[i] = std::array::from_fn(|j| a[i][j].clone() - &(factor.clone() * &a[k][j]));
        }
    }
    Some(a)
}

pub fn engineering_constants(
    s: &Voigt<Enclosure>,
    rounding: Rounding,
) -> Option<EngineeringConstants> {
    let reciprocal = |i: usize| rounding.figure(&Enclosure::int(1).over(&s[i][i])?);
    let poisson = |(i, j): (usize, usize)| rounding.figure(&-s[i][j].over(&s[i][i])?);
    Some(EngineeringConstants {
        young: try_array(reciprocal)?,
        poisson: try_array(|n| poisson([(0, 1), (0, 2), (1, 2)][n]))?,
        shear: try_array(|n| reciprocal(5 - n))?,
    })
}

pub fn averages(
    stiffness: &Voigt<Enclosure>,
    compliance: &Voigt<Enclosure>,
    rounding: Rounding,
) -> Option<Averages> {
    // Σ of the normal entries, of their couplings, and of the shears.
    let sums = |a: &Voigt<Enclosure>| {
        [
            [(0, 0), (1, 1), (2, 2)],
            [(0, 1), (0, 2), (1, 2)],
            [(3, 3), (4, 4), (5, 5)],
        ]
        .map(|places| sum(places.map(|(i, j)| a[i][j].clone())))
    };
    let ([c_normal, c_coupling, c_shear], [s_normal, s_coupling, s_shear]) =
        (sums(stiffness), sums(compliance));
    let number = |n: i64| Enclosure::int(n).with_bits(rounding.bits + 16);
    let bulk = [
        (c_coupling.times(2) + &c_normal).over(&number(9))?,
        number(1).over(&(s_coupling.times(2) + &s_normal))?,
    ];
    let shear = [
        (c_shear.times(3) + &c_normal - &c_coupling).over(&number(15))?,
        number(15).over(&((s_normal - &s_coupling).times(4) + &s_shear.times(3)))?,
    ];
    // Ranganathan and Ostoja-Starzewski (2008).
    let index = shear[0].times(5).over(&shear[1])? + &bulk[0].over(&bulk[1])? - &number(6);
    let with_mean = |[voigt, reuss]: [Enclosure; 2]| {
        rounding.row(&[voigt.clone(), reuss.clone(), (voigt + &reuss).shifted(-1)])
    };
    Some(Averages {
        bulk: with_mean(bulk)?,
        shear: with_mean(shear)?,
        universal_anisotropy: rounding.figure(&index)?,
    })
}
