//! The browser's address, which follows the page's state.
//!
//! Browsers ignore a page that rewrites its history too often. So the address may lag, and nothing
//! reads it but a navigation.

use gloo_timers::callback::Timeout;
use reader::{Form, link};
use yew::Callback;

use super::browser;

/// Milliseconds between attempts, while the browser refuses.
const RETRY_INTERVAL: u32 = 500;

/// The form, written out as one entry of the history.
#[derive(Default, PartialEq)]
pub struct Entry {
    pub fragment: String,
    /// A link leaves out a Hill tensor that is switched off. This is the link with it switched on.
    pub dormant: Option<String>,
}

impl Entry {
    /// `doubts` says, by role, whose numbers are still those of a damaged link. They are written
    /// as a link that is cut off, so that neither a reload nor Back makes them sound.
    pub fn of(form: &Form, doubts: [bool; 2]) -> Self {
        let written = |form: &Form| {
            let mut fragment = link::write(form);
            if doubts[0] || (form.pair && doubts[1]) {
                fragment.truncate(fragment.rfind('&').unwrap_or(0));
            }
            fragment
        };
        let is_dormant = !form.pair && form.cells[1].iter().any(|cell| !cell.is_empty());
        let as_pair = || Form {
            pair: true,
            ..form.clone()
        };
        Self {
            fragment: written(form),
            dormant: is_dormant.then(|| written(&as_pair())),
        }
    }

    /// The form, and by role what was wrong with the link that gave its numbers.
    pub fn read(&self) -> (Form, [Option<String>; 2]) {
        let (mut form, fault) = link::read(&self.fragment);
        let mut hill_fault = fault.clone().filter(|_| form.pair);
        if let Some(dormant) = self.dormant.as_ref().filter(|_| !form.pair) {
            let pair;
            (pair, hill_fault) = link::read(dormant);
            form.cells[1].clone_from(&pair.cells[1]);
            form.errors[1].clone_from(&pair.errors[1]);
            form.weight = pair.weight;
        }
        (form, [fault, hill_fault])
    }
}

pub struct Address {
    /// The entry that the history has, or is to get.
    entry: Entry,
    /// Whether a new entry of the history is still owed.
    owes_entry: bool,
    retry: Callback<()>,
    timer: Option<Timeout>,
}

fn present_entry() -> Entry {
    Entry {
        fragment: browser::fragment(),
        dormant: browser::history_note(),
    }
}

impl Address {
    /// `retry` is to call [`Self::catch_up`].
    pub fn new(retry: Callback<()>) -> Self {
        Self {
            entry: Entry::default(),
            owes_entry: false,
            retry,
            timer: None,
        }
    }

    pub fn entry(&self) -> &Entry {
        &self.entry
    }

    /// Takes the entry that the user has gone to.
    pub fn follow_navigation(&mut self) {
        self.entry = present_entry();
        self.catch_up();
    }

    pub fn set(&mut self, entry: Entry, is_new_entry: bool) {
        self.entry = entry;
        self.owes_entry |= is_new_entry;
        self.catch_up();
    }

    pub fn catch_up(&mut self) {
        if present_entry() != self.entry {
            let Entry { fragment, dormant } = &self.entry;
            browser::set_fragment(fragment, dormant.as_deref(), self.owes_entry);
        }
        let is_behind = present_entry() != self.entry;
        let retry = self.retry.clone();
        self.timer = is_behind.then(|| Timeout::new(RETRY_INTERVAL, move || retry.emit(())));
        self.owes_entry &= is_behind;

        // A reload would lose the input, so `www/start.js` puts off an update.
        browser::mark_root("data-address-behind", is_behind);
    }
}
