//! The attacker's power: what it sets out with, and where it can add more.
//!
//! The searches count one *deficit* for all starts: how far the attacker is short of a full *tank*.
//! The tank is the capacity, or in place of an infinite one more than any route can use.

use super::{Instance, InstanceError, Prefer, RECHARGE, START};
use crate::{Length, NodeId};

/// Stands for the instance's power among the starts' own.
pub(super) const COMMON_POWER: u64 = u64::MAX - 1;

/// A node at which the attacker may add power.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recharge {
    /// The node.
    pub node: NodeId,
    /// The power added, up to the capacity.
    pub amount: Length,
}

impl Instance<'_> {
    /// The attacker's power at a start that has none of its own. It may be [`Length::INFINITE`].
    #[must_use]
    pub fn power(&self) -> Length {
        Length(self.power)
    }

    /// The power that `start` has of its own, if any.
    #[must_use]
    pub fn own_power(&self, start: NodeId) -> Option<Length> {
        self.powers.get(start.index()).filter(|&&power| power != COMMON_POWER).copied().map(Length)
    }

    /// The attacker's power if it sets out from `start`.
    #[must_use]
    pub fn power_at(&self, start: NodeId) -> Length {
        self.own_power(start).unwrap_or(self.power())
    }

    /// The most power that the attacker can hold. It may be [`Length::INFINITE`].
    #[must_use]
    pub fn capacity(&self) -> Length {
        Length(self.capacity)
    }

    /// The first of the [`recharges`](Self::recharges).
    #[must_use]
    pub fn recharge(&self) -> Option<Recharge> {
        self.recharges().next()
    }

    /// Where the attacker may recharge and by how much, in rising order of the nodes.
    pub fn recharges(&self) -> impl ExactSizeIterator<Item = Recharge> + Clone + '_ {
        self.depots()
            .iter()
            .map(|&[node, amount]| Recharge { node: NodeId(node as u32), amount: Length(amount) })
    }

    /// The most times that the attacker may recharge. It never does so twice running at one node.
    #[must_use]
    pub fn stops(&self) -> usize {
        self.shape.stops()
    }

    /// The node and the amount of each recharge.
    #[inline]
    pub(crate) fn depots(&self) -> &[[u64; 2]] {
        &self.depots[..self.depot_count]
    }

    /// The place of `node` among the [`depots`](Self::depots).
    #[inline]
    pub(crate) fn depot_at(&self, node: usize) -> Option<usize> {
        (self.flags[node] & RECHARGE != 0)
            .then(|| self.depots().partition_point(|depot| depot[0] < node as u64))
    }

    /// The stops that a trip can really make.
    pub(crate) fn possible_stops(&self) -> usize {
        if self.depot_count > 1 { self.stops() } else { self.stops().min(self.depot_count) }
    }

    /// Those that can make a difference: none, to an attacker that never tires.
    pub(crate) fn effective_stops(&self) -> usize {
        if self.is_tireless { 0 } else { self.possible_stops() }
    }

    #[inline]
    pub(crate) fn tank(&self) -> u64 {
        self.tank
    }

    /// The attacker's deficit on setting out from `start`.
    #[inline]
    pub(crate) fn deficit(&self, start: NodeId) -> u64 {
        self.tank.saturating_sub(self.power_at(start).0)
    }

    /// The power that goes with a deficit.
    pub(crate) fn power_left(&self, deficit: u64) -> Length {
        let left = self.tank - deficit;
        if left > self.most_finite { Length::INFINITE } else { Length(left) }
    }

    /// Whether only walls matter, wherever the attacker sets out.
    pub(crate) fn is_tireless(&self) -> bool {
        self.is_tireless
    }

    /// With this much power, nothing but a wall stops the attacker.
    pub(crate) fn longest_route(&self) -> u64 {
        let longest_arc = |node| self.outgoing(node).map(|(_, length)| length).max().unwrap_or(0);
        let finite = |node: usize| if self.is_wall(node) { 0 } else { self.strength[node] };
        (0..self.shape.nodes()).map(|node| longest_arc(node) + finite(node)).sum()
    }

    pub(super) fn fill_tank(&mut self) -> Result<(), InstanceError> {
        [self.tank, self.most_finite] = self.size_tank(self.starts())?;
        let is_tireless = self.starts().all(|start| self.power_at(start).is_infinite());
        self.is_tireless = is_tireless;
        self.mark_outlying();
        Ok(())
    }

    /// Checks the powers against the capacity. Returns the tank, and the most finite power.
    pub(super) fn size_tank(
        &self,
        starts: impl Iterator<Item = NodeId> + Clone,
    ) -> Result<[u64; 2], InstanceError> {
        let powers = || starts.clone().map(|start| self.power_at(start));
        if powers().any(|power| power > self.capacity()) {
            return Err(InstanceError::CapacityBelowPower);
        }
        let needs_room = self.prefer == Some(Prefer::Margin) || self.possible_stops() > 1;
        if !needs_room && !self.capacity().is_infinite() {
            return Ok([self.capacity; 2]);
        }
        let largest_amount = self.depots().iter().map(|depot| depot[1]).max().unwrap_or(0);
        let finite = powers().chain([self.capacity()]).filter(|power| !power.is_infinite());
        let held = (largest_amount.saturating_mul(self.possible_stops() as u64))
            .saturating_add(finite.max().unwrap_or_default().0);
        let span = held.saturating_add(self.longest_route());
        if span > self.shape.max_span() {
            return Err(InstanceError::QuantityTooLarge);
        }
        let most_finite = held.min(self.capacity);
        Ok([if powers().any(Length::is_infinite) { span + 1 } else { most_finite }, most_finite])
    }

    pub(super) fn greatest_power(&self) -> Length {
        let starts = self.nodes().filter(|node| self.flags[node.index()] & START != 0);
        starts.map(|start| self.power_at(start)).max().unwrap_or(self.power())
    }
}
