//! The work in one branch: solve the programme, add cuts while that pays, and use the bound.

use super::pseudocosts::is_fractional;
use super::{NodeStage, Tree};
use crate::exact::flag::Flag;
use crate::exact::lp::matrix::Matrix;
use crate::exact::lp::{CUTOFF, PivotStatus, STRICT};
use crate::exact::proof::{Inference, ProofLog};
use crate::exact::separation::{NewCut, Separator};
use crate::exact::sites::SiteColumns;
use crate::exact::tuning::TUNING;

#[derive(Clone, Copy)]
pub struct Branch {
    /// Makes sure of an end, whatever the arithmetic does.
    pivots_left: u32,
    /// The rounds of cuts in a row that gained little.
    stalls: u32,
    /// The objective before the last round.
    objective: f64,
}

impl Tree<'_> {
    pub(super) fn enter(&mut self, sites: &SiteColumns<'_>, log: &mut ProofLog<'_>) -> NodeStage {
        self.nodes += 1;
        if self.path.is_overspent(sites) {
            log.write(Inference::Overspent);
            return NodeStage::Closed;
        }
        self.refresh(sites);
        let matrix = Matrix { sites, pool: &self.cuts.pool };
        for budget in 0..sites.budgets() as u32 {
            if !self.lp.tight.contains(&budget)
                && self.lp.loose.iter().all(|loose| loose.row != budget)
            {
                self.lp.activate(matrix, budget);
            }
        }
        self.lp.tolerance = TUNING.cuts.tolerance;
        let per_row = TUNING.branching.pivots_per_row[usize::from(!self.path.is_at_root())];
        let pivots_left = (self.lp.capacity() * per_row) as u32;
        NodeStage::Solve(Branch { pivots_left, stalls: 0, objective: 0.0 })
    }

    pub(super) fn refresh(&mut self, sites: &SiteColumns<'_>) {
        let matrix = Matrix { sites, pool: &self.cuts.pool };
        if !self.lp.refresh(matrix) {
            self.lp.restart();
            self.lp.refresh(matrix);
        }
    }

    /// Returns no stage if the separator's point is a plan that solves the subproblem.
    pub(super) fn solve(
        &mut self,
        mut branch: Branch,
        separator: &mut Separator<'_>,
        log: &mut ProofLog<'_>,
    ) -> Option<NodeStage> {
        branch.pivots_left = branch.pivots_left.saturating_sub(1);
        match self.lp.pivot(Matrix { sites: &separator.sites, pool: &self.cuts.pool }) {
            PivotStatus::Pivoted if branch.pivots_left > 0 => Some(NodeStage::Solve(branch)),
            PivotStatus::Optimal if branch.pivots_left > 0 => self.tighten(branch, separator, log),
            _ => Some(self.conclude(&separator.sites, log).unwrap_or(NodeStage::BranchOnRoute)),
        }
    }

    fn tighten(
        &mut self,
        mut branch: Branch,
        separator: &mut Separator<'_>,
        log: &mut ProofLog<'_>,
    ) -> Option<NodeStage> {
        let is_root = self.path.is_at_root();
        let effort = if is_root { &TUNING.cuts.at_root } else { &TUNING.cuts.in_branch };
        self.lp.drop_idle_rows(separator.sites.budgets());
        if self.cuts.activate_violated(&mut self.lp, &separator.sites, 0, effort.least) > 0 {
            return Some(NodeStage::Solve(branch));
        }
        let (values, objective) = (&self.lp.values[1..], self.lp.objective);
        let is_whole = !values.iter().any(|&value| is_fractional(value));
        if is_whole && self.lp.tolerance > STRICT {
            // It may only seem whole.
            self.lp.tolerance = STRICT;
            return Some(NodeStage::Solve(branch));
        }
        separator.sites.record_usage(values);
        let haste = if is_root && self.path.is_short() { TUNING.cuts.haste } else { 1.0 };
        branch.stalls =
            if objective - branch.objective < haste * effort.tailing_off * (CUTOFF - objective) {
                branch.stalls + 1
            } else {
                0
            };
        branch.objective = objective;
        if is_whole || branch.stalls < effort.stalls {
            separator.point.clear();
            values.iter().for_each(|&value| {
                separator.point.push(if is_whole {
                    f32::from(u8::from(value > 0.5))
                } else {
                    value as f32
                })
            });
            self.cuts.make_room(&mut self.lp, &mut self.snapshots, separator.sites.budgets());
            let known = self.cuts.pool.len();
            let most = TUNING.cuts.per_round + self.lp.tight.len() / 4;
            if !is_whole {
                let matrix = Matrix { sites: &separator.sites, pool: &self.cuts.pool };
                let paid_fractions = is_root.then(|| self.lp.paid_fractions(matrix));
                let sink =
                    &mut |_: &SiteColumns<'_>, found: NewCut<'_>| self.cuts.add(&found, known);
                separator.separate_fractional(most, effort, paid_fractions, sink);
            } else if !separator.separate_whole(most, &mut |_, found| self.cuts.add(&found, known))
                && separator.point_keeps_budgets()
            {
                return None;
            }
            self.lp.widen(&separator.sites);
            if self.cuts.activate_violated(&mut self.lp, &separator.sites, known, 1e-4) > 0 {
                // A whole point's cuts may be violated by very little.
                self.lp.tolerance = if is_whole { STRICT } else { TUNING.cuts.tolerance };
                return Some(NodeStage::Solve(branch));
            }
        }
        Some(self.conclude(&separator.sites, log).unwrap_or_else(|| self.begin_choice(separator)))
    }

    /// Learns from the programme's result, and closes the branch if its duals allow.
    fn conclude(&mut self, sites: &SiteColumns<'_>, log: &mut ProofLog<'_>) -> Option<NodeStage> {
        let objective = self.lp.objective.min(CUTOFF);
        match self.path.decisions.last_mut() {
            None => self.root_load = Some((objective / CUTOFF) as f32),
            Some(decision) if !decision.is_learned.is_set() => {
                decision.is_learned = Flag::YES;
                let (scale, gain) = (
                    decision.scale[decision.side.index()],
                    (objective as f32 - decision.objective).max(0.0),
                );
                if decision.is_split() {
                    self.splits.learn(decision.state(), scale, gain);
                } else {
                    self.pseudocosts.learn(decision.site(), decision.side, scale, gain);
                }
            }
            Some(_) => {}
        }
        self.bound.round_duals(&self.lp, Matrix { sites, pool: &self.cuts.pool });
        self.close_or_fix(sites, log).then_some(NodeStage::Closed)
    }

    /// Returns true if the bound's multipliers close the branch; else fixes the sites that they decide.
    pub(super) fn close_or_fix(&mut self, sites: &SiteColumns<'_>, log: &mut ProofLog<'_>) -> bool {
        let room = self.bound.room(&self.lp, Matrix { sites, pool: &self.cuts.pool });
        self.lp.work += (20 * self.lp.tight.len() + 6 * sites.len()) as u64;
        if room < 0 {
            self.bound.write(&mut self.cuts, sites, log);
            log.write(Inference::Close);
            return true;
        }
        let (room, fixed) = (u64::try_from(room).unwrap_or(u64::MAX), self.path.trail.len());
        for (site, &price) in self.bound.prices.iter().enumerate() {
            if price.unsigned_abs() > room && self.lp.fixed(site).is_none() {
                if self.path.trail.len() == fixed {
                    self.bound.write(&mut self.cuts, sites, log);
                }
                log.write(Inference::Fix { site: sites.node(site), built: price < 0 });
                self.path.fix(site, price < 0, &mut self.lp, sites);
            }
        }
        false
    }
}
