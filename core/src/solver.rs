//! What every algorithm offers.

use crate::{Digest, Length, Objective, Outcome, Plan};

/// A search that advances one bounded step at a time, and can be read after any of them.
///
/// The same instance, seed, parameters and amount of memory give the same states on every platform.
pub trait Solver {
    /// Does one bounded piece of work. Once the search has finished, does nothing.
    fn step(&mut self);

    /// Where the search stands.
    fn progress(&self) -> Progress;

    /// The best plan so far. It keeps every budget, and achieves [`Progress::standoff`].
    fn plan(&self) -> Plan<'_>;

    /// Steps until the search finishes or `stop` says so; `stop` is asked before each step.
    fn run_until(&mut self, stop: &mut dyn FnMut(&Progress) -> bool) -> Progress {
        loop {
            let progress = self.progress();
            if progress.finished || stop(&progress) {
                return progress;
            }
            self.step();
        }
    }

    /// Steps until the search finishes.
    fn run(&mut self) -> Progress {
        self.run_until(&mut |_| false)
    }
}

/// The state of a search between two steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The steps taken.
    pub steps: u64,
    /// The standoff of the best plan so far.
    pub standoff: Length,
    /// No plan within the budgets has a greater standoff. Under [`Objective::Damage`]
    /// none is sought, and this is [`Length::INFINITE`].
    pub upper_bound: Length,
    /// The damage of the best plan so far; 0 unless that is the objective.
    pub damage: u64,
    /// No plan within the budgets has less damage.
    pub lower_bound: u64,
    /// Whether the plan is proven to be the optimal one that the instance [prefers](crate::Prefer).
    /// It is false if the instance prefers none.
    pub is_preferred: bool,
    /// A fingerprint of the whole search so far.
    pub digest: Digest,
    /// Whether further steps would do nothing.
    pub finished: bool,
}

impl Progress {
    /// The state of a search that has taken no step, and whose plan builds nothing. `undefended` is
    /// the attacker's reply to that, and `utmost` its reply to a facility on every open site.
    #[must_use]
    pub fn at_outset(
        objective: Objective,
        undefended: Outcome,
        utmost: Outcome,
        seed: u64,
    ) -> Self {
        let is_damage = objective == Objective::Damage;
        Self {
            steps: 0,
            standoff: undefended.standoff,
            upper_bound: if is_damage { Length::INFINITE } else { utmost.standoff },
            damage: undefended.damage,
            lower_bound: utmost.damage,
            is_preferred: false,
            digest: Digest::new(seed),
            finished: false,
        }
    }

    /// Whether the best plan is proven optimal in its standoff, or its damage.
    #[must_use]
    pub fn is_optimal(&self) -> bool {
        self.damage == self.lower_bound
            && (self.standoff == self.upper_bound || self.upper_bound.is_infinite())
    }
}
