//! A minimum cut, by Dinic's algorithm, a phase at a time.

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
    /// The hops from the source along arcs with room, or `NONE`.
    level: u32,
    /// The arc to try next in this phase.
    current: u32,
    /// The vertex after it in the breadth-first queue, or before it on the present path.
    link: u32,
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

#[derive(PartialEq, Eq)]
pub enum Status {
    Flowing,
    /// The cut lies between the vertices that are reached and the others.
    Cut,
    /// Some path is unlimited, or the flow has passed its limit.
    Uncuttable,
}

pub struct Flow<'a> {
    vertices: List<'a, Vertex>,
    arcs: List<'a, Arc>,
    total: u64,
}

impl<'a> Flow<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, vertices: usize, arcs: usize) -> Self {
        Self {
            vertices: List::lay_out(arena, vertices),
            arcs: List::lay_out(arena, 2 * arcs),
            total: 0,
        }
    }

    pub fn clear(&mut self) {
        self.vertices.clear();
        self.arcs.clear();
        self.total = 0;
    }

    /// Adds `count` vertices and returns the first, if there is room.
    pub fn add(&mut self, count: usize) -> Option<u32> {
        let first = self.vertices.len();
        (self.vertices.room() >= count).then(|| {
            self.vertices.pad(first + count, Vertex { first: NONE, ..Vertex::zeroed() });
            first as u32
        })
    }

    /// Adds an arc, if there is room.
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
        self.vertices[vertex as usize].level != NONE
    }

    /// Fills every path on which the levels rise, unless the flow passes `most`.
    pub fn phase(&mut self, most: u64, work: &mut u64) -> Status {
        self.find_levels(work);
        if !self.is_reached(SINK) {
            return Status::Cut;
        }
        // From the sink backwards, since every vertex with a level has a way to the source.
        let (vertices, arcs) = (&mut *self.vertices, &mut *self.arcs);
        let mut here = SINK as usize;
        loop {
            *work += 3;
            let Vertex { level, current, link, .. } = vertices[here];
            if here == SOURCE as usize {
                let path = || {
                    core::iter::successors(Some(link), |&vertex| {
                        (vertex != SINK).then(|| vertices[vertex as usize].link)
                    })
                    .map(|vertex| vertices[vertex as usize].current as usize)
                };
                let amount = path().fold(UNLIMITED, |amount, arc| amount.min(arcs[arc ^ 1].room));
                self.total += u64::from(amount);
                if amount > UNLIMITED / 2 || self.total > most {
                    return Status::Uncuttable;
                }
                for arc in path() {
                    arcs[arc ^ 1].room -= amount;
                    arcs[arc].room += amount;
                }
                here = SINK as usize;
            } else if let Some(&Arc { head, next, .. }) = arcs.get(current as usize) {
                if arcs[current as usize ^ 1].room > 0 && vertices[head as usize].level < level {
                    vertices[head as usize].link = here as u32;
                    here = head as usize;
                } else {
                    vertices[here].current = next;
                }
            } else if here == SINK as usize {
                return Status::Flowing;
            } else {
                vertices[here].level = NONE;
                here = link as usize;
            }
        }
    }

    /// The sink lies above all others, so that one phase serves paths of many lengths.
    fn find_levels(&mut self, work: &mut u64) {
        let (vertices, arcs) = (&mut *self.vertices, &*self.arcs);
        for vertex in vertices.iter_mut() {
            *vertex = Vertex { level: NONE, current: vertex.first, link: NONE, ..*vertex };
        }
        *work += vertices.len() as u64;
        vertices[SOURCE as usize].level = 0;
        let (mut front, mut back) = (SOURCE, SOURCE);
        while let Some(&Vertex { first: mut arc, level, .. }) = vertices.get(front as usize) {
            while let Some(&Arc { head, next, room }) = arcs.get(arc as usize) {
                if room > 0 && vertices[head as usize].level == NONE {
                    if head == SINK {
                        vertices[SINK as usize].level = NONE - 1;
                    } else {
                        vertices[head as usize].level = level + 1;
                        (vertices[back as usize].link, back) = (head, head);
                    }
                }
                arc = next;
                *work += 2;
            }
            front = vertices[front as usize].link;
        }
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
            while flow.add(1).is_some() {}
            arcs.iter().for_each(|&[tail, head, size]| flow.join(tail, head, size).unwrap());
            let size = |side: &dyn Fn(u32) -> bool| -> u64 {
                let crossing = arcs.iter().filter(|arc| side(arc[0]) && !side(arc[1]));
                crossing.map(|arc| u64::from(arc[2])).sum()
            };
            let sides = (0..1 << VERTICES).filter(|side| side & 3 == 1 << SOURCE);
            let least = sides.map(|side| size(&|vertex| side >> vertex & 1 == 1)).min().unwrap();
            let mut phases = core::iter::repeat_with(|| flow.phase(u64::MAX, &mut 0));
            if phases.find(|status| *status != Status::Flowing) == Some(Status::Cut) {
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
