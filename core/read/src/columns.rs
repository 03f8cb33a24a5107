//! What the names of columns and attributes mean.

use super::notes::Notes;
use standoff_model::Unit;
use standoff_model::error::{BadInput, listed, nearest, quoted};

/// A name without case, spaces or punctuation: `fromnode` for `From_Node`.
pub fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub fn has_word(name: &str, words: &[&str]) -> bool {
    self::words(name).any(|part| words.iter().any(|word| word.eq_ignore_ascii_case(part)))
}

/// `Speed`, `Limit` and `kph` for `SpeedLimit_kph`.
fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_alphabetic()).flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let mut pairs = rest.char_indices().skip(1).zip(rest.chars());
            let hump = pairs.find(|((_, next), last)| next.is_uppercase() && last.is_lowercase());
            let word;
            (word, rest) = rest.split_at(hump.map_or(rest.len(), |((at, _), _)| at));
            (!word.is_empty()).then_some(word)
        })
    })
}

/// The column with this name, written in any way.
pub fn find(names: &[String], name: &str) -> Option<usize> {
    let wanted = key(name);
    let alike = || names.iter().position(|known| !wanted.is_empty() && key(known) == wanted);
    names.iter().position(|known| known == name).or_else(alike)
}

/// The column that a flag gives by name or by number.
pub fn named_by(flag: &str, given: &str, names: &[String]) -> Result<usize, BadInput> {
    let numbered = given.parse().ok().filter(|number| (1..=names.len()).contains(number));
    find(names, given).or(numbered.map(|number: usize| number - 1)).ok_or_else(|| {
        let error = BadInput::new(format!("{flag}: there is no column {}", quoted(given)));
        error.hint(match nearest(given, names.iter().map(String::as_str)) {
            Some(name) if name.chars().count() > 2 => format!("did you mean {}?", quoted(name)),
            _ => format!("the columns are {}", listed(names)),
        })
    })
}

/// The words for the two ends of an edge, likeliest first. Each may come with one of [`NOUNS`].
#[rustfmt::skip]
const ENDS: [(&str, &str); 25] = [
    ("u", "v"), ("from", "to"), ("source", "target"), ("source", "destination"), ("source", "dest"),
    ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("origin", "destination"), ("origin", "dest"),
    ("orig", "dest"), ("start", "end"), ("tail", "head"), ("init", "term"), ("upstream", "downstream"),
    ("von", "nach"), ("origen", "destino"), ("origine", "destination"), ("parent", "child"),
    ("0", "1"), ("1", "2"), ("a", "b"), ("a", "z"), ("f", "t"), ("i", "j"),
];
#[rustfmt::skip]
const NOUNS: [&str; 16] = [
    "node", "id", "vertex", "bus", "station", "stop", "junction", "name", "city", "airport", "place",
    "host", "router", "point", "site", "code",
];

/// The pairs of columns whose names say that they hold the ends of edges, likeliest first.
pub fn ends(names: &[String]) -> Vec<[usize; 2]> {
    let parts: Vec<_> = names.iter().take(500).map(|name| split_nouns(&key(name))).collect();
    let mut pairs = Vec::new();
    for (first, second) in ENDS {
        // Alone, `1` and `2` or `a` and `b` are more likely nodes than columns.
        let needs_noun = first.len() == 1 && first != "u";
        for (from, (word, nouns)) in parts.iter().enumerate() {
            if word == first && (*nouns != 0 || !needs_noun) {
                let to = parts.iter().position(|(word, others)| word == second && others == nouns);
                pairs.extend(to.map(|to| [from, to]));
            }
        }
    }
    pairs.extend(downstream(names));
    pairs
}

/// Whether a name could be one of a pair for [`ends`].
pub fn could_be_end(name: &str) -> bool {
    let (word, _) = split_nouns(&key(name));
    ENDS.iter().any(|&(first, second)| word == first || word == second)
}

/// The columns of a river's table: a row for each reach, with the one that it flows into.
pub fn downstream(names: &[String]) -> Option<[usize; 2]> {
    const OWN: [&str; 8] = ["", "com", "reach", "segment", "seg", "link", "linkno", "hyriv"];
    #[rustfmt::skip]
    const NEXT: [&str; 13] = [
        "downstream", "down", "ds", "to", "next", "nextdown", "flowsto", "tocom", "dslinkno",
        "toreach", "tosegment", "downstreamreach", "downstreamsegment",
    ];
    let words: Vec<_> = names.iter().take(500).map(|name| split_nouns(&key(name))).collect();
    let own =
        words.iter().position(|(w, nouns)| OWN.contains(&&**w) && (*nouns != 0 || !w.is_empty()));
    let has_other_end =
        words.iter().any(|(w, _)| ["from", "fromcom", "upstream", "up", "us"].contains(&&**w));
    let next = words.iter().position(|(word, _)| NEXT.contains(&&**word));
    own.zip(next).filter(|_| !has_other_end).map(Into::into)
}

/// What is left of a key without the nouns at its ends, and those nouns as bits.
fn split_nouns(mut key: &str) -> (String, u32) {
    let mut nouns = 0;
    for (bit, noun) in NOUNS.iter().enumerate().chain(NOUNS.iter().enumerate()) {
        if let Some(rest) = key.strip_suffix(noun).or_else(|| key.strip_prefix(noun)) {
            (key, nouns) = (rest, nouns | 1 << bit);
        }
    }
    (key.into(), nouns)
}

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
    const SYNONYMS: &[&str] = &[
        "len",
        "leng",
        "dist",
        "weight",
        "km",
        "miles",
        "meters",
        "metres",
        "kilometers",
        "kilometres",
        "feet",
        "länge",
        "longueur",
        "entfernung",
        "distancia",
    ];
    const POSSIBLE: &[&str] = &[
        "time",
        "traveltime",
        "cost",
        "duration",
        "minutes",
        "mins",
        "seconds",
        "hours",
        "value",
        "latency",
        "delay",
        "impedance",
        "effort",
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

/// Whether a name is that of a speed, a width, a limit or an id, though it may hold `km` or `length`.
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
        || super::passage::is_trait(name)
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
