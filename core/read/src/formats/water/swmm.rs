//! SWMM's input files for drains and sewers.

use super::inp::{each_row, too_short};
use crate::context::Context;
use crate::draft::{Direction, NetworkDraft};
use crate::file::text::{self, begins};
use crate::notes::counted;
use crate::syntax::numbers::Numbers;
use foldhash::HashMap;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Column, Decimal, Point, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Title,
    Options,
    Map,
    Nodes,
    Outfalls,
    Conduits,
    Pumps,
    /// Orifices, weirs and outlets.
    Regulators,
    Losses,
    Coordinates,
    Vertices,
}

const SECTIONS: [(&str, Section); 15] = [
    ("[TITLE", Section::Title),
    ("[OPTION", Section::Options),
    ("[MAP", Section::Map),
    ("[JUNC", Section::Nodes),
    ("[STORAGE", Section::Nodes),
    ("[DIVIDER", Section::Nodes),
    ("[OUTFALL", Section::Outfalls),
    ("[CONDUIT", Section::Conduits),
    ("[PUMP", Section::Pumps),
    ("[ORIFICE", Section::Regulators),
    ("[WEIR", Section::Regulators),
    ("[OUTLET", Section::Regulators),
    ("[LOSS", Section::Losses),
    ("[COORDINATE", Section::Coordinates),
    ("[VERTICES", Section::Vertices),
];

/// Whether an `.inp` file is SWMM's and not EPANET's.
pub fn recognises(text: &str) -> bool {
    let has = |headings: &[&str]| {
        text::lines(text).any(|(_, line)| headings.iter().any(|heading| begins(line, heading)))
    };
    !has(&["[PIPE"]) && has(&["[CONDUIT", "[OUTFALL", "[STORAGE", "[XSECT", "[SUBCATCH"])
}

#[derive(Default)]
struct SwmmReader {
    draft: NetworkDraft,
    numbers: Numbers,
    /// By id in capitals, since SWMM ignores letter case. With each node, whether it has a gate.
    nodes: HashMap<String, (NodeId, bool)>,
    links: HashMap<String, usize>,
    /// By link: whether a pump or a flap gate keeps water from flowing back.
    is_one_way: Vec<bool>,
    bends: Vec<(usize, Point)>,
    is_metric: bool,
    devices: usize,
}

pub fn read(text: &str, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let (options, notes) = (context.options, &mut context.notes);
    let mut reader =
        SwmmReader { numbers: Numbers::new(options.decimal, false), ..SwmmReader::default() };
    // Sections come in any order, so there is a pass for the nodes, the links, and the rest.
    each_row(text, &SECTIONS, |section, words, _| reader.node(section, words))?;
    each_row(text, &SECTIONS, |section, words, line| reader.link(section, words, line))?;
    each_row(text, &SECTIONS, |section, words, line| reader.detail(section, words, line))?;
    let SwmmReader { mut draft, numbers, is_one_way, bends, is_metric, devices, .. } = reader;
    if is_one_way.is_empty() {
        return Err(BadInput::new("the SWMM model has no [CONDUITS] or other links"));
    }
    numbers.finish(notes)?;
    draft.bend(bends);
    let unit = if is_metric { Unit::Metre } else { Unit::Foot };
    draft.description.unit = Some(unit);
    notes.add("junctions, outfalls, storage units and dividers are the nodes");
    if options.length.is_none() {
        notes.add(format!("lengths are those of the conduits, in {}", unit.plural()));
        if devices > 0 {
            let links = counted(devices, "link");
            notes.add(format!("pumps, orifices, weirs and outlets have length 0 ({links})"));
        }
    }
    let one_way = is_one_way.iter().filter(|&&is| is).count();
    if one_way > 0 && !(options.keep_closed || options.undirected || options.directed) {
        notes.warn(format!(
            "pumps and flap gates lead one way ({}), and water may back up elsewhere; --directed \
             lets it flow only downstream, and --undirected both ways",
            counted(one_way, "link")
        ));
        let way =
            |link: usize| Some(if is_one_way[link] { Direction::Forward } else { Direction::Both });
        draft.follow(true, way, &Column::new())?;
    }
    Ok(draft)
}

/// The first `YES` or `NO` among `words` is the gate; its place depends on the kind of thing.
fn is_gated(words: &[&str]) -> bool {
    let is = |word: &str, answer| word.eq_ignore_ascii_case(answer);
    words.iter().find(|word| is(word, "YES") || is(word, "NO")).is_some_and(|word| is(word, "YES"))
}

impl SwmmReader {
    fn node(&mut self, section: Section, words: &[&str]) -> Result<(), BadInput> {
        if !matches!(section, Section::Nodes | Section::Outfalls) {
            return Ok(());
        }
        let has_gate = section == Section::Outfalls && is_gated(&words[1..]);
        let node = self.draft.declare(words[0])?;
        match self.nodes.insert(words[0].to_ascii_uppercase(), (node, has_gate)) {
            None => Ok(()),
            Some(_) => Err(BadInput::new(format!(
                "there are two nodes with the id {}, whose letter case does not matter",
                quoted(words[0])
            ))),
        }
    }

    fn find(&self, id: &str) -> Result<(NodeId, bool), BadInput> {
        let found = self.nodes.get(&id.to_ascii_uppercase()).copied();
        found.ok_or_else(|| self.draft.description.nodes.unknown(id))
    }

    fn link(&mut self, section: Section, words: &[&str], line: u64) -> Result<(), BadInput> {
        let (length, is_one_way) = match (section, words) {
            (Section::Conduits, [_, _, _, length, ..]) => {
                (self.numbers.quantity(length, "length", line)?, false)
            }
            (Section::Conduits, _) => return Err(too_short(words[0], "NAME FROM TO LENGTH")),
            (Section::Pumps, [_, _, _, ..]) => (Decimal::ZERO, true),
            (Section::Regulators, [_, _, _, rest @ ..]) => (Decimal::ZERO, is_gated(rest)),
            (Section::Pumps | Section::Regulators, _) => {
                return Err(too_short(words[0], "NAME FROM TO"));
            }
            _ => return Ok(()),
        };
        let ((from, _), (to, ends_at_gate)) = (self.find(words[1])?, self.find(words[2])?);
        self.devices += usize::from(section != Section::Conduits);
        self.links.insert(words[0].to_ascii_uppercase(), self.is_one_way.len());
        self.is_one_way.push(is_one_way || ends_at_gate);
        self.draft.add_edge(from, to, length)
    }

    /// SWMM's editor leaves the positions of deleted things behind, so those are passed over.
    fn detail(&mut self, section: Section, words: &[&str], line: u64) -> Result<(), BadInput> {
        let (description, id) = (&mut self.draft.description, words[0].to_ascii_uppercase());
        let mut point = |x, y| self.numbers.point(x, y, line);
        match (section, words, self.links.get(&id)) {
            (Section::Title, ..) if description.name.is_empty() => {
                description.name = words.join(" ");
            }
            (Section::Options, [_, flow, ..], _) if begins(&id, "FLOW_UNITS") => {
                self.is_metric = is_metric(flow)?;
            }
            (Section::Map, [_, unit, ..], _) if begins(&id, "UNITS") && !begins(unit, "NONE") => {
                // The setting is often left wrong, so degrees must still look like degrees.
                self.draft.geographic = (!begins(unit, "DEGREE")).then_some(false);
            }
            (Section::Losses, [_, rest @ ..], Some(&link)) => {
                self.is_one_way[link] |= is_gated(rest)
            }
            (Section::Vertices, [_, x, y, ..], Some(&link)) => {
                self.bends.push((link, point(x, y)?))
            }
            (Section::Coordinates, [_, x, y, ..], _) => {
                if let Some(&(node, _)) = self.nodes.get(&id) {
                    description.nodes.set_position(node, point(x, y)?);
                }
            }
            (Section::Coordinates, ..) => return Err(too_short(words[0], "NODE X Y")),
            _ => {}
        }
        Ok(())
    }
}

/// The unit of flow sets that of length.
fn is_metric(flow: &str) -> Result<bool, BadInput> {
    let units = ["CFS", "GPM", "MGD", "CMS", "LPS", "MLD"];
    let found = units.iter().position(|unit| begins(flow, unit));
    found.map(|index| index >= 3).ok_or_else(|| {
        BadInput::new(format!("{} is not one of SWMM's units of flow", quoted(flow)))
            .hint("write CFS for lengths in feet, or CMS for metres")
    })
}
