//! Sites on edges. Each is a node in the middle of its edge, numbered after the network's own
//! nodes in the order of the edges, so that a description and its instance agree on every number.

use super::Description;
use super::edges::Edge;
use crate::geometry::Point;
use crate::quantity::{Decimal, put};
use standoff_core::{NodeId, Site};

/// What is said of a site on an edge.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct EdgeSite {
    /// If it is empty, one is made from the ids of the edge's ends.
    pub id: String,
    /// A name for people. It may be empty.
    pub label: String,
    /// By budget; an absent cost is 1.
    pub costs: Vec<Option<Decimal>>,
    /// The scenario's, if absent.
    pub strength: Option<Decimal>,
    /// Whether a plan may build here.
    pub state: Site,
    /// The place in [`EdgeSites::controls`] of the control that it belongs to.
    pub control: Option<usize>,
}

/// The edge sites of a description, taken out of it so that nodes and edges can be added.
#[derive(Clone, Debug, Default)]
pub struct EdgeSites {
    /// The sites. One that no edge has is dropped when they are put back.
    pub sites: Vec<EdgeSite>,
    /// The controls, which are numbered after the sites and so come out with them. None has a strength.
    pub controls: Vec<EdgeSite>,
    of_edge: Vec<Option<u32>>,
}

impl EdgeSites {
    /// The number of an edge's site.
    pub fn of(&self, edge: usize) -> Option<usize> {
        Some((*self.of_edge.get(edge)?)? as usize)
    }

    /// Adds a site, and returns its number.
    pub fn add(&mut self, site: EdgeSite) -> usize {
        self.sites.push(site);
        self.sites.len() - 1
    }

    /// Puts an edge under a site. The edges of one site must join the same two nodes.
    pub fn assign(&mut self, edge: usize, site: usize) {
        put(&mut self.of_edge, edge, Some(site as u32), None);
    }

    /// Takes the site off each edge that `keep`, which is given both, does not accept.
    pub fn retain(&mut self, keep: impl Fn(usize, &EdgeSite) -> bool) {
        for (edge, site) in self.of_edge.iter_mut().enumerate() {
            site.take_if(|site| !keep(edge, &self.sites[*site as usize]));
        }
    }
}

impl Description {
    /// Whether `node` is the middle of an edge, and no node of the network.
    pub fn is_edge_site(&self, node: NodeId) -> bool {
        self.edge_of_site(node).is_some()
    }

    /// The first edge of the site that `node` stands for.
    pub fn edge_of_site(&self, node: NodeId) -> Option<usize> {
        self.edges.first_edge(node.index().checked_sub(self.junctions().len())?)
    }

    /// Whether the edges are rights. A stored file does not say, but shows it by what it asks.
    pub fn speaks_of_rights(&self) -> bool {
        self.remarks.has_rights
            || self.counts_exposure()
                && self.directed
                && !self.remarks.names_are_ids
                && !self.nodes.has_positions()
    }

    /// Whether each edge is a site of its own. Otherwise two directions are one street, and one site.
    #[doc(hidden)]
    pub fn has_a_site_per_edge(&self) -> bool {
        let has_one_way_controls = self.directed && self.controls().len() > 0;
        self.speaks_of_rights() || self.remarks.lists_terms || has_one_way_controls
    }

    /// A site for an edge that is none yet. A pipe's has the pipe's id, unless a node has that.
    #[doc(hidden)]
    pub fn new_site(&self, edge: usize) -> EdgeSite {
        let id = self.edges.name(edge).filter(|_| self.remarks.names_are_ids);
        let id = id.filter(|id| self.nodes.find(id).is_none()).unwrap_or_default();
        EdgeSite { id: id.into(), ..EdgeSite::default() }
    }

    /// Removes the edge sites and the controls, and returns them.
    pub fn take_edge_sites(&mut self) -> EdgeSites {
        let first = self.junctions().len();
        if first == self.nodes.len() {
            return EdgeSites::default();
        }
        let terms = |node: NodeId| EdgeSite {
            id: self.nodes.id(node).into(),
            label: self.nodes.label(node).unwrap_or_default().into(),
            costs: self.budgets.iter().map(|budget| budget.costs.get(node.index())).collect(),
            strength: self.nodes.strength(node),
            state: self.nodes.site(node),
            control: self.nodes.control_number(node),
        };
        let of_edge = (0..self.edges.len()).map(|edge| self.edges.site(edge));
        let of_edge = of_edge.map(|middle| Some(middle?.0 - first as u32));
        let taken = EdgeSites {
            sites: self.middles().map(terms).collect(),
            controls: self.controls().map(terms).collect(),
            of_edge: of_edge.collect(),
        };
        self.nodes.truncate(first);
        self.budgets.iter_mut().for_each(|budget| budget.costs.truncate(first));
        self.edges.clear_sites();
        taken
    }

    /// Replaces the edge sites and the controls. An id that is taken gets a number after it.
    pub fn put_edge_sites(&mut self, sites: EdgeSites) {
        self.take_edge_sites();
        let mut middles = vec![None; sites.sites.len()];
        // How often each made-up id has been wanted, which spares many parallel edges a search.
        let mut wanted = foldhash::HashMap::<[NodeId; 2], usize>::default();
        for (edge, site) in (0..self.edges.len()).filter_map(|edge| Some((edge, sites.of(edge)?))) {
            let is_first = middles[site].is_none();
            let middle = *middles[site].get_or_insert_with(|| {
                let site = &sites.sites[site];
                let Edge { from, to, .. } = self.edges.get(edge);
                let ends = || format!("{}~{}", self.nodes.id(from), self.nodes.id(to));
                let id = match wanted.entry([from, to]).and_modify(|n| *n += 1).or_insert(1) {
                    _ if !site.id.is_empty() => site.id.clone(),
                    1 => ends(),
                    number => format!("{}~{number}", ends()),
                };
                self.add_middle(&id, edge, site)
            });
            self.edges.set_site(edge, middle, is_first);
        }
        for terms in &sites.controls {
            let control = self.add_control(&self.nodes.unused_id(&terms.id));
            self.set_terms(control, terms);
        }
    }

    /// Drops the sites of the edges that are not in play.
    pub fn drop_idle_sites(&mut self) {
        if self.zones > 0 && self.edges.site_count() > 0 {
            let mut sites = self.take_edge_sites();
            let in_play: foldhash::HashSet<_> = self.passages().map(|it| it.edge).collect();
            sites.retain(|edge, _| in_play.contains(&edge));
            self.put_edge_sites(sites);
        }
    }

    fn add_middle(&mut self, id: &str, edge: usize, site: &EdgeSite) -> NodeId {
        let middle = self.nodes.push(&self.nodes.unused_id(id));
        self.set_terms(middle, site);
        let line = self.line(edge);
        if !line.is_empty() {
            let at = self.space().point_along(&line, 0.5);
            self.nodes.set_position(middle, at);
        }
        middle
    }

    /// Gives `node` all that is said of a site, but for its id.
    pub(crate) fn set_terms(&mut self, node: NodeId, site: &EdgeSite) {
        if !site.label.is_empty() {
            self.nodes.set_label(node, &site.label);
        }
        self.nodes.set_site(node, site.state);
        site.control.into_iter().for_each(|number| self.nodes.set_control_number(node, number));
        site.strength.into_iter().for_each(|strength| self.nodes.set_strength(node, strength));
        for (budget, cost) in self.budgets.iter_mut().zip(&site.costs) {
            cost.iter().for_each(|&cost| budget.set_cost(node, cost));
        }
    }

    /// For each edge, the one that is the same street in the other direction: it joins the same
    /// nodes, has the same length, and is not drawn another way round.
    pub fn opposites(&self) -> Vec<Option<usize>> {
        let edges = &self.edges;
        let key = |index: usize| {
            let edge = edges.get(index);
            (edge.from.min(edge.to), edge.from.max(edge.to), edge.length)
        };
        let mut order: Vec<_> = (0..edges.len()).map(|index| (key(index), index)).collect();
        order.sort_unstable();
        let mut opposites = vec![None; edges.len()];
        for alike in order.chunk_by(|(a, _), (b, _)| (a.0, a.1) == (b.0, b.1) && is_near(a.2, b.2))
        {
            let alike = alike.iter().map(|&(_, index)| index);
            let (mut out, mut back): (Vec<_>, Vec<_>) =
                alike.partition(|&index| edges.get(index).from < edges.get(index).to);
            // Two streets of one length around a block are told apart by their first bends.
            let order = |bend: Option<&Point>| bend.map(|at| (at.x.to_bits(), at.y.to_bits()));
            out.sort_by_key(|&index| order(edges.bends(index).first()));
            back.sort_by_key(|&index| order(edges.bends(index).last()));
            for (out, back) in out.into_iter().zip(back).filter(|&(a, b)| self.may_coincide(a, b)) {
                (opposites[out], opposites[back]) = (Some(back), Some(out));
            }
        }
        opposites
    }

    /// Whether nothing in their lines shows that two edges, which run against each other, lie apart.
    fn may_coincide(&self, out: usize, back: usize) -> bool {
        let [there, home] = [out, back].map(|edge| self.edges.bends(edge));
        if there.is_empty() || home.is_empty() || there.iter().eq(home.iter().rev()) {
            return true;
        }
        let (space, [there, home]) = (self.space(), [out, back].map(|edge| self.line(edge)));
        let tolerance = space.lengths(&there).iter().sum::<f64>() / 100.0;
        let gap = |share: f64| {
            let points = [space.point_along(&there, share), space.point_along(&home, 1.0 - share)];
            space.lengths(&points)[0]
        };
        there.is_empty() || [0.25, 0.5, 0.75].into_iter().all(|share| gap(share) <= tolerance)
    }

    /// For each edge, the first that has its ends, its length, its name and its line, in either direction.
    #[doc(hidden)]
    pub fn originals(&self) -> Vec<usize> {
        let mut firsts = foldhash::HashMap::default();
        let original = |(index, edge): (usize, Edge)| {
            let bends = self.edges.bends(index).iter().map(|at| [at.x, at.y].map(f64::to_bits));
            let there = ([edge.from, edge.to], bends.clone().collect::<Vec<_>>());
            let line = there.min(([edge.to, edge.from], bends.rev().collect()));
            let length = (edge.length.digits(), edge.length.exponent());
            *firsts.entry((line, length, self.edges.name(index))).or_insert(index)
        };
        self.edges.iter().enumerate().map(original).collect()
    }
}

/// Tools that add up a street's pieces in floating point get other last digits on the way back.
pub(crate) fn is_near(shorter: Decimal, longer: Decimal) -> bool {
    longer.saturating_sub(shorter) <= longer * Decimal::new(1, -12)
}
