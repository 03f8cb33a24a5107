//! Choosing a fork. Sites of which little is known are tried out, a few pivots each way.

use super::gains::score;
use super::path::Fork;
use super::{Stage, Tree};
use crate::exact::knob;
use crate::exact::lp::matrix::Matrix;
use crate::exact::lp::{Lp, Status};
use crate::exact::proof::Scribe;
use crate::exact::routes::Routes;
use crate::exact::sites::Sites;

#[derive(Clone, Copy)]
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
            (self.best, self.patience) = (Some((fork, score(gains))), knob(25, 4.0) as u32);
        }
    }
}

impl Tree<'_> {
    pub(super) fn begin_choice(&mut self, routes: &Routes<'_>) -> Stage {
        let (objective, has_snapshot) =
            (self.lp.objective as f32, self.snapshots.push(&mut self.lp));
        self.gains.rank(&self.lp, self.is_diving);
        let mut choice = Choice {
            objective,
            has_snapshot,
            split: None,
            best: None,
            trial: None,
            trials_left: 0,
            patience: 1,
        };
        if self.is_diving {
            (choice.best, choice.patience) =
                (self.gains.next_candidate().map(|fork| (fork, 0.0)), 0);
            return Stage::Choose(choice);
        }
        // A split that gained nothing tends to be followed by its like, one node farther on.
        let was_futile = self.path.forks.last().is_some_and(|fork| {
            fork.is_split()
                && objective - fork.objective
                    < knob(66, 0.02) as f32 * (crate::exact::lp::CUTOFF as f32 - fork.objective)
        });
        if !was_futile && knob(40, 1.0) > 0.0 {
            self.split_ready(&mut choice, routes);
        }
        choice.trials_left = if has_snapshot { knob(24, 8.0) as u32 } else { 0 };
        Stage::Choose(choice)
    }

    fn split_ready(&mut self, choice: &mut Choice, routes: &Routes<'_>) {
        if self.path.forks.iter().filter(|fork| fork.is_split()).count() < self.splits.most {
            choice.split = self.splits.choose(&mut self.lp, &self.cuts.pool, routes);
        }
    }

    pub(super) fn choose(
        &mut self,
        mut choice: Choice,
        routes: &mut Routes<'_>,
        scribe: &mut Scribe<'_>,
    ) -> Stage {
        if let Some(trial) = choice.trial {
            self.continue_trial(&mut choice, trial, &routes.sites);
        } else if let Some(fork) = self.gains.next_candidate().filter(|_| choice.patience > 0) {
            if choice.trials_left > 0 && !self.gains.is_reliable(&fork) {
                choice.trials_left -= 1;
                self.begin_trial(&mut choice, fork, [0.0; 2], &routes.sites);
            } else {
                choice.judge(fork, self.gains.estimate(&fork));
            }
        } else {
            let split = choice.split.filter(|&(_, split)| {
                choice.best.is_some_and(|(_, site)| knob(40, 1.0) as f32 * split > site)
            });
            if let Some((fork, _)) = split.or(choice.best) {
                return self.divide(
                    Fork {
                        objective: choice.objective,
                        has_snapshot: u8::from(choice.has_snapshot),
                        ..fork
                    },
                    routes,
                    scribe,
                );
            }
            if choice.has_snapshot {
                self.snapshots.pop();
            }
            return Stage::Plain;
        }
        Stage::Choose(choice)
    }

    fn begin_trial(&mut self, choice: &mut Choice, fork: Fork, gains: [f32; 2], sites: &Sites<'_>) {
        self.lp.fix(fork.subject as usize, Some(fork.side == 1));
        self.refresh(sites);
        choice.trial = Some(Trial { fork, gains, pivots_left: knob(26, 15.0) as u32 });
    }

    fn continue_trial(
        &mut self,
        choice: &mut Choice,
        Trial { fork, mut gains, pivots_left }: Trial,
        sites: &Sites<'_>,
    ) {
        let status = self.lp.pivot(Matrix { sites, pool: &self.cuts.pool });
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
            self.begin_trial(choice, Fork { side: 0, ..fork }, gains, sites);
        } else {
            choice.judge(Fork { side: 1, ..fork }, gains);
        }
    }
}
