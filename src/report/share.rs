//! A share of the norm, in percent.

use algebra::Decimal;

/// A share below 10 to this power is what rounding in floats leaves.
const ROUNDING: i64 = -12;

pub fn is_rounding(share: &Decimal) -> bool {
    !share.is_zero() && share.exponent() < ROUNDING
}

/// A share, with the digits that mean something: "10.4%", "0.031%", "0" or "0, to rounding".
pub fn percent(share: &Decimal) -> String {
    if share.is_zero() {
        "0".into()
    } else if is_rounding(share) {
        "0, to rounding".into()
    } else {
        percent_to(share, percent_digits(share))
    }
}

pub fn percent_digits(share: &Decimal) -> usize {
    if share.exponent() >= -1 { 3 } else { 2 }
}

pub fn percent_to(share: &Decimal, digits: usize) -> String {
    format!("{}%", share.shifted(2).rounded(digits).trimmed())
}
