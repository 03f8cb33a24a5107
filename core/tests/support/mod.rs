//! Small random problems, and slow answers to them that share nothing with the library.

#![allow(dead_code, reason = "each test crate uses a part")]

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;
use standoff_core::{
    Builder, Cost, Edge, Instance, InstanceError, Length, NodeId, Plan, Shape, Site, Word,
};
use std::collections::BTreeSet;

/// A problem as plain data. Sets of nodes are bit masks.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub directed: bool,
    pub edges: Vec<(usize, usize, u64)>,
    pub starts: Vec<usize>,
    pub targets: Vec<usize>,
    pub power: u64,
    pub capacity: u64,
    pub recharge: Option<(usize, u64)>,
    pub limits: Vec<u64>,
    pub nodes: Vec<Node>,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub site: Site,
    pub strength: u64,
    pub costs: Vec<u64>,
}

pub struct Dice(SplitMix64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(SplitMix64::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        self.0.next_u64() % bound
    }

    pub fn index(&mut self, bound: usize) -> usize {
        self.below(bound as u64) as usize
    }

    pub fn one_in(&mut self, odds: u64) -> bool {
        self.below(odds) == 0
    }

    /// Up to `most` units; a large unit gets low digits that a float would lose.
    fn quantity(&mut self, most: u64, unit: u64) -> u64 {
        self.below(most + 1) * unit + if unit > 1 { self.below(3) } else { 0 }
    }
}

pub fn mask(plan: Plan<'_>) -> Word {
    plan.iter().map(|node| 1 << node.0).sum()
}

impl Problem {
    /// A valid problem of up to `most_nodes` nodes, with any mix of the model's features.
    pub fn random(seed: u64, most_nodes: usize) -> Self {
        let dice = &mut Dice::new(seed);
        loop {
            let problem = Self::draw(dice, most_nodes);
            if problem.starts.iter().any(|&start| problem.distances()[start].is_some()) {
                return problem;
            }
        }
    }

    fn draw(dice: &mut Dice, most_nodes: usize) -> Self {
        let count = most_nodes - dice.index(most_nodes).min(dice.index(most_nodes));
        let unit = if dice.one_in(5) { 1 << 48 } else { 1 };
        let cost_unit = if dice.one_in(5) { 1 << 50 } else { 1 };
        // Mostly short links between near numbers, so that routes are long and have alternatives.
        let mut edges = Vec::new();
        for _ in 0..count + dice.index(2 * count) {
            let from = dice.index(count);
            let to = if dice.one_in(8) {
                dice.index(count)
            } else {
                (from + 1 + dice.index(3)).min(count - 1)
            };
            edges.push((from, to, dice.quantity(6, unit)));
            if dice.one_in(5) {
                edges.push((to, from, dice.quantity(2, unit)));
            }
        }
        let mut ends = |usual: usize| {
            if dice.one_in(5) { vec![usual, dice.index(count)] } else { vec![usual] }
        };
        let (starts, targets) = (ends(0), ends(count - 1));
        let recharge = (!dice.one_in(4)).then(|| (dice.index(count), dice.quantity(15, unit)));
        let power = dice.quantity(18, unit);
        let capacity = power + if dice.one_in(2) { 0 } else { dice.quantity(10, unit) };
        let budgets = if dice.one_in(30) { 0 } else { 1 + dice.index(3) };
        let limits = (0..budgets).map(|_| dice.quantity(3 + count as u64, cost_unit)).collect();
        let even_strength = dice.one_in(2).then(|| dice.quantity(9, unit));
        let nodes = (0..count).map(|node| {
            let is_attackers =
                starts.contains(&node) || recharge.is_some_and(|(depot, _)| depot == node);
            let site = match dice.below(14) {
                0 => Site::Forbidden,
                1 if !is_attackers => Site::Installed,
                _ => Site::Open,
            };
            let strength = even_strength.unwrap_or_else(|| dice.quantity(12, unit));
            Node {
                site,
                strength,
                costs: (0..budgets).map(|_| dice.quantity(6, cost_unit)).collect(),
            }
        });
        let nodes = nodes.collect();
        Self {
            directed: dice.one_in(2),
            edges,
            starts,
            targets,
            power,
            capacity,
            recharge,
            limits,
            nodes,
        }
    }

    pub fn build<'m>(&self, memory: &'m mut Vec<Word>) -> Result<Instance<'m>, InstanceError> {
        let id = |node: usize| NodeId(node as u32);
        let shape = Shape::new(self.nodes.len(), self.edges.len(), self.limits.len())?
            .directed(self.directed);
        *memory = dirty(shape.words());
        let mut builder = Builder::new(shape, memory)?;
        builder.power(Length(self.power))?.capacity(Length(self.capacity))?;
        for &start in &self.starts {
            builder.start(id(start))?;
        }
        for &target in &self.targets {
            builder.target(id(target))?;
        }
        if let Some((node, amount)) = self.recharge {
            builder.recharge(id(node), Length(amount))?;
        }
        for (budget, &limit) in self.limits.iter().enumerate() {
            builder.limit(budget, Cost(limit))?;
        }
        for (index, node) in self.nodes.iter().enumerate() {
            builder.site(id(index), node.site)?.site_strength(id(index), Length(node.strength))?;
            for (budget, &cost) in node.costs.iter().enumerate() {
                builder.cost(id(index), budget, Cost(cost))?;
            }
        }
        builder.build(
            self.edges
                .iter()
                .map(|&(from, to, length)| Edge::new(id(from), id(to), Length(length))),
        )
    }

    pub fn arcs(&self) -> impl Iterator<Item = (usize, usize, u64)> + '_ {
        let back = self
            .edges
            .iter()
            .filter(|_| !self.directed)
            .map(|&(from, to, length)| (to, from, length));
        self.edges.iter().copied().chain(back)
    }

    pub fn distances(&self) -> Vec<Option<u64>> {
        let mut distances: Vec<_> =
            (0..self.nodes.len()).map(|node| self.targets.contains(&node).then_some(0)).collect();
        for _ in &self.nodes {
            for (from, to, length) in self.arcs() {
                distances[from] = distances[from]
                    .into_iter()
                    .chain(distances[to].map(|rest| rest + length))
                    .min();
            }
        }
        distances
    }

    pub fn open_sites(&self) -> Word {
        let is_attackers = |node| {
            self.starts.contains(&node) || self.recharge.is_some_and(|(depot, _)| depot == node)
        };
        (0..self.nodes.len())
            .filter(|&node| self.nodes[node].site == Site::Open && !is_attackers(node))
            .map(|node| 1 << node)
            .sum()
    }

    pub fn is_feasible(&self, plan: Word) -> bool {
        let built = || self.nodes.iter().enumerate().filter(|(node, _)| plan >> node & 1 == 1);
        let used = |budget: usize| built().map(|(_, node)| node.costs[budget]).sum::<u64>();
        plan & !self.open_sites() == 0
            && self.limits.iter().enumerate().all(|(budget, &limit)| used(budget) <= limit)
    }

    pub fn toll(&self, plan: Word, node: usize) -> u64 {
        if plan >> node & 1 == 1 || self.nodes[node].site == Site::Installed {
            self.nodes[node].strength
        } else {
            0
        }
    }

    /// Plays every legal move from every state. For each node, the most power that the attacker can
    /// have there before recharging, and after.
    pub fn play(&self, plan: Word) -> Vec<[Option<u64>; 2]> {
        let mut most = vec![[None; 2]; self.nodes.len()];
        let mut states: BTreeSet<_> =
            self.starts.iter().map(|&start| (self.power, start, 0)).collect();
        while let Some((power, node, recharges)) = states.pop_last() {
            // Less power never allows a move that more power does not.
            if most[node][recharges] >= Some(power) {
                continue;
            }
            most[node][recharges] = Some(power);
            if let Some((_, amount)) =
                self.recharge.filter(|&(depot, _)| depot == node && recharges == 0)
            {
                states.insert(((power + amount).min(self.capacity), node, 1));
            }
            for (_, to, length) in self.arcs().filter(|arc| arc.0 == node) {
                states.extend(
                    power
                        .checked_sub(length + self.toll(plan, to))
                        .map(|left| (left, to, recharges)),
                );
            }
        }
        most
    }

    /// The standoff against `plan`, and whether the attacker must recharge for it.
    pub fn simulate(&self, plan: Word) -> (u64, bool) {
        self.standoff(plan, &self.distances())
    }

    fn standoff(&self, plan: Word, distances: &[Option<u64>]) -> (u64, bool) {
        let most = self.play(plan);
        let states = (0..self.nodes.len()).flat_map(|node| [(node, false), (node, true)]);
        let reached =
            states.filter(|&(node, recharged)| most[node][usize::from(recharged)].is_some());
        reached
            .filter_map(|(node, recharged)| Some((distances[node]?, recharged)))
            .min()
            .expect("a start leads to a target")
    }

    /// The best standoff of all feasible plans.
    pub fn exhaust(&self) -> u64 {
        let (open, distances) = (self.open_sites(), self.distances());
        let plans =
            std::iter::successors(Some(open), |&plan| (plan != 0).then(|| (plan - 1) & open));
        plans
            .filter(|&plan| self.is_feasible(plan))
            .map(|plan| self.standoff(plan, &distances).0)
            .max()
            .expect("the empty plan is feasible")
    }
}

/// Memory as a device would lend it: not cleared.
pub fn dirty(words: usize) -> Vec<Word> {
    (1..=words as u64).map(|index| index.wrapping_mul(0x9e37_79b9_7f4a_7c15)).collect()
}

/// Streets in which the budgets bind and the tree has work to do.
pub fn streets(seed: u64) -> Problem {
    let (side, dice) = (6, &mut Dice::new(seed));
    let mut problem = Problem {
        starts: vec![0, 3],
        targets: vec![side * side - 1],
        limits: vec![35, 40],
        ..Problem::default()
    };
    (problem.power, problem.recharge) = (45 + dice.below(15), Some((14, dice.below(25))));
    problem.capacity = problem.power + dice.below(8);
    for node in 0..side * side {
        let strength = if seed.is_multiple_of(2) { 12 } else { 5 + dice.below(15) };
        problem.nodes.push(Node {
            strength,
            costs: vec![1 + dice.below(9), 1 + dice.below(9)],
            ..Node::default()
        });
        let neighbours = [
            (node % side + 1 < side).then_some(node + 1),
            (node + side < side * side).then_some(node + side),
        ];
        problem
            .edges
            .extend(neighbours.into_iter().flatten().map(|next| (node, next, 1 + dice.below(12))));
    }
    problem
}
