//! Open ground. Its classes have the methods of those for a network, so that one `Answer` serves both.

use crate::boundary::{Flags, detached};
use crate::planner::{curve_options, solve_options};
use crate::watch::Watch;
use pyo3::prelude::*;
use std::collections::BTreeMap;
use std::path::PathBuf;

#[pyclass(frozen, module = "standoff._native")]
pub struct Ground(pub standoff_planner::Ground);

#[pyclass(frozen, module = "standoff._native")]
pub struct Perimeter(standoff_planner::Perimeter);

#[pyclass(frozen, module = "standoff._native")]
pub struct PerimeterCurve(standoff_planner::PerimeterCurve);

#[pymethods]
impl Ground {
    fn solve(
        &self,
        flags: Flags,
        watcher: &Bound<'_, PyAny>,
        is_eager: bool,
    ) -> PyResult<Perimeter> {
        Watch::over(watcher, is_eager, |watch| {
            self.0.solve(&solve_options(&flags)?, |status| watch.see(status)).map(Perimeter)
        })
    }

    fn evaluate(
        &self,
        py: Python<'_>,
        facilities: Vec<String>,
        plan: Option<PathBuf>,
    ) -> PyResult<Perimeter> {
        detached(py, || self.0.evaluate(plan.as_deref(), facilities).map(Perimeter))
    }

    fn curve(&self, flags: Flags, watcher: &Bound<'_, PyAny>) -> PyResult<PerimeterCurve> {
        Watch::over(watcher, false, |watch| {
            self.0.curve(&curve_options(&flags)?, |status| watch.see(status)).map(PerimeterCurve)
        })
    }
}

#[pymethods]
impl Perimeter {
    /// The worth of each barrier is always there.
    fn json(&self, py: Python<'_>, with_worth: bool) -> PyResult<String> {
        _ = with_worth;
        detached(py, || self.0.to_json())
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || Ok(self.0.to_string()))
    }

    fn headline(&self) -> String {
        self.0.headline()
    }

    fn notes(&self) -> Vec<String> {
        self.0.ground().notes().to_vec()
    }

    fn is_on_earth(&self) -> bool {
        self.0.ground().is_on_earth()
    }

    #[staticmethod]
    fn edges() -> BTreeMap<String, (String, String)> {
        BTreeMap::new()
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        detached(py, || self.0.save(path))
    }

    fn save_proof(&self, path: PathBuf, watcher: &Bound<'_, PyAny>) -> PyResult<()> {
        Watch::over(watcher, false, |watch| self.0.save_proof(path, |status| watch.see(status)))
    }
}

#[pymethods]
impl PerimeterCurve {
    fn json(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || self.0.to_json())
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || Ok(self.0.to_string()))
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        detached(py, || self.0.save(path))
    }
}
