//! The answer, to take elsewhere.

use reader::read::{Choice, Kind, Order};
use yew::prelude::*;

use super::details::FitProperties;
use super::parts;
use crate::report::export::{self, Conventions, Format, Style};
use crate::report::tables::NamedMatrix;
use crate::report::{Report, json};

/// The order, and who uses it.
fn order_name(order: Order) -> String {
    let users = match order {
        Order::VOIGT => " (Voigt)",
        Order::VASP => " (VASP, ANSYS)",
        Order::ABAQUS => " (Abaqus)",
        _ => "",
    };
    order.name() + users
}

/// The conventions that the user chose and that apply, with a menu for each that does.
#[hook]
fn use_conventions(matrix: &NamedMatrix, format: Format) -> (Conventions, Html) {
    let choices = [use_state(|| 0), use_state(|| 0), use_state(|| 0)];
    let is_free = matrix.is_tensor() && !format.is_card();
    let applies = [matrix.is_stiffness(), is_free, is_free];
    let [kind, notation, order] = [0, 1, 2].map(|n| if applies[n] { *choices[n] } else { 0 });
    let conventions = Conventions {
        kind: [Kind::Stiffness, Kind::Compliance][kind],
        notation: Conventions::NOTATIONS[notation],
        order: Order::all()[order],
    };
    let menu = |n: usize, label, options| {
        let setter = choices[n].setter();
        let choose = Callback::from(move |index| setter.set(index));
        if applies[n] {
            parts::menu(label, options, *choices[n], choose)
        } else {
            Html::default()
        }
    };
    let menus = html! {
        <>
            { menu(0, "As", vec!["Stiffness".into(), "Compliance".into()]) }
            { menu(1, "Notation", vec!["Voigt".into(), "Kelvin".into()]) }
            { menu(2, "Order", Order::all().into_iter().map(order_name).collect()) }
        </>
    };
    (conventions, menus)
}

/// The text with its buttons, or why there is none.
fn outcome(exported: Result<String, String>, file_name: String) -> Html {
    let text = match exported {
        Ok(text) => text,
        Err(why) => return parts::paragraph("warning", why),
    };
    let (copied, saved) = (text.clone(), text.clone());
    html! {
        <>
            <div class="actions">
                { parts::copy("Copy", move || copied.clone()) }
                { parts::download("Download", file_name, "text/plain", move || saved.clone()) }
            </div>
            { parts::scroller("The matrix as it is exported", html! { <pre>{ text }</pre> }) }
        </>
    }
}

#[function_component]
pub fn Export(FitProperties { report, fit }: &FitProperties) -> Html {
    let (chosen, format_index) = (use_state(|| 1), use_state(|| 0));
    let (matrices, index) = (report.matrices(&report.fits[*fit]), *fit);
    let (shown, format) = (
        (*chosen).min(matrices.len() - 1),
        Format::all()[*format_index],
    );
    let (conventions, menus) = use_conventions(&matrices[shown], format);
    let style = Style {
        format,
        conventions,
    };
    let exported = export::matrix(&matrices[shown], style, report.digits);

    let titles = matrices.iter().map(|matrix| matrix.title.clone()).collect();
    let choose_matrix = Callback::from(move |index| chosen.set(index));
    let formats = Format::all().into_iter().map(Format::name).collect();
    let set_format = format_index.setter();
    let choose_format = Callback::from(move |index| set_format.set(index));
    let file_name = format!("{}.{}", matrices[shown].name, format.extension());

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
                { parts::menu("Format", formats, *format_index, choose_format) }
                { menus }
            </div>
            <div>{ outcome(exported, file_name) }</div>
            <div class="actions">{ save_json }{ save_material }</div>
        </section>
    }
}
