//! Triangles with smoothly varying colour, painted into pixels with a depth buffer.

use super::svg::Colour;

/// A corner of a triangle. The position is in pixels: right, down, and towards the viewer.
#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    pub position: [f64; 3],
    pub colour: Colour,
}

/// A square picture, transparent where nothing was painted.
#[derive(Clone, Debug, PartialEq)]
pub struct Raster {
    pub side: usize,
    /// Red, green, blue and opacity, by rows.
    pub pixels: Vec<u8>,
    depths: Vec<f32>,
}

impl Raster {
    pub fn new(side: usize) -> Self {
        Self {
            side,
            pixels: vec![0; 4 * side * side],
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
    pub fn triangle(&mut self, corners: [&Vertex; 3]) {
        let [a, b, c] = corners.map(|corner| corner.position);
        let twice_area = (c[0] - a[0]) * (b[1] - a[1]) - (b[0] - a[0]) * (c[1] - a[1]);
        if twice_area <= 0.0 {
            return;
        }
        let span = |axis: usize| {
            let (low, high) = (
                a[axis].min(b[axis]).min(c[axis]),
                a[axis].max(b[axis]).max(c[axis]),
            );
            low.ceil() as usize..(high as usize + 1).min(self.side)
        };
        let (columns, rows) = (span(0), span(1));
        for y in rows {
            for x in columns.clone() {
                // Barycentric coordinates.
                let (right, down) = (x as f64 - a[0], y as f64 - a[1]);
                let of_b = ((c[0] - a[0]) * down - (c[1] - a[1]) * right) / twice_area;
                let of_c = ((b[1] - a[1]) * right - (b[0] - a[0]) * down) / twice_area;
                if of_b.min(of_c) < -1e-9 || of_b + of_c > 1.0 + 1e-9 {
                    continue;
                }
                let blend = |at_a: f64, at_b: f64, at_c: f64| {
                    at_a + of_b * (at_b - at_a) + of_c * (at_c - at_a)
                };
                let (pixel, depth) = (y * self.side + x, blend(a[2], b[2], c[2]) as f32);
                if depth > self.depths[pixel] {
                    let channel = |n: usize| {
                        blend(
                            corners[0].colour[n],
                            corners[1].colour[n],
                            corners[2].colour[n],
                        ) as u8
                    };
                    self.depths[pixel] = depth;
                    self.pixels[4 * pixel..][..4].copy_from_slice(&[
                        channel(0),
                        channel(1),
                        channel(2),
                        u8::MAX,
                    ]);
                }
            }
        }
    }
}
