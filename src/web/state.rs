//! The page's state, and every way in which it changes.

use std::rc::Rc;

use elasticity::fit::Problem;
use reader::errors::Errors;
use reader::form::{Fault, Place};
use reader::{Form, Role, link};
use yew::Callback;

use super::address::Address;
use super::examples;
use super::job::{Job, State};
use super::paste::{Change, Paste, Verdict};
use super::protocol::{Reply, Request, Task};
use super::remote::{Envelope, Remote, Signal};
use super::series::{Series, SeriesOrder};
use super::survey::Surveyor;
use crate::report::Report;

const DEFAULT_DIGITS: usize = 6;

const ROLES: [Role; 2] = [Role::Hooke, Role::Hill];

/// How an edit was made, which decides what the history and the solver do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    /// A run of keystrokes is one entry of the history.
    Typing,
    /// Only the estimate follows, until the release.
    Dragging,
    /// A key on the slider, or the end of a drag. A run of these is one entry of the history.
    Sliding,
    Step,
}

pub enum Message {
    Edit(Gesture, Box<dyn FnOnce(&mut Form)>),
    Paste(Role, Change),
    /// A value for W, from the slider's keys.
    Weight(String),
    Tolerance(String),
    /// The slider was let go.
    Release,
    /// The address changed under the page.
    Navigate,
    /// The address lags, and may be written again.
    CatchUp,
    Digits(usize),
    /// Show this critical point; one of the first few is also the answer shown.
    Show(usize),
    /// The method was unfolded, or folded.
    Method(bool),
    Cancel,
    Retry,
    Solver(Envelope),
    Surveyor(Envelope),
    Reader(Role, Envelope),
    Series(SeriesOrder),
}

impl Message {
    pub fn edit(gesture: Gesture, change: impl FnOnce(&mut Form) + 'static) -> Self {
        Self::Edit(gesture, Box::new(change))
    }
}

pub struct Model {
    pub form: Rc<Form>,
    /// By [`Role`].
    pub pastes: [Paste; 2],
    pub job: Result<Job, Rc<[Fault]>>,
    /// What was wrong with the link that was opened, until the next edit.
    pub link_fault: Option<String>,
    /// The latest answer. Once out of date it is invisible, and only keeps the layout still.
    pub latest: Option<Rc<Report>>,
    pub digits: usize,
    /// The index of the nearest tensor shown, and of the critical point in the pictures.
    pub fit: usize,
    pub point: usize,
    pub method_is_open: bool,
    pub send: Callback<Message>,
    pub surveyor: Surveyor,
    pub series: Series,
    solver: Remote,
    /// By [`Role`].
    readers: [Reader; 2],
    is_dragging: bool,
    /// What made the present entry of the history.
    last_gesture: Gesture,
    address: Address,
}

/// Each tensor's text is read by its own instance of the worker, so that no reading cancels
/// another, or the solver.
struct Reader {
    remote: Remote,
    /// What set off the present reading, which enters the history only when it ends.
    gesture: Gesture,
}

impl Model {
    pub fn new(send: Callback<Message>) -> Self {
        let reader = |role| Reader {
            remote: Remote::new(send.reform(move |envelope| Message::Reader(role, envelope))),
            gesture: Gesture::Step,
        };
        let mut model = Self {
            form: Rc::default(),
            pastes: Default::default(),
            job: Err(Rc::default()),
            link_fault: None,
            latest: None,
            digits: DEFAULT_DIGITS,
            fit: 0,
            point: 0,
            method_is_open: false,
            solver: Remote::new(send.reform(Message::Solver)),
            surveyor: Surveyor::new(send.reform(Message::Surveyor)),
            series: Series::new(
                send.reform(|envelope| Message::Series(SeriesOrder::Hear(envelope))),
            ),
            readers: ROLES.map(reader),
            address: Address::new(send.reform(|()| Message::CatchUp)),
            send,
            is_dragging: false,
            last_gesture: Gesture::Step,
        };
        model.open_address();
        model
    }

    fn open_address(&mut self) {
        self.address.follow_navigation();
        let fragment = self.address.fragment();
        let (form, fault) = if fragment.is_empty() {
            (examples::EXAMPLES[0].form(), None)
        } else {
            link::read(fragment)
        };
        if fragment.is_empty() {
            self.address.set(link::write(&form), false);
        }
        (self.form, self.link_fault, self.last_gesture) = (Rc::new(form), fault, Gesture::Step);
        ROLES.into_iter().for_each(|role| self.set_text_aside(role));
        self.restart();
    }

    /// The tensors that count.
    fn roles(&self) -> impl Iterator<Item = Role> {
        ROLES.into_iter().take(if self.form.pair { 2 } else { 1 })
    }

    /// Why the link or a paste gave no input.
    pub fn unread(&self) -> Option<&str> {
        self.link_fault.as_deref().or_else(|| {
            self.roles()
                .find_map(|role| self.pastes[role as usize].fault())
        })
    }

    /// The tensor whose text is being read.
    pub fn being_read(&self) -> Option<Role> {
        self.roles()
            .find(|&role| self.pastes[role as usize].is_being_read())
    }

    fn edit(&mut self, gesture: Gesture, change: impl FnOnce(&mut Form)) {
        let before = self.form.clone();
        change(Rc::make_mut(&mut self.form));
        for role in ROLES {
            let index = role as usize;
            let reading_would_undo_it = role == Role::Hooke
                && self.form.unit != before.unit
                && self.pastes[index].is_being_read();
            if self.form.cells[index] != before.cells[index] || reading_would_undo_it {
                self.set_text_aside(role);
                // With no σ to keep, an edited tensor is given by its 21 entries.
                if self.form.errors[index].is_empty()
                    && self.form.errors[index] == before.errors[index]
                {
                    Rc::make_mut(&mut self.form).errors[index] = Errors::default();
                }
            } else if self.form.errors[index] != before.errors[index]
                && self.pastes[index].is_being_read()
            {
                self.set_text_aside(role);
            }
        }
        self.edited(gesture);
    }

    fn set_text_aside(&mut self, role: Role) {
        self.pastes[role as usize].set_aside();
        self.readers[role as usize].remote.cancel();
    }

    fn change_paste(&mut self, role: Role, change: Change) {
        let gesture = match change {
            Change::Correct(_) | Change::Overwrite(_) => Gesture::Typing,
            Change::Open(_) | Change::Choose(_) | Change::Undo => Gesture::Step,
        };
        let reader = &mut self.readers[role as usize];
        reader.gesture = gesture;
        match self.pastes[role as usize].apply(change, role, Rc::make_mut(&mut self.form)) {
            Some(request) => reader.remote.start(Request::Read(request)),
            None => reader.remote.cancel(),
        }
        self.edited(gesture);
    }

    /// Whether the message ended a reading.
    fn hear_reader(&mut self, role: Role, envelope: Envelope) -> bool {
        let (reader, paste) = (
            &mut self.readers[role as usize],
            &mut self.pastes[role as usize],
        );
        let Some(signal) = reader
            .remote
            .accept(envelope)
            .filter(|_| paste.is_being_read())
        else {
            return false;
        };
        match signal {
            Signal::Reply(Reply::Read(reply)) => {
                paste.accept(*reply, role, Rc::make_mut(&mut self.form));
            }
            Signal::Reply(Reply::Failed(_)) | Signal::Died => {
                paste.conclude(Verdict::ReaderDied, role, Rc::make_mut(&mut self.form));
            }
            Signal::Reply(_) | Signal::Silent => return false,
        }
        if paste.text.is_too_long_to_show() {
            reader.remote.discard();
        }
        let gesture = reader.gesture;
        self.edited(gesture);
        true
    }

    /// Follows a change of the form. One that leaves the numbers alone, such as a new title, leaves
    /// the job alone too.
    fn edited(&mut self, gesture: Gesture) {
        self.link_fault = None;
        self.record(gesture);
        let problem = self.problem();
        match &mut self.job {
            Ok(job) if job.state != State::Held && problem.as_ref() == Ok(&job.problem) => {
                job.relabel(&self.form);
                self.surveyor.follow(Some(&self.form));
                self.latest = job.report().cloned().or(self.latest.take());
            }
            _ => self.begin(
                problem,
                if gesture == Gesture::Dragging {
                    State::Held
                } else {
                    State::Running(None)
                },
            ),
        }
    }

    /// There is none while a text is unread, since its answer would be that of the input before.
    fn problem(&self) -> Result<Problem, Rc<[Fault]>> {
        if self.unread().is_some() || self.being_read().is_some() {
            return Err(Rc::default());
        }
        self.form.problem().map_err(Rc::from)
    }

    fn restart(&mut self) {
        self.begin(self.problem(), State::Running(None));
    }

    /// Forgets all that was known, and starts on the present form.
    fn begin(&mut self, problem: Result<Problem, Rc<[Fault]>>, state: State) {
        (self.fit, self.point) = (0, 0);
        let is_settled =
            state != State::Held && self.unread().is_none() && self.being_read().is_none();
        self.job =
            problem.map(|problem| Job::new(problem, &self.form, state, self.job.as_ref().ok()));
        if self.job.as_ref().is_ok_and(|job| job.state != State::Held) {
            self.solver.start(Request::Compute {
                link: link::write(&self.form),
                task: Task::Solve {
                    digits: self.digits,
                },
            });
        } else {
            self.solver.cancel();
        }
        self.surveyor.follow(is_settled.then_some(&self.form));
    }

    fn record(&mut self, gesture: Gesture) {
        self.is_dragging = gesture == Gesture::Dragging;
        let fragment = link::write(&self.form);
        let is_new = fragment != self.address.fragment();
        // A run begins with the first keystroke that changes the form.
        if self.is_dragging || (gesture != Gesture::Step && !is_new) {
            return;
        }
        if is_new {
            let continues_a_run = gesture != Gesture::Step && self.last_gesture == gesture;
            self.address.set(fragment, !continues_a_run);
        }
        self.last_gesture = gesture;
    }

    pub fn fault(&self, place: Place) -> Option<&Fault> {
        self.job
            .as_ref()
            .err()?
            .iter()
            .find(|fault| fault.place == place)
    }

    pub fn report(&self) -> Option<&Rc<Report>> {
        self.job.as_ref().ok()?.report()
    }

    /// Whether the page must be drawn again.
    pub fn update(&mut self, message: Message) -> bool {
        match message {
            Message::Edit(gesture, change) => self.edit(gesture, change),
            Message::Paste(role, change) => self.change_paste(role, change),
            Message::Reader(role, envelope) => return self.hear_reader(role, envelope),
            Message::Weight(text) => self.edit(Gesture::Sliding, |form| form.weight = text),
            Message::Tolerance(text) => self.edit(Gesture::Typing, |form| form.tolerance = text),
            Message::Release if self.is_dragging => {
                self.record(Gesture::Sliding);
                self.restart();
            }
            Message::Release => return false,
            Message::Navigate => self.open_address(),
            Message::CatchUp => {
                self.address.catch_up();
                return false;
            }
            Message::Digits(digits) => {
                let shown = (self.fit, self.point);
                self.digits = digits;
                self.restart();
                (self.fit, self.point) = shown;
            }
            Message::Show(point) => {
                self.point = point;
                if self
                    .report()
                    .is_some_and(|report| point < report.fits.len())
                {
                    self.fit = point;
                }
            }
            Message::Method(open) => self.method_is_open = open,
            Message::Cancel => {
                if let Ok(job) = &mut self.job
                    && job.report().is_none()
                {
                    self.solver.cancel();
                    job.state = State::Cancelled;
                }
            }
            Message::Surveyor(envelope) => return self.surveyor.hear(envelope),
            Message::Series(order) => return self.series.obey(order),
            Message::Retry => self.restart(),
            Message::Solver(envelope) => {
                let (Some(signal), Ok(job)) = (self.solver.accept(envelope), &mut self.job) else {
                    return false;
                };
                job.hear(signal, &self.form);
                self.latest = job.report().cloned().or(self.latest.take());
            }
        }
        if self.solver.is_idle()
            && let Some(task) = self
                .job
                .as_mut()
                .ok()
                .and_then(|job| job.next_task(self.method_is_open))
        {
            self.solver.start(Request::Compute {
                link: link::write(&self.form),
                task,
            });
        }
        true
    }
}
