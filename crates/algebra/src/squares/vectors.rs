//! The loops in which a semidefinite program spends its time. No compiler may reorder a sum of
//! floats, so the order that suits vectors is given here, and is the same on every machine.
#![expect(
    clippy::inline_always,
    reason = "each loop must be compiled again for AVX2"
)]

#[cfg(target_feature = "simd128")]
mod four {
    use std::arch::wasm32::{
        f64x2, f64x2_add as add, f64x2_extract_lane as lane, f64x2_mul as mul, v128,
    };

    #[derive(Clone, Copy)]
    pub struct Four(v128, v128);

    impl Four {
        #[inline]
        pub fn load(x: &[f64; 4]) -> Self {
            Self(f64x2(x[0], x[1]), f64x2(x[2], x[3]))
        }

        #[inline]
        pub fn store(self, x: &mut [f64; 4]) {
            (x[0], x[1], x[2], x[3]) = (
                lane::<0>(self.0),
                lane::<1>(self.0),
                lane::<0>(self.1),
                lane::<1>(self.1),
            );
        }

        #[inline]
        pub fn plus_product(self, x: Self, y: Self) -> Self {
            Self(add(self.0, mul(x.0, y.0)), add(self.1, mul(x.1, y.1)))
        }
    }
}

#[cfg(not(target_feature = "simd128"))]
mod four {
    #[derive(Clone, Copy)]
    pub struct Four([f64; 4]);

    impl Four {
        #[inline]
        pub fn load(x: &[f64; 4]) -> Self {
            Self(*x)
        }

        #[inline]
        pub fn store(self, x: &mut [f64; 4]) {
            *x = self.0;
        }

        #[inline]
        pub fn plus_product(mut self, Self(x): Self, Self(y): Self) -> Self {
            for k in 0..4 {
                self.0[k] += x[k] * y[k];
            }
            self
        }
    }
}

use four::Four;

#[inline(always)]
pub fn inner_product(a: &[f64], b: &[f64]) -> f64 {
    let ((a_fours, a_rest), (b_fours, b_rest)) =
        (a.as_chunks::<4>(), b[..a.len()].as_chunks::<4>());
    // Two running sums, so that no addition waits for the one before it.
    let (mut next, mut other) = (Four::load(&[0.0; 4]), Four::load(&[0.0; 4]));
    for i in 0..a_fours.len() {
        (next, other) = (
            other,
            next.plus_product(Four::load(&a_fours[i]), Four::load(&b_fours[i])),
        );
    }
    let mut sums = [0.0; 4];
    next.plus_product(other, Four::load(&[1.0; 4]))
        .store(&mut sums);
    for i in 0..a_rest.len() {
        sums[0] += a_rest[i] * b_rest[i];
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

/// `total` += `factor`·`v`, as far as `total` goes.
#[inline(always)]
pub fn add_multiple(total: &mut [f64], factor: f64, v: &[f64]) {
    let (v_fours, v_rest) = v[..total.len()].as_chunks::<4>();
    let ((fours, rest), factors) = (total.as_chunks_mut::<4>(), Four::load(&[factor; 4]));
    for i in 0..fours.len() {
        Four::load(&fours[i])
            .plus_product(factors, Four::load(&v_fours[i]))
            .store(&mut fours[i]);
    }
    for i in 0..rest.len() {
        rest[i] += factor * v_rest[i];
    }
}

/// A linear equation: its coefficients, and its right side.
pub type Equation = (Vec<f64>, f64);

#[inline(always)]
fn remove((unit, unit_side): &Equation, (row, side): &mut Equation) {
    let overlap = inner_product(unit, row);
    add_multiple(row, -overlap, unit);
    *side -= overlap * unit_side;
}

/// A few rows at a time, which stay in the cache while the earlier ones pass.
#[inline(always)]
fn gram_schmidt(equations: &mut [Equation]) {
    const BLOCK: usize = 3;
    for start in (0..equations.len()).step_by(BLOCK) {
        let end = equations.len().min(start + BLOCK);
        for k in 0..end {
            if k >= start {
                let (row, side) = &mut equations[k];
                let scale = inner_product(row, row).sqrt().recip();
                row.iter_mut().for_each(|entry| *entry *= scale);
                *side *= scale;
            }
            let (done, later) = equations[..end].split_at_mut(start.max(k + 1));
            for equation in later {
                remove(&done[k], equation);
            }
        }
    }
}

/// The modified Gram–Schmidt process. AVX2 changes its speed, and not its result.
pub fn orthonormalise(equations: &mut [Equation]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide(equations: &mut [Equation]) {
            gram_schmidt(equations);
        }
        #[expect(
            unsafe_code,
            reason = "the function's one requirement, AVX2, has just been detected"
        )]
        return unsafe { wide(equations) };
    }
    gram_schmidt(equations);
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::*;
    use crate::numbers::field::Numbers;

    #[test]
    fn avx2_orthonormalises_to_the_same_bits() {
        assert!(
            is_x86_feature_detected!("avx2"),
            "this processor lacks AVX2"
        );
        let mut numbers = Numbers(1);
        let mut equation = |_| ((0..23).map(|_| numbers.draw(99) as f64).collect(), 1.0);
        let mut narrow: Vec<Equation> = (0..8).map(&mut equation).collect();
        let mut wide = narrow.clone();
        gram_schmidt(&mut narrow);
        orthonormalise(&mut wide);
        assert_eq!(narrow, wide);
        assert!(inner_product(&wide[0].0, &wide[7].0).abs() < 1e-14);
    }
}
