//! GraphML, as OSMnx, NetworkX, igraph, Gephi, yEd and the Topology Zoo write it.

use super::attributed::{Attribute, AttributedGraph};
use super::diagram::{self, GroupBoxes};
use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::file::text;
use crate::limits;
use crate::notes::Notes;
use crate::syntax::xml::{invalid, values};
use foldhash::HashMap;
use quick_xml::events::{BytesStart, Event};
use standoff_model::error::{BadInput, quoted};
use std::borrow::Cow;

/// An element that is open.
enum Element {
    Root,
    /// Its name, and whether it is for nodes and for edges.
    Key(String, [bool; 2]),
    /// Whether its edges are directed.
    Graph(Option<bool>),
    /// The id or the two ends, the edge's direction, the line, and where its attributes begin.
    Node(String, u64, usize),
    /// A node of yEd's that is a box round others.
    Group(String, u64, usize),
    Edge([String; 2], Option<bool>, u64, usize),
    /// An attribute's value, or a key's default, which goes under this name.
    Value(String, u64),
    /// Within a value: yEd keeps a node's position and label there.
    Markup,
    Skipped,
}

struct GraphMlReader<'o, 'n> {
    graph: AttributedGraph<'o>,
    notes: &'n mut Notes,
    open: Vec<Element>,
    names: HashMap<String, String>,
    /// For nodes, and for edges.
    defaults: [Vec<Attribute<'static>>; 2],
    /// Of the open nodes and edges.
    attributes: Vec<Attribute<'static>>,
    value: String,
    groups: GroupBoxes<'static>,
    /// Whether yEd draws an arrowhead at each end of the open edge.
    arrows: Option<[bool; 2]>,
    /// The first graph's direction, once it is met.
    directed: Option<Option<bool>>,
}

pub fn read(text: &str, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let mut xml = quick_xml::Reader::from_str(text);
    xml.config_mut().expand_empty_elements = true;
    let mut reader = GraphMlReader {
        graph: AttributedGraph::new(context.options),
        notes: &mut context.notes,
        open: Vec::new(),
        names: HashMap::default(),
        defaults: Default::default(),
        attributes: Vec::new(),
        value: String::new(),
        groups: GroupBoxes::default(),
        arrows: None,
        directed: None,
    };
    let (mut line, mut counted) = (1, 0);
    loop {
        let at = (xml.buffer_position() as usize).min(text.len());
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..at]).count() as u64;
        counted = at;
        match xml.read_event() {
            Ok(Event::Eof) => break,
            Ok(event) => reader.event(event, line).map_err(|error| error.at_line(line))?,
            Err(error) => {
                return Err(
                    invalid(error).at_line(text::line_at(text, xml.error_position() as usize))
                );
            }
        }
    }
    if !reader.open.is_empty() {
        return Err(invalid("the file ends too soon; it may be cut short").at_line(line));
    }
    let directed = reader.directed.ok_or_else(|| BadInput::new("there is no <graph>"))?;
    reader.groups.add_linked(&mut reader.graph)?;
    reader.graph.finish(directed, reader.notes)
}

impl GraphMlReader<'_, '_> {
    fn event(&mut self, event: Event<'_>, line: u64) -> Result<(), BadInput> {
        let in_value = matches!(self.open.last(), Some(Element::Value(..)));
        match event {
            Event::Start(tag) => {
                limits::check_nesting(self.open.len() + 1)?;
                let element = self.start(&tag, line)?;
                self.open.push(element);
            }
            Event::End(_) => self.end()?,
            Event::Text(text) if in_value => self.value.push_str(&text.into_inner()),
            Event::CData(text) if in_value => self.value.push_str(&text.into_inner()),
            // Only XML's own entities are known, so a document cannot make itself larger.
            Event::GeneralRef(name) if in_value => {
                let reference = format!("&{};", name.into_inner());
                self.value.push_str(&quick_xml::escape::unescape(&reference).map_err(invalid)?);
            }
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, tag: &BytesStart<'_>, line: u64) -> Result<Element, BadInput> {
        let name = tag.local_name().into_inner();
        let required = |value: Option<Cow<'_, str>>, key: &str| {
            value
                .map(Cow::into_owned)
                .ok_or_else(|| BadInput::new(format!("<{name}> has no {key}")))
        };
        Ok(match (self.open.last(), name) {
            (None, "graphml") => Element::Root,
            (None, _) => {
                return Err(BadInput::new(format!(
                    "this is XML, but not GraphML: it begins with {}",
                    quoted(name)
                ))
                .hint("export the network as GraphML, or a map layer as GeoJSON"));
            }
            (Some(Element::Root), "key") => {
                let [id, name, domain] = values(tag, ["id", "attr.name", "for"])?;
                let id = required(id, "id")?;
                let name = name.map_or_else(|| id.clone(), Cow::into_owned);
                limits::check(name.len(), LONGEST_KEY, "bytes in the name of a key")?;
                limits::check(self.names.len() + 1, limits::COLUMNS, "keys")?;
                self.names.insert(id, name.clone());
                let domain = domain.unwrap_or("all".into());
                Element::Key(name, ["node", "edge"].map(|kind| domain == kind || domain == "all"))
            }
            (Some(Element::Key(name, _)), "default") => Element::Value(name.clone(), line),
            (Some(Element::Root), "graph") if self.directed.is_some() => {
                self.notes.warn("only the first graph in the file is read");
                Element::Skipped
            }
            (
                Some(Element::Root | Element::Node(..) | Element::Group(..) | Element::Edge(..)),
                "graph",
            ) => {
                let [default] = values(tag, ["edgedefault"])?;
                let directed = default.map(|word| direction(&word)).transpose()?;
                if self.directed.is_some() {
                    self.notes.add("the nodes of nested graphs are nodes of the network");
                }
                self.directed.get_or_insert(directed);
                Element::Graph(directed)
            }
            (Some(Element::Graph(_)), "node") => {
                let [id, folder] = values(tag, ["id", "yfiles.foldertype"])?;
                let element = if folder.is_some() { Element::Group } else { Element::Node };
                element(required(id, "id")?, line, self.attributes.len())
            }
            (Some(&Element::Graph(default)), "edge") => {
                let [source, target, own] = values(tag, ["source", "target", "directed"])?;
                let directed = own.map(|word| direction(&word)).transpose()?.or(default);
                let ends = [required(source, "source")?, required(target, "target")?];
                Element::Edge(ends, directed, line, self.attributes.len())
            }
            (Some(Element::Graph(_)), "hyperedge") => {
                return Err(BadInput::new(
                    "a <hyperedge> joins more than two nodes, which the model cannot",
                )
                .hint("replace it with a node, and an edge to each of its ends"));
            }
            (
                Some(
                    Element::Graph(_) | Element::Node(..) | Element::Group(..) | Element::Edge(..),
                ),
                "data",
            ) => {
                let [key] = values(tag, ["key"])?;
                let key = required(key, "key")?;
                Element::Value(self.names.get(&key).cloned().unwrap_or(key), line)
            }
            (Some(Element::Markup), "Geometry") => {
                let [x, y, width, height] = values(tag, ["x", "y", "width", "height"])?;
                self.attributes.extend(diagram::centre([x, y], [width, height], line));
                self.graph.set_diagram();
                Element::Skipped
            }
            (Some(Element::Markup), "Arrows") => {
                let heads = values(tag, ["source", "target"])?;
                self.arrows = Some(heads.map(|head| head.is_some_and(|head| head != "none")));
                Element::Skipped
            }
            (Some(Element::Markup), "NodeLabel" | "EdgeLabel") => {
                self.value.clear();
                Element::Value("label".into(), line)
            }
            (Some(Element::Value(..) | Element::Markup), _) => Element::Markup,
            _ => Element::Skipped,
        })
    }

    fn end(&mut self) -> Result<(), BadInput> {
        match self.open.pop() {
            Some(Element::Value(name, line)) => {
                let value = std::mem::take(&mut self.value);
                let attribute = Attribute { name: name.into(), value: value.into(), line };
                match self.open.last() {
                    Some(Element::Key(..)) if attribute.value.len() > LONGEST_KEY => {}
                    Some(Element::Key(_, domains)) => {
                        for (defaults, _) in
                            self.defaults.iter_mut().zip(domains).filter(|(_, applies)| **applies)
                        {
                            limits::check(defaults.len() + 1, MOST_DEFAULTS, "keys with defaults")?;
                            defaults.push(attribute.clone());
                        }
                    }
                    Some(Element::Graph(_)) => {
                        self.graph.describe(&attribute.name, &attribute.value)
                    }
                    _ => self.attributes.push(attribute),
                }
                limits::check(self.attributes.len(), limits::COLUMNS, "attributes")
            }
            Some(Element::Node(id, line, first)) => {
                self.add_defaults(0, first);
                let outcome = self.graph.node(&id, &self.attributes[first..], line);
                self.attributes.truncate(first);
                outcome.map_err(|error| error.at_line(line))
            }
            Some(Element::Group(id, line, first)) => {
                self.groups.hold(id, self.attributes.split_off(first), line)
            }
            Some(Element::Edge([from, to], directed, line, first)) => {
                self.add_defaults(1, first);
                let mut ends = [&*from, &*to];
                let shown =
                    self.arrows.take().map(|heads| diagram::follow_arrows(heads, &mut ends));
                let outcome =
                    self.graph.edge(ends, shown.or(directed), &self.attributes[first..], line);
                self.attributes.truncate(first);
                outcome.map_err(|error| error.at_line(line))
            }
            _ => Ok(()),
        }
    }

    fn add_defaults(&mut self, domain: usize, first: usize) {
        let given = self.attributes.len();
        for default in &self.defaults[domain] {
            if self.attributes[first..given].iter().all(|given| given.name != default.name) {
                self.attributes.push(default.clone());
            }
        }
    }
}

// Names and defaults are copied for every node or edge. A longer default is no length or position.
const MOST_DEFAULTS: usize = 256;
const LONGEST_KEY: usize = 256;

fn direction(word: &str) -> Result<bool, BadInput> {
    match word.trim().to_ascii_lowercase().as_str() {
        "directed" | "true" | "1" => Ok(true),
        "undirected" | "false" | "0" => Ok(false),
        _ => Err(BadInput::new(format!(
            "the direction {} is neither directed nor undirected",
            quoted(word)
        ))),
    }
}
