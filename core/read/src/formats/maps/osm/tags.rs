//! What OpenStreetMap's tags mean.

/// The keys and values of one element.
#[derive(Clone, Copy)]
pub struct Tags<'t>(pub &'t [(&'t str, &'t str)]);

/// Highways that are too narrow for a vehicle, unless a tag lets one in.
const PATHS: [&str; 7] =
    ["footway", "path", "cycleway", "bridleway", "sidewalk", "crossing", "platform"];
/// Highways that no vehicle can climb, or that are not there. Any value in neither list counts as a
/// road, since a road that is overlooked flatters the plan.
#[rustfmt::skip]
const NO_ROADS: [&str; 15] = [
    "steps", "corridor", "elevator", "ladder", "via_ferrata", "bus_stop", "street_lamp", "proposed",
    "planned", "abandoned", "razed", "demolished", "dismantled", "removed", "no",
];
#[rustfmt::skip]
const VEHICLES: [&str; 10] = [
    "motor_vehicle", "motorcar", "vehicle", "hgv", "goods", "psv", "bus", "emergency", "agricultural",
    "forestry",
];

impl<'t> Tags<'t> {
    /// A value, cut to about the length that OpenStreetMap allows.
    pub fn get(self, key: &str) -> Option<&'t str> {
        let &(_, value) = self.0.iter().find(|&&(known, _)| known == key)?;
        Some(value[..value.floor_char_boundary(255)].trim()).filter(|value| !value.is_empty())
    }

    /// Whether a vehicle could get along a highway of this kind. Signs stop no attacker.
    pub fn admits_vehicles(self, highway: &str) -> bool {
        let kind = match highway {
            "construction" | "disused" => self.get(highway).unwrap_or(highway),
            _ => highway,
        };
        let lets_in = |key: &&str| self.get(key).is_some_and(|value| value != "no");
        !NO_ROADS.contains(&kind) && (!PATHS.contains(&kind) || VEHICLES.iter().any(lets_in))
    }

    /// `yes`, `-1` or `no`, with what roundabouts and motorways imply.
    pub fn oneway(self) -> &'static str {
        let is_implied = matches!(self.get("junction"), Some("roundabout" | "circular"))
            || self.get("highway") == Some("motorway");
        match self.get("oneway") {
            Some("yes" | "true" | "1") => "yes",
            Some("-1" | "reverse") => "-1",
            None if is_implied => "yes",
            _ => "no",
        }
    }
}

/// A kind of barrier in words: `lift gate` for `lift_gate`.
pub fn spoken(barrier: &str) -> String {
    if barrier == "yes" { "barrier".into() } else { barrier.replace('_', " ") }
}
