//! A property in the three coordinate planes, with the input over the fit.

use super::field::Field;
use super::radial::{Radial, range};
use super::space::{self, PLANES, Vector};
use super::svg::{self, ACCENT, AXIS_NAMES, BOLD, Canvas, HALO, Point, START};

pub const SIZE: Point = [400.0, 470.0];
const CENTRE: Point = [190.0, 222.0];
const RADIUS: f64 = 158.0;
const STEPS: u16 = 360;

/// One tensor's values round a plane: for each branch, one at each direction.
struct Section<'a> {
    field: &'a Field,
    branches: Vec<Vec<f64>>,
    range: [f64; 2],
}

impl<'a> Section<'a> {
    fn new(field: &'a Field, directions: &[Vector]) -> Self {
        let branches = field.sampled(directions);
        Self {
            field,
            range: range(&mut branches.iter().flatten().copied()),
            branches,
        }
    }
}

fn grid(canvas: &mut Canvas, plane: [usize; 2], radial: Radial) {
    for value in radial.rings() {
        let is_zero = value.abs() < f64::MIN_POSITIVE;
        let opacity = if is_zero { 0.8 } else { 0.25 };
        let ink =
            format!(r#"fill="none" stroke="currentColor" stroke-width="5" opacity="{opacity}""#);
        canvas.circle(CENTRE, RADIUS * radial.share(value), &ink);
    }
    let ([x, y], reach) = (CENTRE, RADIUS + 8.0);
    canvas.line(
        &[[x - reach, y], [x + reach, y]],
        "currentColor",
        0.6,
        false,
    );
    canvas.line(
        &[[x, y - reach], [x, y + reach]],
        "currentColor",
        0.6,
        false,
    );
    canvas.text([x + reach + 18.0, y], AXIS_NAMES[plane[0]], BOLD);
    canvas.text([x, y - reach - 16.0], AXIS_NAMES[plane[1]], BOLD);
}

/// They run down and to the left, and come last, so that no curve hides them.
fn figures(canvas: &mut Canvas, radial: Radial) {
    for value in radial.rings() {
        let length = RADIUS * radial.share(value);
        let place = [CENTRE[0] - 0.5 * length, CENTRE[1] + 0.866 * length];
        canvas.text(
            place,
            &svg::figure(value, 3),
            &format!(r#"font-size="80" {HALO}"#),
        );
    }
}

fn panel(plane: [usize; 2], sections: &[Section<'_>], radial: Radial, title: &str) -> String {
    let (mut canvas, directions) = (Canvas::default(), space::circle(plane, STEPS));
    let place = |(n, &value): (&Vector, &f64)| {
        let length = RADIUS * radial.share(value);
        [
            CENTRE[0] + length * n[plane[0]],
            CENTRE[1] - length * n[plane[1]],
        ]
    };
    canvas.text([SIZE[0] / 2.0, 12.0], title, BOLD);
    grid(&mut canvas, plane, radial);

    let mut label = format!(
        "{title} in the plane of {} and {}.",
        AXIS_NAMES[plane[0]], AXIS_NAMES[plane[1]]
    );
    for (row, section) in sections.iter().enumerate().rev() {
        let (colour, width) = if section.field.is_fit {
            (ACCENT, 4.5)
        } else {
            ("currentColor", 2.0)
        };
        for branch in &section.branches {
            let curve: Vec<Point> = directions.iter().zip(branch).map(place).collect();
            canvas.line(&curve, colour, width, false);
        }
        let y = 420.0 + 28.0 * row as f64;
        let words = format!("{}: {}", section.field.name, svg::about(section.range));
        canvas.line(&[[8.0, y], [30.0, y]], colour, width, false);
        canvas.text([38.0, y], &words, &format!(r#"font-size="85" {START}"#));
        label = format!("{label} {words}.");
    }
    figures(&mut canvas, radial);

    // The extremes within this plane, of the tensor that is on top.
    let samples = || {
        let branches = sections[0].branches.iter();
        branches.flat_map(|branch| directions.iter().zip(branch))
    };
    let by_value = |a: &(&Vector, &f64), b: &(&Vector, &f64)| a.1.total_cmp(b.1);
    let extremes = [samples().min_by(by_value), samples().max_by(by_value)];
    for (sample, is_greatest) in extremes.into_iter().flatten().zip([false, true]) {
        canvas.extreme(place(sample), is_greatest);
    }
    canvas.finish_sized(SIZE, &label)
}

/// The shared scale, unless the plane's curves would be a speck on it, as those across wood are.
fn scale_of(sections: &[Section<'_>], shared: Radial) -> Radial {
    const LEAST_SHARE: f64 = 1.0 / 3.0;
    let own = range(&mut sections.iter().flat_map(|section| section.range));
    if shared.share(own[1]) < LEAST_SHARE {
        Radial::new(own)
    } else {
        shared
    }
}

/// One panel for each plane.
pub fn panels(fields: &[Field], title: &str) -> Vec<String> {
    let planes = PLANES.map(|plane| {
        let directions = space::circle(plane, STEPS);
        let section = |field| Section::new(field, &directions);
        fields.iter().map(section).collect::<Vec<_>>()
    });
    let mut ends = planes.iter().flatten().flat_map(|section| section.range);
    let radial = Radial::new(range(&mut ends));
    PLANES
        .into_iter()
        .zip(&planes)
        .map(|(plane, sections)| panel(plane, sections, scale_of(sections, radial), title))
        .collect()
}
