//! The standard deviations of a tensor's given constants: one for all, or a second grid. The
//! density stands with them.

use elasticity::tensor::voigt::upper_triangle;
use reader::errors::{Errors, Flaw};
use reader::form::parse_density;
use reader::given::{Constant, Given};
use reader::{Form, Role, density, number};
use yew::prelude::*;

use super::fold::Fold;
use super::grid::Grid;
use super::parts;
use crate::web::browser;
use crate::web::state::{Gesture, Message, Model};

/// What the cells are the errors of.
fn explanation(given: &Given, unit: &str) -> String {
    let subject = match given.constants.first() {
        Some(Constant::Compliance(..)) if !unit.is_empty() => {
            format!("each compliance that was given, in 1/{unit}")
        }
        Some(Constant::Compliance(..)) => "each compliance that was given".into(),
        _ if unit.is_empty() => "each constant".into(),
        _ => format!("each constant, in {unit}"),
    };
    let rest = given.completion.map(|c| {
        format!(
            " The other constants follow from {} symmetry.",
            c.symmetry.name()
        )
    });
    format!(
        "The standard deviation of {subject}, or a percentage: of itself, or as “5% of max” of the largest. 0 is an exact constant.{}",
        rest.unwrap_or_default()
    )
}

fn cells(
    errors: &Errors,
    role: Role,
    flaw: Option<&Flaw>,
    edit: Callback<(usize, String)>,
) -> Html {
    let constants = &errors.given.constants;
    let is_in_grid_order = constants
        .iter()
        .enumerate()
        .all(|(index, constant)| constant.place() == index);
    if let Ok(cells) = <[String; 21]>::try_from(errors.cells.clone())
        && is_in_grid_order
    {
        let prefix = format!("σ{}", &constants[0].name(role)[..1]);
        // The message stands below, once for all the cells that it is about.
        let faults: Vec<_> = flaw
            .iter()
            .flat_map(|flaw| &flaw.cells)
            .map(|&index| (index, String::new()))
            .collect();
        let title = format!("Standard deviations of the {} tensor", role.name());
        return html! { <Grid {title} {prefix} {cells} {faults} {edit} /> };
    }
    let field = |(index, (constant, text)): (usize, (&Constant, &String))| {
        let is_wrong = flaw.is_some_and(|flaw| flaw.cells.contains(&index));
        let name = constant.name(role);
        field(
            &name,
            format!("σ{name}"),
            text,
            is_wrong,
            &edit.reform(move |text| (index, text)),
        )
    };
    parts::actions(
        constants
            .iter()
            .zip(&errors.cells)
            .enumerate()
            .map(field)
            .collect(),
    )
}

pub fn field(label: &str, id: String, text: &str, is_wrong: bool, edit: &Callback<String>) -> Html {
    let oninput = edit.reform(|event: InputEvent| browser::value_of(&event));
    html! {
        <label class="field">
            <span>{ label }</span>
            <input {id} value={text.to_owned()} aria-invalid={is_wrong.then_some("true")}
                autocomplete="off" {oninput} />
        </label>
    }
}

/// What becomes of each error that is typed with its entry, where the fields do not show it.
fn typed_errors(form: &Form, role: Role) -> Html {
    let errors = &form.errors[role as usize];
    let note = |(place, ((i, j), text)): (usize, ((usize, usize), &String))| {
        let (name, sigma) = (role.entry(i, j), number::write(&number::uncertainty(text)?));
        let is_given = |constant: &Constant| {
            matches!(constant, Constant::Entry(..)) && constant.place() == place
        };
        Some(if errors.given.constants.iter().any(is_given) {
            parts::paragraph(
                "note",
                format!("{name} has σ = {sigma}, as typed in its cell."),
            )
        } else {
            let words =
                format!("The error typed with {name} is not used: other constants have the σ.");
            parts::paragraph("warning", words)
        })
    };
    upper_triangle()
        .zip(&form.cells[role as usize])
        .enumerate()
        .filter_map(note)
        .collect()
}

#[derive(PartialEq, Properties)]
pub struct DensityProperties {
    pub id: &'static str,
    /// In kg/m³.
    pub value: Option<String>,
    pub send: Callback<Message>,
}

/// The density as a form holds it. A blank text is none.
fn read_density(text: &str) -> Result<Option<String>, String> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    let decimal = number::write(&density::parse(text)?);
    parse_density(&decimal).ok_or("The density is past the limit for a number.")?;
    Ok(Some(decimal))
}

/// The form has a density only while the field holds a sound one.
#[function_component]
pub fn Density(DensityProperties { id, value, send }: &DensityProperties) -> Html {
    let typed = use_state(String::new);
    let is_current = read_density(&typed).ok().flatten() == *value;
    let text = if is_current {
        (*typed).clone()
    } else {
        value.clone().unwrap_or_default()
    };
    let set_typed = typed.setter();
    let edit = send.reform(move |text: String| {
        let density = read_density(&text).ok().flatten();
        set_typed.set(text);
        Message::edit(Gesture::Typing, move |form| form.density = density)
    });
    let fault = read_density(&text).err();
    html! {
        <>
            { field("Density, kg/m³", (*id).into(), &text, fault.is_some(), &edit) }
            <div aria-live="polite">{ parts::optional_paragraph("fault", fault) }</div>
        </>
    }
}

fn covariance(model: &Model) -> Html {
    let oninput = model.send.reform(|event: InputEvent| {
        let text = browser::value_of(&event);
        Message::edit(Gesture::Typing, move |form| {
            form.errors[0].covariance = text;
        })
    });
    html! {
        <>
            <textarea id="covariance" aria-label="Covariance matrix" rows="2" spellcheck="false"
                placeholder="Or, in place of these, a covariance matrix under the names of its constants"
                value={model.form.errors[0].covariance.clone()} {oninput} />
            { parts::optional_paragraph("note", model.form.covariance_notice()) }
        </>
    }
}

pub fn panel(model: &Model, role: Role) -> Html {
    let errors = &model.form.errors[role as usize];
    let flaw = model
        .job
        .as_ref()
        .ok()
        .and_then(|job| job.noise.as_ref().err());
    let flaw = flaw.filter(|flaw| flaw.0 == role).map(|flaw| &flaw.1);
    let unit = model
        .form
        .unit
        .filter(|_| role == Role::Hooke)
        .map_or("", |unit| unit.name);

    let edit = model.send.reform(move |(index, text): (usize, String)| {
        Message::edit(Gesture::Typing, move |form| {
            form.errors[role as usize].set(index, text);
        })
    });
    let fill = model.send.reform(move |text| Message::Sigma(role, text));
    let reset = model.send.reform(move |_| {
        Message::edit(Gesture::Step, move |form| {
            form.errors[role as usize] = Errors::default();
        })
    });
    let controls = vec![
        field(
            "σ for all",
            format!("{}-sigma", role.name().to_lowercase()),
            errors.shared_text(),
            false,
            &fill,
        ),
        if errors.given == Given::default() {
            Html::default()
        } else {
            parts::button("Give σ for all 21 entries", reset)
        },
    ];
    let fault = flaw.map(|flaw| flaw.message.clone());
    let summary = match (role, &model.form.density) {
        (Role::Hill, _) => "Uncertainties".into(),
        (Role::Hooke, None) => "Uncertainties and density".into(),
        (Role::Hooke, Some(density)) => format!("Uncertainties, and a density of {density} kg/m³"),
    };
    html! {
        <Fold class="errors" {summary} is_in_use={!errors.is_empty() || flaw.is_some()}>
            { parts::paragraph("note", explanation(&errors.given, unit)) }
            { parts::actions(controls) }
            { cells(errors, role, flaw, edit) }
            <div>{ typed_errors(&model.form, role) }</div>
            if role == Role::Hooke { { covariance(model) } }
            <div aria-live="polite">{ parts::optional_paragraph("fault", fault) }</div>
            if role == Role::Hooke {
                <Density id="density" value={model.form.density.clone()} send={&model.send} />
            }
        </Fold>
    }
}
