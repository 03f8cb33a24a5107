//! The network as lines to draw: each once, however many edges run along it.

use crate::layout::Layout;
use foldhash::{HashMap, HashMapExt};
use standoff_core::NodeId;
use standoff_model::geometry::polyline::portion;
use standoff_model::{Description, Point};

/// An edge, or the half of one that has a site.
pub struct Polyline<'d> {
    pub ends: [NodeId; 2],
    pub points: Vec<Point>,
    /// From each end to the other, in the user's units, if one may go that way.
    pub lengths: [Option<f64>; 2],
    pub street: Option<&'d str>,
}

/// A stretch of a polyline, between two shares of its length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub polyline: usize,
    pub shares: [f64; 2],
}

impl Polyline<'_> {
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

impl Stretch {
    /// What is covered of each polyline, given the share that is covered from each of its ends.
    pub fn covering(
        polylines: &[Polyline<'_>],
        from_end: impl Fn(&Polyline<'_>, usize) -> f64,
    ) -> Vec<Self> {
        let stretches = polylines.iter().enumerate().flat_map(|(index, polyline)| {
            let [head, tail] = [0, 1].map(|end| from_end(polyline, end));
            let shares = if head + tail >= 1.0 {
                [[0.0, 1.0], [0.0; 2]]
            } else {
                [[0.0, head], [1.0 - tail, 1.0]]
            };
            shares.map(|shares| Self { polyline: index, shares })
        });
        stretches.filter(|stretch| stretch.shares[0] < stretch.shares[1]).collect()
    }

    /// For each of `count` polylines, whether one of `stretches` is all of it.
    pub fn wholly_covered(stretches: &[Self], count: usize) -> Vec<bool> {
        let mut is_covered = vec![false; count];
        stretches.iter().for_each(|stretch| is_covered[stretch.polyline] |= stretch.is_whole());
        is_covered
    }

    pub fn is_whole(self) -> bool {
        self.shares == [0.0, 1.0]
    }

    pub fn points(self, polylines: &[Polyline<'_>]) -> Vec<Point> {
        portion(&polylines[self.polyline].points, self.shares)
    }
}

/// The polylines of one street follow each other, head to tail, as far as they can.
pub fn polylines<'d>(description: &'d Description, layout: &Layout) -> Vec<Polyline<'d>> {
    let mut polylines: Vec<Polyline<'d>> = Vec::new();
    let mut between: HashMap<([NodeId; 2], u64), Vec<usize>> = HashMap::new();
    for link in description.links() {
        let ends = [link.from, link.to];
        let [Some(from), Some(to)] = ends.map(|end| layout.positions[end.index()]) else {
            continue;
        };
        let bends = layout.bends(description, link);
        let length = Some(link.length.to_f64());
        let mut polyline = Polyline {
            ends,
            points: [from].into_iter().chain(bends).chain([to]).collect(),
            lengths: [length, length.filter(|_| !description.directed)],
            street: description.edges.name(link.edge),
        };
        if link.from > link.to {
            polyline.turn();
        }
        let parallel = between.entry((polyline.ends, checksum(&polyline.points))).or_default();
        match parallel.iter().find(|&&twin| is_same_line(&polylines[twin].points, &polyline.points))
        {
            Some(&twin) => {
                for (kept, new) in polylines[twin].lengths.iter_mut().zip(polyline.lengths) {
                    *kept = [*kept, new].into_iter().flatten().reduce(f64::min);
                }
            }
            None => {
                parallel.push(polylines.len());
                polylines.push(polyline);
            }
        }
    }
    chained(polylines)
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

fn chained(polylines: Vec<Polyline<'_>>) -> Vec<Polyline<'_>> {
    // Each street's polylines at each node, the earliest on top. None is looked at twice.
    let mut waiting: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, polyline) in polylines.iter().enumerate().rev() {
        polyline
            .ends
            .iter()
            .for_each(|&end| waiting.entry((end, polyline.street)).or_default().push(index));
    }
    let mut left: Vec<_> = polylines.into_iter().map(Some).collect();
    let mut chains = Vec::with_capacity(left.len());
    for first in 0..left.len() {
        let Some(polyline) = left[first].take() else { continue };
        let (start, street) = (chains.len(), polyline.street);
        chains.push(polyline);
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
            chains[start..].iter_mut().for_each(Polyline::turn);
        }
    }
    chains
}
