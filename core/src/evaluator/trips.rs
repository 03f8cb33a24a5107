//! Trips through several depots. The table has the least deficit on leaving each,
//! and one last search sets out from all of them.

use super::Evaluator;
use super::flood::{Attack, Sources};
use crate::NodeId;

/// A limit that no route reaches, and to which a few quantities can still be added.
pub const BOUNDLESS: u64 = 1 << 63;

/// Where a trip ends, with how much power, and after how many stops.
#[derive(Clone, Copy)]
pub struct End {
    pub node: usize,
    pub left: u64,
    pub stops: usize,
}

impl Evaluator<'_> {
    pub(super) fn damage(&mut self, mut attack: Attack<'_>) -> u64 {
        let (instance, mut damage) = (self.instance, 0);
        self.tabulate(&mut attack);
        self.spread(attack, Sources::All, &mut |node, _| {
            damage += instance.value(NodeId(node as u32));
            true
        });
        damage
    }

    /// The least deficit at which the attacker stands on a node that it `wants`.
    pub(super) fn least_deficit(
        &mut self,
        mut attack: Attack<'_>,
        wants: &dyn Fn(NodeId) -> bool,
    ) -> Option<u64> {
        let mut least = None;
        self.tabulate(&mut attack);
        self.spread(attack, Sources::All, &mut |node, deficit| {
            least = wants(NodeId(node as u32)).then_some(deficit);
            least.is_none()
        });
        least
    }

    /// The least limit, from the attack's own on, with which the attacker gets to a node that it `wants`.
    pub(super) fn least_tank(
        &mut self,
        attack: Attack<'_>,
        wants: &dyn Fn(NodeId) -> bool,
    ) -> Option<u64> {
        let least = self.least_deficit(Attack { limit: BOUNDLESS, ..attack }, wants)?;
        Some(
            self.bisect(attack, least, &mut |this, attack| {
                this.least_deficit(attack, wants).is_some()
            }),
        )
    }

    pub(super) fn least_tank_for_more_damage(&mut self, attack: Attack<'_>) -> Option<u64> {
        let damage = self.damage(attack);
        (self.damage(Attack { limit: BOUNDLESS, ..attack }) > damage).then(|| {
            self.bisect(attack, attack.limit + 1, &mut |this, attack| this.damage(attack) > damage)
        })
    }

    /// The least limit that `suffices`, given that one does and none below `least`.
    fn bisect(
        &mut self,
        attack: Attack<'_>,
        least: u64,
        suffices: &mut dyn FnMut(&mut Self, Attack<'_>) -> bool,
    ) -> u64 {
        let (mut low, mut stride) = (least.max(attack.limit), 1_u64);
        let mut high = low;
        while !suffices(self, Attack { limit: high, ..attack }) {
            (low, high) = (high + 1, high.saturating_add(stride).min(BOUNDLESS));
            stride = stride.saturating_mul(16);
        }
        while low < high {
            let limit = low.midpoint(high);
            if suffices(self, Attack { limit, ..attack }) { high = limit } else { low = limit + 1 }
        }
        low
    }

    /// Finds a trip with the fewest stops to a node and a power left that the attacker `wants`, and
    /// leaves its legs in `parents`.
    pub(super) fn find_trip(
        &mut self,
        attack: &mut Attack<'_>,
        wants: &dyn Fn(usize, u64) -> bool,
    ) -> Option<End> {
        let end = self.find_end(attack, wants)?;
        self.find_earlier_legs(*attack, end)
    }

    /// The same, but only for its last leg.
    pub(super) fn find_end(
        &mut self,
        attack: &mut Attack<'_>,
        wants: &dyn Fn(usize, u64) -> bool,
    ) -> Option<End> {
        if let Some(end) = self.last_leg(*attack, Sources::Starts, 0, wants) {
            return Some(end);
        }
        self.tabulate(attack);
        let (mut low, mut high) = (1, self.instance.possible_stops());
        while low < high {
            let stops = low.midpoint(high);
            match self.last_leg(*attack, Sources::depots(stops), stops, wants) {
                Some(_) => high = stops,
                None => low = stops + 1,
            }
        }
        self.last_leg(*attack, Sources::depots(high), high, wants)
    }

    /// `end` is the latest that was found.
    pub(super) fn find_earlier_legs(&mut self, attack: Attack<'_>, end: End) -> Option<End> {
        let (nodes, mut node) = (self.instance.shape().nodes(), end.node);
        for leg in (0..end.stops).rev() {
            let parents = &self.parents[(leg + 1) * nodes..];
            while parents[node] as usize != node {
                node = parents[node] as usize;
            }
            let except = self.instance.depot_at(node)?;
            let sources =
                if leg == 0 { Sources::Starts } else { Sources::Depots { stops: leg, except } };
            self.last_leg(attack, sources, leg, &|other, _| other == node)?;
        }
        Some(end)
    }

    fn last_leg(
        &mut self,
        attack: Attack<'_>,
        sources: Sources,
        stops: usize,
        wants: &dyn Fn(usize, u64) -> bool,
    ) -> Option<End> {
        let mut end = None;
        self.spread_on_leg(attack, sources, stops, &mut |node, deficit| {
            let left = attack.limit - deficit;
            end = wants(node, left).then_some(End { node, left, stops });
            end.is_none()
        });
        end
    }
}
