//! The network as lines to draw: each once, however many edges run along it.

use super::plane::portion;
use crate::layout::Layout;
use foldhash::{HashMap, HashMapExt};
use standoff_core::NodeId;
use standoff_model::{Description, Point};

/// An edge, or the half of one that has a site.
pub struct Strand<'d> {
    pub ends: [NodeId; 2],
    pub points: Vec<Point>,
    /// From each end to the other, in the user's units, if one may go that way.
    pub lengths: [Option<f64>; 2],
    pub street: Option<&'d str>,
}

/// A stretch of a strand, between two shares of its length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub strand: usize,
    pub shares: [f64; 2],
}

impl Strand<'_> {
    /// The end from which alone one may enter.
    pub fn only_entrance(&self) -> Option<usize> {
        match self.lengths {
            [Some(_), None] => Some(0),
            [None, Some(_)] => Some(1),
            _ => None,
        }
    }

    /// The line from one end, for a share of its length.
    pub fn leaving(&self, end: usize, share: f64) -> Vec<Point> {
        let mut points = self.points.clone();
        if end == 1 {
            points.reverse();
        }
        portion(&points, [0.0, share])
    }

    fn turn(&mut self) {
        self.ends.reverse();
        self.points.reverse();
        self.lengths.reverse();
    }
}

impl Span {
    /// What is covered of each strand, given the share that is covered from each of its ends.
    pub fn covering(
        strands: &[Strand<'_>],
        from_end: impl Fn(&Strand<'_>, usize) -> f64,
    ) -> Vec<Self> {
        let spans = strands.iter().enumerate().flat_map(|(index, strand)| {
            let [head, tail] = [0, 1].map(|end| from_end(strand, end));
            let shares = if head + tail >= 1.0 {
                [[0.0, 1.0], [0.0; 2]]
            } else {
                [[0.0, head], [1.0 - tail, 1.0]]
            };
            shares.map(|shares| Self { strand: index, shares })
        });
        spans.filter(|span| span.shares[0] < span.shares[1]).collect()
    }

    pub fn is_whole(self) -> bool {
        self.shares == [0.0, 1.0]
    }

    pub fn points(self, strands: &[Strand<'_>]) -> Vec<Point> {
        portion(&strands[self.strand].points, self.shares)
    }
}

/// The strands of one street follow each other, head to tail, as far as they can.
pub fn strands<'d>(description: &'d Description, layout: &Layout) -> Vec<Strand<'d>> {
    let mut strands: Vec<Strand<'d>> = Vec::new();
    let mut between: HashMap<([NodeId; 2], u64), Vec<usize>> = HashMap::new();
    for link in description.links() {
        let ends = [link.from, link.to];
        let [Some(from), Some(to)] = ends.map(|end| layout.positions[end.index()]) else {
            continue;
        };
        let drawn = if layout.schematic { Vec::new() } else { description.link_line(link) };
        let bends = drawn.get(1..drawn.len().saturating_sub(1)).unwrap_or_default();
        let bends = bends.iter().filter_map(|&bend| layout.project(bend));
        let length = Some(link.length.to_f64());
        let mut strand = Strand {
            ends,
            points: [from].into_iter().chain(bends).chain([to]).collect(),
            lengths: [length, length.filter(|_| !description.directed)],
            street: description.edges.name(link.edge),
        };
        if link.from > link.to {
            strand.turn();
        }
        let parallel = between.entry((strand.ends, checksum(&strand.points))).or_default();
        match parallel.iter().find(|&&twin| is_same_line(&strands[twin].points, &strand.points)) {
            Some(&twin) => {
                for (kept, new) in strands[twin].lengths.iter_mut().zip(strand.lengths) {
                    *kept = [*kept, new].into_iter().flatten().reduce(f64::min);
                }
            }
            None => {
                parallel.push(strands.len());
                strands.push(strand);
            }
        }
    }
    chained(strands)
}

/// A loop is the same line whichever way round it is drawn.
fn is_same_line(one: &[Point], other: &[Point]) -> bool {
    one == other || one.iter().eq(other.iter().rev())
}

/// Equal for lines that are the same.
fn checksum(line: &[Point]) -> u64 {
    let bits = |at: &Point| (at.x + 0.0).to_bits() ^ (at.y + 0.0).to_bits().rotate_left(32);
    line.iter().map(bits).fold(0, u64::wrapping_add)
}

fn chained(strands: Vec<Strand<'_>>) -> Vec<Strand<'_>> {
    // Each street's strands at each node, the earliest on top. None is looked at twice.
    let mut waiting: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, strand) in strands.iter().enumerate().rev() {
        strand
            .ends
            .iter()
            .for_each(|&end| waiting.entry((end, strand.street)).or_default().push(index));
    }
    let mut left: Vec<_> = strands.into_iter().map(Some).collect();
    let mut chains = Vec::with_capacity(left.len());
    for first in 0..left.len() {
        let Some(strand) = left[first].take() else { continue };
        let (start, street) = (chains.len(), strand.street);
        chains.push(strand);
        for _ in ["ahead", "behind"] {
            loop {
                let tail = chains[chains.len() - 1].ends[1];
                let waiting = waiting.entry((tail, street)).or_default();
                let next = std::iter::from_fn(|| waiting.pop()).find_map(|next| left[next].take());
                let Some(mut next) = next else { break };
                if next.ends[0] != tail {
                    next.turn();
                }
                chains.push(next);
            }
            chains[start..].reverse();
            chains[start..].iter_mut().for_each(Strand::turn);
        }
    }
    chains
}

/// Joins each line to the one before, if it begins where that ends.
pub fn joined(lines: impl Iterator<Item = Vec<Point>>) -> Vec<Vec<Point>> {
    let mut chains: Vec<Vec<Point>> = Vec::new();
    for line in lines {
        match (chains.last_mut(), line.split_first()) {
            (Some(chain), Some((first, rest))) if chain.last() == Some(first) => chain.extend(rest),
            _ => chains.push(line),
        }
    }
    chains
}
