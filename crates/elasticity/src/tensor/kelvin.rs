//! A tensor as a symmetric map of strains, in floating point: its eigenvalues, and functions of it.

use std::array::from_fn;
use std::f64::consts::SQRT_2;

use algebra::dot;
use nalgebra::DMatrix;

use super::voigt::{self, upper_triangle};
use super::{Voigt, map, matrix};

/// From a plain component to Kelvin's, for each Voigt index.
pub const KELVIN: [f64; 6] = [1.0, 1.0, 1.0, SQRT_2, SQRT_2, SQRT_2];

/// The 21 components of a tensor, scaled so that the tensors' inner product is the plain one.
pub type Components = [f64; 21];

/// The eigenvalues from the least, each with its unit strain in Kelvin's components.
pub type Spectrum = [(f64, [f64; 6]); 6];

fn component_scale(i: usize, j: usize) -> f64 {
    KELVIN[i] * KELVIN[j] * if i == j { 1.0 } else { SQRT_2 }
}

pub fn components(tensor: &Voigt<f64>) -> Components {
    let mut components = Components::default();
    for (component, (i, j)) in components.iter_mut().zip(upper_triangle()) {
        *component = tensor[i][j] * component_scale(i, j);
    }
    components
}

pub fn of_components(components: &Components) -> Voigt<f64> {
    voigt::symmetric(|i, j| components[voigt::place(i, j)] / component_scale(i, j))
}

fn kelvin_matrix(tensor: &Voigt<f64>) -> Voigt<f64> {
    matrix(|i, j| tensor[i][j] * KELVIN[i] * KELVIN[j])
}

pub fn spectrum(tensor: &Voigt<f64>) -> Spectrum {
    eigenpairs(&kelvin_matrix(tensor))
}

/// The tensor's matrix in the basis of another's eigenstrains.
pub fn in_basis(basis: &Spectrum, tensor: &Voigt<f64>) -> Voigt<f64> {
    let entries = kelvin_matrix(tensor);
    let images = basis.map(|(_, strain)| entries.map(|row| dot(&row, &strain)));
    matrix(|a, b| dot(&basis[a].1, &images[b]))
}

/// The tensor that has this matrix in that basis.
pub fn from_basis(basis: &Spectrum, entries: &Voigt<f64>) -> Voigt<f64> {
    let rows: Voigt<f64> = matrix(|i, a| basis[a].1[i] / KELVIN[i]);
    let images = rows.map(|own| entries.map(|row| dot(&row, &own)));
    voigt::symmetric(|i, j| dot(&rows[i], &images[j]))
}

/// The tensor with the same eigenstrains, and with f of each eigenvalue.
pub fn function(tensor: &Voigt<f64>, f: fn(f64) -> f64) -> Voigt<f64> {
    let basis = spectrum(tensor);
    from_basis(
        &basis,
        &matrix(|a, b| if a == b { f(basis[a].0) } else { 0.0 }),
    )
}

/// The least and the greatest of (ε:`fit`:ε)/(ε:`input`:ε) over all strains. `None` unless floats
/// show the input to be positive definite, with some digits to spare.
pub fn energy_ratios(input: &Voigt<f64>, fit: &Voigt<f64>) -> Option<[f64; 2]> {
    let basis = spectrum(input);
    (basis[0].0 > 1e-12 * basis[5].0.abs()).then_some(())?;
    let (entries, roots) = (
        in_basis(&basis, fit),
        basis.map(|(modulus, _)| modulus.sqrt()),
    );
    let ratios = eigenpairs::<6>(&matrix(|a, b| entries[a][b] / roots[a] / roots[b]));
    Some([ratios[0].0, ratios[5].0])
}

pub fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |size, x| x.abs().max(size))
}

/// The eigenvalues of a symmetric matrix from the least, each with its unit vector.
pub fn eigenpairs<const N: usize>(a: &[[f64; N]; N]) -> [(f64, [f64; N]); N] {
    const MAX_SWEEPS: usize = 1000;
    let size = largest(a.as_flattened()).max(f64::MIN_POSITIVE);
    let scaled = map(a, |entry| entry / size);
    let found =
        DMatrix::from_fn(N, N, |i, j| scaled[i][j]).try_symmetric_eigen(f64::EPSILON, MAX_SWEEPS);
    let Some(found) = found else {
        return [(f64::NAN, [f64::NAN; N]); N];
    };
    let mut pairs: [(f64, [f64; N]); N] = from_fn(|k| {
        let vector = from_fn(|i| found.eigenvectors[(i, k)]);
        (found.eigenvalues[k] * size, vector)
    });
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    pairs
}
