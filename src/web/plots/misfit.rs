//! Where the misfit lies: the residual, entry by entry, and the shares of the anisotropy.

use elasticity::fit::EstimatedPart;
use elasticity::symmetry::Class;
use elasticity::tensor::matrix;
use elasticity::tensor::voigt::LABELS;

use super::svg::{self, Canvas, Colour, WIDTH};

const CELL: [f64; 2] = [88.0, 44.0];

const SHARES: [(&str, Colour); 3] = [
    ("Second-order misfit", [232.0, 184.0, 92.0]),
    ("Fourth-order misfit", [217.0, 84.0, 30.0]),
    ("Kept by the fit", [40.0, 110.0, 160.0]),
];

/// `subject` is “fit”, or names another critical point.
pub fn picture(part: &EstimatedPart, class: Class, unit: &str, subject: &str) -> String {
    let largest = |entries: &[[f64; 6]; 6]| {
        entries
            .iter()
            .flatten()
            .fold(0.0, |top, x| x.abs().max(top))
    };
    let noise = 1e-12 * largest(&part.measured);
    let residual = matrix(|i, j| {
        Some(part.measured[i][j] - part.fitted[i][j])
            .filter(|x| x.abs() > noise)
            .unwrap_or(0.0)
    });
    let (top, mut canvas) = (largest(&residual), Canvas::default());
    // Tiny or huge entries would not fit their cells, so they are written in a power of ten.
    let exponent = Some(top.log10().floor())
        .filter(|exponent| top > 0.0 && !(0.0..4.0).contains(exponent))
        .unwrap_or(0.0) as i32;
    let (power, places) = (
        10f64.powi(exponent),
        if top / 10f64.powi(exponent) < 10.0 {
            100.0
        } else {
            10.0
        },
    );
    for (i, label) in LABELS.into_iter().enumerate() {
        canvas.text([50.0 + (i as f64 + 0.5) * CELL[0], 14.0], label, "");
        canvas.text([24.0, 32.0 + (i as f64 + 0.5) * CELL[1]], label, "");
        for (j, entry) in residual[i].into_iter().enumerate() {
            let [x, y] = [50.0 + j as f64 * CELL[0], 32.0 + i as f64 * CELL[1]];
            canvas.rectangle(
                [x + 1.5, y + 1.5],
                CELL.map(|side| side - 3.0),
                svg::diverging(0.5 + 0.5 * entry / top.max(f64::MIN_POSITIVE)),
            );
            canvas.text(
                [x + CELL[0] / 2.0, y + CELL[1] / 2.0],
                &svg::figure((entry / power * places).round() / places, 4),
                r##"fill="#111""##,
            );
        }
    }
    let unit = if exponent == 0 {
        unit.to_owned()
    } else {
        format!("1e{exponent} {unit}")
    };
    canvas.scale(
        336.0,
        &svg::with_unit(&format!("Measured − {subject}"), unit.trim_end()),
        [-top / power, top / power],
        24,
        svg::diverging,
    );

    let total: f64 = part.anisotropy.iter().sum();
    canvas.text(
        [WIDTH / 2.0, 412.0],
        if total > 0.0 {
            "Shares of the squared distance to isotropy"
        } else {
            "The tensor is isotropic."
        },
        "",
    );
    let mut left = 50.0;
    for (row, ((name, colour), squared)) in SHARES
        .into_iter()
        .zip(part.anisotropy)
        .enumerate()
        .filter(|_| total > 0.0)
    {
        let (width, y) = (6.0 * CELL[0] * squared / total, 484.0 + 28.0 * row as f64);
        canvas.rectangle([left, 430.0], [width, 30.0], colour);
        canvas.rectangle([50.0, y - 8.0], [16.0, 16.0], colour);
        canvas.text([76.0, y], name, svg::START);
        canvas.text(
            [50.0 + 6.0 * CELL[0], y],
            &format!(
                "{}%",
                svg::figure((1000.0 * squared / total).round() / 10.0, 4)
            ),
            svg::END,
        );
        left += width;
    }
    let shares = part
        .anisotropy
        .map(|squared| svg::figure((100.0 * squared / total).round(), 3));
    canvas.finish(
        560.0,
        &format!(
            "The residual as a shaded grid. The anisotropy is {}% misfit of second order, {}% \
             misfit of fourth order and {}% {}.",
            shares[0],
            shares[1],
            shares[2],
            class.name()
        ),
    )
}
