//! The places that a map points out.

use crate::layer::is_line;
use standoff_model::Point;
use standoff_model::geometry::BoundingBox;
use standoff_model::geometry::polyline::{length, point_at};
use standoff_model::text::as_name;

/// What stands at a place. They are in the order of their claim to a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Stopped,
    Gap,
    Target,
    Lost,
    Saved,
    /// A place that the plan saves from some storms, and not from others.
    Eased,
    Start,
    Recharge,
    Facility,
    Installed,
    /// A place of value that the attacker would not reach even if nothing were built.
    Safe,
    /// A gate or a bollard of the map, which no plan relies on.
    Gate,
}

impl Symbol {
    pub const ALL: [Self; 12] = [
        Self::Stopped,
        Self::Gap,
        Self::Target,
        Self::Lost,
        Self::Saved,
        Self::Eased,
        Self::Start,
        Self::Recharge,
        Self::Facility,
        Self::Installed,
        Self::Safe,
        Self::Gate,
    ];

    /// Its name in the report's script.
    pub fn key(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether it marks a place of value.
    pub fn has_value(self) -> bool {
        matches!(self, Self::Lost | Self::Saved | Self::Eased | Self::Safe)
    }

    /// Whether it takes up its place, so that another there must step aside. A ring goes around.
    pub fn is_solid(self) -> bool {
        !matches!(self, Self::Stopped | Self::Gap)
    }
}

/// A symbol at a place.
pub struct Mark {
    pub symbol: Symbol,
    pub at: Point,
    /// In full, for whoever points at it.
    pub name: String,
    /// What to write beside it, if anything.
    pub label: Option<String>,
    /// A facility's number in the table.
    pub number: Option<usize>,
}

impl Mark {
    /// In the middle of something that is protected.
    pub fn of_place(name: &str, rings: &[Vec<Point>]) -> Option<Self> {
        let (name, bounds) = (String::from(as_name(name)), BoundingBox::of(rings.concat())?);
        let label = name.contains(char::is_alphabetic).then(|| name.clone());
        let line = rings.first().filter(|ring| is_line(ring));
        let at = line.and_then(|it| point_at(it, length(it) / 4.0)).unwrap_or(bounds.centre());
        Some(Self { symbol: Symbol::Target, at, name, label, number: None })
    }

    /// Where the standoff is measured.
    pub fn stopped(at: Point, standoff: &str) -> Self {
        let (name, label) = (format!("The standoff is {standoff}"), format!("Standoff {standoff}"));
        Self { symbol: Symbol::Stopped, at, name, label: Some(label), number: None }
    }
}
