//! The answer as JSON. Keys are a promise to other programs: add, but never rename or remove.

use algebra::Decimal;
use elasticity::fit::{Averages, Completeness, EngineeringConstants, Fit, Nature};
use elasticity::symmetry::Class;
use elasticity::tensor::harmonic::NAMES;
use serde::ser::{Error, Serialize, Serializer};
use serde_json::value::RawValue;

use super::{Report, uncertainty, words};

/// Enough digits to name an `f64` to within a unit in its last place.
pub const FLOAT_DIGITS: usize = 18;

/// JSON whose numbers keep all their digits, and whose keys keep their order.
pub enum Json {
    Null,
    Bool(bool),
    Number(Decimal),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_none(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Number(value) => RawValue::from_string(value.to_string())
                .map_err(S::Error::custom)?
                .serialize(serializer),
            Self::Text(text) => serializer.serialize_str(text),
            Self::List(items) => serializer.collect_seq(items),
            Self::Object(fields) => {
                serializer.collect_map(fields.iter().map(|(key, value)| (key, value)))
            }
        }
    }
}

impl Json {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub fn object(fields: impl IntoIterator<Item = (&'static str, Self)>) -> Self {
        Self::Object(
            fields
                .into_iter()
                .map(|(key, value)| (key.into(), value))
                .collect(),
        )
    }

    pub fn count(count: usize) -> Self {
        Self::Number(Decimal::of_fraction(&count.into(), &1.into(), 9).trimmed())
    }

    pub fn line(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

pub fn pretty(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).unwrap_or_default() + "\n"
}

/// Writes figures to a number of significant digits.
#[derive(Clone, Copy)]
pub struct Digits(pub usize);

impl Digits {
    pub fn number(self, value: &Decimal) -> Json {
        Json::Number(value.rounded(self.0).trimmed())
    }

    pub fn float(self, value: f64) -> Json {
        self.number(&Decimal::of_float(value, self.0))
    }

    fn optional(self, value: Option<&Decimal>) -> Json {
        value.map_or(Json::Null, |value| self.number(value))
    }

    fn list(self, values: &[Decimal]) -> Json {
        Json::List(values.iter().map(|value| self.number(value)).collect())
    }

    pub fn matrix<const N: usize>(self, rows: &[[Decimal; N]]) -> Json {
        Json::List(rows.iter().map(|row| self.list(row)).collect())
    }

    fn named<const N: usize>(self, names: [&'static str; N], values: [&Decimal; N]) -> Json {
        Json::object(
            names
                .into_iter()
                .zip(values.map(|value| self.number(value))),
        )
    }

    /// The independent constants of a class.
    pub fn constants(self, class: Class, constants: &[Decimal]) -> Json {
        let names = class
            .constants()
            .into_iter()
            .map(|(i, j)| format!("c{}{}", i + 1, j + 1));
        Json::Object(
            names
                .zip(constants.iter().map(|constant| self.number(constant)))
                .collect(),
        )
    }

    fn averages(self, averages: Option<&Averages>) -> Json {
        let Some(Averages {
            bulk,
            shear,
            universal_anisotropy,
        }) = averages
        else {
            return Json::Null;
        };
        let [bulk, shear] =
            [bulk, shear].map(|moduli| self.named(["voigt", "reuss", "hill"], moduli.each_ref()));
        Json::object([
            ("bulk", bulk),
            ("shear", shear),
            ("universal_anisotropy", self.number(universal_anisotropy)),
        ])
    }

    fn engineering(self, constants: Option<&EngineeringConstants>) -> Json {
        let Some(EngineeringConstants {
            young,
            poisson,
            shear,
        }) = constants
        else {
            return Json::Null;
        };
        let values = [young, poisson, shear]
            .into_iter()
            .flatten()
            .map(|value| self.number(value));
        Json::object(
            [
                "e1", "e2", "e3", "nu12", "nu13", "nu23", "g12", "g13", "g23",
            ]
            .into_iter()
            .zip(values),
        )
    }

    fn tensor(self, class: Class, fit: &Fit, part: usize) -> Vec<(&'static str, Json)> {
        let (tensor, invariants) = (
            &fit.tensors[part],
            fit.cubic.as_ref().map(|cubic| &cubic.invariants[part]),
        );
        vec![
            ("nearest", self.matrix(&tensor.nearest)),
            (
                "normal_form",
                self.constants(class, &class.constants_of(&tensor.normal_form)),
            ),
            (
                "invariants",
                invariants.map_or(Json::Null, |x| {
                    self.named(["j2", "j3", "delta"], [&x.j2, &x.j3, &x.delta])
                }),
            ),
            ("input_in_axes", self.matrix(&tensor.input_in_axes)),
        ]
    }

    fn fit(self, report: &Report, index: usize) -> Vec<(&'static str, Json)> {
        let fit = &report.solution.fits[index];
        let rotation = &fit.rotation;
        let moduli = fit.cubic.as_ref().map(|cubic| {
            Json::object([
                ("young", self.optional(cubic.moduli.young.as_ref())),
                ("poisson", self.optional(cubic.moduli.poisson.as_ref())),
                ("shear", self.number(&fit.tensors[0].normal_form[3][3])),
                ("zener", self.optional(cubic.moduli.zener.as_ref())),
            ])
        });
        let mut fields = self.tensor(report.class(), fit, 0);
        fields.extend([
            ("nearest_class", Json::text(fit.class.name())),
            ("moduli", moduli.unwrap_or(Json::Null)),
            (
                "engineering_constants",
                self.engineering(fit.engineering.as_ref()),
            ),
            ("averages", self.averages(fit.averages.as_ref())),
            ("rotation", self.matrix(&rotation.matrix)),
            ("rotation_axis", self.list(&rotation.axis)),
            ("rotation_angle", self.number(&rotation.angle)),
            ("quaternion", self.list(&rotation.quaternion)),
            ("euler_angles", self.list(&rotation.euler)),
            (
                "free_axis",
                report
                    .solution
                    .circle
                    .as_ref()
                    .map_or(Json::Null, |circle| self.list(&circle.axis)),
            ),
        ]);
        if let Some(part) = report.problem.hill() {
            let constants = fit.cubic.as_ref().and_then(|cubic| cubic.hill.as_ref());
            let mut hill = vec![("input", self.matrix(&report.input(1)))];
            hill.extend(self.tensor(report.class(), fit, 1));
            hill.extend([
                ("weight", self.number(&Decimal::of(&part.weight, self.0))),
                (
                    "k",
                    self.optional(constants.and_then(|constants| constants.k.as_ref())),
                ),
                ("c", self.optional(constants.map(|constants| &constants.c))),
                (
                    "l",
                    self.optional(constants.and_then(|constants| constants.l.as_ref())),
                ),
            ]);
            fields.push(("hill", Json::object(hill)));
        }
        fields.extend(
            report
                .uncertainties
                .get(index)
                .map(|known| ("uncertainty", uncertainty::json(report.class(), known))),
        );
        fields
    }
}

pub fn fields(report: &Report) -> Vec<(&'static str, Json)> {
    let Report {
        solution, bounds, ..
    } = report;
    let digits = Digits(solution.digits.max(FLOAT_DIGITS));
    let minimisers = match solution.verdict.nature {
        Nature::Continuum => Json::text("continuum"),
        Nature::Undecided => Json::Null,
        _ => Json::count(solution.fits.len()),
    };
    let mut fields = vec![
        ("input", digits.matrix(&report.input(0))),
        (
            "unit",
            report.unit.map_or(Json::Null, |unit| Json::text(unit.name)),
        ),
        ("class", Json::text(report.class().name())),
        ("distance", digits.number(&solution.distance)),
        (
            "relative_distance",
            digits.number(&solution.relative_distance),
        ),
        (
            "isotropic_distance",
            digits.number(&solution.isotropic_distance),
        ),
        (
            "relative_isotropic_distance",
            digits.number(&solution.relative_isotropic_distance),
        ),
        ("kind", Json::text(words::nature_key(report))),
        ("minimisers", minimisers),
    ];
    fields.extend(digits.fit(report, 0));
    let points = solution.critical_points.iter().map(|point| {
        Json::object(vec![
            ("distance", digits.number(&point.distance)),
            ("kind", Json::text(words::kind(point.kind))),
            ("on_curve", Json::Bool(point.on_curve)),
            (
                "harmonic",
                point
                    .harmonic
                    .as_ref()
                    .map_or(Json::Null, |h| digits.named(NAMES, h.each_ref())),
            ),
        ])
    });
    let proof = vec![
        ("distance_at_least", digits.number(&bounds.low)),
        ("distance_at_most", digits.number(&bounds.high)),
        ("gap", Json::Number(Decimal::of_float(bounds.gap, 2))),
        ("level", Json::count(bounds.level.into())),
        ("nearest_proved", Json::Bool(solution.verdict.is_proved())),
        (
            "grounds",
            Json::text(words::grounds_key(solution.verdict.grounds)),
        ),
        (
            "complex_solutions",
            Json::count(solution.evidence.solutions),
        ),
        (
            "complete",
            Json::Bool(matches!(
                solution.evidence.completeness,
                Completeness::Trivial | Completeness::Counted
            )),
        ),
    ];
    fields.extend([
        (
            "constants_vary",
            solution
                .circle
                .as_ref()
                .map_or(Json::Null, |circle| Json::Bool(circle.constants_change)),
        ),
        (
            "input_averages",
            digits.averages(solution.input_averages.as_ref()),
        ),
        (
            "other_minimisers",
            Json::List(
                (1..solution.fits.len())
                    .map(|fit| Json::object(digits.fit(report, fit)))
                    .collect(),
            ),
        ),
        (
            "warnings",
            Json::List(
                words::warnings(report, 0)
                    .into_iter()
                    .map(Json::Text)
                    .collect(),
            ),
        ),
        ("proof", Json::object(proof)),
        ("critical_points", Json::List(points.collect())),
    ]);
    fields.extend((!report.title.is_empty()).then(|| ("title", Json::text(&report.title))));
    fields
}

pub fn document(report: &Report) -> String {
    pretty(&Json::object(fields(report)))
}
