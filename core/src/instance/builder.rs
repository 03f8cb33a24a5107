//! Assembling and checking an instance.

use super::attacker::COMMON_POWER;
use super::controls::Tie;
use super::{
    CONTROLLED, INSTALLED, Instance, InstanceError, Objective, Prefer, RECHARGE, START, Shape,
    Site, TARGET, UNREACHABLE,
};
use crate::heap::Heap;
use crate::memory::Arena;
use crate::{Cost, Length, NodeId, Word};

/// Stands for the default until the targets are known.
const NO_VALUE: u64 = u64::MAX;

/// A link between two nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// Where it begins.
    pub from: NodeId,
    /// Where it ends.
    pub to: NodeId,
    /// The power that it takes to go along it.
    pub length: Length,
}

impl Edge {
    /// An edge from one node to another.
    #[must_use]
    pub const fn new(from: NodeId, to: NodeId, length: Length) -> Self {
        Self { from, to, length }
    }
}

/// Makes an [`Instance`] in the caller's memory.
///
/// Until told otherwise, every site is open, has strength 0 and costs 1 in each budget; the power
/// and every limit are 0, and the capacity equals the greatest power. Each method fails on an unknown
/// node or budget, on a feature that the [`Shape`] lacks, and on a quantity above
/// [`Shape::max_quantity`]. Powers, the capacity and strengths may be [`Length::INFINITE`].
///
/// For a site on an edge, put a node in the edge's middle.
pub struct Builder<'m> {
    instance: Instance<'m>,
    queue: &'m mut [u64],
    capacity: Option<Length>,
}

impl<'m> Builder<'m> {
    /// Begins an instance in `memory`, which needs [`Shape::words`] words.
    ///
    /// # Errors
    /// If `memory` is too small, or the objective is [`Objective::Exposure`].
    pub fn new(shape: Shape, memory: &'m mut [Word]) -> Result<Self, InstanceError> {
        if shape.objective() == Objective::Exposure {
            return Err(InstanceError::NotTurnedRound);
        }
        let mut arena = Arena::new(memory);
        let (instance, queue) = Instance::lay_out(shape, &mut arena);
        arena.check()?;
        instance.strength.fill(0);
        instance.costs.fill(1);
        instance.limits.fill(0);
        instance.flags.fill(0);
        instance.powers.fill(COMMON_POWER);
        instance.values.fill(NO_VALUE);
        instance.straight.fill(0);
        instance.ties.fill(Tie::UNTIED);
        Ok(Self { instance, queue, capacity: None })
    }

    /// Adds a node from which the attacker may set out.
    pub fn start(&mut self, node: NodeId) -> Result<&mut Self, InstanceError> {
        self.instance.flags[self.instance.checked_node(node)?] |= START;
        Ok(self)
    }

    /// Adds a start with a power of its own. It needs [`Shape::with_start_powers`].
    pub fn start_with_power(
        &mut self,
        node: NodeId,
        power: Length,
    ) -> Result<&mut Self, InstanceError> {
        let (index, power) =
            (self.instance.checked_node(node)?, self.instance.checked_power(power)?);
        *self.instance.powers.get_mut(index).ok_or(InstanceError::NotInShape)? = power;
        self.start(node)
    }

    /// Sets what is lost if the attacker can stand at `node`: by default 1 for a target, else 0. It
    /// needs [`Objective::Damage`] in the shape.
    pub fn value(&mut self, node: NodeId, value: u64) -> Result<&mut Self, InstanceError> {
        let (index, value) =
            (self.instance.checked_node(node)?, self.instance.checked_quantity(value)?);
        *self.instance.values.get_mut(index).ok_or(InstanceError::NotInShape)? = value;
        Ok(self)
    }

    /// Sets how near to a target an attacker gets that can stand at `node`, on any edge that leaves
    /// it. The default is 0. It needs [`Measure::Straight`](super::Measure::Straight) in the shape.
    pub fn straight_distance(
        &mut self,
        node: NodeId,
        distance: Length,
    ) -> Result<&mut Self, InstanceError> {
        let index = self.instance.checked_node(node)?;
        let distance = self.instance.checked_quantity(distance.0)?;
        *self.instance.straight.get_mut(index).ok_or(InstanceError::NotInShape)? = distance;
        Ok(self)
    }

    /// Chooses among the optimal plans.
    pub fn prefer(&mut self, prefer: Option<Prefer>) -> &mut Self {
        self.instance.prefer = prefer;
        self
    }

    /// Adds a node to protect.
    pub fn target(&mut self, node: NodeId) -> Result<&mut Self, InstanceError> {
        self.instance.flags[self.instance.checked_node(node)?] |= TARGET;
        Ok(self)
    }

    /// Sets the attacker's power at the starts that have none of their own.
    pub fn power(&mut self, power: Length) -> Result<&mut Self, InstanceError> {
        self.instance.power = self.instance.checked_power(power)?;
        Ok(self)
    }

    /// Sets the most power that the attacker can hold.
    pub fn capacity(&mut self, capacity: Length) -> Result<&mut Self, InstanceError> {
        self.capacity = Some(Length(self.instance.checked_power(capacity)?));
        Ok(self)
    }

    /// Sets the one node at which the attacker may add `amount` to its power, in place of any others.
    pub fn recharge(&mut self, node: NodeId, amount: Length) -> Result<&mut Self, InstanceError> {
        self.instance.checked_node(node)?;
        self.instance.checked_quantity(amount.0)?;
        self.instance.depot_count = 0;
        self.add_recharge(node, amount)
    }

    /// Adds a recharge node, or changes its amount. More than one needs [`Shape::with_recharges`].
    pub fn add_recharge(
        &mut self,
        node: NodeId,
        amount: Length,
    ) -> Result<&mut Self, InstanceError> {
        let instance = &mut self.instance;
        let depot = [instance.checked_node(node)? as u64, instance.checked_quantity(amount.0)?];
        let place = instance.depots().partition_point(|other| other[0] < depot[0]);
        if instance.depots().get(place).is_none_or(|other| other[0] != depot[0]) {
            if instance.depot_count == instance.depots.len() {
                return Err(InstanceError::NotInShape);
            }
            instance.depots.copy_within(place..instance.depot_count, place + 1);
            instance.depot_count += 1;
        }
        instance.depots[place] = depot;
        Ok(self)
    }

    /// Sets the strength of every site.
    pub fn strength(&mut self, strength: Length) -> Result<&mut Self, InstanceError> {
        let strength = self.instance.checked_strength(strength)?;
        self.instance.strength.fill(strength);
        Ok(self)
    }

    /// Sets the strength of one site.
    pub fn site_strength(
        &mut self,
        node: NodeId,
        strength: Length,
    ) -> Result<&mut Self, InstanceError> {
        self.instance.strength[self.instance.checked_node(node)?] =
            self.instance.checked_strength(strength)?;
        Ok(self)
    }

    /// Sets the state of one site.
    pub fn site(&mut self, node: NodeId, site: Site) -> Result<&mut Self, InstanceError> {
        let node = self.instance.checked_node(node)?;
        self.instance.mark_site(node, site);
        Ok(self)
    }

    /// Gives `site` a facility exactly when a plan holds `control`, a node without edges that is priced
    /// like any other. The site keeps its strength, and its own cost no longer counts. It needs
    /// [`Shape::with_controls`].
    pub fn control(&mut self, site: NodeId, control: NodeId) -> Result<&mut Self, InstanceError> {
        let (site, _) = (self.instance.checked_node(site)?, self.instance.checked_node(control)?);
        self.instance.ties.get_mut(site).ok_or(InstanceError::NotInShape)?.control = control.0;
        self.instance.flags[site] |= CONTROLLED;
        Ok(self)
    }

    /// Sets what a facility on `node` takes from `budget`.
    pub fn cost(
        &mut self,
        node: NodeId,
        budget: usize,
        cost: Cost,
    ) -> Result<&mut Self, InstanceError> {
        let budgets = self.instance.shape.budgets();
        if budget >= budgets {
            return Err(InstanceError::UnknownBudget(budget));
        }
        self.instance.costs[self.instance.checked_node(node)? * budgets + budget] =
            self.instance.checked_quantity(cost.0)?;
        Ok(self)
    }

    /// Sets the most that a plan may take from `budget`. A limit may be any `u64`.
    pub fn limit(&mut self, budget: usize, limit: Cost) -> Result<&mut Self, InstanceError> {
        self.instance.set_limit(budget, limit)?;
        Ok(self)
    }

    /// Adds the edges, finds each node's distance and checks the whole.
    ///
    /// The edges are gone through twice, and must be the same both times.
    ///
    /// # Errors
    /// If an edge is invalid, or the scenario breaks a rule of the model.
    pub fn build(
        mut self,
        edges: impl IntoIterator<Item = Edge, IntoIter: Clone>,
    ) -> Result<Instance<'m>, InstanceError> {
        self.complete(edges.into_iter())?;
        Ok(self.instance)
    }

    /// All that `build` does, in place: each move of a builder is a copy on a small device's stack.
    pub(crate) fn complete(
        &mut self,
        mut edges: impl Iterator<Item = Edge> + Clone,
    ) -> Result<(), InstanceError> {
        self.count_edges(&mut edges.clone())?;
        self.place_edges(&mut edges)?;
        self.finish()
    }

    /// Only after `complete`.
    #[inline]
    pub(crate) fn into_instance(self) -> Instance<'m> {
        self.instance
    }

    fn count_edges(&mut self, edges: &mut dyn Iterator<Item = Edge>) -> Result<(), InstanceError> {
        let instance = &mut self.instance;
        instance.forward.clear();
        instance.backward.iter_mut().for_each(|backward| backward.clear());
        let mut missing = instance.shape.edges();
        for edge in edges {
            missing = missing.checked_sub(1).ok_or(InstanceError::EdgeCount)?;
            let (from, to) = (instance.checked_node(edge.from)?, instance.checked_node(edge.to)?);
            instance.checked_quantity(edge.length.0)?;
            instance.forward.count(from);
            instance.backward.as_mut().unwrap_or(&mut instance.forward).count(to);
        }
        instance.forward.allot();
        instance.backward.iter_mut().for_each(|backward| backward.allot());
        if missing == 0 { Ok(()) } else { Err(InstanceError::EdgeCount) }
    }

    fn place_edges(&mut self, edges: &mut dyn Iterator<Item = Edge>) -> Result<(), InstanceError> {
        let instance = &mut self.instance;
        for edge in edges {
            let (from, to) = (instance.checked_node(edge.from)?, instance.checked_node(edge.to)?);
            instance.forward.place(from, to, edge.length.0).ok_or(InstanceError::EdgeCount)?;
            let backward = instance.backward.as_mut().unwrap_or(&mut instance.forward);
            backward.place(to, from, edge.length.0).ok_or(InstanceError::EdgeCount)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn finish(&mut self) -> Result<(), InstanceError> {
        if self.instance.flags.iter().all(|flags| flags & TARGET == 0) {
            return Err(InstanceError::NoTarget);
        }
        self.find_distances();
        let instance = &mut self.instance;
        instance.capacity = self.capacity.unwrap_or(instance.greatest_power()).0;
        if instance.capacity() < instance.greatest_power() {
            return Err(InstanceError::CapacityBelowPower);
        }
        for &[node, _] in &instance.depots[..instance.depot_count] {
            if instance.flags[node as usize] & INSTALLED != 0 {
                return Err(InstanceError::InstalledOnAttackerNode(NodeId(node as u32)));
            }
            instance.flags[node as usize] |= RECHARGE;
        }
        for (value, flags) in instance.values.iter_mut().zip(&*instance.flags) {
            if *value == NO_VALUE {
                *value = u64::from(flags & TARGET != 0);
            }
        }
        instance.link_controls()?;
        instance.list_starts_and_sites();
        instance.check_starts(instance.starts())?;
        instance.fill_tank()
    }

    /// Dijkstra's search backwards from the targets. The heap borrows `starts_and_sites`, still unused.
    fn find_distances(&mut self) {
        let Instance { shape, forward, backward, distance, flags, starts_and_sites, .. } =
            &mut self.instance;
        let incoming = backward.as_ref().unwrap_or(forward);
        let mut heap = Heap::new(self.queue, starts_and_sites, shape.node_bits());
        distance.fill(UNREACHABLE);
        for target in (0..shape.nodes()).filter(|&node| flags[node] & TARGET != 0) {
            distance[target] = 0;
            heap.set(target, 0, false);
        }
        while let Some(node) = heap.pop() {
            for (tail, length) in incoming.of(node) {
                let through = distance[node] + length;
                if through < distance[tail] {
                    heap.set(tail, through, distance[tail] != UNREACHABLE);
                    distance[tail] = through;
                }
            }
        }
    }
}
