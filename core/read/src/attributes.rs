//! Keeping those attributes of edges and nodes that a flag or a caution will ask for.

use crate::options::Options;
use crate::syntax::words::{is_missing, truth};
use crate::terrain::tags::OF_WAYS;
use crate::{columns, limits};
use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::IndexMap;
use standoff_core::NodeId;
use standoff_model::error::BadInput;
use standoff_model::{Attribute, Attributes};

/// The key of the attribute that tells which row or feature an edge is from. It comes after that one's others.
pub const FEATURE: &str = "#";

/// Takes the attributes of one edge after another.
#[derive(Default)]
pub struct AttributeKeeper {
    wanted: Vec<String>,
    /// Every name that was asked about, to suggest the nearest, with its number if it is wanted.
    names: IndexMap<String, Option<usize>, RandomState>,
    current: Vec<Attribute>,
    known: HashSet<Attributes>,
    /// The number of the feature that is being read, if some attribute is to be added up.
    pub feature: Option<u64>,
}

impl AttributeKeeper {
    pub fn new(options: &Options) -> Self {
        let named = options.attribute_names().map(columns::key);
        let has_ground = options.ground || !options.obstacles.is_empty();
        let levels = OF_WAYS.into_iter().filter(|_| has_ground);
        let wanted = Attribute::TELLING.into_iter().chain(levels).map(String::from);
        let feature = options.amount_names().next().map(|_| 0);
        Self { wanted: wanted.chain(named).collect(), feature, ..Self::default() }
    }

    /// The number by which to [keep](Self::keep) an attribute of this name, if it is wanted.
    pub fn number(&mut self, name: &str) -> Option<usize> {
        if let Some(&number) = self.names.get(name) {
            return number;
        }
        let key = columns::key(name);
        let number = self.wanted.iter().position(|wanted| *wanted == key);
        self.names.insert(name.into(), number);
        number
    }

    pub fn keep(&mut self, number: usize, text: &str) {
        for value in members(text).filter(|value| !is_missing(value)) {
            let (key, holds) = (self.wanted[number].clone(), truth(value) != Some(false));
            self.current.push(Attribute { key, value: value.into(), holds });
        }
    }

    /// Keeps a value that is no list, whether or not it is wanted.
    pub fn keep_whole(&mut self, key: &str, value: String) {
        self.current.push(Attribute { key: key.into(), value, holds: true });
    }

    pub fn keep_named(&mut self, name: &str, text: &str) {
        self.number(name).into_iter().for_each(|number| self.keep(number, text));
    }

    /// What was kept since the last call.
    pub fn end_edge(&mut self) -> Option<Attributes> {
        if self.current.is_empty() {
            return None;
        }
        if let Some(number) = self.feature {
            self.keep_whole(FEATURE, number.to_string());
            self.feature = Some(number + 1);
            return Some(self.current.drain(..).collect());
        }
        let known = self.known.get(&self.current[..]).cloned();
        let attributes = known.unwrap_or_else(|| {
            let new = Attributes::from(&self.current[..]);
            self.known.insert(new.clone());
            new
        });
        self.current.clear();
        Some(attributes)
    }

    pub fn names(&self) -> Vec<String> {
        self.names.keys().cloned().collect()
    }

    /// For a format in which each edge may bring new names.
    pub fn check_names(&self) -> Result<(), BadInput> {
        limits::check(self.names.len(), limits::COLUMNS, "attributes")
    }
}

/// Those of nodes that `--start-where`, `--target-where` and `--value` ask for, from the network and the sites.
#[derive(Default)]
pub struct NodeAttributes {
    pub keeper: AttributeKeeper,
    kept: Vec<(NodeId, Attributes)>,
}

impl NodeAttributes {
    /// Call it before the first is kept.
    pub fn want(&mut self, options: &Options) {
        self.keeper.wanted = options.node_attribute_names().map(columns::key).collect();
    }

    pub fn are_wanted(&self) -> bool {
        !self.keeper.wanted.is_empty()
    }

    /// Gives `node` what was kept since the last call.
    pub fn end_node(&mut self, node: NodeId) {
        self.kept.extend(self.keeper.end_edge().map(|attributes| (node, attributes)));
    }

    pub fn iter(&self) -> impl Iterator<Item = (NodeId, &Attribute)> {
        self.kept.iter().flat_map(|(node, all)| all.iter().map(|attribute| (*node, attribute)))
    }
}

/// The values in OpenStreetMap's `a;b`, or in a list as Python or JSON write one.
pub fn members(text: &str) -> impl Iterator<Item = &str> {
    let list = text.strip_prefix('[').and_then(|list| list.strip_suffix(']'));
    let members = list.unwrap_or(text).split(if list.is_some() { ',' } else { ';' });
    members.map(move |member| match list {
        Some(_) => member.trim().trim_matches(['\'', '"']),
        None => member.trim(),
    })
}
