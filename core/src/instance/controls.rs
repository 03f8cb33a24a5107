//! Controls: one purchase that puts a facility on many sites.
//!
//! A control is a node without edges. Plans hold it, and budgets pay for it, in place of its sites. So
//! all that the searches need is a map from each node to the *variable* that builds it.

use super::{BARRED, CONTROLLED, INSTALLED, Instance, InstanceError, RECHARGE, START, TARGET};
use crate::list::NONE;
use crate::{NodeId, Plan};
use bytemuck::{Pod, Zeroable};

/// A node's place in the list of a control and its sites.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Tie {
    /// A site's control. A control has the number of its sites here.
    pub control: u32,
    /// The next site of the same control, in rising order.
    pub next: u32,
}

impl Tie {
    pub const UNTIED: Self = Self { control: 0, next: NONE };
}

impl Instance<'_> {
    /// The control that `site` belongs to.
    #[must_use]
    pub fn control(&self, site: NodeId) -> Option<NodeId> {
        (self.flags[site.index()] & CONTROLLED != 0)
            .then(|| NodeId(self.ties[site.index()].control))
    }

    /// The sites on which a plan that holds `node` has a facility, in rising order: those of a control,
    /// or else the node itself. A control passes over a site that is not open, a start and a recharge node.
    pub fn sites_of(&self, node: NodeId) -> impl Iterator<Item = NodeId> + Clone + '_ {
        let is_control = self.site_count(node.index()) > 0;
        self.tied(node.index()).skip(is_control.into()).map(|site| NodeId(site as u32))
    }

    /// What a plan must hold to build on `site`: the control that does, or else the site itself.
    #[must_use]
    pub fn builder_of(&self, site: NodeId) -> NodeId {
        NodeId(self.variable(site.index()) as u32)
    }

    /// Whether a facility stands on `site` under `plan`, be it planned, installed or a control's.
    #[must_use]
    pub fn is_defended(&self, site: NodeId, plan: Plan<'_>) -> bool {
        let builder = self.builder_of(site);
        self.stands(builder.index(), plan.contains(builder))
    }

    /// As [`Self::builder_of`], for a number that may be beyond the nodes.
    #[inline]
    pub(crate) fn variable(&self, node: usize) -> usize {
        match self.flags.get(node) {
            Some(flags) if flags & BARRED == CONTROLLED => self.ties[node].control as usize,
            _ => node,
        }
    }

    /// `variable`, and then the other nodes that it builds on.
    #[inline]
    pub(crate) fn tied(&self, variable: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        let next = |&node: &usize| {
            self.ties.get(node).filter(|tie| tie.next != NONE).map(|tie| tie.next as usize)
        };
        core::iter::successors(Some(variable), next)
            .filter(move |&node| node == variable || self.variable(node) == variable)
    }

    /// How many sites belong to `node`; 0 unless it is a control.
    #[inline]
    pub(crate) fn site_count(&self, node: usize) -> usize {
        let tie = self.ties.get(node).filter(|_| self.flags[node] & CONTROLLED == 0);
        tie.map_or(0, |tie| tie.control as usize)
    }

    /// What entering `node` costs under the plan that holds what is `planned`.
    #[inline]
    pub(crate) fn toll(&self, node: usize, planned: impl Fn(NodeId) -> bool) -> u64 {
        let variable = self.variable(node);
        self.toll_through(variable, node, planned(NodeId(variable as u32)))
    }

    /// The same, given the node's variable and whether the plan holds that.
    #[inline]
    pub(crate) fn toll_through(&self, variable: usize, node: usize, is_planned: bool) -> u64 {
        self.strength[node] * u64::from(self.stands(variable, is_planned))
    }

    #[inline]
    fn stands(&self, variable: usize, is_planned: bool) -> bool {
        let flags = self.flags[variable];
        (flags & INSTALLED != 0) | (is_planned & (flags & BARRED == 0))
    }

    /// Lists each control's sites. A control counts as a wall, so that no search takes it for useless.
    pub(super) fn link_controls(&mut self) -> Result<(), InstanceError> {
        for site in (0..self.ties.len()).rev().filter(|&site| self.flags[site] & CONTROLLED != 0) {
            let control = self.ties[site].control as usize;
            let is_apart = self.flags[control] & (START | TARGET | RECHARGE | CONTROLLED) == 0
                && self.outgoing(control).len() + self.incoming(control).len() == 0
                && self.value(NodeId(control as u32)) == 0;
            if !is_apart {
                return Err(InstanceError::ControlInNetwork(NodeId(control as u32)));
            }
            self.ties[site].next = core::mem::replace(&mut self.ties[control].next, site as u32);
            self.ties[control].control += 1;
            self.strength[control] = self.shape.max_quantity() + 1;
        }
        Ok(())
    }
}
