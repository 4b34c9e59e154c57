//! Triangles with smoothly varying colour, painted into pixels with a depth buffer.

use std::ops::Range;

use super::svg::Colour;

/// How far a triangle reaches past its edges, so that rounding leaves no gap between neighbours.
const SEAM: f64 = 1e-9;

/// A corner of a triangle. The position is in pixels: right, down, and towards the viewer.
#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    pub position: [f64; 3],
    pub colour: Colour,
}

/// A square picture, transparent where nothing was painted.
#[derive(Clone, Debug)]
pub struct Raster {
    pub side: usize,
    /// Red, green, blue and opacity, by rows.
    pub pixels: Vec<[u8; 4]>,
    depths: Vec<f32>,
}

impl Raster {
    pub fn new(side: usize) -> Self {
        Self {
            side,
            pixels: vec![[0; 4]; side * side],
            depths: vec![f32::MIN; side * side],
        }
    }

    /// Whether something painted lies in front of this position.
    pub fn hides(&self, [x, y, depth]: [f64; 3]) -> bool {
        let inside = 0.0..self.side as f64;
        inside.contains(&x)
            && inside.contains(&y)
            && self.depths[y as usize * self.side + x as usize] > depth as f32
    }

    /// Paints the triangle if its corners run anticlockwise on the screen, as those that face the
    /// viewer do.
    pub fn triangle(&mut self, [first, second, third]: [&Vertex; 3]) {
        let (a, b, c) = (&first.position, &second.position, &third.position);
        let twice_area = (c[0] - a[0]) * (b[1] - a[1]) - (b[0] - a[0]) * (c[1] - a[1]);
        if twice_area <= 0.0 {
            return;
        }
        let (columns, rows) = (self.span(a[0], b[0], c[0]), self.span(a[1], b[1], c[1]));
        let per_area = twice_area.recip();
        for y in rows {
            for x in columns.start..columns.end {
                // Barycentric coordinates.
                let (right, down) = (x as f64 - a[0], y as f64 - a[1]);
                let of_b = ((c[0] - a[0]) * down - (c[1] - a[1]) * right) * per_area;
                let of_c = ((b[1] - a[1]) * right - (b[0] - a[0]) * down) * per_area;
                let of_a = 1.0 - of_b - of_c;
                if of_a < -SEAM || of_b < -SEAM || of_c < -SEAM {
                    continue;
                }
                let depth = (of_a * a[2] + of_b * b[2] + of_c * c[2]) as f32;
                let pixel = y * self.side + x;
                if depth > self.depths[pixel] {
                    let (a, b, c) = (&first.colour, &second.colour, &third.colour);
                    self.depths[pixel] = depth;
                    self.pixels[pixel] = [
                        (of_a * a[0] + of_b * b[0] + of_c * c[0]) as u8,
                        (of_a * a[1] + of_b * b[1] + of_c * c[1]) as u8,
                        (of_a * a[2] + of_b * b[2] + of_c * c[2]) as u8,
                        u8::MAX,
                    ];
                }
            }
        }
    }

    /// The pixels that three coordinates reach over.
    fn span(&self, a: f64, b: f64, c: f64) -> Range<usize> {
        let (low, high) = if a < b { (a, b) } else { (b, a) };
        let (low, high) = (
            if c < low { c } else { low },
            if c > high { c } else { high },
        );
        low.ceil() as usize..(high as usize + 1).min(self.side)
    }
}
