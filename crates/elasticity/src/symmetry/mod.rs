//! What a symmetry class is: its constants, its unknowns and their constraints, its gain, and its
//! frame.
//!
//! In a given frame the tensors of a class are a linear space, so the nearest is an orthogonal
//! projection. Every class keeps the isotropic part. The squared norm of the rest of the projection
//! is the *gain*:
//!
//! ```text
//! distance² = (distance to isotropy)² − the greatest gain over all frames
//! ```
//! A [`Class`] gives the projection, a [`Space`] the unknowns that stand for a frame, and a
//! `Model` the gain of one problem as a polynomial in them. The formulas of the cubic paper are
//! in `orbit`, `cube` and `cubic`.

mod axis;
mod class;
pub(crate) mod cube;
pub(crate) mod cubic;
mod equations;
pub(crate) mod frame;
mod hold;
mod labels;
mod model;
pub(crate) mod orbit;
mod orthotropic;
mod own;
mod space;

pub use class::Class;
pub(crate) use equations::{Chart, Deformation};
pub use hold::Hold;
pub use labels::Labels;
pub(crate) use model::Model;
pub use own::own_class;
pub use space::Space;
