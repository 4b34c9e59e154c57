//! A property as a surface, whose cells are painted from the farthest to the nearest.

use std::array::from_fn;

use algebra::dot;
use elasticity::tensor::Matrix3;
use elasticity::tensor::rotation::{IDENTITY, cross, normalised};

use super::field::Field;
use super::radial::{Radial, range};
use super::space::{self, LIGHT, PLANES, Vector, View, seen};
use super::svg::{self, AXIS_NAMES, BOLD, Canvas, Colour, HALO, Point, WIDTH};

pub const SIZE: Point = [WIDTH, 560.0];
const CENTRE: Point = [WIDTH / 2.0, 262.0];
const RADIUS: f64 = 190.0;
const CELLS: usize = 28;
const CURVE_STEPS: u16 = 120;

/// Brings a curve in front of the cells that it lies on.
const CURVE_LIFT: f64 = 8.0;

enum Piece {
    Cell([Point; 4], Colour),
    Stroke([Point; 2]),
}

fn on_canvas([right, up, _]: Vector) -> Point {
    [CENTRE[0] + right, CENTRE[1] - up]
}

/// What the panels of one picture share.
struct Stage<'a> {
    title: &'a str,
    frame: Matrix3<f64>,
    nodes: Vec<Vector>,
    /// The values at the centre and at the full radius.
    range: [f64; 2],
}

impl Stage<'_> {
    fn share(&self, value: f64) -> f64 {
        (value - self.range[0]) / (self.range[1] - self.range[0])
    }

    fn position(&self, direction: &Vector, value: f64) -> Vector {
        seen(&self.frame, direction, RADIUS * self.share(value))
    }

    /// Those that face the viewer, each with its nearness.
    fn cells(&self, values: &[f64]) -> Vec<(f64, Piece)> {
        let cell = |corners: [usize; 4]| {
            let [a, b, c, d] = corners.map(|node| self.position(&self.nodes[node], values[node]));
            let normal = normalised(cross(&from_fn(|i| c[i] - a[i]), &from_fn(|i| d[i] - b[i])));
            let mean = corners.iter().map(|&node| values[node]).sum::<f64>() / 4.0;
            let light = 0.72 + 0.28 * dot(&normal, &LIGHT);
            let colour = svg::sequential(self.share(mean)).map(|channel| channel * light);
            let nearness = (a[2] + b[2] + c[2] + d[2]) / 4.0;
            // A cell at the outline is bent, and a part of it may show though it faces away.
            (normal[2] > -0.1).then(|| (nearness, Piece::Cell([a, b, c, d].map(on_canvas), colour)))
        };
        space::cells(CELLS).filter_map(cell).collect()
    }

    /// A branch's curves in the coordinate planes.
    fn curves(&self, field: &Field, branch: usize, pieces: &mut Vec<(f64, Piece)>) {
        for plane in PLANES {
            let directions = space::circle(plane, CURVE_STEPS);
            let values = &field.sampled(&directions)[branch];
            for step in 1..directions.len() {
                let [a, b] = [step - 1, step].map(|n| self.position(&directions[n], values[n]));
                let stroke = Piece::Stroke([a, b].map(on_canvas));
                pieces.push((a[2].max(b[2]) + CURVE_LIFT, stroke));
            }
        }
    }

    /// They are drawn over the surface, so that it cannot hide them: dashed while inside it.
    fn axes(&self, canvas: &mut Canvas, field: &Field, branch: usize) {
        let values = &field.sampled(&IDENTITY)[branch];
        for ((axis, name), &value) in IDENTITY.iter().zip(AXIS_NAMES).zip(values) {
            let exit = on_canvas(self.position(axis, value));
            let end = on_canvas(seen(&self.frame, axis, 1.15 * RADIUS));
            canvas.line(&[CENTRE, exit], "currentColor", 0.8, true);
            canvas.line(&[exit, end], "currentColor", 1.5, false);
            let outwards = normalised([end[0] - CENTRE[0], end[1] - CENTRE[1]]);
            let place = from_fn(|i| end[i] + 14.0 * outwards[i]);
            canvas.text(place, name, &format!("{BOLD} {HALO}"));
        }
    }

    /// Each extreme is marked on its own branch, at the nearer of its two opposite directions.
    fn extremes(&self, canvas: &mut Canvas, field: &Field, branch: usize) {
        let branches = [0, field.property.branches().len() - 1];
        for (end, direction) in field.extremes.iter().flatten().enumerate() {
            if branches[end] == branch {
                let position = self.position(direction, field.at(direction)[branch]);
                let nearer = position.map(|x| x * position[2].signum());
                canvas.extreme(on_canvas(nearer), end == 1);
            }
        }
    }

    fn panel(&self, field: &Field, branch: usize, values: &[f64], over: Option<&Field>) -> String {
        let mut pieces = self.cells(values);
        if let Some(over) = over {
            self.curves(over, branch, &mut pieces);
        }
        pieces.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut canvas = Canvas::default();
        for (_, piece) in pieces {
            match piece {
                Piece::Cell(corners, colour) => {
                    canvas.fill(&svg::polyline(&corners), &svg::hex(colour));
                }
                Piece::Stroke(ends) => canvas.line(&ends, "currentColor", 2.0, false),
            }
        }
        self.axes(&mut canvas, field, branch);
        self.extremes(&mut canvas, field, branch);

        let heading = match field.property.branches()[branch] {
            "" => field.name.clone(),
            branch => format!("{}, {branch}", field.name),
        };
        canvas.text([CENTRE[0], 12.0], &heading, BOLD);
        if over.is_some() {
            canvas.line(&[[8.0, 52.0], [30.0, 52.0]], "currentColor", 2.0, false);
            canvas.text([38.0, 52.0], "input", svg::START);
        }
        canvas.scale(515.0, self.title, self.range, 48, svg::sequential);
        canvas.finish_sized(SIZE, &format!("{} as a surface. {heading}.", self.title))
    }
}

/// For the highest branch and then the lowest, a panel for each tensor, all on one scale.
pub fn panels(fields: &[Field], title: &str) -> Vec<String> {
    let nodes = space::mesh(CELLS);
    let samples: Vec<_> = fields.iter().map(|field| field.sampled(&nodes)).collect();
    let [low, high] = range(&mut samples.iter().flatten().flatten().copied());
    let radial = Radial::new([low, high]);
    let top = if high > 0.0 { high } else { radial.rim() };
    let stage = Stage {
        title,
        frame: View::FIRST.frame(),
        nodes,
        range: [radial.centre(), top],
    };
    let mut branches = vec![samples[0].len() - 1, 0];
    branches.dedup();

    let mut panels = Vec::new();
    for branch in branches {
        for (field, values) in fields.iter().zip(&samples) {
            let over = fields.first().filter(|first| field.is_fit && !first.is_fit);
            panels.push(stage.panel(field, branch, &values[branch], over));
        }
    }
    panels
}
