//! The turn of the input, the axes to hold, and the labels of the normal form's axes.

use reader::framing::Framing;
use yew::prelude::*;

use super::errors::field;
use super::fold::Fold;
use super::parts;
use crate::web::state::{Gesture, Message, Model};

struct Setting {
    id: &'static str,
    label: &'static str,
    help: &'static str,
    text: fn(&mut Framing) -> &mut String,
    fault: fn(&Framing) -> Option<String>,
}

const TURN: Setting = Setting {
    id: "turn",
    label: "Turn the input",
    help: "By Bunge’s angles in degrees, as 30,45,0. Or turn the solid, right-handed, as \
           “45 about 0,0,1” or “1,1,1 to 0,0,1”. Or give two new axes, as “x=1,1,0 z=0,0,1”. The \
           grid stays as you gave it; the turned input is under Export.",
    text: |framing| &mut framing.turn,
    fault: |framing| framing.turn().err(),
};

const AXIS: Setting = Setting {
    id: "axis",
    label: "Hold the axis",
    help: "Of a hexagonal, tetragonal, trigonal or monoclinic fit, as 0,0,1.",
    text: |framing| &mut framing.axis,
    fault: |framing| framing.hold().err(),
};

const LABELS: Setting = Setting {
    id: "labels",
    label: "Relabel the fit’s axes",
    help: "Which usual axis each is to be. 3,1,2 puts a chief axis first, and -1,-2,3 reverses two.",
    text: |framing| &mut framing.labels,
    fault: |framing| framing.labels().err(),
};

fn control(
    model: &Model,
    &Setting {
        id,
        label,
        help,
        text,
        fault,
    }: &Setting,
) -> Html {
    let mut framing = model.form.framing.clone();
    let edit = model.send.reform(move |typed: String| {
        Message::edit(Gesture::Typing, move |form| {
            *text(&mut form.framing) = typed;
        })
    });
    let fault = fault(&framing);
    html! {
        <div>
            { field(label, id.into(), text(&mut framing), fault.is_some(), &edit) }
            { parts::paragraph("note", help) }
            <div aria-live="polite">{ parts::optional_paragraph("fault", fault) }</div>
        </div>
    }
}

pub fn panel(model: &Model) -> Html {
    let framing = &model.form.framing;
    let toggle = model.send.reform(|_| {
        Message::edit(Gesture::Step, |form| {
            form.framing.keeps_axes = !form.framing.keeps_axes;
        })
    });
    let summary = if framing.is_set() {
        "Frames: in use"
    } else {
        "Frames: turn, hold or relabel the axes"
    };
    html! {
        <Fold class="frames" summary={summary.to_owned()} is_in_use={framing.is_set()}>
            { control(model, &TURN) }
            { parts::optional_paragraph("note", framing.notice()) }
            <label class="switch">
                <input type="checkbox" checked={framing.keeps_axes} onchange={toggle} />
                { "Keep the axes of the input" }
            </label>
            { control(model, &AXIS) }
            { control(model, &LABELS) }
        </Fold>
    }
}
