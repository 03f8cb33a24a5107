//! Snapshots of past steps, in bounded memory.

use super::snapshot::Snapshot;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The most landmarks. When there would be more, every other one is dropped.
const LANDMARKS: usize = 128;

/// Every step around the one in view, and landmarks spread evenly over the rest of the search.
pub struct Checkpoints {
    near: Shelf,
    landmarks: Shelf,
    /// The steps from one landmark to the next.
    stride: u64,
}

struct Shelf {
    snapshots: BTreeMap<u64, Arc<Snapshot>>,
    bytes: usize,
    capacity: usize,
}

impl Shelf {
    fn new(capacity: usize) -> Self {
        Self { snapshots: BTreeMap::new(), bytes: 0, capacity }
    }

    fn put(&mut self, snapshot: &Arc<Snapshot>) {
        self.snapshots.entry(snapshot.progress.steps).or_insert_with(|| {
            self.bytes += snapshot.bytes;
            Arc::clone(snapshot)
        });
    }

    fn remove(&mut self, step: u64) {
        self.bytes -= self.snapshots.remove(&step).map_or(0, |snapshot| snapshot.bytes);
    }

    fn is_overfull(&self) -> bool {
        self.bytes > self.capacity && self.snapshots.len() > 1
    }

    fn up_to(&self, step: u64) -> Option<&Arc<Snapshot>> {
        self.snapshots.range(..=step).next_back().map(|(_, snapshot)| snapshot)
    }
}

impl Checkpoints {
    pub fn new(bytes: usize) -> Self {
        Self { near: Shelf::new(bytes / 4 * 3), landmarks: Shelf::new(bytes / 4), stride: 1 }
    }

    /// Takes `snapshot` in, and makes room by dropping those farthest from the step `focus`.
    pub fn keep(&mut self, snapshot: &Arc<Snapshot>, focus: u64) {
        self.near.put(snapshot);
        while self.near.is_overfull() {
            let mut steps = self.near.snapshots.keys().copied();
            let ends = [steps.next(), steps.next_back()].into_iter().flatten();
            self.near.remove(ends.max_by_key(|step| step.abs_diff(focus)).unwrap_or_default());
        }
        if snapshot.progress.steps.is_multiple_of(self.stride) {
            self.landmarks.put(snapshot);
        }
        while self.landmarks.is_overfull() || self.landmarks.snapshots.len() > LANDMARKS {
            self.stride *= 2;
            let steps: Vec<_> = self.landmarks.snapshots.keys().copied().collect();
            let between = steps.into_iter().filter(|step| !step.is_multiple_of(self.stride));
            between.for_each(|step| self.landmarks.remove(step));
        }
    }

    /// The latest snapshot that is not after `step`.
    pub fn up_to(&self, step: u64) -> Option<&Arc<Snapshot>> {
        let found = [&self.near, &self.landmarks].into_iter().filter_map(|shelf| shelf.up_to(step));
        found.max_by_key(|snapshot| snapshot.progress.steps)
    }

    /// The first step that is missing on the way back from `step`, if that comes soon.
    pub fn gap_behind(&self, step: u64) -> Option<u64> {
        let soon = (0..step).rev().take(self.near.snapshots.len() / 4);
        let mut kept = self.near.snapshots.range(..step).rev().map(|(&step, _)| step);
        soon.into_iter().find(|&step| kept.next() != Some(step))
    }

    #[cfg(test)]
    pub fn bytes(&self) -> usize {
        self.near.bytes + self.landmarks.bytes
    }
}
