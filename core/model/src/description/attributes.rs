//! What a file says of an edge beyond its length and name, as far as flags or cautions ask.

use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A column's cell, or a tag. A list gives one for each of its members.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Attribute {
    /// In lower case, with only letters and digits.
    pub key: String,
    /// As it is written.
    pub value: String,
    /// Whether the value is other than a word for no.
    pub holds: bool,
}

/// Those of one edge. Edges that have the same share them.
pub type Attributes = Arc<[Attribute]>;

/// Why a barrier may be unwelcome on an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawback {
    /// It is in a tunnel.
    Underground,
    /// It is a secondary road, or a greater one.
    MainRoad,
    /// Buses use it.
    BusRoute,
}

impl Attribute {
    /// The keys that can show a [`Drawback`] or a level: OpenStreetMap's, and those of its common exports.
    pub const TELLING: [&str; 9] = [
        "tunnel", "istunnel", "bridge", "isbridge", "location", "highway", "fclass", "route", "bus",
    ];

    /// Where it puts its edge, in words, if that is not on open ground.
    pub fn level(&self) -> Option<&'static str> {
        match self.key.as_str() {
            "bridge" | "isbridge" if self.holds => Some("on a bridge"),
            _ if self.drawback() == Some(Drawback::Underground) => Some("in a tunnel"),
            "tunnel" if self.holds => Some("under a building"),
            _ => None,
        }
    }

    /// What it makes of a way that has no name, in words.
    pub fn kind_of_way(&self) -> Option<&'static str> {
        let is_class = matches!(self.key.as_str(), "highway" | "fclass");
        Some(match is_class.then(|| self.value.to_ascii_lowercase())?.as_str() {
            "service" => "a service road",
            "track" => "a track",
            "pedestrian" => "a pedestrian street",
            "footway" | "path" | "cycleway" | "bridleway" | "steps" => "a path",
            link if link.ends_with("_link") => "a slip road",
            _ => "a road",
        })
    }

    /// What it has against a barrier.
    pub fn drawback(&self) -> Option<Drawback> {
        let value = self.value.to_ascii_lowercase();
        match (self.key.as_str(), value.trim_end_matches("_link")) {
            (_, "building_passage") => None,
            ("tunnel" | "istunnel", _) if self.holds => Some(Drawback::Underground),
            ("location", "underground") => Some(Drawback::Underground),
            ("highway" | "fclass", "motorway" | "trunk" | "primary" | "secondary") => {
                Some(Drawback::MainRoad)
            }
            ("route", "bus" | "trolleybus")
            | ("highway" | "fclass", "busway" | "bus_guideway")
            | ("bus", "designated") => Some(Drawback::BusRoute),
            _ => None,
        }
    }
}
