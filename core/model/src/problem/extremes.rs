//! Evaluating plans, and above all the two extremes: nothing built, and everything.

use super::Problem;
use standoff_core::{Evaluator, Instance, Length, NodeId, Outcome, Plan, PlanBuf, Progress, Word};

impl Problem {
    /// The plan that builds on `sites`, whether or not the budgets allow it.
    #[doc(hidden)]
    pub fn plan_of(&self, sites: impl IntoIterator<Item = NodeId>) -> PlanBuf<Vec<Word>> {
        let mut plan = PlanBuf::new(vec![0; PlanBuf::words(self.instance().shape().nodes())]);
        sites.into_iter().for_each(|site| plan.set(site, true));
        plan
    }

    /// Lends an evaluator, so that many plans share its memory.
    #[doc(hidden)]
    pub fn with_evaluator<T>(&self, work: impl FnOnce(&mut Evaluator<'_>) -> T) -> T {
        lend_evaluator(self.instance(), work)
    }

    /// The same on the network [as it was given](Self::as_given).
    #[doc(hidden)]
    pub fn with_attacker<T>(&self, work: impl FnOnce(&mut Evaluator<'_>) -> T) -> T {
        lend_evaluator(self.as_given(), work)
    }

    /// The attacker's best reply to `plan`.
    #[doc(hidden)]
    pub fn evaluate(&self, plan: Plan<'_>) -> Outcome {
        self.with_damage(self.with_attacker(|attacker| attacker.evaluate(plan)), plan)
    }

    /// An `outcome` on the network as it was given, with the damage of the game that the core plays.
    #[doc(hidden)]
    pub fn with_damage(&self, mut outcome: Outcome, plan: Plan<'_>) -> Outcome {
        if self.as_given.is_some() {
            outcome.damage = self.with_evaluator(|evaluator| evaluator.evaluate(plan)).damage;
        } else if self.storm.is_some() {
            outcome.stopped_at = self.description.scenario.targets[0];
        }
        outcome
    }

    /// For each node of that game, the most power that the attacker can have there, if it gets there.
    #[doc(hidden)]
    pub fn played_powers(&self, plan: Plan<'_>) -> Vec<Option<Length>> {
        let mut powers = vec![None; self.instance().shape().nodes()];
        self.with_evaluator(|evaluator| {
            evaluator.reach(plan, |stop| {
                powers[stop.node.index()] = powers[stop.node.index()].max(Some(stop.power));
            });
        });
        powers
    }

    /// With nothing built. No plan does worse.
    #[doc(hidden)]
    pub fn undefended(&self) -> Outcome {
        *self.extremes.undefended.get_or_init(|| self.evaluate(Plan::EMPTY))
    }

    /// With a facility on every open site. No plan does better.
    #[doc(hidden)]
    pub fn fortified(&self) -> Outcome {
        let work = || self.evaluate(self.plan_of(self.instance().open_sites()).as_plan());
        *self.extremes.fortified.get_or_init(work)
    }

    /// The game's nodes of value that are lost if nothing is built, in order.
    #[doc(hidden)]
    pub fn at_risk(&self) -> &[NodeId] {
        self.extremes.at_risk.get_or_init(|| self.lost_under(Plan::EMPTY))
    }

    /// So that an answer need not wait for them.
    #[doc(hidden)]
    pub fn work_out_extremes(&self) {
        _ = (self.undefended(), self.fortified(), self.at_risk());
    }

    /// Whether the [outset](Self::outset) is known without waiting.
    #[doc(hidden)]
    pub fn has_outset(&self) -> bool {
        self.extremes.undefended.get().and(self.extremes.fortified.get()).is_some()
    }

    /// What can be said before any search has begun.
    #[doc(hidden)]
    pub fn outset(&self, seed: u64) -> Progress {
        Progress::at_outset(self.instance().objective(), self.undefended(), self.fortified(), seed)
    }

    /// The game's nodes of value that the attacker reaches, in order, if damage is the objective.
    #[doc(hidden)]
    pub fn lost_under(&self, plan: Plan<'_>) -> Vec<NodeId> {
        let (instance, mut lost) = (self.instance(), Vec::new());
        if self.description.counts_damage() {
            let is_valued = |&node: &NodeId| instance.value(node) > 0;
            self.with_evaluator(|evaluator| {
                evaluator.reach(plan, |stop| lost.extend(Some(stop.node).filter(is_valued)));
            });
        }
        lost.sort_unstable();
        lost.dedup();
        lost
    }
}

fn lend_evaluator<T>(instance: &Instance<'_>, work: impl FnOnce(&mut Evaluator<'_>) -> T) -> T {
    let mut memory = vec![0; Evaluator::words(instance.shape())];
    work(&mut Evaluator::new(instance, &mut memory).expect("it has the size asked for"))
}
