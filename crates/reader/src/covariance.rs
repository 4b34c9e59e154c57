//! The covariance matrix of a tensor's given constants, as an inversion of wave speeds or of
//! resonances gives it.
//!
//! The text holds a square matrix. Names, above it or before its rows, say which constants it is
//! of; without them it is of all 21, by the rows of the upper triangle. It may name one unit, whose
//! square its entries are in. Any other word is refused.

use elasticity::fit::{Sources, decorrelated};
use elasticity::tensor::{Voigt, map};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::given::{Constant, Given};
use super::number::{self, quoted};
use super::{Role, Unit};

/// In bytes: enough for 21 × 21 floats with all their digits, and few enough for a link.
const LONGEST: usize = 14_000;

/// The two halves may differ by this share of σᵢ·σⱼ.
const ASYMMETRY: f64 = 1e-3;

pub struct Covariance {
    /// The place among the given constants of each row.
    rows: Vec<usize>,
    entries: Vec<f64>,
    unit: Option<Unit>,
}

fn names(given: &Given, indices: impl Iterator<Item = usize>) -> String {
    indices
        .map(|index| given.constants[index].name(Role::Hooke))
        .collect::<Vec<_>>()
        .join(" ")
}

impl Covariance {
    pub fn read(text: &str, given: &Given) -> Result<Self, String> {
        if text.len() > LONGEST {
            return Err(format!(
                "The covariance has more than {LONGEST} characters, which is the limit."
            ));
        }
        let all = || names(given, 0..given.constants.len());
        let (mut rows, mut entries, mut unit) = (Vec::new(), Vec::new(), None);
        for (line, words) in (1..).zip(text.lines()) {
            let words = words.split(|c: char| c.is_whitespace() || ",;[]()#\"'".contains(c));
            for word in words.filter(|word| !word.is_empty()) {
                let is_it =
                    |constant: &Constant| constant.name(Role::Hooke).eq_ignore_ascii_case(word);
                let named_unit = Unit::named(word.trim_end_matches('²').trim_end_matches("^2"));
                if let Some(value) = number::parse(word).ok().and_then(|value| value.to_f64()) {
                    entries.push(value);
                } else if let Some(index) = given.constants.iter().position(is_it) {
                    rows.push(index);
                } else if named_unit.is_some()
                    && unit.is_none_or(|earlier| Some(earlier) == named_unit)
                {
                    unit = named_unit;
                } else {
                    return Err(format!(
                        "Line {line} of the covariance has {}, which is no number, nor its unit, nor one of the given constants: {}.",
                        quoted(word),
                        all()
                    ));
                }
            }
        }

        // The names may stand both above the columns and before the rows.
        let half = rows.len() / 2;
        if rows[..half] == rows[half..] {
            rows.truncate(half);
        }
        let is_whole = given
            .constants
            .iter()
            .map(|constant| constant.place())
            .eq(0..21);
        if rows.is_empty() && is_whole && entries.len() == 21 * 21 {
            rows = (0..21).collect();
        }
        if rows.is_empty() {
            return Err(format!(
                "The covariance needs a first line that names its constants, in its order, from: {}.",
                all()
            ));
        }
        if let Some(twice) = (0..rows.len()).find(|&k| rows[..k].contains(&rows[k])) {
            return Err(format!(
                "The covariance names {} twice, or its rows in another order than its columns.",
                names(given, [rows[twice]].into_iter())
            ));
        }
        if entries.len() != rows.len().pow(2) {
            return Err(format!(
                "The covariance has {} numbers, where its {} constants need {}.",
                entries.len(),
                rows.len(),
                rows.len().pow(2)
            ));
        }
        Ok(Self {
            rows,
            entries,
            unit,
        })
    }

    fn entry(&self, i: usize, j: usize) -> f64 {
        self.entries[i * self.rows.len() + j]
    }

    /// How it was taken, for a tensor in this unit.
    pub fn notice(&self, given: &Given, unit: Option<Unit>) -> String {
        let unit = match self.unit.or(unit) {
            Some(unit) => format!("for a stiffness in {}", unit.name),
            None => "in the unit of the constants".into(),
        };
        format!(
            "The covariance is taken {unit}, and in the order {}, where the index 4 is 23, 5 is 13 and 6 is 12.",
            names(given, self.rows.iter().copied())
        )
    }

    pub fn sources(
        &self,
        given: &Given,
        tensor: &Voigt<BigRational>,
        unit: Option<Unit>,
    ) -> Result<Sources, String> {
        let name = |k: usize| given.constants[self.rows[k]].name(Role::Hooke);
        let derivatives = given
            .derivatives(tensor)
            .ok_or("The covariance is of constants that no longer give this tensor.")?;
        let is_missing =
            |index: &usize| !self.rows.contains(index) && derivatives[*index].value != 0.0;
        let missing = names(given, (0..derivatives.len()).filter(is_missing));
        if !missing.is_empty() {
            return Err(format!(
                "The covariance lacks {missing}. Give it for every constant that is not 0, with 0 for an exact one."
            ));
        }
        let factor = match (self.unit, unit) {
            (Some(own), Some(unit)) => (own.in_gpa() / unit.in_gpa()).to_f64().unwrap_or(1.0),
            (Some(own), None) => {
                return Err(format!(
                    "The covariance is in {}, but the constants have no unit.",
                    own.name
                ));
            }
            (None, _) => 1.0,
        };

        let count = self.rows.len();
        if let Some(k) = (0..count).find(|&k| self.entry(k, k) < 0.0) {
            return Err(format!(
                "The covariance gives {} a negative variance.",
                name(k)
            ));
        }
        let sigmas: Vec<f64> = (0..count).map(|k| self.entry(k, k).sqrt()).collect();
        for (i, j) in (0..count).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let scale = sigmas[i] * sigmas[j];
            if (self.entry(i, j) - self.entry(j, i)).abs() > ASYMMETRY * scale {
                return Err(format!(
                    "The covariance is not symmetric: its two entries for {} and {} differ.",
                    name(j),
                    name(i)
                ));
            }
            if self.entry(i, j).abs() > (1.0 + ASYMMETRY) * scale {
                return Err(format!(
                    "The covariance gives {} and {} a correlation beyond ±1.",
                    name(j),
                    name(i)
                ));
            }
        }

        let change = |(&index, sigma): (&usize, &f64)| {
            let conversion = match given.constants[index] {
                Constant::Compliance(..) => factor.recip(),
                constant if constant.is_poisson_ratio() => 1.0,
                _ => factor,
            };
            map(&derivatives[index].change, |entry| {
                entry * sigma * conversion
            })
        };
        let changes: Vec<Voigt<f64>> = self.rows.iter().zip(&sigmas).map(change).collect();
        let correlation = |i: usize, j: usize| {
            self.entry(i, j).midpoint(self.entry(j, i))
                / (sigmas[i] * sigmas[j]).max(f64::MIN_POSITIVE)
        };
        decorrelated(&changes, correlation).ok_or_else(|| {
            "The covariance is not positive semidefinite. If it was rounded, give it more digits.".into()
        })
    }
}
