//! A maximum flow into drains at every vertex, a bounded piece at a time.
//!
//! It is Dinic's algorithm, except that a phase feeds the drains of every level, and that an amount goes
//! down an arc once for all the drains behind it. Paths one by one would take a pass for each asset.

use super::network::{Arc, Network, UNCUTTABLE};
use crate::list::{List, NONE};
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// More than any flow.
pub const UNLIMITED: u64 = 1 << 62;

/// An amount on its way through a vertex.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Frame {
    offered: u64,
    left: u64,
    vertex: u64,
}

pub struct Flow<'s> {
    pub network: Network<'s>,
    /// The hops from a source along arcs with room, or `NONE`. Only the vertices in `queue` have any.
    pub levels: &'s mut [u32],
    /// The sources, and then the other vertices by level.
    pub queue: List<'s, u32>,
    pub stack: List<'s, Frame>,
    /// The sources that have yet to send in this phase.
    pub roots: usize,
}

impl<'s> Flow<'s> {
    pub fn lay_out(arena: &mut Arena<'s>, nodes: usize, arcs: usize) -> Self {
        let (network, vertices) = (Network::lay_out(arena, nodes, arcs), 2 * nodes);
        let (queue, stack) = (List::lay_out(arena, vertices), List::lay_out(arena, vertices));
        Self { network, levels: arena.take(vertices), queue, stack, roots: 0 }
    }

    /// Takes all flow away. A wall then has no room, and a vertex drains `scale` times its value.
    pub fn empty(&mut self, scale: u64) {
        let Network { vertices, arcs, walls, .. } = &mut self.network;
        for (arc, wall) in arcs.iter_mut().zip(&**walls) {
            arc.room = if wall.cost == UNCUTTABLE { UNLIMITED } else { 0 };
        }
        vertices.iter_mut().for_each(|vertex| vertex.drain = vertex.value * scale);
        self.stack.clear();
        self.roots = 0;
    }

    /// Gives each wall `price` times its cost in further room.
    pub fn widen(&mut self, price: u64) {
        for (arc, wall) in self.network.arcs.iter_mut().zip(&*self.network.walls) {
            arc.room += price * if wall.cost == UNCUTTABLE { 0 } else { wall.cost };
        }
    }

    /// Forgets the vertices after the first `kept` of the queue.
    pub fn unvisit(&mut self, kept: usize) {
        self.queue[kept..].iter().for_each(|&vertex| self.levels[vertex as usize] = NONE);
        self.queue.truncate(kept);
    }

    #[inline]
    pub fn visit(&mut self, vertex: u32, level: u32) {
        if self.levels[vertex as usize] == NONE {
            self.levels[vertex as usize] = level;
            self.queue.push(vertex);
        }
    }

    pub fn is_in_phase(&self) -> bool {
        self.roots > 0 || !self.stack.is_empty()
    }

    /// Begins a phase. Returns false if no drain is in reach: the queue then holds the near side of the
    /// minimum cut that is nearest to the sources.
    pub fn begin_phase(&mut self, sources: impl Iterator<Item = u32>, work: &mut u64) -> bool {
        self.unvisit(0);
        sources.for_each(|source| self.visit(source, 0));
        let (roots, mut done, mut can_drain) = (self.queue.len(), 0, false);
        while let Some(&at) = self.queue.get(done) {
            let (vertex, level) =
                (&mut self.network.vertices[at as usize], self.levels[at as usize]);
            (vertex.cursor, done) = (vertex.first, done + 1);
            can_drain |= vertex.drain > 0;
            if vertex.drain < UNLIMITED / 2 {
                *work += 8 + 2 * u64::from(vertex.end - vertex.first);
                for index in self.network.arcs_of(at) {
                    let arc = self.network.arcs[index];
                    if arc.room > 0 {
                        self.visit(arc.head, level + 1);
                    }
                }
            }
        }
        self.roots = if can_drain { roots } else { 0 };
        can_drain
    }

    /// Goes on with the phase until `pause`, sending at most `most`. Returns what has arrived.
    pub fn send(&mut self, most: u64, pause: u64, work: &mut u64) -> u64 {
        if self.stack.is_empty() {
            self.roots -= 1;
            self.offer(self.queue[self.roots], most);
        }
        while let Some(&Frame { offered, left, vertex }) =
            self.stack.last().filter(|_| *work < pause)
        {
            let (arcs, level) = (&mut *self.network.arcs, self.levels[vertex as usize] + 1);
            let vertex = &mut self.network.vertices[vertex as usize];
            let onward = &arcs[vertex.cursor as usize..vertex.end as usize];
            let is_usable = |arc: &Arc| arc.room > 0 && self.levels[arc.head as usize] == level;
            let next = if left > 0 { onward.iter().position(is_usable) } else { Some(0) };
            let passed = next.unwrap_or(onward.len());
            vertex.cursor += passed as u32;
            *work += 6 + 2 * passed as u64;
            if let Some(&arc) = onward.get(passed).filter(|_| left > 0) {
                self.offer(arc.head, left.min(arc.room));
                continue;
            }
            self.stack.pop();
            let sent = offered - left;
            let Some(parent) = self.stack.last_mut() else { return sent };
            let cursor = &mut self.network.vertices[parent.vertex as usize].cursor;
            arcs[*cursor as usize].room -= sent;
            arcs[arcs[*cursor as usize].twin as usize].room += sent;
            parent.left -= sent;
            *cursor += u32::from(parent.left > 0);
        }
        0
    }

    #[inline]
    fn offer(&mut self, vertex: u32, offered: u64) {
        let drain = &mut self.network.vertices[vertex as usize].drain;
        let left = offered.saturating_sub(*drain);
        *drain -= offered - left;
        self.stack.push(Frame { offered, left, vertex: vertex.into() });
    }
}
