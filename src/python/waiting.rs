//! Work on all cores without the interpreter's lock, while the calling thread listens for Ctrl-C.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use super::inputs::Inputs;
use crate::parallel::in_order;
use crate::{Error, ErrorKind, Options, Tensor};

/// How often signals are looked for.
const PATIENCE: Duration = Duration::from_millis(50);

/// Results that may wait for the interpreter's lock.
const BACKLOG: usize = 64;

pub fn exception(error: &Error) -> PyErr {
    if error.kind() == ErrorKind::Solver {
        PyRuntimeError::new_err(error.to_string())
    } else {
        PyValueError::new_err(error.to_string())
    }
}

/// The index of a tensor, why it has no result, and whether that is a fault in the solver.
pub type Failure = (usize, String, bool);

/// Hands each result to `keep`, in order, and `None` for a failure. It returns at the first failure,
/// unless it is to keep going, and at once on an exception. Each core then stops after its present
/// tensor.
pub fn for_each<R: Send + 'static>(
    py: Python<'_>,
    inputs: Inputs,
    work: fn(Tensor, &Options) -> Result<R, Error>,
    mut keep: impl FnMut(Option<R>) -> PyResult<()>,
) -> PyResult<Vec<Failure>> {
    let (count, keeps_going) = (inputs.len(), inputs.keep_going);
    if count > 0 {
        let (hooke, options) = inputs.get(0);
        options.choices(&hooke).map_err(|error| exception(&error))?;
    }
    let are_options_common = !inputs.has_options_by_tensor();
    let (sender, mut receiver) = mpsc::sync_channel(BACKLOG);
    let solve = move |index: usize| {
        let (hooke, options) = inputs.get(index);
        work(hooke, &options)
    };
    thread::Builder::new()
        .spawn(move || in_order(0..count, solve, |result| sender.send(result).map_err(drop)))?;

    let (mut done, mut failures) = (0, Vec::new());
    while done < count && (keeps_going || failures.is_empty()) {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(PATIENCE)) {
            Ok(Err(error)) if error.kind() == ErrorKind::Option && are_options_common => {
                return Err(exception(&error));
            }
            Ok(result) => {
                if let Err(error) = &result {
                    failures.push((done, error.to_string(), error.kind() == ErrorKind::Solver));
                }
                keep(result.ok())?;
                done += 1;
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "The solver stopped. This is a fault in nearcube: please report the input.",
                ));
            }
        }
        py.check_signals()?;
    }
    Ok(failures)
}
