//! The keys of the properties. Their figures are floats.

use elasticity::properties::{
    Along, Bearing, Extremes, MeanSpeeds, Polycrystal, Properties, Thomsen, Tsvankin,
};
use elasticity::tensor::Matrix3;
use serde::Serialize;

use super::value::Keyed;
use crate::report::properties::{PropertyReport, along, born_condition, stability};

#[derive(Serialize)]
pub struct BothJson {
    properties: PropertiesJson,
    input_properties: PropertiesJson,
}

impl BothJson {
    pub fn new(report: &PropertyReport) -> Self {
        let [input, fit] = report
            .both()
            .map(|(subject, properties)| PropertiesJson::new(subject, properties));
        Self {
            properties: PropertiesJson {
                axes: report.bearings(),
                ..fit
            },
            input_properties: input,
        }
    }
}

#[derive(Serialize)]
struct PropertiesJson {
    stable: bool,
    kelvin_moduli: [f64; 6],
    instability: Option<InstabilityJson>,
    young: Option<Extremes>,
    compressibility: Option<Extremes>,
    shear: Option<Extremes>,
    poisson: Option<Extremes>,
    speed: Option<Extremes>,
    wave_modulus: Extremes,
    thomsen: Option<Thomsen>,
    tsvankin: Option<Tsvankin>,
    along: Option<AlongJson>,
    polycrystal: Option<PolycrystalJson>,
    axes: Option<[Bearing; 3]>,
}

impl PropertiesJson {
    fn new(subject: &str, properties: &Properties) -> Self {
        let instability = properties
            .instability
            .as_ref()
            .map(|instability| InstabilityJson {
                marginal: instability.is_marginal,
                strain: instability.strain,
                failed_conditions: instability
                    .failed_conditions
                    .iter()
                    .copied()
                    .map(born_condition)
                    .collect(),
                sentence: stability(subject, properties),
            });
        Self {
            stable: properties.is_stable(),
            kelvin_moduli: properties.kelvin_moduli,
            instability,
            young: properties.young.clone().ok(),
            compressibility: properties.compressibility.clone().ok(),
            shear: properties.shear.clone().ok(),
            poisson: properties.poisson.clone().ok(),
            speed: properties.speed.clone().ok(),
            wave_modulus: properties.wave_modulus.clone(),
            thomsen: properties.thomsen,
            tsvankin: properties.tsvankin,
            along: along(properties).map(AlongJson::new),
            polycrystal: properties
                .polycrystal
                .as_ref()
                .ok()
                .map(PolycrystalJson::new),
            axes: None,
        }
    }
}

#[derive(Serialize)]
struct InstabilityJson {
    marginal: bool,
    strain: Matrix3<f64>,
    failed_conditions: Vec<String>,
    sentence: String,
}

#[derive(Serialize)]
struct AlongJson {
    direction: [f64; 3],
    young: Option<f64>,
    compressibility: Option<f64>,
    shear: Option<[f64; 2]>,
    poisson: Option<[f64; 2]>,
    speeds: Option<[f64; 3]>,
    wave_moduli: [f64; 3],
    polarisations: Matrix3<f64>,
}

impl AlongJson {
    fn new(along: &Along) -> Self {
        let moduli = along.moduli.ok();
        Self {
            direction: along.direction,
            young: moduli.map(|moduli| moduli.young),
            compressibility: moduli.map(|moduli| moduli.compressibility),
            shear: moduli.map(|moduli| moduli.shear),
            poisson: moduli.map(|moduli| moduli.poisson),
            speeds: along.speeds.ok(),
            wave_moduli: along.wave_moduli,
            polarisations: along.polarisations,
        }
    }
}

#[derive(Serialize)]
struct PolycrystalJson {
    young: Keyed<f64>,
    poisson: Keyed<f64>,
    speeds: Option<MeanSpeeds>,
}

impl PolycrystalJson {
    fn new(polycrystal: &Polycrystal) -> Self {
        let by_author = |averages: [f64; 3]| {
            ["voigt", "reuss", "hill"]
                .into_iter()
                .zip(averages)
                .collect()
        };
        Self {
            young: by_author(polycrystal.young),
            poisson: by_author(polycrystal.poisson),
            speeds: polycrystal.speeds.ok(),
        }
    }
}
