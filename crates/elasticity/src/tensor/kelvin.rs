//! A tensor as a symmetric map of strains, in floating point: its eigenvalues, and functions of it.

use std::array::from_fn;
use std::f64::consts::SQRT_2;
use std::sync::LazyLock;

use algebra::dot;
use nalgebra::DMatrix;

use super::voigt::{self, UPPER_TRIANGLE};
use super::{Voigt, map, matrix};

/// From a plain component to Kelvin's, for each Voigt index.
pub const KELVIN: [f64; 6] = [1.0, 1.0, 1.0, SQRT_2, SQRT_2, SQRT_2];

/// The 21 components of a tensor, scaled so that the tensors' inner product is the plain one.
pub type Components = [f64; 21];

/// The eigenvalues from the least, each with its unit strain in Kelvin's components.
pub type Spectrum = [(f64, [f64; 6]); 6];

/// From an entry of the upper triangle to its component.
const SCALES: Components = {
    let (mut scales, mut n) = ([0.0; 21], 0);
    while n < 21 {
        let (i, j) = UPPER_TRIANGLE[n];
        scales[n] = KELVIN[i] * KELVIN[j] * if i == j { 1.0 } else { SQRT_2 };
        n += 1;
    }
    scales
};

/// The derivative of a tensor as it turns about each coordinate axis.
pub static SPINS: LazyLock<[LinearMap; 3]> =
    LazyLock::new(|| from_fn(|axis| LinearMap::of(|tensor| voigt::spin(axis, tensor))));

#[inline]
pub fn components(tensor: &Voigt<f64>) -> Components {
    from_fn(|n| tensor[UPPER_TRIANGLE[n].0][UPPER_TRIANGLE[n].1] * SCALES[n])
}

pub fn of_components(components: &Components) -> Voigt<f64> {
    voigt::symmetric(|i, j| components[voigt::place(i, j)] / SCALES[voigt::place(i, j)])
}

/// The tensors' inner product. Four running sums keep each addition from waiting for the last.
#[inline]
pub fn inner(a: &Components, b: &Components) -> f64 {
    let mut sums = [a[20] * b[20], 0.0, 0.0, 0.0];
    for n in 0..20 {
        sums[n % 4] += a[n] * b[n];
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

#[inline]
pub fn add_multiple(total: &mut Components, factor: f64, v: &Components) {
    for n in 0..21 {
        total[n] += factor * v[n];
    }
}

/// Of tensors, by the rows, columns and values of its entries that are not 0.
pub struct LinearMap(Vec<(u8, u8, f64)>);

impl LinearMap {
    pub fn of(map: impl Fn(&Voigt<f64>) -> Voigt<f64>) -> Self {
        let column = |column: u8| {
            let unit = from_fn(|n| f64::from(n == usize::from(column)));
            let image = (0..).zip(components(&map(&of_components(&unit))));
            image
                .filter(|entry| entry.1.abs() > 1e-12)
                .map(move |(row, value)| (row, column, value))
        };
        Self((0..21).flat_map(column).collect())
    }

    pub fn at(&self, tensor: &Components) -> Components {
        let mut image = Components::default();
        for &(row, column, value) in &self.0 {
            image[usize::from(row)] += value * tensor[usize::from(column)];
        }
        image
    }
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
