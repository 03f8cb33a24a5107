//! Holding a record against a search, or against the evaluator.

use super::{History, Milestone, Record, wire};
use crate::{Digest, Evaluator, Instance, Length, PlanBuf, Solver, Word};
use core::fmt;

/// The first place where a record does not hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The step after which it shows; 0 is the state before the first.
    pub step: u64,
    /// The earliest step at which it may have arisen. That is `step`, except beyond a million steps,
    /// where a record keeps the digest of only some.
    pub earliest: u64,
    /// What differs.
    pub mismatch: Mismatch,
}

/// What a [`Difference`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mismatch {
    /// The best plan's standoff.
    Standoff {
        /// What the record says.
        recorded: Length,
        /// What it is.
        found: Length,
    },
    /// The upper bound.
    UpperBound {
        /// What the record says.
        recorded: Length,
        /// What it is.
        found: Length,
    },
    /// The best plan has other facilities.
    Plan,
    /// The search took another path.
    Digest,
    /// The stored plan overspends, or builds where it may not.
    Infeasible,
    /// The stored bound is below what a stored plan achieves.
    BoundBelowPlan,
    /// The best plan's damage.
    Damage {
        /// What the record says.
        recorded: u64,
        /// What it is.
        found: u64,
    },
    /// The lower bound on the damage.
    LowerBound {
        /// What the record says.
        recorded: u64,
        /// What it is.
        found: u64,
    },
    /// The stored lower bound is above a stored plan's damage.
    BoundAbovePlan,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Standoff { recorded, found } => {
                write!(f, "the standoff is {found}, not {recorded}")
            }
            Self::UpperBound { recorded, found } => {
                write!(f, "the upper bound is {found}, not {recorded}")
            }
            Self::Damage { recorded, found } => write!(f, "the damage is {found}, not {recorded}"),
            Self::LowerBound { recorded, found } => {
                write!(f, "the lower bound is {found}, not {recorded}")
            }
            Self::BoundAbovePlan => f.write_str("the stored bound is above a stored plan's damage"),
            Self::Plan => f.write_str("the best plan has other facilities"),
            Self::Digest => f.write_str("the search takes another path"),
            Self::Infeasible => {
                f.write_str("the stored plan overspends, or builds where it may not")
            }
            Self::BoundBelowPlan => {
                f.write_str("the stored bound is below a stored plan's standoff")
            }
        }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the record differs at step {}: {}", self.step, self.mismatch)
    }
}

impl core::error::Error for Difference {}

/// Follows a search through a record, a step at a time.
#[derive(Clone, Debug)]
pub struct Replay<'f> {
    step: u64,
    /// The step after the last one whose tag agreed.
    unconfirmed: u64,
    end: (u64, Digest, bool),
    milestone: Milestone<'f>,
    upcoming: core::iter::Peekable<History<'f>>,
    tags: &'f [u8],
}

impl Replay<'_> {
    /// Checks the solver as it begins, and then after each step. Says whether the record goes on.
    ///
    /// # Errors
    /// If the solver's state is not the recorded one.
    pub fn check(&mut self, solver: &dyn Solver) -> Result<bool, Difference> {
        let (step, progress) = (self.step, solver.progress());
        if let Some(milestone) = self.upcoming.next_if(|milestone| milestone.step == step) {
            self.milestone = milestone;
        }
        let (recorded, last) = (self.milestone, step >= self.end.0);
        let tag = if wire::has_tag(step) { self.tags.split_off(..4) } else { None };
        let mismatch = if progress.standoff != recorded.standoff {
            Mismatch::Standoff { recorded: recorded.standoff, found: progress.standoff }
        } else if progress.upper_bound != recorded.upper_bound {
            Mismatch::UpperBound { recorded: recorded.upper_bound, found: progress.upper_bound }
        } else if progress.damage != recorded.damage {
            Mismatch::Damage { recorded: recorded.damage, found: progress.damage }
        } else if progress.lower_bound != recorded.lower_bound {
            Mismatch::LowerBound { recorded: recorded.lower_bound, found: progress.lower_bound }
        } else if !solver.plan().iter().eq(recorded.facilities()) {
            Mismatch::Plan
        } else if progress.steps != step
            || tag.is_some_and(|tag| tag != wire::tag(&progress))
            || last && self.end != (step, progress.digest, progress.finished)
        {
            Mismatch::Digest
        } else {
            self.step += 1;
            self.unconfirmed = if tag.is_some() { self.step } else { self.unconfirmed };
            return Ok(!last);
        };
        Err(Difference { step, earliest: self.unconfirmed, mismatch })
    }
}

impl<'f> Record<'f> {
    /// Begins to follow a search that was set up as the record says.
    #[must_use]
    pub fn replay(&self) -> Replay<'f> {
        Replay {
            step: 0,
            unconfirmed: 0,
            end: (self.steps(), self.digest(), self.finished()),
            milestone: Milestone::default(),
            upcoming: self.history.clone().peekable(),
            tags: self.tags,
        }
    }

    /// Checks that each stored plan keeps the budgets and has its stored standoff and damage. That
    /// takes no solver, so it works for a record of any revision; it does not prove the stored bounds.
    ///
    /// # Errors
    /// At the first milestone that fails.
    ///
    /// # Panics
    /// If `scratch` cannot hold a plan of the record's instance.
    pub fn check_plans<S: AsRef<[Word]> + AsMut<[Word]>>(
        &self,
        instance: &Instance<'_>,
        evaluator: &mut Evaluator<'_>,
        scratch: &mut PlanBuf<S>,
    ) -> Result<(), Difference> {
        let best = self.history().map(|milestone| milestone.standoff).max().unwrap_or_default();
        let mut verdicts = self.history().map(|milestone| {
            scratch.copy_from(crate::Plan::EMPTY);
            milestone.facilities().for_each(|node| scratch.set(node, true));
            let outcome = evaluator.evaluate(scratch.as_plan());
            let mismatch = if !instance.is_feasible(scratch.as_plan()) {
                Mismatch::Infeasible
            } else if milestone.standoff != outcome.standoff {
                Mismatch::Standoff { recorded: milestone.standoff, found: outcome.standoff }
            } else if milestone.damage != outcome.damage {
                Mismatch::Damage { recorded: milestone.damage, found: outcome.damage }
            } else {
                return Ok(());
            };
            Err((milestone, mismatch))
        });
        let least = self.history().map(|milestone| milestone.damage).min().unwrap_or_default();
        let too_low = self.history().find(|milestone| milestone.upper_bound < best);
        let too_high = self.history().find(|milestone| milestone.lower_bound > least);
        let fault = (verdicts.find_map(Result::err))
            .or(too_low.zip(Some(Mismatch::BoundBelowPlan)))
            .or(too_high.zip(Some(Mismatch::BoundAbovePlan)));
        fault.map_or(Ok(()), |(Milestone { step, .. }, mismatch)| {
            Err(Difference { step, earliest: step, mismatch })
        })
    }
}
