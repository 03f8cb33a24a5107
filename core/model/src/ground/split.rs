//! Making nodes of points on edges.

use super::spot::{Cut, PARTS, PLACES, Spot};
use super::stretch::Stretch;
use crate::description::edge_sites::{EdgeSite, EdgeSites, is_near};
use crate::description::edges::Edge;
use crate::description::{Budget, Description};
use crate::quantity::{Decimal, Rounding};
use foldhash::HashMap;
use standoff_core::{NodeId, Site};
use std::collections::BTreeMap;

/// Something that needs a node.
#[derive(Clone, Copy, Debug)]
pub struct Fixture<'i> {
    /// Where it lies.
    pub spot: Spot,
    /// How the id of a new node begins.
    pub id: &'i str,
    /// What it is.
    pub kind: FixtureKind,
}

/// What a [`Fixture`] means for the site of its edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FixtureKind {
    /// A place, such as a start or a target. Each piece of the edge is a site if the edge was.
    Place,
    /// A facility, which has the cost and the strength that one on the edge would.
    Barrier,
    /// The same, and the only point of the edge at which one may be built.
    Site,
}

/// The id of a piece of a site, from the whole's and from the shares of it at the piece's ends.
pub(super) type PieceId = fn(&str, [f64; 2]) -> String;

/// The edges' sites, and the cuts that are yet to be made.
struct Splitting<'d> {
    description: &'d mut Description,
    sites: EdgeSites,
    /// The edges between the ends of each edge that may be cut.
    alongside: HashMap<[NodeId; 2], Vec<usize>>,
    cuts: BTreeMap<(usize, u64), (Cut, NodeId)>,
    /// How many nodes have wanted each id.
    wanted: HashMap<String, usize>,
    plain_state: Site,
}

impl Description {
    /// The node of each fixture. An edge is split where one lies, and so is every edge that is drawn
    /// over it, such as the street's other direction.
    #[doc(hidden)]
    pub fn split(&mut self, fixtures: &[Fixture<'_>]) -> Vec<NodeId> {
        self.split_with(fixtures, |id, part| Stretch::of(id).id_of(part))
    }

    pub(super) fn split_with(&mut self, fixtures: &[Fixture<'_>], id: PieceId) -> Vec<NodeId> {
        let cuts = fixtures.iter().filter_map(|fixture| match fixture.spot {
            Spot::Edge(cut) => Some((fixture, cut)),
            Spot::Node(_) => None,
        });
        let mut made = Vec::new();
        if cuts.clone().next().is_some() {
            let mut splitting = Splitting::new(self, cuts.clone().map(|(_, cut)| cut.edge));
            made.extend(cuts.clone().map(|(fixture, cut)| splitting.place(fixture, cut)));
            for (_, cut) in cuts.filter(|(fixture, _)| fixture.kind == FixtureKind::Site) {
                splitting.close_site(cut.edge);
            }
            splitting.finish(id);
        }
        let mut made = made.into_iter();
        let node = |fixture: &Fixture<'_>| match fixture.spot {
            Spot::Node(node) => Some(node),
            Spot::Edge(_) => made.next(),
        };
        fixtures.iter().filter_map(node).collect()
    }

    /// Whether facilities stand on nodes as a rule, and not only on edges and at a few given points.
    #[doc(hidden)]
    pub fn defends_nodes(&self) -> bool {
        let open = self.junctions().filter(|&node| self.nodes.site(node) == Site::Open);
        self.edges.site_count() == 0 || 2 * open.count() > self.junctions().len()
    }
}

fn ends(edge: Edge) -> [NodeId; 2] {
    [edge.from.min(edge.to), edge.from.max(edge.to)]
}

impl<'d> Splitting<'d> {
    fn new(description: &'d mut Description, cut: impl Iterator<Item = usize>) -> Self {
        let defends_nodes = description.defends_nodes();
        let sites = description.take_edge_sites();
        let Description { nodes, edges, budgets, .. } = &*description;
        // A new node is a site only where any node could be, at no cost or strength of its own.
        let is_plain = defends_nodes
            && nodes.iter().any(|node| nodes.site(node) == Site::Open)
            && nodes.strengths().is_empty()
            && !budgets.iter().any(Budget::has_costs);
        let mut alongside: HashMap<_, _> =
            cut.map(|edge| (ends(edges.get(edge)), vec![])).collect();
        for (index, edge) in edges.iter().enumerate() {
            alongside.get_mut(&ends(edge)).into_iter().for_each(|edges| edges.push(index));
        }
        let plain_state = if is_plain { Site::Open } else { Site::Forbidden };
        let (cuts, wanted) = Default::default();
        Self { description, sites, alongside, cuts, wanted, plain_state }
    }

    fn place(&mut self, fixture: &Fixture<'_>, cut: Cut) -> NodeId {
        let node = self.description.end_at(cut).unwrap_or_else(|| self.node_at(cut, fixture.id));
        let street = self.sites.of(cut.edge).map(|site| self.sites.sites[site].clone());
        let is_installed = self.description.nodes.site(node) == Site::Installed;
        match (fixture.kind, street) {
            _ if is_installed => {}
            (FixtureKind::Place, _) | (FixtureKind::Barrier, None) => {}
            (FixtureKind::Site, None) => self.description.nodes.set_site(node, Site::Open),
            (_, Some(street)) => {
                let state = if street.state == Site::Installed { Site::Open } else { street.state };
                let terms = EdgeSite { state, label: String::new(), control: None, ..street };
                self.description.set_terms(node, &terms);
            }
        }
        node
    }

    fn close_site(&mut self, edge: usize) {
        let site = self.sites.of(edge).map(|site| &mut self.sites.sites[site].state);
        site.filter(|state| **state == Site::Open).into_iter().for_each(|it| *it = Site::Forbidden);
    }

    /// The node that an earlier cut has put there, or a new one.
    fn node_at(&mut self, cut: Cut, id: &str) -> NodeId {
        // The two directions of a street may round a point differently.
        let near = (cut.edge, cut.parts.saturating_sub(1))..=(cut.edge, cut.parts + 1);
        if let Some((_, &(_, node))) = self.cuts.range(near).next() {
            return node;
        }
        self.add_node(cut, id)
    }

    fn add_node(&mut self, cut: Cut, id: &str) -> NodeId {
        let count = self.wanted.entry(id.into()).and_modify(|count| *count += 1).or_insert(1);
        let nodes = &mut self.description.nodes;
        let numbered =
            (*count..).map(|n| (n, if n == 1 { id.into() } else { format!("{id}~{n}") }));
        let (number, id) =
            numbered.into_iter().find(|(_, id)| nodes.find(id).is_none()).unwrap_or_default();
        *count = number;
        let node = nodes.push(&id);
        nodes.set_site(node, self.plain_state);
        if let Some(at) = self.description.position_at(Spot::Edge(cut)) {
            self.description.nodes.set_position(node, at);
        }
        for twin in self.twins(cut, node) {
            self.cuts.entry((twin.edge, twin.parts)).or_insert((twin, node));
        }
        node
    }

    /// The same point on each edge of the street. On the map, that is all that is drawn through it.
    fn twins(&self, cut: Cut, node: NodeId) -> Vec<Cut> {
        let description = &*self.description;
        let (own, at) = (description.edges.get(cut.edge), description.nodes.position(node));
        let tolerance = description.span(cut.edge) * 2.0 / PARTS as f64;
        let twin = |&edge: &usize| {
            let drawn = || description.foot(edge, at?).filter(|&(_, gap)| gap <= tolerance);
            let other = description.edges.get(edge);
            // The ends of a loop do not show which way a copy of it runs.
            let is_drawn_loop = own.from == own.to && !description.edges.bends(edge).is_empty();
            let (parts, before) = match cut.before.filter(|_| !is_drawn_loop) {
                _ if edge == cut.edge => return Some(cut),
                _ if description.remarks.names_are_ids => return None,
                None => return drawn().map(|it| it.0).filter(|it| (1..PARTS).contains(&it.parts)),
                Some(before) if other.from == own.from => (cut.parts, before),
                Some(before) => (PARTS - cut.parts, other.length.saturating_sub(before)),
            };
            let is_alike = is_near(own.length.min(other.length), own.length.max(other.length));
            let is_twin = match self.sites.of(cut.edge) {
                Some(site) => self.sites.of(edge) == Some(site),
                None => is_alike && other.from != own.from && (at.is_none() || drawn().is_some()),
            };
            is_twin.then_some(Cut { edge, parts, before: Some(before).filter(|_| is_alike) })
        };
        self.alongside[&ends(own)].iter().filter_map(twin).collect()
    }

    /// A facility that is installed on an edge, or a control's, stays halfway along as a node. On each
    /// piece it would count twice.
    fn keep_facilities(&mut self) {
        let edges: Vec<_> = self.cuts.keys().map(|&(edge, _)| edge).collect();
        for (edge, site) in
            edges.into_iter().filter_map(|e| Some((e, self.sites.of(e)?))).collect::<Vec<_>>()
        {
            let whole = self.sites.sites[site].clone();
            if whole.state == Site::Installed
                || whole.state == Site::Open && whole.control.is_some()
            {
                let mut half =
                    self.description.measured(edge, self.description.edges.get(edge).length.half());
                while self.cuts.contains_key(&(edge, half.parts)) {
                    half.parts += 1;
                }
                let node = self.add_node(half, &whole.id);
                self.description.set_terms(node, &whole);
                self.sites.sites[site].state = Site::Forbidden;
            }
        }
    }

    fn finish(mut self, id: PieceId) {
        self.keep_facilities();
        let Self { description, mut sites, cuts, .. } = self;
        let cuts: Vec<_> = cuts.into_values().collect();
        let (mut pieces, mut origins) = (Vec::new(), HashMap::default());
        for cuts in cuts.chunk_by(|a, b| a.0.edge == b.0.edge) {
            let whole = description.edges.get(cuts[0].0.edge);
            let is_loop = whole.from == whole.to;
            // A loop's ends show neither which way it runs, nor which half is which.
            let first_bend = description.edges.bends(cuts[0].0.edge).first().filter(|_| is_loop);
            let from = (whole.from, first_bend.copied());
            let divided = description.divide(cuts);
            if let Some(site) = sites.of(cuts[0].0.edge) {
                let is_turned = *origins.entry(site).or_insert(from) != from;
                let along = |share: f64| if is_turned { 1.0 - share } else { share };
                let piece = |(edge, part): (_, [f64; 2])| {
                    let part = part.map(along);
                    (edge, (site, is_loop && part.contains(&0.0)), part)
                };
                pieces.extend(divided.into_iter().map(piece));
            }
        }
        // A site's id goes by the direction of its first edge.
        pieces.sort_by_key(|&(edge, ..)| edge);
        let mut made = HashMap::default();
        for (edge, site, part) in pieces {
            let piece =
                *made.entry((site, ends(description.edges.get(edge)))).or_insert_with(|| {
                    let whole = &sites.sites[site.0];
                    sites.add(EdgeSite { id: id(&whole.id, part), ..whole.clone() })
                });
            sites.assign(edge, piece);
        }
        description.put_edge_sites(sites);
    }
}

impl Description {
    /// Divides an edge at its cuts, which are in order. Returns each piece, with the shares at its ends.
    fn divide(&mut self, cuts: &[(Cut, NodeId)]) -> Vec<(usize, [f64; 2])> {
        let edge = cuts[0].0.edge;
        let (whole, line) = (self.edges.get(edge), self.line(edge));
        let shares: Vec<_> = cuts.iter().map(|(cut, _)| cut.share()).collect();
        let lines = if line.is_empty() { Vec::new() } else { self.space().cut_at(&line, &shares) };
        let stops = cuts.iter().map(|&(cut, node)| (node, length_before(whole, cut), cut.share()));
        let (name, edges) = (self.edges.name(edge).map(String::from), &mut self.edges);
        let (mut last, mut pieces) = ((whole.from, Decimal::ZERO, 0.0), Vec::new());
        for (to, before, share) in stops.chain([(whole.to, whole.length, 1.0)]) {
            let before = before.clamp(last.1, whole.length);
            let piece = Edge { from: last.0, to, length: before.saturating_sub(last.1) };
            let index = if pieces.is_empty() { edge } else { edges.len() };
            if index == edge {
                edges.set(edge, piece);
            } else {
                edges.push(piece.from, piece.to, piece.length);
            }
            edges.set_bends(index, lines.get(pieces.len()).map_or(&[], |it| &it[1..it.len() - 1]));
            edges.set_name(index, name.as_deref().unwrap_or_default());
            edges.add_attributes(index, edges.shared_attributes(edge));
            if edges.is_two_way(edge) {
                edges.set_two_way(index);
            }
            pieces.push((index, [last.2, share]));
            last = (to, before, share);
        }
        edges.share_out(edge, &pieces);
        pieces
    }
}

/// It is measured from the same end in both directions, so that the pieces are streets again.
fn length_before(whole: Edge, cut: Cut) -> Decimal {
    cut.before.unwrap_or_else(|| {
        if (whole.from, cut.parts) <= (whole.to, PARTS / 2) {
            part(whole.length, cut.parts)
        } else {
            whole.length.saturating_sub(part(whole.length, PARTS - cut.parts))
        }
    })
}

/// So many [`PARTS`] of a length, with no more digits than they can tell.
fn part(length: Decimal, parts: u64) -> Decimal {
    let magnitude = length.digits().checked_ilog10().unwrap_or(0) as i16 + length.exponent();
    let (exact, unit) = (length * Decimal::new(parts, -PLACES), magnitude - PLACES);
    exact.count(unit, Rounding::Down).map_or(exact, |count| Decimal::new(count, unit))
}
