//! A maximum flow. Only its soundness matters: no cut is smaller than what has been sent.

#![allow(
    clippy::arithmetic_side_effects,
    reason = "no amount exceeds the goal, which the caller keeps below half the range"
)]

/// Arcs in pairs: the one at an odd place takes back what the one before it has carried.
pub struct FlowNetwork {
    heads: Vec<usize>,
    /// The arcs out of each vertex.
    ways: Vec<Vec<usize>>,
}

/// An amount that has come to a vertex, and the arc by which it came.
struct Delivery {
    arc: Option<usize>,
    vertex: usize,
    brought: u128,
    unspent: u128,
}

impl FlowNetwork {
    pub fn new(vertices: usize) -> Self {
        Self { heads: Vec::new(), ways: vec![Vec::new(); vertices] }
    }

    pub fn join(&mut self, tail: usize, head: usize) {
        for (from, to) in [(tail, head), (head, tail)] {
            self.ways[from].push(self.heads.len());
            self.heads.push(to);
        }
    }

    /// Sends up to `goal` from the sources to vertices that want it, and returns how much arrived.
    /// There is a capacity for each call of `join`, and each vertex wants at most its own amount.
    pub fn send(
        &self,
        sources: &[usize],
        capacities: impl Iterator<Item = u128>,
        mut wanted: Vec<u128>,
        goal: u128,
    ) -> u128 {
        let mut rooms: Vec<_> = capacities.flat_map(|capacity| [capacity.min(goal), 0]).collect();
        let mut sent = 0;
        loop {
            let (before, mut onward) = (sent, self.layer(sources, &rooms));
            for &source in sources {
                sent += self.deliver(source, goal - sent, &mut onward, &mut rooms, &mut wanted);
            }
            if sent == before || sent == goal {
                return sent;
            }
        }
    }

    /// For each vertex, the arcs with room that lead one hop farther from the sources.
    fn layer(&self, sources: &[usize], rooms: &[u128]) -> Layers {
        let mut layers = Layers { arcs: Vec::new(), spans: vec![0..0; self.ways.len()] };
        let (mut hops, mut order) = (vec![None; self.ways.len()], sources.to_vec());
        sources.iter().for_each(|&source| hops[source] = Some(0_usize));
        for place in 0.. {
            let Some(&tail) = order.get(place) else { break };
            let (farther, first) = (hops[tail].map(|hops| hops + 1), layers.arcs.len());
            for &arc in self.ways[tail].iter().filter(|&&arc| rooms[arc] > 0) {
                let head = self.heads[arc];
                if hops[head].is_none() {
                    hops[head] = farther;
                    order.push(head);
                }
                layers.arcs.extend((hops[head] == farther).then_some(arc));
            }
            layers.spans[tail] = first..layers.arcs.len();
        }
        layers
    }

    /// Each vertex keeps what it wants, hands on what it can, and returns the rest.
    fn deliver(
        &self,
        source: usize,
        amount: u128,
        onward: &mut Layers,
        rooms: &mut [u128],
        wanted: &mut [u128],
    ) -> u128 {
        let mut trail =
            vec![Delivery { arc: None, vertex: source, brought: amount, unspent: amount }];
        let mut spent = 0;
        while let Some(last) = trail.last_mut() {
            let kept = last.unspent.min(wanted[last.vertex]);
            wanted[last.vertex] -= kept;
            last.unspent -= kept + std::mem::take(&mut spent);
            let span = &mut onward.spans[last.vertex];
            if last.unspent > 0
                && let Some(&arc) = onward.arcs[span.clone()].first()
            {
                let brought = last.unspent.min(rooms[arc]);
                trail.push(Delivery {
                    arc: Some(arc),
                    vertex: self.heads[arc],
                    brought,
                    unspent: brought,
                });
                continue;
            }
            spent = last.brought - last.unspent;
            if let Some(arc) = last.arc {
                rooms[arc] -= spent;
                rooms[arc ^ 1] += spent;
                if last.unspent > 0 || rooms[arc] == 0 {
                    onward.spans[self.heads[arc ^ 1]].next();
                }
            }
            trail.pop();
        }
        spent
    }
}

struct Layers {
    arcs: Vec<usize>,
    /// The places in `arcs` of each vertex's arcs that may still take something.
    spans: Vec<std::ops::Range<usize>>,
}
