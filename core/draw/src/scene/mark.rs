//! The places that a map points out.

use standoff_model::Point;
use standoff_model::geometry::BoundingBox;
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
}

impl Symbol {
    pub const ALL: [Self; 11] = [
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
    ];

    /// Its name in the report's script.
    pub fn key(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether it marks a place of value.
    pub fn has_value(self) -> bool {
        matches!(self, Self::Lost | Self::Saved | Self::Eased | Self::Safe)
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Stopped => "Where the standoff is measured",
            Self::Gap => "Gap",
            Self::Target => "Target",
            Self::Lost => "Lost",
            Self::Saved => "Saved",
            Self::Eased => "Saved only in the lesser storms",
            Self::Start => "Start",
            Self::Recharge => "Recharge",
            Self::Facility => "New facility",
            Self::Installed => "Installed facility",
            Self::Safe => "Never at risk",
        }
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
        Some(Self { symbol: Symbol::Target, at: bounds.centre(), name, label, number: None })
    }

    /// Where the standoff is measured.
    pub fn stopped(at: Point, standoff: &str) -> Self {
        let (name, label) = (format!("The standoff is {standoff}"), format!("Standoff {standoff}"));
        Self { symbol: Symbol::Stopped, at, name, label: Some(label), number: None }
    }
}
