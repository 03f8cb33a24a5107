//! What the names of columns and attributes mean.

use super::notes::Notes;
use crate::error::{BadInput, listed, nearest, quoted};

/// A name without case, spaces or punctuation: `fromnode` for `From_Node`.
pub fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub fn has_word(name: &str, words: &[&str]) -> bool {
    let mut parts = name.split(|c: char| !c.is_alphabetic());
    parts.any(|part| words.iter().any(|word| word.eq_ignore_ascii_case(part)))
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
const ENDS: [(&str, &str); 24] = [
    ("u", "v"), ("from", "to"), ("source", "target"), ("source", "destination"), ("source", "dest"),
    ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("origin", "destination"), ("origin", "dest"),
    ("orig", "dest"), ("start", "end"), ("tail", "head"), ("init", "term"), ("upstream", "downstream"),
    ("von", "nach"), ("origen", "destino"), ("origine", "destination"), ("parent", "child"),
    ("0", "1"), ("1", "2"), ("a", "b"), ("f", "t"), ("i", "j"),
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
    pairs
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
        key if key.contains("length") => Some(Likeness::LengthInUnit),
        key if key.contains("distance") || has_word(name, SYNONYMS) => Some(Likeness::Synonym),
        _ if has_word(name, &["id", "unit", "units"]) => None,
        _ => has_word(name, POSSIBLE).then_some(Likeness::Possible),
    }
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
