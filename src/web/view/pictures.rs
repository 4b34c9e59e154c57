//! The figures, each with its caption and its download.

use std::rc::Rc;

use algebra::Decimal;
use elasticity::fit::{Compromise, CriticalPoint, Estimate, Estimator, Kind, Nature, Warning};
use elasticity::tensor::map;
use yew::prelude::*;

use super::parts;
use super::surfaces::Surfaces;
use crate::report::{Report, words};
use crate::web::job::Extra;
use crate::web::plots::young::Surface;
use crate::web::plots::{misfit, pole, tradeoff};
use crate::web::state::{Message, Model};

pub fn still(id: &'static str, picture: String, words: [&'static str; 2]) -> Html {
    parts::figure(
        id,
        parts::markup(picture.clone()),
        words,
        Some(Callback::from(move |()| picture.clone())),
    )
}

fn surfaces(
    report: &Report,
    point: usize,
    estimate: &Estimate,
) -> [Result<Rc<Surface>, String>; 2] {
    let surface = |name: &str, stiffness, unstable: bool| {
        let cause = if unstable {
            "is not positive definite"
        } else {
            "is not positive definite to the precision of the picture"
        };
        let why = || {
            format!(
                "The {name} tensor {cause}: some strain costs it no energy, or less than none. It \
                 is no stable material, so it has no surface of Young’s modulus."
            )
        };
        Surface::new(stiffness)
            .filter(|_| !unstable)
            .map(Rc::new)
            .ok_or_else(why)
    };
    let fit_is_unstable = report
        .fits
        .get(point)
        .is_some_and(|fit| fit.detail.warnings.contains(&Warning::NearestNotPositive));
    [
        surface(
            "measured",
            &estimate.parts[0].measured,
            report.warnings.contains(&Warning::InputNotPositive),
        ),
        surface("fitted", &estimate.parts[0].fitted, fit_is_unstable),
    ]
}

#[derive(PartialEq, Properties)]
pub struct Properties {
    pub report: Rc<Report>,
    /// The critical point shown as the fit.
    pub point: usize,
    pub send: Callback<Message>,
}

const POLE: [&str; 2] = [
    "Distance to a mirror plane.",
    "François’s pole figure of the measured Hooke tensor, in stereographic projection along x₃. \
     It is dark where a direction is nearly the normal of a mirror plane. A good fit puts its own \
     normals in the dark spots.",
];

const MISFITS: [(&str, [&str; 2]); 2] = [
    (
        "misfit",
        [
            "Where the misfit lies.",
            "Strong colours mark the constants that the fit changes most. The bar splits the \
             anisotropy into what the fit loses, by order, and what it keeps.",
        ],
    ),
    (
        "hill-misfit",
        [
            "Where the Hill misfit lies.",
            "The same for the Hill tensor, which is fitted with the same axes.",
        ],
    ),
];

fn not_the_nearest(shown: &CriticalPoint, report: &Report) -> String {
    let kind = match shown.kind {
        Kind::Minimum => "local minimum",
        Kind::Degenerate => "critical point",
        other => words::kind(other),
    };
    let [own, least] = [&shown.distance, &report.best().distance].map(|x| x.rounded(6));
    format!("These show a {kind} at the distance {own}, and not the nearest tensor, at {least}.")
}

#[function_component]
pub fn Pictures(
    Properties {
        report,
        point,
        send,
    }: &Properties,
) -> Html {
    let estimator = Estimator::new(&report.problem);
    let shown = &report.critical_points[*point];
    let mut estimate = estimator.with_axes(&shown.axes, estimator.weight);
    // A fit that is weighted by the errors is no projection.
    if let Some(fit) = report.fits.get(*point) {
        estimate.parts[0].fitted = map(&fit.detail.tensors[0].nearest, Decimal::to_f64);
    }
    let axes = (report.verdict.nature != Nature::Isotropic).then_some(shown.axes);
    let bars = report
        .fits
        .get(*point)
        .and_then(|fit| fit.uncertainty.as_ref()?.bars.as_ref());
    let is_nearest = shown.distance == report.best().distance;
    let subject = if is_nearest {
        "fit".into()
    } else {
        format!("critical point {}", point + 1)
    };
    let contours = use_memo(estimate.parts[0].measured, pole::Contours::new);
    let names = report
        .critical_points
        .iter()
        .zip(1..)
        .map(|(point, n): (_, usize)| {
            format!(
                "{n}. {} at {}",
                words::kind(point.kind),
                point.distance.rounded(6)
            )
        });
    let misfits = estimate
        .parts
        .iter()
        .zip(MISFITS)
        .zip([report.unit_name(), ""])
        .map(|((part, (id, words)), unit)| {
            still(
                id,
                misfit::picture(part, report.class(), unit, &subject),
                words,
            )
        });
    let misfits: Html = misfits.collect();
    let show = send.reform(Message::Show);
    let menu = parts::menu("Critical point shown", names.collect(), *point, show);
    let surfaces = surfaces(report, *point, &estimate);
    let turn = bars.map(|bars| &bars.turn);
    let pole_figure = pole::picture(&contours, report.class(), axes.as_ref(), turn);
    html! {
        <section id="pictures" aria-labelledby="pictures-heading">
            <div class="heading">
                <h2 id="pictures-heading">{ "Pictures" }</h2>
                { menu }
            </div>
            if !is_nearest {
                { parts::paragraph("warning", not_the_nearest(shown, report)) }
            }
            <div class="figures">
                <Surfaces {surfaces} title={format!("{} {subject}", report.class().name())}
                    {axes} unit={report.unit_name()} />
                { still("pole", pole_figure, POLE) }
                { misfits }
            </div>
        </section>
    }
}

/// For a pair. It stands by the slider, and follows the drag.
pub fn compromise(model: &Model) -> Option<Html> {
    let job = model.job.as_ref().ok()?;
    let Extra::Ready(curve) = &job.tradeoff else {
        return None;
    };
    let present = Compromise {
        weight: job.estimator.weight,
        misfits: [
            job.estimate.parts[0].misfit,
            job.estimate.parts.get(1)?.misfit,
        ],
        jump: false,
    };
    let caption = if curve.len() > 1 {
        "As W grows, the axes leave the Hooke tensor’s choice for the Hill tensor’s. Where dashed, \
         they jump."
    } else {
        "No tensor has to give way to the other, so W changes the distance but not the fit, and \
         the curve is a point."
    };
    let picture = tradeoff::picture(
        curve,
        &present,
        model.form.unit.map_or("", |unit| unit.name),
    );
    Some(still(
        "tradeoff",
        picture,
        ["The trade-off over all W: an estimate.", caption],
    ))
}
