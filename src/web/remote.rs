//! The page's side of one instance of the worker, which starts when it is first needed.
//! A busy worker is replaced, not waited for.

use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};
use yew::Callback;

use super::browser;
use super::protocol::{Reply, Request};

/// A loaded worker takes up a request at once, so after this many milliseconds it is taken for
/// dead.
const START_PATIENCE: u32 = 4000;

/// A worker that says nothing for this long may be dead, or only deep in one step.
const WORK_PATIENCE: u32 = 30_000;

pub enum Signal {
    Reply(Reply),
    Silent,
    Died,
}

/// A signal, with the number of the worker that sent it. Only [`Remote::accept`] opens it.
pub struct Envelope(u32, Signal);

struct Running {
    worker: Worker,
    _listener: Closure<dyn Fn(Event)>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

pub struct Remote {
    deliver: Callback<Envelope>,
    running: Option<Running>,
    generation: u32,
    ready: bool,
    busy: bool,
    /// The request that waits for the worker to load.
    waiting: Option<Request>,
    watchdog: Option<Timeout>,
}

impl Remote {
    pub fn new(deliver: Callback<Envelope>) -> Self {
        Self {
            deliver,
            running: None,
            generation: 0,
            ready: false,
            busy: false,
            waiting: None,
            watchdog: None,
        }
    }

    /// Supersedes whatever is running.
    pub fn start(&mut self, request: Request) {
        self.cancel();
        self.waiting = Some(request);
        if self.running.is_none() {
            self.spawn();
        }
        self.watch(WORK_PATIENCE, Signal::Silent);
        self.dispatch();
    }

    pub fn is_idle(&self) -> bool {
        !self.busy && self.waiting.is_none()
    }

    /// After this, nothing is heard of any earlier request.
    pub fn cancel(&mut self) {
        (self.waiting, self.watchdog) = (None, None);
        if self.busy {
            self.discard();
        }
    }

    /// The signal, unless it comes from a worker that has been replaced or concerns no request.
    pub fn accept(&mut self, Envelope(generation, signal): Envelope) -> Option<Signal> {
        if generation != self.generation {
            return None;
        }
        let wanted = !self.is_idle();
        match signal {
            Signal::Reply(Reply::Ready) => {
                self.ready = true;
                self.dispatch();
            }
            Signal::Reply(Reply::Finished) => (self.busy, self.watchdog) = (false, None),
            Signal::Reply(_) => self.watch(WORK_PATIENCE, Signal::Silent),
            Signal::Silent => {}
            Signal::Died => self.discard(),
        }
        wanted.then_some(signal)
    }

    /// Ends the worker, which is the only way to free its memory.
    pub fn discard(&mut self) {
        *self = Self {
            generation: self.generation + 1,
            deliver: self.deliver.clone(),
            ..Self::new(Callback::noop())
        };
    }

    fn spawn(&mut self) {
        let (deliver, generation) = (self.deliver.clone(), self.generation);
        let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            event.prevent_default();
            let reply = event
                .dyn_ref::<MessageEvent>()
                .and_then(|message| serde_wasm_bindgen::from_value(message.data()).ok());
            deliver.emit(Envelope(
                generation,
                reply.map_or(Signal::Died, Signal::Reply),
            ));
        });
        match browser::start_worker().ok() {
            Some(worker) => {
                worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
                worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
                self.running = Some(Running {
                    worker,
                    _listener: listener,
                });
            }
            None => self.deliver.emit(Envelope(generation, Signal::Died)),
        }
    }

    fn dispatch(&mut self) {
        let Some(running) = self.running.as_ref().filter(|_| self.ready) else {
            return;
        };
        let Some(request) = self.waiting.take() else {
            return;
        };
        let sent = serde_wasm_bindgen::to_value(&request)
            .is_ok_and(|message| running.worker.post_message(&message).is_ok());
        self.busy = true;
        self.watch(if sent { START_PATIENCE } else { 0 }, Signal::Died);
    }

    fn watch(&mut self, milliseconds: u32, signal: Signal) {
        let (deliver, envelope) = (self.deliver.clone(), Envelope(self.generation, signal));
        self.watchdog = Some(Timeout::new(milliseconds, move || deliver.emit(envelope)));
    }
}
