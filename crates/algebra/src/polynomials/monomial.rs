//! Monomials in up to 15 variables, packed into one word, and their orders.

use std::hash::{Hash, Hasher};

/// The variable that [`graded`] treats as infinitely small.
pub const EPSILON: usize = 14;

const GUARDS: u128 = u128::from_le_bytes([0x80; 16]);

/// One byte for each exponent, and the total degree in the last. Each byte's top bit stays clear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial(u128);

/// In short words. A multiplicative hash carries each byte upwards only, so it would ignore the
/// last exponents of a long one.
impl Hash for Monomial {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        for shift in [0, 32, 64, 96] {
            hasher.write_u32((self.0 >> shift) as u32);
        }
    }
}

/// A monomial order, as a key: the greater key leads.
pub type Order = fn(Monomial) -> u128;

/// The graded reverse lexicographic order, except that a lower power of ε always leads.
pub fn graded(m: Monomial) -> u128 {
    let epsilon = u128::from(m.exponent(EPSILON));
    (255 - epsilon) << 120 | (u128::from(m.degree()) - epsilon) << 112 | !m.0 & ((1 << 112) - 1)
}

impl Monomial {
    pub const ONE: Self = Self(0);

    pub fn power(variable: usize, exponent: u8) -> Self {
        Self(u128::from(exponent) << (8 * variable) | u128::from(exponent) << 120)
    }

    pub fn product(variables: impl IntoIterator<Item = usize>) -> Self {
        variables.into_iter().fold(Self::ONE, |product, variable| {
            product.times(Self::power(variable, 1))
        })
    }

    /// Those of this degree in the first so many variables, in lexicographic order.
    pub fn all_of_degree(degree: u8, variables: usize) -> Vec<Self> {
        fn from(first: usize, degree: u8, variables: usize) -> Vec<Monomial> {
            let starting_with = |v: usize| {
                from(v, degree - 1, variables)
                    .into_iter()
                    .map(move |m| m.times(Monomial::power(v, 1)))
            };
            if degree == 0 {
                vec![Monomial::ONE]
            } else {
                (first..variables).flat_map(starting_with).collect()
            }
        }
        from(0, degree, variables)
    }

    pub fn exponent(self, variable: usize) -> u8 {
        (self.0 >> (8 * variable)) as u8
    }

    pub fn degree(self) -> u32 {
        (self.0 >> 120) as u32
    }

    /// Whether the degree has outgrown the packing.
    pub(crate) fn overflows(self) -> bool {
        self.0 & GUARDS != 0
    }

    pub fn times(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }

    /// The quotient by a divisor.
    pub fn over(self, divisor: Self) -> Self {
        Self(self.0.wrapping_sub(divisor.0))
    }

    pub fn divides(self, other: Self) -> bool {
        (other.0 | GUARDS).wrapping_sub(self.0) & GUARDS == GUARDS
    }

    pub fn lcm(self, other: Self) -> Self {
        let (a, b) = (self.0.to_le_bytes(), other.0.to_le_bytes());
        let mut bytes: [u8; 16] = std::array::from_fn(|i| a[i].max(b[i]));
        bytes[15] = bytes[..15]
            .iter()
            .fold(0, |degree, &e| degree.wrapping_add(e));
        Self(u128::from_le_bytes(bytes))
    }

    pub fn without(self, variable: usize) -> Self {
        self.over(Self::power(variable, self.exponent(variable)))
    }

    /// The variables, each as often as its exponent says.
    pub fn factors(self) -> impl Iterator<Item = usize> {
        (0..=EPSILON)
            .flat_map(move |variable| std::iter::repeat_n(variable, self.exponent(variable).into()))
    }
}
