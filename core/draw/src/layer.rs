//! The shapes on a map beside its network, and how each kind is painted.

use crate::svg::colour;
use standoff_model::Point;

/// What a layer shows. Later ones are drawn over earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Feature {
    /// The ground that the vehicle can cover.
    Reach,
    /// Water.
    Water,
    /// Buildings and walls.
    Building,
    /// Where nothing may be built.
    KeepClear,
    /// An area that is protected.
    ProtectedArea,
    /// The reaches of a river that carry some water in a storm.
    Brook,
    /// Those that carry more.
    Stream,
    /// More again.
    River,
    /// The most.
    GreatRiver,
    /// A line that is protected, such as a parade route.
    ProtectedLine,
    /// The start distance.
    Start,
    /// Bridges and tunnels that the vehicle cannot get to.
    Link,
    /// Those that it can.
    ReachedLink,
    /// A route across open ground.
    WayIn,
    /// A route by which the vehicle gets round a cordon of streets.
    WayRound,
    /// Barriers that are there already.
    Installed,
    /// The plan's barriers.
    Barrier,
    /// What the plan leaves open.
    Gap,
}

/// Rings or lines of one kind.
#[derive(Clone, Debug)]
pub struct Layer {
    /// What they are.
    pub feature: Feature,
    /// For an area, a point is inside an odd number of them.
    pub paths: Vec<Vec<Point>>,
}

impl Layer {
    /// The rings of what is protected, but for lone points.
    pub(crate) fn of_protected(rings: &[Vec<Point>]) -> Vec<Self> {
        let drawn = rings.iter().filter(|ring| ring.iter().any(|&at| at != ring[0]));
        let (lines, areas) = drawn.cloned().partition(|ring: &Vec<_>| is_line(ring));
        let layers = [(Feature::ProtectedArea, areas), (Feature::ProtectedLine, lines)];
        layers.map(|(feature, paths)| Self { feature, paths }).into()
    }
}

/// A protected line is a ring that goes there and back, and so ends as it began.
pub(crate) fn is_line(ring: &[Point]) -> bool {
    let last = ring.iter().rposition(|&at| at != ring[0]);
    last.is_some_and(|last| ring[1..=last].iter().eq(ring[1..=last].iter().rev()))
}

pub(crate) struct Paint {
    pub meaning: &'static str,
    pub fill: Option<&'static str>,
    pub stroke: &'static str,
    pub width: f64,
    pub dashes: &'static str,
}

impl Feature {
    /// Whether its paths are rings.
    pub fn is_area(self) -> bool {
        self.paint().fill.is_some()
    }

    pub(crate) fn paint(self) -> Paint {
        let area = |meaning, fill, stroke| Paint {
            meaning,
            fill: Some(fill),
            stroke,
            width: 0.6,
            dashes: "",
        };
        let line =
            |meaning, stroke, width, dashes| Paint { meaning, fill: None, stroke, width, dashes };
        match self {
            Self::Reach => area("Ground within its reach", "#fbe0cc", "none"),
            Self::Water => area("Water", "#bcdcf0", "#8fbfdd"),
            Self::Building => area("Building or wall", "#cdd2d9", "#8d97a3"),
            Self::KeepClear => {
                Paint { width: 1.6, dashes: "4 4", ..area("Kept clear", "none", colour::RECHARGE) }
            }
            Self::ProtectedArea => {
                Paint { width: 1.5, ..area("Protected area", "#6fbfa0", colour::TARGET) }
            }
            Self::ProtectedLine => line("Protected line", colour::TARGET, 5.0, ""),
            Self::Brook => line("Water", "#8fc1e3", 1.8, ""),
            Self::Stream => line("Water", "#5ba3d6", 2.8, ""),
            Self::River => line("Water", "#2f7fc1", 4.0, ""),
            Self::GreatRiver => line("Water", "#124e8c", 5.6, ""),
            Self::Start => line("Where it starts", colour::ATTACK, 1.0, "9 6"),
            Self::Link => line("Bridge or tunnel", colour::MUTED, 1.6, "2 4"),
            Self::ReachedLink => line("Bridge or tunnel within its reach", "#e0783a", 1.8, "2 4"),
            Self::WayIn => line("Way in", colour::ATTACK, 2.4, ""),
            Self::WayRound => line("Way round, off the streets", colour::RECHARGE, 2.6, "7 6"),
            Self::Installed => line("Installed barrier", colour::INK, 3.0, ""),
            Self::Barrier => line("Barrier", colour::DEFENCE, 4.0, ""),
            Self::Gap => line("Gap", colour::CAUTION, 4.5, ""),
        }
    }
}
