//! The page's state, and every way in which it changes.

use std::collections::HashSet;
use std::rc::Rc;

use elasticity::fit::Problem;
use elasticity::tensor::voigt::upper_triangle;
use reader::errors::Errors;
use reader::form::{Fault, Place};
use reader::read::Choices;
use reader::{Form, Role, link};
use yew::Callback;

use super::address::{Address, Entry};
use super::job::{Extra, Job, State};
use super::paste::{Change, Paste, Verdict};
use super::properties::Pictured;
use super::protocol::{Reply, Request, SeriesRequest, Task};
use super::remote::{Envelope, Remote, Signal};
use super::series::{Series, SeriesOrder};
use super::survey::Surveyor;
use super::text::Text;
use super::{browser, examples};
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
    /// One σ for all of a tensor's constants, and for every sample of its series.
    Sigma(Role, String),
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
    /// The properties were opened.
    Properties,
    Picture(Pictured),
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

/// Why the form's link would not stand for what the page shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unshareable {
    DamagedLink,
    UnreadText,
}

pub struct Model {
    pub form: Rc<Form>,
    /// By [`Role`].
    pub pastes: [Paste; 2],
    pub job: Result<Job, Rc<[Fault]>>,
    /// The latest answer. Once out of date it is invisible, and only keeps the layout still.
    pub latest: Option<Rc<Report>>,
    pub digits: usize,
    /// The index of the nearest tensor shown, and of the critical point in the pictures.
    pub fit: usize,
    pub point: usize,
    pub method_is_open: bool,
    /// `None` until the properties are opened.
    pub pictured: Option<Pictured>,
    pub send: Callback<Message>,
    pub surveyor: Surveyor,
    pub series: Series,
    solver: Remote,
    /// By [`Role`].
    readers: [Reader; 2],
    /// The σ that was typed for all of the Hooke tensor's constants since its text came.
    sigma: String,
    /// The names of the cells that were typed in more lately than their mirrors.
    typed_cells: HashSet<String>,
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
            latest: None,
            digits: DEFAULT_DIGITS,
            fit: 0,
            point: 0,
            method_is_open: false,
            pictured: None,
            solver: Remote::new(send.reform(Message::Solver)),
            surveyor: Surveyor::new(send.reform(Message::Surveyor)),
            series: Series::new(&send.reform(Message::Series)),
            readers: ROLES.map(reader),
            address: Address::new(send.reform(|()| Message::CatchUp)),
            send,
            sigma: String::new(),
            typed_cells: HashSet::new(),
            is_dragging: false,
            last_gesture: Gesture::Step,
        };
        model.open_address();
        model
    }

    fn open_address(&mut self) {
        self.address.follow_navigation();
        if self.address.entry().fragment.is_empty() {
            let example = Entry::of(&examples::EXAMPLES[0].form(), [false; 2]);
            self.address.set(example, false);
        }
        self.open(self.address.entry().read());
    }

    /// A link that was pasted into the page.
    fn open_link(&mut self, link: &str) {
        let entry = Entry {
            fragment: link.into(),
            dormant: None,
        };
        self.leave_series();
        self.open(entry.read());
        self.record(Gesture::Step);
    }

    fn open(&mut self, (form, faults): (Form, [Option<String>; 2])) {
        (self.form, self.last_gesture, self.is_dragging) = (Rc::new(form), Gesture::Step, false);
        self.typed_cells.clear();
        for (role, fault) in ROLES.into_iter().zip(faults) {
            self.set_text_aside(role);
            self.pastes[role as usize].set_link_fault(fault);
        }
        self.restart();
    }

    /// The tensors that count.
    fn roles(&self) -> impl Iterator<Item = Role> {
        ROLES.into_iter().take(if self.form.pair { 2 } else { 1 })
    }

    /// Why the link or a paste gave no input.
    pub fn unread(&self) -> Option<&str> {
        self.roles()
            .map(|role| &self.pastes[role as usize])
            .find_map(|paste| paste.fault().or(paste.link_fault()))
    }

    pub fn unshareable(&self) -> Option<Unshareable> {
        let is_damaged = |role| self.pastes[role as usize].link_fault().is_some();
        if self.roles().any(is_damaged) {
            Some(Unshareable::DamagedLink)
        } else {
            (self.unread().is_some() || self.being_read().is_some())
                .then_some(Unshareable::UnreadText)
        }
    }

    /// Whether the page holds something of the user's that no link does.
    pub fn exceeds_its_link(&self) -> bool {
        self.series.table.is_some() || self.pastes.iter().any(|paste| !paste.text.is_blank())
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
                match gesture {
                    Gesture::Typing => self.note_typed_cell(role),
                    // An example or a sample leaves nothing of a damaged link.
                    _ if !reading_would_undo_it => self.pastes[index].set_link_fault(None),
                    _ => {}
                }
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

    fn note_typed_cell(&mut self, role: Role) {
        let focused = browser::focused().map(|element| element.id());
        for (i, j) in upper_triangle() {
            for [name, mirror] in [[(i, j), (j, i)], [(j, i), (i, j)]] {
                let [name, mirror] = [name, mirror].map(|(i, j)| role.entry(i, j));
                if focused.as_ref() == Some(&name) {
                    self.typed_cells.remove(&mirror);
                    self.typed_cells.insert(name);
                }
            }
        }
    }

    /// The form names a cell by the upper half. A mistake is named by the half it was typed in.
    fn named_as_typed(&self, mut fault: Fault) -> Fault {
        if let Place::Cell(role, index) = fault.place
            && let Some((i, j)) = upper_triangle().nth(index)
            && self.typed_cells.contains(&role.entry(j, i))
        {
            fault.message = fault
                .message
                .replacen(&role.entry(i, j), &role.entry(j, i), 1);
        }
        fault
    }

    fn set_text_aside(&mut self, role: Role) {
        self.pastes[role as usize].set_aside();
        self.readers[role as usize].remote.cancel();
    }

    fn change_paste(&mut self, role: Role, change: Change) {
        if let Change::Open(text) | Change::Overwrite(text) = &change
            && let Some(link) = text.link()
        {
            return self.open_link(link);
        }
        match &change {
            Change::Accept => self
                .pastes
                .iter_mut()
                .for_each(|paste| paste.set_link_fault(None)),
            _ if role == Role::Hill => {}
            Change::Choose(choices) if self.series.is_of_the_text() => self.series.choose(*choices),
            Change::Choose(_) => {}
            _ => self.leave_series(),
        }
        let gesture = match change {
            Change::Correct(_) | Change::Overwrite(_) => Gesture::Typing,
            Change::Open(_) | Change::Choose(_) | Change::Undo | Change::Accept => Gesture::Step,
        };
        let reader = &mut self.readers[role as usize];
        reader.gesture = gesture;
        match self.pastes[role as usize].apply(change, role, Rc::make_mut(&mut self.form)) {
            Some(request) => reader.remote.start(Request::Read(request)),
            None => reader.remote.cancel(),
        }
        self.edited(gesture);
    }

    fn leave_series(&mut self) {
        self.series.close();
        self.sigma.clear();
    }

    fn open_series(&mut self, mut request: SeriesRequest) {
        if request.is_of_files() || self.sigma != self.form.errors[0].shared_text() {
            self.sigma.clear();
        }
        let source = if request.is_of_files() {
            format!("{} files", request.sources.length())
        } else {
            let name = self.pastes[0].name.as_deref();
            name.unwrap_or("the pasted text").into()
        };
        request.sigma.clone_from(&self.sigma);
        self.series.open(request, source);
    }

    /// The text that a series comes from is read as its samples are.
    fn choose_for_series(&mut self, choices: Choices) {
        self.series.choose(choices);
        if self.series.is_of_the_text() {
            let paste = &mut self.pastes[0];
            let choices = Choices {
                block: paste.choices.block,
                ..choices
            };
            paste.choices = choices;
            if paste.is_standing() {
                self.change_paste(Role::Hooke, Change::Choose(choices));
            }
        }
    }

    fn set_sigma(&mut self, role: Role, text: String) {
        self.edit(Gesture::Typing, |form| {
            form.errors[role as usize].fill(&text);
        });
        if role == Role::Hooke {
            self.series.set_sigma(&text);
            self.sigma = text;
        }
    }

    /// A point that is one of the nearest is the answer shown, and so a part of the link.
    fn show(&mut self, point: usize) {
        if self
            .report()
            .is_some_and(|report| point < report.fits.len())
        {
            self.edit(Gesture::Step, |form| form.tie = point);
        }
        self.point = point;
    }

    /// Follows the form's choice among the answers of a tie, if there is such an answer.
    fn follow_tie(&mut self) {
        let count = self.report().map_or(usize::MAX, |report| report.fits.len());
        let fit = if self.form.tie < count {
            self.form.tie
        } else {
            0
        };
        if fit != self.fit {
            (self.fit, self.point) = (fit, fit);
        }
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
        // A file that holds a link.
        if let Some(link) = paste.text.link().map(String::from) {
            paste.text = Text::default();
            self.open_link(&link);
            return true;
        }
        let is_a_sample = role == Role::Hooke && self.series.is_of_the_text();
        if is_a_sample && paste.fault().is_none() && !self.sigma.trim().is_empty() {
            Rc::make_mut(&mut self.form).errors[0].fill(&self.sigma);
        }
        self.edited(gesture);
        true
    }

    /// Follows a change of the form. One that leaves the numbers alone, such as a new title, leaves
    /// the job alone too.
    fn edited(&mut self, gesture: Gesture) {
        let problem = self.problem();
        // Which answer of a tie is shown says nothing of another problem.
        if self
            .job
            .as_ref()
            .is_ok_and(|job| problem.as_ref() != Ok(&job.problem))
        {
            Rc::make_mut(&mut self.form).tie = 0;
        }
        self.record(gesture);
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
        self.form.problem().map_err(|faults| {
            faults
                .into_iter()
                .map(|fault| self.named_as_typed(fault))
                .collect()
        })
    }

    fn restart(&mut self) {
        self.begin(self.problem(), State::Running(None));
    }

    /// Forgets all that was known, and starts on the present form.
    fn begin(&mut self, problem: Result<Problem, Rc<[Fault]>>, state: State) {
        (self.fit, self.point) = (self.form.tie, self.form.tie);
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

    fn entry(&self) -> Entry {
        let doubts = self
            .pastes
            .each_ref()
            .map(|paste| paste.link_fault().is_some());
        Entry::of(&self.form, doubts)
    }

    fn record(&mut self, gesture: Gesture) {
        self.is_dragging = gesture == Gesture::Dragging;
        let entry = self.entry();
        let is_new = entry != *self.address.entry();
        // A run begins with the first keystroke that changes the form.
        if self.is_dragging || (gesture != Gesture::Step && !is_new) {
            return;
        }
        if is_new {
            let continues_a_run = gesture != Gesture::Step && self.last_gesture == gesture;
            self.address.set(entry, !continues_a_run);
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
            Message::Sigma(role, text) => self.set_sigma(role, text),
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
            Message::Show(point) => self.show(point),
            Message::Method(open) => self.method_is_open = open,
            Message::Properties => _ = self.pictured.get_or_insert(Pictured::FIRST),
            Message::Picture(pictured) => {
                self.pictured = Some(pictured);
                if let Ok(job) = &mut self.job {
                    job.gallery = Extra::Unasked;
                }
            }
            Message::Cancel => {
                if let Ok(job) = &mut self.job
                    && job.report().is_none()
                {
                    self.solver.cancel();
                    job.state = State::Cancelled;
                }
            }
            Message::Surveyor(envelope) => return self.surveyor.hear(envelope),
            Message::Series(SeriesOrder::Open(request)) => self.open_series(request),
            Message::Series(SeriesOrder::Choose(choices)) => self.choose_for_series(choices),
            Message::Series(SeriesOrder::Properties) => {
                self.series.add_properties(&self.form.along);
            }
            Message::Series(SeriesOrder::Cancel) => self.series.cancel(),
            Message::Series(SeriesOrder::Close) => self.series.close(),
            Message::Series(SeriesOrder::Hear(from, envelope)) => {
                return self.series.hear(from, envelope);
            }
            Message::Retry => self.restart(),
            Message::Solver(envelope) => {
                let (Some(signal), Ok(job)) = (self.solver.accept(envelope), &mut self.job) else {
                    return false;
                };
                job.hear(signal, &self.form);
                self.latest = job.report().cloned().or(self.latest.take());
            }
        }
        self.follow_tie();
        self.series.follow(&self.form);
        if self.solver.is_idle()
            && let Some(task) = self
                .job
                .as_mut()
                .ok()
                .and_then(|job| job.next_task(self.method_is_open, self.pictured))
        {
            self.solver.start(Request::Compute {
                link: link::write(&self.form),
                task,
            });
        }
        true
    }
}
