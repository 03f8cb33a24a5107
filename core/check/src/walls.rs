//! Refuting a demand on the damage by minimum cuts, as if no facility could be passed.

use super::demand::{Demand, KeepOut};
use super::flow::FlowNetwork;
use super::game::{INFINITE, NodeId};
use super::network::Network;
use super::text::{Lines, Words};
use anyhow::{Context, Result, ensure};

/// A node that is taken to be lost, or saved.
struct Division {
    node: NodeId,
    is_lost: bool,
    is_second: bool,
}

/// Each node is two vertices, its door and itself.
pub struct Walls<'n> {
    demand: &'n Demand<'n>,
    flow: FlowNetwork,
    /// For each arc, the cost of the candidate that cuts it, in `unit`s.
    costs: Vec<Option<u64>>,
    unit: u64,
    starts: Vec<NodeId>,
    divisions: Vec<Division>,
}

fn door(node: NodeId) -> usize {
    node.index().saturating_mul(2)
}

fn inside(node: NodeId) -> usize {
    door(node) | 1
}

impl<'n> Walls<'n> {
    pub fn new(demand: &'n Demand<'n>) -> Result<Self> {
        let (network, game) = (demand.network, demand.network.game);
        ensure!(
            matches!(demand.families[0].keep_out, KeepOut::Forfeits) && game.limits.len() == 1,
            "`walls` is for damage with one budget"
        );
        ensure!(!game.has_controls(), "`walls` would pay for a control at each of its sites");
        let cost = |node| demand.is_candidate(node).then(|| network.cost(node, 0));
        let unit = game.ids().filter_map(cost).fold(0, common_divisor).max(1);
        let powers = starting_powers(network);
        let most = network.spread(powers.iter().copied(), &[]);
        let mut flow = FlowNetwork::new(game.nodes.len().saturating_mul(2));
        let mut costs = Vec::new();
        for (tail, power) in game.ids().filter_map(|node| Some((node, most[node.index()]?))) {
            flow.join(door(tail), inside(tail));
            costs.push(cost(tail).and_then(|cost| cost.checked_div(unit)));
            for &(head, length) in &game.node(tail).arcs {
                let left = network.enter(power, length, head, &[]);
                if left.is_some() && left == most[head.index()] {
                    flow.join(inside(tail), door(head));
                    costs.push(None);
                }
            }
        }
        let starts = powers.into_iter().filter(|&(node, power)| most[node.index()] == Some(power));
        let starts = starts.map(|(node, _)| node).collect();
        Ok(Self { demand, flow, costs, unit, starts, divisions: Vec::new() })
    }

    /// Reads until every branch is closed.
    pub fn check(mut self, lines: &mut Lines<'_>, watch: &mut dyn FnMut(u64)) -> Result<()> {
        let mut is_open = true;
        while is_open {
            let mut words = lines.next()?;
            if words.either("lost", "price").context("a branch is missing")? {
                self.divide(&mut words)?;
            } else {
                self.price(words.number()?, words.number()?)?;
                is_open = self.backtrack();
            }
            words.finish()?;
            watch(lines.number);
        }
        Ok(())
    }

    fn divide(&mut self, words: &mut Words<'_>) -> Result<()> {
        let network = self.demand.network;
        let node = network.node(words.word()?)?;
        ensure!(network.asset(node).is_none(), "there is no node {node}");
        words.afford(self.divisions.len())?;
        ensure!(self.divisions.iter().all(|it| it.node != node), "node {node} is decided already");
        self.divisions.push(Division { node, is_lost: words.either("1", "0")?, is_second: false });
        Ok(())
    }

    fn price(&self, per_value: u64, per_cost: u64) -> Result<()> {
        let times = |weight: u64, amount: u64| u128::from(weight).saturating_mul(amount.into());
        let (game, limits) = (self.demand.network.game, &self.demand.limits);
        let allowed = times(per_cost, limits[0].checked_div(self.unit).unwrap_or(0))
            .saturating_add(times(per_value, limits[1]));
        ensure!(allowed < u128::MAX >> 2, "the numbers are too large");
        let goal = allowed.saturating_add(1);

        let mut wanted: Vec<_> =
            game.nodes.iter().flat_map(|it| [0, times(per_value, it.value)]).collect();
        let mut sources: Vec<_> = self.starts.iter().map(|&start| inside(start)).collect();
        for &Division { node, is_lost, .. } in &self.divisions {
            if is_lost { sources.push(inside(node)) } else { wanted[inside(node)] = goal }
        }
        let capacities =
            self.costs.iter().map(|cost| cost.map_or(goal, |cost| times(per_cost, cost)));
        let sent = self.flow.send(&sources, capacities, wanted, goal);
        ensure!(
            sent == goal,
            "the price does not close the branch: a cut weighs {sent}, and the limits {allowed}"
        );
        Ok(())
    }

    /// Goes on to the next open branch, if there is one.
    fn backtrack(&mut self) -> bool {
        while self.divisions.pop_if(|division| division.is_second).is_some() {}
        let Some(last) = self.divisions.last_mut() else { return false };
        (last.is_lost, last.is_second) = (!last.is_lost, true);
        true
    }
}

/// The starts and their powers, which are as good as infinite if no route could use up any of them.
fn starting_powers(network: &Network<'_>) -> Vec<(NodeId, u64)> {
    let game = network.game;
    let longest = game.ids().fold(0_u64, |sum, node| {
        let arc = game.node(node).arcs.iter().map(|arc| arc.1).max().unwrap_or(0);
        let toll = Some(network.toll(node, &[])).filter(|&toll| toll != INFINITE);
        sum.saturating_add(arc).saturating_add(toll.unwrap_or(0))
    });
    let is_ample = game.starts().all(|(_, power)| power >= longest);
    game.starts().map(|(node, power)| (node, if is_ample { INFINITE } else { power })).collect()
}

fn common_divisor(a: u64, b: u64) -> u64 {
    a.checked_rem(b).map_or(a, |rest| common_divisor(b, rest))
}
