//! Of the plans that do as well for no more, the one that shuts off least.
//!
//! That is the minimum cut nearest to what must be kept safe. Where barriers may fail, the network is
//! laid out once for each number of failures, and a route that passes a barrier goes on in the next layer.

use super::Assessment;
use super::worth::nearest;
use foldhash::HashMap;
use petgraph::Direction::{Incoming, Outgoing};
use petgraph::algo::dinics;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use standoff_core::{Instance, Length, NodeId, Prefer, Site};

/// More than any cut, and safe to add up.
const UNCUTTABLE: u128 = 1 << 120;

impl<'p> Assessment<'p> {
    /// The same or a better plan, no dearer in any budget, that leaves the attacker all that it can.
    /// `standoff` is what must be kept. With several budgets, or against an attacker that tires, the
    /// cut is only a proposal, so it is played before it is taken.
    pub(crate) fn least_enclosing(&self, standoff: Length) -> Option<Self> {
        let (problem, instance) = (self.problem, self.problem.instance());
        let enclosure = Enclosure::new(self, standoff)?;
        let outside = self.plan().iter().filter(|&site| !enclosure.contains(site));
        let rival = Self::new(problem, outside.chain(enclosure.innermost_cut()));
        let holds = match problem.description().counts_damage() {
            true => rival.outcome.damage <= self.outcome.damage,
            false => rival.outcome.standoff >= standoff,
        };
        let is_no_dearer =
            |budget| instance.used(rival.plan(), budget) <= instance.used(self.plan(), budget);
        let margin = |plan: &Self| plan.margin().unwrap_or(Length::INFINITE);
        (holds
            && (0..instance.shape().budgets()).all(is_no_dearer)
            && (instance.prefer() != Some(Prefer::Margin) || margin(&rival) >= margin(self)))
        .then_some(rival)
    }
}

/// What lies behind a plan's barriers.
struct Enclosure<'a> {
    plan: &'a Assessment<'a>,
    /// The barriers that the attacker comes up against.
    gates: Vec<NodeId>,
    /// The weakest of those. A site is of use if it is as strong.
    strength: Length,
    standoff: Length,
    layers: usize,
}

impl<'a> Enclosure<'a> {
    fn new(plan: &'a Assessment<'a>, standoff: Length) -> Option<Self> {
        let (instance, spare) =
            (plan.problem.instance(), plan.problem.description().scenario.spare);
        let (gates, layers) = (Vec::new(), usize::from(spare) + 1);
        let mut this = Self { plan, gates, strength: Length(0), standoff, layers };
        let outside = instance.nodes().filter(|&node| !this.contains(node));
        let doors = outside.flat_map(|node| instance.arcs_from(node)).map(|(head, _)| head);
        this.gates = doors.filter(|&head| this.contains(head) && plan.is_defended(head)).collect();
        this.strength = this.gates.iter().map(|&gate| instance.strength(gate)).min()?;
        Some(this)
    }

    fn instance(&self) -> &'a Instance<'a> {
        self.plan.problem.instance()
    }

    /// Whether the attacker cannot stand at `node` unless a barrier fails.
    fn contains(&self, node: NodeId) -> bool {
        // Each failure takes more power than the attacker has left at the end.
        let full = self.instance().power().0;
        let after_a_failure = |power: Length| full - power.0 >= full / self.layers as u64;
        self.plan.powers()[node.index()].is_none_or(|it| self.layers > 1 && after_a_failure(it))
    }

    fn must_be_safe(&self, node: NodeId) -> bool {
        let instance = self.instance();
        match self.plan.problem.description().counts_damage() {
            true => instance.value(node) > 0,
            false => nearest(instance, instance.measure(), node, Length::INFINITE) < self.standoff,
        }
    }

    /// Its shares of the budgets together. One that is free still counts for a little.
    fn capacity(&self, site: NodeId) -> u128 {
        let (instance, budgets) = (self.instance(), 0..self.instance().shape().budgets());
        let weight = |budget| u128::from(((1 << 24) / instance.limit(budget).0.max(1)).max(1));
        let cost: u128 = budgets.map(|it| u128::from(instance.cost(site, it).0) * weight(it)).sum();
        (cost << 24).max(1)
    }

    fn innermost_cut(&self) -> Vec<NodeId> {
        let instance = self.instance();
        let mut flow = Layers::new(self.layers);
        for &gate in &self.gates {
            let door = flow.door(gate, 0);
            flow.add(SOURCE, door, UNCUTTABLE);
        }
        let mut next = 0;
        while let Some(&node) = flow.nodes.get(next) {
            next += 1;
            let is_strong = instance.strength(node) >= self.strength;
            let (stands, may_stand) =
                (instance.site(node) == Site::Installed, instance.can_build(node));
            let is_end = self.must_be_safe(node);
            for layer in 0..self.layers {
                let (door, within) = (flow.door(node, layer), flow.within(node, layer));
                match (is_strong && stands, is_strong && may_stand) {
                    (true, _) => {}
                    (_, true) => flow.add(door, within, self.capacity(node)),
                    _ => flow.add(door, within, UNCUTTABLE),
                }
                if layer + 1 < self.layers {
                    let after_failure = flow.within(node, layer + 1);
                    flow.add(door, after_failure, UNCUTTABLE);
                    let later = flow.door(node, layer + 1);
                    flow.add(door, later, UNCUTTABLE);
                }
                if is_end {
                    flow.add(within, SINK, UNCUTTABLE);
                    continue;
                }
                for (head, _) in instance.arcs_from(node).filter(|arc| self.contains(arc.0)) {
                    let head = flow.door(head, layer);
                    flow.add(within, head, UNCUTTABLE);
                }
            }
        }
        flow.cut_nearest_to_sink(|site| instance.can_build(site))
    }
}

const SOURCE: u32 = 0;
const SINK: u32 = 1;

/// A flow network in which each node has, in each layer, a door and then a point within it.
struct Layers {
    graph: DiGraph<(), u128>,
    layers: usize,
    /// In the order in which they were met.
    nodes: Vec<NodeId>,
    first: HashMap<NodeId, usize>,
}

impl Layers {
    fn new(layers: usize) -> Self {
        let mut graph = DiGraph::new();
        [SOURCE, SINK].into_iter().for_each(|_| _ = graph.add_node(()));
        Self { graph, layers, nodes: Vec::new(), first: HashMap::default() }
    }

    fn door(&mut self, node: NodeId, layer: usize) -> u32 {
        let first = *self.first.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            let first = self.graph.node_count();
            (0..2 * self.layers).for_each(|_| _ = self.graph.add_node(()));
            first
        });
        (first + 2 * layer) as u32
    }

    fn within(&mut self, node: NodeId, layer: usize) -> u32 {
        self.door(node, layer) + 1
    }

    fn add(&mut self, from: u32, to: u32, capacity: u128) {
        self.graph.add_edge(from.into(), to.into(), capacity);
    }

    /// The sites that have their door outside that cut, and their inside within it, in some layer.
    fn cut_nearest_to_sink(&self, is_site: impl Fn(NodeId) -> bool) -> Vec<NodeId> {
        let (graph, sink) = (&self.graph, NodeIndex::from(SINK));
        let (_, flows) = dinics(graph, SOURCE.into(), sink);
        let (mut drains, mut stack) = (vec![false; graph.node_count()], vec![sink]);
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut drains[node.index()], true) {
                let arriving = graph.edges_directed(node, Incoming);
                let unsaturated = arriving.filter(|arc| flows[arc.id().index()] < *arc.weight());
                stack.extend(unsaturated.map(|arc| arc.source()));
                let used =
                    graph.edges_directed(node, Outgoing).filter(|arc| flows[arc.id().index()] > 0);
                stack.extend(used.map(|arc| arc.target()));
            }
        }
        let is_cut = |node: &NodeId| {
            let own = &drains[self.first[node]..][..2 * self.layers];
            is_site(*node) && own.chunks(2).any(|pair| pair == [false, true])
        };
        self.nodes.iter().copied().filter(is_cut).collect()
    }
}
