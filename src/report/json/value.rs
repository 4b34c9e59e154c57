//! Numbers that keep all their digits, and objects whose keys depend on the class.

use algebra::Decimal;

use serde::ser::{Error, Serialize, Serializer};
use serde_json::value::RawValue;

pub struct Number(pub Decimal);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let digits = RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?;
        digits.serialize(serializer)
    }
}

pub type Numbers<const N: usize> = [[Number; N]; N];

/// An object whose keys keep their order.
pub struct Keyed<T>(Vec<(String, T)>);

impl<K: Into<String>, T> FromIterator<(K, T)> for Keyed<T> {
    fn from_iter<I: IntoIterator<Item = (K, T)>>(entries: I) -> Self {
        let owned = entries.into_iter().map(|(key, value)| (key.into(), value));
        Self(owned.collect())
    }
}

impl<T: Serialize> Serialize for Keyed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

pub fn pretty(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).unwrap_or_default() + "\n"
}

/// Writes figures to a number of significant digits.
#[derive(Clone, Copy)]
pub struct Precision(pub usize);

impl Precision {
    pub fn number(self, value: &Decimal) -> Number {
        Number(value.rounded(self.0).trimmed())
    }

    pub fn float(self, value: f64) -> Number {
        self.number(&Decimal::of_float(value, self.0))
    }

    pub fn optional(self, value: Option<&Decimal>) -> Option<Number> {
        value.map(|value| self.number(value))
    }

    pub fn list<const N: usize>(self, values: &[Decimal; N]) -> [Number; N] {
        values.each_ref().map(|value| self.number(value))
    }

    pub fn matrix<const N: usize>(self, rows: &[[Decimal; N]; N]) -> Numbers<N> {
        rows.each_ref().map(|row| self.list(row))
    }

    pub fn named<'a>(
        self,
        names: impl IntoIterator<Item = impl Into<String>>,
        values: impl IntoIterator<Item = &'a Decimal>,
    ) -> Keyed<Number> {
        let numbers = values.into_iter().map(|value| self.number(value));
        names.into_iter().zip(numbers).collect()
    }

    /// The independent constants of a class.
    pub fn constants(self, places: &[(usize, usize)], constants: &[Decimal]) -> Keyed<Number> {
        let name = |(i, j): (usize, usize)| format!("c{}{}", i + 1, j + 1);
        self.named(places.iter().copied().map(name), constants)
    }
}
