//! Keeping those attributes of edges that `--forbid`, `--cost` or a caution will ask for.

use crate::columns;
use crate::options::Options;
use crate::syntax::words::{is_missing, truth};
use crate::terrain::tags::OF_WAYS;
use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::IndexMap;
use standoff_model::{Attribute, Attributes};

/// Takes the attributes of one edge after another.
pub struct AttributeKeeper {
    wanted: Vec<String>,
    /// Every name that was asked about, to suggest the nearest, with its number if it is wanted.
    names: IndexMap<String, Option<usize>, RandomState>,
    current: Vec<Attribute>,
    known: HashSet<Attributes>,
}

impl AttributeKeeper {
    pub fn new(options: &Options) -> Self {
        let named = options.attribute_names().map(columns::key);
        let has_ground = options.ground || !options.obstacles.is_empty();
        let levels = OF_WAYS.into_iter().chain(["isbridge"]).filter(|_| has_ground);
        let wanted = Attribute::TELLING.into_iter().chain(levels).map(String::from);
        let wanted = wanted.chain(named).collect();
        Self { wanted, names: IndexMap::default(), current: Vec::new(), known: HashSet::default() }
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

    pub fn keep_named(&mut self, name: &str, text: &str) {
        self.number(name).into_iter().for_each(|number| self.keep(number, text));
    }

    /// What was kept since the last call.
    pub fn end_edge(&mut self) -> Option<Attributes> {
        if self.current.is_empty() {
            return None;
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
}

/// The values in OpenStreetMap's `a;b`, or in a list as Python or JSON write one.
fn members(text: &str) -> impl Iterator<Item = &str> {
    let list = text.strip_prefix('[').and_then(|list| list.strip_suffix(']'));
    let members = list.unwrap_or(text).split(if list.is_some() { ',' } else { ';' });
    members.map(move |member| match list {
        Some(_) => member.trim().trim_matches(['\'', '"']),
        None => member.trim(),
    })
}
