//! The root component: it hands events to the state, and the state to the view.

use gloo_events::EventListener;
use reader::read::fill_errors;
use yew::prelude::*;

use super::clipboard::{self, Pasted};
use super::paste::Change;
use super::state::{Gesture, Message, Model, Unshareable};
use super::{browser, view};

pub struct App {
    model: Model,
    _listeners: [Option<EventListener>; 3],
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let send = context.link().callback(|message| message);
        let navigate = send.reform(|()| Message::Navigate);
        let navigation = web_sys::window()
            .map(|window| EventListener::new(&window, "popstate", move |_| navigate.emit(())));
        let pasting = clipboard::listen(send.reform(|(role, pasted)| match pasted {
            Pasted::Constants(text) => {
                browser::keep_in_view(view::paste_box_id(role));
                Message::Paste(role, Change::Open(text))
            }
            Pasted::Errors(text) => Message::edit(Gesture::Step, move |form| {
                fill_errors(&mut form.errors[role as usize], &text, role);
            }),
        }));
        Self {
            model: Model::new(send),
            _listeners: [navigation, pasting, clipboard::copy_plain_signs()],
        }
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        self.model.update(message)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        // A reload would lose it, so `www/start.js` leaves an update to the next visit.
        browser::mark_root("data-beyond-address", self.model.exceeds_its_link());
        let title = &self.model.form.title;
        browser::set_title(&format!(
            "{title}{}nearcube",
            if title.is_empty() { "" } else { " · " }
        ));
    }

    fn view(&self, _: &Context<Self>) -> Html {
        html! {
            <ContextProvider<Option<Unshareable>> context={self.model.unshareable()}>
                { view::page(&self.model) }
            </ContextProvider<Option<Unshareable>>>
        }
    }
}
