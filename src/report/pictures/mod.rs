//! Pictures of a solid's properties, as SVG text. They are drawn in floating point, and no text of
//! the user's enters them.

pub mod disc;
mod field;
mod poles;
mod radial;
mod sections;
pub mod space;
mod surface;
pub mod svg;
#[cfg(test)]
mod tests;

use std::fmt::Write;

pub use field::{Property, Scene};
use serde::{Deserialize, Serialize};
use svg::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    /// In the three coordinate planes.
    Sections(Property),
    Surface(Property),
    /// The pole figure of the fastest wave's speed.
    Vp,
    /// The pole figure of shear splitting, with polarisations.
    Splitting,
}

impl Kind {
    /// What [`Self::named`] takes, in words.
    pub const NAMES: &str = "vp, splitting, or one of young, compressibility, shear, poisson and \
                             speed with -sections or -surface after it";

    pub fn named(name: &str) -> Option<Self> {
        let views = |property| [Self::Sections(property), Self::Surface(property)];
        let of_properties = Property::ALL.into_iter().flat_map(views);
        let mut all = of_properties.chain([Self::Vp, Self::Splitting]);
        all.find(|kind| kind.name().eq_ignore_ascii_case(name))
    }

    /// For files and flags.
    pub fn name(self) -> String {
        match self {
            Self::Sections(property) => format!("{}-sections", property.name()),
            Self::Surface(property) => format!("{}-surface", property.name()),
            Self::Vp => "vp".into(),
            Self::Splitting => "splitting".into(),
        }
    }
}

/// Panels of one size. Each is an SVG of its own, so that a page can wrap them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub panels: Vec<String>,
    size: Point,
    columns: usize,
}

impl Picture {
    /// All the panels as one SVG file.
    pub fn file(&self) -> String {
        let [width, height] = self.size;
        let columns = self.columns.min(self.panels.len());
        let rows = self.panels.len().div_ceil(columns);
        let mut file = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}">"#,
            width * columns as f64,
            height * rows as f64
        );
        for (n, panel) in self.panels.iter().enumerate() {
            let (x, y) = (width * (n % columns) as f64, height * (n / columns) as f64);
            _ = write!(
                file,
                r#"<svg x="{x}" y="{y}" width="{width}" height="{height}">{panel}</svg>"#
            );
        }
        file + "</svg>\n"
    }
}

/// The picture of the input and of the fit, or of the one that is stable; or else why there is
/// none.
pub fn picture(kind: Kind, scene: &Scene) -> Result<Picture, String> {
    let fields = match kind {
        Kind::Sections(property) | Kind::Surface(property) => scene.fields(property)?,
        Kind::Vp => scene.fields(Property::Speed)?,
        Kind::Splitting => scene.relative_speeds()?,
    };
    let (panels, size, columns) = match kind {
        Kind::Sections(property) => {
            let title = property.title(scene.unit);
            (sections::panels(&fields, &title), sections::SIZE, 3)
        }
        Kind::Surface(property) => {
            let title = property.title(scene.unit);
            (
                surface::panels(&fields, &title),
                surface::SIZE,
                fields.len(),
            )
        }
        Kind::Vp => {
            let names = ["vp", "Vp (km/s)"];
            (
                poles::panels(&fields, names, poles::fastest, false),
                poles::SIZE,
                2,
            )
        }
        Kind::Splitting => {
            let names = ["splitting", "Shear splitting (%)"];
            (
                poles::panels(&fields, names, poles::splitting, true),
                poles::SIZE,
                2,
            )
        }
    };
    Ok(Picture {
        panels,
        size,
        columns,
    })
}
