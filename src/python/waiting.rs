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

pub fn exception(error: &Error, index: Option<usize>) -> PyErr {
    let message = index.map_or_else(
        || error.to_string(),
        |index| format!("At index {index} of the stack: {error}"),
    );
    if error.kind() == ErrorKind::Solver {
        PyRuntimeError::new_err(message)
    } else {
        PyValueError::new_err(message)
    }
}

/// Hands each result to `keep`, in order. On an exception it returns at once, and each core stops
/// after its present tensor.
pub fn for_each<R: Send + 'static>(
    py: Python<'_>,
    inputs: Inputs,
    work: fn(Tensor, &Options) -> Result<R, Error>,
    mut keep: impl FnMut(R) -> PyResult<()>,
) -> PyResult<()> {
    let (count, is_stack) = (inputs.len(), inputs.is_stack);
    let (sender, mut receiver) = mpsc::sync_channel(BACKLOG);
    let solve = move |index: usize| {
        let (hooke, options) = inputs.get(index);
        work(hooke, &options)
    };
    thread::Builder::new()
        .spawn(move || in_order(0..count, solve, |result| sender.send(result).map_err(drop)))?;

    let mut done = 0;
    while done < count {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(PATIENCE)) {
            Ok(result) => {
                keep(result.map_err(|error| exception(&error, is_stack.then_some(done)))?)?;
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
    Ok(())
}
