//! What the questions give back.

use crate::boundary::detached;
use crate::watch::Watch;
use pyo3::prelude::*;
use standoff_planner::Error;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

/// A solution keeps what it has worked out, so threads take turns with it.
#[pyclass(frozen, module = "standoff._native")]
pub struct Solution(Mutex<standoff_planner::Solution>);

#[pyclass(frozen, module = "standoff._native")]
pub struct Tradeoff(pub standoff_planner::Tradeoff);

impl Solution {
    pub fn new(solution: standoff_planner::Solution) -> Self {
        Self(Mutex::new(solution))
    }

    fn with<T>(&self, work: impl FnOnce(&standoff_planner::Solution) -> T) -> T {
        work(&self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// For a form of the answer. Ctrl-C can stop the figures that it needs.
    fn appraised<T: Send>(
        &self,
        py: Python<'_>,
        with_worth: bool,
        work: impl FnOnce(&standoff_planner::Solution) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        Watch::for_signals(py, |watch| {
            self.with(|solution| solution.appraise(with_worth, |status| watch.see(status)));
            Ok(())
        })?;
        detached(py, || self.with(work))
    }
}

#[pymethods]
impl Solution {
    #[new]
    fn from_snapshot(py: Python<'_>, snapshot: &[u8]) -> PyResult<Self> {
        detached(py, || standoff_planner::Solution::from_snapshot(snapshot).map(Self::new))
    }

    /// How `pickle` and `copy` make it again.
    fn __getnewargs__(&self, py: Python<'_>) -> PyResult<(Vec<u8>,)> {
        detached(py, || Ok((self.with(standoff_planner::Solution::to_snapshot),)))
    }

    fn json(&self, py: Python<'_>, with_worth: bool) -> PyResult<String> {
        self.appraised(py, with_worth, |solution| solution.to_json(with_worth))
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.appraised(py, true, |solution| Ok(solution.to_string()))
    }

    fn headline(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || Ok(self.with(|solution| solution.answer().headline())))
    }

    fn notes(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        detached(py, || Ok(self.with(|solution| solution.planner().notes().to_vec())))
    }

    /// Whether GeoJSON is written in longitude and latitude.
    fn is_on_earth(&self, py: Python<'_>) -> PyResult<bool> {
        detached(py, || {
            Ok(self.with(|solution| {
                let description = solution.planner().problem().description();
                description
                    .nodes
                    .positions()
                    .next()
                    .is_some_and(|(_, at)| description.lon_lat(at).is_some())
            }))
        })
    }

    /// The two ends of each facility that stands on an edge.
    fn edges(&self, py: Python<'_>) -> PyResult<BTreeMap<String, (String, String)>> {
        let edges = |solution: &standoff_planner::Solution| {
            let barriers = solution.barriers().into_iter();
            barriers.map(|it| (it.id.into(), it.ends.map(String::from).into())).collect()
        };
        detached(py, || Ok(self.with(edges)))
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        self.appraised(py, true, |solution| solution.save(path))
    }

    fn save_record(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        detached(py, || self.with(|solution| solution.save_record(path)))
    }

    fn save_proof(&self, path: PathBuf, watcher: &Bound<'_, PyAny>) -> PyResult<()> {
        Watch::over(watcher, false, |watch| {
            self.with(|solution| solution.save_proof(path, |status| watch.see(status)))
        })
    }
}

#[pymethods]
impl Tradeoff {
    fn json(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || self.0.to_json())
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || Ok(self.0.to_string()))
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        Watch::for_signals(py, |watch| self.0.save_watched(path, |status| watch.see(status)))
    }
}
