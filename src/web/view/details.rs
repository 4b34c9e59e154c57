//! The rest of the figures.

use std::rc::Rc;

use yew::prelude::*;

use super::{help, parts, properties};
use crate::report::tables::NamedMatrix;
use crate::report::{Report, words};

#[derive(PartialEq, Properties)]
pub struct FitProperties {
    pub report: Rc<Report>,
    pub fit: usize,
}

#[function_component]
pub fn Details(FitProperties { report, fit }: &FitProperties) -> Html {
    let fit = &report.fits[*fit];
    let matrix = |matrix: &NamedMatrix| {
        let frame = if matrix.name.ends_with("nearest") {
            ", in the frame of the input "
        } else {
            " "
        };
        html! {
            <div class="block">
                <h3>{ &matrix.title }{ frame }<span class="unit">{ matrix.unit }</span></h3>
                { parts::decimal_matrix(&matrix.title, &matrix.rows, report.digits) }
            </div>
        }
    };
    let is_shown = |matrix: &&NamedMatrix| {
        ["normal_form", "nearest", "in_axes"]
            .iter()
            .any(|end| matrix.name.ends_with(end))
    };
    let matrices = report.matrices(fit);
    let mut tables = vec![report.distances()];
    tables.extend(report.derived(fit));
    html! {
        <section id="details" aria-labelledby="details-heading">
            <h2 id="details-heading">{ "Details" }</h2>
            <div class="matrices">{ for matrices.iter().filter(is_shown).map(matrix) }</div>
            { help::paragraph("note", &words::rotation(&report.problem)) }
            <div class="columns">
                { for report.hill_table(fit).iter().map(properties::table) }
                { for tables.iter().map(|table| parts::table("list", table)) }
            </div>
        </section>
    }
}
