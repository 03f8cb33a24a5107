//! How work leaves the interpreter, and how its failures come back.

use pyo3::exceptions::{PyOSError, PyRuntimeError};
use pyo3::prelude::*;
use standoff_planner::Error;
use std::panic::{AssertUnwindSafe, catch_unwind};

pyo3::import_exception!(standoff._errors, InputError);

/// Options, each as the name of its flag and one value.
pub type Flags = Vec<(String, String)>;

/// Runs `work` while other Python threads may run.
pub fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    // PyO3 would make a panic a `BaseException`, which passes `except Exception` and ends a program.
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(work))).map_err(|panic| {
        let why = panic.downcast_ref::<String>().map(String::as_str);
        let why = why.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
        PyRuntimeError::new_err(format!("this is a bug in Standoff: {why}"))
    })?;
    outcome.map_err(|error| match error.is_bad_input() {
        true => InputError::new_err(format!("{error}")),
        false => PyOSError::new_err(format!("{error}")),
    })
}

pub fn json(report: &impl serde::Serialize) -> String {
    serde_json::to_string(report).expect("a report's keys are all text")
}
