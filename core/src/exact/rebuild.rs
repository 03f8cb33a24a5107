//! A local search among plans that cut every route, for one that also keeps the budgets.
//!
//! Each move builds on a whole neighbourhood and thins the plan again. That can move a barrier in
//! one piece, which a search that changes one site at a time hardly ever does.

use super::STEP_WORK;
use super::ranking::Ranking;
use super::routes::corridor::Corridor;
use super::sites::is_candidate;
use crate::memory::Arena;
use crate::random::Random;
use crate::{Instance, NodeId, Plan, PlanBuf, Word};

/// A move may raise the load by up to this part.
const TOLERANCE: f32 = 0.03;
/// The nodes that one move builds on.
const BALL: core::ops::Range<usize> = 4..16;

pub struct Rebuild<'a> {
    /// The plan that moves start from, and its load.
    pub plan: PlanBuf<&'a mut [Word]>,
    pub load: f32,
    /// The plan being thinned, and its sites that are still to be tried.
    pub draft: PlanBuf<&'a mut [Word]>,
    pub queue: Ranking<'a>,
}

impl<'a> Rebuild<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, nodes: usize) -> Self {
        let [plan, draft] = [(); 2].map(|()| PlanBuf(arena.take(PlanBuf::words(nodes))));
        Self { plan, load: f32::INFINITY, draft, queue: Ranking::lay_out(arena, nodes) }
    }

    /// Builds on the whole corridor, to give up the sites of `favourite` last. Returns false if even
    /// that leaves a route open.
    pub fn begin(&mut self, corridor: &mut Corridor<'_>, favourite: Plan<'_>) -> bool {
        self.load = f32::INFINITY;
        self.draft.copy_from(Plan::EMPTY);
        self.queue.clear();
        for index in 0..corridor.members.len() {
            let node = NodeId(corridor.members[index] / 2);
            self.build(corridor, node.index(), if favourite.contains(node) { 1e-3 } else { 1.0 });
        }
        corridor.begin_thinning()
    }

    fn build(&mut self, corridor: &mut Corridor<'_>, node: usize, haste: f32) {
        let (instance, id) = (corridor.instance, NodeId(node as u32));
        if !self.draft.as_plan().contains(id) && is_candidate(instance, node) {
            let shares = instance
                .cost_row(node)
                .iter()
                .zip(instance.limits())
                .map(|(&cost, &limit)| cost as f32 / limit.max(1) as f32);
            self.draft.set(id, true);
            corridor.tolls[node] = corridor.strength(node);
            self.queue.push(node, haste * shares.sum::<f32>() / corridor.tolls[node] as f32);
            corridor.work += 40;
        }
    }

    /// Gives up some more sites of the draft. Returns true once none can be spared.
    pub fn thin(&mut self, corridor: &mut Corridor<'_>) -> bool {
        let pause = corridor.work + STEP_WORK;
        while let Some(node) = self.queue.pop() {
            self.draft.set(NodeId(node as u32), !corridor.try_to_spare(node));
            if corridor.work > pause {
                return false;
            }
        }
        true
    }

    /// Takes the thinned draft unless it is clearly dearer, and begins the next move.
    pub fn make_move(&mut self, corridor: &mut Corridor<'_>, random: &mut Random) {
        let load = load(corridor.instance, self.draft.as_plan());
        if load < self.load * (1.0 + TOLERANCE * random.unit() as f32) {
            self.plan.copy_from(self.draft.as_plan());
            self.load = load;
        }
        corridor.clear_tolls();
        self.draft.copy_from(Plan::EMPTY);
        let noise = |random: &mut Random| 1.0 + random.unit() as f32;
        // Mostly the old sites go first, which forces a change. Half of the balls lie around one of them.
        let old_haste = if random.unit() < 0.7 { 1e3 } else { 1.0 };
        let (count, mut centre) = (
            self.plan.as_plan().len(),
            corridor.members[random.below(corridor.members.len())] as usize / 2,
        );
        let chosen = random.below(2 * count + 1);
        let plan = core::mem::replace(&mut self.plan, PlanBuf(&mut []));
        for (index, node) in plan.as_plan().iter().enumerate() {
            self.build(corridor, node.index(), old_haste * noise(random));
            if index == chosen {
                centre = node.index();
            }
        }
        self.plan = plan;
        corridor.begin_ball(centre);
        for _ in 0..BALL.start + random.below(BALL.len()) {
            let Some(node) = corridor.next_in_ball(random) else { break };
            self.build(corridor, node, noise(random));
        }
        corridor.begin_thinning();
    }
}

/// Mostly the largest share of any budget that the plan takes, and a little the mean.
pub fn load(instance: &Instance<'_>, plan: Plan<'_>) -> f32 {
    let budgets = instance.shape().budgets();
    let shares = (0..budgets).map(|budget| {
        instance.used(plan, budget).0 as f32 / instance.limit(budget).0.max(1) as f32
    });
    let (largest, total) =
        shares.fold((0.0_f32, 0.0), |(largest, total), share| (largest.max(share), total + share));
    0.6 * largest + 0.4 * total / budgets.max(1) as f32
}
