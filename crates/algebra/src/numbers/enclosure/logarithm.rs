//! The natural logarithm, enclosed.

use std::cmp::Ordering;

use super::Enclosure;
use crate::numbers::ring::Ring;

impl Enclosure {
    /// `None` unless the number is evidently positive, and known to some precision.
    pub fn ln(&self) -> Option<Self> {
        /// Enough to bring any float's size near 1.
        const ROOTS: i64 = 20;
        (self.sign()? == Ordering::Greater).then_some(())?;
        let root = (0..ROOTS).fold(self.clone(), |x, _| x.sqrt());

        // ln x = 2·(t + t³/3 + …), and with |t| < 1/2 the rest is below twice its first power.
        let one = Self::int(1);
        let t = (root.clone() - &one)
            .over(&(root + &one))
            .filter(|t| t.size() < 0)?;
        let (mut total, mut power, mut odd) = (Self::int(0), t.clone(), 1);
        while power.size() > -(t.bits as i64) {
            total = total + &power.over(&Self::int(odd))?;
            (power, odd) = (power * &t.square(), odd + 2);
        }
        Some(total.widened(&power.times(2)).shifted(ROOTS + 1))
    }
}
