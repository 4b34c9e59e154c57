//! The browser's address, which follows the page's state.
//!
//! Browsers ignore a page that rewrites its history too often. So the address may lag, and nothing
//! reads it but a navigation.

use gloo_timers::callback::Timeout;
use yew::Callback;

use super::browser;

/// Milliseconds between attempts, while the browser refuses.
const RETRY_INTERVAL: u32 = 500;

pub struct Address {
    /// The fragment that the address has, or is to get.
    fragment: String,
    /// Whether a new entry of the history is still owed.
    owes_entry: bool,
    retry: Callback<()>,
    timer: Option<Timeout>,
}

impl Address {
    /// `retry` is to call [`Self::catch_up`].
    pub fn new(retry: Callback<()>) -> Self {
        Self {
            fragment: String::new(),
            owes_entry: false,
            retry,
            timer: None,
        }
    }

    pub fn fragment(&self) -> &str {
        &self.fragment
    }

    /// Takes the fragment that the user has gone to.
    pub fn follow_navigation(&mut self) {
        self.fragment = browser::fragment();
        self.catch_up();
    }

    pub fn set(&mut self, fragment: String, is_new_entry: bool) {
        self.fragment = fragment;
        self.owes_entry |= is_new_entry;
        self.catch_up();
    }

    pub fn catch_up(&mut self) {
        if browser::fragment() != self.fragment {
            browser::set_fragment(&self.fragment, self.owes_entry);
        }
        let is_behind = browser::fragment() != self.fragment;
        let retry = self.retry.clone();
        self.timer = is_behind.then(|| Timeout::new(RETRY_INTERVAL, move || retry.emit(())));
        self.owes_entry &= is_behind;

        // A reload would lose the input, so `www/start.js` puts off an update.
        if let Some(root) = browser::element("app") {
            root.toggle_attribute_with_force("data-address-behind", is_behind)
                .ok();
        }
    }
}
