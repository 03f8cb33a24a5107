//! Which question to work on next, by which method, and for how long.

use super::question::{Case, Question};
use super::tree::Answer;
use super::{Exact, Phase, knob};
use crate::{NodeId, Plan};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
enum Task {
    Choose,
    Thin,
    Walk { until: u64 },
    Tree,
}

pub struct Strategy {
    task: Task,
    question: Question,
    /// For each case, the least threshold at which a short search failed.
    failed_at: [u64; 3],
    tried_ceiling: bool,
    shown_at: u64,
    own_work: u64,
    tree_from: [u64; 2],
    seeded: bool,
}

impl Strategy {
    pub fn new() -> Self {
        Self {
            task: Task::Choose,
            question: Question { threshold: 0, case: Case::OutOfReach },
            failed_at: [u64::MAX; 3],
            tried_ceiling: false,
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
            Task::Thin | Task::Walk { .. } => Phase::LocalSearch,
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
            Task::Walk { until } => {
                if self.walk.advance(&mut self.routes, &mut self.random) {
                    self.accept_point("walk");
                } else if self.walk.work > until {
                    let question = self.routes.corridor.question;
                    self.strategy.failed_at[question.case as usize] = question.threshold;
                    self.strategy.task = Task::Choose;
                }
            }
            Task::Tree => {
                let [walk, tree] = self.strategy.tree_from;
                if self.tree.root_objective.is_some()
                    && ((self.walk.work - walk) as f64)
                        < knob(30, 0.25) * (self.tree.lp.work - tree) as f64
                {
                    if self.walk.advance(&mut self.routes, &mut self.random) {
                        self.accept_point("walk in tree");
                    }
                    return;
                }
                match self.tree.advance(&mut self.routes) {
                    Answer::Pending => {}
                    Answer::Yes => self.accept_point("tree"),
                    Answer::No => self.refute(),
                }
            }
        }
    }

    fn choose(&mut self) {
        let (floor, bound) = (self.incumbent.standoff, self.upper_bound);
        let mut choice = None;
        if !core::mem::replace(&mut self.strategy.tried_ceiling, true) {
            choice = self.verdicts.open_at(bound).next();
        }
        let is_first = choice.is_some();
        for case in super::question::CASES {
            let top = self.strategy.failed_at[case as usize].min(bound + 1);
            if choice.is_none() && top > floor + 1 {
                let threshold = floor + ((top - floor) as f64 * knob(31, 0.5)).max(1.0) as u64;
                choice = Some(Question { threshold, case })
                    .filter(|&question| self.verdicts.is_open(question));
            }
        }
        let is_short = choice.is_some();
        let Some(question) = choice.or_else(|| self.verdicts.open_at(floor + 1).next()) else {
            unreachable!()
        };
        self.strategy.question = question;
        let work = self.routes.corridor.work;
        self.routes.survey(question);
        let question = self.routes.corridor.question;
        if is_first || (is_short && knob(32, 0.0) > 0.0) {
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
        } else {
            self.walk.begin(question, self.incumbent.best.as_plan(), &mut self.routes.sites);
            if is_short {
                self.strategy.task = Task::Walk { until: self.walk.work + self.short_effort() };
            } else {
                self.tree.begin(question, &self.routes.sites);
                self.strategy.tree_from = [self.walk.work, self.tree.lp.work];
                self.strategy.seeded = false;
                self.strategy.task = Task::Tree;
            }
        }
        self.strategy.own_work += self.routes.corridor.work - work;
    }

    fn short_effort(&self) -> u64 {
        knob(33, 3000.0) as u64 * self.routes.breadth as u64
    }

    fn thin(&mut self) {
        let work = self.routes.corridor.work;
        while self.routes.corridor.work < work + 30_000 {
            let Some(node) = self.queue.pop() else {
                self.routes.corridor.clear_tolls();
                let question = self.routes.corridor.question;
                if self.instance.is_feasible(self.draft.as_plan()) {
                    if self.incumbent.offer(self.draft.as_plan())
                        && self.verdicts.has_single_case(self.strategy.question.threshold)
                    {
                        self.incumbent.show();
                    }
                    self.strategy.task = Task::Choose;
                } else {
                    self.walk.begin(question, self.draft.as_plan(), &mut self.routes.sites);
                    self.strategy.task = Task::Walk { until: self.walk.work + self.short_effort() };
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
        let is_better = self.incumbent.offer(self.draft.as_plan());
        assert!(is_better && self.instance.is_feasible(self.draft.as_plan()));
        let failed = &mut self.strategy.failed_at[self.routes.corridor.question.case as usize];
        if *failed <= self.incumbent.standoff {
            *failed =
                self.incumbent.standoff + 2 + (self.upper_bound - self.incumbent.standoff) / 16;
        }
        self.strategy.task = Task::Choose;
    }

    fn refute(&mut self) {
        self.verdicts.refute(self.routes.corridor.question);
        self.upper_bound = self.upper_bound.min(self.verdicts.upper_bound(self.incumbent.standoff));
        self.strategy.task = Task::Choose;
    }
}
