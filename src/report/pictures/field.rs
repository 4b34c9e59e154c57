//! What is pictured: one property of one tensor, as a function of direction.

use algebra::Decimal;
use elasticity::properties::{Absent, Directional, Properties};
use elasticity::tensor::{Voigt, map};
use serde::{Deserialize, Serialize};

use super::space::Vector;
use super::svg;
use crate::report::properties::{NO_DENSITY, NO_UNIT, PropertyReport};

const UNSTABLE: &str = "There is no picture: neither the input nor the fit is stable, to the \
                        precision of floating point.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Property {
    Young,
    Compressibility,
    Shear,
    Poisson,
    Speed,
}

impl Property {
    pub const ALL: [Self; 5] = [
        Self::Young,
        Self::Compressibility,
        Self::Shear,
        Self::Poisson,
        Self::Speed,
    ];

    pub fn name(self) -> &'static str {
        ["young", "compressibility", "shear", "poisson", "speed"][self as usize]
    }

    pub fn label(self) -> &'static str {
        [
            "Young’s modulus",
            "Linear compressibility",
            "Shear modulus",
            "Poisson’s ratio",
            "Wave speeds",
        ][self as usize]
    }

    /// With its unit, given that of the stiffness.
    pub(super) fn title(self, unit: &str) -> String {
        let unit = match self {
            Self::Young | Self::Shear => unit.into(),
            Self::Compressibility if unit.contains('/') => format!("1/({unit})"),
            Self::Compressibility if !unit.is_empty() => format!("1/{unit}"),
            Self::Compressibility | Self::Poisson => String::new(),
            Self::Speed => "km/s".into(),
        };
        svg::with_unit(self.label(), &unit)
    }

    /// The names of its values along one direction, from the lowest.
    pub(super) fn branches(self) -> &'static [&'static str] {
        match self {
            Self::Young | Self::Compressibility => &[""],
            Self::Shear | Self::Poisson => &["least", "greatest"],
            Self::Speed => &["slowest wave", "middle wave", "fastest wave"],
        }
    }
}

/// A tensor to be pictured.
#[derive(Clone, Debug)]
pub struct Subject {
    /// `None` unless the solid is stable.
    pub stiffness: Option<Voigt<f64>>,
    /// The directions of the least and the greatest value, of those properties that have them.
    pub extremes: Vec<(Property, [Vector; 2])>,
}

impl Subject {
    fn new(stiffness: &Voigt<Decimal>, properties: &Properties) -> Self {
        let found = [
            &properties.young,
            &properties.compressibility,
            &properties.shear,
            &properties.poisson,
            &properties.speed,
        ];
        let extremes = Property::ALL
            .into_iter()
            .zip(found)
            .filter_map(|(property, both)| {
                let both = both.as_ref().ok()?;
                Some((property, [both.min.direction, both.max.direction]))
            });
        Self {
            stiffness: properties
                .is_stable()
                .then(|| map(stiffness, Decimal::to_f64)),
            extremes: extremes.collect(),
        }
    }
}

/// All that the pictures of one fit need.
#[derive(Clone, Debug)]
pub struct Scene {
    pub input: Subject,
    /// In the frame of the input.
    pub fit: Subject,
    /// Such as “Cubic fit”.
    pub fit_name: String,
    pub unit: &'static str,
    /// What takes a modulus to a squared speed in (km/s)², or why that is not known.
    pub speed_squared_per_unit: Result<f64, String>,
}

impl Scene {
    /// Of the two stiffnesses that the report is of, both in the frame of the input.
    pub fn new(report: &PropertyReport, input: &Voigt<Decimal>, fit: &Voigt<Decimal>) -> Self {
        let factor = |of: &Properties| -> Result<f64, Absent> {
            let fastest = of.speed.as_ref().map_err(|cause| *cause)?.max.value;
            Ok(fastest * fastest / of.wave_modulus.max.value)
        };
        let factor = factor(&report.input).or_else(|_| factor(&report.fit));
        let class = report.class.name();
        Self {
            input: Subject::new(input, &report.input),
            fit: Subject::new(fit, &report.fit),
            fit_name: format!("{}{} fit", class[..1].to_uppercase(), &class[1..]),
            unit: report.unit.map_or("", |unit| unit.name),
            speed_squared_per_unit: factor.map_err(|cause| match cause {
                Absent::NoUnit => NO_UNIT.into(),
                _ => NO_DENSITY.into(),
            }),
        }
    }

    /// Of the input and then the fit, without one that is not stable. Never empty.
    pub(super) fn fields(&self, property: Property) -> Result<Vec<Field>, String> {
        let mut fields = self.stable(property)?;
        if property == Property::Speed {
            for field in &mut fields {
                field.speed_squared_per_unit = self.speed_squared_per_unit.clone()?;
            }
        }
        Ok(fields)
    }

    /// The speeds in no particular unit, which need no density.
    pub(super) fn relative_speeds(&self) -> Result<Vec<Field>, String> {
        self.stable(Property::Speed)
    }

    fn stable(&self, property: Property) -> Result<Vec<Field>, String> {
        let field = |subject: &Subject, name: &str, is_fit| {
            let directional = Directional::new(subject.stiffness.as_ref()?);
            // A stable solid may still be singular in floating point.
            directional.along([1.0, 0.0, 0.0]).ok()?.moduli.ok()?;
            let extremes = subject.extremes.iter().find(|(of, _)| *of == property);
            Some(Field {
                name: name.into(),
                is_fit,
                property,
                extremes: extremes.map(|(_, directions)| *directions),
                directional,
                speed_squared_per_unit: 1.0,
            })
        };
        let fields = [
            field(&self.input, "Input", false),
            field(&self.fit, &self.fit_name, true),
        ];
        let fields: Vec<Field> = fields.into_iter().flatten().collect();
        if fields.is_empty() {
            return Err(UNSTABLE.into());
        }
        Ok(fields)
    }
}

pub struct Field {
    pub name: String,
    pub is_fit: bool,
    pub property: Property,
    /// The directions of the least and the greatest value.
    pub extremes: Option<[Vector; 2]>,
    directional: Directional,
    speed_squared_per_unit: f64,
}

impl Field {
    /// One value for each branch, along a unit vector.
    pub fn at(&self, n: &Vector) -> Vec<f64> {
        let values = self.directional.along(*n).and_then(|along| {
            let speed = |modulus: f64| (modulus.max(0.0) * self.speed_squared_per_unit).sqrt();
            Ok(match self.property {
                Property::Young => vec![along.moduli?.young],
                Property::Compressibility => vec![along.moduli?.compressibility],
                Property::Shear => along.moduli?.shear.into(),
                Property::Poisson => along.moduli?.poisson.into(),
                Property::Speed => along.wave_moduli.map(speed).into(),
            })
        });
        values.unwrap_or_else(|_| vec![0.0; self.property.branches().len()])
    }

    /// Of the three waves, from the slowest.
    pub fn polarisations(&self, n: &Vector) -> [Vector; 3] {
        let along = self.directional.along(*n);
        along.map(|along| along.polarisations).unwrap_or_default()
    }

    /// For each branch, its value along each direction.
    pub fn sampled(&self, directions: &[Vector]) -> Vec<Vec<f64>> {
        let mut branches = vec![Vec::new(); self.property.branches().len()];
        for direction in directions {
            for (branch, value) in branches.iter_mut().zip(self.at(direction)) {
                branch.push(value);
            }
        }
        branches
    }
}
