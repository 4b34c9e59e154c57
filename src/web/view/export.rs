//! The answer, to take elsewhere.

use reader::read::Choice;
use yew::prelude::*;

use super::details::Properties;
use super::parts;
use crate::report::export::{self, Format};
use crate::report::json;

#[function_component]
pub fn Export(Properties { report, fit }: &Properties) -> Html {
    let (chosen, format) = (use_state(|| 1), use_state(|| 0));
    let (matrices, index) = (report.matrices(&report.solution.fits[*fit]), *fit);
    let (shown, style) = ((*chosen).min(matrices.len() - 1), Format::all()[*format]);
    let text = export::matrix(&matrices[shown], style, report.solution.digits);
    let (copied, saved, whole, material) =
        (text.clone(), text.clone(), report.clone(), report.clone());
    html! {
        <section id="export" aria-labelledby="export-heading">
            <h2 id="export-heading">{ "Export" }</h2>
            <div class="actions">
                { parts::menu("Matrix", matrices.iter().map(|matrix| matrix.title.clone()).collect(), shown, Callback::from(move |index| chosen.set(index))) }
                { parts::menu("Format", Format::all().into_iter().map(Format::name).collect(), *format, Callback::from(move |index| format.set(index))) }
                { parts::copy("Copy", move || copied.clone()) }
                { parts::download("Download", format!("{}.{}", matrices[shown].name, style.extension()), "text/plain", move || saved.clone()) }
            </div>
            { parts::scroller("The matrix as it is exported", html! { <pre>{ text }</pre> }) }
            <div class="actions">
                { parts::download("The whole result as JSON", "nearcube.json".into(), "application/json", move || json::document(&whole)) }
                { parts::download("Abaqus material", "nearcube.inp".into(), "text/plain", move || export::abaqus(&material, &material.solution.fits[index])) }
            </div>
        </section>
    }
}
