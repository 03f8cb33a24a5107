//! One-way edges, in the spellings of OpenStreetMap, Esri, Gephi and pgRouting.

use super::{Kind, MINUS, Traits, Way, Words, truth};
use crate::columns;
use crate::notes::{Notes, counted};
use crate::options::Options;
use standoff_model::error::{listed, quoted};

/// What an attribute says of direction. The earlier overrules the later.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// pgRouting: a cost each way, and a negative one for no way.
    ReverseCost,
    Cost,
    /// A stream is drawn downstream, and its `oneway` is for boats.
    Waterway,
    OneWay,
    TwoWay,
    Directed,
    /// Also a common name for a bearing, which says nothing of passage.
    Direction,
    /// Gephi's `Directed` and `Undirected`; in most files, something else.
    Type,
    Junction,
    Highway,
}

const NO_WAY: &str = "-";
/// What osm2po writes for the way back of a one-way street.
const A_MILLION: &str = "1000000";

impl Source {
    pub fn of(key: &str) -> Option<Self> {
        Some(match key {
            "waterway" => Self::Waterway,
            "oneway" | "isoneway" | "onewaydir" | "onewaycode" | "onewayind" => Self::OneWay,
            "twoway" | "bidirectional" | "bidir" | "bothways" | "undirected" => Self::TwoWay,
            "directed" | "isdirected" => Self::Directed,
            "direction" | "dir" | "dirflag" | "dirtravel" | "traveldir" | "traveldirection"
            | "trafdir" | "trafficdir" | "trafficdirection" | "directionoftravel"
            | "directionality" | "flowdir" | "flowdirection" => Self::Direction,
            "type" | "edgetype" => Self::Type,
            "junction" => Self::Junction,
            "highway" => Self::Highway,
            _ if reversed(key).is_some() => Self::ReverseCost,
            _ if key.starts_with("cost") => Self::Cost,
            _ => return None,
        })
    }

    /// As much of a value as matters.
    pub fn gist(self, value: &str) -> &str {
        match (self, value) {
            (Self::Cost | Self::ReverseCost, _) => {
                match value.replace(',', ".").replace(MINUS, "-").parse::<f64>() {
                    Ok(cost) if cost < 0.0 => NO_WAY,
                    Ok(1e6) => A_MILLION,
                    _ => "+",
                }
            }
            (Self::Junction, "roundabout" | "circular") | (Self::Highway, "motorway") => "yes",
            (Self::Junction | Self::Highway | Self::Waterway, _) => "other",
            _ => value,
        }
    }
}

/// `cost` for `reversecost`. A shapefile cuts names at ten letters.
pub fn reversed(key: &str) -> Option<&str> {
    match key {
        "reverseco" => Some("cost"),
        _ => ["reverse", "rev", "r"]
            .iter()
            .find_map(|prefix| key.strip_prefix(prefix).filter(|rest| rest.starts_with("cost"))),
    }
}

/// Fills in the ways that the records state.
pub fn settle(
    traits: &Traits,
    ways: &mut [Option<Way>],
    directed: bool,
    options: &Options,
    notes: &mut Notes,
) {
    let with_source = |column| match column {
        &Words { kind: Kind::Direction(source), .. } => Some((source, column)),
        _ => None,
    };
    let mut sources: Vec<_> = traits.columns.iter().filter_map(with_source).collect();
    sources.sort_by_key(|&(source, _)| source);
    let (mut used, mut blank_is_both) = (Vec::new(), false);
    for &(source, column) in &sources {
        let is_rule = match source {
            Source::Cost => false,
            Source::ReverseCost => {
                by_costs(column, traits, ways);
                true
            }
            _ => {
                let Some(meanings) = meanings(source, column, traits, directed, notes) else {
                    continue;
                };
                ways.iter_mut().zip(column.meanings(&meanings)).for_each(|(a, b)| *a = a.or(b));
                blank_is_both |= matches!(source, Source::OneWay | Source::Direction);
                source != Source::Waterway && meanings.iter().any(Option::is_some)
            }
        };
        used.extend(is_rule.then_some(&column.name));
    }
    if blank_is_both {
        ways.iter_mut().for_each(|way| *way = way.or(Some(Way::Both)));
    }
    let one_way = ways.iter().filter(|way| matches!(way, Some(Way::Forward | Way::Backward)));
    let (Some(name), count) = (used.first(), one_way.count()) else { return };
    let (name, which) = (quoted(name), counted(count, "line"));
    if directed {
        notes.add(format!("edges lead as {name} says: one way for {which} of {}", ways.len()));
    } else if count > 0 && options.undirected {
        notes.add(format!("{name} makes {which} one-way, but every edge leads both ways"));
    } else if count > 0 {
        notes.warn(format!(
            "{name} makes {which} one-way, but is not used: every edge leads both ways unless \
             --directed is given"
        ));
    }
}

fn by_costs(reverse: &Words, traits: &Traits, ways: &mut [Option<Way>]) {
    let key = columns::key(&reverse.name);
    let forward = traits.columns.iter().find(|c| reversed(&key) == Some(&columns::key(&c.name)));
    for (record, way) in ways.iter_mut().enumerate() {
        let there = forward.and_then(|column| column.word(record));
        *way = way.or(match (there, reverse.word(record)) {
            (Some(NO_WAY), Some(NO_WAY) | None) => Some(Way::Neither),
            (Some(NO_WAY), _) => Some(Way::Backward),
            (Some(A_MILLION), Some(A_MILLION)) => Some(Way::Both),
            (_, Some(NO_WAY | A_MILLION)) => Some(Way::Forward),
            (_, Some(_)) => Some(Way::Both),
            (_, None) => None,
        });
    }
}

/// What each of a column's words means, or `None` if the column is about something else.
fn meanings(
    source: Source,
    column: &Words,
    traits: &Traits,
    directed: bool,
    notes: &mut Notes,
) -> Option<Vec<Option<Way>>> {
    let has = |wanted: &[&str]| column.words.iter().any(|word| wanted.contains(&word.as_str()));
    let dialect = Dialect {
        is_esri: has(&["FT", "TF", "ft", "tf"]),
        has_sides: source == Source::Direction || !has(&["t", "f"]) || has(&["b"]),
    };
    let one_way_if = |yes| if yes { Way::Forward } else { Way::Both };
    let meaning = |word: &String| match source {
        Source::Waterway => Some(Way::Forward),
        Source::Junction => (word == "yes").then_some(Way::Forward),
        Source::Highway => traits.is_map.then_some(one_way_if(word == "yes")),
        Source::TwoWay => truth(word).map(|yes| one_way_if(!yes)),
        Source::Directed => truth(word).map(one_way_if).or_else(|| gephi(word)),
        Source::Type => gephi(word),
        _ => dialect.way(word).map(|way| match way {
            Way::Neither if !directed => Way::Both,
            way => way,
        }),
    };
    let meanings: Vec<_> = column.words.iter().map(meaning).collect();
    let unknown = column.words.iter().zip(&meanings).filter(|(_, way)| way.is_none());
    let (unknown, name) = (listed(unknown.map(|(word, _)| word)), quoted(&column.name));
    let is_bearing = has(&["E", "W", "S"]) || has(&["N"]) && column.words.len() == 1;
    match source {
        Source::Direction if is_bearing || meanings.iter().all(Option::is_none) => {
            if directed && !unknown.is_empty() {
                notes.warn(format!("{name} is not used, since {unknown} is no way along an edge"));
            }
            return None;
        }
        Source::OneWay | Source::Direction if directed && !unknown.is_empty() => {
            notes.warn(format!("where {name} is {unknown}, which is not known, edges lead both ways"));
        }
        Source::OneWay if directed && has(&["T", "F"]) && !has(&["B"]) => notes.warn(format!(
            "in {name}, F is read as along the line and T as against it; for true and false, write those"
        )),
        _ => {}
    }
    Some(meanings)
}

fn gephi(word: &str) -> Option<Way> {
    match columns::key(word).as_str() {
        "directed" | "oneway" => Some(Way::Forward),
        "undirected" | "mutual" | "twoway" | "bidirectional" => Some(Way::Both),
        _ => None,
    }
}

/// What the other words of a column show about the doubtful ones.
struct Dialect {
    /// Beside `FT` and `TF`, `N` is no way at all.
    is_esri: bool,
    /// `F` and `T` are the side to start from, as Geofabrik writes, and not PostgreSQL's `t` and `f`.
    has_sides: bool,
}

impl Dialect {
    fn way(&self, word: &str) -> Option<Way> {
        let sign = standoff_model::plain_id(word);
        Some(match (sign, columns::key(sign).as_str()) {
            ("-1" | "<" | "<-", _) => Way::Backward,
            ("+" | ">" | "->", _) => Way::Forward,
            ("<>" | "<->", _) => Way::Both,
            (_, "n") if self.is_esri => Way::Neither,
            (_, "f") if self.has_sides => Way::Forward,
            (_, "t") if self.has_sides => Way::Backward,
            (_, "ft" | "fromto" | "ab" | "forward" | "forwards" | "fwd" | "positive")
            | (_, "indirection" | "withdigitized" | "downstream") => Way::Forward,
            (_, "tf" | "tofrom" | "ba" | "backward" | "backwards" | "reverse" | "reversed")
            | (_, "negative" | "inoppositedirection" | "againstdigitized") => Way::Backward,
            (_, "b" | "both" | "bothways" | "bothdirections" | "tw" | "2" | "3" | "reversible")
            | (_, "alternating" | "unknown" | "uninitialized" | "falsetrue" | "truefalse") => {
                Way::Both
            }
            _ => gephi(word)
                .or_else(|| truth(word).map(|yes| if yes { Way::Forward } else { Way::Both }))?,
        })
    }
}
