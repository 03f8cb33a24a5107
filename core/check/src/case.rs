//! The ways in which a plan could beat the bound. Each says that every route from an entry to an
//! exit costs more than a limit, and a proof shows that no plan brings that about.

use super::network::Network;
use crate::game::{NodeId, Recharge};
use anyhow::{Result, ensure};

const OUT_OF_REACH: &str = "out-of-reach";
const FULL_TANK: &str = "full-tank";
const BOTH_LEGS: &str = "both-legs";

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct State {
    pub node: NodeId,
    /// Whether the route has been to the depot. Only `both-legs` keeps track of that.
    pub has_passed: bool,
}

pub struct Case<'n> {
    pub network: &'n Network<'n>,
    pub name: &'static str,
    pub limit: u64,
    bound: u64,
    /// The recharge, if the attacker can get to it with no plan, and on from it to a target.
    depot: Option<Recharge>,
}

impl<'n> Case<'n> {
    /// Every plan with a standoff above `bound` succeeds in one of these.
    pub fn needed(network: &'n Network<'n>, bound: u64) -> Vec<Self> {
        let game = network.game;
        let (power, capacity) = (game.power, game.capacity);
        let depot = game.recharge.and_then(|depot| {
            let arrival = network.reach(game.starts(), power, &[])[depot.node.index()]?;
            Some((depot, arrival, network.distance(depot.node)?))
        });
        let case = |name, limit| Self { network, name, limit, bound, depot: depot.map(|d| d.0) };
        let Some((Recharge { amount, .. }, arrival, distance)) = depot.filter(|d| d.2 > bound)
        else {
            return vec![case(OUT_OF_REACH, power)];
        };
        let mut cases = vec![case(BOTH_LEGS, power.saturating_add(amount))];
        if distance.abs_diff(bound) < amount {
            cases.push(case(OUT_OF_REACH, power));
        }
        if network.recharged(arrival, amount) > capacity {
            cases.push(case(FULL_TANK, capacity));
        }
        cases
    }

    /// `7` is node 7, and `7+` is the same at or after the depot.
    pub fn state(&self, word: &str) -> Result<State> {
        let passed = word.strip_suffix('+');
        let node = self.network.node(passed.unwrap_or(word))?;
        let state = State { node, has_passed: passed.is_some() };
        ensure!(self.after(state, node) == state, "the case {} has no state {word}", self.name);
        Ok(state)
    }

    /// The state of a route that goes on from `state` to `node`.
    pub fn after(&self, state: State, node: NodeId) -> State {
        let has_passed = self.name == BOTH_LEGS && (state.has_passed || self.is_depot(node));
        State { node, has_passed }
    }

    /// What it costs to begin at `state`, if a route may.
    pub fn entry(&self, State { node, has_passed }: State) -> Option<u64> {
        let game = self.network.game;
        let is_start = game.node(node).is_start;
        match self.name {
            FULL_TANK if self.is_depot(node) => Some(0),
            FULL_TANK => is_start.then(|| self.limit.abs_diff(game.power)),
            _ => (is_start && (!has_passed || self.is_depot(node))).then_some(0),
        }
    }

    /// What it costs to end at `state`, if a route may.
    pub fn exit(&self, State { node, has_passed }: State) -> Option<u64> {
        let is_inside = self.network.distance(node).is_some_and(|distance| distance <= self.bound);
        match (self.name, self.depot) {
            (OUT_OF_REACH, _) if self.is_depot(node) => Some(0),
            (BOTH_LEGS, Some(depot)) if !has_passed => is_inside.then_some(depot.amount),
            _ => is_inside.then_some(0),
        }
    }

    fn is_depot(&self, node: NodeId) -> bool {
        self.depot.is_some_and(|depot| depot.node == node)
    }
}
