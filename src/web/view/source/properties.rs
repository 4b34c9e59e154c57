//! What every part of the source is given.

use reader::Role;
use reader::read::Choices;
use yew::prelude::*;

use crate::web::paste::{Change, Paste};
use crate::web::protocol::SeriesRequest;
use crate::web::view::parts;

#[derive(Clone, PartialEq, Properties)]
pub struct Properties {
    pub role: Role,
    pub paste: Paste,
    pub change: Callback<Change>,
    /// Opens a series, if this tensor can have one.
    pub series: Option<Callback<SeriesRequest>>,
}

impl Properties {
    /// A button that reads the text with these choices.
    pub fn read_button(&self, label: impl Into<AttrValue>, choices: Choices) -> Html {
        parts::button(label, self.change.reform(move |_| Change::Choose(choices)))
    }

    /// The choices to take to another part of the text. What was chosen for one part need not hold
    /// for another.
    pub fn lasting_choices(&self) -> Choices {
        Choices {
            comma: self.paste.choices.comma,
            ..Choices::default()
        }
    }
}
