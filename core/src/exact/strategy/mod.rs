//! Which subproblem to work on next, by which method, and for how long.
//!
//! Plans come first and cheaply; then the tree runs just above the best plan. Work earns credit for
//! improving the plan between the tree's slices, and for lowering the bound: the wider the gap, the more.
//!
//! The LNS first aims well above the best plan, by a *stride* that shrinks as it fails. Its later share
//! grows with the search's age, or at once if the programme is weak, and shrinks while it finds
//! nothing. It favours the most promising case, but every case gets a part.

mod bounds;

use super::cases::{Cases, Subproblem};
use super::flag::Flag;
use super::tuning::{Moves, Schedule, TUNING};
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

const SCHEDULE: Schedule = TUNING.schedule;

/// The methods, in the order of their first use.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Method {
    /// Maximum flows against an attacker that never tires, bisecting between the best plan and the bound.
    Cordon,
    /// Reverse delete, from building everywhere, at the first dual bound.
    ReverseDelete,
    /// A few moves of the LNS, in strides above the best plan.
    Lns,
    /// The RWLS, just above the best plan.
    Rwls,
    /// A new tree, just above the best plan, with the RWLS beside it.
    Prove,
    /// More of the same tree.
    Resume,
    /// Many moves of the LNS, just above the best plan.
    Improve,
    /// A short tree between the best plan and the bound, for the sake of runs that are cut short.
    Bound,
}

#[derive(Clone, Copy)]
pub struct Job {
    pub method: Method,
    pub subproblem: Subproblem,
}

/// Where the search stands.
#[derive(Clone, Copy)]
pub struct SearchState<'v> {
    /// The level of the best plan, and one that no plan exceeds.
    pub primal_bound: u64,
    pub dual_bound: u64,
    pub work: u64,
    /// The sites in the present corridor.
    pub corridor_sites: usize,
    pub cases: &'v Cases<'v>,
    /// Under damage the LNS takes any better plan as it comes, and the programme is weak.
    pub is_damage: bool,
    /// Whether the corridor's sites differ in strength.
    pub is_mixed: bool,
    /// If so, a move of the LNS costs as much as many cuts and finds less, so there are none.
    pub has_benders_cuts: bool,
    /// The value of all assets.
    pub total: u64,
    /// Whether a tree can be set aside for a short one.
    pub has_shelf: bool,
}

impl SearchState<'_> {
    /// The work in which jobs get their time. It grows with the corridor.
    pub fn time_unit(&self) -> u64 {
        SCHEDULE.work_per_site * (self.corridor_sites as u64 + SCHEDULE.overhead_sites)
    }
}

/// What is known of one case.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct CaseStatistics {
    /// The least load in the last job of the LNS.
    load: f32,
    moves: u32,
    /// The root's load at a threshold that is now at most one above the best plan, or 0.
    root_load: f32,
    may_run_rwls: Flag,
    padding: [u8; 3],
    /// How far above the best plan the LNS aims; 0 once it has failed at 1.
    stride: u64,
    /// The trees for bounds bisect from here, where one has failed.
    bound_floor: u64,
}

pub struct Strategy<'a> {
    pub job: Job,
    /// The work at which the job began, and at which it is given up.
    began: u64,
    until: u64,
    cases: &'a mut [CaseStatistics],
    /// Whether cordons are tried, and the least and greatest threshold that they left undecided.
    has_cordons: bool,
    undecided: [u64; 2],
    /// How many jobs in a row have succeeded, and the moves of the LNS since the last did.
    streak: u32,
    stalled_moves: u32,
    /// The subproblem for which the present tree was begun, and the work that it has had.
    tree_subproblem: Option<Subproblem>,
    pub age: u64,
    /// Whether the tree is a part of a leader's, so that only the leader may give it up.
    is_pinned: bool,
    /// The part of the tree that helpers have yet to finish.
    pub lent: f32,
    /// How old a tree that looks far from done may grow.
    restart_age: u64,
    /// The work that may still go into the LNS, and into bounds.
    improve_credit: i64,
    bound_credit: i64,
}

impl<'a> Strategy<'a> {
    /// Usable only after `reset`.
    pub fn lay_out(arena: &mut Arena<'a>, cases: usize) -> Self {
        Self::new(arena.take(cases), Method::ReverseDelete)
    }

    /// Begins on a new goal, with one case.
    pub fn reset(&mut self, first: Method) {
        *self = Self::new(core::mem::take(&mut self.cases), first);
        self.cases[0] = CaseStatistics {
            may_run_rwls: Flag::YES,
            stride: u64::MAX,
            ..CaseStatistics::zeroed()
        };
    }

    fn new(cases: &'a mut [CaseStatistics], method: Method) -> Self {
        Self {
            job: Job { method, subproblem: Subproblem { threshold: 0, case: 0 } },
            began: 0,
            until: 0,
            cases,
            has_cordons: method == Method::Cordon,
            undecided: [u64::MAX, 0],
            streak: 0,
            stalled_moves: 0,
            tree_subproblem: None,
            age: 0,
            is_pinned: false,
            lent: 0.0,
            restart_age: 0,
            improve_credit: 0,
            bound_credit: 0,
        }
    }

    fn stats(&mut self) -> &mut CaseStatistics {
        &mut self.cases[self.job.subproblem.case]
    }

    /// `done` is the part of the present tree that is finished.
    pub fn choose(&mut self, now: SearchState<'_>, done: f32) -> Job {
        let done = done - self.lent;
        self.book(now, done);
        let job = |method| move |subproblem| Job { method, subproblem };
        let has_lns = !now.has_benders_cuts;
        let reverse_delete = (now.cases.open_at(now.dual_bound).next())
            .filter(|_| has_lns && self.job.method == Method::ReverseDelete);
        let resume = self.resume(now, done);
        self.job = (self.cordon(now).map(job(Method::Cordon)))
            .or_else(|| reverse_delete.map(job(Method::ReverseDelete)))
            .or_else(|| self.bound(now).map(job(Method::Bound)))
            .or_else(|| self.lns(now).filter(|_| has_lns).map(job(Method::Lns)))
            .or_else(|| self.rwls(now).map(job(Method::Rwls)))
            .or_else(|| self.improve(now).filter(|_| has_lns).map(job(Method::Improve)))
            .or_else(|| resume.map(job(Method::Resume)))
            .unwrap_or_else(|| job(Method::Prove)(self.promising(now)));
        self.began = now.work;
        self.job
    }

    /// Books the work of the job that has ended.
    fn book(&mut self, now: SearchState<'_>, done: f32) {
        let (work, root_load) = (now.work - self.began, self.stats().root_load);
        let is_weak = root_load > 0.0 && root_load < SCHEDULE.weak_root;
        self.bound_credit += self.earned_for_bounds(work, now, done, is_weak);
        match self.job.method {
            Method::Improve => self.improve_credit -= work as i64,
            Method::Bound => self.improve_credit += (work / SCHEDULE.lns_bound_parts) as i64,
            Method::Prove | Method::Resume => {
                let warmth = if is_weak {
                    1.0
                } else {
                    (now.work as f32 / SCHEDULE.warm_up[usize::from(now.is_damage)]).min(1.0)
                };
                let [least, most] = SCHEDULE.lns_share;
                let share =
                    most * warmth / (1.0 + self.stalled_moves as f32 / SCHEDULE.stalled_moves);
                self.improve_credit += (work as f32 * share.max(least)) as i64;
                self.age += work;
                // A tree that is well on its way gets more time.
                let restart_age =
                    self.restart_age as f32 * (SCHEDULE.progress_reward * done).max(1.0);
                if self.age as f32 > restart_age && !self.is_pinned {
                    (self.tree_subproblem, self.restart_age) =
                        (None, self.restart_age.saturating_mul(SCHEDULE.restart_growth));
                }
            }
            _ => {}
        }
    }

    /// First below the thresholds that were left undecided, for plans, and then above, for bounds.
    fn cordon(&self, now: SearchState<'_>) -> Option<Subproblem> {
        let [least, greatest] = self.undecided;
        let spans = [
            [now.primal_bound, now.dual_bound.min(least - 1)],
            [now.primal_bound.max(greatest), now.dual_bound],
        ];
        let [low, high] = spans.into_iter().find(|&[low, high]| self.has_cordons && low < high)?;
        Some(Subproblem { threshold: low.midpoint(high + 1), case: 0 })
    }

    /// The case that aims highest.
    fn lns(&mut self, now: SearchState<'_>) -> Option<Subproblem> {
        let half = if now.is_damage { 1 } else { (now.dual_bound - now.primal_bound).div_ceil(2) };
        let aims = now.cases.open_at(now.primal_bound + 1).map(|Subproblem { case, .. }| {
            let stride = &mut self.cases[case].stride;
            let aim = |stride| Subproblem { threshold: now.primal_bound + stride, case };
            *stride = half.min(*stride);
            while *stride > 1 && !now.cases.is_open(aim(*stride)) {
                *stride /= 2;
            }
            aim(*stride)
        });
        aims.max_by_key(|aim| aim.threshold).filter(|aim| aim.threshold > now.primal_bound)
    }

    fn rwls(&self, now: SearchState<'_>) -> Option<Subproblem> {
        let (_, subproblem) = self.lightest(now, &|_, stats| stats.load);
        self.cases[subproblem.case].may_run_rwls.is_set().then_some(subproblem)
    }

    /// The case in which plans come nearest to the budgets, with the benefit of the doubt for those
    /// that have had few moves.
    fn improve(&self, now: SearchState<'_>) -> Option<Subproblem> {
        let (least, _) = self
            .lightest(now, &|_, stats| if stats.root_load > 0.0 { stats.root_load } else { 1.0 });
        let all_moves: f32 =
            self.cases[..now.cases.len()].iter().map(|stats| stats.moves as f32).sum();
        let (_, subproblem) = self.lightest(now, &|_, stats| {
            let doubt = (4.0 + SCHEDULE.exploration * all_moves) / (10.0 + stats.moves as f32);
            stats.load + stats.root_load.max(least) - doubt
        });
        let stats = &self.cases[subproblem.case];
        let has_hope = stats.load < SCHEDULE.improvable_load || stats.root_load > 0.0;
        (self.improve_credit > 0 && has_hope).then_some(subproblem)
    }

    /// After a better plan, the tree goes on if it has come far and the threshold has risen little.
    fn resume(&mut self, now: SearchState<'_>, done: f32) -> Option<Subproblem> {
        let subproblem = Subproblem { threshold: now.primal_bound + 1, ..self.tree_subproblem? };
        let rise = (subproblem.threshold - self.tree_subproblem?.threshold) as f32;
        let goes_on = rise <= SCHEDULE.resumable_rise * done * subproblem.threshold as f32;
        self.tree_subproblem = self
            .tree_subproblem
            .filter(|_| self.is_pinned || goes_on && now.cases.is_open(subproblem));
        self.tree_subproblem.and(Some(subproblem))
    }

    /// The case that seems most likely to hold a better plan.
    fn promising(&self, now: SearchState<'_>) -> Subproblem {
        let (least, _) = self.lightest(now, &|_, stats| stats.load);
        let handicap = |case, stats: &CaseStatistics| {
            if stats.root_load == 0.0
                && stats.load > least + SCHEDULE.far_behind
                && now.work < SCHEDULE.opening_time * now.time_unit()
            {
                return 2.0 + stats.load;
            }
            let change = if case == self.job.subproblem.case { 0.0 } else { SCHEDULE.head_start };
            stats.root_load + SCHEDULE.lns_load_weight * stats.load + change
        };
        self.lightest(now, &handicap).1
    }

    /// The open case, just above the best plan, with the least of some load.
    fn lightest(
        &self,
        now: SearchState<'_>,
        load: &dyn Fn(usize, &CaseStatistics) -> f32,
    ) -> (f32, Subproblem) {
        let (threshold, case) = (now.primal_bound + 1, self.job.subproblem.case);
        (now.cases.open_at(threshold))
            .map(|subproblem| (load(subproblem.case, &self.cases[subproblem.case]), subproblem))
            .reduce(|best, next| if next.0 < best.0 { next } else { best })
            .unwrap_or((0.0, Subproblem { threshold, case }))
    }

    /// Sets the job's time, once its corridor is known.
    pub fn allow(&mut self, now: SearchState<'_>) {
        self.restart_age = self.restart_age.max(SCHEDULE.first_tree * now.time_unit());
        self.until = now.work.saturating_add(match self.job.method {
            Method::ReverseDelete | Method::Lns => SCHEDULE.lns_time * now.time_unit(),
            Method::Improve => {
                (SCHEDULE.improve_time * now.time_unit()).max(self.improve_credit as u64)
            }
            Method::Rwls => now.time_unit(),
            Method::Cordon => u64::MAX,
            Method::Prove => (now.work / 2).max(SCHEDULE.root_time * now.time_unit()),
            Method::Resume => {
                SCHEDULE.slice * now.time_unit() + self.age / SCHEDULE.slice_age_parts
            }
            Method::Bound => (now.work / SCHEDULE.bound_age_parts[usize::from(now.is_mixed)])
                .max(SCHEDULE.bound_time * now.time_unit()),
        });
    }

    /// The RWLS takes over a minimal plan that nearly keeps the budgets.
    pub fn allow_repair(&mut self, now: SearchState<'_>) {
        self.until = now.work + SCHEDULE.repair_time * now.time_unit();
    }

    /// Takes in the load after a move of the LNS. Returns false if it is time to give up.
    pub fn move_made(&mut self, moves: u32, load: f32, is_damage: bool) -> bool {
        self.stalled_moves = self.stalled_moves.saturating_add(1);
        let (method, stats) = (self.job.method, self.stats());

        let Moves { most, excess: allowed } = match method {
            Method::Improve => TUNING.lns.improve_moves,
            _ if is_damage => TUNING.lns.damage_moves,
            _ if stats.stride > 1 => TUNING.lns.stride_moves,
            _ => TUNING.lns.step_moves,
        };
        stats.load = load.min(if moves == 1 { 9.0 } else { stats.load });
        stats.moves = stats.moves.saturating_add(1);
        let excess = (load - 1.0).max(0.0);
        moves < most && excess * excess * (moves as f32) < allowed * allowed
    }

    /// Takes in the load at a new tree's root. Returns false if another case now looks better.
    pub fn root_solved(&mut self, load: f32, now: SearchState<'_>) -> bool {
        self.stats().root_load = load;
        (self.until, self.age) = (now.work + SCHEDULE.first_slice * now.time_unit(), 0);
        self.lent = 0.0;
        let goes_on = self.promising(now).case == self.job.subproblem.case;
        self.tree_subproblem = goes_on.then_some(self.job.subproblem);
        goes_on
    }

    /// A tree for a bound gets more time the farther it has come. `done` is none while it is at its root.
    pub fn is_out_of_time(&self, work: u64, done: &dyn Fn() -> Option<f32>) -> bool {
        let [at_root, when_done] = SCHEDULE.bound_overtime;
        let overtime = || done().map_or(at_root, |done| when_done * done);
        work > self.until
            && (self.job.method != Method::Bound
                || (work - self.until) as f32 > (self.until - self.began) as f32 * overtime())
    }

    /// The subproblem for which the tree was begun, unless it has been given up.
    pub fn tree_subproblem(&self) -> Option<Subproblem> {
        self.tree_subproblem
    }

    /// Keeps to a part of a leader's tree.
    pub fn pin(&mut self, subproblem: Subproblem) {
        (self.tree_subproblem, self.is_pinned, self.age) = (Some(subproblem), true, 0);
    }

    pub fn abandon_tree(&mut self) {
        (self.tree_subproblem, self.is_pinned, self.lent) = (None, false, 0.0);
    }

    /// Takes a leader's statistics on a case that is new here.
    pub fn learn(&mut self, leader: &Self, case: usize) {
        self.cases[case] = leader.cases[case];
        self.give_up_tree_of(case);
    }

    /// The case is about to be divided, or to become final.
    pub fn case_changes(&mut self, case: usize) {
        let stats = &mut self.cases[case];
        (stats.may_run_rwls, stats.stride, stats.root_load) = (Flag::YES, stats.stride.max(1), 0.0);
        self.give_up_tree_of(case);
    }

    /// Gives a new case the statistics of the one that it came from.
    pub fn inherit(&mut self, parent: usize, child: usize) {
        self.cases[child] = self.cases[parent];
        self.give_up_tree_of(child);
    }

    fn give_up_tree_of(&mut self, case: usize) {
        self.tree_subproblem =
            self.tree_subproblem.filter(|tree_subproblem| tree_subproblem.case != case);
    }

    /// The job has raised the level by `gain`.
    pub fn succeeded(&mut self, gain: u64) {
        (self.streak, self.stalled_moves) = (self.streak + 1, 0);
        let (streak, stats) = (self.streak, self.stats());
        stats.stride = match streak {
            ..3 => stats.stride.max(1),
            _ => stats.stride.max(gain).saturating_mul(2),
        };
        (stats.may_run_rwls, stats.load) = (Flag::YES, 1.0);
    }

    pub fn failed(&mut self, now: SearchState<'_>) {
        let threshold = self.job.subproblem.threshold;
        self.streak = 0;
        match self.job.method {
            Method::Cordon => {
                self.undecided =
                    [self.undecided[0].min(threshold), self.undecided[1].max(threshold)];
            }
            Method::ReverseDelete => self.job.method = Method::Lns,
            Method::Lns => {
                let stats = self.stats();
                let is_hopeless = stats.load > SCHEDULE.hopeless_load;
                if is_hopeless && stats.stride == 1 {
                    stats.may_run_rwls = Flag::NO;
                }
                let stride = &mut stats.stride;
                *stride = match *stride {
                    1 => 0,
                    _ if is_hopeless && now.primal_bound == 0 => 1,
                    stride if stride < now.dual_bound / 16 => 1,
                    stride => (stride / 3).max(1),
                };
            }
            Method::Rwls => self.stats().may_run_rwls = Flag::NO,
            Method::Prove | Method::Resume | Method::Improve => {}
            Method::Bound => self.stats().bound_floor = threshold,
        }
    }
}
