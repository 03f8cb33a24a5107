//! An instance as the user states it. It may be edited, and may lack parts.

use super::{Column, Crs, Decimal, Edges, Nodes, Scenario, Unit};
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

#[derive(Clone, Debug)]
pub struct Budget {
    pub name: String,
    pub limit: Decimal,
    /// By node index; an absent cost is 1.
    pub costs: Column,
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

impl Description {
    /// The network's own nodes: all but the middles of edge sites, which come after them.
    pub fn junctions(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        self.nodes.iter().take(self.nodes.len() - self.edges.site_count())
    }

    /// The damage that the attacker does by reaching `node`: unless given, 1 for a target, else 0.
    pub fn value(&self, node: NodeId) -> Decimal {
        let default = || u64::from(self.scenario.targets.contains(&node)).into();
        self.nodes.value(node).unwrap_or_else(default)
    }

    /// The nodes whose [value](Self::value) is above 0, in rising order, each with its value.
    pub fn valued(&self) -> Vec<(NodeId, Decimal)> {
        let value = |node| (node, self.nodes.value(node).unwrap_or(Decimal::ONE));
        self.with_values()
            .into_iter()
            .map(value)
            .filter(|&(_, value)| value > Decimal::ZERO)
            .collect()
    }

    /// The targets and the nodes whose value is given, in rising order.
    pub(super) fn with_values(&self) -> Vec<NodeId> {
        let given = self.nodes.values().iter().map(|(node, _)| NodeId(node as u32));
        let mut nodes: Vec<_> = given.chain(self.scenario.targets.iter().copied()).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// Whether version 1 of the model can state the game.
    pub fn is_classic(&self) -> bool {
        let Self { scenario, nodes, edges, .. } = self;
        let strengths = nodes.strengths().iter().map(|(_, strength)| strength);
        let shared = [scenario.power, scenario.capacity, scenario.strength].into_iter().flatten();
        (scenario.measure, scenario.objective) == Default::default()
            && scenario.prefer.is_none()
            && scenario.stops.is_none_or(|stops| stops == 1)
            && scenario.recharges().count() <= 1
            && scenario.starts_with_power().next().is_none()
            && scenario.protected_in_force().is_empty()
            && edges.site_count() == 0
            && nodes.values().is_empty()
            && !shared.chain(strengths).any(Decimal::is_infinite)
    }

    /// Whether a file of version 1 would lose something that an answer or a map depends on. The
    /// names of edges and of the unit are no reason by themselves.
    pub(super) fn needs_version_2(&self) -> bool {
        !self.is_classic()
            || self.edges.has_bends()
            || self.crs.as_ref().is_some_and(|crs| !crs.is_geographic())
            || self.ground_scale() != 1.0
    }

    /// Changes every finite length, power, strength and recharge, as for another unit.
    pub fn map_lengths(&mut self, change: impl Fn(Decimal) -> Decimal) {
        let change = |value: Decimal| if value.is_infinite() { value } else { change(value) };
        let Self { nodes, edges, scenario, .. } = self;
        edges.set_lengths(edges.iter().map(|edge| change(edge.length)).collect());
        for (node, strength) in nodes.strengths().clone().iter() {
            nodes.set_strength(NodeId(node as u32), change(strength));
        }
        let Scenario { power, capacity, strength, own_powers, recharge, more_recharges, .. } =
            scenario;
        let amounts = recharge.iter_mut().chain(more_recharges).map(|place| &mut place.amount);
        let shared = [power, capacity, strength].into_iter().flatten();
        for value in shared.chain(own_powers.values_mut()).chain(amounts) {
            *value = change(*value);
        }
    }

    /// The first node that could hold a facility, and has no strength of its own.
    pub(super) fn site_without_strength(&self) -> Option<NodeId> {
        let (nodes, scenario) = (&self.nodes, &self.scenario);
        let depots = scenario.recharges().map(|recharge| recharge.node);
        let exempt: foldhash::HashSet<_> = scenario.starts.iter().copied().chain(depots).collect();
        let can_hold = |node| nodes.site(node) != Site::Forbidden && !exempt.contains(&node);
        nodes.iter().find(|&node| nodes.strength(node).is_none() && can_hold(node))
    }

    /// The flags that would supply what the scenario still lacks.
    pub fn missing(&self) -> Vec<&'static str> {
        let scenario = &self.scenario;
        let own_strengths =
            || !self.nodes.strengths().is_empty() && self.site_without_strength().is_none();
        let own_powers = || {
            let has_power = |&start: &NodeId| scenario.power_of(start).is_some();
            !scenario.own_powers.is_empty() && scenario.starts.iter().all(has_power)
        };
        [
            ("--start", scenario.starts.is_empty()),
            ("--target", scenario.targets.is_empty()),
            ("--power", scenario.power.is_none() && !own_powers()),
            ("--strength", scenario.strength.is_none() && !own_strengths()),
            ("--budget", self.budgets.is_empty() && !self.unlimited),
        ]
        .into_iter()
        .filter_map(|(flag, missing)| missing.then_some(flag))
        .collect()
    }
}
