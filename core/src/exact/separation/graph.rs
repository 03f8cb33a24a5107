//! A subproblem as one graph: a plan succeeds if every route from an entry to an exit costs more than
//! one limit.
//!
//! The graph is copies of the network, or *layers*. A prefix of stops has its own layer if the case
//! bars or takes a stop after it, and the other prefixes of a family share one. A stop whose whole
//! amount counts is a *turn* from one layer into the next. The amounts on the way to a layer are its
//! *credit*, and its exits cost so much that its routes have the tank plus that credit to spend.

use crate::exact::capacities::Capacities;
use crate::exact::goal::{Demand, Goal, KeepOut};
use crate::exact::state::{Layering, State};
use crate::exact::stop::{Case, Prefix, StopFact};
use crate::exact::variables::Variables;
use crate::list::List;
use crate::memory::Arena;
use crate::{Measure, NodeId};
use bytemuck::{Pod, Zeroable};

/// Small lengths are scaled up to this many bits, so that a fraction of a strength can be a toll.
const RESOLUTION: u32 = 28;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Layer {
    credit: u64,
    /// What its exits cost.
    base: u64,
    family: u32,
    /// Its prefix, unless it is shared.
    owner: Prefix,
    is_shared: u8,
    padding: [u8; 2],
}

/// A fact in the graph. It is a turn if it has both states, else an exit or an entry.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Junction {
    cost: u64,
    from: State,
    to: State,
}

/// How routes end at a state.
#[derive(Clone, Copy)]
pub struct Exit {
    pub cost: u64,
    /// Whether routes that go on from it can be left out.
    pub is_terminal: bool,
    /// The least threshold of the inside with this exit, or none if the exit is a stop that is barred.
    pub threshold: Option<u64>,
}

pub struct Graph<'a> {
    pub variables: Variables<'a>,
    pub layering: Layering,
    pub demand: Demand,
    pub shift: u32,
    /// In scaled units, as every cost here is.
    pub limit: u64,
    /// What is taken off the limit and every entry, so that the cheapest entry is free.
    head_start: u64,
    layers: List<'a, Layer>,
    junctions: List<'a, Junction>,
}

/// The layers that the facts need. A case with more than there is room for cannot be asked.
pub fn count_layers(facts: &[StopFact], families: usize, also_owned: Prefix) -> usize {
    let owners =
        prefixes(facts, families).filter(|&prefix| prefix == also_owned || is_owner(facts, prefix));
    owners.count() + families
}

/// The prefixes after which the attacker goes on.
fn prefixes(facts: &[StopFact], families: usize) -> impl Iterator<Item = Prefix> + '_ {
    let taken = (0..facts.len()).filter(|&fact| facts[fact].kind() != Case::OutOfReach);
    (0..families).map(Prefix::root).chain(taken.map(Prefix::after))
}

fn is_owner(facts: &[StopFact], prefix: Prefix) -> bool {
    facts.iter().any(|fact| fact.before == prefix && fact.kind() != Case::FullTank)
}

impl<'a> Graph<'a> {
    pub fn lay_out(
        variables: Variables<'a>,
        arena: &mut Arena<'a>,
        capacities: Capacities,
    ) -> Self {
        Self {
            variables,
            layering: capacities.layering,
            demand: Goal::objective(variables).demand(variables.instance, 0),
            shift: 0,
            limit: 0,
            head_start: 0,
            layers: List::lay_out(arena, capacities.layering.layers()),
            junctions: List::lay_out(arena, capacities.facts),
        }
    }

    pub fn build(&mut self, demand: Demand, facts: &[StopFact]) {
        let (instance, families) = (self.variables.instance, demand.families());
        self.demand = demand;
        self.layers.clear();
        for is_shared in [false, true] {
            for prefix in prefixes(facts, families.len())
                .filter(|&prefix| is_owner(facts, prefix) != is_shared)
            {
                let (credit, family) = (self.credit(facts, prefix), prefix.family(facts) as u32);
                match self
                    .layers
                    .iter_mut()
                    .find(|layer| layer.is_shared == 1 && layer.family == family)
                {
                    Some(layer) => layer.credit = layer.credit.max(credit),
                    None => self.layers.push(Layer {
                        credit,
                        family,
                        owner: prefix,
                        is_shared: is_shared.into(),
                        ..Layer::zeroed()
                    }),
                }
            }
        }
        self.junctions.clear();
        for (index, fact) in facts.iter().enumerate() {
            let node = instance.depots()[usize::from(fact.depot)][0] as usize;
            let at = |prefix| {
                let (layer, cost) = self.place(facts, prefix);
                (self.layering.state(node, layer), cost)
            };
            let from = if fact.kind() == Case::FullTank { State::NONE } else { at(fact.before).0 };
            let (to, cost) = if fact.kind() == Case::OutOfReach {
                (State::NONE, 0)
            } else {
                at(Prefix::after(index))
            };
            self.junctions.push(Junction { cost, from, to });
        }

        let allowance =
            |layer: &Layer| instance.tank() + families[layer.family as usize].extra + layer.credit;
        let most = self.layers.iter().map(allowance).max().unwrap_or(0);
        let mut least = u64::MAX;
        self.head_start = 0;
        self.for_each_entry(facts, &mut |_, cost, _| least = least.min(cost));
        let limit = most - least;
        self.shift = (limit + 1).leading_zeros().saturating_sub(64 - RESOLUTION);
        (self.limit, self.head_start) = (((limit + 1) << self.shift) - 1, least);
        for index in 0..self.layers.len() {
            self.layers[index].base = self.scaled(most - allowance(&self.layers[index]));
        }
    }

    /// The amounts since the attacker last had a full tank, or set out.
    fn credit(&self, facts: &[StopFact], prefix: Prefix) -> u64 {
        let fact = |prefix: Prefix| {
            Some(facts[prefix.fact()?]).filter(|fact| fact.kind() == Case::BothLegs)
        };
        let turns = core::iter::successors(fact(prefix), |turn| fact(turn.before));
        turns.map(|turn| self.variables.instance.depots()[usize::from(turn.depot)][1]).sum()
    }

    /// The layer of a prefix, and the credit there that the prefix has not earned.
    fn place(&self, facts: &[StopFact], prefix: Prefix) -> (usize, u64) {
        let is_its = |layer: &Layer| match layer.is_shared {
            0 => layer.owner == prefix,
            _ => layer.family as usize == prefix.family(facts),
        };
        let layer = self.layers.iter().position(is_its).unwrap_or(0);
        (layer, self.layers[layer].credit - self.credit(facts, prefix))
    }

    /// Calls `visit` with each entry, its cost before scaling, and whether it is a start with no stop.
    pub fn for_each_entry(&self, facts: &[StopFact], visit: &mut dyn FnMut(State, u64, bool)) {
        let instance = self.variables.instance;
        let mut visit =
            |state, cost: u64, is_direct| visit(state, cost - self.head_start, is_direct);
        for full in self.junctions.iter().filter(|junction| junction.from == State::NONE) {
            visit(full.to, full.cost, false);
        }
        for family in 0..self.demand.families().len() {
            let (layer, unearned) = self.place(facts, Prefix::root(family));
            for start in instance.starts() {
                let (state, cost) =
                    (self.layering.state(start.index(), layer), instance.deficit(start) + unearned);
                let turn = self.turn_at(state);
                turn.iter().for_each(|turn| visit(turn.to, cost + turn.cost, false));
                if turn.is_none() || !self.must_turn() {
                    visit(state, cost, true);
                }
            }
        }
    }

    /// A quick test that every entry passes.
    #[inline]
    pub fn may_be_entry(&self, state: State) -> bool {
        let (instance, node) =
            (self.variables.instance, self.variables.node_of(self.layering.site(state)));
        instance.is_start(NodeId(node as u32)) || instance.depot_at(node).is_some()
    }

    #[inline]
    pub fn is_outlying(&self, state: State) -> bool {
        self.variables.instance.is_outlying(self.variables.node_of(self.layering.site(state)))
    }

    #[inline]
    fn turn_at(&self, state: State) -> Option<Junction> {
        self.variables.instance.depot_at(self.layering.site(state))?;
        self.junctions.iter().copied().find(|turn| turn.from == state && turn.to != State::NONE)
    }

    /// With one depot, there is no reason to save the stop for later.
    fn must_turn(&self) -> bool {
        self.variables.instance.depots().len() == 1
    }

    pub fn unscaled_limit(&self) -> u64 {
        self.limit >> self.shift
    }

    /// Anything above the limit is as good as any other such length, and this one cannot overflow.
    #[inline]
    pub fn scaled(&self, length: u64) -> u64 {
        length.min(self.unscaled_limit() + 1) << self.shift
    }

    /// What entering `site` costs whatever the plan.
    #[inline]
    pub fn fixed_toll(&self, site: usize) -> u64 {
        if self.variables.is_forfeit(site) {
            0
        } else {
            self.scaled(self.variables.instance.toll(site, |_| false))
        }
    }

    #[inline]
    pub fn is_candidate(&self, site: usize) -> bool {
        self.variables.is_candidate(site, self.demand.damage)
    }

    #[inline]
    pub fn family(&self, state: State) -> usize {
        self.layers[self.layering.layer(state)].family as usize
    }

    /// Calls `visit` with each state that follows, and what getting into it costs with no plan.
    #[inline]
    pub fn for_each_next(&self, state: State, mut visit: impl FnMut(State, u64)) {
        let (node, layer) = (self.layering.site(state), self.layering.layer(state));
        for (head, length) in self.variables.instance.outgoing(node) {
            let cost =
                self.scaled(length) + self.scaled(self.variables.instance.toll(head, |_| false));
            let next = self.layering.state(head, layer);
            if let Some(turn) = self.turn_at(next) {
                visit(turn.to, cost + self.scaled(turn.cost));
                if self.must_turn() {
                    continue;
                }
            }
            visit(next, cost);
        }
        if let Some(forfeit) = self.variables.forfeit_of(node) {
            visit(self.layering.state(forfeit, layer), 0);
        }
    }

    /// Calls `visit` with each state that comes before, and the cost from it without any toll.
    #[inline]
    pub fn for_each_before(&self, state: State, mut visit: impl FnMut(State, u64)) {
        let (site, layer) = (self.layering.site(state), self.layering.layer(state));
        if self.variables.is_forfeit(site) {
            return visit(self.layering.state(self.variables.node_of(site), layer), 0);
        }
        let at_depot = self.variables.instance.depot_at(site).map_or(&[][..], |_| &self.junctions);
        let mut turns = at_depot.iter().filter(|turn| turn.to == state && turn.from != State::NONE);
        let mut from = Some((layer, 0));
        while let Some((layer, cost)) = from {
            for (tail, length) in self.variables.instance.incoming(site) {
                visit(self.layering.state(tail, layer), cost + self.scaled(length));
            }
            from =
                turns.next().map(|turn| (self.layering.layer(turn.from), self.scaled(turn.cost)));
        }
    }

    #[inline]
    pub fn exit(&self, state: State) -> Option<Exit> {
        let (site, layer) = (self.layering.site(state), &self.layers[self.layering.layer(state)]);
        if self.variables.is_forfeit(site) {
            return Some(Exit { cost: layer.base, is_terminal: true, threshold: Some(0) });
        }
        let instance = self.variables.instance;
        let exit = self.demand.families()[layer.family as usize].keep_out.need(instance, site);
        let is_barred = |stop: &Junction| stop.from == state && stop.to == State::NONE;
        if exit.is_none_or(|(need, _)| need > 0)
            && instance.depot_at(site).is_some()
            && self.junctions.iter().any(is_barred)
        {
            return Some(Exit { cost: layer.base, is_terminal: true, threshold: None });
        }
        exit.map(|(need, threshold)| Exit {
            cost: layer.base + self.scaled(need),
            is_terminal: need == 0,
            threshold: Some(threshold),
        })
    }

    /// No exit of this family is farther from the targets than the first, or cheaper than the second.
    pub fn exits_within(&self, family: usize) -> [u64; 2] {
        let (instance, distance) = (self.variables.instance, self.variables.instance.distances());
        let farthest = match self.demand.families()[family].keep_out {
            KeepOut::Inside(threshold)
                if instance.measure() == Measure::Straight || instance.is_tireless() =>
            {
                let is_exit =
                    |&node: &usize| KeepOut::Inside(threshold).need(instance, node).is_some();
                if instance.is_tireless() {
                    Some(u64::MAX)
                } else {
                    (0..distance.len()).filter(is_exit).map(|node| distance[node]).max()
                }
            }
            KeepOut::Inside(threshold) => threshold.checked_sub(1),
            KeepOut::Targets => None,
            KeepOut::Assets => {
                self.variables.assets.iter().map(|&asset| distance[asset as usize]).max()
            }
        };
        let barred = self.junctions.iter().filter(|stop| stop.to == State::NONE);
        let barred = barred.map(|stop| distance[self.layering.site(stop.from)]);
        let own = self.layers.iter().filter(|layer| layer.family as usize == family);
        [barred.chain(farthest).max().unwrap_or(0), own.map(|layer| layer.base).min().unwrap_or(0)]
    }
}
