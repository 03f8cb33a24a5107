//! The part of a network that lies beyond the starts, and so cannot matter.
//!
//! A route through a start with a full tank is no better than one that sets out there. A node is
//! *outlying* if it has no other way to a target, to a node of value, or to where the attacker would be
//! as near as at its nearest start. With a ring of starts, that is the whole map outside the ring.

use super::{Instance, OUTLYING};
use crate::NodeId;

impl Instance<'_> {
    #[inline]
    pub(crate) fn is_outlying(&self, node: usize) -> bool {
        self.flags[node] & OUTLYING != 0
    }

    /// Searches backwards from the places that matter. The queue borrows `starts_and_sites`.
    pub(super) fn mark_outlying(&mut self) {
        self.flags.iter_mut().for_each(|flags| *flags &= !OUTLYING);
        // One start shuts off too little to pay for the search. With a recharge, a detour can gain.
        if self.starts < 2 || self.depot_count > 0 {
            return;
        }
        let least = |measured: &[u64]| self.starts().map(|start| measured[start.index()]).min();
        let (nearest, shortest) = (least(self.nearness()), least(self.distance));
        let (queue, mut queued) = (core::mem::take(&mut self.starts_and_sites), 0);
        for node in self.nodes() {
            let matters = Some(self.nearness()[node.index()]) <= nearest
                || Some(self.distance[node.index()]) <= shortest
                || self.value(node) > 0;
            self.flags[node.index()] |= if matters { 0 } else { OUTLYING };
            queue[queued] = node.0;
            queued += usize::from(matters);
        }
        while let Some(last) = queued.checked_sub(1) {
            queued = last;
            let incoming = self.backward.as_ref().unwrap_or(&self.forward);
            for (tail, _) in incoming.of(queue[last] as usize) {
                let id = NodeId(tail as u32);
                if self.is_outlying(tail) && !(self.is_start(id) && self.deficit(id) == 0) {
                    queue[queued] = id.0;
                    queued += 1;
                }
                self.flags[tail] &= !OUTLYING;
            }
        }
        self.starts_and_sites = queue;
        self.list_starts_and_sites();
    }
}
