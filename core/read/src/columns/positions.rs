//! The columns that hold coordinates.

use super::names::key;

/// Which coordinate a name means: x, y, longitude or latitude, as 0 to 3.
pub fn axis(name: &str) -> Option<usize> {
    let key = key(name);
    let affixes = ["coordinate", "coord", "pos", "node", "stop", "point", "deg"];
    let bare = affixes.iter().fold(key.as_str(), |key, affix| {
        key.strip_suffix(affix).or_else(|| key.strip_prefix(affix)).unwrap_or(key)
    });
    match bare {
        "x" | "easting" => Some(0),
        "y" | "northing" => Some(1),
        "longitude" | "lon" | "lng" | "long" => Some(2),
        "latitude" | "lat" => Some(3),
        _ => None,
    }
}

/// The columns of the positions, and whether they are longitude and latitude.
pub fn position(names: &[String]) -> Option<([usize; 2], bool)> {
    let column = |axis| names.iter().position(|name| self::axis(name) == Some(axis));
    let pair = |first| Some([column(first)?, column(first + 1)?]);
    pair(2).map(|pair| (pair, true)).or_else(|| Some((pair(0)?, false)))
}
