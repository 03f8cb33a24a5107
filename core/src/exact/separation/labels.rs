//! The forward half of separation: partial routes, each completed by the corridor's cheapest way out.
//!
//! Rounding makes a route's cut violated even when tolls price the route slightly out of reach, so a
//! state may keep several partial routes. Everything here is a guide; cuts are made from exact lengths.

use super::corridor::Corridor;
use super::dijkstra::UNSEEN;
use crate::exact::state::{Hop, PackedHop, State};
use crate::heap::Ranking;
use crate::list::{List, NONE};
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// A route from an entry to a state.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Label {
    /// Its exact cost with no plan.
    pub length: u64,
    /// Its tolls, in facilities.
    pub paid: f32,
    pub state: State,
    /// The label before it, or its entry.
    pub parent: PackedHop,
    /// The state's previous settled label.
    sibling: u32,
    hops: u32,
    /// How many labels the state had settled before.
    rank: u32,
}

/// How hard to look.
#[derive(Clone, Copy)]
pub struct LabelSettings {
    /// The strength of a typical facility, scaled.
    pub unit: u64,
    /// A small toll on every hop, which favours routes with few sites.
    pub hop_penalty: u64,
    pub labels_per_state: u32,
    /// The least violation of interest, in facilities.
    pub least: f32,
    /// How far beyond the limit, in facilities, a route's price may lie.
    pub margin: f32,
}

pub struct Labels<'a> {
    pub all: List<'a, Label>,
    /// Each state's last settled label.
    newest: &'a mut [u32],
    queue: Ranking<'a>,
    /// Labels whose completions seem violated.
    pub found: Ranking<'a>,
}

impl<'a> Labels<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, states: usize, capacity: usize) -> Self {
        Self {
            all: List::lay_out(arena, capacity),
            newest: arena.take(states),
            queue: Ranking::lay_out(arena, capacity),
            found: Ranking::lay_out(arena, capacity),
        }
    }

    pub fn reset(&mut self) {
        self.newest.fill(NONE);
    }

    pub fn clear(&mut self) {
        self.all.iter().for_each(|label| self.newest[label.state] = NONE);
        self.all.clear();
        self.queue.clear();
        self.found.clear();
    }

    pub fn of_entry(corridor: &Corridor<'_>, index: usize) -> Label {
        let entry = corridor.entries[index];
        Label {
            length: entry.cost,
            paid: 0.0,
            state: entry.state,
            parent: PackedHop::to_endpoint(index),
            sibling: NONE,
            hops: 0,
            rank: 0,
        }
    }

    /// Searches from the entries, after the corridor's `search_back`.
    pub fn search(&mut self, corridor: &mut Corridor<'_>, settings: LabelSettings) {
        let per_unit = 1.0 / settings.unit as f32;
        self.clear();
        for index in corridor.open_entry_indices() {
            self.offer(corridor, Self::of_entry(corridor, index), settings, per_unit);
        }
        while let Some(index) = self.queue.pop() {
            let mut label = self.all[index];
            let state = label.state;
            corridor.work += 25;
            if self.is_dominated(&label, settings, per_unit) {
                continue;
            }
            label.sibling = core::mem::replace(&mut self.newest[state], index as u32);
            label.rank = self.all.get(label.sibling as usize).map_or(0, |sibling| sibling.rank + 1);
            self.all[index] = label;
            self.complete(corridor, index, settings, per_unit);
            if corridor.terminal.contains(state) {
                continue;
            }
            let mut work = 15;
            corridor.graph.for_each_next(state, |next, cost| {
                work += 4;
                if corridor.dijkstra.spent(next) != UNSEEN {
                    let toll = corridor.tolls[corridor.site(next)] + settings.hop_penalty;
                    let extended = Label {
                        length: label.length + cost,
                        paid: label.paid + toll as i64 as f32 * per_unit,
                        state: next,
                        parent: PackedHop::to_item(index),
                        hops: label.hops + 1,
                        ..label
                    };
                    self.offer(corridor, extended, settings, per_unit);
                }
            });
            corridor.work += work;
        }
    }

    #[inline]
    fn offer(
        &mut self,
        corridor: &Corridor<'_>,
        label: Label,
        settings: LabelSettings,
        per_unit: f32,
    ) {
        let to_exit = corridor.dijkstra.spent(label.state);
        if to_exit == UNSEEN || label.length > corridor.graph.limit {
            return;
        }
        let spare = (corridor.graph.limit as i64 - label.length as i64 - to_exit as i64) as f32
            * per_unit
            - label.paid
            + settings.margin;
        if spare >= 0.0 && self.all.room() > 0 && !self.is_dominated(&label, settings, per_unit) {
            self.queue.push(self.all.len(), spare);
            self.all.push(label);
        }
    }

    /// A label is no use if another pays less, counting a facility for each whole unit of length.
    #[inline]
    fn is_dominated(&self, label: &Label, settings: LabelSettings, per_unit: f32) -> bool {
        let mut other = self.newest[label.state];
        while let Some(settled) = self.all.get(other as usize) {
            let longer = (label.length as i64 - settled.length as i64) as f32 * per_unit;
            if settled.rank + 1 >= settings.labels_per_state
                || settled.paid - label.paid <= floor(longer) + 0.01
            {
                return true;
            }
            other = settled.sibling;
        }
        false
    }

    /// Notes the label if its completion is violated, and is not its parent's completion over again.
    fn complete(
        &mut self,
        corridor: &Corridor<'_>,
        index: usize,
        settings: LabelSettings,
        per_unit: f32,
    ) {
        let label = &self.all[index];
        if let Hop::Item(parent) = label.parent.follow()
            && corridor.onward[self.all[parent].state].next
                == PackedHop::to_item(label.state.index())
        {
            return;
        }
        let onward = corridor.onward[label.state];
        let length = label.length + corridor.dijkstra.spent(label.state) - onward.paid;
        let Some(spare) = corridor.graph.limit.checked_sub(length) else { return };
        let hops = label.hops + onward.hops;
        let paid = label.paid
            + (onward.paid as i64 as f32 - settings.hop_penalty as i64 as f32 * hops as f32)
                * per_unit;
        let violation = (spare / settings.unit + 1) as i64 as f32 - paid;
        if violation > settings.least {
            self.found.push(index, violation * violation / (hops + 1) as f32);
        }
    }
}

#[inline]
fn floor(value: f32) -> f32 {
    let whole = value as i32 as f32;
    if whole > value { whole - 1.0 } else { whole }
}
