//! The properties as the page shows them, worded and drawn by the worker.

use serde::{Deserialize, Serialize};

use crate::report::pictures::{Kind, Picture, Property};
use crate::report::properties::ComparisonTable;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PropertySheet {
    /// On stability, and on what is missing.
    pub sentences: Vec<String>,
    /// That of the extremes is the first.
    pub tables: Vec<ComparisonTable>,
    pub caveat: String,
    /// The file, with the proofs of the extremes.
    pub certificate: String,
}

/// What the user has chosen to see.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pictured {
    Property(Property),
    PoleFigures,
}

/// Each picture of a choice, or why there is none.
pub type Gallery = Vec<(Kind, Result<Picture, String>)>;

impl Pictured {
    pub const FIRST: Self = Self::Property(Property::Young);

    pub fn all() -> Vec<Self> {
        [&Property::ALL.map(Self::Property)[..], &[Self::PoleFigures]].concat()
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Property(property) => property.label(),
            Self::PoleFigures => "Vp and shear splitting",
        }
    }

    pub fn kinds(self) -> [Kind; 2] {
        match self {
            Self::Property(property) => [Kind::Sections(property), Kind::Surface(property)],
            Self::PoleFigures => [Kind::Vp, Kind::Splitting],
        }
    }
}
