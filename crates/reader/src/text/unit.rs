//! Units of stress.

use algebra::power_of_ten;
use num_rational::BigRational;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit {
    pub name: &'static str,
    /// The unit is `base`·10^`exponent` GPa.
    base: Base,
    exponent: i8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Base {
    Metric,
    PoundPerSquareInch,
    ElectronvoltPerCubicAngstrom,
    HartreePerCubicBohr,
    RydbergPerCubicBohr,
}

const fn unit(name: &'static str, base: Base, exponent: i8) -> Unit {
    Unit {
        name,
        base,
        exponent,
    }
}

impl Unit {
    pub const GPA: Self = unit("GPa", Base::Metric, 0);
    pub const PA: Self = unit("Pa", Base::Metric, -9);
    pub const KBAR: Self = unit("kBar", Base::Metric, -1);
    pub const PSI: Self = unit("psi", Base::PoundPerSquareInch, -9);
    pub const ELECTRONVOLT: Self = unit("eV/A3", Base::ElectronvoltPerCubicAngstrom, 0);
    pub const HARTREE: Self = unit("Ha/bohr3", Base::HartreePerCubicBohr, 0);
    pub const RYDBERG: Self = unit("Ry/bohr3", Base::RydbergPerCubicBohr, 0);
    pub const ALL: [Self; 15] = [
        Self::GPA,
        unit("MPa", Base::Metric, -3),
        unit("kPa", Base::Metric, -6),
        Self::PA,
        unit("TPa", Base::Metric, 3),
        // A dyne per square centimetre.
        unit("dPa", Base::Metric, -10),
        Self::KBAR,
        unit("Mbar", Base::Metric, 2),
        unit("bar", Base::Metric, -4),
        Self::PSI,
        unit("ksi", Base::PoundPerSquareInch, -6),
        unit("Msi", Base::PoundPerSquareInch, -3),
        Self::ELECTRONVOLT,
        Self::HARTREE,
        Self::RYDBERG,
    ];

    /// Case is ignored: no stiffness is given in millipascals.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|unit| unit.name.eq_ignore_ascii_case(name))
    }

    /// The unit of 10^`exponent` Pa, if it has a name.
    pub fn of_pascals(exponent: i64) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|unit| unit.base == Base::Metric && i64::from(unit.exponent) + 9 == exponent)
    }

    pub fn in_gpa(self) -> BigRational {
        let (numerator, denominator): (i64, i64) = match self.base {
            Base::Metric => (1, 1),
            // A pound-force is 4.4482216152605 N and an inch 0.0254 m, both exactly.
            Base::PoundPerSquareInch => (44_482_216_152_605, 6_451_600_000),
            // The SI fixes the electronvolt.
            Base::ElectronvoltPerCubicAngstrom => (1_602_176_634, 10_000_000),
            // CODATA 2018.
            Base::HartreePerCubicBohr => (29_421_015_697, 1_000_000),
            Base::RydbergPerCubicBohr => (29_421_015_697, 2_000_000),
        };
        power_of_ten(self.exponent.into()) * BigRational::new(numerator.into(), denominator.into())
    }

    /// Whether its size is known by measurement, not by definition.
    pub fn is_measured(self) -> bool {
        matches!(
            self.base,
            Base::HartreePerCubicBohr | Base::RydbergPerCubicBohr
        )
    }
}

impl Serialize for Unit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

impl<'de> Deserialize<'de> for Unit {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::named(&String::deserialize(deserializer)?)
            .ok_or_else(|| de::Error::custom("unknown unit"))
    }
}
