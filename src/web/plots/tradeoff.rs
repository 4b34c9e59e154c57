//! The Hooke misfit against the Hill misfit, over all W.

use elasticity::fit::Compromise;

use super::chart::{Axis, CORNERS, Chart};
use super::svg::{self, ACCENT, Point};

pub fn picture(curve: &[Compromise], present: &Compromise, unit: &str) -> String {
    let chart = Chart([0, 1].map(|part| {
        Axis::around(
            curve
                .iter()
                .chain([present])
                .map(|point| point.misfits[part]),
        )
    }));
    let place = |point: &Compromise| chart.place(point.misfits);
    let ([right, top], mut canvas) = (
        CORNERS[1],
        chart.canvas([&svg::with_unit("Hooke misfit", unit), "Hill misfit"]),
    );
    for stretch in curve.chunk_by(|_, next| !next.jump) {
        let points: Vec<Point> = stretch.iter().map(place).collect();
        canvas.line(&points, "currentColor", 2.5, false);
        [points[0], points[points.len() - 1]]
            .into_iter()
            .for_each(|end| canvas.circle(end, 4.0, ""));
    }
    for pair in curve.windows(2).filter(|pair| pair[1].jump) {
        let [a, b] = [place(&pair[0]), place(&pair[1])];
        canvas.line(&[a, b], "currentColor", 1.5, true);
        let label = format!("axes jump at W ≈ {}", svg::figure(pair[1].weight, 3));
        canvas.text(
            [
                (a[0].midpoint(b[0]) + 14.0).min(right - 230.0),
                a[1].midpoint(b[1]) - 36.0,
            ],
            &label,
            svg::START,
        );
    }
    canvas.circle(
        place(present),
        8.0,
        &format!(r#"class="present" fill="{ACCENT}""#),
    );
    canvas.circle(
        [right - 8.0, top + 8.0],
        8.0,
        &format!(r#"fill="{ACCENT}""#),
    );
    canvas.text(
        [right - 24.0, top + 8.0],
        &format!("W = {}", svg::figure(present.weight, 4)),
        svg::END,
    );
    canvas.finish(
        360.0,
        "The Hill misfit against the Hooke misfit, over all weights",
    )
}
