//! The class that a tensor has exactly, in whatever frame it comes.
//!
//! Start from 1, d′, v′ and H⋮H. Take sums, symmetrised products and images under a ↦ H:a, until
//! nothing is new. Each symmetry of the tensor fixes all of these matrices, and they make up a
//! Jordan algebra: the multiples of 1, the matrices with one axis of revolution, those diagonal in
//! one frame, those with one common eigenvector, or all. That H maps the algebra into itself makes
//! the components vanish that the corresponding symmetry forbids.

use algebra::{Ring, Span, over_common_denominator};
use num_bigint::BigInt;
use num_traits::Zero;

use super::axis;
use super::class::Class;
use super::orbit::triple_contraction;
use crate::tensor::rotation::{cofactors, determinant, times_transpose, trace};
use crate::tensor::{Matrix3, Part, matrix, voigt};

fn square(entries: &[BigInt]) -> Matrix3<BigInt> {
    matrix(|i, j| entries[3 * i + j].clone())
}

fn algebra(parts: &[Part]) -> Vec<Matrix3<BigInt>> {
    let harmonics = || {
        parts
            .iter()
            .map(|part| &part.decomposition.fourth_order.integers)
    };
    let mut pending: Vec<Matrix3<BigInt>> = harmonics().map(|h| triple_contraction(h, h)).collect();
    for deviator in parts
        .iter()
        .flat_map(|part| [&part.decomposition.dilatation, &part.decomposition.voigt])
    {
        pending.push(square(
            &over_common_denominator(deviator.iter().flatten()).0,
        ));
    }
    pending.push(matrix(|i, j| BigInt::from(u8::from(i == j))));

    let mut span = Span::default();
    while let Some(next) = pending.pop().filter(|_| span.basis().len() < 6) {
        if span.insert(next.as_flattened()) {
            pending.splice(..0, harmonics().map(|h| voigt::apply(h, &next)));
            let products = span
                .basis()
                .iter()
                .map(|earlier| times_transpose(&square(earlier), &next));
            pending.splice(
                ..0,
                products.map(|product| matrix(|i, j| &product[i][j] + &product[j][i])),
            );
        }
    }
    span.basis().iter().map(|entries| square(entries)).collect()
}

/// The axis of a matrix that has one axis of revolution and is no multiple of 1.
fn axis_of(a: &Matrix3<BigInt>) -> Option<[BigInt; 3]> {
    // A deviator x·(3n⊗n − 1) has the invariants p = −3x² and det = 2x³, so 2p·(deviator + x) is a
    // multiple of n⊗n.
    let deviator = matrix(|i, j| a[i][j].times(3) - trace(a).times(i64::from(i == j)));
    let (p, determinant) = (trace(&cofactors(&deviator)), determinant(&deviator));
    let projector: Matrix3<BigInt> =
        matrix(|i, j| deviator[i][j].times(2) * &p - determinant.times(3 * i64::from(i == j)));
    projector
        .into_iter()
        .find(|row| row.iter().any(|x| !x.is_zero()))
}

/// The highest of the classes that the tensors have with one set of axes, if they have any.
/// A pair is given only a class that is fitted to pairs, and then only if no other would be higher.
pub fn own_class(parts: &[Part]) -> Option<Class> {
    let algebra = algebra(parts);
    match algebra.len() {
        1 => {
            // Each tensor is cubic or isotropic. Two cubic ones share their axes if their harmonic
            // parts are proportional.
            let mut harmonics = Span::default();
            for part in parts {
                harmonics.insert(part.decomposition.fourth_order.integers.as_flattened());
            }
            [Class::Isotropic, Class::Cubic]
                .get(harmonics.basis().len())
                .copied()
        }
        2 => {
            let n = algebra.iter().find_map(axis_of)?;
            let lacks = |orders: &[i64]| {
                parts
                    .iter()
                    .all(|part| axis::lacks(orders, &part.decomposition.anisotropic.integers, &n))
            };
            let classes = [
                (Class::Hexagonal, &[1, 2, 3, 4][..]),
                (Class::Tetragonal, &[1, 2, 3]),
                (Class::Trigonal, &[1, 2, 4]),
            ];
            let class = classes.into_iter().find(|(_, absent)| lacks(absent))?.0;
            (parts.len() == 1 || class.fits_pairs()).then_some(class)
        }
        3 => Some(Class::Orthotropic),
        4 => Some(Class::Monoclinic),
        _ => None,
    }
}
