//! The page, drawn from its state.
//!
//! Yew matches children by their place. An `Option` that comes and goes would shift its siblings,
//! which are then made anew and lose the focus. So an optional child is unwrapped to an empty one,
//! which keeps its place.

mod answer;
mod details;
mod errors;
mod export;
mod grid;
mod input;
mod lattice;
mod lesson;
mod method;
mod parts;
mod pictures;
mod series;
mod share;
mod source;
mod status;
mod surfaces;
mod weight;

use reader::Role;
pub use source::paste_box_id;
use yew::prelude::*;

use super::job::Extra;
use super::state::Model;

pub fn page(model: &Model) -> Html {
    let later = model.latest.as_ref().map(|report| {
        let fit = model.fit.min(report.fits.len() - 1);
        let point = model.point.min(report.critical_points.len() - 1);
        let system = model
            .job
            .as_ref()
            .map_or(Extra::Unasked, |job| job.system.clone());
        html! {
            <div class={classes!("later", model.report().is_none().then_some("outdated"))}>
                <pictures::Pictures report={report.clone()} {point} send={&model.send} />
                <details::Details report={report.clone()} {fit} />
                <method::Method report={report.clone()} {fit} {point}
                    open={model.method_is_open} {system} send={&model.send} />
                <export::Export report={report.clone()} {fit} />
            </div>
        }
    });
    let content = html! {
        <>
            <div class="top">
                { answer::section(model) }
                { input::section(model) }
                { lattice::section(model) }
                { pictures::compromise(model).unwrap_or_default() }
            </div>
            { series::section(model).unwrap_or_default() }
            { later.unwrap_or_default() }
        </>
    };
    input::drop_zone(model, Role::Hooke, content)
}
