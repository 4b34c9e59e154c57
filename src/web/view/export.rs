//! The answer, to take elsewhere.

use reader::read::Choice;
use yew::prelude::*;

use super::details::FitProperties;
use super::parts;
use crate::report::export::{self, Format};
use crate::report::{Report, json};

#[function_component]
pub fn Export(FitProperties { report, fit }: &FitProperties) -> Html {
    let (chosen, format) = (use_state(|| 1), use_state(|| 0));
    let (matrices, index) = (report.matrices(&report.fits[*fit]), *fit);
    let (shown, style) = ((*chosen).min(matrices.len() - 1), Format::all()[*format]);
    let plain = export::Style {
        format: style,
        ..export::Style::default()
    };
    let text = export::matrix(&matrices[shown], plain, report.digits).unwrap_or_else(|why| why);

    let titles = matrices.iter().map(|matrix| matrix.title.clone()).collect();
    let choose_matrix = Callback::from(move |index| chosen.set(index));
    let formats = Format::all().into_iter().map(Format::name).collect();
    let set_format = format.setter();
    let choose_format = Callback::from(move |index| set_format.set(index));
    let file_name = format!("{}.{}", matrices[shown].name, style.extension());
    let (copied, saved) = (text.clone(), text.clone());

    let (whole, material) = (report.clone(), report.clone());
    let save_json = parts::download(
        "The whole result as JSON",
        "nearcube.json".into(),
        "application/json",
        move || {
            // The one that is shown comes first.
            let mut report = Report::clone(&whole);
            report.put_first(index);
            json::document(&report)
        },
    );
    let save_material = parts::download(
        "Abaqus material",
        "nearcube.inp".into(),
        "text/plain",
        move || export::abaqus(&material, &material.fits[index]),
    );
    html! {
        <section id="export" aria-labelledby="export-heading">
            <h2 id="export-heading">{ "Export" }</h2>
            <div class="actions">
                { parts::menu("Matrix", titles, shown, choose_matrix) }
                { parts::menu("Format", formats, *format, choose_format) }
                { parts::copy("Copy", move || copied.clone()) }
                { parts::download("Download", file_name, "text/plain", move || saved.clone()) }
            </div>
            { parts::scroller("The matrix as it is exported", html! { <pre>{ text }</pre> }) }
            <div class="actions">{ save_json }{ save_material }</div>
        </section>
    }
}
