//! Reliability branching: pseudocosts choose the decision, and strong branching stands in while a site has none.

use super::path::{BranchSide, Decision};
use super::pseudocosts::score;
use super::{NodeStage, Tree};
use crate::exact::lp::matrix::Matrix;
use crate::exact::lp::{CUTOFF, Lp, PivotStatus};
use crate::exact::proof::ProofLog;
use crate::exact::separation::Separator;
use crate::exact::sites::SiteColumns;
use crate::exact::tuning::TUNING;
use core::num::NonZeroU32;

#[derive(Clone, Copy, Default)]
pub struct Choice {
    objective: f32,
    has_snapshot: bool,
    split: Option<(Decision, f32)>,
    best: Option<(Decision, f32)>,
    trial: Option<StrongBranch>,
    trials_left: u32,
    /// The candidates still to look at, unless one is better than the best.
    lookahead: u32,
}

#[derive(Clone, Copy)]
struct StrongBranch {
    decision: Decision,
    gains: [f32; 2],
    /// Never 0, so that an `Option` of this takes no more room.
    pivots_left: NonZeroU32,
}

impl Choice {
    /// Frees the site on trial.
    pub fn abandon(&self, lp: &mut Lp<'_>) {
        self.trial.iter().for_each(|trial| lp.fix(trial.decision.site(), None));
    }

    fn judge(&mut self, decision: Decision, gains: [f32; 2]) {
        self.lookahead -= 1;
        if self.best.is_none_or(|(_, best)| score(gains) > best) {
            (self.best, self.lookahead) =
                (Some((decision, score(gains))), TUNING.branching.lookahead);
        }
    }
}

impl Tree<'_> {
    #[inline(never)]
    pub(super) fn begin_choice(&mut self, separator: &Separator<'_>) -> NodeStage {
        let (objective, has_snapshot) =
            (self.lp.objective as f32, self.snapshots.push(&mut self.lp));
        self.pseudocosts.rank(&self.lp, &separator.sites);
        // Under damage, the load is mostly forfeits, which a split hardly moves. With mixed strengths
        // a split gains too slowly for a short tree.
        let splits_pay = separator.sites.variables.assets.is_empty()
            && !(separator.is_mixed && self.path.is_short());
        let split = (splits_pay && self.may_split(objective))
            .then(|| self.splits.choose(&mut self.lp, &self.cuts.pool, separator))
            .flatten();
        self.choice = Choice { objective, has_snapshot, split, ..Choice::default() };
        if split.is_some() && objective < TUNING.branching.split_below * CUTOFF as f32 {
            self.choice.best = split;
        } else {
            (self.choice.lookahead, self.choice.trials_left) =
                (1, if has_snapshot { TUNING.branching.strong_candidates } else { 0 });
        }
        NodeStage::Choose
    }

    fn may_split(&self, objective: f32) -> bool {
        // A split that gained nothing tends to be followed by its like, one node farther on.
        let was_futile = |decision: &Decision| {
            decision.is_split()
                && objective - decision.objective
                    < TUNING.branching.futile_split * (CUTOFF as f32 - decision.objective)
        };
        !self.path.decisions.last().is_some_and(was_futile)
            && self.path.decisions.iter().filter(|decision| decision.is_split()).count()
                < self.splits.most
    }

    pub(super) fn choose(
        &mut self,
        separator: &mut Separator<'_>,
        log: &mut ProofLog<'_>,
    ) -> NodeStage {
        let choice = &mut self.choice;
        if let Some(trial) = choice.trial {
            self.continue_strong_branch(trial, &separator.sites);
        } else if let Some(decision) =
            self.pseudocosts.next_candidate().filter(|_| choice.lookahead > 0)
        {
            if choice.trials_left > 0 && !self.pseudocosts.is_reliable(&decision) {
                choice.trials_left -= 1;
                self.begin_strong_branch(decision, [0.0; 2], &separator.sites);
            } else {
                choice.judge(decision, self.pseudocosts.estimate(&decision));
            }
        } else {
            let split = choice.split.filter(|&(_, split)| {
                choice.best.is_some_and(|(_, site)| split > TUNING.branching.split_handicap * site)
            });
            if let Some((decision, _)) = split.or(choice.best) {
                let decision = Decision {
                    objective: choice.objective,
                    has_snapshot: choice.has_snapshot.into(),
                    ..decision
                };
                return self.divide(decision, separator, log);
            }
            if choice.has_snapshot {
                self.snapshots.pop();
            }
            return NodeStage::BranchOnRoute;
        }
        NodeStage::Choose
    }

    fn begin_strong_branch(
        &mut self,
        decision: Decision,
        gains: [f32; 2],
        sites: &SiteColumns<'_>,
    ) {
        self.lp.fix(decision.site(), Some(decision.side.is_up()));
        self.refresh(sites);
        let pivots_left = NonZeroU32::MIN.saturating_add(TUNING.branching.strong_pivots - 1);
        self.choice.trial = Some(StrongBranch { decision, gains, pivots_left });
    }

    fn continue_strong_branch(
        &mut self,
        StrongBranch { decision, mut gains, pivots_left }: StrongBranch,
        sites: &SiteColumns<'_>,
    ) {
        let status = self.lp.pivot(Matrix { sites, pool: &self.cuts.pool });
        let choice = &mut self.choice;
        if status == PivotStatus::Pivoted
            && let Some(pivots_left) = NonZeroU32::new(pivots_left.get() - 1)
        {
            choice.trial = Some(StrongBranch { decision, gains, pivots_left });
            return;
        }
        let side = decision.side.index();
        gains[side] = (self.lp.objective as f32 - choice.objective).max(0.0);
        self.pseudocosts.learn(decision.site(), decision.side, decision.scale[side], gains[side]);
        choice.abandon(&mut self.lp);
        self.snapshots.restore(&mut self.lp);
        choice.trial = None;
        if status == PivotStatus::CutOff {
            // This side closes at once, which decides the site for free.
            (choice.best, choice.split, choice.lookahead) = (Some((decision, 0.0)), None, 0);
        } else if decision.side.is_up() {
            self.begin_strong_branch(Decision { side: BranchSide::DOWN, ..decision }, gains, sites);
        } else {
            choice.judge(Decision { side: BranchSide::UP, ..decision }, gains);
        }
    }
}
