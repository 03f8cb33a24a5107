//! What the sites say that has to wait until the network's lengths, unit and direction are settled.

use super::entry::{FacilityTerms, ScenarioRole};
use super::placed::{self, PlacedRow};
use crate::notes::{Notes, counted};
use crate::places::PlaceCollector;
use foldhash::{HashMap, HashSet};
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, Description, EdgeSite, Protected};
use std::cell::OnceCell;

pub const OWN_COST: &str = "a site of a control has no cost of its own, so those are not used; give \
    the control's in --sites, on a row with its name as the id";

#[derive(Default)]
pub struct PendingSites {
    /// The file's name, for messages.
    pub(super) file: String,
    pub(super) roles: Vec<(NodeId, ScenarioRole)>,
    pub(super) edges: Vec<EdgeRow>,
    pub(super) named: Vec<NamedRow>,
    pub(super) placed: Vec<PlacedRow>,
    /// Where those of a table lie, until the network's positions are settled.
    pub(super) shapes: PlaceCollector,
    /// The budgets that the table has costs for.
    pub(super) priced: Vec<usize>,
    /// Whether it has the column that `--value` names.
    pub has_values: bool,
}

/// A row that names an edge by its ends.
pub(super) struct EdgeRow {
    pub line: u64,
    pub ends: [NodeId; 2],
    /// The one edge between them that it means, if it names a pipe or gives a number.
    pub only: Option<usize>,
    /// The kind of right that it means, if not every one.
    pub kind: Option<String>,
    pub id: String,
    pub label: String,
    pub terms: FacilityTerms,
}

/// A row that names an edge site by the id that it will be given.
pub(super) struct NamedRow {
    pub line: u64,
    pub id: String,
    pub label: String,
    pub terms: FacilityTerms,
}

/// The places that the sites add to the scenario.
#[derive(Default)]
pub struct ScenarioNodes {
    /// Each with its power, if it has its own.
    pub starts: Vec<(NodeId, Option<Decimal>)>,
    pub targets: Vec<NodeId>,
    pub protected: Vec<Protected>,
    /// Each with its amount.
    pub recharges: Vec<(NodeId, Decimal)>,
}

impl PendingSites {
    /// A column of ones and zeros is more likely yes and no than powers.
    pub(super) fn check_starts(&self) -> Result<(), BadInput> {
        let roles = self.roles.iter().map(|(_, role)| role);
        let roles = roles.chain(self.placed.iter().map(|row| &row.role));
        let mut powers = roles.filter_map(|role| role.start?);
        let is_binary = powers.clone().all(|power| [Decimal::ZERO, Decimal::ONE].contains(&power));
        if is_binary && powers.any(|power| power == Decimal::ZERO) {
            return Err(BadInput::new(
                "column \"start\" has only 0 and 1, which could be powers or yes and no",
            )
            .hint("write yes or a power for each start, and nothing for the other nodes"));
        }
        Ok(())
    }

    /// Applies the rows that need every site to exist, and returns the places of the scenario.
    pub fn settle(
        &self,
        description: &mut Description,
        notes: &mut Notes,
    ) -> Result<ScenarioNodes, BadInput> {
        self.settle_named(description)?;
        let places = placed::settle(&self.placed, description, notes);
        let places = places.map_err(|error| error.in_file(&self.file))?;
        let mut roles = ScenarioNodes { protected: places.protected, ..ScenarioNodes::default() };
        let mut values = HashMap::<NodeId, Decimal>::default();
        let mut inflows = HashMap::<NodeId, Decimal>::default();
        let mut thresholds = HashMap::<NodeId, Decimal>::default();
        for &(node, role) in self.roles.iter().chain(&places.roles) {
            if let Some(storm) = &mut description.scenario.storm {
                if let Some(inflow) = role.inflow {
                    let total =
                        inflows.entry(node).and_modify(|it| *it = *it + inflow).or_insert(inflow);
                    storm.inflows.set(node.index(), *total);
                }
                // Of several towns at one node, the first to flood counts.
                if let Some(own) = role.threshold {
                    let least =
                        thresholds.entry(node).and_modify(|it| *it = own.min(*it)).or_insert(own);
                    storm.thresholds.set(node.index(), *least);
                }
            }
            if let Some(value) = role.value {
                let total = values.entry(node).or_default();
                *total = *total + value;
                description.nodes.set_value(node, *total);
            }
            roles.starts.extend(role.start.map(|power| (node, power)));
            roles.targets.extend(role.target.then_some(node));
            roles.recharges.extend(role.recharge.map(|amount| (node, amount)));
        }
        let unvalued: Vec<_> =
            thresholds.into_keys().filter(|&it| description.nodes.value(it).is_none()).collect();
        if !unvalued.is_empty() {
            let places = counted(unvalued.len(), "place");
            notes.warn(format!("a threshold but no value is given for {places}: each is worth 1"));
            unvalued.into_iter().for_each(|node| description.nodes.set_value(node, Decimal::ONE));
        }
        Ok(roles)
    }

    /// Makes a site of each street that a row names by its ends.
    pub fn settle_edges(
        &self,
        description: &mut Description,
        notes: &mut Notes,
    ) -> Result<(), BadInput> {
        if self.edges.is_empty() {
            return Ok(());
        }
        let in_pieces = self.settle_pieces(description)?;
        self.note_repeated_ids(notes);
        let is_each = description.has_a_site_per_edge();
        let taken: HashSet<_> =
            description.controls().map(|it| description.nodes.id(it).to_owned()).collect();
        let mut sites = description.take_edge_sites();
        let opposites = (!is_each).then(|| description.opposites());
        let mut leading = HashMap::<[NodeId; 2], Vec<usize>>::default();
        for (index, edge) in description.edges.iter().enumerate() {
            leading.entry([edge.from, edge.to]).or_default().push(index);
        }
        let mut described = HashMap::<usize, &EdgeRow>::default();
        for row in &self.edges {
            let [from, to] = row.ends;
            let refuse = |problem: String, hint: &str| {
                let [from, to] = row.ends.map(|end| quoted(description.nodes.id(end)));
                let error = BadInput::new(format!("from {from} to {to}: {problem}")).hint(hint);
                error.at_line(row.line).in_file(&self.file)
            };
            let (out, back) = (leading.get(&[from, to]), leading.get(&[to, from]));
            let back = back.filter(|_| !description.directed || out.is_none() && !is_each);
            let is_meant = |&&edge: &&usize| {
                let name = description.edges.name(edge).unwrap_or_default();
                row.only.is_none_or(|only| only == edge)
                    && row.kind.as_ref().is_none_or(|kind| kind.eq_ignore_ascii_case(name))
            };
            let meant = out.into_iter().chain(back).flatten().filter(is_meant);
            if meant.clone().next().is_none() && !in_pieces.contains(&row.line) {
                return Err(refuse(
                    "there is no such edge".into(),
                    "give the two ends of one edge",
                ));
            }
            for &edge in meant {
                let site = sites.of(edge).unwrap_or_else(|| {
                    // An id that a node has, as a pipe's may be, is left for one made of the ends.
                    let id = Some(&row.id).filter(|id| description.nodes.find(id).is_none());
                    let id = id.filter(|&id| !taken.contains(id));
                    let site = description.new_site(edge);
                    sites.add(EdgeSite {
                        id: id.filter(|id| !id.is_empty()).cloned().unwrap_or(site.id),
                        ..site
                    })
                });
                let is_pipe = row.only.is_some() && description.remarks.names_are_ids;
                let opposite = opposites.as_ref().and_then(|opposites| opposites[edge]);
                let bare = opposite.filter(|&other| sites.of(other).is_none() && !is_pipe);
                bare.into_iter().chain([edge]).for_each(|edge| sites.assign(edge, site));
                if let Some(other) = described.insert(site, row).filter(|o| o.terms != row.terms) {
                    let problem = format!("line {} says something else of this edge", other.line);
                    return Err(refuse(problem, "give one row for a street, in either direction"));
                }
            }
        }
        let first_edges: HashMap<_, _> =
            (0..description.edges.len()).filter_map(|edge| Some((sites.of(edge)?, edge))).collect();
        description.put_edge_sites(sites);
        for (site, row) in described {
            let middle = description.edges.site(first_edges[&site]);
            middle.into_iter().for_each(|site| row.terms.apply(site, &row.label, description));
        }
        Ok(())
    }

    /// One id on two streets was likely meant as one purchase.
    fn note_repeated_ids(&self, notes: &mut Notes) {
        let mut first = HashMap::<&str, &EdgeRow>::default();
        let street = |row: &EdgeRow| (row.ends[0].min(row.ends[1]), row.ends[0].max(row.ends[1]));
        let repeated = self.edges.iter().filter(|row| !row.id.is_empty()).find_map(|row| {
            let other = *first.entry(&row.id).or_insert(row);
            (street(other) != street(row)).then_some((other.line, row))
        });
        if let Some((line, EdgeRow { id, line: again, .. })) = repeated {
            let id = quoted(id);
            notes.caution(
                format!("the id {id} is on lines {line} and {again} of the sites, for edges that are bought one by one"),
                "if one purchase covers them all, put that name in a column \"control\"",
            );
        }
    }

    fn settle_named(&self, description: &mut Description) -> Result<(), BadInput> {
        let streets = OnceCell::new();
        for NamedRow { line, id, label, terms } in &self.named {
            let street = || streets.get_or_init(|| description.streets()).get(id).cloned();
            let sites = description.nodes.find(id).map(|site| vec![site]).or_else(street);
            let sites = sites.ok_or_else(|| match description.edges.site_count() {
                0 => description
                    .nodes
                    .unknown(id)
                    .hint("add --defend edges if it is the site of an edge"),
                _ => description.nodes.unknown(id),
            });
            let applied = sites.and_then(|sites| terms.apply_to_street(&sites, label, description));
            applied.map_err(|error| error.at_line(*line).in_file(&self.file))?;
        }
        Ok(())
    }

    /// Applies the rows whose street an instance has in pieces, and returns their lines.
    fn settle_pieces(&self, description: &mut Description) -> Result<HashSet<u64>, BadInput> {
        let mut lines = HashSet::default();
        if description.nodes.iter().all(|site| description.street_of(site).is_none()) {
            return Ok(lines);
        }
        let streets = description.streets();
        for row in &self.edges {
            let [from, to] = row.ends.map(|end| description.nodes.id(end));
            let ids = [format!("{from}~{to}"), format!("{to}~{from}")];
            for pieces in ids.iter().filter_map(|id| streets.get(id)).filter(|it| it.len() > 1) {
                let applied = row.terms.apply_to_street(pieces, &row.label, description);
                applied.map_err(|error| error.at_line(row.line).in_file(&self.file))?;
                lines.insert(row.line);
            }
        }
        Ok(lines)
    }

    pub fn note_unpriced(&self, description: &Description, notes: &mut Notes) {
        for budget in self.priced.iter().map(|&budget| &description.budgets[budget]) {
            let open = description.nodes.iter().filter(|&node| {
                description.takes_facility(node) && description.control(node).is_none()
            });
            if let count @ 1.. = open.filter(|n| budget.costs.get(n.index()).is_none()).count() {
                let (name, sites) = (quoted(&budget.name), counted(count, "open site"));
                notes.warn(format!("no cost in {name} is given for {sites}: each costs 1"));
            }
        }
    }
}
