//! The pictures, as SVG text that serves both the page and a download. No text of the user's enters
//! them.

mod chart;
pub mod misfit;
pub mod pole;
mod raster;
pub mod series;
mod svg;
pub mod tradeoff;
pub mod young;

pub use raster::Raster;
pub use svg::side_by_side;
