//! `standoff._native`: the planner's door, for the Python package beside it.
//!
//! Only text crosses the boundary: options as their flags have them, and answers as JSON. So every
//! rule stays in the planner, and the same input gives what the command line gives.

#![cfg(feature = "extension")]

mod boundary;
mod graph;
mod ground;
mod network;
mod planner;
mod results;
mod watch;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;
    use standoff_planner::file;
    use standoff_planner::{CurveOptions, Options, SolveOptions, words};
    use std::path::PathBuf;

    #[pymodule_export]
    use super::{
        graph::NodeLink,
        ground::{Ground, Perimeter, PerimeterCurve},
        network::{Network, Reading},
        planner::Planner,
        results::{Solution, Tradeoff},
    };

    /// The name that `typed` is most likely a slip for.
    #[pyfunction]
    fn nearest(typed: &str, names: Vec<String>) -> Option<String> {
        words::nearest(typed, names.iter().map(String::as_str)).map(String::from)
    }

    /// Fails if an output cannot be written, or would replace another or an input.
    #[pyfunction]
    fn check_files(py: Python<'_>, outputs: Vec<PathBuf>, inputs: Vec<PathBuf>) -> PyResult<()> {
        super::boundary::detached(py, || {
            let inputs: Vec<_> = inputs.iter().map(PathBuf::as_path).collect();
            outputs.iter().try_for_each(|path| file::check(path, &inputs))?;
            Ok(file::check_distinct(outputs.iter().map(PathBuf::as_path))?)
        })
    }

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        std::panic::set_hook(standoff_planner::unless_caught(std::panic::take_hook()));
        module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
        module.add("READING", Options::NAMES)?;
        module.add("SOLVING", SolveOptions::NAMES)?;
        module.add("TRACING", CurveOptions::NAMES)
    }
}
