//! A sum of squares that vanishes at given points, in floating point.
//!
//! Where the greatest value and all its places are known, nothing is left to optimise: any X will
//! do that is positive semidefinite, meets the constraints ⟨Aₖ, X⟩ = bₖ, and has those places'
//! vectors as its kernel. This is Newton's method for the analytic centre of that set, on the dual
//! side, and it stops at the first X that is well inside. With X = F·Fᵀ, each step finds the least
//! D for which F·(1 − D)·Fᵀ meets the constraints.
#![expect(
    clippy::inline_always,
    reason = "each loop must be compiled again for AVX2"
)]

use super::semidefinite::SemidefiniteProgram;
use super::vectors::inner_product;

const MAX_STEPS: usize = 24;

/// X is well inside once 1 − D has no eigenvalue below this.
const MARGIN: f64 = 0.05;

/// Beside 1, a squared length below this shows a vector, or a constraint, to depend on the others.
const DEPENDENT: f64 = 1e-10;

/// The most by which the result may miss the constraints, in all.
const TOLERANCE: f64 = 2e-13;

/// `SIZE` is the most rows of X, and `COUNT` the most constraints. Being fixed, they let the loops
/// be vectors.
type Row<const SIZE: usize> = [f64; SIZE];
type Square<const SIZE: usize> = [Row<SIZE>; SIZE];
type Sides<const COUNT: usize> = [f64; COUNT];

#[inline(always)]
fn add_multiple<const N: usize>(total: &mut [f64; N], factor: f64, v: &[f64; N]) {
    for i in 0..N {
        total[i] += factor * v[i];
    }
}

/// Each row of the result is Σₖ `weight(row, k)`·`rows[k]`.
#[inline(always)]
fn combined<const SIZE: usize>(
    count: usize,
    weight: impl Fn(usize, usize) -> f64,
    rows: &[Row<SIZE>],
) -> Square<SIZE> {
    let mut product = [[0.0; SIZE]; SIZE];
    for i in 0..count {
        let mut total = [0.0; SIZE];
        for (k, row) in rows.iter().enumerate() {
            add_multiple(&mut total, weight(i, k), row);
        }
        product[i] = total;
    }
    product
}

/// The upper triangular U with UᵀU = `shift` + `factor`·D, if that is positive definite.
#[inline(always)]
fn cholesky<const SIZE: usize>(
    shift: f64,
    factor: f64,
    d: &Square<SIZE>,
    rank: usize,
) -> Option<Square<SIZE>> {
    let mut upper = [[0.0; SIZE]; SIZE];
    for i in 0..rank {
        let mut row = d[i].map(|entry| entry * factor);
        row[i] += shift;
        for earlier in &upper[..i] {
            add_multiple(&mut row, -earlier[i], earlier);
        }
        (row[i] > 0.0).then_some(())?;
        let scale = row[i].sqrt().recip();
        upper[i] = std::array::from_fn(|j| if j < i { 0.0 } else { row[j] * scale });
    }
    Some(upper)
}

/// The normal equations, by Cholesky's method with pivoting. The kernel makes some constraints
/// depend on the others, and those get no pivot.
struct NormalEquations<const COUNT: usize> {
    /// Each pivot, with its column of the factor.
    columns: Vec<(usize, Sides<COUNT>)>,
}

impl<const COUNT: usize> NormalEquations<COUNT> {
    /// Of the entries ⟨Aₖ, X·Aₗ·X⟩. With no `rank`, it is found.
    #[inline(always)]
    fn new<const SIZE: usize>(
        program: &SemidefiniteProgram,
        x: &Square<SIZE>,
        rank: Option<usize>,
    ) -> Option<Self> {
        let (size, forms) = (program.size, &program.constraints);
        let mut entries = vec![[0.0; COUNT]; COUNT];
        for (k, form) in forms.iter().enumerate() {
            // Half of X·Aₖ·X is this and its transpose.
            let mut image = [[0.0; SIZE]; SIZE];
            for &(i, j, c) in form {
                for p in 0..size {
                    add_multiple(&mut image[p], c * x[i][p], &x[j]);
                }
            }
            for (l, other) in forms[..=k].iter().enumerate() {
                let mut total = 0.0;
                for &(p, q, c) in other {
                    total += c * (image[p][q] + image[q][p]);
                }
                (entries[k][l], entries[l][k]) = (total / 2.0, total / 2.0);
            }
        }

        let mut left: Sides<COUNT> = std::array::from_fn(|k| entries[k][k]);
        let floor = rank.map_or(DEPENDENT * left.into_iter().fold(0.0, f64::max), |_| 0.0);
        let mut columns: Vec<(usize, Sides<COUNT>)> = Vec::with_capacity(COUNT);
        while columns.len() < rank.unwrap_or(forms.len()) {
            let pivot = (1..COUNT).fold(0, |best, k| if left[k] > left[best] { k } else { best });
            if left[pivot] <= floor {
                break;
            }
            let mut column = entries[pivot];
            for (_, earlier) in &columns {
                add_multiple(&mut column, -earlier[pivot], earlier);
            }
            let scale = column[pivot].sqrt().recip();
            for k in 0..COUNT {
                column[k] *= scale;
                left[k] -= column[k] * column[k];
            }
            left[pivot] = f64::NEG_INFINITY;
            columns.push((pivot, column));
        }
        rank.is_none_or(|rank| rank == columns.len())
            .then_some(Self { columns })
    }

    #[inline(always)]
    fn solution(&self, mut sides: Sides<COUNT>) -> Sides<COUNT> {
        let mut halfway = [0.0; COUNT];
        for (k, (pivot, column)) in self.columns.iter().enumerate() {
            halfway[k] = sides[*pivot] / column[*pivot];
            add_multiple(&mut sides, -halfway[k], column);
        }
        let mut unknowns = [0.0; COUNT];
        for (k, (pivot, column)) in self.columns.iter().enumerate().rev() {
            unknowns[*pivot] = (halfway[k] - inner_product(column, &unknowns)) / column[*pivot];
        }
        unknowns
    }
}

/// The columns of F: the polynomials that are squared.
struct Factor<'a, const SIZE: usize> {
    program: &'a SemidefiniteProgram,
    roots: Square<SIZE>,
    rank: usize,
}

impl<'a, const SIZE: usize> Factor<'a, SIZE> {
    /// A basis of all that is normal to the kernel, orthonormal once divided by the `scales`.
    #[inline(always)]
    fn normal_to(program: &'a SemidefiniteProgram, kernel: &[Vec<f64>], scales: &[f64]) -> Self {
        let (size, dot) = (program.size, inner_product);
        let scaled = |z: &Vec<f64>| -> Row<SIZE> {
            std::array::from_fn(|i| if i < size { z[i] * scales[i] } else { 0.0 })
        };
        let unit = |k: usize| -> Row<SIZE> { std::array::from_fn(|i| f64::from(i == k)) };
        let mut basis: Vec<Row<SIZE>> = Vec::with_capacity(size);
        let mut extend = |mut vectors: Vec<Row<SIZE>>| {
            // The longest first, so that no rounding is magnified.
            for vector in &mut vectors {
                basis
                    .iter()
                    .for_each(|earlier| add_multiple(vector, -dot(earlier, vector), earlier));
            }
            loop {
                let lengths = vectors.iter().map(|vector| (dot(vector, vector), vector));
                let longest = lengths.max_by(|a, b| a.0.total_cmp(&b.0));
                let Some((square, vector)) = longest.filter(|longest| longest.0 > DEPENDENT) else {
                    return basis.len();
                };
                let next = vector.map(|entry| entry / square.sqrt());
                vectors
                    .iter_mut()
                    .for_each(|other| add_multiple(other, -dot(&next, other), &next));
                basis.push(next);
            }
        };
        let nullity = extend(kernel.iter().map(scaled).collect());
        let rank = extend((0..size).map(unit).collect()).min(SIZE) - nullity;
        let mut roots = [[0.0; SIZE]; SIZE];
        for (root, vector) in roots.iter_mut().zip(&basis[nullity..]) {
            (0..size).for_each(|i| root[i] = vector[i] * scales[i]);
        }
        Self {
            program,
            roots,
            rank,
        }
    }

    #[inline(always)]
    fn x(&self) -> Square<SIZE> {
        combined(
            self.program.size,
            |i, k| self.roots[k][i],
            &self.roots[..self.rank],
        )
    }

    /// Each ⟨Aₖ, X⟩ − bₖ.
    #[inline(always)]
    fn excess<const COUNT: usize>(&self, x: &Square<SIZE>, sides: &[f64]) -> Sides<COUNT> {
        let mut excess = [0.0; COUNT];
        for ((excess, form), side) in excess.iter_mut().zip(&self.program.constraints).zip(sides) {
            *excess = form.iter().map(|&(i, j, c)| c * x[i][j]).sum::<f64>() - side;
        }
        excess
    }

    /// Fᵀ·(Σ yₖ·Aₖ)·F.
    #[inline(always)]
    fn direction(&self, y: &[f64]) -> Square<SIZE> {
        let (size, mut sum) = (self.program.size, [[0.0; SIZE]; SIZE]);
        for (form, y) in self.program.constraints.iter().zip(y) {
            for &(i, j, c) in form {
                sum[i][j] += y * c / 2.0;
                sum[j][i] += y * c / 2.0;
            }
        }
        let rows: Square<SIZE> = std::array::from_fn(|i| std::array::from_fn(|k| self.roots[k][i]));
        let half = combined(size, |i, j| sum[i][j], &rows[..size]);
        combined(self.rank, |k, i| self.roots[k][i], &half[..size])
    }

    /// X becomes F·UᵀU·Fᵀ.
    #[inline(always)]
    fn multiply(&mut self, upper: &Square<SIZE>) {
        self.roots = combined(self.rank, |i, k| upper[i][k], &self.roots[..self.rank]);
    }

    /// X becomes F·(UᵀU)⁻¹·Fᵀ.
    #[inline(always)]
    fn divide(&mut self, upper: &Square<SIZE>) {
        for i in 0..self.rank {
            let mut root = self.roots[i];
            for k in 0..i {
                add_multiple(&mut root, -upper[k][i], &self.roots[k]);
            }
            self.roots[i] = root.map(|entry| entry / upper[i][i]);
        }
    }
}

/// The factor of 1 + α·D, for nearly the α with the least of the dual's barrier,
/// α·(tr D − ‖D‖²) − ln det(1 + α·D). That is convex.
#[inline(always)]
fn damped<const SIZE: usize>(d: &Square<SIZE>, rank: usize) -> Option<Square<SIZE>> {
    let rows = d[..rank].iter().enumerate();
    let slope: f64 = rows.map(|(i, row)| row[i] - inner_product(row, row)).sum();
    let mut best: Option<(f64, Square<SIZE>)> = None;
    let mut length = 4.0;
    for _ in 0..40 {
        if let Some(upper) = cholesky(1.0, length, d, rank) {
            let determinant: f64 = (0..rank).map(|i| upper[i][i]).product();
            let barrier = length * slope - 2.0 * libm::log(determinant);
            if best.is_some_and(|best| best.0 <= barrier) {
                break;
            }
            best = Some((barrier, upper));
        }
        length *= 0.6;
    }
    best.map(|best| best.1)
}

#[inline(always)]
fn search<const SIZE: usize, const COUNT: usize>(
    program: &SemidefiniteProgram,
    sides: &[f64],
    kernel: &[Vec<f64>],
    scales: &[f64],
) -> Option<Vec<Vec<f64>>> {
    let mut factor = Factor::<SIZE>::normal_to(program, kernel, scales);
    let (rank, mut independent, mut whole_steps) = (factor.rank, None, 0);
    for _ in 0..MAX_STEPS {
        let x = factor.x();
        let excess: Sides<COUNT> = factor.excess(&x, sides);
        if excess.iter().map(|excess| excess.abs()).sum::<f64>() < TOLERANCE {
            let roots = factor.roots[..rank]
                .iter()
                .map(|root| root[..program.size].to_vec());
            return Some(roots.collect());
        }
        // One whole step meets the constraints but for rounding, and the next mends that.
        (whole_steps < 2).then_some(())?;
        let equations = NormalEquations::new(program, &x, independent)?;
        independent = Some(equations.columns.len());
        let d = factor.direction(&equations.solution(excess));
        if cholesky(1.0 - MARGIN, -1.0, &d, rank).is_some() {
            factor.multiply(&cholesky(1.0, -1.0, &d, rank)?);
            whole_steps += 1;
        } else {
            factor.divide(&damped(&d, rank)?);
        }
    }
    None
}

/// AVX2 changes the speed, and not the result.
fn search_widely<const SIZE: usize, const COUNT: usize>(
    program: &SemidefiniteProgram,
    sides: &[f64],
    kernel: &[Vec<f64>],
    scales: &[f64],
) -> Option<Vec<Vec<f64>>> {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide<const SIZE: usize, const COUNT: usize>(
            program: &SemidefiniteProgram,
            sides: &[f64],
            kernel: &[Vec<f64>],
            scales: &[f64],
        ) -> Option<Vec<Vec<f64>>> {
            search::<SIZE, COUNT>(program, sides, kernel, scales)
        }
        #[expect(
            unsafe_code,
            reason = "the function's one requirement, AVX2, has just been detected"
        )]
        return unsafe { wide::<SIZE, COUNT>(program, sides, kernel, scales) };
    }
    search::<SIZE, COUNT>(program, sides, kernel, scales)
}

impl SemidefiniteProgram {
    /// The polynomials that are squared, if they are found. They are not where the `kernel` lacks a
    /// vector, another place is all but as good, or no such X exists. `scales` are the sizes that
    /// their coefficients are expected to have.
    pub fn on_face(
        &self,
        sides: &[f64],
        kernel: &[Vec<f64>],
        scales: &[f64],
    ) -> Option<Vec<Vec<f64>>> {
        match (self.size, self.constraints.len()) {
            _ if kernel.is_empty() => None,
            (..=16, ..=44) => search_widely::<16, 44>(self, sides, kernel, scales),
            // The second level is rare, and the page has no room for this code twice.
            #[cfg(not(target_arch = "wasm32"))]
            (..=40, ..=220) => search_widely::<40, 220>(self, sides, kernel, scales),
            _ => None,
        }
    }
}
