//! The work in one branch: solve the programme, add cuts while that pays, and weigh the result.

use super::cuts::FEW_CUTS;
use super::gains::is_fractional;
use super::{Stage, Tree};
use crate::exact::lp::matrix::Matrix;
use crate::exact::lp::{CUTOFF, Status};
use crate::exact::proof::{Inference, Scribe};
use crate::exact::routes::{Found, Routes};
use crate::exact::sites::Sites;

#[derive(Clone, Copy)]
pub struct Branch {
    /// Makes sure of an end, whatever the arithmetic does.
    pivots_left: u32,
    /// The rounds of cuts in a row that gained little.
    stalls: u32,
    /// The objective before the last round.
    objective: f64,
}

/// How hard to look for cuts.
struct Zeal {
    /// The least violation, in facilities.
    least: f64,
    /// A round gains little if it closes less than this part of the gap to the cutoff.
    little: f64,
    stalls: u32,
    labels_per_state: u32,
}

const AT_ROOT: Zeal = Zeal { least: 0.01, little: 0.007, stalls: 5, labels_per_state: 3 };
const IN_BRANCH: Zeal = Zeal { least: 0.06, little: 0.06, stalls: 1, labels_per_state: 2 };

impl Tree<'_> {
    pub(super) fn enter(&mut self, sites: &Sites<'_>, scribe: &mut Scribe<'_>) -> Stage {
        self.nodes += 1;
        if self.path.is_overspent(sites) {
            scribe.write(Inference::Overspent);
            return Stage::Closed;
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
        let pivots_left =
            (self.lp.capacity() * if self.path.forks.is_empty() { 256 } else { 16 }) as u32;
        Stage::Solve(Branch { pivots_left, stalls: 0, objective: 0.0 })
    }

    pub(super) fn refresh(&mut self, sites: &Sites<'_>) {
        let matrix = Matrix { sites, pool: &self.cuts.pool };
        if !self.lp.refresh(matrix) {
            self.lp.restart();
            self.lp.refresh(matrix);
        }
    }

    /// Returns no stage if the routes' point is a plan that answers the question.
    pub(super) fn solve(
        &mut self,
        mut branch: Branch,
        routes: &mut Routes<'_>,
        scribe: &mut Scribe<'_>,
    ) -> Option<Stage> {
        branch.pivots_left = branch.pivots_left.saturating_sub(1);
        match self.lp.pivot(Matrix { sites: &routes.sites, pool: &self.cuts.pool }) {
            Status::Pivoted if branch.pivots_left > 0 => Some(Stage::Solve(branch)),
            Status::Optimal if branch.pivots_left > 0 => self.tighten(branch, routes, scribe),
            _ => Some(self.conclude(&routes.sites, scribe).unwrap_or(Stage::Plain)),
        }
    }

    fn tighten(
        &mut self,
        mut branch: Branch,
        routes: &mut Routes<'_>,
        scribe: &mut Scribe<'_>,
    ) -> Option<Stage> {
        let zeal = if self.path.forks.is_empty() { AT_ROOT } else { IN_BRANCH };
        self.lp.drop_idle_rows(routes.sites.budgets());
        if self.cuts.activate_violated(&mut self.lp, &routes.sites, 0, zeal.least) > 0 {
            return Some(Stage::Solve(branch));
        }
        let (values, objective) = (&self.lp.values[1..], self.lp.objective);
        routes.sites.warm(values);
        branch.stalls = if objective - branch.objective < zeal.little * (CUTOFF - objective) {
            branch.stalls + 1
        } else {
            0
        };
        branch.objective = objective;
        let is_whole = !values.iter().any(|&value| is_fractional(value));
        if is_whole || branch.stalls < zeal.stalls {
            routes.point.clear();
            values.iter().for_each(|&value| {
                routes.point.push(if is_whole {
                    f32::from(u8::from(value > 0.5))
                } else {
                    value as f32
                })
            });
            self.cuts.make_room(&mut self.lp, &mut self.snapshots, routes.sites.budgets());
            let known = self.cuts.pool.len();
            let most = FEW_CUTS + self.lp.tight.len() / 4;
            let sink = &mut |_: &Sites<'_>, found: Found<'_>| self.cuts.add(&found, known);
            if !is_whole {
                routes.separate_fractional(most, zeal.labels_per_state, zeal.least as f32, sink);
            } else if !routes.separate_whole(most, sink) && routes.point_keeps_budgets() {
                return None;
            }
            self.lp.widen(&routes.sites);
            if self.cuts.activate_violated(&mut self.lp, &routes.sites, known, 1e-4) > 0 {
                return Some(Stage::Solve(branch));
            }
        }
        Some(self.conclude(&routes.sites, scribe).unwrap_or_else(|| self.begin_choice(routes)))
    }

    /// Learns from the programme's result, and closes the branch if its duals allow.
    fn conclude(&mut self, sites: &Sites<'_>, scribe: &mut Scribe<'_>) -> Option<Stage> {
        let objective = self.lp.objective.min(CUTOFF);
        match self.path.forks.last_mut() {
            None => self.root_load = Some(objective / CUTOFF),
            Some(fork) if fork.is_learned == 0 => {
                fork.is_learned = 1;
                let (scale, gain) = (
                    fork.scale[usize::from(fork.side)],
                    (objective as f32 - fork.objective).max(0.0),
                );
                if fork.is_split() {
                    self.splits.learn(fork.subject, scale, gain);
                } else {
                    self.gains.learn(fork.subject as usize, usize::from(fork.side), scale, gain);
                }
            }
            Some(_) => {}
        }
        self.bound.round_duals(&self.lp, Matrix { sites, pool: &self.cuts.pool });
        self.weigh(sites, scribe).then_some(Stage::Closed)
    }

    /// Returns true if the bound's multipliers close the branch; else fixes the sites that they decide.
    pub(super) fn weigh(&mut self, sites: &Sites<'_>, scribe: &mut Scribe<'_>) -> bool {
        let room = self.bound.room(&self.lp, Matrix { sites, pool: &self.cuts.pool });
        self.lp.work += (20 * self.lp.tight.len() + 6 * sites.len()) as u64;
        if room < 0 {
            self.bound.write(&mut self.cuts, sites, scribe);
            scribe.write(Inference::Close);
            return true;
        }
        let (room, fixed) = (u64::try_from(room).unwrap_or(u64::MAX), self.path.trail.len());
        for (site, &price) in self.bound.prices.iter().enumerate() {
            if price.unsigned_abs() > room && self.lp.fixed(site).is_none() {
                if self.path.trail.len() == fixed {
                    self.bound.write(&mut self.cuts, sites, scribe);
                }
                scribe.write(Inference::Fix { site: sites.node(site), built: price < 0 });
                self.path.fix(site, price < 0, &mut self.lp, sites);
            }
        }
        false
    }
}
