//! The questions that can be asked of a network with a whole scenario.

use crate::boundary::{Flags, detached, json};
use crate::results::{Solution, Tradeoff};
use crate::watch::Watch;
use pyo3::prelude::*;
use standoff_planner::{BadInput, CurveOptions, SolveOptions};
use std::fs::File;
use std::path::PathBuf;

#[pyclass(frozen, module = "standoff._native")]
pub struct Planner(pub standoff_planner::Planner);

pub fn solve_options(flags: &Flags) -> Result<SolveOptions, BadInput> {
    let mut options = SolveOptions::default();
    flags.iter().try_for_each(|(name, text)| options.set(name, text).map(drop))?;
    Ok(options)
}

pub fn curve_options(flags: &Flags) -> Result<CurveOptions, BadInput> {
    let mut options = CurveOptions::default();
    flags.iter().try_for_each(|(name, text)| options.set(name, text).map(drop))?;
    Ok(options)
}

#[pymethods]
impl Planner {
    /// A sentence for each kind of quantity that was rounded enough to notice.
    fn roundings(&self) -> Vec<String> {
        self.0.problem().noticeable_roundings()
    }

    fn solve(
        &self,
        flags: Flags,
        watcher: &Bound<'_, PyAny>,
        is_eager: bool,
    ) -> PyResult<Solution> {
        Watch::over(watcher, is_eager, |watch| {
            self.0.solve(&solve_options(&flags)?, |status| watch.see(status)).map(Solution::new)
        })
    }

    /// `plan` is a result whose facilities are built as well.
    fn evaluate(
        &self,
        py: Python<'_>,
        facilities: Vec<String>,
        plan: Option<PathBuf>,
    ) -> PyResult<Solution> {
        detached(py, || {
            let stored = plan.map(|plan| self.0.places_in_result(plan)).transpose()?;
            self.0.evaluate(stored.into_iter().flatten().chain(facilities)).map(Solution::new)
        })
    }

    fn curve(&self, flags: Flags, watcher: &Bound<'_, PyAny>) -> PyResult<Tradeoff> {
        Watch::over(watcher, false, |watch| {
            self.0.curve(&curve_options(&flags)?, |status| watch.see(status)).map(Tradeoff)
        })
    }

    /// The verdict as JSON, and for people.
    fn verify(&self, proof: PathBuf, watcher: &Bound<'_, PyAny>) -> PyResult<(String, String)> {
        Watch::over(watcher, false, |watch| {
            let file =
                File::open(&proof).map_err(|why| BadInput::new(why).in_file(proof.display()))?;
            let verdict = self.0.verify(file, |status| _ = watch.see(status));
            Ok((json(&verdict), verdict.to_string()))
        })
    }
}
