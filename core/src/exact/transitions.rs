//! Beginning on a goal, and dividing its cases.

use super::Exact;
use super::goal::{Aim, KeepOut};
use super::jobs::JobStage;
use super::separation::graph::count_layers;
use super::stop::{Prefix, RechargeStop};
use super::strategy::Method;
use crate::Objective;

impl Exact<'_> {
    /// Turns from the objective, which the plan that is shown has reached, to the preference.
    pub(super) fn begin_preference(&mut self) {
        let separator = &mut self.separator;
        if let Some(goal) = separator.goal.preference(self.instance, self.incumbent.level) {
            separator.goal = goal;
            self.dual_bound =
                self.incumbent.begin(goal, separator.sites.variables, &mut separator.evaluator);
            self.cases.clear();
            self.tree.forget(&separator.sites);
            self.rwls.forget();
            self.leave_share();
            self.stage = JobStage::Begin;
        }
    }

    #[inline(never)]
    pub(super) fn begin_goal(&mut self) {
        let (goal, instance) = (self.separator.goal, self.instance);
        let families = goal.demand(instance, 0).families().len();
        self.strategy.reset(match goal.aim {
            // A cut would pay for a control at each of its sites, and so could not refute.
            _ if instance.is_tireless() && families == 1 && !instance.shape().has_controls() => {
                Method::Cordon
            }
            // Here the first bound is not that of building everywhere.
            Aim::Cost => Method::Lns,
            Aim::Margin if instance.objective() == Objective::Damage => Method::Lns,
            _ => Method::ReverseDelete,
        });
        self.cases.reset();
        self.draft_best();
        self.lns.adopt(0);
        self.stage = JobStage::Choose;
        if let Some(stop) = self.only_stop() {
            self.divide(0, stop);
        }
    }

    /// The stop at the only depot, if the attacker can make it and go on to a target. Its cases are
    /// few, so they all have their turn from the outset.
    fn only_stop(&mut self) -> Option<RechargeStop> {
        let (instance, stop) = (self.instance, RechargeStop { before: Prefix::root(0), depot: 0 });
        let &[[node, _]] = instance.depots() else { return None };
        let keep_out = self.separator.goal.demand(instance, 1).families()[0].keep_out;
        let is_of_use = instance.effective_stops() > 0
            && keep_out != KeepOut::Inside(0)
            && instance.distances()[node as usize] != u64::MAX
            && stop.arrival(&[], &mut self.separator.evaluator)? <= instance.tank();
        is_of_use.then_some(stop)
    }

    /// Divides a case on the trip that beats the draft, or else makes it final. Returns the stop.
    pub(super) fn refine(&mut self, case: usize) -> Option<RechargeStop> {
        self.strategy.case_changes(case);
        let family = self.separator.find_trip(Some(self.lns.draft.as_plan()));
        let stop =
            family.and_then(|family| self.cases.unknown_stop(case, family, self.separator.stops()));
        let stop = stop.filter(|&stop| self.divide(case, stop));
        if stop.is_none() {
            self.cases.make_final(case);
        }
        self.update_bound();
        stop
    }

    fn divide(&mut self, case: usize, stop: RechargeStop) -> bool {
        let (separator, facts) = (&mut self.separator, self.cases.facts(case));
        let families = separator.goal.demand(self.instance, 0).families().len();
        if count_layers(facts, families, stop.before) > separator.corridor.graph.layering.layers() {
            return false;
        }
        let needed = stop.needs(facts, separator.goal, &mut separator.evaluator);
        self.cases.divide(case, stop, needed, self.incumbent.level, &mut |child| {
            self.strategy.inherit(case, child);
            self.lns.inherit(case, child);
        })
    }
}
