//! The streets, squares and addresses by which a barrier is named.

use crate::sides::Sides;
use crate::vector::{Segment, distance, foot, is_inside, middle, ring_sides, segments};
use standoff_model::geometry::LocalPlane;
use standoff_model::phrase::{Landmark, Landmarks};
use standoff_model::{BarrierLine, Point, Rings, Way};
use std::sync::OnceLock;

/// A street within so many metres tells where a barrier is.
const NEAR: f64 = 80.0;

pub struct Streets {
    pub ways: Vec<Way>,
    squares: Vec<(String, Rings)>,
    addresses: Vec<(String, Point)>,
    index: Sides,
    /// The check for a way round a cordon lays out a site for each plan, and names nothing.
    landmarks: OnceLock<Landmarks>,
}

impl Streets {
    /// All is on one plane, in metres.
    pub fn new(
        ways: Vec<Way>,
        squares: Vec<(String, Rings)>,
        addresses: impl Iterator<Item = (String, Point)>,
    ) -> Self {
        let index = Sides::numbered(ways.iter().zip(0..).flat_map(|(way, number)| {
            way.nodes.array_windows().map(move |[a, b]| ([a.1, b.1], number))
        }));
        Self { ways, squares, addresses: addresses.collect(), index, landmarks: OnceLock::new() }
    }

    fn landmarks(&self) -> &Landmarks {
        self.landmarks.get_or_init(|| {
            let mut nodes: Vec<_> = (self.ways.iter())
                .flat_map(|way| way.nodes.iter().map(|node| (node, &*way.name)))
                .collect();
            nodes.sort_by_key(|(node, _)| node.0);
            let corners = nodes.chunk_by(|a, b| a.0.0 == b.0.0).flat_map(|meeting| {
                let corners = Landmark::corners(meeting.iter().map(|it| it.1));
                corners.map(|corner| (corner, meeting[0].0.1))
            });
            let addresses = self
                .addresses
                .iter()
                .map(|(name, at)| (Landmark::Place(name.as_str().into()), *at));
            let plane = LocalPlane::on_map(Point { x: 0.0, y: 0.0 }, 1.0);
            Landmarks::new(plane, None, corners.chain(addresses).collect())
        })
    }

    /// The nearest stretch `within` so far, of a way that is `wanted`.
    pub fn nearest(
        &self,
        at: Point,
        within: f64,
        wanted: impl Fn(&Way) -> bool,
    ) -> Option<(Segment, &Way)> {
        let near = self.index.around(at, within).filter(|it| wanted(&self.ways[it.1]));
        let gap = |side| distance(at, foot(at, side));
        let (side, way) = near.min_by(|a, b| gap(a.0).total_cmp(&gap(b.0)).then(a.1.cmp(&b.1)))?;
        Some((side, &self.ways[way]))
    }

    /// The ways that a line crosses, in order.
    pub fn crossed(&self, line: &[Point]) -> impl Iterator<Item = &Way> {
        segments(line).flat_map(|side| self.index.crossings(side)).map(|it| &self.ways[it.1])
    }

    fn square_at(&self, at: Point) -> Option<&str> {
        let holds = |rings: &Rings| is_inside(at, rings.iter().flat_map(|it| ring_sides(it)));
        self.squares.iter().find(|it| holds(&it.1)).map(|it| &*it.0)
    }

    /// As in `35 m east of Corn Lane`. Among streets that never meet, it is `near Fish Lane`.
    fn bearing(&self, at: Point, street: Option<&str>) -> Option<String> {
        let is_other = |way: &Way| !way.name.is_empty() && Some(&*way.name) != street;
        let near = || Some(format!("near {}", self.nearest(at, NEAR, is_other)?.1.name));
        self.landmarks().bearing(at, street).map(|it| it.to_string()).or_else(near)
    }

    /// The nearest link's name, and its level in words.
    fn link(&self, at: Point) -> (Option<&str>, &'static str) {
        let link = self.nearest(at, NEAR, |way| way.layer != 0).map(|it| it.1);
        let level = if link.is_some_and(|it| it.layer < 0) { "in a tunnel" } else { "on a bridge" };
        (link.map(|way| &*way.name).filter(|name| !name.is_empty()), level)
    }

    /// As in `in a tunnel, 12 m north of 3 Fish Lane`.
    pub fn whereabouts(&self, at: Point, is_on_link: bool) -> String {
        let level = if is_on_link { self.link(at).1 } else { "on the ground" };
        self.bearing(at, None).map_or(level.into(), |bearing| format!("{level}, {bearing}"))
    }

    /// A protected point, as in `the site in Market Place`.
    pub fn site(&self, at: Point) -> Option<String> {
        let square = self.square_at(at).map(|square| format!("the site in {square}"));
        square.or_else(|| Some(self.landmarks().bearing(at, None)?.site()))
    }

    /// As in `Mill Lane, on a bridge, 35 m east of High Street`.
    pub fn name(&self, barrier: &BarrierLine) -> String {
        let centre = middle(&barrier.line);
        let crossed: Vec<_> = self.crossed(&barrier.line).filter(|way| way.layer == 0).collect();
        let (street, level) = match barrier.is_on_link.then(|| self.link(centre)) {
            Some((street, level)) => (street, Some(level)),
            None => (crossed.iter().map(|way| &*way.name).find(|name| !name.is_empty()), None),
        };
        let street = street.or_else(|| self.square_at(centre).filter(|_| level.is_none()));
        let kind = match crossed.iter().all(|way| way.is_path) {
            _ if level.is_some() => "a way",
            _ if crossed.is_empty() => "open ground",
            true => "a path",
            false => "a road",
        };
        let bearing = self.bearing(centre, street);
        let parts = [street.or(Some(kind)), level, bearing.as_deref()];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}
