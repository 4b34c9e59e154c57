//! The figures of one nearest tensor, labelled and grouped.

use algebra::Decimal;
use elasticity::fit::{Averages, CriticalPoint, CubicFigures, EngineeringConstants, Invariants};
use elasticity::symmetry::Class;
use elasticity::tensor::Voigt;
use reader::Role;

use super::answer::Report;
use super::fit::ExactFit;
use super::{metric, words};

/// The title of each tensor's normal form.
pub const NORMAL_FORMS: [(&str, Role); 2] = [
    ("Normal form", Role::Hooke),
    ("Hill normal form", Role::Hill),
];

const MATRIX_NAMES: [[&str; 4]; 2] = [
    ["nearest", "normal_form", "measured", "input_in_axes"],
    [
        "hill_nearest",
        "hill_normal_form",
        "hill_measured",
        "hill_input_in_axes",
    ],
];

pub fn distance_label(class: Class) -> String {
    format!("Distance to {} symmetry", class.name())
}

/// One figure, or a few that belong together.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub label: String,
    pub value: String,
    pub unit: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FigureTable {
    pub title: &'static str,
    pub rows: Vec<Figure>,
    pub note: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NamedMatrix {
    pub title: String,
    /// For files and variables.
    pub name: &'static str,
    pub unit: &'static str,
    pub rows: Vec<Vec<Decimal>>,
}

impl NamedMatrix {
    /// Whether it is of a Hooke or a Hill tensor, and not the rotation.
    pub fn is_tensor(&self) -> bool {
        self.rows.len() == 6
    }

    /// Whether it is of a Hooke tensor.
    pub fn is_stiffness(&self) -> bool {
        MATRIX_NAMES[0].contains(&self.name)
    }
}

impl Report {
    pub fn unit_name(&self) -> &'static str {
        self.unit.map_or("", |unit| unit.name)
    }

    pub fn distance_unit(&self) -> String {
        metric::unit(self.problem.metric(), self.unit_name())
    }

    /// A figure whose unit is that of the Hooke tensor to this `power`.
    fn row(&self, label: &str, value: Option<&Decimal>, power: usize) -> Figure {
        let unit = self.unit.filter(|_| power > 0 && value.is_some());
        Figure {
            label: label.into(),
            value: value.map_or_else(
                || "undefined".into(),
                |value| value.rounded(self.digits).to_string(),
            ),
            unit: unit
                .map(|unit| format!("{}{}", unit.name, ["", "", "²", "³"][power]))
                .unwrap_or_default(),
        }
    }

    pub fn distances(&self) -> FigureTable {
        let best = self.best();
        let distance = |label: &str, value| Figure {
            unit: self.distance_unit(),
            ..self.row(label, Some(value), 0)
        };
        let rows = vec![
            distance(&distance_label(self.class()), &best.distance),
            self.row("Relative distance", Some(&best.relative_distance), 0),
            distance("Distance to isotropy", &self.isotropic_distance),
            self.row(
                "Relative distance to isotropy",
                Some(&self.relative_isotropic_distance),
                0,
            ),
        ];
        let note = if self.problem.hill().is_some() {
            "In the norm √(‖E‖² + W·‖F‖²)."
        } else {
            metric::meaning(best.metric).unwrap_or("In the norm of the full tensor.")
        };
        FigureTable {
            title: "Distances",
            rows,
            note: Some(note),
        }
    }

    pub fn normal_forms(&self, fit: &ExactFit) -> Vec<FigureTable> {
        let table = |(title, role): (&'static str, Role), normal_form: &Voigt<Decimal>| {
            let power = usize::from(role == Role::Hooke);
            let row = |(i, j): (usize, usize)| {
                self.row(&role.entry(i, j), Some(&normal_form[i][j]), power)
            };
            FigureTable {
                title,
                rows: fit.places().into_iter().map(row).collect(),
                note: None,
            }
        };
        NORMAL_FORMS
            .into_iter()
            .zip(&fit.detail.tensors)
            .map(|(names, tensor)| table(names, &tensor.normal_form))
            .collect()
    }

    /// What follows from the normal forms and the rotation.
    pub fn derived(&self, fit: &ExactFit) -> Vec<FigureTable> {
        let mut tables = match (&fit.detail.cubic, &fit.detail.engineering) {
            (Some(cubic), _) => self.cubic_tables(cubic, &fit.detail.tensors[0].normal_form[3][3]),
            (None, constants) => constants
                .iter()
                .map(|constants| self.engineering(constants))
                .collect(),
        };
        let averages = [
            ("Averages of the input", &self.input_averages),
            ("Averages of the fit", &fit.detail.averages),
        ];
        tables.extend(
            averages
                .into_iter()
                .filter_map(|(title, averages)| Some(self.averages(title, averages.as_ref()?))),
        );

        let rotation = &fit.detail.rotation;
        let listed = |label: &str, values: &[Decimal], unit: &str| Figure {
            label: label.into(),
            value: words::vector(values, self.digits),
            unit: unit.into(),
        };
        let forms = vec![
            listed("Axis", &rotation.axis, ""),
            Figure {
                unit: "degrees".into(),
                ..self.row("Angle", Some(&rotation.angle), 0)
            },
            listed("Quaternion", &rotation.quaternion, ""),
            listed("Euler angles φ₁, Φ, φ₂", &rotation.euler, "degrees"),
        ];
        tables.push(FigureTable {
            title: "The rotation, in other forms",
            rows: forms,
            note: Some(words::ROTATION_FORMS),
        });
        tables
    }

    fn cubic_tables(&self, cubic: &CubicFigures, shear: &Decimal) -> Vec<FigureTable> {
        let (invariants, moduli, hill) = (&cubic.invariants, &cubic.moduli, &cubic.hill);
        let invariant_rows = |Invariants { j2, j3, delta }: &Invariants, scale: usize| {
            [("J₂", j2, 2), ("J₃", j3, 3), ("δ = J₃/4J₂", delta, 1)]
                .map(|(label, value, power)| self.row(label, Some(value), power * scale))
        };
        let moduli = vec![
            self.row("Young's modulus E", moduli.young.as_ref(), 1),
            self.row("Poisson's ratio ν", moduli.poisson.as_ref(), 0),
            self.row("Shear modulus G", Some(shear), 1),
            self.row("Zener ratio", moduli.zener.as_ref(), 0),
        ];
        let mut tables = vec![
            FigureTable {
                title: "Along the cube's axes",
                rows: moduli,
                note: None,
            },
            FigureTable {
                title: "Invariants of the harmonic part",
                rows: invariant_rows(&invariants[0], 1).into(),
                note: None,
            },
        ];
        if let (Some(hill), Some(invariants)) = (hill, invariants.get(1)) {
            let rows = [
                self.row("k", hill.k.as_ref(), 0),
                self.row("C", Some(&hill.c), 0),
                self.row("L", hill.l.as_ref(), 0),
            ];
            tables.push(FigureTable {
                title: "Hill tensor",
                rows: rows
                    .into_iter()
                    .chain(invariant_rows(invariants, 0))
                    .collect(),
                note: Some("K = k·H, C = 2(F11 − F12)/3 and L = 3·F44/(F11 − F12)."),
            });
        }
        tables
    }

    fn engineering(&self, constants: &EngineeringConstants) -> FigureTable {
        let groups = [
            (["E1", "E2", "E3"], &constants.young, 1),
            (["ν12", "ν13", "ν23"], &constants.poisson, 0),
            (["G12", "G13", "G23"], &constants.shear, 1),
        ];
        let rows = groups.map(|(labels, values, power)| {
            [0, 1, 2].map(|n| self.row(labels[n], Some(&values[n]), power))
        });
        let note = Some(
            "Along the axes of the normal form. ν12 is the contraction along 2 under tension \
             along 1.",
        );
        FigureTable {
            title: "Engineering constants",
            rows: rows.concat(),
            note,
        }
    }

    fn averages(&self, title: &'static str, averages: &Averages) -> FigureTable {
        let mut rows = Vec::new();
        for (name, moduli) in [
            ("Bulk modulus", &averages.bulk),
            ("Shear modulus", &averages.shear),
        ] {
            let row = |(author, value): (&str, &Decimal)| {
                self.row(&format!("{name}, {author}"), Some(value), 1)
            };
            rows.extend(["Voigt", "Reuss", "Hill"].into_iter().zip(moduli).map(row));
        }
        rows.push(self.row(
            "Universal anisotropy index",
            Some(&averages.universal_anisotropy),
            0,
        ));
        FigureTable {
            title,
            rows,
            note: None,
        }
    }

    /// Its kind, its distance and, for the cubic class, Λ₃.
    pub fn critical_point_cells(&self, point: &CriticalPoint) -> Vec<String> {
        let written = |figure: &Decimal| figure.rounded(self.digits).to_string();
        let lambda3 = point.harmonic.as_ref().map(|harmonic| &harmonic[8]);
        let mut cells = vec![words::described(point), written(&point.distance)];
        cells.extend(lambda3.map(written));
        cells
    }

    /// The rotation, then for each tensor the nearest one, its normal form, the input, and that in
    /// the fitted axes.
    pub fn matrices(&self, fit: &ExactFit) -> Vec<NamedMatrix> {
        let nearest = format!("Nearest {} tensor", self.class().name());
        let titles = [
            [
                nearest.as_str(),
                "Normal form",
                "Input",
                "Input in the fitted axes",
            ],
            [
                "Nearest Hill tensor",
                "Hill normal form",
                "Hill input",
                "Hill input in the fitted axes",
            ],
        ];
        let rows = fit.rotation.clone().map(Vec::from).into();
        let mut matrices = vec![NamedMatrix {
            title: "Rotation Q".into(),
            name: "rotation",
            unit: "",
            rows,
        }];
        for (part, tensor) in fit.detail.tensors.iter().enumerate() {
            let entries = [
                &tensor.nearest,
                &tensor.normal_form,
                &self.input(part),
                &tensor.input_in_axes,
            ];
            matrices.extend((0..4).map(|n| NamedMatrix {
                title: titles[part][n].into(),
                name: MATRIX_NAMES[part][n],
                unit: if part == 0 { self.unit_name() } else { "" },
                rows: entries[n].clone().map(Vec::from).into(),
            }));
        }
        matrices
    }
}
