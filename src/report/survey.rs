//! The survey of all classes: its rows, and those as JSON and as text.

use algebra::{Decimal, Enclosure, power_of_ten};
use elasticity::fit::{self, Noise, Problem, Surveyed, Uncertainty};
use elasticity::symmetry::Class;
use elasticity::tensor::{Matrix3, map};
use num_integer::Integer;
use num_rational::BigRational;
use reader::Unit;
use serde::{Deserialize, Serialize};

use super::json::{Digits, FLOAT_DIGITS, Json};
use super::{Bounds, text, uncertainty};

/// Floats found the axes, so no figure of the survey has more digits than this.
const DIGITS: usize = 12;

/// One tensor of a class, whose distance lies within the certified bounds of the least.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub class: Class,
    pub distance: Decimal,
    pub relative_distance: Decimal,
    pub bounds: Bounds,
    /// For each tensor.
    pub constants: Vec<Vec<Decimal>>,
    pub rotation: Matrix3<Decimal>,
    pub uncertainty: Option<Uncertainty>,
}

/// Rounded to the place of the last of the [`DIGITS`] of a number of this size.
fn beside(size: &Decimal, value: &BigRational) -> Decimal {
    let place = size.exponent() + 1 - DIGITS as i64;
    let (unit_above, unit_below) = power_of_ten(place).into_raw();
    let (numerator, denominator) = (value.numer() * unit_below, value.denom() * unit_above);
    let units = (numerator * 2u8 + &denominator).div_floor(&(denominator * 2u8));
    Decimal::of_fraction(&units, &1.into(), DIGITS + 1)
        .shifted(place)
        .trimmed()
}

impl Row {
    pub fn new(
        problem: &Problem,
        Surveyed {
            class,
            certificate,
            is_exact,
            uncertainty,
        }: &Surveyed,
    ) -> Self {
        let root = |square: &BigRational| {
            let (numerator, denominator) = Enclosure::rational(square, 64).sqrt().midpoint();
            if *is_exact {
                Decimal::default()
            } else {
                Decimal::of_fraction(&numerator, &denominator, DIGITS + 3)
            }
        };
        let (witness, one) = (&certificate.witness, Decimal::of_float(1.0, 1));
        let rounded = |constants: &Vec<BigRational>| {
            let sizes = constants
                .iter()
                .map(|constant| Decimal::of(constant, 1))
                .filter(|size| !size.is_zero());
            let largest = sizes.max_by_key(Decimal::exponent).unwrap_or_default();
            constants
                .iter()
                .map(|constant| beside(&largest, constant))
                .collect()
        };
        let bounds = Bounds::of(certificate);
        Self {
            class: *class,
            distance: root(&witness.distance_squared_at_most),
            relative_distance: root(&(&witness.distance_squared_at_most / problem.norm_squared())),
            bounds: if *is_exact {
                Bounds {
                    high: Decimal::default(),
                    gap: 0.0,
                    ..bounds
                }
            } else {
                bounds
            },
            constants: witness.constants.iter().map(rounded).collect(),
            rotation: map(&witness.frame, |entry| beside(&one, &entry.to_rational())),
            uncertainty: uncertainty.clone(),
        }
    }

    fn json(&self) -> Json {
        let digits = Digits(FLOAT_DIGITS);
        let mut fields = vec![
            ("distance", digits.number(&self.distance)),
            ("relative_distance", digits.number(&self.relative_distance)),
            ("distance_at_least", digits.number(&self.bounds.low)),
            ("distance_at_most", digits.number(&self.bounds.high)),
            ("gap", Json::Number(Decimal::of_float(self.bounds.gap, 2))),
            (
                "normal_form",
                digits.constants(self.class, &self.constants[0]),
            ),
            ("rotation", digits.matrix(&self.rotation)),
        ];
        fields.extend(
            self.constants
                .get(1)
                .map(|hill| ("hill_normal_form", digits.constants(self.class, hill))),
        );
        fields.extend(
            self.uncertainty
                .as_ref()
                .map(|known| ("uncertainty", uncertainty::json(self.class, known))),
        );
        Json::object(fields)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Survey {
    problem: Problem,
    unit: Option<Unit>,
    pub own: Option<Class>,
    pub rows: Vec<Row>,
}

/// The sentence that names the input's own class.
pub fn own_class(own: Option<Class>, is_pair: bool) -> String {
    match (own, is_pair) {
        (Some(class), false) => format!("The tensor is exactly {}.", class.name()),
        (Some(class), true) => format!(
            "The pair is exactly {}, with one set of axes.",
            class.name()
        ),
        (None, false) => "The tensor is triclinic: it has none of these symmetries exactly.".into(),
        (None, true) => "No class is named as the pair's own.".into(),
    }
}

impl Survey {
    pub fn new(problem: &Problem, unit: Option<Unit>, noise: Option<&Noise>) -> Self {
        let (own, surveyed) = fit::survey(problem, noise);
        Self {
            problem: problem.clone(),
            unit,
            own,
            rows: surveyed.map(|class| Row::new(problem, &class)).collect(),
        }
    }

    pub fn row(&self, class: Class) -> Option<&Row> {
        self.rows.iter().find(|row| row.class == class)
    }

    pub fn own_name(&self) -> Option<&'static str> {
        self.own
            .map(Class::name)
            .or(self.problem.hill().is_none().then_some("triclinic"))
    }

    pub fn fields(&self) -> Vec<(&'static str, Json)> {
        let input = map(&self.problem.hooke().matrix, |entry| {
            Decimal::of(entry, FLOAT_DIGITS)
        });
        let classes =
            Class::ALL.map(|class| (class.name(), self.row(class).map_or(Json::Null, Row::json)));
        vec![
            ("input", Digits(FLOAT_DIGITS).matrix(&input)),
            (
                "unit",
                self.unit.map_or(Json::Null, |unit| Json::text(unit.name)),
            ),
            (
                "input_class",
                self.own_name().map_or(Json::Null, Json::text),
            ),
            ("classes", Json::object(classes)),
        ]
    }

    pub fn document(&self, digits: usize) -> String {
        let distance = self.unit.map_or_else(
            || "distance".into(),
            |unit| format!("distance ({})", unit.name),
        );
        let head = ["class", &distance, "relative", "at least", "at most"]
            .map(String::from)
            .into();
        let figure = |value: &Decimal| value.rounded(digits.min(DIGITS)).to_string();
        let line = |row: &Row| {
            let Row {
                class,
                distance,
                relative_distance,
                bounds: Bounds { low, high, .. },
                ..
            } = row;
            vec![
                class.name().into(),
                figure(distance),
                figure(relative_distance),
                low.to_string(),
                high.to_string(),
            ]
        };
        let table = text::columns(
            &[vec![head], self.rows.iter().map(line).collect()].concat(),
            1,
        )
        .join("\n");
        let own = own_class(self.own, self.problem.hill().is_some());
        let mut blocks = vec![
            own,
            table,
            "The bounds are certified, and each distance is an estimate between them.".into(),
        ];
        let test = |row: &Row| {
            Some(format!(
                "\n  {}",
                uncertainty::sentence(row.class, row.uncertainty.as_ref()?.compatibility)
            ))
        };
        if let Some(tests) = self.rows.iter().map(test).collect::<Option<String>>() {
            blocks.extend([
                format!("{}{tests}", uncertainty::TITLE),
                text::wrapped(uncertainty::CAVEAT).join("\n"),
            ]);
        }
        blocks.join("\n\n") + "\n"
    }
}
