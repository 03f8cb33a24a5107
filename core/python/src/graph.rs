//! A NetworkX graph as node-link JSON, which the planner reads like any file. Python's own encoder
//! would take longer than the reading does.

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};
use std::collections::BTreeSet;
use std::io::Write;

/// The text has its header on the first line, and then one line for each node and each edge, so that
/// the line of an error tells which is meant.
#[pyclass(module = "standoff._native")]
pub struct NodeLink {
    pub text: Vec<u8>,
    /// Which of the attributes that were to be left out the nodes have, and the edges.
    #[pyo3(get)]
    withheld: [BTreeSet<String>; 2],
}

#[pymethods]
impl NodeLink {
    /// `ids` gives each node's text. `withhold` names attributes of nodes, and of edges.
    #[new]
    fn new(
        graph: &Bound<'_, PyAny>,
        ids: &Bound<'_, PyDict>,
        withhold: [Vec<String>; 2],
    ) -> PyResult<Self> {
        let mut this = Self { text: Vec::new(), withheld: Default::default() };
        let directed = graph.call_method0("is_directed")?.is_truthy()?;
        write!(this.text, r#"{{"directed":{directed},"graph":{{"":null"#)?;
        this.attributes(&graph.getattr("graph")?, &[], &[])?;

        let lists: [(_, &[_]); 2] = [("nodes", &["id"]), ("edges", &["source", "target"])];
        for (kind, (list, ends)) in lists.into_iter().enumerate() {
            write!(this.text, r#"{},"{list}":["#, if kind == 0 { '}' } else { ']' })?;
            let items = graph.getattr(list)?.call_method0("data")?.try_iter()?;
            for (index, item) in items.enumerate() {
                let item = item?.cast_into::<PyTuple>()?;
                this.text.extend(if index == 0 { &b"\n"[..] } else { b",\n" });
                for (place, end) in ends.iter().enumerate() {
                    this.text.extend(if place == 0 { b"{\"" } else { b",\"" });
                    this.text.extend([end.as_bytes(), b"\":"].into_iter().flatten());
                    this.quote(&ids.as_any().get_item(item.get_item(place)?)?)?;
                }
                let withheld =
                    this.attributes(&item.get_item(ends.len())?, ends, &withhold[kind])?;
                this.withheld[kind].extend(withheld);
                this.text.push(b'}');
            }
        }
        this.text.extend(b"]}");
        Ok(this)
    }
}

impl NodeLink {
    /// Writes all but the `reserved` names and those to `withhold`, and returns which of those it met.
    fn attributes(
        &mut self,
        attributes: &Bound<'_, PyAny>,
        reserved: &[&str],
        withhold: &[String],
    ) -> PyResult<Vec<String>> {
        let attributes = match attributes.cast::<PyDict>() {
            Ok(attributes) => attributes.clone(),
            Err(_) => attributes.py().get_type::<PyDict>().call1((attributes,))?.cast_into()?,
        };
        let mut withheld = Vec::new();
        for (name, value) in attributes {
            let name = name.str()?;
            let name = name.to_string_lossy();
            if withhold.iter().any(|other| *other == name) {
                withheld.push(name.into_owned());
            } else if !reserved.contains(&&*name) {
                self.text.push(b',');
                serde_json::to_writer(&mut self.text, &name).map_err(std::io::Error::from)?;
                self.text.push(b':');
                self.value(&value, name == "pos")?;
            }
        }
        Ok(withheld)
    }

    /// Anything but a number is its `str`, as in the files that OSMnx saves: a shape is its WKT.
    fn value(&mut self, value: &Bound<'_, PyAny>, is_position: bool) -> PyResult<()> {
        if let Ok(number) = value.cast::<PyFloat>().map(|number| number.value())
            && !number.is_infinite()
        {
            // This is its shortest decimal, and NaN is null.
            serde_json::to_writer(&mut self.text, &number).map_err(std::io::Error::from)?;
        } else if value.is_none() {
            self.text.extend(b"null");
        } else if let Ok(flag) = value.cast::<PyBool>() {
            write!(self.text, "{}", flag.is_true())?;
        } else if let Some(number) =
            value.cast::<PyInt>().ok().and_then(|n| n.extract::<i64>().ok())
        {
            write!(self.text, "{number}")?;
        } else if is_position
            && !value.is_instance_of::<PyString>()
            && let Ok(axes) = value.try_iter()
        {
            for (place, axis) in PyList::new(value.py(), axes.take(3).flatten())?.iter().enumerate()
            {
                self.text.push(if place == 0 { b'[' } else { b',' });
                self.value(&axis, false)?;
            }
            self.text.extend(if self.text.ends_with(b":") { &b"null"[..] } else { b"]" });
        } else {
            self.quote(value)?;
        }
        Ok(())
    }

    fn quote(&mut self, value: &Bound<'_, PyAny>) -> PyResult<()> {
        let written = serde_json::to_writer(&mut self.text, &value.str()?.to_string_lossy());
        Ok(written.map_err(std::io::Error::from)?)
    }
}
