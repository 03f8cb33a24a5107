//! Carrying out the strategy's jobs, a step at a time.

use super::Exact;
use super::proof::Scribe;
use super::rebuild::load;
use super::strategy::{Job, Method, Standing};
use super::tree::Answer;
use crate::Plan;

/// The part of the best plan that a repair keeps.
const KEPT: core::ops::Range<f64> = 0.2..0.65;

/// What the next step does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Choose,
    Thin,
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
                self.show_at = self.work() + 10 * standing!(self).short();
            }
            return;
        }
        match self.task {
            Task::Choose => return self.begin_job(),
            Task::Thin => self.thin(),
            Task::Walk => self.take_walk(),
            Task::Root => self.solve_root(),
            Task::Tree { walk_credit, reseed_at } => self.take_turn(walk_credit, reseed_at),
        }
        if self.task != Task::Choose
            && self.strategy.is_out_of_time(self.work(), || self.tree.path.done())
        {
            self.give_up();
        }
    }

    #[inline(never)]
    fn begin_job(&mut self) {
        let Job { method, question } = self.strategy.choose(standing!(self), &mut self.random);
        self.routes.survey(question);
        self.strategy.allow(standing!(self));
        match method {
            Method::Ceiling | Method::Rebuild => {
                self.task = Task::Thin;
                if !self.rebuild.begin(&mut self.routes.corridor, self.incumbent.best.as_plan()) {
                    self.refute();
                }
            }
            Method::Climb => {
                self.walk.begin(question, self.incumbent.best.as_plan(), &mut self.routes.sites);
                self.task = Task::Walk;
            }
            Method::Prove | Method::Leap | Method::Repair | Method::Bound => {
                self.incumbent
                    .best
                    .as_plan()
                    .iter()
                    .for_each(|node| _ = self.routes.sites.enrol(node.index()));
                self.tree.begin(question, &self.routes.sites);
                self.tree.is_diving = matches!(method, Method::Leap | Method::Repair);
                self.task = Task::Root;
                if method == Method::Repair {
                    self.keep_part_of_best();
                }
            }
        }
    }

    /// Keeps facilities at random, or those outside a band of distances, which frees whole barriers.
    fn keep_part_of_best(&mut self) {
        let (plan, distances) = (self.incumbent.best.as_plan(), self.instance.distances());
        let (count, share) =
            (plan.len() as f64, KEPT.start + (KEPT.end - KEPT.start) * self.random.unit());
        let band = (self.random.unit() < 0.5).then(|| self.random.unit());
        self.rebuild.queue.clear();
        plan.iter()
            .for_each(|node| self.rebuild.queue.push(node.index(), distances[node.index()] as f32));
        let mut place = band.unwrap_or_default();
        while let Some(node) = self.rebuild.queue.pop() {
            place += 1.0 / count - if place + 1.0 / count >= 1.0 { 1.0 } else { 0.0 };
            let is_kept = if band.is_some() { place } else { self.random.unit() } < share;
            if let Some(site) = self.routes.sites.find(node).filter(|_| is_kept) {
                self.tree.assume_built(site, &self.routes.sites);
            }
        }
    }

    fn thin(&mut self) {
        if !self.rebuild.thin(&mut self.routes.corridor) {
            return;
        }
        let (instance, plan, Job { method, question }) =
            (self.instance, self.rebuild.draft.as_plan(), self.strategy.job);
        if instance.is_feasible(plan) {
            self.accept_draft();
            // With one case, thinning has tried each facility against every attack there is.
            if self.verdicts.has_single_case(question.threshold) {
                self.incumbent.show();
            }
        } else if method == Method::Rebuild {
            self.rebuild.make_move(&mut self.routes.corridor, &mut self.random);
        } else if load(instance, plan) < 2.0 {
            // Near enough for the walk to finish the job.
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
            Answer::No if self.strategy.job.method == Method::Repair => self.give_up(),
            Answer::No => self.refute(),
        }
    }

    fn solve_root(&mut self) {
        self.grow_tree();
        if let (Task::Root, Some(load), Method::Prove | Method::Leap) =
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
            let turns = if self.tree.is_diving {
                1
            } else if self.tree.size() < 500 {
                4
            } else {
                20
            };
            walk_credit += (self.work() - before) as i64 / turns;
        } else {
            if self.walk.work >= reseed_at {
                self.seed_walk();
                reseed_at = self.walk.work + standing!(self).short();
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
        self.rebuild.draft.copy_from(Plan::EMPTY);
        for (site, &value) in self.tree.lp.values[1..].iter().enumerate() {
            if value > 0.01 && value > self.random.unit() {
                self.rebuild.draft.set(self.routes.sites.node(site), true);
            }
        }
        self.walk.heed(&self.tree.lp, &self.tree.cuts.pool, &self.routes.sites);
        self.walk.begin(
            self.strategy.job.question,
            self.rebuild.draft.as_plan(),
            &mut self.routes.sites,
        );
    }

    /// Takes the routes' point, a plan that answers the job's question.
    fn accept_point(&mut self) {
        self.rebuild.draft.copy_from(Plan::EMPTY);
        for (site, _) in self.routes.point.iter().enumerate().filter(|&(_, &value)| value > 0.5) {
            self.rebuild.draft.set(self.routes.sites.node(site), true);
        }
        self.accept_draft();
    }

    fn accept_draft(&mut self) {
        let floor = self.incumbent.standoff;
        debug_assert!(self.instance.is_feasible(self.rebuild.draft.as_plan()));
        self.incumbent.offer(self.rebuild.draft.as_plan());
        self.update_bound();
        self.strategy.succeeded(
            self.incumbent.standoff - floor,
            self.tree.root_load,
            standing!(self),
        );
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
