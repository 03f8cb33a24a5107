//! Where a point is on the ground, told from the nearest corner, address or named place.

use crate::geometry::{LocalPlane, Planar, Point};
use crate::ground::rough;
use crate::quantity::Unit;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use std::fmt;

/// The most landmarks that are weighed for one point.
const CANDIDATES: usize = 256;
/// Of those that meet at one point, so many make corners.
const MOST_STREETS: usize = 4;
/// Within so many metres, a point is at its landmark.
const AT: f64 = 2.0;
/// Within so many, a site that is protected is just said to be near it.
const NEAR: f64 = 30.0;
const COMPASS: [&str; 8] =
    ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];

/// Something that can be found on the ground.
#[derive(Clone, Debug)]
pub enum Landmark {
    /// Where two streets meet.
    Corner([Box<str>; 2]),
    /// An address, or a place with a name.
    Place(Box<str>),
}

impl Landmark {
    /// The corners among the streets that meet at one point.
    pub fn corners<'n>(streets: impl Iterator<Item = &'n str>) -> impl Iterator<Item = Self> {
        let mut streets: Vec<_> = streets.filter(|name| !name.is_empty()).collect();
        streets.sort_unstable();
        streets.dedup();
        streets.truncate(MOST_STREETS);
        let pairs = (0..streets.len()).flat_map(|one| (0..one).map(move |other| [other, one]));
        pairs.map(move |pair| Self::Corner(pair.map(|it| streets[it].into())))
    }

    /// What it is called by someone on `street`, if it is on that street too: the street that crosses
    /// there, or the number of the house.
    fn along(&self, street: Option<&str>) -> Option<String> {
        match self {
            Self::Corner(both) => {
                Some(both[1 - both.iter().position(|it| Some(&**it) == street)?].to_string())
            }
            Self::Place(name) => {
                let number = name.strip_suffix(street?)?.strip_suffix(' ')?;
                number.starts_with(|c: char| c.is_ascii_digit()).then(|| format!("No. {number}"))
            }
        }
    }

    /// How many times as far it counts. A corner of one's own street is the easiest to pace from.
    fn handicap(&self, street: Option<&str>) -> f64 {
        match (self, self.along(street)) {
            (Self::Corner(_), Some(_)) => 1.0,
            (Self::Corner(_), None) if street.is_none() => 1.0,
            (Self::Place(_), along) if along.is_some() || street.is_none() => 1.5,
            _ => 3.0,
        }
    }
}

/// The landmarks of one map, which must have a known scale.
pub struct Landmarks {
    plane: LocalPlane,
    is_imperial: bool,
    /// Each with its position on the map.
    all: Vec<(Landmark, Point)>,
    index: RTree<GeomWithData<[f64; 2], usize>>,
}

/// A point as seen from a landmark. It prints as `35 m east of Corn Lane`, or `at Corn Lane`, with
/// the names as the map has them.
pub struct Bearing {
    landmark: String,
    /// In a straight line.
    metres: f64,
    direction: &'static str,
    is_imperial: bool,
}

impl Landmarks {
    /// `plane` is any that the map's positions can be laid on. Distances are in feet if `unit` is such.
    pub fn new(plane: LocalPlane, unit: Option<Unit>, all: Vec<(Landmark, Point)>) -> Self {
        let plane = all.first().map_or(plane, |it| plane.moved_to(it.1));
        let placed = all.iter().map(|it| plane.project(it.1).xy()).zip(0..);
        let placed = placed.filter(|(at, _)| at.iter().all(|axis| axis.abs() < 1e100));
        let index = RTree::bulk_load(placed.map(|(at, it)| GeomWithData::new(at, it)).collect());
        Self { plane, is_imperial: unit.is_some_and(Unit::is_imperial), all, index }
    }

    /// Of a position. If it is on a `street`, what is on that street is named without it.
    pub fn bearing(&self, at: Point, street: Option<&str>) -> Option<Bearing> {
        let mut best = None::<(f64, usize)>;
        let query = Some(self.plane.project(at).xy()).filter(|it| it[0].hypot(it[1]) < 1e100)?;
        let nearest = self.index.nearest_neighbor_iter_with_distance_2(query);
        for (found, square) in nearest.take(CANDIDATES) {
            if best.is_some_and(|best| square.sqrt() > best.0) {
                break;
            }
            let weighed = (square.sqrt() * self.all[found.data].0.handicap(street), found.data);
            best = Some(best.filter(|&best| best < weighed).unwrap_or(weighed));
        }
        let (landmark, origin) = &self.all[best?.1];
        let landmark = match (landmark.along(street), landmark) {
            (Some(name), _) => name,
            (None, Landmark::Corner([one, other])) => format!("the junction of {one} and {other}"),
            (None, Landmark::Place(name)) => name.to_string(),
        };
        let Point { x, y } = self.plane.moved_to(*origin).project(at);
        let eighths = (libm::atan2(x, y).to_degrees() / 45.0).round().rem_euclid(8.0);
        let (metres, direction) = (libm::hypot(x, y), COMPASS[eighths as usize]);
        Some(Bearing { landmark, metres, direction, is_imperial: self.is_imperial })
    }
}

impl Bearing {
    /// The point as a noun: `the site near 12 High Street`, or `the site 80 m north of Ashby`.
    pub fn site(&self) -> String {
        match self.metres < NEAR {
            true => format!("the site near {}", self.landmark),
            false => format!("the site {self}"),
        }
    }
}

impl fmt::Display for Bearing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let &Self { ref landmark, metres, direction, is_imperial } = self;
        let distance = match is_imperial {
            _ if metres < AT => return write!(f, "at {landmark}"),
            false => rough(metres.round(), Some(Unit::Metre)),
            true if metres < 1e3 => rough((metres / Unit::Foot.metres()).round(), Some(Unit::Foot)),
            true => rough(metres / Unit::Mile.metres(), Some(Unit::Mile)),
        };
        write!(f, "{distance} {direction} of {landmark}")
    }
}
