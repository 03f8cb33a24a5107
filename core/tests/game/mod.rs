//! Small random games with every mix of the model's features, and what trying every move and every
//! plan says of them.

#![allow(dead_code, reason = "each test crate uses a part")]

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use standoff_core::{
    Builder, Cost, Edge, Instance, Length, Measure, NodeId, Objective, Plan, Prefer, Progress,
    Shape, Site,
};
use std::collections::BTreeMap;
// The core's own tests use this file too, and have no prelude of `std`.
use std::{vec, vec::Vec};

pub const INFINITE: u64 = u64::MAX;

#[derive(Clone, Debug)]
pub struct Node {
    pub site: Site,
    pub strength: u64,
    pub costs: Vec<u64>,
    pub value: u64,
    pub straight: u64,
}

#[derive(Clone, Debug)]
pub struct Game {
    pub nodes: Vec<Node>,
    pub edges: Vec<(usize, usize, u64)>,
    pub directed: bool,
    pub starts: BTreeMap<usize, u64>,
    pub targets: Vec<usize>,
    pub capacity: u64,
    pub recharges: BTreeMap<usize, u64>,
    pub stops: usize,
    pub limits: Vec<u64>,
    pub measure: Measure,
    pub objective: Objective,
    pub prefer: Option<Prefer>,
    /// Each site that belongs to a control, and that control.
    pub controls: BTreeMap<usize, usize>,
}

/// How good a plan is, by the objective and then by the preference. More is better.
pub type Merit = (i64, i64);

/// A plan of at most 64 nodes, as bits.
pub fn mask(plan: Plan<'_>) -> u64 {
    plan.iter().map(|node| 1 << node.0).sum()
}

impl Game {
    /// A band of up to `most` nodes, with the starts at one end and the targets at the other.
    pub fn random(seed: u64, most: usize) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut below = |bound: u64| random.next_u64() % bound;
        let count = most as u64 / 2 + below(most as u64 / 2 + 1);
        let (width, longest) = (2 + below(3), 2 + below(7));
        let mut edges = Vec::new();
        for node in 0..count - 1 {
            edges.push((node as usize, node as usize + 1, below(longest + 1)));
            for _ in 0..below(3) {
                let other = (node + below(2 * width + 1)).saturating_sub(width - 1).min(count - 1);
                edges.push((node as usize, other as usize, below(2 * longest)));
            }
        }
        let power = 1 + below(count * longest / 2);
        let (tireless, own_powers) = (below(8), below(2) == 0);
        let starts: BTreeMap<_, _> = (0..=below(3))
            .map(|_| {
                let is_tireless = tireless == 0 || (tireless == 1 && below(2) == 0);
                let finite = if own_powers { power / 2 + below(power) } else { power };
                (below(1 + count / 4) as usize, if is_tireless { INFINITE } else { finite })
            })
            .collect();
        let greatest = *starts.values().max().unwrap();
        let capacity = [greatest, greatest, greatest.saturating_add(below(9)), INFINITE];
        let recharges: BTreeMap<_, _> = (0..[0, 1, 2, 3, 5][below(5) as usize])
            .map(|_| (below(count - 1) as usize, below(power + 3)))
            .collect();
        let (budgets, strength) = (1 + below(2), 1 + below(power + 2));
        let (is_mixed, walls) = (below(2) == 0, if greatest == INFINITE { 7 } else { below(3) });
        let nodes = (0..count as usize).map(|node| Node {
            site: match below(14) {
                0 => Site::Forbidden,
                1 if !starts.contains_key(&node) && !recharges.contains_key(&node) => {
                    Site::Installed
                }
                _ => Site::Open,
            },
            strength: match below(8) {
                draw if draw < walls => INFINITE,
                _ if is_mixed => below(2 * strength),
                _ => strength,
            },
            costs: (0..budgets).map(|_| below(6)).collect(),
            value: below(2) * below(9),
            straight: (count - node as u64) * 3 - below(4),
        });
        Self {
            nodes: nodes.collect(),
            edges,
            directed: below(2) == 0,
            targets: (0..=below(2)).map(|_| (count - 1 - below(2)) as usize).collect(),
            capacity: capacity[below(4) as usize],
            stops: [0, 1, 1, 1, 2, 2, 3, 64][below(8) as usize],
            limits: (0..budgets).map(|_| below(count + 2)).collect(),
            measure: [Measure::Nodes, Measure::Edges, Measure::Straight][below(3) as usize],
            objective: if below(3) == 0 { Objective::Damage } else { Objective::Standoff },
            prefer: [None, None, Some(Prefer::Margin), Some(Prefer::Cost)][below(4) as usize],
            starts,
            recharges,
            controls: BTreeMap::new(),
        }
    }

    /// Any game, or for every third seed one of damage against walls, with up to five controls
    /// added. They take over some or all of its sites, and now and then one is forbidden or installed.
    pub fn with_controls(seed: u64, most: usize) -> Self {
        let mut game = match seed % 3 {
            0 => Self { limits: vec![seed % 7], ..Self::against_walls(seed / 3, most) },
            _ => Self::random(seed, most),
        };
        let mut random = Xoshiro256PlusPlus::seed_from_u64(!seed);
        let mut below = |bound: usize| (random.next_u64() % bound as u64) as usize;
        let (first, count, left_alone) = (game.nodes.len(), 1 + below(5), below(5));
        for _ in 0..count {
            let site = [Site::Forbidden, Site::Installed].get(below(24)).copied();
            let costs = game.limits.iter().map(|_| below(6) as u64).collect();
            let site = site.unwrap_or_default();
            game.nodes.push(Node { site, strength: 0, costs, value: 0, straight: 0 });
        }
        for site in 0..first {
            game.controls.extend((below(8) >= left_alone).then(|| (site, first + below(count))));
        }
        game
    }

    /// Damage with one budget, no recharge, and facilities that cannot be passed. Where the power is
    /// finite, some of these games have a detour that tires the attacker, and some have none.
    pub fn against_walls(seed: u64, most: usize) -> Self {
        let mut game = Self::random(seed, most);
        let power = [INFINITE, INFINITE, 1000, seed / 4 % 20][seed as usize % 4];
        if !seed.is_multiple_of(32) {
            game.starts.values_mut().for_each(|own| *own = power);
        }
        game.capacity = *game.starts.values().max().unwrap();
        let (strength, unit) = (if power < 20 { 20 } else { INFINITE }, 1 + seed % 3);
        for node in game.nodes.iter_mut() {
            node.costs = vec![unit * node.costs[0]];
            node.strength = if node.site == Site::Installed { node.strength } else { strength };
        }
        if seed % 8 == 3 {
            game.edges.retain(|&(from, to, _)| from + 1 == to);
        }
        Self {
            recharges: BTreeMap::new(),
            limits: vec![game.limits[0]],
            objective: Objective::Damage,
            ..game
        }
    }

    pub fn build<'m>(&self, memory: &'m mut Vec<u64>) -> Instance<'m> {
        let id = |node: usize| NodeId(node as u32);
        let power = *self.starts.values().next().unwrap();
        let shape = (Shape::new(self.nodes.len(), self.edges.len(), self.limits.len()).unwrap())
            .directed(self.directed)
            .with_recharges(self.recharges.len(), self.stops)
            .unwrap()
            .with_start_powers(self.starts.values().any(|&own| own != power))
            .with_controls(!self.controls.is_empty())
            .with_measure(self.measure)
            .with_objective(self.objective);
        memory.resize(shape.words(), 0x5555_5555_5555_5555);
        let mut builder = Builder::new(shape, memory).unwrap();
        builder.power(Length(power)).unwrap().capacity(Length(self.capacity)).unwrap();
        builder.prefer(self.prefer);
        for (&start, &own) in &self.starts {
            builder.start(id(start)).unwrap();
            if own != power {
                builder.start_with_power(id(start), Length(own)).unwrap();
            }
        }
        for &target in &self.targets {
            builder.target(id(target)).unwrap();
        }
        for (&node, &amount) in self.recharges.iter().rev() {
            builder.add_recharge(id(node), Length(amount)).unwrap();
        }
        for (&site, &control) in &self.controls {
            builder.control(id(site), id(control)).unwrap();
        }
        for (budget, &limit) in self.limits.iter().enumerate() {
            builder.limit(budget, Cost(limit)).unwrap();
        }
        for (index, node) in self.nodes.iter().enumerate() {
            builder.site(id(index), node.site).unwrap();
            builder.site_strength(id(index), Length(node.strength)).unwrap();
            for (budget, &cost) in node.costs.iter().enumerate() {
                builder.cost(id(index), budget, Cost(cost)).unwrap();
            }
            if self.objective == Objective::Damage {
                builder.value(id(index), node.value).unwrap();
            }
            if self.measure == Measure::Straight {
                builder.straight_distance(id(index), Length(node.straight)).unwrap();
            }
        }
        let edges = self.edges.iter().map(|&(u, v, w)| Edge::new(id(u), id(v), Length(w)));
        builder.build(edges).unwrap()
    }

    pub fn arcs(&self, from: usize) -> impl Iterator<Item = (usize, u64)> + use<> {
        let mut arcs = Vec::new();
        for &(u, v, length) in &self.edges {
            if u == from {
                arcs.push((v, length));
            } else if v == from && !self.directed {
                arcs.push((u, length));
            }
        }
        arcs.into_iter()
    }

    fn distances(&self) -> Vec<u64> {
        let mut distances = vec![INFINITE; self.nodes.len()];
        self.targets.iter().for_each(|&target| distances[target] = 0);
        loop {
            let before = distances.clone();
            for &(u, v, length) in self.edges.iter().rev() {
                distances[u] = distances[u].min(distances[v].saturating_add(length));
                if !self.directed {
                    distances[v] = distances[v].min(distances[u].saturating_add(length));
                }
            }
            if distances == before {
                return distances;
            }
        }
    }

    /// The power left after going `length` to `head`, if the attacker can.
    pub fn enter(&self, plan: u64, power: u64, head: usize, length: u64) -> Option<u64> {
        let control = self.controls.get(&head).filter(|_| self.is_free(head));
        let builder = control.copied().unwrap_or(head);
        let stands = plan >> builder & 1 == 1 || self.nodes[builder].site == Site::Installed;
        match (power, if stands { self.nodes[head].strength } else { 0 }) {
            (_, INFINITE) => None,
            (INFINITE, _) => Some(INFINITE),
            (_, toll) => power.checked_sub(length + toll),
        }
    }

    /// The most power with which the attacker can stand at each node, found by making every move.
    pub fn reach(&self, plan: u64, stops: usize, extra: u64) -> Vec<Option<u64>> {
        let mut most = vec![None; self.nodes.len()];
        let mut moves: Vec<_> = self
            .starts
            .iter()
            .map(|(&node, power)| (node, power.saturating_add(extra), None))
            .collect();
        // A state with no more power than one before it, and no fewer stops made, leads nowhere new.
        let mut best = BTreeMap::new();
        for stop in 0..=stops {
            let mut refills = Vec::new();
            while let Some((node, power, last)) = moves.pop() {
                if best.get(&(node, last)) >= Some(&power) {
                    continue;
                }
                best.insert((node, last), power);
                most[node] = most[node].max(Some(power));
                for (head, length) in self.arcs(node) {
                    moves.extend(
                        self.enter(plan, power, head, length).map(|left| (head, left, last)),
                    );
                }
                if let Some(&amount) =
                    self.recharges.get(&node).filter(|_| last != Some(node) && stop < stops)
                {
                    let refill =
                        power.saturating_add(amount).min(self.capacity.saturating_add(extra));
                    refills.push((node, refill, Some(node)));
                }
            }
            moves = refills;
        }
        most
    }

    pub fn standoff_by(&self, measure: Measure, plan: u64, stops: usize) -> u64 {
        let distances = self.distances();
        let reach = self.reach(plan, stops, 0).into_iter().enumerate();
        let nearest =
            reach.filter_map(|(node, power)| Some((node, power?))).map(|(node, power)| {
                let along = self.arcs(node).map(|(head, length)| {
                    distances[head].saturating_add(length.saturating_sub(power))
                });
                match measure {
                    Measure::Straight => self.nodes[node].straight,
                    Measure::Edges => along.fold(distances[node], u64::min),
                    _ => distances[node],
                }
            });
        nearest.min().unwrap()
    }

    pub fn standoff(&self, plan: u64) -> u64 {
        self.standoff_by(self.measure, plan, self.stops)
    }

    pub fn damage(&self, plan: u64, extra: u64) -> u64 {
        if self.objective != Objective::Damage {
            return 0;
        }
        let reach = self.reach(plan, self.stops, extra);
        self.nodes
            .iter()
            .zip(reach)
            .filter(|(_, power)| power.is_some())
            .map(|(node, _)| node.value)
            .sum()
    }

    pub fn margin(&self, plan: u64) -> Option<u64> {
        let damage = self.damage(plan, 0);
        let breaks = |extra| match self.objective {
            Objective::Damage => self.damage(plan, extra) > damage,
            _ => {
                let reach = self.reach(plan, self.stops, extra);
                self.targets.iter().any(|&target| reach[target].is_some())
            }
        };
        let (mut low, mut high) = (0, 1 << 13);
        breaks(high).then(|| {
            while low < high {
                let middle = (low + high) / 2;
                if breaks(middle) { high = middle } else { low = middle + 1 }
            }
            low
        })
    }

    fn is_free(&self, node: usize) -> bool {
        self.nodes[node].site == Site::Open
            && !self.starts.contains_key(&node)
            && !self.recharges.contains_key(&node)
    }

    pub fn open_sites(&self) -> u64 {
        let free = (0..self.nodes.len()).filter(|&node| self.is_free(node));
        free.filter(|node| !self.controls.contains_key(node)).map(|node| 1 << node).sum()
    }

    fn used(&self, plan: u64, budget: usize) -> u64 {
        self.nodes
            .iter()
            .enumerate()
            .map(|(index, node)| (plan >> index & 1) * node.costs[budget])
            .sum()
    }

    pub fn is_feasible(&self, plan: u64) -> bool {
        plan & !self.open_sites() == 0
            && self
                .limits
                .iter()
                .enumerate()
                .all(|(budget, &limit)| self.used(plan, budget) <= limit)
    }

    /// The standoff, or the damage with a minus.
    pub fn score(&self, plan: u64) -> i64 {
        match self.objective {
            Objective::Damage => -(self.damage(plan, 0) as i64),
            _ => self.standoff(plan) as i64,
        }
    }

    /// A solver's bound, on the scale of [`Self::score`].
    pub fn bound_on_score(&self, progress: Progress) -> i64 {
        match self.objective {
            Objective::Damage => -(progress.lower_bound as i64),
            _ => progress.upper_bound.0 as i64,
        }
    }

    pub fn merit(&self, plan: u64) -> Merit {
        let whole: u64 = self.limits.iter().map(|&limit| limit.max(1)).product();
        let shares = self
            .limits
            .iter()
            .enumerate()
            .map(|(budget, &limit)| self.used(plan, budget) * whole / limit.max(1));
        let preference = match self.prefer {
            Some(Prefer::Margin) => self.margin(plan).map_or(i64::MAX, |margin| margin as i64),
            Some(_) => -(shares.max().unwrap_or(0) as i64),
            None => 0,
        };
        (self.score(plan), preference)
    }

    pub fn feasible_plans(&self) -> impl Iterator<Item = u64> + '_ {
        let open = self.open_sites();
        std::iter::successors(Some(open), move |&plan| plan.checked_sub(1).map(|less| less & open))
            .filter(|&plan| self.is_feasible(plan))
    }

    /// The merit of the best of all plans.
    pub fn exhaust(&self) -> Merit {
        let scores: Vec<_> = self.feasible_plans().map(|plan| (self.score(plan), plan)).collect();
        let best = scores.iter().max().unwrap().0;
        scores
            .iter()
            .filter(|entry| entry.0 == best)
            .map(|entry| self.merit(entry.1))
            .max()
            .unwrap()
    }
}
