//! The section that holds the measured constants.

use reader::form::{Fault, Place};
use reader::read::Choice;
use reader::{Role, Unit};
use yew::prelude::*;

use super::grid::Grid;
use super::source::{Source, open_files};
use super::{errors, frames, help, parts, toolbar};
use crate::web::examples;
use crate::web::examples::EXAMPLES;
use crate::web::paste::Change;
use crate::web::protocol::SeriesRequest;
use crate::web::series::SeriesOrder;
use crate::web::state::{Gesture, Message, Model};

fn changes(model: &Model, role: Role) -> Callback<Change> {
    model
        .send
        .reform(move |change| Message::Paste(role, change))
}

/// A series is of Hooke tensors.
fn series(model: &Model, role: Role) -> Option<Callback<SeriesRequest>> {
    (role == Role::Hooke).then(|| {
        model
            .send
            .reform(|request| Message::Series(SeriesOrder::Open(request)))
    })
}

/// An area on which a dropped file is read as this tensor, and several as a series.
pub fn drop_zone(model: &Model, role: Role, content: Html) -> Html {
    let (change, series) = (changes(model, role), series(model, role));
    let ondrop = move |event: DragEvent| {
        if let Some(files) = event
            .data_transfer()
            .and_then(|data| data.files())
            .filter(|files| files.length() > 0)
        {
            event.prevent_default();
            event.stop_propagation();
            open_files(&files, &change, series.as_ref());
        }
    };
    let ondragover = |event: DragEvent| event.prevent_default();
    html! { <div {ondrop} {ondragover}>{ content }</div> }
}

fn unit_menu(model: &Model) -> Html {
    let units = Option::<Unit>::all();
    let (names, chosen): (Vec<_>, _) = (
        units.iter().map(|unit| unit.name()).collect(),
        units.iter().position(|&unit| unit == model.form.unit),
    );
    let choose = parts::handler(&model.send, move |index: usize| {
        units
            .get(index)
            .map(|&unit| Message::edit(Gesture::Step, move |form| form.unit = unit))
    });
    parts::menu("Unit", names, chosen.unwrap_or(0), choose)
}

fn tensor(model: &Model, role: Role) -> Html {
    let of_cell = |fault: &Fault| match fault.place {
        Place::Cell(whose, index) if whose == role => Some((index, fault.message.clone())),
        _ => None,
    };
    let faults: Vec<_> = model
        .job
        .as_ref()
        .err()
        .into_iter()
        .flat_map(|faults| faults.iter())
        .filter_map(of_cell)
        .collect();
    let edit = model.send.reform(move |(index, text): (usize, String)| {
        Message::edit(Gesture::Typing, move |form| {
            form.cells[role as usize][index] = text;
        })
    });
    let paste = &model.pastes[role as usize];
    let awaits_text = paste.is_being_read() || paste.fault().is_some();
    let class = classes!("tensor", awaits_text.then_some("awaiting"));
    let title = format!("{} tensor in Voigt notation", role.name());
    let cells = model.form.cells[role as usize].clone();
    let matrix_fault = model.fault(Place::Matrix(role));
    let (change, series) = (changes(model, role), series(model, role));
    html! {
        <div {class} id={role.name().to_lowercase()}>
            <div class="heading">
                <h3>{ help::explained(&format!("Your {} tensor", role.name())) }</h3>
                if role == Role::Hooke { { unit_menu(model) } }
            </div>
            <Grid {title} prefix={role.letter().to_owned()} {cells} {faults} {edit} />
            { parts::optional_paragraph("fault", matrix_fault.map(|fault| fault.message.clone())) }
            <Source {role} paste={paste.clone()} {change} {series} />
            { errors::panel(model, role) }
        </div>
    }
}

pub fn section(model: &Model) -> Html {
    let toggle = model.send.reform(|_| {
        Message::edit(Gesture::Step, |form| {
            form.pair = !form.pair;
            examples::supply_hill(form);
        })
    });
    let lesson = toolbar::example(model).map(|index| EXAMPLES[index].lesson);
    html! {
        <section id="input" aria-labelledby="input-heading">
            <h2 id="input-heading" class="spoken">{ "Measured constants" }</h2>
            { tensor(model, Role::Hooke) }
            { frames::panel(model) }
            <label class="switch">
                <input type="checkbox" role="switch" checked={model.form.pair} onchange={toggle} />
                { "Fit a Hill tensor with the same axes" }
            </label>
            if model.form.pair { { drop_zone(model, Role::Hill, tensor(model, Role::Hill)) } }
            // Below the grids, which would otherwise move at the first edit.
            { parts::optional_paragraph("note lesson", lesson) }
        </section>
    }
}
