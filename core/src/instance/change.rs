//! Changing the scenario of an instance in place.

use super::attacker::COMMON_POWER;
use super::{FORBIDDEN, INSTALLED, Instance, InstanceError, RECHARGE, START, Site, UNREACHABLE};
use crate::{Cost, Length, NodeId};

/// A refused change leaves the instance as it was.
impl Instance<'_> {
    /// Changes the attacker's power at the starts that have none of their own, and the most that it
    /// can hold.
    ///
    /// # Errors
    /// If `capacity` is below a power, or too large.
    pub fn set_power(&mut self, power: Length, capacity: Length) -> Result<(), InstanceError> {
        let before = (self.power, self.capacity);
        self.checked_power(capacity)?;
        (self.power, self.capacity) = (power.0, capacity.0);
        let checked = self.fill_tank().and_then(|()| self.checked_power(power).map(drop));
        checked.inspect_err(|_| {
            (self.power, self.capacity) = before;
            _ = self.fill_tank();
        })
    }

    /// Gives a node a power of its own for whenever it is a start, or with `None` the common one.
    ///
    /// # Errors
    /// If the node is unknown, the shape has no [start powers](crate::Shape::with_start_powers), or
    /// a start's power would be above the capacity, or too large.
    pub fn set_start_power(
        &mut self,
        node: NodeId,
        power: Option<Length>,
    ) -> Result<(), InstanceError> {
        let index = self.checked_node(node)?;
        let power = power.map_or(Ok(COMMON_POWER), |power| self.checked_power(power))?;
        let before =
            core::mem::replace(self.powers.get_mut(index).ok_or(InstanceError::NotInShape)?, power);
        self.fill_tank().inspect_err(|_| {
            self.powers[index] = before;
            _ = self.fill_tank();
        })
    }

    /// Replaces the attacker's starts.
    ///
    /// # Errors
    /// If there is none, one is unknown or holds an installed facility, none leads to a target, or
    /// one's power is above the capacity.
    pub fn set_starts(&mut self, starts: &[NodeId]) -> Result<(), InstanceError> {
        self.check_starts(starts.iter().copied())?;
        self.size_tank(starts.iter().copied())?;
        self.flags.iter_mut().for_each(|flags| *flags &= !START);
        starts.iter().for_each(|start| self.flags[start.index()] |= START);
        self.list_starts_and_sites();
        self.fill_tank()
    }

    /// Opens a site, forbids it or installs a facility on it.
    ///
    /// # Errors
    /// If the node is unknown, or a facility would stand on a start or a recharge node.
    pub fn set_site(&mut self, node: NodeId, site: Site) -> Result<(), InstanceError> {
        let index = self.checked_node(node)?;
        if site == Site::Installed && self.flags[index] & (START | RECHARGE) != 0 {
            return Err(InstanceError::InstalledOnAttackerNode(node));
        }
        self.mark_site(index, site);
        self.list_starts_and_sites();
        Ok(())
    }

    /// Changes the most that a plan may take from `budget`.
    ///
    /// # Errors
    /// If there is no such budget.
    pub fn set_limit(&mut self, budget: usize, limit: Cost) -> Result<(), InstanceError> {
        *self.limits.get_mut(budget).ok_or(InstanceError::UnknownBudget(budget))? = limit.0;
        Ok(())
    }

    /// From now on any optimal plan will do, so a search ends once the objective is proven.
    pub fn drop_preference(&mut self) {
        self.prefer = None;
        // It cannot fail, since less room is needed than before.
        _ = self.fill_tank();
    }

    pub(super) fn checked_node(&self, node: NodeId) -> Result<usize, InstanceError> {
        Some(node.index())
            .filter(|&index| index < self.shape.nodes())
            .ok_or(InstanceError::UnknownNode(node))
    }

    pub(super) fn checked_quantity(&self, quantity: u64) -> Result<u64, InstanceError> {
        Some(quantity)
            .filter(|&quantity| quantity <= self.shape.max_quantity())
            .ok_or(InstanceError::QuantityTooLarge)
    }

    pub(super) fn checked_power(&self, power: Length) -> Result<u64, InstanceError> {
        if power.is_infinite() { Ok(power.0) } else { self.checked_quantity(power.0) }
    }

    pub(super) fn checked_strength(&self, strength: Length) -> Result<u64, InstanceError> {
        self.checked_power(strength).map(|strength| strength.min(self.shape.max_quantity() + 1))
    }

    pub(super) fn check_starts(
        &self,
        starts: impl Iterator<Item = NodeId>,
    ) -> Result<(), InstanceError> {
        let mut verdict = Err(InstanceError::NoStart);
        for start in starts {
            let index = self.checked_node(start)?;
            if self.site_count(index) > 0 {
                return Err(InstanceError::ControlInNetwork(start));
            }
            if self.flags[index] & INSTALLED != 0 {
                return Err(InstanceError::InstalledOnAttackerNode(start));
            }
            if verdict.is_err() {
                verdict = if self.distance[index] == UNREACHABLE {
                    Err(InstanceError::NoRoute)
                } else {
                    Ok(())
                };
            }
        }
        verdict
    }

    pub(super) fn mark_site(&mut self, node: usize, site: Site) {
        self.flags[node] &= !(FORBIDDEN | INSTALLED);
        self.flags[node] |= match site {
            Site::Open => 0,
            Site::Forbidden => FORBIDDEN,
            Site::Installed => INSTALLED,
        };
    }

    pub(super) fn list_starts_and_sites(&mut self) {
        self.starts = self.nodes().filter(|&node| self.is_start(node)).count();
        self.sites = 0;
        let mut starts = 0;
        for node in self.nodes() {
            if self.is_start(node) {
                self.starts_and_sites[starts] = node.0;
                starts += 1;
            } else if self.can_build(node) {
                self.starts_and_sites[self.starts + self.sites] = node.0;
                self.sites += 1;
            }
        }
    }
}
