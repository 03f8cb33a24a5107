//! The names of streets, rivers and pipes.

use crate::options::Options;
use crate::syntax::numbers::is_numeric;
use crate::syntax::words::is_missing;
use std::borrow::Cow;

/// The attributes that name an edge, without case or punctuation, and the best first.
#[rustfmt::skip]
const KEYS: [&str; 16] = [
    "name", "streetname", "roadname", "fullname", "stname", "street", "road", "trailname", "rivername",
    "gnisname", "name1", "nom", "naam", "nombre", "label", "ref",
];
const LONGEST: usize = 200;

/// How good a name the attribute with this key gives: the less, the better.
pub fn label_rank(key: &str) -> Option<usize> {
    KEYS.iter().position(|&known| known == key)
}

/// The same in a list or a graph, where a right is named by its kind.
pub fn link_label_rank(key: &str, options: &Options) -> Option<usize> {
    const KINDS: [&str; 6] = ["type", "kind", "relationship", "right", "permission", "edgetype"];
    let kind = KINDS.iter().position(|&known| known == key).filter(|_| options.is_for_rights());
    kind.or_else(|| Some(KINDS.len() + label_rank(key)?))
}

/// The name for people, unless it is a mere number. Where OSMnx has merged streets, it lists them
/// as Python would: `['High Street', "King's Road"]`.
pub fn tidy_label(name: &str) -> Option<Cow<'_, str>> {
    if is_missing(name) || is_numeric(name) || name.len() > LONGEST {
        return None;
    }
    let Some(mut rest) = name.strip_prefix('[').filter(|rest| rest.starts_with(['\'', '"'])) else {
        return Some(name.into());
    };
    let mut names = Vec::new();
    while let Some(at) = rest.find(['\'', '"']) {
        let Some((name, after)) = rest[at + 1..].split_once(&rest[at..=at]) else { break };
        names.push(name);
        rest = after;
    }
    Some(names.join(" / ").into())
}

/// The column that names the places of a layer or a table.
pub fn place_name(names: &[String]) -> Option<usize> {
    super::find(names, "name").or_else(|| super::find(names, "label"))
}
