//! An instance as the user states it. It may be edited, and may lack parts.

use super::{Column, Crs, Decimal, Nodes, Unit};
use standoff_core::{NodeId, Site};

/// A network, and as much of a scenario as is known.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Description {
    /// May be empty.
    pub name: String,
    pub directed: bool,
    /// Whether positions are longitude and latitude, in degrees.
    pub geographic: bool,
    /// The file's coordinate system. Positions are in it, unless it is projected and they are degrees.
    pub crs: Option<Crs>,
    /// Of lengths, powers and strengths.
    pub unit: Option<Unit>,
    pub nodes: Nodes,
    /// As many as the file has. See [`Self::edges_in_play`].
    pub edges: Edges,
    /// So many of the first nodes are zones, whose edges count only if the scenario names them.
    pub zones: u32,
    pub budgets: Vec<Budget>,
    /// Whether having no budget is meant, rather than an omission.
    pub unlimited: bool,
    pub scenario: Scenario,
}

/// The attacker, and what it is up against.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scenario {
    pub starts: Vec<NodeId>,
    pub targets: Vec<NodeId>,
    pub power: Option<Decimal>,
    /// The power, if absent.
    pub capacity: Option<Decimal>,
    /// Of each site that has no strength of its own.
    pub strength: Option<Decimal>,
    pub recharge: Option<Recharge>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recharge {
    pub node: NodeId,
    pub amount: Decimal,
    /// What the attacker pays. It is reported, and never changes the answer.
    pub cost: Decimal,
}

#[derive(Clone, Debug)]
pub struct Budget {
    pub name: String,
    pub limit: Decimal,
    /// By node index; an absent cost is 1.
    pub costs: Column,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub from: NodeId,
    pub to: NodeId,
    pub length: Decimal,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Edges {
    ends: Vec<[NodeId; 2]>,
    lengths: Column,
    /// The edges that lead both ways even in a directed network.
    two_way: Vec<u32>,
}

impl Budget {
    /// A budget in which every site costs 1.
    pub fn new(name: impl Into<String>, limit: Decimal) -> Self {
        Self { name: name.into(), limit, costs: Column::new() }
    }

    #[inline]
    pub fn cost(&self, node: NodeId) -> Decimal {
        self.costs.get(node.index()).unwrap_or(Decimal::ONE)
    }

    pub fn set_cost(&mut self, node: NodeId, cost: Decimal) {
        self.costs.set(node.index(), cost);
    }

    /// Whether the budget is more than a count of facilities.
    pub fn has_costs(&self) -> bool {
        self.other_than_one().next().is_some()
    }

    fn other_than_one(&self) -> impl Iterator<Item = (usize, Decimal)> {
        self.costs.iter().filter(|&(_, cost)| cost != Decimal::ONE)
    }
}

impl PartialEq for Budget {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, self.limit) == (&other.name, other.limit)
            && self.other_than_one().eq(other.other_than_one())
    }
}

impl Edges {
    #[inline]
    pub fn push(&mut self, from: NodeId, to: NodeId, length: Decimal) {
        self.lengths.set(self.ends.len(), length);
        self.ends.push([from, to]);
    }

    pub fn push_two_way(&mut self, from: NodeId, to: NodeId, length: Decimal) {
        self.two_way.push(self.len() as u32);
        self.push(from, to, length);
    }

    /// Replaces the lengths, in the order of the edges.
    pub fn set_lengths(&mut self, lengths: Column) {
        self.lengths = lengths;
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Edge> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline]
    fn get(&self, index: usize) -> Edge {
        let [from, to] = self.ends[index];
        Edge { from, to, length: self.lengths.get(index).unwrap_or_default() }
    }

    pub fn total_length(&self) -> Decimal {
        self.iter().map(|edge| edge.length).sum()
    }
}

impl Scenario {
    /// The starts, the targets and the recharge node.
    pub fn places(&self) -> impl Iterator<Item = NodeId> {
        let depot = self.recharge.map(|recharge| recharge.node);
        self.starts.iter().chain(&self.targets).copied().chain(depot)
    }
}

impl Description {
    /// The edges that the attacker may use: all but those of zones that the scenario does not name.
    /// A two-way edge of a directed network comes once in each direction.
    pub fn edges_in_play(&self) -> impl Iterator<Item = Edge> + Clone {
        let mut closed = vec![true; self.zones as usize];
        for place in self.scenario.places().filter(|place| place.0 < self.zones) {
            closed[place.index()] = false;
        }
        let two_way = if self.directed { self.edges.two_way.as_slice() } else { &[] };
        let back = two_way.iter().map(|&index| self.edges.get(index as usize));
        let back = back.map(|edge| Edge { from: edge.to, to: edge.from, ..edge });
        self.edges.iter().chain(back).filter(move |edge| {
            [edge.from, edge.to].iter().all(|end| closed.get(end.index()) != Some(&true))
        })
    }

    /// The first node that could hold a facility, and has no strength of its own.
    pub(super) fn site_without_strength(&self) -> Option<NodeId> {
        let (nodes, scenario) = (&self.nodes, &self.scenario);
        let depot = scenario.recharge.map(|recharge| recharge.node);
        let exempt: foldhash::HashSet<_> = scenario.starts.iter().copied().chain(depot).collect();
        let can_hold = |node| nodes.site(node) != Site::Forbidden && !exempt.contains(&node);
        nodes.iter().find(|&node| nodes.strength(node).is_none() && can_hold(node))
    }

    /// The flags that would supply what the scenario still lacks.
    pub fn missing(&self) -> Vec<&'static str> {
        let scenario = &self.scenario;
        let own_strengths =
            || !self.nodes.strengths().is_empty() && self.site_without_strength().is_none();
        [
            ("--start", scenario.starts.is_empty()),
            ("--target", scenario.targets.is_empty()),
            ("--power", scenario.power.is_none()),
            ("--strength", scenario.strength.is_none() && !own_strengths()),
            ("--budget", self.budgets.is_empty() && !self.unlimited),
        ]
        .into_iter()
        .filter_map(|(flag, missing)| missing.then_some(flag))
        .collect()
    }
}
