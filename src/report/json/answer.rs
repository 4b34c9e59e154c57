//! The keys of an exact answer.

use algebra::Decimal;
use elasticity::fit::{
    Averages, Completeness, CriticalPoint, EngineeringConstants, Grounds, Invariants, Moduli,
};
use elasticity::tensor::harmonic;
use reader::read::HillForm;
use serde::Serialize;

use super::fit::{BoundsJson, DistanceJson, SharedJson};
use super::frames::{ComparisonJson, HeldJson};
use super::properties::BothJson;
use super::symmetry::SymmetryJson;
use super::value::{Keyed, Number, Numbers, Precision, pretty};
use crate::report::answer::{Minimisers, Report};
use crate::report::fit::ExactFit;
use crate::report::fit::FLOAT_DIGITS;
use crate::report::{HillFigures, words};

pub fn document(report: &Report) -> String {
    pretty(&AnswerJson::new(report))
}

#[derive(Serialize)]
pub struct AnswerJson {
    input: Numbers<6>,
    unit: Option<&'static str>,
    class: &'static str,
    #[serde(flatten)]
    distance: DistanceJson,
    isotropic_distance: Number,
    relative_isotropic_distance: Number,
    kind: &'static str,
    minimisers: Option<CountOrWord>,
    #[serde(flatten)]
    best: ExactFitJson,
    constants_vary: Option<bool>,
    input_averages: Option<AveragesJson>,
    other_minimisers: Vec<ExactFitJson>,
    warnings: Vec<String>,
    proof: ProofJson,
    critical_points: Vec<CriticalPointJson>,
    #[serde(skip_serializing_if = "String::is_empty")]
    title: String,
    density: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    symmetry: Option<SymmetryJson>,
    #[serde(flatten)]
    properties: Option<BothJson>,
    metric: &'static str,
    held: Option<HeldJson>,
    comparison: Option<ComparisonJson>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum CountOrWord {
    Count(usize),
    Word(&'static str),
}

impl AnswerJson {
    pub fn new(report: &Report) -> Self {
        let (best, of_input) = (report.best(), Precision(report.digits.max(FLOAT_DIGITS)));
        let digits = Precision(of_input.0.min(best.metric.most_digits()));
        let fit = |fit| ExactFitJson::new(report, fit, digits);
        let point = |point| CriticalPointJson::new(point, digits);
        Self {
            input: of_input.matrix(&report.input(0)),
            unit: report.unit.map(|unit| unit.name),
            class: best.class.name(),
            distance: DistanceJson::new(best, digits),
            isotropic_distance: digits.number(&report.isotropic_distance),
            relative_isotropic_distance: digits.number(&report.relative_isotropic_distance),
            kind: words::nature_key(report),
            minimisers: match report.minimisers() {
                Minimisers::Count(count) => Some(CountOrWord::Count(count)),
                Minimisers::Continuum => Some(CountOrWord::Word("continuum")),
                Minimisers::Undecided => None,
            },
            best: fit(best),
            constants_vary: report.circle.as_ref().map(|circle| circle.constants_change),
            input_averages: AveragesJson::new(report.input_averages.as_ref(), digits),
            other_minimisers: report.fits[1..].iter().map(fit).collect(),
            warnings: words::warnings(report, best),
            proof: ProofJson::new(report, digits),
            critical_points: report.critical_points.iter().map(point).collect(),
            title: report.title.clone(),
            density: digits.optional(report.density.as_ref()),
            symmetry: report
                .symmetry
                .as_ref()
                .map(|named| SymmetryJson::new(named, digits)),
            properties: report.properties.as_deref().map(BothJson::new),
            metric: best.metric.name(),
            held: HeldJson::new(report.problem.hold()),
            comparison: report
                .comparison
                .as_deref()
                .map(|comparison| ComparisonJson::new(comparison, digits)),
        }
    }
}

#[derive(Serialize)]
struct ExactFitJson {
    #[serde(flatten)]
    hooke: TensorJson,
    nearest_class: &'static str,
    moduli: Option<ModuliJson>,
    engineering_constants: Option<Keyed<Number>>,
    averages: Option<AveragesJson>,
    rotation: Numbers<3>,
    rotation_axis: [Number; 3],
    rotation_angle: Number,
    quaternion: [Number; 4],
    euler_angles: [Number; 3],
    free_axis: Option<[Number; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hill: Option<HillJson>,
    #[serde(flatten)]
    shared: SharedJson,
}

impl ExactFitJson {
    fn new(report: &Report, fit: &ExactFit, digits: Precision) -> Self {
        let (detail, circle) = (&fit.detail, report.circle.as_ref());
        let c44 = &detail.tensors[0].normal_form[3][3];
        let moduli = detail.cubic.as_ref().map(|cubic| &cubic.moduli);
        let constants = detail.engineering.as_ref();
        Self {
            hooke: TensorJson::new(fit, 0, digits),
            nearest_class: detail.class.name(),
            moduli: moduli.map(|moduli| ModuliJson::new(moduli, c44, digits)),
            engineering_constants: constants.map(|constants| engineering(constants, digits)),
            averages: AveragesJson::new(detail.averages.as_ref(), digits),
            rotation: digits.matrix(&fit.rotation),
            rotation_axis: digits.list(&detail.rotation.axis),
            rotation_angle: digits.number(&detail.rotation.angle),
            quaternion: digits.list(&detail.rotation.quaternion),
            euler_angles: digits.list(&detail.rotation.euler),
            free_axis: circle.map(|circle| digits.list(&circle.axis)),
            hill: HillJson::new(report, fit, digits),
            shared: SharedJson::new(fit),
        }
    }
}

#[derive(Serialize)]
struct TensorJson {
    nearest: Numbers<6>,
    normal_form: Keyed<Number>,
    invariants: Option<Keyed<Number>>,
    input_in_axes: Numbers<6>,
}

impl TensorJson {
    fn new(fit: &ExactFit, part: usize, digits: Precision) -> Self {
        let (tensor, cubic) = (&fit.detail.tensors[part], fit.detail.cubic.as_ref());
        let named = |Invariants { j2, j3, delta }: &Invariants| {
            digits.named(["j2", "j3", "delta"], [j2, j3, delta])
        };
        Self {
            nearest: digits.matrix(&tensor.nearest),
            normal_form: digits.constants(&fit.places(), &fit.constants[part]),
            invariants: cubic.map(|cubic| named(&cubic.invariants[part])),
            input_in_axes: digits.matrix(&tensor.input_in_axes),
        }
    }
}

#[derive(Serialize)]
struct HillJson {
    input: Numbers<6>,
    #[serde(flatten)]
    tensor: TensorJson,
    weight: Number,
    k: Option<Number>,
    c: Option<Number>,
    l: Option<Number>,
    coefficients: Keyed<Number>,
    lankford: Keyed<Option<Number>>,
    input_coefficients: Keyed<Number>,
    input_lankford: Keyed<Option<Number>>,
}

impl HillJson {
    fn new(report: &Report, fit: &ExactFit, digits: Precision) -> Option<Self> {
        let weight = &report.problem.hill()?.weight;
        let [measured, fitted] = report.hill_figures(fit)?;
        let coefficients =
            |own: &HillFigures| digits.named(["f", "g", "h", "l", "m", "n"], &own.coefficients);
        let lankford = |own: &HillFigures| {
            let values = own.lankford.iter().map(|r| digits.optional(r.as_ref()));
            HillForm::Lankford
                .names()
                .iter()
                .copied()
                .zip(values)
                .collect()
        };
        let cubic = fit.detail.cubic.as_ref();
        let constants = cubic.and_then(|cubic| cubic.hill.as_ref());
        Some(Self {
            input: digits.matrix(&report.input(1)),
            tensor: TensorJson::new(fit, 1, digits),
            weight: digits.number(&Decimal::of(weight, digits.0)),
            k: digits.optional(constants.and_then(|hill| hill.k.as_ref())),
            c: digits.optional(constants.map(|hill| &hill.c)),
            l: digits.optional(constants.and_then(|hill| hill.l.as_ref())),
            coefficients: coefficients(&fitted),
            lankford: lankford(&fitted),
            input_coefficients: coefficients(&measured),
            input_lankford: lankford(&measured),
        })
    }
}

#[derive(Serialize)]
struct ModuliJson {
    young: Option<Number>,
    poisson: Option<Number>,
    shear: Number,
    zener: Option<Number>,
}

impl ModuliJson {
    fn new(moduli: &Moduli, shear: &Decimal, digits: Precision) -> Self {
        Self {
            young: digits.optional(moduli.young.as_ref()),
            poisson: digits.optional(moduli.poisson.as_ref()),
            shear: digits.number(shear),
            zener: digits.optional(moduli.zener.as_ref()),
        }
    }
}

fn engineering(constants: &EngineeringConstants, digits: Precision) -> Keyed<Number> {
    let names = [
        ["e1", "e2", "e3"],
        ["nu12", "nu13", "nu23"],
        ["g12", "g13", "g23"],
    ];
    let values = [&constants.young, &constants.poisson, &constants.shear];
    digits.named(names.concat(), values.into_iter().flatten())
}

#[derive(Serialize)]
struct AveragesJson {
    bulk: Keyed<Number>,
    shear: Keyed<Number>,
    universal_anisotropy: Number,
}

impl AveragesJson {
    fn new(averages: Option<&Averages>, digits: Precision) -> Option<Self> {
        const AUTHORS: [&str; 3] = ["voigt", "reuss", "hill"];
        averages.map(|averages| Self {
            bulk: digits.named(AUTHORS, &averages.bulk),
            shear: digits.named(AUTHORS, &averages.shear),
            universal_anisotropy: digits.number(&averages.universal_anisotropy),
        })
    }
}

#[derive(Serialize)]
struct ProofJson {
    #[serde(flatten)]
    bounds: BoundsJson,
    level: u8,
    nearest_proved: bool,
    grounds: &'static str,
    complex_solutions: usize,
    complete: bool,
}

impl ProofJson {
    fn new(report: &Report, digits: Precision) -> Self {
        let bounds = &report.best().bounds;
        Self {
            bounds: BoundsJson::new(bounds, digits),
            level: bounds.level,
            nearest_proved: report.verdict.is_proved(),
            grounds: words::grounds_key(report.verdict.grounds),
            complex_solutions: report.evidence.solutions,
            complete: report.verdict.grounds != Grounds::Search
                && matches!(
                    report.evidence.completeness,
                    Completeness::Trivial | Completeness::Counted
                ),
        }
    }
}

#[derive(Serialize)]
struct CriticalPointJson {
    distance: Number,
    kind: &'static str,
    on_curve: bool,
    harmonic: Option<Keyed<Number>>,
}

impl CriticalPointJson {
    fn new(point: &CriticalPoint, digits: Precision) -> Self {
        let parameters = point.harmonic.as_ref();
        Self {
            distance: digits.number(&point.distance),
            kind: words::kind(point.kind),
            on_curve: point.on_curve,
            harmonic: parameters.map(|values| digits.named(harmonic::NAMES, values)),
        }
    }
}
