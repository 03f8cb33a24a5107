//! Branch and cut, depth first: finds a plan that answers the question, or proves that there is none.

mod bound;
mod branching;
mod cuts;

use super::knob;
use super::list::List;
use super::lp::matrix::Matrix;
use super::lp::{CUTOFF, Lp, Snapshots, Status};
use super::question::Question;
use super::room::Room;
use super::routes::Routes;
use super::sites::Sites;
use crate::Shape;
use crate::memory::Arena;
use bound::Bound;
use branching::{Branching, WHOLE_WITHIN, score};
use bytemuck::{Pod, Zeroable};
use cuts::Cuts;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Pending,
    /// The routes' point is a plan that answers the question.
    Yes,
    No,
}

/// A branching whose subtree is not finished.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Fork {
    objective: f64,
    value: f32,
    site: u32,
    /// The length of the trail before it.
    trail: u32,
    built: u8,
    is_second: u8,
    has_snapshot: u8,
    is_learned: u8,
}

#[derive(Clone, Copy)]
struct Choice {
    site: usize,
    value: f64,
    gains: [f64; 2],
}

/// Trying out candidates for branching, a few pivots each way.
#[derive(Clone, Copy)]
struct Trial {
    objective: f64,
    best: Option<Choice>,
    present: Option<(Choice, bool)>,
    pivots_left: u32,
    tries_left: u32,
    patience: u32,
}

#[derive(Clone, Copy)]
enum Stage {
    Enter,
    Solve,
    Try(Trial),
}

pub struct Tree<'a> {
    pub lp: Lp<'a>,
    pub cuts: Cuts<'a>,
    snapshots: Snapshots<'a>,
    bound: Bound<'a>,
    branching: Branching<'a>,
    /// The fixed sites, in order.
    trail: List<'a, u32>,
    forks: List<'a, Fork>,
    /// What the sites fixed as built take from each budget.
    used: &'a mut [u64],
    pub point: &'a mut [f32],
    stage: Stage,
    rounds: u32,
    stalls: u32,
    pivots_left: u32,
    last_objective: f64,
    pub root_objective: Option<f64>,
    pub nodes: u64,
    pub restarts: u64,
    pub fallbacks: u64,
    pub separations: u64,
}

impl<'a> Tree<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, shape: Shape, room: Room) -> Self {
        let (sites, budgets) = (shape.nodes(), shape.budgets());
        Self {
            trail: List::lay_out(arena, sites),
            forks: List::lay_out(arena, sites),
            used: arena.take(budgets),
            point: arena.take(sites),
            bound: Bound::lay_out(arena, sites, budgets, room.kernel),
            branching: Branching::lay_out(arena, sites, room.kernel),
            lp: Lp::lay_out(arena, sites, room.kernel, room.rows),
            cuts: Cuts::lay_out(arena, room.cuts, room.terms),
            snapshots: Snapshots::lay_out(arena, room.snapshot_words),
            stage: Stage::Enter,
            rounds: 0,
            stalls: 0,
            pivots_left: 0,
            last_objective: 0.0,
            root_objective: None,
            nodes: 0,
            restarts: 0,
            fallbacks: 0,
            separations: 0,
        }
    }

    pub fn depth(&self) -> usize {
        self.forks.len()
    }

    /// The part of the tree that is finished, if both sides of each fork were equal.
    pub fn done(&self) -> f64 {
        self.forks.iter().rev().fold(0.0, |below, fork| (f64::from(fork.is_second) + below) / 2.0)
    }

    /// Plants a new tree, keeping the cuts that hold for `question` and, if all do, the basis.
    pub fn begin(&mut self, question: Question, sites: &Sites<'_>) {
        let budgets = sites.budgets();
        if let Stage::Try(Trial { present: Some((choice, _)), .. }) = self.stage {
            self.lp.fix(choice.site, None);
        }
        self.unfix(0, sites);
        self.used.fill(0);
        self.forks.clear();
        self.snapshots.clear();
        self.lp.widen(sites);
        let matrix = Matrix { sites, pool: &self.cuts.pool };
        let holds = |row: u32| {
            matrix.cut_of(row).is_none_or(|cut| matrix.pool.cut(cut).scope.covers(question))
        };
        if !self.lp.tight.iter().all(|&row| holds(row)) {
            self.lp.restart();
        }
        self.lp.loose.retain(|loose| holds(loose.row));
        self.cuts.retain(&mut self.lp, &mut self.snapshots, budgets, &|_, cut| {
            cut.scope.covers(question)
        });
        (self.stage, self.root_objective) = (Stage::Enter, None);
    }

    /// Does a bounded piece of the search.
    pub fn advance(&mut self, routes: &mut Routes<'_>) -> Answer {
        self.lp.widen(&routes.sites);
        let pause = self.lp.work + 30_000;
        while self.lp.work < pause {
            self.lp.work += 100;
            let answer = match self.stage {
                Stage::Enter => self.enter(&routes.sites),
                Stage::Solve => self.solve(routes),
                Stage::Try(trial) => self.try_candidates(trial, routes),
            };
            if answer != Answer::Pending {
                return answer;
            }
        }
        Answer::Pending
    }

    fn enter(&mut self, sites: &Sites<'_>) -> Answer {
        self.nodes += 1;
        if self.used.iter().zip(sites.instance.limits()).any(|(used, limit)| used > limit) {
            return self.backtrack(sites);
        }
        self.refresh(sites);
        let matrix = Matrix { sites, pool: &self.cuts.pool };
        for budget in 0..sites.budgets() as u32 {
            if !self.lp.tight.contains(&budget)
                && self.lp.loose.iter().all(|loose| loose.row != budget)
            {
                self.lp.activate(matrix, budget);
            }
        }
        (self.stage, self.rounds, self.stalls, self.last_objective) = (Stage::Solve, 0, 0, 0.0);
        self.pivots_left = if self.forks.is_empty() { 1 << 20 } else { 1 << 14 };
        Answer::Pending
    }

    fn refresh(&mut self, sites: &Sites<'_>) {
        let matrix = Matrix { sites, pool: &self.cuts.pool };
        if !self.lp.refresh(matrix) {
            self.restarts += 1;
            self.lp.restart();
            self.lp.refresh(matrix);
        }
    }

    fn solve(&mut self, routes: &mut Routes<'_>) -> Answer {
        let sites = &routes.sites;
        self.pivots_left = self.pivots_left.saturating_sub(1);
        let status = self.lp.pivot(Matrix { sites, pool: &self.cuts.pool });
        match status {
            Status::Pivoted if self.pivots_left > 0 => Answer::Pending,
            Status::Optimal if self.pivots_left > 0 => self.tighten(routes),
            _ if self.weigh(sites) => self.backtrack(sites),
            _ => self.branch_on_route(routes),
        }
    }

    /// Closes the branch if the duals allow it; else fixes the sites that they decide.
    fn weigh(&mut self, sites: &Sites<'_>) -> bool {
        let matrix = Matrix { sites, pool: &self.cuts.pool };
        self.bound.round_duals(&self.lp, matrix);
        let room = self.bound.room(&self.lp, matrix);
        self.lp.work += (20 * self.lp.tight.len() + 6 * sites.len()) as u64;
        if room < 0 {
            self.learn(CUTOFF);
            return true;
        }
        let room = u64::try_from(room).unwrap_or(u64::MAX);
        for site in 0..sites.len() {
            let price = self.bound.prices[site];
            if price.unsigned_abs() > room && self.lp.fixed(site).is_none() {
                self.fix(site, price < 0, sites);
            }
        }
        false
    }

    /// With the programme solved: adds violated cuts while that pays, and then branches.
    fn tighten(&mut self, routes: &mut Routes<'_>) -> Answer {
        let is_root = self.forks.is_empty();
        let least = if is_root { knob(15, 0.01) } else { knob(16, 0.05) };
        self.pivots_left = self.pivots_left.saturating_sub(8);
        self.lp.drop_idle_rows(routes.sites.budgets());
        if self.cuts.activate_violated(&mut self.lp, &routes.sites, 0, least) > 0 {
            return Answer::Pending;
        }
        let is_whole = self.lp.values[1..]
            .iter()
            .all(|&value| !(WHOLE_WITHIN..=1.0 - WHOLE_WITHIN).contains(&value));
        let (gain, gap) = (self.lp.objective - self.last_objective, CUTOFF - self.lp.objective);
        self.last_objective = self.lp.objective;
        self.stalls = if gain < gap * if is_root { knob(17, 0.005) } else { knob(18, 0.05) } {
            self.stalls + 1
        } else {
            0
        };
        let patience = if is_root { knob(19, 5.0) } else { knob(20, 1.0) } as u32;
        if is_whole || self.stalls < patience {
            self.rounds += 1;
            self.separations += 1;
            self.cuts.make_room(&mut self.lp, &mut self.snapshots, routes.sites.budgets());
            routes.point.clear();
            self.lp.values[1..].iter().for_each(|&value| {
                routes.point.push(if is_whole {
                    f32::from(u8::from(value > 0.5))
                } else {
                    value as f32
                })
            });
            let (known, work) = (self.cuts.pool.len(), routes.corridor.work);
            let most = knob(21, 20.0) as usize + self.lp.tight.len() / 4;
            let sink =
                &mut |_: &Sites<'_>, found: super::routes::Found<'_>| self.cuts.add(&found, known);
            if !is_whole {
                let labels = if is_root { knob(22, 3.0) } else { knob(23, 2.0) };
                routes.separate_fractional(most, labels as u32, least as f32, sink);
            } else if !routes.separate_whole(most, sink) && keeps_budgets(routes) {
                return Answer::Yes;
            }
            self.lp.work += routes.corridor.work - work;
            self.lp.widen(&routes.sites);
            if self.cuts.activate_violated(&mut self.lp, &routes.sites, known, 1e-4) > 0 {
                return Answer::Pending;
            }
        }
        if is_root {
            self.root_objective = Some(self.lp.objective);
        }
        self.learn(self.lp.objective);
        if self.weigh(&routes.sites) {
            return self.backtrack(&routes.sites);
        }
        self.branching.rank(&self.lp);
        self.point
            .iter_mut()
            .zip(&self.lp.values[1..])
            .for_each(|(point, &value)| *point = value as f32);
        let tries_left =
            if self.snapshots.push(&mut self.lp) { knob(24, 8.0) as u32 + 1 } else { 0 };
        self.stage = Stage::Try(Trial {
            objective: self.lp.objective,
            best: None,
            present: None,
            pivots_left: 0,
            tries_left,
            patience: 0,
        });
        Answer::Pending
    }

    fn try_candidates(&mut self, mut trial: Trial, routes: &mut Routes<'_>) -> Answer {
        let sites = &routes.sites;
        let has_snapshot = trial.tries_left > 0;
        let mut judged = None;
        if let Some((mut choice, built)) = trial.present {
            let status = self.lp.pivot(Matrix { sites, pool: &self.cuts.pool });
            trial.pivots_left -= 1;
            if status != Status::Pivoted || trial.pivots_left == 0 {
                let gain = self.lp.objective - trial.objective;
                self.branching.learn(choice.site, choice.value, built, gain);
                choice.gains[usize::from(built)] = gain;
                self.lp.fix(choice.site, None);
                self.snapshots.restore(&mut self.lp);
                trial.present = None;
                if status == Status::CutOff {
                    return self.fork(choice, built, trial.objective, true, sites);
                } else if built {
                    self.start_trial(&mut trial, choice, false, sites);
                } else {
                    judged = Some(choice);
                }
            }
        } else if let Some(site) =
            self.branching.candidates.pop().filter(|_| trial.patience < knob(25, 4.0) as u32)
        {
            let value = f64::from(self.point[site]);
            let choice = Choice { site, value, gains: self.branching.estimate(site, value) };
            if trial.tries_left > 1 && !self.branching.is_reliable(site) {
                trial.tries_left -= 1;
                self.start_trial(&mut trial, choice, true, sites);
            } else {
                judged = Some(choice);
            }
        } else if let Some(choice) = trial.best {
            return self.fork(choice, true, trial.objective, has_snapshot, sites);
        } else {
            if has_snapshot {
                self.snapshots.pop();
            }
            return self.branch_on_route(routes);
        }
        if let Some(choice) = judged {
            trial.patience += 1;
            if trial.best.is_none_or(|best| score(choice.gains) > score(best.gains)) {
                (trial.best, trial.patience) = (Some(choice), 0);
            }
        }
        self.stage = Stage::Try(trial);
        Answer::Pending
    }

    fn start_trial(&mut self, trial: &mut Trial, choice: Choice, built: bool, sites: &Sites<'_>) {
        self.lp.fix(choice.site, Some(built));
        self.refresh(sites);
        (trial.present, trial.pivots_left) = (Some((choice, built)), knob(26, 15.0) as u32);
    }

    /// Goes on without the programme: whatever completes the sites built must cut their open route.
    fn branch_on_route(&mut self, routes: &mut Routes<'_>) -> Answer {
        self.fallbacks += 1;
        self.lp.widen(&routes.sites);
        routes.point.clear();
        (0..routes.sites.len()).for_each(|site| {
            routes.point.push(f32::from(u8::from(self.lp.fixed(site) == Some(true))))
        });
        if !keeps_budgets(routes) {
            return self.backtrack(&routes.sites);
        }
        if !self.cuts.pool.fits(routes.corridor.instance.shape().nodes()) {
            self.forks.iter_mut().for_each(|fork| fork.has_snapshot = 0);
            self.snapshots.clear();
            self.lp.restart();
            self.lp.loose.clear();
            self.cuts
                .retain(&mut self.lp, &mut self.snapshots, routes.sites.budgets(), &|_, _| false);
        }
        let (cut, work) = (self.cuts.pool.len(), routes.corridor.work);
        if !routes.separate_whole(1, &mut |_, found| self.cuts.add(&found, cut)) {
            return Answer::Yes;
        }
        self.lp.work += routes.corridor.work - work;
        let sites = &routes.sites;
        self.lp.widen(sites);
        self.bound.single(cut);
        if self.bound.room(&self.lp, Matrix { sites, pool: &self.cuts.pool }) < 0 {
            return self.backtrack(sites);
        }
        // The sites built leave the cut unmet and it can still be met, so one of its sites is free.
        let free = self
            .cuts
            .pool
            .terms(cut)
            .iter()
            .map(|term| term.index())
            .filter(|&site| self.lp.fixed(site).is_none());
        let site =
            free.max_by_key(|&site| (self.lp.values[site + 1] * 1024.0) as i32).unwrap_or_default();
        self.fork(Choice { site, value: f64::NAN, gains: [0.0; 2] }, true, 0.0, false, sites)
    }

    fn fork(
        &mut self,
        choice: Choice,
        built: bool,
        objective: f64,
        has_snapshot: bool,
        sites: &Sites<'_>,
    ) -> Answer {
        self.forks.push(Fork {
            objective,
            value: choice.value as f32,
            site: choice.site as u32,
            trail: self.trail.len() as u32,
            built: u8::from(built),
            has_snapshot: u8::from(has_snapshot),
            ..Fork::zeroed()
        });
        self.fix(choice.site, built, sites);
        self.stage = Stage::Enter;
        Answer::Pending
    }

    /// Notes what the last branching gained.
    fn learn(&mut self, objective: f64) {
        if let Some(fork) = self.forks.last_mut().filter(|fork| fork.is_learned == 0) {
            fork.is_learned = 1;
            self.branching.learn(
                fork.site as usize,
                f64::from(fork.value),
                fork.built == 1,
                objective - fork.objective,
            );
        }
    }

    /// Leaves a branch that holds no plan, for the next that is still open.
    fn backtrack(&mut self, sites: &Sites<'_>) -> Answer {
        while let Some(fork) = self.forks.pop() {
            if fork.is_second == 0 {
                self.unfix(fork.trail as usize, sites);
                if fork.has_snapshot == 1 {
                    self.snapshots.restore(&mut self.lp);
                    self.snapshots.pop();
                }
                self.forks.push(Fork {
                    built: 1 - fork.built,
                    is_second: 1,
                    has_snapshot: 0,
                    is_learned: 0,
                    ..fork
                });
                self.fix(fork.site as usize, fork.built == 0, sites);
                self.stage = Stage::Enter;
                return Answer::Pending;
            }
        }
        Answer::No
    }

    fn fix(&mut self, site: usize, built: bool, sites: &Sites<'_>) {
        self.lp.fix(site, Some(built));
        self.trail.push(site as u32);
        if built {
            self.used.iter_mut().zip(sites.costs(site)).for_each(|(used, cost)| *used += cost);
        }
    }

    fn unfix(&mut self, kept: usize, sites: &Sites<'_>) {
        for &site in &self.trail[kept..] {
            if self.lp.fixed(site as usize) == Some(true) {
                self.used
                    .iter_mut()
                    .zip(sites.costs(site as usize))
                    .for_each(|(used, cost)| *used -= cost);
            }
            self.lp.fix(site as usize, None);
        }
        self.trail.truncate(kept);
    }
}

fn keeps_budgets(routes: &Routes<'_>) -> bool {
    let built = || routes.point.iter().enumerate().filter(|&(_, &value)| value > 0.5);
    let used =
        |budget: usize| built().map(|(site, _)| routes.sites.costs(site)[budget]).sum::<u64>();
    routes.sites.instance.limits().iter().enumerate().all(|(budget, &limit)| used(budget) <= limit)
}
