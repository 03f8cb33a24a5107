//! The tree: best bound first, with dives for plans, and depth first once its memory is full.

use super::flow::{Flow, UNLIMITED};
use super::network::SOURCE;
use super::pricing::{Cut, Pricing};
use super::survey::{self, RANGE};
use crate::exact::proof::{Inference, ProofLog};
use crate::exact::tree::TreeStatus;
use crate::exact::tuning::TUNING;
use crate::exact::variables::Variables;
use crate::heap::Ranking;
use crate::list::{List, NONE};
use crate::random::Random;
use crate::{Evaluator, NodeId, PlanBuf, Word};
use bytemuck::{Pod, Zeroable};

/// Is there a plan that costs and loses at most this much?
#[derive(Clone, Copy)]
pub struct Question {
    pub limit: u64,
    pub damage: u64,
    /// A proof lists its branches in that order.
    pub is_depth_first: bool,
}

/// One side of a division on a vertex.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Branch {
    /// Those of the branch that divided.
    bound: u64,
    price: u64,
    vertex: u32,
    is_saved: u16,
    /// On the path, 1 while the other side is still to come.
    is_first: u16,
    /// Among the stored branches, its own place and its parent's.
    index: u32,
    parent: u32,
}

const UNPOSED: u32 = 0;
const FLOWING: u32 = 1;
const CUT: u32 = 2;
const LEAVING: u32 = 3;

/// All of a search that is not an array.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Tally {
    pub pricing: Pricing,
    pub branches: u64,
    cost_unit: u64,
    /// The flow that has arrived.
    flow: u64,
    /// The bound of the part of the tree that is not stored.
    floor: u64,
    /// The branches that may still go into dives.
    dive_credit: i64,
    is_diving: u32,
    is_depth_first: u32,
    stage: u32,
    /// Bounds are ranked without this many low bits.
    shift: u32,
}

pub struct Search<'s> {
    pub flow: Flow<'s>,
    pub path: List<'s, Branch>,
    pub branches: List<'s, Branch>,
    /// The stored branches that are still to be searched, the least bound first.
    pub open: Ranking<'s>,
    pub tally: Tally,
}

impl Search<'_> {
    /// Returns false if the network would not stand for the game.
    pub fn build(
        &mut self,
        variables: Variables<'_>,
        evaluator: &mut Evaluator<'_>,
        work: &mut u64,
    ) -> bool {
        self.tally.cost_unit = survey::cost_unit(variables);
        let suits = self.flow.network.build(variables, self.tally.cost_unit, evaluator);
        self.flow.levels[..self.flow.network.vertices.len()].fill(NONE);
        let (tally, total) = (&mut self.tally, variables.total() + 1);
        tally.pricing.scale =
            RANGE / (total * (variables.instance.limits()[0] / tally.cost_unit + 1));
        tally.shift = 32_u32.saturating_sub((tally.pricing.scale * total).leading_zeros());
        *work += 100 * variables.nodes() as u64;
        suits
    }

    /// Less damage leaves the tree as it is. Returns true if another limit begins a new one.
    pub fn pose(&mut self, Question { limit, damage, is_depth_first }: Question) -> bool {
        let (limit, tally) = (limit / self.tally.cost_unit, &mut self.tally);
        let is_new = tally.stage == UNPOSED || limit != tally.pricing.limit;
        (tally.pricing.limit, tally.pricing.damage) = (limit, damage);
        if is_new {
            (tally.floor, tally.is_diving, tally.is_depth_first) = (0, 1, is_depth_first.into());
            let price = tally.pricing.prohibitive() / (limit + 1) / 4;
            self.path.clear();
            self.branches.clear();
            self.open.clear();
            self.begin_branch(price, 0);
        }
        is_new
    }

    pub fn least_damage(&self) -> u64 {
        let stored = self.open.highest_rank().map(|rank| u64::from(!rank) << self.tally.shift);
        stored.unwrap_or(u64::MAX).min(self.tally.floor).div_ceil(self.tally.pricing.scale)
    }

    /// Does a bounded piece of the search. A plan that answers the question is left in `plan`.
    pub fn advance(
        &mut self,
        plan: &mut PlanBuf<&mut [Word]>,
        random: &mut Random,
        work: &mut u64,
        log: &mut ProofLog<'_>,
    ) -> TreeStatus {
        let pause = *work + TUNING.step_work;
        while *work < pause {
            let has_plan = match self.tally.stage {
                FLOWING => self.go_on_flowing(pause, work, log),
                CUT => self.reprice_or_divide(random, work, log),
                _ => {
                    if !self.enter_next() {
                        return TreeStatus::Infeasible;
                    }
                    *work += self.flow.network.arcs.len() as u64;
                    false
                }
            };
            if has_plan {
                self.flow.draw_plan(plan, work);
                return TreeStatus::Feasible;
            }
        }
        TreeStatus::Pending
    }

    fn begin_branch(&mut self, price: u64, bound: u64) {
        self.tally.branches += 1;
        self.tally.pricing.begin(bound);
        self.empty_flow();
        self.set_price(price);
    }

    fn empty_flow(&mut self) {
        self.flow.empty(self.tally.pricing.scale);
        for saved in self.path.iter().filter(|branch| branch.is_saved == 1) {
            self.flow.network.vertices[saved.vertex as usize].drain = UNLIMITED;
        }
        (self.tally.flow, self.tally.pricing.price) = (0, 0);
    }

    /// The flow is kept if the price rises.
    fn set_price(&mut self, price: u64) {
        if price < self.tally.pricing.price {
            self.empty_flow();
        }
        self.flow.widen(price - core::mem::replace(&mut self.tally.pricing.price, price));
        self.tally.stage = FLOWING;
    }

    /// Returns true on finding a cut that answers the question.
    fn go_on_flowing(&mut self, pause: u64, work: &mut u64, log: &mut ProofLog<'_>) -> bool {
        let (flow, Tally { pricing, .. }) = (&mut self.flow, self.tally);
        let lost = self.path.iter().filter(|branch| branch.is_saved == 0);
        let sources = lost.map(|branch| branch.vertex).chain([SOURCE]);
        if self.tally.flow > pricing.most_flow() {
            log.write(Inference::Price { damage: pricing.scale, budget: pricing.price });
            self.tally.stage = LEAVING;
        } else if flow.is_in_phase() || flow.begin_phase(sources, work) {
            self.tally.flow += flow.send(pricing.most_flow() + 1 - self.tally.flow, pause, work);
        } else {
            return self.record_cut(work);
        }
        false
    }

    fn record_cut(&mut self, work: &mut u64) -> bool {
        let (Flow { network, levels, queue, .. }, tally) = (&mut self.flow, &mut self.tally);
        let damage: u64 = queue.iter().map(|&lost| network.vertices[lost as usize].value).sum();
        let priced = tally.flow - damage * tally.pricing.scale;
        let cost = priced.checked_div(tally.pricing.price).unwrap_or_else(|| {
            let arcs = queue.iter().flat_map(|&lost| network.arcs_of(lost));
            let cut = arcs.filter(|&arc| levels[network.arcs[arc].head as usize] == NONE);
            cut.fold(0, |cost, arc| network.walls[arc].cost.saturating_add(cost))
        });
        let side = tally.pricing.record(Cut { damage, cost }, tally.flow);
        for (vertex, &level) in network.vertices.iter_mut().zip(&**levels) {
            vertex.is_lost[side] = (level != NONE).into();
        }
        if self.path.iter().all(|branch| branch.is_first == 0) {
            tally.floor = tally.pricing.bound;
        }
        *work += (2 * network.vertices.len() + network.arcs.len()) as u64;
        tally.stage = CUT;
        side == 0 && damage <= tally.pricing.damage
    }

    /// Returns true if rounding between the last two cuts answers the question.
    fn reprice_or_divide(
        &mut self,
        random: &mut Random,
        work: &mut u64,
        log: &mut ProofLog<'_>,
    ) -> bool {
        let pricing = self.tally.pricing;
        if pricing.is_closed() {
            self.tally.stage = LEAVING;
        } else if let Some(price) = pricing.next_price() {
            self.set_price(price);
        } else {
            let vertex = self.best_connected(random, work);
            let node = NodeId(self.flow.network.vertices[vertex as usize].node);
            log.write(Inference::Lost { node, lost: false });
            let has_plan = self.flow.round(pricing.cuts[0], pricing.limit, work) <= pricing.damage;
            self.divide(vertex);
            return has_plan;
        }
        false
    }

    /// Of the nodes on which the two cuts differ, one with the most neighbours among them. Its fate
    /// decides theirs, whichever it is.
    fn best_connected(&self, random: &mut Random, work: &mut u64) -> u32 {
        let (network, mut best) = (&self.flow.network, (0, SOURCE));
        let is_undecided = |vertex: u32| network.vertices[vertex as usize].is_undecided();
        for (index, vertex) in (0..).zip(network.vertices.iter()) {
            if vertex.is_undecided() && vertex.node != NONE {
                let arcs = &network.arcs[network.arcs_of(index)];
                let neighbours = arcs.iter().filter(|arc| is_undecided(arc.head)).count() as u64;
                best = best.max(((neighbours + 1) << 32 | random.bits() >> 32, index));
                *work += 5 + 2 * arcs.len() as u64;
            }
        }
        best.1
    }

    /// The side on which `vertex` is saved comes first, since its cuts are plans more often.
    fn divide(&mut self, vertex: u32) {
        let Pricing { price, bound, .. } = self.tally.pricing;
        let (index, parent) =
            (self.branches.len() as u32, self.path.last().map_or(NONE, |it| it.index));
        let saved = Branch { bound, price, vertex, is_saved: 1, is_first: 0, index, parent };
        if self.tally.is_depth_first == 1 || self.branches.room() < 2 {
            return self.descend(Branch { is_first: 1, ..saved });
        }
        self.branches.extend(&[saved, Branch { is_saved: 0, index: index + 1, ..saved }]);
        let rank = !((bound >> self.tally.shift) as u32);
        self.open.push_ranked(index as usize + 1, rank);
        if self.tally.is_diving == 1 {
            self.tally.dive_credit -= TUNING.walls.branches_per_dive;
            self.descend(saved);
        } else {
            self.open.push_ranked(index as usize, rank);
            self.tally.stage = LEAVING;
        }
    }

    fn descend(&mut self, branch: Branch) {
        self.path.push(branch);
        self.enter(branch);
    }

    /// To save a node takes more walls, and so a higher price; to lose one, a lower.
    fn enter(&mut self, Branch { price, bound, is_saved, .. }: Branch) {
        let change = price / TUNING.walls.price_parts;
        let price = if is_saved == 1 { price + change } else { price - change };
        self.begin_branch(price.min(self.tally.pricing.prohibitive()), bound);
    }

    /// Goes on to the next open branch, if there is one.
    fn enter_next(&mut self) -> bool {
        while let Some(branch) = self.path.pop() {
            if branch.is_first == 1 {
                self.descend(Branch { is_saved: 0, is_first: 0, ..branch });
                return true;
            }
        }
        let next = self.open.pop().map(|index| self.branches[index]);
        let cutoff = self.tally.pricing.scale * self.tally.pricing.damage;
        let Some(next) =
            next.filter(|next| next.bound >> self.tally.shift <= cutoff >> self.tally.shift)
        else {
            return false;
        };
        let parent = |branch: &Branch| self.branches.get(branch.parent as usize).copied();
        core::iter::successors(Some(next), parent).for_each(|branch| self.path.push(branch));
        self.path.reverse();
        self.tally.dive_credit += 1;
        (self.tally.floor, self.tally.is_diving) =
            (next.bound, (self.tally.dive_credit > 0).into());
        self.enter(next);
        true
    }
}
