//! The rest of the figures, below the answer.

use std::rc::Rc;

use yew::prelude::*;

use super::parts;
use crate::report::tables::Matrix;
use crate::report::{Report, words};

#[derive(PartialEq, Properties)]
pub struct Properties {
    pub report: Rc<Report>,
    pub fit: usize,
}

#[function_component]
pub fn Details(Properties { report, fit }: &Properties) -> Html {
    let fit = &report.solution.fits[*fit];
    let matrix = |matrix: &Matrix| {
        let frame = if matrix.name.ends_with("nearest") {
            ", in the frame of the input "
        } else {
            " "
        };
        html! {
            <div class="block">
                <h3>{ &matrix.title }{ frame }<span class="unit">{ matrix.unit }</span></h3>
                { parts::decimal_matrix(&matrix.title, &matrix.rows, report.solution.digits) }
            </div>
        }
    };
    let is_shown =
        |matrix: &&Matrix| matrix.name.ends_with("nearest") || matrix.name.ends_with("in_axes");
    html! {
        <section id="details" aria-labelledby="details-heading">
            <h2 id="details-heading">{ "Details" }</h2>
            <div class="matrices">{ for report.matrices(fit).iter().filter(is_shown).map(matrix) }</div>
            <div class="columns">
                { for [report.distances()].iter().chain(&report.derived(fit)).map(|table| parts::table("list", table)) }
                <div class="block">
                    <h3>{ "What is proved" }</h3>
                    { parts::paragraph("", words::evidence(&report.solution)) }
                </div>
            </div>
        </section>
    }
}
