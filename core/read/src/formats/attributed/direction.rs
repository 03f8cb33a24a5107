//! A graph's direction: its default, each edge's own, and what their attributes add.

use super::Graph;
use crate::notes::{Notes, counted};
use crate::passage::Way;
use foldhash::HashSet;
use standoff_model::error::BadInput;

impl Graph<'_> {
    /// Returns whether the network is directed, and the way of each edge whose attributes give one.
    pub(super) fn direct(
        &mut self,
        default: Option<bool>,
        notes: &mut Notes,
    ) -> Result<(bool, Vec<Option<Way>>), BadInput> {
        let Self { draft, edges, options, .. } = self;
        let is_arc = |edge: usize| edges[edge].0.or(default) == Some(true);
        let arcs = (0..edges.len()).filter(|&edge| is_arc(edge)).count();
        draft.directed = match edges.first() {
            Some(&(own, _)) => default.or(own).map(|_| false),
            None => default,
        };
        if arcs > 0 {
            draft.directed = Some(true);
            let others = (0..edges.len()).filter(|&edge| !is_arc(edge));
            others.for_each(|edge| draft.description.edges.set_two_way(edge));
        }
        if arcs > 0 && arcs < edges.len() {
            let others = counted(edges.len() - arcs, "edge");
            notes.add(format!("undirected edges lead both ways ({others})"));
        }
        let obeys = options.directed || arcs > 0 && !options.undirected;
        let mut ways = self.traits.ways(edges.len(), obeys, options, notes)?;
        // A directed graph, such as OSMnx's, has a two-way street as two arcs already.
        let ends = |edge| Some(draft.description.edges.get(edge)).map(|edge| (edge.from, edge.to));
        let leads_back = |way: Option<Way>| matches!(way, Some(Way::Both | Way::Backward));
        if obeys && ways.iter().any(|&way| leads_back(way)) {
            let is_open = |&edge: &usize| is_arc(edge) && ways[edge] != Some(Way::Neither);
            let written: HashSet<_> = (0..edges.len()).filter(is_open).filter_map(ends).collect();
            for (edge, way) in ways.iter_mut().enumerate() {
                let has_twin = ends(edge).is_some_and(|(from, to)| written.contains(&(to, from)));
                *way = way.filter(|&way| !(is_arc(edge) && has_twin && leads_back(Some(way))));
            }
        }
        Ok((obeys, ways))
    }
}
