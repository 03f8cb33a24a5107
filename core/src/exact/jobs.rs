//! Carrying out the strategy's jobs, a step at a time.

use super::Exact;
use super::cases::Subproblem;
use super::goal::{Aim, Load};
use super::lns::{MoveOutcome, load};
use super::proof::ProofLog;
use super::strategy::{Job, Method, SearchState};
use super::tree::TreeStatus;
use super::tuning::TUNING;
use crate::{NodeId, Plan};

/// What the next step does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum JobStage {
    /// Sets up the cases of a new goal.
    Begin,
    Choose,
    /// A helper waits to tell its leader of the draft, which a trip that the case leaves out beats.
    Report,
    Lns,
    Rwls,
    /// The tree, until its root is solved or has had its time; or all of a short tree.
    Root,
    /// The tree, in turns with the RWLS.
    Tree {
        rwls_credit: i64,
        reseed_at: u64,
    },
}

impl JobStage {
    fn is_over(self) -> bool {
        matches!(self, Self::Choose | Self::Report)
    }
}

/// What a solver's tree stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Duty {
    /// A whole case.
    Own,
    /// A part of the leader's tree.
    Share,
    /// Such a part, which holds no plan.
    Done,
}

/// A macro, since a method would borrow the whole solver.
macro_rules! search_state {
    ($exact:ident) => {
        SearchState {
            primal_bound: $exact.incumbent.level,
            dual_bound: $exact.dual_bound,
            work: $exact.work(),
            corridor_sites: $exact.separator.corridor_sites,
            cases: &$exact.cases,
            is_damage: $exact.separator.goal.aim == Aim::Damage,
            is_mixed: $exact.separator.is_mixed,
            has_benders_cuts: $exact.separator.sites.variables.has_benders_cuts(),
            total: $exact.separator.goal.total,
            has_shelf: $exact.tree.path.shelf.has_room(),
        }
    };
}

impl Exact<'_> {
    pub(super) fn work(&self) -> u64 {
        self.rwls.work + self.tree.lp.work + self.separator.corridor.work
    }

    pub(super) fn advance(&mut self) {
        // Trimming costs an evaluation for each facility, so plans that come thick and fast go unshown.
        let (goal, is_proven) = (self.separator.goal, self.incumbent.level == self.dual_bound);
        let is_due = is_proven || goal.aim == Aim::Cost || self.work() >= self.show_at;
        if is_due && !self.incumbent.is_shown() {
            self.incumbent.trim(goal, &mut self.separator.evaluator);
            self.update_bound();
            if self.incumbent.is_shown() {
                self.show_at =
                    self.work() + TUNING.schedule.show_interval * search_state!(self).time_unit();
            }
            return;
        }
        if is_proven {
            return self.begin_preference();
        }
        if self.stage != JobStage::Begin && self.advance_walls() {
            return;
        }
        match self.stage {
            JobStage::Begin => return self.begin_goal(),
            JobStage::Choose => return self.begin_job(),
            JobStage::Report => return,
            JobStage::Lns => self.lns(),
            JobStage::Rwls => self.advance_rwls(),
            JobStage::Root => self.solve_root(),
            JobStage::Tree { rwls_credit, reseed_at } => self.take_turn(rwls_credit, reseed_at),
        }
        if !self.stage.is_over() && self.is_out_of_time() {
            self.give_up();
        }
    }

    fn is_out_of_time(&self) -> bool {
        let done = || self.tree.root_load.map(|_| self.tree.path.present_done() as f32);
        self.strategy.is_out_of_time(self.work(), &done)
    }

    fn begin_job(&mut self) {
        let Job { method, subproblem } =
            self.strategy.choose(search_state!(self), self.tree.path.done() as f32);
        self.presolve(subproblem);
        self.strategy.allow(search_state!(self));
        self.stage = JobStage::Lns;
        match method {
            Method::Cordon => self.lns.begin_cordon(),
            Method::ReverseDelete => {
                if !self.lns.begin_full(&mut self.separator) {
                    self.refute();
                }
            }
            Method::Lns | Method::Improve => self.lns.begin(&mut self.separator),
            Method::Rwls => {
                self.draft_best();
                self.begin_rwls();
                self.stage = JobStage::Rwls;
            }
            Method::Resume => {
                if self.tree.path.is_short() {
                    let sites = &self.separator.sites;
                    self.tree.begin(&|scope| self.cases.covers(subproblem, scope), sites);
                    self.tree.unshelve(sites);
                }
                self.tree.resume(&mut self.separator);
                self.stage = JobStage::Tree { rwls_credit: -1, reseed_at: 0 };
            }
            Method::Prove | Method::Bound => {
                if self.strategy.tree_subproblem().is_none() {
                    self.duty = Duty::Own;
                    self.tree.path.shelf.clear();
                }
                if method == Method::Bound {
                    self.tree.shelve();
                }
                let sites = &mut self.separator.sites;
                self.incumbent
                    .best
                    .as_plan()
                    .iter()
                    .for_each(|node| _ = sites.find_or_add(node.index()));
                self.tree.begin(&|scope| self.cases.covers(subproblem, scope), sites);
                self.separator.centre_on(self.incumbent.best.as_plan());
                self.stage = JobStage::Root;
            }
        }
    }

    /// Sets the limits of `subproblem`, and finds its corridor.
    pub(super) fn presolve(&mut self, subproblem: Subproblem) {
        let (goal, sites) = (self.separator.goal, &mut self.separator.sites);
        let damage = goal.demand(self.instance, subproblem.threshold).damage;
        // No two sets of limits in one search have the same edition.
        match goal.aim {
            Aim::Standoff => {}
            Aim::Damage | Aim::Margin => sites.set_limits(damage, &|limit| limit, damage),
            Aim::Cost => {
                let load = Load::of(self.instance, self.incumbent.best.as_plan());
                sites.set_limits(!subproblem.threshold, &|limit| load.just_below(limit), damage);
            }
        }
        self.separator.presolve(subproblem, &self.cases);
    }

    /// Makes the best plan the draft, with a forfeit for each asset that it loses.
    pub(super) fn draft_best(&mut self) {
        let (best, variables) = (self.incumbent.best.as_plan(), self.separator.sites.variables);
        self.lns.draft.copy_from(best);
        if !variables.assets.is_empty() {
            self.separator.evaluator.reach(best, |stop| {
                let forfeit = variables.forfeit_of(stop.node.index());
                forfeit.into_iter().for_each(|site| self.lns.draft.set(NodeId(site as u32), true));
            });
        }
    }

    fn begin_rwls(&mut self) {
        let covers = &|scope: &_| self.cases.covers(self.strategy.job.subproblem, scope);
        self.rwls.begin(covers, self.lns.draft.as_plan(), &mut self.separator.sites);
    }

    fn lns(&mut self) {
        let Some(outcome) = self.lns.advance(&mut self.separator) else { return };
        let (sites, plan, Job { method, subproblem }) =
            (&self.separator.sites, self.lns.draft.as_plan(), self.strategy.job);
        let is_closed = outcome == MoveOutcome::Closed;
        if outcome == MoveOutcome::Refuted {
            return self.refute();
        } else if is_closed && sites.affords(plan, sites.budgets()) {
            // With one case, reverse delete has tried each facility against every attack there is.
            // But a trip that the case leaves out may take an asset that a facility was kept for.
            let is_minimal = self.cases.is_sole(subproblem)
                && (sites.total == 0 || self.instance.effective_stops() == 0);
            if self.accept_draft() && is_minimal {
                self.incumbent.show(self.separator.goal, &mut self.separator.evaluator);
            }
            return;
        }
        let (budgets, load) = (sites.budgets(), load(sites, plan));
        if is_closed
            && self.saves_more()
            && self.offer_draft()
            && self.incumbent.level >= subproblem.threshold
        {
            self.stage = JobStage::Choose;
        } else if method == Method::Cordon {
            self.lns.next_cordon(is_closed, &self.separator);
            if budgets < 2 || !is_closed || self.lns.moves >= TUNING.lns.cordon_rounds {
                self.give_up();
            }
        } else if method != Method::ReverseDelete {
            self.lns.next_move(is_closed, &mut self.separator, &mut self.random);
            if !self.strategy.move_made(
                self.lns.moves,
                self.lns.load,
                self.separator.goal.aim == Aim::Damage,
            ) {
                self.give_up();
            }
        } else if load < TUNING.schedule.repairable_load {
            // Near enough for the RWLS to finish the job.
            self.strategy.allow_repair(search_state!(self));
            self.separator.corridor.clear_tolls();
            self.begin_rwls();
            self.stage = JobStage::Rwls;
        } else {
            self.give_up();
        }
        if self.incumbent.level == self.dual_bound {
            self.stage = JobStage::Choose;
        }
    }

    /// Whether the draft, though it forfeits too much for its job, is a better plan than the best.
    fn saves_more(&self) -> bool {
        let (sites, goal, plan) =
            (&self.separator.sites, self.separator.goal, self.lns.draft.as_plan());
        let own = self.instance.shape().budgets();
        goal.aim == Aim::Damage
            && sites.affords(plan, own)
            && goal.total - sites.used(plan, own) > self.incumbent.level
    }

    fn advance_rwls(&mut self) {
        if self.rwls.advance(&mut self.separator, &mut self.random) {
            self.accept_point();
        }
    }

    fn grow_tree(&mut self) {
        match self.tree.advance(&mut self.separator, &mut ProofLog(None)) {
            TreeStatus::Pending => self.bound_damage(),
            TreeStatus::Feasible => self.accept_point(),
            TreeStatus::Infeasible if self.duty == Duty::Own || self.tree.path.is_short() => {
                self.refute();
            }
            TreeStatus::Infeasible => (self.duty, self.stage) = (Duty::Done, JobStage::Choose),
        }
    }

    fn bound_damage(&mut self) {
        let (goal, case) = (self.separator.goal, self.separator.subproblem.case);
        if goal.aim == Aim::Damage
            && self.steps.is_multiple_of(TUNING.schedule.damage_bound_interval)
            && let Some(least) = self.tree.least_damage(&self.separator.sites)
        {
            self.cases.refute(Subproblem { threshold: goal.total + 1 - least, case });
            self.take_stock();
        }
    }

    fn solve_root(&mut self) {
        self.grow_tree();
        if self.stage != JobStage::Root {
            return;
        }
        if self.strategy.job.method == Method::Bound {
            let is_futile = |load| !self.strategy.is_worth_branching(load, search_state!(self));
            if self.tree.root_load.is_some_and(is_futile) {
                self.give_up();
            }
        } else if self.tree.root_load.is_some() || self.is_out_of_time() {
            let goes_on = self.strategy.root_solved(self.tree.load_so_far(), search_state!(self));
            self.stage = if goes_on {
                JobStage::Tree { rwls_credit: 0, reseed_at: 0 }
            } else {
                JobStage::Choose
            };
            if !core::mem::replace(&mut self.separator.is_lp_guided, true) {
                self.rwls.forget();
            }
        }
    }

    fn take_turn(&mut self, mut rwls_credit: i64, mut reseed_at: u64) {
        let before = self.work();
        if rwls_credit < 0 {
            self.grow_tree();
            // In a large tree the RWLS has had its chance.
            let is_large = self.tree.size() >= TUNING.schedule.large_tree;
            let turns = TUNING.schedule.tree_per_rwls[usize::from(is_large)];
            rwls_credit += (self.work() - before) as i64 / turns;
        } else {
            if self.rwls.work >= reseed_at {
                self.seed_rwls();
                reseed_at = self.rwls.work
                    + TUNING.schedule.reseed_interval * search_state!(self).time_unit();
            }
            self.advance_rwls();
            rwls_credit -= (self.work() - before) as i64;
        }
        if !self.stage.is_over() {
            self.stage = JobStage::Tree { rwls_credit, reseed_at };
        }
    }

    /// Starts the RWLS from a random rounding of the programme's solution.
    fn seed_rwls(&mut self) {
        self.lns.draft.copy_from(Plan::EMPTY);
        for (site, &value) in self.tree.lp.values[1..].iter().enumerate() {
            if value > 0.01 && value > self.random.unit() {
                self.lns.draft.set(self.separator.sites.node(site), true);
            }
        }
        self.rwls.heed(&self.tree.lp, &self.tree.cuts.pool, &self.separator.sites);
        self.begin_rwls();
    }

    /// Takes the separator's point, a plan that solves the job's subproblem.
    fn accept_point(&mut self) {
        let separator = &mut self.separator;
        if separator.goal.aim == Aim::Damage && separator.sites.variables.has_benders_cuts() {
            separator.fill_point();
        }
        self.draft_point();
        self.accept_draft();
    }

    pub(super) fn draft_point(&mut self) {
        self.lns.draft.copy_from(Plan::EMPTY);
        for (site, _) in self.separator.point.iter().enumerate().filter(|&(_, &value)| value > 0.5)
        {
            self.lns.draft.set(self.separator.sites.node(site), true);
        }
    }

    fn offer_draft(&mut self) -> bool {
        let (plan, goal) = (self.lns.draft.as_plan(), self.separator.goal);
        debug_assert!(self.separator.sites.affords(plan, self.instance.shape().budgets()));
        let is_better = self.incumbent.offer(plan, goal, &mut self.separator.evaluator);
        self.update_bound();
        is_better
    }

    /// Takes a draft that succeeds in the job's case. Returns true if it is better, and no trip that
    /// the case leaves out beats it.
    fn accept_draft(&mut self) -> bool {
        let (primal_bound, Subproblem { threshold, case }) =
            (self.incumbent.level, self.strategy.job.subproblem);
        let is_better = self.offer_draft();
        self.lns.adopt(case);
        self.stage = JobStage::Choose;
        if self.incumbent.level >= threshold || self.instance.effective_stops() == 0 {
            self.strategy.succeeded(self.incumbent.level - primal_bound);
            return is_better;
        } else if self.cases.is_final(case) {
            self.give_up();
        } else if self.is_helper {
            self.stage = JobStage::Report;
        } else {
            self.refine(case);
        }
        false
    }

    fn refute(&mut self) {
        self.cases.refute(self.separator.subproblem);
        self.update_bound();
        self.stage = JobStage::Choose;
    }

    pub(super) fn update_bound(&mut self) {
        let primal_bound = self.incumbent.level;
        if self.separator.goal.aim == Aim::Cost {
            let is_free = Load::of(self.instance, self.incumbent.best.as_plan()).is_zero();
            self.dual_bound = primal_bound + u64::from(!is_free);
        }
        self.dual_bound =
            self.dual_bound.min(self.cases.dual_bound(primal_bound)).max(primal_bound);
    }

    /// Updates the bound, and drops a job whose subproblem has been closed meanwhile.
    pub(super) fn take_stock(&mut self) {
        self.update_bound();
        let subproblem = self.strategy.job.subproblem;
        if self.stage != JobStage::Choose && !self.cases.is_open(subproblem) {
            self.stage = JobStage::Choose;
        }
    }

    fn give_up(&mut self) {
        self.strategy.failed(search_state!(self));
        self.stage = JobStage::Choose;
    }
}
