//! Reliability branching: pseudocosts choose the fork, and strong branching stands in while a site has none.

use super::path::{Fork, Side};
use super::pseudocosts::score;
use super::{Stage, Tree};
use crate::exact::lp::matrix::Matrix;
use crate::exact::lp::{CUTOFF, Lp, Status};
use crate::exact::proof::ProofLog;
use crate::exact::separation::Separator;
use crate::exact::sites::Sites;
use crate::exact::tuning::TUNING;

#[derive(Clone, Copy, Default)]
pub struct Choice {
    objective: f32,
    has_snapshot: bool,
    split: Option<(Fork, f32)>,
    best: Option<(Fork, f32)>,
    trial: Option<StrongBranch>,
    trials_left: u32,
    /// The candidates still to look at, unless one is better than the best.
    lookahead: u32,
}

#[derive(Clone, Copy)]
struct StrongBranch {
    fork: Fork,
    gains: [f32; 2],
    pivots_left: u32,
}

impl Choice {
    /// Frees the site on trial.
    pub fn abandon(&self, lp: &mut Lp<'_>) {
        self.trial.iter().for_each(|trial| lp.fix(trial.fork.site(), None));
    }

    fn judge(&mut self, fork: Fork, gains: [f32; 2]) {
        self.lookahead -= 1;
        if self.best.is_none_or(|(_, best)| score(gains) > best) {
            (self.best, self.lookahead) = (Some((fork, score(gains))), TUNING.branching.lookahead);
        }
    }
}

impl Tree<'_> {
    #[inline(never)]
    pub(super) fn begin_choice(&mut self, separator: &Separator<'_>) -> Stage {
        let (objective, has_snapshot) =
            (self.lp.objective as f32, self.snapshots.push(&mut self.lp));
        self.pseudocosts.rank(&self.lp);
        // Under damage, the load is mostly forfeits, which a split hardly moves.
        let split = (separator.sites.market.assets.is_empty() && self.may_split(objective))
            .then(|| self.splits.choose(&mut self.lp, &self.cuts.pool, separator))
            .flatten();
        self.choice = Choice { objective, has_snapshot, split, ..Choice::default() };
        if split.is_some() && objective < TUNING.branching.split_below * CUTOFF as f32 {
            self.choice.best = split;
        } else {
            (self.choice.lookahead, self.choice.trials_left) =
                (1, if has_snapshot { TUNING.branching.strong_candidates } else { 0 });
        }
        Stage::Choose
    }

    fn may_split(&self, objective: f32) -> bool {
        // A split that gained nothing tends to be followed by its like, one node farther on.
        let was_futile = |fork: &Fork| {
            fork.is_split()
                && objective - fork.objective
                    < TUNING.branching.futile_split * (CUTOFF as f32 - fork.objective)
        };
        !self.path.forks.last().is_some_and(was_futile)
            && self.path.forks.iter().filter(|fork| fork.is_split()).count() < self.splits.most
    }

    #[inline(never)]
    pub(super) fn choose(
        &mut self,
        separator: &mut Separator<'_>,
        log: &mut ProofLog<'_>,
    ) -> Stage {
        let choice = &mut self.choice;
        if let Some(trial) = choice.trial {
            self.continue_strong_branch(trial, &separator.sites);
        } else if let Some(fork) =
            self.pseudocosts.next_candidate().filter(|_| choice.lookahead > 0)
        {
            if choice.trials_left > 0 && !self.pseudocosts.is_reliable(&fork) {
                choice.trials_left -= 1;
                self.begin_strong_branch(fork, [0.0; 2], &separator.sites);
            } else {
                choice.judge(fork, self.pseudocosts.estimate(&fork));
            }
        } else {
            let split = choice.split.filter(|&(_, split)| {
                choice.best.is_some_and(|(_, site)| split > TUNING.branching.split_handicap * site)
            });
            if let Some((fork, _)) = split.or(choice.best) {
                let fork = Fork {
                    objective: choice.objective,
                    has_snapshot: choice.has_snapshot.into(),
                    ..fork
                };
                return self.divide(fork, separator, log);
            }
            if choice.has_snapshot {
                self.snapshots.pop();
            }
            return Stage::Plain;
        }
        Stage::Choose
    }

    fn begin_strong_branch(&mut self, fork: Fork, gains: [f32; 2], sites: &Sites<'_>) {
        self.lp.fix(fork.site(), Some(fork.side.is_up()));
        self.refresh(sites);
        self.choice.trial =
            Some(StrongBranch { fork, gains, pivots_left: TUNING.branching.strong_pivots });
    }

    fn continue_strong_branch(
        &mut self,
        StrongBranch { fork, mut gains, pivots_left }: StrongBranch,
        sites: &Sites<'_>,
    ) {
        let status = self.lp.pivot(Matrix { sites, pool: &self.cuts.pool });
        let choice = &mut self.choice;
        if status == Status::Pivoted && pivots_left > 1 {
            choice.trial = Some(StrongBranch { fork, gains, pivots_left: pivots_left - 1 });
            return;
        }
        let side = fork.side.index();
        gains[side] = (self.lp.objective as f32 - choice.objective).max(0.0);
        self.pseudocosts.learn(fork.site(), fork.side, fork.scale[side], gains[side]);
        choice.abandon(&mut self.lp);
        self.snapshots.restore(&mut self.lp);
        choice.trial = None;
        if status == Status::CutOff {
            // This side closes at once, which decides the site for free.
            (choice.best, choice.split, choice.lookahead) = (Some((fork, 0.0)), None, 0);
        } else if fork.side.is_up() {
            self.begin_strong_branch(Fork { side: Side::DOWN, ..fork }, gains, sites);
        } else {
            choice.judge(Fork { side: Side::UP, ..fork }, gains);
        }
    }
}
