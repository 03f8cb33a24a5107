//! The short trees that lower the bound: how much work they get, and where they aim.
//!
//! They bisect between the bound and a *floor*, while the long tree waits on a shelf.

use super::{Method, SCHEDULE, SearchState, Strategy};
use crate::exact::cases::Subproblem;

impl SearchState<'_> {
    /// The gap, as a part of the larger of the two figures that users see.
    fn gap(&self) -> f32 {
        let larger = if self.is_damage { self.total - self.primal_bound } else { self.dual_bound };
        (self.dual_bound - self.primal_bound) as f32 / larger as f32
    }

    /// The work that bounds earn from each unit of other work.
    fn bound_share(&self) -> f32 {
        let [least, most] = SCHEDULE.bound_share[usize::from(self.is_mixed)];
        let warmth = (self.work as f32 / SCHEDULE.bound_warm_up).min(1.0);
        let width = (self.gap() / SCHEDULE.wide_gap).min(1.0);
        width * width * (least + (most - least) * warmth * warmth)
    }
}

impl Strategy<'_> {
    /// What the `work` of the job that has ended adds to their credit. `is_weak` tells of its case's root.
    pub(super) fn earned_for_bounds(
        &self,
        work: u64,
        now: SearchState<'_>,
        done: f32,
        is_weak: bool,
    ) -> i64 {
        match self.job.method {
            Method::Bound => -(work as i64),
            Method::Prove | Method::Resume | Method::Improve if now.primal_bound > 0 => {
                let done = self.tree_subproblem.map_or(0.0, |_| done.max(0.0));
                let share = now.bound_share() / (1.0 + SCHEDULE.bound_damping * done);
                let warmth = (now.work as f32 / SCHEDULE.weak_warm_up).min(1.0);
                let is_far_off = is_weak && now.is_mixed;
                let least =
                    if is_far_off { SCHEDULE.weak_bound_share * warmth * warmth } else { 0.0 };
                let most =
                    if now.work > SCHEDULE.late { SCHEDULE.late_bound_share } else { f32::MAX };
                (work as f32 * share.max(least).min(most)) as i64
            }
            _ => (work as f32 * now.bound_share().min(SCHEDULE.opening_bound_share)) as i64,
        }
    }

    /// A threshold between the floor and the bound, in the case that holds the bound up. Once the two
    /// have nearly met, the floor drops, since later trees have more time.
    pub(super) fn bound(&mut self, now: SearchState<'_>) -> Option<Subproblem> {
        let least = match (self.tree_subproblem, self.job.method) {
            (Some(_), _) if self.is_pinned || !now.has_shelf => return None,
            (_, Method::Bound) => 0,
            (None, _) => SCHEDULE.bound_due,
            // To come back to a tree costs most of a root, so bounds get their work in ever longer runs.
            _ => {
                let parts = SCHEDULE.bound_run_parts[usize::from(now.has_benders_cuts)];
                SCHEDULE.bound_due.max((now.work / parts) as i64)
            }
        };
        let Subproblem { case, .. } = now.cases.open_at(now.dual_bound).next()?;
        let (gap, floor) =
            ((now.dual_bound - now.primal_bound) as f32, &mut self.cases[case].bound_floor);
        let is_narrow = (now.dual_bound.saturating_sub(*floor).saturating_sub(1) as f32)
            < gap * SCHEDULE.narrow_span;
        // The cuts of a tree that has just failed hold higher up, so the next follows at once.
        let has_failed =
            self.job.method == Method::Bound && self.job.subproblem.threshold == *floor;
        if self.bound_credit <= least && (is_narrow || !has_failed) {
            return None;
        } else if is_narrow {
            *floor = now.dual_bound - (gap * SCHEDULE.branching_span) as u64 - 1;
        }
        let low = now.primal_bound.max(*floor);
        let threshold = low + 1 + ((now.dual_bound - low - 1) as f32 * SCHEDULE.bound_aim) as u64;
        (threshold > now.primal_bound + 1).then_some(Subproblem { threshold, case })
    }

    /// Makes bounds due, which a small search would never come to.
    #[cfg(test)]
    pub fn urge_bounds(&mut self) {
        self.bound_credit = 2 * SCHEDULE.bound_due;
    }

    /// Whether a tree for a bound goes on from a root with this load.
    pub fn is_worth_branching(&self, load: f32, now: SearchState<'_>) -> bool {
        let step = now.dual_bound.saturating_sub(self.job.subproblem.threshold);
        load > SCHEDULE.near_cutoff
            || (step as f32) < (now.dual_bound - now.primal_bound) as f32 * SCHEDULE.branching_span
    }
}
