//! Choosing a fork. Sites of which little is known are tried out, a few pivots each way.

use super::gains::score;
use super::path::Fork;
use super::{Stage, Tree};
use crate::exact::lp::matrix::Matrix;
use crate::exact::lp::{CUTOFF, Lp, Status};
use crate::exact::proof::Scribe;
use crate::exact::routes::Routes;
use crate::exact::sites::Sites;

/// Below this load a branch is split on the attacker's power, if it can be. Nearer the cutoff a site
/// usually does better, so a split must promise several times as much.
const SPLIT_BELOW: f32 = 0.9;
const SPLIT_HANDICAP: f32 = 7.0;
const TRIALS: u32 = 5;
const TRIAL_PIVOTS: u32 = 20;
/// The choice ends after this many sites in a row that are no better than the best.
const PATIENCE: u32 = 4;

#[derive(Clone, Copy, Default)]
pub struct Choice {
    objective: f32,
    has_snapshot: bool,
    split: Option<(Fork, f32)>,
    best: Option<(Fork, f32)>,
    trial: Option<Trial>,
    trials_left: u32,
    /// The candidates still to look at, unless one is better than the best.
    patience: u32,
}

#[derive(Clone, Copy)]
struct Trial {
    fork: Fork,
    gains: [f32; 2],
    pivots_left: u32,
}

impl Choice {
    /// Frees the site on trial.
    pub fn abandon(&self, lp: &mut Lp<'_>) {
        self.trial.iter().for_each(|trial| lp.fix(trial.fork.subject as usize, None));
    }

    fn judge(&mut self, fork: Fork, gains: [f32; 2]) {
        self.patience -= 1;
        if self.best.is_none_or(|(_, best)| score(gains) > best) {
            (self.best, self.patience) = (Some((fork, score(gains))), PATIENCE);
        }
    }
}

impl Tree<'_> {
    #[inline(never)]
    pub(super) fn begin_choice(&mut self, routes: &Routes<'_>) -> Stage {
        let (objective, has_snapshot) =
            (self.lp.objective as f32, self.snapshots.push(&mut self.lp));
        self.gains.rank(&self.lp);
        let split = self
            .may_split(objective)
            .then(|| self.splits.choose(&mut self.lp, &self.cuts.pool, routes))
            .flatten();
        self.choice = Choice { objective, has_snapshot, split, ..Choice::default() };
        if split.is_some() && objective < SPLIT_BELOW * CUTOFF as f32 {
            self.choice.best = split;
        } else {
            (self.choice.patience, self.choice.trials_left) =
                (1, if has_snapshot { TRIALS } else { 0 });
        }
        Stage::Choose
    }

    fn may_split(&self, objective: f32) -> bool {
        // A split that gained nothing tends to be followed by its like, one node farther on.
        let was_futile = |fork: &Fork| {
            fork.is_split() && objective - fork.objective < 0.02 * (CUTOFF as f32 - fork.objective)
        };
        !self.path.forks.last().is_some_and(was_futile)
            && self.path.forks.iter().filter(|fork| fork.is_split()).count() < self.splits.most
    }

    #[inline(never)]
    pub(super) fn choose(&mut self, routes: &mut Routes<'_>, scribe: &mut Scribe<'_>) -> Stage {
        let choice = &mut self.choice;
        if let Some(trial) = choice.trial {
            self.continue_trial(trial, &routes.sites);
        } else if let Some(fork) = self.gains.next_candidate().filter(|_| choice.patience > 0) {
            if choice.trials_left > 0 && !self.gains.is_reliable(&fork) {
                choice.trials_left -= 1;
                self.begin_trial(fork, [0.0; 2], &routes.sites);
            } else {
                choice.judge(fork, self.gains.estimate(&fork));
            }
        } else {
            let split = choice.split.filter(|&(_, split)| {
                choice.best.is_some_and(|(_, site)| split > SPLIT_HANDICAP * site)
            });
            if let Some((fork, _)) = split.or(choice.best) {
                let fork = Fork {
                    objective: choice.objective,
                    has_snapshot: u8::from(choice.has_snapshot),
                    ..fork
                };
                return self.divide(fork, routes, scribe);
            }
            if choice.has_snapshot {
                self.snapshots.pop();
            }
            return Stage::Plain;
        }
        Stage::Choose
    }

    fn begin_trial(&mut self, fork: Fork, gains: [f32; 2], sites: &Sites<'_>) {
        self.lp.fix(fork.subject as usize, Some(fork.side == 1));
        self.refresh(sites);
        self.choice.trial = Some(Trial { fork, gains, pivots_left: TRIAL_PIVOTS });
    }

    fn continue_trial(&mut self, Trial { fork, mut gains, pivots_left }: Trial, sites: &Sites<'_>) {
        let status = self.lp.pivot(Matrix { sites, pool: &self.cuts.pool });
        let choice = &mut self.choice;
        if status == Status::Pivoted && pivots_left > 1 {
            choice.trial = Some(Trial { fork, gains, pivots_left: pivots_left - 1 });
            return;
        }
        let side = usize::from(fork.side);
        gains[side] = (self.lp.objective as f32 - choice.objective).max(0.0);
        self.gains.learn(fork.subject as usize, side, fork.scale[side], gains[side]);
        choice.abandon(&mut self.lp);
        self.snapshots.restore(&mut self.lp);
        choice.trial = None;
        if status == Status::CutOff {
            // This side closes at once, which decides the site for free.
            (choice.best, choice.split, choice.patience) = (Some((fork, 0.0)), None, 0);
        } else if side == 1 {
            self.begin_trial(Fork { side: 0, ..fork }, gains, sites);
        } else {
            choice.judge(Fork { side: 1, ..fork }, gains);
        }
    }
}
