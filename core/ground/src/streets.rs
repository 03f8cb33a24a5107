//! The streets and squares by which a barrier is named.

use crate::sides::Sides;
use crate::vector::{Segment, distance, foot, is_inside, middle, ring_sides, segments};
use standoff_model::phrase::list;
use standoff_model::{BarrierLine, Point, Rings, Way};

/// A street within so many metres tells where a barrier is.
const NEAR: f64 = 80.0;
/// Of the names in one barrier's, but for the first and the last.
const MOST_LETTERS: usize = 36;

pub struct Streets {
    pub ways: Vec<Way>,
    squares: Vec<(String, Rings)>,
    index: Sides,
}

impl Streets {
    pub fn new(ways: Vec<Way>, squares: Vec<(String, Rings)>) -> Self {
        let index = Sides::numbered(ways.iter().zip(0..).flat_map(|(way, number)| {
            way.nodes.array_windows().map(move |[a, b]| ([a.1, b.1], number))
        }));
        Self { ways, squares, index }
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

    fn named_near(&self, at: Point) -> Option<&String> {
        self.nearest(at, NEAR, |way| !way.name.is_empty()).map(|it| &it.1.name)
    }

    /// The nearest link's name, and whether it is a tunnel.
    fn link(&self, at: Point) -> (&str, bool) {
        let link = self.nearest(at, NEAR, |way| way.layer != 0);
        link.map_or(("", false), |(_, way)| (&way.name, way.layer < 0))
    }

    /// As in `in a tunnel near Fish Lane`.
    pub fn whereabouts(&self, at: Point, is_on_link: bool) -> String {
        let level = match self.link(at) {
            _ if !is_on_link => "on the ground",
            (_, true) => "in a tunnel",
            (_, false) => "on a bridge",
        };
        self.named_near(at).map_or(level.into(), |street| format!("{level} near {street}"))
    }

    /// As in `High Street`, `Bridge: Mill Lane` or `A path near Fish Lane`.
    pub fn name(&self, barrier: &BarrierLine) -> String {
        let centre = middle(&barrier.line);
        let nearby = self.named_near(centre);
        if barrier.is_on_link {
            let (own, is_tunnel) = self.link(centre);
            let kind = if is_tunnel { "Tunnel" } else { "Bridge" };
            return match (own, nearby) {
                ("", None) => kind.into(),
                ("", Some(street)) => format!("{kind} near {street}"),
                (own, _) => format!("{kind}: {own}"),
            };
        }
        let crossed: Vec<_> = self.crossed(&barrier.line).filter(|way| way.layer == 0).collect();
        let holds = |rings: &Rings| is_inside(centre, rings.iter().flat_map(|it| ring_sides(it)));
        let squares = self.squares.iter().filter(|it| holds(&it.1)).map(|it| &it.0);
        let mut names = Vec::new();
        for name in squares.chain(crossed.iter().map(|way| &way.name)) {
            if !name.is_empty() && !names.contains(name) {
                names.push(name.clone());
            }
        }
        let fits = |count: &usize| names[..*count].concat().chars().count() <= MOST_LETTERS;
        let shown = (2..=names.len()).take_while(fits).last().unwrap_or(1);
        if names.len() > shown + 1 {
            names.splice(shown.., [format!("{} others", names.len() - shown)]);
        }
        let kind = match crossed.iter().all(|way| way.is_path) {
            _ if crossed.is_empty() => "Open ground",
            true => "A path",
            false => "A road",
        };
        match nearby {
            _ if !names.is_empty() => list(&names, "and"),
            Some(street) => format!("{kind} near {street}"),
            None => kind.into(),
        }
    }
}
