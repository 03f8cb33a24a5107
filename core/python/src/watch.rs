//! Python's share of a long search: Ctrl-C, and the caller's watcher.

use crate::boundary::detached;
use pyo3::prelude::*;
use standoff_planner::{Bounds, Error, Status};
use std::ops::ControlFlow;
use std::time::Duration;

/// Taking the interpreter's lock can mean waiting for another thread, so it is not done every step.
const INTERVAL: Duration = Duration::from_millis(40);

pub struct Watch<'w> {
    watcher: Option<&'w Py<PyAny>>,
    /// Whether the watcher hears of each better plan or bound at once.
    is_eager: bool,
    due: Duration,
    told: Option<Bounds>,
    raised: Option<PyErr>,
}

impl Watch<'_> {
    /// Runs `work` detached. An exception from a signal or the watcher stops it, and is raised.
    pub fn over<T: Send>(
        watcher: &Bound<'_, PyAny>,
        is_eager: bool,
        work: impl FnOnce(&mut Watch<'_>) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let (py, watcher) = (watcher.py(), Some(watcher.as_unbound()));
        Watch { watcher, is_eager, due: Duration::ZERO, told: None, raised: None }.run(py, work)
    }

    /// The same with no watcher, so that only a signal stops it.
    pub fn for_signals<T: Send>(
        py: Python<'_>,
        work: impl FnOnce(&mut Watch<'_>) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        Watch { watcher: None, is_eager: false, due: INTERVAL, told: None, raised: None }
            .run(py, work)
    }

    fn run<T: Send>(
        mut self,
        py: Python<'_>,
        work: impl FnOnce(&mut Watch<'_>) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let outcome = detached(py, || work(&mut self));
        self.raised.map_or(outcome, Err)
    }

    pub fn see(&mut self, status: &Status<'_>) -> ControlFlow<()> {
        let range = |bounds: Bounds| (bounds.best, bounds.bound);
        let has_news = || self.is_eager && status.bounds().map(range) != self.told.map(range);
        if self.raised.is_none() && (status.elapsed() >= self.due || has_news()) {
            (self.due, self.told) = (status.elapsed() + INTERVAL, status.bounds());
            match Python::attach(|py| self.tell(py, status)) {
                Ok(false) => {}
                Ok(true) => return ControlFlow::Break(()),
                Err(error) => self.raised = Some(error),
            }
        }
        if self.raised.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Whether the watcher asks to stop.
    fn tell(&self, py: Python<'_>, status: &Status<'_>) -> PyResult<bool> {
        py.check_signals()?;
        let Some(watcher) = self.watcher else { return Ok(false) };
        let bounds = self.told.map(|told| (told.best.to_f64(), told.bound.to_f64(), told.steps));
        let arguments = (status.to_string(), status.elapsed().as_secs_f64(), bounds);
        watcher.bind(py).call1(arguments)?.is_truthy()
    }
}
