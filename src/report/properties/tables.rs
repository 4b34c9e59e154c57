//! The figures of the input and of the fit, labelled and side by side.

use algebra::Decimal;
use elasticity::fit::Metric;
use elasticity::properties::{Bearing, Extreme, Extremes, Properties};
use elasticity::symmetry::Class;
use serde::{Deserialize, Serialize};

use super::value::{PropertyReport, along, unit_vector};
use crate::report::metric;

/// A gap above this is open, and its bounds are shown.
const OPEN_GAP: f64 = 1e-6;

const SPEED: &str = "km/s";
const WAVES: [&str; 3] = ["Slow", "Middle", "Fast"];

/// Of Voigt's, Reuss's and Hill's averages.
const HILL: usize = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ComparedRow {
    pub label: String,
    /// Of the input and of the fit. One that has no such figure has a dash.
    pub cells: [String; 2],
    pub unit: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ComparisonTable {
    pub title: String,
    pub rows: Vec<ComparedRow>,
    pub note: String,
}

/// The rows of one table, as they are added. One that neither tensor has is left out.
struct Rows<'a> {
    report: &'a PropertyReport,
    rows: Vec<ComparedRow>,
}

impl Rows<'_> {
    fn text(&mut self, label: &str, unit: &str, cell: impl Fn(&Properties) -> Option<String>) {
        let cells = self.report.both().map(|(_, properties)| cell(properties));
        if cells.iter().any(Option::is_some) {
            self.rows.push(ComparedRow {
                label: label.into(),
                cells: cells.map(|cell| cell.unwrap_or_else(|| "—".into())),
                unit: unit.into(),
            });
        }
    }

    fn figure(&mut self, label: &str, unit: &str, figure: impl Fn(&Properties) -> Option<f64>) {
        let report = self.report;
        self.text(label, unit, |p| Some(report.written(figure(p)?)));
    }

    fn extreme(&mut self, label: &str, unit: &str, of: impl Fn(&Properties) -> Option<&Extreme>) {
        self.figure(label, unit, |p| Some(of(p)?.value));
        self.text("  proved to lie in", unit, |p| {
            let open = of(p).filter(|extreme| extreme.gap > OPEN_GAP)?;
            Some(format!("[{:?}, {:?}]", open.at_least, open.at_most))
        });
        self.text("  along n", "", |p| Some(unit_vector(&of(p)?.direction)));
        self.text("  with m", "", |p| {
            Some(unit_vector(&of(p)?.second_direction?))
        });
    }

    fn extremes(&mut self, name: &str, unit: &str, of: fn(&Properties) -> Option<&Extremes>) {
        self.extreme(&format!("Least {name}"), unit, |p| Some(&of(p)?.min));
        self.extreme(&format!("Greatest {name}"), unit, |p| Some(&of(p)?.max));
    }

    fn table(self, title: &str, note: &str) -> ComparisonTable {
        ComparisonTable {
            title: title.into(),
            rows: self.rows,
            note: note.into(),
        }
    }
}

impl PropertyReport {
    /// Those that have any rows.
    pub fn tables(&self) -> Vec<ComparisonTable> {
        let mut tables = vec![
            self.extremes(),
            self.along(),
            self.kelvin_moduli(),
            self.polycrystal(),
            self.thomsen(),
            self.tsvankin(),
            self.axes(),
        ];
        tables.retain(|table| !table.rows.is_empty());
        tables
    }

    fn rows(&self) -> Rows<'_> {
        Rows {
            report: self,
            rows: Vec::new(),
        }
    }

    fn unit_name(&self) -> &'static str {
        self.unit.map_or("", |unit| unit.name)
    }

    fn reciprocal_unit(&self) -> String {
        metric::unit(Metric::Compliance, self.unit_name())
    }

    fn widest_gap(&self) -> f64 {
        let all = self.both().into_iter().flat_map(|(_, p)| {
            let moduli = [&p.young, &p.compressibility, &p.shear, &p.poisson, &p.speed];
            moduli.into_iter().flatten().chain([&p.wave_modulus])
        });
        all.map(|both| both.min.gap.max(both.max.gap))
            .fold(0.0, f64::max)
    }

    fn extremes(&self) -> ComparisonTable {
        let (mut rows, unit) = (self.rows(), self.unit_name());
        rows.extremes("Young's modulus", unit, |p| p.young.as_ref().ok());
        rows.extremes("linear compressibility", &self.reciprocal_unit(), |p| {
            p.compressibility.as_ref().ok()
        });
        rows.extremes("shear modulus", unit, |p| p.shear.as_ref().ok());
        rows.extremes("Poisson's ratio", "", |p| p.poisson.as_ref().ok());
        rows.extremes("wave speed", SPEED, |p| p.speed.as_ref().ok());
        if self.input.speed.is_err() || self.fit.speed.is_err() {
            rows.extremes("ρv² of a wave", unit, |p| Some(&p.wave_modulus));
        }
        let note = format!(
            "In the frame of the input, n is the direction of the load or of the wave's travel, \
             and m that of the shear, the lateral strain or the polarisation. Other directions may \
             do as well. The widest relative gap between an extreme's proved bounds is {}.",
            Decimal::of_float(self.widest_gap(), 2)
        );
        rows.table("Extremes over all directions", &note)
    }

    fn along(&self) -> ComparisonTable {
        let (mut rows, unit) = (self.rows(), self.unit_name());
        let moduli = |p: &Properties| along(p)?.moduli.ok();
        rows.figure("Young's modulus", unit, |p| Some(moduli(p)?.young));
        rows.figure("Linear compressibility", &self.reciprocal_unit(), |p| {
            Some(moduli(p)?.compressibility)
        });
        rows.figure("Least shear modulus", unit, |p| Some(moduli(p)?.shear[0]));
        rows.figure("Greatest shear modulus", unit, |p| {
            Some(moduli(p)?.shear[1])
        });
        rows.figure("Least Poisson's ratio", "", |p| Some(moduli(p)?.poisson[0]));
        rows.figure("Greatest Poisson's ratio", "", |p| {
            Some(moduli(p)?.poisson[1])
        });
        for (k, wave) in WAVES.into_iter().enumerate() {
            rows.figure(&format!("{wave} wave, ρv²"), unit, |p| {
                Some(along(p)?.wave_moduli[k])
            });
            rows.figure("  speed", SPEED, |p| Some(along(p)?.speeds.ok()?[k]));
            rows.text("  polarisation", "", |p| {
                Some(unit_vector(&along(p)?.polarisations[k]))
            });
        }
        let direction = along(&self.input).map(|along| unit_vector(&along.direction));
        rows.table(
            &format!("Along {}", direction.unwrap_or_default()),
            "The least and the greatest are over the directions normal to this one.",
        )
    }

    fn kelvin_moduli(&self) -> ComparisonTable {
        let mut rows = self.rows();
        for k in 0..6 {
            rows.figure(&format!("λ{}", k + 1), self.unit_name(), |p| {
                Some(p.kelvin_moduli[k])
            });
        }
        rows.table(
            "Kelvin moduli",
            "The eigenvalues of the Kelvin matrix. A solid is stable if all are positive.",
        )
    }

    fn polycrystal(&self) -> ComparisonTable {
        let mut rows = self.rows();
        rows.figure("Young's modulus", self.unit_name(), |p| {
            Some(p.polycrystal.as_ref().ok()?.young[HILL])
        });
        rows.figure("Poisson's ratio", "", |p| {
            Some(p.polycrystal.as_ref().ok()?.poisson[HILL])
        });
        let speeds = |p: &Properties| p.polycrystal.as_ref().ok()?.speeds.ok();
        rows.figure("Vp", SPEED, |p| Some(speeds(p)?.vp));
        rows.figure("Vs", SPEED, |p| Some(speeds(p)?.vs));
        rows.figure("Debye's mean speed", SPEED, |p| Some(speeds(p)?.mean));
        rows.table(
            "Polycrystal",
            "Of grains in all orientations, from Hill's averages.",
        )
    }

    fn thomsen(&self) -> ComparisonTable {
        let mut rows = self.rows();
        rows.figure("Vp0", SPEED, |p| p.thomsen?.vp0);
        rows.figure("Vs0", SPEED, |p| p.thomsen?.vs0);
        rows.figure("ε", "", |p| Some(p.thomsen?.epsilon));
        rows.figure("γ", "", |p| Some(p.thomsen?.gamma));
        rows.figure("δ", "", |p| p.thomsen?.delta);
        rows.table(
            "Thomsen's parameters",
            "Of a transversely isotropic solid, about its own axis.",
        )
    }

    fn tsvankin(&self) -> ComparisonTable {
        let mut rows = self.rows();
        rows.figure("Vp0", SPEED, |p| p.tsvankin?.vp0);
        rows.figure("Vs0", SPEED, |p| p.tsvankin?.vs0);
        for k in 0..2 {
            rows.figure(&format!("ε({})", k + 1), "", |p| {
                Some(p.tsvankin?.epsilon[k])
            });
            rows.figure(&format!("γ({})", k + 1), "", |p| {
                Some(p.tsvankin?.gamma[k])
            });
        }
        for k in 0..3 {
            rows.figure(&format!("δ({})", k + 1), "", |p| p.tsvankin?.delta[k]);
        }
        rows.table(
            "Tsvankin's parameters",
            "Of an orthorhombic solid, with the third axis of its normal form as the vertical.",
        )
    }

    /// The rows are the fit's alone.
    fn axes(&self) -> ComparisonTable {
        let is_single = matches!(self.class, Class::Hexagonal | Class::Monoclinic);
        let row = |(k, Bearing { trend, plunge }): (usize, Bearing)| ComparedRow {
            label: format!("Axis {}", k + 1),
            cells: ["—".into(), format!("{trend:.2} / {plunge:.2}")],
            unit: "degrees".into(),
        };
        let bearings = self.bearings().into_iter().flatten().enumerate();
        let of_symmetry = bearings.filter(|&(k, _)| !is_single || k == self.chief_axis);
        ComparisonTable {
            title: "Axes as trend / plunge".into(),
            rows: of_symmetry.map(row).collect(),
            note: "The input's x₁ is taken as north, x₂ as east and x₃ as down.".into(),
        }
    }
}
