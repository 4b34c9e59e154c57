//! The real roots of a polynomial that may have repeated ones.

use num_bigint::BigInt;

use super::roots::isolate;
use crate::numbers::enclosure::Enclosure;
use crate::numbers::ring::primitive;
use crate::polynomials::univariate::Univariate;

/// A multiple of the remainder of a by b, which is not 0.
fn remainder(a: &Univariate, b: &Univariate) -> Univariate {
    let mut rest = a.clone();
    while let (Some(top), Some(lead)) = (rest.coefficients().last(), b.coefficients().last())
        && let Some(shift) = rest.degree().checked_sub(b.degree())
    {
        let term = Univariate::new([vec![BigInt::ZERO; shift], vec![top.clone()]].concat());
        rest = Univariate::from(lead.clone()) * &rest - &(term * b);
    }
    Univariate::new(primitive(rest.coefficients()))
}

/// The distinct real roots of a short polynomial, each to so many bits. `None` if it is 0.
pub fn real_roots(p: &Univariate, bits: u64) -> Option<Vec<Enclosure>> {
    p.coefficients().last()?;
    let (mut common, mut next) = (p.clone(), p.derivative());
    while !next.coefficients().is_empty() {
        (next, common) = (remainder(&common, &next), next);
    }
    let squarefree = p.over(&Univariate::new(primitive(common.coefficients())))?;
    let roots = isolate(&squarefree, &mut |_| ()).into_iter();
    Some(
        roots
            .map(|mut root| root.enclose(&squarefree, bits))
            .collect(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeated_root_comes_once() {
        // (3x − 1)²·(x² − 2).
        let p = Univariate::new([-2, 12, -17, -6, 9].map(BigInt::from).into());
        let mut roots: Vec<f64> = real_roots(&p, 80)
            .unwrap()
            .iter()
            .map(Enclosure::to_f64)
            .collect();
        roots.sort_by(f64::total_cmp);
        let expected = [-(2f64.sqrt()), 1.0 / 3.0, 2f64.sqrt()];
        assert!(
            roots.len() == 3
                && roots
                    .iter()
                    .zip(expected)
                    .all(|(x, y)| (x - y).abs() < 1e-15)
        );
    }
}
