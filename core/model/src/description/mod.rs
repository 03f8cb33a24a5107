//! An instance as the user states it. It may be edited, and may lack parts.

pub(crate) mod attributes;
pub(crate) mod edge_sites;
pub(crate) mod edges;
pub(crate) mod links;
pub(crate) mod nodes;
pub(crate) mod paths;
pub(crate) mod remarks;
pub(crate) mod scenario;
pub(crate) mod storm;
pub(crate) mod terrain;
pub(crate) mod threat;
pub(crate) mod version;

mod controls;
mod goal;
mod string_table;

use crate::error::BadInput;
use crate::geometry::{Crs, Space};
use crate::quantity::{Column, Decimal, Suffix, Unit};
use edges::Edges;
use nodes::Nodes;
use remarks::Remarks;
use scenario::Scenario;
use standoff_core::{NodeId, Site};

/// A network, and as much of a scenario as is known.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Description {
    /// May be empty.
    pub name: String,
    /// Whether an edge leads only from its first node to its second, unless it is marked two-way.
    pub directed: bool,
    /// Whether positions are longitude and latitude, in degrees.
    pub geographic: bool,
    /// The file's coordinate system. Positions are in it, unless it is projected and they are degrees.
    pub crs: Option<Crs>,
    /// Of lengths, powers and strengths.
    pub unit: Option<Unit>,
    /// The network's own, then the middle of each edge site, and last the controls.
    pub nodes: Nodes,
    /// As many as the file has. See [`Self::edges_in_play`].
    pub edges: Edges,
    /// So many of the first nodes are zones, whose edges count only if the scenario names them.
    pub zones: u32,
    /// A plan must keep to every one.
    pub budgets: Vec<Budget>,
    /// Whether having no budget is meant, rather than an omission.
    pub unlimited: bool,
    /// The attacker and the aim. [`Self::missing`] says what it lacks.
    pub scenario: Scenario,
    /// What else the source said.
    pub remarks: Remarks,
}

/// A resource that facilities use up, such as money or staff.
#[derive(Clone, Debug)]
pub struct Budget {
    /// What `--budget NAME=LIMIT` and the column of costs call it.
    pub name: String,
    /// The most that a plan may take. It is infinite if none is given, as `--require` needs none.
    pub limit: Decimal,
    /// By node index; an absent cost is 1.
    pub costs: Column,
}

impl Budget {
    /// The name of the budget in which every site costs 1.
    pub const FACILITIES: &str = "facilities";

    /// A budget in which every site costs 1.
    pub fn new(name: impl Into<String>, limit: Decimal) -> Self {
        Self { name: name.into(), limit, costs: Column::new() }
    }

    /// What a facility on `node` takes: 1 unless it was set.
    #[inline]
    pub fn cost(&self, node: NodeId) -> Decimal {
        self.costs.get(node.index()).unwrap_or(Decimal::ONE)
    }

    /// Prices a facility on `node`.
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
    /// What its positions lie in.
    pub(crate) fn space(&self) -> Space {
        if self.geographic { Space::Earth } else { Space::Plane }
    }

    /// The network's own nodes: all but the middles of edge sites and the controls, which come after them.
    pub fn junctions(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        self.nodes
            .iter()
            .take(self.nodes.len() - self.edges.site_count() - self.nodes.control_count)
    }

    /// The nodes that stand for the middles of edges.
    pub fn middles(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        self.nodes.iter().skip(self.junctions().len()).take(self.edges.site_count())
    }

    /// The damage that the attacker does by reaching `node`: unless given, 1 for a target, else 0. Under
    /// exposure it is the starts that are worth 1.
    pub fn value(&self, node: NodeId) -> Decimal {
        let default = || u64::from(self.at_stake().contains(&node)).into();
        self.nodes.value(node).unwrap_or_else(default)
    }

    /// The strength of a facility on `site`: its own, or else the scenario's.
    #[doc(hidden)]
    pub fn strength(&self, site: NodeId) -> Option<Decimal> {
        self.nodes.strength(site).or(self.scenario.strength)
    }

    /// The nodes that have a value without being given one.
    fn at_stake(&self) -> &[NodeId] {
        if self.counts_exposure() { &self.scenario.starts } else { &self.scenario.targets }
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

    /// The nodes at stake and those whose value is given, in rising order.
    pub(crate) fn with_values(&self) -> Vec<NodeId> {
        let given = self.nodes.values().iter().map(|(node, _)| NodeId(node as u32));
        let mut nodes: Vec<_> = given.chain(self.at_stake().iter().copied()).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// A power, a strength or a distance that was typed with a unit, in the scenario's own.
    pub fn in_own_unit(&self, number: Decimal, typed: Suffix) -> Result<Decimal, BadInput> {
        let own = match &self.scenario.storm {
            Some(storm) => (!storm.areas.is_empty()).then_some(Suffix::CubicMetres),
            None => self.unit.map(Suffix::Length),
        };
        let Some(own) = own else {
            return Err(BadInput::new(format!("the file's unit is not known, so {typed} cannot be converted"))
                .hint("give the number alone, in the file's own unit; or put that in a column's name, as in length_m"));
        };
        typed.convert(number, own).ok_or_else(|| {
            BadInput::new(format!("{typed} is no unit of it")).hint(format!("give it in {own}"))
        })
    }

    /// Changes every finite length, power, strength and recharge, as for another unit.
    pub fn map_lengths(&mut self, change: impl Fn(Decimal) -> Decimal) {
        let change = |value: Decimal| if value.is_infinite() { value } else { change(value) };
        if !self.counts_damage() {
            self.scenario.require = self.scenario.require.map(change);
        }
        let Self { nodes, edges, scenario, .. } = self;
        edges.set_lengths(edges.iter().map(|edge| change(edge.length)).collect());
        // A storm's strengths are water.
        if scenario.storm.is_some() {
            return;
        }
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
    pub(crate) fn site_without_strength(&self) -> Option<NodeId> {
        let (nodes, scenario) = (&self.nodes, &self.scenario);
        let depots = scenario.recharges().map(|recharge| recharge.node);
        let exempt: foldhash::HashSet<_> = scenario.starts.iter().copied().chain(depots).collect();
        let can_hold = |node| nodes.site(node) != Site::Forbidden && !exempt.contains(&node);
        let mut sites = self.junctions().chain(self.middles());
        sites.find(|&node| nodes.strength(node).is_none() && can_hold(node))
    }

    /// Says that having no limit is meant, if there is none.
    pub fn waive_budget(&mut self) {
        self.unlimited |= self.missing().contains(&"--budget");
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
        let lacks_limit = self.budgets.iter().all(|budget| budget.limit.is_infinite());
        let has_attacker = scenario.storm.is_none();
        [
            ("--start", has_attacker && scenario.starts.is_empty()),
            ("--target", scenario.targets.is_empty()),
            ("--power", has_attacker && scenario.power.is_none() && !own_powers()),
            ("--strength", has_attacker && scenario.strength.is_none() && !own_strengths()),
            ("--budget", lacks_limit && !self.unlimited && scenario.require.is_none()),
        ]
        .into_iter()
        .filter_map(|(flag, missing)| missing.then_some(flag))
        .collect()
    }
}
