//! Carrying out the strategy's jobs, a step at a time.

use super::Exact;
use super::proof::Scribe;
use super::recut::load;
use super::strategy::{Job, Method, Standing};
use super::tree::Answer;
use crate::Plan;

/// What the next step does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Choose,
    Recut,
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
            breadth: $exact.routes.breadth,
            verdicts: &$exact.verdicts,
        }
    };
}

impl Exact<'_> {
    pub(super) fn work(&self) -> u64 {
        self.walk.work + self.tree.lp.work + self.routes.corridor.work
    }

    pub(super) fn advance(&mut self) {
        // Trimming costs an evaluation for each facility, so plans that come thick and fast go unshown.
        let is_due = self.incumbent.standoff == self.upper_bound || self.work() >= self.show_at;
        if is_due && !self.incumbent.is_shown() {
            self.incumbent.trim();
            if self.incumbent.is_shown() {
                self.show_at = self.work() + 20 * standing!(self).short();
            }
            return;
        }
        match self.task {
            Task::Choose => return self.begin_job(),
            Task::Recut => self.recut(),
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
        self.routes.survey(question);
        self.strategy.allow(standing!(self));
        match method {
            Method::Ceiling => {
                self.task = Task::Recut;
                if !self.recut.begin_full(&mut self.routes.corridor) {
                    self.refute();
                }
            }
            Method::Recut | Method::Improve => {
                self.recut.begin(&mut self.routes.corridor);
                self.task = Task::Recut;
            }
            Method::Climb => {
                self.walk.begin(question, self.incumbent.best.as_plan(), &mut self.routes.sites);
                self.task = Task::Walk;
            }
            Method::Resume => {
                self.tree.resume(&mut self.routes.corridor);
                self.task = Task::Tree { walk_credit: -1, reseed_at: 0 };
            }
            Method::Prove | Method::Bound => {
                self.incumbent
                    .best
                    .as_plan()
                    .iter()
                    .for_each(|node| _ = self.routes.sites.enrol(node.index()));
                self.tree.begin(question, &self.routes.sites);
                self.task = Task::Root;
            }
        }
    }

    #[inline(never)]
    fn recut(&mut self) {
        let Some(is_closed) = self.recut.advance(&mut self.routes) else { return };
        let (instance, plan, Job { method, question }) =
            (self.instance, self.recut.draft.as_plan(), self.strategy.job);
        if is_closed && instance.is_feasible(plan) {
            self.accept_draft();
            // With one case, thinning has tried each facility against every attack there is.
            if self.verdicts.has_single_case(question.threshold) {
                self.incumbent.show();
            }
        } else if method != Method::Ceiling {
            self.recut.next_move(is_closed, &mut self.routes.corridor, &mut self.random);
            if !self.strategy.move_made(self.recut.moves, self.recut.load) {
                self.give_up();
            }
        } else if load(instance, plan) < 2.0 {
            // Near enough for the walk to finish the job.
            self.strategy.allow_finish(standing!(self));
            self.routes.corridor.clear_tolls();
            self.walk.begin(question, plan, &mut self.routes.sites);
            self.task = Task::Walk;
        } else {
            self.give_up();
        }
    }

    fn take_walk(&mut self) {
        if self.walk.advance(&mut self.routes, &mut self.random) {
            self.accept_point();
        }
    }

    fn grow_tree(&mut self) {
        match self.tree.advance(&mut self.routes, &mut Scribe(None)) {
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
            if !core::mem::replace(&mut self.routes.is_focused, true) {
                self.walk.forget();
            }
        }
    }

    fn take_turn(&mut self, mut walk_credit: i64, mut reseed_at: u64) {
        let before = self.work();
        if walk_credit < 0 {
            self.grow_tree();
            // In a large tree the walk has had its chance.
            let turns = if self.tree.size() < 500 { 7 } else { 20 };
            walk_credit += (self.work() - before) as i64 / turns;
        } else {
            if self.walk.work >= reseed_at {
                self.seed_walk();
                reseed_at = self.walk.work + 2 * standing!(self).short();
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
        self.recut.draft.copy_from(Plan::EMPTY);
        for (site, &value) in self.tree.lp.values[1..].iter().enumerate() {
            if value > 0.01 && value > self.random.unit() {
                self.recut.draft.set(self.routes.sites.node(site), true);
            }
        }
        self.walk.heed(&self.tree.lp, &self.tree.cuts.pool, &self.routes.sites);
        self.walk.begin(
            self.strategy.job.question,
            self.recut.draft.as_plan(),
            &mut self.routes.sites,
        );
    }

    /// Takes the routes' point, a plan that answers the job's question.
    fn accept_point(&mut self) {
        self.recut.draft.copy_from(Plan::EMPTY);
        for (site, _) in self.routes.point.iter().enumerate().filter(|&(_, &value)| value > 0.5) {
            self.recut.draft.set(self.routes.sites.node(site), true);
        }
        self.accept_draft();
    }

    fn accept_draft(&mut self) {
        let floor = self.incumbent.standoff;
        debug_assert!(self.instance.is_feasible(self.recut.draft.as_plan()));
        self.incumbent.offer(self.recut.draft.as_plan());
        self.recut.adopt(self.strategy.job.question.case);
        self.update_bound();
        self.strategy.succeeded(self.incumbent.standoff - floor);
        self.task = Task::Choose;
    }

    fn refute(&mut self) {
        self.verdicts.refute(self.routes.corridor.question);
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
