//! Two axes with round ticks.

use super::svg::{self, Canvas, Point};

/// The plot's corners at the least and at the greatest values.
pub const CORNERS: [Point; 2] = [[105.0, 290.0], [575.0, 15.0]];

pub struct Axis {
    range: [f64; 2],
    /// Each with its label, as markup.
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// A range with some room around the values, and round figures within it.
    pub fn around(values: impl Iterator<Item = f64>) -> Self {
        let (least, most) = values.fold((f64::MAX, f64::MIN), |(low, high), value| {
            (low.min(value), high.max(value))
        });
        let size = least.abs().max(most.abs());
        let room = 0.08
            * Some(most - least)
                .filter(|&extent| extent > 1e-7 * size)
                .unwrap_or(if size > 0.0 { size } else { 1.0 });
        let (low, high) = (least - room, most + room);

        let power = 10f64.powi(((high - low) / 5.0).log10().floor() as i32);
        let steps = [1.0, 2.0, 5.0].map(|factor| factor * power);
        let step = steps
            .into_iter()
            .find(|step| (high - low) / step < 5.5)
            .unwrap_or(10.0 * power);
        let first = (if least < 0.0 { low } else { low.max(0.0) } / step).ceil();
        let ticks = (0..6)
            .map(|n| (first + f64::from(n)) * step)
            .filter(|&tick| tick <= high);
        Self {
            range: [low, high],
            ticks: ticks.map(|tick| (tick, svg::figure(tick, 8))).collect(),
        }
    }
}

pub struct Chart(pub [Axis; 2]);

impl Chart {
    pub fn place(&self, values: [f64; 2]) -> Point {
        [0, 1].map(|i| {
            let [low, high] = self.0[i].range;
            CORNERS[0][i] + (values[i] - low) / (high - low) * (CORNERS[1][i] - CORNERS[0][i])
        })
    }

    /// The titles are markup.
    pub fn canvas(&self, [across, up]: [&str; 2]) -> Canvas {
        let ([left, bottom], [right, top], mut canvas) =
            (CORNERS[0], CORNERS[1], Canvas::default());
        canvas.line(
            &[[left, top], [left, bottom], [right, bottom]],
            "currentColor",
            1.2,
            false,
        );
        for (tick, label) in &self.0[0].ticks {
            let [x, _] = self.place([*tick; 2]);
            canvas.line(
                &[[x, bottom], [x, bottom + 6.0]],
                "currentColor",
                1.2,
                false,
            );
            canvas.text([x, bottom + 20.0], label, "");
        }
        for (tick, label) in &self.0[1].ticks {
            let [_, y] = self.place([*tick; 2]);
            canvas.line(&[[left - 6.0, y], [left, y]], "currentColor", 1.2, false);
            canvas.text([left - 10.0, y], label, svg::END);
        }
        canvas.text([left.midpoint(right), bottom + 50.0], across, "");
        canvas.text(
            [-top.midpoint(bottom), 12.0],
            up,
            r#"transform="rotate(-90)""#,
        );
        canvas
    }
}
