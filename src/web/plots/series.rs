//! A series' relative distances, the drift of its axes, and a property, against its abscissa.

use elasticity::symmetry::Class;

use super::chart::{Axis, Chart};
use super::svg::{self, Canvas, Point};
use crate::web::series::{Abscissa, Rows, SampleSummary, short_names};

/// By class, after Okabe and Ito. Every other line is dashed, so that they survive grey print.
const COLOURS: [&str; 7] = [
    "#8b8a84", "#d55e00", "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9",
];

/// Up to so many samples are marked, and up to so many are named under the axis, by so many
/// characters.
const MOST_MARKED: usize = 60;
const MOST_NAMED: usize = 6;
const NAME_LENGTH: usize = 7;

/// A curve keeps at most four points in each strip of this width, which is about a pixel's.
const STRIP: f64 = 2.0;

/// The samples that have an answer, in the order of their abscissae.
pub struct Layout<'a> {
    samples: Vec<(f64, &'a SampleSummary)>,
    title: String,
    /// What stands under each sample, in place of its number.
    names: Option<Vec<String>>,
}

impl<'a> Layout<'a> {
    /// With no abscissa, they go by the numbers of their rows. If there are more than `most`, they
    /// are taken at even steps.
    pub fn new(rows: &'a Rows, abscissa: Option<&Abscissa>, most: usize) -> Self {
        let count = rows.answered.len();
        // With powers of two, a growing series keeps the points that it has already shown.
        let step = count.div_ceil(most).next_power_of_two();
        let placed = |place: usize| {
            let index = rows.answered[place];
            let x = abscissa.map_or((index + 1) as f64, |abscissa| abscissa.values[place]);
            (x, &*rows.samples[index])
        };
        let mut samples: Vec<_> = (0..count).step_by(step).map(placed).collect();
        let Some(Abscissa { name: title, .. }) = abscissa else {
            let labels: Vec<&str> = samples.iter().map(|sample| &*sample.1.label).collect();
            let names = Some(labels)
                .filter(|labels| labels.len() <= MOST_NAMED)
                .and_then(|labels| short_names(&labels, NAME_LENGTH));
            let title = if names.is_some() { "Sample" } else { "Row" };
            return Self {
                samples,
                title: title.into(),
                names,
            };
        };
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self {
            samples,
            title: svg::escaped(title, 40),
            names: None,
        }
    }

    fn chart(&self, heights: impl Iterator<Item = f64>) -> Chart {
        let mut across = Axis::around(self.samples.iter().map(|sample| sample.0));
        if let Some(names) = &self.names {
            across.ticks = self
                .samples
                .iter()
                .zip(names)
                .map(|((x, _), name)| (*x, svg::escaped(name, NAME_LENGTH)))
                .collect();
        }
        Chart([across, Axis::around(heights)])
    }

    fn curve(&self, canvas: &mut Canvas, chart: &Chart, heights: &[f64], class: Class, width: f64) {
        let points: Vec<Point> = self
            .samples
            .iter()
            .zip(heights)
            .map(|(sample, &y)| chart.place([sample.0, y]))
            .collect();
        stroke(canvas, &thinned(&points), class, width);
        if points.len() <= MOST_MARKED {
            let fill = format!(r#"fill="{}""#, COLOURS[class as usize]);
            points
                .into_iter()
                .for_each(|point| canvas.circle(point, width + 1.5, &fill));
        }
    }
}

/// Of points that run from left to right, the first, the highest, the lowest and the last of each
/// strip. The line through those looks the same, and keeps every spike.
fn thinned(points: &[Point]) -> Vec<Point> {
    let mut kept = Vec::new();
    for strip in points.chunk_by(|a, b| (a[0] / STRIP) as i32 == (b[0] / STRIP) as i32) {
        let (mut least, mut greatest) = (0, 0);
        for (index, [_, y]) in strip.iter().enumerate() {
            if *y < strip[least][1] {
                least = index;
            } else if *y > strip[greatest][1] {
                greatest = index;
            }
        }
        let is_kept = |&index: &usize| {
            index == 0 || index == least || index == greatest || index + 1 == strip.len()
        };
        kept.extend((0..strip.len()).filter(is_kept).map(|index| strip[index]));
    }
    kept
}

fn stroke(canvas: &mut Canvas, points: &[Point], class: Class, width: f64) {
    canvas.line(
        points,
        COLOURS[class as usize],
        width,
        (class as usize).is_multiple_of(2),
    );
}

/// The distances and the drift, if there are any.
pub fn pictures(layout: &Layout<'_>, chosen: Class) -> [Option<String>; 2] {
    if layout.samples.is_empty() {
        return [None, None];
    }
    let points = |class: Class| layout.samples.iter().map(move |sample| sample.1.fit(class));

    let percentages = Class::ALL.map(|class| {
        points(class)
            .flatten()
            .map(|point| 100.0 * point.relative_distance)
            .collect::<Vec<_>>()
    });
    let chart = layout.chart(percentages.iter().flatten().copied().chain([0.0]));
    let mut canvas = chart.canvas([&layout.title, "Relative distance (%)"]);
    for (index, class) in Class::ALL.into_iter().enumerate() {
        if percentages[index].is_empty() {
            continue;
        }
        let width = if class == chosen { 4.0 } else { 2.0 };
        layout.curve(&mut canvas, &chart, &percentages[index], class, width);
        let [x, y] = [
            5.0 + 150.0 * (index % 4) as f64,
            372.0 + 26.0 * (index / 4) as f64,
        ];
        stroke(&mut canvas, &[[x, y], [x + 28.0, y]], class, width);
        canvas.text([x + 34.0, y], class.name(), svg::START);
    }
    let distances = canvas.finish(415.0, "The relative distance to each class, by sample");

    let drift = points(chosen)
        .map(|point| point?.drift)
        .collect::<Option<Vec<f64>>>()
        .map(|degrees| {
            let chart = layout.chart(degrees.iter().copied().chain([0.0]));
            let mut canvas = chart.canvas([
                &layout.title,
                &format!("Drift of the {} axes (°)", chosen.name()),
            ]);
            layout.curve(&mut canvas, &chart, &degrees, chosen, 4.0);
            canvas.finish(415.0, "The drift of the axes, by sample")
        });
    [Some(distances), drift]
}

/// One of the samples' scalars, by its index and its name. Those that lack it are left out.
pub fn scalar(layout: &Layout<'_>, (index, name): (usize, &str)) -> String {
    let values: Vec<Point> = layout
        .samples
        .iter()
        .filter_map(|(x, sample)| Some([*x, (*sample.scalars.get(index)?)?]))
        .collect();
    let chart = layout.chart(values.iter().map(|value| value[1]));
    let mut canvas = chart.canvas([&layout.title, name]);
    let points: Vec<Point> = values.into_iter().map(|value| chart.place(value)).collect();
    canvas.line(&thinned(&points), svg::ACCENT, 3.0, false);
    if points.len() <= MOST_MARKED {
        for point in points {
            canvas.circle(point, 5.0, &format!(r#"fill="{}""#, svg::ACCENT));
        }
    }
    canvas.finish(360.0, &format!("{name}, by sample"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thinned_curve_keeps_its_ends_and_its_spikes() {
        let mut points: Vec<Point> = (0..10_000).map(|n| [f64::from(n) / 100.0, 0.0]).collect();
        (points[4321][1], points[4322][1]) = (7.0, -7.0);
        let kept = thinned(&points);
        assert!(kept.len() <= 4 * 50 && kept.is_sorted_by(|a, b| a[0] < b[0]));
        assert!(
            [0, 4321, 4322, 9999]
                .iter()
                .all(|&n| kept.contains(&points[n]))
        );
    }
}
