//! Bridges and tunnels, which meet the ground only at their portals.

use crate::protected::Protected;
use crate::sides::Sides;
use crate::vector::{Segment, distance, middle, segments, stepped};
use foldhash::{HashMap, HashSet};
use standoff_model::geometry::interpolate;
use standoff_model::{Point, Way};

/// The metres that it takes to close one.
pub const LINK_WIDTH: f64 = 7.0;
/// Links that are nearer than this on the map may be one above the other.
const STACKED: f64 = 0.02;
/// Closures that are nearer than this are of one place.
const ONE_PLACE: f64 = 1.0;

#[derive(Clone, Default)]
pub struct Links {
    pub nodes: Vec<LinkNode>,
    pub spans: Vec<Span>,
}

#[derive(Clone, Copy)]
pub struct LinkNode {
    pub at: Point,
    /// Whether the vehicle may set out here.
    pub is_start: bool,
    /// Whether a way on the ground has this node too.
    pub is_portal: bool,
}

/// A straight piece of a link.
#[derive(Clone, Copy)]
pub struct Span {
    pub ends: [usize; 2],
    pub layer: i8,
}

impl Links {
    /// Of the ways that `is_link` picks, what comes nearer than `beyond`. One that ends where
    /// `is_mapped` does not hold may go on.
    pub fn new(
        ways: &[Way],
        is_link: impl Fn(&Way) -> bool,
        (protected, beyond): (&Protected, f64),
        is_mapped: impl Fn(Point) -> bool,
    ) -> Self {
        let on_ground = ways.iter().filter(|way| !is_link(way)).flat_map(|way| &way.nodes);
        let on_ground: HashSet<_> = on_ground.map(|node| node.0).collect();
        let (mut links, mut numbers) = (Self::default(), HashMap::default());
        let mut degrees: Vec<u32> = Vec::new();
        for way in ways.iter().filter(|way| is_link(way)) {
            let mut number = |(id, at): (i64, Point)| {
                *numbers.entry(id).or_insert_with(|| {
                    let is_start = protected.distance([at; 2]) >= beyond;
                    links.nodes.push(LinkNode { at, is_start, is_portal: on_ground.contains(&id) });
                    links.nodes.len() - 1
                })
            };
            let nodes: Vec<_> = way.nodes.iter().map(|&node| number(node)).collect();
            degrees.resize(links.nodes.len(), 0);
            for (end, is_cut) in [nodes[0], nodes[nodes.len() - 1]].into_iter().zip(way.is_cut) {
                links.nodes[end].is_start |= is_cut;
            }
            for &ends in nodes.array_windows::<2>().filter(|[a, b]| a != b) {
                ends.iter().for_each(|&end| degrees[end] += 1);
                let span = Span { ends, layer: way.layer };
                if protected.distance(links.line(span)) < beyond {
                    links.spans.push(span);
                }
            }
        }
        for (node, degree) in links.nodes.iter_mut().zip(degrees) {
            node.is_start |= degree == 1 && !node.is_portal && !is_mapped(node.at);
            node.is_portal &= protected.distance([node.at; 2]) < beyond;
        }
        links
    }

    pub fn line(&self, span: Span) -> Segment {
        span.ends.map(|end| self.nodes[end].at)
    }

    pub fn index(&self) -> Sides {
        Sides::numbered(self.spans.iter().map(|&span| self.line(span)).zip(0..))
    }

    /// A line does not say which deck it is on, so each place gets one closure for every deck.
    pub fn on_every_deck(&self, mut closures: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
        let index = std::cell::LazyCell::new(|| self.index());
        for closure in closures.clone() {
            let (at, mut decks) = (middle(&closure), HashSet::default());
            decks.extend(index.around(at, STACKED).map(|(_, span)| self.spans[span].layer));
            let there = closures.iter().filter(|it| distance(middle(it), at) < ONE_PLACE).count();
            closures.extend(std::iter::repeat_n(closure, decks.len().saturating_sub(there)));
        }
        closures
    }

    /// The links with a dead end on each side of each closure. A closure is on the layer of the link
    /// that crosses it nearest to its middle, and closes all that it crosses on that layer. Of decks
    /// above one another, it takes one that is still open.
    pub fn closed_by<'l>(&self, closures: impl IntoIterator<Item = &'l [Point]>) -> Self {
        let (mut links, mut cuts) = (self.clone(), Vec::<(usize, Point)>::new());
        let index = std::cell::LazyCell::new(|| self.index());
        for closure in closures {
            let crossed = segments(closure).flat_map(|[a, b]| {
                let crossings = index.crossings([a, b]).into_iter();
                crossings.map(move |(share, span)| (span, interpolate(a, b, share)))
            });
            let (crossed, centre): (Vec<_>, _) = (crossed.collect(), middle(closure));
            let remoteness = |&&(span, at): &&(usize, Point)| {
                let is_closed = cuts.iter().any(|&(other, there)| {
                    self.spans[other].layer == self.spans[span].layer
                        && distance(at, there) < ONE_PLACE
                });
                distance(at, centre) + if is_closed { STACKED } else { 0.0 }
            };
            let nearest = crossed.iter().min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)));
            let layer = nearest.map(|it| self.spans[it.0].layer);
            cuts.extend(crossed.into_iter().filter(|it| Some(self.spans[it.0].layer) == layer));
        }
        // From each span's far end, so that the span itself is always the part that is still whole.
        let along = |&(span, at): &(usize, Point)| distance(self.line(self.spans[span])[0], at);
        cuts.sort_by(|a, b| a.0.cmp(&b.0).then(along(b).total_cmp(&along(a))));
        for (span, at) in cuts {
            let before = links.nodes.len();
            links.nodes.extend([LinkNode { at, is_start: false, is_portal: false }; 2]);
            let far = std::mem::replace(&mut links.spans[span].ends[1], before);
            links.spans.push(Span { ends: [before + 1, far], ..self.spans[span] });
        }
        links
    }
}

/// The line that closes a link at a point of it.
pub fn closure(at: Point, link: Segment) -> Vec<Point> {
    [0.5, -0.5].map(|side| stepped(at, link, 0.0, side * LINK_WIDTH)).into()
}
