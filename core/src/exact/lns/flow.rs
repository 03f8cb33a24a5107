//! A minimum cut, by Boykov and Kolmogorov's algorithm, a bounded piece at a time.
//!
//! One tree of arcs with room grows from the source, and one from the sink. Where they meet there is a
//! path to fill. The trees are then mended and not regrown, which suits long paths and narrow cuts.

use crate::exact::tuning::TUNING;
use crate::list::{List, NONE};
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

pub const SOURCE: u32 = 0;
pub const SINK: u32 = 1;
/// The capacity of an arc that no cut may cross.
pub const UNLIMITED: u32 = u32::MAX;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Vertex {
    first: u32,
    /// `SOURCE` or `SINK` if it is in that one's tree, else `NONE`.
    root: u32,
    /// The arc to its parent, and that parent, which is `NONE` for an orphan.
    up: u32,
    parent: u32,
    /// The hops to the root, as of the path with this number.
    depth: u32,
    checked_at: u32,
    /// The vertex after it in each queue: itself at the end, and `NONE` outside.
    behind: [u32; 2],
}

/// An arc's index differs from its reverse's in the lowest bit.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Arc {
    head: u32,
    /// The next arc with the same tail.
    next: u32,
    room: u32,
}

#[derive(Clone, Copy)]
enum Queue {
    /// Vertices from which a tree may grow.
    Active,
    /// Vertices that have lost their parent.
    Orphans,
}

#[derive(PartialEq, Eq)]
pub enum FlowStatus {
    Flowing,
    /// The cut lies between the vertices that are reached and the others.
    Cut,
    /// Some path is unlimited, or the flow has passed its limit.
    Uncuttable,
}

pub struct Flow<'a> {
    vertices: List<'a, Vertex>,
    arcs: List<'a, Arc>,
    /// The first and last of each queue.
    queues: [[u32; 2]; 2],
    paths: u32,
    total: u64,
}

impl<'a> Flow<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, vertices: usize, arcs: usize) -> Self {
        Self {
            vertices: List::lay_out(arena, vertices),
            arcs: List::lay_out(arena, 2 * arcs),
            queues: [[NONE; 2]; 2],
            paths: 0,
            total: 0,
        }
    }

    /// Leaves only the source and the sink, if there is room for them.
    pub fn clear(&mut self) -> Option<()> {
        self.vertices.clear();
        self.arcs.clear();
        (self.queues, self.paths, self.total) = ([[NONE; 2]; 2], 0, 0);
        self.add(2)?;
        for root in [SOURCE, SINK] {
            self.vertices[root as usize].root = root;
            self.enqueue(Queue::Active, root);
        }
        Some(())
    }

    /// Adds `count` vertices and returns the first, if there is room.
    pub fn add(&mut self, count: usize) -> Option<u32> {
        let first = self.vertices.len();
        let vertex =
            Vertex { first: NONE, root: NONE, parent: NONE, behind: [NONE; 2], ..Vertex::zeroed() };
        (self.vertices.room() >= count).then(|| {
            self.vertices.pad(first + count, vertex);
            first as u32
        })
    }

    /// Adds an arc, if there is room.
    #[inline]
    pub fn join(&mut self, tail: u32, head: u32, capacity: u32) -> Option<()> {
        (self.arcs.room() >= 2).then(|| {
            for (tail, head, room) in [(tail, head, capacity), (head, tail, 0)] {
                let first = &mut self.vertices[tail as usize].first;
                let next = core::mem::replace(first, self.arcs.len() as u32);
                self.arcs.push(Arc { head, next, room });
            }
        })
    }

    pub fn is_reached(&self, vertex: u32) -> bool {
        self.vertices[vertex as usize].root == SOURCE
    }

    /// Fills some more paths, unless the flow passes `most`.
    pub fn advance(&mut self, most: u64, work: &mut u64) -> FlowStatus {
        let pause = *work + TUNING.step_work;
        while *work < pause {
            if let Some(orphan) = self.dequeue(Queue::Orphans) {
                self.adopt(orphan, work);
            } else if let Some(&active) =
                self.queues[Queue::Active as usize].first().filter(|&&active| active != NONE)
            {
                let Some(bridge) = self.grow(active, work) else {
                    self.dequeue(Queue::Active);
                    continue;
                };
                let amount = self.fill(bridge, work);
                self.total += u64::from(amount);
                if amount > UNLIMITED / 2 || self.total > most {
                    return FlowStatus::Uncuttable;
                }
            } else {
                return FlowStatus::Cut;
            }
        }
        FlowStatus::Flowing
    }

    /// Adds an active vertex's free neighbours to its tree. Returns an arc to the other, if it meets one.
    fn grow(&mut self, active: u32, work: &mut u64) -> Option<u32> {
        let Vertex { first: mut arc, root, depth, checked_at, .. } = self.vertices[active as usize];
        while let Some(&Arc { head, next, .. }) =
            self.arcs.get(arc as usize).filter(|_| root != NONE)
        {
            *work += 3;
            let other = &mut self.vertices[head as usize];
            if other.root != root && self.arcs[(arc ^ root) as usize].room > 0 {
                if other.root != NONE {
                    return Some(arc ^ root);
                }
                *other = Vertex {
                    root,
                    up: arc ^ 1,
                    parent: active,
                    depth: depth + 1,
                    checked_at,
                    ..*other
                };
                self.enqueue(Queue::Active, head);
            }
            arc = next;
        }
        None
    }

    /// Sends what fits along the path over `bridge`, and returns it. Full arcs leave orphans.
    fn fill(&mut self, bridge: u32, work: &mut u64) -> u32 {
        let ends = [(SOURCE, bridge ^ 1), (SINK, bridge)]
            .map(|(root, arc)| (root, self.arcs[arc as usize].head));
        let mut amount = self.arcs[bridge as usize].room;
        for (root, mut vertex) in ends {
            while vertex != root {
                let Vertex { up, parent, .. } = self.vertices[vertex as usize];
                amount = amount.min(self.arcs[(up ^ 1 ^ root) as usize].room);
                vertex = parent;
                *work += 4;
            }
        }
        self.send(bridge, amount);
        for (root, mut vertex) in ends {
            while vertex != root {
                let Vertex { up, parent, .. } = self.vertices[vertex as usize];
                if self.send(up ^ 1 ^ root, amount) == 0 {
                    self.orphan(vertex);
                }
                vertex = parent;
            }
        }
        self.paths += 1;
        ends.iter().for_each(|&(root, _)| self.vertices[root as usize].checked_at = self.paths);
        amount
    }

    /// Returns the room that is left.
    fn send(&mut self, arc: u32, amount: u32) -> u32 {
        self.arcs[arc as usize ^ 1].room += amount;
        self.arcs[arc as usize].room -= amount;
        self.arcs[arc as usize].room
    }

    fn orphan(&mut self, vertex: u32) {
        self.vertices[vertex as usize].parent = NONE;
        self.enqueue(Queue::Orphans, vertex);
    }

    /// Gives an orphan the parent nearest to its root, or else takes it out of the tree.
    fn adopt(&mut self, orphan: u32, work: &mut u64) {
        let Vertex { first, root, .. } = self.vertices[orphan as usize];
        let (mut arc, mut best) = (first, (NONE, NONE, NONE));
        while let Some(&Arc { head, next, .. }) = self.arcs.get(arc as usize) {
            *work += 6;
            if self.vertices[head as usize].root == root
                && self.arcs[(arc ^ 1 ^ root) as usize].room > 0
            {
                best = best.min((self.depth(head, work), arc, head));
            }
            arc = next;
        }
        let ((depth, up, parent), vertex) = (best, &mut self.vertices[orphan as usize]);
        if depth != NONE {
            *vertex = Vertex { up, parent, depth: depth + 1, checked_at: self.paths, ..*vertex };
            return;
        }
        (vertex.root, arc) = (NONE, first);
        while let Some(&Arc { head, next, .. }) = self.arcs.get(arc as usize) {
            let other = self.vertices[head as usize];
            if other.root == root && self.arcs[(arc ^ 1 ^ root) as usize].room > 0 {
                self.enqueue(Queue::Active, head);
            }
            if other.parent == orphan {
                self.orphan(head);
            }
            arc = next;
        }
    }

    /// The hops from `vertex` to its root, or `NONE` if the way ends at an orphan.
    fn depth(&mut self, mut vertex: u32, work: &mut u64) -> u32 {
        let (vertices, mut above, mut hops) = (&mut *self.vertices, vertex, 0);
        while vertices[above as usize].checked_at != self.paths {
            (above, hops) = (vertices[above as usize].parent, hops + 1);
            *work += 1;
            if above == NONE {
                return NONE;
            }
        }
        let depth = hops + vertices[above as usize].depth;
        for hop in 0..hops {
            let passed = &mut vertices[vertex as usize];
            (passed.depth, passed.checked_at, vertex) = (depth - hop, self.paths, passed.parent);
        }
        depth
    }

    #[inline]
    fn enqueue(&mut self, queue: Queue, vertex: u32) {
        let (vertices, [first, last]) = (&mut *self.vertices, &mut self.queues[queue as usize]);
        if vertices[vertex as usize].behind[queue as usize] == NONE {
            vertices[vertex as usize].behind[queue as usize] = vertex;
            *(if *first == NONE {
                first
            } else {
                &mut vertices[*last as usize].behind[queue as usize]
            }) = vertex;
            *last = vertex;
        }
    }

    #[inline]
    fn dequeue(&mut self, queue: Queue) -> Option<u32> {
        let first = &mut self.queues[queue as usize][0];
        let behind = core::mem::replace(
            &mut self.vertices.get_mut(*first as usize)?.behind[queue as usize],
            NONE,
        );
        Some(core::mem::replace(first, if behind == *first { NONE } else { behind }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use std::vec::Vec;

    const VERTICES: usize = 8;

    #[test]
    fn the_cut_is_the_least_of_all() {
        let (mut cuts, mut uncuttable) = (0, 0);
        for seed in 0..1000 {
            let (random, memory) = (&mut Random::new(seed), &mut [0; 128]);
            let arcs: Vec<[u32; 3]> = (0..20)
                .map(|_| [VERTICES, VERTICES, 12].map(|limit| random.below(limit) as u32))
                .filter(|&[tail, head, _]| tail != head && tail != SINK && head != SOURCE)
                .map(|[tail, head, size]| [tail, head, if size > 8 { UNLIMITED } else { size }])
                .collect();
            let mut flow = Flow::lay_out(&mut Arena::new(memory), VERTICES, arcs.len());
            flow.clear().unwrap();
            while flow.add(1).is_some() {}
            arcs.iter().for_each(|&[tail, head, size]| flow.join(tail, head, size).unwrap());
            let size = |side: &dyn Fn(u32) -> bool| -> u64 {
                let crossing = arcs.iter().filter(|arc| side(arc[0]) && !side(arc[1]));
                crossing.map(|arc| u64::from(arc[2])).sum()
            };
            let sides = (0..1 << VERTICES).filter(|side| side & 3 == 1 << SOURCE);
            let least = sides.map(|side| size(&|vertex| side >> vertex & 1 == 1)).min().unwrap();
            let mut phases = core::iter::repeat_with(|| flow.advance(u64::MAX, &mut 0));
            if phases.find(|status| *status != FlowStatus::Flowing) == Some(FlowStatus::Cut) {
                assert_eq!(size(&|vertex| flow.is_reached(vertex)), least, "seed {seed}");
                cuts += 1;
            } else {
                assert!(least >= u64::from(UNLIMITED), "seed {seed}");
                uncuttable += 1;
            }
        }
        assert!(cuts > 100 && uncuttable > 100);
    }
}
