//! Trips through several recharge nodes, or *depots*.
//!
//! One search from the starts, and one from each depot in reach, give the cost of every leg between
//! two stops. A small table then gives the least deficit on leaving each depot after each number of
//! stops, and one last search sets out from all of them.

use super::Evaluator;
use super::flood::{Attack, Sources};
use super::leg::UNSEEN;
use crate::{Instance, NodeId, Shape};

/// A limit that no route reaches, and to which a few quantities can still be added.
pub const BOUNDLESS: u64 = 1 << 63;

/// Where a trip ends, with how much power, and after how many stops.
#[derive(Clone, Copy)]
pub struct End {
    pub node: usize,
    pub left: u64,
    pub stops: usize,
}

/// The table has rows with an entry for each depot: the legs from the starts, the deficits after each
/// stop, and the legs from each depot if there can be any.
pub fn table_words(shape: Shape) -> usize {
    let between = if shape.legs() > 2 { shape.recharges() } else { 0 };
    shape.recharges() * (shape.legs() + between)
}

/// Calls `visit` with each source and its deficit.
pub fn each_source(
    instance: &Instance<'_>,
    table: &[u64],
    sources: Sources,
    visit: &mut dyn FnMut(usize, u64),
) {
    let depots = instance.depots();
    let (stops, except) = match sources {
        Sources::Starts => (0, usize::MAX),
        Sources::All => (instance.useful_stops(), usize::MAX),
        Sources::Depot(depot) => return visit(depots[depot][0] as usize, 0),
        Sources::Depots { stops, except } => (stops, except),
    };
    if !matches!(sources, Sources::Depots { .. }) {
        instance.starts().for_each(|start| visit(start.index(), instance.deficit(start)));
    }
    if stops > 0 {
        for (depot, (&[node, _], &deficit)) in
            depots.iter().zip(&table[stops * depots.len()..]).enumerate()
        {
            if deficit != UNSEEN && depot != except {
                visit(node as usize, deficit);
            }
        }
    }
}

impl Evaluator<'_> {
    /// Fills the table for this attack.
    pub(super) fn tabulate(&mut self, attack: Attack<'_>) {
        let (depots, stops) = (self.instance.depots(), self.instance.useful_stops());
        let count = depots.len();
        if stops == 0 {
            return;
        }
        self.measure_legs(attack, Sources::Starts, 0);
        for stop in 1..=stops {
            let [older, old, new] = [stop.saturating_sub(2), stop - 1, stop].map(|row| row * count);
            for (depot, &[_, amount]) in depots.iter().enumerate() {
                self.table[new + depot] = match self.table[old + depot] {
                    arrival if stop == 1 && arrival != UNSEEN => arrival.saturating_sub(amount),
                    known => known,
                };
            }
            for from in (0..count).filter(|_| stop > 1) {
                let before = if stop > 2 { self.table[older + from] } else { UNSEEN };
                let (deficit, row) = (self.table[old + from], (stops + 1 + from) * count);
                if deficit == before {
                    continue;
                }
                if before == UNSEEN {
                    self.measure_legs(attack, Sources::Depot(from), row);
                }
                for (to, &[_, amount]) in depots.iter().enumerate().filter(|&(to, _)| to != from) {
                    let arrival = deficit.saturating_add(self.table[row + to]);
                    if arrival <= attack.limit {
                        self.table[new + to] =
                            self.table[new + to].min(arrival.saturating_sub(amount));
                    }
                }
            }
        }
    }

    /// Leaves the least deficit at each depot in the row that begins at `first`.
    fn measure_legs(&mut self, attack: Attack<'_>, sources: Sources, first: usize) {
        let (instance, table) = (self.instance, core::mem::take(&mut self.table));
        let row = &mut table[first..][..instance.depots().len()];
        let mut missing = row.len();
        row.fill(UNSEEN);
        self.spread(attack, sources, &mut |node, deficit| {
            if let Some(depot) = instance.depot_at(node) {
                (row[depot], missing) = (deficit, missing - 1);
            }
            missing > 0
        });
        self.table = table;
    }

    pub(super) fn damage(&mut self, attack: Attack<'_>) -> u64 {
        let (instance, mut damage) = (self.instance, 0);
        self.tabulate(attack);
        self.spread(attack, Sources::All, &mut |node, _| {
            damage += instance.value(NodeId(node as u32));
            true
        });
        damage
    }

    /// The least deficit at which the attacker stands on a node that it `wants`.
    pub(super) fn least_deficit(
        &mut self,
        attack: Attack<'_>,
        wants: &dyn Fn(NodeId) -> bool,
    ) -> Option<u64> {
        let mut least = None;
        self.tabulate(attack);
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
        attack: Attack<'_>,
        wants: &dyn Fn(usize, u64) -> bool,
    ) -> Option<End> {
        if let Some(end) = self.last_leg(attack, Sources::Starts, 0, wants) {
            return Some(end);
        }
        self.tabulate(attack);
        let (mut low, mut high) = (1, self.instance.useful_stops());
        while low < high {
            let stops = low.midpoint(high);
            match self.last_leg(attack, Sources::depots(stops), stops, wants) {
                Some(_) => high = stops,
                None => low = stops + 1,
            }
        }
        let end = self.last_leg(attack, Sources::depots(high), high, wants)?;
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
