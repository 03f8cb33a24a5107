//! Carrying out the strategy's jobs, a step at a time.

use super::Exact;
use super::lns::load;
use super::proof::ProofLog;
use super::strategy::{Job, Method, Standing};
use super::tree::Answer;
use super::tuning::TUNING;
use crate::Plan;

/// What the next step does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Choose,
    Lns,
    Walk,
    /// The tree, until its root is solved.
    Root,
    /// The tree, in turns with the walk.
    Tree {
        walk_credit: i64,
        reseed_at: u64,
    },
}

/// A macro, since a method would borrow the whole solver.
macro_rules! standing {
    ($exact:ident) => {
        Standing {
            floor: $exact.incumbent.standoff,
            bound: $exact.upper_bound,
            work: $exact.work(),
            breadth: $exact.separator.breadth,
            verdicts: &$exact.verdicts,
        }
    };
}

impl Exact<'_> {
    pub(super) fn work(&self) -> u64 {
        self.walk.work + self.tree.lp.work + self.separator.corridor.work
    }

    pub(super) fn advance(&mut self) {
        // Trimming costs an evaluation for each facility, so plans that come thick and fast go unshown.
        let is_due = self.incumbent.standoff == self.upper_bound || self.work() >= self.show_at;
        if is_due && !self.incumbent.is_shown() {
            self.incumbent.trim();
            if self.incumbent.is_shown() {
                self.show_at =
                    self.work() + TUNING.schedule.show_interval * standing!(self).short();
            }
            return;
        }
        match self.task {
            Task::Choose => return self.begin_job(),
            Task::Lns => self.lns(),
            Task::Walk => self.take_walk(),
            Task::Root => self.solve_root(),
            Task::Tree { walk_credit, reseed_at } => self.take_turn(walk_credit, reseed_at),
        }
        if self.task != Task::Choose && self.strategy.is_out_of_time(self.work()) {
            self.give_up();
        }
    }

    #[inline(never)]
    fn begin_job(&mut self) {
        let Job { method, question } =
            self.strategy.choose(standing!(self), self.tree.path.done() as f32);
        self.separator.survey(question);
        self.strategy.allow(standing!(self));
        match method {
            Method::Ceiling => {
                self.task = Task::Lns;
                if !self.lns.begin_full(&mut self.separator.corridor) {
                    self.refute();
                }
            }
            Method::Lns | Method::Improve => {
                self.lns.begin(&mut self.separator.corridor);
                self.task = Task::Lns;
            }
            Method::Climb => {
                self.walk.begin(question, self.incumbent.best.as_plan(), &mut self.separator.sites);
                self.task = Task::Walk;
            }
            Method::Resume => {
                self.tree.resume(&mut self.separator.corridor);
                self.task = Task::Tree { walk_credit: -1, reseed_at: 0 };
            }
            Method::Prove | Method::Bound => {
                self.incumbent
                    .best
                    .as_plan()
                    .iter()
                    .for_each(|node| _ = self.separator.sites.enrol(node.index()));
                self.tree.begin(question, &self.separator.sites);
                self.task = Task::Root;
            }
        }
    }

    #[inline(never)]
    fn lns(&mut self) {
        let Some(is_closed) = self.lns.advance(&mut self.separator) else { return };
        let (instance, plan, Job { method, question }) =
            (self.instance, self.lns.draft.as_plan(), self.strategy.job);
        if is_closed && instance.is_feasible(plan) {
            self.accept_draft();
            // With one case, reverse delete has tried each facility against every attack there is.
            if self.verdicts.has_single_case(question.threshold) {
                self.incumbent.show();
            }
        } else if method != Method::Ceiling {
            self.lns.next_move(is_closed, &mut self.separator.corridor, &mut self.random);
            if !self.strategy.move_made(self.lns.moves, self.lns.load) {
                self.give_up();
            }
        } else if load(instance, plan) < TUNING.schedule.repairable_load {
            // Near enough for the walk to finish the job.
            self.strategy.allow_repair(standing!(self));
            self.separator.corridor.clear_tolls();
            self.walk.begin(question, plan, &mut self.separator.sites);
            self.task = Task::Walk;
        } else {
            self.give_up();
        }
    }

    fn take_walk(&mut self) {
        if self.walk.advance(&mut self.separator, &mut self.random) {
            self.accept_point();
        }
    }

    fn grow_tree(&mut self) {
        match self.tree.advance(&mut self.separator, &mut ProofLog(None)) {
            Answer::Pending => {}
            Answer::Yes => self.accept_point(),
            Answer::No => self.refute(),
        }
    }

    fn solve_root(&mut self) {
        self.grow_tree();
        if let (Task::Root, Some(load), Method::Prove) =
            (self.task, self.tree.root_load, self.strategy.job.method)
        {
            let goes_on = self.strategy.root_solved(load, standing!(self));
            self.task =
                if goes_on { Task::Tree { walk_credit: 0, reseed_at: 0 } } else { Task::Choose };
            if !core::mem::replace(&mut self.separator.is_focused, true) {
                self.walk.forget();
            }
        }
    }

    fn take_turn(&mut self, mut walk_credit: i64, mut reseed_at: u64) {
        let before = self.work();
        if walk_credit < 0 {
            self.grow_tree();
            // In a large tree the walk has had its chance.
            let is_large = self.tree.size() >= TUNING.schedule.large_tree;
            let turns = TUNING.schedule.tree_per_walk[usize::from(is_large)];
            walk_credit += (self.work() - before) as i64 / turns;
        } else {
            if self.walk.work >= reseed_at {
                self.seed_walk();
                reseed_at =
                    self.walk.work + TUNING.schedule.reseed_interval * standing!(self).short();
            }
            self.take_walk();
            walk_credit -= (self.work() - before) as i64;
        }
        if self.task != Task::Choose {
            self.task = Task::Tree { walk_credit, reseed_at };
        }
    }

    /// Starts the walk from a random rounding of the programme's solution.
    fn seed_walk(&mut self) {
        self.lns.draft.copy_from(Plan::EMPTY);
        for (site, &value) in self.tree.lp.values[1..].iter().enumerate() {
            if value > 0.01 && value > self.random.unit() {
                self.lns.draft.set(self.separator.sites.node(site), true);
            }
        }
        self.walk.heed(&self.tree.lp, &self.tree.cuts.pool, &self.separator.sites);
        self.walk.begin(
            self.strategy.job.question,
            self.lns.draft.as_plan(),
            &mut self.separator.sites,
        );
    }

    /// Takes the separator's point, a plan that answers the job's question.
    fn accept_point(&mut self) {
        self.lns.draft.copy_from(Plan::EMPTY);
        for (site, _) in self.separator.point.iter().enumerate().filter(|&(_, &value)| value > 0.5)
        {
            self.lns.draft.set(self.separator.sites.node(site), true);
        }
        self.accept_draft();
    }

    fn accept_draft(&mut self) {
        let floor = self.incumbent.standoff;
        debug_assert!(self.instance.is_feasible(self.lns.draft.as_plan()));
        self.incumbent.offer(self.lns.draft.as_plan());
        self.lns.adopt(self.strategy.job.question.case);
        self.update_bound();
        self.strategy.succeeded(self.incumbent.standoff - floor);
        self.task = Task::Choose;
    }

    fn refute(&mut self) {
        self.verdicts.refute(self.separator.corridor.question);
        self.update_bound();
        self.task = Task::Choose;
    }

    pub(super) fn update_bound(&mut self) {
        let floor = self.incumbent.standoff;
        self.upper_bound = self.upper_bound.min(self.verdicts.upper_bound(floor)).max(floor);
    }

    fn give_up(&mut self) {
        self.strategy.failed(standing!(self));
        self.task = Task::Choose;
    }
}
