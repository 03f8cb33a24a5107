//! Naming a place by the streets that meet there, or by the next ones that cross its own.

use super::Gazetteer;
use standoff_core::NodeId;

/// How many junctions along a street to look for one that crosses it.
const FARTHEST_CROSSING: usize = 16;

impl Gazetteer<'_> {
    pub(super) fn junction(&self, node: NodeId) -> Option<String> {
        let mut streets = self.edges_at(node).filter_map(|edge| self.street(edge));
        let Some(street) = streets.next() else {
            let mut ways = self.edges_at(node);
            if let Some(name) = self.on_the_ground(node, self.edges_at(node).next()?) {
                return Some(name);
            }
            let near = ways.find_map(|edge| self.next_crossing(self.across(edge, node), edge))?;
            return Some(format!("a way near {near}"));
        };
        if let Some(other) = streets.find(|&other| other != street) {
            return Some(format!("{street} at {other}"));
        }
        let mut ways: Vec<_> = (self.edges_at(node))
            .filter(|&edge| self.street(edge) == Some(street))
            .map(|edge| (self.across(edge, node), edge))
            .collect();
        ways.sort_unstable();
        ways.dedup_by_key(|&mut (next, _)| next);
        if let Some(name) = ways.first().and_then(|way| self.on_the_ground(node, way.1)) {
            return Some(name);
        }
        let crossing =
            |way: usize| ways.get(way).and_then(|&(end, edge)| self.next_crossing(end, edge));
        Some(match ways.len() {
            1 => between(&format!("the end of {street}"), [crossing(0), None]),
            _ => between(street, [crossing(0), crossing(1)]),
        })
    }

    pub(super) fn along(&self, edge: usize) -> String {
        let ends = self.ends_of(edge);
        let crossings = ends.map(|end| self.next_crossing(end, edge));
        match self.street(edge) {
            Some(street) => between(street, crossings),
            None if self.has_streets() && crossings != [None, None] => between("a way", crossings),
            None => format!("the edge between {} and {}", self.name(ends[0]), self.name(ends[1])),
        }
    }

    /// The first named place or other street that one meets, leaving `edge` by its end `node`.
    pub(super) fn next_crossing(&self, mut node: NodeId, edge: usize) -> Option<String> {
        let street = self.street(edge);
        let mut passed = vec![self.across(edge, node)];
        while passed.len() <= FARTHEST_CROSSING {
            let mut streets = self.edges_at(node).filter_map(|edge| self.street(edge));
            let crossing = || streets.find(|&other| Some(other) != street).map(String::from);
            if let Some(name) = self.outline_of(node).or_else(|| self.given(node)).or_else(crossing)
            {
                return Some(name);
            }
            passed.push(node);
            let onward = self.edges_at(node).filter(|&edge| self.street(edge) == street);
            node =
                onward.map(|edge| self.across(edge, node)).find(|next| !passed.contains(next))?;
        }
        None
    }

    fn across(&self, edge: usize, node: NodeId) -> NodeId {
        let [from, to] = self.ends_of(edge);
        if from == node { to } else { from }
    }
}

fn between(street: &str, crossings: [Option<String>; 2]) -> String {
    match crossings {
        [Some(one), Some(other)] if one != other => format!("{street}, between {one} and {other}"),
        [Some(one), _] | [_, Some(one)] => format!("{street}, off {one}"),
        [None, None] => street.into(),
    }
}
