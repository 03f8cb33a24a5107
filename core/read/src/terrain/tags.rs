//! What OpenStreetMap's tags say of open ground. Layers that were exported from it keep them.

/// Looks a tag up.
pub type Tags<'a, 't> = &'a dyn Fn(&str) -> Option<&'t str>;

/// The keys that [`layer`] reads.
pub const OF_WAYS: [&str; 5] = ["highway", "indoor", "bridge", "tunnel", "layer"];

/// Values of `building` for which nothing says that there are walls at a vehicle's height.
const OPEN_BELOW: [&str; 8] =
    ["no", "roof", "carport", "canopy", "bridge", "ruins", "construction", "parking"];
const NOT_DRIVEN: [&str; 6] =
    ["steps", "corridor", "elevator", "platform", "proposed", "via_ferrata"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cover {
    Building,
    Water,
}

/// The number with which a value begins, or 0.
fn number(value: Option<&str>) -> f64 {
    let value = value.unwrap_or_default();
    let end = value.find(|c: char| !c.is_ascii_digit() && !"+-.,".contains(c));
    value[..end.unwrap_or(value.len())].replace(',', ".").parse().unwrap_or(0.0)
}

fn holds(value: Option<&str>) -> bool {
    value.is_some_and(|value| value != "no")
}

/// What an area is, if it stops a vehicle.
pub fn cover(tag: Tags<'_, '_>) -> Option<Cover> {
    let is_water = tag("natural") == Some("water") || tag("waterway") == Some("riverbank");
    if !is_water && tag("building").is_none_or(|kind| OPEN_BELOW.contains(&kind)) {
        return None;
    }
    if number(tag("layer")) < 0.0 || tag("location") == Some("underground") || holds(tag("tunnel"))
    {
        return None;
    }
    if is_water {
        let lasts = tag("intermittent") != Some("yes") && tag("amenity") != Some("fountain");
        return lasts.then_some(Cover::Water);
    }
    let heights = ["min_height", "building:min_level", "layer"];
    heights.iter().all(|key| number(tag(key)) <= 0.0).then_some(Cover::Building)
}

/// The layer of a way that a vehicle could follow: 0 on the ground, more on a bridge, less below.
pub fn layer(tag: Tags<'_, '_>) -> Option<i8> {
    if tag("highway").is_some_and(|kind| NOT_DRIVEN.contains(&kind)) || holds(tag("indoor")) {
        return None;
    }
    let stated = number(tag("layer")) as i8;
    Some(match tag("tunnel") {
        _ if holds(tag("bridge")) => stated.max(1),
        Some("building_passage") => 0,
        tunnel if holds(tunnel) => stated.min(-1),
        _ => stated.min(0),
    })
}
