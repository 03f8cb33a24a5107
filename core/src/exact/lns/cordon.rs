//! Against an attacker that never tires, a plan is a cut, so one maximum flow can settle a threshold.
//!
//! A site's capacity is its share of the budgets, in whole numbers under whole weights. A flow above
//! the weighted budgets refutes the threshold. Else the minimum cut is a plan; with one budget it fits,
//! and with several the weights move towards those that it exceeds.

use super::flow::FlowStatus;
use super::prices::load;
use super::{Lns, MoveOutcome, MoveStage};
use crate::Plan;
use crate::exact::separation::Separator;
use crate::exact::sites::WHOLE;

impl Lns<'_> {
    pub fn begin_cordon(&mut self) {
        (self.load, self.moves, self.stage) = (f32::INFINITY, 0, MoveStage::BuildCordon);
    }

    /// Lays out all routes. Returns nothing unless that ends the move.
    pub(super) fn build_cordon_network(
        &mut self,
        Separator { corridor, sites, .. }: &mut Separator<'_>,
    ) -> Option<MoveOutcome> {
        self.draft.copy_from(Plan::EMPTY);
        corridor.clear_tolls();
        if corridor.begin_reverse_delete() {
            return Some(MoveOutcome::Closed);
        }
        let weights = || self.prices.whole_weights();
        let most = weights().sum::<u32>() * WHOLE;
        let capacity = |site: usize, _: f32| {
            let shares = weights()
                .enumerate()
                .map(|(budget, weight)| u64::from(weight) * u64::from(sites.share(site, budget)));
            shares.sum::<u64>().min(u64::from(most) + 1) as u32
        };
        if corridor
            .build_flow_network(&mut self.flow, corridor.graph.limit + 1, &capacity)
            .is_none()
        {
            return Some(MoveOutcome::Open);
        }
        self.stage = MoveStage::CutCordon { most };
        None
    }

    pub(super) fn cut_cordon(
        &mut self,
        most: u32,
        separator: &mut Separator<'_>,
    ) -> Option<MoveOutcome> {
        match self.flow.advance(most.into(), &mut separator.corridor.work) {
            FlowStatus::Flowing => {}
            FlowStatus::Uncuttable => return Some(MoveOutcome::Refuted),
            FlowStatus::Cut => {
                self.build_on_cut(&mut separator.corridor);
                self.stage = MoveStage::Probe;
            }
        }
        None
    }

    /// Keeps the lightest cut for later moves, and begins the next with other weights.
    pub fn next_cordon(&mut self, is_closed: bool, separator: &Separator<'_>) {
        let load = load(&separator.sites, self.draft.as_plan());
        if is_closed && load < self.load {
            self.adopt(separator.subproblem.case);
            self.load = load;
        }
        self.moves += 1;
        self.prices.reweigh(&separator.sites, self.draft.as_plan(), self.moves);
        self.stage = MoveStage::BuildCordon;
    }
}
