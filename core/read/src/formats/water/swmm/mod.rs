//! SWMM's input files for drains and sewers.

mod direction;
mod runoff;
mod storm;

use super::flow;
use super::inp::{each_row, too_short};
use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::file::text::begins;
use crate::notes::counted;
use crate::options::Threat;
use crate::syntax::numbers::Numbers;
use foldhash::HashMap;
use runoff::Runoff;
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
    /// Orifices and weirs.
    Regulators,
    Outlets,
    Inlets,
    Inflows,
    Subcatchments,
    /// Other rows that begin with a subcatchment, and have what it drains to in this column.
    Drains(usize),
    Losses,
    Coordinates,
    Vertices,
}

const SECTIONS: [(&str, Section); 22] = [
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
    ("[OUTLET", Section::Outlets),
    ("[INLET_USAGE", Section::Inlets),
    ("[INFLOW", Section::Inflows),
    ("[DWF", Section::Inflows),
    ("[RDII", Section::Inflows),
    ("[SUBCATCHMENT", Section::Subcatchments),
    ("[GROUNDWATER", Section::Drains(2)),
    ("[LID_USAGE", Section::Drains(9)),
    ("[LOSS", Section::Losses),
    ("[COORDINATE", Section::Coordinates),
    ("[VERTICES", Section::Vertices),
];

/// Whether an `.inp` file has more rows in the sections that only SWMM knows than in EPANET's own.
pub fn recognises(text: &str) -> bool {
    #[rustfmt::skip]
    const VOTES: [(&str, i64); 13] = [
        ("[CONDUIT", 1), ("[OUTFALL", 1), ("[STORAGE", 1), ("[DIVIDER", 1), ("[ORIFICE", 1),
        ("[WEIR", 1), ("[OUTLET", 1), ("[XSECT", 1), ("[SUBCATCH", 1),
        ("[PIPE", -1), ("[VALV", -1), ("[RESE", -1), ("[TANK", -1),
    ];
    let mut lead = 0;
    let counted = each_row(text, &VOTES, |vote, _, _| {
        lead += vote;
        Ok(())
    });
    counted.is_ok() && lead > 0
}

#[derive(Default)]
struct SwmmReader {
    draft: NetworkDraft,
    numbers: Numbers,
    /// By id in capitals, since SWMM ignores letter case.
    node_ids: HashMap<String, NodeId>,
    link_ids: HashMap<String, usize>,
    nodes: Vec<SwmmNode>,
    links: Vec<SwmmLink>,
    runoff: Runoff,
    inflows: Vec<NodeId>,
    bends: Vec<(usize, Point)>,
    is_metric: bool,
    /// Whether the model's own routing lets no water flow back.
    is_kinematic: bool,
    is_storm: bool,
}

struct SwmmNode {
    invert: Option<f64>,
    is_outfall: bool,
    has_gate: bool,
}

struct SwmmLink {
    section: Section,
    has_gate: bool,
}

pub fn read(text: &str, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let (options, notes) = (context.options, &mut context.notes);
    let mut reader =
        SwmmReader { numbers: Numbers::new(options.decimal, false), ..SwmmReader::default() };
    reader.is_storm = options.threat == Some(Threat::Storm);
    // Sections come in any order, so there is a pass for the nodes, the links, and the rest.
    each_row(text, &SECTIONS, |section, words, _| reader.node(section, words))?;
    each_row(text, &SECTIONS, |section, words, line| reader.link(section, words, line))?;
    each_row(text, &SECTIONS, |section, words, line| reader.detail(section, words, line))?;
    if reader.links.is_empty() {
        return Err(BadInput::new("the SWMM model has no [CONDUITS] or other links"));
    }
    if reader.is_storm {
        reader.draft.description.scenario.storm = Some(reader.storm(notes)?);
    }
    reader.add_runoff()?;
    reader.draft.description.remarks.sources = reader.sources();
    let runs_down = reader.is_kinematic && options.directed;
    let ways: Vec<_> = match reader.is_storm {
        true => reader.ways_in_a_storm(notes),
        false => (0..reader.links.len()).map(|link| reader.way(link, runs_down)).collect(),
    };
    let SwmmReader { mut draft, numbers, links, bends, is_metric, is_storm, .. } = reader;
    numbers.finish(notes)?;
    draft.bend(bends);
    draft.description.remarks.names_are_ids = true;
    let unit = if is_metric { Unit::Metre } else { Unit::Foot };
    draft.description.unit = Some(unit);
    notes.add("junctions, outfalls, storage units and dividers are the nodes");
    if options.length.is_none() {
        notes.add(format!("lengths are those of the conduits, in {}", unit.plural()));
        let devices = links.iter().filter(|link| link.section != Section::Conduits).count();
        if devices > 0 {
            let links = counted(devices, "link");
            notes.add(format!("pumps, weirs, inlets and the like have length 0 ({links})"));
        }
    }
    if is_storm {
        return draft.follow(true, |link| Some(ways[link]), &Column::new()).map(|()| draft);
    }
    let devices = match runs_down {
        true => "pumps, and conduits under the model's FLOW_ROUTING,",
        false => "pumps, flap gates and routed outfalls",
    };
    flow::follow(&mut draft, &ways, devices, options, notes)?;
    Ok(draft)
}

fn says_yes(words: &[&str], column: usize) -> bool {
    words.get(column).is_some_and(|word| begins(word, "YES"))
}

impl SwmmReader {
    fn node(&mut self, section: Section, words: &[&str]) -> Result<(), BadInput> {
        if !matches!(section, Section::Nodes | Section::Outfalls) {
            return Ok(());
        }
        let (node, is_outfall) = (self.draft.declare(words[0])?, section == Section::Outfalls);
        // The other kinds of outfall have their stage before the gate.
        let is_free = words.get(2).is_some_and(|k| begins(k, "FREE") || begins(k, "NORMAL"));
        let gate = if is_free { 3 } else { 4 };
        if let Some(subcatchment) = words.get(gate + 1).filter(|_| is_outfall) {
            self.runoff.route(node, subcatchment);
        }
        let invert = words.get(1).and_then(|word| word.replace(',', ".").parse().ok());
        let has_gate = is_outfall && says_yes(words, gate);
        self.nodes.push(SwmmNode { invert, is_outfall, has_gate });
        match self.node_ids.insert(words[0].to_ascii_uppercase(), node) {
            None => Ok(()),
            Some(_) => Err(BadInput::new(format!(
                "there are two nodes with the id {}, whose letter case does not matter",
                quoted(words[0])
            ))),
        }
    }

    fn find(&self, id: &str) -> Result<NodeId, BadInput> {
        let found = self.node_ids.get(&id.to_ascii_uppercase()).copied();
        found.ok_or_else(|| self.draft.description.nodes.unknown(id))
    }

    fn link(&mut self, section: Section, words: &[&str], line: u64) -> Result<(), BadInput> {
        let (length, has_gate) = match (section, words) {
            (Section::Conduits, [_, _, _, length, ..]) => {
                (self.numbers.quantity(length, "length", line)?, false)
            }
            (Section::Conduits, _) => return Err(too_short(words[0], "NAME FROM TO LENGTH")),
            // A formula takes one more column than a curve.
            (Section::Outlets, [_, _, _, _, rating, ..]) if begins(rating, "FUNCTIONAL") => {
                (Decimal::ZERO, says_yes(words, 7))
            }
            (Section::Pumps | Section::Regulators | Section::Outlets, [_, _, _, ..]) => {
                (Decimal::ZERO, says_yes(words, 6))
            }
            (Section::Pumps | Section::Regulators | Section::Outlets, _) => {
                return Err(too_short(words[0], "NAME FROM TO"));
            }
            _ => return Ok(()),
        };
        self.link_ids.insert(words[0].to_ascii_uppercase(), self.links.len());
        let ends = [self.find(words[1])?, self.find(words[2])?];
        self.add(words[0], ends, length, SwmmLink { section, has_gate })
    }

    fn add(
        &mut self,
        id: &str,
        [from, to]: [NodeId; 2],
        length: Decimal,
        link: SwmmLink,
    ) -> Result<(), BadInput> {
        self.draft.add_edge(from, to, length)?;
        self.draft.description.edges.set_name(self.links.len(), id);
        self.links.push(link);
        Ok(())
    }

    /// An inlet drains the lower end of its street, and a full sewer floods the street through it.
    fn inlet(&mut self, words: &[&str], street: Option<usize>) -> Result<(), BadInput> {
        let [id, _, sewer, ..] = words else {
            return Err(too_short(words[0], "CONDUIT INLET NODE"));
        };
        let street = street.ok_or_else(|| {
            BadInput::new(format!("there is no conduit {} for this inlet", quoted(id)))
                .hint("add it to [CONDUITS], or delete the row")
        })?;
        let ends = [self.downhill(street)[1], self.find(sewer)?];
        let link = SwmmLink { section: Section::Inlets, has_gate: false };
        self.add(&format!("{id}.inlet"), ends, Decimal::ZERO, link)
    }

    fn add_runoff(&mut self) -> Result<(), BadInput> {
        let runoff = std::mem::take(&mut self.runoff);
        self.inflows.extend(runoff.outlets().filter_map(|id| self.node_ids.get(id)));
        for (outfall, subcatchment, outlet) in runoff.routes()? {
            if let Some(&node) = self.node_ids.get(outlet).filter(|&&node| node != outfall) {
                let id = format!("{}.{subcatchment}", self.draft.description.nodes.id(outfall));
                let link = SwmmLink { section: Section::Outfalls, has_gate: true };
                self.add(&id, [outfall, node], Decimal::ZERO, link)?;
            }
        }
        Ok(())
    }

    /// SWMM's editor leaves the positions of deleted things behind, so those are passed over.
    fn detail(&mut self, section: Section, words: &[&str], line: u64) -> Result<(), BadInput> {
        let (description, id) = (&mut self.draft.description, words[0].to_ascii_uppercase());
        let mut point = |x, y| self.numbers.point(x, y, line);
        match (section, words, self.link_ids.get(&id).copied()) {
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
            (Section::Options, [_, routing, ..], _) if begins(&id, "FLOW_ROUTING") => {
                self.is_kinematic = ["KINWAVE", "STEADY"].iter().any(|kind| begins(routing, kind));
            }
            (Section::Losses, _, Some(link)) => self.links[link].has_gate = says_yes(words, 4),
            (Section::Inlets, _, street) => self.inlet(words, street)?,
            (Section::Inflows, ..) => self.inflows.extend(self.node_ids.get(&id)),
            (Section::Subcatchments, [name, _, outlet, area, ..], _) if self.is_storm => {
                self.runoff.declare(name, outlet, self.numbers.quantity(area, "area", line)?);
                self.runoff.drain(name, outlet);
            }
            (Section::Subcatchments, ..) if self.is_storm => {
                return Err(too_short(words[0], "NAME GAGE OUTLET AREA"));
            }
            (Section::Subcatchments, [name, _, outlet, ..], _) => self.runoff.drain(name, outlet),
            (Section::Drains(column), ..) if column < words.len() => {
                self.runoff.drain(&id, words[column]);
            }
            (Section::Vertices, [_, x, y, ..], Some(link)) => self.bends.push((link, point(x, y)?)),
            (Section::Coordinates, [_, x, y, ..], _) => {
                if let Some(&node) = self.node_ids.get(&id) {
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
