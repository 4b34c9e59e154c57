//! The certificate as a file. It has the lowest version that holds it: 2, or with properties 3, or
//! with held axes, a comparison or a transformed tensor 4.

use algebra::Ring;
use elasticity::fit::{Certificate, Comparison, ComparisonProof, Metric, Problem};
use elasticity::properties::Proof;
use elasticity::symmetry::Space;
use elasticity::tensor::{Voigt, map};

use num_rational::BigRational;
use num_traits::Zero;
use serde::{Serialize, Serializer};

use super::json::{HeldJson, pretty};
use super::properties::PropertyReport;

pub const FORMAT: &str = "nearcube certificate";

#[derive(Serialize)]
struct CertificateJson {
    format: &'static str,
    version: u32,
    class: &'static str,
    level: u8,
    input: InputJson,
    distance_squared_at_least: String,
    distance_squared_at_most: String,
    /// One entry, under the name of the class.
    #[serde(flatten, serialize_with = "under_its_class")]
    witness: (&'static str, WitnessJson),
    constant: String,
    multipliers: Vec<String>,
    scale: String,
    monomials: Vec<Vec<usize>>,
    squares: Vec<Vec<String>>,
    /// Of the input, then of the fit.
    #[serde(skip_serializing_if = "Option::is_none")]
    properties: Option<[Proof; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    held: Option<HeldJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    comparison: Option<ComparisonProof>,
    #[serde(skip_serializing_if = "Option::is_none")]
    metric: Option<MetricJson>,
}

/// The tensor that the bounds are of, which is within `error` of the input's transform.
#[derive(Serialize)]
struct MetricJson {
    name: &'static str,
    tensor: Voigt<String>,
    error: String,
}

#[derive(Serialize)]
struct InputJson {
    hooke: Voigt<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hill: Option<Voigt<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<String>,
}

#[derive(Serialize)]
struct WitnessJson {
    quaternion: Vec<String>,
    hooke: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hill: Option<Vec<String>>,
}

fn under_its_class<S: Serializer>(
    (class, witness): &(&str, WitnessJson),
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map([(class, witness)])
}

fn written<T: ToString>(numbers: &[T]) -> Vec<String> {
    numbers.iter().map(ToString::to_string).collect()
}

fn in_lowest_terms(numbers: &[BigRational]) -> Vec<String> {
    numbers
        .iter()
        .map(|number| number.reduced().to_string())
        .collect()
}

/// Every rational is a string that holds an integer, a fraction or a decimal.
pub fn file(
    problem: &Problem,
    certificate: &Certificate,
    properties: Option<&PropertyReport>,
    comparison: Option<&Comparison>,
) -> String {
    let Certificate {
        level,
        squares,
        witness,
        ..
    } = certificate;
    let (class, relaxation) = (problem.class(), problem.class().space().relaxation(*level));
    let held = HeldJson::new(problem.hold()).filter(|_| problem.is_held());
    let metric = matches!(problem.metric(), Metric::Compliance | Metric::Log).then(|| MetricJson {
        name: problem.metric().name(),
        tensor: map(&problem.hooke().matrix, ToString::to_string),
        error: certificate.error.to_string(),
    });
    let version = if held.is_some() || metric.is_some() || comparison.is_some() {
        4
    } else if properties.is_some() {
        3
    } else {
        2
    };
    let multipliers: Vec<BigRational> = match squares {
        Some(squares) => squares
            .multipliers()
            .iter()
            .map(|y| y.times(Space::CONSTRAINT_SCALE))
            .collect(),
        None => vec![BigRational::zero(); relaxation.relation_count()],
    };
    let tensors = WitnessJson {
        quaternion: written(&witness.quaternion),
        hooke: in_lowest_terms(&witness.constants[0]),
        hill: witness
            .constants
            .get(1)
            .map(|constants| in_lowest_terms(constants)),
    };
    pretty(&CertificateJson {
        format: FORMAT,
        version,
        class: class.name(),
        level: *level,
        input: InputJson {
            hooke: map(problem.measured(0), ToString::to_string),
            hill: problem
                .hill()
                .map(|hill| map(&hill.matrix, ToString::to_string)),
            weight: problem.hill().map(|hill| hill.weight.to_string()),
        },
        distance_squared_at_least: certificate.distance_squared_at_least.to_string(),
        distance_squared_at_most: witness.distance_squared_at_most.to_string(),
        witness: (class.name(), tensors),
        constant: squares
            .as_ref()
            .map_or_else(|| "0".into(), |squares| squares.constant().to_string()),
        multipliers: written(&multipliers),
        scale: squares
            .as_ref()
            .map_or_else(|| "1".into(), |squares| squares.scale.to_string()),
        monomials: relaxation.written_basis(),
        squares: squares
            .iter()
            .flat_map(|squares| relaxation.written_roots(squares))
            .collect(),
        properties: properties.map(|report| report.both().map(|(_, of)| of.proof.clone())),
        metric,
        held,
        comparison: comparison.map(|comparison| comparison.proof.clone()),
    })
}
