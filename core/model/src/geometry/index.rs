//! The nearest of many points and segments of lines.
//!
//! Segments that follow each other form *chains*, which an R-tree holds. Within a chain the search
//! goes by halves, each of which strays only so far from its own chord. Boxes alone would not do: seen
//! from afar, hundreds of a round outline's are as near as the nearest. Nor would the tree's own search
//! for a nearest neighbour, which measures from a point and not from a segment.

use super::point::Point;
use super::space::{Segment, Space, Vector, between, chord};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, ParentNode, RTree, RTreeNode, RTreeObject};
use std::ops::Range;

const LONGEST_CHAIN: usize = 512;
/// In metres. It keeps a chain on the earth to about 1,000 km, within which its chord is well defined.
const MOST_BULGE: f64 = 50_000.0;

type Chain = GeomWithData<Rectangle<Vector>, Range<usize>>;
/// A gap, and the number of the segment.
type Nearest = (f64, usize);

pub(crate) struct SegmentIndex {
    space: Space,
    segments: Vec<IndexedSegment>,
    chains: RTree<Chain>,
    /// The boxes hold chords, from which the segments stray by no more than this.
    bulge: f64,
}

struct IndexedSegment {
    ends: Segment,
    number: usize,
    /// Of the part of a chain whose second half begins here: how far it strays from its chord.
    stray: f64,
}

fn halves(part: &Range<usize>) -> [Range<usize>; 2] {
    let middle = part.start.midpoint(part.end);
    [part.start..middle, middle..part.end]
}

impl SegmentIndex {
    /// A point is a segment with equal ends.
    pub fn new(space: Space, segments: impl Iterator<Item = (usize, [Point; 2])>) -> Self {
        let indexed = |(number, ends): (_, [Point; 2])| IndexedSegment {
            ends: ends.map(|end| space.vector(end)),
            number,
            stray: 0.0,
        };
        let segments: Vec<_> = segments.map(indexed).collect();
        let bulge = segments.iter().map(|segment| space.bulge(segment.ends)).fold(0.0, f64::max);
        let mut index = Self { space, segments, chains: RTree::new(), bulge };
        let (mut chains, mut start) = (Vec::new(), 0);
        while start < index.segments.len() {
            let goes_on = |&next: &usize| {
                index.segments[next - 1].ends[1] == index.segments[next].ends[0]
                    && space.bulge(index.chord(&(start..next + 1))) <= MOST_BULGE
            };
            let more =
                (start + 1..index.segments.len()).take(LONGEST_CHAIN - 1).take_while(goes_on);
            let chain = start..start + 1 + more.count();
            let ends = index.segments[chain.clone()].iter().flat_map(|segment| &segment.ends);
            let extent = Rectangle::from_aabb(AABB::from_points(ends));
            index.measure_strays(&chain);
            start = chain.end;
            chains.push(Chain::new(extent, chain));
        }
        Self { chains: RTree::bulk_load(chains), ..index }
    }

    fn chord(&self, part: &Range<usize>) -> Segment {
        [self.segments[part.start].ends[0], self.segments[part.end - 1].ends[1]]
    }

    fn measure_strays(&mut self, part: &Range<usize>) {
        if part.len() > 1 {
            let (chord, halves) = (self.chord(part), halves(part));
            let bends =
                self.segments[part.start + 1..part.end].iter().map(|segment| segment.ends[0]);
            let stray = bends.map(|bend| self.space.gap([bend; 2], chord)).fold(0.0, f64::max);
            self.segments[halves[1].start].stray = stray + self.bulge;
            halves.iter().for_each(|half| self.measure_strays(half));
        }
    }

    /// How far the nearest segment is from any of `segments`, and its number. Among equals it is the
    /// least that is nearest to the earliest. Those farther than `within` are not looked for.
    pub fn nearest_to(
        &self,
        segments: impl Iterator<Item = [Point; 2]>,
        within: f64,
    ) -> Option<Nearest> {
        let mut best = None::<Nearest>;
        for ends in segments {
            let (segment, bound) =
                (ends.map(|end| self.space.vector(end)), best.map_or(within, |it| it.0));
            let mut found = (bound, usize::MAX);
            self.search(self.chains.root(), segment, &mut found);
            if found.1 != usize::MAX && best.is_none_or(|(gap, _)| found.0 < gap) {
                best = Some(found);
            }
        }
        best
    }

    /// Branch and bound, the nearest box first.
    fn search(&self, parent: &ParentNode<Chain>, segment: Segment, best: &mut Nearest) {
        let slack = self.space.bulge(segment) + self.bulge;
        let mut children: Vec<_> = (parent.children().iter())
            .map(|child| (least_gap(segment, child.envelope()) - slack, child))
            .filter(|&(least, _)| least <= best.0)
            .collect();
        children.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        for (least, child) in children {
            match child {
                _ if least > best.0 => break,
                RTreeNode::Parent(parent) => self.search(parent, segment, best),
                RTreeNode::Leaf(chain) => {
                    self.search_part(&chain.data, self.gap(&chain.data, segment), segment, best);
                }
            }
        }
    }

    /// `gap` is the part's own.
    fn search_part(&self, part: &Range<usize>, gap: f64, segment: Segment, best: &mut Nearest) {
        if part.len() == 1 {
            let found = (gap, self.segments[part.start].number);
            *best = if found < *best { found } else { *best };
        } else if gap <= best.0 {
            let mut halves = halves(part).map(|half| (self.gap(&half, segment), half));
            halves.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            halves.iter().for_each(|(gap, half)| self.search_part(half, *gap, segment, best));
        }
    }

    /// How far one segment is from `segment`, or how far several are at least.
    fn gap(&self, part: &Range<usize>, segment: Segment) -> f64 {
        let gap = self.space.gap(segment, self.chord(part));
        // On the earth, short distances are measured as chords and long ones as arcs.
        let error = if self.space == Space::Earth { 1e-6 } else { 1e-12 };
        match part.len() {
            1 => gap,
            _ => gap * (1.0 - error) - self.segments[halves(part)[1].start].stray * (1.0 + error),
        }
    }
}

/// No point of a box is nearer than this to the chord of `segment`.
fn least_gap(segment @ [a, b]: Segment, envelope: AABB<Vector>) -> f64 {
    let [low, high] = [envelope.lower(), envelope.upper()];
    let centre = between(low, high, 0.5);
    // All of the segment lies behind the plane through its nearest point that faces the centre.
    let foot = Space::Plane.nearest(centre, segment);
    let (mut reach, mut apart) = (0.0, [0.0; 3]);
    for axis in 0..3 {
        reach += (centre[axis] - foot[axis]).abs() * (high[axis] - low[axis]) / 2.0;
        apart[axis] =
            (low[axis] - a[axis].max(b[axis])).max(a[axis].min(b[axis]) - high[axis]).max(0.0);
    }
    let span = chord(centre, foot);
    (span - reach / span).max(chord(apart, [0.0; 3])) * (1.0 - 1e-12)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::outline::{IndexedOutline, Outline};
    use rand_core::{Rng, SeedableRng};

    #[test]
    fn the_indexes_agree_with_looking_at_every_side() {
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        let mut unit = || f64::from(random.next_u32()) / f64::from(u32::MAX);
        let mut inside = 0;
        for (space, size) in [(Space::Plane, 40.0), (Space::Earth, 0.01), (Space::Earth, 9.0)] {
            let at = |turn: f64, radius: f64| {
                let (north, east) = (turn * std::f64::consts::TAU).sin_cos();
                Point { x: 7.0 + size * radius * east, y: 43.0 + size * radius * north }
            };
            let ring = (0..300).map(|side| at(f64::from(side) / 300.0, 1.0 + unit() / 20.0));
            let outline = Outline::Polygon(vec![ring.collect()]);
            let (index, area) = (
                SegmentIndex::new(space, outline.sides().enumerate()),
                IndexedOutline::new(&outline),
            );
            for _ in 0..60 {
                let (turn, radius) = (unit(), 2.0 * unit());
                let [from, to] = [at(turn, radius), at(turn + unit() / 9.0, radius + unit() / 9.0)];
                for ends in [[from, to], [from; 2]] {
                    let vectors = |ends: [Point; 2]| ends.map(|end| space.vector(end));
                    let gaps = outline.sides().map(|side| space.gap(vectors(ends), vectors(side)));
                    let least = gaps.zip(0..).min_by(|a, b| a.0.total_cmp(&b.0));
                    assert_eq!(index.nearest_to([ends].into_iter(), f64::INFINITY), least);
                }
                assert_eq!(area.contains(from), outline.contains(from));
                inside += u32::from(area.contains(from));
            }
        }
        assert!((60..120).contains(&inside), "{inside} points were inside");
    }
}
