//! All that is not on the first screen, by topic.

use std::rc::Rc;

use yew::prelude::*;

use super::details::Details;
use super::export::Export;
use super::method::Method;
use super::pictures::Pictures;
use super::tabs::{Panel, Tabs};
use super::{comparison, parts, proof, properties, series};
use crate::report::Report;
use crate::web::job::Extra;
use crate::web::state::{Message, Model};

const PROPERTIES: &str = "Properties";
const COMPARE: &str = "Compare";
const METHOD: &str = "Method";
const SERIES: &str = "Series";

/// A view of the latest answer. Once out of date it is invisible, and only keeps the layout still.
fn of_latest(model: &Model, view: impl Fn(Rc<Report>, usize, usize) -> Html) -> Html {
    let content = model.latest.as_ref().map(|report| {
        let fit = model.fit.min(report.fits.len() - 1);
        let point = model.point.min(report.critical_points.len() - 1);
        view(report.clone(), fit, point)
    });
    let class = classes!("later", model.report().is_none().then_some("outdated"));
    html! { <div {class}>{ content.unwrap_or_default() }</div> }
}

pub fn section(model: &Model) -> Html {
    let send = &model.send;
    let system = model
        .job
        .as_ref()
        .map_or(Extra::Unasked, |job| job.system.clone());
    let pictures = of_latest(
        model,
        |report, _, point| html! { <Pictures {report} {point} {send} /> },
    );
    let details = of_latest(model, |report, fit, _| html! { <Details {report} {fit} /> });
    let method = of_latest(model, |report, fit, point| {
        let (open, system) = (model.method_is_open, system.clone());
        html! { <Method {report} {fit} {point} {open} {system} {send} /> }
    });
    let export = of_latest(model, |report, fit, _| html! { <Export {report} {fit} /> });
    let series = series::section(model);

    let compares = model.form.second.is_some().then_some(COMPARE);
    let newcomer = series.is_some().then_some(SERIES).or(compares);
    let panels = [
        ("Pictures", pictures),
        (PROPERTIES, properties::section(model)),
        ("Details", details),
        (COMPARE, comparison::section(model)),
        ("Proof", proof::section(model)),
        (METHOD, method),
        ("Export", export),
    ];
    let panels = panels
        .into_iter()
        .chain(series.map(|series| (SERIES, series)));
    let panels: Vec<Panel> = panels
        .map(|(name, content)| Panel { name, content })
        .collect();
    // These are worked out once they are asked for, and then stay for the printed page.
    let shown = parts::handler(send, |name| match name {
        PROPERTIES => Some(Message::Properties),
        METHOD => Some(Message::Method(true)),
        _ => None,
    });
    html! { <Tabs {panels} {newcomer} {shown} /> }
}
