//! Which question to work on next, by which method, and for how long.

use super::question::{Case, Question};
use super::tree::Answer;
use super::{Exact, Phase, knob};
use crate::{NodeId, Plan};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
enum Task {
    Choose,
    Thin,
    Walk,
    Tree,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
enum Aim {
    Ceiling,
    Climb,
    Prove,
    Repair,
    Bound,
}

pub struct Strategy {
    task: Task,
    aim: Aim,
    question: Question,
    until: u64,
    stride: u64,
    streak: u64,
    untried: [bool; 3],
    load: [f64; 3],
    bound_failed: [u64; 3],
    effort: u64,
    repair_until: u64,
    bound_until: u64,
    bound_effort: u64,
    bound_work: u64,
    began: u64,
    reseed_at: u64,
    shown_at: u64,
    own_work: u64,
    tree_from: [u64; 2],
    seeded: bool,
}

impl Strategy {
    pub fn new() -> Self {
        Self {
            task: Task::Choose,
            aim: Aim::Ceiling,
            question: Question { threshold: 0, case: Case::BothLegs },
            until: 0,
            streak: 0,
            stride: u64::MAX,
            untried: [true; 3],
            load: [0.0; 3],
            bound_failed: [0; 3],
            effort: 0,
            repair_until: 0,
            bound_until: 0,
            bound_effort: 0,
            bound_work: 0,
            began: 0,
            reseed_at: 0,
            shown_at: 0,
            own_work: 0,
            tree_from: [0; 2],
            seeded: false,
        }
    }

    pub fn interrupt(&mut self) {
        self.task = Task::Choose;
    }

    pub fn phase(&self) -> Phase {
        match self.task {
            Task::Choose => Phase::Presolve,
            Task::Thin | Task::Walk => Phase::LocalSearch,
            Task::Tree => Phase::BranchAndCut,
        }
    }
}

impl Exact<'_> {
    pub(super) fn work(&self) -> u64 {
        self.walk.work + self.tree.lp.work + self.strategy.own_work
    }

    pub(super) fn advance(&mut self) {
        let is_due = self.incumbent.standoff == self.upper_bound
            || self.work() > self.strategy.shown_at + 2000 * self.routes.breadth as u64 * 5;
        if !self.incumbent.is_shown() && is_due {
            self.incumbent.trim();
            if self.incumbent.is_shown() {
                self.strategy.shown_at = self.work();
            }
            return;
        }
        match self.strategy.task {
            Task::Choose => self.choose(),
            Task::Thin => self.thin(),
            Task::Walk => {
                if self.walk.advance(&mut self.routes, &mut self.random) {
                    self.accept_point("walk");
                } else if self.work() > self.strategy.until {
                    self.give_up();
                }
            }
            Task::Tree => self.grow_tree(),
        }
    }

    fn grow_tree(&mut self) {
        let (question, aim) = (self.strategy.question, self.strategy.aim);
        let [walk, tree] = self.strategy.tree_from;
        if let (Some(load), Aim::Prove) = (self.tree.root_load, aim) {
            if !core::mem::replace(&mut self.strategy.seeded, true) {
                self.strategy.load[question.case as usize] = load;
                if self
                    .verdicts
                    .open_at(question.threshold)
                    .any(|other| self.strategy.load[other.case as usize] < load - 0.015)
                {
                    self.strategy.task = Task::Choose;
                    return;
                }
                self.strategy.reseed_at = 0;
                if knob(59, 1.0) > 0.0 && !core::mem::replace(&mut self.routes.is_focused, true) {
                    self.walk.forget();
                }
            }
            if ((self.walk.work - walk) as f64) < knob(30, 0.25) * (self.tree.lp.work - tree) as f64
            {
                if self.walk.work >= self.strategy.reseed_at {
                    self.seed_walk();
                    self.strategy.reseed_at =
                        self.walk.work + (self.short_effort() as f64 * knob(34, 1.0)) as u64;
                }
                if self.walk.advance(&mut self.routes, &mut self.random) {
                    self.accept_point("walk in tree");
                }
                return;
            }
        }
        match self.tree.advance(&mut self.routes, &mut super::proof::Scribe(None)) {
            Answer::Yes => self.accept_point(if aim == Aim::Repair { "repair" } else { "tree" }),
            Answer::No if aim == Aim::Repair => self.give_up(),
            Answer::No => self.refute(),
            Answer::Pending
                if self.work() > self.strategy.until
                    && (self.tree.root_load.is_some() || aim != Aim::Prove) =>
            {
                if aim == Aim::Prove
                    && self.tree.path.done() > knob(35, 0.3)
                    && self.work() - self.strategy.began < 4 * self.strategy.effort
                {
                    return;
                }
                self.give_up();
            }
            Answer::Pending => {}
        }
    }

    fn seed_walk(&mut self) {
        self.draft.copy_from(Plan::EMPTY);
        for (site, &value) in self.tree.lp.values[1..].iter().enumerate() {
            if value > 0.01 && value > self.random.unit() * knob(36, 1.0) {
                self.draft.set(self.routes.sites.node(site), true);
            }
        }
        if knob(37, 1.0) > 0.0 {
            self.walk.heed(&self.tree.lp, &self.tree.cuts.pool, &self.routes.sites);
        }
        self.walk.begin(self.strategy.question, self.draft.as_plan(), &mut self.routes.sites);
    }

    fn give_up(&mut self) {
        let work = self.work();
        let strategy = &mut self.strategy;
        let case = strategy.question.case as usize;
        strategy.task = Task::Choose;
        strategy.streak = 0;
        match strategy.aim {
            Aim::Ceiling => strategy.aim = Aim::Climb,
            Aim::Climb if strategy.stride > 1 => {
                strategy.stride = if strategy.stride < self.upper_bound / knob(38, 16.0) as u64 {
                    1
                } else {
                    strategy.stride / 3
                }
                .max(1)
            }
            Aim::Climb => strategy.untried[case] = false,
            Aim::Prove => {
                strategy.repair_until = work + (strategy.effort as f64 * knob(39, 1.0)) as u64;
                strategy.bound_effort = strategy.effort / 32;
                strategy.bound_work += strategy.effort / 4;
                strategy.bound_failed = [0; 3];
                strategy.effort *= knob(43, 4.0) as u64;
            }
            Aim::Repair => {}
            Aim::Bound => strategy.bound_failed[case] = strategy.question.threshold,
        }
    }

    fn next_job(&mut self) -> (Aim, Question) {
        let (floor, bound, work) = (self.incumbent.standoff, self.upper_bound, self.work());
        let (strategy, verdicts) = (&mut self.strategy, &self.verdicts);
        if strategy.aim == Aim::Ceiling {
            if let Some(question) = verdicts.open_at(bound).next() {
                return (Aim::Ceiling, question);
            }
        }
        if strategy.aim == Aim::Bound {
            strategy.bound_work = strategy.bound_work.saturating_sub(work - strategy.began);
        }
        strategy.stride = strategy.stride.min((bound - floor).div_ceil(2));
        let untried = verdicts
            .open_at(floor + strategy.stride)
            .filter(|question| strategy.untried[question.case as usize]);
        if let Some(question) =
            untried.min_by_key(|question| question.case != strategy.question.case)
        {
            return (Aim::Climb, question);
        }
        strategy.stride = 1;
        let lightest = verdicts.open_at(floor + 1).min_by(|a, b| {
            strategy.load[a.case as usize].total_cmp(&strategy.load[b.case as usize])
        });
        let lightest =
            lightest.unwrap_or(Question { threshold: floor + 1, case: Case::OutOfReach });
        if work < strategy.repair_until {
            return (Aim::Repair, lightest);
        }
        if strategy.bound_work > 0 {
            for Question { case, .. } in verdicts.open_at(bound) {
                let low = strategy.bound_failed[case as usize].max(floor + 1);
                let top = if verdicts.is_needed(Question { threshold: low, case }) {
                    verdicts.refuted_from(case).min(bound + 1)
                } else {
                    bound + 1
                };
                if top > low + 1 + (top - floor) / 8 {
                    return (Aim::Bound, Question { threshold: low.midpoint(top), case });
                }
            }
            strategy.bound_work = 0;
        }
        (Aim::Prove, lightest)
    }

    fn choose(&mut self) {
        let (aim, question) = self.next_job();
        (self.strategy.aim, self.strategy.question, self.strategy.began) =
            (aim, question, self.work());
        let work = self.routes.corridor.work;
        self.routes.survey(question);
        self.strategy.until = self.work() + self.short_effort();
        match aim {
            Aim::Ceiling => {
                let instance = self.instance;
                let dearness = &mut |node: usize| {
                    instance
                        .cost_row(node)
                        .iter()
                        .zip(instance.limits())
                        .map(|(&cost, &limit)| cost as f32 / limit.max(1) as f32)
                        .sum::<f32>()
                        / instance.strength(NodeId(node as u32)).0 as f32
                };
                if self.routes.corridor.begin_thinning(&mut self.draft, &mut self.queue, dearness) {
                    self.strategy.task = Task::Thin;
                } else {
                    self.refute();
                }
            }
            Aim::Climb => {
                self.walk.begin(question, self.incumbent.best.as_plan(), &mut self.routes.sites);
                self.strategy.task = Task::Walk;
            }
            Aim::Prove | Aim::Repair | Aim::Bound => {
                self.incumbent
                    .best
                    .as_plan()
                    .iter()
                    .for_each(|node| _ = self.routes.sites.enrol(node.index()));
                self.tree.begin(question, &self.routes.sites);
                self.strategy.tree_from = [self.walk.work, self.tree.lp.work];
                self.strategy.seeded = false;
                self.strategy.task = Task::Tree;
                self.strategy.effort =
                    self.strategy.effort.max(knob(44, 30.0) as u64 * self.short_effort());
                self.strategy.until = self.work()
                    + match aim {
                        Aim::Prove => self.strategy.effort,
                        Aim::Bound => self.strategy.bound_effort.max(10 * self.short_effort()),
                        _ => self.short_effort() * knob(45, 4.0) as u64,
                    };
                if aim == Aim::Repair {
                    let kept = knob(46, 0.5) + knob(47, 0.3) * self.random.unit();
                    for site in self
                        .incumbent
                        .best
                        .as_plan()
                        .iter()
                        .filter_map(|node| self.routes.sites.find(node.index()))
                    {
                        if self.random.unit() < kept {
                            self.tree.assume_built(site, &self.routes.sites);
                        }
                    }
                }
            }
        }
        self.strategy.own_work += self.routes.corridor.work - work;
    }

    fn short_effort(&self) -> u64 {
        knob(33, 2000.0) as u64 * (self.routes.breadth as u64 + 20)
    }

    fn thin(&mut self) {
        let work = self.routes.corridor.work;
        while self.routes.corridor.work < work + 30_000 {
            let Some(node) = self.queue.pop() else {
                self.routes.corridor.clear_tolls();
                let (instance, plan) = (self.instance, self.draft.as_plan());
                if instance.is_feasible(plan) {
                    if self.incumbent.offer(plan)
                        && self.verdicts.has_single_case(self.strategy.question.threshold)
                    {
                        self.incumbent.show();
                    }
                    self.give_up();
                } else if (0..instance.shape().budgets())
                    .any(|budget| instance.used(plan, budget).0 / 2 > instance.limit(budget).0)
                {
                    self.give_up();
                } else {
                    self.walk.begin(self.strategy.question, plan, &mut self.routes.sites);
                    self.strategy.until = self.work() + self.short_effort() * knob(48, 3.0) as u64;
                    self.strategy.task = Task::Walk;
                }
                break;
            };
            self.routes.corridor.work += 50;
            if self.routes.corridor.try_to_spare(node) {
                self.draft.set(NodeId(node as u32), false);
            }
        }
        self.strategy.own_work += self.routes.corridor.work - work;
    }

    fn accept_point(&mut self, by: &str) {
        self.draft.copy_from(Plan::EMPTY);
        for (site, _) in self.routes.point.iter().enumerate().filter(|&(_, &value)| value > 0.5) {
            self.draft.set(self.routes.sites.node(site), true);
        }
        let floor = self.incumbent.standoff;
        let is_better = self.incumbent.offer(self.draft.as_plan());
        assert!(is_better && self.instance.is_feasible(self.draft.as_plan()));
        if self.strategy.aim == Aim::Repair {
            self.strategy.repair_until =
                self.work() + (self.strategy.effort as f64 * knob(39, 1.0) / knob(43, 4.0)) as u64;
        }
        self.strategy.untried[self.strategy.question.case as usize] = true;
        self.strategy.streak += 1;
        if self.strategy.streak >= knob(60, 3.0) as u64 {
            self.strategy.stride =
                (2 * self.strategy.stride).max(2 * (self.incumbent.standoff - floor));
        }
        self.strategy.task = Task::Choose;
    }

    fn refute(&mut self) {
        self.verdicts.refute(self.routes.corridor.question);
        self.upper_bound = self.upper_bound.min(self.verdicts.upper_bound(self.incumbent.standoff));
        self.strategy.task = Task::Choose;
    }
}
