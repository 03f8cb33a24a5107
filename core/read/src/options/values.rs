//! The values of options, and reading them from text.

use encoding_rs::Encoding;
use standoff_model::choice::Choice;
use standoff_model::error::quoted;
use standoff_model::{Crs, Decimal, Prefer, Scenario, plain_id};
use std::str::FromStr;

/// Where facilities may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Defend {
    /// On nodes only.
    Nodes,
    /// Halfway along edges only.
    Edges,
    /// On either.
    Both,
    /// At any point of an edge that is clear of its junctions.
    Anywhere,
}

impl Choice for Defend {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Nodes, "nodes", "On nodes"),
        (Self::Edges, "edges", "Halfway along edges"),
        (Self::Both, "both", "On either"),
        (Self::Anywhere, "anywhere", "At any point of an edge that is 5 m from its junctions"),
    ];
}

/// The value of `--prefer`, which can also take back a threat's or an instance's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preference {
    /// [`Prefer::Margin`].
    Margin,
    /// [`Prefer::Cost`].
    Cost,
    /// No preference.
    Any,
}

impl Choice for Preference {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Margin, Prefer::ALL[0].1, Prefer::ALL[0].2),
        (Self::Cost, Prefer::ALL[1].1, Prefer::ALL[1].2),
        (Self::Any, "any", "The first that is found, without a needless facility"),
    ];
}

impl From<Preference> for Option<Prefer> {
    fn from(preference: Preference) -> Self {
        match preference {
            Preference::Margin => Some(Prefer::Margin),
            Preference::Cost => Some(Prefer::Cost),
            Preference::Any => None,
        }
    }
}

/// What stands between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_enums, reason = "it was released so, and cannot grow")]
pub enum DecimalMark {
    /// As in `1,234.5`.
    Point,
    /// As in `1.234,5`.
    Comma,
}

impl Choice for DecimalMark {
    const ALL: &[(Self, &str, &str)] = &[(Self::Point, "point", ""), (Self::Comma, "comma", "")];
}

/// What x and y are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_enums, reason = "it was released so, and cannot grow")]
pub enum Coordinates {
    /// Longitude and latitude.
    Degrees,
    /// Distances along two axes of a plane.
    Plane,
}

impl Choice for Coordinates {
    const ALL: &[(Self, &str, &str)] =
        &[(Self::Degrees, "degrees", ""), (Self::Plane, "plane", "")];
}

/// Which of OpenStreetMap's ways make the network.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ways {
    /// Those that a vehicle could physically use.
    #[default]
    Vehicle,
    /// Every highway.
    All,
    /// Every waterway.
    Water,
}

impl Choice for Ways {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Vehicle, "vehicle", "Those that a vehicle could physically use"),
        (Self::All, "all", "Every highway"),
        (Self::Water, "water", "Every waterway"),
    ];
}

/// The value of one `--budget`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Limit {
    /// The budget, or the column of costs. It may be left out where there is only one.
    pub name: Option<String>,
    /// The most that a plan may spend.
    pub limit: Decimal,
}

impl FromStr for Limit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, limit) = text.rsplit_once('=').unwrap_or(("", text));
        let name = Some(name.trim()).filter(|name| !name.is_empty()).map(String::from);
        Ok(Self { name, limit: quantity(limit)? })
    }
}

/// A number that is 0 or more.
pub fn quantity(text: &str) -> Result<Decimal, String> {
    text.trim()
        .parse()
        .map_err(|error| format!("{} {error}; give 0 or more, as in 12000 or 0.5", quoted(text)))
}

/// A power or a strength: 0 or more, or `inf`.
pub fn unbounded(text: &str) -> Result<Decimal, String> {
    Decimal::parse_unbounded(text.trim()).map_err(|error| {
        format!("{} {error}; give 0 or more, as in 12000 or 0.5, or inf", quoted(text))
    })
}

/// The most times that the attacker recharges.
pub fn stops(text: &str) -> Result<u8, String> {
    up_to(Scenario::MAX_STOPS, text)
}

/// How many barriers may fail.
pub fn spare(text: &str) -> Result<u8, String> {
    up_to(Scenario::MAX_SPARE, text)
}

fn up_to(most: u8, text: &str) -> Result<u8, String> {
    let count = plain_id(text.trim()).parse().ok().filter(|&count| count <= most);
    count.ok_or_else(|| format!("{} is not a whole number from 0 to {most}", quoted(text)))
}

/// The text encoding with this label.
pub fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("not a known encoding; examples are utf-8, windows-1250, macintosh and gbk")
}

pub fn crs(text: &str) -> Result<Crs, String> {
    Crs::parse(text)
        .ok_or_else(|| "not a known coordinate system; give one as in EPSG:27700".into())
}
