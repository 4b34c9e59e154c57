//! A tensor's matrix in other conventions than the Voigt stiffness.

use algebra::{Decimal, Ring, inverse, power_of_ten};
use elasticity::tensor::voigt::MULTIPLICITY;
use elasticity::tensor::{Voigt, map, matrix};
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use reader::read::{Choice, Kind, Notation, Order};

use crate::report::fit::FLOAT_DIGITS;
use crate::report::tables::NamedMatrix;

const SINGULAR: &str = "This matrix is singular, or within rounding of that, so it has no \
                        compliance: some strain costs no energy.";

/// Digits that are kept past those that will be printed.
const GUARD_DIGITS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conventions {
    pub kind: Kind,
    /// One of [`Self::NOTATIONS`].
    pub notation: Notation,
    pub order: Order,
}

impl Default for Conventions {
    fn default() -> Self {
        Self {
            kind: Kind::Stiffness,
            notation: Notation::Voigt,
            order: Order::VOIGT,
        }
    }
}

impl Conventions {
    /// Those that a heading can name to the reader.
    pub const NOTATIONS: [Notation; 2] = [Notation::Voigt, Notation::Kelvin];

    /// The 6×6 matrix in these conventions, with up to `digits` digits.
    pub(super) fn apply(
        self,
        named: &NamedMatrix,
        digits: usize,
    ) -> Result<Voigt<Decimal>, String> {
        let given = matrix(|i, j| named.rows[i][j].clone());
        let in_voigt = match self.kind {
            Kind::Stiffness => given,
            Kind::Compliance if named.is_stiffness() => compliance(&given, digits + GUARD_DIGITS)?,
            Kind::Compliance => return Err("A Hill tensor has no compliance.".into()),
        };
        let Order(order) = self.order;
        Ok(matrix(|row, column| {
            let (i, j) = (order[row], order[column]);
            self.scaled(&in_voigt[i][j], MULTIPLICITY[i] * MULTIPLICITY[j])
                .rounded(digits)
        }))
    }

    /// Kelvin's notation multiplies a stiffness by √`count`, and divides a compliance by it.
    fn scaled(self, entry: &Decimal, count: i64) -> Decimal {
        if self.notation != Notation::Kelvin || count == 1 {
            return entry.clone();
        }
        let digits = (entry.exponent() + 1 - entry.last_place()) as usize;
        let places = (digits + GUARD_DIGITS) as i64;
        let root =
            power_of_ten(-places) * power_of_ten(2 * places).times(count).to_integer().sqrt();
        let value = match self.kind {
            Kind::Stiffness => entry.to_rational() * root,
            Kind::Compliance => entry.to_rational() / root,
        };
        Decimal::of(&value, digits)
    }

    /// What the matrix is, and its unit: “Compliance in 1/GPa”.
    pub(super) fn subject(self, named: &NamedMatrix) -> String {
        match (self.kind, named.unit) {
            _ if !named.is_stiffness() => "Hill tensor".into(),
            (Kind::Stiffness, "") => "Stiffness".into(),
            (Kind::Stiffness, unit) => format!("Stiffness in {unit}"),
            (Kind::Compliance, "") => "Compliance".into(),
            (Kind::Compliance, unit) if unit.contains('/') => format!("Compliance in 1/({unit})"),
            (Kind::Compliance, unit) => format!("Compliance in 1/{unit}"),
        }
    }

    /// All of them, in words that the reader understands. It has no comma, for the sake of CSV.
    pub(super) fn heading(self, named: &NamedMatrix) -> String {
        let notation = if self.notation == Notation::Kelvin {
            "Kelvin"
        } else {
            "Voigt"
        };
        format!(
            "{}; {notation} notation; order {}",
            self.subject(named),
            self.order.name()
        )
    }
}

/// The inverse. Each entry has the digits that the rounding of the stiffness leaves it, to first
/// order: |δS| ≤ |S|·|δC|·|S|. One that is left none is 0.
fn compliance(stiffness: &Voigt<Decimal>, most_digits: usize) -> Result<Voigt<Decimal>, String> {
    let exact = inverse(&map(stiffness, Decimal::to_rational)).ok_or(SINGULAR)?;
    let sizes = map(&exact, |entry| Decimal::of(entry, 3).to_rational().abs());
    let rounding = map(stiffness, |entry| {
        let last_of_a_float = entry.exponent() + 1 - FLOAT_DIGITS as i64;
        if entry.is_zero() {
            BigRational::zero()
        } else {
            power_of_ten(entry.last_place().min(last_of_a_float))
        }
    });
    let errors = product(&product(&sizes, &rounding), &sizes);
    let entries = matrix(|i, j| {
        let (size, error) = (Decimal::of(&sizes[i][j], 3), Decimal::of(&errors[i][j], 3));
        match usize::try_from(size.exponent() - error.exponent() - 1) {
            Ok(known @ 1..) => Decimal::of(&exact[i][j], known.min(most_digits)),
            _ => Decimal::default(),
        }
    });
    let largest = |entries: &Voigt<BigRational>| {
        entries
            .as_flattened()
            .iter()
            .max()
            .cloned()
            .unwrap_or_default()
    };
    if largest(&errors).times(1000) > largest(&sizes) {
        return Err(SINGULAR.into());
    }
    Ok(entries)
}

fn product(a: &Voigt<BigRational>, b: &Voigt<BigRational>) -> Voigt<BigRational> {
    matrix(|i, j| (0..6).map(|k| &a[i][k] * &b[k][j]).sum())
}
