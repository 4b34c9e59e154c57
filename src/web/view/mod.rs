//! The page, drawn from its state.
//!
//! The first screen has the input, the sentence that names its symmetry, the chosen class's answer
//! and the lattice. The rest is in [`topics`], one click away.
//!
//! Yew matches children by their place. An `Option` that comes and goes would shift its siblings,
//! which are then made anew and lose the focus. So an optional child is unwrapped to an empty one,
//! which keeps its place.

mod answer;
mod comparison;
mod details;
mod errors;
mod export;
mod fold;
mod frames;
mod grid;
mod help;
mod input;
mod lattice;
mod lesson;
mod method;
mod metrics;
mod parts;
mod pictures;
mod proof;
mod properties;
mod series;
mod share;
mod source;
mod status;
mod surfaces;
mod symmetry;
mod tabs;
mod toolbar;
mod topics;
mod weight;

use reader::Role;
pub use source::paste_box_id;
use yew::prelude::*;

use super::state::Model;

pub fn page(model: &Model) -> Html {
    let content = html! {
        <>
            { toolbar::bar(model) }
            <div class="sheet">
                { input::section(model) }
                <div class="results">
                    { symmetry::section(model) }
                    { answer::section(model) }
                    <div class="choices">
                        { lattice::section(model) }
                        if model.form.pair { { weight::section(model) } }
                    </div>
                    { topics::section(model) }
                </div>
            </div>
            { symmetry::result_line(model) }
            { help::notes() }
        </>
    };
    input::drop_zone(model, Role::Hooke, content)
}
