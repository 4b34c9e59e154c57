//! What a series keeps of each sample.

use std::hash::{DefaultHasher, Hash, Hasher};

use elasticity::symmetry::Class;
use reader::form::Cells;
use reader::read::Question;
use serde::{Deserialize, Serialize};

use crate::report::{FirstAxes, SurveyFit, SymmetryTest};

/// What a series keeps of the fit of one sample in one class. The whole fit would be too much to
/// hold for thousands of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FitSummary {
    pub relative_distance: f64,
    /// From the axes of the first sample, in degrees.
    pub drift: Option<f64>,
    pub test: Option<SymmetryTest>,
}

impl FitSummary {
    pub fn new(fit: &SurveyFit, first_axes: &mut FirstAxes) -> Self {
        Self {
            relative_distance: fit.relative_distance.to_f64(),
            drift: first_axes.drift(fit),
            test: fit.test().cloned(),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SampleSummary {
    pub label: String,
    /// The other columns of its row, as heads and cells.
    pub columns: Vec<(String, String)>,
    /// The input, as the fragment of a link; empty if the sample was refused.
    pub link: String,
    pub fingerprint: u64,
    /// In the order of [`Class::ALL`], each if the held axes admit it; none until the sample is
    /// surveyed, or if it was refused.
    pub fits: Vec<Option<FitSummary>>,
    /// Its properties, in the order of `SCALARS`; none unless they were asked for.
    pub scalars: Vec<Option<f64>>,
    /// Why it was refused, or how it was read.
    pub remarks: Vec<String>,
    /// What would let a refused sample be read.
    pub question: Option<Question>,
}

impl SampleSummary {
    pub fn is_refused(&self) -> bool {
        self.link.is_empty()
    }

    pub fn fit(&self, class: Class) -> Option<&FitSummary> {
        self.fits.get(class as usize)?.as_ref()
    }
}

/// Tells which sample the grid holds, however it came there, without reading every link.
pub fn fingerprint(cells: &Cells) -> u64 {
    let mut hasher = DefaultHasher::new();
    cells.hash(&mut hasher);
    hasher.finish()
}
