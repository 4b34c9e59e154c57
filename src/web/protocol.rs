//! The messages between the page and its worker.

use algebra::Progress;
use elasticity::fit::{Bounds, Comparison, Compromise, Metric, Solution};
use reader::Role;
use reader::errors::Errors;
use reader::form::Cells;
use reader::framing::Framing;
use reader::read::{Account, Choices, Refusal};
use serde::{Deserialize, Serialize};
use web_sys::Blob;

use super::properties::{Gallery, Pictured, PropertySheet};
use super::series::SampleSummary;
use super::system::System;
use crate::report::SurveyFit;

/// One job. The worker answers each with [`Reply::Started`] first and [`Reply::Finished`] last.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    Compute {
        /// The input, as the fragment of a link.
        link: String,
        /// Not packed, since the benchmark writes it in JavaScript.
        task: Task,
    },
    Read(ReadRequest),
    /// To read the samples of a series.
    Series(SeriesRequest),
    /// To survey some of them.
    Share(#[serde(with = "packed")] Share),
}

/// Consecutive samples of a series, as they were read.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Share {
    pub samples: Vec<SampleSummary>,
    /// The link of the sample from whose axes the drifts are measured.
    pub first: String,
    /// As in [`SeriesRequest`].
    pub along: Option<String>,
}

/// One text, of which every block is a sample, or several files.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SeriesRequest {
    /// Blobs.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub sources: js_sys::Array,
    #[serde(with = "packed")]
    pub choices: Choices,
    /// The σ of every constant of every sample. If it is blank, each keeps its own.
    pub sigma: String,
    /// The turn and the held axes of every sample.
    #[serde(with = "packed")]
    pub framing: Framing,
    #[serde(with = "packed")]
    pub metric: Metric,
    /// If properties are wanted, the direction for them, as typed.
    pub along: Option<String>,
}

impl SeriesRequest {
    pub fn new(sources: js_sys::Array, choices: Choices) -> Self {
        Self {
            sources,
            choices: Choices {
                block: None,
                ..choices
            },
            sigma: String::new(),
            framing: Framing::default(),
            metric: Metric::default(),
            along: None,
        }
    }

    pub fn is_of_files(&self) -> bool {
        self.sources.length() > 1
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ReadRequest {
    /// The file or the text, as bytes that stay with the browser until the worker asks for them.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub source: Blob,
    pub role: Role,
    #[serde(with = "packed")]
    pub choices: Choices,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ReadReply {
    /// The decoded text, if it is short enough to show.
    pub text: Option<String>,
    pub cells: Result<Cells, Refusal>,
    pub errors: Errors,
    pub account: Account,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    Solve { digits: usize },
    Survey,
    Tradeoff,
    System,
    Properties { digits: usize },
    Compare { digits: usize },
    Pictures { digits: usize, pictured: Pictured },
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// The worker has loaded, and listens.
    Ready,
    Started,
    Progress(#[serde(with = "packed")] Progress),
    Certified {
        #[serde(with = "packed")]
        bounds: Bounds,
        file: String,
    },
    Solved(#[serde(with = "packed")] Box<Solution>),
    Surveyed(#[serde(with = "packed")] Box<SurveyFit>),
    Tradeoff(#[serde(with = "packed")] Vec<Compromise>),
    System(#[serde(with = "packed")] Option<System>),
    Properties(#[serde(with = "packed")] PropertySheet),
    Pictures(#[serde(with = "packed")] Gallery),
    /// With the file of its certificate.
    Compared(#[serde(with = "packed")] Box<(Comparison, String)>),
    Read(#[serde(with = "packed")] Box<ReadReply>),
    /// The next samples of a series as they were read, and how many are expected in all.
    Listed(#[serde(with = "packed")] Vec<SampleSummary>, usize),
    /// Those of a share, surveyed.
    Sampled(#[serde(with = "packed")] Vec<SampleSummary>),
    Failed(String),
    Finished,
}

/// A value that only Rust looks into travels as bytes, which takes far less code and time than a
/// JavaScript object.
mod packed {
    use js_sys::Uint8Array;
    use serde::de::{self, DeserializeOwned};
    use serde::{Deserializer, Serialize, Serializer, ser};
    use serde_wasm_bindgen::preserve;

    pub fn serialize<S: Serializer>(
        value: &impl Serialize,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        let bytes = postcard::to_allocvec(value).map_err(ser::Error::custom)?;
        preserve::serialize(&Uint8Array::from(&bytes[..]), serializer)
    }

    pub fn deserialize<'de, T: DeserializeOwned, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<T, D::Error> {
        let bytes: Uint8Array = preserve::deserialize(deserializer)?;
        postcard::from_bytes(&bytes.to_vec()).map_err(de::Error::custom)
    }
}
