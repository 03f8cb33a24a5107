//! The column that holds the lengths, and their unit.

use super::chances::is_chance;
use super::names::{has_word, key, words};
use super::passage::is_passage;
use crate::notes::Notes;
use standoff_model::Unit;
use standoff_model::error::{BadInput, listed, quoted};

/// How surely a name means the length of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    /// `length` itself.
    Length,
    /// `length_m`.
    LengthInUnit,
    /// `distance`, `weight`, `km`.
    Synonym,
    /// `time`, `cost`.
    Possible,
}

pub fn likeness(name: &str) -> Option<Likeness> {
    #[rustfmt::skip]
    const SYNONYMS: &[&str] = &[
        "len", "leng", "dist", "weight", "km", "miles", "meters", "metres", "kilometers",
        "kilometres", "feet", "länge", "longueur", "entfernung", "distancia",
    ];
    #[rustfmt::skip]
    const POSSIBLE: &[&str] = &[
        "time", "traveltime", "cost", "duration", "minutes", "mins", "seconds", "hours", "value",
        "latency", "delay", "impedance", "effort",
    ];
    match key(name) {
        key if key == "length" => Some(Likeness::Length),
        _ if is_something_else(name) => None,
        key if key.contains("length") => Some(Likeness::LengthInUnit),
        key if key.contains("distance") => Some(Likeness::Synonym),
        _ if has_other_unit(name) => None,
        _ if has_word(name, SYNONYMS) => Some(Likeness::Synonym),
        _ => has_word(name, POSSIBLE).then_some(Likeness::Possible),
    }
}

/// Whether a name is that of a speed, a width, a limit, a chance or an id, though it may hold `km`
/// or `length`.
fn is_something_else(name: &str) -> bool {
    #[rustfmt::skip]
    const PARTS: [&str; 29] = [
        "speed", "velocit", "velocid", "geschwindigkeit", "vitesse", "snelheid", "vmax", "width", "breite",
        "largeur", "larghezza", "largura", "ancho", "breedte", "height", "depth", "elevation", "diameter",
        "clearance", "limit", "restrict", "maxlen", "maxweight", "capacity", "wavelength", "offset", "radius", "sqkm", "km2",
    ];
    #[rustfmt::skip]
    const WORDS: [&str; 17] = [
        "id", "ids", "max", "maximum", "per", "kph", "kmh", "kmph", "mph", "area", "post", "marker",
        "tempo", "vehicle", "axle", "unit", "units",
    ];
    let key = key(name);
    PARTS.iter().any(|part| key.contains(part))
        || has_word(name, &WORDS)
        || has_word(name, &["km", "mi", "miles"]) && has_word(name, &["h", "hr", "hour"])
        || is_passage(name)
        || is_chance(name)
}

/// A rate such as `Ω/km`, a mass, a voltage, or a place along a route such as `from_km`.
fn has_other_unit(name: &str) -> bool {
    #[rustfmt::skip]
    const WORDS: [&str; 19] = [
        "t", "kg", "tons", "tonnes", "lbs", "kv", "mw", "mva", "ohm", "ohms", "mbps", "gbps", "mm",
        "inch", "inches", "from", "to", "start", "end",
    ];
    let is_rate = name.split_once('/').is_some_and(|(above, below)| {
        let is_length = |text| words(text).any(|word| word.parse::<Unit>().is_ok());
        is_length(above) || is_length(below) && !has_word(above, &["len", "dist"])
    });
    is_rate || has_word(name, &WORDS) || name.contains('%')
}

/// Whether a column of numbers with this name holds anything but lengths.
pub fn is_no_length(name: &str) -> bool {
    #[rustfmt::skip]
    const WORDS: [&str; 26] = [
        "key", "index", "line", "type", "class", "year", "lanes", "flow", "timestamp", "date", "voltage",
        "label", "no", "nr", "number", "code", "ref", "layer", "level", "slope", "grade", "volume", "aadt",
        "count", "diam", "zone",
    ];
    let key = key(name);
    is_something_else(name) || has_other_unit(name) || has_word(name, &WORDS) || key.ends_with("id")
}

/// The unit of the lengths under `name`, if that says it, or the `others` show OSMnx's metres.
pub fn unit<'n>(name: &str, mut others: impl Iterator<Item = &'n str>) -> Option<Unit> {
    let key = key(name);
    if key == "length" {
        return others.any(|other| other.starts_with("osmid")).then_some(Unit::Metre);
    }
    likeness(name).filter(|&likeness| likeness != Likeness::Possible)?;
    let joined =
        ["length", "len", "distance", "dist"].iter().filter_map(|word| key.strip_prefix(word));
    words(name).chain(joined).find_map(|word| word.parse().ok())
}

/// Which of the `plausible` names holds the lengths. Only `length` itself wins over others, and
/// over a synonym only where it is the `convention` of the format.
pub fn choose_length(
    plausible: &[&str],
    convention: bool,
    notes: &mut Notes,
) -> Result<Option<usize>, BadInput> {
    let count = |kind| plausible.iter().filter(|name| likeness(name) == Some(kind)).count();
    let exact = plausible.iter().position(|name| likeness(name) == Some(Likeness::Length));
    match (plausible, exact) {
        ([], _) => Ok(None),
        ([only], _) => {
            let text = format!("lengths are taken from {}", quoted(only));
            match likeness(only) {
                Some(Likeness::Possible) | None => {
                    notes.warn(text + "; --length hops counts edges instead")
                }
                _ => notes.add(text),
            }
            Ok(Some(0))
        }
        (_, Some(exact))
            if count(Likeness::Length) == 1 && (convention || count(Likeness::Synonym) == 0) =>
        {
            let others = listed(plausible.iter().filter(|&name| name != &plausible[exact]));
            let chosen = quoted(plausible[exact]);
            notes.warn(format!(
                "lengths are taken from {chosen}, not from {others}; --length chooses"
            ));
            Ok(Some(exact))
        }
        _ => Err(BadInput::new(format!("the lengths could be any of {}", listed(plausible)))
            .hint(format!("choose one, as in --length {}", quoted(plausible[0])))),
    }
}
