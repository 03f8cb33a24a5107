//! Reading: a network, with as much of a scenario as it was given.

use crate::boundary::{Flags, detached, json};
use crate::graph::NodeLink;
use crate::ground::Ground;
use crate::planner::Planner;
use pyo3::prelude::*;
use standoff_planner::{
    BadInput, Choice, CurveFile, Defend, Destination, GroundInfo, Info, Loaded, Options, Threat,
};
use std::path::PathBuf;

/// The options that say how to read a network, and what scenario to set on it.
#[pyclass(frozen, module = "standoff._native")]
pub struct Reading {
    options: Options,
    /// Where the caller's tables were put, which is of no interest in a note.
    folder: String,
}

#[pyclass(frozen, module = "standoff._native")]
pub struct Network(Loaded);

#[pymethods]
impl Reading {
    #[new]
    fn new(py: Python<'_>, flags: Flags, folder: String) -> PyResult<Self> {
        detached(py, || {
            let mut options = Options::default();
            flags.iter().try_for_each(|(name, text)| options.set(name, text).map(drop))?;
            Ok(Self { options, folder })
        })
    }

    /// The objective, if the flags give or imply one.
    fn objective(&self) -> Option<&'static str> {
        self.options.with_threat().objective.map(Choice::name)
    }

    fn is_storm(&self) -> bool {
        self.options.with_threat().threat == Some(Threat::Storm)
    }

    /// Whether facilities may stand on edges.
    fn defends_edges(&self) -> bool {
        self.options.with_threat().defend.is_some_and(|defend| defend != Defend::Nodes)
    }

    fn file(&self, py: Python<'_>, path: PathBuf) -> PyResult<Network> {
        detached(py, || Ok(self.network(standoff_planner::read(&path, &self.options)?)))
    }

    fn contents(&self, py: Python<'_>, name: &str, contents: &[u8]) -> PyResult<Network> {
        detached(py, || {
            Ok(self.network(standoff_planner::read_bytes(name, contents, &self.options)?))
        })
    }

    fn graph(&self, py: Python<'_>, name: &str, graph: &NodeLink) -> PyResult<Network> {
        self.contents(py, name, &graph.text)
    }
}

impl Reading {
    fn network(&self, mut loaded: Loaded) -> Network {
        loaded.notes.iter_mut().for_each(|note| note.text = note.text.replace(&self.folder, ""));
        Network(loaded)
    }
}

#[pymethods]
impl Network {
    /// The id of each node, in the order in which they were read.
    fn ids(&self) -> Vec<&str> {
        let description = &self.0.description;
        description.junctions().map(|node| description.nodes.id(node)).collect()
    }

    /// The assumptions that the command line would warn of.
    fn warnings(&self) -> Vec<&str> {
        self.0.notes.iter().filter(|note| note.important).map(|note| &*note.text).collect()
    }

    /// What `info` prints: as JSON, and for people.
    fn info(&self, py: Python<'_>) -> PyResult<(String, String)> {
        detached(py, || {
            if self.0.is_ground() {
                let info = GroundInfo::new(self.0.clone())?;
                return Ok((json(&info), info.to_string()));
            }
            let info = Info::new(self.0.clone())?;
            Ok((json(&info), info.to_string()))
        })
    }

    /// Fails now, rather than after the search, if the format of an output is not to be had.
    fn check_format(&self, py: Python<'_>, path: PathBuf, is_curve: bool) -> PyResult<()> {
        let refusal = |why| BadInput::new(why).in_file(path.display());
        detached(py, || {
            if is_curve {
                CurveFile::new(path.clone()).map_err(refusal)?;
                return Ok(());
            }
            let destination = Destination::new(path.clone()).map_err(refusal)?;
            Ok(destination.check(&self.0.description, &[])?)
        })
    }

    /// Present if it was read as open ground.
    fn ground(&self, py: Python<'_>) -> PyResult<Option<Ground>> {
        let ground = || standoff_planner::Ground::new(self.0.clone()).map(Ground);
        detached(py, || self.0.is_ground().then(ground).transpose())
    }

    /// On open ground it is of the mesh. One that is `for_evaluation` needs no budget.
    #[pyo3(signature = (for_evaluation = false))]
    fn planner(&self, py: Python<'_>, for_evaluation: bool) -> PyResult<Planner> {
        use standoff_planner::Planner as Native;
        let make = if for_evaluation { Native::for_evaluation } else { Native::new };
        detached(py, || make(standoff_planner::Ground::as_network(self.0.clone())?).map(Planner))
    }
}
